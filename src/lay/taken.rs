//! The places where a texture has motifs already.

use kurbo::{Affine, Line, Point, Rect};
use rstar::RTree;

use super::apart::Neighbours;
use super::lanes::Lanes;
use super::painted::off_accepted_lines;
use super::{Ghost, Setting};
use crate::area::Area;
use crate::stroke::envelope;
use crate::texture::Overlap;

/// A site in a row is taken by a painted motif within this many steps, as a loose hand leaves wide
/// gaps; and by a ghost within just under half a step.
const PAINTED_STEPS: f64 = 0.8;
const PLACED_STEPS: f64 = 0.49;
/// A motif is in the site's row within this share of the way to the next.
const SAME_ROW: f64 = 0.6;

/// What the ghosts of one layer take: a place each, and hatches their lanes.
pub(super) struct Placed {
    pub(super) places: Taken,
    pub(super) lanes: Lanes,
    /// The pieces of the echoes among them.
    pub(super) lines: Vec<Line>,
    /// If they keep apart.
    pub(super) bodies: Option<Neighbours>,
}

impl Placed {
    pub(super) fn new(setting: &Setting<'_>) -> Self {
        let bodies = (setting.texture.overlap() == Some(Overlap::Apart)).then(Neighbours::default);
        Self {
            places: Taken::default(),
            lanes: Lanes::new(setting.way()),
            lines: Vec::new(),
            bodies,
        }
    }

    /// Some new ghosts, clear of these if they keep apart, and of accepted lines if they are symbols within walls.
    pub(super) fn keep_apart(
        &self,
        ghosts: Vec<Ghost>,
        area: Area<'_>,
        setting: &Setting<'_>,
    ) -> Vec<Ghost> {
        let ghosts = match &self.bodies {
            Some(bodies) => bodies.keep_apart(ghosts, area, setting),
            None => ghosts,
        };
        if setting.texture.are_symbols && area.walls.is_some() {
            off_accepted_lines(ghosts, setting.texture, setting.scene.history)
        } else {
            ghosts
        }
    }

    pub(super) fn add(&mut self, ghosts: &[Ghost]) {
        let Self { places, lanes, bodies, .. } = self;
        if let Some(bodies) = bodies {
            bodies.add(ghosts);
        }
        rayon::join(
            || places.extend(ghosts.iter().map(|ghost| ghost.place)),
            || lanes.extend(ghosts.iter().flat_map(|ghost| ghost.lines.iter().copied())),
        );
    }

    /// Returns whether it was there.
    pub(super) fn remove(&mut self, ghost: &Ghost) -> bool {
        self.bodies.iter_mut().for_each(|bodies| bodies.remove(ghost));
        let lanes = ghost.lines.iter().filter(|&&line| self.lanes.remove(line)).count();
        self.places.0.remove(&[ghost.place.x, ghost.place.y]).is_some() || lanes > 0
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Taken(RTree<[f64; 2]>);

impl Taken {
    pub(crate) fn of(places: &[Point]) -> Self {
        Self(RTree::bulk_load(places.iter().map(|place| [place.x, place.y]).collect()))
    }

    pub(crate) fn insert(&mut self, place: Point) {
        self.0.insert([place.x, place.y]);
    }

    pub(crate) fn extend(&mut self, places: impl Iterator<Item = Point>) {
        if self.0.size() == 0 {
            *self = Self::of(&places.collect::<Vec<_>>());
        } else {
            places.for_each(|place| self.insert(place));
        }
    }

    pub(crate) fn within(&self, area: Rect) -> impl Iterator<Item = Point> {
        self.0.locate_in_envelope_intersecting(envelope(area)).map(|&[x, y]| Point::new(x, y))
    }

    /// Whether there is one within `distance` of `place`, where `cell` maps a distance of 1.
    pub(crate) fn has_near(&self, place: Point, cell: Affine, distance: f64) -> bool {
        let cell = cell.pre_scale(distance).with_translation(place.to_vec2());
        let (back, around) = (cell.inverse(), Rect::new(-1.0, -1.0, 1.0, 1.0));
        self.within(cell.transform_rect_bbox(around))
            .any(|other| (back * other).to_vec2().hypot2() < 1.0)
    }

    /// Whether one of these, which are painted, takes a site of rows that have this `cell`.
    pub(crate) fn paints(&self, place: Point, cell: Affine) -> bool {
        self.in_row(place, cell, PAINTED_STEPS)
    }

    /// The same for ghosts.
    pub(crate) fn holds(&self, place: Point, cell: Affine) -> bool {
        self.in_row(place, cell, PLACED_STEPS)
    }

    fn in_row(&self, place: Point, cell: Affine, steps: f64) -> bool {
        let (area, is_near) = around(place, cell, steps);
        self.within(area).any(is_near)
    }
}

/// Where a painted motif takes a site: the box around that, and the exact test.
pub(super) fn painted_around(place: Point, cell: Affine) -> (Rect, impl Fn(Point) -> bool) {
    around(place, cell, PAINTED_STEPS)
}

fn around(place: Point, cell: Affine, steps: f64) -> (Rect, impl Fn(Point) -> bool) {
    let (cell, near) =
        (cell.with_translation(place.to_vec2()), Rect::new(-steps, -SAME_ROW, steps, SAME_ROW));
    let back = cell.inverse();
    (cell.transform_rect_bbox(near), move |other| near.contains(back * other))
}
