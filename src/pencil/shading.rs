//! The strokes that shade an area.

use kurbo::{Affine, Point, Rect};

use super::area::Interior;
use super::form::Form;
use super::ideal_path::{IdealPath, Span};
use super::layers;
use crate::error::Result;
use crate::lay::{PlainHatching, halving};
use crate::noise::{Perlin, mix, signed, smootherstep};
use crate::stroke::polyline;
use crate::svg::Reading;
use crate::task::Task;

/// How filled shapes are shaded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shading {
    /// They have only an outline.
    #[default]
    None,
    /// Parallel strokes.
    Hatch,
    /// Two layers of them that cross.
    CrossHatch,
    /// To and fro, without lifting.
    Zigzag,
    /// Layers of strokes that go around each shape, as around a rounded form.
    Form,
}

/// Radians: a right hand hatches upwards to the right, and crosses that at less than a right angle.
const ANGLES: [f64; 2] = [-0.87, 0.38];
/// A fill lighter than this is left as paper.
const LIGHTEST: f64 = 0.03;
/// Widths of the pencil between strokes, for the lightest fill and for black.
const LIGHTEST_SPACING: f64 = 7.5;
const BLACK_SPACING: f64 = 1.25;
/// Near black, they close up by this share more, and the hand presses this much harder.
const BLACK_CROWDING: f64 = 0.3;
const BLACK_PRESSURE: f64 = 0.15;
/// Two layers are each this many times as open as one.
const CROSSED: f64 = 1.6;
/// Millimetres that the wrist covers in one stroke: of a flat tone, and of one that changes.
const WRIST: f64 = 60.0;
const CAREFUL_WRIST: f64 = 30.0;
/// Such a tone is read in steps of so many millimetres, and its darkest place is sought among so many each way.
const STEP: f64 = 1.0;
const PROBES: u32 = 24;
/// It fades to paper below this darkness. Rows thin out with this power of the ink, and the pressure does the rest.
const FADING: f64 = 0.12;
const THINNING: f64 = 0.2;
/// They lie at least as close as for this darkness, so that the tone is smooth.
const CLOSE: f64 = 0.7;
/// Each row fades out over this share of the ranks.
const ROW_FADING: f64 = 0.3;
/// Strokes around a form are so many widths apart, and as long as this share of its thickness.
const FORM_SPACING: f64 = 1.7;
const FORM_LENGTH: f64 = 0.8;
/// A hatch is not drawn where it has less than this share of the pressure.
const FAINTEST: f64 = 0.03;

/// An area to shade.
#[derive(Clone, Copy)]
pub(super) struct Patch<'a> {
    pub(super) area: &'a Interior,
    pub(super) page: Rect,
    /// From 0 to 1: its darkness, or with a `tone` the one that its rows are laid for.
    pub(super) darkest: f64,
    pub(super) tone: Option<&'a (dyn Fn(Point) -> f64 + Sync)>,
    /// Of the pencil's line.
    pub(super) width: f64,
    pub(super) seed: u64,
}

pub(super) struct Hatch {
    pub(super) ideal: IdealPath,
    pub(super) pressure: f64,
    pub(super) readings: Vec<Reading>,
    pub(super) leeway: f64,
}

impl Shading {
    /// Strokes go around a `form` only if there is one.
    pub(super) fn shade(
        self,
        patch: &Patch<'_>,
        form: Option<&Form>,
        task: &Task,
    ) -> Result<Vec<Hatch>> {
        let (layers, spread) = match (self, form) {
            _ if patch.darkest < LIGHTEST => (0, 1.0),
            (Self::None, _) => (0, 1.0),
            (Self::Form, Some(form)) => return patch.around(form, task),
            (Self::Hatch | Self::Zigzag, _) => (1, 1.0),
            (Self::CrossHatch | Self::Form, _) => (2, CROSSED),
        };
        let (spacing, mut hatches) =
            (spread * patch.width * spacing_for(patch.darkest), Vec::new());
        let wrist = if patch.tone.is_some() { CAREFUL_WRIST } else { WRIST };
        for (layer, angle) in (0..layers).zip(ANGLES) {
            let seed = mix(patch.seed, layer);
            let rows = Rows::new(patch, angle + 0.09 * signed(seed, 0), spacing, seed);
            let ranked = if self == Self::Zigzag {
                rows.zigzag(patch.area).into_iter().map(|it| (it, None)).collect()
            } else {
                rows.hatch(wrist)
            };
            hatches.extend(
                ranked.into_iter().flat_map(|(ideal, rank)| patch.toned(ideal, rank, spacing)),
            );
        }
        Ok(hatches)
    }
}

