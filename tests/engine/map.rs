//! What a mapmaker draws: symbols about the origin, and a loose hand that puts them down.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Point, Vec2};

use crate::hand::{Path, curve, line, moved};
use crate::loose::LooseHand;

pub(crate) type Symbol = Vec<Path>;

/// Straight from each knot to the next.
pub(crate) fn through(knots: &[(f64, f64)]) -> Path {
    let legs = knots.windows(2).flat_map(|pair| line(pair[0], pair[1]).into_iter().take(11));
    legs.chain([knots[knots.len() - 1].into()]).collect()
}

pub(crate) fn oval([width, height]: [f64; 2], phase: f64) -> Path {
    curve(40, |t| {
        let (angle, lump) = (PI / 2.0 + TAU * t, 1.0 + 0.05 * (3.0 * TAU * t + phase).sin());
        Point::new(width * lump * angle.cos(), height * lump * angle.sin())
    })
}

/// A crown, a trunk, and one to three ticks.
pub(crate) fn tree(number: u32) -> Symbol {
    let tick =
        |it: u32| line((11.0 - 7.0 * f64::from(it), 8.0), (16.0 - 7.0 * f64::from(it), -3.0));
    let (crown, trunk) = (oval([25.0; 2], number.into()), line((0.0, 25.0), (0.0, 44.0)));
    [crown, trunk].into_iter().chain((0..=number % 3).map(tick)).collect()
}

/// A triangle and a trunk.
pub(crate) fn fir(_: u32) -> Symbol {
    let outline = through(&[(-20.0, 25.0), (0.0, -40.0), (20.0, 25.0), (-20.0, 25.0)]);
    vec![outline, line((0.0, 25.0), (0.0, 42.0))]
}

/// A trunk, and eight to twelve branches.
pub(crate) fn pine(number: u32) -> Symbol {
    let pairs = 4 + number % 3;
    let branch = |it: u32| {
        let y = 56.0 * f64::from(it / 2) / f64::from(pairs - 1) - 38.0;
        line((0.0, y), ((f64::from(it % 2) - 0.5) * (40.0 + y / 2.0), y + 15.0))
    };
    [line((0.0, -40.0), (0.0, 42.0))].into_iter().chain((0..2 * pairs).map(branch)).collect()
}

/// An open peak, and three to five ticks.
pub(crate) fn mountain(number: u32) -> Symbol {
    let peak = through(&[(-56.0, 26.0), (-24.0, -14.0), (0.0, -58.0), (27.0, -12.0), (58.0, 26.0)]);
    let tick = |it: u32| {
        let top = Point::new(5.0 + 7.0 * f64::from(it), 12.0 * f64::from(it) - 33.0);
        line(top, top + Vec2::new(-8.0, 17.0))
    };
    [peak].into_iter().chain((0..3 + number % 3).map(tick)).collect()
}

/// Places that each have about a `room`.
pub(crate) fn patch(centre: (f64, f64), room: [f64; 2], count: u32) -> Vec<Point> {
    let place = |number: u32| {
        let offset = Vec2::from_angle(2.4 * f64::from(number)) * (f64::from(number) / PI).sqrt();
        Point::from(centre) + (offset.x * room[0], offset.y * room[1])
    };
    (1..=count).map(place).collect()
}

/// One in each place, each a little larger or smaller.
pub(crate) fn placed(
    hand: &mut LooseHand,
    symbol: impl Fn(u32) -> Symbol,
    places: &[Point],
) -> Vec<Symbol> {
    let each = (0..).zip(places).map(|(number, place)| {
        let pose = Affine::scale(hand.hand.between(0.88, 1.12))
            .then_rotate(hand.hand.between(-0.07, 0.07))
            .then_translate(place.to_vec2());
        symbol(number).iter().map(|path| moved(path, pose)).collect()
    });
    each.collect()
}

pub(crate) fn draw_each(hand: &mut LooseHand, symbol: impl Fn(u32) -> Symbol, places: &[Point]) {
    for path in placed(hand, symbol, places).concat() {
        hand.draw(&path);
    }
}
