//! A recipe as a file, which docs/formats.md describes.

use std::sync::Arc;

use kurbo::{Point, Vec2};
use serde::{Deserialize, Serialize};

use super::{Adjustment, Recipe, Step};
use crate::area::{self, Gesture, Target};
use crate::error::{Error, Result, check_range};
use crate::field::{Field, Form, Greys, Plane, Shade};
use crate::lay::Ghost;
use crate::scene::Scene;
use crate::stroke::{Color, MAX_COORDINATE, Marking, Sample, StoredStroke, Stroke, polyline};
use crate::texture::{Overlap, StoredTexture};

pub(super) const VERSION: u32 = 1;
/// Places are kept to one part in so many of a pixel, and other values too.
const FINENESS: f64 = 100.0;

/// Points in order.
type Path = Vec<[f32; 2]>;

/// Closed paths around an area: clockwise around it, and the other way around its holes.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Rims(Vec<Path>);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct StoredRecipe<S> {
    /// Its strokes have this in their origin.
    pub(super) id: u32,
    /// Of its accepted strokes.
    pub(super) outline: Rims,
    /// Where its ghosts may be, if not anywhere.
    pub(super) part: Option<Rims>,
    /// Of the selection that it was made in.
    pub(super) walls: Rims,
    /// When the strokes began that were drawn over it before it was last revised.
    pub(super) drawn_over: Vec<f64>,
    /// The form of its last area.
    pub(super) shown: Form,
    texture: StoredTexture<S>,
    /// How many times as large as it was drawn the texture is here, and how many times that it is laid.
    scales: [f64; 2],
    shade: StoredShade,
    seed: u64,
    steps: Vec<(usize, StoredStep)>,
    adjustments: Vec<Adjustment>,
    gestures: Vec<usize>,
    form: Option<Form>,
    overlap: Option<Overlap>,
}

#[derive(Clone, Serialize, Deserialize)]
struct StoredShade {
    /// Whether the tone came from a picture, which is not kept.
    has_greys: bool,
    light: Option<f64>,
    is_painted: bool,
    indication: f64,
    widths: Vec<f32>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredStep {
    /// Ghosts that came unasked and were accepted as they were, or none.
    Guessed(Rims, Form),
    Cover(StoredTarget, Option<Form>),
    Drop(StoredMarking, usize),
    Restyle(StoredMarking, Option<f32>, Option<String>),
    Comb(StoredMarking, f64),
    Plane(Path),
}

#[derive(Clone, Serialize, Deserialize)]
struct StoredTarget {
    gesture: StoredGesture,
    shape: usize,
    stays_inside: bool,
    keeps_angle: bool,
    stays_upright: bool,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredGesture {
    Lasso(Path),
    /// With the brush's width and the density at each point.
    Path(Vec<[f32; 4]>),
    /// With the shape that it meant.
    Tap([f32; 2], Rims),
    Along(Path),
}

/// With no width, it is a lasso.
#[derive(Clone, Serialize, Deserialize)]
struct StoredMarking(Path, f32);

fn rounded(value: f64) -> f32 {
    ((value * FINENESS).round() / FINENESS) as f32
}

fn path_of(points: &[Point]) -> Path {
    points.iter().map(|point| [point.x, point.y].map(rounded)).collect()
}

fn shifted(path: &[[f32; 2]], shift: Vec2) -> Path {
    path.iter().map(|&[x, y]| [x + shift.x as f32, y + shift.y as f32]).collect()
}

impl Rims {
    pub(super) fn of(rims: &[Vec<Point>]) -> Self {
        Self(rims.iter().map(|rim| path_of(rim)).collect())
    }

    pub(super) fn read(&self, shift: Vec2) -> Result<Vec<Vec<Point>>> {
        self.0.iter().map(|rim| Ok(Marking::path(&shifted(rim, shift), 1.0)?.points)).collect()
    }

