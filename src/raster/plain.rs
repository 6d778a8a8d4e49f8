//! Draws strokes as plain ink for a screen. However far away the view is, they keep their tone.

use kurbo::{Affine, Point, Vec2};

use crate::stroke::{Color, Sample, Stroke};

/// Samples that are nearer than this on the screen, in pixels, are passed over.
const STEP: f64 = 4.5;

/// Rows of premultiplied pixels, each `0xAARRGGBB`.
pub(crate) struct Screen<'a> {
    pub(crate) pixels: &'a mut [u32],
    pub(crate) width: usize,
    /// From the canvas.
    pub(crate) view: Affine,
}

impl Screen<'_> {
    /// `width_at` gives that of the ink at a pressure, in pixels of the canvas.
    pub(crate) fn draw(&mut self, stroke: &Stroke, color: Color, width_at: impl Fn(f32) -> f32) {
        let (view, last) = (self.view, stroke.samples.len() - 1);
        let scale = view.determinant().abs().sqrt();
        let disc =
            |it: &Sample| (view * it.point(), scale * f64::from(width_at(it.pressure)) / 2.0);
        let (mut from, mut is_first) = (disc(&stroke.samples[0]), true);
        for (number, to) in stroke.samples.iter().map(disc).enumerate() {
            if number == last || from.0.distance_squared(to.0) > STEP * STEP {
                self.join([from, to], [is_first, number == last], color);
                (from, is_first) = (to, false);
            }
        }
    }

    /// Inks from one disc to the next. Only an end of the stroke is round, so that no pixel is inked twice.
    fn join(
        &mut self,
        [(start, first), (end, last)]: [(Point, f64); 2],
        is_end: [bool; 2],
        color: Color,
    ) {
        let (along, reach) = (end - start, first.max(last) + 0.5);
        let span = |one: f64, other: f64, count: usize| {
            (one.min(other) - reach) as usize..((one.max(other) + reach + 1.0) as usize).min(count)
        };
        let columns = span(start.x, end.x, self.width);
        let shortness = 1.0 / along.hypot2().max(1e-9);
        for y in span(start.y, end.y, self.pixels.len() / self.width) {
            for x in columns.clone() {
                let offset = Vec2::new(x as f64 + 0.5, y as f64 + 0.5) - start.to_vec2();
                let share = offset.dot(along) * shortness;
                let (is_beside, nearest) = (share > 0.0 && share <= 1.0, share.clamp(0.0, 1.0));
                let (radius, squared) =
                    (first + (last - first) * nearest, (offset - along * nearest).hypot2());
                if squared < reach * reach && (is_beside || is_end[usize::from(share > 0.0)]) {
                    // What is thinner than a pixel is fainter instead, both ways if it is a dot.
                    let faint = (2.0 * radius).min(1.0);
                    let cover = (radius.max(0.5) + 0.5 - squared.sqrt()).clamp(0.0, 1.0);
                    let alpha = cover * if is_beside { faint } else { faint * faint };
                    lay_over(&mut self.pixels[y * self.width + x], color, (256.0 * alpha) as u32);
                }
            }
        }
    }
}

/// The `alpha` is in 256ths.
#[inline]
fn lay_over(pixel: &mut u32, Color { red, green, blue }: Color, alpha: u32) {
    let mix = |own: u8, under: u8| {
        ((u32::from(own) * alpha + u32::from(under) * (256 - alpha)) >> 8) as u8
    };
    let (ink, under) = ([u8::MAX, red, green, blue], pixel.to_be_bytes());
    *pixel = u32::from_be_bytes(std::array::from_fn(|part| mix(ink[part], under[part])));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_and_dots_keep_their_ink_at_any_zoom() {
        let line = (0..=40_u8)
            .map(|it| Sample::at(10.0 + 2.0 * f32::from(it), 10.0 + 1.5 * f32::from(it)));
        let dots = (0..100_u8).map(|it| {
            vec![Sample::at(10.0 + 8.3 * f32::from(it % 10), 10.0 + 8.3 * f32::from(it / 10))]
        });
        for (paths, area) in [(vec![line.collect()], 307.0), (dots.collect(), 707.0)] {
            for zoom in [0.15, 0.4, 1.0, 3.0] {
                let pixels = &mut vec![0; 300 * 300];
                let mut screen = Screen { pixels, width: 300, view: Affine::scale(zoom) };
                for path in &paths {
                    screen.draw(&Stroke::new(Vec::clone(path)), Color::new(0, 0, 0), |_| 3.0);
                }
                let ink: f64 = pixels.iter().map(|it| f64::from(it >> 24) / 255.0).sum();
                assert!((ink / (area * zoom * zoom) - 1.0).abs() < 0.3, "{ink} at {zoom}");
            }
        }
    }
}
