//! One layer's state, and the only door to prediction.

use kurbo::{Rect, Size};
use parking_lot::{MappedMutexGuard, Mutex, MutexGuard};

use crate::error::{Error, Result};
use crate::guided::{self, Fill, FillInputs, Guidance, Proposal, Reference};
use crate::history::History;
use crate::predict::{self, Prediction, Shown};
use crate::raster::Mask;
use crate::recipe::{Laid, Recipe};
use crate::scene::{Assistant, Backdrop, Scene};
use crate::stroke::{Marking, Stroke, validate_all, validate_canvas};
use crate::task::Task;

/// What a request for suggestions needs to know beside the strokes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The canvas's width in pixels. Suggestions stay on the canvas.
    pub width: f64,
    /// The canvas's height in pixels.
    pub height: f64,
    /// Picks the variation among suggestions. The same strokes and seed give the same result.
    pub seed: u64,
    /// From -1, quiet and brief, to 1, quick to suggest and far-reaching. The default is 0.
    pub eagerness: f64,
}

impl Options {
    /// The docker's defaults, for a canvas of this size.
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, seed: 0, eagerness: 0.0 }
    }
}

/// Remembers what was drawn on one layer, and suggests what comes next.
#[derive(Debug, Default)]
pub struct Engine {
    history: History,
    backdrop: Backdrop,
    wraps: bool,
    /// The last answer and its options, while strokes have only been added since.
    shown: Mutex<Option<(Options, Shown)>>,
}

impl Engine {
    /// An engine that has seen no stroke.
    pub fn new() -> Self {
        Self::default()
    }

    /// An engine with the strokes that [`to_bytes`](Self::to_bytes) stored.
    ///
    /// # Errors
    /// When the bytes are damaged, past the limits, or of a later version.
    pub fn from_bytes(file: &[u8]) -> Result<Self> {
        Ok(Self { history: History::unpack(file)?, ..Self::default() })
    }

