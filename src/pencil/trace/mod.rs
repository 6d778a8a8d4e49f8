//! Finds what to draw in a picture (the paper's figure 20): the [`marks`] of [`line_art`], or
//! a photo's [`edges`]. Beyond the paper, a photo's [`subject`] can also get its [`tone`].

mod edges;
mod line_art;
mod marks;
mod middles;
mod sheet;
mod subject;
mod tone;

use kurbo::{Size, Vec2};

use self::middles::middles;
use self::tone::Tone;
use super::drawn::{self, Station, pressed};
use super::layers::Pressed;
use crate::error::{Error, Result};
use crate::raster::{Grid, Picture, Tint, lightness};
use crate::stroke::Color;
use crate::stroke::fit::mean;
use crate::svg::{MM_PER_INCH, Scene};
use crate::task::Task;

/// Pixels on the longer side that line art, and a photo, are looked at in.
const ART_SIDE: u32 = 2400;
const PHOTO_SIDE: u32 = 1200;
/// A dim picture is brightened until all but a few pixels are under this. A hazy photo is deepened likewise.
const BRIGHT: f32 = 0.9;
const DARK: f32 = 0.1;
/// The share of those few: in line art, whose lines may be the light ones, and in a photo.
const FEW: [f32; 2] = [0.0002, 0.01];
/// Neither multiplies the contrast by more than this.
const MOST_GAIN: f32 = 12.0;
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

pub(super) fn trace(picture: &Picture, tracing: &Tracing, task: &Task) -> Result<Scene> {
    task.reach(0.0)?;
    let (pixel, mut reduction) = (MM_PER_INCH / tracing.dpi, picture.reduction_to(ART_SIDE));
    let mut tints = picture.tints(reduction);
    // White lines on nothing would not show over white.
    let over_black = picture.is_light_on_clear().then(|| picture.tints_over(0.0, reduction));
    let art = line_art::line_art(&brightened(over_black.as_ref().unwrap_or(&tints)));
    task.reach(0.4)?;
    let lines = if let Some(art) = art {
        marks::lines(&art, tracing.detail as f32, reduction as f64 * pixel, task)?
    } else {
        reduction = picture.reduction_to(PHOTO_SIDE);
        tints = picture.tints(reduction);
        lines_of_photo(&with_full_contrast(&tints), tracing, reduction as f64 * pixel, task)?
    };
    task.reach(1.0)?;
    if lines.is_empty() {
        return Err(Error::Invalid("there are no lines or edges to trace".into()));
    }
    let figure = |line: &Vec<Station>| {
        drawn::figure(line, color_along(line, &tints), reduction as f64 * pixel)
    };
    let size = Size::new(picture.width().into(), picture.height().into());
    Ok(Scene::new(size * pixel, lines.iter().map(figure).collect()))
}

/// The lightness that a `share` of a picture is under, and the one that as much is over.
fn levels(tints: &Grid<Tint>, share: f32) -> [f32; 2] {
    let mut lights = tints.map(lightness).cells;
    let (few, last) = ((share * lights.len() as f32) as usize, lights.len() - 1);
    [few, last - few].map(|rank| *lights.select_nth_unstable_by(rank, f32::total_cmp).1)
}

fn brightened(tints: &Grid<Tint>) -> Grid<Tint> {
    let gain = (BRIGHT / levels(tints, FEW[0])[1].max(1e-3)).clamp(1.0, MOST_GAIN);
    tints.map(|tint| tint * gain)
}

fn with_full_contrast(photo: &Grid<Tint>) -> Grid<Tint> {
    let [dark, bright] = levels(photo, FEW[1]);
    let (darkest, brightest) = (dark.min(DARK), bright.max(BRIGHT));
    let gain = ((brightest - darkest) / (bright - dark).max(1e-3)).min(MOST_GAIN);
    photo.map(|tint| (tint - bright) * gain + brightest)
}

/// A `cell` of the photo is so many millimetres.
fn lines_of_photo(
    photo: &Grid<Tint>,
    tracing: &Tracing,
    cell: f64,
    task: &Task,
) -> Result<Vec<Vec<Station>>> {
    let side = photo.width.max(photo.height) as f64;
    let strength = edges::edges(photo, tracing.detail as f32);
    task.reach(0.5)?;
    let edges =
        middles(&strength, side * (SHORTEST_EDGE - SHORTEST_EDGE_BY_DETAIL * tracing.detail));
    let stations = |line: &[Pressed]| line.iter().map(|it| pressed(it.0, it.1.min(1.0))).collect();
    if !tracing.has_tone {
        return Ok(edges.iter().map(|edge| stations(edge)).collect());
    }
    let coarse = subject::subject(photo);
    let scale = coarse.width as f64 / photo.width as f64;
    let subject = Grid::from_fn(photo.width, photo.height, |x, y| {
        coarse.sample(((x as f64 + 0.5) * scale, (y as f64 + 0.5) * scale).into())
    });
    task.reach(0.6)?;
    let spacing = side / (side * cell / HATCH_SPACING).clamp(HATCHES[0], HATCHES[1]);
    let hatches = Tone::of(photo, &subject).hatches(spacing, task)?;
    let mut lines: Vec<_> = hatches.iter().map(|it| marks::shading(it, 1.0)).collect();
    for mut edge in edges {
        // The subject's outline lies half in the background.
        for (point, pressure) in &mut edge {
            *pressure =
                pressure.min(1.0) * f64::from(0.15 + 2.0 * subject.nearest(*point)).min(1.0);
        }
        let strength = mean(edge.iter().map(|reading| reading.1));
        if strength > MAIN_CONTOUR && edge.len() as f64 > MAIN_LENGTH * side {
            let aside = Vec2::new(ASIDE, ASIDE) * spacing / 2.0;
            lines.push(
                edge.iter().map(|&(point, pressure)| pressed(point + aside, pressure)).collect(),
            );
        }
        lines.extend((strength > WEAKEST_CONTOUR).then(|| stations(&edge)));
    }
    Ok(lines)
}

fn color_along(line: &[Station], tints: &Grid<Tint>) -> Color {
    let channel = |of: fn(Tint) -> f32| {
        255.0 * mean(line.iter().map(|it| of(tints.nearest(it.point)).into()))
    };
    Color::from_channels([channel(|t| t.red), channel(|t| t.green), channel(|t| t.blue)])
}
