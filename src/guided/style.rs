//! The exemplar, measured against the photo and the way that its strokes lie.

use kurbo::{Point, Vec2};

use super::Reference;
use super::density::Density;
use super::guidance::CLOSEST;
use super::orientation::{Orientation, slant};
use super::reference::Lab;
use crate::history::Mark;
use crate::stroke::fit::{mean, median};
use crate::stroke::{Sample, polyline};
use crate::synthesis::{Example, Room};

/// The side of the paper that an evenly spread mark has to itself, against its two nearest gaps.
const PITCH: f64 = 1.04;
/// No gap counts for more than this many times the median: a mark on its own says little.
const LONELIEST: f64 = 3.5;
/// The spacing of a single stroke, in brush widths.
const DEFAULT_SPACING: f64 = 3.0;
/// A stroke gets at least this many samples, so that it can bend.
const SUPPLE: f64 = 8.0;

/// One of the artist's strokes, ready to be drawn again elsewhere.
pub(super) struct Model<'a> {
    pub(super) mark: &'a Mark,
    pub(super) room: Room,
    /// The samples, in pixels along and across the field's line through the stroke's centre.
    pub(super) samples: Vec<Sample>,
    /// The sine of its angle to the field, or 0 for a dot.
    pub(super) slant: f32,
    /// The photo beneath it.
    pub(super) color: Lab,
}

pub(super) struct Style<'a> {
    /// The latest first.
    pub(super) models: Vec<Model<'a>>,
    /// How much longer the strokes are along the field than across it, in pixels.
    pub(super) length: f64,
    pub(super) density: Density,
}

impl<'a> Style<'a> {
    pub(super) fn of(exemplar: &[&'a Mark], reference: &Reference, field: &Orientation) -> Self {
        let length = mean(exemplar.iter().map(|mark| {
            let way = field.at(mark.shape.centre());
            let turned = mark.shape.offsets().map(|at| Point::new(way.dot(at), way.cross(at)));
            let size = polyline::bounds(turned.into_iter()).size();
            size.width - size.height
        }));
        let length = length.max(0.0);
        let room = |mark: &Mark, spacing| {
            Room::new(mark.shape.centre(), field.at(mark.shape.centre()), spacing, length)
        };

        // The rooms need the spacing, and the spacing the rooms. A few rounds settle both.
        let size = f64::from(exemplar[0].stroke.size);
        let mut gaps = vec![(DEFAULT_SPACING * size).max(CLOSEST); exemplar.len()];
        for _ in 0..4 {
            let usual = median(gaps.iter().copied());
            let measured = exemplar.iter().map(|mark| gap(&room(mark, usual), exemplar, size));
            gaps = measured.map(|gap| gap.unwrap_or(usual).max(CLOSEST)).collect();
        }
        let usual = median(gaps.iter().copied());
        let samples = exemplar.iter().zip(gaps).map(|(mark, gap)| {
            (gap.min(LONELIEST * usual), reference.tone(mark.shape.centre(), usual))
        });
        let density = Density::fit(&samples.collect::<Vec<_>>());

        let model = |&mark: &&'a Mark| {
            let spacing = density.at(reference.tone(mark.shape.centre(), density.spacing));
            let room = room(mark, spacing);
            Model {
                mark,
                room,
                samples: straightened(mark, &room, field),
                slant: slant(mark, room.way),
                color: reference.color(room.origin, spacing),
            }
        };
        Self { models: exemplar.iter().map(model).collect(), length, density }
    }
}

impl Model<'_> {
    pub(super) fn example(&self) -> Example {
        Example { id: self.mark.id, room: self.room, slant: self.slant, color: self.color.into() }
    }
}

/// The spacing around the room's origin, from the two nearest of the marks.
fn gap(room: &Room, marks: &[&Mark], size: f64) -> Option<f64> {
    let distances = marks.iter().map(|mark| room.local(mark.shape.centre()).length() * room.size.y);
    // A mark that was gone over again is one mark.
    let mut distances: Vec<_> = distances.filter(|&distance| distance > size / 4.0).collect();
    distances.sort_by(f64::total_cmp);
    let nearest = *distances.first()?;
    // At the end of a row, the second is the next but one.
    let second = distances.get(1).filter(|&&second| second < 1.8 * nearest).unwrap_or(&nearest);
    Some(PITCH * nearest.midpoint(*second))
}

/// A stroke's samples in its room, without the bend that the field gave it.
fn straightened(mark: &Mark, room: &Room, field: &Orientation) -> Vec<Sample> {
    let in_room = |point: Point| {
        Point::new(room.way.dot(point - room.origin), room.way.cross(point - room.origin))
    };
    let step = (mark.shape.length() / SUPPLE).max(2.0 * f64::from(mark.stroke.size));
    let own: Vec<_> = mark
        .stroke
        .subdivided(step)
        .iter()
        .map(|each| each.moved_to(in_room(each.point())))
        .collect();
    let line = field.streamline(room.origin, mark.shape.length() / 2.0);
    let unbend = |sample: &Sample| {
        let bend = in_room(line.place(Vec2::new(sample.x.into(), 0.0))).y;
        Sample { y: sample.y - bend as f32, ..*sample }
    };
    let straight: Vec<_> = own.iter().map(unbend).collect();
    let breadth =
        |samples: &[Sample]| polyline::bounds(samples.iter().map(|each| each.point())).height();
    if breadth(&straight) < breadth(&own) { straight } else { own }
}
