//! The few lines that an artist draws beside a coast. They are too few, and too unlike, to be hatches.

use super::Texture;
use super::grouping::split;
use crate::history::Mark;
use crate::scene::{OutlineSet, Scene};
use crate::stroke::fit::{deviation, mean};

/// The most of them.
const MOST: usize = 10;
/// The coast is this many times as long as they are, and within this share of that.
const LONGER: f64 = 1.3;
const FURTHEST: f64 = 1.5;
/// The distance of each deviates by less than this share of itself.
const STEADY: f64 = 0.25;

impl Texture {
    /// Of the latest strokes, if at least the `fewest` of them each keep their distance from a longer line.
    pub(super) fn of_echoes(scene: &Scene<'_>, fewest: usize) -> Option<Self> {
        let mut latest: Vec<_> = scene.history.maybe_drawn().take(MOST).collect();
        latest.reverse();
        let keep_their_distances = |marks: &&[&Mark]| {
            let length = marks.iter().map(|mark| mark.shape.length()).fold(0.0, f64::max);
            let is_coast =
                |mark: &Mark| mark.id < marks[0].id && mark.shape.length() > LONGER * length;
            let coasts =
                OutlineSet::near(scene, marks[0].shape.middle(), length, length / 16.0, is_coast);
            marks.iter().all(|mark| {
                let distance = |&point| {
                    Some(
                        coasts
                            .all()
                            .nearest(point, FURTHEST * length)?
                            .nearest(point)
                            .distance(point),
                    )
                };
                let distances: Option<Vec<_>> = mark.shape.points.iter().map(distance).collect();
                distances.is_some_and(|all| {
                    let usual = mean(all.iter().copied());
                    usual > mark.stroke.size.into()
                        && mark.shape.length() > usual / FURTHEST
                        && deviation(all) < STEADY * usual
                })
            })
        };
        let marks = (0..(latest.len() + 1).saturating_sub(fewest))
            .map(|first| &latest[first..])
            .find(keep_their_distances)?;
        Some(Self::scattered(marks, &split(marks.len(), |_| true), 0, MOST))
    }
}
