//! The chance that a pattern's next stroke is the artist's.
//!
//! A small network with one hidden layer, which `scripts/calibrate.py` fits to public drawings.
//! Fit it again after any change to the cues or to how patterns are found.

#![allow(
    clippy::non_std_lazy_statics,
    reason = "once_cell is the project's choice for built-in data"
)]

use once_cell::sync::Lazy;
use serde::Deserialize;

use super::cues::COUNT;

#[derive(Deserialize)]
struct Network {
    bias: f32,
    units: Vec<Unit>,
}

#[derive(Deserialize)]
struct Unit {
    weights: Vec<f32>,
    bias: f32,
    output: f32,
}

static NETWORK: Lazy<Network> = Lazy::new(|| {
    serde_json::from_str(include_str!("weights.json")).expect("the built-in weights are valid")
});

pub(super) fn chance(cues: &[f32; COUNT]) -> f64 {
    let vote = |unit: &Unit| {
        let input: f32 = unit.weights.iter().zip(cues).map(|(weight, cue)| weight * cue).sum();
        unit.output * (input + unit.bias).tanh()
    };
    let odds = f64::from(NETWORK.bias + NETWORK.units.iter().map(vote).sum::<f32>()).exp();
    odds / (1.0 + odds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weights_are_for_these_cues() {
        assert!(!NETWORK.units.is_empty());
        assert!(NETWORK.units.iter().all(|unit| unit.weights.len() == COUNT));
    }
}
