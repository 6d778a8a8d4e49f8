//! The ghosts that a painting program has on show, wherever they came from.
//!
//! The methods only begin a [`Recipe`]. After that, every control works on that alone.

use std::sync::Arc;

use kurbo::{Point, Vec2};

use crate::area::Target;
use crate::engine::{Engine, Options};
use crate::error::{Error, Result};
use crate::field::{Field, Form};
use crate::guided::{Edit, Fill, Guidance, Reference};
use crate::lay::Reading;
use crate::predict::{self, MOST_SHOWN};
use crate::recipe::{Amendment, Laid, Recipe, Revision};
use crate::scene::Scene;
use crate::stroke::{Marking, Stroke};
use crate::task::Task;
use crate::texture::Texture;

/// The most strokes that the artist may ask for at once.
const MOST_ASKED: usize = 100_000;

pub(crate) struct Ghosts {
    options: Options,
    /// `None` until there is a texture.
    pub(crate) laid: Option<Laid>,
    readings: Readings,
    /// The outline of the likeliest shape around the last tap.
    first_shape: Vec<Vec<Point>>,
    /// If they are to take the place of accepted strokes.
    revision: Option<Revision>,
}

pub(crate) enum Change {
    /// To what [`Engine::suggest`] gives, or with a photo [`Engine::suggest_guided`]. If there are
    /// ghosts already, what the artist has done to those holds for these.
    Guess(Option<(Arc<Reference>, Guidance)>),
    /// To the next guess or form, or the next shape around the last tap. If there is no other, it is to
    /// other strokes in the same place.
    Another,
    Amend(Amendment),
}

/// The other things that the artist may have meant.
enum Readings {
    None,
    /// Once they have been asked for, all the guesses; and the number of the one on show.
    Guesses(Vec<Recipe>, usize),
    /// The regions of a photo, and what the fill on show rests on.
    Regions(Arc<Reference>, Guidance, Box<Fill>),
}

