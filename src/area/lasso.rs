//! The inside of a lasso.

use kurbo::{Point, Rect};

use crate::error::{Error, Result};
use crate::raster::Region;
use crate::stroke::polyline;

/// As fine as motifs that lie a `spacing` apart need it.
pub(crate) fn lassoed(corners: &[Point], canvas: Rect, spacing: f64) -> Result<Region> {
    let bounds = polyline::bounds(corners.iter().copied()).intersect(canvas);
    if bounds.is_zero_area() {
        return Err(Error::Invalid("the lasso is outside the canvas".into()));
    }
    Ok(Region::of_polygon(corners, bounds, spacing / 4.0))
}
