//! Repetitions that are drawn against outlines, or change as they go.

use std::convert::identity;

use kurbo::{Affine, Point, Vec2};
use reprise::{Color, Engine, Mask, Options, Sample, Stroke};

use crate::hand::{Hand, Path, curve, exactly, hatches, line, moved};
use crate::judge::{
    Answer, HANDS, distance_to, engine_with, gap, options, path_of, picture, suggest,
};
use crate::scenes::{
    Figure, branch, disc, ribbon, scanned, selected, sketched, snake, sun, winding,
};

impl Figure {
    /// All that is left after `drawn` repeats is wanted at once, and nothing more.
    fn rest(&self, drawn: usize, tolerance: f64) -> Answer<'_> {
        Answer { right: &self.repeats[drawn..], wanted: self.repeats.len() - drawn, tolerance }
    }

    fn begun(&self, drawn: usize) -> Vec<Path> {
        [&self.outlines, &self.repeats[..drawn]].concat()
    }

    #[track_caller]
    fn is_finished(&self, drawn: usize, tolerance: f64) {
        self.rest(drawn, tolerance).follows(&self.begun(drawn), 1.0);
    }

    #[track_caller]
    fn is_finished_when_sketchy(&self, drawn: usize, tolerance: f64) {
        self.rest(drawn, tolerance).is_given(|seed| {
            let mut hand = Hand::new(seed, 1.0);
            let mut paths: Vec<_> =
                self.outlines.iter().flat_map(|outline| sketched(outline, &mut hand)).collect();
            paths.extend_from_slice(&self.repeats[..drawn]);
            let strokes = hand.draw_all(&paths);
            (strokes.clone(), suggest(&strokes))
        });
    }

    /// The outlines are only in a picture, which may show the recorded strokes too.
    #[track_caller]
    fn is_finished_from_a_scan(&self, drawn: usize, tolerance: f64, tone: fn(u8) -> u8) {
        self.rest(drawn, tolerance).is_given(|seed| {
            let strokes = Hand::new(seed, 1.0).draw_all(&self.begun(drawn));
            let (outlines, repeats) = strokes.split_at(self.outlines.len());
            let scan = scanned(if seed % 2 == 0 { outlines } else { &strokes });
            let scan: Vec<_> = scan.into_iter().map(tone).collect();
            let mut engine = engine_with(repeats);
            engine.set_line_art(Some(&Mask::new(&scan, 1000, 800).unwrap()));
            (strokes, engine.suggest(&options()).unwrap())
        });
    }
}

fn hatched_disc() -> Figure {
    disc((500.0, 400.0), 200.0, 18.0, 0.6)
}

#[test]
fn hatches_fill_a_disc_and_stop_at_the_outline() {
    hatched_disc().is_finished(6, 8.0);
}

#[test]
fn hatches_lengthen_and_shorten_with_a_band() {
    ribbon().is_finished(7, 8.5);
}

#[test]
fn hatches_turn_with_a_winding_band() {
    snake().is_finished(7, 10.0);
}

#[test]
fn hatches_end_on_the_outlines() {
    let figure = hatched_disc();
    for seed in 0..HANDS {
        let strokes = Hand::new(seed, 1.0).draw_all(&figure.begun(6));
        let ghosts = suggest(&strokes);
        picture(&strokes, &ghosts);
        assert!(ghosts.len() >= 14, "{seed}");
        for end in ghosts.iter().map(path_of).flat_map(|path| [path[0], path[11]]) {
            assert!(distance_to(&path_of(&strokes[0]), end) < 6.0, "{seed}: {end}");
        }
    }
}

#[test]
fn hatches_do_not_leak_where_a_loop_fails_to_close() {
    let (centre, radius) = (Point::new(500.0, 400.0), 200.0);
    for opening in (0..60).map(|step| 0.1 * f64::from(step)) {
        let rim = |step| centre + radius * Vec2::from_angle(opening + 0.0625 * f64::from(step));
        let mut paths = hatched_disc().begun(6);
        paths[0] = (0..=100).map(rim).collect();
        let ghosts = suggest(&Hand::new(1, 0.0).draw_all(&paths));
        assert!(ghosts.len() >= 14, "{opening}");
        for end in ghosts.iter().map(path_of).flat_map(|path| [path[0], path[11]]) {
            assert!((end.distance(centre) - radius).abs() < 4.0, "{opening}: {end}");
        }
    }
}

