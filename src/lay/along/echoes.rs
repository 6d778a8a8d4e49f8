//! Lines that keep their distances from another: ripples around a coast, wood grain, contours.
//!
//! Each is the edge of all that is within its distance of the coast. So it rounds a cape, bridges a narrow
//! bay, and merges with that of the next island.

use kurbo::{Line, Point, Rect, Vec2};

use super::row::latest;
use crate::area::{Lines, Path};
use crate::lay::{Ghost, Setting};
use crate::noise;
use crate::raster::Region;
use crate::scene::Track;
use crate::stroke::fit::{deviation, mean, median};
use crate::stroke::{Edge, Edges, Sample, Shape, Stroke, polyline};
use crate::texture::Texture;

/// An echo's distance deviates by less than this share of its length, or of itself.
const STEADY: [f64; 2] = [0.06, 0.2];
/// This share of the artist's strokes are echoes, within so many of their lengths of the line.
const QUORUM: f64 = 0.75;
const FURTHEST: f64 = 3.0;
/// Strokes are of one echo if their distances differ by less than this share, and so many brush widths.
const SAME: [f64; 2] = [0.1, 1.2];
/// With no line beside them, up to so many lines are echoes if they are this many times as long as their gaps.
const FEW: usize = 3;
const SLENDER: f64 = 4.0;
/// A place has its echo if there is one within this share of the way to the next.
const TAKEN: f64 = 0.45;
/// An echo is smoothed over this share of its distance, and bends to meet the artist's over so many times that.
const SMOOTHING: f64 = 0.12;
const MEETING: f64 = 4.0;
/// At each end of a stroke, this share of it is the pen landing or lifting.
const TAPER: f64 = 0.2;
/// Islands get echoes too if they are within this many times the distance of the outermost.
const ISLANDS: f64 = 3.0;
const MOST_ISLANDS: usize = 64;

pub(super) struct Echoes(Vec<Echo>);

struct Echo {
    /// To the right of the line.
    aside: f64,
    /// The artist's, each straightened along the x axis about the origin.
    strokes: Vec<Stroke>,
    /// The paper between them, if it is a dashed line.
    gap: Option<f64>,
}

impl Echoes {
    /// `None` unless the artist's strokes run beside one of the `homes`, at several distances.
    pub(super) fn of(texture: &Texture, homes: &[Track]) -> Option<Self> {
        let shapes = latest(texture);
        if texture.are_symbols
            || texture.is_unbroken
            || texture.zigzags()
            || texture.motifs[0].strokes.len() > 1
        {
            return None;
        }
        let alone = || {
            let are_few =
                (2..=FEW).contains(&shapes.len()) && texture.size > SLENDER * texture.spacing;
            let abreast = shapes.windows(2).all(|it| it[0].gap(&it[1]) < 2.0 * texture.spacing);
            let evenly = shapes
                .iter()
                .zip(1..)
                .map(|(it, count)| (-texture.spacing * f64::from(count), it, 0.0));
            (are_few && abreast && homes.is_empty()).then(|| evenly.collect())
        };
        let mut all: Vec<_> = homes.iter().find_map(|home| beside(shapes, home)).or_else(alone)?;
        all.sort_by(|a, b| a.0.total_cmp(&b.0));
        let brush = f64::from(texture.motifs[0].strokes[0].size);
        let levels = all.chunk_by(|a, b| b.0 - a.0 < SAME[0] * b.0.abs() + SAME[1] * brush);
        let echo = |own: &[(f64, &Shape, f64)]| {
            let stroke = |(_, shape, _): &(f64, &Shape, f64)| {
                let nearest = texture
                    .motifs
                    .iter()
                    .min_by_key(|it| texture.trail[it.number].gap(shape).to_bits());
                nearest.map(|it| it.strokes[0].straightened(Point::ZERO, Vec2::new(1.0, 0.0)))
            };
            let mut dashes: Vec<_> = own.iter().map(|it| (it.2, it.1.length())).collect();
            dashes.sort_by(|a, b| a.0.total_cmp(&b.0));
            let gap =
                median(dashes.windows(2).map(|it| it[1].0 - it[0].0 - it[0].1.midpoint(it[1].1)));
            Echo {
                aside: mean(own.iter().map(|it| it.0)),
                strokes: own.iter().filter_map(stroke).collect(),
                gap: Some(gap).filter(|&gap| gap > 2.0 * brush),
            }
        };
        // Many strokes at one distance are a border of stitches.
        (levels.clone().count() > 1 || all.len() < FEW).then(|| Self(levels.map(echo).collect()))
    }

