//! The time from pen-up to suggestions, and the memory of a stroke, as the history grows; and
//! the time of a spread and of a tap.
//!
//! The page is covered with the scenes of the tests, side by side, so the last strokes are always
//! among neighbours. `scripts/bench.py` runs this beside Krita.

#![allow(dead_code, reason = "the tests use more of the shared scenes")]

#[path = "../tests/engine/hand.rs"]
mod hand;
#[path = "../tests/engine/judge.rs"]
mod judge;
#[path = "../tests/engine/loose.rs"]
mod loose;
#[path = "../tests/engine/map.rs"]
mod map;
#[path = "../tests/engine/scenes.rs"]
mod scenes;

use std::time::Instant;

use hand::{Hand, Path, circle, curve, hatches, line};
use kurbo::{Affine, Point, Vec2};
use loose::{LooseHand, SLANT, zigzag};
use reprise::{Engine, Marking, Options, Overlap, Spread, Stroke, Target};
use scenes::{Figure, all_moved, branch, disc, ribbon, square, sun};

/// A typical stroke: a fifth of a second of a 200 Hz pen.
const SAMPLES: usize = 40;
const COLUMNS: usize = 60;
/// The same strokes are timed after each history.
const TIMED_PAGES: usize = 3 * SCENES;
const SCENES: usize = 11;
/// Answers with more ghosts than this are whole fills, and are timed apart.
const MANY: usize = 200;

