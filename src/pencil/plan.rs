//! The lines that a figure is drawn with: its outline and its shading.

use kurbo::{BezPath, Cap, PathEl, Point, Rect, Shape};

use super::area::{Interior, RIM};
use super::axis::Axis;
use super::form::Form;
use super::ideal_path::{IdealPath, TOLERANCE};
use super::line::{Line, Role};
use super::passes::Band;
use super::shading::{Hatch, Patch};
use super::{PencilStyle, Shading};
use crate::error::Result;
use crate::noise::mix;
use crate::stroke::Color;
use crate::stroke::fit::mean;
use crate::svg::{Figure, Outline, Paint, Reading};
use crate::task::Task;

/// A little blue, and not quite black.
pub(super) const GRAPHITE: Color = Color::new(0x1b, 0x1b, 0x20);
/// An outline of this many millimetres has the pencil's own width. Others follow it weakly, but none is drawn
/// narrower than it is.
pub(super) const USUAL_OUTLINE: f64 = 0.35;
const LEAST_WEIGHT: f64 = 0.75;
const MOST_WEIGHT: f64 = 1.7;
/// A traced line follows it fully, down to this.
const LIGHTEST_TRACE: f64 = 0.45;
/// A fill that is thinner than this many lines, as lettering is, is drawn along its middle.
const THIN: f64 = 2.4;
/// So is one of up to this many millimetres, if it is so many times as long: in one piece, or with branches.
const WIDEST_LINE: f64 = 6.0;
const SLENDER: [f64; 2] = [6.0, 14.0];
/// The thin one must be this dark, and the slender one this.
const DARK_ENOUGH: [f64; 2] = [0.15, 0.3];
/// A shape is too small to be a form unless it is this many lines thick.
const SMALLEST_FORM: f64 = 5.0;
/// The share of the pressure that the palest line keeps.
const PALEST_LINE: f64 = 0.4;
/// No line is wider than this share of its figure.
const BOLDEST: f64 = 0.14;

/// The lightest coloured pencil. What is lighter than the second is white.
const PALEST: f64 = 0.62;
const WHITISH: f64 = 0.98;
/// Of the outline of a fill.
const RIM_WEIGHT: f64 = 0.9;

/// What turns figures into lines.
pub(super) struct Plan<'a> {
    pub(super) style: &'a PencilStyle,
    /// Of the pencil's line, in millimetres.
    pub(super) width: f64,
    pub(super) page: Rect,
    /// The colour that the figures were meant to be seen on.
    pub(super) paper: Color,
    /// Whether their widths and tones are meant, as a drawing's strokes' are not.
    pub(super) is_picture: bool,
    /// Whether a light shades closed outlines, since nothing is filled.
    pub(super) lights_outlines: bool,
    pub(super) task: &'a Task,
}

/// A figure, and its place from the back.
#[derive(Clone, Copy)]
struct Source<'a> {
    figure: &'a Figure,
    depth: usize,
}

