//! Strokes as SVG for pen plotters: open paths with no fill, and a layer for each pen.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::error::Result;
use crate::stroke::{Drawing, Stroke, validate_all, validate_canvas};

/// Plotters skip a path of no length, so a stipple is a line of this many pixels.
const DOT: f32 = 0.01;

/// The drawing as an SVG file, with a group for each colour. Pressure is lost.
///
/// # Errors
/// When a stroke or the canvas is invalid.
pub fn strokes_svg(drawing: &Drawing) -> Result<String> {
    let &Drawing { width, height, ref strokes } = drawing;
    validate_canvas(width, height)?;
    validate_all(strokes)?;
    let mut pens: BTreeMap<String, String> = BTreeMap::new();
    for stroke in strokes {
        path(pens.entry(stroke.color.to_string()).or_default(), stroke);
    }
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" \
         xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
    );
    for (number, (color, paths)) in (1..).zip(pens) {
        let layer = format!("inkscape:groupmode=\"layer\" inkscape:label=\"{number} {color}\"");
        let _ = write!(svg, "<g {layer} stroke=\"{color}\">\n{paths}</g>\n");
    }
    Ok(svg + "</svg>\n")
}

// Writing to a `String` cannot fail.
fn path(svg: &mut String, stroke: &Stroke) {
    let _ = write!(svg, "<path stroke-width=\"{}\" d=\"", stroke.size);
    for (number, sample) in stroke.samples.iter().enumerate() {
        let command = if number == 0 { 'M' } else { 'L' };
        let _ = write!(svg, "{command}{:.2} {:.2}", sample.x, sample.y);
    }
    if stroke.bounds().size().max_side() < DOT.into() {
        let _ = write!(svg, "h{DOT}");
    }
    svg.push_str("\"/>\n");
}
