//! The sites of a scatter under a brush, whose density is not known until the pen is there.
//!
//! The synthesizer relaxes a whole area at once, and a site that is shown may not move. So a brush
//! throws darts, as the synthesizer does to begin with: a fine, fixed set of places is tried in a
//! random order, and each is taken that has room. Pressing harder later fills in between.

use std::collections::HashMap;

use kurbo::{Affine, Point, Rect, Vec2};

use crate::noise;

/// Places along each side of the paper that one motif has.
const FINENESS: f64 = 4.0;
/// The least distance between motifs, in sides of that paper, that leaves each its own.
pub(super) const CLEARANCE: f64 = 0.775;
/// A place is tried again once the density has risen by this factor.
const RETRY: f64 = 1.2;

/// The density at which each place was last tried.
#[derive(Clone, Default)]
pub(super) struct Darts(HashMap<(i64, i64), f64>);

pub(super) struct Dart {
    pub(super) place: Point,
    pub(super) density: f64,
    pub(super) id: u64,
}

impl Darts {
    /// The places in `area` that are worth a try, in a random order. `cell` maps the unit square
    /// to a motif's paper, and `density` is 0 where the brush is not.
    pub(super) fn throw(
        &mut self,
        cell: Affine,
        area: Rect,
        seed: u64,
        density: impl Fn(Point) -> f64,
    ) -> Vec<Dart> {
        let grid = cell * Affine::scale(1.0 / FINENESS);
        let Rect { x0, y0, x1, y1 } = grid.inverse().transform_rect_bbox(area).expand();
        let mut darts = Vec::new();
        for y in y0 as i64..=y1 as i64 {
            for x in x0 as i64..=x1 as i64 {
                let seed = noise::mix(noise::mix(seed, x as u64), y as u64);
                let jitter = Vec2::new(noise::signed(seed, 3), noise::signed(seed, 4)) / 2.0;
                let place = grid * (Point::new(x as f64, y as f64) + jitter);
                let density = density(place);
                if density > 0.0 && self.0.get(&(x, y)).is_none_or(|old| density > RETRY * old) {
                    self.0.insert((x, y), density);
                    darts.push(Dart { place, density, id: seed });
                }
            }
        }
        darts.sort_by_key(|dart| dart.id);
        darts
    }
}