impl Plan<'_> {
    pub(super) fn lines<'a>(
        &self,
        figure: &'a Figure,
        depth: usize,
        area: Option<&Interior>,
    ) -> Result<Vec<Line<'a>>> {
        let source = Source { figure, depth };
        let mut lines = Vec::new();
        if let (Some(fill), Some(area)) = (figure.fill, area) {
            if let Some(axis) = self.axis_of(area, fill) {
                lines = self.middle_lines(source, fill, area, &axis)?;
                let is_within =
                    |it: &Outline| it.width < area.thickness && area.thickness < THIN * self.width;
                if figure.outline.as_ref().is_none_or(is_within) {
                    return Ok(lines);
                }
            } else {
                lines = self.shade(source, fill, area)?;
                lines.extend(self.rims(source, fill, area));
            }
        } else if let Some(outline) =
            figure.outline.as_ref().filter(|_| self.lights_outlines && figure.is_closed())
        {
            let bare = Paint { opacity: 0.0, ..outline.paint };
            lines = self.shade(source, bare, &Interior::of(&figure.silhouette))?;
        }
        lines.extend(figure.outline.iter().flat_map(|outline| self.outline(source, outline)));
        Ok(lines)
    }

    fn axis_of(&self, area: &Interior, fill: Paint) -> Option<Axis> {
        let (thickness, darkness) = (area.thickness, self.darkness(fill));
        let is_thin = thickness < THIN * self.width && darkness > DARK_ENOUGH[0];
        let may_be_slender = fill.is_flat
            && thickness < WIDEST_LINE
            && area.perimeter > 2.0 * SLENDER[0] * thickness
            && darkness > DARK_ENOUGH[1];
        let axis =
            (thickness > TOLERANCE && (is_thin || may_be_slender)).then(|| Axis::of(area))?;
        let (widest, least) = (axis.widest()?, SLENDER[usize::from(axis.is_branched())]);
        (is_thin || (widest < WIDEST_LINE && axis.length() > least * widest)).then_some(axis)
    }

    fn middle_lines<'a>(
        &self,
        source: Source<'a>,
        fill: Paint,
        area: &Interior,
        axis: &Axis,
    ) -> Result<Vec<Line<'a>>> {
        let darkness = self.darkness(fill);
        // A fine point is pressed harder.
        let pressure =
            (self.width / area.thickness).clamp(1.25, 1.7) * Self::pressure_for(darkness);
        let plain = |ideal, _| Line {
            pressure,
            leeway: 0.12 * area.thickness,
            ..self.line(ideal, source, fill)
        };
        let along = |(path, readings): (BezPath, Vec<Reading>)| {
            Band { readings: &readings, cap: Cap::Square, darkness, point: self.width }
                .lines(&path, plain)
        };
        let mut lines: Vec<_> = axis.lines().flat_map(along).collect();
        if axis.is_branched() && area.thickness >= THIN * self.width {
            // Passes leave gaps where they meet, as in a bold letter.
            let patch = Patch { darkest: darkness, ..self.patch(source, area) };
            lines.extend(self.hatched(
                source,
                fill,
                Shading::Hatch.shade(&patch, None, self.task)?,
            ));
            lines.extend(self.rims(source, fill, area));
        } else if axis.has_patches() {
            let tone = |point: Point| darkness * f64::from(axis.is_in_patch(point));
            let patch = Patch { darkest: darkness, tone: Some(&tone), ..self.patch(source, area) };
            lines.extend(self.hatched(
                source,
                fill,
                Shading::CrossHatch.shade(&patch, None, self.task)?,
            ));
        }
        Ok(lines)
    }

    fn shade<'a>(&self, source: Source<'a>, fill: Paint, area: &Interior) -> Result<Vec<Line<'a>>> {
        let (&PencilStyle { shading, light, .. }, gradient) =
            (self.style, source.figure.gradient.as_ref());
        if shading == Shading::None {
            return Ok(Vec::new());
        }
        let is_form = (light.is_some() || shading == Shading::Form)
            && area.thickness > SMALLEST_FORM * self.width
            && !self.is_background(area);
        let form = is_form.then(|| Form::of(area, light));
        let tone = |point: Point| {
            let own = self.darkness(gradient.map_or(fill, |it| it.at(point)));
            form.as_ref().map_or(own, |form| form.lit(point, own))
        };
        let flat = Patch { darkest: self.darkness(fill), ..self.patch(source, area) };
        let patch = if gradient.is_some() || is_form { flat.graded(&tone) } else { flat };
        Ok(self.hatched(source, fill, shading.shade(&patch, form.as_ref(), self.task)?))
    }

    fn patch<'a>(&self, source: Source<'_>, area: &'a Interior) -> Patch<'a> {
        let first = IdealPath::split(&source.figure.silhouette.path).into_iter().next();
        let seed = first.map_or(0, |(_, first)| mix(self.style.seed, first.fingerprint()));
        let width = self.boldest(source).min(1.0) * self.width;
        Patch { area, page: self.page, darkest: 0.0, tone: None, width, seed }
    }

    fn hatched<'a>(&self, source: Source<'a>, fill: Paint, hatches: Vec<Hatch>) -> Vec<Line<'a>> {
        let weight = self.boldest(source).min(1.0);
        let line = |Hatch { ideal, pressure, readings, leeway }| {
            let paint = source
                .figure
                .gradient
                .as_ref()
                .map_or(fill, |it| it.at(ideal.at(ideal.length() / 2.0).0));
            Line { weight, pressure, readings, leeway, ..self.line(ideal, source, paint) }
        };
        hatches.into_iter().map(line).collect()
    }

    /// Where a fill ends, and no outline shows that.
    fn rims<'a>(&self, source: Source<'a>, fill: Paint, area: &Interior) -> Vec<Line<'a>> {
        let Figure { silhouette, outline, .. } = source.figure;
        let own = (outline.is_none() && !self.is_background(area))
            .then(|| IdealPath::split(&silhouette.path));
        let weight = self.boldest(source).min(RIM_WEIGHT);
        let rim = |(travelled, ideal)| Line {
            role: Role::Rim((area.thickness / 2.0).clamp(2.0 * TOLERANCE, RIM)),
            weight,
            pressure: 0.45 + 0.55 * fill.opacity,
            travelled: Some(travelled),
            ..self.line(ideal, source, fill)
        };
        own.into_iter()
            .flatten()
            .chain(IdealPath::split(&closings(&silhouette.path)))
            .map(rim)
            .collect()
    }

    fn outline<'a>(&self, source: Source<'a>, outline: &Outline) -> Vec<Line<'a>> {
        let (Source { figure, .. }, boldest) = (source, self.boldest(source));
        let own_point =
            (self.width / self.style.width).max(USUAL_OUTLINE) * self.style.width.max(1.0);
        let drawn = |own: Reading| {
            let share = own.width / USUAL_OUTLINE;
            let weight = if figure.is_by_hand {
                share.clamp(LIGHTEST_TRACE, 1.0)
            } else {
                share
                    .powf(0.3)
                    .clamp(LEAST_WEIGHT, MOST_WEIGHT)
                    .min(boldest.max(own.width / self.width))
            };
            let least =
                if self.is_picture || figure.is_by_hand { own.width / own_point } else { 0.0 };
            Reading { width: self.width * weight.max(least), ..own }
        };
        let even = figure.readings.is_empty().then_some(Reading {
            distance: 0.0,
            width: outline.width,
            pressure: 1.0,
        });
        let readings: Vec<_> = figure.readings.iter().copied().chain(even).map(drawn).collect();
        let darkness =
            if self.is_picture { self.darkness(Paint::solid(outline.paint.color)) } else { 1.0 };
        let plain = |ideal, travelled| Line {
            role: Role::Stroke,
            pressure: (0.45 + 0.55 * outline.paint.opacity) * Self::pressure_for(darkness),
            travelled: Some(travelled),
            ..self.line(ideal, source, outline.paint)
        };
        let darkness = darkness * outline.paint.opacity;
        Band { readings: &readings, cap: outline.cap, darkness, point: self.width }
            .lines(&figure.silhouette.path, plain)
    }

    fn pressure_for(darkness: f64) -> f64 {
        PALEST_LINE + (1.0 - PALEST_LINE) * (darkness / 0.8).min(1.0)
    }

    fn boldest(&self, source: Source<'_>) -> f64 {
        let size = source.figure.silhouette.path.bounding_box().size().max_side();
        (BOLDEST * size / self.width).max(LEAST_WEIGHT / 2.0)
    }

    /// As a graded sky is.
    fn is_background(&self, area: &Interior) -> bool {
        let page = self.page.inset(-RIM);
        area.bounds.contains_rect(page) && !area.has_rim_in(page)
    }

    /// Where a numbered stencil may cut fills off, in the paint of the foremost `figure` among those.
    pub(super) fn stencil_lines<'a>(
        &self,
        (stencil, parts): (usize, &[Figure]),
        figure: &'a Figure,
        depth: usize,
    ) -> Vec<Line<'a>> {
        let paths = parts.iter().map(|part| &part.silhouette.path);
        let ideals = paths
            .flat_map(|path| [IdealPath::split(path), IdealPath::split(&closings(path))].concat());
        let line = |(travelled, ideal)| {
            Some(Line {
                role: Role::StencilRim(stencil),
                weight: RIM_WEIGHT,
                travelled: Some(travelled),
                ..self.line(ideal, Source { figure, depth }, figure.fill?)
            })
        };
        ideals.filter_map(line).collect()
    }

    fn line<'a>(
        &self,
        ideal: IdealPath,
        Source { figure, depth }: Source<'a>,
        paint: Paint,
    ) -> Line<'a> {
        Line {
            seed: mix(self.style.seed, ideal.fingerprint()),
            ideal,
            figure,
            depth,
            role: Role::Shade,
            paint,
            color: if self.style.is_colored { self.legible(paint.color) } else { GRAPHITE },
            weight: 1.0,
            pressure: 1.0,
            readings: Vec::new(),
            leeway: if figure.is_by_hand { 0.0 } else { f64::INFINITY },
            travelled: None,
        }
    }

    /// A pale colour, deepened until a thin line of it shows on light paper.
    fn legible(&self, color: Color) -> Color {
        match mean(color.channels()) / 255.0 {
            _ if self.style.is_on_dark_paper => color,
            WHITISH.. => GRAPHITE,
            tone => {
                let depth = ((1.0 - PALEST) / (1.0 - tone)).max(1.0);
                Color::from_channels(color.channels().map(|own| 255.0 - depth * (255.0 - own)))
            }
        }
    }

    /// How far a fill stands out from the paper. A coloured pencil can show a light colour too.
    fn darkness(&self, fill: Paint) -> f64 {
        let (own, paper) = (fill.color.channels(), self.paper.channels());
        let [red, green, blue] = std::array::from_fn(|i| (own[i] - paper[i]).abs() / 255.0);
        let grey = 0.3 * red + 0.59 * green + 0.11 * blue;
        fill.opacity * if self.style.is_colored { red.max(green).max(blue) } else { grey }
    }
}

/// The straight sides with which a fill closes those subpaths that are open.
fn closings(path: &BezPath) -> BezPath {
    let subpaths = path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    let closing = |subpath: &[PathEl]| {
        let (start, end) = (subpath[0].end_point()?, subpath.last()?.end_point()?);
        (start.distance(end) > TOLERANCE).then_some([PathEl::MoveTo(end), PathEl::LineTo(start)])
    };
    subpaths.filter_map(closing).flatten().collect()
}
