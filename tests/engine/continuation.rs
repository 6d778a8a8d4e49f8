//! Repetitions on blank paper.

use kurbo::{Affine, Point, Vec2};
use reprise::{Color, Options, Stroke};

use crate::hand::{Hand, Path, circle, curve, exactly, hatches, leaf, line, moved};
use crate::judge::{Answer, HANDS, engine_with, gap, options, path_of, suggest};

#[track_caller]
fn continues(paths: &[Path], drawn: usize, wanted: usize, tolerance: f64) {
    Answer { right: &paths[drawn..], wanted, tolerance }.follows(&paths[..drawn], 1.0);
}

fn row_of(motif: &[Path], step: Vec2, count: usize) -> Vec<Path> {
    let repeat =
        |i: usize| motif.iter().map(move |path| moved(path, Affine::translate(step * i as f64)));
    (0..count).flat_map(repeat).collect()
}

#[test]
fn seven_even_hatches_give_at_least_five_more() {
    continues(&hatches(60), 7, 5, 4.0);
    for seed in 0..HANDS {
        assert!(suggest(&Hand::new(seed, 1.5).draw_all(&hatches(7))).len() >= 5);
    }
}

#[test]
fn hatches_may_go_back_and_forth() {
    let mut paths = hatches(60);
    paths.iter_mut().step_by(2).for_each(|path| path.reverse());
    continues(&paths, 7, 5, 4.0);
}

#[test]
fn a_row_of_stipples_goes_on() {
    continues(&row_of(&[vec![Point::new(50.0, 300.0)]], Vec2::new(20.0, 5.0), 45), 7, 5, 7.0);
}

#[test]
fn a_fan_keeps_turning() {
    let ray = line((500.0, 340.0), (500.0, 200.0));
    let fan: Vec<_> = (0..30)
        .map(|i| moved(&ray, Affine::rotate_about(0.2 * f64::from(i), (500.0, 400.0))))
        .collect();
    continues(&fan, 6, 5, 8.0);
}

#[test]
fn loops_may_begin_anywhere() {
    let mut beads = row_of(&[circle((80.0, 300.0), 15.0)], Vec2::new(45.0, 0.0), 20);
    for (i, bead) in beads.iter_mut().enumerate() {
        *bead = moved(bead, Affine::rotate_about(2.3 * i as f64, (80.0 + 45.0 * i as f64, 300.0)));
    }
    continues(&beads, 5, 4, 5.0);
}

#[test]
fn motifs_of_several_strokes_repeat_whole() {
    let cross = [line((50.0, 50.0), (80.0, 80.0)), line((80.0, 50.0), (50.0, 80.0))];
    continues(&row_of(&cross, Vec2::new(45.0, 0.0), 20), 8, 6, 5.0);
    let upright = leaf(60.0)
        .map(|path| moved(&path, Affine::rotate(-1.0).then_translate((80.0, 400.0).into())));
    continues(&row_of(&upright, Vec2::new(60.0, 8.0), 15), 9, 6, 5.0);
}

#[test]
fn an_unfinished_motif_is_completed_first() {
    let upright = leaf(60.0)
        .map(|path| moved(&path, Affine::rotate(-1.0).then_translate((80.0, 400.0).into())));
    continues(&row_of(&upright, Vec2::new(60.0, 0.0), 15), 10, 5, 5.0);
}

#[test]
fn rows_of_a_grid_follow_one_another() {
    let row = row_of(&[line((100.0, 100.0), (108.0, 120.0))], Vec2::new(30.0, 0.0), 5);
    continues(&row_of(&row, Vec2::new(0.0, 45.0), 15), 15, 10, 6.0);
}

#[test]
fn earlier_work_does_not_disturb_a_run() {
    let mut drawn = vec![circle((700.0, 600.0), 90.0), line((600.0, 500.0), (900.0, 450.0))];
    let paths = hatches(60);
    drawn.extend_from_slice(&paths[..7]);
    Answer { right: &paths[7..], wanted: 5, tolerance: 4.0 }.follows(&drawn, 1.0);
}

