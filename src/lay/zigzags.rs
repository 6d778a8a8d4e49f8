//! Joins hatches into zigzags, if the artist keeps the pen down.

use std::mem::take;

use super::{Ghost, Setting};

use crate::stroke::fit::centroid;
use crate::stroke::{Sample, Stroke};

/// The pen turns into a pass that is within this many spacings aside, and that begins within this
/// many spacings, or this share of its length, of where the pen is.
const ASIDE: f64 = 2.2;
const TURN_SPACINGS: f64 = 3.0;
const TURN_SHARE: f64 = 0.3;
/// So many zigzags may be under way at once.
const MOST_OPEN: usize = 48;
/// A zigzag's pressure falls to this share at both ends, over this share of a pass.
const LIGHTEST: f32 = 0.45;
const TAPER: f32 = 0.25;

/// Those that are under way, the oldest first, each with the number of passes that it is to have.
#[derive(Default)]
pub(crate) struct Zigzags {
    open: Vec<(usize, Vec<Ghost>)>,
    begun: usize,
}

impl Zigzags {
    pub(crate) fn join(passes: Vec<Ghost>, setting: &Setting<'_>) -> Vec<Ghost> {
        let mut open = Self::default();
        let mut ghosts = open.extend(passes, setting);
        ghosts.extend(open.finish());
        ghosts
    }

    /// The strokes that some more passes complete.
    pub(super) fn extend(&mut self, passes: Vec<Ghost>, setting: &Setting<'_>) -> Vec<Ghost> {
        let (runs, spacing) =
            (&setting.texture.runs, setting.texture.spacing / setting.field.density);
        if runs.iter().all(|&run| run == 1) {
            return passes;
        }
        let mut whole = Vec::new();
        for mut pass in passes {
            let mut open = self.open.iter();
            let found =
                open.rposition(|(_, own)| turns_into(&own[own.len() - 1], &mut pass, spacing));
            self.begun += usize::from(found.is_none());
            let begun = (runs[self.begun % runs.len()], Vec::new());
            let (run, mut own) = found.map_or(begun, |found| self.open.remove(found));
            own.push(pass);
            if own.len() >= run {
                whole.push(joined(own));
            } else {
                self.open.push((run, own));
            }
            whole.extend((self.open.len() > MOST_OPEN).then(|| joined(self.open.remove(0).1)));
        }
        whole
    }

    pub(super) fn finish(&mut self) -> Vec<Ghost> {
        take(&mut self.open).into_iter().map(|(_, passes)| joined(passes)).collect()
    }
}

/// Whether the pen can go on from the end of one pass into the `next`, which is then made to go back.
fn turns_into(last: &Ghost, next: &mut Ghost, spacing: f64) -> bool {
    let [own, theirs] = [last, &*next].map(|pass| ends(&pass.strokes[0]));
    let (along, is_back) = (own[1] - own[0], (own[1] - own[0]).dot(theirs[1] - theirs[0]) < 0.0);
    let turn = own[1].distance(theirs[usize::from(!is_back)]);
    let fits = along.cross(next.place - last.place).abs() < ASIDE * spacing * along.length()
        && turn < (TURN_SPACINGS * spacing).max(TURN_SHARE * along.length())
        && along.dot(next.place - last.place).abs() < along.hypot2() / 2.0;
    if fits && !is_back {
        let samples = &mut next.strokes[0].samples;
        let end = samples[samples.len() - 1].time;
        samples.reverse();
        for sample in samples {
            sample.time = end - sample.time;
        }
    }
    fits
}

fn ends(stroke: &Stroke) -> [kurbo::Point; 2] {
    [0, stroke.samples.len() - 1].map(|end| stroke.samples[end].point())
}

fn joined(mut passes: Vec<Ghost>) -> Ghost {
    if passes.len() == 1 {
        return passes.swap_remove(0);
    }
    let all: Vec<_> = passes.iter().map(|pass| ends(&pass.strokes[0])).collect();
    let turns = all.windows(2).map(|pair| pair[0][1].midpoint(pair[1][0]));
    let turns: Vec<_> =
        [all[0][0]].into_iter().chain(turns).chain([all[all.len() - 1][1]]).collect();
    let mut samples: Vec<Sample> = Vec::new();
    for (number, pass) in passes.iter().enumerate() {
        let (own, time) = (&pass.strokes[0].samples, samples.last().map_or(0.0, |last| last.time));
        let has_pressure = own.iter().any(|sample| sample.pressure < 1.0);
        let shifts = [0, 1].map(|end| turns[number + end] - all[number][end]);
        for (count, sample) in own.iter().enumerate().skip(usize::from(number > 0)) {
            let share = count as f32 / (own.len() - 1).max(1) as f32;
            let inwards = (number as f32 + share).min((passes.len() - number) as f32 - share);
            let firmness = if has_pressure {
                LIGHTEST + (1.0 - LIGHTEST) * (inwards / TAPER).min(1.0)
            } else {
                1.0
            };
            let moved = sample.moved_to(sample.point() + shifts[0].lerp(shifts[1], share.into()));
            samples.push(Sample {
                time: time + sample.time,
                pressure: sample.pressure * firmness,
                ..moved
            });
        }
    }
    Ghost {
        id: passes[0].id,
        rank: passes[0].rank,
        hides: false,
        place: centroid(passes.iter().map(|pass| pass.place)),
        lines: passes.iter().flat_map(|pass| pass.lines.iter().copied()).collect(),
        strokes: vec![Stroke { samples, ..passes[0].strokes[0] }],
    }
}