    /// Around a `coast` and the islands near it, but for where the artist's are, or some `earlier` ghosts.
    pub(super) fn ghosts(
        &self,
        coast: &Path,
        lines: &Lines<'_>,
        earlier: &[Line],
        setting: &Setting<'_>,
    ) -> Vec<Ghost> {
        let Setting { texture, field, scene, .. } = *setting;
        let asides: Vec<_> =
            self.0.iter().map(|it| it.aside / field.density * texture.enlargement()).collect();
        let outwards = asides.iter().map(|aside| -aside).fold(0.0, f64::max);
        let furthest = asides.iter().map(|aside| aside.abs()).fold(0.0, f64::max);
        let coasts = with_islands(coast, ISLANDS * outwards, lines);
        let edges = |path: &Path| {
            polyline::segments(path.points.iter().copied())
                .map(Edge::unrecorded)
                .collect::<Vec<_>>()
        };
        let shore = Edges::bulk_load(coasts.iter().flat_map(edges).collect());
        let bounds =
            coasts.iter().map(Path::bounds).fold(coast.bounds(), |all, own| all.union(own));
        let bounds = bounds
            .intersect(scene.canvas.inflate(furthest, furthest))
            .inflate(2.0 * furthest, 2.0 * furthest);
        let painted = scene
            .history
            .within(bounds)
            .filter(|it| texture.is_example(it) || (it.is_accepted() && texture.has_drawn(it)));
        let taken = painted
            .flat_map(|it| polyline::segments(it.stroke.points()))
            .chain(earlier.iter().copied());
        let taken = Edges::bulk_load(taken.map(Edge::unrecorded).collect());
        let mut ghosts = Vec::new();
        for (echo, &aside) in self.0.iter().zip(&asides) {
            let others = asides.iter().chain([&0.0]).map(|other| (other - aside).abs());
            let room = TAKEN * others.filter(|&it| it > 0.0).fold(aside.abs(), f64::min);
            let nearest =
                |edges: &Edges, point: Point| edges.nearest_neighbor([point.x, point.y]).copied();
            let taken_by = |point: Point| {
                nearest(&taken, point)
                    .map(|it| it.nearest(point))
                    .filter(|it| it.distance(point) < room)
            };
            let is_open = |point: Point| {
                nearest(&shore, point).is_some_and(|edge| {
                    let foot = edge.nearest(point);
                    is_on_side(point, foot, edge, aside, &coasts)
                        && !lines.outlines().separate(point, foot.lerp(point, 0.5))
                }) && scene.canvas.contains(point)
                    && taken_by(point).is_none()
            };
            for mut run in
                contours(&coasts, bounds, aside.abs(), room).iter().flat_map(|it| runs(it, is_open))
            {
                for _ in 0..2 {
                    let beyond = run[0] + polyline::unit(run[0] - run[1]) * room;
                    let end =
                        taken_by(beyond).and(nearest(&taken, run[0])).map(|it| it.nearest(run[0]));
                    if let Some(end) = end {
                        lead_to(&mut run, end, MEETING * aside.abs());
                    }
                    run.reverse();
                }
                let track = Track::through(&run, false, room);
                if track.length() > 4.0 * room {
                    ghosts.extend(echo.along(&track, room, setting));
                }
            }
        }
        ghosts
    }
}

