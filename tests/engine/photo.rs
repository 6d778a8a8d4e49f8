//! Made-up photos, marks on them, and measures of a fill.

use kurbo::{Point, Vec2};
use reprise::{Fill, Guidance, Picture, Proposal, Reference, Stroke, Task};

use crate::hand::{Hand, Path, line};
use crate::judge::{engine_with, options, path_of, picture};

pub(crate) const PAPER: [u8; 3] = [235, 232, 220];
pub(crate) const RED: [u8; 3] = [200, 50, 60];
pub(crate) const BLUE: [u8; 3] = [50, 80, 190];

/// A photo of the whole canvas, at half its resolution.
pub(crate) fn photo(color: impl Fn(Point) -> [u8; 3]) -> Picture {
    let pixel = |number: u32| {
        let [red, green, blue] =
            color(Point::new(f64::from(number % 500 * 2 + 1), f64::from(number / 500 * 2 + 1)));
        [red, green, blue, 255]
    };
    Picture::new((0..500 * 400).flat_map(pixel).collect(), 500, 400).unwrap()
}

pub(crate) fn analysed(photo: &Picture, labels: Option<&Picture>) -> Reference {
    Reference::new(Some(photo), labels, [1000.0, 800.0], &Task::new()).unwrap()
}

pub(crate) fn in_disc(point: Point, centre: (f64, f64), radius: f64) -> bool {
    point.distance(centre.into()) < radius
}

/// Twelve places about `spacing` apart.
pub(crate) fn cluster(centre: (f64, f64), spacing: f64) -> Vec<Point> {
    let seed = |i: i32| {
        Vec2::from_angle(2.4 * f64::from(i)) * 0.56 * spacing * (f64::from(i) + 0.5).sqrt()
    };
    (0..12).map(|i| Point::from(centre) + seed(i)).collect()
}

pub(crate) fn stipples(places: &[Point]) -> Vec<Stroke> {
    Hand::new(0, 0.3).draw_all(&places.iter().map(|&place| vec![place]).collect::<Vec<_>>())
}

pub(crate) fn dashes(places: &[Point], way: impl Fn(Point) -> Vec2) -> Vec<Stroke> {
    let paths: Vec<Path> =
        places.iter().map(|&at| line(at - way(at) / 2.0, at + way(at) / 2.0)).collect();
    Hand::new(0, 0.3).draw_all(&paths)
}

/// Also leaves a picture of the result in `target/tmp`.
pub(crate) fn propose(drawn: &[Stroke], reference: &Reference, guidance: &Guidance) -> Proposal {
    let proposal =
        engine_with(drawn).suggest_guided(reference, guidance, &options(), &Task::new()).unwrap();
    picture(drawn, &proposal.strokes);
    proposal
}

pub(crate) fn guidance(change: impl FnOnce(&mut Guidance)) -> Guidance {
    let mut guidance = Guidance::default();
    change(&mut guidance);
    guidance
}

pub(crate) fn fill_of(proposal: &Proposal) -> &Fill {
    proposal.fill.as_ref().expect("there is no fill")
}

/// The intersection over the union of the proposal's region and the wanted one.
pub(crate) fn overlap(proposal: &Proposal, is_wanted: impl Fn(Point) -> bool) -> f64 {
    let mask = proposal.mask(1000, 800).unwrap();
    let (mut both, mut either) = (0, 0);
    for (number, pixel) in (0..).zip(mask.pixels().chunks(4)) {
        let is_wanted =
            is_wanted(Point::new(f64::from(number % 1000) + 0.5, f64::from(number / 1000) + 0.5));
        both += i32::from(is_wanted && pixel[0] > 0);
        either += i32::from(is_wanted || pixel[0] > 0);
    }
    f64::from(both) / f64::from(either)
}

pub(crate) fn middles(strokes: &[Stroke]) -> Vec<Point> {
    strokes.iter().map(path_of).map(|path| path[0].midpoint(path[path.len() - 1])).collect()
}

pub(crate) fn chord(stroke: &Stroke) -> Vec2 {
    let path = path_of(stroke);
    path[path.len() - 1] - path[0]
}

/// The distance from `point` to the nearest of the others.
pub(crate) fn nearest(point: Point, others: &[Point]) -> f64 {
    others
        .iter()
        .map(|other| other.distance(point))
        .filter(|&gap| gap > 0.0)
        .fold(f64::MAX, f64::min)
}

/// The side of the square of paper that each stroke has, in a disc.
pub(crate) fn pitch(strokes: &[Stroke], centre: (f64, f64), radius: f64) -> f64 {
    let count =
        middles(strokes).into_iter().filter(|&point| in_disc(point, centre, radius)).count();
    radius * (std::f64::consts::PI / count as f64).sqrt()
}
