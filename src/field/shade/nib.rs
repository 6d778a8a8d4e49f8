//! How much ink a brush gives at each pressure.

use crate::error::{Error, Result, check_range};
use crate::stroke::MAX_COORDINATE;

const MOST_WIDTHS: usize = 33;

/// The width of a solid line that would be as dark, as a share of the brush's size.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Nib(Vec<f32>);

impl Nib {
    pub(super) fn validate(widths: &[f32]) -> Result<()> {
        if widths.len() == 1 || widths.len() > MOST_WIDTHS {
            let count = widths.len();
            return Err(Error::Invalid(format!(
                "a brush has 2 to {MOST_WIDTHS} widths, and not {count}"
            )));
        }
        widths.iter().try_for_each(|&width| {
            check_range("a brush's width", width.into(), 0.0..=MAX_COORDINATE.into())
        })
    }

    /// From valid `widths` in pixels, for strokes of this `size`. Pressing harder never gives less.
    pub(crate) fn new(widths: &[f32], size: f32) -> Self {
        if widths.iter().all(|&width| width == 0.0) {
            return Self(vec![0.0, 1.0]);
        }
        let widest_so_far = |widest: &mut f32, &width: &f32| {
            *widest = widest.max(width);
            Some(*widest / size)
        };
        Self(widths.iter().scan(0.0, widest_so_far).collect())
    }

    #[inline]
    pub(crate) fn width(&self, pressure: f32) -> f32 {
        let place = pressure.clamp(0.0, 1.0) * (self.0.len() - 1) as f32;
        let before = (place as usize).min(self.0.len() - 2);
        self.0[before] + (self.0[before + 1] - self.0[before]) * (place - before as f32)
    }

    /// The least pressure that gives a `share` of the ink of a `usual` one; or else the nearest to that.
    pub(crate) fn pressure_for(&self, share: f32, usual: f32) -> f32 {
        let wanted = (share * self.width(usual)).min(self.width(1.0));
        let mut pressures = (0..=100_u8).map(|percent| f32::from(percent) / 100.0);
        pressures.find(|&it| self.width(it) >= wanted).unwrap_or(1.0)
    }
}
