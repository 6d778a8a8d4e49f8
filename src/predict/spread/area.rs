//! Lays a texture over all of an area.

use kurbo::{Affine, Line, Point, Rect, Vec2};

use super::{Layout, Setting};
use crate::predict::Ghost;
use crate::predict::context::{Outlines, lay_between};
use crate::predict::lay::{Placement, Scatter, Sheet, Taken, chords, cut, fit};
use crate::predict::texture::Rows;
use crate::raster::Region;
use crate::stroke::polyline;

/// A long hatch goes on past a lasso for this share of its length there, to reach an outline.
const OUTREACH: f64 = 0.35;
/// A hatch whose middle is this share of a row outside still counts, and is shortened.
const GOOD_PART: f64 = 0.3;
/// Hatches go from edge to edge of a shape that is under this many of them long.
const NARROW: f64 = 1.6;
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
            Layout::Rows(rows) if setting.stretches || self.is_narrow(setting) => {
                return self.hatch(rows, bounds, placed, setting);
            }
            Layout::Rows(rows) => {
                let sheet = Sheet::new(texture, rows, scene.seed);
                let taken = setting.taken(around.inflate(texture.spacing, texture.spacing), placed);
                let [along, across] = match (texture.is_lines, self.cuts(setting)) {
                    (true, _) if self.edges.is_some() => [Vec2::ZERO, rows.leading() / 2.0],
                    (true, _) => [Vec2::ZERO, rows.leading() * GOOD_PART],
                    (_, true) => [rows.step(), rows.leading()].map(|side| side * GOOD_PART),
                    _ => [Vec2::ZERO; 2],
                };
                let is_wanted = |&(column, row): &(i64, i64)| {
                    let place = sheet.place(column, row);
                    [place, place - across, place + across, place - along, place + along]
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
                let kin = setting.kin(
                    around.inflate(2.0 * texture.spacing, 2.0 * texture.spacing),
                    turn,
                    placed,
                );
                if let Some(photo) = setting.photo {
                    let (shading, contains) =
                        ((photo, setting.density, turn), |point| self.region.contains(point));
                    let sites = scatter.sites_on(shading, bounds, contains, &kin, scene.seed);
                    let turned = sites.iter().map(|site| {
                        let turn = turn + photo.turn(site.centre);
                        Scatter::at(texture, site).carried(Affine::IDENTITY, turn)
                    });
                    return turned.filter_map(|each| self.fitted(&each, setting)).collect();
                }
                let back = to_canvas.inverse();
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

    /// Whether it is an outlined shape in which a second row of hatches would be mere stubs.
    fn is_narrow(self, setting: &Setting<'_>) -> bool {
        let (texture, size) = (setting.texture, self.region.bounds().size());
        let way = Vec2::from_angle(texture.way.atan2() + setting.turn);
        let longest = (size.width / way.x.abs()).min(size.height / way.y.abs());
        let is_hatching = texture.is_lines && texture.grain().is_some();
        self.edges.is_some() && is_hatching && longest < NARROW * texture.size
    }

    /// Whether motifs are cut off at its edges, rather than left out there.
    fn cuts(self, setting: &Setting<'_>) -> bool {
        self.edges.is_some() && setting.texture.is_tiling()
    }

    pub(super) fn fitted(self, placement: &Placement<'_>, setting: &Setting<'_>) -> Option<Ghost> {
        let Setting { texture, anchoring, .. } = *setting;
        if let Some(edges) = self.edges {
            if self.cuts(setting) {
                return cut(
                    placement.ghost(Affine::IDENTITY),
                    |at| self.region.contains(at),
                    edges,
                );
            }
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
        let laid = hatches.into_iter().filter_map(|(placement, within, anchored)| {
            let [start, end] = if is_outlined && self.edges.is_none() {
                anchored?
            } else {
                anchored.filter(|_| is_outlined).unwrap_or(within)
            };
            let fitting = lay_between(&placement.shape(), [start, end]);
            let rows_long = start.distance(end) / rows.leading().length();
            let own_cell = cell * Affine::scale_non_uniform(1.0, rows_long.min(1.0));
            let is_clear = start.distance(end) > spacing / 2.0
                && !scene.is_taken(&placement.shape().transformed(fitting), 0.7 * spacing)
                && !placed.holds(start.midpoint(end), own_cell, 0.6);
            is_clear.then(|| Ghost { place: start.midpoint(end), ..placement.ghost(fitting) })
        });
        laid.collect()
    }
}
