//! Fills a part of a photo with strokes like the artist's.
//!
//! In: a history and a [`Reference`]. Out: strokes. The method is that of Chen, Kwan, Wei and Fu,
//! *Autocomplete Repetitive Stroking with Image Guidance* (2021), and each module says where it
//! departs.
//!
//! 1. [`exemplar`] finds the strokes that are being repeated, and [`style`] measures them.
//! 2. [`cut`] finds the part of the photo that they are on, by colour or with a learned
//!    [`model`], and [`area`] edits it.
//! 3. [`orientation`], [`density`] and [`shading`] relate the strokes to the photo.
//! 4. The shared [`Synthesizer`] scatters sites over that [`field`], and [`draw`] makes strokes.

#[cfg(test)]
mod ablation;
mod area;
mod cut;
mod density;
mod draw;
mod exemplar;
mod field;
mod guidance;
mod model;
mod orientation;
mod paths;
mod reference;
mod scissors;
mod shading;
mod style;
mod things;

use kurbo::Point;
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

pub use guidance::{Edit, Fill, Guidance, Proposal};
pub use model::PhotoModel;
pub use reference::Reference;

use crate::error::{Error, Result};
use crate::history::{Mark, View};
use crate::raster::Region;
use crate::stroke::Marking;
use crate::synthesis::{Relaxation, Synthesizer};
use crate::task::Task;
use area::Area;
use density::Density;
use field::PhotoField;
use orientation::Orientation;
use shading::{Layer, Shading};
use style::{Model, Style};

/// The fewest strokes that make an exemplar at the default eagerness.
const FEWEST: f64 = 6.0;
/// The change in that at either end of the eagerness.
const FEWER_WHEN_EAGER: f64 = 2.0;
/// A region with room for under this share of the strokes that are in it is full.
const FULL: f64 = 0.12;
/// Of search and assignment, as in the paper.
const ITERATIONS: u32 = 15;
/// Strokes this many times as long as their gaps are hatches. A second layer crosses them at this
/// angle, in radians.
const HATCH: f64 = 1.5;
const CROSSING: f64 = 1.1;

/// The terms of the energy that are in force. Only tests leave one out.
#[derive(Clone, Copy)]
struct Terms {
    correction: bool,
    image: bool,
}

impl Terms {
    const ALL: Self = Self { correction: true, image: true };
}

/// Everything that a fill may look at.
#[derive(Clone, Copy)]
pub(crate) struct FillInputs<'a> {
    pub(crate) history: View<'a>,
    pub(crate) reference: &'a Reference,
    pub(crate) selection: Option<&'a Region>,
    pub(crate) guidance: &'a Guidance,
    pub(crate) task: &'a Task,
    pub(crate) seed: u64,
    pub(crate) eagerness: f64,
}

/// The fill, if the artist is repeating a stroke or has marked some to repeat.
pub(crate) fn propose(inputs: &FillInputs<'_>) -> Result<Option<Proposal>> {
    let fewest = (FEWEST - FEWER_WHEN_EAGER * inputs.eagerness).round() as usize;
    let exemplar = match &inputs.guidance.exemplar {
        Some(marking) => Some(marked(inputs.history, marking)?),
        None => exemplar::find(inputs.history, inputs.reference, fewest),
    };
    exemplar.map(|exemplar| fill(&exemplar, inputs, Terms::ALL)).transpose()
}

fn marked<'a>(history: View<'a>, marking: &Marking) -> Result<Vec<&'a Mark>> {
    let covered = history.marks().rev().filter(|mark| marking.covers(&mark.stroke));
    let marks: Vec<_> = covered.take(exemplar::MOST).collect();
    (!marks.is_empty()).then_some(marks).ok_or_else(|| Error::Invalid("no stroke is marked".into()))
}