impl Ghosts {
    /// None yet.
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            options: *options,
            laid: None,
            readings: Readings::Guesses(Vec::new(), 0),
            first_shape: Vec::new(),
            revision: None,
        }
    }

    pub(crate) fn change(&mut self, engine: &Engine, change: Change, task: &Task) -> Result<()> {
        if let Some(laid) = &mut self.laid {
            laid.follow_history(&engine.scene(&self.options)?);
        }
        match change {
            Change::Guess(photo) => self.guess(engine, photo, task),
            Change::Another => self.another(engine, task),
            Change::Amend(amendment) => self.amend(engine, &amendment, task),
        }
    }

    fn guess(
        &mut self,
        engine: &Engine,
        photo: Option<(Arc<Reference>, Guidance)>,
        task: &Task,
    ) -> Result<()> {
        let (recipe, readings) = match photo {
            Some((reference, mut guidance)) => {
                guidance.most = Some(guidance.most.unwrap_or(MOST_SHOWN).min(MOST_SHOWN));
                let (recipe, fill) =
                    engine.guided_recipe(&reference, &guidance, &self.options, task)?;
                (recipe, fill.map(|fill| Readings::Regions(reference, guidance, fill.into())))
            }
            None => (engine.predict(&self.options)?.recipe(&engine.scene(&self.options)?), None),
        };
        self.show(engine, recipe, task)?;
        self.readings = readings.unwrap_or(Readings::Guesses(Vec::new(), 0));
        Ok(())
    }

    /// What [`Engine::clone_strokes`] gives.
    pub(crate) fn cloned(
        engine: &Engine,
        [source, target]: [&Marking; 2],
        options: &Options,
    ) -> Result<Self> {
        let scene = engine.scene(options)?;
        let laid = Laid::new(predict::clone(&scene, source, target)?, MOST_ASKED, &scene)?;
        Ok(Self { laid: Some(laid), readings: Readings::None, ..Self::new(options) })
    }

    /// Those of a recipe's file, on a layer that has since moved by a `shift`.
    pub(crate) fn reopened(
        engine: &Engine,
        file: &[u8],
        shift: Vec2,
        options: &Options,
    ) -> Result<Self> {
        let (revision, laid) = Revision::open(file, shift, MOST_ASKED, &engine.scene(options)?)?;
        let (laid, revision) = (Some(laid), Some(revision));
        Ok(Self { laid, revision, readings: Readings::None, ..Self::new(options) })
    }

    /// The file of their recipe, once these of their strokes are `accepted`.
    pub(crate) fn to_json(&self, engine: &Engine, accepted: &[Stroke]) -> Result<String> {
        let laid = self.laid.as_ref().filter(|laid| laid.recipe.has_area() && !accepted.is_empty());
        let laid = laid.ok_or_else(|| Error::Invalid("no ghost has been accepted".into()))?;
        Revision::file_of(laid, self.revision.as_ref(), accepted, &engine.scene(&self.options)?)
    }

    /// The file of the old recipe for what stays of it, outside the selection. `None` if nothing does.
    pub(crate) fn rest_to_json(&self, engine: &Engine) -> Result<Option<String>> {
        let scene = engine.scene(&self.options)?;
        self.revision.as_ref().map_or(Ok(None), |revision| revision.file_of_rest(&scene))
    }

    /// Records accepted `strokes` as one step, in place of any that they revise.
    pub(crate) fn record(&self, engine: &mut Engine, strokes: Vec<Stroke>) -> Result<()> {
        let scene = engine.scene(&self.options)?;
        let old = self.revision.as_ref().map(|revision| revision.replaced(&scene));
        engine.replace(old.unwrap_or_default(), strokes)
    }

    /// With no texture yet, it takes the one that is being drawn.
    fn amend(&mut self, engine: &Engine, amendment: &Amendment, task: &Task) -> Result<()> {
        let scene = Scene { task, ..engine.scene(&self.options)? };
        if let Some(laid) = &mut self.laid {
            return match &self.revision {
                Some(revision) => revision.in_scene(&scene, |it| laid.amend(amendment, it)),
                None => laid.amend(amendment, &scene),
            };
        }
        let texture = match amendment {
            Amendment::Undo | Amendment::Refresh => return Ok(()),
            Amendment::Texture(texture, _) => texture.clone(),
            _ => Arc::new(predict::anchored(Texture::current(&scene)?, &scene)),
        };
        let mut laid =
            Laid::new(Recipe::new(texture, Field::default(), &scene), MOST_ASKED, &scene)?;
        laid.amend(amendment, &scene)?;
        self.laid = Some(laid);
        Ok(())
    }

    fn another(&mut self, engine: &Engine, task: &Task) -> Result<()> {
        let is_steered = self.laid.as_ref().is_some_and(|laid| laid.recipe.is_steered());
        let is_blank = self.laid.as_ref().is_none_or(|laid| !laid.recipe.has_area());
        if self.laid.as_ref().is_some_and(|laid| laid.recipe.is_along()) {
            return self.amend(engine, &Amendment::NextShape, task);
        } else if self.tap().is_some() {
            return self.another_for_tap(engine, task);
        }
        match &self.readings {
            Readings::Regions(reference, guidance, fill) if !is_steered && fill.guesses > 1 => {
                let mut next = guidance.clone();
                next.edits.retain(|edit| matches!(edit, Edit::Comb(_)));
                next.edits.push(Edit::Guess(self.reading()[0] + 1));
                self.guess(engine, Some((reference.clone(), next)), task)
            }
            Readings::Guesses(known, shown) if !is_steered => {
                let all = if known.is_empty() {
                    engine.guessed_recipes(&self.options)?
                } else {
                    known.clone()
                };
                let next = if is_blank { 0 } else { (shown + 1) % all.len().max(1) };
                match all.get(next) {
                    Some(recipe) if is_blank || all.len() > 1 => {
                        self.show(engine, Some(recipe.clone()), task)?;
                    }
                    None if is_blank => {
                        let advice = "draw three or more similar strokes side by side, or a zigzag";
                        return Err(Error::Invalid(format!("nothing to guess from: {advice}")));
                    }
                    _ => self.amend(engine, &Amendment::Reseed, task)?,
                }
                self.readings = Readings::Guesses(all, next);
                Ok(())
            }
            _ => self.next_form(engine, task),
        }
    }

    /// First comes flat paper, in place of a form that was inferred. Then come the other shapes, and last
    /// the forms that nothing speaks for.
    fn another_for_tap(&mut self, engine: &Engine, task: &Task) -> Result<()> {
        let outline =
            |it: &Self| it.laid.as_ref().map(|laid| laid.outline().to_vec()).unwrap_or_default();
        if self.tap().is_some_and(|tap| tap.shape == 0) {
            self.first_shape = outline(self);
        }
        if outline(self) == self.first_shape && self.form().shown != Form::Flat {
            return self.next_form(engine, task);
        }
        self.amend(engine, &Amendment::NextShape, task)?;
        if outline(self) == self.first_shape {
            self.form_after(Form::Flat, engine, task)
        } else {
            Ok(())
        }
    }

    fn next_form(&mut self, engine: &Engine, task: &Task) -> Result<()> {
        self.form_after(self.form().shown, engine, task)
    }

    /// After the last comes the likeliest again, with other strokes.
    fn form_after(&mut self, form: Form, engine: &Engine, task: &Task) -> Result<()> {
        let next = self.form().forms.into_iter().skip_while(|&own| own != form).nth(1);
        self.amend(engine, &next.map_or(Amendment::Reseed, Amendment::Form), task)
    }

    fn form(&self) -> Reading {
        self.laid.as_ref().map(|laid| laid.reading.clone()).unwrap_or_default()
    }

    fn tap(&self) -> Option<&Target> {
        self.laid.as_ref()?.recipe.tap()
    }

    /// The number of the reading on show, from 0, and how many are known.
    pub(crate) fn reading(&self) -> [usize; 2] {
        if let Some(tap) = self.tap() {
            return [tap.shape, 0];
        }
        match &self.readings {
            Readings::None => [0, 0],
            Readings::Guesses(all, shown) => [*shown, all.len()],
            Readings::Regions(_, guidance, fill) => {
                [guidance.guess().unwrap_or(0) % fill.guesses.max(1), fill.guesses]
            }
        }
    }

    /// What they rest on, if they fill a region of a photo.
    pub(crate) fn fill(&self) -> Option<&Fill> {
        match &self.readings {
            Readings::Regions(.., fill) => Some(fill),
            _ => None,
        }
    }

    fn show(&mut self, engine: &Engine, recipe: Option<Recipe>, task: &Task) -> Result<()> {
        let scene = Scene { task, ..engine.scene(&self.options)? };
        match (recipe, &mut self.laid) {
            (Some(recipe), Some(laid)) if laid.recipe.has_area() => {
                return laid.amend(&Amendment::Rebase(recipe.into()), &scene);
            }
            (Some(recipe), _) => self.laid = Some(Laid::new(recipe, MOST_ASKED, &scene)?),
            (None, _) => self.laid = None,
        }
        Ok(())
    }
}

#[cfg(test)]
mod form_tests;
#[cfg(test)]
mod revision_tests;
#[cfg(test)]
mod shade_tests;
#[cfg(test)]
mod tests;