#[test]
fn a_filled_disc_gets_no_more() {
    let figure = hatched_disc();
    for seed in 0..HANDS {
        assert_eq!(
            suggest(&Hand::new(seed, 1.0).draw_all(&figure.begun(figure.repeats.len()))),
            []
        );
    }
}

#[test]
fn a_sketchy_disc_is_an_outline() {
    hatched_disc().is_finished_when_sketchy(6, 8.0);
}

#[test]
fn a_sketchy_band_is_an_outline() {
    ribbon().is_finished_when_sketchy(7, 8.5);
}

#[test]
fn a_sketchy_branch_is_an_outline() {
    branch((100.0, 400.0), 0.7, false).is_finished_when_sketchy(12, 12.0);
}

#[test]
fn a_gap_in_the_outline_is_bridged() {
    let mut figure = ribbon();
    let top = figure.outlines.remove(0);
    figure.outlines.extend([top[..60].to_vec(), top[64..].to_vec()]);
    figure.is_finished(7, 8.5);
}

#[test]
fn hatches_cross_earlier_hatches() {
    let mut figure = hatched_disc();
    figure.outlines.extend(disc((500.0, 400.0), 200.0, 18.0, -0.7).repeats);
    figure.is_finished(6, 8.0);
}

#[test]
fn leaves_follow_a_branch_to_its_end() {
    branch((100.0, 400.0), 0.7, false).is_finished(9, 12.0);
}

#[test]
fn leaves_go_on_alternating() {
    branch((100.0, 400.0), -0.7, true).is_finished(15, 12.0);
}

#[test]
fn upright_leaves_stay_upright() {
    let frame = winding(850.0, (100.0, 400.0), 0.7);
    let stalk = |i| {
        moved(
            &line((0.0, 0.0), (8.0, -60.0)),
            Affine::translate(frame(20.0 + 35.0 * f64::from(i)).translation()),
        )
    };
    let outlines = vec![curve(150, |t| frame(850.0 * t) * Point::ZERO)];
    Figure { outlines, repeats: (0..24).map(stalk).collect() }.is_finished(6, 10.0);
}

#[test]
fn rays_go_round_a_sun_and_stop_where_they_began() {
    sun(18).is_finished(5, 12.0);
}

#[test]
fn a_scanned_disc_is_an_outline() {
    hatched_disc().is_finished_from_a_scan(6, 8.0, identity);
}

#[test]
fn a_disc_in_dim_light_is_an_outline() {
    hatched_disc().is_finished_from_a_scan(6, 8.0, |grey| 25 + grey / 6);
}

#[test]
fn a_light_disc_on_dark_paper_is_an_outline() {
    hatched_disc().is_finished_from_a_scan(6, 8.0, |grey| 255 - grey);
}

#[test]
fn a_scanned_branch_is_an_outline() {
    branch((100.0, 400.0), 0.7, false).is_finished_from_a_scan(12, 12.0, identity);
}

#[test]
fn a_picture_of_the_recorded_strokes_changes_nothing() {
    let strokes = Hand::new(1, 1.0).draw_all(&hatches(7));
    let mut engine = engine_with(&strokes);
    engine.set_line_art(Some(&Mask::new(&scanned(&strokes), 1000, 800).unwrap()));
    assert_eq!(engine.suggest(&options()).unwrap(), suggest(&strokes));
}

#[test]
fn hatches_that_run_together_in_the_picture_are_no_outline() {
    let dense: Vec<_> = (0..15).map(|i| 300.0 + 3.0 * f64::from(i)).collect();
    let paths: Vec<_> = dense.iter().map(|&x| line((x, 300.0), (x, 360.0))).collect();
    let strokes = Hand::new(1, 0.0).draw_all(&paths);
    let mut engine = engine_with(&strokes);
    engine.set_line_art(Some(&Mask::new(&scanned(&strokes), 1000, 800).unwrap()));
    assert!(suggest(&strokes).len() > 15);
    assert_eq!(engine.suggest(&options()).unwrap(), suggest(&strokes));
}

