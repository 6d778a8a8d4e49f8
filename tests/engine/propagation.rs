//! What is drawn in one frame goes to the others.

use kurbo::Affine;
use reprise::Color;

use crate::context::scale_does_not_matter;
use crate::hand::{Hand, Path, circle, leaf, line};
use crate::judge::{Answer, HANDS, engine_with, options, suggest};
use crate::scenes::{all_moved, square};

/// Eight windows of different sizes and proportions, some a little askew.
pub(crate) fn windows() -> Vec<Affine> {
    let sizes = [
        (100.0, 140.0),
        (120.0, 120.0),
        (80.0, 150.0),
        (150.0, 130.0),
        (70.0, 90.0),
        (130.0, 190.0),
        (140.0, 110.0),
        (100.0, 100.0),
    ];
    let window = |(i, (width, height))| {
        let at = (80.0 + 220.0 * f64::from(i % 4), 100.0 + 320.0 * f64::from(i / 4));
        Affine::scale_non_uniform(width, height)
            .then_rotate(0.06 * f64::from(i % 3 - 1))
            .then_translate(at.into())
    };
    (0..).zip(sizes).map(window).collect()
}

/// An upright bar, and a crossbar above the middle.
pub(crate) fn bars() -> Vec<Path> {
    vec![line((0.5, 0.0), (0.5, 1.0)), line((0.0, 0.3), (1.0, 0.3))]
}

pub(crate) fn in_each(paths: &[Path], places: &[Affine]) -> Vec<Path> {
    places.iter().flat_map(|&place| all_moved(paths, place)).collect()
}

#[track_caller]
fn spreads(frames: &[Path], contents: &[Path], places: &[Affine]) {
    let right = in_each(contents, &places[1..]);
    let drawn = [frames, &all_moved(contents, places[0])].concat();
    Answer { right: &right, wanted: right.len(), tolerance: 5.0 }.follows(&drawn, 1.2);
}

#[test]
fn bars_go_to_windows_of_four_strokes() {
    spreads(&in_each(&square(), &windows()), &bars(), &windows());
}

#[test]
fn bars_go_to_windows_of_one_stroke_begun_at_any_corner() {
    let frame = |(i, &place): (usize, &Affine)| {
        let mut sides = all_moved(&square(), place);
        sides.rotate_left(i % 4);
        let path = sides.concat();
        if i % 3 == 1 { path.into_iter().rev().collect() } else { path }
    };
    spreads(&windows().iter().enumerate().map(frame).collect::<Vec<_>>(), &bars(), &windows());
}

#[test]
fn the_sides_of_windows_may_be_drawn_in_any_order() {
    let sides = square().into_iter().flat_map(|side| in_each(&[side], &windows()));
    spreads(&sides.collect::<Vec<_>>(), &bars(), &windows());
}

fn leaves() -> Vec<Affine> {
    let leaf = |i: i32| {
        let at = (160.0 + 230.0 * f64::from(i % 4), 220.0 + 340.0 * f64::from(i / 4));
        let size = 130.0 + 12.0 * f64::from(i * 3 % 5);
        Affine::translate((-0.5, 0.0))
            .then_scale_non_uniform(size, size * (0.9 + 0.1 * f64::from(i % 3)))
            .then_rotate(0.8 * f64::from(i))
            .then_translate(at.into())
    };
    (0..8).map(leaf).collect()
}

fn veins() -> Vec<Path> {
    vec![
        line((0.0, 0.0), (1.0, 0.0)),
        line((0.25, 0.0), (0.45, 0.2)),
        line((0.4, 0.0), (0.62, -0.18)),
    ]
}

#[test]
fn veins_go_to_leaves_at_every_angle() {
    spreads(&in_each(&leaf(1.0)[..2], &leaves()), &veins(), &leaves());
}

#[test]
fn unlike_frames_are_left_empty() {
    let mut frames = in_each(&square(), &windows()[..4]);
    frames.extend([
        circle((200.0, 550.0), 65.0),
        [
            line((400.0, 620.0), (480.0, 470.0)),
            line((480.0, 470.0), (560.0, 620.0)),
            line((560.0, 620.0), (400.0, 620.0)),
        ]
        .concat(),
    ]);
    spreads(&frames, &bars(), &windows()[..4]);
}

#[test]
fn filled_frames_are_skipped() {
    let mut frames = in_each(&square(), &windows());
    frames.extend(all_moved(&[circle((0.5, 0.6), 0.15)], windows()[6]));
    frames.extend(all_moved(&bars(), windows()[7]));
    spreads(&frames, &bars(), &windows()[..6]);
}

#[test]
fn a_window_begun_by_hand_is_finished_first() {
    let places = windows();
    let drawn = [
        in_each(&square(), &places),
        all_moved(&bars(), places[0]),
        all_moved(&bars()[..1], places[1]),
    ]
    .concat();
    let right = &in_each(&bars(), &places[1..])[1..];
    Answer { right, wanted: right.len(), tolerance: 5.0 }.follows(&drawn, 1.2);
}

#[test]
fn accepted_contents_are_not_offered_again() {
    for seed in 0..HANDS {
        let drawn = [in_each(&square(), &windows()), all_moved(&bars(), windows()[0])].concat();
        let mut engine = engine_with(&Hand::new(seed, 1.0).draw_all(&drawn));
        engine.add(engine.suggest(&options()).unwrap()).unwrap();
        assert_eq!(engine.strokes().count(), 48);
        assert_eq!(engine.suggest(&options()).unwrap(), []);
    }
}

#[test]
fn contents_take_their_frames_colour_if_the_first_did() {
    let colors_after = |vein: Color| {
        let drawn =
            [in_each(&leaf(1.0)[..2], &leaves()[..2]), all_moved(&veins(), leaves()[0])].concat();
        let mut strokes = Hand::new(1, 0.7).draw_all(&drawn);
        let (green, red) = (Color::new(60, 160, 60), Color::new(200, 70, 40));
        strokes
            .iter_mut()
            .zip([green, green, red, red, vein, vein, vein])
            .for_each(|(stroke, color)| stroke.color = color);
        suggest(&strokes).iter().map(|ghost| ghost.color).collect::<Vec<_>>()
    };
    assert_eq!(colors_after(Color::new(30, 120, 30)), [Color::new(170, 30, 10); 3]);
    assert_eq!(colors_after(Color::new(0, 0, 0)), [Color::new(0, 0, 0); 3]);
}

#[test]
fn a_larger_canvas_propagates_alike() {
    let drawn = [in_each(&square(), &windows()), all_moved(&bars(), windows()[0])].concat();
    scale_does_not_matter(&Hand::new(1, 1.0).draw_all(&drawn));
}