#[test]
fn more_evidence_reaches_further() {
    let reach = |count| suggest(&Hand::new(1, 0.8).draw_all(&hatches(count))).len();
    assert!(reach(4) < reach(8) && reach(8) < reach(16), "{:?}", [4, 8, 16].map(reach));
}

#[test]
fn accepting_again_goes_further() {
    let mut engine = engine_with(&Hand::new(1, 1.0).draw_all(&hatches(6)));
    let first = engine.suggest(&options()).unwrap();
    engine.add(first.clone()).unwrap();
    let second = engine.suggest(&options()).unwrap();
    assert!(second.len() > first.len());
    let step = gap(&path_of(&second[0]), &path_of(first.last().unwrap()));
    assert!((10.0..18.0).contains(&step), "{step}");
}

#[test]
fn nothing_is_offered_when_nothing_repeats() {
    let mut shown = 0;
    for seed in 0..HANDS {
        let mut hand = Hand::new(seed, 1.0);
        let mut scribble = || {
            let [a, b, c] =
                [(); 3].map(|()| Point::new(hand.between(0.0, 1000.0), hand.between(0.0, 800.0)));
            exactly(&curve(20, |t| a.lerp(b, t).lerp(b.lerp(c, t), t)))
        };
        let strokes: Vec<_> = (0..20).map(|_| scribble()).collect();
        shown += (0..=20).filter(|&count| !suggest(&strokes[..count]).is_empty()).count();
    }
    assert!(shown <= 2, "{shown} false alarms in 420 steps");
}

#[test]
fn going_over_a_line_again_is_no_pattern() {
    let paths = vec![line((100.0, 100.0), (500.0, 300.0)); 8];
    for seed in 0..HANDS {
        assert_eq!(suggest(&Hand::new(seed, 1.5).draw_all(&paths)), []);
    }
}

#[test]
fn suggestions_stay_on_the_canvas() {
    let engine = engine_with(&hatches(10).iter().map(exactly).collect::<Vec<_>>());
    assert_eq!(engine.suggest(&Options::new(285.0, 800.0)).unwrap().len(), 3);
}

#[test]
fn suggestions_have_the_artists_brush_and_pressure() {
    let mut strokes = Hand::new(3, 1.0).draw_all(&hatches(7));
    for stroke in &mut strokes {
        (stroke.size, stroke.color) = (5.5, Color::new(200, 40, 10));
    }
    let ghosts = suggest(&strokes);
    assert!(!ghosts.is_empty());
    for ghost in ghosts {
        assert_eq!((ghost.size, ghost.color), (5.5, Color::new(200, 40, 10)));
        assert!(ghost.samples[6].pressure > 1.5 * ghost.samples[0].pressure);
    }
}

#[test]
fn suggestions_vary_as_the_artist_does() {
    let unevenness = |strokes: &[Stroke]| {
        let lengths: Vec<_> =
            strokes.iter().map(path_of).map(|path| path[0].distance(path[11])).collect();
        let mean = lengths.iter().sum::<f64>() / lengths.len() as f64;
        (lengths.iter().map(|length| (length - mean).powi(2)).sum::<f64>() / lengths.len() as f64)
            .sqrt()
    };
    let strokes = Hand::new(5, 1.5).draw_all(&hatches(14));
    let share = unevenness(&suggest(&strokes)) / unevenness(&strokes);
    assert!((0.4..1.3).contains(&share), "{share}");
}

#[test]
fn the_seed_alone_picks_the_variation() {
    let engine = engine_with(&Hand::new(5, 1.0).draw_all(&hatches(10)));
    let mut reseeded = options();
    reseeded.seed = 1;
    assert_eq!(engine.suggest(&options()).unwrap(), engine.suggest(&options()).unwrap());
    assert_ne!(engine.suggest(&options()).unwrap(), engine.suggest(&reseeded).unwrap());
}
