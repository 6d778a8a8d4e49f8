//! Which forms the artist may mean, and which of them first.
//!
//! A form comes before flat paper only if it explains what flat paper does not: that the strokes
//! bend, fan out, or differ from place to place. A loose hand does all of those a little.

use std::cell::OnceCell;

use kurbo::{Point, Rect, Vec2};

use super::along::{Along, lengthwise, slenderness};
use super::around::Around;
use super::assisted::{Rings, Ruled};
use super::blend::Blend;
use super::focus::Focus;
use super::perspective::{Perspective, corners_of};
use super::{Clues, Form, Geometry, Surface};
use crate::area;
use crate::field::Plane;
use crate::raster::Region;
use crate::scene::{Assistant, Scene};
use crate::stroke::fit::{mean, turn_between_lines};
use crate::stroke::{Shape, polyline};
use crate::texture::{AtEdge, Patch, Texture};

/// Strokes that miss straight, parallel lines by less than this sine are only a loose hand.
const LOOSE: f64 = 0.11;
/// A form explains them if it misses them by under this share of that.
const EXPLAINED: f64 = 0.55;
/// Strokes agree with an assistant, or with the sides of a wall, to within this sine.
const AGREEING: f64 = 0.1;
/// Arcs around a shape cross at least this share of it. It is plainly a tube if this many times as
/// long as it is wide, and no tube if under this.
const CROSSING: f64 = 0.45;
const TUBES: [f64; 2] = [1.3, 0.8];
/// Asked for a form, the artist's strokes say which way the shape lies, if that makes it this share as
/// slender as it can be.
const RIVAL: f64 = 0.75;
/// The lines of one patch aim at a point if they fan out by this sine, and miss it by this share of that.
const FANNED: f64 = 0.075;
const AIMED: f64 = 0.4;
/// A plane recedes if its far corner looks this many times smaller than its near one.
const RECEDING: f64 = 1.12;
/// The most strokes in a patch that shows how a texture changes.
const SAMPLE: usize = 24;
/// Two patches differ if their angles do by this many radians, or their sizes or spacings by these factors.
const TURNED: f64 = 0.1;
const SCALED: [f64; 2] = [1.2, 1.4];

/// The forms that a texture may have in one area.
pub(crate) struct Readings<'a> {
    texture: &'a Texture,
    scene: &'a Scene<'a>,
    patches: Vec<Patch<'a>>,
    /// What the artist's outlines close around the area, or else the area itself.
    shape: Option<&'a Region>,
    is_outlined: bool,
    bounds: Rect,
    /// The corners of a plane that the artist has given.
    plane: Option<[Point; 4]>,
    corners: OnceCell<Option<[Point; 4]>>,
}

