//! How a texture's plane is pinned to the canvas at the pen, and turns there as the path bends.

use std::f64::consts::{FRAC_PI_2, PI};

use kurbo::{Affine, Point, Rect, Vec2};

use super::course::Step;
use super::target::Dab;
use super::{Layout, Setting};
use crate::predict::context::turn_between;
use crate::predict::lay::Taken;
use crate::stroke::polyline;

/// A brush narrower than this many rows draws one row along its path.
const ONE_ROW: f64 = 1.5;
/// A wider one turns the texture only in bends of at least this many of its own radii.
const GENTLE: f64 = 1.5;
/// After a tighter bend of this many radians, it turns the texture no more.
const SCRIBBLE: f64 = 1.8;
/// A path that is further than this from the strokes' way, in radians, runs across them.
const NEARLY_ALONG: f64 = 0.8;

#[derive(Clone, Copy)]
pub(super) struct Pin {
    pub(super) step: Step,
    /// The point of the plane that is under the pen.
    pub(super) at: Point,
    /// How far the path has turned the plane, in radians.
    pub(super) turn: f64,
    /// How far it would have, but for the slack.
    swing: f64,
    /// A path that sets out at a slant to scattered strokes bends this far before they turn with it, so
    /// that fur and bark come to lie along the sweep.
    slack: f64,
    /// How much more the path has turned. Once that is a reversal, the artist is scribbling.
    lag: f64,
    /// If the brush draws one row, the unit vector in the plane that the pen goes along.
    pub(super) row: Option<Vec2>,
}

impl Pin {
    pub(super) fn first(
        step: Step,
        stays_upright: bool,
        placed: &Taken,
        setting: &Setting<'_>,
    ) -> Self {
        let Dab { centre, radius, .. } = step.dab;
        let way = setting.texture.way.atan2() + setting.turn;
        let askew = turn_between(2.0 * step.heading, 2.0 * way) / 2.0;
        let slack =
            if setting.texture.rows.is_none() && askew.abs() < NEARLY_ALONG { askew } else { 0.0 };
        let at = setting.plane().inverse() * centre;
        let mut pin = Self { step, at, turn: 0.0, swing: 0.0, slack, lag: 0.0, row: None };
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
            (pin.swing, pin.slack, pin.row) = (pin.turn, 0.0, Some(onward));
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

    pub(super) fn moved(self, step: Step, setting: &Setting<'_>) -> Self {
        let travel = step.dab.centre - self.step.dab.centre;
        let bend = turn_between(self.step.heading, step.heading);
        let tightest = (GENTLE * step.dab.radius).max(setting.texture.size);
        let (gentle, lag) = (travel.length() / tightest, self.lag + bend);
        let (swing, lag) = if self.row.is_some() {
            (self.swing + bend, 0.0)
        } else if self.lag.abs() > SCRIBBLE || !can_bend(setting) {
            (self.swing, self.lag)
        } else {
            let followed = if bend.abs() <= gentle { lag.clamp(-gentle, gentle) } else { 0.0 };
            (self.swing + followed, lag - followed)
        };
        let turn = swing - swing.clamp(self.slack.min(0.0), self.slack.max(0.0));
        let way = match self.row {
            Some(along) => setting.crowding().inverse() * (along * travel.length()).to_point(),
            None => {
                Self { turn: turn.midpoint(self.turn), ..self }.linear(setting).inverse()
                    * travel.to_point()
            }
        };
        // A brush that swells goes on with rows beside the one that it began.
        let row = self.row.filter(|_| is_one_row(step, setting));
        Self { step, at: self.at + way.to_vec2(), turn, swing, lag, row, ..self }
    }

    /// Maps a step in the plane to one on the canvas.
    fn linear(self, setting: &Setting<'_>) -> Affine {
        setting
            .crowding()
            .then_rotate(self.turn + if self.row.is_some() { 0.0 } else { setting.turn })
    }

    pub(super) fn to_canvas(self, setting: &Setting<'_>) -> Affine {
        let moved = self.linear(setting).pre_translate(-self.at.to_vec2());
        moved.then_translate(self.step.dab.centre.to_vec2())
    }
}

/// Fur and hatches follow a broad sweep. Tufts, tiles and leaves stay the right way up.
fn can_bend(setting: &Setting<'_>) -> bool {
    setting.texture.is_lines && setting.photo.is_none()
}

fn is_one_row(step: Step, setting: &Setting<'_>) -> bool {
    matches!(setting.layout, Layout::Rows(rows) if 2.0 * step.settled_radius < ONE_ROW * rows.pitch())
}
