//! The loose drawings in `tests/scenes`, each through three accepts.

use kurbo::{Point, Rect};
use reprise::{Drawing, Options, Stroke};

use crate::judge::{engine_with, path_of};
use crate::loose::{centre, chord, mean, most, slant};

/// The strokes that were drawn, and those of each accept.
fn accepts(name: &str) -> (Vec<Stroke>, [Vec<Stroke>; 3]) {
    let file = std::fs::read(format!("{}/tests/scenes/{name}.json", env!("CARGO_MANIFEST_DIR")));
    let drawing = Drawing::from_json(&file.unwrap()).unwrap();
    let mut engine = engine_with(&drawing.strokes);
    let accept = |()| {
        let ghosts = engine.suggest(&Options::new(drawing.width, drawing.height)).unwrap();
        engine.add(ghosts.clone()).unwrap();
        ghosts
    };
    let accepts = [(); 3].map(accept);
    (drawing.strokes, accepts)
}

fn bounds(strokes: &[Stroke]) -> Rect {
    let points = strokes.iter().flat_map(path_of).map(|point| Rect::from_points(point, point));
    points.reduce(|all, own| all.union(own)).unwrap()
}

#[track_caller]
fn assert_lie_as(ghosts: &[Stroke], drawn: &[Stroke]) {
    let angle = chord(&drawn[0]).atan2();
    let usual = mean(drawn, |stroke| slant(stroke, angle));
    assert!(most(ghosts, |ghost| (slant(ghost, angle) - usual).abs()) < 12.0);
    let level = mean(drawn, |stroke| centre(stroke).y);
    assert!(most(ghosts, |ghost| (centre(ghost).y - level).abs()) < 15.0);
}

#[test]
fn the_loose_row_goes_straight_on() {
    let (drawn, accepts) = accepts("loose-row");
    assert_lie_as(&accepts.concat(), &drawn);
    assert!(bounds(&accepts[2]).x1 > 350.0);
}

#[test]
fn the_third_row_and_further_ones_go_to_the_outline() {
    let (drawn, accepts) = accepts("third-row");
    let (outline, ghosts) = (bounds(&drawn[..1]), bounds(&accepts.concat()));
    assert!(ghosts.y0 > 235.0 && outline.inflate(1.0, 1.0).contains_rect(ghosts));
    assert!(outline.x1 - bounds(&accepts[0]).x1 < 10.0 && outline.y1 - ghosts.y1 < 10.0);
}

#[test]
fn the_crossing_layer_ends_with_the_first() {
    let (drawn, [ghosts, second, _]) = accepts("cross-hatch");
    assert_lie_as(&ghosts, &drawn[drawn.len() - 5..]);
    let [own, first] = [&ghosts, &drawn].map(|strokes| most(strokes, |stroke| centre(stroke).x));
    assert!((own - first).abs() < 25.0 && second.is_empty());
}

#[test]
fn fur_and_dots_grow_at_their_edge() {
    for name in ["fur", "loose-dots"] {
        let (drawn, [ghosts, ..]) = accepts(name);
        let away = |ghost: &Stroke| -most(&drawn, |own| -centre(own).distance(centre(ghost)));
        assert!(ghosts.len() >= 8 && most(&ghosts, away) < 45.0 && mean(&ghosts, away) > 10.0);
    }
}

#[test]
fn the_zigzag_and_the_loops_go_on() {
    for name in ["zigzag", "loops"] {
        let (drawn, [ghosts, ..]) = accepts(name);
        let line = &drawn[drawn.len() - 1..];
        assert_eq!(path_of(&line[0]).last(), path_of(&ghosts[0]).first());
        let (own, theirs) = (bounds(&ghosts), bounds(line));
        assert!(own.width() > theirs.width() && (own.center().y - theirs.center().y).abs() < 5.0);
    }
}

#[test]
fn rows_of_scales_end_together() {
    let (drawn, accepts) = accepts("scales");
    for accept in accepts {
        assert!((bounds(&accept).x1 - bounds(&drawn).x1).abs() < 8.0);
    }
}

#[test]
fn the_bricks_finish_their_wall_and_stop() {
    let (drawn, accepts) = accepts("bricks");
    let is_in_bond = |Point { x, y }| {
        let course = ((y - 140.0) / 40.0).round();
        ((x - 50.0 + 40.0 * course).rem_euclid(80.0) - 40.0).abs() < 6.0
    };
    assert_eq!(accepts.each_ref().map(Vec::len), [17, 0, 0]);
    assert!(accepts[0].iter().map(centre).all(is_in_bond));
    assert!(bounds(&drawn).inflate(3.0, 3.0).contains_rect(bounds(&accepts[0])));
}