/// In widths of the pencil.
fn spacing_for(darkness: f64) -> f64 {
    LIGHTEST_SPACING
        * (BLACK_SPACING / LIGHTEST_SPACING).powf(darkness.sqrt())
        * (1.0 - BLACK_CROWDING * blackness(darkness))
}

fn blackness(darkness: f64) -> f64 {
    (2.0 * darkness - 1.0).max(0.0).powi(2)
}

fn pressure_for(darkness: f64) -> f64 {
    0.5 + 0.5 * darkness + BLACK_PRESSURE * blackness(darkness)
}

impl<'a> Patch<'a> {
    pub(super) fn graded(self, tone: &'a (dyn Fn(Point) -> f64 + Sync)) -> Self {
        let bounds = self.bounds();
        let probes = (0..PROBES * PROBES).map(|number| {
            let [x, y] = [number % PROBES, number / PROBES]
                .map(|it| (f64::from(it) + 0.5) / f64::from(PROBES));
            bounds.origin() + (x * bounds.width(), y * bounds.height())
        });
        let darkest = probes.filter(|&it| self.area.contains(it)).map(tone).reduce(f64::max);
        Self { darkest: darkest.unwrap_or(self.darkest).max(CLOSE), tone: Some(tone), ..self }
    }

    fn bounds(&self) -> Rect {
        self.area.bounds.intersect(self.page.inflate(2.0, 2.0))
    }

    /// What is drawn of a stroke that suits the darkest place. Those of the higher ranks fade out first.
    fn toned(&self, ideal: IdealPath, rank: Option<f64>, spacing: f64) -> Vec<Hatch> {
        let (pressure, leeway) = (pressure_for(self.darkest), 0.3 * spacing);
        let Some(tone) = self.tone else {
            return vec![Hatch { ideal, pressure, readings: Vec::new(), leeway }];
        };
        let ink = |darkness: f64| {
            pressure_for(darkness) / spacing_for(darkness) * smootherstep(darkness / FADING)
        };
        let share = |point: Point| {
            let own = (ink(tone(point)) / ink(self.darkest)).min(1.0);
            let Some(rank) = rank else { return own };
            let rows = own.powf(THINNING);
            own.powf(1.0 - THINNING)
                * (((1.0 + ROW_FADING) * rows - rank) / ROW_FADING).clamp(0.0, 1.0)
        };
        let steps = (ideal.length() / STEP).ceil();
        let points =
            (0..=steps as u32).map(|step| ideal.at(ideal.length() * f64::from(step) / steps).0);
        Hatch::along(&points.map(|it| (it, share(it))).collect::<Vec<_>>(), pressure, leeway)
    }

    fn around(&self, form: &Form, task: &Task) -> Result<Vec<Hatch>> {
        let Self { area, darkest, tone, width, seed, .. } = *self;
        let darkness = |point| {
            if area.contains(point) { tone.map_or(darkest, |tone| tone(point)) } else { 0.0 }
        };
        let spacing = FORM_SPACING * width;
        let hatching =
            PlainHatching { spacing, length: (FORM_LENGTH * area.thickness).min(WRIST), seed };
        let strokes = layers::hatches(&darkness, &form.ways(), self.bounds(), hatching, task)?;
        Ok(strokes.iter().flat_map(|stroke| Hatch::along(stroke, 0.9, 0.2 * spacing)).collect())
    }
}

impl Hatch {
    /// Through the places that have some share of the `pressure`.
    fn along(places: &[layers::Pressed], pressure: f64, leeway: f64) -> Vec<Self> {
        let hatch = |run: &[layers::Pressed]| {
            let distances = polyline::distances(run.iter().map(|it| it.0));
            let readings = run.iter().zip(distances).map(|(&(_, pressure), distance)| Reading {
                distance,
                width: 1.0,
                pressure,
            });
            Self {
                readings: readings.collect(),
                ideal: IdealPath::new(run.iter().map(|it| it.0).collect()),
                pressure,
                leeway,
            }
        };
        places.split(|it| it.1 < FAINTEST).filter(|run| run.len() > 1).map(hatch).collect()
    }
}

