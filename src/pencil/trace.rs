//! Finds the lines to draw in a picture (the paper's figure 20): the middles of line art's
//! strokes, or a photo's edges by Canny's method.

use std::collections::HashMap;

use kurbo::{Point, Vec2};

use crate::error::{Error, Result};
use crate::raster::{Grid, Paper, Picture, Skeleton, Tint, lightness};
use crate::stroke::fit::mean;
use crate::stroke::{Color, Drawing, Sample, Stroke, polyline};

/// Pixels on the longer side that line art, and a photo, are looked at in.
const ART_SIDE: u32 = 2400;
const PHOTO_SIDE: u32 = 1200;
/// In line art at least this share is bare paper, which is within this much of its neighbours.
const BARE: (f64, f32) = (0.66, 0.05);
/// A mark is a line up to this share of the picture's side. A wider one is outlined.
const WIDEST_LINE: f32 = 0.016;
/// In pixels. The rim of a narrower mark would be less than one.
const NARROWEST_AREA: f32 = 12.0;
/// The faintest edge, in lightness a pixel.
const FAINTEST: f32 = 0.004;

pub(super) fn trace(picture: &Picture, detail: f64) -> Result<Drawing> {
    let mut reduction = picture.reduction_to(ART_SIDE);
    let mut tints = picture.tints(reduction);
    let (strength, shortest) = if let Some(ink) = line_art(&tints, detail as f32) {
        (ink, 3.0)
    } else {
        reduction = picture.reduction_to(PHOTO_SIDE);
        tints = picture.tints(reduction);
        let side = tints.width.max(tints.height) as f64;
        (edges(&tints, detail as f32), side * (0.045 - 0.037 * detail))
    };
    let paths = link(&Skeleton::of(strength.map(|strength| strength > 0.0)).pruned(8).paths());
    let long = paths.into_iter().filter(|path| polyline::length(path.iter().copied()) >= shortest);
    let mut drawing = Drawing::new(picture.width().into(), picture.height().into());
    drawing.strokes.extend(long.map(|path| {
        let channel = |of: fn(Tint) -> f32| {
            255.0 * mean(path.iter().map(|&point| of(tints.nearest(point)).into()))
        };
        let color =
            Color::from_channels([channel(|t| t.red), channel(|t| t.green), channel(|t| t.blue)]);
        let samples = polyline::smoothed(&path, 2.5).into_iter().enumerate().map(|(i, point)| {
            let near = &path[i.saturating_sub(6)..path.len().min(i + 6)];
            let pressure =
                mean(near.iter().map(|&near| strength.nearest(near).into())).min(1.0) as f32;
            Sample {
                pressure,
                ..Sample::at(point.x as f32 * reduction as f32, point.y as f32 * reduction as f32)
            }
        });
        Stroke { color, ..Stroke::new(samples.collect()) }
    }));
    if drawing.strokes.is_empty() {
        return Err(Error::Invalid("there are no lines or edges to trace".into()));
    }
    Ok(drawing)
}

/// How dark each pixel of a line is, if the picture is marks on paper.
fn line_art(tints: &Grid<Tint>, detail: f32) -> Option<Grid<f32>> {
    let side = tints.width.max(tints.height) as f32;
    let ink = Paper::beneath(tints, f64::from(side) / 4.0)
        .divide(tints)
        .map(|left| 1.0 - lightness(left))
        .blurred(0.7);
    let lightest = tints.cells.iter().copied().map(lightness).fold(0.0, f32::max);
    let is_bare = |(ink, &tint): (&f32, &Tint)| {
        f64::from(ink.abs() < BARE.1 && lightness(tint) > 0.6 * lightest)
    };
    let bare = mean(ink.cells.iter().zip(&tints.cells).map(is_bare));
    let darkest = ink.cells.iter().copied().fold(0.0, f32::max);
    if bare < BARE.0 || darkest < 3.0 * BARE.1 {
        return None;
    }
    let threshold = (darkest * (0.5 - 0.36 * detail)).max(2.0 * BARE.1);
    let marks = ink.map(|ink| f32::from(ink > threshold));
    // Where a blur is still nearly solid, the mark is an area, and only its rim is kept.
    let widest = (WIDEST_LINE * side).max(NARROWEST_AREA);
    let solid = marks.blurred(widest / 4.0);
    let is_area = solid.map(|solid| f32::from(solid > 0.97)).blurred(widest / 6.0);
    Some(Grid::from_fn(ink.width, ink.height, |x, y| {
        let is_inner = is_area[(x, y)] > 0.004 && solid[(x, y)] > 0.75;
        if is_inner { 0.0 } else { marks[(x, y)] * (1.3 * ink[(x, y)] / darkest) }
    }))
}

