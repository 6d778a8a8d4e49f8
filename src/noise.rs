//! Random numbers that depend on a seed and a place, and on nothing that was drawn before.

/// Stirs one more word into a seed (the finalizer of `SplitMix64`).
#[inline]
pub(crate) fn mix(seed: u64, word: u64) -> u64 {
    let z = (seed ^ word.wrapping_mul(0x9e37_79b9_7f4a_7c15)).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// Even from -1 to 1.
#[inline]
pub(crate) fn signed(seed: u64, word: u64) -> f64 {
    f64::from((mix(seed, word) >> 32) as i32) / f64::from(i32::MAX)
}

/// Perlin's noise along a line, with about one swing a unit. Its deviation is near 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Perlin(pub(crate) u64);

impl Perlin {
    /// The inverse of the deviation that even slopes from -1 to 1 give.
    const GAIN: f64 = 6.9;

    #[inline]
    pub(crate) fn at(self, place: f64) -> f64 {
        // The noise is zero at each whole number, so every seed has a phase of its own.
        let place = place + 1024.0 + f64::from(self.0 as u16) / 65_536.0;
        let cell = place as i64;
        let past = place - cell as f64;
        let before = signed(self.0, cell as u64) * past;
        let after = signed(self.0, cell as u64 + 1) * (past - 1.0);
        Self::GAIN * (before + (after - before) * smootherstep(past))
    }
}

/// From -1 to 1, with about one swing a unit both across and down.
#[inline]
pub(crate) fn smooth(seed: u64, x: f64, y: f64) -> f64 {
    let between = |place: f64, at: &dyn Fn(u64) -> f64| {
        let cell = place.floor();
        let [before, after] = [0, 1].map(|next| at((cell as i64 + next) as u64));
        before + (after - before) * smootherstep(place - cell)
    };
    between(y, &|row| between(x, &|column| signed(mix(seed, row), column)))
}

/// Rises from 0 to 1 with the least jerk: Perlin's fade, and Flash and Hogan's reaching arm.
#[inline]
pub(crate) fn smootherstep(share: f64) -> f64 {
    let t = share.clamp(0.0, 1.0);
    t * t * t * (10.0 + t * (6.0 * t - 15.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stroke::fit::{deviation, mean};

    #[test]
    fn perlin_noise_has_no_mean_and_a_deviation_of_one() {
        let values = (0..50_000).map(|step| Perlin(7).at(0.13 * f64::from(step)));
        assert!(mean(values.clone()).abs() < 0.03);
        assert!((deviation(values) - 1.0).abs() < 0.05);
    }
}
