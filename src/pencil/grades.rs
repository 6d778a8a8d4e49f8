//! The built-in pencils. They are modelled, not scanned.
//!
//! F has the width, tone and grain that `calibrate` finds in a scan of a mechanical pencil, and B
//! the width and the grain of a dull one. The others continue the trend: softer is darker, wider
//! and coarser.
//! Each profile is measured from a specimen of filtered noise with those figures.

use once_cell::sync::OnceCell;

use super::profile::Pencil;
use super::texture::fall_off;
use crate::error::{Error, Result};
use crate::noise::signed;
use crate::raster::Grid;
use crate::stroke::fit::deviation;

struct Grade {
    name: &'static str,
    /// Millimetres.
    width: f64,
    /// The mean cover in the middle of the line, and its deviation from grain to grain.
    cover: f32,
    grain: f32,
}

const GRADES: [Grade; 8] = [
    Grade { name: "2H", width: 0.31, cover: 0.33, grain: 0.058 },
    Grade { name: "H", width: 0.34, cover: 0.40, grain: 0.068 },
    Grade { name: "F", width: 0.38, cover: 0.47, grain: 0.08 },
    Grade { name: "HB", width: 0.45, cover: 0.54, grain: 0.105 },
    Grade { name: "B", width: 0.53, cover: 0.60, grain: 0.135 },
    Grade { name: "3B", width: 0.64, cover: 0.66, grain: 0.16 },
    Grade { name: "6B", width: 0.82, cover: 0.74, grain: 0.18 },
    Grade { name: "8B", width: 1.0, cover: 0.83, grain: 0.19 },
];
/// The side of a lane, in millimetres: a pixel of a 400 ppi scan.
const LANE: f64 = 0.064;
/// The paper's tooth is the same for every pencil: a blur of this many lanes.
const TOOTH: f32 = 1.5;
const DRIFT: f64 = 0.12;
const SPECIMEN_LENGTH: usize = 1500;

impl Pencil {
    /// The grades that [`grade`](Self::grade) knows, from the lightest to the darkest.
    pub fn grades() -> impl Iterator<Item = &'static str> {
        GRADES.iter().map(|grade| grade.name)
    }

    /// A built-in pencil, such as "HB" or "3B".
    ///
    /// # Errors
    /// When there is no such grade.
    pub fn grade(name: &str) -> Result<&'static Self> {
        static PENCILS: [OnceCell<Pencil>; GRADES.len()] =
            [const { OnceCell::new() }; GRADES.len()];
        let number = Self::grades().position(|grade| grade.eq_ignore_ascii_case(name));
        number.map(|i| PENCILS[i].get_or_init(|| GRADES[i].model())).ok_or_else(|| {
            let grades = Self::grades().collect::<Vec<_>>().join(", ");
            Error::Invalid(format!("there is no grade {name:?}; choose one of {grades}"))
        })
    }
}

impl Grade {
    fn model(&self) -> Pencil {
        let lanes = ((2.0 * self.width / LANE).round() as usize).max(12);
        let noise = |lane, row| signed(lane as u64, row as u64) as f32;
        let tooth = Grid::from_fn(lanes, SPECIMEN_LENGTH, noise).blurred(TOOTH);
        let gain = self.grain / deviation(tooth.cells.iter().map(|&cell| cell.into())) as f32;
        let specimen = Grid::from_fn(lanes, SPECIMEN_LENGTH, |lane, row| {
            let aside = (2 * lane + 1) as f32 / lanes as f32 - 1.0;
            fall_off(self.cover + gain * tooth[(lane, row)], self.cover, aside, lanes)
                .clamp(0.0, 1.0)
        });
        Pencil::measure(self.name, self.width, DRIFT, &[specimen])
    }
}