/// How strong each pixel on the crest of an edge is.
fn edges(tints: &Grid<Tint>, detail: f32) -> Grid<f32> {
    let side = tints.width.max(tints.height) as f32;
    let smooth = tints.blurred((side * (0.0042 - 0.003 * detail)).max(1.0));
    let slopes = Grid::from_fn(tints.width, tints.height, |x, y| {
        let [right, down] = smooth.slope(x, y);
        let channels = [(right.red, down.red), (right.green, down.green), (right.blue, down.blue)];
        let slopes = channels.map(|(x, y)| Vec2::new(x.into(), y.into()));
        slopes.into_iter().fold(Vec2::ZERO, |best, slope| {
            if slope.hypot2() > best.hypot2() { slope } else { best }
        })
    });
    let steepness = slopes.map(|slope| slope.length() as f32);
    let crests = Grid::from_fn(tints.width, tints.height, |x, y| {
        let (here, across) =
            (Point::new(x as f64 + 0.5, y as f64 + 0.5), polyline::unit(slopes[(x, y)]));
        let own = steepness[(x, y)];
        // An edge between two pixels has both for its crest, until it is thinned.
        let [ahead, behind] = [across, -across].map(|step| steepness.sample(here + step));
        let (lowest, highest) = (ahead.min(behind), ahead.max(behind));
        if own > FAINTEST / 2.0 && own > 0.998 * highest && own > 1.01 * lowest { own } else { 0.0 }
    });
    let mut ranked: Vec<_> = crests.cells.iter().copied().filter(|&crest| crest > 0.0).collect();
    ranked.sort_by(f32::total_cmp);
    let rank = |share: f32| {
        ranked.get((share * ranked.len() as f32) as usize).map_or(1.0, |&crest| crest.max(FAINTEST))
    };
    let full = rank(0.95);
    // Where most crests are the grain of paper or film, rank alone would keep them.
    let sure = rank(0.82 - 0.4 * detail).max(full * (0.4 - 0.3 * detail));

    // A faint crest counts where it continues a sure one.
    let mut kept = crests.map(|_| 0.0);
    let mut open: Vec<_> =
        (0..crests.cells.len()).filter(|&cell| crests.cells[cell] >= sure).collect();
    while let Some(cell) = open.pop() {
        if kept.cells[cell] == 0.0 && crests.cells[cell] > 0.4 * sure {
            kept.cells[cell] = (crests.cells[cell] / full).powf(1.5);
            open.extend(crests.beside(cell).flat_map(|near| crests.beside(near).chain([near])));
        }
    }
    kept
}

/// Joins paths that run straight on through a fork, as the hand that drew them did.
fn link(paths: &[Vec<Point>]) -> Vec<Vec<Point>> {
    /// Pixels between the ends that meet in one fork, and the cosine of the sharpest turn there.
    const FORK: f64 = 5.0;
    const STRAIGHT: f64 = 0.7;
    // Path n has the ends 2n and 2n + 1.
    let inward = |end: usize, steps: usize| {
        let path = &paths[end / 2];
        let steps = steps.min(path.len() - 1);
        path[if end.is_multiple_of(2) { steps } else { path.len() - 1 - steps }]
    };
    let bin = |end: usize| ((inward(end, 0).x / FORK) as i32, (inward(end, 0).y / FORK) as i32);
    let mut bins: HashMap<_, Vec<usize>> = HashMap::new();
    let mut pairs = Vec::new();
    for end in 0..2 * paths.len() {
        let (x, y) = bin(end);
        let near = (0..9).filter_map(|i| bins.get(&(x + i % 3 - 1, y + i / 3 - 1))).flatten();
        for &other in near.filter(|&&other| {
            other / 2 != end / 2 && inward(other, 0).distance(inward(end, 0)) <= FORK
        }) {
            let [one, two] =
                [end, other].map(|end| polyline::unit(inward(end, 12) - inward(end, 0)));
            pairs.extend((-one.dot(two) > STRAIGHT).then_some((one.dot(two), end, other)));
        }
        bins.entry((x, y)).or_default().push(end);
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut partners = vec![None; 2 * paths.len()];
    for (_, one, other) in pairs {
        if partners[one].or(partners[other]).is_none() {
            (partners[one], partners[other]) = (Some(other), Some(one));
        }
    }
    let mut is_taken = vec![false; paths.len()];
    let (free, rest): (Vec<_>, Vec<_>) =
        (0..partners.len()).partition(|&end| partners[end].is_none());
    let follow = |start: usize| {
        let (mut linked, mut next) = (Vec::new(), Some(start));
        while let Some(end) = next.filter(|end| !std::mem::replace(&mut is_taken[end / 2], true)) {
            linked.extend((0..paths[end / 2].len()).map(|steps| inward(end, steps)));
            next = partners[end ^ 1];
        }
        linked
    };
    free.into_iter().chain(rest).map(follow).filter(|path| !path.is_empty()).collect()
}
