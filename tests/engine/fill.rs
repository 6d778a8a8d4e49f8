//! Patches that grow to fill an area. Random marks have no one right place, so these tests ask
//! that the area be covered, at the artist's density, with nothing outside it.

use kurbo::{Affine, Point, Vec2};
use reprise::{Mask, Stroke};

use crate::context::scale_does_not_matter;
use crate::hand::{Hand, Path, circle, line, moved};
use crate::judge::{Answer, HANDS, engine_with, options, path_of, picture, suggest};
use crate::scenes::{selected, sketched};

const CENTRE: Point = Point::new(500.0, 400.0);
const RADIUS: f64 = 200.0;

/// Points all over a disc, at least `apart` from each other, the nearest to one side first.
pub(crate) fn strewn(hand: &mut Hand, centre: Point, radius: f64, apart: f64) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::new();
    for _ in 0..(100.0 * (radius / apart).powi(2)) as usize {
        let point =
            centre + Vec2::new(hand.between(-radius, radius), hand.between(-radius, radius));
        if point.distance(centre) < radius - apart / 3.0
            && points.iter().all(|other| other.distance(point) > apart)
        {
            points.push(point);
        }
    }
    let start = centre - Vec2::new(radius / 2.0, 0.0);
    points.sort_by(|a, b| a.distance(start).total_cmp(&b.distance(start)));
    points
}

pub(crate) fn middle(stroke: &Stroke) -> Point {
    let path = path_of(stroke);
    path[0].midpoint(path[path.len() - 1])
}

/// Fourteen marks of a disc that is strewn with them, after what `prepare` draws, lead to the rest.
#[track_caller]
fn fills_the_disc(
    mark: &Path,
    prepare: impl Fn(&mut Hand) -> Vec<Path>,
    selection: Option<&Mask<'_>>,
) {
    let (mut wanted, mut found, mut suggested, mut stray) = (0, 0, 0, 0);
    for seed in 0..HANDS {
        let mut hand = Hand::new(seed, 0.5);
        let points = strewn(&mut hand, CENTRE, RADIUS, 20.0);
        let mut paths = prepare(&mut hand);
        let mut patch = points[..14].to_vec();
        patch.sort_by_key(|point| (point.x * 1000.0) as u32 % 97);
        paths.extend(patch.iter().map(|point| moved(mark, Affine::translate(point.to_vec2()))));
        let strokes = hand.draw_all(&paths);
        let mut engine = engine_with(&strokes);
        engine.set_selection(selection);
        let ghosts = engine.suggest(&options()).unwrap();
        if seed == 0 {
            picture(&strokes, &ghosts);
        }

        let places: Vec<_> = ghosts.iter().map(middle).collect();
        let crowds = |place: &Point| {
            places.iter().chain(&patch).filter(|other| other.distance(*place) < 10.0).count() > 1
        };
        wanted += points.len() - 14;
        found += points[14..]
            .iter()
            .filter(|point| places.iter().any(|place| place.distance(**point) < 20.0))
            .count();
        suggested += places.len();
        stray +=
            places.iter().filter(|place| place.distance(CENTRE) > RADIUS || crowds(place)).count();
    }
    println!("{found} of {wanted} found; {stray} of {suggested} stray");
    assert!(100 * found >= 85 * wanted && 100 * stray <= 3 * suggested);
    assert!((85 * wanted..115 * wanted).contains(&(100 * suggested)), "the density differs");
}

#[test]
fn stipples_fill_a_closed_outline() {
    fills_the_disc(&vec![Point::ZERO], |_| vec![circle(CENTRE, RADIUS)], None);
}

#[test]
fn short_marks_fill_a_sketchy_outline() {
    fills_the_disc(
        &line((-3.0, 5.0), (3.0, -5.0)),
        |hand| sketched(&circle(CENTRE, RADIUS), hand),
        None,
    );
}

#[test]
fn stipples_fill_a_selection() {
    let mask = selected(|point| point.distance(CENTRE) < RADIUS);
    fills_the_disc(&vec![Point::ZERO], |_| Vec::new(), Some(&Mask::new(&mask, 1000, 800).unwrap()));
}

#[test]
fn marks_in_rows_fill_in_rows() {
    let dash = |column: i32, row: i32| {
        let at = CENTRE
            + Vec2::new(
                36.0 * f64::from(column) + 18.0 * f64::from(row % 2),
                30.0 * f64::from(row),
            );
        line(at - Vec2::new(7.0, 0.0), at + Vec2::new(7.0, 0.0))
    };
    let patch = |column, row| (0..3).contains(&row) && (-2..2).contains(&column);
    let cells = || (-9..9).flat_map(|row| (-9..9).map(move |column| (column, row)));
    let mut right: Vec<_> = cells()
        .filter(|&(column, row)| !patch(column, row))
        .map(|(column, row)| dash(column, row))
        .collect();
    right.retain(|path| path[6].distance(CENTRE) < RADIUS);
    right.sort_by(|a, b| a[6].distance(CENTRE).total_cmp(&b[6].distance(CENTRE)));
    let wanted = right.iter().filter(|path| path[6].distance(CENTRE) < RADIUS - 15.0).count();
    let mut drawn = vec![circle(CENTRE, RADIUS)];
    drawn.extend(
        cells().filter(|&(column, row)| patch(column, row)).map(|(column, row)| dash(column, row)),
    );
    Answer { right: &right, wanted, tolerance: 9.0 }.follows(&drawn, 1.0);
}

fn patch_in(outline: Path, seed: u64) -> Vec<Stroke> {
    let mut hand = Hand::new(seed, 0.5);
    let dots =
        strewn(&mut hand, CENTRE, RADIUS, 20.0).into_iter().take(14).map(|point| vec![point]);
    hand.draw_all(&[outline].into_iter().chain(dots).collect::<Vec<_>>())
}

#[test]
fn an_open_outline_is_not_filled() {
    for seed in 0..HANDS {
        assert!(suggest(&patch_in(circle(CENTRE, RADIUS)[..55].to_vec(), seed)).len() < 15);
    }
}

#[test]
fn a_filled_area_is_done() {
    for seed in 0..HANDS {
        let mut strokes = patch_in(circle(CENTRE, RADIUS), seed);
        strokes.extend(suggest(&strokes));
        let (count, more) = (strokes.len(), suggest(&strokes));
        assert!(
            count > 120 && more.len() < count / 20,
            "{seed}: {count} {}",
            picture(&strokes, &more)
        );
    }
}

#[test]
fn a_larger_canvas_is_filled_alike() {
    scale_does_not_matter(&patch_in(circle(CENTRE, RADIUS), 1));
}
