//! Lays a texture under a brush as it moves.
//!
//! The texture's plane is [`Pin`]ned to the canvas at the pen. Each site is put down once, when the
//! pen draws level with it. So a straight sweep, or a scribble to and fro, uncovers one seamless
//! texture; a curve bends it; and nothing that is down ever moves.

use std::collections::HashSet;
use std::f64::consts::FRAC_1_SQRT_2;
use std::mem::take;
use std::sync::Arc;

use kurbo::{Affine, Line, ParamCurve, Point, Rect, Vec2};

use super::darts::{CLEARANCE, Darts};
use super::lanes::{Lanes, STUB};
use super::side::{LONGEST_SPAN, Side};
use super::swept_lines::SweptLines;
use super::{Ghost, Placed, Setting, Sheet, Site, Taken, Zigzags, draw, receding};
use crate::area::{Area, Course, Dab, Target};
use crate::field::{Frame, Pin, Surface};
use crate::scene::Outlines;
use crate::stroke::fit::turned;
use crate::stroke::polyline;
use crate::texture::{AtEdge, Rows, Texture};

/// What is free of its lane gets a hatch if it is this share of that.
const SHORTEST: f64 = 0.25;
/// However thin the brush, it reaches this many spacings, so that it meets some sites.
const LEAST_REACH: f64 = 0.6;
/// A row is on a line that runs within this share of a motif's size of its middle.
const ON_LINE: f64 = 0.2;
/// Below this tone it leaves the paper bare.
const FAINTEST: f64 = 0.04;

pub(super) struct Sweep {
    pub(super) course: Course,
    pin: Option<Pin>,
    /// In rows: the ids of the sites that have been uncovered, and the cells that are under the brush.
    uncovered: HashSet<u64>,
    under: HashSet<(i64, i64)>,
    darts: Darts,
    side: Side,
    zigzags: Zigzags,
    lines: Option<SweptLines>,
    /// The form that it began on.
    pub(super) surface: Option<Arc<Surface>>,
    /// Whether it began on the hatches of a tap or a lasso. It then goes on with their lanes.
    joins_fill: bool,
}

/// The brush at one step of its path.
#[derive(Clone, Copy)]
struct Footprint<'a> {
    setting: &'a Setting<'a>,
    outlines: Outlines<'a>,
    /// If it stays inside, the point whose side of the outlines it keeps to.
    eye: Option<Point>,
    pin: Pin,
    frame: Frame,
    reach: f64,
    /// A unit vector. What lies ahead of the pen waits; at the end of the path nothing does.
    ahead: Vec2,
}

impl Sweep {
    pub(super) fn new(
        texture: &Texture,
        side: Side,
        surface: Option<Arc<Surface>>,
        joins_fill: bool,
    ) -> Self {
        let step = texture.rows.as_ref().map_or(texture.spacing, |rows| rows.step().length());
        let course = Course::new(step / 4.0, step.max(texture.size / 2.0).min(8.0 * step));
        let (uncovered, under, darts, zigzags) = Default::default();
        Self {
            course,
            pin: None,
            uncovered,
            under,
            darts,
            side,
            zigzags,
            lines: None,
            surface,
            joins_fill,
        }
    }

    /// The motifs that the brush uncovers on its way through the `dabs` of a `target`.
    pub(super) fn extend(
        &mut self,
        (dabs, target): (&[Dab], &Target),
        placed: &mut Placed,
        setting: &Setting<'_>,
    ) -> Vec<Ghost> {
        let Setting { texture, field, .. } = *setting;
        let mut ghosts = Vec::new();
        for step in self.course.extend(dabs, !target.is_unfinished) {
            let has_kin = |reach: f64| {
                let near = polyline::around(step.dab.centre, reach);
                placed.places.within(near).next().is_some()
                    || !setting.kin(near, field.turn).is_empty()
            };
            let first = || {
                let keeps_angle = target.keeps_angle || self.joins_fill;
                Pin::first(
                    step,
                    &Target { keeps_angle, ..target.clone() },
                    (texture, field),
                    has_kin,
                )
            };
            let pin = self.pin.map_or_else(first, |pin| pin.moved(step, texture, field));
            self.pin = Some(pin);
            ghosts.extend(self.uncover(pin, Vec2::from_angle(step.heading), placed, setting));
        }
        if !target.is_unfinished {
            let last = self.pin.filter(|pin| pin.row.is_none());
            ghosts.extend(
                last.into_iter().flat_map(|pin| self.uncover(pin, Vec2::ZERO, placed, setting)),
            );
            ghosts.extend(self.zigzags.finish());
        }
        ghosts
    }

