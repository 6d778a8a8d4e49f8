//! Where along its track each repeat falls: evenly, or closing up or opening out.

use super::trend::{Regression, Trend, belief, minimize};

/// The spacing changes by at most this share from one repeat to the next.
const MAX_GROWTH: f64 = 0.4;
/// A steady hand misplaces a repeat by this share of the spacing.
const TREMOR: f64 = 0.08;
/// Fewer repeats than this cannot show a change of spacing.
const FEWEST_FOR_GROWTH: usize = 5;
/// The share of the last repeat's slip that the next ones keep: the eye measures from the last.
const CARRY: f64 = 0.7;

/// How a changing spacing goes on changing.
#[derive(Clone, Copy, Debug)]
enum Law {
    /// By the same factor each time.
    Geometric,
    /// By the same amount each time.
    Arithmetic,
    /// As equal steps seen in perspective.
    Perspective,
}

impl Law {
    /// The distance of a repeat from the last drawn, in units of the spacing there.
    fn distance(self, repeat: f64, growth: f64) -> f64 {
        match self {
            _ if growth.abs() < 1e-9 => repeat,
            Self::Geometric => (growth * repeat).exp_m1() / growth,
            Self::Arithmetic => repeat + growth * repeat * repeat / 2.0,
            Self::Perspective => repeat / (1.0 - growth * repeat / 2.0).max(1e-3),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    law: Law,
    /// The relative change of the spacing at the last repeat.
    pub(super) growth: f64,
    line: Trend,
    last: usize,
    carried: f64,
}

impl Pace {
    /// Fits the places of two or more repeats, oldest first.
    pub(super) fn fit(places: &[f64]) -> Self {
        let last = places.len() - 1;
        let regress = |law: Law, growth: f64| {
            let distances =
                (0..places.len()).map(|repeat| law.distance(repeat as f64 - last as f64, growth));
            Regression::new(distances.zip(places.iter().copied()))
        };
        let (mut law, mut growth) = (Law::Geometric, 0.0);
        if places.len() >= FEWEST_FOR_GROWTH {
            let even = regress(law, 0.0);
            let limit = MAX_GROWTH.min(3.0 / last as f64);
            let mut lowest = even.residual;
            for candidate in [Law::Geometric, Law::Arithmetic, Law::Perspective] {
                let best = minimize(-limit, limit, |growth| regress(candidate, growth).residual);
                let residual = regress(candidate, best).residual;
                // The first law lies between the others, so they have to be clearly better.
                if residual < lowest * if matches!(candidate, Law::Geometric) { 1.0 } else { 0.6 } {
                    (law, growth, lowest) = (candidate, best, residual);
                }
            }
            growth *=
                belief(even.residual - lowest, lowest, places.len() - 3, TREMOR * even.trend.slope);
        }
        let line = regress(law, growth).trend;
        Self { law, growth, line, last, carried: CARRY * (places[last] - line.at(0.0)) }
    }

    /// Where a repeat belongs, drawn or not. Repeats count from the oldest.
    pub(super) fn place(&self, repeat: usize) -> f64 {
        let carried = if repeat > self.last { self.carried } else { 0.0 };
        self.line.at(self.law.distance(repeat as f64 - self.last as f64, self.growth)) + carried
    }

    /// The step at the last drawn repeat.
    pub(super) fn step(&self) -> f64 {
        self.line.slope
    }
}
