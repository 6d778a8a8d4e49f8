//! The places where the artist has drawn a texture. They may draw a few strokes here and a few
//! there, to show how it changes.

use std::cell::OnceCell;

use kurbo::Point;

use super::density::area_in_sample;
use super::grouping::group;
use super::members::has_brush_of;
use super::{AtEdge, BOWED, FEWEST, LANED, LATEST, Look, MOST_MEMBERS, MOST_MOTIFS, Room, Texture};
use crate::history::{Mark, View};
use crate::raster::Region;
use crate::scene::LONG;
use crate::stroke::fit::{centroid, mean, median};
use crate::stroke::{Shape, polyline};

/// How many of the artist's strokes back the patches go, and how many there may be.
const LOOK_BACK: usize = 120;
const MOST_PATCHES: usize = 8;
/// The most strokes in an earlier patch that shows how a texture changes. More are finished work.
const SAMPLE: usize = 24;
/// So many strokes may lie between them that are of none.
const MOST_STRAYS: usize = 4;
/// Strokes of one patch are within this many of their usual gaps, or so many of their sizes: if they
/// are no lines, and if they are the parts of a motif.
const REACH_GAPS: f64 = 2.2;
const REACH_SIZES: [f64; 2] = [1.5, 3.0];
/// The next patch also begins this share of that from all strokes of the last.
const CLEAR: f64 = 0.7;
/// Two patches of hatches have so many spacings between them. Any less is a slip of the hand.
const APART: f64 = 3.5;
/// The logarithm of one gap deviates by at least this in a row, and by this in a scatter.
const UNEVEN: [f64; 2] = [0.3, 1.2];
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
        let is_lined = 4 * marks.iter().filter(|it| lines_of(it).is_empty()).count() < marks.len()
            && group(&marks).len() == marks.len();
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

    /// Whether a third of its strokes do, not counting their ends.
    pub(crate) fn lies_in(&self, region: &Region) -> bool {
        let is_in =
            |mark: &&&Mark| mark.shape.points[3..13].iter().any(|&own| region.contains(own));
        3 * self.marks.iter().filter(is_in).count() >= self.marks.len()
    }

    pub(crate) fn size(&self) -> f64 {
        let lines = self.lines.iter().map(Shape::length);
        let size = if self.lines.is_empty() { self.texture().size } else { median(lines) };
        // A dot is as large as its brush.
        size.max(self.marks[0].stroke.size.into())
    }

    /// The paper between neighbours.
    pub(crate) fn spacing(&self) -> f64 {
        let texture = self.texture();
        if let Some(gap) = self.gap_of_arcs() {
            gap
        } else if texture.follows_lanes() || !(2..=LATEST).contains(&texture.trail.len()) {
            texture.spacing
        } else {
            Room::spacing_for(area_in_sample(&texture.trail), texture.length)
                .max(texture.spacing / 2.0)
        }
    }

    /// Whether it is long lines side by side, straight or not.
    pub(crate) fn follows_lanes(&self) -> bool {
        self.gap_of_arcs().is_some() || self.texture().follows_lanes()
    }

    /// How far the logarithms of its size and its spacing may be off by chance.
    pub(crate) fn doubts(&self) -> [f64; 2] {
        let Texture { variation, trail, rows, .. } = self.texture();
        let unevenness = rows
            .as_ref()
            .filter(|_| self.texture().is_hatching())
            .map_or(UNEVEN[1], |it| it.unevenness.max(UNEVEN[0]));
        [variation[1], unevenness].map(|own| own / (trail.len().max(2) as f64 - 1.0).sqrt())
    }

    /// If it is long arcs side by side. Their centres lie in no row, so they are measured at their middles.
    fn gap_of_arcs(&self) -> Option<f64> {
        let gaps = self.lines.windows(2).map(|pair| {
            let reach = |from: &Shape, to: &Shape| polyline::distance(&to.points, from.middle());
            reach(&pair[0], &pair[1]).min(reach(&pair[1], &pair[0]))
        });
        let usual = median(gaps.clone());
        let gap = mean(gaps.filter(|&gap| gap < REACH_GAPS * usual))
            .max(self.marks[0].stroke.size.into());
        let are_arcs = self.lines.len() > 1 && median(self.lines.iter().map(Shape::bow)) > BOWED;
        (are_arcs && median(self.lines.iter().map(Shape::length)) > 2.0 * LANED * gap)
            .then_some(gap)
    }

    /// Whether two could be of one texture, turned and scaled. Layers that cross are not.
    fn goes_with(&self, later: &Self) -> bool {
        let [own, theirs] = [self, later].map(|it| it.marks[it.marks.len() - 1]);
        let is_within = |ratio: f64, factor: f64| ratio.ln().abs() < factor.ln();
        let is_sized = || {
            is_within(self.size() / later.size(), SCALING)
                && is_within(self.spacing() / later.spacing(), SCALING)
                && self.lines.iter().all(|line| line.length() < SCALING / 2.0 * self.size())
        };
        let looks = |one: &&&Mark| {
            let turn = one.shape.pose_to(&theirs.shape).angle;
            let [one, other] = [Look::of(one).turned(turn), Look::of(theirs)];
            one.difference(&other) < LOOKS || (one.may_be_a_dot() && other.may_be_a_dot())
        };
        let is_alike = || match [self, later].map(|it| it.lines.is_empty()) {
            [false, false] => {
                let [own, theirs] = [self, later].map(Self::texture);
                own.zigzags() == theirs.zigzags()
                    && (own.has_way() == theirs.has_way() || own.size < LONG * theirs.size)
                    && !own.is_outline()
            }
            _ => {
                2 * self.marks.iter().filter(looks).count() >= self.marks.len()
                    && self.texture().zigzags() == later.texture().zigzags()
            }
        };
        let crosses = |one: &Shape| {
            later.lines.iter().any(|other| polyline::crossing(one.line(), other.line()).is_some())
        };
        let is_apart = || {
            if !later.follows_lanes() {
                return self.centre.distance(later.centre) > LONG * later.size();
            }
            let least = APART * self.spacing().max(later.spacing());
            let are_apart = |one: &Shape, other: &Shape| {
                one.centre().distance(other.centre()) > least + one.radius() + other.radius()
                    || one.gap(other) > least
            };
            self.lines.iter().all(|one| later.lines.iter().all(|other| are_apart(one, other)))
        };
        let has_clusters = |patch: &Self| patch.texture().motifs[0].strokes.len() > 1;
        // What needs a patch's own texture is slow, and comes last.
        has_brush_of(&own.stroke, &theirs.stroke)
            && 2 * self.lines.iter().filter(|it| crosses(it)).count() <= self.lines.len()
            && is_alike()
            && is_sized()
            && has_clusters(self) == has_clusters(later)
            && is_apart()
    }
}

