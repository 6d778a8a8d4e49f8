//! Changes to ghosts whose tone has a source.

use super::tests::{Canvas, lasso};
use super::*;
use crate::field::Shade;
use crate::recipe::Adjustment;
use crate::stroke::{Stroke, polyline};

fn light(angle: f64) -> Amendment {
    Amendment::Shade(Shade { light: Some(angle), ..Shade::default() })
}

fn ink(strokes: &[Stroke]) -> f64 {
    strokes.iter().map(|it| polyline::length(it.points()) * it.mean_pressure()).sum()
}

fn lit() -> (Canvas, Vec<Stroke>) {
    let mut canvas = Canvas::hatched();
    canvas.amend(light(1.0));
    let ghosts = canvas.amend(lasso(300.0, 200.0, 300.0));
    (canvas, ghosts)
}

#[test]
fn a_light_that_comes_back_gives_the_same_ink_and_none_gives_the_even_texture() {
    let (mut canvas, first) = lit();
    assert_ne!(canvas.amend(light(3.0)), first);
    assert!((ink(&canvas.amend(light(1.0))) / ink(&first) - 1.0).abs() < 0.01);
    let even = Canvas::hatched().amend(lasso(300.0, 200.0, 300.0));
    assert_eq!(canvas.amend(Amendment::Shade(Shade::default())), even);
}

#[test]
fn density_darkens_while_a_second_area_and_a_crossing_keep_the_tone() {
    let (mut canvas, first) = lit();
    for amendment in [lasso(300.0, 200.0, 300.0), Amendment::Cross] {
        assert!((ink(&canvas.amend(amendment)) / ink(&first) - 1.0).abs() < 0.2);
        assert_eq!(canvas.amend(Amendment::Undo), first);
    }
    let denser = Amendment::Adjust(Adjustment { density: 2.0, ..Adjustment::NONE });
    assert!(ink(&canvas.amend(denser)) > 1.5 * ink(&first));
}

#[test]
fn what_was_dropped_stays_bare_under_another_light() {
    let (mut canvas, _) = lit();
    canvas.amend(Amendment::Drop(Marking::path(&[[450.0, 350.0]], 120.0).unwrap()));
    let ghosts = canvas.amend(light(4.0));
    let is_clear = |point: Point| point.distance((450.0, 350.0).into()) > 30.0;
    assert!(ghosts.len() > 100 && ghosts.iter().flat_map(Stroke::points).all(is_clear));
}
