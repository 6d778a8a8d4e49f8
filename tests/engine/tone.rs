//! Fills that follow a photo's tone, and regions that are in doubt.

use kurbo::{Point, Vec2};
use reprise::{Edit, Error, Guidance, Marking, PhotoModel, Reference, Stroke, Task};

use crate::judge::{engine_with, options, path_of};
use crate::photo::*;

/// White, a light grey and a dark one, side by side.
fn bands() -> Reference {
    let grey = |x: f64| [255, 170, 60][(x / 334.0) as usize];
    analysed(&photo(|point| [grey(point.x); 3]), None)
}

fn everywhere(change: impl FnOnce(&mut Guidance)) -> Guidance {
    guidance(|guidance| {
        guidance.edits.push(Edit::Selection);
        change(guidance);
    })
}

fn in_band(strokes: &[Stroke], band: f64) -> Vec<&Stroke> {
    let is_in = |middle: &Point| (middle.x - 333.0 * (band + 0.5)).abs() < 130.0;
    strokes.iter().zip(middles(strokes)).filter(|pair| is_in(&pair.1)).map(|pair| pair.0).collect()
}

#[test]
fn even_marks_keep_their_density_and_the_rest_follows_the_tone() {
    let drawn = stipples(&cluster((500.0, 400.0), 12.0));
    let proposal = propose(&drawn, &bands(), &everywhere(|_| {}));
    let all = [drawn, proposal.strokes.clone()].concat();
    assert!((pitch(&all, (500.0, 400.0), 130.0) / 12.0 - 1.0).abs() < 0.08);
    assert!(pitch(&all, (830.0, 400.0), 130.0) < 7.5);
    assert!(in_band(&all, 0.0).is_empty() && fill_of(&proposal).lightness > 1.0);
}

#[test]
fn a_lightness_of_zero_is_flat_and_a_steep_one_leaves_white_bare() {
    let drawn = stipples(&cluster((500.0, 400.0), 12.0));
    let with = |slope| propose(&drawn, &bands(), &everywhere(|it| it.lightness = Some(slope)));
    for x in [170.0, 830.0] {
        assert!((pitch(&with(0.0).strokes, (x, 400.0), 130.0) / 12.0 - 1.0).abs() < 0.08);
    }
    assert!(in_band(&with(10.0).strokes, 0.0).is_empty());
}

#[test]
fn hatches_get_a_crossing_layer_only_in_the_dark() {
    let places: Vec<_> = (0..12).map(|i| Point::new(440.0 + 10.0 * f64::from(i), 400.0)).collect();
    let drawn = dashes(&places, |_| Vec2::new(0.0, 45.0));
    let strokes = propose(&drawn, &bands(), &everywhere(|_| {})).strokes;
    let crossing = |band: f64| {
        let own = in_band(&strokes, band);
        let across = own.iter().filter(|&&stroke| chord(stroke).normalize().x.abs() > 0.25);
        across.count() as f64 / own.len() as f64
    };
    assert!(crossing(1.0) == 0.0 && (0.35..0.6).contains(&crossing(2.0)), "{}", crossing(2.0));
}

#[test]
fn hatches_get_short_around_a_dark_detail_and_a_full_region_gets_no_more() {
    let eye = Point::new(700.0, 300.0);
    let reference =
        analysed(&photo(|at| [if at.distance(eye) < 14.0 { 30 } else { 190 }; 3]), None);
    let places: Vec<_> = (0..12).map(|i| Point::new(440.0 + 10.0 * f64::from(i), 400.0)).collect();
    let drawn = dashes(&places, |_| Vec2::new(0.0, 90.0));
    let strokes = propose(&drawn, &reference, &everywhere(|_| {})).strokes;
    let crossing: Vec<_> =
        strokes.iter().filter(|it| chord(it).normalize().x.abs() > 0.25).collect();
    let is_near = |it: &&Stroke| path_of(it).iter().all(|at| at.distance(eye) < 22.0);
    assert!(crossing.len() > 8 && crossing.iter().all(is_near));

    let mut engine = engine_with(&drawn);
    engine.add(strokes).unwrap();
    let again = engine.suggest_guided(&reference, &everywhere(|_| {}), &options(), &Task::new());
    assert_eq!(again.unwrap().strokes, []);
}

