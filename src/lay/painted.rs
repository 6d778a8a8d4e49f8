//! The symbols that are on the canvas already. New ones keep clear of them, or go behind.

use std::collections::HashSet;

use kurbo::Rect;

use super::Ghost;
use crate::history::{Mark, View};
use crate::stroke::{Edge, Edges, Origin, Stroke, envelope, polyline};
use crate::texture::{ALIKE, LARGEST_SYMBOL, Look, Texture, has_body, is_closed, looseness};

/// An open stroke of another symbol, such as a peak, is at most this many times as large as the
/// texture's motifs, and a closed one this many. Anything larger is an outline that they may be within.
const LARGEST: [f64; 2] = [8.0, 2.5];
/// Strokes that were drawn one after another are one symbol within this share of the larger.
const TOGETHER: f64 = 0.12;

/// The ids of the marks that have been looked at.
#[derive(Default)]
pub(super) struct Painted(HashSet<usize>);

impl Painted {
    /// The strokes of each symbol that reaches into an `area`, unless it has been given before.
    pub(super) fn reaching<'a>(
        &mut self,
        area: Rect,
        texture: &Texture,
        history: View<'a>,
    ) -> Vec<Vec<&'a Stroke>> {
        let is_small = |mark: &Mark| {
            mark.shape.size() < LARGEST[usize::from(is_closed(&mark.stroke))] * texture.size
        };
        let mut marks: Vec<_> =
            history.within(area).filter(|it| !self.0.contains(&it.id)).collect();
        marks.sort_by_key(|mark| mark.id);
        let mut symbols = Vec::new();
        for mark in marks {
            if !(self.0.insert(mark.id) && is_small(mark)) {
                continue;
            }
            let own = symbol_of(mark, history, is_small);
            self.0.extend(own.iter().map(|mark| mark.id));
            let strokes: Vec<_> = own.iter().map(|mark| &mark.stroke).collect();
            let is_symbol = match mark.stroke.origin {
                // What is left of a hidden one may be a mere line, but then those beside it have more.
                Origin::Suggested { .. } => {
                    let mut pairs = history
                        .around(mark.id, 2)
                        .windows(2)
                        .map(|it| [0, 1].map(|own| it[own].stroke.origin));
                    pairs.any(|[one, next]| one == next && matches!(one, Origin::Suggested { .. }))
                        || has_body(&strokes)
                }
                _ => has_body(&strokes) && recurs(&own, history),
            };
            if is_symbol || own.iter().any(|it| texture.has_drawn(it)) {
                symbols.push(strokes);
            }
        }
        symbols
    }
}

/// The ghosts of symbols that touch no long line which was accepted, such as the ripples around a coast. The
/// walls of an area are only the artist's own lines.
pub(super) fn off_accepted_lines(
    mut ghosts: Vec<Ghost>,
    texture: &Texture,
    history: View<'_>,
) -> Vec<Ghost> {
    let bounds = |ghost: &Ghost| polyline::bounds(ghost.strokes.iter().flat_map(Stroke::points));
    let Some(around) = ghosts.iter().map(bounds).reduce(|a, b| a.union(b)) else { return ghosts };
    let is_long = |mark: &&Mark| {
        mark.is_accepted()
            && !mark.shape.is_line()
            && mark.shape.size() > LARGEST[0] * texture.size / 2.0
    };
    let lines = history.within(around).filter(is_long);
    let edges = lines.flat_map(|it| polyline::segments(it.stroke.points())).map(Edge::unrecorded);
    let edges = Edges::bulk_load(edges.collect());
    ghosts.retain(|ghost| {
        let own = bounds(ghost);
        let mut near = edges.locate_in_envelope_intersecting(envelope(own));
        near.all(|edge| polyline::clipped(edge.line, own).is_none())
    });
    ghosts
}

/// The strokes before and after one that belong with it.
fn symbol_of<'a>(
    mark: &'a Mark,
    history: View<'a>,
    is_small: impl Fn(&Mark) -> bool,
) -> Vec<&'a Mark> {
    let around = history.around(mark.id, LARGEST_SYMBOL);
    let (before, after) = around.split_at(mark.id - around[0].id);
    let mut own = vec![mark];
    let mut joins = |other: &'a Mark| {
        let belongs = match (mark.stroke.origin, other.stroke.origin) {
            (one @ Origin::Suggested { .. }, other) | (other, one @ Origin::Suggested { .. }) => {
                one == other
            }
            _ => {
                is_small(other)
                    && own.iter().any(|it| is_part_of(it, other) || is_part_of(other, it))
            }
        };
        own.extend((belongs && other.is_inked()).then_some(other));
        belongs
    };
    // A tick may come before the outline that holds it has been met.
    before.iter().rev().all(&mut joins);
    after[1..].iter().all(&mut joins);
    own
}

/// Two outlines that touch are two symbols.
fn is_part_of(part: &Mark, whole: &Mark) -> bool {
    let is_outline = !part.shape.is_line() && 2.0 * part.shape.size() > whole.shape.size();
    !is_outline && looseness(part, whole) < TOGETHER
}

/// Whether its largest stroke has a look-alike that was drawn about then. A bend of a river has none.
fn recurs(symbol: &[&Mark], history: View<'_>) -> bool {
    symbol.iter().max_by_key(|mark| mark.shape.size().to_bits()).is_some_and(|lead| {
        let look = Look::of(lead);
        let is_alike =
            |other: &Mark| other.id != lead.id && look.resembles(&Look::of(other), ALIKE);
        history.around(lead.id, LARGEST_SYMBOL / 2).iter().any(is_alike)
    })
}
