//! The paper's exhaustive search, to measure ours against.

use std::time::{Duration, Instant};

use kurbo::Point;

use super::course::Course;
use super::texture::{Energy, Pick, Transfer};
use super::{InkSet, InkStyle};
use crate::stroke::Stroke;

/// The time and the total energy of our search, and then of the exhaustive one.
#[doc(hidden)]
#[allow(unreachable_pub, reason = "only the `peers` feature exports it")]
pub fn race(
    set: &InkSet,
    path: &Stroke,
    style: &InkStyle,
    has_photo: bool,
) -> [(Duration, f64); 2] {
    let piece = set.piece_for(path, style).expect("the set has a stroke");
    let stripes = |point: Point| (0.5 + 0.4 * (point.x / 40.0).sin()) as f32;
    let transfer =
        Transfer::new(&piece, &Course::of(path, &piece, style), has_photo.then_some(&stripes));
    let (width, height) = (transfer.source.width, transfer.source.height);
    let everywhere = |energy: &Energy<'_>| {
        let picks = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        picks.fold((f32::INFINITY, (0, 0)), |best: (f32, Pick), pick| match energy.of(pick) {
            less if less < best.0 => (less, pick),
            _ => best,
        })
    };
    let time = |search: &dyn Fn() -> f64| {
        let began = Instant::now();
        let energy = search();
        (began.elapsed(), energy)
    };
    [time(&|| transfer.pick_all(Energy::search).1), time(&|| transfer.pick_all(everywhere).1)]
}

#[test]
fn the_search_comes_within_five_percent_of_the_exhaustive_energy() {
    use crate::Sample;

    let path = Stroke::new(vec![Sample::at(0.0, 0.0), Sample::at(420.0, 30.0)]);
    for (choice, has_photo) in [(1, false), (3, false), (3, true)] {
        let style = InkStyle { width: 0.35, choice: Some(choice), ..InkStyle::new(500.0, 500.0) };
        let [(_, ours), (_, least)] = race(&InkSet::starter(), &path, &style, has_photo);
        assert!(least > 0.0 && ours < 1.05 * least, "{ours} {least}");
    }
}
