//! How far apart marks are at each place (equation 6): a linear model of the photo's lightness
//! and gradient, if that explains the artist's gaps, and otherwise by its
//! [`shading`](super::shading).
//!
//! A dozen marks fit two slopes by chance too often, and a slope from a sliver of the tonal range
//! says nothing of the rest. So R squared is adjusted for the number of slopes, and a feature
//! that hardly varies under the marks is left out.

use nalgebra::{Matrix2, Vector2};

use super::shading::Shading;
use crate::stroke::fit::{deviation, mean};

/// The share of the gaps' variance that the model must explain.
const EXPLAINED: f64 = 0.5;
/// The least deviation of lightness or gradient, each from 0 to 1, that a slope can rest on.
const LEAST_RANGE: f64 = 0.025;
/// Gaps that deviate by less than this share of their mean were meant to be even.
const EVEN: f64 = 0.1;
/// The steepest slope, and the least and the most that the model makes of the spacing.
pub(super) const STEEPEST: f64 = 10.0;
const LEAST_FACTOR: f64 = 0.35;
const MOST_FACTOR: f64 = 6.0;
/// A photo this light is bare paper, if the model would make this much of the spacing there.
const WHITE: f64 = 0.98;
const SPARSE_FACTOR: f64 = 2.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Density {
    /// The gap between marks at the `usual` tone, in pixels.
    pub(super) spacing: f64,
    /// The share of that which is added from black to white.
    pub(super) lightness: f64,
    /// The share that is taken away from flat to the strongest edge.
    pub(super) gradient: f64,
    /// The mean lightness and gradient under the exemplar.
    pub(super) usual: [f64; 2],
    /// In place of a slope in lightness.
    pub(super) shading: Option<Shading>,
}

impl Density {
    /// Each sample is a mark's gap, and the tone beneath it.
    pub(super) fn fit(samples: &[(f64, [f64; 2])]) -> Self {
        let spacing = mean(samples.iter().map(|sample| sample.0));
        let usual = [0, 1].map(|feature| mean(samples.iter().map(|sample| sample.1[feature])));
        let varies = [0, 1].map(|feature| {
            deviation(samples.iter().map(|sample| sample.1[feature])) >= LEAST_RANGE
        });
        let is_uneven = deviation(samples.iter().map(|sample| sample.0)) > EVEN * spacing;

        let fit_with = |used: [bool; 2]| {
            let rows = samples.iter().map(|(gap, tone)| {
                let feature = |i: usize| if used[i] { tone[i] - usual[i] } else { 0.0 };
                (Vector2::new(feature(0), feature(1)), gap / spacing - 1.0)
            });
            // The ridge keeps the system solvable with a feature left out, or two that agree.
            let normal: Matrix2<f64> = rows.clone().map(|(row, _)| row * row.transpose()).sum();
            let moments: Vector2<f64> = rows.clone().map(|(row, gap)| row * gap).sum();
            let slopes = (normal + Matrix2::identity() * 1e-4).try_inverse()? * moments;
            let left: f64 = rows.clone().map(|(row, gap)| (gap - row.dot(&slopes)).powi(2)).sum();
            let total: f64 = rows.map(|(_, gap)| gap * gap).sum();
            let (count, spent) =
                (samples.len() as f64 - 1.0, used.map(f64::from).iter().sum::<f64>());
            (count > 2.0 * spent)
                .then(|| (1.0 - left / total * count / (count - 2.0 * spent), slopes))
        };
        let slopes = [[true, false], [false, true], [true, true]]
            .into_iter()
            .filter(|used| is_uneven && (0..2).all(|i| varies[i] || !used[i]))
            .filter_map(fit_with)
            .filter(|(explained, _)| *explained >= EXPLAINED)
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(Vector2::zeros(), |(_, slopes)| {
                slopes.map(|slope| slope.clamp(-STEEPEST, STEEPEST))
            });
        Self { spacing, lightness: slopes.x, gradient: 0.0 - slopes.y, usual, shading: None }
    }

    pub(super) fn is_even(&self) -> bool {
        self.lightness == 0.0 && self.gradient == 0.0 && self.shading.is_none()
    }

    /// By the linear model alone.
    #[inline]
    pub(super) fn at(&self, [lightness, gradient]: [f64; 2]) -> f64 {
        let change = self.lightness * (lightness - self.usual[0])
            - self.gradient * (gradient - self.usual[1]);
        self.spacing * (1.0 + change).clamp(LEAST_FACTOR, MOST_FACTOR)
    }

    /// The gap between new marks, or `None` where the paper stays bare.
    #[inline]
    pub(super) fn gap(&self, tone: [f64; 2]) -> Option<f64> {
        let gap = self.at(tone);
        match self.shading {
            Some(shading) => shading.gap(gap, self.usual[0], tone[0]),
            None => (tone[0] < WHITE || gap < SPARSE_FACTOR * self.spacing).then_some(gap),
        }
    }

    /// What [`Fill::lightness`](super::Fill::lightness) tells.
    pub(super) fn slope(&self) -> f64 {
        self.shading.map_or(self.lightness, |shading| shading.slope(self.usual[0]).min(STEEPEST))
    }
}
