//! Grows a patch of stipples or short marks to fill the closed outline or selection around it.
//!
//! This is beyond the paper, which continues strokes in the order drawn: a patch has no order.

mod layout;
mod scatter;

use kurbo::{Affine, Point, Rect};
use rand::RngExt;

pub(super) use layout::Layout;
pub(super) use scatter::scatter;

use super::Scene;
use super::context::{Outlines, Sketch};
use crate::history::Mark;
use crate::raster::Region;
use crate::stroke::fit::{mean, median};
use crate::stroke::{Shape, Stroke, polyline};

/// The fewest marks that make a patch at the default eagerness, and the most that are studied.
const FEWEST: f64 = 10.0;
const MOST: usize = 64;
/// The marks of a patch differ in size by no more than this factor, unless they are mere dots.
const MAX_SCALING: f64 = 2.5;
/// A mark is short when it spans no more than this many gaps between neighbours.
const SHORT: f64 = 3.5;
/// A mark belongs to a patch within this many such gaps of another.
const NEIGHBOURLY: f64 = 3.5;
/// Gaps in an outline of up to twice this share of the spacing do not let a fill out.
const SEAL: f64 = 0.7;
/// Marks keep this share of the spacing from outlines.
const MARGIN: f64 = 0.25;
/// An area with room for under this share of its marks is full.
const FULL: f64 = 0.15;
/// The outline is sought this many spacings around, and then further.
const HORIZONS: [f64; 3] = [16.0, 64.0, 256.0];

pub(super) fn fill(recent: &[&Mark], sketch: &Sketch<'_>, scene: &Scene<'_>) -> Vec<Stroke> {
    let fewest = (FEWEST - 3.0 * scene.eagerness).round() as usize;
    let marks = patch(recent);
    if marks.len() < fewest {
        return Vec::new();
    }
    let outlines = sketch.before(marks[0].id);
    let shapes: Vec<_> = marks.iter().map(|mark| mark.shape).collect();
    let centres: Vec<_> = shapes.iter().map(Shape::centre).collect();
    let Some(layout) = Layout::of(&shapes) else { return Vec::new() };
    let Some(region) = enclosure(&centres, layout.spacing, outlines) else { return Vec::new() };

    let mut random = scene.random(marks[0].id);
    let (mut strokes, mut places) = (Vec::new(), marks.len());
    scatter(&layout, &centres, &mut scene.random(0), |point| {
        if !(region.contains(point) && scene.canvas.contains(point)) {
            return false;
        }
        places += 1;
        let model = marks[random.random_range(0..marks.len() as u32) as usize];
        let shift = Affine::translate(point - model.shape.centre());
        if has_room(&model.shape.transformed(shift), &layout, outlines, scene) {
            strokes.push(model.stroke.transformed(shift));
        }
        true
    });
    if (strokes.len() as f64) < FULL * places as f64 {
        return Vec::new();
    }
    let last = centres[centres.len() - 1];
    strokes.sort_by_cached_key(|stroke| stroke.bounds().center().distance_squared(last).to_bits());
    strokes
}

/// The area that the outlines close around some points.
pub(super) fn enclosure(seeds: &[Point], spacing: f64, outlines: Outlines<'_>) -> Option<Region> {
    let (extent, patch) = (outlines.extent()?, polyline::bounds(seeds.iter().copied()));
    let mut areas: Vec<Rect> = HORIZONS
        .iter()
        .map(|far| patch.inflate(far * spacing, far * spacing).intersect(extent))
        .collect();
    areas.dedup();
    let walls = |area| outlines.within(area).map(|edge| edge.line);
    let is_around = |area: &Rect| area.contains(patch.center());
    areas
        .into_iter()
        .filter(is_around)
        .find_map(|area| Region::enclosed(seeds, walls(area), SEAL * spacing, area))
}

/// Whether a new mark keeps clear of the outlines and of what is drawn.
pub(super) fn has_room(
    shape: &Shape,
    layout: &Layout,
    outlines: Outlines<'_>,
    scene: &Scene<'_>,
) -> bool {
    let ([start, end], centre) = (shape.ends(), shape.centre());
    let margin = MARGIN * layout.spacing + shape.radius() * (1.0 - shape.straightness());
    outlines.nearest(centre, margin).is_none()
        && !outlines.separate(start, end)
        && !scene.is_taken(shape, layout.clearance)
}

/// The latest strokes, as far back as they are small, alike and together. Oldest first.
fn patch<'a>(recent: &[&'a Mark]) -> Vec<&'a Mark> {
    let mut marks: Vec<_> = recent.iter().rev().take(MOST).copied().collect();
    let centres: Vec<_> = marks.iter().map(|mark| mark.shape.centre()).collect();
    let nearest = |i: usize, among: usize| {
        (0..among)
            .filter(|&j| j != i)
            .map(|j| centres[i].distance(centres[j]))
            .fold(f64::INFINITY, f64::min)
    };
    let latest = marks.len().min(FEWEST as usize);
    let gap = mean((0..latest).map(|i| nearest(i, latest)));
    let size = |mark: &Mark| mark.shape.radius().max(gap / 10.0);
    let usual = median(marks[..latest].iter().map(|mark| size(mark)));
    let belongs = |i: &usize| {
        let is_alike = (1.0 / MAX_SCALING..MAX_SCALING).contains(&(size(marks[*i]) / usual));
        is_alike
            && marks[*i].shape.length() < SHORT * gap
            && nearest(*i, latest.max(*i)) < NEIGHBOURLY * gap
    };
    let count = (0..marks.len()).take_while(belongs).count();
    marks.truncate(count);
    marks.reverse();
    marks
}
