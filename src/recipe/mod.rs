//! All that one set of ghosts is made from, as a value: a texture, areas, a field and a seed.
//!
//! A guess, a photo fill, a clone and a spread each begin a [`Recipe`]. Whatever the artist then does
//! to the ghosts is an [`Amendment`] of it, and [`Laid`] keeps the ghosts true to it.

mod file;
mod laid;
mod revision;
mod shaded;

use std::borrow::Cow;
use std::f64::consts::{FRAC_PI_2, TAU};
use std::sync::Arc;

use kurbo::Point;
use serde::{Deserialize, Serialize};

pub(crate) use laid::Laid;
pub(crate) use revision::Revision;

use crate::area::{self, Gesture, Lines, Target};
use crate::error::{Result, check_range};
use crate::field::{Comb, Field, Form, Plane, Shade, row_width};
use crate::lay::Ghost;
use crate::noise;
use crate::raster::Region;
use crate::scene::Scene;
use crate::stroke::fit::turn_between;
use crate::stroke::{Color, MAX_COORDINATE, Marking};
use crate::texture::{Overlap, Texture};

/// Each ghost with the number of its layer.
type Layered = Vec<(usize, Ghost)>;

#[derive(Clone)]
pub(crate) struct Recipe {
    /// Its strokes have this in their origin.
    pub(crate) id: u32,
    texture: Arc<Texture>,
    pub(crate) scale: f64,
    field: Field,
    shade: Shade,
    /// Is added to the scene's.
    seed: u64,
    /// Each with the number of its layer.
    steps: Vec<(usize, Arc<Step>)>,
    /// For each layer. New steps and adjustments go to the last.
    pub(crate) adjustments: Vec<Adjustment>,
    /// How many steps there were before each of the artist's gestures.
    pub(crate) gestures: Vec<usize>,
    /// How many of the first steps are painted. They give no more ghosts, but can be crossed.
    painted: usize,
    /// What the artist last chose.
    form: Option<Form>,
    overlap: Option<Overlap>,
}

pub(crate) enum Step {
    /// Ghosts that came unasked. They stay as they are until they are adjusted.
    Guessed(Vec<Ghost>, Form),
    /// A region that Reprise found, with a field for each of its own layers, and its most motifs.
    Found(Region, Vec<Field>, usize),
    /// With the form that the artist has chosen for it, if any.
    Cover(Target, Option<Form>),
    /// Takes what a marking covers out of the ghosts, in the layers from this one up to its own.
    Drop(Marking, usize),
    Restyle(Marking, Option<f32>, Option<Color>),
    /// All the combs so far as one, the gesture of the last, and the layer's turn at that time.
    Comb(Arc<Comb>, Marking, f64),
    Plane([Point; 4]),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Adjustment {
    pub(crate) density: f64,
    /// In radians, clockwise.
    pub(crate) turn: f64,
    pub(crate) looseness: f64,
    pub(crate) length: f64,
}

impl Adjustment {
    pub(crate) const NONE: Self = Self { density: 1.0, turn: 0.0, looseness: 0.0, length: 1.0 };

