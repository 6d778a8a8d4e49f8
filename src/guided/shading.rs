//! How much ink each tone of the photo gets, where the artist's marks say nothing of that.
//!
//! The paper then fills evenly, and the subject vanishes. Ours keeps the artist's density at the
//! tone that they drew on, and has more ink where the photo is darker.

use crate::synthesis::Room;

/// Ink grows with darkness to this power. Marks show less contrast than a photo, so it is above 1.
const CONTRAST: f64 = 2.0;
/// Added to each darkness, so that marks on a nearly white part do not make the rest black.
const FLOOR: f64 = 0.06;
/// With less than this share of the artist's ink, the paper stays bare.
const BARE: f64 = 0.1;
/// The most ink, against the artist's.
const MOST: f64 = 12.0;
/// In brush widths. Dots may touch, but two layers of hatches should still show some paper.
const CLOSEST_DOTS: f64 = 0.7;
const CLOSEST_HATCHES: f64 = 1.7;
/// Hatches get a crossing layer past this much. It begins with at least so much, since a few
/// lone strokes across would look like slips.
const ONE_LAYER: f64 = 1.5;
const LEAST_CROSSING: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Layer {
    First,
    Crossing,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Shading {
    /// How much longer the strokes are than broad, and the width of the brush, in pixels.
    pub(super) length: f64,
    pub(super) brush: f64,
    /// Whether the strokes are hatches, which can cross.
    pub(super) crosses: bool,
    pub(super) layer: Layer,
}

impl Shading {
    /// The gap at a `lightness`, if it is `spacing` at the `usual` one. `None` is bare paper.
    #[inline]
    pub(super) fn gap(&self, spacing: f64, usual: f64, lightness: f64) -> Option<f64> {
        let ink = (darkness(lightness) / darkness(usual)).powf(CONTRAST).min(MOST);
        let ink = match self.layer {
            Layer::First if self.crosses => ink.min(ONE_LAYER.max(ink / 2.0)),
            Layer::First => ink,
            Layer::Crossing if ink < ONE_LAYER + LEAST_CROSSING => 0.0,
            Layer::Crossing => (ink - ONE_LAYER).min(ink / 2.0),
        };
        let room = Room::new((0.0, 0.0).into(), (1.0, 0.0).into(), spacing, self.length).size;
        let closest =
            spacing.min(self.brush * if self.crosses { CLOSEST_HATCHES } else { CLOSEST_DOTS });
        (ink >= BARE).then(|| Room::spacing_for(room.x * room.y / ink, self.length).max(closest))
    }

    /// The share of the spacing that a step in lightness adds, at the `usual` one.
    pub(super) fn slope(&self, usual: f64) -> f64 {
        CONTRAST / darkness(usual) / if self.crosses { 1.0 } else { 2.0 }
    }
}

fn darkness(lightness: f64) -> f64 {
    (1.0 - lightness).max(0.0) + FLOOR
}
