//! Strategies for the property tests. Each input is either sound, or has some wild numbers.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use reprise::{Picture, Sample, Stroke};

pub(crate) const SIDE: u32 = 96;
const WILD: &[f32] = &[f32::NAN, f32::INFINITY, -f32::MAX, 1e6, -1e6, 1e-30, 0.0, -1.0, 3e4];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Input {
    Sound,
    Wild,
}

impl Input {
    /// From `least` to `most`. If wild, about once in `odds` it is not.
    fn number(self, least: f32, most: f32, odds: u32) -> BoxedStrategy<f32> {
        match self {
            Self::Sound => (least..most).boxed(),
            Self::Wild => prop_oneof![odds => least..most, 1 => select(WILD)].boxed(),
        }
    }

    pub(crate) fn setting(self, least: f32, most: f32) -> impl Strategy<Value = f64> {
        self.number(least, most, 10).prop_map(f64::from)
    }

    /// Often with points repeated. A wild one may have none.
    pub(crate) fn stroke(self) -> impl Strategy<Value = Stroke> {
        let up_to = |most| self.number(0.0, most, 60);
        let sample = (up_to(SIDE as f32), up_to(SIDE as f32), up_to(1.0), up_to(99.0))
            .prop_map(|(x, y, pressure, time)| Sample { pressure, time, ..Sample::at(x, y) });
        let counts = usize::from(self == Self::Sound)..6;
        let samples = vec((sample, prop::bool::weighted(0.2)), counts);
        (samples, self.number(0.5, 9.0, 60)).prop_map(|(samples, size)| {
            let repeated = |&(own, repeats)| if repeats { samples[0].0 } else { own };
            let mut stroke = Stroke::new(samples.iter().map(repeated).collect());
            stroke.size = size;
            stroke
        })
    }

    pub(crate) fn strokes(self, most: usize) -> impl Strategy<Value = Vec<Stroke>> {
        vec(self.stroke(), 1..=most)
    }
}

/// Dark stripes on white, of any small size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stripes {
    size: [u32; 2],
    period: u32,
    slant: u32,
}

impl Stripes {
    pub(crate) fn any() -> impl Strategy<Value = Self> {
        let side = || select(&[SIDE, SIDE, SIDE, 7, 2, 1][..]);
        ([side(), side()], 2..60_u32, 0..3_u32).prop_map(|(size, period, slant)| Self {
            size,
            period,
            slant,
        })
    }

    pub(crate) fn picture(self) -> Picture {
        let Self { size: [width, height], period, slant } = self;
        let pixel = |i: u32| {
            let is_dark = (i % width + slant * (i / width)) % period < period / 4;
            if is_dark { [30, 30, 30, 255] } else { [255; 4] }
        };
        Picture::new((0..width * height).flat_map(pixel).collect(), width, height).unwrap()
    }
}