impl Echo {
    /// One stroke, or its dashes. They waver by no more than the `room` that they have.
    fn along(&self, track: &Track, room: f64, setting: &Setting<'_>) -> Vec<Ghost> {
        let seed = noise::mix(setting.scene.seed, track.length().to_bits());
        let (mut ghosts, mut from) = (Vec::new(), 0.0);
        while from < track.length() {
            let id = noise::mix(seed, ghosts.len() as u64);
            let model = &self.strokes[(id % self.strokes.len() as u64) as usize];
            let own = model.bounds().width().max(room) * (1.0 + noise::signed(id, 1) / 4.0);
            let length = self.gap.map_or(f64::MAX, |_| own).min(track.length() - from);
            let waver = 1.0 + setting.looseness;
            let bend = |it: Point| {
                track.frame(from + it.x)
                    * Point::new(0.0, (waver * it.y).clamp(-room / 2.0, room / 2.0))
            };
            let stroke = lengthened(model, length, room).warped(bend);
            let lines = polyline::segments(stroke.points()).collect();
            ghosts.push(Ghost { id, lines, ..Ghost::of(vec![stroke]) });
            from += length + self.gap.unwrap_or(1.0) * (1.0 + noise::signed(id, 2) / 3.0);
        }
        ghosts
    }
}

/// Each of the strokes that run beside a line, with its distance and its place along that; if most do.
fn beside<'a>(shapes: &'a [Shape], line: &Track) -> Option<Vec<(f64, &'a Shape, f64)>> {
    let measured = |shape: &'a Shape| {
        let asides = shape.points.map(|point| (line.frame(line.locate(point)).inverse() * point).y);
        let (aside, length) = (mean(asides), shape.length());
        let is_steady = deviation(asides) < (STEADY[0] * length).min(2.0 * STEADY[1] * aside.abs())
            || deviation(asides) < STEADY[1] * aside.abs().min(length / 2.0);
        (is_steady
            && aside.abs() < FURTHEST * length
            && line.span(shape.points.into_iter()) > length / 3.0)
            .then(|| (aside, shape, line.locate(shape.middle())))
    };
    let all: Vec<_> = shapes.iter().filter_map(measured).collect();
    (all.len() as f64 >= QUORUM * shapes.len() as f64).then_some(all)
}

/// A coast, and the closed lines that lie to its left within some `reach` of it or of one another.
fn with_islands(coast: &Path, reach: f64, lines: &Lines<'_>) -> Vec<Path> {
    if reach <= 0.0 {
        return vec![coast.clone()];
    }
    let (mut coasts, mut seen, mut done) = (vec![coast.clone()], vec![coast.clone()], 0);
    while let Some(own) = coasts.get(done).filter(|_| seen.len() < MOST_ISLANDS).cloned() {
        done += 1;
        let count = (own.length() / reach.max(1.0) * 4.0) as usize + 1;
        for point in polyline::walk(own.points.iter().copied(), reach / 4.0).take(count) {
            for edge in lines.outlines().within(polyline::around(point, reach)) {
                let start = edge.nearest(point);
                let is_new = |path: &Path| polyline::distance(&path.points, start) > reach / 8.0;
                if start.distance(point) < reach
                    && seen.len() < MOST_ISLANDS
                    && seen.iter().all(is_new)
                {
                    let other = lines.through(edge, start);
                    let track = own.track(reach / 4.0);
                    let is_at_sea = (track.frame(track.locate(start)).inverse() * start).y < 0.0;
                    let is_island =
                        other.is_closed && is_at_sea && !polyline::encloses(&other.points, point);
                    coasts.extend(is_island.then(|| other.clone()));
                    seen.push(other);
                }
            }
        }
    }
    coasts
}

