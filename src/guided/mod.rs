//! Fills a part of a photo with strokes like the artist's.
//!
//! In: a scene and a [`Reference`]. Out: a [`Recipe`]. The method is that of Chen, Kwan, Wei and Fu,
//! *Autocomplete Repetitive Stroking with Image Guidance* (2021), and each module says where it
//! departs.
//!
//! 1. The photo has a say in the [`choice`] of the strokes that are the texture.
//! 2. They are measured against the photo for a field: see [`Flow`] and [`PhotoTone`].
//! 3. [`cut`] finds the part of the photo that they are on, by colour or with a learned
//!    [`model`], and [`region`] edits it.

mod choice;
mod cut;
mod guidance;
#[cfg(feature = "model")]
mod model;
mod paths;
mod reference;
mod region;
mod scissors;
mod things;

use std::sync::Arc;

pub use guidance::{Edit, Fill, Guidance, Proposal};
#[cfg(feature = "model")]
pub use model::PhotoModel;
pub use reference::Reference;

use crate::error::{Error, Result};
use crate::field::{Comb, Field, Flow, PhotoTone, Streamline};
use crate::history::{Mark, View};
use crate::lay::{MOST_LAID, Setting, keep_near, room_in};
use crate::raster::Region;
use crate::recipe::{Recipe, Step};
use crate::scene::Scene;
use crate::stroke::fit::median;
use crate::stroke::{Marking, Shape};
use crate::texture::{MOST_MOTIFS, Motif, Texture};

/// The fewest strokes that ask for a fill at the default eagerness.
const FEWEST: f64 = 6.0;
/// The change in that at either end of the eagerness.
const FEWER_WHEN_EAGER: f64 = 2.0;

/// Everything that a fill may look at.
#[derive(Clone, Copy)]
pub(crate) struct FillInputs<'a> {
    pub(crate) scene: &'a Scene<'a>,
    pub(crate) reference: &'a Reference,
    pub(crate) guidance: &'a Guidance,
}

/// The fill, if the artist is repeating a stroke or has marked some to repeat.
pub(crate) fn propose(inputs: &FillInputs<'_>) -> Result<Option<(Recipe, Fill)>> {
    let FillInputs { scene, reference, guidance, .. } = *inputs;
    let fewest = (FEWEST - FEWER_WHEN_EAGER * scene.eagerness).round() as usize;
    let marks = match &guidance.exemplar {
        Some(marking) => Some(marked(scene.history, marking)?),
        None => choice::find(scene.history, reference, fewest),
    };
    marks.map(|marks| fill(&marks, inputs)).transpose()
}

/// Oldest first.
fn marked<'a>(history: View<'a>, marking: &Marking) -> Result<Vec<&'a Mark>> {
    let covered = history.marks().rev().filter(|mark| marking.covers(&mark.stroke));
    let mut marks: Vec<_> = covered.take(MOST_MOTIFS).collect();
    marks.reverse();
    (!marks.is_empty()).then_some(marks).ok_or_else(|| Error::Invalid("no stroke is marked".into()))
}

