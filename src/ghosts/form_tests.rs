//! What the artist can say of a form: a choice, a plane, and assistants.

use kurbo::{Affine, Vec2};

use super::tests::{Canvas, lasso, line, options};
use super::*;
use crate::scene::Assistant;
use crate::stroke::fit::mean;
use crate::stroke::{Stroke, polyline};

const WALL: [(f64, f64); 4] = [(100.0, 50.0), (700.0, 220.0), (700.0, 380.0), (100.0, 550.0)];

impl Canvas {
    fn form(&self) -> Form {
        self.1.form().shown
    }

    /// With six lines from the left edge of the page, each along the `way` that it has there.
    fn with_lines(way: impl Fn(Point) -> Vec2, assistant: Assistant) -> Self {
        let mut canvas = Self(Engine::new(), Ghosts::new(&options()));
        canvas.0.set_assistants(vec![assistant]);
        for y in (0..6_u8).map(|number| 100.0 + 9.0 * f32::from(number)) {
            let own = way(Point::new(140.0, y.into())) * 70.0;
            let start = [140.0 - own.x as f32 / 2.0, y - own.y as f32 / 2.0];
            canvas.0.add([line(start, [own.x as f32, own.y as f32])]).unwrap();
        }
        canvas
    }
}

fn size_near(strokes: &[Stroke], x: f64) -> f64 {
    let shapes = strokes.iter().map(Stroke::shape);
    mean(shapes.filter(|it| it.centre().distance((x, 300.0).into()) < 60.0).map(|it| it.length()))
}

fn misfit(strokes: &[Stroke], way: impl Fn(Point) -> Vec2) -> f64 {
    mean(
        strokes
            .iter()
            .map(Stroke::shape)
            .map(|it| way(it.middle()).cross(polyline::unit(it.chord())).abs()),
    )
}

#[test]
fn a_dragged_plane_is_one_gesture_and_a_folded_one_changes_nothing() {
    let mut canvas = Canvas::with_bricks();
    let flat = canvas.amend(lasso(150.0, 50.0, 500.0));
    let mut corners = WALL.map(Point::from);
    canvas.amend(Amendment::Plane(corners.map(|it| it + (9.0, 9.0))));
    let receding = canvas.amend(Amendment::Plane(corners));
    assert_eq!(canvas.form(), Form::Perspective);
    assert!(size_near(&receding, 230.0) > 2.5 * size_near(&receding, 580.0));

    corners.swap(0, 1);
    let refusal = canvas.change(Change::Amend(Amendment::Plane(corners))).unwrap_err();
    assert!(refusal.to_string().contains("folded") && canvas.strokes() == receding);
    assert_eq!(canvas.amend(Amendment::Undo), flat);
}

#[test]
fn towards_the_horizon_motifs_fade_out_and_make_no_blot() {
    let mut canvas = Canvas::with_bricks();
    canvas.amend(lasso(100.0, 0.0, 600.0));
    let floor = [(330.0, 200.0), (470.0, 200.0), (800.0, 600.0), (0.0, 600.0)];
    let strokes = canvas.amend(Amendment::Plane(floor.map(Point::from)));
    let ink = |top: f64| {
        let band = strokes.iter().filter(|it| (top..top + 30.0).contains(&it.shape().centre().y));
        band.map(|it| it.shape().length() * f64::from(it.size) * it.mean_pressure()).sum::<f64>()
            / (30.0 * 600.0)
    };
    assert!(ink(400.0) > 0.02 && ink(110.0) == 0.0);
    assert!((4..19).all(|band| ink(30.0 * f64::from(band)) < 0.45));
}

#[test]
fn an_assistant_is_the_form_only_of_strokes_that_agree_with_it() {
    let (point, ellipse) =
        (Point::new(1100.0, 500.0), Affine::new([200.0, 0.0, 0.0, 120.0, 400.0, 300.0]));
    let towards = move |own: Point| polyline::unit(point - own);
    let around = move |own: Point| {
        let step = (ellipse.inverse() * own).to_vec2().turn_90();
        polyline::unit(Vec2::new(200.0 * step.x, 120.0 * step.y))
    };
    let cases: [(&dyn Fn(Point) -> Vec2, _); 2] =
        [(&towards, Assistant::VanishingPoint(point)), (&around, Assistant::Ellipse(ellipse))];
    for (way, assistant) in cases {
        let mut canvas = Canvas::with_lines(way, assistant);
        let strokes = canvas.amend(lasso(200.0, 100.0, 450.0));
        assert!(canvas.form() == Form::Assistant && misfit(&strokes, way) < 0.07, "{assistant:?}");

        let mut askew = Canvas::with_lines(|_| Vec2::new(1.0, 0.0), assistant);
        askew.amend(lasso(200.0, 100.0, 450.0));
        assert_eq!(askew.form(), Form::Flat);
        assert!(misfit(&askew.amend(Amendment::Form(Form::Assistant)), way) < 0.07);
    }
}

#[test]
fn hatches_along_a_grid_converge_with_it() {
    let vanishing = Point::new(100.0 + 600.0 * 250.0 / 170.0, 300.0);
    let way = |own: Point| polyline::unit(vanishing - own);
    let mut canvas = Canvas::with_lines(way, Assistant::Grid(WALL.map(Point::from)));
    let strokes = canvas.amend(lasso(250.0, 150.0, 300.0));
    assert!(canvas.form() == Form::Assistant && misfit(&strokes, way) < 0.04);
}

#[test]
fn another_steps_through_the_forms_and_the_choice_holds_for_the_next_area() {
    let mut canvas =
        Canvas::with_lines(|_| Vec2::new(1.0, 0.0), Assistant::Ruler(Vec2::new(0.0, 1.0)));
    canvas.0.set_assistants(Vec::new());
    canvas.amend(lasso(300.0, 50.0, 200.0));
    let mut next = || {
        canvas.change(Change::Another).unwrap();
        canvas.form()
    };
    assert_eq!(
        [next(), next(), next(), next()],
        [Form::Around, Form::Along, Form::Flat, Form::Around]
    );
    let first = canvas.strokes();
    let both = canvas.amend(lasso(300.0, 300.0, 200.0));
    assert!(canvas.form() == Form::Around && both.starts_with(&first));
    assert!(canvas.amend(Amendment::Form(Form::Flat)).starts_with(&first));
}
