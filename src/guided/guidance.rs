//! What the artist says of a fill, and what they are told of it.

use crate::error::{Error, Result};
use crate::field::STEEPEST;
use crate::raster::{Picture, Region, check_size};
use crate::stroke::{MAX_COORDINATE, Marking, Stroke};

/// The least spacing, in pixels.
pub(super) const CLOSEST: f64 = 0.5;
const MAX_EDITS: usize = 1000;

/// The artist's changes to what would be inferred. The default changes nothing.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Guidance {
    /// Marks the strokes to fill with, in place of the latest. This makes a batch fill.
    pub exemplar: Option<Marking>,
    /// Applied in order.
    pub edits: Vec<Edit>,
    /// In place of [`Fill::spacing`].
    pub spacing: Option<f64>,
    /// In place of [`Fill::lightness`]. With 0 the fill is flat.
    pub lightness: Option<f64>,
    /// In place of [`Fill::gradient`].
    pub gradient: Option<f64>,
    /// In place of [`Fill::follows_flow`].
    pub follows_flow: Option<bool>,
    /// Whether each stroke takes the colour of the photo beneath it.
    pub takes_color: bool,
    /// The most strokes wanted, if fewer than 250,000. Past that a batch fill is refused, and any
    /// other keeps to the part of its region that is nearest to the last stroke.
    pub most: Option<usize>,
}

/// A change to the region or to the flow.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Edit {
    /// Makes this the region.
    Replace(Marking),
    /// Adds this to the region.
    Add(Marking),
    /// Takes this out of the region.
    Subtract(Marking),
    /// Makes the selection the region, or with no selection the whole canvas.
    Selection,
    /// Widens the region by this many pixels, or below zero narrows it.
    Grow(f64),
    /// Turns the strokes under a path to lie along it.
    Comb(Marking),
    /// Makes another guess the region: the first is 0, and there are [`Fill::guesses`].
    Guess(usize),
    /// Adds the thing that a tap, or any other marking, is on.
    AddThing(Marking),
    /// Takes out the thing that a tap is on.
    SubtractThing(Marking),
}

impl Guidance {
    pub(crate) fn edits_region(&self) -> bool {
        self.edits.iter().any(|edit| !matches!(edit, Edit::Comb(_)))
    }

    /// The edits from the last one that gives a whole region.
    pub(super) fn edits_in_force(&self) -> &[Edit] {
        let is_whole =
            |edit: &Edit| matches!(edit, Edit::Replace(_) | Edit::Selection | Edit::Guess(_));
        &self.edits[self.edits.iter().rposition(is_whole).unwrap_or(0)..]
    }

    /// The number of the guess that the region begins as, unless the artist has given it.
    pub(crate) fn guess(&self) -> Option<usize> {
        match self.edits_in_force().first() {
            Some(Edit::Replace(_) | Edit::Selection) => None,
            Some(&Edit::Guess(number)) => Some(number),
            _ => Some(0),
        }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        if self.edits.len() > MAX_EDITS {
            let count = self.edits.len();
            return Err(Error::TooLarge(format!(
                "{count} edits are past the limit of {MAX_EDITS}"
            )));
        }
        let far = f64::from(MAX_COORDINATE);
        let growths = self.edits.iter().map(|edit| match edit {
            &Edit::Grow(width) => ("growth", Some(width), -far..=far),
            _ => ("growth", None, -far..=far),
        });
        let values = [
            ("spacing", self.spacing, CLOSEST..=far),
            ("lightness", self.lightness, -STEEPEST..=STEEPEST),
            ("gradient", self.gradient, -STEEPEST..=STEEPEST),
        ];
        values.into_iter().chain(growths).try_for_each(|(name, value, range)| match value {
            Some(value) if !range.contains(&value) => Err(Error::Invalid(format!(
                "{name} {value} is not from {} to {}",
                range.start(),
                range.end()
            ))),
            _ => Ok(()),
        })
    }
}

/// Suggestions that were made with a photo at hand.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Proposal {
    /// The likeliest first.
    pub strokes: Vec<Stroke>,
    /// How they fill a region. `None` if they continue the drawing, as they would with no photo.
    pub fill: Option<Fill>,
}

/// What a fill rests on: inferred from the artist's strokes, or given by their [`Guidance`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fill {
    /// The strokes that it repeats.
    pub exemplar: Vec<Stroke>,
    /// The gap between strokes, in pixels, where the photo is as it is under the exemplar.
    pub spacing: f64,
    /// The share of the spacing that is added from black to white, from -10 to 10. Where the marks
    /// say nothing of that, the fill follows the photo's tone, and this is the slope at theirs.
    pub lightness: f64,
    /// The share that is taken away from flat colour to the strongest edge, from -10 to 10.
    pub gradient: f64,
    /// Whether the strokes turn with the photo's edges.
    pub follows_flow: bool,
    /// How many regions the marks might mean, such as a part, the whole thing and all like it.
    /// It is 0 if the artist has given the region.
    pub guesses: usize,
    pub(super) region: Region,
}

impl Fill {
    /// Closed paths around the region and its holes, in pixels.
    pub fn outlines(&self) -> Vec<Vec<[f32; 2]>> {
        let paths = self.region.boundaries(0).into_iter();
        paths
            .map(|path| path.iter().map(|point| [point.x as f32, point.y as f32]).collect())
            .collect()
    }
}

impl Proposal {
    /// A picture of the canvas from its origin: white in the fill's region, and black elsewhere.
    ///
    /// # Errors
    /// When the picture would be empty or past the limits.
    pub fn mask(&self, width: u32, height: u32) -> Result<Picture> {
        check_size(width.into(), height.into())?;
        Ok(Picture(image::RgbaImage::from_fn(width, height, |x, y| {
            let middle = (f64::from(x) + 0.5, f64::from(y) + 0.5).into();
            let is_in = self.fill.as_ref().is_some_and(|fill| fill.region.contains(middle));
            if is_in { [255; 4] } else { [0, 0, 0, 255] }.into()
        })))
    }
}
