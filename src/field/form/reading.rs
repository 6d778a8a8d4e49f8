//! Which forms the artist may mean, and which of them first.
//!
//! A form comes before flat paper only if the strokes speak for it: it explains why they bend, fan
//! out, or differ from place to place. A loose hand does all of those a little.

use std::cell::OnceCell;

use kurbo::Point;

use super::clues::{FANNED, LOOSE};
use super::corners::corners_of;
use super::{Clues, Form, Ground, Surface, assisted, blend, depth, focus, perspective, tube};
use crate::area;
use crate::raster::Region;
use crate::scene::Scene;
use crate::texture::{AtEdge, MOST_MEMBERS, Patch, Texture};

/// The forms that a texture may have on some ground.
pub(crate) struct Readings<'a> {
    texture: &'a Texture,
    scene: &'a Scene<'a>,
    ground: Ground<'a>,
    patches: Vec<Patch<'a>>,
    /// The corners of a plane that the artist has given, and of the ground.
    plane: Option<[Point; 4]>,
    corners: OnceCell<Option<[Point; 4]>>,
}

impl<'a> Readings<'a> {
    pub(crate) fn new(
        texture: &'a Texture,
        ground: Ground<'a>,
        plane: Option<[Point; 4]>,
        scene: &'a Scene<'a>,
    ) -> Self {
        let patches = texture.patches(scene.history);
        Self { texture, scene, ground, patches, plane, corners: OnceCell::new() }
    }

    pub(crate) fn patches(&self) -> &[Patch<'a>] {
        &self.patches
    }

    /// Whether the latest strokes lie on its ground.
    pub(crate) fn holds_strokes(&self) -> bool {
        !self.inside().is_empty()
    }

    /// A quick test: whether the strokes, whatever shape they are in, have anything for a form to explain.
    pub(crate) fn may_have_form(&self) -> bool {
        let all = self.all();
        let clues = self.clues(&all);
        let are_bent =
            clues.has_lines() && (clues.flat_misfit() > LOOSE || clues.flat_aim() > FANNED);
        let are_long = self.texture.spacing < self.texture.size;
        self.texture.are_tiles()
            || (are_long && (are_bent || !self.scene.backdrop.assistants.is_empty()))
    }

    /// The form that the strokes speak for, if any.
    pub(crate) fn likeliest(&self) -> Option<Surface> {
        if self.plane.is_some() {
            return self.surface(Form::Perspective);
        } else if self.texture.are_symbols {
            return self.depth();
        }
        let (all, inside) = (self.all(), self.inside());
        assisted::implied(&self.scene.backdrop.assistants, &self.clues(&all).latest())
            .or_else(|| focus::implied(&self.clues(&all), inside.len()))
            .or_else(|| self.implied_by_shape(&inside))
            .or_else(|| blend::implied(&self.clues(&inside)))
    }

    /// All that there are, with the `likeliest` first. Flat paper is first or second.
    pub(crate) fn forms(&self, likeliest: Form) -> Vec<Form> {
        let has_lines = self.ground.region().is_some()
            && self.texture.has_way()
            && !self.texture.are_symbols
            && self.texture.at_edge != AtEdge::Cut;
        let others = [
            (Form::Flat, true),
            (Form::Blend, blend::is_meant(&self.clues(&self.inside()))),
            (Form::Around, has_lines),
            (Form::Along, has_lines),
            (
                Form::Perspective,
                self.plane.is_some() || self.corners().is_some_and(perspective::recedes),
            ),
            (Form::Assistant, !self.scene.backdrop.assistants.is_empty()),
        ];
        let others = others.into_iter().filter(|&(form, is_there)| is_there && form != likeliest);
        [likeliest].into_iter().chain(others.map(|it| it.0)).collect()
    }

    /// A form that the artist has asked for. `None` if it is flat, or there is no such one.
    pub(crate) fn surface(&self, form: Form) -> Option<Surface> {
        let (all, inside) = (self.all(), self.inside());
        let (all, clues) = (self.clues(&all), self.clues(&inside));
        match form {
            Form::Flat => None,
            Form::Around => Some(tube::around(&clues, self.ground.region()?)),
            Form::Along => Some(tube::along(&clues, self.ground.region()?)),
            Form::Perspective => {
                perspective::asked(self.plane.or_else(|| self.corners())?, &all.latest())
            }
            Form::Focus => focus::implied(&all, inside.len()),
            Form::Blend => blend::implied(&clues).or_else(|| self.depth()),
            Form::Assistant => assisted::asked(&self.scene.backdrop.assistants, &all.latest()),
        }
    }

    /// Of its ground, if that has four.
    pub(crate) fn corners(&self) -> Option<[Point; 4]> {
        *self.corners.get_or_init(|| corners_of(self.ground.region()?))
    }

    /// The symbols of a kept texture say nothing of this page.
    fn depth(&self) -> Option<Surface> {
        let mut drawn = self.scene.history.maybe_drawn().take(MOST_MEMBERS);
        let is_from_here = self.texture.are_symbols && drawn.any(|it| self.texture.has_drawn(it));
        is_from_here.then(|| depth::implied(self.texture))?
    }

    /// Strokes in another shape speak for its kind of form. A kept texture has only its look.
    fn implied_by_shape(&self, inside: &[&Patch<'_>]) -> Option<Surface> {
        let region = self.ground.region()?;
        let in_own = |ground: Ground<'_>,
                      corners: &dyn Fn() -> Option<[Point; 4]>,
                      patches: &[&Patch<'_>]| {
            let clues = self.clues(patches);
            let on_wall = || {
                perspective::implied(
                    corners().filter(|it| perspective::recedes(*it))?,
                    &clues.latest(),
                    false,
                )
            };
            tube::implied(&clues, ground).or_else(on_wall)
        };
        match self.patches.first() {
            Some(_) if !inside.is_empty() => in_own(self.ground, &|| self.corners(), inside),
            Some(latest) => {
                let home = area::around_point(latest.centre, self.texture, self.scene)?;
                self.surface(in_own(Ground::Shape(&home), &|| corners_of(&home), &[latest])?.form)
            }
            None => tube::implied_by_look(&self.clues(&[]), region)
                .or_else(|| perspective::implied_by_look(self.corners()?, &self.clues(&[]))),
        }
    }

    fn clues<'c>(&'c self, patches: &'c [&'c Patch<'c>]) -> Clues<'c> {
        let bounds = self.ground.region().map_or(self.scene.canvas, Region::bounds);
        Clues { texture: self.texture, home: self.patches.first(), patches, bounds }
    }

    fn all(&self) -> Vec<&Patch<'_>> {
        self.patches.iter().collect()
    }

    /// The patches that lie on its ground, if the latest does.
    fn inside(&self) -> Vec<&Patch<'_>> {
        let is_in =
            |patch: &&Patch<'_>| self.ground.region().is_some_and(|region| patch.lies_in(region));
        let earlier = self.patches.iter().skip(1).filter(is_in);
        // What lies elsewhere in the shape may be the shading of another face.
        let earlier = earlier
            .filter(|patch| !matches!(self.ground, Ground::Part(_, area) if !patch.lies_in(area)));
        let latest = self.patches.first().filter(is_in);
        latest.map(|it| [it].into_iter().chain(earlier).collect()).unwrap_or_default()
    }
}
