//! Where ghosts may go.
//!
//! Each source has a file, and gives a region: a [`lasso`], the shape [`enclosed`] around a point,
//! or the paper [`under`] some strokes. A sweep has no region, but the [`course`] of its brush,
//! and a border has a [`line`]. With
//! the [`walls`] that strokes must not cross, any of these is an [`Area`].

mod course;
mod enclosed;
mod lasso;
mod line;
mod rooms;
mod target;
mod under;
pub(crate) mod walls;

use kurbo::{ParamCurve, Point};
use smallvec::{SmallVec, smallvec};

pub(crate) use course::{Course, Step};
pub(crate) use enclosed::{Enclosure, around_marks, around_point, around_tap, is_enclosed, tapped};
pub(crate) use lasso::lassoed;
pub(crate) use line::{Lines, Path};
pub use target::Target;
pub(crate) use target::{Dab, Gesture};
pub(crate) use under::under;

use crate::raster::Region;
use crate::scene::Outlines;
use crate::stroke::polyline;

/// How often a step of two cells is halved to find the edge of a region.
const HALVINGS: usize = 3;

/// Where a part of a path begins and ends, as shares of the way through its points.
pub(crate) type Part = [f64; 2];

/// The default is all the paper.
#[derive(Clone, Copy, Default)]
pub(crate) struct Area<'a> {
    /// Without one, each motif keeps to what can be seen from its place.
    pub(crate) region: Option<&'a Region>,
    pub(crate) walls: Option<Outlines<'a>>,
}

impl Area<'_> {
    #[inline]
    pub(crate) fn contains(self, point: Point) -> bool {
        self.region.is_none_or(|region| region.contains(point))
    }

    pub(crate) fn is_everywhere(self) -> bool {
        self.region.is_none() && self.walls.is_none()
    }

    /// The parts of a path that lie in the region, divided at each wall.
    pub(crate) fn parts(self, path: &[Point]) -> SmallVec<[Part; 4]> {
        let mut cuts: SmallVec<[f64; 8]> = smallvec![0.0, 1.0];
        for (number, piece) in polyline::segments(path.iter().copied()).enumerate() {
            let mut cut = |share: f64| cuts.push((number as f64 + share) / (path.len() - 1) as f64);
            if let Some(walls) = self.walls {
                walls.crossings(piece).for_each(|(share, _)| cut(share));
            }
            if let Some(region) = self.region {
                let probes = region.probes_along(piece);
                edges(probes, |share| region.contains(piece.eval(share))).for_each(cut);
            }
        }
        cuts.sort_by(f64::total_cmp);
        let parts = cuts.windows(2).map(|pair| [pair[0], pair[1]]);
        parts.filter(|&part| part[0] < part[1] && self.contains(middle(path, part))).collect()
    }

    /// The longest of them, for a motif that belongs at `place`.
    pub(crate) fn part(self, path: &[Point], place: Point) -> Option<Part> {
        let sight = self.walls.filter(|_| self.region.is_none());
        let is_seen = |part: &Part| sight.is_none_or(|it| !it.separate(place, middle(path, *part)));
        let seen = self.parts(path).into_iter().filter(is_seen);
        seen.max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))
    }
}

fn middle(path: &[Point], [from, to]: Part) -> Point {
    polyline::at(path, from.midpoint(to))
}

/// The shares from 0 to 1 at which `is_inside` changes, each just on the inside.
fn edges(probes: u32, is_inside: impl Fn(f64) -> bool) -> impl Iterator<Item = f64> {
    let mut was_inside = is_inside(0.0);
    (1..=probes).filter_map(move |probe| {
        let [from, to] = [probe - 1, probe].map(|probe| f64::from(probe) / f64::from(probes));
        if is_inside(to) == was_inside {
            return None;
        }
        let [mut inside, mut outside] = if was_inside { [from, to] } else { [to, from] };
        was_inside = !was_inside;
        for _ in 0..HALVINGS {
            let middle = inside.midpoint(outside);
            *(if is_inside(middle) { &mut inside } else { &mut outside }) = middle;
        }
        Some(inside)
    })
}
