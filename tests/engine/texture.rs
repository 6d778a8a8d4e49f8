//! Textures drawn with a loose hand, and what is offered unasked, through several accepts.

use std::f64::consts::PI;

use kurbo::{Affine, Point, Vec2};
use reprise::{Color, Stroke};

use crate::context::scale_does_not_matter;
use crate::hand::{Hand, circle, curve, line, moved};
use crate::judge::{distance_to, options, path_of, suggest};
use crate::loose::{
    LooseHand, SLANT, Verdict, centre, chord, covered, deviation, for_most_hands, mean, most,
    overshoot, pace, probes, slant, within,
};

const HATCHES: [f64; 3] = [9.0, 60.0, SLANT];
const DISC: (Point, f64) = (Point::new(500.0, 400.0), 220.0);

fn judged(ghosts: Vec<Stroke>, judge: impl FnOnce(&[Stroke]) -> Result<(), String>) -> Verdict {
    let verdict = judge(&ghosts);
    (ghosts, verdict)
}

#[test]
fn a_loose_row_goes_straight_on_and_does_not_fan_or_fade() {
    for_most_hands(|hand| {
        hand.row((60.0, 400.0).into(), 1000.0, 10, HATCHES);
        let (drawn, accepts) = (hand.strokes.clone(), hand.accept(3));
        judged(accepts.concat(), |ghosts| {
            let angle = |strokes: &[Stroke]| mean(strokes, |stroke| slant(stroke, SLANT));
            let length = |strokes: &[Stroke]| mean(strokes, |stroke| chord(stroke).length());
            for accept in &accepts {
                within("the count", accept.len() as f64, 4.0..=100.0)?;
                within("the angle", angle(accept) - angle(&drawn), -5.0..=5.0)?;
                within("the length", length(accept) / length(&drawn), 0.85..=1.15)?;
            }
            within("the spacing", pace(ghosts) / pace(&drawn), 0.8..=1.25)?;
            within("the variation", deviation(ghosts, |ghost| slant(ghost, SLANT)), 2.0..=9.0)?;
            within("the climb", most(ghosts, |ghost| (centre(ghost).y - 400.0).abs()), 0.0..=30.0)
        })
    });
}

#[test]
fn rows_end_where_the_rows_above_end() {
    for_most_hands(|hand| {
        let goes_back = hand.hand.between(0.0, 1.0) < 0.5;
        hand.row((300.0, 150.0).into(), 500.0, 99, HATCHES);
        let [from, to] = if goes_back { [500.0, 300.0] } else { [300.0, 500.0] };
        hand.row((from, 205.0).into(), to, 99, HATCHES);
        hand.row((300.0, 260.0).into(), 500.0, 4, HATCHES);
        let (drawn, accepts) = (hand.strokes.clone(), hand.accept(3));
        judged(accepts.concat(), |ghosts| {
            within(
                "the width",
                most(ghosts, |ghost| (centre(ghost).x - 400.0).abs()),
                85.0..=125.0,
            )?;
            within("the top", -most(ghosts, |ghost| -centre(ghost).y), 240.0..=270.0)?;
            let rows = probes().filter(|place| {
                (310.0..490.0).contains(&place.x) && (250.0..390.0).contains(&place.y)
            });
            within("the cover", covered(rows, &[&drawn, ghosts].concat(), 12.0), 0.95..=1.0)
        })
    });
}

#[test]
fn a_row_in_a_new_colour_ends_where_the_rows_above_end() {
    for_most_hands(|hand| {
        hand.row((300.0, 150.0).into(), 600.0, 99, HATCHES);
        hand.row((300.0, 205.0).into(), 600.0, 99, HATCHES);
        let red = Color::new(200, 0, 0);
        hand.strokes.iter_mut().for_each(|stroke| stroke.color = red);
        hand.row((300.0, 260.0).into(), 600.0, 6, HATCHES);
        judged(hand.accept(3).concat(), |ghosts| {
            within("the red", mean(ghosts, |ghost| (ghost.color == red).into()), 0.0..=0.0)?;
            within("the end", most(ghosts, |ghost| centre(ghost).x), 585.0..=625.0)
        })
    });
}