    fn uncover(
        &mut self,
        pin: Pin,
        ahead: Vec2,
        placed: &mut Placed,
        setting: &Setting<'_>,
    ) -> Vec<Ghost> {
        let Setting { texture, field, scene, .. } = *setting;
        let reach = pin.step.dab.radius.max(LEAST_REACH * texture.spacing / field.density.sqrt());
        if !polyline::around(pin.step.dab.centre, reach + texture.size).overlaps(scene.canvas) {
            return Vec::new();
        }
        let (walls, eye) = self.side.follow(pin.step.dab.centre, reach, setting);
        let frame = pin.frame(texture, field);
        let footprint = Footprint { setting, outlines: walls.all(), eye, pin, frame, reach, ahead };
        if field.has_lines_of(texture) {
            let lines = self.lines.get_or_insert_with(|| SweptLines::new(placed, setting));
            let walls = (eye.map(|_| walls.all()), |place| footprint.sees(place));
            let passes = lines.uncover(Dab { radius: reach, ..pin.step.dab }, walls, setting);
            placed.add(&passes);
            return self.zigzags.extend(passes, setting);
        }
        let sites = match (field.rows(texture), field.plane()) {
            (Some(rows), Some(plane)) => {
                let tone =
                    |place, _| if footprint.covers(place) { footprint.tone(place) } else { 0.0 };
                let sites =
                    receding::sites((plane, rows), footprint.bounds(), tone, placed, setting);
                let sites = sites.unwrap_or_default();
                placed.places.extend(sites.iter().map(|site| site.place));
                sites
            }
            (Some(rows), None) => self.uncover_rows(rows, footprint, &mut placed.places),
            (None, _) => self.uncover_scatter(footprint, &mut placed.places),
        };
        if field.rows(texture).is_none() || !texture.is_hatching() || field.bends() {
            let ghosts = sites.iter().filter_map(|site| footprint.ghost(site)).collect();
            let area = Area { region: None, walls: eye.map(|_| walls.all()) };
            let ghosts = placed.keep_apart(ghosts, area, setting);
            placed.bodies.iter_mut().for_each(|bodies| bodies.add(&ghosts));
            return ghosts;
        }
        let mut passes = Vec::new();
        for site in &sites {
            let new = footprint.hatches(site, &placed.lanes, self.joins_fill);
            placed.lanes.extend(new.iter().flat_map(|ghost| ghost.lines.iter().copied()));
            passes.extend(new);
        }
        self.zigzags.extend(passes, setting)
    }

