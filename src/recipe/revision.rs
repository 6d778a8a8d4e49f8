//! A recipe that is opened again after its strokes were accepted.
//!
//! Its ghosts are laid on the canvas as it would be without those strokes, and without what has been
//! drawn over them. They keep out of the places where the artist has since erased them.

use std::collections::HashSet;

use kurbo::{Point, Vec2};

use super::Laid;
use super::file::{Rims, StoredRecipe, VERSION};
use crate::area;
use crate::error::{Error, Result};
use crate::history::Mark;
use crate::raster::Region;
use crate::scene::{Scene, Selection};
use crate::stored;
use crate::stroke::{Origin, StoredStroke, Stroke, polyline};

/// A gap among the strokes is bare on purpose if it is this many spacings wide.
const BARE: f64 = 2.0;
/// If less than this share of the outline has its strokes, they were moved and not erased.
const LEAST_LEFT: f64 = 0.2;

pub(crate) struct Revision {
    /// As it was given, and how far its layer has moved since.
    file: Vec<u8>,
    shift: Vec2,
    /// The ids of the old marks, and of those together with the later ones on top of them.
    own: Vec<usize>,
    hidden: Vec<usize>,
    /// When those of the later ones began that the artist drew.
    drawn_over: Vec<f64>,
    part: Option<Region>,
    walls: Vec<Vec<Point>>,
}

impl Revision {
    /// With the recipe, whose ghosts are the old strokes. More than the `most` are refused later.
    pub(crate) fn open(
        file: &[u8],
        shift: Vec2,
        most: usize,
        scene: &Scene<'_>,
    ) -> Result<(Self, Laid)> {
        let stored: StoredRecipe<StoredStroke> = stored::read(file, "a recipe", VERSION)?;
        let corners = stored.outline.polygon(shift)?;
        if corners.is_empty() {
            return Err(Error::Invalid("not a recipe: it has no outline".into()));
        }
        let outline = Region::of_polygon(
            &corners,
            polyline::bounds(corners.iter().copied()).inflate(1.0, 1.0),
            4.0,
        );
        let mut marks: Vec<_> = scene.history.within(outline.bounds()).collect();
        marks.sort_by_key(|mark| mark.id);
        let is_own = |mark: &&Mark| matches!(mark.stroke.origin, Origin::Suggested { recipe, .. } if recipe == stored.id);
        let (own, mut over): (Vec<&Mark>, Vec<_>) = marks.into_iter().partition(is_own);
        over.retain(|mark| {
            let is_later = own.first().is_some_and(|first| mark.id > first.id)
                || (!mark.is_accepted() && stored.drawn_over.contains(&mark.stroke.began));
            is_later && mark.shape.points.iter().any(|&point| outline.contains(point))
        });
        let mut hidden: Vec<_> = own.iter().chain(&over).map(|mark| mark.id).collect();
        hidden.sort_unstable();
        let part = stored.part.as_ref().map(|part| part.polygon(shift)).transpose()?;
        let mut revision = Self {
            file: file.to_vec(),
            shift,
            own: own.iter().map(|mark| mark.id).collect(),
            hidden,
            drawn_over: over
                .iter()
                .filter(|it| !it.is_accepted())
                .map(|it| it.stroke.began)
                .collect(),
            part: part.map(|corners| Region::of_polygon(&corners, scene.canvas, 1.0)),
            walls: stored.walls.read(shift)?,
        };
        let (old, form): (Vec<_>, _) =
            (own.iter().map(|mark| mark.stroke.clone()).collect(), stored.shown);
        let recipe = revision.in_scene(scene, |it| stored.read(shift, &old, it))?;
        let spacing = recipe.spacing();
        let erased = bare(outline.clone(), &old, spacing, scene);
        if erased.area() < (1.0 - LEAST_LEFT) * outline.area() {
            revision.part = less(revision.part, &erased, scene);
        }
        let laid = revision.in_scene(scene, |scene| {
            if old.is_empty() {
                Laid::new(recipe, most, scene)
            } else {
                Ok(Laid::as_before(recipe, &old, form, most, scene))
            }
        })?;
        Ok((revision, laid))
    }