/// Rows of short hatches across the top of the disc, and the start of one more.
fn begin_shading(hand: &mut LooseHand) {
    for (y, most) in [(260.0, 99), (315.0, 99), (370.0, 5)] {
        let half = (DISC.1.powi(2) - (DISC.0.y - y + 25.0).powi(2)).sqrt() - 22.0;
        hand.row((DISC.0.x - half, y).into(), DISC.0.x + half, most, HATCHES);
    }
}

fn shades_the_disc(hand: &mut LooseHand) -> Verdict {
    let outline = hand.strokes.len();
    begin_shading(hand);
    let (drawn, accepts) = (hand.strokes[outline..].to_vec(), hand.accept(3));
    judged(accepts.concat(), |ghosts| {
        within("the overshoot", overshoot(ghosts, DISC), 0.0..=9.0)?;
        let rest =
            probes().filter(|place| place.y > 360.0 && place.distance(DISC.0) < DISC.1 - 15.0);
        within("the cover", covered(rest, &[&drawn, &accepts[0][..]].concat(), 12.0), 0.93..=1.0)?;
        let ink = ghosts
            .iter()
            .filter(|ghost| centre(ghost).y > 345.0)
            .map(|ghost| chord(ghost).length())
            .sum::<f64>();
        within("the tone", ink / (100_000.0 * 60.0 / (9.0 * 55.0)), 0.75..=1.25)
    })
}

#[test]
fn rows_shade_the_shape_and_stay_in_it() {
    for_most_hands(|hand| {
        hand.draw(&circle(DISC.0, DISC.1));
        shades_the_disc(hand)
    });
}

#[test]
fn rows_shade_a_sketchy_shape() {
    for_most_hands(|hand| {
        hand.sketch(&circle(DISC.0, DISC.1));
        shades_the_disc(hand)
    });
}

#[test]
fn loose_hatches_go_from_outline_to_outline() {
    for_most_hands(|hand| {
        hand.draw(&circle(DISC.0, DISC.1));
        let mut x = -170.0;
        for _ in 0..8 {
            let length = 2.0 * (DISC.1.powi(2) - x * x).sqrt() * hand.hand.between(0.96, 1.02);
            let angle = PI / 2.0 + 0.02 * hand.hand.normal();
            hand.line(DISC.0 + Vec2::new(x, 0.0), length, angle);
            x += hand.step(14.0);
        }
        judged(hand.accept(3).concat(), |ghosts| {
            let ends = ghosts.iter().map(path_of).flat_map(|path| [path[0], path[path.len() - 1]]);
            within(
                "the miss",
                ends.map(|end| (end.distance(DISC.0) - DISC.1).abs()).fold(0.0, f64::max),
                0.0..=20.0,
            )?;
            within("the reach", most(ghosts, |ghost| centre(ghost).x), 670.0..=720.0)
        })
    });
}

#[test]
fn scales_keep_their_bond_row_after_row() {
    let place = |column: u32, row: u32| {
        Point::new(
            200.0 + 30.0 * f64::from(column) + 15.0 * f64::from(row % 2),
            150.0 + 18.0 * f64::from(row),
        )
    };
    for_most_hands(|hand| {
        for (row, count) in [(0, 11), (1, 10), (2, 3)] {
            for column in 0..count {
                let slip = Vec2::new(hand.hand.normal(), hand.hand.normal() / 2.0) * 2.0;
                let (size, turn) = (15.0 * hand.hand.between(0.85, 1.15), 0.1 * hand.hand.normal());
                hand.draw(&curve(14, |t| {
                    place(column, row) + slip + Vec2::from_angle(PI * (1.0 - t) + turn) * size
                }));
            }
        }
        let accepts = hand.accept(3);
        judged(accepts.concat(), |ghosts| {
            let places: Vec<_> = (2..20)
                .flat_map(|row| {
                    (0..11 - row % 2).map(move |column| place(column, row) + Vec2::new(0.0, 9.0))
                })
                .collect();
            let miss = |ghost: &Stroke| {
                places.iter().map(|place| place.distance(centre(ghost))).fold(f64::MAX, f64::min)
            };
            within("the count", ghosts.len() as f64, 8.0 + 21.0..=200.0)?;
            within("the miss", most(ghosts, miss), 0.0..=11.0)
        })
    });
}

