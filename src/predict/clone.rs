//! Workflow clone: draws marked strokes anew along a path or inside a region (section 3.2).
//!
//! The contents of a container go to similar containers. Anything else is a texture.

use std::sync::Arc;

use kurbo::{Affine, Point, Vec2};

use super::propagate::Filled;
use super::{Prediction, anchored};
use crate::area::{Dab, Gesture, Target, walls};
use crate::error::{Error, Result};
use crate::field::{Field, Form};
use crate::history::{CROWD, Mark};
use crate::lay::Ghost;
use crate::recipe::{Recipe, Step};
use crate::scene::{Grip, LONG, Outlines, Scene, Track};
use crate::stroke::fit::{centroid, mean, median};
use crate::stroke::{Marking, Shape, polyline};
use crate::texture::{MOST_MEMBERS, Texture};

/// Strokes drawn one after the other are one motif when nearer than this share of their length.
const TOUCHING: f64 = 0.15;
/// A path is taken to mean an outline that runs within this share of a stroke's length of it.
const SNAP: f64 = 0.35;
/// More motifs than this are shading, whose grain must not grow or shrink with its container.
const DECORATION: usize = 4;

pub(crate) fn clone(scene: &Scene<'_>, source: &Marking, target: &Marking) -> Result<Recipe> {
    let (all, marks) = (marked(source, true, scene)?, marked(source, false, scene)?);
    // A lasso around a shaded shape means its shading.
    let whole = Some(Texture::of_marked(&all))
        .filter(|it| it.are_symbols && (it.trail.len() > 1 || marks.len() < DECORATION));
    let mut texture = anchored(whole.unwrap_or_else(|| Texture::of(&marks)), scene);
    let is_shading =
        texture.trail.len() > DECORATION && (texture.span > 0.0 || texture.size < texture.spacing);
    let ghosts = if is_shading { Vec::new() } else { into_containers(&marks, target, scene) };
    let contained = Prediction { ghosts, ..Prediction::default() }.admitted(scene);
    if let Some(recipe) = contained.recipe(scene) {
        return Ok(recipe);
    }
    let (texture, target) = if target.is_region {
        texture.span_any_depth();
        (texture, Target::enclosing(target.points.clone())?)
    } else {
        along_path(&texture, &marks, [source, target], scene)
    };
    Ok(Recipe::new(Arc::new(texture), Field::default(), scene)
        .with(Step::Cover(target, Some(Form::Flat))))
}

fn along_path(
    texture: &Texture,
    marks: &[&Mark],
    [source, target]: [&Marking; 2],
    scene: &Scene<'_>,
) -> (Texture, Target) {
    let [own, theirs] = [source, target]
        .map(|marking| walls::near(texture, centroid(marking.points.iter().copied()), scene));
    // The motifs sit on the target's path as they did on the source's, or on the outline by each.
    let reach = SNAP * texture.size.max(texture.spacing);
    let course = if source.is_region { axis(texture) } else { source.points.clone() };
    let from = snapped(&course, own.all(), reach).filter(|_| texture.anchoring.is_none());
    let to = from.as_ref().and_then(|_| snapped(&target.points, theirs.all(), reach));
    let track =
        Track::along(from.as_deref().unwrap_or(&course), texture.spacing.max(texture.size / 2.0));
    let straighten = |shape: &Shape| {
        let (grip, _) = Grip::nearest(shape, |point| track.distance(point));
        let place = track.locate(grip.on(shape));
        Affine::translate((place, 0.0)) * track.frame(place).inverse()
    };
    let mut row = Texture::in_one_row(marks, straighten);
    row.anchoring = texture.anchoring;
    let dab = |&centre| Dab { centre, radius: 0.0, density: 1.0 };
    let path = Gesture::Path(to.as_ref().unwrap_or(&target.points).iter().map(dab).collect());
    (row, Target { stays_upright: false, ..Target::of(path) })
}

