//! How much ink each place of a photo gets (Chen's equation 6).
//!
//! The gap between marks is a linear function of the photo's lightness and gradient, if that explains
//! the artist's own gaps. Otherwise the paper fills evenly, and the subject vanishes. Ours then keeps
//! the artist's density at the tone that they drew on, and has more ink where the photo is darker.
//!
//! A dozen marks fit two slopes by chance too often, and a slope from a sliver of the tonal range
//! says nothing of the rest. So R squared is adjusted for the number of slopes, and a feature
//! that hardly varies under the marks is left out.

use std::sync::Arc;

use kurbo::{Point, Vec2};
use nalgebra::{Matrix2, Vector2};

use super::Photo;
use crate::field::{Density, Field};
use crate::stroke::Shape;
use crate::stroke::fit::{deviation, mean, median};
use crate::texture::{MOST_MOTIFS, Room, Texture};

/// The side of the paper that an evenly spread mark has to itself, against its two nearest gaps.
const PITCH: f64 = 1.04;
/// The share of the gaps' variance that the slopes must explain.
const EXPLAINED: f64 = 0.5;
/// The least deviation of lightness or gradient, each from 0 to 1, that a slope can rest on.
const LEAST_RANGE: f64 = 0.025;
/// Gaps that deviate by less than this share of their mean were meant to be even: those of any
/// marks, and of hatches. A row has few gaps, and those go with anything that changes along it.
const EVEN: [f64; 2] = [0.1, 0.4];
/// The steepest slope, and the least and the most that a gap is of the usual one.
pub(crate) const STEEPEST: f64 = 10.0;
const GAPS: [f64; 2] = [0.35, 6.0];
/// A photo this light is bare paper, if a slope at least doubles the gap there.
const WHITE: f64 = 0.98;

/// Ink grows with darkness to this power. Marks show less contrast than a photo, so it is above 1.
const CONTRAST: f64 = 2.0;
/// Added to each darkness, so that marks on a nearly white part do not make the rest black.
const FLOOR: f64 = 0.06;
/// Against the artist's ink: with less the paper stays bare, and it gets no more.
const INKS: [f64; 2] = [0.1, 12.0];
/// In brush widths. Dots may touch, but two layers of hatches should still show some paper.
const CLOSEST_DOTS: f64 = 0.7;
const CLOSEST_HATCHES: f64 = 1.7;
/// Long lines are cut to the photo's detail, which is read in squares of this many gaps.
const DETAIL: f64 = 1.0 / 3.0;
/// Short hatches get a crossing layer past this much ink. It begins with a third of that, since a few
/// lone strokes across would look like slips.
const ONE_LAYER: f64 = 1.5;

#[derive(Clone)]
pub(crate) struct PhotoTone {
    photo: Arc<Photo>,
    /// The gap between marks at the `usual` lightness and gradient, and their length, in pixels.
    pub(crate) spacing: f64,
    length: f64,
    usual: [f64; 2],
    /// The share of that gap which is added from black to white. With `None`, ink goes by darkness.
    pub(crate) lightness: Option<f64>,
    /// The share that is taken away from flat to the strongest edge.
    pub(crate) gradient: f64,
    /// The least gap that darkness leads to.
    closest: f64,
    /// If hatches share the ink between two layers, whether this is the second.
    is_across: Option<bool>,
    /// The side of the squares in which it reads the photo, in gaps.
    detail: f64,
}

impl PhotoTone {
    /// As the artist's own marks have it, which lie in a `field`.
    pub(crate) fn fit(photo: &Arc<Photo>, texture: &Texture, field: &Field) -> Self {
        let drawn = &texture.trail[texture.trail.len().saturating_sub(MOST_MOTIFS)..];
        // The rooms need the spacing, and the spacing the rooms. A few rounds settle both.
        let mut gaps = vec![texture.spacing; drawn.len()];
        for _ in 0..4 {
            let usual = median(gaps.iter().copied());
            let gap = |shape: &Shape| {
                let way = field.way_at(shape.centre(), texture.way);
                let room = Room::new(shape.centre(), way, usual, texture.length);
                gap_in(&room, drawn, brush_of(texture)).unwrap_or(usual)
            };
            gaps = drawn.iter().map(gap).collect();
        }
        let usual = median(gaps.iter().copied());
        // A mark on its own says little.
        let sample = |(shape, gap): (&Shape, f64)| {
            (gap.min(usual / GAPS[0]), photo.features(shape.centre(), usual))
        };
        let samples: Vec<_> = drawn.iter().zip(gaps).map(sample).collect();
        let even = EVEN[usize::from(texture.in_lanes().is_some())];
        let (spacing, slopes) = (mean(samples.iter().map(|it| it.0)), slopes(&samples, even));
        let lightness = Some(slopes.x).filter(|&slope| slope != 0.0);
        Self { spacing, lightness, gradient: 0.0 - slopes.y, ..Self::even(photo, texture, drawn) }
    }

    fn even(photo: &Arc<Photo>, texture: &Texture, drawn: &[Shape]) -> Self {
        let Texture { spacing, length, .. } = *texture;
        let under =
            |part: usize| mean(drawn.iter().map(|it| photo.features(it.centre(), spacing)[part]));
        let widths = if texture.are_hatches_at(spacing) { CLOSEST_HATCHES } else { CLOSEST_DOTS };
        let (photo, usual, closest) =
            (photo.clone(), [0, 1].map(under), widths * brush_of(texture));
        Self {
            photo,
            spacing,
            length,
            usual,
            lightness: None,
            gradient: 0.0,
            closest,
            is_across: None,
            detail: 1.0,
        }
    }

