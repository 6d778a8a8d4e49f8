//! Strokes as SVG for pen plotters: open paths with no fill, and a layer for each pen.

use std::collections::BTreeMap;
use std::fmt::Write;

use kurbo::Rect;

use super::{MM_PER_INCH, RESOLUTIONS, pens, tour};
use crate::error::{Result, check_range};
use crate::stroke::{Drawing, Stroke, validate_all, validate_canvas};

/// Plotters skip a path of no length, so a stipple is a line of this many pixels.
const DOT: f32 = 0.01;
const MOST_PENS: f64 = 256.0;

/// How a drawing is written for a pen plotter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plot {
    /// The drawing's pixels in an inch of the paper.
    pub dpi: f64,
    /// The most pens, up to 256. With 0, each colour has its own.
    pub pens: usize,
    /// Whether each pen's strokes are ordered and turned so that it travels little. Otherwise they
    /// keep the order in which they were drawn.
    pub is_sorted: bool,
}

impl Default for Plot {
    fn default() -> Self {
        Self { dpi: 96.0, pens: 0, is_sorted: false }
    }
}

/// The drawing as an SVG file, with a group for each colour. Pressure is lost.
///
/// # Errors
/// When a stroke or the canvas is invalid.
pub fn strokes_svg(drawing: &Drawing) -> Result<String> {
    Plot::default().svg(drawing)
}

impl Plot {
    /// The drawing as an SVG file, with a layer for each pen. Pressure is lost.
    ///
    /// # Errors
    /// When a stroke, the canvas or a setting is out of range.
    pub fn svg(&self, drawing: &Drawing) -> Result<String> {
        let Drawing { width, height, mut strokes } = drawing.clone();
        validate_canvas(width, height)?;
        validate_all(&strokes)?;
        check_range("a resolution", self.dpi, RESOLUTIONS)?;
        check_range("a number of pens", self.pens as f64, 0.0..=MOST_PENS)?;
        if self.pens > 0 {
            pens::recolor(&mut strokes, self.pens);
        }
        let mut layers: BTreeMap<String, Vec<Stroke>> = BTreeMap::new();
        // A plotter would knock against its frame.
        for stroke in strokes.iter().flat_map(|it| it.within(Rect::new(0.0, 0.0, width, height))) {
            layers.entry(stroke.color.to_string()).or_default().push(stroke);
        }
        let [wide, high] = [width, height].map(|side| side * MM_PER_INCH / self.dpi);
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" \
             xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" \
             width=\"{wide:.4}mm\" height=\"{high:.4}mm\" viewBox=\"0 0 {width} {height}\" \
             fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
        );
        for (number, (color, strokes)) in (1..).zip(layers) {
            let layer = format!("inkscape:groupmode=\"layer\" inkscape:label=\"{number} {color}\"");
            let _ = writeln!(svg, "<g {layer} stroke=\"{color}\">");
            for stroke in if self.is_sorted { tour::sorted(strokes) } else { strokes } {
                path(&mut svg, &stroke);
            }
            svg.push_str("</g>\n");
        }
        Ok(svg + "</svg>\n")
    }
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
