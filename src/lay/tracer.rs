//! Lanes that follow a field, evenly spaced (after Jobard and Lefer, 1997).
//!
//! Each lane begins one spacing aside of another, and goes on both ways until it leaves the area or
//! comes within half a spacing of a third. The artist's own lines are the first, so there is no seam.

use std::collections::{HashSet, VecDeque};
use std::f64::consts::TAU;

use kurbo::{Line, Point, Rect, Vec2};

use super::Setting;
use super::hatches::overlap;
use super::inked::Inked;
use crate::area::Area;
use crate::history::Mark;
use crate::noise;
use crate::scene::is_shading;
use crate::stroke::polyline;

/// A lane begins where it has this share of its spacing to itself, and ends where it has under this.
const BEGINS: f64 = 0.85;
const ENDS: f64 = 0.5;
/// One that is at once within this share of that has met another head on, and so goes on in that.
const HEAD_ON: f64 = 0.75;
/// However the field shrinks them, lanes keep this many brush widths apart, and end at this many.
const CLOSEST: [f64; 2] = [1.7, 1.15];
/// The gaps between lanes vary as the artist's do, by up to this share.
const UNEVEN: f64 = 0.3;
/// A lane ends at a turn with this cosine in one step, where the field has no direction to speak of.
const SHARPEST: f64 = 0.75;
/// A painted line takes a lane where the sine between them is under this. An outline does under this.
const PARALLEL: [f64; 2] = [0.45, 0.25];
/// A lane that others end is left out unless it is this share as long as the artist's lines, or, if
/// those do not go from edge to edge, this many spacings.
const SHORTEST: f64 = 0.45;
const STUB: f64 = 6.0;
const MOST_STEPS: usize = 20_000;

/// Why a lane ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Edge,
    Crowded,
    /// It was followed as far as was needed, or it goes on in another piece.
    Open,
}

pub(super) struct Lane {
    pub(super) path: Vec<Point>,
    pub(super) ends: [End; 2],
    /// Neighbours have numbers that differ by one.
    pub(super) number: i64,
    pub(super) id: u64,
    /// The number of the point that it began at.
    pub(super) origin: usize,
}

/// Where lanes may run.
#[derive(Clone, Copy)]
pub(super) struct Space<'a> {
    pub(super) setting: &'a Setting<'a>,
    pub(super) area: Area<'a>,
    /// How far a lane is followed each way, in pixels.
    pub(super) longest: f64,
}

#[derive(Clone, Copy)]
struct Seed {
    point: Point,
    heading: Vec2,
    number: i64,
    /// The gap that it was given, in pixels.
    gap: f64,
}

pub(super) struct Tracer {
    inked: Inked,
    seeds: VecDeque<Seed>,
    /// The ids of the marks that it has looked at.
    known: HashSet<usize>,
    count: u64,
}

impl Space<'_> {
    /// Between lanes at a point, in pixels.
    #[inline]
    pub(super) fn gap(&self, point: Point) -> f64 {
        let Setting { texture, field, .. } = *self.setting;
        let usual = texture.spacing / field.density;
        (usual * field.scale_at(point).spacing).max(usual.min(CLOSEST[0] * self.brush()))
    }

    /// How long the artist's lines would be at a point.
    pub(super) fn length(&self, point: Point) -> f64 {
        let Setting { texture, field, .. } = *self.setting;
        (texture.size * field.scale_at(point).size).max(texture.size.min(2.0 * self.gap(point)))
    }

    fn brush(&self) -> f64 {
        self.setting.texture.motifs[0].strokes[0].size.into()
    }

    #[inline]
    fn way(&self, point: Point, heading: Vec2) -> Vec2 {
        polyline::facing(self.setting.field.way_at(point, self.setting.way()), heading)
    }

    #[inline]
    fn is_open(&self, from: Point, to: Point) -> bool {
        let Self { setting, area, .. } = *self;
        setting.scene.canvas.contains(to)
            && match area.region {
                Some(region) => region.contains(to),
                None => area.walls.is_none_or(|walls| !walls.separate(from, to)),
            }
    }

    fn is_bare(&self, point: Point) -> bool {
        self.setting.field.surface.as_ref().is_some_and(|surface| surface.reach(point) <= 0.0)
    }

    fn runs_along(&self, line: Line, sine: f64) -> bool {
        self.way(line.midpoint(), Vec2::ZERO).cross(line.p1 - line.p0).abs() < sine * line.length()
    }
}

