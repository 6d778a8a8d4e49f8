//! What motifs that have bodies do where they meet.

use kurbo::{Affine, Point, Size};
use serde::{Deserialize, Serialize};

use super::{AtEdge, Room, Rows, Texture};
use crate::stroke::fit::{mean, median};
use crate::stroke::{Body, Hull, Stroke, polyline};

/// A body is this many brush widths across, and covers this share of its box: if it is one stroke, and if several.
const SMALLEST: f64 = 3.5;
const COVERED: [f64; 2] = [0.3, 0.4];
/// A stroke is closed if its ends are nearer than this share of its size.
const CLOSED: f64 = 0.3;
/// A hidden line ends within so many brush widths of the body in front, and this share of its size.
const TOUCHING: [f64; 2] = [2.0, 0.05];
/// Only a stroke that is this share of its motif's size shows that. A trunk may end anywhere.
const OUTLINE: f64 = 0.5;
/// A line runs through a body if this many of the 16 points of its shape are in that.
const THROUGH: usize = 2;
/// Bodies that keep apart leave at least so many brush widths between their paths. When the artist has
/// asked for that, they leave this share of their size too.
const NARROWEST: f64 = 1.4;
const ASKED_GAP: f64 = 0.05;
/// How far it is from one body to the next, in their widths and heights: at least this if they are asked to
/// keep apart; and this if they are asked to overlap, unless they are under this already.
const APART: f64 = 1.15;
const CROWDED: f64 = 0.8;
const OVERLAPPING: f64 = 0.9;
/// The paper that each has, for that distance squared, in a honeycomb. A loose hand's nearest
/// neighbours are nearer than that by a twentieth.
const PACKED: f64 = 0.87 * 1.1;

/// How symbols meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Overlap {
    /// They do not touch, as cobbles do not.
    Apart,
    /// The nearer hides the farther, as in a forest. Nearer is lower on the page.
    Hide,
    /// Their lines cross.
    Through,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bodies {
    pub(crate) overlap: Overlap,
    /// The least paper between the paths of two that keep apart, in pixels.
    pub(crate) gap: f64,
}

/// The artist's motifs, as they meet one another.
pub(super) struct Meetings {
    pub(super) bodies: Bodies,
    /// The numbers of those that show whole, one or more. A copy of any other would have a hole.
    pub(super) whole: Vec<usize>,
    /// The paper that each has, in square pixels.
    pub(super) area: f64,
    /// Whether they nearly touch, or hide one another.
    pub(super) are_packed: bool,
}

/// Whether some strokes are a thing that could hide another, and no mere lines.
pub(crate) fn has_body(strokes: &[&Stroke]) -> bool {
    let (bounds, brush) = (bounds_of(strokes), f64::from(strokes[0].size));
    let is_outline = |stroke: &&Stroke| {
        let shape = stroke.shape();
        is_closed(stroke)
            && shape.size() > OUTLINE * bounds.max_side()
            && polyline::area(&shape.points).abs() > COVERED[1] / 4.0 * shape.size().powi(2)
    };
    let largest = strokes.iter().max_by_key(|it| it.bounds().area().to_bits());
    let largest = largest.filter(|it| it.bounds().area() > OUTLINE * bounds.area());
    bounds.min_side() > SMALLEST * brush
        && !matches!(strokes, [only] if only.shape().is_straight() || is_scribble(only))
        && (strokes.iter().any(is_outline)
            || largest
                .is_some_and(|it| Body::of([*it].into_iter(), 0.0).covered_share() > COVERED[0])
            || (strokes.len() > 1
                && Body::of(strokes.iter().copied(), 0.0).covered_share() > COVERED[1]))
}

/// Whether it goes round and round, and is no outline.
fn is_scribble(stroke: &Stroke) -> bool {
    let shape = stroke.shape();
    let pieces: Vec<_> = polyline::segments(shape.points.into_iter()).collect();
    // A loop may overshoot its start.
    let crosses = |own: usize| {
        (own + 2..pieces.len().min(own + 12))
            .any(|it| polyline::crossing(pieces[own], pieces[it]).is_some())
    };
    (0..pieces.len()).any(crosses)
}

pub(crate) fn is_closed(stroke: &Stroke) -> bool {
    let (first, last) = (stroke.samples[0], stroke.samples[stroke.samples.len() - 1]);
    first.point().distance(last.point()) < CLOSED * stroke.bounds().size().max_side()
}

fn bounds_of(strokes: &[&Stroke]) -> Size {
    polyline::bounds(strokes.iter().flat_map(|stroke| stroke.points())).size()
}

