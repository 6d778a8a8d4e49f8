//! Which parts of a line show: those that make a difference to the picture of the [`Coats`].

use kurbo::{Point, Rect, Shape};

use super::area::{Interior, RIM};
use super::coats::{Blended, Coats, SAME};
use super::ideal_path::Span;
use super::line::{Line, Role};
use crate::svg::{Scene, Silhouette};

/// What shows through less than this share is hidden.
const FAINTEST: f64 = 0.1 + 1e-6;
/// A gradient that comes within this much of 255 of what is beside it has faded out, and has no edge there.
const FADED: f64 = 20.0;
/// Millimetres off the page from which a wobbling line may still reach it.
const MARGIN: f64 = 20.0;
/// A line is looked at in steps of so many millimetres, and a change is then halved so many times.
const STEP: f64 = 0.35;
const HALVINGS: usize = 6;
/// Where two edges cross, a line seems to end for at most this many millimetres.
const CROSSING: f64 = 0.2;

#[derive(Debug)]
pub(super) struct Visibility {
    /// `None` for strokes that all show.
    pub(super) coats: Option<Coats>,
    page: Rect,
    reach: Interior,
}

impl Visibility {
    pub(super) fn of(scene: &Scene) -> Self {
        let page = scene.size.to_rect();
        let path = page.inflate(MARGIN, MARGIN).to_path(1.0);
        let reach = Interior::of(&Silhouette { path, is_even_odd: false });
        Self { coats: scene.paper.map(|paper| Coats::of(scene, paper)), page, reach }
    }

    /// Lines with the same number have the same figures behind them and in front.
    pub(super) fn layer(&self, line: &Line<'_>) -> usize {
        self.coats.as_ref().map_or(0, |coats| coats.rank(line.depth))
    }

    pub(super) fn visible(&self, line: &Line<'_>) -> Vec<Span> {
        let spans = if self.reach.bounds.contains_rect(line.ideal.bounds()) {
            std::iter::once(0.0..line.ideal.length()).collect()
        } else {
            self.reach.spans(&line.ideal)
        };
        let Some(coats) = &self.coats else { return spans };
        let shows = |distance: f64| self.shows(coats, line, distance);
        if coats.is_empty() {
            return if shows(0.0) { spans } else { Vec::new() };
        }
        spans.into_iter().flat_map(|span| where_true(&span, shows)).collect()
    }

    /// Both sides are asked, since lines often run just along the edge of a fill or a clip.
    fn shows(&self, coats: &Coats, line: &Line<'_>, distance: f64) -> bool {
        let (point, ahead) = line.ideal.at(distance);
        let sides = |gap: f64| [gap, -gap].map(|gap| point + gap * ahead.turn_90());
        let (figure, own) = (line.figure, line.paint.color);
        let in_front = |point| coats.look_at(point, own, 2 * line.depth + 2..usize::MAX);
        let is_bare =
            |point| in_front(point).clearness() * coats.through(&figure.stencils, point) > FAINTEST;
        let is_edge = |sides: [Point; 2]| {
            let [one, other] =
                sides.map(|point| coats.on_paper(coats.look_at(point, own, 0..usize::MAX)));
            one.differs_by(other, if figure.gradient.is_some() { FADED } else { SAME })
        };
        match line.role {
            Role::Shade => is_bare(point),
            Role::Inside => {
                is_bare(point) && coats.fill_of(line.depth).is_some_and(|it| it.contains(point))
            }
            Role::Rim(gap) => sides(gap).into_iter().any(is_bare) && is_edge(sides(gap)),
            Role::StencilRim(stencil) => {
                let sides = sides(RIM);
                sides.iter().all(|&point| self.page.contains(point))
                    && coats.is_cut_by(stencil, sides)
                    && is_edge(sides)
            }
            Role::Stroke | Role::Pass => sides(RIM).into_iter().any(|point| {
                let mut stroke = Blended::CLEAR;
                stroke.add(line.paint, figure.blend, 1.0);
                is_bare(point) && {
                    let behind = coats.on_paper(coats.look_at(point, own, 0..2 * line.depth + 1));
                    !line.paint.is_flat || stroke.over(behind).differs_from(behind)
                }
            }),
        }
    }
}

/// The parts of a span where something holds.
fn where_true(span: &Span, holds: impl Fn(f64) -> bool) -> Vec<Span> {
    let steps = ((span.end - span.start) / STEP).ceil().max(1.0);
    // The very ends are left alone: at a corner, both sides may be outside.
    let stop = |step: f64| span.start + (span.end - span.start) * (step + 0.5) / steps;
    let mut start = holds(stop(0.0)).then_some(span.start);
    let mut parts: Vec<Span> = Vec::new();
    for step in (1..steps as u64).map(|step| step as f64) {
        if holds(stop(step)) == start.is_some() {
            continue;
        }
        let (before, after) =
            (0..HALVINGS).fold((stop(step - 1.0), stop(step)), |(before, after), _| {
                let middle = before.midpoint(after);
                if holds(middle) == start.is_some() { (middle, after) } else { (before, middle) }
            });
        if let Some(start) = start.take() {
            parts.push(start..before);
        } else {
            start = Some(
                parts.pop_if(|last| after - last.end < CROSSING).map_or(after, |last| last.start),
            );
        }
    }
    parts.extend(start.map(|start| start..span.end));
    parts
}
