//! Where along its route each repeat falls: evenly, or closing up or opening out.

use super::trend::{Regression, Trend, belief, minimize};

/// The spacing changes by at most this share from one repeat to the next.
const MAX_GROWTH: f64 = 0.4;
/// A steady hand misplaces a repeat by this share of the spacing.
const TREMOR: f64 = 0.08;
/// Fewer repeats than this cannot show a change of spacing.
const FEWEST_FOR_GROWTH: usize = 5;
/// Another progression than the assumed one must leave no more than this share of its residual.
const CLEARLY_BETTER: f64 = 0.5;
/// The share of the last repeat's slip that the next ones keep: the eye measures from the last.
const CARRY: f64 = 0.7;

/// How a changing spacing goes on changing.
#[derive(Clone, Copy, Debug)]
enum Progression {
    /// By the same factor each time.
    Geometric,
    /// By the same amount each time.
    Arithmetic,
    /// As equal steps seen in perspective.
    Perspective,
}

impl Progression {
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
    progression: Progression,
    /// The relative change of the spacing at the last repeat.
    pub(super) growth: f64,
    line: Trend,
    last: usize,
    /// What is added to the places to come: once, and for each step.
    carried: f64,
    evening: f64,
}

impl Pace {
    /// Fits the places of two or more repeats, oldest first.
    pub(super) fn fit(places: &[f64]) -> Self {
        let last = places.len() - 1;
        let regress = |progression: Progression, growth: f64| {
            let distances = (0..places.len())
                .map(|repeat| progression.distance(repeat as f64 - last as f64, growth));
            Regression::new(distances.zip(places.iter().copied()))
        };
        let (mut progression, mut growth) = (Progression::Geometric, 0.0);
        if places.len() >= FEWEST_FOR_GROWTH {
            let even = regress(progression, 0.0);
            let limit = MAX_GROWTH.min(3.0 / last as f64);
            let best = |progression: Progression| {
                let growth =
                    minimize(-limit, limit, |growth| regress(progression, growth).residual);
                (progression, growth, regress(progression, growth).residual)
            };
            // A short run fits every progression, so the one that changes least in the long run is
            // assumed.
            let fits = [Progression::Geometric, Progression::Arithmetic, Progression::Perspective]
                .map(best);
            let assumed = fits[usize::from(fits[0].1 > 0.0)];
            let rivals = fits.into_iter().filter(|fit| fit.2 < CLEARLY_BETTER * assumed.2);
            let lowest;
            (progression, growth, lowest) =
                rivals.min_by(|a, b| a.2.total_cmp(&b.2)).unwrap_or(assumed);
            growth *=
                belief(even.residual - lowest, lowest, places.len() - 3, TREMOR * even.trend.slope);
        }
        let line = regress(progression, growth).trend;
        Self {
            progression,
            growth,
            line,
            last,
            carried: CARRY * (places[last] - line.at(0.0)),
            evening: 0.0,
        }
    }

    /// Where a repeat belongs, drawn or not. Repeats count from the oldest.
    pub(super) fn place(&self, repeat: usize) -> f64 {
        let carried = if repeat > self.last {
            self.carried + self.evening * (repeat - self.last) as f64
        } else {
            0.0
        };
        self.line.at(self.progression.distance(repeat as f64 - self.last as f64, self.growth))
            + carried
    }

    /// Adjusts an even step a little, so that the repeats to come close a ring of length `lap`.
    pub(super) fn close_ring(&mut self, first: f64, lap: f64) {
        let left = lap.copysign(self.step()) + first - (self.line.at(0.0) + self.carried);
        if self.growth == 0.0 && left / self.step() > 1.5 {
            self.evening = left / (left / self.step()).round() - self.step();
        }
    }

    /// The step at the last drawn repeat.
    pub(super) fn step(&self) -> f64 {
        self.line.slope
    }
}
