//! A recipe with its ghosts. Only what the recipe has gained is laid, unless all of it has changed.

use std::collections::HashSet;
use std::sync::Arc;

use kurbo::{Point, Rect};

use super::shaded::Areas;
use super::{Adjustment, Amendment, Layered, Recipe, Step};
use crate::area::{Gesture, Target};
use crate::error::{Error, Result};
use crate::field::{Direction, Field, Form, Wish};
use crate::history::Mark;
use crate::lay::{Ghost, Hider, Layout, Reading, Setting, Trimmer, is_joined, strokes_of};
use crate::scene::Scene;
use crate::stroke::{Origin, Stroke};
use crate::texture::Overlap;

pub(crate) struct Laid {
    pub(crate) recipe: Recipe,
    /// With their hidden lines too.
    ghosts: Layered,
    /// If some hide others: what shows of them, and what cut that.
    shown: Option<(Vec<Ghost>, Hider)>,
    /// How many of the first strokes the last amendment left as they were.
    pub(crate) unchanged: usize,
    /// With more strokes than this, an amendment is refused.
    most: usize,
    /// `None` once it may hold more or less than the ghosts.
    layout: Option<Layout>,
    /// If its tone has a source.
    areas: Areas,
    /// Of the last area.
    pub(crate) reading: Reading,
    /// Where the history ended when it was last looked at.
    seen: usize,
}

impl Laid {
    pub(crate) fn new(recipe: Recipe, most: usize, scene: &Scene<'_>) -> Result<Self> {
        let mut laid = Self::unlaid(recipe.clone(), most, scene);
        laid.lay_all(recipe, true, scene)?;
        laid.hide(0, scene);
        Ok(laid)
    }

    /// With the `strokes` that it gave before, on a `form`. Its first amendment lays it anew.
    pub(super) fn as_before(
        recipe: Recipe,
        strokes: &[Stroke],
        form: Form,
        most: usize,
        scene: &Scene<'_>,
    ) -> Self {
        let ghosts = recipe.with_setting(&recipe.steps[0], scene, |setting| {
            Layout::new(recipe.id).take(Ghost::each_of(strokes, 1), setting)
        });
        let mut laid = Self::unlaid(recipe, most, scene);
        laid.ghosts = ghosts.into_iter().map(|ghost| (0, ghost)).collect();
        laid.reading.set(form);
        laid
    }

    fn unlaid(recipe: Recipe, most: usize, scene: &Scene<'_>) -> Self {
        let (ghosts, shown, unchanged, layout, areas, reading) = Default::default();
        Self {
            recipe,
            ghosts,
            shown,
            unchanged,
            most,
            layout,
            areas,
            reading,
            seen: scene.history.end(),
        }
    }

    pub(crate) fn strokes(&self) -> impl Iterator<Item = &Stroke> {
        let whole = self.ghosts.iter().filter(|_| self.shown.is_none()).map(|(_, ghost)| ghost);
        whole.chain(self.shown.iter().flat_map(|it| &it.0)).flat_map(|ghost| &ghost.strokes)
    }

    /// The closed paths around the shape that the last gesture tapped.
    pub(crate) fn outline(&self) -> &[Vec<Point>] {
        self.recipe.tap().and(self.layout.as_ref()).map_or(&[], |layout| &layout.outline)
    }

    /// The box around the last area, if the tone has a source.
    pub(crate) fn shaded(&self) -> Option<Rect> {
        let of_ghosts = || self.strokes().map(Stroke::bounds).reduce(|all, own| all.union(own));
        let unlaid = || self.layout.is_none().then(of_ghosts).flatten();
        self.recipe.shade().and_then(|_| self.areas.last_bounds().or_else(unlaid))
    }

    pub(crate) fn into_strokes(self) -> Vec<Stroke> {
        strokes_of(
            self.shown.map_or_else(|| self.ghosts.into_iter().map(|it| it.1).collect(), |it| it.0),
        )
    }

    /// One that is refused changes nothing, but that it ends an unfinished path. If that was on its
    /// way to being this lasso, it is taken back.
    pub(crate) fn amend(&mut self, amendment: &Amendment, scene: &Scene<'_>) -> Result<()> {
        let (count, was_sweeping) = (self.ghosts.len(), self.recipe.sweep().is_some());
        let result = self.try_amend(amendment, scene);
        if result.is_err() {
            self.areas = Areas::default();
        }
        if let (Err(_), Amendment::Cover(target), Some(_)) =
            (&result, amendment, self.recipe.sweep())
        {
            self.layout = None;
            match target.gesture {
                Gesture::Path(_) => self.recipe.lift(),
                _ => self.try_amend(&Amendment::Undo, scene)?,
            }
        }
        if result.is_ok() || was_sweeping {
            self.hide(count, scene);
        }
        result
    }

