//! The sites of lines that each have two ends to meet: the edges of an area, or two rails.

use kurbo::{Affine, Line, ParamCurve, Point, Rect};

use super::fill::Filling;
use super::{Ghost, Setting, Sheet, Site, draw};
use crate::area::Area;
use crate::field::{Frame, Rails};
use crate::noise;
use crate::stroke::polyline;
use crate::texture::{Motif, Rows};

/// A hatch goes on past a lasso for this share of its length there, to reach an outline.
const OUTREACH: f64 = 0.35;

impl<'a> Filling<'a> {
    /// Hatches from edge to edge. A lasso drawn roughly around, or within, an outline means that.
    pub(super) fn across(self, rows: &'a Rows) -> Vec<Site<'a>> {
        let Self { area, bounds, outlines, placed, setting } = self;
        let Setting { texture, field, scene, .. } = *setting;
        let (sheet, frame) = (Sheet::new(rows, setting), field.frame(texture));
        let (cell, far) = (frame.map * rows.cell, bounds.size().to_vec2().length());
        let Rect { x0, x1, .. } = cell.inverse().transform_rect_bbox(bounds);
        let level = (cell.inverse() * bounds.center()).y;
        let way = polyline::unit(cell * Point::new(0.0, 1.0) - cell * Point::ZERO);
        let spacing = texture.spacing / field.density;

        // Each hatch as the area cuts it, and as the outlines do.
        let mut hatches = Vec::new();
        for column in x0.floor() as i64..=x1.ceil() as i64 {
            let site = sheet.at(column, 0).carried(frame);
            let shape = site.shape();
            let along = way * way.dot(shape.chord()).signum();
            let middle = cell * Point::new((cell.inverse() * shape.centre()).x, level);
            let line = Line::new(middle - along * far, middle + along * far);
            for part in area.parts(&[line.p0, line.p1]) {
                let [start, end] = part.map(|share| line.eval(share));
                let (middle, length) = (start.midpoint(end), start.distance(end));
                let reach = length * (0.5 + OUTREACH);
                let anchored =
                    texture.anchoring.and_then(|it| it.between(middle, along, reach, outlines?));
                hatches.extend((length > spacing / 2.0).then_some((site, [start, end], anchored)));
            }
        }
        let is_outlined =
            2 * hatches.iter().filter(|hatch| hatch.2.is_some()).count() > hatches.len();
        let laid = hatches.into_iter().filter_map(|(site, within, anchored)| {
            let [start, end] = match anchored {
                Some(anchored) if is_outlined => anchored,
                None if is_outlined && area.walls.is_none() => return None,
                _ => within,
            };
            let (mut site, length) = (site.between([start, end]), start.distance(end));
            // A line that crosses the area twice is two motifs.
            site.id = noise::mix(site.id, (site.place.to_vec2().dot(way) / spacing) as i64 as u64);
            let rows_long = (length / rows.leading().length()).min(1.0);
            let is_clear = length > spacing / 2.0
                && !scene.has_stroke_near(&site.shape(), 0.7 * spacing)
                && !placed.holds(site.place, cell * Affine::scale_non_uniform(1.0, rows_long));
            is_clear.then_some(site)
        });
        laid.collect()
    }
}

/// Some ghosts anew along their own `rails`, so many times as large, and as many as the field asks.
pub(super) fn along(
    rails: &Rails,
    ghosts: &[Ghost],
    scale: f64,
    setting: &Setting<'_>,
) -> Vec<Ghost> {
    let Setting { texture, field, scene, .. } = *setting;
    let motif = |(number, it): (usize, &Ghost)| Motif::new(it.strokes.clone(), it.shape(), number);
    let motifs: Vec<_> = ghosts.iter().enumerate().map(motif).collect();
    let (last, density) = (motifs.len() - 1, field.density / scale);
    let site = |number: usize| {
        // The artist's last motif is in column -1.
        let column = ((number + 1) as f64 / density - 1.0).min(last as f64);
        let side = (number % 2).min(last);
        let pairs = ((column - side as f64) / 2.0).round().max(0.0) as usize;
        let motif = &motifs[side + 2 * pairs.min((last - side) / 2)];
        let [start, end] = rails.ends_at(motif.number, column, setting.tidiness());
        let ([from, to], middle) = (motif.shape.ends(), start.midpoint(end));
        let id = noise::mix(scene.seed, number as u64);
        let fitting = match motif.way {
            Some(_) => motif.shape.laid_between([start, end]),
            None => Affine::translate(middle - from.midpoint(to)),
        };
        let site = Site::varied(motif, id, motif.shape.centre(), setting);
        let site = site.moved(fitting.then_scale_about(scale, middle));
        site.carried(Frame { map: Affine::IDENTITY, turn: field.turn })
    };
    let count = (motifs.len() as f64 * density).round().max(1.0) as usize;
    let is_painted = |ghost: &Ghost| {
        let spacing = texture.spacing / field.density.max(1.0);
        ghost.strokes.iter().all(|stroke| scene.has_painted(&stroke.shape(), spacing))
    };
    let laid = (0..count).filter_map(|number| draw(&site(number), field, Area::default()));
    laid.filter(|ghost| !is_painted(ghost)).collect()
}
