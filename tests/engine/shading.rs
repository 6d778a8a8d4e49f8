//! Faces that a quick hand shades from edge to edge, and the shapes that a tap means.

use std::f64::consts::PI;

use kurbo::{Point, Rect, Vec2};
use reprise::{Drawing, Engine, Mask, Options, Spread, Stroke, Target, TextureSet};
use serde_json::Value;

use crate::hand::{Hand, Path, circle, curve, exactly, line};
use crate::judge::{engine_with, options, path_of, suggest};
use crate::loose::{LooseHand, SLANT, centre, chord, for_most_hands, mean, most, within};
use crate::spread::{hatch, rectangle, spread};

const FACE: Rect = Rect::new(200.0, 150.0, 600.0, 500.0);
/// The hatches lie at 45 degrees, so many pixels apart along the top.
const STEP: f64 = 16.0;

/// A face with both its diagonals, and another face to its right.
fn faces(hand: &mut LooseHand) {
    let Rect { x0, y0, x1, y1 } = FACE;
    hand.draw(&line((x0, y0), (x1, y1)));
    hand.draw(&line((x0, y1), (x1, y0)));
    for x in [x0, x1, 850.0] {
        hand.draw(&line((x, y0 - 20.0), (x, y1 + 20.0)));
    }
    for y in [y0, y1] {
        hand.draw(&line((x0 - 20.0, y), (870.0, y)));
    }
}

/// So many passes from the face's corner on. Each stroke has `run` of them, and then a hook.
fn shade(hand: &mut LooseHand, count: usize, run: usize) {
    let mut pass = |number: usize| {
        let far = STEP * (number as f64 + 4.0 + 0.3 * hand.hand.normal());
        let past = Vec2::new(1.0, -1.0) * (3.0 + hand.hand.normal());
        let ends = [FACE.origin() + (far, 0.0) + past, FACE.origin() + (0.0, far) - past];
        line(ends[number % run % 2], ends[1 - number % run % 2])
    };
    let passes: Vec<Path> = (0..count).map(&mut pass).collect();
    for stroke in passes.chunks(run) {
        let (mut path, last) = (stroke.concat(), &stroke[stroke.len() - 1]);
        path.push(last[11].lerp(last[0], 0.15) + (3.0, 3.0));
        hand.draw(&path);
    }
}

fn points(stroke: &Stroke) -> impl Iterator<Item = Point> + Clone {
    stroke.samples.iter().map(|sample| Point::new(sample.x.into(), sample.y.into()))
}

fn ink(strokes: &[Stroke]) -> f64 {
    let length =
        |it: &Stroke| points(it).zip(points(it).skip(1)).map(|(a, b)| a.distance(b)).sum::<f64>();
    strokes.iter().map(length).sum()
}

/// Below zero, the point is inside.
fn outside(Point { x, y }: Point) -> f64 {
    (FACE.x0 - x).max(x - FACE.x1).max(FACE.y0 - y).max(y - FACE.y1)
}

fn shades_the_face(hand: &LooseHand, ghosts: &[Stroke]) -> Result<(), String> {
    let tone = (ink(ghosts) + ink(&hand.strokes[7..])) * STEP / 2_f64.sqrt() / FACE.area();
    within("the tone", tone, 0.85..=1.25)?;
    within(
        "the spill",
        most(ghosts, |it| points(it).map(outside).fold(f64::MIN, f64::max)),
        0.0..=12.0,
    )?;
    let ends = ghosts.iter().map(path_of).flat_map(|path| [path[0], path[path.len() - 1]]);
    within("the shortfall", ends.map(|end| -outside(end)).fold(0.0, f64::max), 0.0..=8.0)
}

#[test]
fn hooked_hatches_finish_their_face_over_its_construction_lines() {
    for_most_hands(|hand| {
        faces(hand);
        shade(hand, 8, 1);
        let ghosts = suggest(&hand.strokes);
        let verdict = shades_the_face(hand, &ghosts);
        (ghosts, verdict)
    });
}

