//! The texture that the artist is drawing: what is repeated, and how it lies.
//!
//! In: a history. Out: a [`Texture`], which [`lay`](super::lay) can put anywhere. This is beyond
//! the paper, which repeats strokes in the order drawn; a patch of fur has no order.
//!
//! 1. [`onset`] tells whether a texture is under way, by the strokes' [`likeness`].
//! 2. [`members`] finds its strokes, and [`motifs`] groups those that form tufts.
//! 3. The typical motifs are the [`models`] to copy.
//! 4. The motifs lie in [`rows`], which may be a lattice, or are scattered at some [`density`].
//! 5. Whatever on the canvas looks like them is their [`kin`].

mod density;
mod direction;
mod kin;
mod likeness;
mod members;
mod models;
mod motifs;
mod onset;
mod rows;

use std::ops::Range;

use kurbo::{Affine, Point, Vec2};

pub(super) use direction::row_direction;
pub(super) use likeness::{Look, size_of};
pub(super) use onset::under_way;
pub(super) use rows::Rows;

use models::{elongation, stretch, typical};

use super::context::{Anchoring, Outlines};
use super::{Ghost, Scene};
use crate::history::{History, Mark, View};
use crate::stroke::fit::{centroid, deviation, median};
use crate::stroke::{Shape, Stroke, polyline};
use crate::synthesis::Room;

/// The fewest strokes that make a texture.
pub(super) const FEWEST: usize = 3;
/// So many motifs are a texture however loose they are, unless they are pieces of an outline.
const PLAIN: usize = 6;
/// Such pieces come within this share of their size of each other.
const PIECES_TOUCH: f64 = 0.2;
/// Their centres are further apart than this share.
const PIECES_APART: f64 = 0.35;
/// How many strokes back a texture is sought when the last ones are of none.
const LOOK_BACK: usize = 64;
/// A stroke at least this straight is a line, with ends to aim.
const STRAIGHT: f64 = 0.8;
/// Strokes are parallel if their angles deviate by less than this, in radians.
const PARALLEL: f64 = 0.15;
/// Motifs join in their row if they are larger than this share of its step.
const JOINING: f64 = 0.8;
/// How many of the latest motifs give the density.
const MEASURED: usize = 48;
/// How many strokes stand for a texture that is kept.
pub(crate) const MOST_KEPT: usize = 96;
/// How many models a stroke on the canvas is compared with.
const WITNESSES: usize = 6;
/// A stroke of one motif comes again in another if the two differ by less than this.
const RECURRING: f64 = 0.1;

/// Strokes that are repeated as one.
#[derive(Clone, Debug)]
pub(crate) struct Motif {
    pub(super) strokes: Vec<Stroke>,
    /// Of all its strokes, end to end.
    pub(super) shape: Shape,
    /// Its number among the texture's motifs.
    pub(super) number: usize,
    /// From its place in its row to its centre.
    pub(super) aside: Vec2,
}

#[derive(Clone, Debug)]
pub(crate) struct Texture {
    /// The motifs to copy, the latest first.
    pub(super) models: Vec<Motif>,
    /// Every motif, drawn or accepted, oldest first.
    pub(super) trail: Vec<Shape>,
    /// The id of each stroke, in order, with the centre of its motif.
    members: Vec<(usize, Point)>,
    /// When each of the artist's own strokes began, and how many samples it has.
    originals: Vec<(f64, usize)>,
    /// Of the latest models' strokes.
    looks: Vec<Look>,
    /// How many strokes of the last motif are drawn, if it wants more.
    pub(super) unfinished: Option<usize>,
    /// How many of the last motifs were accepted.
    pub(super) accepted: usize,
    /// The way that the motifs lie, and how much longer they are that way than across, in pixels.
    pub(super) way: Vec2,
    pub(super) length: f64,
    /// The usual [`size_of`] a motif.
    pub(super) size: f64,
    /// The paper between neighbours that lie side by side, in pixels.
    pub(super) spacing: f64,
    /// Whether each motif is one line, which can be made longer or shorter.
    pub(super) is_lines: bool,
    /// How much the models vary: in angle, and in the logarithm of their size.
    pub(super) variation: [f64; 2],
    /// From 0 to 1: how much of that, and of their other slips, the copies give up.
    pub(super) tidiness: f64,
    /// `None` if they are scattered.
    pub(super) rows: Option<Rows>,
}

