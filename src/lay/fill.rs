//! Lays a texture over all of a region at once.

use kurbo::{Point, Rect, Vec2};
use rayon::prelude::*;

use super::{Ghost, Setting, Sheet, Site, Taken, draw, lines, scatter};
use crate::area::Area;
use crate::error::Result;
use crate::raster::Region;
use crate::scene::Outlines;
use crate::stroke::fit::turned;
use crate::texture::{AtEdge, Rows};

/// A motif whose middle is this share of its room outside still counts, if it can be shortened.
const OVERHANG: f64 = 0.3;
/// A region with room for under this share of the motifs that are in it is full.
const FULL: f64 = 0.15;
/// A region is measured at so many places along each side.
const PROBES: u32 = 128;

/// `outlines` are those that hatches may end on, whether or not they are the `walls`.
pub(super) fn fill(
    region: &Region,
    [walls, outlines]: [Option<Outlines<'_>>; 2],
    placed: &Taken,
    setting: &Setting<'_>,
) -> Result<Vec<Ghost>> {
    let Setting { texture, field, scene, .. } = *setting;
    let (area, bounds) =
        (Area { region: Some(region), walls }, region.bounds().intersect(scene.canvas));
    let way = turned(texture.way, Vec2::from_angle(field.turn));
    let depth = (bounds.width() / way.x.abs()).min(bounds.height() / way.y.abs());
    let is_spanned = depth < texture.span && (walls.is_some() || texture.span.is_infinite());
    let sites = match field.rows(texture) {
        Some(rows) if is_spanned => {
            let sites = lines::across((area, bounds), outlines, rows, placed, setting);
            return Ok(sites
                .iter()
                .filter_map(|site| draw(site, field, Area::default()))
                .collect());
        }
        Some(rows) => in_rows((area, bounds), rows, placed, setting),
        None => scattered((area, bounds), way, placed, setting)?,
    };
    let ghost = |site: &Site<'_>| {
        // Joints go from course to course.
        let anchored =
            texture.anchoring.zip(walls).filter(|_| !field.varies()).and_then(|(it, walls)| {
                it.place(&site.shape(), site.shape().ends(), walls).filter(|it| it.is_whole)
            });
        match anchored {
            Some(anchored) => draw(&site.moved(anchored.map), field, Area::default()),
            None => draw(site, field, area),
        }
    };
    Ok(sites.par_iter().with_min_len(512).filter_map(ghost).collect())
}

/// The same from the artist's last motif outwards. A region that is full gets none.
pub(crate) fn fill_from_hand(
    region: &Region,
    walls: Option<Outlines<'_>>,
    setting: &Setting<'_>,
) -> Result<Vec<Ghost>> {
    let mut ghosts = fill(region, [walls; 2], &Taken::default(), setting)?;
    let kin = setting.kin(region.bounds(), setting.field.turn);
    let painted = kin.into_iter().filter(|&place| region.contains(place)).count();
    if (ghosts.len() as f64) < FULL * painted as f64 {
        ghosts.clear();
    }
    sort_from_hand(&mut ghosts, setting);
    Ok(ghosts)
}

pub(super) fn sort_from_hand(ghosts: &mut [Ghost], setting: &Setting<'_>) {
    let hand = setting.texture.last().centre();
    ghosts.sort_by_cached_key(|ghost| ghost.place.distance_squared(hand).to_bits());
}

/// About how many motifs a region takes.
pub(crate) fn room_in(region: &Region, setting: &Setting<'_>) -> f64 {
    shares(region, setting).map(|(_, share)| share).sum()
}