fn lines_of(mark: &Mark) -> Vec<Shape> {
    let shape = mark.shape;
    if shape.length() < 3.0 * f64::from(mark.stroke.size) {
        Vec::new()
    } else if !shape.is_line() && mark.lines().len() > 0 {
        mark.passes().map(|pass| pass.shape()).collect()
    } else {
        (shape.is_line() || (shape.chord().length() > OPEN * shape.length() && shape.is_smooth()))
            .then_some(shape)
            .into_iter()
            .collect()
    }
}

impl Texture {
    /// The ids of the strokes in its earlier patches, which it may not count as its own.
    pub(crate) fn samples(&self, history: View<'_>) -> Vec<usize> {
        self.patches(history)
            .iter()
            .skip(1)
            .flat_map(|patch| &patch.marks)
            .map(|mark| mark.id)
            .collect()
    }

    /// Where it was drawn in `history`, the latest first. A kept texture may have none.
    pub(crate) fn patches<'a>(&self, history: View<'a>) -> Vec<Patch<'a>> {
        if self.are_symbols || self.is_unbroken {
            return Vec::new();
        }
        let mut marks: Vec<_> = history.maybe_drawn().take(MOST_MEMBERS).collect();
        marks.drain(..marks.iter().position(|mark| self.has_drawn(mark)).unwrap_or(marks.len()));
        marks.truncate(LOOK_BACK);
        let around = marks.first().and_then(|last| history.container_around(last));
        let is_side = |mark: &Mark| around.is_some_and(|it| it.sides.contains(&mark.id));
        let is_clustered = self.motifs[0].strokes.len() > 1;
        let sizes = if is_clustered {
            REACH_SIZES[1]
        } else if self.at_edge == AtEdge::Stretch {
            0.0
        } else {
            REACH_SIZES[0]
        };
        let (mut rest, mut patches, mut strays) = (&marks[..], Vec::<Patch<'_>>::new(), 0);
        while !rest.is_empty() && patches.len() < MOST_PATCHES && strays <= MOST_STRAYS {
            let (own, others) = rest.split_at(first_patch(rest, sizes));
            // An outline may lie among the strokes, but it is none of them.
            let usual =
                median(own.iter().map(|mark| mark.shape.length())) + f64::from(own[0].stroke.size);
            let is_own = |mark: &&Mark| {
                self.has_drawn(mark) || (mark.shape.length() < LONG * usual && !is_side(mark))
            };
            let patch = Patch::new(own.iter().copied().filter(is_own).collect());
            if patch.marks.len().max(patch.lines.len()) < FEWEST {
                strays += own.len();
            } else if (patches.is_empty() || patch.marks.len() <= SAMPLE)
                && patches.iter().all(|later| patch.goes_with(later))
                && (rest.len() == marks.len() || !patches.is_empty() || self.is_kin(own[0]))
            {
                patches.push(patch);
            } else {
                break;
            }
            rest = others;
        }
        patches
    }
}

/// How many of the first marks lie together. They may be so many of their `sizes` apart.
fn first_patch(marks: &[&Mark], sizes: f64) -> usize {
    let gap = |own: usize, other: usize| marks[own].shape.gap(&marks[other].shape);
    let nearest = |own: usize| {
        (own.saturating_sub(2 * LATEST)..own).map(|other| gap(own, other)).fold(f64::MAX, f64::min)
    };
    let size = sizes * marks[0].shape.size();
    let is_apart = |&own: &usize| {
        let latest = own.saturating_sub(LATEST / 2).max(1)..(own + FEWEST).min(marks.len());
        let hop = median(latest.map(|it| gap(it, it - 1))).max(marks[0].stroke.size.into());
        // A new row may begin far from the end of the last.
        let reach = (REACH_GAPS * hop).max(size);
        gap(own, own - 1) > reach && nearest(own) > CLEAR * reach
    };
    (1..marks.len()).find(is_apart).unwrap_or(marks.len())
}
