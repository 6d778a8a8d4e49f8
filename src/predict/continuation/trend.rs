//! One property along a run: its level, and its slope where the artist plainly meant one.
//!
//! This is the global analysis of section 6.2 (equations 17 and 18), with a slope added.

/// A slope counts once its squared t statistic passes this, and fully well beyond. Few values
/// line up by chance more often, so with one degree of freedom it takes this much more.
const SIGNIFICANCE: f64 = 16.0;
const IF_FEW: f64 = 100.0;
/// Each repeat weighs this much of the next one: the hand drifts.
const MEMORY: f64 = 0.9;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Trend {
    origin: f64,
    level: f64,
    pub(super) slope: f64,
}

/// A weighted least-squares line through points given oldest first.
pub(super) struct Regression {
    pub(super) trend: Trend,
    /// The weighted sums of squares of the places, and of what the line leaves unexplained.
    spread: f64,
    pub(super) residual: f64,
}

impl Regression {
    pub(super) fn new(points: impl ExactSizeIterator<Item = (f64, f64)>) -> Self {
        // Welford's update, with the older sums fading at each step.
        let (mut weight, mut origin, mut level) = (0.0, 0.0, 0.0);
        let (mut spread, mut shared, mut scatter) = (0.0, 0.0, 0.0);
        for (place, value) in points {
            weight = MEMORY * weight + 1.0;
            let (across, up) = (place - origin, value - level);
            origin += across / weight;
            level += up / weight;
            spread = MEMORY * spread + across * (place - origin);
            shared = MEMORY * shared + across * (value - level);
            scatter = MEMORY * scatter + up * (value - level);
        }
        let slope = if spread > 0.0 { shared / spread } else { 0.0 };
        Self {
            trend: Trend { origin, level, slope },
            spread,
            residual: (scatter - slope * shared).max(0.0),
        }
    }
}

impl Trend {
    /// Fits `values` at `places`. `tremor` is the scatter to expect of a steady hand, and keeps
    /// three values that happen to line up from passing for a slope.
    pub(super) fn fit(
        places: &[f64],
        values: impl ExactSizeIterator<Item = f64>,
        tremor: f64,
    ) -> Self {
        let count = values.len();
        let Regression { trend, spread, residual } =
            Regression::new(places.iter().copied().zip(values));
        let belief =
            belief(trend.slope.powi(2) * spread, residual, count.saturating_sub(2), tremor);
        Self { slope: trend.slope * belief, ..trend }
    }

    /// The same level, with no slope.
    pub(super) fn flat(self) -> Self {
        Self { slope: 0.0, ..self }
    }

    pub(super) fn at(&self, place: f64) -> f64 {
        self.level + self.slope * (place - self.origin)
    }
}

/// How far, from 0 to 1, to believe in a term that `explains` so much of a sum of squares and
/// leaves `residual` over `freedom` degrees of freedom.
pub(super) fn belief(explains: f64, residual: f64, freedom: usize, tremor: f64) -> f64 {
    if freedom == 0 || explains <= 0.0 {
        return 0.0;
    }
    let noise = (residual + tremor * tremor) / freedom as f64;
    let significance = SIGNIFICANCE + IF_FEW / (freedom as f64).powf(1.5);
    (1.0 - (significance * noise / explains).powi(4)).max(0.0)
}

/// Where in a range a `cost` with a single dip is least, by golden-section search.
pub(super) fn minimize(mut low: f64, mut high: f64, cost: impl Fn(f64) -> f64) -> f64 {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    const STEPS: usize = 18;
    let mut best = low + GOLDEN * (high - low);
    let mut least = cost(best);
    for _ in 0..STEPS {
        let probe = low + high - best;
        let value = cost(probe);
        let beaten = if value < least {
            least = value;
            std::mem::replace(&mut best, probe)
        } else {
            probe
        };
        *(if beaten < best { &mut low } else { &mut high }) = beaten;
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLACES: [f64; 6] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0];

    #[test]
    fn a_steady_change_carries_on() {
        let trend = Trend::fit(&PLACES, [10.0, 12.1, 13.9, 16.0, 18.1, 19.9].into_iter(), 0.1);
        assert!((trend.at(10.0) - 30.0).abs() < 0.3);
    }

    #[test]
    fn scatter_is_no_slope() {
        let trend = Trend::fit(&PLACES, [10.0, 12.0, 9.0, 11.5, 10.0, 12.0].into_iter(), 0.1);
        assert!((trend.at(100.0) - trend.at(0.0)).abs() < 1e-12);
    }

    #[test]
    fn the_search_finds_the_dip() {
        assert!((minimize(-1.0, 3.0, |x| (x - 0.7).powi(2)) - 0.7).abs() < 1e-3);
    }
}