    pub(super) fn polygon(&self, shift: Vec2) -> Result<Vec<Point>> {
        Ok(polyline::joined(&self.read(shift)?))
    }
}

impl StoredRecipe<Stroke> {
    /// With no part and no walls. Its accepted strokes have this `outline`.
    pub(super) fn of(
        recipe: &Recipe,
        outline: Rims,
        shown: Form,
        scene: &Scene<'_>,
    ) -> Result<Self> {
        let Recipe { id, seed, form, overlap, scale, ref texture, ref field, ref shade, .. } =
            *recipe;
        if texture.ids().any(|id| id >= scene.history.end()) {
            return Err(Error::Invalid("the strokes of the texture have been undone".into()));
        }
        let mut swatch = texture.swatch(scene.history);
        for sample in swatch.motifs.iter_mut().flatten().flat_map(|stroke| &mut stroke.samples) {
            let [x, y, pressure] =
                [sample.x, sample.y, sample.pressure].map(|it| rounded(it.into()));
            *sample = Sample { x, y, pressure, time: sample.time.round() };
        }
        let step = |(layer, step): &(usize, Arc<Step>)| {
            (*layer, StoredStep::of(step, *layer, recipe, &outline, scene))
        };
        let shade = StoredShade {
            has_greys: recipe.shade().is_some_and(|it| it.greys.is_some())
                || field.tone.is_some()
                || field.shadows.is_some(),
            light: shade.light,
            is_painted: shade.is_painted,
            indication: shade.indication,
            widths: shade.widths.clone(),
        };
        let (part, walls, drawn_over) = Default::default();
        Ok(Self {
            texture: StoredTexture::of("", &swatch),
            scales: [texture.resizing[0], scale],
            steps: recipe.steps.iter().map(step).collect(),
            adjustments: recipe.adjustments.clone(),
            gestures: recipe.gestures.clone(),
            id,
            outline,
            part,
            walls,
            drawn_over,
            shown,
            shade,
            seed,
            form,
            overlap,
        })
    }
}

impl StoredRecipe<StoredStroke> {
    /// With a new id, moved by a `shift`. Its `old` strokes stand in for what is not kept.
    pub(super) fn read(self, shift: Vec2, old: &[Stroke], scene: &Scene<'_>) -> Result<Recipe> {
        self.validate()?;
        let mut swatch = self.texture.read()?;
        for stroke in swatch.motifs.iter_mut().flatten() {
            *stroke = stroke.transformed(kurbo::Affine::translate(shift));
            stroke.validate()?;
        }
        let mut texture = swatch.texture();
        texture.resizing[0] = self.scales[0];
        let StoredShade { has_greys, light, is_painted, indication, widths } = self.shade;
        let spacing = texture.spacing * self.scales[1];
        let greys =
            (has_greys && !old.is_empty()).then(|| Greys::of_strokes(old, spacing, scene.canvas));
        let mut recipe = Recipe {
            scale: self.scales[1],
            shade: Shade { greys: None, light, is_painted, indication, widths },
            seed: self.seed,
            adjustments: self.adjustments,
            gestures: self.gestures,
            form: self.form,
            overlap: self.overlap,
            ..Recipe::new(Arc::new(texture), Field { greys, ..Field::default() }, scene)
        };
        recipe.shade.validate()?;
        for (layer, step) in self.steps {
            let step = step.read(layer, shift, old, &recipe)?;
            recipe.steps.push((layer, Arc::new(step)));
        }
        Ok(recipe)
    }

    fn validate(&self) -> Result<()> {
        self.adjustments.iter().try_for_each(|adjustment| adjustment.validate())?;
        self.scales.iter().try_for_each(|&scale| check_range("a scale", scale, 0.05..=20.0))?;
        let has_layers = self.steps.is_sorted_by_key(|step| step.0)
            && self.steps.last().is_some_and(|step| step.0 < self.adjustments.len());
        let has_gestures =
            self.gestures.is_sorted() && self.gestures.iter().all(|&it| it <= self.steps.len());
        let unfit = || Error::Invalid("its steps do not fit its layers or its gestures".into());
        (has_layers && has_gestures && self.seed <= u32::MAX.into()).then_some(()).ok_or_else(unfit)
    }
}

impl StoredStep {
    /// An area that Reprise chose is kept as a lasso. For a crossing of the artist's own strokes, that is
    /// the `outline` of the accepted ones.
    fn of(step: &Step, layer: usize, recipe: &Recipe, outline: &Rims, scene: &Scene<'_>) -> Self {
        let texture = recipe.texture_of(layer);
        let lasso = |rims: &Rims, form| {
            let corners = rims.polygon(Vec2::ZERO).unwrap_or_default();
            Self::Cover(
                StoredTarget::of(&Target::of(Gesture::Lasso(corners)), Rims::default()),
                form,
            )
        };
        let under = |strokes: &[Stroke]| {
            Rims::of(
                &area::under(strokes.iter(), scene.canvas, recipe.texture.spacing).boundaries(0),
            )
        };
        match step {
            Step::Guessed(ghosts, form) if ghosts.is_empty() && layer == 0 => {
                Self::Guessed(Rims::default(), *form)
            }
            Step::Guessed(ghosts, form) if ghosts.is_empty() => lasso(outline, Some(*form)),
            Step::Guessed(_, form) if recipe.is_as_guessed() => {
                Self::Guessed(outline.clone(), *form)
            }
            Step::Guessed(ghosts, form) => {
                let strokes: Vec<_> = ghosts.iter().flat_map(|it| &it.strokes).cloned().collect();
                lasso(&under(&strokes), recipe.form.or(Some(*form)))
            }
            Step::Found(region, ..) => lasso(&Rims::of(&region.boundaries(0)), recipe.form),
            Step::Cover(Target { gesture: Gesture::Under(strokes), .. }, form) => {
                lasso(&under(strokes), *form)
            }
            Step::Cover(target, form) => {
                let rims = match (&target.known_rims, &target.gesture) {
                    (Some(rims), _) => Some(Rims::of(rims)),
                    (None, &Gesture::Tap(point)) => area::tapped(point, target, &texture, scene)
                        .map(|shape| Rims::of(&shape.region.boundaries(0)))
                        .ok(),
                    _ => None,
                };
                Self::Cover(StoredTarget::of(target, rims.unwrap_or_default()), *form)
            }
            Step::Drop(marking, lowest) => Self::Drop(StoredMarking::of(marking), *lowest),
            Step::Restyle(marking, size, color) => {
                Self::Restyle(StoredMarking::of(marking), *size, color.map(|it| it.to_string()))
            }
            Step::Comb(_, path, turn) => Self::Comb(StoredMarking::of(path), *turn),
            Step::Plane(corners) => Self::Plane(path_of(corners)),
        }
    }