    fn uncover_rows<'t>(
        &mut self,
        rows: &'t Rows,
        footprint: Footprint<'t>,
        placed: &mut Taken,
    ) -> Vec<Site<'t>> {
        let Footprint { setting, pin, frame, .. } = footprint;
        let (sheet, step) = (Sheet::new(rows, setting), rows.step().length());
        let sheet = if pin.row.is_some() { sheet } else { sheet.staggered() };
        // Hatches look for room along their lanes instead.
        let has_lanes = setting.texture.is_hatching();
        // A hatch that is longer than the brush is wide comes when the brush touches it.
        let half = rows.leading() * (0.5 - footprint.reach / rows.leading().length()).max(0.0);
        let reach = frame.map * half.to_point() - frame.map * Point::ZERO;
        // No lane of a fill may stay empty because most of its hatch is beyond an outline.
        let joins_fill = self.joins_fill && !setting.field.bends();
        let touched = |middle: Point| {
            let tip = (frame.map * rows.leading().to_point() - frame.map * Point::ZERO) / 2.0;
            Some(footprint.nearest_on(middle, reach))
                .filter(|&it| !joins_fill || footprint.sees(it))
                .unwrap_or_else(|| footprint.nearest_on(middle, tip))
        };
        let stride = self.course.stride_at(pin.step.dab) * setting.field.density;
        let is_covered = |place: Point| match pin.row {
            Some(along) => {
                (0.0..1.5 * stride.max(step / 4.0)).contains(&(pin.at - place).dot(along))
            }
            None if has_lanes => footprint.covers(touched(frame.map * place)),
            None => footprint.covers(frame.map * place),
        };
        let cells: Vec<_> = if pin.row.is_some() {
            let (nearest, reach) = (sheet.column_at(pin.at, 0), 2 + (stride / step) as i64);
            (nearest - reach..=nearest + reach).map(|column| (column, 0)).collect()
        } else {
            let margin = if has_lanes { reach } else { Vec2::ZERO };
            sheet
                .cells(frame.map, footprint.bounds().inflate(margin.x.abs(), margin.y.abs()))
                .collect()
        };
        let (before, mut free) = (take(&mut self.under), Vec::new());
        for (column, row) in cells {
            // A cell gets the tone that the pen has as it comes by, and not that further on.
            let place = sheet.place(column, row);
            if !(is_covered(place) && self.under.insert((column, row)))
                || before.contains(&(column, row))
            {
                continue;
            }
            let tone = footprint.tone(frame.map * place);
            let cell = frame.map * rows.cell * Affine::scale_non_uniform(1.0 / tone.max(1.0), 1.0);
            let is_in_sight = |own: Point| own == place || footprint.sees(frame.map * own);
            for site in sheet.sites((column, row), tone, is_in_sight).map(|it| it.carried(frame)) {
                let is_free = self.uncovered.insert(site.id)
                    && (has_lanes
                        || !(placed.holds(site.place, cell)
                            || setting.paints(site.place, cell, frame.turn)));
                free.extend(is_free.then_some(site));
            }
        }
        placed.extend(free.iter().map(|site| site.place));
        free
    }

    fn uncover_scatter<'t>(
        &mut self,
        footprint: Footprint<'t>,
        placed: &mut Taken,
    ) -> Vec<Site<'t>> {
        let Footprint { setting, frame, .. } = footprint;
        let Setting { texture, field, scene, .. } = *setting;
        let tone = |place: Point| {
            let place = frame.map * place;
            let crowding = field.scale_at(place).spacing.powi(-2);
            if footprint.covers(place) { footprint.tone(place) * crowding } else { 0.0 }
        };
        let area = frame.map.inverse().transform_rect_bbox(footprint.bounds());
        let cell = texture.room(Point::ZERO, texture.way, 1.0).cell();
        let darts = self.darts.throw(cell, area, scene.seed, tone);
        if darts.is_empty() {
            return Vec::new();
        }
        let margin = 2.0 * texture.size.max(texture.spacing);
        let painted =
            Taken::of(&setting.kin(footprint.bounds().inflate(margin, margin), frame.turn));
        let mut free = Vec::new();
        for dart in darts {
            let place = frame.map * dart.place;
            let way =
                turned(texture.way, Vec2::from_angle(frame.turn + field.bend_at(place, texture)));
            let scale = field.scale_at(place);
            let tone = dart.density * scale.spacing.powi(2);
            let room = texture
                .room(place, way, tone * field.density)
                .cell()
                .pre_scale_non_uniform(scale.size, scale.spacing);
            if !(placed.has_near(place, room, CLEARANCE)
                || painted.has_near(place, room, CLEARANCE))
            {
                placed.insert(place);
                let motif = setting.motif_at(place, dart.id, dart.id);
                let mut site = Site::varied(motif, dart.id, dart.place, setting)
                    .scaled(scale.size)
                    .carried(frame);
                site.rank = tone;
                free.push(site);
            }
        }
        free
    }
}

