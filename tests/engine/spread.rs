//! Spreading the current texture over a lasso, a brushed path or a tapped shape.

use std::f64::consts::PI;

use kurbo::{Point, Vec2};
use reprise::{Engine, Error, Mask, Spread, Stroke, Target};

use crate::hand::{circle, curve, line};
use crate::judge::{distance_to, engine_with, options, path_of};
use crate::loose::{
    LooseHand, SLANT, centre, chord, covered, deviation, for_most_hands, mean, most, overshoot,
    pace, probes, slant, within,
};
use crate::scenes::selected;

const HATCHES: [f64; 3] = [9.0, 50.0, SLANT];
const DISC: (Point, f64) = (Point::new(550.0, 450.0), 200.0);

pub(crate) fn lasso(corners: &[Point]) -> Target {
    Target::lasso(&corners.iter().map(|point| [point.x as f32, point.y as f32]).collect::<Vec<_>>())
        .unwrap()
}

pub(crate) fn rectangle(left: f64, top: f64, right: f64, bottom: f64) -> Target {
    lasso(&[(left, top), (right, top), (right, bottom), (left, bottom)].map(Point::from))
}

pub(crate) fn brush(path: &[Point], width: f32) -> Target {
    Target::path(
        &path.iter().map(|point| [point.x as f32, point.y as f32, width]).collect::<Vec<_>>(),
    )
    .unwrap()
}

pub(crate) fn try_spread(engine: &Engine, target: &Target) -> Result<Vec<Stroke>, Error> {
    Spread::new(engine, &options())?.add(engine, target)
}

pub(crate) fn spread(hand: &LooseHand, target: &Target) -> Vec<Stroke> {
    try_spread(&hand.engine(), target).unwrap_or_default()
}

pub(crate) fn hatch(hand: &mut LooseHand, count: usize) {
    hand.row((100.0, 100.0).into(), 1000.0, count, HATCHES);
}

/// Each hair has 220 square pixels.
pub(crate) fn fur(hand: &mut LooseHand) {
    hand.band(20, 60.0, 220.0)
        .into_iter()
        .for_each(|place| hand.hatch(place + Vec2::new(80.0, 100.0), 30.0, 1.2));
}

pub(crate) fn stipple(hand: &mut LooseHand) {
    hand.band(20, 60.0, 220.0)
        .into_iter()
        .for_each(|place| hand.draw(&vec![place + Vec2::new(80.0, 100.0)]));
}

fn in_disc() -> impl Iterator<Item = Point> {
    probes().filter(|place| place.distance(DISC.0) < DISC.1 - 15.0)
}

#[test]
fn a_lasso_gets_rows_with_the_artists_tone_and_variation() {
    for_most_hands(|hand| {
        hatch(hand, 10);
        let ghosts = spread(hand, &lasso(&circle(DISC.0, DISC.1)));
        let judge = || {
            let ink = ghosts.iter().map(|ghost| chord(ghost).length()).sum::<f64>();
            within(
                "the tone",
                ink * pace(&hand.strokes) * SLANT.sin() / (PI * DISC.1 * DISC.1),
                0.8..=1.2,
            )?;
            within("the cover", covered(in_disc(), &ghosts, 12.0), 0.97..=1.0)?;
            within("the overshoot", overshoot(&ghosts, DISC), 0.0..=4.0)?;
            let variation = |strokes: &[Stroke]| deviation(strokes, |stroke| slant(stroke, SLANT));
            within("the variation", variation(&ghosts) / variation(&hand.strokes), 0.55..=1.3)
        };
        let verdict = judge();
        (ghosts, verdict)
    });
}

#[test]
fn a_lasso_gets_fur_and_stipples_at_the_artists_density() {
    for draw in [fur, stipple] {
        for_most_hands(|hand| {
            draw(hand);
            let ghosts = spread(hand, &lasso(&circle(DISC.0, DISC.1)));
            let verdict = within(
                "the tone",
                ghosts.len() as f64 * 220.0 / (PI * DISC.1 * DISC.1),
                0.72..=1.35,
            )
            .and(within("the cover", covered(in_disc(), &ghosts, 17.0), 0.97..=1.0))
            .and(within("the overshoot", overshoot(&ghosts, DISC), 0.0..=4.0));
            (ghosts, verdict)
        });
    }
}

