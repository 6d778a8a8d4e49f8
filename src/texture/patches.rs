//! The places where the artist has drawn a texture. They may draw a few strokes here and a few
//! there, to show how it changes.

use std::cell::OnceCell;

use kurbo::{Point, Rect};

use super::grouping::{group, split};
use super::members::has_brush_of;
use super::{AtEdge, FEWEST, LATEST, Look, MOST_MEMBERS, MOST_MOTIFS, Texture};
use crate::history::{Mark, View};
use crate::stroke::fit::{centroid, median};
use crate::stroke::{Origin, Shape, Stroke, polyline};

/// How many of the artist's strokes back the patches go, and how many there may be.
const LOOK_BACK: usize = 120;
const MOST_PATCHES: usize = 8;
/// Lines of one patch are within this many of their usual gaps, and other motifs this many sizes.
const REACH_GAPS: f64 = 4.0;
const REACH_SIZES: f64 = 2.5;
/// The strokes of two patches differ in size by less than this factor, and in look by less than this.
const SCALING: f64 = 6.0;
const LOOKS: f64 = 0.2;
/// A stroke is an arc, and can be straightened, if its ends are this share of its length apart.
const OPEN: f64 = 0.6;

/// Strokes that were drawn together in one place.
pub(crate) struct Patch<'a> {
    /// Oldest first.
    pub(crate) marks: Vec<&'a Mark>,
    /// Each arc, and each pass of a zigzag, all drawn one way. There are none unless most strokes
    /// are such.
    pub(crate) lines: Vec<Shape>,
    pub(crate) centre: Point,
    texture: OnceCell<Texture>,
}

impl<'a> Patch<'a> {
    fn new(mut marks: Vec<&'a Mark>) -> Self {
        marks.reverse();
        let mut lines: Vec<_> = marks.iter().flat_map(|mark| lines_of(mark)).collect();
        let is_lined = 4 * marks.iter().filter(|it| lines_of(it).is_empty()).count() < marks.len();
        lines.drain(..lines.len().saturating_sub(if is_lined { MOST_MOTIFS } else { 0 }));
        let onward: kurbo::Vec2 = lines.iter().map(Shape::chord).sum();
        let way = polyline::grain(lines.iter().map(Shape::line));
        for line in
            lines.iter_mut().filter(|it| it.chord().dot(way) * onward.dot(way).signum() < 0.0)
        {
            line.points.reverse();
        }
        let centre = centroid(marks.iter().map(|mark| mark.shape.centre()));
        Self { marks, lines, centre, texture: OnceCell::new() }
    }

    /// What it would be by itself.
    pub(crate) fn texture(&self) -> &Texture {
        self.texture
            .get_or_init(|| Texture::of(&self.marks).or_hatching(Texture::hatching(&self.marks)))
    }

    pub(crate) fn size(&self) -> f64 {
        let lines = self.lines.iter().map(Shape::length);
        if self.lines.is_empty() { self.texture().size } else { median(lines) }
    }

    /// The paper between neighbours. Deep arcs pass for no hatches, and are measured at their middles.
    pub(crate) fn spacing(&self) -> f64 {
        let steps = self.lines.windows(2).map(|pair| pair[0].middle().distance(pair[1].middle()));
        if self.has_deep_arcs() { median(steps) } else { self.texture().spacing }
    }

    fn has_deep_arcs(&self) -> bool {
        self.lines.len() > 1 && self.texture().at_edge != AtEdge::Stretch
    }

    fn bounds(&self) -> Rect {
        polyline::bounds(self.marks.iter().map(|mark| mark.shape.centre()))
    }

    /// Whether two could be of one texture, turned and scaled. Layers that cross are not.
    fn goes_with(&self, later: &Self) -> bool {
        let [own, theirs] = [self, later].map(|it| it.marks[it.marks.len() - 1]);
        let is_within = |ratio: f64, factor: f64| ratio.ln().abs() < factor.ln();
        let is_sized = is_within(self.size() / later.size(), SCALING)
            && is_within(self.spacing() / later.spacing(), SCALING)
            && self.lines.iter().all(|line| is_within(line.length() / self.size(), SCALING / 2.0));
        let looks = |one: &&Mark| {
            let turn = one.shape.pose_to(&theirs.shape).angle;
            Look::of(one).turned(turn).difference(&Look::of(theirs)) < LOOKS
        };
        let is_alike = match [self, later].map(|it| it.lines.is_empty()) {
            [false, false] => {
                let [own, theirs] = [self, later].map(Self::texture);
                own.zigzags() == theirs.zigzags()
                    && own.has_way() == theirs.has_way()
                    && !own.is_outline()
            }
            [true, true] => self.marks.iter().any(looks),
            _ => false,
        };
        let crosses = |one: &Shape| {
            later.lines.iter().any(|other| polyline::crossing(one.line(), other.line()).is_some())
        };
        let is_apart = !self.bounds().contains(later.centre)
            && 2 * self.lines.iter().filter(|it| crosses(it)).count() <= self.lines.len();
        has_brush_of(&own.stroke, &theirs.stroke) && is_sized && is_alike && is_apart
    }
}

fn lines_of(mark: &Mark) -> Vec<Shape> {
    let shape = mark.shape;
    if shape.length() < 3.0 * f64::from(mark.stroke.size) {
        Vec::new()
    } else if !shape.is_line() && mark.lines().len() > 0 {
        mark.passes().map(|pass| pass.shape()).collect()
    } else {
        (shape.chord().length() > OPEN * shape.length() && shape.is_smooth())
            .then_some(shape)
            .into_iter()
            .collect()
    }
}

