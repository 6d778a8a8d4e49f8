//! Lays the motifs of rows, as far as the rows above, the outlines and a crossed layer allow.

use std::ops::Range;

use kurbo::{Affine, Point, Rect, Vec2};

use super::crossing::Layer;
use super::line::FollowedLine;
use super::{Situation, shape};
use crate::predict::Ghost;
use crate::predict::context::Anchoring;
use crate::predict::lay::{KIN_STEPS, Sheet, Taken, fit};
use crate::predict::texture::Rows;
use crate::raster::Region;
use crate::stroke::fit::median;
use crate::stroke::{Shape, polyline};

/// The most motifs in a row.
pub(super) const LONGEST_ROW: usize = 1000;
/// How many of the latest motifs say whether the artist crosses outlines.
const WITNESSES: usize = 17;
/// A row stops this share of a step short of an outline across its way.
const MARGIN: f64 = 0.3;
/// How many of the rows above say where rows end.
const ROWS_ABOVE: usize = 4;
/// A row goes this share of a step past their end: if it is bonded, and if not.
const BONDED_OVERRUN: f64 = 0.3;
const OVERRUN: f64 = 0.5;
/// A row ends at an outline within this many steps, plus this share of a motif's size.
const END_STEPS: f64 = 1.5;
const END_SIZE: f64 = 0.8;
/// How many motifs in a row may miss the outline or the layer that they should be on.
const LONGEST_GAP: usize = 3;

/// All that ends a row.
pub(super) struct Limits<'a> {
    situation: Situation<'a>,
    rows: &'a Rows,
    sheet: Sheet<'a>,
    /// The least and the greatest distance along the rows, where those above set them.
    pub(super) ends: [f64; 2],
    anchoring: Option<Anchoring>,
    layer: Option<Layer<'a>>,
    pub(super) line: Option<FollowedLine>,
    /// The shape that is being shaded.
    pub(super) region: Option<Region>,
    /// Whether outlines stop the row, as the artist has crossed none; and keep its strokes in.
    is_fenced: bool,
    is_contained: bool,
}

impl<'a> Limits<'a> {
    pub(super) fn new(
        rows: &'a Rows,
        situation: &Situation<'a>,
        anchoring: Option<Anchoring>,
        layer: Option<Layer<'a>>,
        line: Option<FollowedLine>,
    ) -> Self {
        let Situation { texture, outlines, scene, .. } = *situation;
        let row = &texture.trail[rows.drawn[rows.drawn.len() - 1].clone()];
        Self {
            situation: *situation,
            rows,
            sheet: Sheet::new(texture, rows, scene.seed),
            ends: [f64::NEG_INFINITY, f64::INFINITY],
            is_fenced: line.is_none()
                && !outlines.lie_between(&row[row.len().saturating_sub(WITNESSES)..]),
            is_contained: !texture.touches(outlines),
            region: None,
            anchoring,
            layer,
            line,
        }
    }

    fn along(&self, point: Point) -> f64 {
        polyline::unit(self.rows.step()).dot(point.to_vec2())
    }

    /// Makes rows end where these do; or, on a side where these end at an outline, at that.
    pub(super) fn end_as(&mut self, drawn: &[Range<usize>]) {
        let Situation { texture, outlines, .. } = self.situation;
        let step = self.rows.step();
        let latest = &drawn[drawn.len().saturating_sub(ROWS_ABOVE)..];
        for (side, sign) in [(0, -1.0), (1, 1.0)] {
            let outermost = |row: &Range<usize>| {
                let centres = texture.trail[row.clone()].iter().map(Shape::centre);
                centres.max_by(|a, b| (sign * self.along(*a)).total_cmp(&(sign * self.along(*b))))
            };
            let ends: Vec<Point> = latest.iter().filter_map(outermost).collect();
            let gap: Vec2 = step * sign * (END_STEPS + END_SIZE * texture.size / step.length());
            let at_outline = ends.iter().filter(|&&end| outlines.separate(end, end + gap)).count();
            if 2 * at_outline < ends.len() || !self.is_fenced || self.anchoring.is_some() {
                let reaches = ends.iter().map(|&end| sign * self.along(end));
                // Every other row of a bond is shorter.
                let reach = if self.rows.is_bonded {
                    reaches.fold(f64::MIN, f64::max)
                } else {
                    median(reaches)
                };
                let overrun = if self.rows.is_bonded { BONDED_OVERRUN } else { OVERRUN };
                self.ends[side] = sign * (reach + overrun * step.length());
            }
        }
        // An artist who has gone past the end is not keeping to it.
        if self.along(texture.last().centre())
            > self.ends[1] + (END_STEPS * step.length()).max(texture.size / 2.0)
        {
            self.ends[1] = f64::INFINITY;
        } else if self.ends.iter().any(|end| end.is_infinite()) {
            self.region = shape::enclosure(&self.situation);
            if self.region.is_none() {
                // The outline is open, so the rows may widen only by a little.
                let reach =
                    texture.trail[latest[0].start..].iter().map(|shape| self.along(shape.centre()));
                let (least, most) = reach
                    .fold((f64::MAX, f64::MIN), |(least, most), at| (least.min(at), most.max(at)));
                let leeway = 2.0 * self.rows.leading().length();
                self.ends = [self.ends[0].max(least - leeway), self.ends[1].min(most + leeway)];
            }
        }
    }