#[test]
fn bricks_keep_their_bond_on_every_course_of_the_wall() {
    let place = |joint: u32, course: u32| {
        Point::new(
            240.0 + 80.0 * f64::from(joint) + 40.0 * f64::from(course % 2),
            220.0 + 40.0 * f64::from(course),
        )
    };
    for_most_hands(|hand| {
        (0..8)
            .map(|bed| 200.0 + 40.0 * f64::from(bed))
            .for_each(|y| hand.draw(&line((200.0, y), (680.0, y))));
        for (course, count) in [(0, 6), (1, 5), (2, 1)] {
            for joint in 0..count {
                let (slip, length, turn) = (
                    4.0 * hand.hand.normal(),
                    hand.hand.between(35.0, 42.0),
                    0.07 * hand.hand.normal(),
                );
                hand.line(place(joint, course) + Vec2::new(slip, 0.0), length, PI / 2.0 + turn);
            }
        }
        judged(hand.accept(3).concat(), |ghosts| {
            let places: Vec<_> = (2..7)
                .flat_map(|course| (0..6 - course % 2).map(move |joint| place(joint, course)))
                .skip(1)
                .collect();
            let miss = |ghost: &Stroke| {
                places.iter().map(|place| place.distance(centre(ghost))).fold(f64::MAX, f64::min)
            };
            within("the count", ghosts.len() as f64, 27.0..=27.0)?;
            within("the miss", most(ghosts, miss), 0.0..=18.0)
        })
    });
}

#[test]
fn a_crossing_layer_stays_parallel_and_covers_the_first_and_no_more() {
    for_most_hands(|hand| {
        hand.row((200.0, 400.0).into(), 600.0, 99, [9.0, 110.0, SLANT]);
        let first = hand.strokes.len();
        hand.row((205.0, 400.0).into(), 600.0, 6, [14.0, 110.0, 1.0]);
        let (drawn, accepts) = (hand.strokes[first..].to_vec(), hand.accept(3));
        judged(accepts.concat(), |ghosts| {
            within("the reach", most(&accepts[0], |ghost| centre(ghost).x), 560.0..=635.0)?;
            within("the reach in the end", most(ghosts, |ghost| centre(ghost).x), 560.0..=635.0)?;
            within("the climb", most(ghosts, |ghost| (centre(ghost).y - 400.0).abs()), 0.0..=28.0)?;
            within("the angle", most(ghosts, |ghost| slant(ghost, 1.0).abs()), 0.0..=18.0)?;
            within("the spacing", pace(ghosts) / pace(&drawn), 0.75..=1.3)
        })
    });
}

/// A band that is drawn towards `heading` grows that way, as densely, and joined to its patch.
fn grows_onwards(heading: f64, area: f64, draw: impl Fn(&mut LooseHand, Point)) {
    let frame = Affine::rotate(heading)
        .then_translate(Vec2::new(500.0, 400.0) - Vec2::from_angle(heading) * 200.0);
    for_most_hands(|hand| {
        let breadth = 3.0 * area.sqrt();
        hand.band(24, breadth, area).into_iter().for_each(|place| draw(hand, frame * place));
        let (drawn, accepts) = (hand.strokes.clone(), hand.accept(3));
        judged(accepts.concat(), |ghosts| {
            let onwards = |strokes: &[Stroke]| {
                mean(strokes, |stroke| (frame.inverse() * centre(stroke)).x)
                    / (24.0 * area / breadth)
            };
            within("the count", accepts[0].len() as f64, 4.0..=30.0)?;
            within("the first place", onwards(&accepts[0]), 0.85..=1.5)?;
            within("the last place", onwards(&accepts[2]) - onwards(&accepts[0]), 0.15..=3.0)?;
            let nearest = |stroke: &Stroke, among: &[Stroke]| {
                let others = among.iter().filter(|other| *other != stroke);
                others.map(|other| centre(other).distance(centre(stroke))).fold(f64::MAX, f64::min)
            };
            let all = [&drawn, ghosts].concat();
            within(
                "the gaps",
                mean(ghosts, |ghost| nearest(ghost, &all)) / area.sqrt(),
                0.55..=1.15,
            )
        })
    });
}

