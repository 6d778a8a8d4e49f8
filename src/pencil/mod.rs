//! Draws vector figures as a hand would with a pencil (Almeraj and others, 2009).
//!
//! In go a [`Sketch`] and a [`Pencil`]; out comes a picture in which graphite is alpha. Figures
//! become [`line`]s, [`visibility`] and [`dashes`] choose the parts to draw, the [`hand`] follows
//! them (equation 1), and the [`page`] lays on them a [`texture`] with the pencil's statistics
//! (equation 2). All lengths are millimetres until the page, where the paper has pixels at 100 ppi.

mod area;
mod calibrate;
mod dashes;
#[cfg(test)]
mod fidelity;
mod grades;
mod graphite;
mod hand;
mod ideal_path;
mod line;
mod page;
mod profile;
mod shading;
mod sketch;
mod texture;
mod trace;
mod visibility;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use kurbo::Rect;
use rayon::prelude::*;

pub use profile::Pencil;
pub use shading::Shading;
pub use sketch::Sketch;
pub use trace::Tracing;

use self::graphite::Graphite;
use self::hand::Hand;
use self::ideal_path::Span;
use self::line::{Line, Plan};
use self::visibility::Visibility;
use crate::error::{Error, Result, check_range};
use crate::raster::{Grid, Picture};
use crate::svg::{MM_PER_INCH, RESOLUTIONS};
use crate::task::Task;

/// The most line in one picture, in millimetres: about 1 GB of memory.
const LONGEST: f64 = 1e8;
/// What is left of a line is not drawn if it is shorter than this many millimetres.
const SHORTEST_REST: f64 = 0.15;

/// How a sketch is drawn.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PencilStyle {
    /// Pixels in an inch of the picture. It changes the detail, and not the drawing.
    pub dpi: f64,
    /// The same seed repeats the picture.
    pub seed: u64,
    /// Multiplies the pencil's width: from 0.25 to 8.
    pub width: f64,
    /// Multiplies the hand's unsteadiness: from 0, along a ruler, to 4.
    pub wobble: f64,
    /// Outlines are solid at 0, or else dashed in groups of 1, 2 or 3.
    pub dash: u32,
    /// How filled shapes are shaded.
    pub shading: Shading,
    /// Whether each shape keeps its colour, in place of graphite's.
    pub is_colored: bool,
}

impl Default for PencilStyle {
    fn default() -> Self {
        Self {
            dpi: 96.0,
            seed: 1,
            width: 1.0,
            wobble: 1.0,
            dash: 0,
            shading: Shading::None,
            is_colored: false,
        }
    }
}

fn check_dpi(dpi: f64) -> Result<()> {
    check_range("a resolution", dpi, RESOLUTIONS)
}

impl Sketch {
    /// The sketch in pencil, on nothing.
    ///
    /// # Errors
    /// When a setting is out of range, the picture is past the limits, or `task` is cancelled.
    pub fn draw(&self, pencil: &Pencil, style: &PencilStyle, task: &Task) -> Result<Picture> {
        check_range("a width", style.width, 0.25..=8.0)?;
        check_range("a wobble", style.wobble, 0.0..=4.0)?;
        check_range("a dash scheme", style.dash.into(), 0.0..=3.0)?;
        // A wider point is partly a closer look, and partly more grains of the same paper.
        let lanes = (pencil.lanes as f64 * style.width.sqrt().max(0.7)).round() as usize;
        self.draw_with(pencil, || texture::synthesize(pencil, lanes, style.seed, true), style, task)
    }

    fn draw_with(
        &self,
        pencil: &Pencil,
        strip: impl FnOnce() -> Grid<f32> + Send,
        style: &PencilStyle,
        task: &Task,
    ) -> Result<Picture> {
        let scale = style.dpi / MM_PER_INCH;
        let size = self.size(style.dpi)?;
        let hand = Hand {
            scale,
            wobble: style.wobble,
            width: pencil.width * style.width,
            drift: pencil.drift,
        };
        let (strokes, strip) = rayon::join(|| self.strokes(hand, style, task), strip);
        let graphite = Graphite::new(strip, scale * hand.width);
        page::draw(&strokes?, &graphite, size, task, 0.3)
    }

    fn strokes(
        &self,
        hand: Hand,
        style: &PencilStyle,
        task: &Task,
    ) -> Result<Vec<hand::PencilStroke>> {
        let (scene, page) = (&self.scene, Rect::from_origin_size((0.0, 0.0), self.scene.size));
        let visibility = Visibility::of(scene, page);
        let plan = Plan { style, width: hand.width, page, paper: scene.paper };
        let budget = AtomicU64::new(0);
        let figures = scene.figures.par_iter().zip(&visibility.fills).enumerate();
        let lines = figures.map(|(depth, (figure, fill))| {
            task.reach(0.05)?;
            let lines = plan.lines(figure, depth, fill.as_ref());
            // Even a dot takes the memory of a few steps.
            let length: f64 =
                lines.iter().map(|line| line.ideal.length() + 10.0 * hand::STEP).sum();
            let length = length.min(2.0 * LONGEST) as u64;
            if (budget.fetch_add(length, Relaxed) + length) as f64 > LONGEST {
                return Err(Error::TooLarge(format!(
                    "the lines are past the limit of {} km in all",
                    LONGEST / 1e6
                )));
            }
            Ok(lines)
        });
        let lines = lines.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
        let mut lines = line::join_collinear(lines, |line| visibility.layer(line));
        line::make_unique(&mut lines);
        let strokes = lines.par_iter().map(|line| {
            task.reach(0.15)?;
            Ok(hand
                .draw(line, &parts(line, &visibility.visible(line, scene), hand.width, style.dash)))
        });
        Ok(strokes.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }
}

/// The parts of a line to draw, each with its share of the pressure.
fn parts(line: &Line<'_>, visible: &[Span], width: f64, scheme: u32) -> Vec<(Span, f64)> {
    let (length, width) = (line.ideal.length(), width * line.weight);
    let dashes = match (line.dashes(), line.travelled) {
        _ if visible.is_empty() => Vec::new(),
        (Some(array), Some(travelled)) => {
            dashes::arrayed(array, travelled, length, width, line.seed)
        }
        (None, Some(_)) if scheme > 0 => dashes::grouped(scheme as usize, length, width, line.seed),
        _ => vec![(0.0..length, 1.0)],
    };
    let shown = dashes.into_iter().flat_map(|(dash, pressure)| {
        let shortest = SHORTEST_REST.min(dash.end - dash.start);
        let rests = ideal_path::common(&[dash], visible).into_iter();
        rests
            .filter(move |rest| rest.end - rest.start >= shortest)
            .map(move |rest| (rest, pressure))
    });
    shown.collect()
}
