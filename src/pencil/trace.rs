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
/// Pixels: the spurs that are pruned, the smoothing of a path, and the reach of its pressure's
/// mean.
const SPUR: usize = 8;
const SMOOTHING: f64 = 2.5;
const PRESSURE_REACH: usize = 6;

// Line art. A name that ends in `_BY_DETAIL` is what the most detail takes off the one before.

/// At least this share is bare paper.
const BARE_SHARE: f64 = 0.66;
/// Bare paper is within this much of its neighbours' lightness, and has this share of the lightest.
const PAPER_NOISE: f32 = 0.05;
const DIMMEST_PAPER: f32 = 0.6;
/// The light on the paper changes over this share of the picture's side.
const LIGHTING: f64 = 0.25;
/// Pixels of blur, against the scanner's noise.
const INK_BLUR: f32 = 0.7;
/// The darkest ink must stand this far out of the paper's noise, and any ink this far.
const LEAST_CONTRAST: f32 = 3.0 * PAPER_NOISE;
const FAINTEST_INK: f32 = 2.0 * PAPER_NOISE;
/// Ink is what has this share of the darkest.
const INK_SHARE: f32 = 0.5;
const INK_SHARE_BY_DETAIL: f32 = 0.36;
/// The pressure of the darkest ink. Over 1, so that most of a line is drawn in full.
const DARKEST_PRESSURE: f32 = 1.3;
/// In pixels.
const SHORTEST_LINE: f64 = 3.0;
/// Ink is a line up to this share of the picture's side. Wider, it is an area, and is outlined.
const WIDEST_LINE: f32 = 0.016;
/// In pixels. The rim of a narrower area would be less than one.
const NARROWEST_AREA: f32 = 12.0;
/// Shares of that width: the blur that finds an area's core, and the one that spreads the core.
const CORE_BLUR: f32 = 1.0 / 4.0;
const CORE_SPREAD: f32 = 1.0 / 6.0;
/// After the first blur, how solid a core is, and what else is within the rim.
const CORE: f32 = 0.97;
const WITHIN_RIM: f32 = 0.75;
/// After the second, how much of a core must reach there.
const NEAR_CORE: f32 = 0.004;

// Photos.

/// Shares of the picture's side: the shortest edge, and the blur before edges are sought.
const SHORTEST_EDGE: f64 = 0.045;
const SHORTEST_EDGE_BY_DETAIL: f64 = 0.037;
const EDGE_BLUR: f32 = 0.0042;
const EDGE_BLUR_BY_DETAIL: f32 = 0.003;
/// The faintest edge, in lightness a pixel.
const FAINTEST: f32 = 0.004;
/// A crest is this steep against its steeper neighbour, and this against the other.
const NEARLY_AS_STEEP: f32 = 0.998;
const CLEARLY_STEEPER: f32 = 1.01;
/// The rank among crests of one that has the full pressure, and the power by which fainter ones
/// fade.
const FULL_RANK: f32 = 0.95;
const FADING: f32 = 1.5;
/// A sure crest has this rank, and this share of a full one's steepness.
const SURE_RANK: f32 = 0.82;
const SURE_RANK_BY_DETAIL: f32 = 0.4;
const SURE_SHARE: f32 = 0.4;
const SURE_SHARE_BY_DETAIL: f32 = 0.3;
/// A crest of this share of that continues a sure one.
const FAINT_SHARE: f32 = 0.4;

pub(super) fn trace(picture: &Picture, detail: f64) -> Result<Drawing> {
    let mut reduction = picture.reduction_to(ART_SIDE);
    let mut tints = picture.tints(reduction);
    let (strength, shortest) = if let Some(ink) = line_art(&tints, detail as f32) {
        (ink, SHORTEST_LINE)
    } else {
        reduction = picture.reduction_to(PHOTO_SIDE);
        tints = picture.tints(reduction);
        let side = tints.width.max(tints.height) as f64;
        (edges(&tints, detail as f32), side * (SHORTEST_EDGE - SHORTEST_EDGE_BY_DETAIL * detail))
    };
    let paths = link(&Skeleton::of(strength.map(|strength| strength > 0.0)).pruned(SPUR).paths());
    let long = paths.into_iter().filter(|path| polyline::length(path.iter().copied()) >= shortest);
    let mut drawing = Drawing::new(picture.width().into(), picture.height().into());
    drawing.strokes.extend(long.map(|path| {
        let channel = |of: fn(Tint) -> f32| {
            255.0 * mean(path.iter().map(|&point| of(tints.nearest(point)).into()))
        };
        let color =
            Color::from_channels([channel(|t| t.red), channel(|t| t.green), channel(|t| t.blue)]);
        let samples =
            polyline::smoothed(&path, SMOOTHING).into_iter().enumerate().map(|(i, point)| {
                let near =
                    &path[i.saturating_sub(PRESSURE_REACH)..path.len().min(i + PRESSURE_REACH)];
                let pressure =
                    mean(near.iter().map(|&near| strength.nearest(near).into())).min(1.0) as f32;
                Sample {
                    pressure,
                    ..Sample::at(
                        point.x as f32 * reduction as f32,
                        point.y as f32 * reduction as f32,
                    )
                }
            });
        Stroke { color, ..Stroke::new(samples.collect()) }
    }));
    if drawing.strokes.is_empty() {
        return Err(Error::Invalid("there are no lines or edges to trace".into()));
    }
    Ok(drawing)
}

