//! The things in a photo that marks and taps are on, as regions.

use kurbo::Point;

use super::cut::{Guesses, Shared};
use super::reference::Reference;
use crate::raster::Region;

/// So many tapped things are remembered, at about a megabyte each.
const REMEMBERED: usize = 48;

/// A numbered guess of what `marks` are on, and how many there are.
pub(super) fn guessed(
    reference: &Reference,
    marks: &[Point],
    shared: Shared,
    number: usize,
) -> (Region, usize) {
    let guesses = Guesses::new(reference, marks, shared);
    let mut region = Region::of_cells(guesses.cells(number), reference.photo.cell);
    region.fill_specks();
    (region, guesses.count())
}

/// The thing that a tap is on. Each fill repeats all earlier taps, so the answers are kept.
pub(super) fn tapped(reference: &Reference, tap: &[Point]) -> Region {
    // The lock is not held meanwhile: the cut runs on a pool whose threads may ask too.
    let known = || reference.tapped.lock();
    if let Some((_, thing)) = known().iter().find(|(earlier, _)| earlier == tap) {
        return thing.clone();
    }
    let shared = Shared { color: true, segment: Some(reference.segment(tap[0])) };
    let (thing, _) = guessed(reference, tap, shared, 0);
    let mut known = known();
    known.push_front((tap.to_vec(), thing.clone()));
    known.truncate(REMEMBERED);
    thing
}
