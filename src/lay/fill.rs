//! Lays a texture over all of a region at once.

use kurbo::{Affine, Point, Rect, Vec2};
use rayon::prelude::*;

use super::{Ghost, Placed, Setting, Sheet, Site, Taken, draw, receding, scatter};
use crate::area::Area;
use crate::error::{Error, Result};
use crate::field::{Plane, Scale};
use crate::raster::Region;
use crate::scene::Outlines;
use crate::texture::{AtEdge, Rows};

/// The most strokes that one target may ask for.
pub(crate) const MOST_LAID: usize = 250_000;
/// A motif whose middle is this share of its room outside still counts, if it can be shortened.
const OVERHANG: f64 = 0.3;
/// A region with room for under this share of the motifs that are in it is full.
pub(super) const FULL: f64 = 0.2;
/// A region is measured at so many places along each side.
const PROBES: u32 = 128;

/// One region on its way to being filled.
#[derive(Clone, Copy)]
pub(super) struct Filling<'a> {
    pub(super) area: Area<'a>,
    /// Of the part of it that is on the canvas.
    pub(super) bounds: Rect,
    /// Those that hatches may end on, whether or not they are its walls.
    pub(super) outlines: Option<Outlines<'a>>,
    pub(super) placed: &'a Placed,
    pub(super) setting: &'a Setting<'a>,
    /// Straight hatches and rows are laid only at such places, as they would be with all the others.
    pub(super) is_wanted: &'a (dyn Fn(Point) -> bool + Sync),
}

