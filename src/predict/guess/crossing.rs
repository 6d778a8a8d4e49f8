//! The layer of hatches that the artist is crossing, which says how far the new layer goes.

use kurbo::{Rect, Vec2};

use super::situation::Situation;
use crate::history::{CROWD, Mark, View};
use crate::stroke::fit::median;
use crate::stroke::{Shape, polyline};
use crate::texture::{ALIKE, LATEST, Look, Texture};

/// The sine of the least angle between two layers.
pub(super) const CROSSING: f64 = 0.3;
/// The fewest hatches that make a layer.
const FEWEST: usize = 5;
/// A hatch is over the layer while it crosses this share of the usual number.
const OVER: f64 = 0.5;

pub(super) struct Layer<'a> {
    history: View<'a>,
    /// The way that a typical hatch lies.
    way: Vec2,
    /// How many of them a new hatch crosses.
    usual: f64,
    /// The line that its rows run along.
    pub(super) along: Option<Vec2>,
}

impl<'a> Layer<'a> {
    pub(super) fn under(situation: &Situation<'a>) -> Option<Self> {
        let Situation { texture, scene, .. } = *situation;
        let way = (texture.span > 0.0).then_some(texture.way)?;
        let history = scene.history.before(texture.first_id());
        // Its first hatches count too: the last may have reached the layer's end.
        let drawn = &texture.trail[..(texture.trail.len() - texture.accepted).max(1)];
        let shapes = || drawn.iter().rev().take(LATEST / 2).chain(drawn.iter().take(LATEST / 2));
        let is_hatch = |mark: &&Mark| {
            mark.shape.is_line()
                && polyline::unit(mark.shape.chord()).cross(way).abs() > CROSSING
                && (0.3..3.3).contains(&(mark.shape.length() / texture.size))
        };
        let mut marks: Vec<_> =
            shapes().flat_map(|shape| crossed(shape, history)).filter(is_hatch).collect();
        marks.sort_by_key(|mark| std::cmp::Reverse(mark.id));
        marks.dedup_by_key(|mark| mark.id);
        // Of several layers, the latest.
        let looks: Vec<_> = marks.iter().take(2 * FEWEST).map(|mark| Look::of(mark)).collect();
        let support =
            |own: &&Look| looks.iter().filter(|other| own.difference(other) < ALIKE / 2.0).count();
        let look = *looks.iter().max_by_key(support)?;
        marks.retain(|mark| Look::of(mark).difference(&look) < ALIKE);
        if marks.len() < FEWEST {
            return None;
        }
        let since = history.around(marks[0].id, CROWD).iter().filter(|mark| mark.id >= marks[0].id);
        let end = since.take_while(|mark| Look::of(mark).difference(&look) < 2.0 * ALIKE).last()?;
        let own = Texture::going_on(end, history).filter(|own| own.trail.len() >= FEWEST)?;
        let along = own.rows.as_ref().map(|rows| polyline::unit(rows.step()));
        let mut layer = Self { history, way: own.way, usual: 0.0, along };
        layer.usual = median(shapes().map(|shape| layer.count(shape)));
        (layer.usual >= 2.0).then_some(layer)
    }

    pub(super) fn is_under(&self, shape: &Shape) -> bool {
        self.count(shape) >= OVER * self.usual
    }

    fn count(&self, shape: &Shape) -> f64 {
        let is_own = |mark: &&Mark| {
            self.way.cross(polyline::unit(mark.shape.chord())).abs() < 2.0 * CROSSING
        };
        crossed(shape, self.history).filter(is_own).count() as f64
    }
}

fn crossed<'a>(shape: &Shape, history: View<'a>) -> impl Iterator<Item = &'a Mark> + use<'a> {
    let chord = |shape: &Shape| shape.line();
    let own = chord(shape);
    let near = history.within(Rect::from_points(own.p0, own.p1)).take(CROWD);
    near.filter(move |mark| polyline::crossing(own, chord(&mark.shape)).is_some())
}