#[test]
fn one_zigzag_finishes_its_face_in_zigzags() {
    for_most_hands(|hand| {
        faces(hand);
        shade(hand, 9, 9);
        let ghosts = suggest(&hand.strokes);
        let verdict =
            shades_the_face(hand, &ghosts).and(within("the count", ghosts.len() as f64, 3.0..=8.0));
        (ghosts, verdict)
    });
}

#[test]
fn a_tap_and_a_rough_lasso_get_lines_from_edge_to_edge() {
    for target in [Target::point(520.0, 330.0).unwrap(), rectangle(190.0, 160.0, 592.0, 510.0)] {
        for_most_hands(|hand| {
            faces(hand);
            shade(hand, 10, 2);
            let ghosts = spread(hand, &target);
            let verdict = shades_the_face(hand, &ghosts);
            (ghosts, verdict)
        });
    }
}

/// The drawings are from `benches/make_faces.py`. The designer went on with 20 to 29 strokes in each lasso.
#[test]
fn hatches_beside_other_shading_are_not_taken_for_symbols() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../fixtures/crowded-faces.json")).unwrap();
    let way = |stroke: &Stroke| {
        let steps = points(stroke).map(|point| point - path_of(stroke)[0]);
        steps.max_by_key(|step| step.length().to_bits()).unwrap().normalize()
    };
    for case in cases {
        let drawing = Drawing::from_json(case["drawing"].to_string().as_bytes()).unwrap();
        let lasso: Vec<[f32; 2]> = serde_json::from_value(case["lasso"].clone()).unwrap();
        let engine = engine_with(&drawing.strokes);
        let mut spread =
            Spread::new(&engine, &Options::new(drawing.width, drawing.height)).unwrap();
        let ghosts = spread.add(&engine, &Target::lasso(&lasso).unwrap()).unwrap();
        within("the count", ghosts.len() as f64, 15.0..=40.0).unwrap();
        let last = way(&drawing.strokes[drawing.strokes.len() - 1]);
        within("the turn", mean(&ghosts, |it| way(it).cross(last).abs()), 0.0..=0.2).unwrap();
    }
}

#[test]
fn the_ends_of_short_hatches_make_no_seam() {
    for_most_hands(|hand| {
        (0..10)
            .for_each(|i| hand.line((100.0 + 10.0 * f64::from(i), 100.0).into(), 50.0, PI / 2.0));
        let ghosts = spread(hand, &rectangle(100.0, 200.0, 900.0, 600.0));
        let in_band = |top: i32| {
            let band = f64::from(top)..f64::from(top + 10);
            ghosts.iter().filter(|it| band.contains(&path_of(it)[0].y)).count() as f64
        };
        // A seam would have the ends of all the 80 lanes, and an even share is 16.
        let verdict = within(
            "the most ends in a band",
            (250..550).map(in_band).fold(0.0, f64::max),
            16.0..=32.0,
        );
        (ghosts, verdict)
    });
}

#[test]
fn the_newest_strokes_are_the_texture_and_the_earlier_one_is_a_step_back() {
    let mut hand = LooseHand::new(0);
    hatch(&mut hand, 12);
    for (i, length) in [(0.0, 260.0), (1.0, 300.0), (2.0, 230.0)] {
        hand.draw(&curve(20, |t| {
            Point::new(500.0 + (18.0 + 6.0 * t) * i + 30.0 * (3.0 * t).sin(), 200.0 + length * t)
        }));
    }
    let (engine, length) =
        (hand.engine(), |it: &Spread| chord(it.source().last().unwrap()).length());
    let newest = Spread::new(&engine, &options()).unwrap();
    let earlier = newest.earlier(&engine).unwrap();
    assert!(length(&newest) > 200.0 && length(&earlier) < 70.0);
    assert!(earlier.earlier(&engine).unwrap_err().to_string().contains("no earlier texture"));
}

