//! Zigzags, loops and scallops that are drawn without lifting the pen.

use kurbo::{Point, Vec2};
use reprise::Stroke;

use crate::hand::{circle, curve, line};
use crate::judge::{path_of, suggest};
use crate::loose::{for_most_hands, looped, scallop, within, zigzag};

fn length(stroke: &Stroke) -> f64 {
    path_of(stroke).windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}

/// The least and the greatest of a coordinate.
fn extent(strokes: &[Stroke], coordinate: fn(Point) -> f64) -> [f64; 2] {
    let values = || strokes.iter().flat_map(path_of).map(coordinate);
    [values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max)]
}

#[track_caller]
fn goes_on(sizes: [f64; 2], shape: fn(f64) -> Vec2) {
    for_most_hands(|hand| {
        hand.chain((60.0, 400.0).into(), 6, sizes, shape);
        let (drawn, ghosts) = (hand.strokes.clone(), hand.accept(2).concat());
        let judge = || {
            within("the count", ghosts.len() as f64, 2.0..=2.0)?;
            for pair in [&drawn, &ghosts[..]].concat().windows(2) {
                let (before, after) = (path_of(&pair[0]), path_of(&pair[1]));
                within("the gap", before[before.len() - 1].distance(after[0]), 0.0..=0.01)?;
                let longest =
                    after.windows(2).map(|ends| ends[0].distance(ends[1])).fold(0.0, f64::max);
                within("the longest step", longest, 0.0..=sizes[1] / 4.0)?;
            }
            let ink = |strokes: &[Stroke]| {
                let [left, right] = extent(strokes, |point| point.x);
                strokes.iter().map(length).sum::<f64>() / (right - left - sizes[1] / 4.0)
            };
            within("the tone", ink(&ghosts) / ink(&drawn), 0.8..=1.3)?;
            let [own, theirs] = [&ghosts, &drawn].map(|strokes| extent(strokes, |point| point.y));
            within(
                "the climb",
                (own[0] - theirs[0]).abs().max((own[1] - theirs[1]).abs()) / sizes[1],
                0.0..=0.4,
            )
        };
        let verdict = judge();
        (ghosts, verdict)
    });
}

#[test]
fn a_zigzag_goes_on_from_where_the_pen_lifted() {
    goes_on([12.0, 70.0], zigzag);
}

#[test]
fn a_chain_of_loops_goes_on() {
    goes_on([22.0, 40.0], looped);
}

#[test]
fn a_row_of_scallops_goes_on() {
    goes_on([30.0, 20.0], scallop);
}

#[test]
fn a_zigzag_goes_to_the_outline_and_no_further() {
    for_most_hands(|hand| {
        hand.draw(&circle((500.0, 400.0), 220.0));
        hand.chain((320.0, 400.0).into(), 7, [12.0, 70.0], zigzag);
        let ghosts = hand.accept(3).concat();
        let verdict = within("the reach", extent(&ghosts, |point| point.x)[1], 680.0..=721.0);
        (ghosts, verdict)
    });
}

#[test]
fn a_zigzag_between_two_lines_widens_with_them() {
    for_most_hands(|hand| {
        let half = |x: f64| 30.0 + (x - 100.0) / 10.0;
        for side in [-1.0, 1.0] {
            hand.draw(&line(
                (100.0, 400.0 + side * half(100.0)),
                (600.0, 400.0 + side * half(600.0)),
            ));
        }
        let (mut x, mut tips) = (110.0, Vec::new());
        for side in [-1.0, 1.0].repeat(7) {
            tips.push(Point::new(x, 400.0 + side * (half(x) + 1.5 * hand.hand.normal())));
            x += hand.step(7.0);
        }
        hand.draw(&tips.windows(2).flat_map(|pair| line(pair[0], pair[1])).collect());
        let ghosts = hand.accept(3).concat();
        let verdict = within("the reach", extent(&ghosts, |point| point.x)[1], 560.0..=615.0)
            .and(within("the bottom", extent(&ghosts, |point| point.y)[1], 468.0..=490.0));
        (ghosts, verdict)
    });
}

#[test]
fn a_wobble_a_spiral_and_a_line_gone_over_have_no_rhythm() {
    let wobble = curve(200, |t| Point::new(100.0 + 700.0 * t, 400.0 + 3.0 * (60.0 * t).sin()));
    let spiral = curve(400, |t| Point::new(500.0, 400.0) + Vec2::from_angle(40.0 * t) * 150.0 * t);
    let gone_over = curve(200, |t| Point::new(500.0 + 200.0 * (40.0 * t).sin(), 400.0 + 2.0 * t));
    for path in [wobble, spiral, gone_over] {
        assert_eq!(suggest(&[crate::hand::Hand::new(1, 0.5).draw(&path)]), []);
    }
}
