//! The symbols and borders of a map.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Point, Vec2};

use super::pen::{FIRM, FLICK, Pen, SWELLING, Touch, patch};
use crate::stroke::polyline;
use crate::texture::{AtEdge, Overlap, Swatch};

const LIGHT: Touch = |share| 0.62 - 0.35 * share;
/// A ridge is firm at its peak, and fades at both feet.
const RIDGE: Touch = |share| 0.3 + 0.68 * (PI * share).sin().sqrt();

/// Draws one symbol in each place.
fn symbols(
    pen: &mut Pen,
    places: impl Iterator<Item = Point>,
    overlap: Option<Overlap>,
    mut draw: impl FnMut(&mut Pen, Point),
) -> Swatch {
    let symbol = |place| {
        draw(pen, place);
        std::mem::take(&mut pen.strokes)
    };
    Swatch::of_symbols(places.map(symbol).collect(), overlap)
}

pub(super) fn trees(pen: &mut Pen) -> Swatch {
    symbols(pen, patch(7, Vec2::new(95.0, 110.0)), Some(Overlap::Hide), |pen, place| {
        let (pose, lobes) = (pen.pose(place, [4.0, 0.06, 0.15]), (7.5 + pen.slip(1.4)).round());
        let (phase, tall) = (pen.slip(PI), 1.0 + pen.slip(0.1));
        pen.draw_finely(pose, FIRM, 90, |t| {
            let angle = PI / 2.0 + TAU * t;
            let lobe =
                (PI * lobes * t + 0.5 * (TAU * t + phase).sin() - 0.5 * phase.sin()).sin().abs();
            let radius = 23.0 + 5.5 * lobe;
            (
                radius * angle.cos(),
                radius * angle.sin() * if angle.sin() > 0.0 { 0.72 } else { tall },
            )
        });
        let lean = pen.slip(2.0);
        pen.draw(pose, |t| 0.8 + 0.2 * t, |t| (lean * t * t, 17.0 + 16.0 * t));
        for (x, y, length) in [(17.0, -4.0, 9.0), (13.0, 5.0, 11.0), (4.0, 9.0, 8.0)] {
            let [x, y] = [x, y].map(|own| own + pen.slip(1.5));
            pen.draw(pose, LIGHT, |t| (x - length * 0.8 * t * t, y + length * 0.55 * t));
        }
    })
}

pub(super) fn pines(pen: &mut Pen) -> Swatch {
    symbols(pen, patch(7, Vec2::new(72.0, 115.0)), Some(Overlap::Hide), |pen, place| {
        let (pose, tiers) =
            (pen.pose(place, [4.0, 0.04, 0.16]), if pen.slip(1.0) > 0.0 { 4 } else { 3 });
        let mut knots = Vec::new();
        for side in [-1.0, 1.0] {
            for tier in 1..=tiers {
                let share = f64::from(tier) / f64::from(tiers);
                let tip = Point::new(
                    side * (5.0 + 17.0 * share + pen.slip(1.5)),
                    66.0 * share - 40.0 + pen.slip(2.0),
                );
                let inner = if tier == tiers { 0.0 } else { 0.45 };
                knots.extend([tip, Point::new(tip.x * inner, tip.y - 2.0)]);
            }
            if side < 0.0 {
                knots.reverse();
                knots.push(Point::new(pen.slip(1.5), -42.0));
            }
        }
        pen.draw_through(pose, FIRM, &knots);
        pen.draw(pose, FIRM, |t| (0.0, 24.0 + 12.0 * t));
        for tier in 1..tiers {
            let (y, reach) =
                (66.0 * f64::from(tier) / f64::from(tiers) - 32.0, 4.0 + 3.0 * f64::from(tier));
            pen.draw(pose, LIGHT, |t| (1.5 + reach * t * 0.6, y + 7.0 * t));
        }
    })
}