/// Parallel cuts through an area, in a frame where they are level.
struct Rows {
    to_page: Affine,
    /// The height of each, and its parts that are inside.
    cuts: Vec<(f64, Vec<Span>)>,
    spacing: f64,
    seed: u64,
}

impl Rows {
    fn new(patch: &Patch<'_>, angle: f64, spacing: f64, seed: u64) -> Self {
        let to_page = Affine::rotate(angle);
        let bounds = to_page.inverse().transform_rect_bbox(patch.bounds());
        let row = |number: u64| {
            // The hand's rhythm drifts, and each stroke misses it a little.
            let slip = 0.14 * signed(seed, number) + 0.22 * Perlin(seed).at(number as f64 / 7.0);
            let y = bounds.y0 + (number as f64 + 0.5 + slip) * spacing;
            let cut =
                IdealPath::new([bounds.x0, bounds.x1].map(|x| to_page * Point::new(x, y)).into());
            let spans = patch.area.spans(&cut).into_iter();
            (y, spans.map(|span| bounds.x0 + span.start..bounds.x0 + span.end).collect())
        };
        let cuts = (0..(bounds.height() / spacing).round() as u64).map(row).collect();
        Self { to_page, cuts, spacing, seed }
    }

    fn ideal(&self, from: (f64, f64), to: (f64, f64)) -> IdealPath {
        IdealPath::new(vec![self.to_page * Point::from(from), self.to_page * Point::from(to)])
    }

    /// Each end of a stroke stops short of the outline by its own bit.
    fn shortened(&self, span: &Span, y: f64) -> Span {
        let most = (0.1 * (span.end - span.start)).min(0.9);
        let [start, end] =
            [1, 2].map(|end| most * signed(mix(self.seed, end), y.to_bits()).powi(2));
        span.start + start..span.end - end
    }

    /// Each with the rank of its row.
    fn hatch(&self, wrist: f64) -> Vec<(IdealPath, Option<f64>)> {
        let mut ideals = Vec::new();
        for (row, (y, spans)) in (0..).zip(&self.cuts) {
            for Span { start, end } in spans.iter().map(|span| self.shortened(span, *y)) {
                let jitter = |word: f64| signed(mix(self.seed, y.to_bits()), word.to_bits());
                let mut from = start;
                while from < end {
                    let to = from + wrist * (1.0 + 0.5 * jitter(from));
                    let to = if to + wrist / 3.0 < end { to } else { end };
                    // The next stroke sets in where this one fades.
                    let begins = start.max(from - wrist / 15.0);
                    let tilt = (0.2 * self.spacing).min(0.01 * (to - from)) * jitter(to);
                    ideals
                        .push((self.ideal((begins, y - tilt), (to, y + tilt)), Some(halving(row))));
                    from = to;
                }
            }
        }
        ideals
    }

    /// From one end of each row to the other end of the next.
    fn zigzag(&self, area: &Interior) -> Vec<IdealPath> {
        let mut ideals = Vec::new();
        for (number, pair) in self.cuts.windows(2).enumerate() {
            let [(upper, above), (lower, below)] = pair else { continue };
            let meets = |a: &Span, b: &Span| a.start < b.end && b.start < a.end;
            for (one, other) in above
                .iter()
                .flat_map(|a| below.iter().filter(move |b| meets(a, b)).map(move |b| (a, b)))
            {
                let is_fork = above.iter().filter(|a| meets(a, other)).count() > 1
                    || below.iter().filter(|b| meets(one, b)).count() > 1;
                let shared = one.start.max(other.start)..one.end.min(other.end);
                let (one, other) = if is_fork { (&shared, &shared) } else { (one, other) };
                let (one, other) = (self.shortened(one, *upper), self.shortened(other, *lower));
                let (from, to) =
                    if number % 2 == 0 { (one.start, other.end) } else { (one.end, other.start) };
                let stroke = self.ideal((from, *upper), (to, *lower));
                let inside = area.spans(&stroke).into_iter();
                ideals.extend(inside.map(|span| {
                    IdealPath::new(vec![stroke.at(span.start).0, stroke.at(span.end).0])
                }));
            }
        }
        ideals
    }
}
