//! The time from pen-up to suggestions, and the memory of a stroke, as the history grows.
//!
//! The page is covered with the scenes of the tests, side by side, so the last strokes are always
//! among neighbours. `scripts/bench.py` runs this beside Krita.

#![allow(dead_code, reason = "the tests use more of the shared scenes")]

#[path = "../tests/engine/hand.rs"]
mod hand;
#[path = "../tests/engine/judge.rs"]
mod judge;
#[path = "../tests/engine/scenes.rs"]
mod scenes;

use std::time::Instant;

use hand::{Hand, Path, circle, curve, hatches, line};
use kurbo::{Affine, Point, Vec2};
use reprise::{Engine, Options, Stroke};
use scenes::{Figure, all_moved, branch, disc, ribbon, square, sun};

/// A typical stroke: a fifth of a second of a 200 Hz pen.
const SAMPLES: usize = 40;
const COLUMNS: usize = 60;
/// The same strokes are timed after each history.
const TIMED_PAGES: usize = 21;

fn page(number: usize, hand: &mut Hand) -> Vec<Path> {
    let whole = |Figure { outlines, repeats }| [outlines, repeats].concat();
    let window = |i: i32| {
        Affine::scale(90.0)
            .then_translate((150.0 * f64::from(i % 6), 200.0 * f64::from(i / 6)).into())
    };
    let paths = match number % 7 {
        0 => hatches(40),
        1 => whole(disc((500.0, 400.0), 300.0, 14.0, 0.6)),
        2 => whole(branch((100.0, 400.0), 0.7, true)),
        3 => whole(ribbon()),
        4 => whole(sun(24)),
        5 => {
            let bars = [line((0.5, 0.0), (0.5, 1.0)), line((0.0, 0.4), (1.0, 0.4))];
            (0..12)
                .flat_map(|i| all_moved(&square(), window(i)))
                .chain(all_moved(&bars, window(0)))
                .collect()
        }
        _ => {
            let dot = |i| {
                Point::new(400.0, 400.0)
                    + Vec2::from_angle(2.4 * f64::from(i)) * 12.0 * f64::from(i).sqrt()
            };
            let dashes =
                (0..30).map(|i| line(dot(i), dot(i) + Vec2::new(4.0, hand.between(4.0, 7.0))));
            [circle((500.0, 400.0), 300.0)].into_iter().chain(dashes).collect()
        }
    };
    let corner = Vec2::new(1000.0 * (number % COLUMNS) as f64, 800.0 * (number / COLUMNS) as f64);
    let dense = |path: &Path| {
        if let [from, .., to] = path[..]
            && path.len() == 12
        {
            curve(SAMPLES, |t| from.lerp(to, t))
        } else {
            path.clone()
        }
    };
    all_moved(&paths.iter().map(dense).collect::<Vec<_>>(), Affine::translate(corner))
}

fn resident_bytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status
        .lines()
        .find_map(|line| line.strip_prefix("VmRSS:")?.trim_end_matches("kB").trim().parse().ok());
    1024.0 * kilobytes.unwrap_or(f64::NAN)
}

fn main() {
    let options = Options::new(1000.0 * COLUMNS as f64, 1000.0 * COLUMNS as f64);
    let (mut engine, mut hand) = (Engine::new(), Hand::new(0, 1.0));
    let (mut pages, mut count, empty) = (0, 0, resident_bytes());
    for history in [1_000, 10_000, 100_000] {
        while count < history || pages % 7 != 0 {
            let paths = page(pages, &mut hand);
            (pages, count) = (pages + 1, count + paths.len());
            engine.add(hand.draw_all(&paths)).unwrap();
        }
        let memory = (resident_bytes() - empty) / count as f64;

        let mut same_hand = Hand::new(1, 1.0);
        let paths: Vec<_> =
            (pages..pages + TIMED_PAGES).flat_map(|number| page(number, &mut same_hand)).collect();
        let time = |stroke: Stroke| {
            let began = Instant::now();
            engine.add([stroke]).unwrap();
            std::hint::black_box(engine.suggest(&options).unwrap());
            began.elapsed().as_secs_f64() * 1e3
        };
        let mut times: Vec<_> = same_hand.draw_all(&paths).into_iter().map(time).collect();
        times.sort_by(f64::total_cmp);
        (pages, count) = (pages + TIMED_PAGES, count + paths.len());
        let [median, slow] = [50, 99].map(|percent| times[times.len() * percent / 100]);
        println!(
            "engine, {history:>6} strokes: median {median:.2} ms, 99th percentile {slow:.2} ms, {memory:.0} bytes a stroke"
        );
    }
}
