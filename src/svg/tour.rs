//! An order of strokes in which a plotter's lifted pen has little way to go.

use kurbo::Point;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::stroke::Stroke;

/// From the origin, always on to the nearest end. A stroke is turned round if that is its last.
pub(super) fn sorted(strokes: Vec<Stroke>) -> Vec<Stroke> {
    // Stroke n has the ends 2n and 2n + 1.
    let place = |stroke: &Stroke, end: usize| {
        let Point { x, y } = stroke.samples[end % 2 * (stroke.samples.len() - 1)].point();
        [x, y]
    };
    let ends =
        (0..2 * strokes.len()).map(|end| GeomWithData::new(place(&strokes[end / 2], end), end));
    let mut ends = RTree::bulk_load(ends.collect());
    let mut left: Vec<_> = strokes.into_iter().map(Some).collect();
    let (mut tour, mut pen) = (Vec::with_capacity(left.len()), [0.0; 2]);
    while let Some(end) = ends.pop_nearest_neighbor(pen) {
        if let Some(mut stroke) = left[end.data / 2].take() {
            if end.data % 2 == 1 {
                stroke.samples.reverse();
            }
            pen = place(&stroke, 1);
            tour.push(stroke);
        }
    }
    tour
}