/// How dark each pixel of a line is, if the picture is lines on paper.
fn line_art(tints: &Grid<Tint>, detail: f32) -> Option<Grid<f32>> {
    let side = tints.width.max(tints.height) as f32;
    let ink = Paper::beneath(tints, LIGHTING * f64::from(side))
        .divide(tints)
        .map(|left| 1.0 - lightness(left))
        .blurred(INK_BLUR);
    let lightest = tints.cells.iter().copied().map(lightness).fold(0.0, f32::max);
    let is_bare = |(ink, &tint): (&f32, &Tint)| {
        f64::from(ink.abs() < PAPER_NOISE && lightness(tint) > DIMMEST_PAPER * lightest)
    };
    let bare = mean(ink.cells.iter().zip(&tints.cells).map(is_bare));
    let darkest = ink.cells.iter().copied().fold(0.0, f32::max);
    if bare < BARE_SHARE || darkest < LEAST_CONTRAST {
        return None;
    }
    let threshold = (darkest * (INK_SHARE - INK_SHARE_BY_DETAIL * detail)).max(FAINTEST_INK);
    let inked = ink.map(|ink| f32::from(ink > threshold));
    // Where a blur is still nearly solid, the ink is an area, and only its rim is kept.
    let widest = (WIDEST_LINE * side).max(NARROWEST_AREA);
    let solid = inked.blurred(CORE_BLUR * widest);
    let is_area = solid.map(|solid| f32::from(solid > CORE)).blurred(CORE_SPREAD * widest);
    Some(Grid::from_fn(ink.width, ink.height, |x, y| {
        let is_inner = is_area[(x, y)] > NEAR_CORE && solid[(x, y)] > WITHIN_RIM;
        if is_inner { 0.0 } else { inked[(x, y)] * (DARKEST_PRESSURE * ink[(x, y)] / darkest) }
    }))
}

/// How strong each pixel on the crest of an edge is.
fn edges(tints: &Grid<Tint>, detail: f32) -> Grid<f32> {
    let side = tints.width.max(tints.height) as f32;
    let smooth = tints.blurred((side * (EDGE_BLUR - EDGE_BLUR_BY_DETAIL * detail)).max(1.0));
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
        if own > FAINTEST / 2.0 && own > NEARLY_AS_STEEP * highest && own > CLEARLY_STEEPER * lowest
        {
            own
        } else {
            0.0
        }
    });
    let mut ranked: Vec<_> = crests.cells.iter().copied().filter(|&crest| crest > 0.0).collect();
    ranked.sort_by(f32::total_cmp);
    let rank = |share: f32| {
        ranked.get((share * ranked.len() as f32) as usize).map_or(1.0, |&crest| crest.max(FAINTEST))
    };
    let full = rank(FULL_RANK);
    // Where most crests are the grain of paper or film, rank alone would keep them.
    let sure = rank(SURE_RANK - SURE_RANK_BY_DETAIL * detail)
        .max(full * (SURE_SHARE - SURE_SHARE_BY_DETAIL * detail));

    // A faint crest counts where it continues a sure one.
    let mut kept = crests.map(|_| 0.0);
    let mut open: Vec<_> =
        (0..crests.cells.len()).filter(|&cell| crests.cells[cell] >= sure).collect();
    while let Some(cell) = open.pop() {
        if kept.cells[cell] == 0.0 && crests.cells[cell] > FAINT_SHARE * sure {
            kept.cells[cell] = (crests.cells[cell] / full).powf(FADING);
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
    /// Pixels over which an end's direction is taken.
    const HEADING: usize = 12;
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
                [end, other].map(|end| polyline::unit(inward(end, HEADING) - inward(end, 0)));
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
