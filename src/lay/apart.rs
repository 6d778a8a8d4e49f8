//! Keeps symbols from touching, as cobbles do not.
//!
//! Their sites are as dense as the artist's, but know nothing of each one's shape. So the symbols push one
//! another aside, and those that still lack room get smaller.

use kurbo::{Affine, Point, Rect, Vec2};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::painted::Painted;
use super::{Ghost, Setting};
use crate::area::Area;
use crate::stroke::{Hull, envelope, polyline};
use crate::texture::Overlap;

/// How often they push, and the share of their overlap that each gives way by.
const ROUNDS: usize = 16;
const YIELDING: f64 = 0.45;
/// None moves by more than this share of its size.
const FURTHEST: f64 = 0.4;
/// While they push, one gives up this share of the room that it lacks, in each round.
const SHRINKING: f64 = 0.12;
/// One that would be smaller than this share of itself is left out.
const SMALLEST: f64 = 0.55;

type Indexed = GeomWithData<Rectangle<[f64; 2]>, Hull>;

/// The symbols that new ones keep clear of: ghosts, and what is painted.
#[derive(Default)]
pub(super) struct Neighbours(RTree<Indexed>);

struct Symbol {
    hull: Hull,
    home: Point,
    scale: f64,
    /// How far it may go from home. What is down already stays.
    reach: f64,
}

impl Neighbours {
    pub(super) fn add(&mut self, ghosts: &[Ghost]) {
        for hull in ghosts.iter().map(|ghost| Hull::of(ghost.strokes.iter())) {
            self.0.insert(Indexed::new(envelope(hull.bounds()).into(), hull));
        }
    }

    pub(super) fn remove(&mut self, ghost: &Ghost) {
        let bounds = Hull::of(ghost.strokes.iter()).bounds();
        let near =
            self.0.drain_in_envelope_intersecting(envelope(polyline::around(bounds.center(), 0.0)));
        let others: Vec<_> = near.filter(|it| it.data.bounds() != bounds).collect();
        for other in others {
            self.0.insert(other);
        }
    }

    /// Some new ghosts, once they touch none of these and none of each other, if the texture asks for that.
    pub(super) fn keep_apart(
        &self,
        ghosts: Vec<Ghost>,
        area: Area<'_>,
        setting: &Setting<'_>,
    ) -> Vec<Ghost> {
        let Setting { texture, field, scene, .. } = *setting;
        let Some(bodies) =
            texture.bodies.filter(|it| it.overlap == Overlap::Apart && !ghosts.is_empty())
        else {
            return ghosts;
        };
        // A denser texture has smaller symbols.
        let scale = field.density.max(1.0).sqrt().recip();
        let mut all: Vec<_> = ghosts.iter().map(|ghost| Symbol::of(ghost, scale, area)).collect();
        let around =
            all.iter().map(|it| it.room(bodies.gap)).reduce(|a, b| a.union(b)).unwrap_or_default();
        let painted = Painted::default().reaching(around, texture, scene.history);
        let down = self.0.locate_in_envelope_intersecting(envelope(around)).map(|it| it.data);
        let mut down: Vec<_> =
            down.chain(painted.into_iter().map(|it| Hull::of(it.into_iter()))).collect();
        down.sort_by(|a, b| a.centre.x.total_cmp(&b.centre.x));
        all.extend(down.into_iter().map(|hull| Symbol {
            hull,
            home: hull.centre,
            scale: 1.0,
            reach: 0.0,
        }));

        let pairs = pairs(&all, ghosts.len(), bodies.gap);
        for _ in 0..ROUNDS {
            for &pair in &pairs {
                push(&mut all, pair, ghosts.len(), bodies.gap);
            }
        }
        for &pair in &pairs {
            shrink(&mut all, pair, ghosts.len(), bodies.gap);
        }
        let moved = |(mut ghost, symbol): (Ghost, &Symbol)| {
            let shift = symbol.hull.centre - symbol.home;
            let map = Affine::scale_about(scale * symbol.scale, symbol.home).then_translate(shift);
            ghost.strokes.iter_mut().for_each(|stroke| *stroke = stroke.transformed(map));
            (symbol.scale >= SMALLEST).then_some(ghost)
        };
        ghosts.into_iter().zip(&all).filter_map(moved).collect()
    }
}