/// Keeps the part of a region that is nearest to the artist's last motif, and takes `count` motifs in
/// all these layers.
pub(crate) fn keep_near(region: &mut Region, count: f64, layers: &[Setting<'_>]) {
    let hand = layers[0].texture.last().centre();
    let all = layers.iter().flat_map(|setting| shares(region, setting));
    let mut shares: Vec<_> = all.map(|(point, share)| (point.distance(hand), share)).collect();
    shares.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut left = count;
    let is_past = |(_, share): &(f64, f64)| {
        left -= share;
        left < 0.0
    };
    if let Some((reach, _)) = shares.into_iter().find(is_past) {
        region.retain(|point| point.distance(hand) <= reach);
    }
}

/// Evenly spread points of a region.
pub(super) fn probes(region: &Region) -> impl Iterator<Item = Point> {
    let bounds = region.bounds();
    let share = |probe: u32| (f64::from(probe) + 0.5) / f64::from(PROBES);
    let probe = move |number: u32| {
        let [right, down] = [number % PROBES, number / PROBES].map(share);
        bounds.origin() + (bounds.width() * right, bounds.height() * down)
    };
    (0..PROBES * PROBES).map(probe).filter(|&point| region.contains(point))
}

/// Those, each with the number of motifs that it stands for.
fn shares<'a>(
    region: &'a Region,
    setting: &Setting<'a>,
) -> impl Iterator<Item = (Point, f64)> + use<'a> {
    let Setting { texture, field, .. } = *setting;
    let room = || texture.room(Point::ZERO, texture.way, 1.0).area();
    let each = field.rows(texture).map_or_else(room, |rows| rows.cell.determinant().abs());
    let share = region.bounds().area() / f64::from(PROBES * PROBES) * field.density / each;
    probes(region).map(move |point| (point, share * field.tone_at(point)))
}

fn in_rows<'t>(
    (area, bounds): (Area<'_>, Rect),
    rows: &'t Rows,
    placed: &Taken,
    setting: &Setting<'t>,
) -> Vec<Site<'t>> {
    let Setting { texture, field, .. } = *setting;
    let (sheet, frame) = (Sheet::new(rows, setting), field.frame(texture));
    let (around, cell) = (bounds.inflate(texture.size, texture.size), frame.map * rows.cell);
    let painted =
        Taken::of(&setting.kin(around.inflate(texture.spacing, texture.spacing), field.turn));
    let reaches = match texture.at_edge {
        AtEdge::Stretch if area.walls.is_some() => [Vec2::ZERO, rows.leading() / 2.0],
        AtEdge::Stretch => [Vec2::ZERO, rows.leading() * OVERHANG],
        AtEdge::Cut => [rows.step(), rows.leading()].map(|side| side * OVERHANG),
        AtEdge::Drop => [Vec2::ZERO; 2],
    };
    let is_wanted = |place: Point| {
        let mut near = reaches.into_iter().flat_map(|reach| [place - reach, place + reach]);
        let own = frame.map * place;
        (area.contains(own) || near.any(|point| area.contains(frame.map * point)))
            && !(painted.paints(own, cell) || placed.holds(own, cell))
    };
    let sites = sheet.cells(frame.map, around).flat_map(|(column, row)| {
        let tone = field.tone_at(frame.map * sheet.place(column, row));
        sheet.sites((column, row), tone, &is_wanted)
    });
    sites.map(|site| site.carried(frame)).collect()
}

fn scattered<'t>(
    (area, bounds): (Area<'_>, Rect),
    way: Vec2,
    placed: &Taken,
    setting: &Setting<'t>,
) -> Result<Vec<Site<'t>>> {
    let Setting { texture, field, .. } = *setting;
    // Ragged fur looks right at the edge of a lasso. A photo's things should meet.
    let is_crisp = texture.at_edge == AtEdge::Stretch && field.ground.is_some();
    let reach = if is_crisp { OVERHANG * texture.length } else { 0.0 };
    let bounds = bounds.inflate(reach, reach);
    let margin = texture.size + 2.0 * texture.spacing;
    let mut kin = setting.kin(bounds.inflate(margin, margin), field.turn);
    kin.extend(placed.within(bounds.inflate(margin, margin)));
    let overhangs = |point: Point| {
        let along = field.way_at(point, way) * reach;
        area.contains(point - along) || area.contains(point + along)
    };
    scatter(bounds, |point| area.contains(point) || (is_crisp && overhangs(point)), &kin, setting)
}
