//! A pencil, as the statistics of its line (section 3.4.1), and the file that keeps them.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, check_range};
use crate::raster::Grid;
use crate::stored;

/// The latest version of the file's format.
const VERSION: u32 = 1;
/// Shades of graphite that the statistics tell apart. A few short lines cannot fill the paper's
/// 256.
pub(super) const LEVELS: usize = 32;
/// The fewest and the most lanes in a strip, which is twice as wide as its line.
pub(super) const LANES: std::ops::RangeInclusive<usize> = 12..=48;
/// Millimetres, from the finest lead to the flat of a graphite stick.
pub(super) const WIDTHS: std::ops::RangeInclusive<f64> = 0.05..=10.0;
/// More than this would be a broken line, not an uneven one.
pub(super) const MOST_DRIFT: f64 = 0.3;

/// What makes one pencil's line differ from another's.
#[derive(Clone, Debug, PartialEq)]
pub struct Pencil {
    pub(super) name: String,
    /// Of the line at half its darkness, in millimetres.
    pub(super) width: f64,
    /// Grains across twice that width.
    pub(super) lanes: usize,
    /// How far the hand's pressure strays, as a share of its mean.
    pub(super) drift: f64,
    /// How often each level occurs in the middle of the line.
    pub(super) centre: Vec<u32>,
    /// And how often anywhere across it.
    pub(super) whole: Vec<u32>,
    /// How often each level (the row) is followed by each (the column) along the line.
    pub(super) cooccurrence: Vec<Vec<u32>>,
}

/// A profile's file. It stands apart so that no caller can make a [`Pencil`] unchecked.
#[derive(Serialize, Deserialize)]
struct Stored(#[serde(with = "Fields")] Pencil);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Pencil", expecting = "an object")]
struct Fields {
    name: String,
    width: f64,
    lanes: usize,
    drift: f64,
    centre: Vec<u32>,
    whole: Vec<u32>,
    cooccurrence: Vec<Vec<u32>>,
}

/// The level of a cover of graphite, which runs from 0 on bare paper to 1.
#[inline]
pub(super) fn level(cover: f32) -> usize {
    ((cover * (LEVELS - 1) as f32 + 0.5) as usize).min(LEVELS - 1)
}

/// The lanes that make the middle of a line: half of its width.
pub(super) fn middle(lanes: usize) -> std::ops::Range<usize> {
    lanes * 3 / 8..lanes - lanes * 3 / 8
}

impl Pencil {
    /// Counts the levels in straightened lines, each a row for every step along it.
    pub(super) fn measure(name: &str, width: f64, drift: f64, strips: &[Grid<f32>]) -> Self {
        let lanes = strips[0].width;
        let (mut centre, mut whole) = (vec![0; LEVELS], vec![0; LEVELS]);
        let mut cooccurrence = vec![vec![0; LEVELS]; LEVELS];
        for Grid { cells, .. } in strips {
            for (number, &cover) in cells.iter().enumerate() {
                whole[level(cover)] += 1;
                centre[level(cover)] += u32::from(middle(lanes).contains(&(number % lanes)));
                if let Some(&next) = cells.get(number + lanes) {
                    cooccurrence[level(cover)][level(next)] += 1;
                }
            }
        }
        let [width, drift] = [width, drift].map(|value| (1e4 * value).round() / 1e4);
        Self { name: name.into(), width, lanes, drift, centre, whole, cooccurrence }
    }

    /// The grade, or the name that it was calibrated under.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The mean square of the step in cover from one grain to the next.
    pub(super) fn contrast(&self) -> f64 {
        let (mut squares, mut pairs) = (0.0, 0.0);
        for (from, row) in self.cooccurrence.iter().enumerate() {
            for (to, &count) in row.iter().enumerate() {
                squares += f64::from(count) * (from.abs_diff(to) as f64).powi(2);
                pairs += f64::from(count);
            }
        }
        squares / pairs / ((LEVELS - 1) as f64).powi(2)
    }

    /// Reads a profile, in UTF-8 or UTF-16.
    ///
    /// # Errors
    /// When the file is not a profile, is of a later version, or holds a value out of range.
    pub fn from_json(file: &[u8]) -> Result<Self> {
        let Stored(pencil) = stored::read(file, "a pencil profile", VERSION)?;
        pencil.validate().map_err(|error| error.within("a damaged pencil profile"))?;
        Ok(pencil)
    }

    /// The profile as a file.
    pub fn to_json(&self) -> String {
        stored::write(&Stored(self.clone()), VERSION)
    }

    pub(super) fn validate(&self) -> Result<()> {
        stored::check_name(&self.name)?;
        let is_histogram =
            |counts: &[u32]| counts.len() == LEVELS && counts[1..] != [0; LEVELS - 1];
        let rows = &self.cooccurrence;
        check_range("a width in millimetres", self.width, WIDTHS)?;
        check_range(
            "a count of lanes",
            self.lanes as f64,
            *LANES.start() as f64..=*LANES.end() as f64,
        )?;
        check_range("a drift", self.drift, 0.0..=MOST_DRIFT)?;
        let cause = if !(is_histogram(&self.centre) && is_histogram(&self.whole)) {
            format!("each histogram needs {LEVELS} counts, and some graphite")
        } else if rows.len() != LEVELS
            || rows.iter().any(|row| row.len() != LEVELS)
            || !rows.iter().any(|row| is_histogram(row))
        {
            format!("the co-occurrence matrix needs {LEVELS} x {LEVELS} counts, and some graphite")
        } else {
            return Ok(());
        };
        Err(Error::Invalid(cause))
    }
}

/// Maps a share from 0 to 1 to the cover below which that share of a histogram lies.
pub(super) struct Quantiles([f64; LEVELS + 1]);

impl Quantiles {
    pub(super) fn of(histogram: &[u32]) -> Self {
        let total: f64 = histogram.iter().copied().map(f64::from).sum();
        let mut below = [0.0; LEVELS + 1];
        for (level, &count) in histogram.iter().enumerate() {
            below[level + 1] = below[level] + f64::from(count) / total;
        }
        Self(below)
    }

    pub(super) fn at(&self, share: f64) -> f32 {
        let level = self.0[1..LEVELS].partition_point(|&below| below <= share);
        let within = (share - self.0[level]) / (self.0[level + 1] - self.0[level]).max(1e-12);
        // Level 0 is bare paper.
        let level = if level == 0 { 0.0 } else { level as f64 + within.min(1.0) - 0.5 };
        (level / (LEVELS - 1) as f64).min(1.0) as f32
    }
}