impl Texture {
    /// The texture that `mark` is the latest stroke of, if it has enough strokes.
    pub(super) fn ending_with(mark: &Mark, history: View<'_>) -> Option<Self> {
        let marks = members::members(history.before(mark.id + 1));
        if marks.len() < FEWEST {
            return None;
        }
        let groups = motifs::group(&marks);
        let change = members::brush_change(&marks, &groups).unwrap_or(0);
        let whole = Self::copying_from(change, &marks, &groups);
        // Earlier rows show where a row ends. The start of the same row has only an old spacing.
        let is_one_row = whole.rows.is_some() && !whole.is_in_rows();
        Some(if change > 0 && is_one_row {
            Self::of(&marks[groups[change].start..])
        } else {
            whole
        })
    }

    /// The texture that is under way, or else the latest that there was.
    pub(super) fn latest(scene: &Scene<'_>) -> Option<Self> {
        let history = scene.history;
        let own = Self::ending_with(history.marks().next_back()?, history);
        if own.as_ref().is_some_and(|own| own.trail.len() >= PLAIN && !own.is_chain()) {
            return own;
        }
        let Some(repeat) = onset::latest_repeat(history, LOOK_BACK, scene.canvas) else {
            return own;
        };
        let Some(repeated) = Self::ending_with(repeat, history) else { return own };
        // Pieces of an outline may have been drawn since.
        let goes_on = |own: &Self| {
            own.members.iter().any(|member| member.0 == repeat.id)
                && own.size < likeness::SCALING * repeated.size
        };
        own.filter(goes_on).or(Some(repeated))
    }

    /// Takes one or more marks, oldest first, for a texture.
    pub(super) fn of(marks: &[&Mark]) -> Self {
        Self::copying_from(0, marks, &motifs::group(marks))
    }

    /// The same, but the motifs before number `first` only show the layout, and are no models.
    fn copying_from(first: usize, marks: &[&Mark], groups: &[Range<usize>]) -> Self {
        let mut texture = Self::scattered(marks, groups, first, |_| Affine::IDENTITY);
        // Accepted strokes may happen to line up, but that makes no rows of a patch.
        let drawn = &texture.trail[..texture.trail.len() - texture.accepted];
        let was_patch = texture.accepted > 0
            && drawn.len() > FEWEST
            && Rows::find(drawn, texture.grain()).is_none();
        if !was_patch && let Some(rows) = Rows::find(&texture.trail, texture.grain()) {
            for model in &mut texture.models {
                model.aside = rows.aside(model.number, &texture.trail);
            }
            texture.set_rows(rows);
        }
        texture
    }

    /// Takes one or more sound strokes, which are in no history, for a texture.
    pub(super) fn apart(strokes: &[Stroke]) -> Self {
        let mut history = History::default();
        history.add(strokes.to_vec());
        let marks: Vec<_> = history.now().marks().collect();
        Self { members: Vec::new(), ..Self::of(&marks) }
    }

    /// Takes marks for one row along the x axis, once each motif is moved as `straighten` says.
    pub(super) fn in_one_row(marks: &[&Mark], straighten: impl Fn(&Shape) -> Affine) -> Self {
        let mut texture = Self::scattered(marks, &motifs::group(marks), 0, straighten);
        texture.trail.sort_by(|a, b| a.centre().x.total_cmp(&b.centre().x));
        for model in &mut texture.models {
            model.aside = Vec2::new(0.0, model.shape.centre().y);
        }
        texture.set_rows(Rows::along_x(&texture.trail, texture.grain(), texture.spacing));
        texture
    }

