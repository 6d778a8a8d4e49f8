//! Measures calibrated lines against real graphite that the profile has not seen.

use std::path::Path;

use super::calibrate::Specimen;
use super::profile::Pencil;
use super::{PencilStyle, Sketch, texture};
use crate::stroke::fit::mean;
use crate::svg::MM_PER_INCH;
use crate::{Drawing, Picture, Sample, Stroke, Task};

const SCAN: &str = "../shared/data/pencil/noteshrink_mechanical_and_dull_pencil.jpg";
const DPI: f64 = 300.0;

/// The earth mover's distance between the histograms, in levels, and the log of the contrasts'
/// ratio.
fn distances(one: &Specimen, other: &Specimen) -> [f64; 2] {
    let [one, other] = [one, other].map(|each| Pencil::measure("", 1.0, 0.0, &each.strips));
    let below = |pencil: &Pencil, level: usize| {
        f64::from(pencil.whole[..level].iter().sum::<u32>())
            / f64::from(pencil.whole.iter().sum::<u32>())
    };
    let moved = (0..one.whole.len()).map(|level| (below(&one, level) - below(&other, level)).abs());
    [moved.sum(), (one.contrast() / other.contrast()).ln().abs()]
}

/// Lines of 8 mm at many angles, about as long as the scan's, and measured as it is.
fn redrawn(pencil: &Pencil, corrects: bool) -> Specimen {
    let mut drawing = Drawing::new(1200.0, 1200.0);
    drawing.strokes.extend((0..100_u8).map(|number| {
        let (x, y) = (60.0 + 120.0 * f32::from(number % 10), 60.0 + 120.0 * f32::from(number / 10));
        let (sin, cos) = f32::from(number).sin_cos();
        let ends = [-48.0, 48.0].map(|reach| Sample::at(x + reach * cos, y + reach * sin));
        Stroke { size: 4.13, ..Stroke::new(ends.into()) }
    }));
    let style = PencilStyle { dpi: DPI, ..PencilStyle::default() };
    let strip = || texture::synthesize(pencil, pencil.lanes, 1, corrects);
    let sketch = Sketch::from_strokes(&drawing, DPI).unwrap();
    Specimen::find(&sketch.draw_with(pencil, strip, &style, &Task::new()).unwrap(), &Task::new())
        .unwrap()
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared")]
fn a_calibrated_pencil_is_as_like_the_real_one_as_that_is_like_itself() {
    let scan = std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(SCAN)).unwrap();
    let scan = Picture::decode(&scan).unwrap();
    let crop =
        |x, y, width| Picture(image::imageops::crop_imm(&scan.0, x, y, width, 130).to_image());
    let mut trials = Vec::new();
    for (top, cut, end) in [(70, 600, 900), (255, 520, 800)] {
        let halves = [crop(250, top, cut - 250), crop(cut, top, end - cut)];
        for (seen, unseen) in [(&halves[0], &halves[1]), (&halves[1], &halves[0])] {
            let [real, other] =
                [seen, unseen].map(|half| Specimen::find(half, &Task::new()).unwrap());
            let (between, width) = (distances(&real, &other), real.width * MM_PER_INCH / DPI);
            let pencil = real.into_pencil("half", width);
            let [ours, plain] =
                [true, false].map(|corrects| distances(&redrawn(&pencil, corrects), &other));
            trials.push([between, ours, plain]);
        }
    }
    let [between, ours, plain] =
        [0, 1, 2].map(|i| [0, 1].map(|kind| mean(trials.iter().map(|trial| trial[i][kind]))));
    println!(
        "histogram and contrast: halves {between:.3?}, ours {ours:.3?}, uncorrected {plain:.3?}"
    );
    assert!(ours[0] < 1.3 * between[0] && ours[1] < 1.3 * between[1]);
    assert!(ours[1] < plain[1] / 2.0);
}
