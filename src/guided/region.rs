//! Where new strokes may go: the region as inferred and edited, less what is already drawn.

use kurbo::{Point, Rect};

use super::FillInputs;
use super::cut::Shared;
use super::guidance::Edit;
use super::reference::Reference;
use super::things::{guessed, tapped};
use crate::error::Result;
use crate::history::Mark;
use crate::raster::Region;
use crate::stroke::Marking;

/// Strokes of another kind keep the fill away by this share of its spacing.
const CLEARANCE: f64 = 0.6;
/// The outline between two things belongs to neither. A region goes so many spacings on, to meet an earlier fill.
const SEAM: f64 = 1.0;

/// The region of some `marks` that lie a `spacing` apart, and how many they might mean.
pub(super) fn find(
    marks: &[&Mark],
    spacing: f64,
    is_kin: impl Fn(&Mark) -> bool,
    inputs: &FillInputs<'_>,
) -> Result<(Region, usize)> {
    let FillInputs { scene, reference, guidance } = *inputs;
    let middles: Vec<_> = marks.iter().rev().map(|mark| mark.shape.middle()).collect();
    let blank = Region::of_cells(reference.opaque.map(|_| false), reference.photo.cell);
    let (mut region, guesses) = guidance.guess().map_or((blank.clone(), 0), |number| {
        guessed(reference, &middles, Shared::under(marks, reference), number)
    });
    scene.task.reach(0.1)?;

    let all = scene.history.within(Rect::from_origin_size(Point::ZERO, reference.canvas));
    let (accepted, own): (Vec<_>, Vec<_>) = all.partition(|mark| mark.is_accepted());
    let around = |marks: &mut dyn Iterator<Item = &&Mark>, gap: f64| {
        let mut near = blank.clone();
        near.include(marks.map(|it| {
            (it.stroke.points().collect(), f64::from(it.stroke.size) / 2.0 + gap * spacing)
        }));
        near
    };
    // An earlier fill keeps the paper between its strokes, but no margin: that would be a white line.
    let mut drawn = around(&mut accepted.iter().filter(|mark| !is_kin(mark)), CLEARANCE);
    drawn.widen(-CLEARANCE * spacing);
    drawn
        .combine(&around(&mut own.iter().filter(|mark| !is_kin(mark)), CLEARANCE), |one, other| {
            one || other
        });
    // Marks that were put on top of others, as in cross-hatching, go on being so.
    let points = marks.iter().flat_map(|mark| mark.shape.points);
    if 2 * points.clone().filter(|&point| drawn.contains(point)).count() > points.count() {
        drawn = blank.clone();
    }

    let bound = |region: &mut Region| {
        region.combine(&drawn, |is_in, is_drawn| is_in && !is_drawn);
        if let Some(selection) = &scene.backdrop.selection {
            region.retain(|point| selection.region.contains(point));
        }
    };
    bound(&mut region);
    if guidance.guess().is_some_and(|number| number % guesses == 0) {
        region.keep_part_at(&middles);
    }
    if guidance.guess().is_some() && !accepted.is_empty() {
        let mut seam = region.clone();
        seam.widen(SEAM * spacing);
        seam.combine(&around(&mut accepted.iter(), SEAM), |one, other| one && other);
        region.combine(&seam, |one, other| one || other);
    }
    for edit in guidance.edits_in_force() {
        scene.task.reach(0.15)?;
        apply(edit, &mut region, &blank, reference);
    }
    bound(&mut region);
    Ok((region, guesses))
}

fn apply(edit: &Edit, region: &mut Region, blank: &Region, reference: &Reference) {
    let thing = |tap: &Marking| tapped(reference, &tap.points);
    let marked = |marking: &Marking| {
        let mut marked = blank.clone();
        if marking.is_region {
            marked.include_polygon(&marking.points);
        } else {
            marked.include([(marking.points.clone(), marking.radius)]);
        }
        marked
    };
    match edit {
        Edit::Replace(marking) => *region = marked(marking),
        Edit::Add(marking) => region.combine(&marked(marking), |old, new| old || new),
        Edit::Subtract(marking) => region.combine(&marked(marking), |old, new| old && !new),
        // The selection bounds every region in the end.
        Edit::Selection => region.combine(blank, |_, _| true),
        &Edit::Grow(width) => region.widen(width),
        Edit::AddThing(tap) => region.combine(&thing(tap), |old, new| old || new),
        Edit::SubtractThing(tap) => region.combine(&thing(tap), |old, new| old && !new),
        Edit::Comb(_) | Edit::Guess(_) => {}
    }
}