#[test]
fn a_path_that_keeps_the_angle_does_not_turn_even_one_row() {
    let mut hand = LooseHand::new(0);
    hatch(&mut hand, 12);
    let mut target = crate::spread::brush(&circle((500.0, 450.0), 200.0), 30.0);
    target.keeps_angle = true;
    let ghosts = spread(&hand, &target);
    assert!(ghosts.len() > 50 && mean(&ghosts, |it| (chord(it).atan2() - SLANT).abs()) < 0.15);
}

fn stipple(engine: &Engine, [x, y]: [f32; 2], options: &Options) -> Vec<Stroke> {
    let mut spread = Spread::of(&TextureSet::starter(), 1, 1.0, options).unwrap();
    spread.add(engine, &Target::point(x, y).unwrap()).unwrap()
}

#[test]
fn what_is_far_from_a_tap_changes_nothing() {
    let (mut engine, page) = (Engine::new(), Options::new(6000.0, 8000.0));
    engine.add([exactly(&circle((400.0, 300.0), 150.0))]).unwrap();
    let alone = stipple(&engine, [400.0, 300.0], &page);
    let wave = |i: i32| {
        curve(200, |t| {
            Point::new(
                1500.0 + 4000.0 * t,
                1500.0 + 3.0 * f64::from(i) + 90.0 * (t * f64::from(20 + i % 17)).sin(),
            )
        })
    };
    engine.add((0..2000).map(|i| exactly(&wave(i)))).unwrap();
    assert!(alone.len() > 350 && stipple(&engine, [400.0, 300.0], &page) == alone);
}

#[test]
fn a_narrow_waist_is_no_gap() {
    let side = |sign: f64| {
        curve(90, |t| {
            let half =
                (20.0 + 110.0 * (2.0 * PI * t).sin().abs()) * (8.0 * t.min(1.0 - t)).min(1.0);
            Point::new(100.0 + 600.0 * t, 300.0 + sign * half)
        })
    };
    let mut engine = Engine::new();
    engine.add([exactly(&side(1.0)), exactly(&side(-1.0))]).unwrap();
    let dots = stipple(&engine, [250.0, 300.0], &options());
    assert!((mean(&dots, |dot| centre(dot).x) - 400.0).abs() < 15.0);
}

#[test]
fn a_part_of_the_line_art_at_full_size_shows_what_the_reduced_picture_lost() {
    // A frame that both have, and a hairline across it that only the full size has.
    let picture = |side: usize, has_hairline: bool| -> Vec<u8> {
        let pixel = |i: usize| {
            let [x, y] = [i % side, i / side].map(|at| at * 800 / side);
            let is_frame = (200..208).contains(&x.abs_diff(400).max(y.abs_diff(400)));
            if is_frame || (has_hairline && x == 400) { 0 } else { 255 }
        };
        (0..side * side).map(pixel).collect()
    };
    let (mut engine, page, reduced) =
        (Engine::new(), Options::new(800.0, 800.0), picture(200, false));
    engine.set_line_art(Some(
        &Mask::new(&reduced, 200, 200).unwrap().covering(800.0, 800.0).unwrap(),
    ));
    let right =
        |engine: &Engine| most(&stipple(engine, [300.0, 400.0], &page), |dot| centre(dot).x);
    assert!(right(&engine) > 580.0);
    engine.refine_line_art(&Mask::new(&picture(800, true), 800, 800).unwrap());
    assert!((380.0..400.0).contains(&right(&engine)));
}

#[test]
fn strokes_that_are_one_gesture_are_still_stored_and_undone_as_they_came() {
    let timed = |began: f64, from: f64| {
        let mut stroke = exactly(&line((from, 50.0), (from + 40.0, 50.0)));
        (0_u8..).zip(&mut stroke.samples).for_each(|(i, sample)| sample.time = 4.0 * f32::from(i));
        stroke.began = began;
        stroke
    };
    let (mut engine, pieces) = (Engine::new(), [timed(1000.0, 10.0), timed(1060.0, 60.0)]);
    for piece in &pieces {
        engine.add([piece.clone()]).unwrap();
    }
    assert!(engine.strokes().eq(&pieces));
    assert_eq!(Engine::from_bytes(&engine.to_bytes()).unwrap().strokes().count(), 2);
    assert!(engine.undo() && engine.strokes().eq(&pieces[..1]));
}