impl<'a> Filling<'a> {
    pub(super) fn ghosts(self) -> Result<Vec<Ghost>> {
        let (Self { area, .. }, Setting { texture, field, .. }) = (self, *self.setting);
        if field.has_lines_of(texture) {
            return Ok(self.lines());
        }
        let rows = field.rows(texture);
        if let Some(hatches) = rows
            .filter(|_| texture.is_hatching() && !field.varies())
            .and_then(|rows| self.hatches(rows))
        {
            return Ok(hatches);
        }
        let sites = match (rows, field.plane()) {
            (Some(rows), Some(plane)) => self.receding(plane, rows)?,
            (Some(rows), None) => self.in_rows(rows),
            (None, _) => self.scattered(self.setting.way())?,
        };
        let ghost = |site: &Site<'_>| {
            // Joints go from course to course.
            let anchored = texture.anchoring.zip(area.walls).and_then(|(anchoring, walls)| {
                anchoring.place(&site.shape(), site.shape().ends(), walls)
            });
            match anchored.filter(|anchored| anchored.is_whole && !field.varies()) {
                Some(anchored) => draw(&site.moved(anchored.map), field, Area::default()),
                None => draw(site, field, area),
            }
        };
        let ghosts = sites.par_iter().with_min_len(512).filter_map(ghost).collect();
        Ok(self.placed.keep_apart(ghosts, area, self.setting))
    }

    fn in_rows(self, rows: &'a Rows) -> Vec<Site<'a>> {
        let (Self { area, placed, setting, .. }, Setting { texture, field, .. }) =
            (self, *self.setting);
        let (sheet, frame) = (Sheet::new(rows, setting), field.frame(texture));
        let (around, cell) =
            (self.bounds.inflate(texture.size, texture.size), frame.map * rows.cell);
        let kin = setting.kin(around.inflate(texture.spacing, texture.spacing), field.turn);
        let painted = Taken::of(&kin);
        let reaches = match texture.at_edge {
            AtEdge::Stretch if area.walls.is_some() => [Vec2::ZERO, rows.leading() / 2.0],
            AtEdge::Stretch => [Vec2::ZERO, rows.leading() * OVERHANG],
            AtEdge::Cut => [rows.step(), rows.leading()].map(|side| side * OVERHANG),
            AtEdge::Drop => [Vec2::ZERO; 2],
        };
        let is_wanted = |place: Point| {
            let mut near = reaches.into_iter().flat_map(|reach| [place - reach, place + reach]);
            let own = frame.map * place;
            (self.is_wanted)(own)
                && (area.contains(own) || near.any(|point| area.contains(frame.map * point)))
                && !(painted.paints(own, cell) || placed.places.holds(own, cell))
        };
        let sites = sheet.cells(frame.map, around).flat_map(|(column, row)| {
            let tone = field.tone_at(frame.map * sheet.place(column, row));
            sheet.sites((column, row), tone, &is_wanted)
        });
        sites.map(|site| site.carried(frame)).collect()
    }

    fn receding(self, plane: &Plane, rows: &'a Rows) -> Result<Vec<Site<'a>>> {
        let Self { area, bounds, placed, setting, .. } = self;
        let reach = if setting.texture.at_edge == AtEdge::Drop { 0.0 } else { OVERHANG };
        let tone_at = |place: Point, cell: Affine| {
            let sides = [(0.0, 0.0), (reach, 0.0), (-reach, 0.0), (0.0, reach), (0.0, -reach)];
            let is_in = sides
                .into_iter()
                .any(|it| area.contains(cell.with_translation(place.to_vec2()) * Point::from(it)));
            if is_in { setting.field.tone_at(place) } else { 0.0 }
        };
        receding::sites((plane, rows), bounds, tone_at, placed, setting)
    }

    fn scattered(self, way: Vec2) -> Result<Vec<Site<'a>>> {
        let (Self { area, setting, .. }, Setting { texture, field, .. }) = (self, *self.setting);
        // Ragged fur looks right at the edge of a lasso. A photo's things should meet.
        let is_crisp = texture.at_edge == AtEdge::Stretch && field.ground.is_some();
        let reach = if is_crisp { OVERHANG * texture.length } else { 0.0 };
        let (bounds, margin) =
            (self.bounds.inflate(reach, reach), texture.size + 2.0 * texture.spacing);
        let mut kin = setting.kin(bounds.inflate(margin, margin), field.turn);
        kin.extend(self.placed.places.within(bounds.inflate(margin, margin)));
        let overhang = |point: Point| {
            let along = is_crisp.then(|| field.way_at(point, way) * reach)?;
            [point - along, point + along].into_iter().find(|&end| area.contains(end))
        };
        let foothold = |point| if area.contains(point) { Some(point) } else { overhang(point) };
        scatter(bounds, foothold, &kin, setting)
    }
}

/// Fills a region from the artist's last motif outwards. One that is full gets no ghosts.
pub(crate) fn fill_from_hand(
    region: &Region,
    walls: Option<Outlines<'_>>,
    setting: &Setting<'_>,
) -> Result<Vec<Ghost>> {
    let (area, placed) = (Area { region: Some(region), walls }, &Placed::new(setting));
    let bounds = region.bounds().intersect(setting.scene.canvas);
    let mut ghosts =
        Filling { area, bounds, outlines: walls, placed, setting, is_wanted: &|_| true }
            .ghosts()?;
    let kin = setting.kin(bounds, setting.field.turn);
    let painted = kin.into_iter().filter(|&place| region.contains(place)).count();
    if !(setting.texture.is_hatching() || setting.field.has_lines_of(setting.texture))
        && (ghosts.len() as f64) < FULL * painted as f64
    {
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
    region.probes(PROBES)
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
    probes(region).map(move |point| {
        let Scale { size, spacing } = field.scale_at(point);
        (point, share * field.tone_at(point) / (size * spacing).max(1e-3))
    })
}

pub(super) fn check_count(motifs: f64, setting: &Setting<'_>) -> Result<()> {
    let count = motifs * setting.texture.motifs[0].strokes.len() as f64;
    if count <= MOST_LAID as f64 {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "that would take about {count:.0} strokes, and the limit is {MOST_LAID}"
    )))
}
