//! What is inferred from a photo, and the fill that follows.

use kurbo::{Point, Vec2};
use reprise::{Guidance, Picture, Reference, Stroke, Task};

use crate::hand::{Hand, circle, line};
use crate::judge::{engine_with, options, path_of, suggest};
use crate::photo::*;
use crate::scenes::disc;

const LEFT: (f64, f64) = (300.0, 400.0);
const RIGHT: (f64, f64) = (620.0, 400.0);

fn on_left(point: Point) -> bool {
    in_disc(point, LEFT, 200.0)
}

/// A red disc that overlaps a blue one, and another red one apart.
pub(crate) fn discs() -> Reference {
    let color = |point| match () {
        () if on_left(point) || in_disc(point, (880.0, 120.0), 90.0) => RED,
        () if in_disc(point, RIGHT, 170.0) => BLUE,
        () => PAPER,
    };
    analysed(&photo(color), None)
}

fn ramp() -> Reference {
    analysed(&photo(|point| [(20.0 + 0.22 * point.x) as u8; 3]), None)
}

fn rings() -> Reference {
    let ring =
        |point: Point| (150.0 + 30.0 * (point.distance((500.0, 400.0).into()) / 5.0).sin()) as u8;
    analysed(
        &photo(
            |point| {
                if in_disc(point, (500.0, 400.0), 330.0) { [ring(point), 40, 40] } else { PAPER }
            },
        ),
        None,
    )
}

fn tangent(point: Point) -> Vec2 {
    (point - Point::new(500.0, 400.0)).normalize().turn_90()
}

fn inferred(drawn: &[Stroke], reference: &Reference) -> reprise::Proposal {
    propose(drawn, reference, &Guidance::default())
}

#[test]
fn stipples_fill_the_thing_that_they_are_on_without_holes_clumps_or_a_seam() {
    let drawn = stipples(&cluster((250.0, 350.0), 12.0));
    let proposal = inferred(&drawn, &discs());
    assert!(overlap(&proposal, on_left) > 0.97);
    assert_eq!(fill_of(&proposal).exemplar, drawn);

    let all = [drawn, proposal.strokes].concat();
    assert!((pitch(&all, LEFT, 180.0) / 12.0 - 1.0).abs() < 0.08, "{}", pitch(&all, LEFT, 180.0));
    let places = middles(&all);
    assert!(
        places.iter().all(|&place| in_disc(place, LEFT, 203.0) && nearest(place, &places) > 7.0)
    );
    let probes = (0..10_000)
        .map(|i| Point::new(100.0 + 4.0 * f64::from(i % 100), 200.0 + 4.0 * f64::from(i / 100)));
    assert!(
        probes
            .filter(|&probe| in_disc(probe, LEFT, 194.0))
            .all(|probe| nearest(probe, &places) < 11.5)
    );
}

#[test]
fn the_exemplar_ends_at_another_colour_or_another_shape() {
    let (on_red, on_blue) =
        (stipples(&cluster((450.0, 400.0), 12.0)), stipples(&cluster((550.0, 400.0), 12.0)));
    let proposal = inferred(&[on_red.clone(), on_blue.clone()].concat(), &discs());
    assert_eq!(fill_of(&proposal).exemplar, on_blue);
    assert!(overlap(&proposal, |point| in_disc(point, RIGHT, 170.0) && !on_left(point)) > 0.95);

    let hatches = dashes(&cluster((250.0, 400.0), 25.0), |_| Vec2::new(10.0, 25.0));
    assert_eq!(
        fill_of(&inferred(&[on_red.clone(), hatches.clone()].concat(), &discs())).exemplar,
        hatches
    );
    assert!(inferred(&[&on_red, &on_blue[..2]].concat(), &discs()).fill.is_none());
}

#[test]
fn a_striped_thing_is_one_thing() {
    let stripes = |point: Point| if (point.x / 14.0) as i32 % 2 == 0 { RED } else { BLUE };
    let reference =
        analysed(&photo(|point| if on_left(point) { stripes(point) } else { PAPER }), None);
    assert!(overlap(&inferred(&stipples(&cluster(LEFT, 12.0)), &reference), on_left) > 0.9);
}

#[test]
fn labels_part_what_colours_do_not() {
    let labels = photo(|point| [u8::from(point.y < 400.0), 0, 0]);
    let reference =
        analysed(&photo(|point| if on_left(point) { RED } else { PAPER }), Some(&labels));
    let proposal = inferred(&stipples(&cluster((300.0, 300.0), 12.0)), &reference);
    assert!(overlap(&proposal, |point| on_left(point) && point.y < 400.0) > 0.97);
}

#[test]
fn a_small_photo_is_fitted_and_its_transparent_part_left_bare() {
    let pixel = |i: u32| [255, 255, 255, if i % 40 < 20 { 255 } else { 0 }];
    let square = Picture::new((0..1600).flat_map(pixel).collect(), 40, 40).unwrap();
    let proposal = inferred(&stipples(&cluster(LEFT, 20.0)), &analysed(&square, None));
    assert!(overlap(&proposal, |point| (100.0..500.0).contains(&point.x)) > 0.99);
}

#[test]
fn marks_that_are_closer_in_the_dark_go_on_being_so() {
    let drawn = stipples(&[cluster((200.0, 400.0), 10.0), cluster((800.0, 400.0), 22.0)].concat());
    let proposal = inferred(&drawn, &ramp());
    assert!(fill_of(&proposal).lightness > 1.0);
    for (x, wanted) in [(200.0, 10.0), (500.0, 16.0), (800.0, 22.0)] {
        let found = pitch(&proposal.strokes, (x, 150.0), 100.0);
        assert!((found / wanted - 1.0).abs() < 0.12, "{found} for {wanted}");
    }
}

