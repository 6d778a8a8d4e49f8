//! Lays a texture over all of an area.

use kurbo::{Line, Point, Rect};

use super::{Layout, Setting};
use crate::predict::Ghost;
use crate::predict::context::{Outlines, lay_between};
use crate::predict::lay::{Placement, Scatter, Sheet, Taken, chords, fit};
use crate::predict::texture::Rows;
use crate::raster::Region;
use crate::stroke::polyline;

/// A long hatch goes on past a lasso for this share of its length there, to reach an outline.
const OUTREACH: f64 = 0.35;
/// A hatch whose middle is this share of a row outside still counts, and is shortened.
const GOOD_PART: f64 = 0.3;
/// Marks that are not lines keep this share of their spacing from an outline.
const MARGIN: f64 = 0.2;

/// A region, and the outlines that are its true edges if it has any.
#[derive(Clone, Copy)]
pub(in crate::predict) struct Area<'a> {
    pub(in crate::predict) region: &'a Region,
    pub(in crate::predict) edges: Option<Outlines<'a>>,
}

impl Area<'_> {
    pub(in crate::predict) fn fill(self, placed: &Taken, setting: &Setting<'_>) -> Vec<Ghost> {
        let Setting { texture, scene, turn, .. } = *setting;
        let (bounds, to_canvas) = (self.region.bounds().intersect(scene.canvas), setting.plane());
        let around = bounds.inflate(texture.size, texture.size);
        let placements: Vec<_> = match setting.layout {
            Layout::Rows(rows) if setting.stretches => {
                return self.hatch(rows, bounds, placed, setting);
            }
            Layout::Rows(rows) => {
                let sheet = Sheet::new(texture, rows, scene.seed);
                let taken = setting.taken(around.inflate(texture.spacing, texture.spacing), placed);
                let reach = rows.leading() * if texture.is_lines { GOOD_PART } else { 0.0 };
                let is_wanted = |&(column, row): &(i64, i64)| {
                    let place = sheet.place(column, row);
                    [place, place - reach, place + reach]
                        .iter()
                        .any(|&point| self.region.contains(to_canvas * point))
                        && !taken(to_canvas * place)
                };
                sheet
                    .cells(to_canvas, around)
                    .filter(is_wanted)
                    .map(|(column, row)| sheet.at(column, row))
                    .collect()
            }
            Layout::Scatter(scatter) => {
                let back = to_canvas.inverse();
                let kin = setting.kin(
                    around.inflate(2.0 * texture.spacing, 2.0 * texture.spacing),
                    turn,
                    placed,
                );
                let kin: Vec<_> = kin.into_iter().map(|place| back * place).collect();
                let contains = |point| {
                    self.region.contains(to_canvas * point) && bounds.contains(to_canvas * point)
                };
                let sites =
                    scatter.sites(back.transform_rect_bbox(bounds), contains, &kin, scene.seed);
                sites.iter().map(|site| Scatter::at(texture, site)).collect()
            }
        };
        let carried = placements.into_iter().map(|placement| placement.carried(to_canvas, turn));
        carried.filter_map(|placement| self.fitted(&placement, setting)).collect()
    }

    pub(super) fn fitted(self, placement: &Placement<'_>, setting: &Setting<'_>) -> Option<Ghost> {
        let Setting { texture, anchoring, .. } = *setting;
        if let Some(edges) = self.edges {
            // Joints go from course to course.
            let anchored = anchoring.and_then(|anchoring| {
                anchoring.place(&placement.shape(), placement.shape().ends(), edges)
            });
            if let Some(anchored) = anchored.filter(|anchored| anchored.is_whole) {
                return Some(placement.ghost(anchored.map));
            }
            if !texture.is_lines
                && edges.nearest(placement.shape().centre(), MARGIN * texture.spacing).is_some()
            {
                return None;
            }
        }
        Some(placement.ghost(fit(
            placement,
            texture,
            |point| self.region.contains(point),
            self.edges,
        )?))
    }

    /// Hatches from edge to edge. A lasso drawn roughly around, or within, an outline means that.
    fn hatch(self, rows: &Rows, bounds: Rect, placed: &Taken, setting: &Setting<'_>) -> Vec<Ghost> {
        let Setting { texture, scene, anchoring, outlines, turn, .. } = *setting;
        let (sheet, to_canvas) = (Sheet::new(texture, rows, scene.seed), setting.plane());
        let (cell, far) = (to_canvas * rows.cell, bounds.size().to_vec2().length());
        let Rect { x0, x1, .. } = cell.inverse().transform_rect_bbox(bounds);
        let level = (cell.inverse() * bounds.center()).y;
        let way = polyline::unit(to_canvas * rows.leading().to_point() - to_canvas * Point::ZERO);
        let probes = (far / self.region.cell() / 2.0).ceil().max(8.0) as u32;

        // Each hatch as the region cuts it, and as the outlines do.
        let mut hatches = Vec::new();
        for column in x0.floor() as i64..=x1.ceil() as i64 {
            let placement = sheet.at(column, 0).carried(to_canvas, turn);
            let shape = placement.shape();
            let along = way * way.dot(shape.chord()).signum();
            let middle = cell * Point::new((cell.inverse() * shape.centre()).x, level);
            let line = Line::new(middle - along * far, middle + along * far);
            for chord in chords(line, 2 * probes, |point| self.region.contains(point), self.edges) {
                let reach = chord.length() * (0.5 + OUTREACH);
                let anchored = anchoring.and_then(|anchoring| {
                    anchoring.between(chord.midpoint(), along, reach, outlines)
                });
                hatches.push((placement, [chord.p0, chord.p1], anchored));
            }
        }
        let is_outlined =
            2 * hatches.iter().filter(|hatch| hatch.2.is_some()).count() > hatches.len();
        let spacing = texture.spacing / setting.density;
        let laid = hatches.into_iter().filter_map(|(placement, cut, anchored)| {
            let [start, end] = if is_outlined && self.edges.is_none() {
                anchored?
            } else {
                anchored.filter(|_| is_outlined).unwrap_or(cut)
            };
            let fitting = lay_between(&placement.shape(), [start, end]);
            let is_clear = start.distance(end) > spacing / 2.0
                && !scene.is_taken(&placement.shape().transformed(fitting), 0.7 * spacing)
                && !placed.holds(start.midpoint(end), cell, 0.6);
            is_clear.then(|| Ghost { place: start.midpoint(end), ..placement.ghost(fitting) })
        });
        laid.collect()
    }
}
