//! A motif that a dark enough tone would show, and what a tone leaves of it.

use kurbo::{Point, Vec2};
use smallvec::SmallVec;

use crate::field::Nib;
use crate::lay::Ghost;
use crate::noise::{self, Perlin};
use crate::raster::Grid;
use crate::stroke::{Sample, Stroke, polyline};

/// A level is worked out so many times along each side of a cell of the coverage.
pub(super) const FINENESS: usize = 6;
/// A line has a sample in every so many of those.
const SAMPLING: f64 = 1.5;
/// A line goes on swelling for so many levels after it is whole, to this many times its ink.
const SWELLING: f32 = 3.0;
const BOLDEST: f32 = 1.5;
/// No stroke is drawn with less than this share of its pressure: many brushes would skip.
const LIGHTEST: f32 = 0.2;
/// Along a line, its onset wavers by up to this many levels, about once in so many gaps. So it breaks
/// before it ends.
const WAVERING: f32 = 0.08;
const DASH: f64 = 4.5;
/// Where a line is cut, it tapers to this share of its pressure, over so many gaps.
const TIP: f32 = 0.4;
const TAPER: f64 = 0.9;
/// A piece is left out unless it is so many gaps long: if it has only just appeared, and would look like
/// dirt; and if it is whole, and shows some dark detail. This share of its line is always enough.
const SHORTEST: [f64; 2] = [3.5, 0.6];
const ENOUGH: f64 = 0.6;

pub(super) type Growth = [[f32; 2]; 6];

pub(super) struct Candidate {
    pub(super) ghost: Ghost,
    /// The levels at which it appears, and at which it is as the artist drew it.
    pub(super) onset: f32,
    pub(super) whole: f32,
}

/// How lightly and how firmly the artist's strokes may be drawn.
pub(super) struct Touch {
    /// Multiply the pressure: at the onset, and in the deepest shadow.
    pub(super) lightest: f32,
    pub(super) firmest: f32,
    /// The share of its ink that a stroke has at the onset.
    pub(super) thinnest: f32,
    /// Between the artist's strokes, in pixels.
    pub(super) gap: f64,
}

/// The level at each place of an area.
pub(super) struct Levels {
    pub(super) grid: Grid<f32>,
    pub(super) origin: Point,
    /// Of a cell, in pixels.
    pub(super) side: f64,
}

impl Touch {
    /// For strokes that have a `usual` pressure, and should begin with a `share` of their ink.
    pub(super) fn new(nib: &Nib, usual: f32, share: f32, gap: f64) -> Self {
        let usual = usual.max(0.05);
        let lightest = (nib.pressure_for(share, usual) / usual).clamp(LIGHTEST, 1.0);
        let firmest = (nib.pressure_for(BOLDEST, usual) / usual).max(1.0);
        Self {
            lightest,
            firmest,
            thinnest: nib.width(lightest * usual) / nib.width(usual).max(1e-6),
            gap,
        }
    }
}

impl Levels {
    #[inline]
    fn at(&self, point: Point) -> f32 {
        self.grid.sample(((point - self.origin) / self.side).to_point())
    }

    /// Roughly, and sooner.
    #[inline]
    fn near(&self, point: Point) -> f32 {
        self.grid.nearest(((point - self.origin) / self.side).to_point())
    }
}

impl Candidate {
    /// Gives its lines samples enough to be cut anywhere in a coverage's `cell`.
    pub(super) fn refine(&mut self, cell: f64) {
        let step = SAMPLING * cell / FINENESS as f64;
        for stroke in &mut self.ghost.strokes {
            if polyline::segments(stroke.points()).any(|it| (it.p1 - it.p0).hypot2() > step * step)
            {
                stroke.samples = stroke.subdivided(step);
            }
        }
    }

    /// Levels from its onset on, each with the factor of its pressure. Between them its ink grows about evenly.
    pub(super) fn growth(&self, touch: &Touch) -> Growth {
        let Self { onset, whole, .. } = *self;
        let between = |share: f32| onset + share * (whole - onset);
        [onset, between(0.33), between(0.67), whole, whole + SWELLING / 3.0, whole + SWELLING]
            .map(|level| [level, self.firmness(level, touch)])
    }