#[test]
fn hatches_fill_a_selection_and_are_cut_at_its_edge() {
    let figure = disc((500.0, 400.0), 200.0, 18.0, 0.0);
    let mask = selected(|point| point.distance((500.0, 400.0).into()) < 200.0);
    let overshooting: Vec<_> = figure.repeats[..6]
        .iter()
        .map(|chord| line((chord[0].x, 170.0), (chord[0].x, 630.0)))
        .collect();
    figure.rest(6, 8.0).is_given(|seed| {
        let strokes = Hand::new(seed, 1.0).draw_all(&overshooting);
        let mut engine = engine_with(&strokes);
        engine.set_selection(Some(&Mask::new(&mask, 1000, 800).unwrap()));
        let ghosts = engine.suggest(&options()).unwrap();
        assert!(
            ghosts
                .iter()
                .flat_map(path_of)
                .all(|point| point.distance((500.0, 400.0).into()) < 201.0)
        );
        (strokes, ghosts)
    });
}

#[track_caller]
fn carries_on(stroke: impl Fn(f64) -> Path, tolerance: f64) {
    let paths: Vec<_> = (0..40).map(f64::from).map(stroke).collect();
    Answer { right: &paths[8..], wanted: 6, tolerance }.follows(&paths[..8], 0.7);
}

#[test]
fn posts_recede_in_perspective() {
    let post = |i: f64| {
        moved(
            &line((60.0, 200.0), (60.0, 600.0)),
            Affine::scale_about(1.0 / (1.0 + 0.1 * i), (950.0, 350.0)),
        )
    };
    carries_on(post, 7.0);
}

#[test]
fn spacing_goes_on_opening() {
    let x = |i: f64| 50.0 + 14.0 * i + 0.9 * i * i;
    carries_on(|i| line((x(i), 200.0), (x(i), 300.0)), 12.0);
}

#[test]
fn length_goes_on_growing() {
    carries_on(|i| line((100.0 + 18.0 * i, 200.0), (100.0 + 18.0 * i, 260.0 + 12.0 * i)), 4.0);
}

#[test]
fn angle_goes_on_turning() {
    let tilted =
        |i: f64| Affine::rotate(0.05 * i - 0.4).then_translate((100.0 + 30.0 * i, 400.0).into());
    carries_on(|i| moved(&line((0.0, -40.0), (0.0, 40.0)), tilted(i)), 4.0);
}

/// A branch in pieces of different looks, with five leaves that have the `look` given its own.
fn leaves_on_a_changing_branch(look: impl Fn(&mut Stroke, &Stroke)) -> Vec<(Stroke, Stroke)> {
    let Figure { outlines, repeats } = branch((100.0, 400.0), 0.5, false);
    let mut hand = Hand::new(2, 0.7);
    let piece = |i: usize| {
        let mut piece = exactly(&outlines[0][i * 15..(i * 15 + 16).min(150)].to_vec());
        let wave = (i as f32 * 1.3).sin();
        (piece.color, piece.size) =
            (Color::new((120.0 + 80.0 * wave) as u8, 110, 40), 6.0 + 3.0 * wave);
        piece.samples.iter_mut().for_each(|sample| sample.pressure = 0.7 + 0.25 * wave);
        piece
    };
    let pieces: Vec<_> = (0..10).map(piece).collect();
    let beneath = |stroke: &Stroke| {
        let away = |piece: &&Stroke| distance_to(&path_of(piece), path_of(stroke)[0]);
        pieces.iter().min_by(|a, b| away(a).total_cmp(&away(b))).unwrap().clone()
    };
    let mut leaves = hand.draw_all(&repeats[..15]);
    for leaf in &mut leaves {
        look(leaf, &beneath(leaf));
    }
    let ghosts = suggest(&[pieces.clone(), leaves].concat());
    assert!(ghosts.len() >= 30);
    ghosts.into_iter().map(|ghost| (beneath(&ghost), ghost)).collect()
}