pub(super) fn mountains(pen: &mut Pen) -> Swatch {
    symbols(pen, patch(6, Vec2::new(290.0, 210.0)), Some(Overlap::Hide), |pen, place| {
        let (pose, height) = (pen.pose(place, [8.0, 0.04, 0.2]), 112.0 + pen.slip(16.0));
        let peak = Point::new(pen.slip(12.0), -height);
        // A slope is steep below the peak, and has a shoulder or two.
        let mut slope = |foot: f64, bend: f64| -> Vec<Point> {
            let knot = |step: u32| {
                let (share, rough) = (f64::from(step) / 6.0, f64::from(step.min(1)));
                let x = peak.x + (foot - peak.x) * share.powf(1.0 + bend) + rough * pen.slip(5.0);
                Point::new(x, peak.y * (1.0 - share) + rough * pen.slip(4.0))
            };
            (0..=6).map(knot).collect()
        };
        let (left, right, spur) = (slope(-92.0, 0.2), slope(92.0, 0.2), slope(-4.0, 0.0));
        let outline: Vec<_> = left.iter().rev().chain(&right[1..]).copied().collect();
        pen.draw_through(pose, RIDGE, &outline);
        pen.draw_through(pose, FLICK, &spur[..6]);
        let count = (8.0 + pen.slip(1.5)) as u32;
        for share in (0..count).map(|it| 0.14 + 0.66 * f64::from(it) / f64::from(count - 1)) {
            let start = polyline::at(&spur, share) + Vec2::new(3.0, 1.0);
            let end =
                start.lerp(polyline::at(&right, share + 0.2), 0.74 - 0.3 * share + pen.slip(0.08));
            pen.draw(pose, LIGHT, |t| start.lerp(end, t).into());
        }
    })
}

pub(super) fn waves(pen: &mut Pen) -> Swatch {
    symbols(pen, patch(6, Vec2::new(190.0, 95.0)), None, |pen, place| {
        let pose = pen.pose(place, [14.0, 0.03, 0.2]);
        for (x, y, crests) in [(0.0, 0.0, 3.0), (22.0 + pen.slip(8.0), 15.0, 2.0)] {
            pen.draw_finely(pose, SWELLING, 40, |t| {
                let along = (crests - 0.1) * t + 0.55;
                (x + 27.0 * along - 14.0, y + 8.0 * (PI * along).sin().abs())
            });
        }
    })
}

pub(super) fn cobbles(pen: &mut Pen) -> Swatch {
    symbols(pen, patch(12, Vec2::new(54.0, 43.0)), None, |pen, place| {
        let pose = pen.pose(place, [1.0, 0.3, 0.14]);
        let [three, four] = [0; 2].map(|_| pen.slip(PI));
        pen.draw_finely(pose, FIRM, 36, |t| {
            let angle = TAU * t;
            let radius =
                1.0 + 0.06 * (3.0 * angle + three).sin() + 0.05 * (4.0 * angle + four).sin();
            (22.0 * radius * angle.cos(), 17.0 * radius * angle.sin())
        });
        pen.draw(pose, LIGHT, |t| (14.5 * (0.2 + 1.3 * t).cos(), 10.0 * (0.2 + 1.3 * t).sin()));
    })
}

/// Each strand comes from under the last, and goes under the next.
pub(super) fn rope(pen: &mut Pen) -> Swatch {
    for step in 0..7 {
        let pose = pen.pose(Point::new(21.0 * f64::from(step), 0.0), [0.4, 0.015, 0.015]);
        pen.draw_finely(pose, SWELLING, 24, |t| {
            (57.0 * (t - 0.5), 18.0 * (PI * 1.55 * (t - 0.5)).sin())
        });
    }
    Swatch { at_edge: AtEdge::Cut, ..Swatch::of(&pen.strokes, false) }
}

pub(super) fn key(pen: &mut Pen) -> Swatch {
    const LANE: f64 = 12.0;
    let repeat = [(0, 4), (0, 0), (4, 0), (4, 3), (2, 3), (2, 2), (3, 2), (3, 1), (1, 1), (1, 4)];
    let knots = (0..5).flat_map(|number| repeat.map(|(x, y)| (5 * number + x, y))).chain([(25, 4)]);
    let knot = |(x, y): (i32, i32)| {
        Point::new(LANE * f64::from(x) + pen.slip(0.6), LANE * f64::from(y) + pen.slip(0.6))
    };
    let knots: Vec<_> = knots.map(knot).collect();
    pen.draw_through(Affine::IDENTITY, FIRM, &knots);
    Swatch { at_edge: AtEdge::Cut, ..Swatch::of(&pen.strokes, false) }
}
