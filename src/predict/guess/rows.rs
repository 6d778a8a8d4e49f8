//! Carries a row on, and then row after row.

use super::crossing::{CROSSING, Layer};
use super::row_limits::Limits;
use super::situation::Situation;
use crate::field::Band;
use crate::lay::Zigzags;
use crate::predict::{Guess, LONGEST_LINE};
use crate::stroke::polyline;
use crate::texture::{ACROSS, FEWEST, LATEST, Rows};

/// The most motifs at once where the drawing says how far they go, and where it does not.
const MOST_BOUNDED: usize = 5000;
const MOST_OPEN: usize = 200;
/// The next row is offered too once under this share of the usual number is left of this one.
const ENDING: f64 = 0.3;

pub(super) fn carry_on(rows: &Rows, situation: &Situation<'_>) -> Guess {
    let Situation { texture, outlines, scene, reach, .. } = *situation;
    let layer = Layer::under(situation);
    let rows = &steered(rows, layer.as_ref());
    let (is_single, is_crossing) = (rows.drawn.len() == 1, layer.is_some());
    let is_free = texture.anchoring.is_none() && !is_crossing;
    let line = if is_single && is_free { Band::of(texture, outlines) } else { None };
    let open = situation.count(line.is_some());
    let mut limits = Limits::new(rows, situation, layer, line);
    if !is_single && !is_crossing {
        limits.end_as(&rows.drawn[..rows.drawn.len() - 1]);
    }
    let is_covering = limits.region.is_some() || !is_free;
    let is_bounded =
        is_covering || limits.ends[1].is_finite() || scene.backdrop.selection.is_some();
    let mut ghosts =
        limits.walk(0, 1, 1, texture.last(), if is_bounded { LONGEST_LINE } else { open });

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
        ghosts.extend(limits.further(1, MOST_OPEN as i64, MOST_BOUNDED));
    } else if !is_single && (ghosts.len() as f64 <= ENDING * open as f64 || reach > 1.0) {
        let further = if ghosts.is_empty() { (rows.drawn.len() - 1) as f64 } else { 1.0 };
        ghosts.extend(limits.further(
            1,
            (further * reach).ceil() as i64,
            MOST_OPEN.max(2 * texture.accepted),
        ));
    }
    Guess {
        is_anchored: texture.anchoring.is_some(),
        ..situation.guess(Zigzags::join(ghosts, &situation.setting), LATEST)
    }
}

/// A row beside the latest one, and as long.
pub(super) fn beside(rows: &Rows, situation: &Situation<'_>) -> Guess {
    let mut limits = Limits::new(rows, situation, None, None);
    limits.anchoring = None;
    limits.end_as(&rows.drawn);
    situation.guess(limits.further(1, 1, MOST_OPEN), LATEST)
}

/// A first row that runs nearly along the layer under it is meant to run exactly so.
fn steered(rows: &Rows, layer: Option<&Layer<'_>>) -> Rows {
    let [along, across] = [rows.step(), rows.leading()].map(polyline::unit);
    let way = layer.and_then(|layer| layer.along).filter(|way| {
        rows.drawn.len() == 1
            && (way.cross(along).abs() < ACROSS || rows.drawn[0].len() <= FEWEST)
            && way.cross(across).abs() > CROSSING
    });
    way.map_or_else(|| rows.clone(), |way| rows.steered(way))
}
