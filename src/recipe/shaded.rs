//! Lays a recipe whose tone has a source. Its areas keep what has been laid in them, so that another
//! light, other greys or one more sweep take only a new threshold.

use kurbo::{Point, Rect};

use super::{Layered, Recipe, Step};
use crate::area::{self, Dab, Gesture, Target};
use crate::error::Result;
use crate::field::Shade;
use crate::lay::{Extent, Layout, Reading, Setting, ShadedArea, Shading, keep_unasked};
use crate::scene::Scene;

/// The areas of a recipe, in the order of its steps.
#[derive(Default)]
pub(super) struct Areas(Vec<Known>);

struct Known {
    /// The number of its step, and that of its layer.
    step: usize,
    layer: usize,
    area: ShadedArea,
    reading: Reading,
    outline: Vec<Vec<Point>>,
}

impl Areas {
    /// Forgets those of the steps from this one on.
    pub(super) fn truncate(&mut self, step: usize) {
        self.0.retain(|known| known.step < step);
    }

    pub(super) fn last_bounds(&self) -> Option<Rect> {
        self.0.last().map(|known| known.area.bounds)
    }

    /// The area that a sweep from a point keeps to, or with no point the open paper.
    fn under(&self, start: Option<Point>, layer: usize, step: usize) -> Option<&Known> {
        let holds = |it: &&Known| match start {
            Some(point) => it.area.region.contains(point),
            None => it.area.extent == Extent::Paper { is_bounded: false },
        };
        let before = self.0.iter().filter(|it| it.layer == layer && it.step <= step);
        before.filter(holds).max_by_key(|it| precedence(it))
    }
}

/// Where areas overlap, the greatest has the place: the last that was filled, or else the first swept.
fn precedence(known: &Known) -> (bool, isize) {
    let is_filled = !matches!(known.area.extent, Extent::Paper { .. });
    (is_filled, if is_filled { 1 } else { -1 } * known.step as isize)
}

fn sweep_of(step: &Step) -> Option<(&[Dab], Option<Point>)> {
    match step {
        Step::Cover(Target { gesture: Gesture::Path(dabs), stays_inside, .. }, _) => {
            Some((dabs, stays_inside.then_some(dabs[0].centre)))
        }
        _ => None,
    }
}

impl Recipe {
    /// Adds the area of a numbered step, if it has a new one.
    pub(super) fn find_area(
        &self,
        step: usize,
        areas: &mut Areas,
        layout: &mut Layout,
        scene: &Scene<'_>,
    ) -> Result<()> {
        let (layer, own) = &self.steps[step];
        if let Some(known) = areas.0.iter().find(|it| it.step == step) {
            (layout.reading, layout.outline) = (known.reading.clone(), known.outline.clone());
            return Ok(());
        } else if sweep_of(own).is_some_and(|it| areas.under(it.1, *layer, step).is_some()) {
            return Ok(());
        }
        let area = self.with_setting(&self.steps[step], scene, |setting| match &**own {
            Step::Cover(Target { gesture: Gesture::Along(_), .. }, _) => Ok(None),
            Step::Cover(target, _) => layout.area_of(target, setting).map(Some),
            Step::Found(region, ..) => Ok(Some(layout.area_in(region.clone(), setting))),
            Step::Guessed(ghosts, _) if !ghosts.is_empty() => {
                let strokes = ghosts.iter().flat_map(|it| &it.strokes);
                let mut region = area::under(strokes, scene.canvas, self.texture.spacing);
                if let Some(shape) = area::around_point(ghosts[0].place, setting.texture, scene) {
                    region.retain(|point| shape.contains(point));
                }
                Ok(Some(layout.area_in(region, setting)))
            }
            _ => Ok(None),
        })?;
        let (reading, outline) = (layout.reading.clone(), layout.outline.clone());
        areas.0.extend(area.map(|area| Known { step, layer: *layer, area, reading, outline }));
        areas.0.sort_by_key(|known| known.step);
        Ok(())
    }

    /// Does a numbered step to the `ghosts` so far, once all the `areas` are known.
    pub(super) fn lay_shaded(
        &self,
        (step, shade): (usize, &Shade),
        areas: &mut Areas,
        layout: &mut Layout,
        ghosts: &mut Layered,
        scene: &Scene<'_>,
    ) -> Result<()> {
        let Some(number) = areas.0.iter().position(|it| it.step == step) else {
            let is_plain = matches!(
                *self.steps[step].1,
                Step::Drop(..)
                    | Step::Restyle(..)
                    | Step::Cover(Target { gesture: Gesture::Along(_), .. }, _)
            );
            return if is_plain {
                self.lay(&self.steps[step], layout, ghosts, scene)
            } else {
                Ok(())
            };
        };
        let layer = areas.0[number].layer;
        let own_steps = self.steps.iter().enumerate().skip(step).filter(|it| it.1.0 == layer);
        let sweeps: Vec<_> = own_steps
            .filter_map(|(later, (_, own))| {
                let (dabs, start) = sweep_of(own)?;
                let (own, under) = (&areas.0[number], areas.under(start, layer, later)?);
                // No outline keeps the pen from a lasso that lies on its area.
                let is_on_top =
                    own.area.extent == Extent::Region && precedence(own) > precedence(under);
                let is_over = start.is_none() || under.step == step || is_on_top;
                is_over.then_some(dabs)
            })
            .collect();
        let (before, rest) = areas.0.split_at_mut(number);
        let (known, after) = rest.split_at_mut(1);
        let hides = |it: &&Known| it.layer == layer && precedence(it) > precedence(&known[0]);
        let hidden: Vec<_> =
            before.iter().chain(&*after).filter(hides).map(|it| &it.area.region).collect();
        // Crossed layers share the tone, but a photo's fill has no other than that of the artist's marks.
        let layers = self.adjustments.len() - self.steps[self.painted].0;
        let layers = if self.field.shadows.is_some() { 1 } else { layers };
        let strength = self.adjustments[layer].density / layers as f64;
        let shading = Shading { shade, sweeps: &sweeps, hidden: &hidden, strength };
        let shaded = |setting: &Setting<'_>| {
            let (area, own) = (&mut known[0].area, &*self.steps[step].1);
            let mut ghosts = layout.shade(area, shading, setting)?;
            if let &Step::Found(_, _, most) = own {
                keep_unasked(&mut ghosts, &area.region, most, setting);
            }
            Result::Ok(ghosts)
        };
        ghosts.extend(
            self.with_setting(&self.steps[step], scene, shaded)?
                .into_iter()
                .map(|ghost| (layer, ghost)),
        );
        Ok(())
    }
}
