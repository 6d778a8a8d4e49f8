//! A named collection of lifted strokes and objects.

use kurbo::{Affine, Point};
use once_cell::sync::Lazy;
use serde::{Deserialize, Serialize};

use super::ground::Ground;
use super::piece::{Piece, StoredPiece};
use super::sections::{Sections, length};
use super::{lift, object, starter, tighten};
use crate::error::{Error, Result};
use crate::raster::Picture;
use crate::stored;
use crate::stroke::{Sample, Stroke, polyline, validate_all};
use crate::task::Task;

/// The latest version of the file's format.
const VERSION: u32 = 1;
/// In one set: the most pieces, and the most pixels in all their strips.
const MOST_PIECES: usize = 500;
const MOST_PIXELS: usize = 64_000_000;
/// The shortest marking, in pixels.
const SHORTEST_MARKING: f64 = 8.0;

/// Brush strokes and objects that were lifted from paintings: a style to paint in.
#[derive(Clone, Debug, PartialEq)]
pub struct InkSet {
    name: String,
    pub(super) pieces: Vec<Piece>,
}

#[derive(Serialize, Deserialize)]
struct StoredSet {
    name: String,
    pieces: Vec<StoredPiece>,
}

impl InkSet {
    /// An empty set.
    ///
    /// # Errors
    /// When the name is empty, too long, or not one line.
    pub fn new(name: &str) -> Result<Self> {
        stored::check_name(name)?;
        Ok(Self { name: name.trim().into(), pieces: Vec::new() })
    }

    /// Six synthetic strokes: two bamboo leaves, an orchid's leaf, a stalk, a twig and a petal.
    pub fn starter() -> Self {
        static PIECES: Lazy<Vec<Piece>> = Lazy::new(starter::pieces);
        Self { name: "Starter (synthetic)".into(), pieces: PIECES.clone() }
    }

    /// Reads a style set's file.
    ///
    /// # Errors
    /// When it is not one, is damaged, is past the limits, or is of a later version.
    pub fn from_json(file: &[u8]) -> Result<Self> {
        let StoredSet { name, pieces } = stored::read(file, "a style set", VERSION)?;
        let mut set = Self::new(&name)?;
        for (number, piece) in (1..).zip(pieces) {
            let piece = piece
                .read()
                .map_err(|error| error.within(format_args!("stroke {number} is damaged")));
            set.push(piece?)?;
        }
        Ok(set)
    }

    /// The set as a file.
    ///
    /// # Errors
    /// When a picture cannot be encoded.
    pub fn to_json(&self) -> Result<String> {
        let pieces = self.pieces.iter().map(Piece::store).collect::<Result<_>>()?;
        Ok(stored::write(&StoredSet { name: self.name.clone(), pieces }, VERSION))
    }

    /// As it was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How many strokes and objects it has.
    pub fn count(&self) -> usize {
        self.pieces.len()
    }

    /// What a stroke or an object is called, counting from 0. One that was lifted has its kind and its number.
    ///
    /// # Errors
    /// When there is no such one.
    pub fn name_of(&self, index: usize) -> Result<String> {
        Ok(match self.piece(index)? {
            piece if !piece.name.is_empty() => piece.name.clone(),
            piece => format!("{} {}", if piece.is_object { "Object" } else { "Stroke" }, index + 1),
        })
    }

    /// Adds the stroke that some rough markings point out, and returns its corrected outline.
    ///
    /// The markings are a line along its middle, a loop around it, or a line along each side. The
    /// stroke's head is where the first of them begins.
    ///
    /// # Errors
    /// When the markings are too short, cross, or lie on blank paper, or the set is full.
    pub fn lift_stroke(&mut self, painting: &Picture, markings: &[Stroke]) -> Result<Stroke> {
        self.lift_stroke_with(painting, markings, &Task::new())
    }

