//! Borders and echoes along a line.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Point, Rect, Vec2};
use reprise::{Engine, Mask, Spread, Stroke, Target, TextureSet};

use crate::hand::{Path, circle, curve, exactly, line, moved};
use crate::judge::{distance_to, engine_with, options, path_of};
use crate::loose::{LooseHand, for_most_hands, within};
use crate::map::{oval, through};
use crate::scenes::scanned;

const FRAME: Rect = Rect::new(150.0, 250.0, 850.0, 700.0);

/// Four strokes, which overshoot or fall short.
fn draw_frame(hand: &mut LooseHand) {
    let Rect { x0, y0, x1, y1 } = FRAME;
    let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)].map(Point::from);
    for side in corners.windows(2) {
        let way = (side[1] - side[0]).normalize();
        let [before, after] = [0; 2].map(|_| way * hand.hand.between(-4.0, 10.0));
        hand.draw(&line(side[0] - before, side[1] + after));
    }
}

fn frame(inset: f64) -> Path {
    let Rect { x0, y0, x1, y1 } = FRAME.inset(-inset);
    through(&[(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)])
}

fn river() -> Path {
    curve(200, |t| Point::new(60.0 + 880.0 * t, 450.0 + 130.0 * (7.0 * t).sin()))
}

/// To the left of a part of a path.
fn beside(path: &Path, part: std::ops::Range<usize>, distance: f64) -> Path {
    part.map(|it| path[it] - (path[it + 1] - path[it - 1]).normalize().turn_90() * distance)
        .collect()
}

fn key(repeats: u32, corner: Point) -> Path {
    let repeat = [(0, 4), (0, 0), (4, 0), (4, 3), (2, 3), (2, 2), (3, 2), (3, 1), (1, 1), (1, 4)];
    let knots =
        (0..repeats).flat_map(|it| repeat.map(|(x, y)| (5 * it + x, y))).chain([(5 * repeats, 4)]);
    let knots: Vec<_> = knots
        .map(|(x, y)| (corner.x + 9.0 * f64::from(x), corner.y + 9.0 * f64::from(y)))
        .collect();
    through(&knots)
}

fn draw_row(hand: &mut LooseHand, motif: &[Path], step: f64) {
    for number in 0..5 {
        let place = Affine::translate((100.0 + step * f64::from(number), 80.0));
        for path in motif {
            hand.draw(&moved(path, place));
        }
    }
}

fn along(engine: &Engine, point: Point) -> Vec<Stroke> {
    let target = Target::along(&[[point.x as f32, point.y as f32]]).unwrap();
    Spread::new(engine, &options()).and_then(|mut it| it.add(engine, &target)).unwrap_or_default()
}

fn distance(strokes: &[Stroke], point: Point) -> f64 {
    strokes.iter().map(|it| distance_to(&path_of(it), point)).fold(f64::MAX, f64::min)
}

/// From a path to the ink, at worst.
fn widest_gap(strokes: &[Stroke], path: &Path) -> f64 {
    let points = path.windows(2).flat_map(|it| [it[0], it[0].midpoint(it[1])]);
    points.map(|point| distance(strokes, point)).fold(0.0, f64::max)
}

/// From the ink to a path, at worst.
fn stray(strokes: &[Stroke], path: &Path) -> f64 {
    strokes.iter().flat_map(path_of).map(|it| distance_to(path, it)).fold(0.0, f64::max)
}

/// How many ends of strokes have no other stroke within some `reach`.
fn loose_ends(strokes: &[Stroke], reach: f64) -> f64 {
    let ends = |(number, own): (usize, &Stroke)| {
        let (path, others) = (path_of(own), [&strokes[..number], &strokes[number + 1..]]);
        let is_open = path[0].distance(path[path.len() - 1]) > 5.0;
        let is_loose =
            move |end: &Point| is_open && others.iter().all(|it| distance(it, *end) > reach);
        [path[0], path[path.len() - 1]].into_iter().filter(is_loose).count()
    };
    strokes.iter().enumerate().map(ends).sum::<usize>() as f64
}

#[test]
fn one_unbroken_key_goes_all_round_a_frame_of_loose_strokes() {
    for is_frame_first in [true, false] {
        for_most_hands(|hand| {
            if is_frame_first {
                draw_frame(hand);
            }
            hand.draw(&key(4, (100.0, 60.0).into()));
            if !is_frame_first {
                draw_frame(hand);
            }
            let ghosts = along(&hand.engine(), (500.0, 252.0).into());
            let verdict = within("the widest gap", widest_gap(&ghosts, &frame(0.0)), 0.0..=12.0)
                .and(within("the stray", stray(&ghosts, &frame(0.0)), 0.0..=32.0))
                .and(within("the loose ends", loose_ends(&ghosts, 4.5), 0.0..=4.0));
            (ghosts, verdict)
        });
    }
}

