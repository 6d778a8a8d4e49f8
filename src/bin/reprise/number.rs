//! Numbers on the command line. One that is out of range is the arguments' fault, not a file's.

use std::ops::RangeInclusive;

/// Pixels in an inch.
pub(crate) const RESOLUTIONS: RangeInclusive<f64> = 1.0..=10_000.0;

/// A parser of numbers in `range`.
pub(crate) fn within(range: RangeInclusive<f64>) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let fault = || format!("it must be a number from {} to {}", range.start(), range.end());
        text.parse().ok().filter(|value| range.contains(value)).ok_or_else(fault)
    }
}
