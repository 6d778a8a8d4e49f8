//! Carries a texture over the place that the artist points at.
//!
//! In: a [`Texture`], and one [`Target`] after another. Out: strokes, which join those that are
//! there. A lasso or a tap is an [`area`], which is filled at once; a path is swept by a [`brush`]
//! along its [`course`]. This is the paper's workflow clone (section 3.2) with no marking of the
//! source, and [`clone`](mod@super::clone) is built on it.

mod area;
mod brush;
mod course;
mod setting;
mod target;
mod tiles;

use kurbo::{Affine, Point, Rect};

pub(super) use area::Area;
pub(super) use setting::{Layout, Setting};
pub use target::Target;
pub(super) use target::{Dab, Gesture};

use super::context::{Anchoring, OutlineSet};
use super::lay::Taken;
use super::texture::{FEWEST, Texture};
use super::{Ghost, Scene};
use crate::error::{Error, Result};
use crate::raster::Region;
use crate::stroke::{Stroke, polyline};
use brush::Brush;

/// The most motifs that one target may ask for.
const MOST: f64 = 250_000.0;
/// The box around an area may have room for this many times more.
const EMPTIEST: f64 = 16.0;
/// A tap closes gaps in the outline of up to twice these shares of the spacing, the least first.
const SEALS: [f64; 5] = [0.35, 0.7, 1.4, 2.8, 5.6];
/// Two turns lay the same layer when the sine between them is under this.
const SAME_TURN: f64 = 0.2;
/// How many places along each side of an area are tried for a single motif.
const LAST_TRIES: u32 = 24;

/// A texture, and what has been put down of it.
pub(crate) struct Spreader {
    texture: Texture,
    layout: Layout,
    /// How its strokes end on outlines, if both ends do.
    anchoring: Option<Anchoring>,
    /// Whether an area gets one row of hatches from edge to edge, and not rows of them.
    pub(super) stretches: bool,
    /// The places that are taken, for each turn: a crossing layer goes over the first.
    placed: Vec<(f64, Taken)>,
    /// While a path is unfinished.
    brush: Option<Brush>,
    pub(super) stays_upright: bool,
    is_blank: bool,
}

impl Spreader {
    /// For the texture that the artist is drawing.
    pub(crate) fn new(scene: &Scene<'_>) -> Result<Self> {
        let texture = Texture::latest(scene).ok_or_else(|| {
            Error::Invalid(format!(
                "there is no texture yet: draw {FEWEST} or more similar strokes side by side"
            ))
        })?;
        let anchoring =
            texture.anchoring(OutlineSet::around(&texture, texture.last().centre(), scene).all());
        Ok(Self::of(texture, anchoring))
    }

    pub(super) fn of(texture: Texture, anchoring: Option<Anchoring>) -> Self {
        let anchoring = anchoring.filter(Anchoring::is_double);
        Self {
            layout: Layout::of(&texture),
            stretches: anchoring.is_some() && texture.is_hatching(),
            texture,
            anchoring,
            placed: Vec::new(),
            brush: None,
            stays_upright: true,
            is_blank: true,
        }
    }

    /// The strokes that are repeated.
    pub(crate) fn source(&self) -> impl Iterator<Item = &Stroke> {
        self.texture.models.iter().rev().flat_map(|model| &model.strokes)
    }

