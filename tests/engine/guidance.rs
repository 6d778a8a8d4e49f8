//! The artist's edits of a fill, batch fill, the scissors, and what is refused.

use kurbo::{Point, Rect, Vec2};
use reprise::{Color, Edit, Error, Guidance, Marking, Mask, Options, Picture, Reference, Task};

use crate::guided::discs;
use crate::judge::{engine_with, options};
use crate::photo::*;

const LEFT: (f64, f64) = (300.0, 400.0);

fn lasso(area: Rect) -> Marking {
    let [x0, y0, x1, y1] = [area.x0, area.y0, area.x1, area.y1].map(|value| value as f32);
    Marking::region(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]]).unwrap()
}

#[test]
fn the_region_is_replaced_added_to_cut_and_grown() {
    let (drawn, reference) = (stipples(&cluster(LEFT, 20.0)), discs());
    let area = Rect::new(400.0, 300.0, 700.0, 700.0);
    let disc = |point, radius| in_disc(point, LEFT, radius);
    let check = |edit: Edit, is_wanted: &dyn Fn(Point) -> bool| {
        let proposal = propose(&drawn, &reference, &guidance(|it| it.edits = vec![edit.clone()]));
        assert!(overlap(&proposal, is_wanted) > 0.96, "{edit:?}");
        let inside =
            middles(&proposal.strokes).into_iter().filter(|&point| is_wanted(point)).count();
        assert!(inside > 100 && inside as f64 > 0.97 * proposal.strokes.len() as f64, "{edit:?}");
    };
    check(Edit::Replace(lasso(area)), &|point| area.contains(point));
    check(Edit::Add(lasso(area)), &|point| area.contains(point) || disc(point, 200.0));
    check(Edit::Subtract(lasso(area)), &|point| !area.contains(point) && disc(point, 200.0));
    check(Edit::Grow(40.0), &|point| disc(point, 240.0));
    check(Edit::Grow(-40.0), &|point| disc(point, 160.0));
}

#[test]
fn the_selection_bounds_the_region_or_becomes_it() {
    let mut engine = engine_with(&stipples(&cluster((300.0, 300.0), 20.0)));
    engine
        .set_selection(Some(&Mask::new(&[255, 0], 1, 2).unwrap().covering(1000.0, 800.0).unwrap()));
    let ask = |edits| {
        engine
            .suggest_guided(&discs(), &guidance(|it| it.edits = edits), &options(), &Task::new())
            .unwrap()
    };
    assert!(overlap(&ask(vec![]), |point| in_disc(point, LEFT, 200.0) && point.y < 400.0) > 0.97);
    assert!(overlap(&ask(vec![Edit::Selection]), |point| point.y < 400.0) > 0.99);
}

#[test]
fn the_sliders_set_the_spacing_and_its_answer_to_tone_and_edges() {
    let (drawn, reference) = (stipples(&cluster(LEFT, 20.0)), discs());
    let ask = |lightness, gradient| {
        let change = |it: &mut Guidance| {
            (it.spacing, it.lightness, it.gradient) = (Some(10.0), Some(lightness), Some(gradient));
            it.edits = vec![Edit::Selection];
        };
        propose(&drawn, &reference, &guidance(change)).strokes
    };
    let (even, shaded, edged) = (ask(0.0, 0.0), ask(2.0, 0.0), ask(0.0, 3.0));
    assert!((pitch(&even, (700.0, 700.0), 90.0) - 10.0).abs() < 0.5);
    assert!((pitch(&shaded, (300.0, 520.0), 70.0) - 10.0).abs() < 0.7);
    assert!(pitch(&shaded, (700.0, 700.0), 90.0) > 17.0);
    let on_rim = |strokes| {
        middles(strokes).iter().filter(|at| (at.distance(LEFT.into()) - 200.0).abs() < 5.0).count()
    };
    assert!(on_rim(&edged) > 2 * on_rim(&even));
}

#[test]
fn the_comb_turns_the_strokes_that_it_touches() {
    let drawn = dashes(&cluster((300.0, 300.0), 16.0), |_| Vec2::new(0.0, 18.0));
    let comb = Edit::Comb(Marking::path(&[[150.0, 480.0], [450.0, 480.0]], 40.0).unwrap());
    let strokes = propose(&drawn, &discs(), &guidance(|it| it.edits = vec![comb])).strokes;
    for (stroke, middle) in strokes.iter().zip(middles(&strokes)) {
        let way = chord(stroke).normalize();
        assert!(!Rect::new(160.0, 465.0, 440.0, 495.0).contains(middle) || way.y.abs() < 0.25);
        assert!(middle.y > 400.0 || way.x.abs() < 0.25);
    }
    assert!(strokes.len() > 300);
}

