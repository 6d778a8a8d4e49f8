//! Finds what to draw in a picture (the paper's figure 20): the middles of [`line_art`]'s strokes, or
//! a photo's [`edges`]. Beyond the paper, a photo's [`subject`] can also get its [`tone`].

mod edges;
mod line_art;
mod link;
mod sheet;
mod subject;
mod tone;

use kurbo::{Point, Vec2};

use crate::error::{Error, Result};
use crate::raster::{Grid, Picture, Skeleton, Tint};
use crate::stroke::fit::mean;
use crate::stroke::{Color, Drawing, Sample, Stroke, polyline};
use crate::task::Task;
use tone::{Reading, Tone};

/// Pixels on the longer side that line art, and a photo, are looked at in.
const ART_SIDE: u32 = 2400;
const PHOTO_SIDE: u32 = 1200;
/// Pixels: the spurs that are pruned, the smoothing of a path, and the reach of its pressure's
/// mean.
const SPUR: usize = 8;
const SMOOTHING: f64 = 2.5;
const PRESSURE_REACH: usize = 6;

/// In pixels.
const SHORTEST_LINE: f64 = 3.0;
/// A share of the picture's side, and what the most detail takes off it.
const SHORTEST_EDGE: f64 = 0.045;
const SHORTEST_EDGE_BY_DETAIL: f64 = 0.037;
/// Hatches are this many millimetres apart, and from so many to so many fit along the picture.
const HATCH_SPACING: f64 = 0.8;
const HATCHES: [f64; 2] = [60.0, 420.0];
/// Beside tone, an edge is drawn if its mean strength in the subject is this much. A main contour
/// has more, is this share of the picture's side long, and is gone over again, a little aside.
const WEAKEST_CONTOUR: f64 = 0.2;
const MAIN_CONTOUR: f64 = 0.55;
const MAIN_LENGTH: f64 = 0.06;
const ASIDE: f64 = 0.35;

/// How a picture is traced.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tracing {
    /// Pixels in an inch of the picture.
    pub dpi: f64,
    /// From 0 to 1. More keeps fainter and shorter lines.
    pub detail: f64,
    /// Whether a photo is shaded. Otherwise it has only its edges.
    pub has_tone: bool,
}

impl Default for Tracing {
    fn default() -> Self {
        Self { dpi: 96.0, detail: 0.5, has_tone: true }
    }
}

pub(super) fn trace(picture: &Picture, tracing: &Tracing, task: &Task) -> Result<Drawing> {
    task.reach(0.0)?;
    let mut reduction = picture.reduction_to(ART_SIDE);
    let mut tints = picture.tints(reduction);
    // White lines on nothing would not show over white.
    let over_black = picture.is_light_on_clear().then(|| picture.tints_over(0.0, reduction));
    let ink = line_art::line_art(over_black.as_ref().unwrap_or(&tints), tracing.detail as f32);
    task.reach(0.4)?;
    let lines = if let Some(ink) = ink {
        let paths = paths(&ink, SHORTEST_LINE);
        task.reach(0.8)?;
        let dots = line_art::dots(&ink, &paths, tracing.detail as f32).into_iter();
        let dots = dots.map(|ring| ring.into_iter().map(|point| (point, 1.0)).collect());
        paths.iter().map(|path| readings(path, &ink)).chain(dots).collect()
    } else {
        reduction = picture.reduction_to(PHOTO_SIDE);
        tints = picture.tints(reduction);
        let cell = reduction as f64 * crate::svg::MM_PER_INCH / tracing.dpi;
        lines_of_photo(&tints, tracing, cell, task)?
    };
    task.reach(1.0)?;
    let mut drawing = Drawing::new(picture.width().into(), picture.height().into());
    drawing.strokes.extend(lines.iter().map(|line| stroke(line, &tints, reduction as f32)));
    if drawing.strokes.is_empty() {
        return Err(Error::Invalid("there are no lines or edges to trace".into()));
    }
    Ok(drawing)
}

/// A `cell` of the photo is so many millimetres.
fn lines_of_photo(
    photo: &Grid<Tint>,
    tracing: &Tracing,
    cell: f64,
    task: &Task,
) -> Result<Vec<Vec<Reading>>> {
    let side = photo.width.max(photo.height) as f64;
    let strength = edges::edges(photo, tracing.detail as f32);
    task.reach(0.5)?;
    let edges = paths(&strength, side * (SHORTEST_EDGE - SHORTEST_EDGE_BY_DETAIL * tracing.detail));
    let edges = edges.iter().map(|path| readings(path, &strength));
    if !tracing.has_tone {
        return Ok(edges.collect());
    }
    let coarse = subject::subject(photo);
    let scale = coarse.width as f64 / photo.width as f64;
    let subject = Grid::from_fn(photo.width, photo.height, |x, y| {
        coarse.sample(Point::new((x as f64 + 0.5) * scale, (y as f64 + 0.5) * scale))
    });
    task.reach(0.6)?;
    let spacing = side / (side * cell / HATCH_SPACING).clamp(HATCHES[0], HATCHES[1]);
    let mut lines = Tone::of(photo, &subject).hatches(spacing, task)?;
    for mut edge in edges {
        // The subject's outline lies half in the background.
        for (point, pressure) in &mut edge {
            *pressure *= (0.15 + 2.0 * subject.nearest(*point)).min(1.0);
        }
        let strength = mean(edge.iter().map(|reading| reading.1.into()));
        if strength > MAIN_CONTOUR && edge.len() as f64 > MAIN_LENGTH * side {
            let aside = Vec2::new(ASIDE, ASIDE) * spacing / 2.0;
            lines.push(edge.iter().map(|&(point, pressure)| (point + aside, pressure)).collect());
        }
        lines.extend((strength > WEAKEST_CONTOUR).then_some(edge));
    }
    Ok(lines)
}

/// Along the middles of all that has some `strength`.
fn paths(strength: &Grid<f32>, shortest: f64) -> Vec<Vec<Point>> {
    let skeleton = Skeleton::of(strength.map(|strength| strength > 0.0)).pruned(SPUR);
    let mut paths = link::link(&skeleton.paths());
    paths.retain(|path| polyline::length(path.iter().copied()) >= shortest);
    paths
}

fn readings(path: &[Point], strength: &Grid<f32>) -> Vec<Reading> {
    let reading = |(i, point): (usize, Point)| {
        let near = &path[i.saturating_sub(PRESSURE_REACH)..path.len().min(i + PRESSURE_REACH)];
        (point, mean(near.iter().map(|&near| strength.nearest(near).into())).min(1.0) as f32)
    };
    polyline::smoothed(path, SMOOTHING).into_iter().enumerate().map(reading).collect()
}

/// In the picture's own pixels, and its colour there.
fn stroke(line: &[Reading], tints: &Grid<Tint>, reduction: f32) -> Stroke {
    let channel = |of: fn(Tint) -> f32| {
        255.0 * mean(line.iter().map(|reading| of(tints.nearest(reading.0)).into()))
    };
    let color =
        Color::from_channels([channel(|t| t.red), channel(|t| t.green), channel(|t| t.blue)]);
    let samples = line.iter().map(|&(point, pressure)| Sample {
        pressure,
        ..Sample::at(point.x as f32 * reduction, point.y as f32 * reduction)
    });
    Stroke { color, ..Stroke::new(samples.collect()) }
}
