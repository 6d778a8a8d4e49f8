//! The colour, size and pressure of a role's next strokes.

use super::trend::Trend;
use crate::stroke::{Color, Stroke};

/// The scatter to expect of a colour channel (of 255), and of size and pressure (as shares).
const COLOR_TREMOR: f64 = 2.0;
const TREMOR: f64 = 0.03;
/// A trend takes size or pressure no further than this factor from the last stroke's.
const MAX_FACTOR: f64 = 4.0;

/// One setting of the brush along a run.
#[derive(Clone, Copy, Debug)]
enum Setting {
    /// Held, or changed once and then held.
    Held(f64),
    /// Changed steadily.
    Drifting(Trend),
    /// Varied with no direction, so each suggestion takes its model's.
    Free,
}

impl Setting {
    fn fit(places: &[f64], values: &[f64], tremor: f64) -> Self {
        let changes =
            values.windows(2).filter(|pair| (pair[0] - pair[1]).abs() > f64::EPSILON).count();
        let trend = Trend::fit(places, values.iter().copied(), tremor);
        match values {
            [.., last] if changes <= 1 => Self::Held(*last),
            _ if trend.slope != 0.0 => Self::Drifting(trend),
            _ => Self::Free,
        }
    }

    fn at(self, place: f64, model: f64) -> f64 {
        match self {
            Self::Held(value) => value,
            Self::Drifting(trend) => trend.at(place),
            Self::Free => model,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Appearance {
    color: [Setting; 3],
    size: Setting,
    pressure: Setting,
}

impl Appearance {
    pub(super) fn fit(places: &[f64], strokes: &[&Stroke]) -> Self {
        let fit = |read: &dyn Fn(&Stroke) -> f64, tremor: &dyn Fn(f64) -> f64| {
            let values: Vec<_> = strokes.iter().copied().map(read).collect();
            Setting::fit(places, &values, tremor(values[0]))
        };
        Self {
            color: [0, 1, 2].map(|i| fit(&|stroke| stroke.color.channels()[i], &|_| COLOR_TREMOR)),
            size: fit(&|stroke| stroke.size.into(), &|size| TREMOR * size),
            pressure: fit(&Stroke::mean_pressure, &|_| TREMOR),
        }
    }

    /// Gives a copy of one of the artist's strokes the look that belongs at `place`.
    pub(super) fn dress(&self, stroke: &mut Stroke, place: f64) {
        let own = stroke.color.channels();
        stroke.color = Color::from_channels([0, 1, 2].map(|i| self.color[i].at(place, own[i])));
        let factor = |setting: Setting, own: f64| match setting {
            _ if own <= 0.0 => 1.0,
            Setting::Drifting(trend) => (trend.at(place) / own).clamp(1.0 / MAX_FACTOR, MAX_FACTOR),
            _ => setting.at(place, own) / own,
        };
        stroke.size = (f64::from(stroke.size) * factor(self.size, stroke.size.into())) as f32;
        let firmer = factor(self.pressure, stroke.mean_pressure());
        for sample in &mut stroke.samples {
            sample.pressure = (f64::from(sample.pressure) * firmer).min(1.0) as f32;
        }
    }
}
