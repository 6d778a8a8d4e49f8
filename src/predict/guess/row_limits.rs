//! Lays the motifs of rows, as far as the rows above, the outlines and a crossed layer allow.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::crossing::Layer;
use super::situation::Situation;
use crate::area::{Area, around_marks};
use crate::field::Band;
use crate::lay::{Ghost, Sheet, Site, draw};
use crate::predict::{JUDGED, LONGEST_LINE};
use crate::raster::Region;
use crate::scene::{Anchoring, LONGEST_GAP};
use crate::stroke::fit::median;
use crate::stroke::{Shape, polyline};
use crate::texture::Rows;

/// How many of the rows above say where rows end.
const ROWS_ABOVE: usize = 4;
/// A row goes this share of a step past their end.
const OVERRUN: f64 = 0.3;
/// A row ends at an outline within this many steps, plus this share of a motif's size.
const END_STEPS: f64 = 1.5;
const END_SIZE: f64 = 0.8;

/// All that ends a row.
pub(super) struct Limits<'a> {
    situation: Situation<'a>,
    rows: &'a Rows,
    sheet: Sheet<'a>,
    /// The least and the greatest distance along the rows, where those above set them.
    pub(super) ends: [f64; 2],
    pub(super) anchoring: Option<Anchoring>,
    layer: Option<Layer<'a>>,
    pub(super) line: Option<Band>,
    /// The shape that is being shaded.
    pub(super) region: Option<Region>,
    /// Whether outlines stop the row, as the artist has crossed none.
    is_fenced: bool,
}

impl<'a> Limits<'a> {
    pub(super) fn new(
        rows: &'a Rows,
        situation: &Situation<'a>,
        layer: Option<Layer<'a>>,
        line: Option<Band>,
    ) -> Self {
        let Situation { texture, outlines, ref setting, .. } = *situation;
        let row = &texture.trail[rows.drawn[rows.drawn.len() - 1].clone()];
        Self {
            situation: *situation,
            rows,
            sheet: Sheet::new(rows, setting),
            ends: [f64::NEG_INFINITY, f64::INFINITY],
            is_fenced: line.is_none()
                && !outlines.lie_between(&row[row.len().saturating_sub(JUDGED)..]),
            region: None,
            anchoring: texture.anchoring,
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
                self.ends[side] = sign * (reach + OVERRUN * step.length());
            }
        }
        // An artist who has gone past the end is not keeping to it.
        if self.along(texture.last().centre())
            > self.ends[1] + (END_STEPS * step.length()).max(texture.size / 2.0)
        {
            self.ends[1] = f64::INFINITY;
        } else if self.ends.iter().any(|end| end.is_infinite()) {
            self.region = around_marks(texture, outlines, self.situation.scene);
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
                self.inside(region, row)
            } else {
                let mut back = self.walk(row, column - 1, -1, &start.shape(), LONGEST_LINE);
                back.reverse();
                back.extend(self.walk(
                    row,
                    column,
                    1,
                    &self.sheet.at(column - 1, row).shape(),
                    LONGEST_LINE,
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

    /// One row of the shape that is being shaded.
    fn inside(&self, region: &Region, row: i64) -> Vec<Ghost> {
        let Situation { outlines, setting, .. } = self.situation;
        let (area, bounds) =
            (Area { region: Some(region), walls: Some(outlines) }, region.bounds());
        let middle = self.sheet.column_at(bounds.center(), row);
        let reach = bounds.size().to_vec2().length() / 2.0 / self.rows.step().length();
        let reach = (reach as i64 + 1).min(2 * LONGEST_LINE as i64);
        let sites = (middle - reach..=middle + reach).map(|column| self.sheet.at(column, row));
        let is_between =
            |site: &Site<'_>| (self.ends[0]..=self.ends[1]).contains(&self.along(site.place));
        let ghosts = sites.filter(is_between).filter_map(|site| draw(&site, setting.field, area));
        ghosts.filter(|ghost| !self.is_taken(ghost.place)).collect()
    }

    fn is_taken(&self, place: Point) -> bool {
        self.situation.setting.paints(place, self.rows.cell, 0.0)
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
        let Situation { outlines, scene, setting, .. } = self.situation;
        let (origin, step) = (self.sheet.place(0, 0), self.rows.step());
        let walls = self.situation.walls().filter(|_| self.is_fenced && self.anchoring.is_none());
        let area = Area { region: walls.and(self.region.as_ref()), walls };
        let (mut ghosts, mut previous, mut previous_ends) =
            (Vec::new(), before.centre(), before.ends());
        // Motifs in a gap of their outline or layer count only if that resumes.
        let (mut sure, mut missed) = (0, 0);
        for column in (0..2 * most as i64).map(|count| first + stride * count) {
            let (mut site, mut is_whole) = (self.sheet.at(column, row), true);
            if let Some(line) = &self.line {
                let Some(frame) = line.frame(site.place, origin, step) else { break };
                site = site.carried(frame);
            }
            let past =
                stride as f64 * (self.along(site.place) - self.ends[usize::from(stride > 0)]);
            if let Some(anchoring) = self.anchoring {
                let (mut expected, shape) =
                    (previous_ends.map(|it| it + step * stride as f64), site.shape());
                if (expected[1] - expected[0]).dot(shape.chord()) < 0.0 {
                    expected.reverse();
                }
                let Some(anchored) = anchoring.place(&shape, expected, outlines) else { break };
                (site, is_whole) = (site.moved(anchored.map), anchored.is_whole);
            }
            let is_stopped = self.is_fenced && outlines.stop(previous, site.place);
            let is_done = past > 0.0 || missed > LONGEST_GAP || sure >= most;
            if is_stopped || is_done || !scene.canvas.contains(site.place) {
                break;
            }
            (previous, previous_ends) = (site.place, site.shape().ends());
            if !self.is_taken(site.place) {
                ghosts.extend(draw(&site, setting.field, area));
            }
            is_whole &= self.layer.as_ref().is_none_or(|layer| layer.is_under(&site.shape()));
            (sure, missed) = if is_whole { (ghosts.len(), 0) } else { (sure, missed + 1) };
        }
        ghosts.truncate(sure);
        ghosts
    }
}