impl Footprint<'_> {
    fn bounds(&self) -> Rect {
        polyline::around(self.pin.step.dab.centre, self.reach)
    }

    /// The pen's pressure is a tone too.
    fn tone(&self, place: Point) -> f64 {
        let tone = self.pin.step.dab.density * self.setting.field.tone_at(place);
        if tone < FAINTEST { 0.0 } else { tone }
    }

    /// The point that is nearest to the pen, within some `reach` of a `place` either way.
    fn nearest_on(&self, place: Point, reach: Vec2) -> Point {
        let line = Line::new(place - reach, place + reach);
        line.eval(polyline::foot(line, self.pin.step.dab.centre))
    }

    /// Whether the pen has drawn level with a place of the canvas.
    fn covers(&self, place: Point) -> bool {
        let centre = self.pin.step.dab.centre;
        (place - centre).hypot2() <= self.reach * self.reach
            && (place - centre).dot(self.ahead) <= 0.0
            && self.sees(place)
    }

    fn sees(&self, place: Point) -> bool {
        self.eye.is_none_or(|eye| !self.outlines.separate(eye, place))
    }

    /// What is free of a site's lane.
    fn hatches(&self, site: &Site<'_>, placed: &Lanes, joins_fill: bool) -> Vec<Ghost> {
        let Setting { texture, field, .. } = *self.setting;
        let mut site = *site;
        let half = site.way.unwrap_or_default() * texture.size / 2.0;
        // Its middle may be beyond an outline. Then it is the part on this side that is wanted.
        if !self.sees(site.place) {
            site = site.held_at(self.nearest_on(site.place, half));
            if joins_fill && !self.sees(site.place) {
                return Vec::new();
            }
        }
        let site = &site;
        let Some(whole) = self.ghost(site) else { return Vec::new() };
        let Some(&lane) = whole.lines.first() else { return vec![whole] };
        let spacing = texture.spacing / field.density / self.tone(site.place).max(1.0);
        let around = Rect::from_points(lane.p0, lane.p1);
        let painted = Lanes::painted(around, polyline::unit(lane.p1 - lane.p0), self.setting);
        let free = polyline::without(
            painted.taken(lane, spacing).chain(placed.taken(lane, spacing)).collect(),
        );
        let piece = |[from, to]: [f64; 2]| {
            if to - from > 1.0 - SHORTEST {
                return whole.clone();
            }
            let shape = whole.shape();
            let ends = [from, to].map(|share| polyline::at(&shape.points, share));
            Ghost {
                id: crate::noise::mix(whole.id, from.to_bits()),
                strokes: vec![whole.strokes[0].transformed(shape.laid_between(ends))],
                rank: whole.rank,
                hides: false,
                place: lane.eval(from.midpoint(to)),
                lines: [Line::new(lane.eval(from), lane.eval(to))].into(),
            }
        };
        let shortest = (SHORTEST * lane.length()).clamp(spacing, STUB * spacing).min(lane.length());
        let closes_cracks = joins_fill && !texture.has_seams();
        let is_worthwhile = |&[from, to]: &[f64; 2]| {
            (to - from) * lane.length() >= shortest
                || (closes_cracks && placed.is_crack(lane.subsegment(from..to), spacing))
        };
        free.into_iter().filter(is_worthwhile).map(piece).collect()
    }

    /// A hatch reaches for the outlines, if the artist's did.
    fn ghost(&self, site: &Site<'_>) -> Option<Ghost> {
        let (Setting { texture, field, .. }, is_row) = (*self.setting, self.pin.row.is_some());
        let ends =
            texture.anchoring.filter(|_| is_row || texture.is_hatching()).and_then(|anchoring| {
                let (shape, reach) = (site.shape(), LONGEST_SPAN * texture.size);
                let middle = shape.centre()
                    + polyline::unit(shape.chord())
                        * polyline::unit(shape.chord()).dot(site.place - shape.centre());
                anchoring.between(middle, polyline::unit(shape.chord()), reach, self.outlines)
            });
        if let Some(ends @ [start, end]) = ends {
            let way = site.way.unwrap_or(polyline::unit(end - start));
            let [start, end] = [start, end].map(|it| site.place + way * way.dot(it - site.place));
            let ghost = draw(&site.between(ends), field, Area::default())?;
            return Some(Ghost { lines: [Line::new(start, end)].into(), ..ghost });
        }
        // One row may be drawn on a line, as grass is on the ground.
        let is_on_line = || {
            let line = self.outlines.nearest(site.place, ON_LINE * texture.size);
            line.is_some_and(|edge| edge.direction().dot(self.ahead).abs() > FRAC_1_SQRT_2)
        };
        let is_whole =
            is_row && (texture.at_edge == AtEdge::Drop || (!texture.is_hatching() && is_on_line()));
        let walls = (self.eye.is_some() && !is_whole).then_some(self.outlines);
        draw(site, field, Area { region: None, walls })
    }
}
