//! Picks the lifted stroke whose middle line is most like a path (equations B1 to B3).

use kurbo::Point;

use super::piece::Piece;
use super::sections::length;
use crate::stroke::fit::mean;
use crate::stroke::polyline::unit;

/// What reversing a stroke costs. Its head should be where the brush came down, so a reversed one
/// wins only if it is nearer by a twentieth of the chord all along.
const REVERSAL: f64 = 0.0025;

/// The best of the pieces' four forms each, for a path of as many points as their spines.
pub(super) fn choose<'a>(pieces: impl Iterator<Item = &'a Piece>, path: &[Point]) -> Option<Piece> {
    let wanted = displacements(path);
    let forms = pieces.flat_map(|piece| {
        let own = displacements(&piece.spine);
        [(false, false), (false, true), (true, false), (true, true)].map(
            |(is_reversed, is_mirrored)| {
                // Reversing exchanges the sides, as mirroring does.
                let sign = if is_reversed == is_mirrored { 1.0 } else { -1.0 };
                let own = |i: usize| sign * own[if is_reversed { own.len() - 1 - i } else { i }];
                let energy =
                    mean(wanted.iter().enumerate().map(|(i, wanted)| (own(i) - wanted).powi(2)));
                (energy + REVERSAL * f64::from(is_reversed), piece, is_reversed, is_mirrored)
            },
        )
    });
    let (_, piece, is_reversed, is_mirrored) = forms.min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(piece.flipped(is_reversed, is_mirrored))
}

/// How far each point is to the right of the chord, in chords. A loop has next to no chord, so a
/// third of the length is the least.
fn displacements(path: &[Point]) -> Vec<f64> {
    let chord = path[path.len() - 1] - path[0];
    let size = chord.length().max(length(path) / 3.0);
    path.iter().map(|&point| unit(chord).cross(point - path[0]) / size).collect()
}