/// Whether a point is on the side of the coasts that an echo with this `aside` is. Its `foot` is on an `edge`.
fn is_on_side(point: Point, foot: Point, edge: Edge, aside: f64, coasts: &[Path]) -> bool {
    let first = &coasts[0];
    if first.is_closed {
        let is_clockwise = polyline::area(&first.points) > 0.0;
        let is_inside = coasts.iter().any(|it| polyline::encloses(&it.points, point));
        return is_inside == ((aside > 0.0) == is_clockwise);
    }
    let is_past_end = [first.points[0], first.points[first.points.len() - 1]].contains(&foot);
    !is_past_end && edge.direction().cross(point - foot) * aside > 0.0
}

/// The closed paths at a `distance` from the coasts, in steps of under half the `room` between echoes.
fn contours(coasts: &[Path], bounds: Rect, distance: f64, room: f64) -> Vec<Vec<Point>> {
    let mut region = Region::of_polygon(&[], bounds, room / 4.0);
    let cell = region.cell();
    // Piece by piece: the outline of a whole path that is narrower than its pen has gaps.
    region.include(coasts.iter().flat_map(|coast| {
        let kept = polyline::simplified(&coast.points, cell / 2.0);
        kept.windows(2)
            .map(|it| (vec![coast.points[it[0]], coast.points[it[1]]], distance))
            .collect::<Vec<_>>()
    }));
    let even = |path: Vec<Point>| {
        let track =
            Track::through(&path, true, 0.0).smoothed((SMOOTHING * distance).max(2.0 * cell));
        let count = (track.length() / (room / 2.0).max(cell)).ceil();
        (0..count as u32).map(|it| track.point(track.length() * f64::from(it) / count)).collect()
    };
    region.boundaries(8).into_iter().map(even).collect()
}

/// The stretches of a closed path that are open, each of two points or more.
fn runs(path: &[Point], is_open: impl Fn(Point) -> bool) -> Vec<Vec<Point>> {
    let mut all: Vec<_> = path.iter().map(|&point| is_open(point).then_some(point)).collect();
    match all.iter().position(Option::is_none) {
        Some(first) => all.rotate_left(first),
        None => all.extend_from_within(..all.len().min(2)),
    }
    all.split(Option::is_none)
        .filter(|it| it.len() > 1)
        .map(|it| it.iter().flatten().copied().collect())
        .collect()
}

/// Has a path begin at a point near its start, and come back to itself within some `reach`.
fn lead_to(path: &mut Vec<Point>, start: Point, reach: f64) {
    let (first, across) = (path[0], polyline::unit(path[1] - path[0]).turn_90());
    let (shift, step) = (across * across.dot(start - first), first.distance(path[1]));
    let count = ((reach / step) as usize).min(path.len() / 2);
    for (number, point) in path[..count].iter_mut().enumerate() {
        *point += shift * noise::smootherstep(1.0 - number as f64 / count as f64);
    }
    path.insert(0, start);
}

/// A straight stroke from x = 0 to some `length`, with a sample in every `step`. The pen lands and lifts as it did,
/// and between that goes to and fro through the middle of the `model`.
fn lengthened(model: &Stroke, length: f64, step: f64) -> Stroke {
    let own = polyline::length(model.points()).max(1e-6);
    let (taper, count) =
        ((TAPER * own).min(length / 2.0), (length / step.min(own / 8.0).max(0.5)).ceil());
    let (middle, pace) = (own - 2.0 * taper, f64::from(model.sample_at(1.0).time) / own);
    let laps = 2.0 * ((length - 2.0 * taper) / middle / 3.0).floor() + 1.0;
    let sample = |number: u32| {
        let x = length * f64::from(number) / count;
        let gone = laps * ((x - taper) / (length - 2.0 * taper).max(1e-6)).clamp(0.0, 1.0);
        let within = x.min(taper)
            + middle * (1.0 - (gone % 2.0 - 1.0).abs())
            + (x - length + taper).max(0.0);
        let own = model.sample_at(model.share_at(within));
        Sample { x: x as f32, time: (pace * x) as f32, ..own }
    };
    Stroke { samples: (0..=count as u32).map(sample).collect(), ..*model }
}
