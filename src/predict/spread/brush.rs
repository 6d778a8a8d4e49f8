//! Lays a texture under a brush as it moves.
//!
//! The texture's plane is pinned to the canvas at the pen, and turns there as the path bends. Each
//! site is put down once, when the pen draws level with it. So a straight sweep, or a scribble to
//! and fro, uncovers one seamless texture; a curve bends it; and nothing that is down ever moves.

use std::collections::HashSet;
use std::f64::consts::{FRAC_PI_2, PI};

use kurbo::{Affine, Point, Rect, Vec2};

use super::course::{Course, Step};
use super::target::Dab;
use super::tiles::Tiles;
use super::{Layout, Setting};
use crate::predict::Ghost;
use crate::predict::context::{lay_between, turn_between};
use crate::predict::lay::{Placement, Scatter, Sheet, Taken};
use crate::predict::texture::Texture;
use crate::stroke::polyline;

/// A brush narrower than this many rows draws one row along its path.
const ONE_ROW: f64 = 1.5;
/// A wider one turns the texture only in bends of at least this many of its own radii.
const GENTLE: f64 = 1.5;
/// After a tighter bend of this many radians, it turns the texture no more.
const SCRIBBLE: f64 = 1.8;
/// A hatch looks this many of its own lengths each way for an outline.
const LONGEST_SPAN: f64 = 3.0;

#[derive(Clone)]
pub(super) struct Brush {
    pub(super) course: Course,
    /// Whether a row may run against the path, so that it stays the right way up.
    stays_upright: bool,
    pin: Option<Pin>,
    /// The columns and rows that are down, or for a scatter its tiles.
    cells: HashSet<(i64, i64)>,
    tiles: Tiles,
}

/// How the texture's plane lies on the canvas.
#[derive(Clone, Copy)]
struct Pin {
    step: Step,
    /// The point of the plane that is under the pen.
    at: Point,
    /// How far the path has turned the plane, in radians.
    turn: f64,
    /// How much more the path has turned. Once that is a reversal, the artist is scribbling.
    lag: f64,
    /// If the brush draws one row, the unit vector in the plane that the pen goes along.
    row: Option<Vec2>,
}

impl Brush {
    pub(super) fn new(texture: &Texture, stays_upright: bool) -> Self {
        let step = texture.rows.as_ref().map_or(texture.spacing, |rows| rows.step().length());
        let course = Course::new(step / 4.0, step.max(texture.size / 2.0).min(8.0 * step));
        Self { course, stays_upright, pin: None, cells: HashSet::new(), tiles: Tiles::default() }
    }

    /// The motifs that the brush uncovers on its way through `dabs`.
    pub(super) fn sweep(
        &mut self,
        dabs: &[Dab],
        placed: &mut Taken,
        setting: &Setting<'_>,
    ) -> Vec<Ghost> {
        let mut ghosts = Vec::new();
        for step in self.course.extend(dabs) {
            let pin = match self.pin {
                None => Pin::first(step, self.stays_upright, placed, setting),
                Some(pin) => pin.moved(step, setting),
            };
            self.pin = Some(pin);
            // One row keeps to its path, so there the artist's turn is of each motif alone.
            let turn = pin.turn + setting.turn;
            let to_canvas = Affine::translate(step.dab.centre.to_vec2())
                * pin.linear(setting)
                * Affine::translate(-pin.at.to_vec2());
            let uncovered = self.uncover(pin, to_canvas, placed, setting).into_iter();
            let placements = uncovered.map(|placement| placement.carried(to_canvas, turn));
            let free: Vec<_> = placements
                .filter(|placement| !setting.is_taken(placement.place, to_canvas, turn, placed))
                .collect();
            for placement in free {
                placed.insert(placement.place);
                ghosts.push(pin.ghost(&placement, setting));
            }
        }
        ghosts
    }

