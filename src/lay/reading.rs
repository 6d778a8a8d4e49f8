//! Chooses the form of one target after another.

use std::sync::Arc;

use kurbo::Point;

use super::Setting;
use crate::area;
use crate::field::{Form, Ground, Readings, Surface};
use crate::raster::Region;

/// A lasso is a part of a shape that holds this share of it, judged at so many places along each side,
/// unless it is under this share of that.
const MOSTLY: f64 = 0.7;
const PROBES: u32 = 15;
const SPECK: f64 = 0.05;

/// The forms that the last target may have.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub(crate) shown: Form,
    /// The likeliest first.
    pub(crate) forms: Vec<Form>,
    /// The corners of its shape, if that has four.
    pub(crate) corners: Option<[Point; 4]>,
    /// That of the shape which the artist's own strokes lie in, once that has been a target.
    form_at_home: Option<Form>,
}

impl Reading {
    /// For ghosts that were not read for their form.
    pub(crate) fn set(&mut self, form: Form) {
        *self = Self { shown: form, form_at_home: self.form_at_home, ..Self::default() };
    }

    /// The form of some `ground`: the one that the artist has asked for, or else a numbered `guess`.
    pub(super) fn read(
        &mut self,
        ground: Ground<'_>,
        guess: usize,
        setting: &Setting<'_>,
    ) -> Option<Arc<Surface>> {
        let Setting { texture, field, scene, .. } = *setting;
        let readings = Readings::new(texture, ground, field.wish.plane, scene);
        // A photo's flow is a form of its own.
        let is_open = field.wish.plane.is_some() || !field.follows_photo();
        // The shape that the strokes lie in may be known only by the artist's lasso around it.
        let is_home = readings.holds_strokes();
        let as_at_home = || readings.surface(self.form_at_home.filter(|_| !is_home)?);
        let likeliest = is_open.then(|| readings.likeliest().or_else(as_at_home)).flatten();
        // A photo's tone says already why the marks are closer here than there.
        let likeliest = likeliest.filter(|it| {
            it.form != Form::Blend || (field.tone.is_none() && field.shadows.is_none())
        });
        if is_home {
            self.form_at_home = likeliest
                .as_ref()
                .map(|it| it.form)
                .filter(|it| matches!(it, Form::Around | Form::Along));
        }
        let form_of = |surface: &Option<Surface>| surface.as_ref().map_or(Form::Flat, |it| it.form);
        let forms = if is_open { readings.forms(form_of(&likeliest)) } else { vec![Form::Flat] };
        let form =
            field.wish.form.filter(|it| forms.contains(it)).unwrap_or(forms[guess % forms.len()]);
        let surface = if form == forms[0] { likeliest } else { readings.surface(form) };
        (self.shown, self.forms, self.corners) = (form_of(&surface), forms, readings.corners());
        surface.map(Arc::new)
    }

    /// The same for a region that may be a part of some shape, whose form it then has.
    pub(super) fn read_part(
        &mut self,
        region: &Region,
        guess: usize,
        setting: &Setting<'_>,
    ) -> Option<Arc<Surface>> {
        let places: Vec<_> = region.probes(PROBES).collect();
        let around = places
            .get(places.len() / 2)
            .and_then(|&it| area::around_point(it, setting.texture, setting.scene));
        let is_part = |shape: &Region| {
            places.iter().filter(|&&it| shape.contains(it)).count() as f64
                > MOSTLY * places.len() as f64
                && region.area() > SPECK * shape.area()
        };
        let around = around.filter(is_part);
        self.read(
            around.as_ref().map_or(Ground::Area(region), |shape| Ground::Part(shape, region)),
            guess,
            setting,
        )
    }
}