    /// Itself; or for hatches that go by darkness, a first layer and one that crosses it.
    pub(crate) fn layers(self, texture: &Texture) -> Vec<Self> {
        if self.lightness.is_some() || !texture.are_hatches_at(self.spacing) {
            return vec![self];
        }
        [false, true].map(|is_across| Self { is_across: Some(is_across), ..self.clone() }).into()
    }

    /// For lines that go by darkness: the ink of all their layers together, in full detail.
    pub(crate) fn of_all_layers(&self) -> Self {
        Self { is_across: None, closest: 0.0, detail: DETAIL, ..self.clone() }
    }

    /// The share of the spacing that a step in lightness adds, at the usual one.
    pub(crate) fn slope(&self) -> f64 {
        let sides = if self.is_across.is_some() { 1.0 } else { 2.0 };
        self.lightness.unwrap_or((CONTRAST / darkness(self.usual[0]) / sides).min(STEEPEST))
    }

    /// The ink at a `gap`, against that at the usual one.
    #[inline]
    fn ink_at(&self, gap: f64) -> f64 {
        let area = |gap| Room::new(Point::ZERO, Vec2::new(1.0, 0.0), gap, self.length).area();
        area(self.spacing) / area(gap)
    }
}

impl Density for PhotoTone {
    fn at(&self, point: Point) -> f64 {
        let [lightness, gradient] = self.photo.features(point, self.detail * self.spacing);
        let change = self.lightness.unwrap_or(0.0) * (lightness - self.usual[0])
            - self.gradient * (gradient - self.usual[1]);
        let sloped = self.ink_at(self.spacing * (1.0 + change).clamp(GAPS[0], GAPS[1]));
        if self.lightness.is_some() {
            return if lightness < WHITE || change < 1.0 { sloped } else { 0.0 };
        }
        let all = (darkness(lightness) / darkness(self.usual[0])).powf(CONTRAST).min(INKS[1]);
        let second = (all - ONE_LAYER).clamp(0.0, all / 2.0);
        let ink = match self.is_across {
            None => all,
            Some(false) => all - second,
            Some(true) if second < ONE_LAYER / 3.0 => 0.0,
            Some(true) => second,
        };
        let most = self.ink_at(self.closest).max(sloped);
        if ink < INKS[0] { 0.0 } else { (sloped * ink).min(most) }
    }
}

fn darkness(lightness: f64) -> f64 {
    (1.0 - lightness).max(0.0) + FLOOR
}

fn brush_of(texture: &Texture) -> f64 {
    texture.motifs[0].strokes[0].size.into()
}

/// The spacing around the room's origin, from the two nearest of the shapes.
fn gap_in(room: &Room, shapes: &[Shape], brush: f64) -> Option<f64> {
    let distances = shapes.iter().map(|shape| room.local(shape.centre()).length() * room.size.y);
    // A mark that was gone over again is one mark.
    let mut distances: Vec<_> = distances.filter(|&distance| distance > brush / 4.0).collect();
    distances.sort_by(f64::total_cmp);
    let nearest = *distances.first()?;
    // At the end of a row, the second is the next but one.
    let second = distances.get(1).filter(|&&second| second < 1.8 * nearest).unwrap_or(&nearest);
    Some(PITCH * nearest.midpoint(*second))
}

/// How the gaps change with the lightness and the gradient beside each, as shares of their mean.
fn slopes(samples: &[(f64, [f64; 2])], even: f64) -> Vector2<f64> {
    let feature = |part: usize| samples.iter().map(move |sample| sample.1[part]);
    let (spacing, usual) = (mean(samples.iter().map(|it| it.0)), [0, 1].map(feature).map(mean));
    let varies = [0, 1].map(|part| deviation(feature(part)) >= LEAST_RANGE);
    let is_uneven = deviation(samples.iter().map(|sample| sample.0)) > even * spacing;

    let fit_with = |used: [bool; 2]| {
        let rows = samples.iter().map(|(gap, features)| {
            let feature = |i: usize| if used[i] { features[i] - usual[i] } else { 0.0 };
            (Vector2::new(feature(0), feature(1)), gap / spacing - 1.0)
        });
        // The ridge keeps the system solvable with a feature left out, or two that agree.
        let normal: Matrix2<f64> = rows.clone().map(|(row, _)| row * row.transpose()).sum();
        let moments: Vector2<f64> = rows.clone().map(|(row, gap)| row * gap).sum();
        let slopes = (normal + Matrix2::identity() * 1e-4).try_inverse()? * moments;
        let left: f64 = rows.clone().map(|(row, gap)| (gap - row.dot(&slopes)).powi(2)).sum();
        let total: f64 = rows.map(|(_, gap)| gap * gap).sum();
        let (count, spent) = (samples.len() as f64 - 1.0, used.map(f64::from).iter().sum::<f64>());
        (count > 2.0 * spent).then(|| (1.0 - left / total * count / (count - 2.0 * spent), slopes))
    };
    [[true, false], [false, true], [true, true]]
        .into_iter()
        .filter(|used| is_uneven && (0..2).all(|i| varies[i] || !used[i]))
        .filter_map(fit_with)
        .filter(|(explained, _)| *explained >= EXPLAINED)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(Vector2::zeros(), |(_, slopes)| slopes.map(|it| it.clamp(-STEEPEST, STEEPEST)))
}
