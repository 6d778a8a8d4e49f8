//! Lays a texture under a brush as it moves.
//!
//! The texture's plane is [`Pin`]ned to the canvas at the pen. Each site is put down once, when the
//! pen draws level with it. So a straight sweep, or a scribble to and fro, uncovers one seamless
//! texture; a curve bends it; and nothing that is down ever moves.

use std::collections::BTreeMap;
use std::f64::consts::FRAC_1_SQRT_2;

use kurbo::{Affine, Point, Rect, Vec2};

use super::columns::Columns;
use super::course::Course;
use super::darts::{CLEARANCE, Darts};
use super::pin::Pin;
use super::target::Dab;
use super::{Layout, Setting};
use crate::noise;
use crate::predict::Ghost;
use crate::predict::context::lay_between;
use crate::predict::lay::{Placement, Scatter, Sheet, Taken, cut, fit};
use crate::predict::texture::{Rows, Texture};
use crate::stroke::polyline;

/// A hatch looks this many of its own lengths each way for an outline.
const LONGEST_SPAN: f64 = 3.0;
/// However thin the brush, it reaches this many spacings, so that it meets some sites.
const LEAST_REACH: f64 = 0.6;
/// A row is on a line that runs within this share of a motif's size of its middle.
const ON_LINE: f64 = 0.2;
/// Below this density it leaves the paper bare.
const FAINTEST: f64 = 0.04;
/// Motifs that join are left out in groups of about this many along a row.
const GROUP: f64 = 2.5;

#[derive(Clone)]
pub(super) struct Brush {
    pub(super) course: Course,
    /// Whether a row may run against the path, so that it stays the right way up.
    stays_upright: bool,
    pin: Option<Pin>,
    columns: Columns,
    darts: Darts,
}

/// The brush at one step of its path.
#[derive(Clone, Copy)]
struct Footprint<'a> {
    setting: &'a Setting<'a>,
    pin: Pin,
    to_canvas: Affine,
    reach: f64,
    /// A unit vector. What lies ahead of the pen waits; at the end of the path nothing does.
    ahead: Vec2,
    stays_inside: bool,
}

impl Brush {
    pub(super) fn new(texture: &Texture, stays_upright: bool) -> Self {
        let step = texture.rows.as_ref().map_or(texture.spacing, |rows| rows.step().length());
        let course = Course::new(step / 4.0, step.max(texture.size / 2.0).min(8.0 * step));
        let (columns, darts) = Default::default();
        Self { course, stays_upright, pin: None, columns, darts }
    }

    /// The motifs that the brush uncovers on its way through the `dabs` of a `target`.
    pub(super) fn sweep(
        &mut self,
        dabs: &[Dab],
        target: &super::Target,
        placed: &mut Taken,
        setting: &Setting<'_>,
    ) -> Vec<Ghost> {
        let mut ghosts = Vec::new();
        let footprint = |pin: Pin| Footprint::new(pin, target.stays_inside, setting);
        for step in self.course.extend(dabs) {
            let pin = match self.pin {
                None => Pin::first(step, self.stays_upright, placed, setting),
                Some(pin) => pin.moved(step, setting),
            };
            self.pin = Some(pin);
            ghosts.extend(self.uncover(footprint(pin), placed));
        }
        if let Some(pin) = self.pin.filter(|pin| !target.is_unfinished && pin.row.is_none()) {
            ghosts.extend(self.uncover(Footprint { ahead: Vec2::ZERO, ..footprint(pin) }, placed));
        }
        ghosts
    }

    fn uncover(&mut self, footprint: Footprint<'_>, placed: &mut Taken) -> Vec<Ghost> {
        if footprint.pin.step.dab.density < FAINTEST {
            return Vec::new();
        }
        let placements = match footprint.setting.layout {
            Layout::Rows(rows) => self.uncover_rows(rows, footprint, placed),
            Layout::Scatter(scatter) => self.uncover_scatter(scatter, footprint, placed),
        };
        placements.iter().filter_map(|placement| footprint.ghost(placement)).collect()
    }