impl<'a> Readings<'a> {
    pub(crate) fn new(
        texture: &'a Texture,
        (shape, is_outlined): (Option<&'a Region>, bool),
        plane: Option<[Point; 4]>,
        scene: &'a Scene<'a>,
    ) -> Self {
        let bounds = shape.map_or(scene.canvas, Region::bounds);
        Self {
            texture,
            scene,
            patches: texture.patches(scene.history),
            shape,
            is_outlined,
            bounds,
            plane,
            corners: OnceCell::new(),
        }
    }

    pub(crate) fn patches(&self) -> &[Patch<'a>] {
        &self.patches
    }

    /// A quick test: whether the strokes, whatever shape they are in, have anything for a form to explain.
    pub(crate) fn may_have_form(&self) -> bool {
        let all: Vec<_> = self.patches.iter().collect();
        let clues = self.clues(&all);
        let are_bent = clues.lines().next().is_some()
            && (clues.flat_misfit() > LOOSE || clues.flat_aim() > FANNED);
        let are_tiles = self.texture.at_edge == AtEdge::Cut && self.texture.is_in_rows();
        are_tiles
            || (self.texture.spacing < self.texture.size
                && (are_bent || !self.scene.backdrop.assistants.is_empty()))
    }

    /// The form that the strokes speak for, if any. Strokes in another shape speak for its kind of form.
    pub(crate) fn likeliest(&self) -> Option<Surface> {
        if self.plane.is_some() {
            return self.surface(Form::Perspective);
        }
        let (all, inside) = (self.patches.iter().collect::<Vec<_>>(), self.inside());
        let of_shape = || match (self.shape, &all[..]) {
            (Some(shape), _) if !inside.is_empty() => self.in_shape(shape, &inside),
            (Some(shape), []) => self.kept_in(shape),
            (Some(_), [latest, ..]) => {
                let home = area::around_point(latest.centre, self.texture, self.scene)?;
                self.surface(self.in_shape(&home, &[latest])?.form)
            }
            _ => None,
        };
        self.assisted(&all[..all.len().min(1)], true)
            .or_else(|| self.focus(&all, inside.len()))
            .or_else(of_shape)
            .or_else(|| self.blend(&inside))
    }

    /// Of its shape, if that has four.
    pub(crate) fn corners(&self) -> Option<[Point; 4]> {
        *self.corners.get_or_init(|| corners_of(self.shape?))
    }

    /// All that there are, with the `likeliest` first. Flat paper is first or second.
    pub(crate) fn forms(&self, likeliest: Form) -> Vec<Form> {
        let has_lines =
            self.shape.is_some() && self.texture.has_way() && self.texture.at_edge != AtEdge::Cut;
        let has_plane = self
            .plane
            .or_else(|| self.corners())
            .is_some_and(|it| self.plane.is_some() || recedes(it));
        let others = [
            (Form::Flat, true),
            (Form::Blend, differ(&self.inside())),
            (Form::Around, has_lines),
            (Form::Along, has_lines),
            (Form::Perspective, has_plane),
            (Form::Assistant, !self.scene.backdrop.assistants.is_empty()),
        ];
        let others = others.into_iter().filter(|&(form, is_there)| is_there && form != likeliest);
        [likeliest].into_iter().chain(others.map(|it| it.0)).collect()
    }

    /// A form that the artist has asked for. `None` if it is flat, or there is no such one.
    pub(crate) fn surface(&self, form: Form) -> Option<Surface> {
        let (all, inside) = (self.patches.iter().collect::<Vec<_>>(), self.inside());
        let (clues, kept) = (self.clues(&inside), self.clues(&[]));
        // Strokes that do not lie on the form give it only their look.
        let on = |geometry: Box<dyn Geometry>| {
            let agrees = clues.misfit(&*geometry) < 3.0 * AGREEING;
            self.laid_on(form, geometry, if agrees { &clues } else { &kept })
        };
        match form {
            Form::Flat => None,
            Form::Around => {
                let shape = self.shape?;
                let (own, usual) = (Around::of(&clues, shape), Around::lengthwise(&clues, shape));
                let is_own = own.slenderness > RIVAL * usual.slenderness
                    && clues.misfit(&own) < EXPLAINED * clues.flat_misfit();
                Some(on(Box::new(if is_own { own.rounded() } else { usual })))
            }
            Form::Along => {
                let shape = self.shape?;
                let (own, start) = (Along::from(&clues, shape), lengthwise(shape));
                let usual = Along::of(shape, &[start], false);
                let [ours, theirs] =
                    [&own, &usual].map(|it| slenderness(&it.spine(shape, start.midpoint())));
                Some(on(Box::new(if ours > RIVAL * theirs { own } else { usual })))
            }
            Form::Perspective => {
                let corners = self.plane.or_else(|| self.corners())?;
                self.on_plane(corners, &all[..all.len().min(1)], false)
            }
            Form::Focus => self.focus(&all, inside.len()),
            Form::Blend => self.blend(&inside),
            Form::Assistant => self.assisted(&all[..all.len().min(1)], false),
        }
    }

    /// Arcs from another limb are straightened first, as they are no hatches.
    fn laid_on(&self, form: Form, geometry: Box<dyn Geometry>, clues: &Clues<'_>) -> Surface {
        let home =
            self.patches.first().filter(|it| clues.patches.is_empty() && !it.lines.is_empty());
        let straight = home.map(|patch| {
            let way = self.clues(&[patch]).way();
            self.texture.flattened(&[patch], patch.spacing(), |shape, stroke| {
                stroke.straightened(shape.centre(), way)
            })
        });
        Surface::new(
            form,
            geometry,
            &Clues { texture: straight.as_ref().unwrap_or(clues.texture), ..*clues },
        )
    }

    fn clues<'c>(&'c self, patches: &'c [&'c Patch<'c>]) -> Clues<'c> {
        Clues { texture: self.texture, patches, bounds: self.bounds }
    }

    /// The patches that lie in the shape.
    fn inside(&self) -> Vec<&Patch<'_>> {
        let is_in = |patch: &&Patch<'_>| {
            let holds = |shape: &Region| {
                patch
                    .marks
                    .iter()
                    .filter(|it| it.shape.points[3..13].iter().any(|&own| shape.contains(own)))
                    .count()
            };
            self.shape.is_some_and(|shape| 3 * holds(shape) >= patch.marks.len())
        };
        // Much work that lies there already is no sample of what is to come.
        let is_sample = |patch: &&Patch<'_>| patch.marks.len() <= SAMPLE;
        let earlier = self.patches.iter().skip(1).take_while(is_sample).filter(is_in);
        let latest = self.patches.first().filter(is_in);
        latest.map(|it| [it].into_iter().chain(earlier).collect()).unwrap_or_default()
    }

    /// The form of a shape, if the `patches` in it speak for one.
    fn in_shape(&self, shape: &Region, patches: &[&Patch<'_>]) -> Option<Surface> {
        let clues = self.clues(patches);
        let wall =
            || self.on_plane(corners_of(shape).filter(|it| recedes(*it))?, &patches[..1], true);
        if clues.lines().next().is_none()
            || self.texture.at_edge == AtEdge::Cut && self.texture.is_in_rows()
        {
            return wall();
        }
        let explains = |it: &dyn Geometry| {
            clues.flat_misfit() > LOOSE && clues.misfit(it) < EXPLAINED * clues.flat_misfit()
        };
        let around =
            (clues.flat_misfit() > LOOSE).then(|| Around::of(&clues, shape)).filter(|it| {
                explains(it)
                    && mean(clues.lines().map(Shape::length)) > CROSSING * it.width
                    && it.slenderness > TUBES[1]
            });
        let along = || {
            let free = Along::from(&clues, shape);
            let pinned = || Along::of(shape, &clues.pieces_in(shape).collect::<Vec<_>>(), true);
            if explains(&free) {
                Some(pinned())
            } else {
                (self.is_outlined && free.is_implied(&clues, shape)).then_some(free)
            }
        };
        let is_tube = around.as_ref().is_some_and(|it| it.slenderness > TUBES[0]);
        let along = (!is_tube)
            .then(along)
            .flatten()
            .map(|it| Surface::new(Form::Along, Box::new(it), &clues));
        along.or_else(|| Some(Surface::new(Form::Around, Box::new(around?), &clues))).or_else(wall)
    }

    /// A kept texture has only its look to speak for it: arcs that spanned a shape, or tiles.
    fn kept_in(&self, shape: &Region) -> Option<Surface> {
        let clues = self.clues(&[]);
        if self.texture.anchoring.is_some() && clues.bulge().length() > 2.0 * LOOSE {
            let around = Around::lengthwise(&clues, shape);
            return (around.slenderness > TUBES[0])
                .then(|| Surface::new(Form::Around, Box::new(around), &clues));
        }
        let corners = (self.texture.at_edge == AtEdge::Cut).then(|| corners_of(shape))??;
        let uprights =
            polyline::sides(&corners).filter(|it| polyline::unit(it.p1 - it.p0).x.abs() < AGREEING);
        (recedes(corners) && uprights.count() == 2).then(|| self.on_plane(corners, &[], false))?
    }

    /// The most of the latest patches that aim at one point. Any two do, so those must be `inside` the shape.
    fn focus(&self, all: &[&Patch<'_>], inside: usize) -> Option<Surface> {
        let fit = |count: usize| {
            let (clues, lines) = (self.clues(&all[..count]), lines_of(&all[..count]));
            let are_long = all[..count].iter().all(|it| {
                it.lines.iter().all(Shape::is_straight)
                    && it.texture().follows_lanes()
                    && !it.lines.is_empty()
            });
            let focus = (clues.flat_aim() > FANNED && are_long).then(|| Focus::of(&lines))??;
            let aim = clues.aim(|point| focus.axes(point)[0]);
            let within = mean(all[..count].iter().map(|it| self.clues(&[it]).flat_aim()));
            let is_meant = match count {
                1 => aim < AIMED * clues.flat_aim() && lines[0].len() > 4,
                _ => {
                    aim < AIMED * clues.flat_aim()
                        && aim < 1.1 * within.max(0.01)
                        && (count > 2 || inside > 1 || aim < EXPLAINED * within)
                }
            };
            (is_meant && aim < FANNED).then(|| Surface::new(Form::Focus, Box::new(focus), &clues))
        };
        (1..=all.len()).rev().find_map(fit)
    }

    fn blend(&self, inside: &[&Patch<'_>]) -> Option<Surface> {
        let clues = self.clues(inside);
        let has_ways = inside.iter().all(|it| !it.lines.is_empty() && it.texture().has_way());
        let geometry = || -> Box<dyn Geometry> {
            if has_ways {
                Box::new(Blend::of(inside, self.bounds))
            } else {
                Box::new(Ruled(clues.way()))
            }
        };
        (differ(inside) && !(self.texture.at_edge == AtEdge::Cut && self.texture.is_in_rows()))
            .then(|| Surface::new(Form::Blend, geometry(), &clues))
    }

    /// The assistant that the `latest` patch agrees with best, which it may `have` to do.
    fn assisted(&self, latest: &[&Patch<'_>], has_to: bool) -> Option<Surface> {
        let (clues, lines) = (self.clues(latest), lines_of(latest));
        let fit = |assistant: &Assistant| {
            let geometry: Box<dyn Geometry> = match *assistant {
                Assistant::Grid(corners) => {
                    let is_on_it = polyline::encloses(&corners, clues.centre());
                    let surface =
                        self.on_plane(corners, latest, has_to).filter(|_| is_on_it || !has_to)?;
                    return Some((
                        if is_on_it { 0.0 } else { 1.0 },
                        surface.named(Form::Assistant),
                    ));
                }
                Assistant::VanishingPoint(point) => {
                    Box::new(Focus::at(point, &lines).ragged(&lines))
                }
                Assistant::Ruler(way) => Box::new(Ruled(way)),
                Assistant::Ellipse(map) => Box::new(Rings::new(map)),
            };
            let misfit = clues.misfit(&*geometry);
            let agrees = misfit < AGREEING.min(1.5 * clues.flat_misfit() + AGREEING / 4.0);
            let clues = if agrees { clues } else { self.clues(&[]) };
            (agrees || !has_to).then(|| (misfit, self.laid_on(Form::Assistant, geometry, &clues)))
        };
        let fits = self.scene.backdrop.assistants.iter().filter_map(fit);
        fits.min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
    }

    /// The texture on a plane. The `latest` patch was drawn on that if it lies there and agrees with
    /// it, which it may `have` to.
    fn on_plane(
        &self,
        corners: [Point; 4],
        latest: &[&Patch<'_>],
        has_to: bool,
    ) -> Option<Surface> {
        let plane = Plane::through(corners).ok()?;
        let middle = kurbo::Line::new(corners[0], corners[2])
            .crossing_point(kurbo::Line::new(corners[1], corners[3]))?;
        let drawn =
            latest.first().filter(|it| polyline::encloses(&corners, it.centre)).and_then(|patch| {
                let (plane, clues) = (plane.anchored_at(patch.centre)?, self.clues(latest));
                let flat =
                    self.texture.mapped_from(patch, |point| plane.flat(point).unwrap_or(point));
                if flat.follows_lanes() {
                    let on = |way| Perspective { plane, way: Some(way), upright: way };
                    let axis = Some(nearest_axis(flat.way))
                        .filter(|it| it.cross(flat.way).abs() < AGREEING);
                    let geometry = on(axis.unwrap_or(flat.way));
                    let aim = clues.aim(|point| geometry.axes(point)[0]);
                    let is_meant = axis.is_some()
                        && clues.flat_aim() > FANNED / 3.0
                        && aim < EXPLAINED * clues.flat_aim()
                        || axis.is_some()
                            && self.plane.is_none()
                            && self.scene.backdrop.assistants.contains(&Assistant::Grid(corners));
                    return (is_meant || !has_to)
                        .then(|| Surface::new(Form::Perspective, Box::new(geometry), &clues));
                }
                let step = flat.rows.as_ref().map(|rows| polyline::unit(rows.step()));
                let axis = step
                    .map(nearest_axis)
                    .filter(|it| step.is_some_and(|step| it.cross(step).abs() < 2.0 * AGREEING));
                let is_meant = axis.is_some() && (flat.at_edge == AtEdge::Cut || flat.is_in_rows());
                (is_meant || !has_to).then(|| {
                    charted(
                        plane,
                        match axis {
                            Some(axis) => flat.with_rows_along(axis),
                            None if flat.rows.is_some() => flat,
                            None => self.texture.clone(),
                        },
                    )
                })
            });
        let anew = || Some(charted(plane.anchored_at(middle)?, self.texture.clone()));
        if has_to { drawn } else { drawn.or_else(anew) }
    }
}

/// Lines and rows lie in the plane. Scattered motifs stand on it.
fn charted(plane: Plane, texture: Texture) -> Surface {
    let way = (texture.rows.is_some() || texture.follows_lanes()).then_some(texture.way);
    Surface::charted(Box::new(Perspective { plane, way, upright: texture.way }), texture)
}

fn lines_of<'p>(patches: &[&'p Patch<'_>]) -> Vec<&'p [Shape]> {
    patches.iter().map(|patch| &patch.lines[..]).filter(|lines| !lines.is_empty()).collect()
}

fn nearest_axis(way: Vec2) -> Vec2 {
    if way.x.abs() > way.y.abs() {
        Vec2::new(way.x.signum(), 0.0)
    } else {
        Vec2::new(0.0, way.y.signum())
    }
}

fn recedes(corners: [Point; 4]) -> bool {
    Plane::through(corners).is_ok_and(|plane| {
        let nearness = corners.map(|corner| plane.nearness(corner));
        nearness.iter().any(|near| nearness.iter().any(|far| *near > RECEDING * far))
    })
}

/// Whether the texture changes from patch to patch by more than a hand would.
fn differ(patches: &[&Patch<'_>]) -> bool {
    let differ = |one: &Patch<'_>, other: &Patch<'_>| {
        let [own, theirs] = [one, other].map(Patch::texture);
        let turn = turn_between_lines(own.way.atan2(), theirs.way.atan2());
        (own.has_way() && theirs.has_way() && turn.abs() > TURNED)
            || (one.size() > SCALED[0] * other.size() && !one.lines.is_empty())
            || one.size() > SCALED[1] * other.size()
            || one.spacing() > SCALED[1] * other.spacing()
    };
    // A scatter is measured better from all its patches, even if they are alike.
    let is_scatter = !patches.iter().all(|patch| patch.texture().follows_lanes());
    (patches.len() > 1 && is_scatter)
        || patches.iter().any(|one| patches.iter().any(|other| differ(one, other)))
}
