//! How much of the paper is to be inked at each place.
//!
//! The sources are [`greys`], a [`light`] on the area's [`relief`], and the pen's [`pressure`];
//! [`indication`] fades them all. They combine as layers of ink do: each has a *depth*, which is minus
//! the logarithm of the paper that it leaves bare, and depths add up. The [`nib`] says how much ink
//! a stroke gives.

mod greys;
mod indication;
mod light;
mod nib;
mod pressure;
mod relief;
mod tube;

use kurbo::Point;

pub use greys::Greys;
pub(crate) use light::Light;
pub(crate) use nib::Nib;
pub(crate) use pressure::Pressure;
pub(crate) use relief::Relief;

use super::Density;
use crate::error::{Result, check_range};

/// No tone is darker. The last specks of paper would take as many strokes as all the rest.
const DARKEST: f32 = 0.95;
/// A firm pen adds depth: this many times the square of its density above 1.
const FIRMNESS: f32 = 1.05;

/// Where the tone of a texture comes from. With no source, it is that of the artist's strokes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Shade {
    /// A grey of 40% inks 40% of the paper.
    pub greys: Option<Greys>,
    /// Shades each area as a rounded form that is lit from here: in radians, clockwise from the top.
    pub light: Option<f64>,
    /// Whether paths paint tone even with no other source. With one, they always do.
    pub is_painted: bool,
    /// From 0 to 1: how far the texture fades out, away from the edges and the shadows of its area.
    pub indication: f64,
    /// The width of the ink that the brush gives, in pixels, at 2 to 33 pressures that are
    /// evenly spaced from 0 to 1. With none, it is a stroke's size times its pressure.
    pub widths: Vec<f32>,
}

/// The ink that one place asks for.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tone {
    depth: f32,
    /// So many times the depth of the artist's own texture come on top of that.
    textures: f32,
}

/// The tones of one area.
#[derive(Clone, Copy)]
pub(crate) struct Tones<'a> {
    pub(crate) shade: &'a Shade,
    /// A photo's shadows, with the depth of the artist's strokes, which they multiply.
    pub(crate) photo: Option<(&'a dyn Density, f32)>,
    pub(crate) light: Option<Light>,
    /// If the shade needs it.
    pub(crate) relief: Option<&'a Relief>,
    pub(crate) pressure: &'a Pressure,
    /// Multiplies the depth.
    pub(crate) strength: f32,
    /// Of a motif, in pixels.
    pub(crate) size: f64,
    pub(crate) seed: u64,
}

impl Shade {
    pub(crate) fn validate(&self) -> Result<()> {
        check_range("a light's angle", self.light.unwrap_or(0.0), -1e3..=1e3)?;
        check_range("an indication", self.indication, 0.0..=1.0)?;
        Nib::validate(&self.widths)
    }

    pub(crate) fn needs_relief(&self) -> bool {
        self.light.is_some() || self.indication > 0.0
    }
}

impl Tone {
    /// Of the artist's own texture, if that stands for the darkest grey.
    pub(crate) fn share(self) -> f32 {
        self.textures - (-self.depth).exp_m1() / DARKEST
    }

    pub(crate) fn is_bare(self) -> bool {
        self.depth + self.textures <= 0.0
    }

    pub(crate) fn max(self, other: Self) -> Self {
        Self { depth: self.depth.max(other.depth), textures: self.textures.max(other.textures) }
    }

    /// The share of the paper to ink, where the artist's texture would ink its `own`.
    #[inline]
    pub(crate) fn ink(self, own: f32) -> f32 {
        let bare = if self.textures > 0.0 { (1.0 - own).powf(self.textures) } else { 1.0 };
        (1.0 - bare * (-self.depth).exp()).min(DARKEST)
    }
}

impl Tones<'_> {
    /// For a square of the canvas with this `side`.
    #[inline]
    pub(crate) fn at(&self, point: Point, side: f64) -> Tone {
        let Self { shade, relief, .. } = *self;
        let density = self.pressure.at(point);
        if density <= 0.0 {
            return Tone::default();
        }
        let grey = shade.greys.as_ref().map(|greys| greys.at(point, side));
        let lit = self.light.zip(relief).map(|(light, it)| light.shadow(it.normal(point)));
        let bare = (1.0 - grey.unwrap_or(0.0)) * (1.0 - lit.unwrap_or(0.0));
        let shown = relief
            .filter(|_| shade.indication > 0.0)
            .map_or(1.0, |relief| indication::shown(point, 1.0 - bare, relief, self));
        let kept = shown * density.min(1.0);
        let shadow =
            self.photo.filter(|_| grey.is_none()).map(|(it, own)| own * it.at(point) as f32);
        let own = if grey.or(lit).or(shadow).is_some() { 0.0 } else { kept };
        let depth = kept * (shadow.unwrap_or(0.0) - bare.max(1.0 - DARKEST).ln())
            + FIRMNESS * (density - 1.0).max(0.0).powi(2);
        Tone { depth: self.strength * depth, textures: self.strength * own }
    }
}