    /// As the next step of a `recipe`.
    fn read(self, layer: usize, shift: Vec2, old: &[Stroke], recipe: &Recipe) -> Result<Step> {
        Ok(match self {
            Self::Guessed(rims, form) if rims.0.is_empty() => Step::Guessed(Vec::new(), form),
            Self::Guessed(rims, form) if old.is_empty() => {
                Step::Cover(Target::enclosing(rims.polygon(shift)?)?, Some(form))
            }
            Self::Guessed(_, form) => Step::Guessed(Ghost::each_of(old, 1), form),
            Self::Cover(
                StoredTarget { gesture, shape, stays_inside, keeps_angle, stays_upright },
                form,
            ) => {
                let own = gesture.read(shift)?;
                Step::Cover(Target { keeps_angle, shape, stays_inside, stays_upright, ..own }, form)
            }
            Self::Drop(marking, lowest) => Step::Drop(marking.read(shift)?, lowest),
            Self::Restyle(marking, size, color) => {
                check_range("a size", size.unwrap_or(1.0).into(), 0.01..=MAX_COORDINATE.into())?;
                Step::Restyle(
                    marking.read(shift)?,
                    size,
                    color.map(|it| it.parse::<Color>()).transpose()?,
                )
            }
            Self::Comb(path, turn) => {
                Adjustment { turn, ..Adjustment::NONE }.validate()?;
                recipe.comb(path.read(shift)?, layer, turn)
            }
            Self::Plane(corners) => {
                let corners = Marking::path(&shifted(&corners, shift), 1.0)?.points.try_into();
                let corners =
                    corners.map_err(|_| Error::Invalid("a plane has four corners".into()))?;
                Plane::through(corners)?;
                Step::Plane(corners)
            }
        })
    }
}

impl StoredTarget {
    fn of(target: &Target, tapped: Rims) -> Self {
        let Target { shape, stays_inside, keeps_angle, stays_upright, .. } = *target;
        let gesture = match &target.gesture {
            Gesture::Lasso(corners) => StoredGesture::Lasso(path_of(corners)),
            Gesture::Path(dabs) => StoredGesture::Path(
                dabs.iter()
                    .map(|it| [it.centre.x, it.centre.y, 2.0 * it.radius, it.density].map(rounded))
                    .collect(),
            ),
            Gesture::Tap(point) => StoredGesture::Tap([point.x, point.y].map(rounded), tapped),
            Gesture::Along(points) => StoredGesture::Along(path_of(points)),
            Gesture::Under(_) => unreachable!("that is kept as a lasso"),
        };
        Self { gesture, shape, stays_inside, keeps_angle, stays_upright }
    }
}

impl StoredGesture {
    fn read(self, shift: Vec2) -> Result<Target> {
        match self {
            Self::Lasso(corners) => Target::lasso(&shifted(&corners, shift)),
            Self::Along(points) => Target::along(&shifted(&points, shift)),
            Self::Path(dabs) => {
                let dab = |[x, y, width, density]: [f32; 4]| {
                    [x + shift.x as f32, y + shift.y as f32, width, density]
                };
                Target::shaded_path(&dabs.into_iter().map(dab).collect::<Vec<_>>())
            }
            Self::Tap(point, rims) => {
                let ([x, y], rims) = (shifted(&[point], shift)[0], rims.read(shift)?);
                let known_rims = (!rims.is_empty()).then(|| rims.into());
                Ok(Target { known_rims, ..Target::point(x, y)? })
            }
        }
    }
}

impl StoredMarking {
    fn of(marking: &Marking) -> Self {
        Self(path_of(&marking.points), 2.0 * marking.radius as f32)
    }

    fn read(self, shift: Vec2) -> Result<Marking> {
        let points = shifted(&self.0, shift);
        if self.1 == 0.0 { Marking::region(&points) } else { Marking::path(&points, self.1) }
    }
}
