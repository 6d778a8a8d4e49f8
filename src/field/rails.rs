//! The chart of motifs that follow one another along a line: rays, leaves, a row of hatches.
//!
//! Their fan or curve is in no texture. But their two ends run along two rails, and a new motif can
//! go anywhere between. Each motif has the rails of those two before and after it, which keeps leaves
//! to their own sides of a branch.

use kurbo::Point;

use crate::stroke::Shape;
use crate::stroke::fit::median;

/// No hop along the line is this many times the usual one, or that this many times a motif's room.
const LEAP: f64 = 3.5;
/// Four motifs on, the line has come this many times as far as it usually does in two...
const HEADWAY: f64 = 1.3;
/// ...from at least this share of its motifs.
const QUORUM: f64 = 0.85;

/// The ends of each motif.
pub(crate) struct Rails(Vec<[Point; 2]>);

impl Rails {
    /// For motifs that have about so much `room`, in pixels. `None` if they cover an area instead.
    pub(crate) fn through(shapes: &[Shape], room: f64) -> Option<Self> {
        let hops = |lag: usize| {
            shapes.windows(lag + 1).map(move |run| run[0].centre().distance(run[lag].centre()))
        };
        let (hop, headway) = (median(hops(1)), HEADWAY * median(hops(2)));
        let onward = hops(4).filter(|&far| far > headway).count() as f64;
        let is_line = hop < LEAP * room
            && hops(1).all(|own| own < LEAP * hop)
            && onward >= QUORUM * hops(4).len() as f64;
        (is_line || hops(4).len() == 0).then(|| Self(shapes.iter().map(Shape::ends).collect()))
    }

    /// Where the ends of a numbered motif go if it moves to a `column` near its own. The `tidiness`,
    /// from 0 to 1, draws them into line.
    pub(crate) fn ends_at(&self, own: usize, column: f64, tidiness: f64) -> [Point; 2] {
        let (before, after) = (own.checked_sub(2).map(|it| self.0[it]), self.0.get(own + 2));
        let (here, share) = (self.0[own], (column - own as f64) / 2.0);
        [0, 1].map(|end| match (before, after) {
            (Some(before), Some(after)) => {
                here[end].lerp(before[end].midpoint(after[end]), tidiness * 2.0 / 3.0)
                    + (after[end] - before[end]) * share / 2.0
            }
            (Some(before), None) => here[end].lerp(before[end], -share),
            (None, Some(after)) => here[end].lerp(after[end], share),
            (None, None) => here[end],
        })
    }
}
