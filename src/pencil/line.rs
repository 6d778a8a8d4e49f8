//! One stroke that the hand means to make.

use std::collections::HashMap;

use kurbo::Point;

use super::ideal_path::{IdealPath, TOLERANCE};
use crate::noise::mix;
use crate::stroke::Color;
use crate::stroke::polyline::unit;
use crate::svg::{DashArray, Figure, Paint, Reading};

/// Why a line is there, which says where it shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    /// The figure has a stroke there.
    Stroke,
    /// It is one of several that make up a broad stroke.
    Pass,
    /// The same for a fill that is only a line. It keeps inside that.
    Inside,
    /// Its fill ends there. The picture is looked at this many millimetres to each side.
    Rim(f64),
    /// The numbered stencil ends there.
    StencilRim(usize),
    /// It gives a fill its tone.
    Shade,
}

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
    /// The shares of those along its way, if they change.
    pub(super) readings: Vec<Reading>,
    /// The most that it may stray, in millimetres.
    pub(super) leeway: f64,
    /// For an outline, how far along its subpath it starts.
    pub(super) travelled: Option<f64>,
}

impl Line<'_> {
    pub(super) fn dashes(&self) -> Option<&DashArray> {
        self.figure
            .outline
            .as_ref()
            .filter(|_| matches!(self.role, Role::Stroke | Role::Pass))?
            .dashes
            .as_ref()
    }

    /// The shares of its width and its pressure at a distance along the ideal path.
    #[inline]
    pub(super) fn shares(&self, distance: f64) -> [f64; 2] {
        let distance =
            if self.ideal.is_loop { distance.rem_euclid(self.ideal.length()) } else { distance };
        Reading::at(&self.readings, distance).map_or([1.0; 2], |it| [it.width, it.pressure])
    }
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
        let is_plain = line.travelled.is_some()
            && line.dashes().is_none()
            && line.leeway.is_infinite()
            && line.readings.is_empty();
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