#[test]
fn a_batch_fill_takes_the_marked_strokes_and_the_colours_of_the_photo() {
    let hatches = dashes(&cluster((100.0, 100.0), 16.0), |_| Vec2::new(0.0, 12.0));
    let drawn = [hatches.clone(), stipples(&cluster((100.0, 700.0), 20.0))].concat();
    let batch = guidance(|it| {
        it.exemplar = Some(lasso(Rect::new(0.0, 0.0, 200.0, 200.0)));
        it.edits = vec![Edit::Replace(lasso(Rect::new(400.0, 350.0, 700.0, 450.0)))];
        it.takes_color = true;
    });
    let proposal = propose(&drawn, &discs(), &batch);
    assert_eq!(fill_of(&proposal).exemplar, hatches);
    let color_at = |x: f64| {
        let near = proposal.strokes.iter().zip(middles(&proposal.strokes));
        near.min_by_key(|(_, at)| at.distance((x, 400.0).into()) as u32).unwrap().0.color
    };
    assert_eq!(
        [color_at(430.0), color_at(650.0)],
        [RED, BLUE].map(|[r, g, b]| Color::new(r, g, b))
    );
}

#[test]
fn too_many_strokes_are_refused_in_a_batch_and_otherwise_kept_near() {
    let drawn = stipples(&cluster(LEFT, 10.0));
    let mut few = guidance(|it| it.most = Some(300));
    let strokes = propose(&drawn, &discs(), &few).strokes;
    assert!((270..=300).contains(&strokes.len()));
    assert!(middles(&strokes).into_iter().all(|point| in_disc(point, LEFT, 125.0)));

    few.exemplar = Some(lasso(Rect::new(0.0, 0.0, 1000.0, 800.0)));
    let refusal = engine_with(&drawn).suggest_guided(&discs(), &few, &options(), &Task::new());
    assert!(matches!(refusal, Err(Error::TooLarge(cause)) if cause.contains("the limit is 300")));
}

#[test]
fn the_scissors_keep_to_an_edge() {
    let wire = discs().trace([300.0, 200.0], [100.0, 400.0]).unwrap();
    assert_eq!((wire[0], wire[wire.len() - 1]), ([300.0, 200.0], [100.0, 400.0]));
    let radius = |&[x, y]: &[f32; 2]| (x - 300.0).hypot(y - 400.0);
    assert!(wire.len() > 5 && wire.iter().all(|point| (radius(point) - 200.0).abs() < 4.0));
    assert_eq!(discs().trace([-5.0, 9e5], [-5.0, 9e5]).unwrap().len(), 2);
}

#[test]
fn bad_requests_name_their_cause() {
    let (engine, reference, task) =
        (engine_with(&stipples(&cluster(LEFT, 20.0))), discs(), Task::new());
    let cause = |guidance: Guidance, options: Options| {
        engine.suggest_guided(&reference, &guidance, &options, &task).unwrap_err().to_string()
    };
    assert!(
        cause(guidance(|it| it.spacing = Some(f64::NAN)), options()).starts_with("spacing NaN")
    );
    assert!(cause(Guidance::default(), Options::new(5.0, 5.0)).contains("for a canvas of"));
    let nothing = guidance(|it| it.exemplar = Some(lasso(Rect::new(0.0, 0.0, 9.0, 9.0))));
    assert_eq!(cause(nothing, options()), "no stroke is marked");
    task.cancel();
    assert_eq!(cause(Guidance::default(), options()), "cancelled");
    assert!(matches!(Picture::new(Vec::new(), 20_000, 10), Err(Error::TooLarge(_))));
    assert!(matches!(Picture::decode(b"GIF89a"), Err(Error::Invalid(_))));
}

#[test]
fn odd_canvases_and_marks_are_survived() {
    let dot = Picture::new(vec![9; 4], 1, 1).unwrap();
    let marks = [vec![Point::ZERO; 9], cluster((-500.0, 9e5), 1e4), cluster((0.5, 0.5), 1e-3)];
    for [width, height] in [[0.2, 0.2], [3.0, 1e6], [1e6, 1e6], [1281.0, 7.0]] {
        let reference =
            Reference::new(Some(&dot), Some(&dot), [width, height], &Task::new()).unwrap();
        for places in &marks {
            let few = guidance(|it| (it.most, it.follows_flow) = (Some(500), Some(true)));
            let options = Options::new(width, height);
            let proposal = engine_with(&stipples(places)).suggest_guided(
                &reference,
                &few,
                &options,
                &Task::new(),
            );
            assert!(proposal.unwrap().strokes.len() <= 500);
        }
    }
}
