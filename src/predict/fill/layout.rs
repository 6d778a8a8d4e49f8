//! How the marks of a patch are arranged: on a lattice, or evenly at random.

use kurbo::{Affine, Point, Vec2};

use crate::stroke::fit::{fit_affine, mean, stretches};
use crate::stroke::{Shape, polyline};

/// Marks are on a lattice when they miss it by less than this share of its shorter step.
const LATTICE_MISFIT: f64 = 0.17;
/// The share of the cells within their outline that the marks of a lattice take up, at least.
const LATTICE_FULLNESS: f64 = 0.8;
/// Marks are a row, and no patch, when this share of them have neighbours on two sides alone.
const ROW: f64 = 0.6;

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// The side of the square of paper that each mark has to itself.
    pub(crate) spacing: f64,
    /// The least gap between a new mark and a stroke that is there.
    pub(crate) clearance: f64,
    /// Maps the canvas to where marks are as far apart one way as another, keeping areas.
    pub(super) metric: Affine,
    /// Maps whole numbers to the marks' places, with how far the artist misses them.
    pub(super) lattice: Option<(Affine, f64)>,
}

impl Layout {
    /// `None` when the shapes lie in a row, straight or curved.
    pub(crate) fn of(shapes: &[Shape]) -> Option<Self> {
        let centres: Vec<_> = shapes.iter().map(Shape::centre).collect();
        let neighbours: Vec<_> =
            centres.iter().map(|&centre| nearest_three(centre, &centres)).collect::<Option<_>>()?;
        let nearest = mean(neighbours.iter().map(|three| three[0].length()));
        if let Some((grid, miss)) = lattice(&centres) {
            return Some(Self::on_lattice(grid, miss));
        }
        let is_in_row = |[first, second, third]: &&[Vec2; 3]| {
            let along =
                |other: &Vec2| polyline::unit(*first).cross(polyline::unit(*other)).abs() < 0.6;
            along(second) && along(third)
        };
        if neighbours.iter().filter(is_in_row).count() as f64 >= ROW * centres.len() as f64 {
            return None;
        }

        // Pick's theorem: the hull holds a cell for each mark within it and half for each on it.
        let hull = hull(&centres);
        let cells = centres.len() as f64 - hull.len() as f64 / 2.0 - 1.0;
        let spacing =
            (polyline::area(&hull).abs() / cells).sqrt().clamp(0.9 * nearest, 1.8 * nearest);
        // Dashes that lie one way need more room along themselves than across.
        let doubled = shapes
            .iter()
            .map(|shape| Vec2::from_angle(2.0 * shape.chord().atan2()) * shape.chord().length());
        let grain = doubled.sum::<Vec2>() / shapes.len() as f64;
        let squash = (1.0 + (grain.length() / spacing).powi(2)).powf(0.25);
        let metric =
            Affine::rotate(-grain.atan2() / 2.0).then_scale_non_uniform(1.0 / squash, squash);
        (spacing > 0.0).then_some(Self {
            spacing,
            clearance: 0.7 * spacing / squash,
            metric,
            lattice: None,
        })
    }

    /// The same layout with a mark at `point`.
    pub(crate) fn through(&self, point: Point) -> Self {
        let lattice =
            self.lattice.map(|(grid, miss)| (grid.with_translation(point.to_vec2()), miss));
        Self { lattice, ..*self }
    }

    pub(crate) fn on_lattice(grid: Affine, miss: f64) -> Self {
        let spacing = grid.determinant().abs().sqrt();
        Self {
            spacing,
            clearance: stretches(grid)[1] / 2.0,
            metric: Affine::IDENTITY,
            lattice: Some((grid, miss)),
        }
    }
}

/// The steps from `centre` to the three nearest other points.
fn nearest_three(centre: Point, all: &[Point]) -> Option<[Vec2; 3]> {
    let mut steps: Vec<_> = all.iter().map(|&other| other - centre).collect();
    steps.sort_by(|a, b| a.hypot2().total_cmp(&b.hypot2()));
    steps.get(1..4)?.try_into().ok()
}

/// The lattice that points lie on, if they were drawn row by row.
fn lattice(centres: &[Point]) -> Option<(Affine, f64)> {
    let steps: Vec<_> = centres.windows(2).map(|pair| pair[1] - pair[0]).collect();
    // The steps that agree with one, turned its way: rows may be drawn back and forth.
    let agreeing = |step: Vec2| {
        steps
            .iter()
            .map(move |other| *other * other.dot(step).signum())
            .filter(move |other| (*other - step).length() < 0.35 * step.length())
    };
    let commonest = steps.iter().copied().max_by_key(|&step| agreeing(step).count())?;
    let count = agreeing(commonest).count();
    let along = agreeing(commonest).sum::<Vec2>() / count as f64;
    let offsets = centres.iter().map(|&other| other - centres[0]);
    let off_row = offsets.filter(|offset| along.cross(*offset).abs() > 0.4 * along.hypot2());
    let across = off_row
        .min_by(|a, b| a.hypot2().total_cmp(&b.hypot2()))
        .filter(|_| 2 * count > steps.len())?;

    // Each round numbers the points by the last round's lattice.
    let mut fit =
        (Affine::new([along.x, along.y, across.x, across.y, centres[0].x, centres[0].y]), 0.0);
    let mut pairs = Vec::new();
    for _ in 0..3 {
        pairs =
            centres.iter().map(|&centre| ((fit.0.inverse() * centre).round(), centre)).collect();
        fit = fit_affine(&pairs)
            .filter(|(grid, _)| grid.determinant().abs() > 0.1 * along.hypot2())?;
    }
    let cells: Vec<_> = pairs.iter().map(|pair| pair.0).collect();
    let is_full = cells.len() as f64 > LATTICE_FULLNESS * polyline::area(&hull(&cells)).abs();
    (is_full && fit.1 < LATTICE_MISFIT * along.length().min(across.length())).then_some(fit)
}

/// The convex hull, by Andrew's monotone chain.
fn hull(points: &[Point]) -> Vec<Point> {
    let mut sorted = points.to_vec();
    sorted.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let half = |points: &mut dyn Iterator<Item = &Point>| {
        let mut chain: Vec<Point> = Vec::new();
        for &point in points {
            while matches!(chain[..], [.., a, b] if (b - a).cross(point - a) <= 0.0) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        chain
    };
    [half(&mut sorted.iter()), half(&mut sorted.iter().rev())].concat()
}