impl Symbol {
    fn of(ghost: &Ghost, scale: f64, area: Area<'_>) -> Self {
        let hull = Hull::of(ghost.strokes.iter()).scaled(scale);
        let far = FURTHEST * hull.bounds().size().max_side();
        let is_clear = |reach: &f64| {
            let mut corners = polyline::corners(hull.bounds().inflate(*reach, *reach)).into_iter();
            area.walls
                .is_none_or(|it| it.within(hull.bounds().inflate(*reach, *reach)).next().is_none())
                && (area.walls.is_none() || corners.all(|it| area.contains(it)))
        };
        let reach = [far, far / 3.0].into_iter().find(is_clear).unwrap_or(0.0);
        Self { hull, home: hull.centre, scale: 1.0, reach }
    }

    /// All that it may come within a `gap` of.
    fn room(&self, gap: f64) -> Rect {
        self.hull.bounds().inflate(self.reach + gap, self.reach + gap)
    }

    fn move_by(&mut self, step: Vec2) {
        let shift = self.hull.centre + step - self.home;
        self.hull.centre = self.home + shift * (self.reach / shift.length().max(1e-9)).min(1.0);
    }

    fn shrink(&mut self, factor: f64) {
        (self.hull, self.scale) = (self.hull.scaled(factor), self.scale * factor);
    }
}

/// Those that may meet. The first of each is among the `new` ones, which come first.
fn pairs(all: &[Symbol], new: usize, gap: f64) -> Vec<[usize; 2]> {
    let rooms = all.iter().enumerate().map(|(number, it)| {
        GeomWithData::new(Rectangle::from(envelope(it.room(gap / 2.0))), number)
    });
    let rooms = RTree::bulk_load(rooms.collect());
    let near = |own: usize| {
        let found = rooms.locate_in_envelope_intersecting(envelope(all[own].room(gap / 2.0)));
        found.filter(move |it| it.data > own).map(move |it| [own, it.data])
    };
    (0..new).flat_map(near).collect()
}

fn push(all: &mut [Symbol], [own, other]: [usize; 2], new: usize, gap: f64) {
    if !all[own].hull.bounds().inflate(gap, gap).overlaps(all[other].hull.bounds()) {
        return;
    }
    let (between, away) = all[own].hull.gap(&all[other].hull);
    let lack = gap - between;
    if lack > 0.0 {
        let share = if all[other].reach > 0.0 { YIELDING } else { 2.0 * YIELDING };
        for (number, way) in [(own, -away), (other, away)].into_iter().filter(|it| it.0 < new) {
            let size = all[number].hull.bounds().size().max_side();
            all[number].move_by(way * share * lack);
            all[number].shrink(1.0 - SHRINKING * (lack / size.max(1e-9)).min(1.0));
        }
    }
}

/// Leaves the `gap` between two, or leaves the smaller one out.
fn shrink(all: &mut [Symbol], [own, other]: [usize; 2], new: usize, gap: f64) {
    if all[own].scale.min(all[other].scale) < SMALLEST {
        return;
    }
    let room = all[own].hull.room_beside(&all[other].hull, gap);
    let (lesser, least) = if all[own].scale < all[other].scale {
        (own, all[own].scale)
    } else {
        (other, all[other].scale)
    };
    if room >= 1.0 {
    } else if other >= new {
        while all[own].scale >= SMALLEST && all[own].hull.gap(&all[other].hull).0 < gap {
            all[own].shrink(0.96);
        }
    } else if least * room < SMALLEST {
        all[lesser].scale = 0.0;
    } else {
        all[own].shrink(room);
        all[other].shrink(room);
    }
}
