//! Keeps suggestions from lying on other strokes once a canvas that wraps around is folded up.

use kurbo::{Affine, Rect, Vec2};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::Scene;
use crate::stroke::{Shape, Stroke};

/// Across the seam, a stroke keeps this share of the usual gap from the others.
const CLEARANCE: f64 = 0.7;

/// The strokes that have been let through, by their centres.
#[derive(Default)]
pub(crate) struct Seam(RTree<GeomWithData<[f64; 2], Shape>>);

impl Seam {
    /// Those of the strokes, which lie about `gap` apart, that meet no other across the seam.
    pub(crate) fn admit(
        &mut self,
        mut strokes: Vec<Stroke>,
        gap: f64,
        scene: &Scene<'_>,
    ) -> Vec<Stroke> {
        let Some(tile) = scene.tile else { return strokes };
        let clearance = CLEARANCE * gap;
        strokes.retain(|stroke| {
            let shape = Shape::of(stroke.points());
            let mut copies = shifts(tile).map(|shift| shape.transformed(Affine::translate(shift)));
            let is_clear = !copies.any(|copy| {
                let mut near = self.0.locate_within_distance(
                    [copy.centre().x, copy.centre().y],
                    gap * gap + copy.radius().powi(2),
                );
                scene.has_stroke_near(&copy, clearance)
                    || near.any(|it| it.data.gap(&copy) < clearance)
            });
            if is_clear {
                self.0.insert(GeomWithData::new([shape.centre().x, shape.centre().y], shape));
            }
            is_clear
        });
        strokes
    }
}

/// To each of the eight tiles around one.
fn shifts(tile: Rect) -> impl Iterator<Item = Vec2> {
    let steps = [-1.0, 0.0, 1.0];
    let all = steps
        .into_iter()
        .flat_map(move |y| steps.map(|x| Vec2::new(x * tile.width(), y * tile.height())));
    all.filter(|shift| *shift != Vec2::ZERO)
}
