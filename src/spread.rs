//! The texture that the artist is drawing, carried over the places that they point at.

use std::fmt;
use std::sync::Arc;

use kurbo::Size;

use crate::area::{Dab, Gesture, Target};
use crate::engine::{Engine, Options};
use crate::error::{Error, Result};
use crate::field::{Comb, Field, Form, Shade};
use crate::guided::Reference;
use crate::lay::{
    Extent, Ghost, Hider, Layout, Setting, Shading, is_joined, is_one_row, strokes_of,
};
use crate::predict;
use crate::raster::Region;
use crate::stroke::{Marking, Stroke};
use crate::texture::{Overlap, Swatch, Texture};

/// A texture on its way over one [`Target`] after another. Strokes that it has given never change.
///
/// ```
/// use reprise::{Engine, Options, Sample, Spread, Stroke, Target};
///
/// let mut engine = Engine::new();
/// for x in [20.0, 30.0, 40.0] {
///     engine.add([Stroke::new(vec![Sample::at(x, 20.0), Sample::at(x, 60.0)])])?;
/// }
/// let mut spread = Spread::new(&engine, &Options::new(800.0, 600.0))?;
/// let lasso = Target::lasso(&[[45.0, 20.0], [245.0, 20.0], [245.0, 100.0], [45.0, 100.0]])?;
/// assert!(spread.add(&engine, &lasso)?.len() >= 38);
/// # Ok::<(), reprise::Error>(())
/// ```
pub struct Spread {
    pub(crate) texture: Arc<Texture>,
    pub(crate) field: Field,
    pub(crate) swatch: Swatch,
    /// The gestures, oldest first.
    combs: Vec<Marking>,
    shade: Shade,
    /// What has been shaded, and the path that the pen is still down on if its strokes wait for its end.
    shaded: Vec<Region>,
    path: Vec<Dab>,
    layout: Layout,
    hider: Hider,
    /// While a path is unfinished, how far from its latest symbol another may yet come.
    reach: Option<f64>,
    options: Options,
}

impl Spread {
    /// Takes the texture of the newest strokes in `engine`; or if those are an outline, the latest
    /// that was drawn.
    ///
    /// # Errors
    /// When an option is out of range, or there is no texture yet.
    pub fn new(engine: &Engine, options: &Options) -> Result<Self> {
        let scene = engine.scene(options)?;
        let texture = predict::anchored(Texture::current(&scene)?, &scene);
        Ok(Self::with(texture.swatch(scene.history), texture, options))
    }

    /// Takes the strokes that `source` marks in `engine`, however old they are. One symbol is enough.
    ///
    /// # Errors
    /// When an option is out of range, or it marks no stroke.
    pub fn of_marked(engine: &Engine, source: &Marking, options: &Options) -> Result<Self> {
        let scene = engine.scene(options)?;
        let texture =
            predict::anchored(Texture::of_marked(&predict::marked(source, true, &scene)?), &scene);
        Ok(Self::with(texture.swatch(scene.history), texture, options))
    }

    /// Takes the texture that was drawn in `engine` before this one.
    ///
    /// # Errors
    /// When there is none, or this one was not drawn there.
    pub fn earlier(&self, engine: &Engine) -> Result<Self> {
        let scene = engine.scene(&self.options)?;
        let none = || Error::Invalid("there is no earlier texture".into());
        let texture = predict::anchored(self.texture.earlier(&scene).ok_or_else(none)?, &scene);
        Ok(Self::with(texture.swatch(scene.history), texture, &self.options))
    }

    pub(crate) fn with(swatch: Swatch, texture: Texture, options: &Options) -> Self {
        let (field, combs, shade, shaded, path, layout) = Default::default();
        Self {
            texture: Arc::new(texture),
            field,
            swatch,
            combs,
            shade,
            shaded,
            path,
            layout,
            hider: Hider::default(),
            reach: None,
            options: *options,
        }
    }

    /// From now on, the ink has the tones of a `shade`. Strokes that are drawn there already count.
    ///
    /// The density of a target then darkens or lightens it. A path paints tone, and gives its strokes
    /// when it is finished.
    ///
    /// # Errors
    /// When a value is out of range.
    pub fn shade(&mut self, shade: Shade) -> Result<()> {
        shade.validate()?;
        self.shade = shade;
        self.layout.end_sweep();
        Ok(())
    }

