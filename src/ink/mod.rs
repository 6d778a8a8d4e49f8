//! Paints with brush strokes lifted from an ink painting (Yang, Xu, Du and Wu).
//!
//! Rough [markings](sections) on a painting are [`tighten`]ed to a stroke's outline (section B.1),
//! and the ink within, freed of its [`ground`], is [`lift`]ed into an [`InkSet`]. For a new path we
//! [`choose`] the likest stroke (B.2), set its [`course`] and width, fill it with that stroke's
//! [`texture`] (B.3), give that a [`tint`] if asked, and [`warp`] it onto the canvas. An [`object`] is placed whole (appendix C).

mod choose;
mod complete;
mod course;
mod ground;
mod lift;
mod object;
#[cfg(any(test, feature = "peers"))]
pub(crate) mod peer;
mod piece;
mod sections;
mod set;
mod spline;
mod starter;
mod texture;
mod tighten;
mod tint;
mod variation;
mod warp;

use kurbo::{Affine, Point, Rect};
use rayon::prelude::*;

pub use set::InkSet;

use self::course::Course;
use self::piece::{Piece, STATIONS};
use self::texture::Transfer;
use self::tint::{Backdrop, Tinting};
use self::warp::InkBuffer;
use crate::error::{Error, Result, check_range};
use crate::raster::{Picture, check_size};
use crate::stroke::{Stroke, polyline, validate_all, validate_canvas};
use crate::task::Task;

/// Pixels: a shorter path has no direction.
const SHORTEST_PATH: f64 = 2.0;
/// Pixels: a longer path is refused.
const LONGEST_PATH: f64 = 100_000.0;
/// An outline has this many pieces along each side.
const OUTLINE_STEPS: u32 = 16;
/// Beyond the edge of a photo, a stroke keeps its own tone: about this share of its darkest.
const USUAL_TONE: f32 = 0.85;
/// Strokes that are painted side by side before they are gathered, which bounds the memory.
const BATCH: usize = 16;

/// How paths are inked.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct InkStyle {
    /// The width and the height of the canvas, in pixels. Ink beyond it is cut off.
    pub canvas: [f64; 2],
    /// Multiplies the width of strokes: from 0.1 to 10.
    pub width: f64,
    /// Whether a lighter pen makes a thinner stroke.
    pub uses_pressure: bool,
    /// The stroke or object of the set to use, counting from 0, in place of the likest stroke.
    pub choice: Option<usize>,
    /// Where the colour comes from.
    pub color: InkColor,
    /// Whether a stroke is as wide as its path's brush. Otherwise its width goes with its length.
    pub uses_size: bool,
    /// Whether strokes differ a little in shape and tone, even where their paths are alike.
    pub is_varied: bool,
}

/// The colour of ink. With each, a stroke keeps its lights, darks and dry gaps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum InkColor {
    /// That of the painting that the stroke was lifted from.
    #[default]
    Lifted,
    /// Each path's own.
    Path,
    /// The photo's beneath the stroke; and where there is no photo, the path's.
    Photo,
}

impl InkStyle {
    /// The likest stroke at its natural width, on a canvas of this size.
    pub fn new(width: f64, height: f64) -> Self {
        Self {
            canvas: [width, height],
            width: 1.0,
            uses_pressure: false,
            choice: None,
            color: InkColor::Lifted,
            uses_size: false,
            is_varied: false,
        }
    }
}

/// Ink on nothing, and where on the canvas it belongs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Inked {
    /// No larger than the strokes need.
    pub picture: Picture,
    /// Of its left edge.
    pub x: u32,
    /// Of its top edge.
    pub y: u32,
}