    fn scattered(
        marks: &[&Mark],
        groups: &[Range<usize>],
        first: usize,
        straighten: impl Fn(&Shape) -> Affine,
    ) -> Self {
        let whole = |group: &Range<usize>| match marks[group.clone()] {
            [single] => single.shape,
            ref several => Shape::of(several.iter().flat_map(|mark| mark.shape.points)),
        };
        let (maps, mut trail): (Vec<_>, Vec<_>) = groups
            .iter()
            .map(whole)
            .map(|shape| {
                let map = straighten(&shape);
                (map, shape.transformed(map))
            })
            .unzip();
        let is_accepted = |motif: &usize| marks[groups[*motif].start].is_accepted();
        let usual = median(groups.iter().map(|group| group.len() as f64));
        let last = groups.len() - 1;
        let unfinished =
            Some(groups[last].len()).filter(|&drawn| (drawn as f64) < usual && !is_accepted(&last));

        let finished = (first..groups.len() - usize::from(unfinished.is_some())).rev();
        let mut own: Vec<_> =
            finished.clone().filter(|motif| !is_accepted(motif)).take(MEASURED).collect();
        if own.len() < FEWEST.min(finished.len()) {
            own = finished.take(MEASURED).collect();
        }
        let brush = f64::from(marks[marks.len() - 1].stroke.size);
        let motif = |number: usize| Motif {
            strokes: marks[groups[number].clone()]
                .iter()
                .map(|mark| mark.stroke.transformed(maps[number]))
                .collect(),
            shape: trail[number],
            number,
            aside: Vec2::ZERO,
        };
        let models: Vec<_> = typical(&own, &trail, brush).into_iter().map(motif).collect();
        let (way, length) = elongation(&models);
        // An unfinished motif counts as the whole that it will be.
        if let Some((drawn, model)) = unfinished.and_then(|drawn| {
            Some((drawn, models.iter().find(|model| model.strokes.len() > drawn)?))
        }) {
            let (theirs, ours) =
                (model.strokes[..drawn].iter(), marks[groups[last].clone()].iter());
            let shift = centroid(ours.map(|mark| maps[last] * mark.shape.points[0]))
                - centroid(theirs.map(|stroke| stroke.samples[0].point()));
            trail[last] = model.shape.transformed(Affine::translate(shift));
        }
        let size = median(models.iter().map(|model| size_of(&model.shape)));
        let shapes: Vec<_> = own.iter().map(|&motif| &trail[motif]).collect();
        let spacing = if shapes.len() > 1 {
            Room::spacing_for(density::area_of_each(&shapes), length)
        } else {
            size.max(3.0 * brush)
        };
        let strokes = models.iter().flat_map(|model| &model.strokes).take(WITNESSES);
        let is_line =
            |model: &&Motif| model.strokes.len() == 1 && model.shape.straightness() > STRAIGHT;
        let mut texture = Self {
            is_lines: 2 * models.iter().filter(is_line).count() > models.len()
                && size > (spacing / 4.0).max(2.0 * brush),
            variation: [0.0; 2],
            tidiness: 0.0,
            members: groups
                .iter()
                .zip(&trail)
                .flat_map(|(group, shape)| {
                    marks[group.clone()].iter().map(|mark| (mark.id, shape.centre()))
                })
                .collect(),
            originals: marks
                .iter()
                .filter(|mark| !mark.is_accepted())
                .map(|mark| (mark.stroke.began, mark.stroke.samples.len()))
                .collect(),
            looks: strokes.map(|stroke| Look::new(&Shape::of(stroke.points()), brush)).collect(),
            accepted: (0..groups.len()).rev().take_while(is_accepted).count(),
            spacing: spacing.max(closest(size, brush)),
            rows: None,
            models,
            trail,
            unfinished,
            way,
            length,
            size,
        };
        let shapes = texture.models.iter().map(|model| &model.shape);
        let sizes = shapes.clone().map(|shape| size_of(shape).max(brush).ln());
        texture.variation = [deviation(shapes.map(|shape| texture.tilt(shape))), deviation(sizes)];
        texture
    }

    pub(super) fn set_rows(&mut self, rows: Rows) {
        if rows.spacing() >= closest(self.size, self.looks[0].brush) {
            self.spacing = rows.spacing();
            self.rows = Some(rows);
        }
    }

    /// Whether it has several motifs of several strokes, and those strokes come again and again.
    pub(super) fn repeats_clusters(&self) -> bool {
        let looks = |model: &Motif| -> Vec<_> {
            model
                .strokes
                .iter()
                .map(|stroke| Look::new(&Shape::of(stroke.points()), stroke.size.into()))
                .collect()
        };
        let models: Vec<_> = self.models.iter().take(4).map(looks).collect();
        let [latest, earlier @ ..] = &models[..] else { return false };
        let recurs = |own: &&Look| {
            earlier
                .iter()
                .filter(|model| model.iter().any(|other| own.resembles(other, RECURRING)))
                .count()
                >= 2
        };
        latest.len() > 1
            && 3 * latest.iter().filter(recurs).count() >= 2 * latest.len()
            && self.spacing > self.size / 3.0
    }

    /// Whether it is plainly parallel strokes in several rows, wherever the last one went.
    pub(super) fn repeats_rows(&self) -> bool {
        self.is_in_rows()
            && self.trail.len() > PLAIN + 1
            && self.variation[0] < PARALLEL
            && self.length > self.size / 2.0
    }

    pub(super) fn is_in_rows(&self) -> bool {
        self.rows.as_ref().is_some_and(|rows| rows.drawn.len() > 1)
    }

