//! The paper that a symbol covers, though it is only lines.
//!
//! A place is in the body if it has ink on three of its four sides. So an open peak has a body, and so has a
//! house of loose lines, while the paper beside a tree's trunk stays free.

use kurbo::{Point, Rect};

use super::{Stroke, polyline};

/// The fewest and the most slices along the longer side of a body.
const SLICES: [f64; 2] = [32.0, 128.0];
/// A slice is at most this share of the margin, so that the margin is even.
const FINENESS: f64 = 0.5;
/// A body is measured at so many places along each side of its box.
const PROBES: u32 = 10;

#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub(crate) bounds: Rect,
    /// Where the ink of each row begins and ends, and that of each column.
    rows: Vec<[f32; 2]>,
    columns: Vec<[f32; 2]>,
    /// The slices in a pixel.
    scale: f64,
}

impl Body {
    /// Of one or more strokes, and a `margin` around their paths.
    pub(crate) fn of<'a>(strokes: impl Iterator<Item = &'a Stroke> + Clone, margin: f64) -> Self {
        let bounds = polyline::bounds(strokes.clone().flat_map(Stroke::points));
        let side = bounds.size().max_side() + 2.0 * margin;
        let slice = (FINENESS * margin).clamp(side / SLICES[1], side / SLICES[0]).max(1e-6);
        let margin = margin.max(slice);
        let bounds = bounds.inflate(margin, margin);
        let bare = |length: f64| vec![[f32::MAX, f32::MIN]; (length / slice) as usize + 1];
        let (rows, columns) = (bare(bounds.height()), bare(bounds.width()));
        let mut body = Self { bounds, rows, columns, scale: 1.0 / slice };
        for stroke in strokes {
            let step = margin / 2.0;
            let count = (polyline::length(stroke.points()) / step) as usize + 2;
            for point in polyline::walk(stroke.points(), step).take(count) {
                let ([x, y], radius) = (body.local(point), (margin / slice) as f32);
                widen(&mut body.rows, [x, y], radius);
                widen(&mut body.columns, [y, x], radius);
            }
        }
        body
    }

    #[inline]
    pub(crate) fn contains(&self, point: Point) -> bool {
        self.sides(point).into_iter().filter(|&has_ink| has_ink).count() >= 3
    }

    /// The share of its box that has ink to the left, to the right and above. A peak has half, and a
    /// cross or a tuft much less.
    pub(crate) fn covered_share(&self) -> f64 {
        let share = |probe: u32| (f64::from(probe) + 0.5) / f64::from(PROBES);
        let is_covered = |probe: &u32| {
            let (right, down) = (share(probe % PROBES), share(probe / PROBES));
            let offset = (self.bounds.width() * right, self.bounds.height() * down);
            self.sides(self.bounds.origin() + offset)[..3] == [true; 3]
        };
        (0..PROBES * PROBES).filter(is_covered).count() as f64 / f64::from(PROBES * PROBES)
    }

    /// Whether there is ink to the left of a point, to its right, above it and below it.
    #[inline]
    fn sides(&self, point: Point) -> [bool; 4] {
        let [x, y] = self.local(point);
        match (self.rows.get(y as usize), self.columns.get(x as usize)) {
            (Some(row), Some(column)) if x >= 0.0 && y >= 0.0 => {
                [row[0] <= x, x <= row[1], column[0] <= y, y <= column[1]]
            }
            _ => [false; 4],
        }
    }

    /// In slices.
    #[inline]
    fn local(&self, point: Point) -> [f32; 2] {
        let offset = (point - self.bounds.origin()) * self.scale;
        [offset.x as f32, offset.y as f32]
    }
}

/// Takes a disc into the slices that it lies `across`.
#[inline]
fn widen(slices: &mut [[f32; 2]], [along, across]: [f32; 2], radius: f32) {
    let first = (across - radius + 0.5) as usize;
    let last = ((across + radius + 0.5) as usize).min(slices.len());
    for (number, [from, to]) in slices[..last].iter_mut().enumerate().skip(first) {
        let half = (radius * radius - (number as f32 + 0.5 - across).powi(2)).max(0.0).sqrt();
        (*from, *to) = (from.min(along - half), to.max(along + half));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stroke::Sample;

    fn body(paths: &[&[(f32, f32)]]) -> Body {
        let stroke = |path: &&[(f32, f32)]| {
            Stroke::new(path.iter().map(|&(x, y)| Sample::at(x, y)).collect())
        };
        Body::of(paths.iter().map(stroke).collect::<Vec<_>>().iter(), 3.0)
    }

    #[test]
    fn an_open_peak_covers_the_paper_beneath_it() {
        let peak = body(&[&[(0.0, 80.0), (50.0, 0.0), (100.0, 80.0)]]);
        assert!(peak.contains((50.0, 70.0).into()) && peak.contains((24.0, 38.0).into()));
        assert!(!peak.contains((20.0, 35.0).into()) && !peak.contains((50.0, 86.0).into()));
    }

    #[test]
    fn the_paper_beside_a_trunk_is_free() {
        let crown = [(0.0, 0.0), (60.0, 0.0), (60.0, 50.0), (0.0, 50.0), (0.0, 0.0)];
        let tree = body(&[&crown, &[(30.0, 50.0), (30.0, 90.0)]]);
        assert!(tree.contains((31.0, 70.0).into()) && !tree.contains((38.0, 60.0).into()));
    }

    #[test]
    fn a_dot_is_as_large_as_its_margin() {
        let dot = body(&[&[(5.0, 5.0)]]);
        assert!(dot.contains((6.0, 6.0).into()) && !dot.contains((9.0, 5.0).into()));
    }
}