impl InkSet {
    /// Paints each path as a stroke of this set. A `photo`, centred on the canvas and as large as
    /// fits, guides the tone, or else gives the colours.
    ///
    /// # Errors
    /// When a path is a single point or off the canvas, the set has no stroke for it, a value is
    /// out of range, or `task` is cancelled.
    pub fn paint(
        &self,
        paths: &[Stroke],
        style: &InkStyle,
        photo: Option<&Picture>,
        task: &Task,
    ) -> Result<Inked> {
        validate_all(paths)?;
        validate_canvas(style.canvas[0], style.canvas[1])?;
        check_range("a width", style.width, 0.1..=10.0)?;
        let canvas = Rect::new(0.0, 0.0, style.canvas[0], style.canvas[1]).expand();
        let plan = |path: &Stroke| {
            self.piece_for(path, style).map(|piece| (Course::of(path, &piece, style), piece))
        };
        let bounds = paths.par_iter().enumerate().map(|(index, path)| {
            let named = |error: Error| {
                if paths.len() > 1 {
                    error.within(format_args!("path {}", index + 1))
                } else {
                    error
                }
            };
            Ok(plan(path).map_err(named)?.0.bounds().intersect(canvas))
        });
        let bounds =
            bounds.collect::<Vec<Result<Rect>>>().into_iter().collect::<Result<Vec<_>>>()?;
        let shown: Vec<_> =
            paths.iter().zip(bounds).filter(|(_, bounds)| bounds.area() > 0.0).collect();
        let area = shown.iter().map(|&(_, bounds)| bounds).reduce(|all, one| all.union(one));
        let area = area.ok_or_else(|| Error::Invalid("there is no path on the canvas".into()))?;
        check_size(area.width(), area.height())?;

        let photo = photo.map(|photo| Backdrop::new(photo, canvas.size()));
        let (tones, colors) =
            if style.color == InkColor::Photo { (None, photo) } else { (photo, None) };
        let mut all = InkBuffer::blank(area, style.color != InkColor::Lifted);
        for (number, batch) in shown.chunks(BATCH).enumerate() {
            task.reach((number * BATCH) as f64 / shown.len() as f64)?;
            let washes = batch.par_iter().map(|(path, _)| {
                let (course, piece) = plan(path)?;
                let darkness = tones.map(|photo| {
                    let own = USUAL_TONE * piece.darkest();
                    move |point| photo.darkness(point).unwrap_or(own)
                });
                let strip = Transfer::new(&piece, &course, darkness.as_ref()).strip();
                let tinting = (style.color != InkColor::Lifted)
                    .then(|| Tinting::new(&piece, &course, path.color, colors));
                Ok(InkBuffer::of(&strip, &course, tinting.as_ref(), canvas))
            });
            washes.collect::<Result<Vec<_>>>()?.iter().for_each(|buffer| all.add(buffer));
        }
        Ok(Inked { picture: all.into_picture()?, x: area.x0 as u32, y: area.y0 as u32 })
    }

    /// The outline of the ink that [`paint`](Self::paint) would give each path, which is far
    /// quicker to find. A path that cannot be painted is its own outline.
    ///
    /// # Errors
    /// When a value is out of range.
    pub fn outlines(&self, paths: &[Stroke], style: &InkStyle) -> Result<Vec<Stroke>> {
        validate_all(paths)?;
        check_range("a width", style.width, 0.1..=10.0)?;
        let outline = |path: &Stroke| {
            let Ok(piece) = self.piece_for(path, style) else { return path.clone() };
            let course = Course::of(path, &piece, style);
            let shares = (0..=OUTLINE_STEPS).map(|step| f64::from(step) / f64::from(OUTLINE_STEPS));
            let sections = shares.filter_map(|ahead| {
                Some(
                    piece
                        .inked_span(course.variation.along(ahead))?
                        .map(|right| course.place_between(ahead, right)),
                )
            });
            let (left, right): (Vec<_>, Vec<_>) = sections.map(<(Point, Point)>::from).unzip();
            let around =
                set::path(left.into_iter().chain(right.into_iter().rev()), Affine::IDENTITY);
            Some(around).filter(|around| around.validate().is_ok()).unwrap_or_else(|| path.clone())
        };
        Ok(paths.par_iter().map(outline).collect())
    }

    /// One stroke or object as it was painted, with its head on the left.
    ///
    /// # Errors
    /// When there is no such one.
    pub fn thumbnail(&self, index: usize) -> Result<Picture> {
        let piece = self.piece(index)?;
        let (head, tail) = (piece.spine[0], piece.spine[STATIONS - 1]);
        let middle = piece.length() + piece.widest();
        let level = Affine::translate(-head.to_vec2())
            .then_rotate(-(tail - head).angle())
            .then_translate((middle, middle).into());
        let style = InkStyle { choice: Some(index), ..InkStyle::new(2.0 * middle, 2.0 * middle) };
        Ok(self
            .paint(&[set::path(piece.spine.iter().copied(), level)], &style, None, &Task::new())?
            .picture)
    }

    fn piece_for(&self, path: &Stroke, style: &InkStyle) -> Result<Piece> {
        let points: Vec<_> = path.points().collect();
        let chosen = style.choice.map(|index| self.piece(index)).transpose()?;
        let size = match chosen {
            Some(object) if object.is_object => points[0].distance(points[points.len() - 1]),
            _ => polyline::bounds(points.iter().copied()).size().max_side(),
        };
        if size < SHORTEST_PATH {
            return Err(Error::Invalid("a path of one point has no direction: draw a line".into()));
        }
        if sections::length(&points) > LONGEST_PATH {
            return Err(Error::TooLarge(format!("a path is past the limit of {LONGEST_PATH} px")));
        }
        let even = spline::resample(&points, STATIONS);
        let best = match chosen {
            Some(object) if object.is_object => Some(object.clone()),
            Some(stroke) => choose::choose(std::iter::once(stroke), &even),
            None => choose::choose(self.pieces.iter().filter(|piece| !piece.is_special), &even),
        };
        best.ok_or_else(|| {
            Error::Invalid(format!("the style set {:?} has no strokes yet", self.name()))
        })
    }
}
