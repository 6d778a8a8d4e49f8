//! The colour, size and pressure of a role's next strokes.
//!
//! Each is analysed twice (section 6.2): globally, as it is, and locally, against the outline that
//! the strokes touch. The analysis with the smaller deviation makes the prediction.

use super::run::{Member, Run};
use super::trend::Trend;
use crate::history::View;
use crate::lay::Ink;
use crate::scene::{Grip, Outlines};
use crate::stroke::fit::{deviation, mean};
use crate::stroke::{Color, Shape, Stroke};

/// Red, green and blue; and the logarithms of size and pressure, since those change by factors.
type Traits = [f64; 5];

/// The scatter to expect of each part of a look.
const TREMORS: Traits = [2.0, 2.0, 2.0, 0.03, 0.03];
/// The local analysis wins when its deviation is under this share of the global one's.
const LOCAL_EDGE: f64 = 0.6;
/// Size and pressure go no further than this factor from the model's.
const MAX_FACTOR: f64 = 4.0;
/// An outline lends its look within this share of a stroke's length, plus this of the spacing.
const REACH: f64 = 0.5;

fn look(stroke: &Stroke, pressure: f64) -> Traits {
    let [red, green, blue] = stroke.color.channels();
    [red, green, blue, f64::from(stroke.size).ln(), pressure.max(0.01).ln()]
}

/// One part of the look along a run.
#[derive(Clone, Copy, Debug)]
enum Habit {
    /// Held, or changed once and then held.
    Held(f64),
    /// This much more than the outline's.
    Following(f64),
    /// Changed steadily.
    Drifting(Trend),
    /// Varied with no direction, so each suggestion keeps its model's.
    Free,
}

impl Habit {
    fn fit(places: &[f64], own: &[f64], outline: Option<&[f64]>, tremor: f64) -> Self {
        if let Some(outline) = outline {
            let offsets = own.iter().zip(outline).map(|(own, outline)| own - outline);
            if own.len() >= 3
                && deviation(offsets.clone()) < LOCAL_EDGE * deviation(own.iter().copied()) - 1e-9
            {
                return Self::Following(mean(offsets));
            }
        }
        let changes =
            own.windows(2).filter(|pair| (pair[0] - pair[1]).abs() > f64::EPSILON).count();
        let trend = Trend::fit(places, own.iter().copied(), tremor);
        match own {
            [.., last] if changes <= 1 => Self::Held(*last),
            _ if trend.slope != 0.0 => Self::Drifting(trend),
            _ => Self::Free,
        }
    }
}

pub(super) struct Appearance<'a> {
    habits: [Habit; 5],
    surroundings: Surroundings<'a>,
}

/// Where a role's strokes find the outline that they may take their look from.
struct Surroundings<'a> {
    outlines: Outlines<'a>,
    history: View<'a>,
    reach: f64,
}

impl Surroundings<'_> {
    fn look_at(&self, shape: &Shape) -> Option<Traits> {
        let edge_by = |point| self.outlines.nearest(point, self.reach);
        let (grip, _) = Grip::nearest(shape, |point| {
            edge_by(point).map_or(f64::INFINITY, |edge| edge.nearest(point).distance(point))
        });
        let (id, pressure) = edge_by(grip.on(shape))?.source?;
        Some(look(&self.history.mark(id).stroke, pressure.into()))
    }
}

impl<'a> Appearance<'a> {
    pub(super) fn fit(
        run: &Run<'_>,
        role: usize,
        places: &[f64],
        outlines: Outlines<'a>,
        history: View<'a>,
    ) -> Self {
        let surroundings =
            Surroundings { outlines, history, reach: REACH * (run.length + run.spacing) };
        let own_look =
            |member: &Member<'_>| look(&member.mark.stroke, member.mark.stroke.mean_pressure());
        let own: Vec<_> = run.role(role).map(own_look).collect();
        let around: Option<Vec<_>> =
            run.role(role).map(|member| surroundings.look_at(&member.shape)).collect();
        let habits = std::array::from_fn(|part| {
            let column = |looks: &[Traits]| looks.iter().map(|look| look[part]).collect::<Vec<_>>();
            Habit::fit(
                places,
                &column(&own),
                around.as_deref().map(column).as_deref(),
                TREMORS[part],
            )
        });
        Self { habits, surroundings }
    }

    /// For a copy of one of the artist's strokes, which is to have this `shape` at `place`.
    pub(super) fn ink(&self, stroke: &Stroke, shape: &Shape, place: f64) -> Ink {
        let own = look(stroke, stroke.mean_pressure());
        let follows = self.habits.iter().any(|habit| matches!(habit, Habit::Following(_)));
        let around = follows.then(|| self.surroundings.look_at(shape)).flatten();
        let [red, green, blue, size, pressure] =
            std::array::from_fn(|part| match self.habits[part] {
                Habit::Held(value) => value,
                Habit::Following(offset) => {
                    around.map_or(own[part], |around| around[part] + offset)
                }
                Habit::Drifting(trend) => trend.at(place),
                Habit::Free => own[part],
            });
        let factor =
            |wanted: f64, own: f64| (wanted - own).exp().clamp(1.0 / MAX_FACTOR, MAX_FACTOR);
        let size = match self.habits[3] {
            Habit::Held(_) => size.exp(),
            _ => f64::from(stroke.size) * factor(size, own[3]),
        };
        let color = Color::from_channels([red, green, blue]);
        Ink { color, size: size as f32, firmness: factor(pressure, own[4]) }
    }
}
