//! The tones of a picture, and the ways that its forms give the hatches.

use std::sync::Arc;

use kurbo::{Rect, Vec2};

use crate::error::Result;
use crate::lay::PlainHatching;
use crate::pencil::layers::{self, ONSETS, Pressed, Ways};
use crate::raster::{Grain, Grid, Tint, lightness};
use crate::stroke::fit::turned;
use crate::task::Task;

/// The angle of each layer to the form, in radians.
const ANGLES: [f64; ONSETS.len()] = [0.0, 0.3, -0.75, 0.9];
/// Shares of the picture's side: the usual stroke, the blur of the forms, and that of the tone
/// against which details stand out.
const STROKE: f64 = 0.06;
const FORM_BLUR: f32 = 0.012;
const SURROUND: f32 = 0.025;
const DETAIL_GAIN: f32 = 0.7;
/// Paper and the darkest graphite stand for these ranks among the subject's tones.
const RANKS: [f32; 2] = [0.06, 0.98];
/// The power that keeps the lights open, as a drawing does.
const OPENING: f32 = 1.3;
/// The share of its darkness that the background keeps.
const BACKGROUND: f32 = 0.13;
/// Where there is no form, a right hand hatches at this angle. It weighs as this share of the
/// usual edge.
const HAND: f64 = -0.9;
const HAND_WEIGHT: f32 = 0.35;

pub(super) struct Tone {
    darkness: Grid<f32>,
    ways: Ways,
}

impl Tone {
    /// `subject` is from 0 in the background to 1.
    pub(super) fn of(photo: &Grid<Tint>, subject: &Grid<f32>) -> Self {
        let side = photo.width.max(photo.height) as f32;
        let dark = photo.map(|tint| 1.0 - lightness(tint)).blurred((side / 700.0).max(0.6));
        let surround = dark.blurred(SURROUND * side);
        let sharp = Grid::from_fn(dark.width, dark.height, |x, y| {
            dark[(x, y)] + DETAIL_GAIN * (dark[(x, y)] - surround[(x, y)])
        });
        let pairs = sharp.cells.iter().zip(&subject.cells);
        let mut tones: Vec<_> = pairs.filter(|pair| *pair.1 > 0.5).map(|pair| *pair.0).collect();
        tones.sort_by(f32::total_cmp);
        let rank = |share: f32| tones.get((share * tones.len() as f32) as usize).copied();
        let lightest = rank(RANKS[0]).map_or(0.0, |tone| tone.min(0.35));
        let range = rank(RANKS[1]).map_or(1.0, |tone| (tone - lightest).max(0.5));
        let darkness = Grid::from_fn(dark.width, dark.height, |x, y| {
            let own = ((sharp[(x, y)] - lightest) / range).clamp(0.0, 1.0).powf(OPENING);
            own * (BACKGROUND + (1.0 - BACKGROUND) * subject[(x, y)])
        });

        Self { darkness, ways: ways(&dark, |x, y| subject[(x, y)]) }
    }

    /// Of the patches in a drawing, as they are.
    pub(super) fn of_patches(darkness: Grid<f32>) -> Self {
        Self { ways: ways(&darkness, |_, _| 1.0), darkness }
    }

    /// Strokes that are `spacing` cells apart in each layer.
    pub(super) fn hatches(&self, spacing: f64, task: &Task) -> Result<Vec<Vec<Pressed>>> {
        let bounds = Rect::new(0.0, 0.0, self.darkness.width as f64, self.darkness.height as f64);
        let hatching =
            PlainHatching { spacing, length: STROKE * bounds.size().max_side(), seed: 0 };
        layers::hatches(
            &|point| self.darkness.sample(point).into(),
            &self.ways,
            bounds,
            hatching,
            task,
        )
    }
}

/// Along the edges of some `tones`, as far as each place has `weight`.
fn ways(tones: &Grid<f32>, weight: impl Fn(usize, usize) -> f32 + Sync) -> Ways {
    let grains = Grid::from_fn(tones.width, tones.height, |x, y| {
        let [right, down] = tones.slope(x, y);
        Grain::of(Vec2::new((-down).into(), right.into())).0 * weight(x, y)
    });
    let grains = grains.blurred(FORM_BLUR * tones.width.max(tones.height) as f32);
    let usual =
        grains.cells.iter().map(nalgebra::Vector2::norm).sum::<f32>() / grains.cells.len() as f32;
    let hand = Grain::of(Vec2::from_angle(HAND)).0 * (HAND_WEIGHT * usual + 2e-5);
    let turns = ANGLES.map(Vec2::from_angle);
    Arc::new(move |layer, point| {
        Some(turned(Grain(grains.sample(point) + hand).direction()?, turns[layer]))
    })
}