#[test]
fn a_lasso_over_the_drawn_row_joins_it_without_a_seam() {
    for_most_hands(|hand| {
        hatch(hand, 8);
        let (ghosts, end) =
            (spread(hand, &rectangle(92.0, 72.0, 400.0, 128.0)), centre(&hand.strokes[7]).x);
        let new: Vec<_> = ghosts
            .iter()
            .filter(|ghost| centre(ghost).x > end && chord(ghost).length() > 28.0)
            .cloned()
            .collect();
        let verdict = within(
            "the strokes on the drawn part",
            ghosts.iter().filter(|ghost| (104.0..end).contains(&centre(ghost).x)).count() as f64,
            0.0..=1.0,
        )
        .and(within(
            "the joint",
            (-most(&new, |ghost| -centre(ghost).x) - end) / pace(&hand.strokes),
            0.2..=1.9,
        ));
        (ghosts, verdict)
    });
}

#[test]
fn three_strokes_are_enough() {
    for_most_hands(|hand| {
        hatch(hand, 3);
        let ghosts = spread(hand, &lasso(&circle(DISC.0, DISC.1)));
        let verdict = within("the cover", covered(in_disc(), &ghosts, 16.0), 0.95..=1.0);
        (ghosts, verdict)
    });
}

#[test]
fn a_tap_fills_the_sketchy_shape_that_was_drawn_after_the_texture() {
    for draw in [|hand: &mut LooseHand| hatch(hand, 10), fur, stipple] {
        for_most_hands(|hand| {
            draw(hand);
            hand.sketch(&circle(DISC.0, DISC.1));
            let ghosts = spread(hand, &Target::point(500.0, 500.0).unwrap());
            let verdict = within("the cover", covered(in_disc(), &ghosts, 17.0), 0.96..=1.0)
                .and(within("the overshoot", overshoot(&ghosts, DISC), 0.0..=7.0));
            (ghosts, verdict)
        });
    }
}

#[test]
fn hatches_that_ran_between_outlines_do_so_in_the_tapped_shape() {
    let mut hand = LooseHand::new(0);
    hand.draw(&circle(DISC.0, DISC.1));
    hand.draw(&line((80.0, 70.0), (240.0, 70.0)));
    hand.draw(&line((80.0, 130.0), (240.0, 130.0)));
    (0..8).for_each(|i| hand.line((100.0 + 12.0 * f64::from(i), 100.0).into(), 60.0, PI / 2.0));
    let ghosts = spread(&hand, &Target::point(500.0, 500.0).unwrap());
    assert!((31..=35).contains(&ghosts.len()), "{}", ghosts.len());
    for end in ghosts.iter().map(path_of).flat_map(|path| [path[0], path[15]]) {
        assert!((end.distance(DISC.0) - DISC.1).abs() < 4.0, "{end}");
    }
}

/// Half a circle about the disc's centre, which begins by going to the right.
fn arc() -> Vec<Point> {
    curve(160, |t| DISC.0 + Vec2::from_angle(PI * (t - 0.5)) * DISC.1)
}

#[test]
fn rows_and_fur_turn_with_a_curved_path() {
    let rows = |hand: &mut LooseHand| hatch(hand, 10);
    for (draw, angle, width) in
        [(rows as fn(&mut LooseHand), SLANT, 20.0), (rows, SLANT, 130.0), (fur, 1.2, 70.0)]
    {
        for_most_hands(|hand| {
            draw(hand);
            let ghosts = spread(hand, &brush(&arc(), width));
            let turned = |ghost: &Stroke| {
                slant(ghost, angle + (centre(ghost) - DISC.0).atan2() + PI / 2.0).abs()
            };
            let verdict = within("the angle", mean(&ghosts, turned), 0.0..=11.0)
                .and(within(
                    "the distance",
                    most(&ghosts, |ghost| distance_to(&arc(), centre(ghost))),
                    0.0..=f64::from(width) / 2.0 + 10.0,
                ))
                .and(within("the cover", covered(arc().into_iter(), &ghosts, 13.0), 0.95..=1.0));
            (ghosts, verdict)
        });
    }
}