    /// From now on, strokes have the photo's greys for a [shade](Self::shade), and turn with its edges. Rows
    /// of hatches that were drawn on it turn only if the artist's did.
    ///
    /// # Errors
    /// When `photo` was made for another canvas.
    pub fn follow(&mut self, photo: &Reference, engine: &Engine) -> Result<()> {
        photo.check_canvas(Size::new(self.options.width, self.options.height))?;
        let last = self.source().last();
        let is_drawn_here = engine.strokes().any(|stroke| Some(stroke) == last);
        let motifs = self.texture.motifs.iter().filter(|_| is_drawn_here);
        let drawn: Vec<_> = motifs.map(|motif| motif.shape).collect();
        self.field = Field::following(&photo.photo, &self.texture, &drawn);
        self.layout.end_sweep();
        Ok(())
    }

    /// From now on, strokes lie along this path too. One to three long ones shape a whole cloth; a later
    /// one changes only its own part.
    pub fn comb(&mut self, path: &Marking) {
        self.combs.push(path.clone());
        self.layout.end_sweep();
    }

    /// The form that the last target was given, and how many readings of that there are.
    pub fn form(&self) -> (Form, usize) {
        (self.layout.reading.shown, self.layout.reading.forms.len().max(1))
    }

    /// The artist's strokes that are repeated, oldest first.
    pub fn source(&self) -> impl Iterator<Item = &Stroke> {
        self.swatch.strokes()
    }

    /// The strokes that cover `target`. They join those drawn in `engine` and those given before.
    ///
    /// A path gives the same strokes whether it comes whole or in
    /// [unfinished](Target::is_unfinished) pieces, so it can be shown as the pen moves. A border whose
    /// motifs join gives them when it is finished. Only a path that comes whole can close on itself.
    ///
    /// # Errors
    /// When a value is out of range, no outline closes around a point, the target would take over
    /// 250,000 strokes, or there is no room for even the first stroke.
    pub fn add(&mut self, engine: &Engine, target: &Target) -> Result<Vec<Stroke>> {
        target.validate()?;
        let mut field = self.field.adjusted(target.density, target.turn);
        if field.follows_photo() {
            field
                .directions
                .extend(self.combs.iter().map(|it| Arc::new(Comb::local(it, 0.0)) as _));
        } else if !self.combs.is_empty() {
            field.directions.push(Arc::new(Comb::new(&self.combs.iter().collect::<Vec<_>>(), 0.0)));
        }
        let own = self.texture.clone();
        let texture = own.resized(1.0, target.length);
        let setting = Setting {
            texture: &Texture::overlapping(texture, target.overlap),
            field: &field,
            scene: &engine.scene(&self.options)?,
            looseness: target.looseness,
        };
        let ghosts = self.cover(target, &setting)?;
        let (texture, history) = (setting.texture, setting.scene.history);
        let mut shown = Vec::new();
        let rest = match &target.gesture {
            Gesture::Path(dabs) if texture.overlap() == Some(Overlap::Hide) => {
                let reach = *self.reach.get_or_insert(2.0 * (dabs[0].radius + texture.size));
                shown = self.hider.cut_behind(ghosts, reach, texture, history);
                Vec::new()
            }
            _ => ghosts,
        };
        if !target.is_unfinished || !rest.is_empty() {
            shown.extend(self.hider.cut(rest, texture, history));
            self.reach = None;
        }
        Ok(strokes_of(shown))
    }

    /// With their hidden lines too.
    fn cover(&mut self, target: &Target, setting: &Setting<'_>) -> Result<Vec<Ghost>> {
        let is_along = matches!(target.gesture, Gesture::Along(_));
        let shade = setting.field.shade(&self.shade).filter(|_| !is_along);
        let mut whole = target.clone();
        if let Gesture::Path(dabs) = &mut whole.gesture
            && (shade.is_some()
                || !self.path.is_empty()
                || (is_one_row(dabs, target, setting) && is_joined(setting.texture)))
        {
            self.path.append(dabs);
            if target.is_unfinished {
                return Ok(Vec::new());
            }
            dabs.clone_from(&self.path);
        }
        let path = std::mem::take(&mut self.path);
        let Some(shade) = shade else { return self.layout.cover(&whole, setting) };
        let mut area = self.layout.area_of(&whole, setting)?;
        let is_swept = matches!(area.extent, Extent::Paper { .. });
        let shading = Shading {
            shade: &shade,
            sweeps: &[&path[..]][..usize::from(is_swept)],
            hidden: &self.shaded.iter().collect::<Vec<_>>(),
            strength: target.density,
        };
        let ghosts = self.layout.shade(&mut area, shading, setting)?;
        self.shaded.extend((!is_swept).then_some(area.region));
        Ok(ghosts)
    }
}

impl fmt::Debug for Spread {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Spread").field("options", &self.options).finish_non_exhaustive()
    }
}