    /// Cuts the hidden lines of the ghosts, of which there were some `count`. While a sweep goes on, its new
    /// ones go behind those that it has shown.
    fn hide(&mut self, count: usize, scene: &Scene<'_>) {
        let is_growing = self.recipe.sweep().is_some() && self.unchanged > 0;
        let known = self.shown.take().filter(|_| is_growing);
        if self.recipe.overlap() != Some(Overlap::Hide) {
            return;
        }
        let count = if known.is_some() { count } else { 0 };
        self.unchanged *= usize::from(known.is_some());
        let (mut shown, mut hider) = known.unwrap_or_default();
        let new = self.ghosts[count..].iter().map(|(_, ghost)| ghost.clone()).collect();
        shown.extend(hider.cut(new, &self.recipe.texture_of(self.recipe.layer()), scene.history));
        self.shown = Some((shown, hider));
    }

    fn try_amend(&mut self, amendment: &Amendment, scene: &Scene<'_>) -> Result<()> {
        let (recipe, is_sweeping) = (
            self.recipe.amended(amendment, self.reading.shown != Form::Flat, scene)?,
            self.recipe.sweep().is_some(),
        );
        self.areas.truncate(self.steps_kept(amendment, &recipe));
        let gained = match amendment {
            Amendment::Undo | Amendment::Refresh | Amendment::Rebase(_) => {
                return self.lay_all(recipe, false, scene);
            }
            _ if recipe.shade().is_some() => return self.lay_all(recipe, true, scene),
            Amendment::Cover(piece @ Target { gesture: Gesture::Path(_), .. })
                if self.recipe.sweep().is_none_or(|it| it.keeps_angle == piece.keeps_angle)
                    && (piece.is_unfinished || !is_joined(&recipe.texture)) =>
            {
                vec![(recipe.layer(), Arc::new(Step::Cover(piece.clone(), recipe.form)))]
            }
            Amendment::Cover(_)
            | Amendment::Cross
            | Amendment::Drop(_)
            | Amendment::Restyle(..)
                if !is_sweeping =>
            {
                recipe.steps[self.recipe.steps.len()..].to_vec()
            }
            _ => return self.lay_all(recipe, true, scene),
        };
        if let Amendment::Drop(_) | Amendment::Restyle(..) = amendment {
            let spare = &mut Layout::default();
            recipe.lay(
                &gained[0],
                self.layout.as_mut().unwrap_or(spare),
                &mut self.ghosts,
                scene,
            )?;
            (self.recipe, self.unchanged) = (recipe, 0);
            return Ok(());
        }
        // It is put back only if all goes well.
        let Some(mut layout) = self.layout.take() else {
            return self.lay_all(recipe, true, scene);
        };
        let mut new = Vec::new();
        gained.iter().try_for_each(|step| recipe.lay(step, &mut layout, &mut new, scene))?;
        self.check_count(self.unchanged, &new)?;
        self.ghosts.append(&mut new);
        (self.reading, self.recipe, self.layout) = (layout.reading.clone(), recipe, Some(layout));
        Ok(())
    }

    /// How many of the first steps have the same areas after an amendment, which gives a `new` recipe.
    fn steps_kept(&self, amendment: &Amendment, new: &Recipe) -> usize {
        let (old, count) = (&self.recipe, self.recipe.steps.len().min(new.steps.len()));
        match amendment {
            // A lasso takes the place of its own path.
            Amendment::Cover(target) if !matches!(target.gesture, Gesture::Path(_)) => {
                new.steps.len() - 1
            }
            Amendment::Undo
                if old.steps[count..]
                    .iter()
                    .any(|it| matches!(*it.1, Step::Comb(..) | Step::Plane(_))) =>
            {
                0
            }
            Amendment::Cover(_)
            | Amendment::Drop(_)
            | Amendment::Restyle(..)
            | Amendment::Cross
            | Amendment::Shade(_)
            | Amendment::Undo => count,
            Amendment::Adjust(own)
                if old.adjustments[old.layer()]
                    == (Adjustment { density: old.adjustments[old.layer()].density, ..*own }) =>
            {
                count
            }
            _ => 0,
        }
    }

