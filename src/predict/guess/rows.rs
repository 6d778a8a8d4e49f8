//! Carries a row on, and then row after row.

use kurbo::Affine;

use super::crossing::Layer;
use super::line::{self, FollowedLine};
use super::row_limits::{LONGEST_ROW, Limits};
use super::{Count, Situation};
use crate::predict::context::Anchoring;
use crate::predict::texture::Rows;
use crate::predict::{Ghost, Guess};
use crate::stroke::polyline;

const COUNT: Count = Count { base: 4.0, each: 0.4, most: 14.0 };
/// The most rows at once.
const MOST_ROWS: i64 = 200;
/// The most motifs at once where the drawing says how far they go, and where it does not.
const MOST_BOUNDED: usize = 5000;
const MOST_OPEN: usize = 200;
/// The next row is offered too once under this share of the usual number is left of this one.
const ENDING: f64 = 0.3;
/// A crossing layer takes the first layer's direction if the sine between them is under this, and
/// its hatches then still lie across the row by this sine.
const STEERED: f64 = 0.45;
const ACROSS: f64 = 0.3;
/// An earlier ghost stands in for a new one within this many of the hand's own slips, kept between
/// these shares of a step; and across the row, within this share of that of the way to the next.
const SLACK: f64 = 2.5;
const LEAST_SLACK: f64 = 0.05;
const MOST_SLACK: f64 = 0.6;
const SLACK_ACROSS: f64 = 0.45;
/// Many rows are made afresh after so many strokes, at most.
const RENEWAL: usize = 8;

/// The cell in which old ghosts are compared with new ones, and how far they may lie from them.
pub(super) fn tolerance(rows: &Rows) -> (Affine, f64) {
    let slack = (SLACK * rows.unevenness).clamp(LEAST_SLACK, MOST_SLACK);
    (rows.cell * Affine::scale_non_uniform(1.0, SLACK_ACROSS), slack)
}

pub(super) fn carry_on(rows: &Rows, situation: &Situation<'_>) -> Guess {
    let Situation { texture, outlines, scene, reach } = *situation;
    let layer = Layer::under(situation);
    let rows = &steered(rows, layer.as_ref());
    let anchoring = texture.anchoring(outlines).filter(Anchoring::is_double);
    let (is_single, is_crossing) = (rows.drawn.len() == 1, layer.is_some());
    let is_free = anchoring.is_none() && !is_crossing;
    let line = if is_single && is_free { FollowedLine::find(situation) } else { None };
    let open = situation.count(COUNT, if line.is_some() { line::CONFIDENCE } else { 1.0 });
    let mut limits = Limits::new(rows, situation, anchoring, layer, line);
    if !is_single && !is_crossing {
        limits.end_as(&rows.drawn[..rows.drawn.len() - 1]);
    }
    let is_covering = limits.region.is_some() || !is_free;
    let is_bounded =
        is_covering || limits.ends[1].is_finite() || scene.backdrop.selection.is_some();
    let mut ghosts =
        limits.walk(0, 1, 1, texture.last(), if is_bounded { LONGEST_ROW } else { open });

    if is_single && is_free && ghosts.is_empty() {
        limits.line = None;
        limits.end_as(&rows.drawn);
        // The first row does not say which side the second is on.
        let sides = [-1, 1].map(|side| limits.further(side, 1, MOST_OPEN));
        ghosts = sides
            .into_iter()
            .max_by_key(|row| (2 * row.len()).min(texture.trail.len()))
            .unwrap_or_default();
    } else if !is_single && is_covering {
        ghosts.extend(limits.further(1, MOST_ROWS, MOST_BOUNDED));
    } else if !is_single && (ghosts.len() as f64 <= ENDING * open as f64 || reach > 1.0) {
        let further = if ghosts.is_empty() { (rows.drawn.len() - 1) as f64 } else { 1.0 };
        ghosts.extend(limits.further(
            1,
            (further * reach).ceil() as i64,
            MOST_OPEN.max(2 * texture.accepted),
        ));
    }
    let (cell, slack) = tolerance(rows);
    Guess {
        ghosts: texture.rest_of_motif().into_iter().chain(ghosts).collect(),
        cell,
        slack,
        is_anchored: anchoring.is_some(),
        renewal: scene.history.end() + texture.stroke_count().min(RENEWAL),
    }
}

/// A row beside the latest one, and as long.
pub(super) fn beside(rows: &Rows, situation: &Situation<'_>) -> Vec<Ghost> {
    let mut limits = Limits::new(rows, situation, None, None, None);
    limits.end_as(&rows.drawn);
    limits.further(1, 1, MOST_OPEN)
}

/// A first row that runs nearly along the layer under it is meant to run exactly so.
fn steered(rows: &Rows, layer: Option<&Layer<'_>>) -> Rows {
    let [along, across] = [rows.step(), rows.leading()].map(polyline::unit);
    let way = layer.and_then(|layer| layer.along).filter(|way| {
        rows.drawn.len() == 1
            && way.cross(along).abs() < STEERED
            && way.cross(across).abs() > ACROSS
    });
    way.map_or_else(|| rows.clone(), |way| rows.steered(way))
}