/// If the source is in a container, its strokes fitted to each similar container that the target
/// marks.
fn into_containers(marks: &[&Mark], target: &Marking, scene: &Scene<'_>) -> Vec<Ghost> {
    let (history, middle) = (scene.history, centroid(target.points.iter().copied()));
    let container = marks.iter().rev().find_map(|mark| history.container_around(mark));
    let Some(mut own) = container.and_then(|container| Filled::of(container, history)) else {
        return Vec::new();
    };
    own.contents.retain(|mark| marks.iter().any(|marked| marked.id == mark.id));

    let course: Vec<_> = polyline::walk(
        target.points.iter().copied(),
        polyline::length(target.points.iter().copied()) / 255.0,
    )
    .take(256)
    .collect();
    let marked = history.containers_near(middle).take(CROWD).filter(|container| {
        let is_lassoed = target.is_region && polyline::encloses(&target.points, container.centre());
        is_lassoed || course.iter().any(|&point| container.encloses(point))
    });
    marked
        .filter_map(|container| own.complete(&Filled::of(container, history)?, history))
        .flatten()
        .collect()
}

/// The marked strokes, oldest first. Outlines among them are left out, unless each symbol `is_whole`.
pub(crate) fn marked<'a>(
    marking: &Marking,
    is_whole: bool,
    scene: &Scene<'a>,
) -> Result<Vec<&'a Mark>> {
    let area =
        polyline::bounds(marking.points.iter().copied()).inflate(marking.radius, marking.radius);
    let mut marks: Vec<_> =
        scene.history.within(area).filter(|mark| marking.covers(&mark.stroke)).collect();
    marks.sort_by_key(|mark| mark.id);
    marks.drain(..marks.len().saturating_sub(MOST_MEMBERS));
    let usual =
        median(marks.iter().map(|mark| mark.shape.length().max(4.0 * f64::from(mark.stroke.size))));
    // The outline of a symbol is much longer than its ticks too, but it lies all within a lasso.
    let is_lassoed = |mark: &Mark| {
        is_whole
            && marking.is_region
            && mark.shape.points.iter().all(|&it| polyline::encloses(&marking.points, it))
    };
    marks.retain(|mark| mark.shape.length() <= LONG * usual || is_lassoed(mark));

    // A path along a branch may miss the vein of a leaf that it touches.
    if !marking.is_region {
        let missed = marks.iter().flat_map(|mark| {
            let around = scene.history.around(mark.id, 2).iter();
            around.filter(|other| {
                other.is_inked()
                    && other.shape.length() <= LONG * usual
                    && belong_together(mark, other)
            })
        });
        marks = missed.collect();
        marks.sort_by_key(|mark| mark.id);
        marks.dedup_by_key(|mark| mark.id);
    }
    if marks.is_empty() {
        let advice = "lasso strokes that you drew on this layer, with Reprise on";
        return Err(Error::Invalid(format!("that marks no stroke that was recorded: {advice}")));
    }
    Ok(marks)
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

/// The straight line through the motifs, in the order drawn and a spacing beyond them.
fn axis(texture: &Texture) -> Vec<Point> {
    let points: Vec<_> = texture.trail.iter().map(Shape::centre).collect();
    let middle = centroid(points.iter().copied());
    let doubled = |part: fn(Vec2) -> f64| mean(points.iter().map(|&point| part(point - middle)));
    let way = Vec2::from_angle(
        doubled(|d| 2.0 * d.x * d.y).atan2(doubled(|d| d.x * d.x - d.y * d.y)) / 2.0,
    );
    let way = way * way.dot(points[points.len() - 1] - points[0]).signum();
    let reach =
        points.iter().map(|point| point.distance(middle)).fold(0.0, f64::max) + texture.spacing;
    vec![middle - way * reach, middle + way * reach]
}

/// A rough path moved onto the outline that it runs along, if it does for most of its way.
fn snapped(path: &[Point], outlines: Outlines<'_>, reach: f64) -> Option<Vec<Point>> {
    const POINTS: u32 = 96;
    let rough = Track::along(path, reach);
    let onto = |i| {
        let place = rough.length() * f64::from(i) / f64::from(POINTS - 1);
        let edge = outlines.nearest(rough.point(place), reach)?;
        (edge.direction().dot(rough.heading(place)).abs() > 0.8)
            .then(|| edge.nearest(rough.point(place)))
    };
    let points: Vec<_> = (0..POINTS).map(onto).collect();
    let share = mean(points.iter().map(|point| f64::from(u8::from(point.is_some()))));
    (share > 0.7).then(|| points.into_iter().flatten().collect())
}