    fn validate(self) -> Result<()> {
        check_range("a length", self.length, 0.1..=10.0)?;
        check_range("a density", self.density, 0.1..=10.0)?;
        check_range("a looseness", self.looseness, -1.0..=1.0)?;
        check_range("a turn", self.turn, -2.0 * TAU..=2.0 * TAU)
    }
}

pub(crate) enum Amendment {
    /// A path goes on from one that is unfinished. Any other target takes the place of that.
    Cover(Target),
    Drop(Marking),
    /// Gives the ghosts that a marking covers another brush size or colour.
    Restyle(Marking, Option<f32>, Option<Color>),
    Comb(Marking),
    /// Begins a layer that crosses the last one.
    Cross,
    /// Takes back the last of the above.
    Undo,
    Adjust(Adjustment),
    Scale(f64),
    Texture(Arc<Texture>, Field),
    Shade(Shade),
    Overlap(Overlap),
    /// Gives other strokes, on the likeliest form.
    Reseed,
    /// Has the last tap mean the next shape.
    NextShape,
    /// Gives the last area a form, and those to come too.
    Form(Form),
    /// Puts all on the plane with these corners. It takes the place of a plane that was the last gesture.
    Plane([Point; 4]),
    /// Takes the texture and the area of another guess.
    Rebase(Box<Recipe>),
    /// Changes nothing, but the canvas may have changed.
    Refresh,
}

impl Recipe {
    /// With no area yet.
    pub(crate) fn new(texture: Arc<Texture>, field: Field, scene: &Scene<'_>) -> Self {
        // A history that is opened again may be as long as it once was, but it ends elsewhere.
        let last = scene.history.marks().next_back().map(|mark| mark.shape.centre());
        let moment = scene.history.end() as u64 ^ last.map_or(0, |it| it.x.to_bits());
        Self {
            id: noise::mix(scene.seed, moment) as u32 | 1,
            texture,
            scale: 1.0,
            field,
            shade: Shade::default(),
            seed: 0,
            steps: Vec::new(),
            adjustments: vec![Adjustment::NONE],
            gestures: Vec::new(),
            painted: 0,
            form: None,
            overlap: None,
        }
    }

    /// With a step that is no gesture of the artist's.
    pub(crate) fn with(mut self, step: Step) -> Self {
        self.steps.push((self.layer(), Arc::new(step)));
        self
    }

    pub(crate) fn has_area(&self) -> bool {
        !self.steps.is_empty()
    }

    /// Whether the artist has said where the ghosts go.
    pub(crate) fn is_steered(&self) -> bool {
        self.steps.iter().any(|(_, step)| matches!(**step, Step::Cover(..)))
    }

    /// The path that the pen is still down on.
    pub(crate) fn sweep(&self) -> Option<&Target> {
        match &*self.steps.last()?.1 {
            Step::Cover(target, _) if target.is_unfinished => Some(target),
            _ => None,
        }
    }

    /// The last gesture, if that pointed at a shape or a line.
    pub(crate) fn tap(&self) -> Option<&Target> {
        match &*self.steps.last()?.1 {
            Step::Cover(
                target @ Target { gesture: Gesture::Tap(_) | Gesture::Along(_), .. },
                _,
            ) => Some(target),
            _ => None,
        }
        .filter(|_| {
            self.gestures.last() == Some(&(self.steps.len() - 1)) && self.painted < self.steps.len()
        })
    }

    pub(crate) fn is_along(&self) -> bool {
        self.tap().is_some_and(|tap| matches!(tap.gesture, Gesture::Along(_)))
    }

    /// `None` if its tone has no source.
    pub(crate) fn shade(&self) -> Option<Shade> {
        self.field.shade(&self.shade)
    }

    pub(crate) fn has_length(&self) -> bool {
        self.texture.has_length()
    }

    /// `None` if its motifs are only lines.
    pub(crate) fn overlap(&self) -> Option<Overlap> {
        let own = self.overlap.or(self.texture.overlap()).unwrap_or(Overlap::Through);
        self.texture.can_overlap().then_some(own)
    }

    /// Of the motifs in its last layer.
    pub(crate) fn angle(&self) -> f64 {
        self.texture.way.atan2() + self.adjustments[self.layer()].turn
    }

    /// A sweep that is narrower than this, in pixels, is one row wide.
    pub(crate) fn row_width(&self) -> f64 {
        row_width(&self.texture_of(self.layer()), &self.field)
    }

    /// The paper between the strokes of its first layer, in pixels, unless they are denser than drawn.
    fn spacing(&self) -> f64 {
        self.texture.spacing * self.scale / self.adjustments[0].density.min(1.0)
    }

    /// Whether its ghosts came unasked, and at most some have been dropped.
    fn is_as_guessed(&self) -> bool {
        let is_guess = |step: &Step| matches!(step, Step::Guessed(..) | Step::Drop(..));
        self.steps.iter().all(|(_, step)| is_guess(step))
            && self.adjustments == [Adjustment::NONE]
            && (self.scale, self.form) == (1.0, None)
    }

    /// The texture as one layer has it.
    fn texture_of(&self, layer: usize) -> Cow<'_, Texture> {
        let texture = self.texture.resized(self.scale, self.adjustments[layer].length);
        Texture::overlapping(texture, self.overlap)
    }

