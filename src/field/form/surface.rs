//! A form with a texture on it.

use std::f64::consts::FRAC_1_SQRT_2;

use kurbo::{Affine, Point, Vec2};

use super::clues::AGREEING;
use super::gradation::Gradation;
use super::{Clues, Form, Geometry, Scale};
use crate::field::Plane;
use crate::noise::{self, smootherstep};
use crate::stroke::fit::mean;
use crate::stroke::{Shape, Stroke, polyline};
use crate::texture::{Motif, Patch, Rows, Texture};

/// Motifs that have shrunk to the first of these many brush widths are gone. They begin to go at the
/// second, or at this share of the artist's own size.
const FADING: [f64; 2] = [1.4, 2.8];
const OWN_FADING: f64 = 0.7;
/// Until a patch shows otherwise, its gaps go as this power of its size: in a scatter, and in hatching.
const PROPORTION: [f64; 2] = [0.7, 0.3];

pub(crate) struct Surface {
    pub(crate) form: Form,
    /// As it would be on flat paper.
    pub(crate) texture: Texture,
    geometry: Box<dyn Geometry>,
    /// 1, or -1 if the geometry's lines run against the artist's.
    heading: f64,
    /// What the geometry's scale is where the texture has its own.
    unit: Scale,
    gradation: Option<Gradation>,
    /// The scale at which motifs begin to go.
    fading: Scale,
}