    /// A step may no longer give anything, as when its outline has been erased. That is an error only
    /// if it `is_strict`, and the step is new or nothing is left.
    fn lay_all(&mut self, recipe: Recipe, is_strict: bool, scene: &Scene<'_>) -> Result<()> {
        let (mut layout, mut ghosts, mut failure) = (Layout::new(recipe.id), Vec::new(), None);
        let (steps, shade) = (recipe.painted..recipe.steps.len(), recipe.shade());
        let mut excuse = |step: usize, result: Result<()>| {
            let is_new =
                !self.recipe.steps.iter().any(|old| Arc::ptr_eq(&old.1, &recipe.steps[step].1));
            match result {
                Err(error @ Error::Invalid(_)) if !(is_strict && is_new) => failure = Some(error),
                other => other?,
            }
            Ok(())
        };
        for step in steps.clone().filter(|_| shade.is_some()) {
            excuse(step, recipe.find_area(step, &mut self.areas, &mut layout, scene))?;
        }
        for step in steps {
            let laid = match &shade {
                Some(shade) => recipe.lay_shaded(
                    (step, shade),
                    &mut self.areas,
                    &mut layout,
                    &mut ghosts,
                    scene,
                ),
                None => recipe.lay(&recipe.steps[step], &mut layout, &mut ghosts, scene),
            };
            excuse(step, laid)?;
            self.check_count(0, &ghosts)?;
        }
        if let Some(failure) = failure.filter(|_| is_strict && ghosts.is_empty()) {
            return Err(failure);
        }
        if recipe.painted < recipe.steps.len() || recipe.steps.is_empty() {
            self.reading = layout.reading.clone();
        }
        (self.recipe, self.ghosts, self.layout, self.unchanged) = (recipe, ghosts, Some(layout), 0);
        Ok(())
    }

    fn check_count(&self, before: usize, new: &Layered) -> Result<()> {
        let (count, most) =
            (before + new.iter().map(|it| it.1.strokes.len()).sum::<usize>(), self.most);
        if count <= most {
            return Ok(());
        }
        Err(Error::TooLarge(format!("that makes {count} strokes, and the limit is {most}")))
    }

    /// Ghosts that have been accepted are ghosts no more, until that is undone. Call it before each
    /// amendment.
    pub(crate) fn follow_history(&mut self, scene: &Scene<'_>) {
        let (end, seen) = (scene.history.end(), self.seen);
        let new = scene.history.marks().rev().take_while(|mark| mark.id >= seen);
        let painted: HashSet<_> = new.filter_map(|mark| self.recipe.motif_in(mark)).collect();
        if !painted.is_empty() {
            let is_left = |ghost: &Ghost| !painted.contains(&(ghost.id as u32));
            self.ghosts.retain(|(_, ghost)| is_left(ghost));
            self.shown.iter_mut().for_each(|(shown, _)| shown.retain(is_left));
            if self.strokes().next().is_none() {
                self.ghosts.clear();
                self.recipe.lift();
                self.recipe.painted = self.recipe.steps.len();
            }
        } else if end < seen {
            (self.recipe.painted, self.layout) = (0, None);
        }
        if end != seen {
            self.areas = Areas::default();
        }
        (self.seen, self.unchanged) = (end, self.strokes().count());
    }
}