    /// The strokes that `target` adds. After an error, nothing has changed.
    pub(crate) fn add(&mut self, target: &Target, scene: &Scene<'_>) -> Result<Vec<Stroke>> {
        target.validate()?;
        let middle = match &target.gesture {
            Gesture::Lasso(corners) => polyline::bounds(corners.iter().copied()).center(),
            Gesture::Path(dabs) => dabs[dabs.len() / 2].centre,
            &Gesture::Tap(point) => point,
        };
        let needs_outlines = self.anchoring.is_some() || matches!(target.gesture, Gesture::Tap(_));
        let outline_set = if needs_outlines {
            OutlineSet::around(&self.texture, middle, scene)
        } else {
            OutlineSet::blank(scene)
        };
        let layer =
            self.placed.iter().position(|(turn, _)| (turn - target.turn).sin().abs() < SAME_TURN);
        let layer = layer.unwrap_or_else(|| {
            self.placed.push((target.turn, Taken::default()));
            self.placed.len() - 1
        });
        let placed = &mut self.placed[layer].1;
        let setting = Setting {
            texture: &self.texture,
            layout: &self.layout,
            scene,
            outlines: outline_set.all(),
            anchoring: self.anchoring,
            stretches: self.stretches,
            density: target.density,
            turn: target.turn,
        };
        let mut brush = None;
        let ghosts = match &target.gesture {
            Gesture::Lasso(corners) => fill(
                Area { region: &lassoed(corners, &setting)?, edges: None },
                self.is_blank,
                placed,
                &setting,
            )?,
            &Gesture::Tap(point) => fill(
                Area { region: &enclosed(point, &setting)?, edges: Some(setting.outlines) },
                self.is_blank,
                placed,
                &setting,
            )?,
            Gesture::Path(dabs) => {
                let before = self.brush.as_ref().and_then(|brush| brush.course.end());
                check_path(before.iter().chain(dabs).copied(), &setting)?;
                let new = || Brush::new(&self.texture, self.stays_upright);
                let mut ghosts = brush
                    .insert(self.brush.take().unwrap_or_else(new))
                    .sweep(dabs, placed, &setting);
                if ghosts.is_empty() && self.is_blank && !target.is_unfinished {
                    ghosts.extend(
                        setting
                            .lone_places(dabs.iter().map(|dab| dab.centre))
                            .next()
                            .map(|placement| placement.ghost(Affine::IDENTITY)),
                    );
                }
                ghosts
            }
        };
        let strokes = scene.admit(ghosts.into_iter().flat_map(|ghost| ghost.strokes));
        if strokes.is_empty() && self.is_blank && !target.is_unfinished {
            return Err(no_room());
        }
        self.brush = brush.filter(|_| target.is_unfinished);
        self.is_blank &= strokes.is_empty();
        Ok(strokes)
    }
}

fn no_room() -> Error {
    Error::Invalid("the target has no room for the source's strokes".into())
}

fn check_count(count: f64) -> Result<()> {
    if count <= MOST {
        return Ok(());
    }
    Err(Error::TooLarge(format!(
        "the target would take about {count:.0} strokes, and the limit is {MOST}"
    )))
}

fn check_path(dabs: impl Iterator<Item = Dab> + Clone, setting: &Setting<'_>) -> Result<()> {
    let least = setting.texture.spacing;
    let swept = dabs
        .clone()
        .zip(dabs.clone().skip(1))
        .map(|(from, to)| from.centre.distance(to.centre) * (from.radius + to.radius).max(least));
    let widest = dabs.map(|dab| 2.0 * dab.radius).fold(0.0, f64::max);
    check_count((swept.sum::<f64>() + widest * widest) / setting.area_of_each())
}

fn lassoed(corners: &[Point], setting: &Setting<'_>) -> Result<Region> {
    let bounds = polyline::bounds(corners.iter().copied()).intersect(setting.scene.canvas);
    if bounds.is_zero_area() {
        return Err(Error::Invalid("the lasso is outside the canvas".into()));
    }
    Ok(Region::of_polygon(corners, bounds, setting.texture.spacing / 4.0))
}

fn enclosed(point: Point, setting: &Setting<'_>) -> Result<Region> {
    let Setting { texture, outlines, .. } = *setting;
    let unit = texture.spacing.min(texture.size.max(texture.spacing / 2.0)).max(texture.size / 8.0);
    SEALS.iter().find_map(|seal| outlines.enclosure(&[point], seal * unit)).ok_or_else(|| {
        Error::Invalid(
            "no outline closes around that point: brush over the area, or draw a lasso".into(),
        )
    })
}

/// If the texture's own sites miss a first area, it gets one motif wherever there is most room.
fn fill(
    area: Area<'_>,
    is_first: bool,
    placed: &mut Taken,
    setting: &Setting<'_>,
) -> Result<Vec<Ghost>> {
    let bounds: Rect = area.region.bounds();
    check_count(area.region.area().max(bounds.area() / EMPTIEST) / setting.area_of_each())?;
    let mut ghosts = area.fill(placed, setting);
    if ghosts.is_empty() && is_first {
        let share = |try_: u32| (f64::from(try_) + 0.5) / f64::from(LAST_TRIES);
        let tries = (0..LAST_TRIES * LAST_TRIES).map(|number| {
            bounds.origin()
                + (
                    bounds.width() * share(number % LAST_TRIES),
                    bounds.height() * share(number / LAST_TRIES),
                )
        });
        let mut roomiest = setting.lone_places(tries.filter(|&point| area.region.contains(point)));
        ghosts.extend(roomiest.find_map(|placement| area.fitted(&placement, setting)));
    }
    placed.extend(ghosts.iter().map(|ghost| ghost.place));
    Ok(ghosts)
}
