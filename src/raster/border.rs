//! Scan conversion of convex pieces: each of their sides cuts a row's span shorter.

/// A straight border, as the column at which it crosses each row.
pub(crate) struct Border {
    x: f32,
    y: f32,
    slope: f32,
    faces_right: bool,
}

impl Border {
    /// Through a point, and facing a direction.
    #[inline]
    pub(crate) fn new(x: f32, y: f32, facing_x: f32, facing_y: f32) -> Self {
        let facing_x = if facing_x.abs() < 1e-9 { 1e-9 } else { facing_x };
        Self { x, y, slope: -facing_y / facing_x, faces_right: facing_x > 0.0 }
    }

    /// The part of a row's span that it faces, or else the rest.
    #[inline]
    pub(crate) fn cut(&self, (left, right): (f32, f32), y: f32, is_faced: bool) -> (f32, f32) {
        let x = self.x + (y - self.y + 1e-3) * self.slope;
        if self.faces_right == is_faced {
            (if x > left { x } else { left }, right)
        } else {
            (left, if x < right { x } else { right })
        }
    }
}