impl Meetings {
    /// Of one or more motifs.
    pub(super) fn of(motifs: &[Vec<&Stroke>]) -> Self {
        let hulls: Vec<_> = motifs.iter().map(|own| Hull::of(own.iter().copied())).collect();
        let (brush, usual) = (f64::from(motifs[0][0].size), usual_size(motifs));
        let touch = TOUCHING[0] * brush + TOUCHING[1] * usual.max_side();
        let others = |own: usize| (0..motifs.len()).filter(move |&other| other != own);
        let (mut is_hidden, mut crossed) = (vec![false; motifs.len()], 0);
        for own in 0..motifs.len() {
            let near = others(own).filter(|&other| hulls[own].gap(&hulls[other]).0 < touch);
            let met: Vec<_> =
                near.map(|other| meeting(&motifs[own], &motifs[other], touch)).collect();
            is_hidden[own] = met.contains(&Overlap::Hide);
            crossed += usize::from(met.contains(&Overlap::Through));
        }
        let overlap = match is_hidden.iter().filter(|&&it| it).count() {
            hidden if hidden > 0 && hidden >= 2 * crossed && 5 * hidden >= motifs.len() => {
                Overlap::Hide
            }
            _ if 3 * crossed >= motifs.len() => Overlap::Through,
            _ => Overlap::Apart,
        };
        // What is left of a hidden one may be a scrap, or all but its trunk.
        let is_behind = |own: usize| {
            let is_nearer = |other: &Hull| other.bounds().y1 > hulls[own].bounds().y1;
            hulls.iter().any(|other| is_nearer(other) && hulls[own].gap(other).0 < touch / 2.0)
        };
        let flaws = |own: usize| {
            let flaws = [
                (overlap == Overlap::Hide && !has_body(&motifs[own]), 4),
                (is_hidden[own], 2),
                (is_behind(own), 1),
            ];
            flaws.iter().filter(|it| it.0 && overlap == Overlap::Hide).map(|it| it.1).sum::<u8>()
        };
        let fewest = (0..motifs.len()).map(flaws).min();
        let nearest = |measure: &dyn Fn(&Hull, &Hull) -> f64| {
            let least =
                |own| others(own).map(|it| measure(&hulls[own], &hulls[it])).reduce(f64::min);
            (motifs.len() > 1).then(|| median((0..motifs.len()).filter_map(least)))
        };
        let gap = nearest(&|one, other| one.gap(other).0).unwrap_or(0.0);
        let distance = nearest(&|one, other| {
            let step = one.centre - other.centre;
            (step.x / usual.width).hypot(step.y / usual.height)
        });
        Self {
            bodies: Bodies { overlap, gap: gap.min(touch).max(NARROWEST * brush) },
            are_packed: overlap == Overlap::Hide
                || (overlap == Overlap::Apart && gap < 2.0 * touch),
            area: PACKED * usual.area() * distance.unwrap_or(APART).powi(2),
            whole: (0..motifs.len()).filter(|&own| Some(flaws(own)) == fewest).collect(),
        }
    }
}

fn usual_size(motifs: &[Vec<&Stroke>]) -> Size {
    let sizes: Vec<_> = motifs.iter().map(|own| bounds_of(own)).collect();
    let brush = f64::from(motifs[0][0].size);
    let [width, height] =
        [mean(sizes.iter().map(|it| it.width)), mean(sizes.iter().map(|it| it.height))];
    Size::new(width.max(brush), height.max(brush))
}

/// What the lines of one motif do at the body of an `other`.
fn meeting(own: &[&Stroke], other: &[&Stroke], touch: f64) -> Overlap {
    let around = Body::of(other.iter().copied(), touch);
    let ends_there = |stroke: &Stroke| {
        let [start, end] = [0.0, 1.0].map(|share| stroke.sample_at(share).point());
        start.distance(end) > touch && (around.contains(start) || around.contains(end))
    };
    // The one in front is within what is left of the other, but not the other way round.
    if runs_through(own, other) && runs_through(other, own) {
        Overlap::Through
    } else if outlines(own).any(ends_there) {
        Overlap::Hide
    } else {
        Overlap::Apart
    }
}

fn runs_through(own: &[&Stroke], other: &[&Stroke]) -> bool {
    let body = Body::of(other.iter().copied(), 0.0);
    outlines(own)
        .any(|it| it.shape().points.iter().filter(|&&it| body.contains(it)).count() >= THROUGH)
}

fn outlines<'a>(motif: &[&'a Stroke]) -> impl Iterator<Item = &'a Stroke> {
    let size = bounds_of(motif).max_side();
    motif.iter().copied().filter(move |it| it.bounds().size().max_side() > OUTLINE * size)
}

impl Texture {
    /// `None` if its motifs have no bodies.
    pub(crate) fn overlap(&self) -> Option<Overlap> {
        self.bodies.map(|bodies| bodies.overlap)
    }

    /// Whether its motifs are things to look at, and no marks that make a tone.
    pub(crate) fn has_things(&self) -> bool {
        self.are_symbols || self.bodies.is_some()
    }

    /// Whether its motifs have bodies, or could be given them.
    pub(crate) fn can_overlap(&self) -> bool {
        self.at_edge != AtEdge::Stretch
            && !self.is_unbroken
            && self.size > SMALLEST * self.looks[0].brush
    }

    /// The same with motifs that meet in another way, and as close as that takes. `None` if they do so already.
    pub(super) fn meeting(&self, overlap: Overlap) -> Option<Self> {
        let motifs: Vec<_> = self.motifs.iter().map(|it| it.strokes.iter().collect()).collect();
        let area = self.cell().determinant().abs();
        let distance = (area / (PACKED * usual_size(&motifs).area())).sqrt();
        let closer = match overlap {
            Overlap::Apart if self.overlap() == Some(overlap) => return None,
            Overlap::Apart => (APART / distance).max(1.0),
            _ if distance > OVERLAPPING => CROWDED / distance,
            _ if self.overlap() == Some(overlap) => return None,
            _ => 1.0,
        };
        let gap = (NARROWEST * self.looks[0].brush).max(ASKED_GAP * self.size);
        let bodies = Some(Bodies { overlap, gap });
        let Some(rows) = self.rows.clone().filter(|rows| rows.is_bonded) else {
            let spacing = Room::spacing_for(area * closer * closer, self.length);
            let mut scattered = Self { bodies, spacing, rows: None, ..self.clone() };
            scattered.set_at_edge(AtEdge::Drop);
            return Some(scattered);
        };
        let origin: Point = rows.cell.translation().to_point();
        let rows = Rows { cell: Affine::scale_about(closer, origin) * rows.cell, ..rows };
        Some(Self { bodies, spacing: rows.spacing(), rows: Some(rows), ..self.clone() })
    }
}
