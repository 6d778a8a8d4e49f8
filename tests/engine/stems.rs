//! Leaves on one twig after another: each stroke has a context of its own.

use kurbo::{Point, Vec2};

use crate::hand::{Path, curve};
use crate::judge::{distance_to, path_of, suggest};
use crate::loose::{LooseHand, chord, for_most_hands, most, within};

const TWIGS: usize = 7;

fn heading(twig: usize) -> f64 {
    -2.9 + 0.45 * twig as f64
}

/// They fan out, but are not evenly placed or equally long.
fn twigs(hand: &mut LooseHand) -> Vec<Path> {
    let twig = |number: usize| {
        let (way, length) = (Vec2::from_angle(heading(number)), hand.hand.between(130.0, 170.0));
        let root = Point::new(500.0, 600.0) + way * hand.hand.between(150.0, 260.0);
        let path = curve(20, |t| root + way * (length * t) + way.turn_90() * (10.0 * t * t));
        hand.draw(&path);
        path
    };
    (0..TWIGS).map(twig).collect()
}

/// A leaf at each of three places on a twig, at the angle that `angle` gives for the place.
fn leaves(hand: &mut LooseHand, twig: &Path, count: usize, angle: impl Fn(usize) -> f64) {
    for (leaf, place) in [6, 11, 17].into_iter().enumerate().take(count) {
        let angle = angle(leaf) + 0.08 * hand.hand.normal();
        let length = 40.0 * hand.hand.between(0.85, 1.15);
        hand.line(twig[place] + Vec2::from_angle(angle) * length / 2.0, length, angle);
    }
}

#[test]
fn bare_twigs_get_leaves_that_turn_with_them() {
    for_most_hands(|hand| {
        let twigs = twigs(hand);
        for (twig, count) in [(0, 3), (1, 2)] {
            leaves(hand, &twigs[twig], count, |leaf| heading(twig) + [0.8, -0.8, 0.8][leaf]);
        }
        let accepts = hand.accept(2);
        let slant = |ghost: &reprise::Stroke| {
            let away = |twig: &usize| distance_to(&twigs[*twig], path_of(ghost)[0]);
            let twig = (0..TWIGS).min_by(|a, b| away(a).total_cmp(&away(b))).unwrap();
            let angle = Vec2::from_angle(heading(twig)).dot(chord(ghost).normalize()).acos();
            if away(&twig) < 4.0 { (angle - 0.8).abs() } else { f64::INFINITY }
        };
        let verdict = within("the count", accepts.concat().len() as f64, 16.0..=16.0).and(within(
            "the angle",
            most(&accepts[0], slant),
            0.0..=0.55,
        ));
        (accepts.concat(), verdict)
    });
}

#[test]
fn leaves_that_hang_down_do_so_on_every_twig() {
    for_most_hands(|hand| {
        let twigs = twigs(hand);
        for twig in [0, 6] {
            leaves(hand, &twigs[twig], 3, |_| 1.57);
        }
        let ghosts = suggest(&hand.strokes);
        let verdict = within("the count", ghosts.len() as f64, 15.0..=15.0).and(within(
            "the lean",
            most(&ghosts, |ghost| (chord(ghost).atan2() - 1.57).abs()),
            0.0..=0.35,
        ));
        (ghosts, verdict)
    });
}

#[test]
fn leaves_at_random_are_not_carried_to_other_twigs() {
    for_most_hands(|hand| {
        let twigs = twigs(hand);
        for twig in [0, 1] {
            let angles = [(); 3].map(|()| hand.hand.between(0.0, std::f64::consts::TAU));
            leaves(hand, &twigs[twig], 3, |leaf| angles[leaf]);
        }
        let ghosts = suggest(&hand.strokes);
        let far = ghosts.iter().filter(|ghost| distance_to(&twigs[5], path_of(ghost)[0]) < 10.0);
        (ghosts.clone(), within("the count on a far twig", far.count() as f64, 0.0..=0.0))
    });
}