impl Recipe {
    /// Does some `work` with all that a step is laid with.
    pub(super) fn with_setting<T>(
        &self,
        &(layer, ref step): &(usize, Arc<Step>),
        scene: &Scene<'_>,
        work: impl FnOnce(&Setting<'_>) -> T,
    ) -> T {
        let form = match **step {
            Step::Cover(_, form) => form,
            Step::Guessed(_, own) => self.form.or(self.plane().is_none().then_some(own)),
            _ => self.form,
        };
        let setting = Setting {
            texture: &self.texture_of(layer),
            field: &self.field_of(layer, form, &self.field),
            scene: &Scene { seed: scene.seed.wrapping_add(self.seed), ..*scene },
            looseness: self.adjustments[layer].looseness,
        };
        work(&setting)
    }

    /// Does one of its steps to the `ghosts` so far.
    pub(super) fn lay(
        &self,
        step: &(usize, Arc<Step>),
        layout: &mut Layout,
        ghosts: &mut Layered,
        scene: &Scene<'_>,
    ) -> Result<()> {
        self.with_setting(step, scene, |setting| self.lay_in(step, layout, ghosts, setting))
    }

    fn lay_in(
        &self,
        &(layer, ref step): &(usize, Arc<Step>),
        layout: &mut Layout,
        ghosts: &mut Layered,
        setting: &Setting<'_>,
    ) -> Result<()> {
        let new = match &**step {
            &Step::Guessed(ref own, form) => {
                self.lay_guessed((own, form), layer, layout, setting)?
            }
            Step::Found(region, fields, most) => {
                let fields: Vec<_> = fields
                    .iter()
                    .map(|own| self.field_of(layer, setting.field.wish.form, own))
                    .collect();
                layout.complete(region, &fields, *most, setting)?
            }
            Step::Cover(target, _) => layout.cover(target, setting)?,
            Step::Drop(marking, lowest) => {
                let trimmer = Trimmer::new(marking, setting);
                for (own, ghost) in std::mem::take(ghosts) {
                    let left =
                        if own < *lowest { vec![ghost] } else { layout.trim(ghost, &trimmer) };
                    ghosts.extend(left.into_iter().map(|ghost| (own, ghost)));
                }
                Vec::new()
            }
            &Step::Restyle(ref marking, size, color) => {
                let strokes = ghosts.iter_mut().flat_map(|(_, ghost)| &mut ghost.strokes);
                for stroke in strokes.filter(|stroke| marking.covers(stroke)) {
                    (stroke.size, stroke.color) =
                        (size.unwrap_or(stroke.size), color.unwrap_or(stroke.color));
                }
                Vec::new()
            }
            Step::Comb(..) | Step::Plane(_) => Vec::new(),
        };
        ghosts.extend(new.into_iter().map(|ghost| (layer, ghost)));
        Ok(())
    }

    fn lay_guessed(
        &self,
        (own, form): (&[Ghost], Form),
        layer: usize,
        layout: &mut Layout,
        setting: &Setting<'_>,
    ) -> Result<Vec<Ghost>> {
        let history = setting.scene.history;
        let accepted = history.marks().rev().take_while(|mark| mark.is_accepted());
        let is_plain = self.adjustments[layer] == Adjustment::NONE
            && (self.seed, self.scale, self.overlap) == (0, 1.0, None)
            && setting.field.wish.form == Some(form);
        if layer == 0 && (own.is_empty() || (is_plain && !setting.field.varies())) {
            let painted: HashSet<_> = accepted.filter_map(|mark| self.motif_in(mark)).collect();
            let left = own.iter().filter(|ghost| !painted.contains(&(ghost.id as u32)));
            layout.reading.set(form);
            return Ok(layout.take(left.cloned().collect(), setting));
        }
        // They go on from the artist's own strokes, and so a crossing layer goes over those too.
        let members =
            self.texture.ids().filter(|&id| id < history.end()).map(|id| history.mark(id));
        let mut marks: Vec<_> = members.chain(accepted).filter(|_| layer > 0).collect();
        marks.retain(|mark| self.motif_in(mark).is_none());
        marks.sort_by_key(|mark| mark.id);
        marks.dedup_by_key(|mark| mark.id);
        let strokes: Vec<_> = marks.iter().map(|mark| mark.stroke.clone()).collect();
        let mut all = Ghost::each_of(&strokes, self.texture.motifs[0].strokes.len());
        all.extend_from_slice(own);
        if all.is_empty() {
            return Err(Error::Invalid(
                "there is nothing to cross: draw or spread some hatches first".into(),
            ));
        }
        layout.redo(&all, [self.scale, self.adjustments[layer].length], setting)
    }

    /// A field as one layer has it: combed, also by the layers below, and adjusted.
    fn field_of(&self, layer: usize, form: Option<Form>, own: &Field) -> Field {
        let Adjustment { density, turn, .. } = self.adjustments[layer];
        let mut field =
            Field { wish: Wish { form, plane: self.plane() }, ..own.adjusted(density, turn) };
        let combs = self.steps.iter().filter_map(|(own, step)| match &**step {
            Step::Comb(comb, ..) if *own <= layer => Some((*own, comb)),
            _ => None,
        });
        // The last comb of a layer stands for all of them, but on a photo.
        let combs: Vec<_> = combs.collect();
        let runs = combs.chunk_by(|one, next| one.0 == next.0 && !own.follows_photo());
        field.directions.extend(runs.map(|run| run[run.len() - 1].1.clone() as Arc<dyn Direction>));
        field
    }

    /// The number of a mark's motif, if it was one of these ghosts.
    fn motif_in(&self, mark: &Mark) -> Option<u32> {
        match mark.stroke.origin {
            Origin::Suggested { recipe, motif } if recipe == self.id => Some(motif),
            _ => None,
        }
    }
}