#[test]
fn a_scribble_to_and_fro_lays_one_even_texture() {
    let scribble = curve(600, |t| Point::new(550.0 + 200.0 * (25.0 * t).sin(), 300.0 + 300.0 * t));
    for (draw, angle) in [((|hand| hatch(hand, 10)) as fn(&mut LooseHand), SLANT), (fur, 1.2)] {
        for_most_hands(|hand| {
            draw(hand);
            let ghosts = spread(hand, &brush(&scribble, 110.0));
            let whole = spread(hand, &rectangle(380.0, 330.0, 720.0, 570.0));
            let is_inside = |ghost: &&Stroke| {
                (centre(ghost).x - 550.0).abs() < 150.0 && (centre(ghost).y - 450.0).abs() < 100.0
            };
            let [brushed, lassoed] = [&ghosts, &whole].map(|strokes| {
                strokes.iter().filter(is_inside).map(|stroke| chord(stroke).length()).sum::<f64>()
            });
            let verdict =
                within("the angle", mean(&ghosts, |ghost| slant(ghost, angle).abs()), 0.0..=10.0)
                    .and(within("the tone", brushed / lassoed, 0.75..=1.25));
            (ghosts, verdict)
        });
    }
}

#[test]
fn a_path_may_swell() {
    let mut hand = LooseHand::new(0);
    stipple(&mut hand);
    let ghosts =
        spread(&hand, &Target::path(&[[200.0, 500.0, 10.0], [800.0, 500.0, 190.0]]).unwrap());
    let share =
        |ghost: &Stroke| (centre(ghost).y - 500.0).abs() / (5.0 + 0.15 * (centre(ghost).x - 200.0));
    assert!((860.0..896.0).contains(&most(&ghosts, |ghost| centre(ghost).x)), "the end is round");
    let wide: Vec<_> =
        ghosts.into_iter().filter(|ghost| (300.0..800.0).contains(&centre(ghost).x)).collect();
    let corners = [(300.0, 480.0), (800.0, 405.0), (800.0, 595.0), (300.0, 520.0)];
    let lassoed = spread(&hand, &lasso(&corners.map(Point::from))).len();
    assert!((0.9..1.1).contains(&most(&wide, share)));
    assert!(wide.len().abs_diff(lassoed) < lassoed / 10, "{} for {lassoed}", wide.len());
}

#[test]
fn a_path_that_begins_as_one_row_gets_more_as_it_swells() {
    for_most_hands(|hand| {
        hatch(hand, 10);
        let ghosts =
            spread(hand, &Target::path(&[[100.0, 500.0, 2.0], [900.0, 500.0, 300.0]]).unwrap());
        let under = probes()
            .filter(|place| (500.0..880.0).contains(&place.x) && (place.y - 500.0).abs() < 60.0);
        let verdict = within("the cover", covered(under, &ghosts, 13.0), 0.95..=1.0);
        (ghosts, verdict)
    });
}

#[test]
fn a_growing_path_keeps_its_strokes_and_may_come_in_pieces() {
    for (draw, width) in [
        ((|hand| hatch(hand, 10)) as fn(&mut LooseHand), 20.0),
        (|hand| hatch(hand, 10), 130.0),
        (fur, 70.0),
    ] {
        let mut hand = LooseHand::new(0);
        draw(&mut hand);
        let (engine, path) = (hand.engine(), arc());
        let (whole, mut live) =
            (spread(&hand, &brush(&path, width)), Spread::new(&engine, &options()).unwrap());
        let mut so_far = Vec::new();
        for (count, piece) in (1..).zip(path.chunks(1)) {
            let mut target = brush(piece, width);
            target.is_unfinished = count < path.len();
            so_far.extend(live.add(&engine, &target).unwrap());
            if count % 40 == 0 {
                let mut start = brush(&path[..count], width);
                start.is_unfinished = target.is_unfinished;
                assert_eq!(so_far, spread(&hand, &start));
            }
        }
        assert!(whole.len() > 50 && so_far == whole);
    }
}

