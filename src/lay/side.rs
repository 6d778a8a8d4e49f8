//! The outlines around a sweep, and the side of them that it keeps to.

use std::sync::Arc;

use kurbo::{Point, Rect};

use super::Setting;
use crate::area::{self, Target, walls};
use crate::scene::OutlineSet;
use crate::stroke::{Edges, polyline};

/// A hatch looks this many of its own lengths each way for an outline.
pub(super) const LONGEST_SPAN: f64 = 3.0;
/// Outlines are gathered this many times as far as they are needed, so that they last a while.
const AHEAD: f64 = 4.0;

pub(super) struct Side {
    recorded: Arc<Edges>,
    /// If the sweep stays inside: the area that those are from, and the last place of the pen on
    /// its own side.
    inside: Option<(Rect, Point)>,
    /// Where the pen last was, outside all shapes, when it was not let out.
    refused: Option<Point>,
}

impl Side {
    pub(super) fn new(start: Point, target: &Target, setting: &Setting<'_>) -> Self {
        let Setting { texture, scene, .. } = *setting;
        let is_needed = !target.stays_inside && texture.anchoring.is_some();
        let recorded = is_needed.then(|| walls::near(texture, start, scene).into_recorded());
        let inside = target.stays_inside.then_some((Rect::ZERO, start));
        Self { recorded: recorded.unwrap_or_default(), inside, refused: None }
    }

    /// The outlines for a brush that reaches so far from the `pen`, and the point whose side it keeps
    /// to. A loose hand strays over a line. It means another shape only once all the brush is in that,
    /// and it never means the open paper.
    pub(super) fn follow<'a>(
        &mut self,
        pen: Point,
        reach: f64,
        setting: &Setting<'a>,
    ) -> (OutlineSet<'a>, Option<Point>) {
        let Setting { texture, scene, .. } = *setting;
        let Some((gathered, eye)) = &mut self.inside else {
            return (OutlineSet::with(self.recorded.clone(), scene), None);
        };
        let needed = reach + LONGEST_SPAN * texture.size.max(texture.spacing);
        if !gathered.contains_rect(polyline::around(pen, needed)) {
            *gathered = polyline::around(pen, AHEAD * needed).union_pt(*eye);
            self.recorded = walls::within(texture, *gathered, scene).into_recorded();
        }
        let walls = OutlineSet::with(self.recorded.clone(), scene);
        let crossed = walls.all().crossings(kurbo::Line::new(pen, *eye)).map(|(share, _)| share);
        let Some(back) = crossed.max_by(f64::total_cmp) else {
            (*eye, self.refused) = (pen, None);
            return (walls, Some(pen));
        };
        let is_far = back * pen.distance(*eye) > reach
            && self.refused.is_none_or(|it| it.distance(pen) > reach);
        if is_far {
            let is_let_out =
                area::is_enclosed(pen, texture, scene) || !area::is_enclosed(*eye, texture, scene);
            (*eye, self.refused) = if is_let_out { (pen, None) } else { (*eye, Some(pen)) };
        }
        (walls, Some(*eye))
    }
}
