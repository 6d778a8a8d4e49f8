//! The paper that hatches take. A hatch is a line, so a new one can have what is left of its lane.

use kurbo::{Affine, Line, Rect, Vec2};
use rstar::RTree;
use rstar::primitives::Line as Stretch;

use super::Setting;
use crate::history::Mark;
use crate::scene::is_shading;
use crate::stroke::fit::median;
use crate::stroke::{Shape, envelope, polyline};

/// A lane is taken by a painted hatch within this many spacings, as a loose hand leaves wide gaps;
/// and by a ghost within just under half of one.
const PAINTED: f64 = 0.8;
const PLACED: f64 = 0.49;
/// What is left of a lane is always worth a hatch if it is this many spacings long.
pub(super) const STUB: f64 = 3.0;
/// Between two ghosts, it is if it is this many.
const CRACK: f64 = 0.5;
/// The sine of the widest angle between hatches of one layer.
const PARALLEL: f64 = 0.2;

/// Lines that lie about one way.
#[derive(Clone, Debug)]
pub(super) struct Lanes {
    /// Turns that way level, so that the box around a line is thin.
    level: Affine,
    lines: RTree<Stretch<[f64; 2]>>,
    /// In spacings.
    reach: f64,
}

impl Lanes {
    /// For ghosts.
    pub(super) fn new(way: Vec2) -> Self {
        Self { level: Affine::rotate(-way.atan2()), lines: RTree::new(), reach: PLACED }
    }

    /// The hatches on the canvas in an `area`. Those that the artist's own go over are a layer below.
    pub(super) fn painted(area: Rect, way: Vec2, setting: &Setting<'_>) -> Self {
        let Setting { texture, scene, field, .. } = *setting;
        let mut own = Self { reach: PAINTED, ..Self::new(way) };
        let (area, first) = (area.inflate(texture.spacing, texture.spacing), texture.ids().next());
        let since = first
            .filter(|&first| field.turn == 0.0 && Self::goes_over(first, setting))
            .unwrap_or(0);
        let marks = scene.history.within(area).filter(|mark| mark.id >= since);
        // An outline that happens to lie their way takes no lane.
        let is_hatch = |mark: &Mark| {
            mark.is_accepted() || texture.has_drawn(mark) || is_shading(mark, scene.history)
        };
        let is_along =
            |line: &Line| way.cross(polyline::unit(line.p1 - line.p0)).abs() < 2.0 * PARALLEL;
        let marks = marks.filter(|mark| mark.lines().any(|line| is_along(&line)) && is_hatch(mark));
        own.extend(marks.flat_map(Mark::lines));
        own
    }

    /// Whether the last hatches lie among like ones from before the stroke with this id.
    fn goes_over(first: usize, setting: &Setting<'_>) -> bool {
        let Setting { texture, scene, .. } = *setting;
        let (mut older, history) =
            (Self { reach: 2.0, ..Self::new(texture.way) }, scene.history.before(first));
        let around = polyline::around(texture.last().centre(), 2.0 * texture.spacing);
        older.extend(history.within(around).flat_map(Mark::lines));
        let taken = |shape: &Shape| {
            let line = shape.line();
            older.taken(line, texture.spacing).map(|[from, to]| to - from).sum()
        };
        median(texture.latest().iter().rev().take(3).map(taken)) > 1.0
    }

    pub(super) fn extend(&mut self, lines: impl Iterator<Item = Line>) {
        let new: Vec<_> = lines.map(|line| self.stretch(line)).collect();
        if self.lines.size() == 0 {
            self.lines = RTree::bulk_load(new);
        } else {
            for line in new {
                self.lines.insert(line);
            }
        }
    }

    /// Those that may be in an `area` of the canvas.
    pub(super) fn within(&self, area: Rect) -> impl Iterator<Item = Line> {
        let (near, back) = (envelope(self.level.transform_rect_bbox(area)), self.level.inverse());
        let line = move |it: &Stretch<[f64; 2]>| {
            back * Line::new((it.from[0], it.from[1]), (it.to[0], it.to[1]))
        };
        self.lines.locate_in_envelope_intersecting(near).map(line)
    }

    /// Returns whether it was there.
    pub(super) fn remove(&mut self, line: Line) -> bool {
        self.lines.remove(&self.stretch(line)).is_some()
    }

    /// The shares of a `lane`, among others a `spacing` apart, that these take.
    pub(super) fn taken(&self, lane: Line, spacing: f64) -> impl Iterator<Item = [f64; 2]> {
        let (lane, reach) = (self.level * lane, self.reach * spacing);
        let (along, around) =
            (lane.p1 - lane.p0, Rect::from_points(lane.p0, lane.p1).inflate(0.0, reach));
        self.lines.locate_in_envelope_intersecting(envelope(around)).filter_map(move |other| {
            let [start, end] =
                [other.from, other.to].map(|[x, y]| Vec2::new(x, y) - lane.p0.to_vec2());
            let [from, to] =
                [start, end].map(|it| (along.dot(it) / along.hypot2()).clamp(0.0, 1.0));
            let (way, own) = (polyline::unit(along), polyline::unit(end - start));
            // How far aside it is, in the middle of the part where they are abreast.
            let aside = own.cross(along * from.midpoint(to) - start);
            let is_beside = way.cross(own).abs()
                < PARALLEL + spacing / along.length().max(spacing / PARALLEL)
                && aside.abs() < reach;
            is_beside.then_some([from.min(to), from.max(to)])
        })
    }

    /// Whether the `free` part of a lane has one of these near each end. However short, it shows as a white line.
    pub(super) fn is_crack(&self, free: Line, spacing: f64) -> bool {
        let reach = polyline::unit(free.p1 - free.p0) * STUB * spacing;
        let sides = [Line::new(free.p0 - reach, free.p0), Line::new(free.p1, free.p1 + reach)];
        let is_taken = |side| self.taken(side, spacing).any(|[from, to]| from < to);
        free.length() > CRACK * spacing && sides.into_iter().all(is_taken)
    }

    fn stretch(&self, line: Line) -> Stretch<[f64; 2]> {
        let Line { p0, p1 } = self.level * line;
        Stretch::new([p0.x, p0.y], [p1.x, p1.y])
    }
}