#[test]
fn a_face_that_is_shaded_gets_no_stubs_from_another_tap() {
    for_most_hands(|hand| {
        faces(hand);
        shade(hand, 9, 9);
        let mut engine = hand.engine();
        let (tap, spread) =
            (Target::point(520.0, 330.0).unwrap(), Spread::new(&engine, &options()));
        let (mut first, mut again) = (spread.unwrap(), Spread::new(&engine, &options()).unwrap());
        let fill = first.add(&engine, &tap).unwrap();
        engine.add(fill.clone()).unwrap();
        let ghosts = again.add(&engine, &tap).unwrap_or_default();
        let verdict = within("the new ink, as a share,", ink(&ghosts) / ink(&fill), 0.0..=0.05);
        (ghosts, verdict)
    });
}

#[test]
fn the_edges_of_a_block_get_no_ghosts() {
    let corners = [
        (150, 250),
        (400, 330),
        (650, 230),
        (400, 150),
        (150, 550),
        (400, 660),
        (650, 530),
        (950, 620),
        (700, 740),
    ];
    let edges = [
        (0, 1),
        (1, 2),
        (2, 3),
        (3, 0),
        (0, 4),
        (1, 5),
        (2, 6),
        (4, 5),
        (5, 6),
        (5, 8),
        (8, 7),
        (7, 6),
    ];
    let at = |corner: usize| Point::new(corners[corner].0.into(), corners[corner].1.into());
    let mut hand = LooseHand::new(0);
    for (from, to) in edges {
        hand.draw(&line(at(from), at(to)));
    }
    assert_eq!(suggest(&hand.strokes), []);
}

#[test]
fn the_edges_of_a_block_stay_edges_beside_a_zigzag_that_runs_their_way() {
    let (top, foot) = (
        [(50.0, 200.0), (320.0, 280.0), (580.0, 180.0), (310.0, 115.0)],
        [(55.0, 580.0), (322.0, 690.0), (576.0, 560.0)],
    );
    let mut paths: Vec<_> = (0..4).map(|it| line(top[it], top[(it + 1) % 4])).collect();
    paths.extend((0..3).map(|it| line(top[it], foot[it])));
    paths.extend([line(foot[0], foot[1]), line(foot[1], foot[2])]);
    let through = |corners: &[(f64, f64)]| {
        corners.windows(2).flat_map(|it| line(it[0], it[1])).collect::<Vec<_>>()
    };
    paths.push(through(&[foot[1], (780.0, 730.0), (960.0, 590.0), (820.0, 500.0), (578.0, 490.0)]));
    let turns = (0..6).map(f64::from).flat_map(|it| {
        [(340.0 + 18.0 * it, 300.0 - 7.0 * it), (346.0 + 18.0 * it, 650.0 - 9.0 * it)]
    });
    paths.push(through(&turns.collect::<Vec<_>>()));
    let engine = engine_with(&Hand::new(0, 1.5).draw_all(&paths));
    for ([x, y], bounds) in [
        ([520.0, 400.0], Rect::new(310.0, 165.0, 595.0, 705.0)),
        ([820.0, 630.0], Rect::new(310.0, 475.0, 975.0, 745.0)),
    ] {
        let mut spread = Spread::new(&engine, &options()).unwrap();
        let ghosts = spread.add(&engine, &Target::point(x, y).unwrap()).unwrap();
        assert!(
            !ghosts.is_empty() && ghosts.iter().flat_map(path_of).all(|it| bounds.contains(it))
        );
    }
}
