//! Where the hand is heading as it covers a patch.

use kurbo::{Point, Vec2};

use crate::stroke::Shape;
use crate::stroke::fit::{centroid, mean, median};
use crate::texture::{LATEST, Texture};

/// The drift is that of so many latest motifs: the few, unless the many are this much steadier.
const WINDOWS: [usize; 2] = [8, 20];
const STEADIER: f64 = 1.3;
/// A hop of this many usual ones goes to another part of the patch, and is no part of the drift.
const JUMP: f64 = 2.3;
/// After an accept, the hand is taken to be among this share of what was accepted, the latest.
const FRONT: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Drift {
    pub(super) at: Point,
    /// A unit vector.
    pub(super) way: Vec2,
    /// From 0, for a hand that goes here and there, to 1.
    pub(super) steadiness: f64,
    /// The deviation of the motifs to either side of the way, in pixels.
    pub(super) breadth: f64,
}

impl Drift {
    pub(super) fn of(texture: &Texture) -> Self {
        let centres: Vec<_> = texture.trail.iter().map(Shape::centre).collect();
        let (drawn, accepted) = centres.split_at(centres.len() - texture.accepted);
        if accepted.is_empty() {
            let [short, long] =
                WINDOWS.map(|count| Self::fit(&without_jumps(latest(drawn, count))));
            return if long.steadiness > STEADIER * short.steadiness { long } else { short };
        }
        // Accepted strokes say where the patch has come to. It stays as broad as the artist drew
        // it.
        let all = Self::fit(latest(&centres, LATEST.max(2 * accepted.len())));
        let own = if drawn.is_empty() { all } else { Self::fit(latest(drawn, 2 * LATEST)) };
        let front = latest(accepted, accepted.len().div_ceil(FRONT));
        Self { at: centroid(front.iter().copied()), way: all.way, ..own }
    }

    /// A least-squares line through some centres, against their order.
    fn fit(centres: &[Point]) -> Self {
        let (middle, half) = (centroid(centres.iter().copied()), (centres.len() - 1) as f64 / 2.0);
        let numbered = || {
            (0..).zip(centres).map(|(number, &centre)| (f64::from(number) - half, centre - middle))
        };
        let spread: f64 = numbered().map(|(number, _)| number * number).sum();
        let step =
            numbered().map(|(number, offset)| offset * number).sum::<Vec2>() / spread.max(1e-9);
        let scatter: f64 = numbered().map(|(_, offset)| offset.hypot2()).sum();
        let way = Vec2::from_angle(step.atan2());
        Self {
            at: centres[centres.len() - 1],
            way,
            steadiness: step.hypot2() * spread / scatter.max(f64::MIN_POSITIVE),
            breadth: mean(numbered().map(|(_, offset)| way.cross(offset).powi(2))).sqrt(),
        }
    }
}

fn latest(centres: &[Point], count: usize) -> &[Point] {
    &centres[centres.len().saturating_sub(count)..]
}

/// The centres, with those before each jump moved along with it.
fn without_jumps(centres: &[Point]) -> Vec<Point> {
    let hops = || centres.windows(2).map(|pair| pair[1] - pair[0]);
    let longest = JUMP * median(hops().map(Vec2::length));
    let mut joined = vec![centres[centres.len() - 1]];
    for hop in hops().rev() {
        joined
            .push(joined[joined.len() - 1] - if hop.length() > longest { Vec2::ZERO } else { hop });
    }
    joined.reverse();
    joined
}