#[test]
fn fur_grows_the_way_that_the_hand_is_moving() {
    grows_onwards(0.3, 220.0, |hand, place| hand.hatch(place, 30.0, 1.2));
}

#[test]
fn stipples_grow_the_way_that_the_hand_is_moving() {
    grows_onwards(2.5, 200.0, |hand, place| hand.draw(&vec![place]));
}

#[test]
fn grass_follows_a_nearby_line() {
    let ground = |x: f64| Point::new(x, 400.0 + 70.0 * (x / 110.0).sin());
    let bank = curve(150, |t| ground(50.0 + 900.0 * t));
    for_most_hands(|hand| {
        hand.draw(&bank);
        for place in hand.band(22, 24.0, 110.0) {
            hand.hatch(ground(120.0 + place.x) + Vec2::new(0.0, place.y - 32.0), 26.0, -1.4);
        }
        judged(hand.accept(3).concat(), |ghosts| {
            within("the reach", most(ghosts, |ghost| centre(ghost).x), 340.0..=960.0)?;
            within(
                "the distance",
                most(ghosts, |ghost| distance_to(&bank, centre(ghost))),
                0.0..=70.0,
            )?;
            within(
                "the depth",
                most(ghosts, |ghost| centre(ghost).y - ground(centre(ghost).x).y),
                -60.0..=0.0,
            )
        })
    });
}

#[test]
fn tufts_repeat_as_upright_tufts() {
    for_most_hands(|hand| {
        let mut x = 100.0;
        for _ in 0..4 {
            let y = 400.0 + 6.0 * hand.hand.normal();
            hand.tuft((x, y).into());
            x += hand.step(50.0).max(30.0);
        }
        judged(hand.accept(2).concat(), |ghosts| {
            let root = |stroke: &Stroke| path_of(stroke)[0];
            let blades = |ghost: &Stroke| {
                ghosts.iter().filter(|other| root(other).distance(root(ghost)) < 11.0).count()
                    as f64
            };
            within("the count", ghosts.len() as f64, 9.0..=150.0)?;
            within("the blades in a tuft", mean(ghosts, blades), 2.7..=4.3)?;
            within(
                "the lean",
                most(ghosts, |ghost| (chord(ghost).atan2() + PI / 2.0).abs()),
                0.3..=0.95,
            )
        })
    });
}

/// The share of moments with ghosts, and of ghosts that are there again after the next stroke.
fn steadiness(strokes: &[Stroke], from: usize) -> [f64; 2] {
    let mut engine = reprise::Engine::new();
    let answer = |stroke: &Stroke| {
        engine.add([stroke.clone()]).unwrap();
        engine.suggest(&options()).unwrap()
    };
    let answers = strokes.iter().map(answer).skip(from).collect::<Vec<_>>();
    let kept = answers
        .windows(2)
        .map(|pair| pair[0].iter().filter(|ghost| pair[1].contains(ghost)).count());
    let shown = answers.iter().filter(|answer| !answer.is_empty()).count();
    [
        shown as f64 / answers.len() as f64,
        kept.sum::<usize>() as f64 / answers.concat().len() as f64,
    ]
}