    /// The strokes that are neither undone nor erased, in their steps, to 1/32 px.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.history.pack()
    }

    /// Records strokes, drawn or accepted, as one undo step.
    ///
    /// # Errors
    /// When a stroke has no samples or a value out of range. None is then recorded.
    pub fn add(&mut self, strokes: impl IntoIterator<Item = Stroke>) -> Result<()> {
        let strokes: Vec<_> = strokes.into_iter().collect();
        validate_all(&strokes)?;
        self.history.add(strokes);
        Ok(())
    }

    /// The same, in place of the marks with some `ids`.
    pub(crate) fn replace(&mut self, ids: Vec<usize>, strokes: Vec<Stroke>) -> Result<()> {
        validate_all(&strokes)?;
        self.forget_shown();
        self.history.replace(ids, strokes);
        Ok(())
    }

    /// Takes back the last step. Returns whether there was one.
    pub fn undo(&mut self) -> bool {
        self.forget_shown();
        self.history.undo()
    }

    /// Restores the last step that was taken back. Returns whether there was one.
    pub fn redo(&mut self) -> bool {
        self.history.redo()
    }

    /// Compares the strokes with the layer's `alpha`, whole or a tile at a time.
    ///
    /// A stroke that has lost half of its ink is ignored until a later check finds the ink again.
    pub fn check_ink(&mut self, alpha: &Mask<'_>) {
        self.forget_shown();
        self.history.check_ink(alpha.area(), |point, radius| alpha.has_ink(point, radius));
    }

    /// Takes the lines in a picture of the canvas as outlines, in place of any taken before.
    ///
    /// The mask is the picture's lightness. Lines may be dark on light or light on dark, and those
    /// of strokes that are recorded by now are left out.
    pub fn set_line_art(&mut self, lightness: Option<&Mask<'_>>) {
        self.forget_shown();
        self.backdrop.set_line_art(lightness, self.history.now());
    }

    /// Takes a part of that picture again, in more detail. It holds until the next whole picture.
    pub fn refine_line_art(&mut self, lightness: &Mask<'_>) {
        self.forget_shown();
        self.backdrop.refine_line_art(lightness, self.history.now());
    }

    /// Keeps suggestions to where the mask is 128 or more, or with `None` lifts that bound.
    pub fn set_selection(&mut self, selected: Option<&Mask<'_>>) {
        self.forget_shown();
        self.backdrop.set_selection(selected);
    }

    /// Says whether the canvas wraps around, as a tiling texture does.
    ///
    /// Suggestions may then go up to half a canvas past its edges, where the host folds them back.
    /// Those that would land on other strokes are left out.
    pub fn set_wrapping(&mut self, wraps: bool) {
        self.forget_shown();
        self.wraps = wraps;
    }

    pub(crate) fn set_assistants(&mut self, assistants: Vec<Assistant>) {
        self.forget_shown();
        self.backdrop.assistants = assistants;
    }

    /// The strokes that are neither undone nor erased, oldest first.
    pub fn strokes(&self) -> impl Iterator<Item = &Stroke> {
        self.history.strokes()
    }

    /// The strokes that the artist is likely to draw next, the likeliest first.
    ///
    /// # Errors
    /// When an option is out of range.
    pub fn suggest(&self, options: &Options) -> Result<Vec<Stroke>> {
        Ok(self.predict(options)?.into_strokes(&self.scene(options)?))
    }

    /// Up to four answers that really differ, the best first: for instance a few more strokes, the
    /// whole shape, or the texture before this one.
    ///
    /// The first is what [`suggest`](Self::suggest) gives, or the best guess where that is silent.
    /// There is none if nothing has been repeated lately.
    ///
    /// # Errors
    /// When an option is out of range.
    pub fn guesses(&self, options: &Options) -> Result<Vec<Vec<Stroke>>> {
        let scene = self.scene(options)?;
        let guesses = predict::guesses(&scene, &mut self.shown(options));
        Ok(guesses.into_iter().map(|guess| guess.into_strokes(&scene)).collect())
    }

    /// Suggests with a photo at hand: a fill of the part that the latest strokes are on.
    ///
    /// Strokes that repeat no single mark, or that hang on the drawing's own lines, get what
    /// [`suggest`](Self::suggest) gives, unless `guidance` edits the fill.
    ///
    /// # Errors
    /// When a value is out of range, `reference` was made for another canvas, a batch fill marks
    /// no stroke or is too large, or the task is cancelled.
    pub fn suggest_guided(
        &self,
        reference: &Reference,
        guidance: &Guidance,
        options: &Options,
        task: &Task,
    ) -> Result<Proposal> {
        let (recipe, fill) = self.guided_recipe(reference, guidance, options, task)?;
        let strokes = recipe.map(|recipe| self.lay(recipe, options, task)).transpose()?;
        task.reach(1.0)?;
        Ok(Proposal { strokes: strokes.unwrap_or_default(), fill })
    }

    /// Draws the strokes that `source` marks anew, along or inside `target`, to fit the outlines.
    ///
    /// # Errors
    /// When an option is out of range, the source marks no stroke, or the target has no room or
    /// would take over 250,000 strokes.
    pub fn clone_strokes(
        &self,
        source: &Marking,
        target: &Marking,
        options: &Options,
    ) -> Result<Vec<Stroke>> {
        let recipe = predict::clone(&self.scene(options)?, source, target)?;
        self.lay(recipe, options, &Task::new())
    }

    pub(crate) fn predict(&self, options: &Options) -> Result<Prediction> {
        Ok(predict::suggest(&self.scene(options)?, &mut self.shown(options)))
    }

    pub(crate) fn guessed_recipes(&self, options: &Options) -> Result<Vec<Recipe>> {
        let scene = self.scene(options)?;
        let guesses = predict::guesses(&scene, &mut self.shown(options));
        Ok(guesses.into_iter().filter_map(|guess| guess.recipe(&scene)).collect())
    }

    pub(crate) fn guided_recipe(
        &self,
        reference: &Reference,
        guidance: &Guidance,
        options: &Options,
        task: &Task,
    ) -> Result<(Option<Recipe>, Option<Fill>)> {
        let scene = &Scene { task, ..self.scene(options)? };
        reference.check_canvas(Size::new(options.width, options.height))?;
        guidance.validate()?;
        let own = match guidance.exemplar {
            Some(_) => Prediction::default(),
            None => self.predict(options)?,
        };
        let prevails = own.is_anchored && !own.ghosts.is_empty() && !guidance.edits_region();
        let inputs = FillInputs { scene, reference, guidance };
        Ok(match if prevails { None } else { guided::propose(&inputs)? } {
            Some((recipe, fill)) => (Some(recipe), Some(fill)),
            None => (own.recipe(scene), None),
        })
    }

    /// The strokes of a recipe that nobody keeps.
    fn lay(&self, mut recipe: Recipe, options: &Options, task: &Task) -> Result<Vec<Stroke>> {
        recipe.id = 0;
        Ok(Laid::new(recipe, usize::MAX, &Scene { task, ..self.scene(options)? })?.into_strokes())
    }

    fn shown(&self, options: &Options) -> MappedMutexGuard<'_, Shown> {
        MutexGuard::map(self.shown.lock(), |shown| {
            shown.take_if(|(theirs, _)| theirs != options);
            &mut shown.get_or_insert_with(|| (*options, Shown::default())).1
        })
    }

    fn forget_shown(&mut self) {
        *self.shown.get_mut() = None;
    }

    pub(crate) fn scene(&self, options: &Options) -> Result<Scene<'_>> {
        validate_canvas(options.width, options.height)?;
        if !(-1.0..=1.0).contains(&options.eagerness) {
            return Err(Error::Invalid(format!(
                "eagerness {} is not from -1 to 1",
                options.eagerness
            )));
        }
        let image = Rect::new(0.0, 0.0, options.width, options.height);
        let reach = if self.wraps { image.size() / 2.0 } else { Size::ZERO };
        Ok(Scene {
            backdrop: &self.backdrop,
            selection: self.backdrop.selection.as_ref(),
            eagerness: options.eagerness,
            history: self.history.now(),
            canvas: image.inflate(reach.width, reach.height),
            tile: self.wraps.then_some(image),
            seed: options.seed,
            task: Task::unwatched(),
        })
    }
}

/// The next `count` strokes, by the method of Xing, Chen and Wei as it was published.
///
/// # Errors
/// When an option is out of range.
#[cfg(feature = "peers")]
pub fn suggest_as_published(
    engine: &Engine,
    options: &Options,
    count: usize,
) -> Result<Vec<Stroke>> {
    Ok(predict::peer::suggest(&engine.scene(options)?, count))
}
