//! The strokes that shade an area.

use kurbo::{Affine, Point, Rect};

use super::area::Interior;
use super::ideal_path::{IdealPath, Span};
use crate::noise::{Perlin, mix, signed};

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
}

/// Radians: a right hand hatches upwards to the right, and crosses that at less than a right angle.
const ANGLES: [f64; 2] = [-0.87, 0.38];
/// A fill lighter than this is left as paper.
const LIGHTEST: f64 = 0.03;
/// Widths of the pencil between strokes, for the lightest fill and for black.
const LIGHTEST_SPACING: f64 = 7.5;
const BLACK_SPACING: f64 = 1.25;
/// Millimetres that the wrist covers in one stroke.
const WRIST: f64 = 60.0;

pub(super) struct Shade {
    pub(super) ideals: Vec<IdealPath>,
    pub(super) spacing: f64,
    pub(super) pressure: f64,
}

impl Shading {
    /// Shades what lies of `area` on the `page`, for a `darkness` from 0 to 1.
    pub(super) fn shade(
        self,
        area: &Interior,
        page: Rect,
        darkness: f64,
        width: f64,
        seed: u64,
    ) -> Shade {
        let (layers, spread) = match self {
            _ if darkness < LIGHTEST => (0, 1.0),
            Self::None => (0, 1.0),
            Self::Hatch | Self::Zigzag => (1, 1.0),
            Self::CrossHatch => (2, 1.6),
        };
        let spacing = spread
            * width
            * LIGHTEST_SPACING
            * (BLACK_SPACING / LIGHTEST_SPACING).powf(darkness.sqrt());
        let mut ideals = Vec::new();
        for (layer, angle) in (0..layers).zip(ANGLES) {
            let seed = mix(seed, layer);
            let rows = Rows::new(area, page, angle + 0.09 * signed(seed, 0), spacing, seed);
            ideals.extend(if self == Self::Zigzag { rows.zigzag(area) } else { rows.hatch() });
        }
        Shade { ideals, spacing, pressure: 0.5 + 0.5 * darkness }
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
    fn new(area: &Interior, page: Rect, angle: f64, spacing: f64, seed: u64) -> Self {
        let to_page = Affine::rotate(angle);
        let bounds =
            to_page.inverse().transform_rect_bbox(area.bounds.intersect(page.inflate(2.0, 2.0)));
        let row = |number: u64| {
            // The hand's rhythm drifts, and each stroke misses it a little.
            let slip = 0.14 * signed(seed, number) + 0.22 * Perlin(seed).at(number as f64 / 7.0);
            let y = bounds.y0 + (number as f64 + 0.5 + slip) * spacing;
            let cut =
                IdealPath::new([bounds.x0, bounds.x1].map(|x| to_page * Point::new(x, y)).into());
            let spans = area.spans(&cut).into_iter();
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

    fn hatch(&self) -> Vec<IdealPath> {
        let mut ideals = Vec::new();
        for (y, spans) in &self.cuts {
            for Span { start, end } in spans.iter().map(|span| self.shortened(span, *y)) {
                let jitter = |word: f64| signed(mix(self.seed, y.to_bits()), word.to_bits());
                let mut from = start;
                while from < end {
                    let to = from + WRIST * (1.0 + 0.5 * jitter(from));
                    let to = if to + WRIST / 3.0 < end { to } else { end };
                    // The next stroke sets in where this one fades.
                    let begins = start.max(from - WRIST / 15.0);
                    let tilt = (0.2 * self.spacing).min(0.01 * (to - from)) * jitter(to);
                    ideals.push(self.ideal((begins, y - tilt), (to, y + tilt)));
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
