//! Which parts of a line show: on the page, within its clips, and behind nothing.

use kurbo::{Rect, Shape};
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::area::Area;
use super::ideal_path::{Span, common};
use super::line::Line;
use crate::stroke::envelope;
use crate::svg::{Scene, Silhouette};

/// A fill of at least this opacity hides what is behind it.
const OPAQUE: f64 = 0.9;
/// Millimetres off the page from which a wobbling line may still reach it.
const MARGIN: f64 = 20.0;

pub(super) struct Visibility {
    /// By figure.
    pub(super) fills: Vec<Option<Area>>,
    /// The opaque ones' depths, in order, and by place.
    depths: Vec<usize>,
    screens: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
    clips: Vec<Vec<Area>>,
    page: Area,
}

impl Visibility {
    pub(super) fn of(scene: &Scene, page: Rect) -> Self {
        let figures = &scene.figures;
        let fills: Vec<_> = figures
            .par_iter()
            .map(|figure| figure.fill.map(|_| Area::of(&figure.silhouette)))
            .collect();
        let is_opaque =
            |&depth: &usize| figures[depth].fill.is_some_and(|fill| fill.opacity >= OPAQUE);
        let depths: Vec<_> = (0..figures.len()).filter(is_opaque).collect();
        let screens = depths.iter().filter_map(|&depth| {
            Some(GeomWithData::new(envelope(fills[depth].as_ref()?.bounds).into(), depth))
        });
        let page =
            Silhouette { path: page.inflate(MARGIN, MARGIN).to_path(1.0), is_even_odd: false };
        Self {
            screens: RTree::bulk_load(screens.collect()),
            clips: scene.clips.iter().map(|parts| parts.iter().map(Area::of).collect()).collect(),
            page: Area::of(&page),
            fills,
            depths,
        }
    }

    /// Lines with the same number have the same figures in front of them.
    pub(super) fn layer(&self, line: &Line<'_>) -> usize {
        self.depths.partition_point(|&depth| depth <= line.depth)
    }

    pub(super) fn visible(&self, line: &Line<'_>, scene: &Scene) -> Vec<Span> {
        let (ideal, bounds) = (&line.ideal, line.ideal.bounds());
        let mut spans = if self.page.bounds.contains_rect(bounds) {
            std::iter::once(0.0..ideal.length()).collect()
        } else {
            self.page.spans(ideal, true)
        };
        spans = common(&spans, &self.within(&line.figure.clips, line));
        for screen in self.screens.locate_in_envelope_intersecting(envelope(bounds)) {
            if spans.is_empty() {
                break;
            }
            if let Some(fill) = &self.fills[screen.data]
                && screen.data > line.depth
            {
                // A figure hides nothing where it is clipped away itself.
                let clipped =
                    rest(&self.within(&scene.figures[screen.data].clips, line), ideal.length());
                spans = common(&spans, &either([fill.spans(ideal, false), clipped].concat()));
            }
        }
        spans
    }

    /// The parts of a line within all of these clips.
    fn within(&self, clips: &[usize], line: &Line<'_>) -> Vec<Span> {
        let whole = std::iter::once(0.0..line.ideal.length()).collect();
        clips.iter().fold(whole, |spans, &clip| {
            let parts = self.clips[clip].iter().flat_map(|part| part.spans(&line.ideal, true));
            common(&spans, &either(parts.collect()))
        })
    }
}

/// What lies in any of some spans, in order.
fn either(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_by(|a, b| a.start.total_cmp(&b.start));
    spans.dedup_by(|next, last| {
        let overlaps = next.start <= last.end;
        last.end = if overlaps { last.end.max(next.end) } else { last.end };
        overlaps
    });
    spans
}

/// What lies in none of some ordered spans.
fn rest(spans: &[Span], length: f64) -> Vec<Span> {
    let starts = std::iter::once(0.0).chain(spans.iter().map(|span| span.end));
    let ends = spans.iter().map(|span| span.start).chain([length]);
    starts.zip(ends).map(|(start, end)| start..end).filter(|span| !span.is_empty()).collect()
}