fn page(number: usize, hand: &mut Hand) -> Vec<Path> {
    let whole = |Figure { outlines, repeats }| [outlines, repeats].concat();
    let window = |i: i32| {
        Affine::scale(90.0)
            .then_translate((150.0 * f64::from(i % 6), 200.0 * f64::from(i / 6)).into())
    };
    let paths = match number % SCENES {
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
        6..=9 => loose_page(number % SCENES - 6, hand.between(0.0, 1e6) as u64)
            .iter()
            .map(judge::path_of)
            .collect(),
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

/// Rows that shade a disc, cross-hatching, fur on a bank, or zigzags.
fn loose_page(scene: usize, seed: u64) -> Vec<Stroke> {
    let mut hand = LooseHand::new(seed);
    match scene {
        0 => {
            hand.draw(&circle((500.0, 400.0), 200.0));
            for (y, half) in [(280.0, 110.0), (335.0, 155.0), (390.0, 175.0)] {
                hand.row((500.0 - half, y).into(), 500.0 + half, 99, [9.0, 60.0, SLANT]);
            }
        }
        1 => {
            hand.row((200.0, 400.0).into(), 600.0, 99, [9.0, 110.0, SLANT]);
            hand.row((205.0, 400.0).into(), 600.0, 99, [14.0, 110.0, 1.0]);
        }
        2 => {
            hand.draw(&line((50.0, 480.0), (950.0, 500.0)));
            fur(&mut hand, 120);
        }
        _ => (1..7).for_each(|row| {
            hand.chain((60.0, 100.0 * f64::from(row)).into(), 12, [12.0, 70.0], zigzag);
        }),
    }
    hand.strokes
}

fn fur(hand: &mut LooseHand, count: usize) {
    for place in hand.band(count, 80.0, 220.0) {
        hand.hatch(place + Vec2::new(100.0, 400.0), 30.0, 1.2);
    }
}

fn milliseconds<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let began = Instant::now();
    let result = std::hint::black_box(work());
    (began.elapsed().as_secs_f64() * 1e3, result)
}

/// The median and the 99th percentile.
fn summary(mut times: Vec<f64>) -> String {
    times.sort_by(f64::total_cmp);
    let [median, slow] = [50, 99].map(|percent| times[times.len() * percent / 100]);
    format!("median {median:.2} ms, 99th percentile {slow:.2} ms")
}

/// Spreads the last strokes of `engine`, which begin at `corner`, over bare paper below them.
fn time_spread(name: &str, engine: &Engine, corner: Point, options: &Options) {
    let [x, y] = [corner.x as f32, corner.y as f32 + 800.0];
    let square = |side: f32| {
        let lasso =
            Target::lasso(&[[x, y], [x + side, y], [x + side, y + side], [x, y + side]]).unwrap();
        milliseconds(|| Spread::new(engine, options).unwrap().add(engine, &lasso).unwrap().len())
    };
    let each = 1e6 / square(1e3).1 as f32;
    for wanted in [5_000.0, 50_000.0] {
        let mut runs = [(); 5].map(|()| square((wanted * each).sqrt()));
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        println!("spread, {name}: {} strokes in {:.0} ms", runs[2].1, runs[2].0);
    }

    // A quick sweep with a broad brush: 2,000 px a second, at 200 events a second.
    let mut spread = Spread::new(engine, options).unwrap();
    let event = |number: u16| {
        let far = 10.0 * f32::from(number);
        let mut target =
            Target::path(&[[x + 0.8 * far, y + 900.0 + 400.0 * (far / 500.0).sin(), 300.0]])
                .unwrap();
        target.is_unfinished = true;
        milliseconds(|| spread.add(engine, &target).unwrap()).0
    };
    println!("spread, {name}, a pen event on a path: {}", summary((0..1000).map(event).collect()));
}

/// Suggestions among hatches that are heaped on one small page.
fn time_crowd(count: usize) {
    let (mut engine, mut hand, options) =
        (Engine::new(), LooseHand::new(0), Options::new(800.0, 600.0));
    while hand.strokes.len() < count {
        let (from, angle) = (
            Point::new(hand.hand.between(50.0, 450.0), hand.hand.between(100.0, 500.0)),
            hand.hand.between(0.8, 2.3),
        );
        hand.row(from, 750.0, 25, [9.0, 120.0, angle]);
    }
    let time = |stroke: &Stroke| {
        milliseconds(|| {
            engine.add([stroke.clone()]).unwrap();
            engine.suggest(&options).unwrap()
        })
        .0
    };
    let times: Vec<_> = hand.strokes.iter().map(time).collect();
    println!(
        "{count} heaped hatches: {:.0} ms in all, {}",
        times.iter().sum::<f64>(),
        summary(times)
    );
}

/// Taps on B4 at 600 ppi, which has 10,000 strokes above the shapes.
fn time_taps() {
    let (mut engine, mut hand, options) =
        (Engine::new(), LooseHand::new(0), Options::new(6071.0, 8598.0));
    hand.draw(&circle((500.0, 5000.0), 200.0));
    hand.draw(&circle((3500.0, 6500.0), 1500.0));
    for row in 0..25 {
        hand.row((100.0, 100.0 + 160.0 * f64::from(row)).into(), 6000.0, 400, [14.0, 120.0, SLANT]);
    }
    engine.add(hand.strokes).unwrap();
    for (name, [x, y]) in [("400 px", [500.0, 5000.0]), ("3,000 px", [3500.0, 6500.0])] {
        let tap = || Spread::new(&engine, &options)?.add(&engine, &Target::point(x, y)?);
        let mut runs = [(); 5].map(|()| milliseconds(|| tap().map_or(0, |strokes| strokes.len())));
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        println!("a tap in a circle of {name}: {} strokes in {:.0} ms", runs[2].1, runs[2].0);
    }
}

/// Hatches along a bent band, from six drawn there; and the same under a comb.
fn time_forms() {
    for wanted in [5_000.0_f64, 50_000.0] {
        // The band's area is 0.48 times the square of its radius, and a stroke has 9 x 60 px of it.
        let radius = (wanted * 540.0 / 0.48).sqrt();
        let at = |share: f64, aside: f64| {
            Point::new(0.0, radius) + Vec2::from_angle(1.6 * (share - 0.5)) * (radius + aside)
        };
        let side = |aside: f64| curve(200, |share| at(share, aside * radius));
        let mut paths = vec![side(-0.15), side(0.15)];
        paths.extend([0.0, 1.0].map(|end| line(at(end, -0.15 * radius), at(end, 0.15 * radius))));
        paths.extend((0..6).map(|it| {
            curve(12, |share| at(0.5 + share * 60.0 / 1.6 / radius, 9.0 * f64::from(it)))
        }));
        let (mut engine, options) = (Engine::new(), Options::new(1.3 * radius, 2.0 * radius));
        engine.add(Hand::new(0, 0.5).draw_all(&paths)).unwrap();
        let tap = Target::point(at(0.3, 0.0).x as f32, at(0.3, 0.0).y as f32).unwrap();
        let points: Vec<_> = side(0.0).iter().map(|it| [it.x as f32, it.y as f32]).collect();
        for comb in [None, Marking::path(&points, 10.0).ok()] {
            let lay = || {
                let mut spread = Spread::new(&engine, &options).unwrap();
                if let Some(path) = &comb {
                    spread.comb(path);
                }
                (spread.add(&engine, &tap).unwrap().len(), spread.form().0)
            };
            let mut runs = [(); 5].map(|()| milliseconds(lay));
            runs.sort_by(|a, b| a.0.total_cmp(&b.0));
            let ((time, (count, form)), how) =
                (runs[2], if comb.is_some() { ", combed" } else { "" });
            println!("a tap, {form}{how}: {count} strokes in {time:.0} ms");
        }
    }
}

/// Trees of ten strokes that hide one another, in a lasso and under a sweep.
fn time_symbols() {
    let mut hand = LooseHand::new(0);
    let tick = |it: i32| line((3.0 * f64::from(it) - 14.0, 12.0), (3.0 * f64::from(it) - 9.0, 2.0));
    let tree = |number: u32| map::tree(3 * number).into_iter().chain((0..7).map(tick)).collect();
    map::draw_each(&mut hand, tree, &map::patch((200.0, 200.0), [85.0, 100.0], 5));
    let (engine, options) = (hand.engine(), Options::new(8000.0, 8000.0));
    let hiding = |mut target: Target| {
        target.overlap = Some(Overlap::Hide);
        target
    };
    for side in [1900.0_f32, 5950.0] {
        let lasso = Target::lasso(&[
            [400.0, 400.0],
            [side + 400.0, 400.0],
            [side + 400.0, side + 400.0],
            [400.0, side + 400.0],
        ]);
        let lasso = hiding(lasso.unwrap());
        let run = || {
            milliseconds(|| Spread::new(&engine, &options).unwrap().add(&engine, &lasso).unwrap())
        };
        let (times, mut all): (Vec<_>, Vec<_>) = (0..5).map(|_| run()).unzip();
        let count = all.swap_remove(0).chunk_by(|one, next| one.origin == next.origin).count();
        println!("{count} symbols of ten strokes, hidden lines cut: {}", summary(times));
    }
    for overlap in [Overlap::Hide, Overlap::Apart] {
        let mut spread = Spread::new(&engine, &options).unwrap();
        let event = |step: u16| {
            let mut piece = Target::path(&[[400.0 + 8.0 * f32::from(step), 900.0, 300.0]]).unwrap();
            (piece.overlap, piece.is_unfinished) = (Some(overlap), true);
            milliseconds(|| spread.add(&engine, &piece).unwrap()).0
        };
        println!(
            "a sweep of symbols, {overlap:?}, each event: {}",
            summary((0..800).map(event).collect())
        );
    }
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
        while count < history || pages % SCENES != 0 {
            let paths = page(pages, &mut hand);
            (pages, count) = (pages + 1, count + paths.len());
            engine.add(hand.draw_all(&paths)).unwrap();
        }
        let memory = (resident_bytes() - empty) / count as f64;

        let mut same_hand = Hand::new(1, 1.0);
        let paths: Vec<_> =
            (pages..pages + TIMED_PAGES).flat_map(|number| page(number, &mut same_hand)).collect();
        let time = |stroke: Stroke| {
            milliseconds(|| {
                engine.add([stroke]).unwrap();
                engine.suggest(&options).unwrap().len()
            })
        };
        let answers: Vec<_> = same_hand.draw_all(&paths).into_iter().map(time).collect();
        (pages, count) = (pages + TIMED_PAGES, count + paths.len());
        let [few, many] = [false, true].map(|is_many| {
            summary(
                answers
                    .iter()
                    .filter(|(_, ghosts)| (*ghosts > MANY) == is_many)
                    .map(|answer| answer.0)
                    .collect(),
            )
        });
        println!("engine, {history:>6} strokes, {memory:.0} bytes each");
        println!("  up to {MANY} ghosts: {few}\n  more: {many}");
    }

    for (number, name) in [(1, "rows"), (2, "fur")] {
        let mut loose = LooseHand::new(0);
        if name == "fur" {
            fur(&mut loose, 20);
        } else {
            loose.row((100.0, 400.0).into(), 999.0, 12, [9.0, 60.0, SLANT]);
        }
        let corner = Point::new(20_000.0 * f64::from(number), 800.0 * (pages / COLUMNS + 1) as f64);
        let paths: Vec<_> = loose.strokes.iter().map(judge::path_of).collect();
        engine.add(hand.draw_all(&all_moved(&paths, Affine::translate(corner.to_vec2())))).unwrap();
        time_spread(name, &engine, corner, &options);
    }
    [200, 2000].into_iter().for_each(time_crowd);
    time_taps();
    time_forms();
    time_symbols();
}