    fn uncover_rows<'t>(
        &mut self,
        rows: &'t Rows,
        footprint: Footprint<'t>,
        placed: &mut Taken,
    ) -> Vec<Placement<'t>> {
        let Footprint { setting, pin, to_canvas, .. } = footprint;
        let (texture, step, density) =
            (setting.texture, rows.step().length(), pin.step.dab.density);
        let sheet = Sheet::new(texture, rows, setting.scene.seed);
        // Hatches and dots can close up. Scales and bricks join, and can only be left out.
        let can_crowd = texture.grain().is_some() || texture.size < step / 2.0;
        let crowding = if can_crowd { density } else { 1.0 };
        let stride = self.course.stride_at(pin.step.dab) * setting.density;
        let is_covered = |column: f64, row: i64| {
            let place = sheet.place_between(column, row);
            let is_passed = pin.row.map_or_else(
                || footprint.covers(to_canvas * place),
                |along| (0.0..1.5 * stride.max(step / 4.0)).contains(&(pin.at - place).dot(along)),
            );
            is_passed && (can_crowd || density >= 1.0 || threshold(column, row) < density)
        };

        let mut seeds: BTreeMap<i64, Vec<i64>> = BTreeMap::new();
        if pin.row.is_some() {
            let (nearest, reach) = (sheet.column_at(pin.at, 0), 1 + (stride / step) as i64);
            seeds.insert(0, (nearest - reach..=nearest + reach).collect());
        } else {
            for (column, row) in sheet.cells(to_canvas, footprint.bounds()) {
                seeds.entry(row).or_default().push(column);
            }
        }
        // One row keeps to its path, so there the artist's turn is of each motif alone.
        let turn = pin.turn + setting.turn;
        let cell = to_canvas * rows.cell * Affine::scale_non_uniform(1.0 / crowding, 1.0);
        let mut free = Vec::new();
        for (row, seeds) in seeds {
            let new = self.columns.grow(row, &seeds, 1.0 / crowding, |at| is_covered(at, row));
            let placements =
                new.into_iter().map(|at| sheet.between(at, row, crowding).carried(to_canvas, turn));
            free.extend(
                placements.filter(|each| !setting.is_taken(each.place, cell, turn, placed)),
            );
        }
        placed.extend(free.iter().map(|placement| placement.place));
        free
    }

    fn uncover_scatter<'t>(
        &mut self,
        scatter: &Scatter,
        footprint: Footprint<'t>,
        placed: &mut Taken,
    ) -> Vec<Placement<'t>> {
        let Footprint { setting, pin, to_canvas, .. } = footprint;
        let (texture, turn) = (setting.texture, pin.turn + setting.turn);
        let density = |place: Point| {
            let place = to_canvas * place;
            let tone = || setting.photo.map_or(1.0, |photo| photo.density(place));
            if footprint.covers(place) { pin.step.dab.density * tone() } else { 0.0 }
        };
        let area = to_canvas.inverse().transform_rect_bbox(footprint.bounds());
        let darts = self.darts.throw(scatter.cell(), area, setting.scene.seed, density);
        if darts.is_empty() {
            return Vec::new();
        }
        let margin = 2.0 * texture.size.max(texture.spacing);
        let around = footprint.bounds().inflate(margin, margin);
        let drawn = Taken::of(&setting.kin(around, turn, &Taken::default()));
        let mut free = Vec::new();
        for dart in darts.iter().filter(|dart| dart.density >= FAINTEST) {
            let place = to_canvas * dart.place;
            let flow = setting.photo_turn(place);
            let room = scatter.cell_at(dart.density * setting.density).then_rotate(turn + flow);
            if !(placed.has_near(place, room, CLEARANCE) || drawn.has_near(place, room, CLEARANCE))
            {
                placed.insert(place);
                let model = (dart.seed % texture.models.len() as u64) as usize;
                let placement = Placement::new(texture, model, place, dart.seed);
                free.push(placement.carried(Affine::IDENTITY, turn + flow));
            }
        }
        free
    }
}

impl<'a> Footprint<'a> {
    fn new(pin: Pin, stays_inside: bool, setting: &'a Setting<'a>) -> Self {
        let least = LEAST_REACH * setting.texture.spacing / setting.density.sqrt();
        let (reach, ahead) = (pin.step.dab.radius.max(least), Vec2::from_angle(pin.step.heading));
        Self { setting, pin, to_canvas: pin.to_canvas(setting), reach, ahead, stays_inside }
    }

    fn bounds(&self) -> Rect {
        let centre = self.pin.step.dab.centre;
        Rect::from_points(centre, centre).inflate(self.reach, self.reach)
    }

    /// Whether the pen has drawn level with a place of the canvas.
    fn covers(&self, place: Point) -> bool {
        let centre = self.pin.step.dab.centre;
        (place - centre).hypot2() <= self.reach * self.reach
            && (place - centre).dot(self.ahead) <= 0.0
            && !(self.stays_inside && self.setting.outlines.separate(centre, place))
    }

    /// A hatch in a single row reaches for the outlines, if the artist's did.
    fn ghost(&self, placement: &Placement<'_>) -> Option<Ghost> {
        let Setting { texture, anchoring, outlines, .. } = *self.setting;
        let shape = placement.shape();
        let (along, reach) = (polyline::unit(shape.chord()), LONGEST_SPAN * texture.size);
        let ends = anchoring
            .filter(|_| self.pin.row.is_some())
            .and_then(|anchoring| anchoring.between(shape.centre(), along, reach, outlines));
        if let Some(ends) = ends {
            return Some(placement.ghost(lay_between(&shape, ends)));
        }
        // One row may be drawn on a line, as grass is on the ground.
        let is_on_line = || {
            let line = outlines.nearest(placement.place, ON_LINE * texture.size);
            line.is_some_and(|edge| edge.direction().dot(self.ahead).abs() > FRAC_1_SQRT_2)
        };
        let is_whole = || !(texture.is_lines || texture.is_tiling()) || is_on_line();
        if !self.stays_inside || (self.pin.row.is_some() && is_whole()) {
            return Some(placement.ghost(Affine::IDENTITY));
        }
        let is_in_sight = |point| !outlines.separate(placement.place, point);
        if texture.is_tiling() {
            return cut(placement.ghost(Affine::IDENTITY), is_in_sight, outlines);
        }
        Some(placement.ghost(fit(placement, texture, is_in_sight, Some(outlines))?))
    }
}

/// From 0 to 1: the density from which a motif that joins its neighbours is there.
fn threshold(column: f64, row: i64) -> f64 {
    let group = (column / GROUP + noise::signed(0, row as u64)).floor() as i64;
    noise::signed(noise::mix(1, row as u64), group as u64).midpoint(1.0)
}