impl Surface {
    /// Takes the form out of the strokes of the `clues`, which were drawn on it.
    pub(super) fn new(form: Form, geometry: Box<dyn Geometry>, clues: &Clues<'_>) -> Self {
        let Clues { texture, patches, .. } = *clues;
        let own = |patch: &&Patch<'_>| {
            let under = geometry.scale(patch.centre);
            (
                patch.centre,
                Scale { size: patch.size() / under.size, spacing: patch.spacing() / under.spacing },
            )
        };
        let mut scales: Vec<_> = patches.iter().map(own).collect();
        let unit = geometry.scale(clues.centre());
        let usual = Scale {
            size: mean(scales.iter().map(|it| it.1.size.max(1e-3).ln())).exp(),
            spacing: mean(scales.iter().map(|it| it.1.spacing.ln())).exp(),
        };
        for ((_, scale), patch) in scales.iter_mut().zip(patches) {
            let (own, doubts) = (scale.over(usual), patch.doubts());
            let size = believed(own.size, doubts[0]);
            let expected = size.powf(PROPORTION[usize::from(patch.follows_lanes())]);
            *scale =
                Scale { size, spacing: expected * believed(own.spacing / expected, doubts[1]) };
        }
        let mut surface = Self {
            heading: geometry.axes(clues.centre())[0].dot(clues.way()).signum(),
            gradation: (scales.len() > 1).then(|| Gradation::new(&scales)),
            texture: texture.clone(),
            fading: Scale::SAME,
            form,
            geometry,
            unit,
        };
        if !patches.is_empty() {
            let flatten =
                |shape: &Shape, stroke: &Stroke| surface.flatten(shape, stroke, clues.way());
            surface.texture = texture.flattened(patches, usual.spacing * unit.spacing, flatten);
        }
        surface.texture.way = polyline::facing(surface.texture.way, clues.way());
        if surface.focus().is_some() {
            surface.texture.span_any_depth();
        }
        surface.with_fading()
    }

    /// For a form that the artist has asked for. Strokes that do not lie on it give it only their look,
    /// and arcs from another shape not even their bend.
    pub(super) fn asked(form: Form, geometry: Box<dyn Geometry>, clues: &Clues<'_>) -> Self {
        if clues.misfit(&*geometry) < 3.0 * AGREEING {
            return Self::new(form, geometry, clues);
        }
        let straight =
            clues.home.filter(|it| !it.lines.is_empty() && geometry.bends_lines()).map(|patch| {
                let way = polyline::unit(patch.lines.iter().map(Shape::chord).sum());
                clues.texture.flattened(&[patch], patch.spacing(), |shape, stroke| {
                    stroke.straightened(shape.centre(), way)
                })
            });
        Self::new(
            form,
            geometry,
            &Clues { texture: straight.as_ref().unwrap_or(clues.texture), patches: &[], ..*clues },
        )
    }

    /// For a `texture` that is given as it lies on the flat paper of the geometry's plane.
    pub(super) fn charted(geometry: Box<dyn Geometry>, texture: Texture) -> Self {
        let (form, heading, unit, fading) = (Form::Perspective, 1.0, Scale::SAME, Scale::SAME);
        Self { form, texture, geometry, heading, unit, gradation: None, fading }.with_fading()
    }

    /// For a `texture` that has these `scales` at some places.
    pub(super) fn graded(
        geometry: Box<dyn Geometry>,
        texture: Texture,
        scales: &[(Point, Scale)],
    ) -> Self {
        let gradation = Some(Gradation::new(scales));
        Self { form: Form::Blend, gradation, ..Self::charted(geometry, texture) }
    }

    pub(super) fn named(self, form: Form) -> Self {
        Self { form, ..self }
    }

    fn with_fading(mut self) -> Self {
        let Texture { size, spacing, motifs, rows, .. } = &self.texture;
        let along = rows
            .as_ref()
            .filter(|it| polyline::unit(it.step()).dot(self.texture.way).abs() > FRAC_1_SQRT_2);
        let rooms = [size.max(*spacing), along.map_or(*spacing, Rows::pitch)];
        let brush = f64::from(motifs[0].strokes[0].size);
        let [size, spacing] = rooms.map(|room| (FADING[1] * brush / room).min(OWN_FADING));
        self.fading = Scale { size, spacing };
        for motif in &mut self.texture.motifs {
            motif.way = motif.way.map(|_| self.texture.way);
        }
        self
    }

    /// A stroke of a motif that has this `shape`, as it would be on flat paper whose lines lie one `way`.
    fn flatten(&self, shape: &Shape, stroke: &Stroke, way: Vec2) -> Stroke {
        let centre = shape.centre();
        let (own, shrink) = (self.axes(centre)[0], 1.0 / self.scale(centre).size.max(1e-3));
        let flat = if self.bends_lines() {
            stroke.straightened(centre, polyline::facing(way, way * own.dot(shape.chord())))
        } else {
            stroke.transformed(Affine::rotate_about(polyline::angle_between(own, way), centre))
        };
        flat.transformed(Affine::scale_about(shrink, centre))
    }

    /// Unit vectors: how the texture's way lies at a point, and the form's other direction.
    #[inline]
    pub(crate) fn axes(&self, point: Point) -> [Vec2; 2] {
        self.geometry.axes(point).map(|axis| axis * self.heading)
    }

    #[inline]
    pub(crate) fn scale(&self, point: Point) -> Scale {
        let own = self.geometry.scale(point).over(self.unit);
        self.gradation.as_ref().map_or(own, |it| own.times(it.at(point)))
    }

    /// The share of the lines that come as far as a point.
    #[inline]
    pub(crate) fn reach(&self, point: Point) -> f64 {
        self.geometry.tone(point)
    }

    /// The share of the motifs that are left at a point. The rest would be too small for the pen.
    #[inline]
    pub(crate) fn tone(&self, point: Point) -> f64 {
        let Scale { size, spacing } = self.scale(point).over(self.fading);
        self.reach(point)
            * smootherstep((FADING[1] * size.min(spacing) - FADING[0]) / (FADING[1] - FADING[0]))
    }

    /// The scale below which no motif is left.
    pub(crate) fn least_scale(&self) -> f64 {
        self.fading.size.min(self.fading.spacing) * FADING[0] / FADING[1]
    }

    /// Whether its lines have bends of their own, in place of the artist's.
    pub(crate) fn bends_lines(&self) -> bool {
        self.geometry.bends_lines()
    }

    /// The point that its lines burst from.
    pub(crate) fn focus(&self) -> Option<Point> {
        self.geometry.focus()
    }

    /// If it maps flat paper to the canvas.
    pub(crate) fn plane(&self) -> Option<&Plane> {
        self.geometry.plane()
    }

    /// If the texture changes from patch to patch: the number of a motif, likeliest of one nearby.
    pub(crate) fn motif_near(&self, point: Point, seed: u64) -> Option<usize> {
        self.gradation.as_ref().filter(|_| !self.texture.are_symbols)?;
        let Texture { motifs, trail, .. } = &self.texture;
        let weight = |it: &Motif| {
            1.0 / (trail[it.number].centre().distance_squared(point) + self.texture.size.powi(2))
        };
        let mut left =
            noise::signed(seed, 21).midpoint(1.0) * motifs.iter().map(weight).sum::<f64>();
        motifs.iter().position(|motif| {
            left -= weight(motif);
            left <= 0.0
        })
    }
}

/// A ratio that was measured with some `doubt` in its logarithm, less the part that is likely chance.
fn believed(ratio: f64, doubt: f64) -> f64 {
    let own = ratio.max(1e-3).ln();
    (own.powi(3) / (own * own + doubt * doubt + 1e-12)).exp()
}
