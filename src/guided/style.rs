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

/// A stroke claims this share of its length along itself, so that the ends of hatches interlock.
const CLAIM: f64 = 0.92;
/// The side of the paper that an evenly spread mark has to itself, against its two nearest gaps.
const PITCH: f64 = 1.04;
/// No gap counts for more than this many times the median: a mark on its own says little.
const LONELIEST: f64 = 3.5;
/// The spacing of a single stroke, in brush widths.
const DEFAULT_SPACING: f64 = 3.0;
/// A stroke gets at least this many samples, so that it can bend.
const SUPPLE: f64 = 8.0;

/// The coordinates at a stroke in which its neighbours are 1 away, whatever the direction.
///
/// The paper's neighbourhoods are round, which suits stipples. Hatches lie close side by side and
/// far apart end to end, so ours are as long as the strokes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub(super) origin: Point,
    /// A unit vector.
    pub(super) way: Vec2,
    /// The room that a stroke has along the way, and across it, in pixels.
    pub(super) room: Vec2,
    /// The reciprocals of those.
    scale: Vec2,
}

impl Frame {
    #[inline]
    pub(super) fn new(origin: Point, way: Vec2, spacing: f64, length: f64) -> Self {
        let along = (spacing * spacing + (CLAIM * length).powi(2)).sqrt();
        Self {
            origin,
            way,
            room: Vec2::new(along, spacing),
            scale: Vec2::new(1.0 / along, 1.0 / spacing),
        }
    }

    #[inline]
    pub(super) fn local(&self, point: Point) -> Vec2 {
        let offset = point - self.origin;
        Vec2::new(self.way.dot(offset) * self.scale.x, self.way.cross(offset) * self.scale.y)
    }

    #[inline]
    pub(super) fn place(&self, local: Vec2) -> Point {
        self.origin
            + self.way * (local.x * self.room.x)
            + self.way.turn_90() * (local.y * self.room.y)
    }

    /// Half the width and height of the box around a circle of radius 1.
    #[inline]
    pub(super) fn extent(&self) -> Vec2 {
        let (along, across) = (self.way * self.room.x, self.way.turn_90() * self.room.y);
        Vec2::new(Vec2::new(along.x, across.x).length(), Vec2::new(along.y, across.y).length())
    }
}

/// One of the artist's strokes, ready to be drawn again elsewhere.
pub(super) struct Model<'a> {
    pub(super) mark: &'a Mark,
    pub(super) frame: Frame,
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
        let frame = |mark: &Mark, spacing| {
            Frame::new(mark.shape.centre(), field.at(mark.shape.centre()), spacing, length)
        };

        // The frames need the spacing, and the spacing the frames. A few rounds settle both.
        let size = f64::from(exemplar[0].stroke.size);
        let mut gaps = vec![(DEFAULT_SPACING * size).max(CLOSEST); exemplar.len()];
        for _ in 0..4 {
            let usual = median(gaps.iter().copied());
            let measured = exemplar.iter().map(|mark| gap(&frame(mark, usual), exemplar, size));
            gaps = measured.map(|gap| gap.unwrap_or(usual).max(CLOSEST)).collect();
        }
        let usual = median(gaps.iter().copied());
        let samples = exemplar.iter().zip(gaps).map(|(mark, gap)| {
            (gap.min(LONELIEST * usual), reference.tone(mark.shape.centre(), usual))
        });
        let density = Density::fit(&samples.collect::<Vec<_>>());

        let model = |&mark: &&'a Mark| {
            let spacing = density.at(reference.tone(mark.shape.centre(), density.spacing));
            let frame = frame(mark, spacing);
            Model {
                mark,
                frame,
                samples: straightened(mark, &frame, field),
                slant: slant(mark, frame.way),
                color: reference.color(frame.origin, spacing),
            }
        };
        Self { models: exemplar.iter().map(model).collect(), length, density }
    }
}

/// The spacing around the frame's origin, from the two nearest of the marks.
fn gap(frame: &Frame, marks: &[&Mark], size: f64) -> Option<f64> {
    let distances =
        marks.iter().map(|mark| frame.local(mark.shape.centre()).length() * frame.room.y);
    // A mark that was gone over again is one mark.
    let mut distances: Vec<_> = distances.filter(|&distance| distance > size / 4.0).collect();
    distances.sort_by(f64::total_cmp);
    let nearest = *distances.first()?;
    // At the end of a row, the second is the next but one.
    let second = distances.get(1).filter(|&&second| second < 1.8 * nearest).unwrap_or(&nearest);
    Some(PITCH * nearest.midpoint(*second))
}

/// A stroke's samples in its frame, without the bend that the field gave it.
fn straightened(mark: &Mark, frame: &Frame, field: &Orientation) -> Vec<Sample> {
    let in_frame = |point: Point| {
        Point::new(frame.way.dot(point - frame.origin), frame.way.cross(point - frame.origin))
    };
    let step = (mark.shape.length() / SUPPLE).max(2.0 * f64::from(mark.stroke.size));
    let own: Vec<_> = mark
        .stroke
        .subdivided(step)
        .iter()
        .map(|each| each.moved_to(in_frame(each.point())))
        .collect();
    let line = field.streamline(frame.origin, mark.shape.length() / 2.0);
    let unbend = |sample: &Sample| {
        let bend = in_frame(line.place(Vec2::new(sample.x.into(), 0.0))).y;
        Sample { y: sample.y - bend as f32, ..*sample }
    };
    let straight: Vec<_> = own.iter().map(unbend).collect();
    let breadth =
        |samples: &[Sample]| polyline::bounds(samples.iter().map(|each| each.point())).height();
    if breadth(&straight) < breadth(&own) { straight } else { own }
}