    fn layer(&self) -> usize {
        self.adjustments.len() - 1
    }

    /// `is_formed` says whether its ghosts follow a form.
    fn amended(&self, amendment: &Amendment, is_formed: bool, scene: &Scene<'_>) -> Result<Self> {
        let (mut new, layer) = (self.clone(), self.layer());
        match amendment {
            Amendment::Cover(target) => new.cover(self.meant_by(target, scene)),
            &Amendment::Overlap(overlap) => new.overlap = Some(overlap),
            Amendment::Drop(marking) => new.add(Step::Drop(marking.clone(), 0)),
            &Amendment::Restyle(ref marking, size, color) => {
                check_range("a size", size.unwrap_or(1.0).into(), 0.01..=MAX_COORDINATE.into())?;
                new.add(Step::Restyle(marking.clone(), size, color));
            }
            Amendment::Comb(path) => {
                new.add(self.comb(path.clone(), layer, self.adjustments[layer].turn));
            }
            &Amendment::Plane(corners) => {
                Plane::through(corners)?;
                if self.steps.last().is_some_and(|(_, step)| matches!(**step, Step::Plane(_))) {
                    new.undo();
                }
                new.add(Step::Plane(corners));
                new.choose(None);
            }
            &Amendment::Form(form) => new.choose(Some(form)),
            Amendment::Cross => new.cross(is_formed),
            Amendment::Undo => new.undo(),
            &Amendment::Adjust(adjustment) => {
                adjustment.validate()?;
                // A turn and its reverse leave none, to the last bit.
                let turn = Some(turn_between(0.0, adjustment.turn))
                    .filter(|it| it.abs() > 1e-9)
                    .unwrap_or(0.0);
                new.adjustments[layer] = Adjustment { turn, ..adjustment };
            }
            &Amendment::Scale(scale) => {
                check_range("a scale", scale, 0.05..=20.0)?;
                new.scale = scale;
            }
            Amendment::Texture(texture, field) => {
                (new.texture, new.field, new.overlap) = (texture.clone(), field.clone(), None);
                new.replace_guess(|step| self.region_of(step, field, scene));
            }
            Amendment::Shade(shade) => {
                shade.validate()?;
                new.shade = shade.clone();
            }
            Amendment::Reseed => {
                new.seed += 1;
                new.choose(None);
            }
            Amendment::NextShape => {
                // Another has only passed through flat paper on its way here.
                new.form = self.form.filter(|&form| form != Form::Flat);
                if let Some((tap, (_, step))) = self.tap().zip(new.steps.last_mut()) {
                    *step = Arc::new(Step::Cover(
                        Target { shape: tap.shape + 1, known_rims: None, ..tap.clone() },
                        new.form,
                    ));
                }
            }
            Amendment::Rebase(other) => {
                (new.texture, new.field) = (other.texture.clone(), other.field.clone());
                new.replace_guess(|_| other.steps[0].1.clone());
            }
            Amendment::Refresh => {}
        }
        Ok(new)
    }

    /// A tap that is right on a line means that, and not the shape beside it.
    fn meant_by(&self, target: &Target, scene: &Scene<'_>) -> Target {
        match target.gesture {
            Gesture::Tap(point)
                if target.line_reach > 0.0
                    && Lines::beside(&self.texture, scene)
                        .is_singled_out(point, target.line_reach) =>
            {
                Target { gesture: Gesture::Along(vec![point]), ..target.clone() }
            }
            _ => target.clone(),
        }
    }

    /// The step that adds one more comb to those of a layer.
    fn comb(&self, path: Marking, layer: usize, turn: f64) -> Step {
        let earlier = self.steps.iter().filter_map(|(own, step)| match &**step {
            Step::Comb(_, path, _) if *own == layer => Some(path),
            _ => None,
        });
        let comb = if self.field.follows_photo() {
            Comb::local(&path, turn)
        } else {
            Comb::new(&earlier.chain([&path]).collect::<Vec<_>>(), turn)
        };
        Step::Comb(Arc::new(comb), path, turn)
    }