impl Tracer {
    /// Among the lines that ghosts have `taken`.
    pub(super) fn new(bounds: Rect, taken: impl Iterator<Item = Line>, space: Space<'_>) -> Self {
        let Setting { texture, field, .. } = *space.setting;
        let inked = Inked::new(bounds, texture.spacing / field.density);
        let mut tracer = Self { inked, seeds: VecDeque::new(), known: HashSet::new(), count: 0 };
        for line in taken.filter(|&line| space.runs_along(line, PARALLEL[0])) {
            tracer.inked.insert(line);
            tracer.sow(&[line.p0, line.midpoint(), line.p1], 1, 0, [End::Open; 2], space);
        }
        tracer
    }

    /// Takes in the lines that are painted its way in a `window`. New lanes begin beside the latest hatches.
    pub(super) fn learn(&mut self, window: Rect, space: Space<'_>) {
        let Setting { texture, scene, .. } = *space.setting;
        let is_hatch = |mark: &Mark| {
            mark.is_accepted() || texture.has_drawn(mark) || is_shading(mark, scene.history)
        };
        let mut marks: Vec<_> =
            scene.history.within(window).filter(|mark| self.known.insert(mark.id)).collect();
        marks.sort_by_key(|mark| std::cmp::Reverse(mark.id));
        // A long outline is avoided by its own edges, which are finer than its shape.
        for mark in marks.into_iter().filter(|mark| is_hatch(mark) || mark.shape.is_line()) {
            let is_folded = mark.lines().len() > 1;
            let shapes = if is_folded {
                mark.passes().map(|it| it.shape()).collect()
            } else {
                vec![mark.shape]
            };
            // The next stroke in a lane overlaps a tapered end.
            let (points, length) = (mark.shape.points.len(), mark.shape.length());
            let share = if texture.span.is_finite() {
                2.0 * overlap(&mark.stroke, length) / length
            } else {
                0.0
            };
            let tip = ((share * points as f64).round() as usize).min(points / 4);
            for path in shapes.iter().map(|shape| &shape.points[tip..points - tip]) {
                let pieces = polyline::segments(path.iter().copied());
                if 2 * pieces.clone().filter(|&it| space.runs_along(it, PARALLEL[0])).count()
                    >= path.len()
                {
                    pieces.for_each(|piece| self.inked.insert(piece));
                    if is_hatch(mark) {
                        self.sow(path, path.len() / 2, 0, [End::Open; 2], space);
                    }
                }
            }
        }
    }

    /// All lanes will then follow from one.
    pub(super) fn keep_first_seed(&mut self) {
        self.seeds.truncate(1);
    }

    /// Lanes keep off the outlines that run their way.
    pub(super) fn avoid(&mut self, outlines: impl Iterator<Item = Line>, space: Space<'_>) {
        outlines
            .filter(|&line| space.runs_along(line, PARALLEL[1]))
            .for_each(|line| self.inked.insert(line));
    }

    /// The lanes that begin at wanted places: first beside those that there are, and then at any of
    /// the `starts` places that are still free.
    pub(super) fn trace(
        &mut self,
        is_wanted: impl Fn(Point) -> bool,
        mut starts: impl Iterator<Item = Point>,
        space: Space<'_>,
    ) -> Vec<Lane> {
        let (mut lanes, mut waiting) = (Vec::new(), VecDeque::new());
        let fresh = |point| {
            let Setting { texture, field, .. } = *space.setting;
            let way = field.way_at(point, space.setting.way());
            let is_back =
                texture.motifs.iter().map(|it| it.shape.chord().dot(texture.way)).sum::<f64>()
                    < 0.0;
            Seed {
                point,
                heading: if is_back { -way } else { way },
                number: 0,
                gap: space.gap(point),
            }
        };
        while let Some(seed) = self.seeds.pop_front().or_else(|| starts.next().map(fresh)) {
            if !is_wanted(seed.point) {
                waiting.push_back(seed);
            } else if space.is_open(seed.point, seed.point)
                && !self.inked.is_near(seed.point, BEGINS * seed.gap)
                && !space.is_bare(seed.point)
            {
                lanes.extend(self.lane(seed, space));
            }
        }
        self.seeds = waiting;
        lanes
    }

