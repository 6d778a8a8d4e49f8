//! Two kinds of stroke that come by turns in a row, as in a braid, taken as one motif.

use kurbo::Affine;

use super::{AtEdge, MOST_MOTIFS, Motif, Texture};
use crate::stroke::Shape;
use crate::stroke::fit::mean;

/// They come by turns if a motif differs from the next by this many times as much as from the one after that, and by
/// this share of its size more.
const CONTRAST: f64 = 2.0;
const PLAINLY: f64 = 0.04;

impl Texture {
    /// `None` unless its motifs come by turns.
    pub(crate) fn in_pairs(&self) -> Option<Self> {
        let first = self.trail.len().saturating_sub(MOST_MOTIFS) / 2 * 2;
        let shapes = &self.trail[first..];
        let miss = |lag: usize| {
            mean(shapes.windows(3).map(|run| {
                let step = (run[2].centre() - run[0].centre()) * lag as f64 / 2.0;
                run[0].transformed(Affine::translate(step)).gap(&run[lag])
            }))
        };
        if shapes.len() < 4
            || self.zigzags()
            || self.is_unbroken
            || self.are_symbols
            || miss(1) < CONTRAST * miss(2) + PLAINLY * self.size
        {
            return None;
        }
        let pair = |own: &Motif| {
            let next =
                self.motifs.iter().find(|it| it.number == own.number + 1 && it.number % 2 == 1)?;
            let shape = Shape::whole([own.shape, next.shape].into_iter());
            let number = own.number.checked_sub(first)? / 2;
            Some(Motif::new([&own.strokes[..], &next.strokes].concat(), &shape, number))
        };
        let motifs: Vec<_> = self.motifs.iter().filter_map(pair).collect();
        let trail = shapes.chunks_exact(2).map(|pair| Shape::whole(pair.iter().copied())).collect();
        let size = motifs.first()?.shape.size();
        Some(Self { motifs, trail, size, at_edge: AtEdge::Cut, bodies: None, ..self.clone() })
    }
}
