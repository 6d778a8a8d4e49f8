//! Fills an area with hatches, lane by lane.
//!
//! Each lane is cut to the area, and loses what is hatched already. What is left is one line if the
//! artist's hatches can go that far. If not, it is divided where the [`Sheet`]'s rows meet. So no hatch
//! is lost in a narrow place, and none is a stub at an edge.

use kurbo::{Line, ParamCurve, Point, Rect, Vec2};
use rayon::prelude::*;

use super::fill::Filling;
use super::lanes::{Lanes, STUB};
use super::sheet::halving;
use super::{Ghost, Setting, Sheet, Site, Zigzags, draw};
use crate::area::Area;
use crate::field::Frame;
use crate::noise;
use crate::stroke::fit::{mean, turned};
use crate::stroke::{Shape, Stroke, polyline};
use crate::texture::{Motif, Rows};

/// A hatch goes on past a lasso, or stops short of it, by up to this share of its length there, to
/// end on an outline.
const OUTREACH: f64 = 0.35;
/// The share of an area's lanes that may be too long, if each is still to get one line.
const DEEPEST: f64 = 0.1;
/// A piece of a lane is at least this share of a row long, or else joins its neighbour.
pub(super) const SHORTEST: f64 = 0.4;
/// Pieces overlap at each end by up to this share of a row, so that their tapers add up to a line.
const TAPERS: f64 = 0.2;
/// A gap of this many spacings among the artist's hatches is no slip, but is left to be filled.
const WIDEST: f64 = 4.0;
/// Zigzags turn up to this share of a row sooner or later, so that no line shows between two rows.
const RAGGED: f64 = 0.14;

/// The part of one lane that is in the area.
struct Chord {
    column: i64,
    line: Line,
    /// Whether it goes from outline to outline.
    is_anchored: bool,
}

/// The lanes of one layer.
struct Ruling<'a> {
    filling: Filling<'a>,
    rows: &'a Rows,
    sheet: Sheet<'a>,
    frame: Frame,
    /// The way that the artist's last hatch went, as this layer has it.
    way: Vec2,
    /// From the ink of a bowed hatch to its chord.
    bow: Vec2,
    spacing: f64,
}

impl<'a> Filling<'a> {
    /// `None` if the artist's own rows show how to fill so deep an area.
    pub(super) fn hatches(self, rows: &'a Rows) -> Option<Vec<Ghost>> {
        let Setting { texture, field, .. } = *self.setting;
        let (frame, turn) = (field.frame(texture), Vec2::from_angle(field.turn));
        let way =
            polyline::unit(rows.leading()) * rows.leading().dot(texture.last().chord()).signum();
        let bow = |it: &Motif| {
            way.cross(it.shape.ends()[0].midpoint(it.shape.ends()[1]) - it.shape.centre())
        };
        let ruling = Ruling {
            sheet: Sheet::new(rows, self.setting).staggered(),
            bow: turned(way.turn_90() * mean(texture.motifs.iter().map(bow)), turn),
            way: turned(way, turn),
            spacing: texture.spacing / field.density,
            filling: self,
            rows,
            frame,
        };
        let chords = ruling.chords();
        let too_long = chords.iter().filter(|chord| chord.line.length() > texture.span).count();
        let is_spanned = too_long as f64 <= DEEPEST * chords.len() as f64;
        if !is_spanned && texture.has_seams() {
            return None;
        }
        let painted = Lanes::painted(self.bounds, ruling.way, self.setting);
        let lay = |chord: &Chord| ruling.lay(chord, is_spanned, &painted);
        let mut passes: Vec<_> = chords.par_iter().with_min_len(64).flat_map_iter(lay).collect();
        // Row by row, as a hand would.
        passes.par_sort_by_key(|(row, _)| *row);
        Some(Zigzags::join(passes.into_iter().map(|(_, ghost)| ghost).collect(), self.setting))
    }
}