#[test]
fn the_ghosts_of_a_row_stay_and_stay_put_even_through_a_slip() {
    for_most_hands(|hand| {
        hand.row((100.0, 400.0).into(), 1000.0, 14, HATCHES);
        let x = centre(&hand.strokes[13]).x;
        hand.hatch((x + 9.0, 410.0).into(), 15.0, 0.3);
        hand.row((x + 9.0, 400.0).into(), 1000.0, 14, HATCHES);
        let [shown, kept] = steadiness(&hand.strokes, 6);
        (
            suggest(&hand.strokes),
            within("the share shown", shown, 1.0..=1.0).and(within(
                "the share kept",
                kept,
                0.65..=1.0,
            )),
        )
    });
}

#[test]
fn the_ghosts_of_a_patch_stay_and_many_stay_put() {
    for_most_hands(|hand| {
        hand.band(30, 45.0, 220.0)
            .into_iter()
            .for_each(|place| hand.hatch(place + Vec2::new(200.0, 400.0), 30.0, 1.2));
        let [shown, kept] = steadiness(&hand.strokes, 10);
        (
            suggest(&hand.strokes),
            within("the share shown", shown, 1.0..=1.0).and(within(
                "the share kept",
                kept,
                0.4..=1.0,
            )),
        )
    });
}

#[test]
fn the_answer_does_not_depend_on_what_was_asked_before() {
    let mut hand = LooseHand::new(1);
    hand.draw(&circle(DISC.0, DISC.1));
    begin_shading(&mut hand);
    let mut engine = reprise::Engine::new();
    for (count, stroke) in (1..).zip(&hand.strokes) {
        engine.add([stroke.clone()]).unwrap();
        assert_eq!(engine.suggest(&options()).unwrap(), suggest(&hand.strokes[..count]), "{count}");
    }
    engine.undo();
    engine.add([hand.strokes[3].clone()]).unwrap();
    assert_eq!(
        engine.suggest(&options()).unwrap(),
        suggest(&engine.strokes().cloned().collect::<Vec<_>>())
    );
}

#[test]
fn a_sketched_outline_gets_no_ghosts() {
    for_most_hands(|hand| {
        let pear = curve(120, |t| {
            DISC.0 + Vec2::from_angle(2.0 * PI * t) * (200.0 + 40.0 * (6.0 * PI * t).sin())
        });
        hand.sketch(&pear);
        (Vec::new(), within("the share shown", steadiness(&hand.strokes, 0)[0], 0.0..=0.0))
    });
}

#[test]
fn handwriting_gets_no_ghosts() {
    // Each letter is a few turns of the pen, the same whenever it comes.
    let letter = |code: u8| {
        let mut shape = Hand::new(code.into(), 0.0);
        let [a, b, c, d] =
            [(); 4].map(|()| Point::new(shape.between(0.0, 24.0), shape.between(0.0, 36.0)));
        [line(a, b), line(b, c), line(c, d)].concat()
    };
    for_most_hands(|hand| {
        let mut x = 60.0;
        for code in *b"the quick brown fox jumps over" {
            if code != b' ' {
                let turn = 0.1 * hand.hand.normal();
                hand.draw(&moved(
                    &letter(code),
                    Affine::rotate(turn).then_translate((x, 400.0).into()),
                ));
            }
            x += hand.hand.between(24.0, 32.0);
        }
        (Vec::new(), within("the share shown", steadiness(&hand.strokes, 0)[0], 0.0..=0.04))
    });
}

#[test]
fn a_larger_canvas_gets_the_same_texture() {
    let (mut rows, mut fur) = (LooseHand::new(2), LooseHand::new(2));
    rows.draw(&circle(DISC.0, DISC.1));
    begin_shading(&mut rows);
    fur.band(20, 45.0, 220.0)
        .into_iter()
        .for_each(|place| fur.hatch(place + Vec2::new(200.0, 400.0), 30.0, 1.2));
    scale_does_not_matter(&rows.strokes);
    scale_does_not_matter(&fur.strokes);
}
