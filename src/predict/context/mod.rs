//! Outlines, and the ways in which strokes are fitted to them (section 6.2).

mod backdrop;
mod belief;
mod enclosure;
mod outlines;
mod rail;
mod span;

pub(crate) use backdrop::Backdrop;
pub(super) use belief::{Belief, turn_between};
pub(super) use outlines::{Outlines, Sketch};
pub(super) use rail::{Grip, Rail};
pub(super) use span::{Span, lay_between};
