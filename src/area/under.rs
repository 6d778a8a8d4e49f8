//! The paper that some strokes shade.

use kurbo::Rect;

use crate::raster::Region;
use crate::stroke::Stroke;

/// Strokes shade the paper between them up to twice this many spacings apart.
const BRIDGED: f64 = 1.5;

/// For strokes that lie about a `spacing` apart.
pub(crate) fn under<'a>(
    strokes: impl Iterator<Item = &'a Stroke> + Clone,
    canvas: Rect,
    spacing: f64,
) -> Region {
    let reach = BRIDGED * spacing;
    let bounds = strokes.clone().map(Stroke::bounds).reduce(|all, own| all.union(own));
    let area = bounds.unwrap_or_default().intersect(canvas).inflate(2.0 * reach, 2.0 * reach);
    let mut region = Region::of_polygon(&[], area, spacing / 4.0);
    // Two points, so that a dot has a path too.
    let path = |stroke: &Stroke| stroke.points().chain(stroke.points().last()).collect();
    region.include(strokes.map(|stroke| (path(stroke), reach)));
    region.fill_specks();
    region.widen(spacing / 2.0 - reach);
    region
}