    fn uncover<'t>(
        &mut self,
        pin: Pin,
        to_canvas: Affine,
        placed: &Taken,
        setting: &Setting<'t>,
    ) -> Vec<Placement<'t>> {
        let Setting { texture, scene, .. } = *setting;
        let Dab { centre, radius } = pin.step.dab;
        // However thin the brush, it must meet some sites.
        let reach = radius.max(0.6 * texture.spacing / setting.density.sqrt());
        let area = Rect::from_points(centre, centre).inflate(reach, reach);
        let ahead = Vec2::from_angle(pin.step.heading);
        let is_passed = |place: Point| {
            let offset = to_canvas * place - centre;
            offset.length() <= reach && offset.dot(ahead) <= 0.0
        };
        match setting.layout {
            Layout::Rows(rows) => {
                let sheet = Sheet::new(texture, rows, scene.seed);
                let cells: Vec<_> = if let Some(along) = pin.row {
                    let (nearest, most) = (
                        sheet.column_at(pin.at, 0),
                        self.course.stride_at(pin.step.dab) * setting.density,
                    );
                    let columns = 1 + (most / rows.step().length()) as i64;
                    let behind = |column: &i64| (pin.at - sheet.place(*column, 0)).dot(along);
                    let passed = (nearest - columns..=nearest + columns).filter(|column| {
                        (0.0..1.5 * most.max(rows.step().length() / 4.0)).contains(&behind(column))
                    });
                    passed.map(|column| (column, 0)).collect()
                } else {
                    sheet
                        .cells(to_canvas, area)
                        .filter(|&(column, row)| is_passed(sheet.place(column, row)))
                        .collect()
                };
                cells
                    .into_iter()
                    .filter(|&cell| self.cells.insert(cell))
                    .map(|(column, row)| sheet.at(column, row))
                    .collect()
            }
            Layout::Scatter(scatter) => {
                let back = to_canvas.inverse();
                let kin = |area: Rect| {
                    let kin = setting.kin(
                        to_canvas.transform_rect_bbox(area),
                        pin.turn + setting.turn,
                        placed,
                    );
                    kin.into_iter().map(|place| back * place).collect()
                };
                let sites = self.tiles.take(
                    scatter,
                    back.transform_rect_bbox(area),
                    scene.seed,
                    kin,
                    is_passed,
                );
                sites.iter().map(|site| Scatter::at(texture, site)).collect()
            }
        }
    }
}

impl Pin {
    fn first(step: Step, stays_upright: bool, placed: &Taken, setting: &Setting<'_>) -> Self {
        let Dab { centre, radius } = step.dab;
        let mut pin =
            Self { step, at: setting.plane().inverse() * centre, turn: 0.0, lag: 0.0, row: None };
        let Layout::Rows(rows) = setting.layout else { return pin };
        let (along, origin) = (polyline::unit(rows.step()), rows.cell.translation().to_point());
        let pitch = rows.pitch();
        let is_joined = !setting
            .kin(
                Rect::from_points(centre, centre).inflate(radius + pitch, radius + pitch),
                setting.turn,
                placed,
            )
            .is_empty();
        if is_one_row(step, setting) {
            let turn = turn_between(along.atan2(), step.heading);
            let is_reversed = stays_upright && turn.abs() > FRAC_PI_2;
            let onward = if is_reversed { -along } else { along };
            pin.turn = if is_reversed { turn - PI } else { turn };
            pin.row = Some(onward);
            // A row that goes on from the artist's keeps in step with it.
            let lead = if is_joined && stays_upright {
                along * along.dot(centre - origin)
            } else {
                onward * (-rows.step().length() / 2.0)
            };
            pin.at = origin + lead;
        } else if !is_joined {
            pin.at = origin;
        }
        pin
    }

    fn moved(self, step: Step, setting: &Setting<'_>) -> Self {
        let travel = step.dab.centre - self.step.dab.centre;
        let bend = turn_between(self.step.heading, step.heading);
        let tightest = (GENTLE * step.dab.radius).max(setting.texture.size);
        let (gentle, lag) = (travel.length() / tightest, self.lag + bend);
        let (turn, lag) = if self.row.is_some() {
            (self.turn + bend, 0.0)
        } else if self.lag.abs() > SCRIBBLE {
            (self.turn, self.lag)
        } else {
            let followed = if bend.abs() <= gentle { lag.clamp(-gentle, gentle) } else { 0.0 };
            (self.turn + followed, lag - followed)
        };
        let way = match self.row {
            Some(along) => setting.crowding().inverse() * (along * travel.length()).to_point(),
            None => {
                Self { turn: turn.midpoint(self.turn), ..self }.linear(setting).inverse()
                    * travel.to_point()
            }
        };
        // A brush that swells goes on with rows beside the one that it began.
        let row = self.row.filter(|_| is_one_row(step, setting));
        Self { step, at: self.at + way.to_vec2(), turn, lag, row }
    }

    /// Maps a step in the plane to one on the canvas.
    fn linear(self, setting: &Setting<'_>) -> Affine {
        setting
            .crowding()
            .then_rotate(self.turn + if self.row.is_some() { 0.0 } else { setting.turn })
    }

    /// The ghost of a placement. A hatch in a single row reaches for the outlines, if the artist's
    /// did.
    fn ghost(self, placement: &Placement<'_>, setting: &Setting<'_>) -> Ghost {
        let shape = placement.shape();
        let (along, reach) = (polyline::unit(shape.chord()), LONGEST_SPAN * setting.texture.size);
        let anchoring = setting.anchoring.filter(|_| self.row.is_some());
        let ends = anchoring.and_then(|anchoring| {
            anchoring.between(shape.centre(), along, reach, setting.outlines)
        });
        placement.ghost(ends.map_or(Affine::IDENTITY, |ends| lay_between(&shape, ends)))
    }
}

fn is_one_row(step: Step, setting: &Setting<'_>) -> bool {
    setting
        .texture
        .rows
        .as_ref()
        .is_some_and(|rows| 2.0 * step.settled_radius < ONE_ROW * rows.pitch())
}
