//! The shape that outlines close around a tap, or around a texture's latest motifs.

use kurbo::{Point, Rect};

use crate::error::{Error, Result};
use crate::raster::Region;
use crate::scene::Outlines;
use crate::stroke::fit::mean;
use crate::stroke::{Shape, polyline};
use crate::texture::{LATEST, Texture};

/// Gaps in an outline of up to twice these shares of the spacing are closed, the least first.
const SEALS: [f64; 5] = [0.35, 0.7, 1.4, 2.8, 5.6];
const SEALS_UNASKED: [f64; 2] = [0.7, 2.2];
/// The outline is sought this many times the seal around, and then further.
const HORIZONS: [f64; 4] = [24.0, 96.0, 384.0, 1e6];
/// The share of the latest motifs that must lie in their shape.
const INSIDE: f64 = 0.8;

pub(crate) fn around_tap(tap: Point, texture: &Texture, outlines: Outlines<'_>) -> Result<Region> {
    seals(texture).find_map(|seal| enclosed(&[tap], seal, outlines)).ok_or_else(|| {
        Error::Invalid(
            "no outline closes around that point: brush over the area, or draw a lasso".into(),
        )
    })
}

/// Nobody has asked for it, so it tries fewer seals than a tap does.
pub(crate) fn around_marks(texture: &Texture, outlines: Outlines<'_>) -> Option<Region> {
    let unit = texture.spacing.max(texture.size / 8.0);
    SEALS_UNASKED.into_iter().map(|share| share * unit).find_map(|seal| {
        // A mark on the outline may have its centre just outside.
        let is_clear = |centre: &Point| outlines.nearest(*centre, 1.5 * seal).is_none();
        let centres = texture.trail.iter().rev().take(10 * LATEST).map(Shape::centre);
        let seeds: Vec<_> = centres.filter(is_clear).take(2 * LATEST).collect();
        let region = (!seeds.is_empty()).then(|| enclosed(&seeds, seal, outlines))??;
        // Branches that cross close around some of a patch by accident.
        let inside = mean(seeds.iter().map(|&seed| f64::from(region.contains(seed))));
        (inside >= INSIDE && (texture.accepted > 0 || region.contains(seeds[0]))).then_some(region)
    })
}

/// In pixels.
fn seals(&Texture { spacing, size, .. }: &Texture) -> impl Iterator<Item = f64> {
    let unit = spacing.min(size.max(spacing / 2.0)).max(size / 8.0);
    SEALS.into_iter().map(move |share| share * unit)
}

/// Gaps of up to twice the `seal` do not let the region out.
fn enclosed(seeds: &[Point], seal: f64, outlines: Outlines<'_>) -> Option<Region> {
    let (extent, patch) = (outlines.extent()?, polyline::bounds(seeds.iter().copied()));
    let horizon = |far: &f64| patch.inflate(far * seal, far * seal).intersect(extent);
    let mut windows: Vec<Rect> = HORIZONS.iter().map(horizon).collect();
    windows.dedup();
    windows.retain(|window| window.contains(patch.center()));
    let walls = |window| outlines.within(window).map(|edge| edge.line);
    let found = windows.into_iter().find_map(|it| Region::enclosed(seeds, walls(it), seal, it));
    found.filter(|region| region.share() > 0.0)
}