fn fill(marks: &[&Mark], inputs: &FillInputs<'_>) -> Result<(Recipe, Fill)> {
    let FillInputs { scene, reference, guidance } = *inputs;
    let (photo, shapes) = (&reference.photo, marks.iter().map(|it| it.shape).collect::<Vec<_>>());
    let length = median(shapes.iter().map(Shape::length));
    let flow = Arc::new(Flow::of(photo, &shapes, length, marks[0].stroke.size.into()));
    let along = |follows: bool| Field {
        directions: follows.then(|| flow.clone() as _).into_iter().collect(),
        ground: Some(photo.clone()),
        paint: guidance.takes_color.then(|| photo.clone()),
        ..Field::default()
    };
    let follows_flow = guidance.follows_flow.unwrap_or(flow.angle.is_some());
    let (natural, mut field) = (along(flow.angle.is_some()), along(follows_flow));
    for edit in &guidance.edits {
        if let Edit::Comb(gesture) = edit {
            scene.task.reach(0.0)?;
            field.directions.push(Arc::new(Comb::local(gesture, 0.0)));
        }
    }

    let way = natural.way_at(shapes[0].centre(), (1.0, 0.0).into());
    let mut texture = Texture::unbent(marks, |shape, stroke| {
        let line = Streamline::of(&natural, shape.centre(), way, shape.size() / 2.0);
        line.map_or_else(|| stroke.clone(), |line| line.unbent(stroke))
    });
    let mut tone = PhotoTone::fit(photo, &texture, &natural);
    tone.spacing = guidance.spacing.unwrap_or(tone.spacing.max(guidance::CLOSEST));
    tone.lightness = guidance.lightness.or(tone.lightness).or(reference.is_paper.then_some(0.0));
    tone.gradient = guidance.gradient.unwrap_or(tone.gradient);
    // A region is no finer than its cells, which on a vast canvas must not take millions of marks.
    texture.spacing = tone.spacing.max(photo.cell / 8.0);
    let shadows = tone.lightness.is_none().then(|| tone.of_all_layers());
    let tones = tone.layers(&texture);
    let (spacing, lightness, gradient) = (tones[0].spacing, tones[0].slope(), tones[0].gradient);
    let layer = |(tone, turn)| Field { tone: Some(Arc::new(tone)), ..field.adjusted(1.0, turn) };
    let fields: Vec<_> = tones.into_iter().zip([0.0, Field::crossing(0)]).map(layer).collect();

    let is_kin = |mark: &Mark| {
        let lies_so = |field: &Field| {
            texture.looks_like(mark, (field.bend_at(mark.shape.centre(), &texture), 1.0))
        };
        texture.ids().any(|id| id == mark.id) || lies_so(&natural) || lies_so(&field)
    };
    let (region, guesses) = region::find(marks, spacing, is_kin, inputs)?;
    let settings =
        fields.iter().map(|field| Setting { texture: &texture, field, scene, looseness: 0.0 });
    let most = guidance.most.unwrap_or(usize::MAX).min(MOST_LAID) / texture.motifs[0].strokes.len();
    let near = within_limit(region.clone(), most, &settings.collect::<Vec<_>>(), guidance)?;

    let exemplar = marks.iter().map(|mark| mark.stroke.clone()).collect();
    // Only a scatter can put each colour of the artist's on its own ground.
    let color = |motif: &Motif| motif.strokes[0].color;
    let is_one_color = texture.motifs.iter().all(|motif| color(motif) == color(&texture.motifs[0]));
    let (texture, fields) = match shadows.zip(texture.in_lanes()).filter(|_| is_one_color) {
        Some((shadows, hatches)) => {
            (hatches, vec![Field { shadows: Some(Arc::new(shadows)), ground: None, ..field }])
        }
        None => (texture, fields),
    };
    let recipe = Recipe::new(Arc::new(texture), fields[0].clone(), scene);
    let fill = Fill { exemplar, spacing, lightness, gradient, follows_flow, guesses, region };
    Ok((recipe.with(Step::Found(near, fields, most)), fill))
}

/// The part of a region that takes at `most` so many more motifs. A batch fill is whole or refused.
fn within_limit(
    mut region: Region,
    most: usize,
    layers: &[Setting<'_>],
    guidance: &Guidance,
) -> Result<Region> {
    let kin = layers[0].kin(region.bounds(), 0.0).into_iter();
    let drawn = kin.filter(|&place| region.contains(place)).count();
    let room: f64 = layers.iter().map(|layer| room_in(&region, layer)).sum();
    let wanted = (room as usize).saturating_sub(drawn);
    if wanted > most && guidance.exemplar.is_some() {
        return Err(Error::TooLarge(format!(
            "the fill would take about {wanted} strokes, and the limit is {most}"
        )));
    }
    keep_near(&mut region, (most + drawn) as f64, layers);
    Ok(region)
}
