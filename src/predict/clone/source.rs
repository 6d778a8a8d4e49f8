//! What a marking points at: its strokes, grouped into motifs, and how they are laid out.

use kurbo::{Affine, Point, Vec2};

use crate::history::Mark;
use crate::predict::Scene;
use crate::predict::context::{Sketch, Span};
use crate::predict::fill::Layout;
use crate::stroke::fit::{centroid, mean, median};
use crate::stroke::{Marking, Shape, Stroke, polyline};

/// The most strokes that are learnt from, the latest first.
const MOST: usize = 400;
/// A stroke this many times longer than most that are marked is their outline.
const OUTLINE: f64 = 2.5;
/// Strokes drawn one after the other are one motif when nearer than this share of their length.
const TOUCHING: f64 = 0.15;
const LARGEST_MOTIF: usize = 12;
/// Hatches are straight and parallel to within these, and at least this many.
const STRAIGHT: f64 = 0.8;
const PARALLEL: f64 = 0.8;
const FEWEST_HATCHES: usize = 3;

/// Strokes that are placed as one.
pub(super) struct Motif<'a> {
    pub(super) marks: Vec<&'a Mark>,
    /// Of all its strokes, end to end. A hatch's is turned to run as the others do.
    pub(super) shape: Shape,
}

impl Motif<'_> {
    pub(super) fn strokes(&self, map: Affine) -> impl Iterator<Item = Stroke> {
        self.marks.iter().map(move |mark| mark.stroke.transformed(map))
    }
}

pub(super) struct Source<'a> {
    pub(super) motifs: Vec<Motif<'a>>,
    /// The path that the motifs follow.
    pub(super) course: Vec<Point>,
    pub(super) sketch: Sketch<'a>,
    /// The usual length of a stroke, and distance from one motif to the next.
    pub(super) length: f64,
    pub(super) spacing: f64,
    pub(super) is_hatching: bool,
    /// How the hatches meet outlines, if both their ends do.
    pub(super) span: Option<Span>,
    /// How the motifs cover an area, if they are more than a row.
    pub(super) layout: Option<Layout>,
}

impl<'a> Source<'a> {
    pub(super) fn marked(marking: &Marking, scene: &Scene<'a>) -> Option<Self> {
        let marks = marks_under(marking, scene);
        let length = median(marks.iter().map(|mark| mark.shape.length()));
        let (first, size) = marks.first().map(|mark| (mark.id, f64::from(mark.stroke.size)))?;
        let hatches = as_hatches(&marks);
        let is_hatching = hatches.is_some();
        let motifs = hatches.unwrap_or_else(|| as_motifs(&marks));

        let shapes: Vec<_> = motifs.iter().map(|motif| motif.shape).collect();
        let centres: Vec<_> = shapes.iter().map(Shape::centre).collect();
        let gap_after = |(i, shape): (usize, &Shape)| {
            let others = shapes.iter().enumerate().filter(|(j, _)| i != *j);
            let nearest = others.min_by(|a, b| {
                centres[a.0]
                    .distance_squared(centres[i])
                    .total_cmp(&centres[b.0].distance_squared(centres[i]))
            });
            nearest.map_or(4.0 * shape.radius(), |(_, other)| other.gap(shape))
        };
        let spacing = median(shapes.iter().enumerate().map(gap_after)).max(size);
        let sketch = Sketch::gather(scene, centroid(centres.iter().copied()), length, spacing);
        let span = is_hatching
            .then(|| Span::fit(&shapes.iter().collect::<Vec<_>>(), spacing, sketch.before(first)))
            .flatten();
        Some(Self {
            course: if marking.is_region {
                axis(&centres, spacing)
            } else {
                marking.points.clone()
            },
            layout: if is_hatching { None } else { Layout::of(&shapes) },
            span: span.filter(Span::is_double),
            motifs,
            sketch,
            length,
            spacing,
            is_hatching,
        })
    }

    pub(super) fn marks(&self) -> impl Iterator<Item = &'a Mark> {
        self.motifs.iter().flat_map(|motif| motif.marks.iter().copied())
    }

    /// Whether it is shading, whose grain must not grow or shrink with the figure that it is in.
    pub(super) fn is_texture(&self) -> bool {
        (self.is_hatching || self.layout.is_some()) && self.motifs.len() > 4
    }
}