#[test]
fn density_and_turn_do_as_they_say() {
    for (draw, angle) in [((|hand| hatch(hand, 10)) as fn(&mut LooseHand), SLANT), (fur, 1.2)] {
        let mut hand = LooseHand::new(0);
        draw(&mut hand);
        let straight = line((300.0, 400.0), (900.0, 400.0));
        for mut target in
            [lasso(&circle(DISC.0, DISC.1)), brush(&straight, 200.0), brush(&straight, 40.0)]
        {
            let usual = spread(&hand, &target);
            for density in [0.5, 2.0] {
                target.density = density;
                let share = spread(&hand, &target).len() as f64 / usual.len() as f64;
                assert!((0.85..1.18).contains(&(share / density)), "{share} for {density}");
            }
            (target.density, target.turn) = (1.0, 0.8);
            let turn = mean(&spread(&hand, &target), |ghost| slant(ghost, angle))
                - mean(&usual, |ghost| slant(ghost, angle));
            assert!((turn - 0.8_f64.to_degrees()).abs() < 3.0, "{turn}");
        }
    }
}

#[test]
fn a_second_gesture_adds_only_what_is_missing_unless_it_is_turned() {
    for draw in [|hand: &mut LooseHand| hatch(hand, 10), fur] {
        let mut hand = LooseHand::new(0);
        draw(&mut hand);
        let engine = hand.engine();
        let mut live = Spread::new(&engine, &options()).unwrap();
        let first = live.add(&engine, &rectangle(300.0, 300.0, 600.0, 600.0)).unwrap();
        let mut wider = rectangle(300.0, 300.0, 900.0, 600.0);
        let second = live.add(&engine, &wider).unwrap();
        assert!(second.iter().filter(|ghost| centre(ghost).x < 580.0).count() <= first.len() / 12);
        assert!((85..115).contains(&(100 * second.len() / first.len())));
        wider.turn = 1.0;
        assert!(10 * live.add(&engine, &wider).unwrap().len() > 17 * first.len());
    }
}

#[test]
fn a_target_that_holds_one_stroke_is_never_empty() {
    for seed in 0..20 {
        let mut hand = LooseHand::new(seed);
        if seed % 2 == 0 {
            fur(&mut hand);
        } else {
            stipple(&mut hand);
        }
        let (x, size) = (400.0 + 3.0 * seed as f64, if seed % 2 == 0 { 36.0 } else { 3.0 });
        assert!(!spread(&hand, &rectangle(x, 400.0, x + size / 2.0, 400.0 + size)).is_empty());
        assert!(!spread(&hand, &brush(&line((x, 400.0), (x + 2.0, 400.0)), 2.0)).is_empty());
    }
}

#[test]
fn tufts_are_spread_whole() {
    let mut hand = LooseHand::new(0);
    (0..4).for_each(|i| hand.tuft((100.0 + 50.0 * f64::from(i), 100.0).into()));
    let ghosts = spread(&hand, &lasso(&circle(DISC.0, DISC.1)));
    let root = |stroke: &Stroke| path_of(stroke)[0];
    let blades = |ghost: &Stroke| {
        ghosts.iter().filter(|other| root(other).distance(root(ghost)) < 11.0).count() as f64
    };
    assert!(ghosts.len() > 120 && (3.0..=4.0).contains(&mean(&ghosts, blades)));
}

#[test]
fn the_selection_bounds_a_spread() {
    let mut hand = LooseHand::new(0);
    fur(&mut hand);
    let (mut engine, mask) = (hand.engine(), selected(|point| point.distance(DISC.0) < DISC.1));
    engine.set_selection(Some(&Mask::new(&mask, 1000, 800).unwrap()));
    for target in [rectangle(0.0, 200.0, 1000.0, 800.0), Target::point(500.0, 500.0).unwrap()] {
        let ghosts = try_spread(&engine, &target).unwrap();
        assert!(overshoot(&ghosts, DISC) < 1.5 && covered(in_disc(), &ghosts, 17.0) > 0.95);
    }
}

