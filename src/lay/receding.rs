//! The sites of rows on a plane in perspective. They are the [`Sheet`]'s own, so bricks keep their bond.

use kurbo::{Affine, Point, Rect};

use super::{Placed, Setting, Sheet, Site, Taken};
use crate::error::{Error, Result};
use crate::field::Plane;
use crate::history::Mark;
use crate::texture::Rows;

/// The most cells that are looked at.
const MOST_CELLS: f64 = 4e6;

/// Those in `bounds` that are free, and wanted: `is_wanted` gets a site's place and the map of its
/// cell, both on the canvas, and gives the tone there.
pub(super) fn sites<'t>(
    (plane, rows): (&Plane, &'t Rows),
    bounds: Rect,
    tone_at: impl Fn(Point, Affine) -> f64,
    placed: &Placed,
    setting: &Setting<'t>,
) -> Result<Vec<Site<'t>>> {
    let Setting { texture, field, scene, .. } = *setting;
    let (sheet, flat) = (Sheet::new(rows, setting), field.frame(texture));
    // Depth shrinks as the square of the nearness.
    let least = field.surface.as_ref().map_or(0.0, |surface| surface.least_scale().sqrt());
    let Some(seen) = plane.seen_in(bounds, least) else { return Ok(Vec::new()) };
    let seen = seen.inflate(texture.size, texture.size);
    if seen.area() > MOST_CELLS * (flat.map * rows.cell).determinant().abs() {
        return Err(Error::TooLarge(
            "the plane goes too far for so small a texture: make that larger".into(),
        ));
    }
    let margin = texture.size * plane.nearness(bounds.center()).max(1.0);
    let is_kin = |mark: &&Mark| {
        let (centre, is_own) = (mark.shape.centre(), mark.is_accepted() || texture.has_drawn(mark));
        let unseen = plane
            .flat(centre)
            .map(|it| mark.with(mark.stroke.transformed(plane.frame(it).inverse())));
        // Of a motif's strokes, a short one lies too far from its middle to stand for it.
        unseen
            .filter(|it| {
                it.shape.size() > texture.size / 2.0 || texture.motifs[0].strokes.len() == 1
            })
            .is_some_and(|it| {
                (is_own && field.turn == 0.0 && texture.is_copied_in(&it))
                    || texture.looks_like(&it, (field.turn, 1.0))
            })
    };
    let kin = scene.history.within(bounds.inflate(margin, margin)).filter(is_kin);
    let painted = Taken::of(&kin.map(|mark| mark.shape.centre()).collect::<Vec<_>>());

    let mut sites = Vec::new();
    for cell in sheet.cells(flat.map, seen) {
        let point = flat.map * sheet.place(cell.0, cell.1);
        let frame = plane.frame(point);
        let (point, is_seen, own) =
            (frame * point, plane.shows(point), frame * flat.map * rows.cell);
        let tone = if is_seen { tone_at(point, own) } else { 0.0 };
        if tone > 0.0 && !(painted.paints(point, own) || placed.places.holds(point, own)) {
            let own = sheet.sites(cell, tone.min(1.0), |_| true);
            sites.extend(
                own.map(|site| {
                    site.carried(flat).seen_through(frame).thinned(plane.nearness(point))
                }),
            );
        }
    }
    Ok(sites)
}
