//! Where new strokes may go: the region as inferred and edited, less what is already drawn.

use kurbo::{Point, Rect};

use super::exemplar::{Shared, are_alike};
use super::orientation::{ASKEW, Orientation, slant};
use super::style::Style;
use super::things::{guessed, tapped};
use super::{Edit, FillInputs, Reference};
use crate::error::Result;
use crate::history::Mark;
use crate::raster::Region;
use crate::stroke::Marking;

/// Strokes of another kind keep the fill away by this share of its spacing.
const CLEARANCE: f64 = 0.6;

pub(super) struct Area {
    pub(super) region: Region,
    /// The centres of the strokes there that are like the exemplar. The fill carries on from them.
    pub(super) kin: Vec<Point>,
    /// How many regions the marks might mean.
    pub(super) guesses: usize,
}

impl Area {
    /// A stroke is kin if it lies as the exemplar does in either of the `fields`.
    pub(super) fn find(
        style: &Style<'_>,
        fields: [&Orientation; 2],
        spacing: f64,
        inputs: &FillInputs<'_>,
    ) -> Result<Self> {
        let FillInputs { reference, guidance, history, task, .. } = *inputs;
        let exemplar: Vec<_> = style.models.iter().map(|model| model.mark).collect();
        let seeds: Vec<_> = exemplar.iter().map(|mark| mark.shape.centre()).collect();
        let blank = Region::of_cells(reference.opaque.map(|_| false), reference.cell);
        let restart = guidance
            .edits
            .iter()
            .rposition(|edit| matches!(edit, Edit::Replace(_) | Edit::Selection | Edit::Guess(_)));
        let guess = match restart.map(|edit| &guidance.edits[edit]) {
            None => Some(0),
            Some(&Edit::Guess(number)) => Some(number),
            Some(_) => None,
        };
        let (mut region, guesses) = guess.map_or((blank.clone(), 0), |number| {
            let middles: Vec<_> = exemplar.iter().map(|mark| mark.shape.middle()).collect();
            guessed(reference, &middles, Shared::under(&exemplar, reference), number)
        });
        task.reach(0.1)?;

        let is_kin = |mark: &&Mark| {
            let slants = fields.map(|field| slant(mark, field.at(mark.shape.centre())));
            let lying_so = style
                .models
                .iter()
                .filter(|model| slants.iter().any(|slant| (slant - model.slant).abs() < ASKEW));
            exemplar.iter().any(|own| own.id == mark.id)
                || lying_so.take(4).any(|model| are_alike(model.mark, mark))
        };
        let (kin, others): (Vec<_>, Vec<_>) =
            history.within(Rect::from_origin_size(Point::ZERO, reference.canvas)).partition(is_kin);
        let mut drawn = blank.clone();
        drawn.include(others.iter().map(|mark| {
            let reach = f64::from(mark.stroke.size) / 2.0 + CLEARANCE * spacing;
            (mark.stroke.points().collect(), reach)
        }));
        // Marks that were put on top of others, as in cross-hatching, go on being so.
        let points = exemplar.iter().flat_map(|mark| mark.shape.points);
        if 2 * points.clone().filter(|&point| drawn.contains(point)).count() > points.count() {
            drawn = blank.clone();
        }

        let bound = |region: &mut Region| {
            region.combine(&drawn, |is_in, is_drawn| is_in && !is_drawn);
            if let Some(selection) = inputs.selection {
                region.retain(|point| selection.contains(point));
            }
        };
        bound(&mut region);
        if guess.is_none_or(|number| number % guesses == 0) {
            region.keep_part_at(&seeds);
        }
        for edit in &guidance.edits[restart.unwrap_or(0)..] {
            task.reach(0.15)?;
            apply(edit, &mut region, &blank, reference);
        }
        bound(&mut region);

        let margin = 3.0 * spacing + style.length;
        let around = region.bounds().inflate(margin, margin);
        let centres = kin.iter().map(|mark| mark.shape.centre());
        let kin = centres.filter(|&centre| around.contains(centre)).collect();
        Ok(Self { region, kin, guesses })
    }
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