#[test]
fn what_cannot_be_spread_gets_a_message_that_says_why() {
    let mut hand = LooseHand::new(0);
    hatch(&mut hand, 2);
    let cause = |hand: &LooseHand, target: &Target| {
        try_spread(&hand.engine(), target).unwrap_err().to_string()
    };
    let mut target = rectangle(300.0, 300.0, 600.0, 600.0);
    assert!(cause(&hand, &target).contains("no texture yet"));
    hatch(&mut hand, 6);
    assert!(cause(&hand, &Target::point(500.0, 500.0).unwrap()).contains("no outline closes"));
    assert!(cause(&hand, &rectangle(2000.0, 0.0, 2100.0, 100.0)).contains("outside the canvas"));
    assert!(cause(&hand, &rectangle(500.0, 500.0, 502.0, 502.0)).contains("no room"));
    assert!(
        cause(&hand, &brush(&line((0.0, 0.0), (9e5, 9e5)), 9e5)).contains("the limit is 250000")
    );
    target.density = 0.0;
    assert!(cause(&hand, &target).contains("a density of 0"));
    let flat = Target::lasso(&[[1.0, 1.0], [5.0, 5.0], [9.0, 9.0]]);
    assert!(flat.unwrap_err().to_string().contains("no inside"));
    assert!(Target::path(&[]).unwrap_err().to_string().contains("no points"));
}

#[test]
fn a_change_of_brush_holds_beside_strokes_of_the_old_one() {
    let changes: [fn(&mut Stroke); 2] =
        [|stroke| stroke.size = 5.0, |stroke| stroke.color = reprise::Color::new(200, 0, 0)];
    for change in changes {
        let mut hand = LooseHand::new(1);
        hatch(&mut hand, 14);
        hand.strokes[..9].iter_mut().for_each(change);
        let (ghosts, last) = (spread(&hand, &lasso(&circle(DISC.0, DISC.1))), &hand.strokes[13]);
        assert!(ghosts.len() > 100);
        assert!(ghosts.iter().all(|ghost| (ghost.size, ghost.color) == (last.size, last.color)));
    }
}

#[test]
fn a_new_brush_has_its_own_spacing_beside_strokes_of_the_old_one() {
    for_most_hands(|hand| {
        hand.row((100.0, 100.0).into(), 1000.0, 20, [16.0, 50.0, SLANT]);
        hand.strokes.iter_mut().for_each(|stroke| stroke.size = 6.0);
        hand.row((435.0, 100.0).into(), 1000.0, 8, HATCHES);
        let target = lasso(&circle(DISC.0, DISC.1));
        let ghosts = spread(hand, &target);
        let alone = try_spread(&engine_with(&hand.strokes[20..]), &target).unwrap();
        let share = ghosts.len() as f64 / alone.len() as f64;
        (ghosts, within("their number, beside that of the new strokes alone,", share, 0.95..=1.05))
    });
}

/// What a `target` adds to two lassos that have a crack between them, from x = 500 to 508.
fn added_over_crack(hand: &mut LooseHand, target: &Target) -> Vec<Stroke> {
    hatch(hand, 8);
    let engine = hand.engine();
    let mut spread = Spread::new(&engine, &options()).unwrap();
    let sides = [(300.0, 500.0), (508.0, 700.0)].map(|it| rectangle(it.0, 200.0, it.1, 700.0));
    for side in &sides {
        spread.add(&engine, side).unwrap();
    }
    spread.add(&engine, target).unwrap()
}

#[test]
fn a_crack_between_two_areas_is_closed_and_nothing_is_hatched_twice() {
    let wavy = curve(30, |t| Point::new(504.0 + 12.0 * (5.0 * t).sin(), 330.0 + 240.0 * t));
    for target in [rectangle(470.0, 300.0, 540.0, 600.0), brush(&wavy, 90.0), brush(&wavy, 40.0)] {
        for_most_hands(|hand| {
            let new = added_over_crack(hand, &target);
            let in_crack = new.iter().filter(|it| (centre(it).x - 504.0).abs() < 10.0).count();
            let verdict = within("strokes in the crack", in_crack as f64, 8.0..=40.0).and(within(
                "strokes beside it",
                (new.len() - in_crack) as f64,
                0.0..=2.0,
            ));
            (new, verdict)
        });
    }
}