impl Texture {
    /// Where it was drawn in `history`, the latest first. A kept texture may have none.
    pub(crate) fn patches<'a>(&self, history: View<'a>) -> Vec<Patch<'a>> {
        // With no clock and no origin, a neat hand passes for a copy of itself.
        let is_untold =
            |mark: &Mark| mark.stroke.began == 0.0 && mark.stroke.origin == Origin::Unknown;
        let mut marks: Vec<_> = if history.marks().next_back().is_some_and(is_untold) {
            history.marks().rev().take(MOST_MEMBERS).collect()
        } else {
            history.drawn().take(MOST_MEMBERS).collect()
        };
        marks.drain(..marks.iter().position(|mark| self.has_drawn(mark)).unwrap_or(marks.len()));
        marks.truncate(LOOK_BACK);
        let is_clustered = self.at_edge != AtEdge::Stretch || self.motifs[0].strokes.len() > 1;
        let (mut rest, mut patches) = (&marks[..], Vec::<Patch<'_>>::new());
        while rest.len() >= FEWEST.min(marks.len()).max(1) && patches.len() < MOST_PATCHES {
            let (own, others) = rest.split_at(first_patch(rest, is_clustered));
            // An outline may lie among the strokes, but it is none of them.
            let is_own = |mark: &&Mark| {
                !patches.is_empty()
                    || self.has_drawn(mark)
                    || own.len() < LATEST && self.is_kin(mark)
            };
            let patch = Patch::new(own.iter().copied().filter(is_own).collect());
            let is_enough = patch.marks.len().max(patch.lines.len()) >= FEWEST;
            if !(is_enough && patches.iter().all(|later| patch.goes_with(later))) {
                break;
            }
            patches.push(patch);
            rest = others;
        }
        patches
    }

    /// The same texture with the strokes of some `patches`, as `flatten` gives them for flat paper,
    /// and so far apart.
    pub(crate) fn flattened(
        &self,
        patches: &[&Patch<'_>],
        spacing: f64,
        flatten: impl Fn(&Shape, &Stroke) -> Stroke,
    ) -> Self {
        let (mut marks, mut trail, mut members, mut groups) = (vec![], vec![], vec![], vec![]);
        for patch in patches.iter().rev() {
            let own = patch.parts();
            let own: Vec<_> = own.iter().collect();
            let motifs =
                if patch.lines.is_empty() { group(&own) } else { split(own.len(), |_| true) };
            for motif in &motifs[motifs.len().saturating_sub(MOST_MOTIFS / patches.len())..] {
                let motif = &own[motif.clone()];
                let shape = Shape::whole(motif.iter().map(|mark| mark.shape));
                groups.push(marks.len()..marks.len() + motif.len());
                marks.extend(
                    motif.iter().map(|mark| Mark::new(mark.id, flatten(&shape, &mark.stroke))),
                );
                members.extend(motif.iter().map(|mark| (mark.id, trail.len())));
                trail.push(shape);
            }
        }
        members.dedup_by_key(|member| member.0);
        let flat = Self::scattered(&marks.iter().collect::<Vec<_>>(), &groups, 0, MOST_MOTIFS);
        let is_hatched = |it: &&Patch<'_>| it.texture().span > 0.0 || it.has_deep_arcs();
        let span = if patches.iter().any(is_hatched) { flat.span_of_hatches(spacing) } else { 0.0 };
        let mut flat = Self { trail, members, spacing, span, runs: self.runs.clone(), ..flat };
        flat.unevenness = median(patches.iter().map(|patch| patch.texture().unevenness()));
        flat.originals.extend(&self.originals);
        let [scale, length] = self.resizing;
        let flat = flat.resized(scale, length).into_owned();
        let span = if self.span.is_infinite() && span > 0.0 { self.span } else { flat.span };
        Self { anchoring: self.anchoring, span, ..flat }
    }

    /// The texture of a `patch` once each of its points is mapped to flat paper.
    pub(crate) fn mapped_from(&self, patch: &Patch<'_>, map: impl Fn(Point) -> Point) -> Self {
        let marks: Vec<_> = patch.marks.iter().map(|it| it.with(it.stroke.warped(&map))).collect();
        let [scale, length] = self.resizing;
        Self::of(&marks.iter().collect::<Vec<_>>()).resized(scale, length).into_owned()
    }
}

impl Patch<'_> {
    /// Its marks, with each pass as one.
    fn parts(&self) -> Vec<Mark> {
        let parts = |mark: &&Mark| {
            let is_folded =
                !self.lines.is_empty() && !mark.shape.is_line() && mark.lines().len() > 0;
            let strokes =
                if is_folded { mark.passes().collect() } else { vec![mark.stroke.clone()] };
            strokes.into_iter().map(|stroke| mark.with(stroke)).collect::<Vec<_>>()
        };
        self.marks.iter().flat_map(parts).collect()
    }
}

/// How many of the first marks lie together.
fn first_patch(marks: &[&Mark], is_clustered: bool) -> usize {
    let gap = |own: usize, other: usize| marks[own].shape.gap(&marks[other].shape);
    let nearest = |own: usize| {
        (own.saturating_sub(2 * LATEST)..own).map(|other| gap(own, other)).fold(f64::MAX, f64::min)
    };
    let size = if is_clustered { marks[0].shape.size() } else { 0.0 };
    let is_apart = |&own: &usize| {
        let latest = own.saturating_sub(LATEST).max(1)..own.max(FEWEST + 1).min(marks.len());
        let hop = median(latest.map(|it| gap(it, it - 1))).max(marks[0].stroke.size.into());
        // A new row may begin far from the end of the last.
        let reach = (REACH_GAPS * hop).max(REACH_SIZES * size);
        gap(own, own - 1) > reach && nearest(own) > reach
    };
    (1..marks.len()).find(is_apart).unwrap_or(marks.len())
}