    /// Whether each of the latest motifs goes on from the end of the one before.
    fn is_chain(&self) -> bool {
        let [touching, apart] = [PIECES_TOUCH, PIECES_APART].map(|share| share * self.size);
        let goes_on = |pair: &&[Shape]| {
            let touches = |end: &Point| polyline::distance(&pair[0].points, *end) < touching;
            pair[0].centre().distance(pair[1].centre()) > apart
                && pair[1].ends().iter().any(touches)
                && pair[1].straightness() > STRAIGHT
        };
        2 * self.trail.windows(2).rev().take(PLAIN - 1).filter(goes_on).count() >= PLAIN
    }

    /// Whether its motifs are no lines, and join one another in rows, as tiles and bricks do.
    pub(super) fn is_tiling(&self) -> bool {
        let joins = |rows: &Rows| self.size > JOINING * rows.step().length();
        !self.is_lines && self.rows.as_ref().is_some_and(joins)
    }

    /// Whether it is one row of hatches.
    pub(super) fn is_hatching(&self) -> bool {
        self.is_lines
            && self.grain().is_some()
            && self.rows.as_ref().is_some_and(|rows| rows.drawn.len() == 1)
    }

    /// How the latest strokes end on outlines, if they do.
    pub(super) fn anchoring(&self, outlines: Outlines<'_>) -> Option<Anchoring> {
        let latest = self.trail.iter().rev().take(2 * WITNESSES);
        let shapes: Vec<_> = latest.map(|shape| shape.aligned_with(self.last())).collect();
        let are_parallel = self.is_lines && self.length > self.size / 2.0 && shapes.len() > 1;
        are_parallel
            .then(|| Anchoring::fit(&shapes.iter().collect::<Vec<_>>(), self.spacing, outlines))?
    }

    /// Whether the artist lets the strokes run over outlines.
    pub(super) fn touches(&self, outlines: Outlines<'_>) -> bool {
        let crosses =
            |model: &&Motif| outlines.separate(model.shape.points[1], model.shape.points[14]);
        4 * self.models.iter().filter(crosses).count() > self.models.len()
    }

    /// The strokes that an unfinished motif still wants.
    pub(super) fn rest_of_motif(&self) -> Option<Ghost> {
        let drawn = self.unfinished?;
        let model = self.models.iter().find(|model| model.strokes.len() > drawn)?;
        let shift = self.last().centre() - model.shape.centre();
        let strokes = model.strokes[drawn..]
            .iter()
            .map(|stroke| stroke.transformed(Affine::translate(shift)));
        Some(Ghost { strokes: strokes.collect(), place: self.last().centre() })
    }

    /// The way that the strokes lie, if they are hatches: parallel, and longer than their gaps.
    pub(super) fn grain(&self) -> Option<Vec2> {
        let gaps = self.trail.windows(2).rev().take(MEASURED / 2).map(|pair| pair[0].gap(&pair[1]));
        (self.length > self.size / 2.0 && self.length > 1.5 * median(gaps)).then_some(self.way)
    }

    /// The id of its first stroke.
    pub(super) fn first_id(&self) -> usize {
        self.members[0].0
    }

    /// The latest strokes that the artist drew of it, oldest first: enough to learn it from again.
    pub(super) fn drawn_strokes(&self, history: View<'_>) -> Vec<Stroke> {
        let marks = || self.members.iter().map(|member| history.mark(member.0));
        let mut drawn: Vec<_> = marks().filter(|mark| !mark.is_accepted()).collect();
        if drawn.len() < FEWEST {
            drawn = marks().collect();
        }
        let latest = &drawn[drawn.len().saturating_sub(MOST_KEPT)..];
        latest.iter().map(|mark| mark.stroke.clone()).collect()
    }

    pub(super) fn stroke_count(&self) -> usize {
        self.members.len()
    }

    /// The latest motif.
    pub(super) fn last(&self) -> &Shape {
        &self.trail[self.trail.len() - 1]
    }

    /// The angle of a shape to the texture's way, or zero if it has no way of its own.
    pub(super) fn tilt(&self, shape: &Shape) -> f64 {
        let own = stretch(shape);
        let sine = Vec2::from_angle(2.0 * self.way.atan2()).cross(polyline::unit(own));
        if self.length > self.size / 2.0 { sine.clamp(-1.0, 1.0).asin() / 2.0 } else { 0.0 }
    }
}

/// The least spacing: closer strokes only go over one another again.
fn closest(size: f64, brush: f64) -> f64 {
    (0.01 * size).max(0.15 * brush)
}
