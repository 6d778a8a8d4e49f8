//! Draws vector figures as a hand would with a pencil (Almeraj and others, 2009).
//!
//! In go a [`Sketch`] and a [`Pencil`]; out comes a picture in which graphite is alpha. Figures
//! become [`line`]s by a [`plan`], [`visibility`] among the [`coats`] of paint and [`dashes`] choose the parts to draw, the [`hand`] follows
//! them (equation 1), and the [`page`] lays on them a [`texture`] with the pencil's statistics
//! (equation 2). All lengths are millimetres until the page, where the paper has pixels at 100 ppi.

mod area;
mod axis;
mod calibrate;
mod coats;
mod dashes;
mod drawn;
#[cfg(test)]
mod fidelity;
mod form;
mod grades;
mod graphite;
mod hand;
mod ideal_path;
mod layers;
mod line;
mod page;
mod passes;
mod plan;
mod profile;
mod shading;
mod shared;
mod sketch;
mod texture;
mod trace;
mod visibility;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

pub use profile::Pencil;
pub use shading::Shading;
pub use sketch::Sketch;
pub use trace::Tracing;

use self::graphite::Graphite;
use self::hand::Hand;
use self::ideal_path::Span;
use self::line::Line;
use self::plan::Plan;
use crate::error::{Error, Result, check_range};
use crate::raster::{Grid, Picture};
use crate::stroke::{Drawing, Sample, Stroke};
use crate::svg::{MM_PER_INCH, RESOLUTIONS, WHITE};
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
    /// Shades each shape as a rounded form that is lit from here: in radians, clockwise from the top. It needs
    /// some `shading`.
    pub light: Option<f64>,
    /// Whether each shape keeps its colour, in place of graphite's.
    pub is_colored: bool,
    /// Whether the drawing will lie on dark paper. Otherwise pale colours are deepened, to show.
    pub is_on_dark_paper: bool,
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
            light: None,
            is_colored: false,
            is_on_dark_paper: false,
        }
    }
}

impl PencilStyle {
    fn validate(&self) -> Result<()> {
        check_range("a width", self.width, 0.25..=8.0)?;
        check_range("a wobble", self.wobble, 0.0..=4.0)?;
        check_range("a light's angle", self.light.unwrap_or(0.0), -7.0..=7.0)?;
        check_range("a dash scheme", self.dash.into(), 0.0..=3.0)
    }

    fn hand(&self, pencil: &Pencil) -> Hand {
        let (scale, width) = (self.dpi / MM_PER_INCH, pencil.width * self.width);
        Hand { scale, wobble: self.wobble, width, drift: pencil.drift }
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
        style.validate()?;
        // A wider point is partly a closer look, and partly more grains of the same paper.
        let lanes = (pencil.lanes as f64 * style.width.sqrt().max(0.7)).round() as usize;
        self.draw_with(pencil, || texture::synthesize(pencil, lanes, style.seed, true), style, task)
    }

    /// The paths that the hand takes in [`draw`](Self::draw), in the same pixels, for a plotter or a
    /// vector layer.
    ///
    /// # Errors
    /// As [`draw`](Self::draw).
    pub fn paths(&self, pencil: &Pencil, style: &PencilStyle, task: &Task) -> Result<Drawing> {
        style.validate()?;
        check_dpi(style.dpi)?;
        let hand = style.hand(pencil);
        let size = self.scene.size * hand.scale;
        let path = |stroke: &hand::PencilStroke| {
            let samples = stroke.path().iter().map(|touch| Sample {
                pressure: touch.pressure.min(1.0),
                ..Sample::at(touch.x, touch.y)
            });
            let size = (hand.scale * hand.width) as f32 * stroke.weight;
            Stroke { color: stroke.color, size, ..Stroke::new(samples.collect()) }
        };
        let mut drawing = Drawing::new(size.width, size.height);
        let strokes = self.strokes(hand, style, task)?;
        // A plotter would knock against its frame.
        drawing
            .strokes
            .extend(strokes.iter().flat_map(|stroke| path(stroke).within(size.to_rect())));
        task.reach(1.0)?;
        Ok(drawing)
    }

    fn draw_with(
        &self,
        pencil: &Pencil,
        strip: impl FnOnce() -> Grid<f32> + Send,
        style: &PencilStyle,
        task: &Task,
    ) -> Result<Picture> {
        let (size, hand) = (self.size(style.dpi)?, style.hand(pencil));
        let (strokes, strip) = rayon::join(|| self.strokes(hand, style, task), strip);
        let graphite = Graphite::new(strip, hand.scale * hand.width);
        page::draw(&strokes?, &graphite, size, task, 0.3)
    }

    fn strokes(
        &self,
        hand: Hand,
        style: &PencilStyle,
        task: &Task,
    ) -> Result<Vec<hand::PencilStroke>> {
        let (plan, visibility) = (self.plan(style, hand.width, task), &self.visibility);
        let budget = AtomicU64::new(0);
        let lines = (0..self.source_count()).into_par_iter().map(|source| {
            task.reach(0.05)?;
            let lines = self.lines_of(source, &plan)?;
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
        let visible =
            lines.par_iter().map(|line| task.reach(0.1).map(|()| visibility.visible(line)));
        let mut visible = visible.collect::<Result<Vec<_>>>()?;
        if plan.is_picture {
            visible = shared::drawn_once(&lines, &visible);
        }
        let strokes = lines.par_iter().zip(&visible).map(|(line, visible)| {
            task.reach(0.2)?;
            Ok(hand.draw(line, &parts(line, visible, hand.width, style.dash)))
        });
        Ok(strokes.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// Whether any line shows on the page.
    fn shows_anything(&self) -> bool {
        let style = PencilStyle::default();
        let (plan, page) = (self.plan(&style, 0.5, Task::unwatched()), self.scene.size.to_rect());
        let shows = |line: &Line<'_>| {
            line.ideal.bounds().overlaps(page) && !self.visibility.visible(line).is_empty()
        };
        (0..self.source_count())
            .rev()
            .any(|source| self.lines_of(source, &plan).iter().flatten().any(shows))
    }

    fn plan<'a>(&self, style: &'a PencilStyle, width: f64, task: &'a Task) -> Plan<'a> {
        Plan {
            style,
            width,
            page: self.scene.size.to_rect(),
            paper: self.scene.paper.unwrap_or(WHITE),
            is_picture: self.scene.paper.is_some(),
            lights_outlines: style.light.is_some()
                && self.scene.figures.iter().all(|it| it.fill.is_none()),
            task,
        }
    }

    /// Lines come from each figure, and then from each stencil.
    fn source_count(&self) -> usize {
        self.scene.figures.len() + self.scene.stencils.len()
    }

    fn lines_of(&self, source: usize, plan: &Plan<'_>) -> Result<Vec<Line<'_>>> {
        let (figures, coats) = (&self.scene.figures, self.visibility.coats.as_ref());
        let Some(stencil) = source.checked_sub(figures.len()) else {
            return plan.lines(&figures[source], source, coats.and_then(|it| it.fill_of(source)));
        };
        let lines = |depth: usize| {
            plan.stencil_lines((stencil, &self.scene.stencils[stencil]), &figures[depth], depth)
        };
        Ok(coats.and_then(|coats| coats.foremost_fill_in(stencil)).map_or_else(Vec::new, lines))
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