#[test]
fn two_fills_meet_with_no_white_line() {
    let reference = analysed(&photo(|at| if at.x < 500.0 { RED } else { BLUE }), None);
    let mut drawn = stipples(&cluster((250.0, 400.0), 12.0));
    drawn.extend(propose(&drawn, &reference, &Guidance::default()).strokes);
    drawn.extend(dashes(&cluster((750.0, 400.0), 14.0), |_| Vec2::new(9.0, 9.0)));
    let second = propose(&drawn, &reference, &Guidance::default());
    let mask = second.mask(1000, 800).unwrap();
    let is_in = |x: usize, y: usize| mask.pixels()[4 * (1000 * y + x)] > 0;
    let rows = [480, 503].map(|x| (0..800).filter(|&y| is_in(x, y)).count());
    assert!(rows[0] == 0 && rows[1] > 720, "{rows:?}");
}

/// A face that is nearly the colour of the wall, with a dark outline that has one gap.
fn leaky() -> Reference {
    let color = |point: Point| match point.distance((500.0, 400.0).into()) {
        ..150.0 => [225, 200, 180],
        ..170.0 if point.x < 600.0 || (point.y - 400.0).abs() > 25.0 => [70, 50, 40],
        _ => [222, 201, 184],
    };
    analysed(&photo(color), None)
}

#[test]
fn a_region_that_leaks_is_small_and_the_flood_is_the_next_guess() {
    let (drawn, reference) = (stipples(&cluster((480.0, 400.0), 12.0)), leaky());
    let first = propose(&drawn, &reference, &Guidance::default());
    assert!(overlap(&first, |point| in_disc(point, (500.0, 400.0), 150.0)) > 0.75);
    assert_eq!(fill_of(&first).guesses, 2);
    let guess =
        |number| propose(&drawn, &reference, &guidance(|it| it.edits = vec![Edit::Guess(number)]));
    assert!(overlap(&guess(1), |_| true) > 0.8);
    assert_eq!(guess(2).strokes, first.strokes);
}

#[test]
fn a_tap_adds_the_thing_that_it_is_on() {
    let tap = Marking::path(&[[880.0, 120.0]], 1.0).unwrap();
    let edited = guidance(|it| it.edits = vec![Edit::AddThing(tap)]);
    let proposal =
        propose(&stipples(&cluster((250.0, 350.0), 12.0)), &crate::guided::discs(), &edited);
    let is_red = |at| in_disc(at, (300.0, 400.0), 200.0) || in_disc(at, (880.0, 120.0), 90.0);
    assert!(overlap(&proposal, is_red) > 0.95);
}

#[test]
fn earlier_taps_on_a_photo_do_not_change_a_later_fill() {
    let drawn = stipples(&cluster((250.0, 350.0), 12.0));
    let tapping = |places: &[[f32; 2]], reference: &Reference| {
        let taps = places.iter().map(|&at| Edit::AddThing(Marking::path(&[at], 1.0).unwrap()));
        propose(&drawn, reference, &guidance(|it| it.edits = taps.collect())).strokes
    };
    let (used, disc, wall) = (crate::guided::discs(), [880.0, 120.0], [600.0, 60.0]);
    let first = tapping(&[disc], &used);
    assert_eq!(tapping(&[wall], &used), tapping(&[wall], &crate::guided::discs()));
    assert_ne!(tapping(&[wall], &used), first);
    assert_eq!(tapping(&[disc], &used), first);
}

#[test]
fn a_wrong_model_is_refused_by_its_cause() {
    let index = br#"{"a":{"dtype":"F32","shape":[2],"data_offsets":[0,8]}}"#;
    let other = [&(index.len() as u64).to_le_bytes()[..], index, &[0; 8]].concat();
    for (file, cause) in [
        (&b"<html>Not found</html>"[..], "no model"),
        (&[], "no model"),
        (&other[..20], "cut off"),
        (&other[..other.len() - 1], "cut off"),
        (&other, "another model"),
    ] {
        let error = PhotoModel::decode(file).unwrap_err();
        assert!(matches!(&error, Error::Invalid(text) if text.contains(cause)), "{error}");
    }
}
