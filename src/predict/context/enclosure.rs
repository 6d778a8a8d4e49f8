//! The area that outlines close around some points.

use kurbo::{Point, Rect};

use super::Outlines;
use crate::raster::Region;
use crate::stroke::polyline;

/// The outline is sought this many times the `seal` around, and then further.
const HORIZONS: [f64; 4] = [24.0, 96.0, 384.0, 1e6];

impl Outlines<'_> {
    /// Gaps of up to twice the `seal` do not let the area out.
    pub(crate) fn enclosure(self, seeds: &[Point], seal: f64) -> Option<Region> {
        let (extent, patch) = (self.extent()?, polyline::bounds(seeds.iter().copied()));
        let mut areas: Vec<Rect> = HORIZONS
            .iter()
            .map(|far| patch.inflate(far * seal, far * seal).intersect(extent))
            .collect();
        areas.dedup();
        let walls = |area| self.within(area).map(|edge| edge.line);
        let is_around = |area: &Rect| area.contains(patch.center());
        let found = areas
            .into_iter()
            .filter(is_around)
            .find_map(|area| Region::enclosed(seeds, walls(area), seal, area));
        found.filter(|region| region.share() > 0.0)
    }
}
