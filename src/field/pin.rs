//! The chart of a sweep: the texture's plane is pinned to the canvas at the pen, and turns there as the path bends.

use std::f64::consts::{FRAC_PI_2, PI};

use kurbo::{Affine, Point, Vec2};

use super::{Field, Frame};
use crate::area::{Step, Target};
use crate::stroke::fit::{turn_between, turn_between_lines};
use crate::stroke::polyline;
use crate::texture::{AtEdge, Texture};

/// A brush narrower than this many rows draws one row along its path.
const ONE_ROW: f64 = 1.5;
/// A wider one turns the texture only in bends of at least this many of its own radii.
const GENTLE: f64 = 1.5;
/// After a tighter bend of this many radians, it turns the texture no more.
const SCRIBBLE: f64 = 1.8;
/// A path that is further than this from the strokes' way, in radians, runs across them.
const NEARLY_ALONG: f64 = 0.8;

#[derive(Clone, Copy)]
pub(crate) struct Pin {
    pub(crate) step: Step,
    /// The point of the plane that is under the pen.
    pub(crate) at: Point,
    /// How far the path has turned the plane, in radians.
    turn: f64,
    /// How far it would have, but for the slack.
    swing: f64,
    /// A path that sets out at a slant to scattered strokes bends this far before they turn with it, so
    /// that fur and bark come to lie along the sweep.
    slack: f64,
    /// How much more the path has turned. Once that is a reversal, the artist is scribbling.
    lag: f64,
    /// If the brush draws one row, the unit vector in the plane that the pen goes along.
    pub(crate) row: Option<Vec2>,
}

impl Pin {
    /// `has_kin` tells whether the texture is there already, within some distance of the pen.
    pub(crate) fn first(
        step: Step,
        &Target { stays_upright, keeps_angle, .. }: &Target,
        (texture, field): (&Texture, &Field),
        has_kin: impl Fn(f64) -> bool,
    ) -> Self {
        let centre = step.dab.centre;
        let askew = turn_between_lines(step.heading, texture.way.atan2() + field.turn);
        let slack = if texture.rows.is_none() && askew.abs() < NEARLY_ALONG { askew } else { 0.0 };
        let at = field.frame(texture).map.inverse() * centre;
        let mut pin = Self { step, at, turn: 0.0, swing: 0.0, slack, lag: 0.0, row: None };
        if keeps_angle || field.surface.is_some() {
            return Self { slack: 0.0, lag: f64::INFINITY, ..pin };
        }
        let Some(rows) = field.rows(texture) else { return pin };
        if is_one_row(step, texture, field) {
            let (along, origin) = (polyline::unit(rows.step()), rows.cell.translation().to_point());
            let turn = turn_between(along.atan2(), step.heading);
            let is_reversed = stays_upright && turn.abs() > FRAC_PI_2;
            let onward = if is_reversed { -along } else { along };
            pin.turn = if is_reversed { turn - PI } else { turn };
            (pin.swing, pin.slack, pin.row) = (pin.turn, 0.0, Some(onward));
            // A row that goes on from the artist's keeps in step with it.
            let lead = if stays_upright && has_kin(step.dab.radius + rows.pitch()) {
                along * along.dot(centre - origin)
            } else {
                onward * (-rows.step().length() / 2.0)
            };
            pin.at = origin + lead;
        }
        pin
    }

    pub(crate) fn moved(self, step: Step, texture: &Texture, field: &Field) -> Self {
        let travel = step.dab.centre - self.step.dab.centre;
        let bend = turn_between(self.step.heading, step.heading);
        let tightest = (GENTLE * step.dab.radius).max(texture.size);
        let (gentle, lag) = (travel.length() / tightest, self.lag + bend);
        // Fur and hatches follow a broad sweep. Tufts, tiles and leaves stay the right way up.
        let can_bend = texture.at_edge == AtEdge::Stretch && !field.bends();
        let (swing, lag) = if self.row.is_some() {
            (self.swing + bend, 0.0)
        } else if self.lag.abs() > SCRIBBLE || !can_bend {
            (self.swing, self.lag)
        } else {
            let followed = if bend.abs() <= gentle { lag.clamp(-gentle, gentle) } else { 0.0 };
            (self.swing + followed, lag - followed)
        };
        let turn = swing - swing.clamp(self.slack.min(0.0), self.slack.max(0.0));
        let way = match self.row {
            Some(along) => field.crowding(texture).inverse() * (along * travel.length()).to_point(),
            None => {
                Self { turn: turn.midpoint(self.turn), ..self }.linear(texture, field).inverse()
                    * travel.to_point()
            }
        };
        // A brush that swells goes on with rows beside the one that it began.
        let row = self.row.filter(|_| is_one_row(step, texture, field));
        Self { step, at: self.at + way.to_vec2(), turn, swing, lag, row, ..self }
    }

    /// One row keeps to its path, so there the field's turn is of each motif alone.
    fn linear(self, texture: &Texture, field: &Field) -> Affine {
        let turn = self.turn + if self.row.is_some() { 0.0 } else { field.turn };
        field.crowding(texture).then_rotate(turn)
    }

    pub(crate) fn frame(self, texture: &Texture, field: &Field) -> Frame {
        let moved = self.linear(texture, field).pre_translate(-self.at.to_vec2());
        let map = moved.then_translate(self.step.dab.centre.to_vec2());
        Frame { map, turn: self.turn + field.turn }
    }
}

/// A brush that is narrower than this draws one row along its path.
pub(crate) fn row_width(texture: &Texture, field: &Field) -> f64 {
    field.rows(texture).map_or(0.0, |rows| ONE_ROW * rows.pitch())
}

fn is_one_row(step: Step, texture: &Texture, field: &Field) -> bool {
    2.0 * step.settled_radius < row_width(texture, field)
}