/// How far a stroke of this `length` goes past its place at each end, so that its taper and the next
/// add up to a line. Blunt ends would make a blot, and stop short.
pub(super) fn overlap(stroke: &Stroke, length: f64) -> f64 {
    let tips = stroke.sample_at(0.0).pressure.midpoint(stroke.sample_at(1.0).pressure);
    let taper = 1.0 - f64::from(tips) / stroke.mean_pressure().max(1e-3);
    TAPERS * taper * length - f64::from(stroke.size) / 2.0
}

impl Ruling<'_> {
    /// A lasso that is drawn roughly around an outline, or within one, means that.
    fn chords(&self) -> Vec<Chord> {
        let Filling { area, bounds, outlines, setting, .. } = self.filling;
        let cell = self.frame.map * self.rows.cell;
        let Rect { x0, x1, .. } = cell.inverse().transform_rect_bbox(bounds);
        let mut chords = Vec::new();
        for column in x0.floor() as i64..=x1.ceil() as i64 {
            let through = cell * Point::new(column as f64, 0.0) + self.bow;
            let far =
                self.way * (through.distance(bounds.center()) + bounds.size().to_vec2().length());
            let Some(whole) = polyline::clipped(Line::new(through - far, through + far), bounds)
            else {
                continue;
            };
            for part in area.parts(&[whole.p0, whole.p1]) {
                let line = whole.subsegment(part[0]..part[1]);
                let reach =
                    if area.walls.is_some() { self.spacing } else { OUTREACH * line.length() };
                let anchored =
                    setting.texture.anchoring.and_then(|it| it.snap(line, reach, outlines?));
                chords.push((Chord { column, line, is_anchored: false }, anchored));
            }
        }
        let lies_on_wall = |line: Line| {
            let is_near = |share| {
                area.walls
                    .is_some_and(|it| it.nearest(line.eval(share), self.spacing / 4.0).is_some())
            };
            [0.25, 0.5, 0.75].into_iter().all(is_near)
        };
        chords.retain(|(chord, _)| {
            chord.line.length() > self.spacing / 2.0 && !lies_on_wall(chord.line)
        });
        let is_outlined = 2 * chords.iter().filter(|it| it.1.is_some()).count() > chords.len();
        let fitted = |(chord, anchored): (Chord, Option<Line>)| match anchored {
            Some(line) if is_outlined => Some(Chord { line, is_anchored: true, ..chord }),
            None if is_outlined && area.walls.is_none() => None,
            _ => Some(chord),
        };
        chords.into_iter().filter_map(fitted).collect()
    }

    /// The hatches of one chord, each with the number of its row.
    fn lay(&self, chord: &Chord, is_spanned: bool, painted: &Lanes) -> Vec<(i64, Ghost)> {
        let Filling { placed, setting, is_wanted, .. } = self.filling;
        let lane = chord.line + -self.bow;
        let taken = painted.taken(lane, self.spacing).chain(placed.lanes.taken(lane, self.spacing));
        let mut hatches = Vec::new();
        for [from, to] in polyline::without(taken.chain(self.begun(lane)).collect()) {
            let free = chord.line.subsegment(from..to);
            let least = (SHORTEST * lane.length().min(setting.texture.size))
                .clamp(self.spacing, STUB * self.spacing);
            // A long hatch that falls a little short of the edge is not patched.
            let is_tip = is_spanned && (from == 0.0 || to >= 1.0) && to - from < SHORTEST / 2.0;
            let is_stub = to - from < 1.0 && free.length() < least;
            if is_tip || (is_stub && !placed.lanes.is_crack(free + -self.bow, self.spacing)) {
                continue;
            }
            let cuts = if is_spanned { Vec::new() } else { self.cuts(chord.column, free) };
            let shares: Vec<_> = [0.0].into_iter().chain(cuts).chain([1.0]).collect();
            for pair in shares.windows(2).filter(|it| is_wanted(free.eval(it[0].midpoint(it[1])))) {
                let is_edge = [pair[0] == 0.0 && from == 0.0, pair[1] >= 1.0 && to >= 1.0];
                hatches.extend(self.hatch(
                    chord,
                    free.subsegment(pair[0]..pair[1]),
                    is_edge,
                    is_spanned,
                ));
            }
        }
        hatches
    }

    /// The share of a lane that lies among the artist's own hatches, though they left a gap there.
    fn begun(&self, lane: Line) -> Option<[f64; 2]> {
        let Setting { texture, field, .. } = *self.filling.setting;
        let aside = |shape: &Shape| self.way.cross(shape.centre() - lane.p0);
        let is_own = field.turn == 0.0
            && field.density <= 1.0
            && texture.ids().len() > 0
            && !texture.is_in_rows();
        let pair = texture
            .trail
            .windows(2)
            .find(|pair| is_own && aside(&pair[0]) * aside(&pair[1]) <= 0.0)
            .filter(|pair| (aside(&pair[0]) - aside(&pair[1])).abs() < WIDEST * self.spacing)?;
        let shares =
            pair.iter().flat_map(|shape| shape.ends().map(|end| polyline::foot(lane, end)));
        Some([shares.clone().fold(1.0, f64::min), shares.fold(0.0, f64::max)])
    }

    /// The shares of a line at which the rows of its column meet.
    fn cuts(&self, column: i64, line: Line) -> Vec<f64> {
        let [start, end] = [line.p0, line.p1].map(|end| self.row_at(column, end));
        let rows = (start.min(end) + SHORTEST - 0.5).ceil() as i64
            ..=(start.max(end) - SHORTEST - 0.5).floor() as i64;
        let mut cuts: Vec<_> = rows.map(|row| (row as f64 + 0.5 - start) / (end - start)).collect();
        cuts.sort_by(f64::total_cmp);
        cuts
    }

    fn row_at(&self, column: i64, point: Point) -> f64 {
        let to_cells = self.rows.cell.inverse();
        (to_cells * (self.frame.map.inverse() * point)).y
            - (to_cells * self.sheet.place(column, 0)).y
    }

    /// One hatch on a `line`, as the hand would miss it. Each end may be at an edge of the area.
    fn hatch(
        &self,
        chord: &Chord,
        line: Line,
        is_edge: [bool; 2],
        is_spanned: bool,
    ) -> Option<(i64, Ghost)> {
        let Filling { area, setting, .. } = self.filling;
        let Setting { texture, field, .. } = *setting;
        let row = self.row_at(chord.column, line.midpoint()).round() as i64;
        let mut site: Site<'_> =
            self.sheet.at(chord.column, if is_spanned { 0 } else { row }).carried(self.frame);
        // A lane that crosses the area twice has two motifs.
        site.id =
            noise::mix(site.id, (self.way.dot(line.p0.to_vec2()) / self.spacing) as i64 as u64);

        let shape = site.shape();
        let (own, pitch) = (shape.chord(), self.rows.leading().length());
        let heading = own.dot(self.way).signum();
        let swing = self.way.cross(own) * heading / 2.0 * (line.length() / own.length()).min(1.0);
        let aside = self.way.cross(shape.centre() - site.place);
        let stroke = &site.motif.strokes[0];
        let inner = |end: usize| {
            if texture.zigzags() {
                RAGGED * pitch * noise::signed(site.id, end as u64)
            } else {
                overlap(stroke, pitch)
            }
        };
        let overshoots = texture.anchoring.filter(|_| chord.is_anchored);
        let overshoots =
            overshoots.map(|it| it.overshoots(site.id, 1.0 - setting.tidiness(), line.length()));
        let mut ends = [(0, line.p0, -1.0), (1, line.p1, 1.0)].map(|(end, point, sign)| {
            let past = match overshoots {
                _ if !is_edge[end] => inner(end),
                Some(overshoots) => overshoots[end],
                None => 0.0,
            };
            point + self.way * (sign * past) + self.way.turn_90() * (aside + sign * swing)
        });
        if heading < 0.0 {
            ends.reverse();
        }
        let is_clear = overshoots.is_some() || (area.walls.is_none() && is_edge == [false; 2]);
        let area = if is_clear { Area::default() } else { area };
        let ghost = draw(&site.between(ends), field, area)?;
        let lines = [line + -self.bow].into_iter().collect();
        Some((
            if is_spanned { 0 } else { row },
            Ghost {
                lines,
                rank: halving(chord.column) as f32,
                place: line.midpoint() - self.bow,
                ..ghost
            },
        ))
    }
}