/// The marked strokes without the outlines among them, oldest first.
fn marks_under<'a>(marking: &Marking, scene: &Scene<'a>) -> Vec<&'a Mark> {
    let area =
        polyline::bounds(marking.points.iter().copied()).inflate(marking.radius, marking.radius);
    let mut marks: Vec<_> =
        scene.history.within(area).filter(|mark| marking.covers(&mark.stroke)).collect();
    marks.sort_by_key(|mark| mark.id);
    marks.drain(..marks.len().saturating_sub(MOST));
    let usual =
        median(marks.iter().map(|mark| mark.shape.length().max(4.0 * f64::from(mark.stroke.size))));
    marks.retain(|mark| mark.shape.length() <= OUTLINE * usual);

    // A path along a branch may miss the vein of a leaf that it touches.
    if !marking.is_region {
        let missed = marks.iter().flat_map(|mark| {
            let around = scene.history.around(mark.id, 2).iter();
            around.filter(|other| {
                other.is_inked()
                    && other.shape.length() <= OUTLINE * usual
                    && belong_together(mark, other)
            })
        });
        marks = missed.collect();
        marks.sort_by_key(|mark| mark.id);
        marks.dedup_by_key(|mark| mark.id);
    }
    marks
}

/// Whether two strokes touch or cross, and are not just neighbouring hatches.
fn belong_together(one: &Mark, other: &Mark) -> bool {
    let (a, b) = (&one.shape, &other.shape);
    let nearest = |from: &Shape, to: &Shape| {
        from.points
            .iter()
            .map(|&point| polyline::distance(&to.points, point))
            .fold(f64::INFINITY, f64::min)
    };
    let distance = nearest(a, b).min(nearest(b, a));
    one.id == other.id || distance < (TOUCHING * a.length().min(b.length())).min(a.gap(b) / 2.0)
}

/// A motif for each stroke, if they lie side by side in one row.
fn as_hatches<'a>(marks: &[&'a Mark]) -> Option<Vec<Motif<'a>>> {
    let mut motifs: Vec<Motif<'_>> = Vec::new();
    for &mark in marks {
        let shape =
            motifs.last().map_or(mark.shape, |previous| mark.shape.aligned_with(&previous.shape));
        motifs.push(Motif { marks: vec![mark], shape });
    }
    let are_beside = |pair: &&[Motif<'_>]| {
        let (a, b) = (&pair[0].shape, &pair[1].shape);
        let (along, step) = (polyline::unit(a.chord()), b.centre() - a.centre());
        a.straightness().min(b.straightness()) > STRAIGHT
            && along.dot(polyline::unit(b.chord())) > PARALLEL
            && step.length() < a.length().max(b.length())
            && along.dot(step).abs() < 0.4 * a.length()
    };
    let beside = motifs.windows(2).filter(are_beside).count();
    let shapes: Vec<_> = motifs.iter().map(|motif| motif.shape).collect();
    (marks.len() >= FEWEST_HATCHES
        && 10 * beside >= 9 * (marks.len() - 1)
        && Layout::of(&shapes).is_none())
    .then_some(motifs)
}

fn as_motifs<'a>(marks: &[&'a Mark]) -> Vec<Motif<'a>> {
    let mut groups: Vec<Vec<&Mark>> = Vec::new();
    for &mark in marks {
        match groups.last_mut() {
            Some(group)
                if group.len() < LARGEST_MOTIF
                    && group.iter().any(|other| belong_together(mark, other)) =>
            {
                group.push(mark);
            }
            _ => groups.push(vec![mark]),
        }
    }
    let motif = |marks: Vec<&'a Mark>| Motif {
        shape: Shape::of(marks.iter().flat_map(|mark| mark.shape.points)),
        marks,
    };
    groups.into_iter().map(motif).collect()
}

/// The straight line through some points, in the order drawn and a `spacing` beyond them.
fn axis(points: &[Point], spacing: f64) -> Vec<Point> {
    let middle = centroid(points.iter().copied());
    let doubled = |part: fn(Vec2) -> f64| mean(points.iter().map(|&point| part(point - middle)));
    let way = Vec2::from_angle(
        doubled(|d| 2.0 * d.x * d.y).atan2(doubled(|d| d.x * d.x - d.y * d.y)) / 2.0,
    );
    let way = way * way.dot(points[points.len() - 1] - points[0]).signum();
    let reach = points.iter().map(|point| point.distance(middle)).fold(0.0, f64::max) + spacing;
    vec![middle - way * reach, middle + way * reach]
}
