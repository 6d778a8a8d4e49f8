//! Outlines, and the ways in which strokes are fitted to them (section 6.2).

mod anchoring;
mod backdrop;
mod belief;
mod enclosure;
mod outlines;
mod track;

pub(super) use anchoring::{Anchoring, lay_between};
pub(crate) use backdrop::Backdrop;
pub(super) use belief::{Belief, turn_between};
pub(super) use outlines::{OutlineSet, Outlines};
pub(super) use track::{Grip, Track};