    #[inline]
    fn firmness(&self, level: f32, touch: &Touch) -> f32 {
        let growing = ((level - self.onset) / (self.whole - self.onset)).clamp(0.0, 1.0);
        let swelling = ((level - self.whole) / SWELLING).clamp(0.0, 1.0);
        touch.lightest + (1.0 - touch.lightest) * growing + (touch.firmest - 1.0) * swelling
    }

    /// Each piece of a line is a ghost of its own. Unless it `is_cut`, a motif is whole or not there.
    pub(super) fn shown(
        &self,
        levels: &Levels,
        touch: &Touch,
        is_cut: bool,
    ) -> SmallVec<[Ghost; 1]> {
        let Ghost { id, ref strokes, place, rank, hides, .. } = self.ghost;
        let ghost = |id, strokes| Ghost { id, strokes, place, rank, lines: SmallVec::new(), hides };
        if !is_cut {
            let level = levels.at(place);
            let firm = |own: &Stroke| {
                let samples =
                    own.samples.iter().map(|&it| pressed(it, self.firmness(level, touch)));
                Stroke { samples: samples.collect(), ..*own }
            };
            let is_there = level > self.onset;
            return is_there
                .then(|| ghost(id, strokes.iter().map(firm).collect()))
                .into_iter()
                .collect();
        }
        let pieces = strokes.iter().flat_map(|stroke| self.pieces(stroke, levels, touch));
        (0..)
            .zip(pieces)
            .map(|(number, piece)| ghost(noise::mix(id, number), vec![piece]))
            .collect()
    }

    fn pieces(&self, stroke: &Stroke, levels: &Levels, touch: &Touch) -> SmallVec<[Stroke; 1]> {
        let (mut pieces, wavering) = (SmallVec::new(), WAVERING.min(self.onset / 3.0));
        let least = self.onset - 2.0 * wavering;
        let (samples, mut done) = (&stroke.samples, 0.0);
        if samples.iter().all(|sample| levels.near(sample.point()) <= least) {
            return pieces;
        }
        let mut before = samples[0].point();
        // Each sample that is there, with how far along the stroke it is.
        let measure = |sample: &Sample| {
            let (point, level) = (sample.point(), levels.at(sample.point()));
            done += Vec2::length(point - std::mem::replace(&mut before, point));
            let waver =
                || (Perlin(self.ghost.id).at(done / (DASH * touch.gap)) as f32).clamp(-2.0, 2.0);
            let is_there = level > self.onset + 2.0 * wavering
                || (level > least && level > self.onset + wavering * waver());
            is_there.then(|| (pressed(*sample, self.firmness(level, touch)), done))
        };
        let all: Vec<_> = samples.iter().map(measure).collect();
        for run in all.split(Option::is_none) {
            let (Some(&Some((first, from))), Some(&Some((_, to)))) = (run.first(), run.last())
            else {
                continue;
            };
            let darkest =
                run.iter().flatten().map(|it| levels.near(it.0.point())).fold(0.0, f32::max);
            let grown =
                f64::from((darkest - self.onset) / (self.whole - self.onset)).clamp(0.0, 1.0);
            let shortest = touch.gap * (SHORTEST[0] + (SHORTEST[1] - SHORTEST[0]) * grown.sqrt());
            if to - from < shortest.min(ENOUGH * done) {
                continue;
            }
            let taper = (TAPER * touch.gap).min((to - from) / 2.0).max(1e-9);
            let tapered = |&(sample, own): &(Sample, f64)| {
                let cuts = [(from > 0.0).then_some(own - from), (to < done).then_some(to - own)];
                let inwards = (cuts.into_iter().flatten().fold(taper, f64::min) / taper) as f32;
                Sample {
                    time: sample.time - first.time,
                    ..pressed(sample, TIP + (1.0 - TIP) * inwards)
                }
            };
            pieces.push(Stroke { samples: run.iter().flatten().map(tapered).collect(), ..*stroke });
        }
        pieces
    }
}

#[inline]
fn pressed(sample: Sample, firmness: f32) -> Sample {
    Sample { pressure: (sample.pressure * firmness).min(1.0), ..sample }
}