#[test]
fn a_key_that_was_begun_inside_a_frame_goes_on_at_its_distance() {
    for_most_hands(|hand| {
        draw_frame(hand);
        hand.draw(&key(4, (300.0, 262.0).into()));
        let ghosts = along(&hand.engine(), (850.0, 400.0).into());
        let all = [&ghosts[..], &hand.strokes[4..]].concat();
        let over = ghosts
            .iter()
            .flat_map(path_of)
            .filter(|it| (310.0..470.0).contains(&it.x) && it.y < 400.0);
        let verdict = within("the widest gap", widest_gap(&all, &frame(30.0)), 0.0..=14.0)
            .and(within("the stray", stray(&ghosts, &frame(30.0)), 0.0..=32.0))
            .and(within("the ink on the artist's", over.count() as f64, 0.0..=0.0));
        (ghosts, verdict)
    });
}

#[test]
fn scallops_and_a_chain_stay_joined_and_close_with_no_seam() {
    let scallop = vec![curve(20, |t| Point::new(-20.0 * (PI * t).cos(), 18.0 * (PI * t).sin()))];
    let link = vec![oval([19.0, 11.0], 0.0), line((11.0, 0.0), (41.0, 0.0))];
    for (motif, step, reach) in [(scallop, 40.0, 1.0), (link, 52.0, 12.0)] {
        for is_round in [true, false] {
            for_most_hands(|hand| {
                if is_round {
                    hand.draw(&circle((500.0, 470.0), 220.0));
                } else {
                    draw_frame(hand);
                }
                draw_row(hand, &motif, step);
                let ghosts = along(&hand.engine(), (500.0, 251.0).into());
                let length = if is_round { TAU * 220.0 } else { 2300.0 };
                let repeats = (ghosts.len() / motif.len()) as f64;
                let verdict = within("the repeats", repeats * step / length, 0.9..=1.1)
                    .and(within("the loose ends", loose_ends(&ghosts, reach), 0.0..=0.0));
                (ghosts, verdict)
            });
        }
    }
}

#[test]
fn a_rope_runs_along_a_line_that_is_only_pixels() {
    let picture = scanned(&[exactly(&frame(0.0))]);
    let mut engine = Engine::new();
    engine.set_line_art(Some(&Mask::new(&picture, 1000, 800).unwrap()));
    let mut rope = Spread::of(&TextureSet::starter(), 12, 1.0, &options()).unwrap();
    let ghosts = rope.add(&engine, &Target::along(&[[152.0, 400.0]]).unwrap()).unwrap();
    assert!((100..=112).contains(&ghosts.len()), "{}", ghosts.len());
    assert!(stray(&ghosts, &frame(0.0)) < 32.0 && widest_gap(&ghosts, &frame(0.0)) < 14.0);
    assert!(loose_ends(&ghosts, 8.0) < 1.0);
}

#[test]
fn a_line_in_pixels_ends_where_it_would_turn_off_among_others() {
    let stem = line(Point::new(100.0, 600.0), Point::new(500.0, 600.0));
    let bow =
        curve(60, |t| Point::new(500.0, 520.0) + Vec2::from_angle(TAU / 4.0 - 3.0 * t) * 80.0);
    let hair = (0..14).map(|it| {
        let x = 490.0 + 9.0 * f64::from(it);
        exactly(&line(Point::new(x, 420.0), Point::new(x - 20.0, 620.0)))
    });
    let picture = scanned(
        &[exactly(&[stem.clone(), bow].concat())].into_iter().chain(hair).collect::<Vec<_>>(),
    );
    let mut engine = Engine::new();
    engine.set_line_art(Some(&Mask::new(&picture, 1000, 800).unwrap()));
    let mut rope = Spread::of(&TextureSet::starter(), 12, 1.0, &options()).unwrap();
    let ghosts = rope.add(&engine, &Target::along(&[[200.0, 600.0]]).unwrap()).unwrap();
    assert!(stray(&ghosts, &stem) < 90.0 && distance(&ghosts, (420.0, 600.0).into()) < 14.0);
}

#[test]
fn waves_keep_off_echoes_that_were_accepted() {
    let mut hand = LooseHand::new(3);
    let coast = curve(200, |t| Point::new(500.0, 400.0) + Vec2::from_angle(TAU * t) * 150.0);
    hand.draw(&coast);
    for it in [30.0, 70.0] {
        hand.draw(&beside(&coast, 100..135, it));
    }
    let echoes = along(&hand.engine(), coast[50]);
    let engine = engine_with(&[hand.strokes.clone(), echoes.clone()].concat());
    let mut sea = Spread::of(&TextureSet::starter(), 10, 1.0, &options()).unwrap();
    let waves = sea.add(&engine, &Target::point(60.0, 60.0).unwrap()).unwrap();
    assert!(
        waves.len() > 20 && waves.iter().flat_map(path_of).all(|it| distance(&echoes, it) > 1.0)
    );
}

