//! Lays suggestions anew that follow one another along a line: rays, leaves, a row of hatches.
//!
//! Their fan or curve is in no texture, so the new motifs are made from the old ones. Each lies
//! between two that are two apart, which keeps leaves to their own sides of a branch.

use kurbo::{Affine, Point};

use crate::predict::Ghost;
use crate::predict::context::lay_between;
use crate::predict::texture::Texture;
use crate::stroke::fit::median;
use crate::stroke::{Shape, Stroke};

/// No hop in a chain is this many times the usual one, or that this many times the texture's size.
const LEAP: f64 = 3.5;
/// Four motifs on, a chain has come this many times as far as it usually does in two...
const HEADWAY: f64 = 1.3;
/// ...from at least this share of its motifs.
const QUORUM: f64 = 0.85;
/// A motif at least this straight has ends to aim.
const STRAIGHT: f64 = 0.5;

pub(super) struct Chain<'a>(Vec<(&'a [Stroke], Shape)>);

impl<'a> Chain<'a> {
    /// `None` if the strokes cover an area instead.
    pub(super) fn of(strokes: &'a [Stroke], texture: &Texture) -> Option<Self> {
        let whole = |motif: &'a [Stroke]| (motif, Shape::of(motif.iter().flat_map(Stroke::points)));
        let motifs: Vec<_> = strokes.chunks(texture.models[0].strokes.len()).map(whole).collect();
        let hops = |lag: usize| {
            motifs.windows(lag + 1).map(move |run| run[0].1.centre().distance(run[lag].1.centre()))
        };
        if hops(4).len() == 0 {
            return Some(Self(motifs));
        }
        let (hop, headway) = (median(hops(1)), HEADWAY * median(hops(2)));
        let onward = hops(4).filter(|&far| far > headway).count() as f64;
        let is_chain = hop < LEAP * texture.size.max(texture.spacing)
            && hops(1).all(|own| own < LEAP * hop)
            && onward >= QUORUM * hops(4).len() as f64;
        is_chain.then_some(Self(motifs))
    }

    pub(super) fn lay(&self, density: f64, turn: f64, tidiness: f64) -> Vec<Ghost> {
        let last = self.0.len() - 1;
        let count = (self.0.len() as f64 * density).round().max(1.0) as usize;
        let ghost = |number: usize| {
            // The artist's last motif is at -1.
            let place = ((number + 1) as f64 / density - 1.0).min(last as f64);
            let side = (number % 2).min(last);
            let pairs = ((place - side as f64) / 2.0).round().max(0.0) as usize;
            let own = side + 2 * pairs.min((last - side) / 2);
            let (strokes, shape) = &self.0[own];
            let [start, end] = self.ends_at(own, place, tidiness);
            let (middle, [from, to]) = (start.midpoint(end), shape.ends());
            let moved = if shape.straightness() > STRAIGHT && shape.chord().length() > 0.0 {
                lay_between(shape, [start, end])
            } else {
                Affine::translate(middle - from.midpoint(to))
            };
            let map = moved.then_rotate_about(turn, middle);
            let strokes = strokes.iter().map(|stroke| stroke.transformed(map)).collect();
            Ghost { strokes, place: middle }
        };
        (0..count).map(ghost).collect()
    }

    /// Where the ends of a motif go if it moves along the chain to a `place` near its own.
    fn ends_at(&self, own: usize, place: f64, tidiness: f64) -> [Point; 2] {
        let ends = |number: Option<usize>| Some(self.0.get(number?)?.1.ends());
        let (before, after) = (ends(own.checked_sub(2)), ends(Some(own + 2)));
        let (here, share) = (self.0[own].1.ends(), (place - own as f64) / 2.0);
        [0, 1].map(|end| match (before, after) {
            (Some(before), Some(after)) => {
                let steady = before[end].midpoint(after[end]);
                here[end].lerp(steady, tidiness * 2.0 / 3.0)
                    + (after[end] - before[end]) * share / 2.0
            }
            (Some(before), None) => here[end].lerp(before[end], -share),
            (None, Some(after)) => here[end].lerp(after[end], share),
            (None, None) => here[end],
        })
    }
}
