//! The edge tangent field, and the strength of the gradient.
//!
//! The paper smooths tangents with Kang's iterated filter. We average them with their angles
//! doubled, as the structure tensor does: it is linear, so any scale comes from one pyramid, and
//! a flat area takes its flow from the edges around it.

use kurbo::Point;
use nalgebra::Vector2;

use super::Lab;
use crate::raster::{Grid, Pyramid};

/// The flow is found on a level of the colours with at most this many cells to a side.
const LONGEST_SIDE: f64 = 700.0;
/// The change of Lab colour from cell to cell at which a gradient has half its full strength.
const HALF_STRENGTH: f32 = 4.0;
/// What each coarser level counts for against the one before it.
const COARSER: f32 = 0.7;

#[derive(Debug)]
pub(crate) struct Tangents {
    /// Cells of the colours to one of ours.
    span: f64,
    directions: Pyramid<Vector2<f32>>,
    strengths: Pyramid<f32>,
}

impl Tangents {
    pub(crate) fn of(colors: &Pyramid<Lab>) -> Self {
        let longest = colors.0[0].width.max(colors.0[0].height) as f64;
        let (colors, span) = colors.level(2.0 * longest / LONGEST_SIDE);
        let edges = Grid::from_fn(colors.width, colors.height, |x, y| {
            let [right, down] = colors.slope(x, y);
            let (xx, yy) = (right.norm_squared(), down.norm_squared());
            let slope = (xx + yy).sqrt();
            let strength = slope / (slope + HALF_STRENGTH);
            (
                Vector2::new(yy - xx, -2.0 * right.dot(&down)) * (strength / (xx + yy + 1e-6)),
                strength,
            )
        });
        Self {
            span,
            directions: Pyramid::new(edges.map(|edge| edge.0)),
            strengths: Pyramid::new(edges.map(|edge| edge.1)),
        }
    }

    /// From 0 to 1. The place and the side are in cells of the colours.
    #[inline]
    pub(super) fn strength(&self, place: Point, side: f64) -> f32 {
        self.strengths.mean((place.to_vec2() / self.span).to_point(), side / self.span)
    }

    /// How plainly the photo itself runs one way there, from 0 to 1. The units are as above.
    pub(super) fn clarity(&self, place: Point, side: f64) -> f32 {
        self.directions.mean((place.to_vec2() / self.span).to_point(), side / self.span).norm()
    }

    /// The grains, without detail finer than about `detail`, and the side of their cells.
    /// Both lengths are in cells of the colours.
    pub(super) fn smoothed(&self, detail: f64) -> (Grid<Vector2<f32>>, f64) {
        let (finest, span) = self.directions.level((detail / self.span / 2.0).max(4.0));
        let levels =
            self.directions.0.iter().skip_while(|level| level.cells.len() > finest.cells.len());
        let blurred: Vec<_> = levels.map(|level| level.blurred(1.2)).collect();
        let sum = blurred.into_iter().rev().reduce(|coarser, level| {
            Grid::from_fn(level.width, level.height, |x, y| {
                let place = Point::new(0.5 * x as f64 + 0.25, 0.5 * y as f64 + 0.25);
                level[(x, y)] + coarser.sample(place) * COARSER
            })
        });
        (sum.unwrap_or_else(|| finest.clone()), span * self.span)
    }
}
