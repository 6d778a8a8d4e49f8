//! A plain picture of strokes, for looking at results without Krita.

use tiny_skia::{FillRule, LineCap, Paint, PathBuilder, Pixmap, Transform};

use super::Picture;
use crate::error::{Error, Result};
use crate::stroke::{Color, Drawing, Sample, Stroke, validate_all, validate_canvas};

/// The most pixels in a preview: 1 GiB of memory.
const MAX_PIXELS: f64 = 16_384.0 * 16_384.0;
/// Suggestions are drawn in a colour that few drawings use.
const GHOST: Color = Color::new(0xf0, 0x50, 0x6e);
/// The share of the brush's size that is left at no pressure.
const LIGHTEST_TOUCH: f32 = 0.2;

/// A PNG of the drawing on white, with `suggestions` over it in red.
///
/// # Errors
/// When a stroke is invalid or the canvas has more than 16,384 x 16,384 pixels.
pub fn preview_png(drawing: &Drawing, suggestions: &[Stroke]) -> Result<Vec<u8>> {
    let (width, height) = (drawing.width.ceil(), drawing.height.ceil());
    validate_canvas(width, height)?;
    validate_all(&drawing.strokes)?;
    validate_all(suggestions)?;
    let mut paper = (width * height <= MAX_PIXELS)
        .then(|| Pixmap::new(width as u32, height as u32))
        .flatten()
        .ok_or_else(|| {
            Error::TooLarge(format!(
                "a picture of {width} x {height} px is past the limit of {MAX_PIXELS} pixels"
            ))
        })?;
    paper.fill(tiny_skia::Color::WHITE);
    for stroke in &drawing.strokes {
        paint(&mut paper, stroke, stroke.color);
    }
    for stroke in suggestions {
        paint(&mut paper, stroke, GHOST);
    }
    paper.encode_png().map_err(|error| Error::Invalid(error.to_string()))
}

/// Some sound strokes in black on white.
pub(crate) fn picture_of(strokes: &[Stroke], [width, height]: [u32; 2]) -> Result<Picture> {
    let mut paper = Pixmap::new(width, height).expect("a thumbnail has some pixels");
    paper.fill(tiny_skia::Color::WHITE);
    for stroke in strokes {
        paint(&mut paper, stroke, Color::new(0, 0, 0));
    }
    Picture::new(paper.take(), width, height)
}

/// Paints with a round pen that narrows as the pressure eases.
fn paint(paper: &mut Pixmap, stroke: &Stroke, color: Color) {
    let mut ink = Paint::default();
    ink.set_color_rgba8(color.red, color.green, color.blue, u8::MAX);
    let width = |sample: Sample| stroke.size * sample.pressure.max(LIGHTEST_TOUCH);

    let first = stroke.samples[0];
    if let Some(dot) = PathBuilder::from_circle(first.x, first.y, width(first) / 2.0) {
        paper.fill_path(&dot, &ink, FillRule::Winding, Transform::identity(), None);
    }
    for ends in stroke.samples.windows(2) {
        let mut segment = PathBuilder::new();
        segment.move_to(ends[0].x, ends[0].y);
        segment.line_to(ends[1].x, ends[1].y);
        let pen = tiny_skia::Stroke {
            width: width(ends[0]).midpoint(width(ends[1])),
            line_cap: LineCap::Round,
            ..Default::default()
        };
        if let Some(segment) = segment.finish() {
            paper.stroke_path(&segment, &ink, &pen, Transform::identity(), None);
        }
    }
}