#[test]
fn even_marks_keep_their_spacing_at_their_tone_and_on_a_flat_photo_everywhere() {
    let row: Vec<_> = (0..12).map(|i| Point::new(300.0 + 20.0 * f64::from(i), 400.0)).collect();
    let uneven = [cluster((200.0, 400.0), 16.0), cluster((800.0, 400.0), 24.0)].concat();
    let flat = analysed(&photo(|_| PAPER), None);
    for (places, reference, columns) in [
        (&cluster(LEFT, 20.0), &ramp(), &[LEFT.0][..]),
        (&row, &ramp(), &[410.0]),
        (&row, &flat, &[150.0, 850.0]),
        (&uneven, &flat, &[150.0, 850.0]),
    ] {
        let strokes = inferred(&stipples(places), reference).strokes;
        for &x in columns {
            assert!((pitch(&strokes, (x, 150.0), 130.0) / 20.0 - 1.0).abs() < 0.12);
        }
    }
}

#[test]
fn hatches_that_follow_the_flow_bend_with_it_and_end_at_the_edge() {
    let places: Vec<_> = (0..8).map(|i| Point::new(650.0 + 9.0 * f64::from(i), 400.0)).collect();
    let proposal = inferred(&dashes(&places, |at| tangent(at) * 60.0), &rings());
    assert!(fill_of(&proposal).follows_flow);
    let radius = |point: Point| point.distance((500.0, 400.0).into());
    let paths: Vec<_> =
        proposal.strokes.iter().map(path_of).filter(|path| radius(path[0]) > 70.0).collect();
    let keeps_radius =
        |path: &&Vec<Point>| path.iter().all(|&at| (radius(at) - radius(path[0])).abs() < 3.5);
    assert!(paths.iter().filter(keeps_radius).count() as f64 > 0.95 * paths.len() as f64);
    assert!(paths.iter().flatten().all(|&point| radius(point) < 334.0));
    let ink: f64 = proposal.strokes.iter().map(|stroke| chord(stroke).length()).sum();
    assert!((std::f64::consts::PI * 330.0 * 330.0 / ink / 9.0 - 1.0).abs() < 0.15);
}

#[test]
fn hatches_that_ignore_the_flow_stay_parallel_and_are_trimmed() {
    let way = Vec2::new(35.0, 35.0);
    let places: Vec<_> =
        (0..8).map(|i| Point::new(700.0, 400.0) + way.turn_90() * 0.2 * f64::from(i)).collect();
    let proposal = inferred(&dashes(&places, |_| way), &rings());
    assert!(!fill_of(&proposal).follows_flow);
    assert!(
        proposal.strokes.iter().all(|stroke| chord(stroke)
            .normalize()
            .cross(way.normalize())
            .abs()
            < 0.1)
    );
    let ends =
        proposal.strokes.iter().map(path_of).flat_map(|path| [path[0], path[path.len() - 1]]);
    assert!(
        ends.filter(|end| (end.distance((500.0, 400.0).into()) - 330.0).abs() < 3.0).count() > 60
    );
}

#[test]
fn what_is_drawn_is_left_alone_and_a_full_region_gets_no_more() {
    let wall = Hand::new(0, 0.0).draw(&line((380.0, 100.0), (380.0, 700.0)));
    let drawn = [vec![wall], stipples(&cluster(LEFT, 12.0))].concat();
    let (reference, mut engine) = (discs(), engine_with(&drawn));
    let proposal = inferred(&drawn, &reference);
    assert!(overlap(&proposal, |point| on_left(point) && point.x < 372.0) > 0.97);
    engine.add(proposal.strokes).unwrap();
    let again = engine.suggest_guided(&reference, &Guidance::default(), &options(), &Task::new());
    assert_eq!(again.unwrap().strokes, []);
}

#[test]
fn hatches_across_others_make_cross_hatching() {
    let row = |way: Vec2| {
        let places: Vec<_> =
            (-4..4).map(|i| Point::from(LEFT) + way.turn_90() * 0.2 * f64::from(i)).collect();
        dashes(&places, |_| way)
    };
    let first = row(Vec2::new(30.0, 30.0));
    let layer = inferred(&first, &discs()).strokes;
    let second = inferred(&[first, layer.clone(), row(Vec2::new(30.0, -30.0))].concat(), &discs());
    assert!((second.strokes.len() as f64 / layer.len() as f64 - 1.0).abs() < 0.1);
}

#[test]
fn strokes_that_hang_on_an_outline_or_repeat_nothing_are_continued_as_ever() {
    let figure = disc(LEFT, 200.0, 14.0, 0.6);
    let hatched = [figure.outlines, figure.repeats[4..11].to_vec()].concat();
    for paths in [hatched, vec![circle(LEFT, 50.0), line(LEFT, RIGHT)]] {
        let drawn = Hand::new(0, 0.5).draw_all(&paths);
        let proposal = inferred(&drawn, &discs());
        assert!(proposal.fill.is_none());
        assert_eq!(proposal.strokes, suggest(&drawn));
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let drawn = stipples(&cluster(LEFT, 8.0));
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| inferred(&drawn, &discs()).strokes)
    };
    assert_eq!(on(1), on(3));
}