    /// Up to `count` more rows on one `side`, each in drawing order, until there are `most` motifs.
    pub(super) fn further(&self, side: i64, count: i64, most: usize) -> Vec<Ghost> {
        let Situation { texture, outlines, .. } = self.situation;
        let above = self
            .rows
            .drawn
            .iter()
            .rev()
            .take(2)
            .max_by_key(|row| row.len())
            .expect("there is a row");
        let middle = texture.trail[above.start.midpoint(above.end)].centre();
        let mut seed = self.sheet.place(self.sheet.column_at(middle, 0), 0);
        let mut ghosts = Vec::new();
        for row in (1..=count).map(|row| side * row) {
            let column = self.sheet.column_at(seed, row);
            let start = self.sheet.at(column, row);
            let is_cut_off = self.region.is_none()
                && self.anchoring.is_none()
                && self.is_fenced
                && outlines.separate(seed, start.place);
            let mut new = if let Some(region) = &self.region {
                let bounds = region.bounds();
                let corners = [
                    (bounds.x0, bounds.y0),
                    (bounds.x1, bounds.y0),
                    (bounds.x0, bounds.y1),
                    (bounds.x1, bounds.y1),
                ];
                let columns = corners.map(|corner| self.sheet.column_at(corner.into(), row));
                let (first, last) = (
                    columns.into_iter().fold(i64::MAX, i64::min),
                    columns.into_iter().fold(i64::MIN, i64::max),
                );
                (first..=last)
                    .take(4 * LONGEST_ROW)
                    .filter_map(|column| self.inside(region, column, row))
                    .collect()
            } else {
                let mut back = self.walk(row, column - 1, -1, &start.shape(), LONGEST_ROW);
                back.reverse();
                back.extend(self.walk(
                    row,
                    column,
                    1,
                    &self.sheet.at(column - 1, row).shape(),
                    LONGEST_ROW,
                ));
                back
            };
            if is_cut_off || new.is_empty() || ghosts.len() >= most {
                break;
            }
            seed = new[new.len() / 2].place;
            ghosts.append(&mut new);
        }
        ghosts
    }

    /// A site's motif, fitted to the shape that is being shaded.
    fn inside(&self, region: &Region, column: i64, row: i64) -> Option<Ghost> {
        let Situation { texture, outlines, .. } = self.situation;
        let placement = self.sheet.at(column, row);
        let is_between = (self.ends[0]..=self.ends[1]).contains(&self.along(placement.place));
        let fitting = is_between
            .then(|| fit(&placement, texture, |point| region.contains(point), Some(outlines)))??;
        (!self.is_taken(placement.place)).then(|| placement.ghost(fitting))
    }

    fn is_taken(&self, place: Point) -> bool {
        let Situation { texture, scene, .. } = self.situation;
        let cell = self.rows.cell.with_translation(place.to_vec2());
        let around = cell.transform_rect_bbox(Rect::new(-1.0, -1.0, 1.0, 1.0));
        Taken::of(&texture.kin(scene.history, around, 0.0)).holds(place, cell, KIN_STEPS)
    }

    /// Up to `most` motifs of a row, from the column `first` on by `stride`, after the motif
    /// `before`.
    pub(super) fn walk(
        &self,
        row: i64,
        first: i64,
        stride: i64,
        before: &Shape,
        most: usize,
    ) -> Vec<Ghost> {
        let Situation { texture, outlines, scene, .. } = self.situation;
        let (origin, step) = (self.sheet.place(0, 0), self.rows.step());
        let (mut ghosts, mut previous, mut previous_ends) =
            (Vec::new(), before.centre(), before.ends());
        // Motifs in a gap of their outline or layer count only if that resumes.
        let (mut sure, mut missed) = (0, 0);
        for column in (0..2 * most as i64).map(|count| first + stride * count) {
            let straight = self.sheet.at(column, row);
            let Some(placement) =
                self.line.as_ref().map_or(Some(straight), |line| line.bend(straight, origin, step))
            else {
                break;
            };
            let shape = placement.shape();
            let (mut fitting, mut is_whole) = (Some(Affine::IDENTITY), true);
            if let Some(anchoring) = self.anchoring {
                let mut expected = previous_ends.map(|end| end + step * stride as f64);
                if (expected[1] - expected[0]).dot(shape.chord()) < 0.0 {
                    expected.reverse();
                }
                let Some(anchored) = anchoring.place(&shape, expected, outlines) else { break };
                (fitting, is_whole) = (Some(anchored.map), anchored.is_whole);
            } else if self.is_fenced && self.is_contained {
                fitting = fit(
                    &placement,
                    texture,
                    |point| self.region.as_ref().is_none_or(|region| region.contains(point)),
                    Some(outlines),
                );
            }
            let fitted = shape.transformed(fitting.unwrap_or_default());
            let centre = if self.anchoring.is_some() { fitted.centre() } else { placement.place };
            let is_stopped =
                self.is_fenced && outlines.separate(previous, previous.lerp(centre, 1.0 + MARGIN));
            let is_past = stride as f64
                * (self.along(placement.place) - self.ends[usize::from(stride > 0)])
                > 0.0;
            if is_stopped
                || is_past
                || !scene.canvas.contains(centre)
                || missed > LONGEST_GAP
                || sure >= most
            {
                break;
            }
            (previous, previous_ends) = (centre, fitted.ends());
            let place = if self.anchoring.is_some() {
                placement.place + (centre - shape.centre())
            } else {
                placement.place
            };
            if !self.is_taken(place) {
                ghosts.extend(fitting.map(|fitting| Ghost { place, ..placement.ghost(fitting) }));
            }
            is_whole &= self.layer.as_ref().is_none_or(|layer| layer.is_under(&fitted));
            (sure, missed) = if is_whole { (ghosts.len(), 0) } else { (sure, missed + 1) };
        }
        ghosts.truncate(sure);
        ghosts
    }
}
