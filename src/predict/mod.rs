//! Continues what the artist is repeating.
//!
//! In: a history. Out: the strokes that would come next. The method is that of Xing, Chen and
//! Wei, *Autocomplete Painting Repetitions* (2014):
//!
//! 1. [`search`] finds earlier strokes whose [`neighbourhood`] is like the last stroke's.
//! 2. Each match initializes a [`run`]: the strokes that have followed one another in that way.
//! 3. A [`pattern`] is assigned to the run along each [`track`] that it may be following.
//! 4. The most [`plausible`] pattern, if any is, is [`extend`]ed.
//!
//! The paper searches again for every stroke that it adds. We search once and keep the matches,
//! so that far suggestions rest on the artist's strokes and not on near suggestions. Its lengths
//! in pixels become shares of the strokes' own size and spacing, so that scale does not matter.

mod appearance;
mod extend;
mod neighbourhood;
mod pace;
mod pattern;
mod plausible;
mod run;
mod search;
mod track;
mod trend;

use kurbo::Rect;

use crate::history::History;
use crate::stroke::Stroke;
use pattern::Pattern;
use run::Run;
use track::Track;

/// Everything that a prediction may look at.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) history: &'a History,
    pub(crate) canvas: Rect,
    pub(crate) seed: u64,
}

pub(crate) fn suggest(scene: &Scene<'_>) -> Vec<Stroke> {
    let recent = scene.history.recent(run::LONGEST);
    let runs: Vec<_> = search::matches(&recent)
        .into_iter()
        .filter_map(|found| Run::trace(&recent, found))
        .collect();
    let patterns = runs.iter().flat_map(|run| {
        Track::candidates(run).into_iter().filter_map(|track| Pattern::fit(run, track))
    });
    plausible::choose(patterns).map_or_else(Vec::new, |(pattern, reach)| {
        log::debug!(
            "a motif of {} on {:?}, for {reach} strokes",
            pattern.run.period,
            pattern.track
        );
        extend::extend(&pattern, reach, scene)
    })
}
