//! Awkward but valid input gives valid strokes, and no panic.

use kurbo::Point;
use reprise::{Engine, Error, Marking, Mask, Options, Sample, Shade, Spread, Stroke, Target};

use crate::hand::Hand;
use crate::judge::options;

/// Strokes on a coarse grid, so that they often coincide, line up or have no length.
fn awkward_stroke(hand: &mut Hand, unit: f64, previous: Option<&Stroke>) -> Stroke {
    let mut step = |range: f64| (hand.between(-range, range).round() * unit) as f32;
    let (x, y, kind) = (step(2.0), step(2.0), step(3.0) / unit as f32);
    let mut stroke = match previous {
        Some(previous) if kind > -1.5 => {
            let mut copy = previous.clone();
            let shift = if kind > 0.5 { (unit as f32, 0.0) } else { (x, y) };
            copy.samples.iter_mut().for_each(|at| (at.x, at.y) = (at.x + shift.0, at.y + shift.1));
            copy
        }
        _ => Stroke::new(
            (0..=step(7.0).abs() as usize % 7).map(|_| Sample::at(step(9.0), step(9.0))).collect(),
        ),
    };
    stroke.size = (unit / 20.0) as f32;
    stroke
}

/// A gesture may miss, but is refused for no other cause.
#[track_caller]
fn or_none(answer: Result<Vec<Stroke>, Error>) -> Vec<Stroke> {
    const MISSES: [&str; 6] =
        ["no stroke", "no room", "no inside", "no outline", "outside the canvas", "would take"];
    answer.unwrap_or_else(|error| {
        assert!(MISSES.iter().any(|miss| error.to_string().contains(miss)), "{error}");
        Vec::new()
    })
}

#[test]
fn degenerate_drawings_are_survived() {
    let (mut suggested, mut spread_count) = (0, 0);
    for seed in 0..150 {
        let mut hand = Hand::new(seed, 0.0);
        let unit = [1e-4, 1.0, 21.0, 9000.0][seed as usize % 4];
        let mut options = options();
        (options.width, options.height, options.eagerness) = (100.0 * unit, 100.0 * unit, 1.0);
        let (mut engine, mut previous) = (Engine::new(), None);
        let noise: Vec<_> =
            (0..900).map(|_| u8::from(hand.between(0.0, 1.0) > 0.2) * 255).collect();
        let mask = Mask::new(&noise, 30, 30).unwrap().covering(30.0 * unit, 30.0 * unit).unwrap();
        engine.set_selection((seed % 5 == 0).then_some(&mask));
        engine.set_line_art((seed % 7 == 0).then_some(&mask));
        for _ in 0..40 {
            let stroke = awkward_stroke(&mut hand, unit, previous.as_ref());
            engine.add([stroke.clone()]).unwrap();
            previous = Some(stroke);
            let ghosts = engine.suggest(&options).unwrap();
            suggested += ghosts.len();
            Engine::new().add(ghosts).unwrap();
        }
        Engine::new().add(engine.guesses(&options).unwrap().concat()).unwrap();
        for count in 1..6 {
            let mut points = || -> Vec<_> {
                let point = |_| {
                    Point::new(hand.between(-9.0, 30.0).round(), hand.between(-9.0, 9.0).round())
                };
                (0..count)
                    .map(point)
                    .map(|at| [(at.x * unit) as f32, (at.y * unit) as f32])
                    .collect()
            };
            let markings = [
                Marking::path(&points(), 4.0 * unit as f32).unwrap(),
                Marking::region(&points()).unwrap(),
            ];
            let dabs: Vec<_> =
                points().iter().map(|&[x, y]| [x, y, y.abs() + unit as f32]).collect();
            let targets = [
                Target::lasso(&points()),
                Target::path(&dabs),
                Target::point(dabs[0][0], dabs[0][1]),
            ];
            if let Ok(mut spread) = Spread::new(&engine, &options) {
                for ghosts in targets
                    .map(|target| or_none(target.and_then(|target| spread.add(&engine, &target))))
                {
                    spread_count += ghosts.len();
                    Engine::new().add(ghosts).unwrap();
                }
            }
            for (source, target) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let cloned = engine.clone_strokes(&markings[source], &markings[target], &options);
                Engine::new().add(or_none(cloned)).unwrap();
            }
        }
    }
    assert!(suggested > 1000 && spread_count > 1000);
}

#[test]
fn degenerate_textures_are_shaded_or_refused() {
    let mut shaded = 0;
    for seed in 0..60 {
        let (mut hand, unit) =
            (Hand::new(seed, 1.0), [1e-4, 1.0, 8.0, 60.0, 9e3][seed as usize % 5]);
        let side = (30.0 * unit) as f32;
        let mut engine = Engine::new();
        let mut previous = None;
        for _ in 0..12 {
            previous = Some(awkward_stroke(&mut hand, unit, previous.as_ref()));
            engine.add(previous.clone()).unwrap();
        }
        let Ok(mut spread) = Spread::new(&engine, &Options::new(side.into(), side.into())) else {
            continue;
        };
        let mut shade = Shade::default();
        (shade.light, shade.indication) = (Some(seed as f64), hand.between(0.0, 0.5));
        shade.widths =
            [vec![], vec![0.0, 0.0], vec![1e-6, 1e-6], vec![0.0, 1e6]][seed as usize % 4].clone();
        spread.shade(shade).unwrap();
        let targets = [
            Target::lasso(&[[0.0, 0.0], [side / 4.0, 0.0], [side / 4.0, side / 3.0]]),
            Target::lasso(&[[0.0, 0.0], [side, side], [side, 0.999 * side]]),
            Target::shaded_path(&[
                [-side, side / 2.0, 0.01, 4.0],
                [side / 2.0, side / 2.0, side / 9.0, 0.0],
            ]),
            Target::point(side / 2.0, side / 2.0),
        ];
        for ghosts in targets.map(|target| or_none(spread.add(&engine, &target.unwrap()))) {
            shaded += ghosts.len();
            Engine::new().add(ghosts).unwrap();
        }
    }
    assert!(shaded > 1000);
}
