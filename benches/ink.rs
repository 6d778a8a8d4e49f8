//! The speed of an ink stroke, beside the paper's exhaustive search.

use std::time::Instant;

use reprise::{InkSet, InkStyle, Sample, Stroke, Task, race};

/// The starter set's bamboo leaf is 360 x 46 px.
const LEAF: usize = 0;

fn path(length: f32) -> Stroke {
    let sample = |step: u8| {
        let share = f32::from(step) / 40.0;
        Sample::at(200.0 + length * share, 300.0 + 0.3 * length * share * (1.0 - share))
    };
    Stroke::new((0..=40).map(sample).collect())
}

fn style(width: f64) -> InkStyle {
    let mut style = InkStyle::new(8000.0, 2000.0);
    (style.choice, style.width) = (Some(LEAF), width);
    style
}

fn milliseconds(set: &InkSet, path: &Stroke, style: &InkStyle) -> f64 {
    let once = |_| {
        let began = Instant::now();
        set.paint(std::slice::from_ref(path), style, None, &Task::new()).expect("a fair path");
        1e3 * began.elapsed().as_secs_f64()
    };
    let mut times: Vec<_> = (0..9).map(once).collect();
    times.sort_by(f64::total_cmp);
    times[4]
}

fn main() {
    let set = InkSet::starter();
    for has_photo in [false, true] {
        let [(ours, energy), (theirs, least)] = race(&set, &path(400.0), &style(1.03), has_photo);
        println!(
            "400 x 50 px, photo {has_photo}: search {ours:.1?}, exhaustive {theirs:.1?}, energy {:+.1}%",
            100.0 * (energy / least - 1.0)
        );
    }
    for length in [700.0, 7000.0] {
        let mut brush = style(1.0);
        brush.uses_size = true;
        let mut path = path(length);
        path.size = 50.0;
        let [natural, sized] = [style(1.0), brush].map(|style| milliseconds(&set, &path, &style));
        println!("{length} px long: {natural:.1} ms, or {sized:.1} ms with a brush of 50 px");
    }
    for times in [1.0_f32, 2.0, 4.0] {
        let whole =
            milliseconds(&set, &path(400.0 * times), &style(1.03 * f64::from(times).sqrt()));
        println!("{} x {} px, whole stroke: {whole:.1} ms", 400.0 * times, 50.0 * times);
    }
}
