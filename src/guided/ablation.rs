//! Each term of the energy earns its place, as in the paper's figure 11.

use kurbo::{Point, Vec2};

use super::{Edit, FillInputs, Guidance, Reference, Terms, fill};
use crate::history::History;
use crate::stroke::fit::{deviation, mean};
use crate::{Color, Picture, Sample, Stroke, Task};

const DARK: Color = Color::new(40, 40, 40);
const LIGHT: Color = Color::new(220, 220, 220);

fn color_at(x: f32) -> Color {
    if x < 200.0 { DARK } else { LIGHT }
}

/// Fills a photo that is half dark and half light, from stipples in the colour of each half.
fn stipple(terms: Terms) -> Vec<Stroke> {
    let pixel = |number: u32| [color_at((number % 400) as f32).red; 4];
    let mut pixels: Vec<_> = (0..400 * 300).flat_map(pixel).collect();
    pixels.iter_mut().skip(3).step_by(4).for_each(|alpha| *alpha = u8::MAX);
    let (photo, task) = (Picture::new(pixels, 400, 300).unwrap(), Task::new());
    let mut history = History::default();
    for seed in (0..24).map(f64::from) {
        let at =
            Point::new(200.0, 150.0) + Vec2::from_angle(2.4 * seed) * 6.0 * (seed + 0.5).sqrt();
        let sample = Sample::at(0.0, 0.0).moved_to(at);
        history.add(vec![Stroke { color: color_at(sample.x), ..Stroke::new(vec![sample]) }]);
    }
    let inputs = FillInputs {
        history: history.now(),
        reference: &Reference::new(Some(&photo), None, [400.0, 300.0], &task).unwrap(),
        selection: None,
        guidance: &Guidance {
            edits: vec![Edit::Selection],
            lightness: Some(0.0),
            ..Guidance::default()
        },
        task: &task,
        seed: 0,
        eagerness: 0.0,
    };
    fill(&history.now().marks().collect::<Vec<_>>(), &inputs, terms).unwrap().strokes
}

#[test]
fn the_correction_term_evens_out_voids_and_clumps() {
    // How much the ink varies from one soft window, about as wide as a gap, to another.
    let blotchiness = |terms| {
        let strokes = stipple(terms);
        let ink = |probe: Point| {
            strokes
                .iter()
                .map(|stroke| (-stroke.samples[0].point().distance_squared(probe) / 100.0).exp())
                .sum()
        };
        let probes = (0..1000)
            .map(|i| Point::new(30.0 + 3.4 * f64::from(i % 100), 30.0 + 8.0 * f64::from(i / 100)));
        deviation(probes.map(ink))
    };
    let (with, without) =
        (blotchiness(Terms::ALL), blotchiness(Terms { correction: false, ..Terms::ALL }));
    assert!(with < 0.6 * without, "{with} against {without}");
}

#[test]
fn the_image_term_puts_each_kind_of_mark_on_its_own_ground() {
    let fit = |terms| {
        mean(
            stipple(terms)
                .iter()
                .map(|stroke| f64::from(stroke.color == color_at(stroke.samples[0].x))),
        )
    };
    let (with, without) = (fit(Terms::ALL), fit(Terms { image: false, ..Terms::ALL }));
    assert!(with > 0.97 && without < 0.65, "{with} against {without}");
}
