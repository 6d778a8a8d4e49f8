//! Lines that are no edges: the shading of other faces, and construction lines.

use std::collections::BTreeMap;

use kurbo::{Line, Point};

use super::OutlineSet;
use crate::history::{CROWD, Mark, View};
use crate::stroke::polyline;

/// Shading has so many passes side by side, among this many strokes before and after.
const FEWEST: usize = 6;
const AROUND: usize = 7;
/// Their gaps are between these shares of their length, and the sine between them is under this.
const GAPS: [f64; 2] = [0.012, 0.25];
const PARALLEL: f64 = 0.2;
/// A line that is this many times as long as the hatches beside it is none of them.
const LONGEST: f64 = 3.5;
/// A hatch ends on a line that is within this many spacings of its end, or this share of its length.
const END_SPACINGS: f64 = 2.0;
const END_SHARE: f64 = 0.1;
/// Two lines make a cross if they meet within this share of their lengths of both their middles.
const MIDDLE: f64 = 0.17;

/// Whether a mark is a part of some hatching, however loose. A line that was gone over is not.
pub(crate) fn is_shading(mark: &Mark, history: View<'_>) -> bool {
    let Some(own) = mark.lines().max_by(|a, b| a.length().total_cmp(&b.length())) else {
        return false;
    };
    let way = polyline::unit(own.p1 - own.p0);
    let aside = |other: Line| {
        let step = other.midpoint() - own.midpoint();
        let is_beside = way.cross(polyline::unit(other.p1 - other.p0)).abs() < PARALLEL
            && way.dot(step).abs() < own.length().max(other.length()) / 2.0
            && own.length() < LONGEST * other.length();
        is_beside.then(|| (way.cross(step), other.length()))
    };
    let lines = history.around(mark.id, AROUND).iter().flat_map(|it| it.lines().take(CROWD));
    let mut asides: Vec<_> = lines.filter_map(aside).collect();
    asides.sort_by(|a, b| a.0.total_cmp(&b.0));
    asides.dedup_by(|next, kept| next.0 - kept.0 < (GAPS[0] * kept.1).max(mark.stroke.size.into()));
    let mut rows = asides.chunk_by(|one, next| next.0 - one.0 < GAPS[1] * one.1.max(next.1));
    let margin = GAPS[1] * own.length() / 4.0;
    rows.any(|row| {
        row.len() >= FEWEST && (row[0].0 - margin..row[row.len() - 1].0 + margin).contains(&0.0)
    })
}

impl OutlineSet<'_> {
    /// Leaves out the strokes that more of some hatches cross than end on, and any that makes a
    /// cross with one of those, as the diagonals of a face do.
    pub(crate) fn pass_over(
        &mut self,
        hatches: impl Iterator<Item = Line>,
        spacing: f64,
        history: View<'_>,
    ) {
        let mut votes = BTreeMap::<usize, i32>::new();
        for hatch in hatches {
            let end = (END_SPACINGS * spacing / hatch.length()).clamp(END_SHARE, 0.3);
            let probe = Line::new(hatch.p0.lerp(hatch.p1, -end), hatch.p1.lerp(hatch.p0, -end));
            let ends = 2.0 * end / (1.0 + 2.0 * end);
            let mut own = BTreeMap::new();
            for (share, edge) in self.all().crossings(probe) {
                let vote = if (ends..1.0 - ends).contains(&share) { 1 } else { -1 };
                // The chord of an arc goes through a curve beside it twice, and the arc itself never.
                if let Some((id, _)) = edge.source {
                    own.entry(id).and_modify(|earlier| *earlier = -1).or_insert(vote);
                }
            }
            for (id, vote) in own {
                *votes.entry(id).or_default() += vote;
            }
        }
        let crossed: Vec<_> = votes.into_iter().filter(|it| it.1 > 0).map(|it| it.0).collect();
        let fellows: Vec<_> =
            crossed.iter().flat_map(|&id| self.crosses(history.mark(id), history)).collect();
        self.leave_out(crossed.into_iter().chain(fellows));
    }

    /// Leaves out the crosses that can be seen from a point: diagonals, or the bars of a window.
    pub(crate) fn pass_over_crosses(&mut self, point: Point, history: View<'_>) {
        let near = history.nearest(point).filter(|mark| !mark.is_accepted()).take(CROWD);
        let seen =
            near.filter(|mark| !self.all().separate(point, mark.shape.middle().lerp(point, 0.3)));
        let both = |mark: &Mark| {
            self.crosses(mark, history).into_iter().flat_map(|it| [it, mark.id]).collect::<Vec<_>>()
        };
        let ids: Vec<_> = seen.flat_map(both).collect();
        self.leave_out(ids);
    }

    /// The ids of the straight outlines that make a cross with a straight mark.
    fn crosses(&self, mark: &Mark, history: View<'_>) -> Vec<usize> {
        let middle = |mark: &Mark| {
            let [start, end] = mark.shape.ends();
            mark.shape
                .is_straight()
                .then(|| Line::new(start.lerp(end, 0.5 - MIDDLE), start.lerp(end, 0.5 + MIDDLE)))
        };
        let Some(own) = middle(mark) else { return Vec::new() };
        let is_across = |other: Line| {
            let sine = polyline::unit(own.p1 - own.p0).cross(polyline::unit(other.p1 - other.p0));
            sine.abs() > PARALLEL && polyline::crossing(own, other).is_some()
        };
        let ids = self.all().crossings(own).filter_map(|(_, edge)| Some(edge.source?.0));
        ids.filter(|&id| middle(history.mark(id)).is_some_and(is_across)).collect()
    }
}
