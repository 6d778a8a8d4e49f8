//! The lines that a figure is drawn with: its outline and its shading.

use std::collections::HashMap;

use kurbo::{BezPath, PathEl, Point, Rect, Shape};

use super::PencilStyle;
use super::area::{Interior, RIM};
use super::ideal_path::{IdealPath, TOLERANCE};
use crate::noise::mix;
use crate::stroke::Color;
use crate::stroke::fit::mean;
use crate::stroke::polyline::unit;
use crate::svg::{DashArray, Figure, Paint};

/// A little blue, and not quite black.
pub(super) const GRAPHITE: Color = Color::new(0x1b, 0x1b, 0x20);
/// An outline of this many millimetres has the pencil's own width. Others follow it weakly.
const USUAL_OUTLINE: f64 = 0.35;
const LEAST_WEIGHT: f64 = 0.75;
const MOST_WEIGHT: f64 = 1.7;
/// A fill that is thinner than this many lines, as lettering is, is blocked in with a finer point.
const THIN: f64 = 2.4;
/// No line is wider than this share of its figure.
const BOLDEST: f64 = 0.14;

/// The lightest coloured pencil. What is lighter than the second is white.
const PALEST: f64 = 0.62;
const WHITISH: f64 = 0.98;
/// Of the outline of a fill.
const RIM_WEIGHT: f64 = 0.9;

/// Why a line is there, which says where it shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    /// The figure has a stroke there.
    Stroke,
    /// Its fill ends there. The picture is looked at this many millimetres to each side.
    Rim(f64),
    /// The numbered stencil ends there.
    StencilRim(usize),
    /// It gives a fill its tone.
    Shade,
}

/// One stroke that the hand means to make.
#[derive(Clone, Debug)]
pub(super) struct Line<'a> {
    pub(super) ideal: IdealPath,
    pub(super) figure: &'a Figure,
    /// The figure's place in the drawing: those after it may hide the line.
    pub(super) depth: usize,
    pub(super) role: Role,
    /// What the figure has there, and the pencil's colour for that.
    pub(super) paint: Paint,
    pub(super) color: Color,
    pub(super) seed: u64,
    /// As shares of the pencil's own width and darkness.
    pub(super) weight: f64,
    pub(super) pressure: f64,
    /// Millimetres: the most that it may stray, and how far to the right of the ideal path it lies.
    pub(super) leeway: f64,
    pub(super) inset: f64,
    /// For an outline, how far along its subpath it starts.
    pub(super) travelled: Option<f64>,
}

impl Line<'_> {
    pub(super) fn dashes(&self) -> Option<&DashArray> {
        self.figure.outline.as_ref().filter(|_| self.role == Role::Stroke)?.dashes.as_ref()
    }

    /// The share of the pressure that a recorded pen had at a distance along the ideal path.
    pub(super) fn force(&self, distance: f64) -> f64 {
        let readings = &self.figure.pressures;
        let distance = distance + self.travelled.unwrap_or(0.0);
        let next = readings.partition_point(|reading| reading.0 < distance);
        // Even the lightest touch of a pen is meant to show.
        readings.get(next).or(readings.last()).map_or(1.0, |reading| 0.25 + 0.75 * reading.1.sqrt())
    }
}

/// What turns figures into lines.
pub(super) struct Plan<'a> {
    pub(super) style: &'a PencilStyle,
    /// Of the pencil's line, in millimetres.
    pub(super) width: f64,
    pub(super) page: Rect,
    /// The colour that the figures were meant to be seen on.
    pub(super) paper: Color,
}