    /// Does some `work` on the canvas as the ghosts are to see it. The selection is no outline there,
    /// since that would change the shapes around it.
    pub(crate) fn in_scene<T>(&self, scene: &Scene<'_>, work: impl FnOnce(&Scene<'_>) -> T) -> T {
        let selection = self.selected_part(scene).map(|region| Selection::new(&self.walls, region));
        let history = scene.history.without(&self.hidden);
        work(&Scene { history, selection: selection.as_ref(), ..*scene })
    }

    fn selected_part(&self, scene: &Scene<'_>) -> Option<Region> {
        let selected = scene.selection.map(|selection| &selection.region);
        let Some(mut part) = self.part.clone() else { return selected.cloned() };
        selected.inspect(|selected| part.retain(|point| selected.contains(point)));
        Some(part)
    }

    /// The ids of the old marks that an accept replaces.
    pub(crate) fn replaced(&self, scene: &Scene<'_>) -> Vec<usize> {
        let is_selected = |id: &usize| {
            let middle = || scene.history.mark(*id).stroke.sample_at(0.5).point();
            *id < scene.history.end()
                && scene.selection.is_none_or(|it| it.region.contains(middle()))
        };
        self.own.iter().copied().filter(is_selected).collect()
    }

    /// The file of some ghosts' recipe, once these of their strokes are `accepted`.
    pub(crate) fn file_of(
        laid: &Laid,
        revision: Option<&Self>,
        accepted: &[Stroke],
        scene: &Scene<'_>,
    ) -> Result<String> {
        let write = |scene: &Scene<'_>, walls: &[Vec<Point>], drawn_over: &[f64]| {
            let spacing = laid.recipe.spacing();
            let outline =
                Rims::of(&area::under(accepted.iter(), scene.canvas, spacing).boundaries(0));
            let mut stored = StoredRecipe::of(&laid.recipe, outline, laid.reading.shown, scene)?;
            let mut part = scene.selection.map(|selection| selection.region.clone());
            let origins: HashSet<_> = accepted.iter().map(|stroke| stroke.origin).collect();
            let left: Vec<_> = laid.strokes().filter(|it| !origins.contains(&it.origin)).collect();
            if !(left.is_empty() || laid.recipe.is_as_guessed()) {
                let unwanted = area::under(left.into_iter(), scene.canvas, spacing);
                part = less(part, &bare(unwanted, accepted, spacing, scene), scene);
            }
            stored.part = part.map(|part| Rims::of(&part.boundaries(0)));
            (stored.walls, stored.drawn_over) = (Rims::of(walls), drawn_over.to_vec());
            Ok(stored::write(&stored, VERSION))
        };
        match revision {
            Some(own) => own.in_scene(scene, |scene| write(scene, &own.walls, &own.drawn_over)),
            None => write(
                scene,
                &scene.selection.map(|it| it.region.boundaries(0)).unwrap_or_default(),
                &[],
            ),
        }
    }

    /// The old file for what lies outside the selection, unless that is nothing. It is not moved.
    pub(crate) fn file_of_rest(&self, scene: &Scene<'_>) -> Result<Option<String>> {
        let Some(selection) = scene.selection else { return Ok(None) };
        let mut stored: StoredRecipe<serde_json::Value> =
            stored::read(&self.file, "a recipe", VERSION)?;
        let unselected = |mut region: Region| {
            region.retain(|point| !selection.region.contains(point));
            region.transformed(kurbo::Affine::translate(-self.shift)).boundaries(0)
        };
        let outline =
            unselected(Region::of_polygon(&stored.outline.polygon(self.shift)?, scene.canvas, 1.0));
        let part = self.part.clone().unwrap_or_else(|| Region::whole(scene.canvas, 1.0));
        (stored.outline, stored.part) = (Rims::of(&outline), Some(Rims::of(&unselected(part))));
        let has_rest = !outline.is_empty()
            && (self.own.is_empty() || self.replaced(scene).len() < self.own.len());
        Ok(has_rest.then(|| stored::write(&stored, VERSION)))
    }
}

/// The wide parts of a region that some strokes, a `spacing` apart, leave bare.
fn bare(mut region: Region, strokes: &[Stroke], spacing: f64, scene: &Scene<'_>) -> Region {
    let shaded = area::under(strokes.iter(), scene.canvas, spacing);
    region.retain(|point| !shaded.contains(point));
    region.widen(-BARE * spacing / 2.0);
    region.widen(BARE * spacing / 2.0);
    region
}

/// A part of the canvas, or with `None` all of it, without a `hole`.
fn less(part: Option<Region>, hole: &Region, scene: &Scene<'_>) -> Option<Region> {
    if hole.area() == 0.0 {
        return part;
    }
    let mut part = part.unwrap_or_else(|| Region::whole(scene.canvas, hole.cell()));
    part.retain(|point| !hole.contains(point));
    Some(part)
}