#[test]
fn feathering_stays_rooted_on_its_line_at_any_slant() {
    for_most_hands(|hand| {
        let fold = river();
        hand.draw(&fold);
        for root in (10..28).step_by(3) {
            let along = (fold[root + 1] - fold[root - 1]).normalize();
            hand.draw(&line(fold[root], fold[root] + along * 20.0 + along.turn_90() * 38.0));
        }
        let (ghosts, drawn) = (along(&hand.engine(), fold[100]), path_of(&hand.strokes[0]));
        let heights = |end: fn(&Path) -> Point| {
            ghosts.iter().map(move |it| end(&path_of(it))).map(|it| distance_to(&drawn, it))
        };
        let verdict = within("the count", ghosts.len() as f64, 50.0..=75.0)
            .and(within("the furthest root", heights(|it| it[0]).fold(0.0, f64::max), 0.0..=4.0))
            .and(within(
                "the lowest tip",
                heights(|it| it[it.len() - 1]).fold(f64::MAX, f64::min),
                24.0..=45.0,
            ));
        (ghosts, verdict)
    });
}

#[test]
fn a_sweep_of_scallops_bends_and_is_the_same_in_pieces() {
    let mut hand = LooseHand::new(0);
    hand.draw(&curve(150, |t| {
        Point::new(100.0 + 200.0 * t, 80.0 + 18.0 * (5.0 * PI * t).sin().abs())
    }));
    let (engine, path) = (hand.engine(), river());
    let dabs: Vec<_> = path.iter().map(|it| [it.x as f32, it.y as f32, 8.0]).collect();
    let sweep = |length: usize| -> Vec<Stroke> {
        let mut spread = Spread::new(&engine, &options()).unwrap();
        let piece = |(number, own): (usize, &[[f32; 3]])| {
            let mut target = Target::path(own).unwrap();
            target.is_unfinished = (number + 1) * length < dabs.len();
            spread.add(&engine, &target).unwrap()
        };
        dabs.chunks(length).enumerate().flat_map(piece).collect()
    };
    let whole = sweep(200);
    assert_eq!(whole, sweep(7));
    assert!(
        stray(&whole, &path) < 16.0
            && widest_gap(&whole, &path) < 16.0
            && loose_ends(&whole, 1.0) < 3.0
    );
}

#[test]
fn echoes_go_around_a_coast_at_their_distances_and_merge_between_islands() {
    let island = |centre: Point, radius: f64| {
        curve(200, |t| {
            centre + Vec2::from_angle(TAU * t) * radius * (1.0 + 0.12 * (3.0 * TAU * t).cos())
        })
    };
    let coasts = [island((350.0, 400.0).into(), 170.0), island((690.0, 400.0).into(), 90.0)];
    for distances in [&[16.0, 46.0][..], &[14.0, 30.0, 52.0]] {
        for_most_hands(|hand| {
            for coast in &coasts {
                hand.draw(coast);
            }
            for &it in distances {
                hand.draw(&beside(&coasts[0], 100..135, it));
            }
            let ghosts = along(&hand.engine(), coasts[0][50]);
            let all = [&ghosts[..], &hand.strokes[2..]].concat();
            let miss = |point: Point| {
                let own = distance(&hand.strokes[..2], point);
                distances.iter().map(|it| (it - own).abs()).fold(f64::MAX, f64::min)
            };
            let gaps = distances.iter().flat_map(|&it| {
                [(0, 30..170), (1, 1..60), (1, 140..199)]
                    .map(|(coast, part)| widest_gap(&all, &beside(&coasts[coast], part, it)))
            });
            let verdict = within(
                "the miss",
                ghosts.iter().flat_map(path_of).step_by(3).map(miss).fold(0.0, f64::max),
                0.0..=9.0,
            )
            .and(within("the widest gap", gaps.fold(0.0, f64::max), 0.0..=9.0));
            (ghosts, verdict)
        });
    }
}

#[test]
fn echoes_keep_to_their_side_of_an_open_line_and_come_only_once() {
    let (mut hand, grain) = (LooseHand::new(1), river());
    hand.draw(&grain);
    for it in [15.0, 36.0] {
        hand.draw(&beside(&grain, 20..60, it));
    }
    let (engine, tap) = (hand.engine(), Target::along(&[[500.0, 405.0]]).unwrap());
    let mut spread = Spread::new(&engine, &options()).unwrap();
    let ghosts = spread.add(&engine, &tap).unwrap();
    assert!(widest_gap(&ghosts, &beside(&grain, 62..195, 36.0)) < 6.0);
    assert!(beside(&grain, 1..199, -15.0).into_iter().all(|it| distance(&ghosts, it) > 20.0));
    assert_eq!(spread.add(&engine, &tap).unwrap(), []);
}

#[test]
fn a_path_along_a_line_takes_only_that_part() {
    let mut hand = LooseHand::new(2);
    hand.draw(&river());
    let rough: Vec<_> =
        river()[50..120].iter().map(|it| [it.x as f32, it.y as f32 + 9.0]).collect();
    let mut rope = Spread::of(&TextureSet::starter(), 12, 0.5, &options()).unwrap();
    let ghosts = rope.add(&hand.engine(), &Target::along(&rough).unwrap()).unwrap();
    assert!(
        stray(&ghosts, &river()[48..122].to_vec()) < 13.0
            && widest_gap(&ghosts, &river()[55..115].to_vec()) < 7.0
    );
}