impl Plan<'_> {
    pub(super) fn lines<'a>(
        &self,
        figure: &'a Figure,
        depth: usize,
        area: Option<&Interior>,
    ) -> Vec<Line<'a>> {
        let line = |ideal, paint| self.line(ideal, figure, depth, paint);
        let ideals = IdealPath::split(&figure.silhouette.path);
        let closings =
            area.map_or_else(Vec::new, |_| IdealPath::split(&closings(&figure.silhouette.path)));
        let size = figure.silhouette.path.bounding_box().size().max_side();
        let boldest = (BOLDEST * size / self.width).max(LEAST_WEIGHT / 2.0);
        let mut lines = Vec::new();
        if let (Some(fill), Some(area)) = (figure.fill, area) {
            let darkness = self.darkness(fill);
            if area.thickness < THIN * self.width && darkness > 0.3 && area.thickness > TOLERANCE {
                // Each side's line covers its own half.
                let weight = 0.62 * area.thickness / self.width;
                lines.extend(ideals.iter().chain(&closings).map(|(_, ideal)| {
                    let (middle, ahead) = ideal.at(ideal.length() / 2.0);
                    let inset = 0.23 * area.thickness * area.side(middle, ahead);
                    let (leeway, pressure) =
                        (0.06 * area.thickness, (0.9 / weight).clamp(1.0, 1.7));
                    Line { weight, pressure, leeway, inset, ..line(ideal.clone(), fill) }
                }));
                if figure.outline.as_ref().is_none_or(|outline| outline.width < area.thickness) {
                    return lines;
                }
            } else {
                let seed = ideals
                    .first()
                    .map_or(0, |(_, first)| mix(self.style.seed, first.fingerprint()));
                let weight = boldest.min(1.0);
                let shade =
                    self.style.shading.shade(area, self.page, darkness, weight * self.width, seed);
                let (pressure, leeway) = (shade.pressure, 0.3 * shade.spacing);
                lines.extend(shade.ideals.into_iter().map(|ideal| Line {
                    weight,
                    pressure,
                    leeway,
                    ..line(ideal, fill)
                }));
            }
        }
        let outlined = |(travelled, ideal), paint: Paint, weight, role| Line {
            role,
            weight,
            pressure: 0.45 + 0.55 * paint.opacity,
            travelled: Some(travelled),
            ..line(ideal, paint)
        };
        if let (Some(fill), Some(area)) = (figure.fill, area) {
            let own = if figure.outline.is_none() { &ideals[..] } else { &[] };
            let (weight, gap) =
                (boldest.min(RIM_WEIGHT), (area.thickness / 2.0).clamp(2.0 * TOLERANCE, RIM));
            lines.extend(
                own.iter()
                    .cloned()
                    .chain(closings)
                    .map(|it| outlined(it, fill, weight, Role::Rim(gap))),
            );
        }
        if let Some(outline) = &figure.outline {
            let weight = (outline.width / USUAL_OUTLINE).powf(0.3).clamp(LEAST_WEIGHT, MOST_WEIGHT);
            let weight = weight.min(boldest.max(outline.width / self.width));
            let weight = if figure.pressures.is_empty() { weight } else { 1.0 };
            lines.extend(
                ideals.into_iter().map(|it| outlined(it, outline.paint, weight, Role::Stroke)),
            );
        }
        lines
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
                ..self.line(ideal, figure, depth, figure.fill?)
            })
        };
        ideals.filter_map(line).collect()
    }

    fn line<'a>(
        &self,
        ideal: IdealPath,
        figure: &'a Figure,
        depth: usize,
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
            leeway: if figure.pressures.is_empty() { f64::INFINITY } else { 0.0 },
            inset: 0.0,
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

/// Joins straight outlines that continue each other, as plotters and CAD programs leave them, if
/// they look alike and `layer` gives them the same number.
pub(super) fn join_collinear<'a>(
    lines: Vec<Line<'a>>,
    layer: impl Fn(&Line<'a>) -> usize,
) -> Vec<Line<'a>> {
    let key = |point: Point| [point.x, point.y].map(|value| (value / TOLERANCE).round() as i64);
    let mut open: HashMap<[i64; 2], Vec<usize>> = HashMap::new();
    let mut joined: Vec<Option<Line<'a>>> = Vec::with_capacity(lines.len());
    for mut line in lines {
        let is_plain = line.travelled.is_some() && line.dashes().is_none() && line.leeway > 0.0;
        if is_plain && line.ideal.points.len() == 2 {
            for end in [0, 1] {
                let (near, far) = (line.ideal.points[end], line.ideal.points[1 - end]);
                // Only the latest few are asked, or a fan of lines would take quadratic time.
                let mut candidates = open.get(&key(near)).into_iter().flatten().rev().take(8);
                let sequel = candidates.find_map(|&number| {
                    let other = joined[number].as_ref()?;
                    let beyond =
                        other.ideal.ends().into_iter().find(|&end| key(end) != key(near))?;
                    let is_alike = (
                        other.color,
                        other.weight,
                        other.pressure,
                        layer(other),
                        (other.role, other.paint.color, &other.figure.stencils),
                    ) == (
                        line.color,
                        line.weight,
                        line.pressure,
                        layer(&line),
                        (line.role, line.paint.color, &line.figure.stencils),
                    );
                    (is_alike && unit(near - far).dot(unit(beyond - near)) > 0.99995)
                        .then_some((number, beyond))
                });
                if let Some((number, beyond)) = sequel {
                    joined[number] = None;

                    line.ideal = IdealPath::new(if end == 0 {
                        vec![beyond, far]
                    } else {
                        vec![far, beyond]
                    });
                    line.seed = mix(line.seed, line.ideal.fingerprint());
                }
            }
            for end in line.ideal.ends() {
                open.entry(key(end)).or_default().push(joined.len());
            }
        }
        joined.push(Some(line));
    }
    joined.into_iter().flatten().collect()
}

/// Gives a line that is drawn twice a seed of its own each time.
pub(super) fn make_unique(lines: &mut [Line<'_>]) {
    let mut counts = HashMap::new();
    for line in lines {
        let count = counts.entry(line.seed).or_insert(0);
        line.seed = mix(line.seed, *count);
        *count += 1;
    }
}