    /// As [`lift_stroke`](Self::lift_stroke), but it can be watched and stopped.
    ///
    /// # Errors
    /// As [`lift_stroke`](Self::lift_stroke), and when `task` is cancelled.
    pub fn lift_stroke_with(
        &mut self,
        painting: &Picture,
        markings: &[Stroke],
        task: &Task,
    ) -> Result<Stroke> {
        let (ground, markings) = ground_under(painting, markings)?;
        task.reach(0.3)?;
        let outline = tighten::tighten(&Sections::of_markings(&markings, &ground)?, &ground)?;
        task.reach(0.7)?;
        let piece = lift::lift(&outline, &ground);
        task.reach(1.0)?;
        self.push(piece)?;
        let around =
            outline.sections.edge(0).into_iter().chain(outline.sections.edge(1).into_iter().rev());
        Ok(path(around, ground.to_painting))
    }

    /// Adds the object within a loop, and returns its outline. Its base is the end that is nearer
    /// to where the loop begins.
    ///
    /// A second loop is the outline of an object that is partly hidden: what the first does not
    /// hold is made from the texture of what it does.
    ///
    /// # Errors
    /// When a loop holds no ink, or the set is full.
    pub fn lift_object(&mut self, painting: &Picture, loops: &[Stroke]) -> Result<Stroke> {
        self.lift_object_with(painting, loops, &Task::new())
    }

    /// As [`lift_object`](Self::lift_object), but it can be watched and stopped.
    ///
    /// # Errors
    /// As [`lift_object`](Self::lift_object), and when `task` is cancelled.
    pub fn lift_object_with(
        &mut self,
        painting: &Picture,
        loops: &[Stroke],
        task: &Task,
    ) -> Result<Stroke> {
        let (ground, loops) = ground_under(painting, loops)?;
        task.reach(0.1)?;
        let ([lasso] | [lasso, _]) = &loops[..] else {
            return Err(Error::Invalid(format!(
                "an object takes one loop or two, not {}",
                loops.len()
            )));
        };
        let piece = object::lift(&ground, lasso, loops.get(1).map(Vec::as_slice), task)?;
        task.reach(1.0)?;
        self.push(piece)?;
        Ok(path(loops[loops.len() - 1].iter().copied(), ground.to_painting))
    }

    /// Takes out a stroke or an object, counting from 0.
    ///
    /// # Errors
    /// When there is no such one.
    pub fn remove(&mut self, index: usize) -> Result<()> {
        self.piece(index)?;
        self.pieces.remove(index);
        Ok(())
    }

    pub(super) fn piece(&self, index: usize) -> Result<&Piece> {
        let count = self.pieces.len();
        self.pieces
            .get(index)
            .ok_or_else(|| Error::Invalid(format!("the style set has only {count} strokes")))
    }

    fn push(&mut self, piece: Piece) -> Result<()> {
        piece.validate()?;
        if self.pieces.len() >= MOST_PIECES
            || self.pieces.iter().chain([&piece]).map(Piece::area).sum::<usize>() > MOST_PIXELS
        {
            let most = MOST_PIXELS / 1_000_000;
            return Err(Error::TooLarge(format!(
                "a style set holds at most {MOST_PIECES} strokes and {most} megapixels"
            )));
        }
        self.pieces.push(piece);
        Ok(())
    }
}

/// The part of the painting around the markings, and the markings in its pixels.
fn ground_under(painting: &Picture, markings: &[Stroke]) -> Result<(Ground, Vec<Vec<Point>>)> {
    validate_all(markings)?;
    let markings: Vec<Vec<_>> = markings.iter().map(|marking| marking.points().collect()).collect();
    let size = |marking: &Vec<Point>| polyline::bounds(marking.iter().copied()).size().max_side();
    if markings.is_empty() || markings.iter().any(|marking| size(marking) < SHORTEST_MARKING) {
        return Err(Error::Invalid(format!(
            "a mark must be a line of at least {SHORTEST_MARKING} px, not a point"
        )));
    }
    if markings
        .iter()
        .any(|marking| length(marking) > 8.0 * f64::from(painting.width().max(painting.height())))
    {
        return Err(Error::Invalid("a mark is many times as long as the painting".into()));
    }
    let ground = Ground::around(painting, &markings)?;
    let markings = markings.iter().map(|marking| ground.localize(marking)).collect();
    Ok((ground, markings))
}

pub(super) fn path(points: impl Iterator<Item = Point>, map: Affine) -> Stroke {
    Stroke::new(points.map(|point| Sample::at(0.0, 0.0).moved_to(map * point)).collect())
}