#[test]
fn leaves_are_shaded_like_their_branch() {
    let ghosts = leaves_on_a_changing_branch(|leaf, branch| {
        (leaf.color, leaf.size) = (Color::new(branch.color.red - 30, 160, 40), branch.size / 2.0);
        leaf.samples
            .iter_mut()
            .for_each(|sample| sample.pressure = branch.samples[0].pressure * 0.8);
    });
    let follows = |(branch, ghost): &&(Stroke, Stroke)| {
        ghost.color == Color::new(branch.color.red - 30, 160, 40)
            && (ghost.size - branch.size / 2.0).abs() < 0.05
            && (ghost.samples[3].pressure - branch.samples[0].pressure * 0.8).abs() < 0.02
    };
    assert!(ghosts.iter().filter(follows).count() * 100 >= 85 * ghosts.len());
}

#[test]
fn leaves_of_one_colour_keep_it() {
    for (_, ghost) in leaves_on_a_changing_branch(|leaf, _| leaf.color = Color::new(10, 150, 60)) {
        assert_eq!((ghost.color, ghost.size), (Color::new(10, 150, 60), 3.0));
    }
}

#[test]
fn a_gradient_of_colour_goes_on() {
    let mut strokes = Hand::new(1, 0.7).draw_all(&hatches(7));
    (0..).zip(&mut strokes).for_each(|(i, stroke)| stroke.color = Color::new(20 + 10 * i, 0, 0));
    let reds: Vec<_> = suggest(&strokes).iter().map(|ghost| ghost.color.red).collect();
    assert!(reds[0].abs_diff(90) <= 1 && reds[4].abs_diff(130) <= 2, "{reds:?}");
}

#[test]
fn strokes_already_there_are_not_drawn_again() {
    let mut figure = ribbon();
    let taken: Vec<_> = figure.repeats.drain(12..15).collect();
    figure.outlines.extend(taken.clone());
    let ghosts = suggest(&Hand::new(1, 0.7).draw_all(&figure.begun(7)));
    assert!(ghosts.len() >= 5);
    assert!(ghosts.iter().all(|ghost| taken.iter().all(|path| gap(&path_of(ghost), path) > 6.0)));
}

/// Checks that a canvas 8 times the size gives the same suggestions, 8 times the size.
#[track_caller]
pub(crate) fn scale_does_not_matter(strokes: &[Stroke]) {
    let enlarge = |stroke: &Stroke| {
        let mut large = stroke.clone();
        large.samples.iter_mut().for_each(|sample| {
            *sample = Sample { x: 8.0 * sample.x, y: 8.0 * sample.y, ..*sample }
        });
        large.size *= 8.0;
        large
    };
    let mut engine = Engine::new();
    engine.add(strokes.iter().map(enlarge)).unwrap();
    let (small, large) = (suggest(strokes), engine.suggest(&Options::new(8000.0, 6400.0)).unwrap());
    assert!(!small.is_empty() && small.len() == large.len());
    assert!(
        small
            .iter()
            .zip(&large)
            .all(|(small, large)| gap(&path_of(&enlarge(small)), &path_of(large)) < 0.05)
    );
}

#[test]
fn a_larger_canvas_gives_the_same_result() {
    for paths in [
        hatches(4),
        hatched_disc().begun(6),
        sun(18).begun(5),
        branch((100.0, 400.0), 0.7, true).begun(18),
    ] {
        scale_does_not_matter(&Hand::new(1, 1.0).draw_all(&paths));
    }
}

#[test]
fn eagerness_trades_silence_for_reach() {
    let counts = [-1.0, 0.0, 1.0].map(|eagerness| {
        let mut options = options();
        options.eagerness = eagerness;
        let trials = (0..HANDS).flat_map(|seed| {
            (2..7).map(move |count| Hand::new(seed, 4.0).draw_all(&hatches(count)))
        });
        let answers: Vec<_> =
            trials.map(|strokes| engine_with(&strokes).suggest(&options).unwrap().len()).collect();
        (answers.iter().filter(|&&count| count > 0).count(), answers.iter().sum::<usize>())
    });
    assert!(
        counts.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 < pair[1].1),
        "{counts:?}"
    );
}