fn fill(exemplar: &[&Mark], inputs: &FillInputs<'_>, terms: Terms) -> Result<Proposal> {
    let FillInputs { reference, guidance, task, .. } = *inputs;
    let natural = Orientation::infer(exemplar, reference, None);
    let style = Style::of(exemplar, reference, &natural);
    let density = density_of(&style, inputs);
    let mut orientation = match guidance.follows_flow {
        None => natural.clone(),
        told => Orientation::infer(exemplar, reference, told),
    };
    for edit in &guidance.edits {
        if let Edit::Comb(gesture) = edit {
            task.reach(0.0)?;
            orientation.comb(gesture);
        }
    }
    let Area { region, kin, guesses } =
        Area::find(&style, [&natural, &orientation], density.spacing, inputs)?;

    let field_of = |orientation, density| {
        let mut field = PhotoField::new(&region, reference, orientation, density, style.length);
        field.heeds_color = terms.image;
        field
    };
    let crossing = density.shading.filter(|shading| shading.crosses).map(|shading| {
        let shading = Some(Shading { layer: Layer::Crossing, ..shading });
        (orientation.turned(CROSSING), Density { shading, ..density })
    });
    let mut first = field_of(&orientation, density);
    let mut second = crossing.as_ref().map(|(way, density)| field_of(way, *density));

    let last = exemplar[0].shape.centre();
    let most = guidance.most.unwrap_or(usize::MAX).min(guidance::MAX_STROKES);
    let drawn = kin.iter().filter(|&&centre| region.contains(centre)).count();
    let wanted = (first.capacity() as usize).saturating_sub(drawn);
    let across = second.as_ref().map_or(0, |field| field.capacity() as usize);
    if wanted + across > most {
        if guidance.exemplar.is_some() {
            let wanted = wanted + across;
            return Err(Error::TooLarge(format!(
                "the fill would take about {wanted} strokes, and the limit is {most}"
            )));
        }
        let share = most * wanted / (wanted + across);
        first.keep_near(last, share, &kin);
        if let Some(field) = &mut second {
            field.keep_near(last, most - share, &[]);
        }
    }

    let mut random = Pcg64Mcg::seed_from_u64(inputs.seed);
    let examples: Vec<_> = style.models.iter().map(Model::example).collect();
    let relaxation = Relaxation { iterations: ITERATIONS, evenness: terms.correction.into() };
    let mut scatter = |field: &PhotoField<'_>, kin: &[Point]| {
        let sites = Synthesizer::new(&examples, relaxation).scatter(field, kin, &mut random, task);
        sites.map(|sites| draw::draw(&sites, field, &style, &region, guidance.takes_color))
    };
    let mut strokes = scatter(&first, &kin)?;
    if (strokes.len() as f64) < FULL * drawn as f64 && guidance.exemplar.is_none() {
        strokes.clear();
    } else if let Some(field) = second.filter(|_| across > 0) {
        strokes.extend(scatter(&field, &[])?);
    }
    strokes.sort_by_cached_key(|stroke| stroke.bounds().center().distance_squared(last).to_bits());
    strokes.truncate(most);
    task.reach(1.0)?;
    let fill = Fill {
        exemplar: exemplar.iter().rev().map(|mark| mark.stroke.clone()).collect(),
        spacing: density.spacing,
        lightness: density.slope(),
        gradient: density.gradient,
        follows_flow: orientation.follows_flow,
        guesses,
        region: region.clone(),
    };
    Ok(Proposal { strokes, fill: Some(fill) })
}

/// As the artist has set it, or else as their marks have it, or else as the photo's tone does.
fn density_of(style: &Style<'_>, inputs: &FillInputs<'_>) -> Density {
    let (guidance, own) = (inputs.guidance, style.density);
    let spacing = guidance.spacing.unwrap_or(own.spacing);
    let is_open = own.lightness == 0.0 && guidance.lightness.is_none();
    let shading = Shading {
        length: style.length,
        brush: style.models[0].mark.stroke.size.into(),
        crosses: style.length > HATCH * spacing,
        layer: Layer::First,
    };
    Density {
        spacing,
        lightness: guidance.lightness.unwrap_or(own.lightness),
        gradient: guidance.gradient.unwrap_or(own.gradient),
        shading: (is_open && !inputs.reference.is_paper).then_some(shading),
        ..own
    }
}
