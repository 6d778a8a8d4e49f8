//! Carries a texture over the place that the artist points at.
//!
//! In: a [`Texture`], and one [`Target`] after another. Out: strokes, which join those that are
//! there. A lasso or a tap is an [`area`], which is filled at once; a path is swept by a [`brush`]
//! along its [`course`]; and suggestions that form a [`chain`] are laid anew along it. This is the paper's workflow clone (section 3.2) with no marking of the
//! source, and [`clone`](mod@super::clone) is built on it.

mod area;
mod brush;
mod chain;
mod columns;
mod course;
mod darts;
mod loosen;
mod pin;
mod setting;
mod target;

use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Vec2};

pub(super) use area::Area;
pub(super) use setting::{Layout, Setting};
pub use target::Target;
pub(super) use target::{Dab, Gesture};

use super::context::{Anchoring, OutlineSet};
use super::lay::{OnPhoto, Scatter, Taken};
use super::seam::Seam;
use super::texture::{FEWEST, Texture};
use super::{Ghost, Scene};
use crate::error::{Error, Result};
use crate::raster::{Region, ToneAndFlow};
use crate::stroke::{Edges, Shape, Stroke, polyline};
use brush::Brush;
use chain::Chain;

/// The most motifs that one target may ask for.
const MOST: f64 = 250_000.0;
/// The box around an area may have room for this many times more.
const EMPTIEST: f64 = 16.0;
/// A tap closes gaps in the outline of up to twice these shares of the spacing, the least first.
const SEALS: [f64; 5] = [0.35, 0.7, 1.4, 2.8, 5.6];
/// Two turns lay the same layer when the sine between them is under this.
const SAME_TURN: f64 = 0.2;
/// A motif of a chain is painted already if a stroke lies within this share of the spacing of it.
const PAINTED: f64 = 0.3;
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
    /// While a path is unfinished: its brush, and the recorded outlines that it began with.
    brush: Option<(Brush, Arc<Edges>)>,
    photo: Option<OnPhoto>,
    seam: Seam,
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

    /// For one or more sound strokes from anywhere. With `spans`, hatches go from outline to outline.
    pub(crate) fn apart(strokes: &[Stroke], spans: bool) -> Self {
        let texture = Texture::apart(strokes);
        let anchoring = spans.then(|| Anchoring::double(texture.size, texture.spacing));
        Self::of(texture, anchoring)
    }

    pub(super) fn of(texture: Texture, anchoring: Option<Anchoring>) -> Self {
        let anchoring = anchoring.filter(Anchoring::is_double);
        log::debug!("{} motifs in {:?}", texture.trail.len(), texture.rows);
        Self {
            layout: Layout::of(&texture),
            stretches: anchoring.is_some() && texture.is_hatching(),
            texture,
            anchoring,
            placed: Vec::new(),
            brush: None,
            photo: None,
            seam: Seam::default(),
            stays_upright: true,
            is_blank: true,
        }
    }

    /// The strokes in `scene` that it was made from.
    pub(crate) fn drawn_strokes(&self, scene: &Scene<'_>) -> Vec<Stroke> {
        self.texture.drawn_strokes(scene.history)
    }

    pub(crate) fn spans(&self) -> bool {
        self.anchoring.is_some()
    }

    /// The paper between its motifs, and their size, in pixels.
    pub(crate) fn spacing_and_size(&self) -> [f64; 2] {
        [self.texture.spacing, self.texture.size]
    }

    /// `is_drawn_here` says whether the texture's own strokes lie on this photo.
    pub(crate) fn follow(&mut self, photo: ToneAndFlow, is_drawn_here: bool) {
        self.photo = Some(OnPhoto::new(photo, &self.texture, is_drawn_here));
        (self.layout, self.brush) = (self.new_layout(), None);
    }

    /// The strokes that `target` adds. After an error, nothing has changed.
    pub(crate) fn add(&mut self, target: &Target, scene: &Scene<'_>) -> Result<Vec<Stroke>> {
        target.validate()?;
        let tidiness = (-target.looseness).max(0.0);
        if std::mem::replace(&mut self.texture.tidiness, tidiness).total_cmp(&tidiness).is_ne() {
            self.layout = self.new_layout();
        }
        let mut ghosts = self.lay(target, scene)?;
        for ghost in ghosts.iter_mut().filter(|_| target.looseness > 0.0) {
            loosen::loosen(ghost, &self.texture, target.looseness, scene.seed);
        }
        let strokes = scene.admit(ghosts.into_iter().flat_map(|ghost| ghost.strokes));
        let gap = self.texture.spacing / target.density.max(1.0);
        let strokes = self.seam.admit(strokes, gap, scene);
        if strokes.is_empty() && self.is_blank && !target.is_unfinished {
            return Err(no_room());
        }
        self.is_blank &= strokes.is_empty();
        Ok(strokes)
    }

    /// Rows cannot bend with a photo's flow.
    fn new_layout(&self) -> Layout {
        match self.photo {
            Some(_) => Layout::Scatter(Scatter::new(&self.texture)),
            None => Layout::of(&self.texture),
        }
    }

    fn outlines_for<'a>(&self, target: &Target, scene: &Scene<'a>) -> OutlineSet<'a> {
        let line_art = || OutlineSet::line_art(&self.texture, scene);
        let middle = match (&target.gesture, &self.brush) {
            (Gesture::Path(_), Some((_, edges))) => return OutlineSet::with(edges.clone(), scene),
            (Gesture::Path(dabs), None) if !target.stays_inside => dabs[0].centre,
            (Gesture::Path(_) | Gesture::Tap(_), _) => {
                return OutlineSet::with(line_art().into(), scene);
            }
            (Gesture::Lasso(corners), _) => polyline::bounds(corners.iter().copied()).center(),
            (Gesture::Under(strokes), _) => strokes[strokes.len() / 2].bounds().center(),
        };
        match self.anchoring {
            Some(_) => OutlineSet::around(&self.texture, middle, scene),
            None => OutlineSet::with(Arc::default(), scene),
        }
    }

    fn lay(&mut self, target: &Target, scene: &Scene<'_>) -> Result<Vec<Ghost>> {
        let outline_set = self.outlines_for(target, scene);
        let layer =
            self.placed.iter().position(|(turn, _)| (turn - target.turn).sin().abs() < SAME_TURN);
        let layer = layer.unwrap_or_else(|| {
            self.placed.push((target.turn, Taken::default()));
            self.placed.len() - 1
        });
        let (texture, placed) = (&self.texture, &mut self.placed[layer].1);
        let setting = Setting {
            texture,
            layout: &self.layout,
            scene,
            outlines: outline_set.all(),
            anchoring: self.anchoring.filter(|_| self.photo.is_none()),
            stretches: self.stretches,
            density: target.density,
            turn: target.turn,
            photo: self.photo.as_ref(),
        };
        let (region, edges, setting) = match &target.gesture {
            Gesture::Lasso(corners) => (lassoed(corners, &setting)?, None, setting),
            &Gesture::Tap(point) => (enclosed(point, &setting)?, Some(setting.outlines), setting),
            Gesture::Under(strokes) => {
                // Turned one by one, long hatches would leave the band that they shade.
                let chain = Chain::of(strokes, texture);
                let is_band = chain.is_some() && texture.is_hatching() && target.turn != 0.0;
                if let Some(chain) = chain.filter(|_| !is_band) {
                    let mut ghosts = chain.lay(target.density, target.turn, texture.tidiness);
                    let clearance = PAINTED * texture.spacing / target.density;
                    let is_painted =
                        |stroke: &Stroke| scene.is_taken(&Shape::of(stroke.points()), clearance);
                    ghosts.retain(|ghost| !ghost.strokes.iter().all(is_painted));
                    placed.extend(ghosts.iter().map(|ghost| ghost.place));
                    return Ok(ghosts);
                }
                let stretches = self.stretches || (is_band && crosses_rows(texture, target.turn));
                let region = Region::under(strokes, scene.canvas, texture.spacing);
                (region, None, Setting { stretches, ..setting })
            }
            Gesture::Path(dabs) => {
                let before = self.brush.as_ref().and_then(|(brush, _)| brush.course.end());
                check_path(before.iter().chain(dabs).copied(), &setting)?;
                let new = || Brush::new(texture, self.stays_upright);
                let mut brush = self.brush.take().map_or_else(new, |(brush, _)| brush);
                let mut ghosts = brush.sweep(dabs, target, placed, &setting);
                if target.is_unfinished {
                    self.brush = Some((brush, outline_set.into_recorded()));
                } else if ghosts.is_empty() && self.is_blank {
                    let mut lone = setting.lone_places(dabs.iter().map(|dab| dab.centre));
                    ghosts.extend(lone.next().map(|placement| placement.ghost(Affine::IDENTITY)));
                }
                return Ok(ghosts);
            }
        };
        let ghosts = fill(Area { region: &region, edges }, self.is_blank, placed, &setting)?;
        self.brush = None;
        Ok(ghosts)
    }
}

/// Whether hatches that are turned so still go across their row, and not along it.
fn crosses_rows(texture: &Texture, turn: f64) -> bool {
    let way = Vec2::from_angle(texture.way.atan2() + turn);
    texture.rows.as_ref().is_some_and(|rows| polyline::unit(rows.step()).cross(way).abs() > 0.5)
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