    /// The corners of the last plane that the artist gave.
    pub(crate) fn plane(&self) -> Option<[Point; 4]> {
        self.steps.iter().rev().find_map(|(_, step)| match **step {
            Step::Plane(corners) => Some(corners),
            _ => None,
        })
    }

    /// For the last area, in each layer that has it. Sweeps that follow one another are one area.
    fn choose(&mut self, form: Option<Form>) {
        let covers = self.steps.iter().rev().filter_map(|(_, step)| match &**step {
            Step::Cover(target, _) => Some(target),
            _ => None,
        });
        let sweeps = covers.clone().take_while(|it| matches!(it.gesture, Gesture::Path(_)));
        let last: Vec<_> = covers.take(1).chain(sweeps).cloned().collect();
        for (_, step) in &mut self.steps {
            if let Step::Cover(target, _) = &**step
                && last.contains(target)
            {
                *step = Arc::new(Step::Cover(target.clone(), form));
            }
        }
        self.form = form;
    }

    fn add(&mut self, step: Step) {
        self.lift();
        self.gestures.push(self.steps.len());
        self.steps.push((self.layer(), Arc::new(step)));
    }

    fn cover(&mut self, mut target: Target) {
        if let Some(Gesture::Path(before)) = self.sweep().map(|sweep| &sweep.gesture) {
            if let Gesture::Path(dabs) = &mut target.gesture {
                dabs.splice(..0, before.iter().copied());
            }
            self.undo();
        }
        self.add(Step::Cover(target, self.form));
    }

    /// Ends an unfinished path where it is.
    fn lift(&mut self) {
        if let Some(sweep) = self.sweep() {
            let (ended, last) =
                (Target { is_unfinished: false, ..sweep.clone() }, self.steps.len() - 1);
            self.steps[last].1 = Arc::new(Step::Cover(ended, self.form));
        }
    }

    fn undo(&mut self) {
        if let Some(count) = self.gestures.pop() {
            self.steps.truncate(count);
            self.adjustments.truncate(self.steps.last().map_or(1, |(layer, _)| layer + 1));
            self.painted = self.painted.min(count);
        }
    }

    /// With no area yet, it crosses what the artist has drawn of the texture.
    fn cross(&mut self, is_formed: bool) {
        self.lift();
        if self.steps.is_empty() {
            self.steps.push((0, Arc::new(Step::Guessed(Vec::new(), Form::Flat))));
        }
        let (layer, under) = (self.layer(), self.adjustments[self.layer()]);
        let copy = |(_, step): &(usize, Arc<Step>)| match &**step {
            Step::Drop(marking, _) => Some(Arc::new(Step::Drop(marking.clone(), layer + 1))),
            Step::Comb(..) | Step::Plane(_) => None,
            _ => Some(step.clone()),
        };
        let copies: Vec<_> =
            self.steps.iter().filter(|it| it.0 == layer).filter_map(copy).collect();
        self.gestures.push(self.steps.len());
        self.steps.extend(copies.into_iter().map(|step| (layer + 1, step)));
        // A form's other direction is square to the first, on flat paper.
        let crossing = if is_formed && layer == 0 { FRAC_PI_2 } else { Field::crossing(layer) };
        let turn = turn_between(0.0, under.turn + crossing);
        self.adjustments.push(Adjustment { turn, ..under });
    }

    /// In each layer that has the area which Reprise chose.
    fn replace_guess(&mut self, replacement: impl Fn(&Step) -> Arc<Step>) {
        for (_, step) in &mut self.steps {
            if matches!(**step, Step::Guessed(..) | Step::Found(..)) {
                *step = replacement(step);
            }
        }
    }

    /// The same place for another texture, which has another `field`.
    fn region_of(&self, step: &Step, field: &Field, scene: &Scene<'_>) -> Arc<Step> {
        let region = match step {
            Step::Guessed(ghosts, _) => area::under(
                ghosts.iter().flat_map(|it| &it.strokes),
                scene.canvas,
                self.texture.spacing,
            ),
            Step::Found(region, ..) => region.clone(),
            _ => unreachable!("only a guess is replaced"),
        };
        Arc::new(Step::Found(region, vec![field.clone()], usize::MAX))
    }
}