    fn lane(&mut self, seed: Seed, space: Space<'_>) -> Option<Lane> {
        let (ahead, end) = self.follow(seed.point, seed.heading, space);
        let is_ring = ahead.len() > 2 && ahead[ahead.len() - 1] == seed.point;
        let (mut path, start) = if is_ring {
            (vec![seed.point], End::Open)
        } else {
            self.follow(seed.point, -seed.heading, space)
        };
        path.reverse();
        let origin = path.len() - 1;
        path.extend(&ahead[1..]);

        let (length, own) = (polyline::length(path.iter().copied()), space.length(seed.point));
        let spans = space.setting.texture.span.is_infinite();
        let least = match [start, end] {
            [End::Edge, End::Edge] => (1.2 * seed.gap).min(SHORTEST * own),
            _ if spans => SHORTEST * own,
            _ => (SHORTEST * own).min(STUB * seed.gap),
        };
        if length < least {
            return None;
        }
        polyline::segments(path.iter().copied()).for_each(|piece| self.inked.insert(piece));
        self.count += 1;
        self.sow(
            &path,
            if spans { path.len() / 2 } else { origin },
            seed.number,
            [start, end],
            space,
        );
        let id = noise::mix(space.setting.scene.seed, seed.point.x.to_bits() ^ self.count);
        Some(Lane { path, ends: [start, end], number: seed.number, id, origin })
    }

    /// From a point, as far as it can go.
    fn follow(&self, start: Point, mut heading: Vec2, space: Space<'_>) -> (Vec<Point>, End) {
        let (mut path, mut point, mut length, mut turn) = (vec![start], start, 0.0, 0.0);
        heading = space.way(start, heading);
        while path.len() < MOST_STEPS && length < space.longest {
            let gap = space.gap(point);
            let way = space.way(point + heading * (gap / 2.0), heading);
            let next = point + way * gap;
            if !space.is_open(point, next) {
                let halves = [0.5, 0.25, 0.125, 0.0625].into_iter();
                let share = halves.fold(0.0, |it, more| {
                    if space.is_open(point, point.lerp(next, it + more)) { it + more } else { it }
                });
                path.extend((share > 0.0).then(|| point.lerp(next, share)));
                return (path, End::Edge);
            }
            let room = (ENDS * gap).max((CLOSEST[1] * space.brush()).min(0.7 * gap));
            if self.inked.is_near(next, room) {
                let is_head_on = self.inked.is_near(next, HEAD_ON * room);
                return (path, if is_head_on { End::Open } else { End::Crowded });
            } else if way.dot(heading) < SHARPEST || space.is_bare(next) {
                return (path, End::Crowded);
            }
            (length, turn) = (length + gap, turn + heading.cross(way));
            if turn.abs() > TAU / 2.0 && next.distance(start) < gap {
                path.push(start);
                break;
            } else if turn.abs() > TAU {
                return (path, End::Crowded);
            }
            path.push(next);
            (point, heading) = (next, way);
        }
        (path, End::Open)
    }

    /// Seeds beside a lane, from its point with the number `first` outwards, and past its open ends.
    fn sow(&mut self, path: &[Point], first: usize, number: i64, ends: [End; 2], space: Space<'_>) {
        let Setting { texture, scene, looseness, .. } = *space.setting;
        let uneven =
            (texture.unevenness() * (1.0 + looseness) + UNEVEN * looseness.max(0.0)).min(UNEVEN);
        let heading = |own: usize| {
            polyline::unit(path[(own + 1).min(path.len() - 1)] - path[own.saturating_sub(1)])
        };
        let outwards = (0..path.len())
            .step_by(2)
            .flat_map(|step| [first + step + 1, first.wrapping_sub(step)]);
        let shares =
            [0, 1].map(|side| 1.0 + uneven * noise::signed(scene.seed, 2 * self.count + side));
        for own in std::iter::once(first).chain(outwards).filter(|&own| own < path.len()) {
            let (from, heading) = (path[own], heading(own));
            for (side, share) in [-1, 1].into_iter().zip(shares) {
                let aside = heading.turn_90() * f64::from(side);
                let gap = share * space.gap(from + aside * (space.gap(from) / 2.0));
                let seed = Seed {
                    point: from + aside * gap,
                    heading,
                    number: number + i64::from(side),
                    gap,
                };
                if !self.inked.is_near(seed.point, BEGINS * gap) && space.is_open(from, seed.point)
                {
                    self.seeds.push_back(seed);
                }
            }
        }
        for (own, sign, end) in [(0, -1.0, ends[0]), (path.len() - 1, 1.0, ends[1])] {
            let gap = space.gap(path[own]);
            let point = path[own] + heading(own) * (sign * gap / 3.0);
            if end == End::Open && texture.span.is_finite() && space.is_open(path[own], point) {
                self.seeds.push_back(Seed {
                    point,
                    heading: heading(own),
                    number,
                    gap: gap * ENDS / BEGINS,
                });
            }
        }
    }
}
