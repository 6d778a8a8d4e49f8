//! Fills a new stroke with pixels of its source, by the energy of equations B6 and B7.
//!
//! Both strokes are straightened first, so that neighbourhoods turn with them. The paper tries
//! every source pixel for every new one. But the position term alone soon outweighs the best energy
//! so far, so we try a fixed number: the nearest, and those that continue the two neighbours.
//!
//! Picks keep the ink's grain at its own size, but they break edges and dry gaps into steps. Those
//! come from the source, smoothly stretched.

use once_cell::sync::Lazy;

use super::course::Course;
use super::ground::{FAINTEST, Ink};
use super::piece::Piece;
use super::spline::at;
use super::variation::Variation;
use crate::raster::{Grid, Pyramid, lightness};

/// Of the energy's three terms.
const NEIGHBOURHOOD_WEIGHT: f32 = 0.3;
const POSITION_WEIGHT: f32 = 0.5;
const TONE_WEIGHT: f32 = 0.2;
/// Pixels around the corresponding place that are tried, and along the stroke from there.
const NEAR: i32 = 4;
const FAR: [i32; 6] = [-16, -11, -7, 7, 11, 16];
/// A pick that differs this much from the stretched source is overruled.
const STRUCTURE: f32 = 0.14;
/// The tone is a mean over this share of the strip's width.
const TONE_SPAN: f64 = 0.4;
/// How far the ink's strength then follows the photo, and the bounds of that. A solid stroke has
/// no paler pixels to offer, so the energy alone would leave it as it is.
const GUIDANCE: f32 = 0.7;
const LEAST_STRENGTH: f32 = 0.25;
const MOST_STRENGTH: f32 = 1.6;

/// Steps from the corresponding place, nearest first, with the least distance that each can have.
static STEPS: Lazy<Vec<(i32, i32, f32)>> = Lazy::new(|| {
    let disc = (-NEAR..=NEAR).flat_map(|y| (-NEAR..=NEAR).map(move |x| (x, y)));
    let steps = disc.filter(|(x, y)| x * x + y * y <= NEAR * NEAR).chain(FAR.map(|y| (0, y)));
    let mut steps: Vec<_> =
        steps.map(|(x, y)| (x, y, (x as f32).hypot((y.abs() as f32 - 0.5).max(0.0)))).collect();
    steps.sort_by(|a, b| a.2.total_cmp(&b.2));
    steps
});

/// A pixel of the source, by lane and row.
pub(super) type Pick = (usize, usize);

#[inline]
pub(super) fn difference(one: Ink, other: Ink) -> f32 {
    ((one.red - other.red).abs() + (one.green - other.green).abs() + (one.blue - other.blue).abs())
        / 3.0
}

pub(super) struct Transfer {
    pub(super) source: Grid<Ink>,
    /// For each new row: the source row that corresponds, and the stroke's half width in rows.
    rows: Vec<(f32, f32)>,
    /// Around each source pixel, and in the photo around each new one.
    tones: Option<[Grid<f32>; 2]>,
    variation: Variation,
}

/// The energy of each pick for one new pixel.
pub(super) struct Energy<'a> {
    transfer: &'a Transfer,
    place: Pick,
    /// What was picked for the pixels to the left and above, and their ink.
    neighbours: [Option<(Pick, Ink)>; 2],
}

impl Transfer {
    /// `photo` gives the darkness at a place of the canvas.
    pub(super) fn new(
        piece: &Piece,
        course: &Course,
        photo: Option<&(impl Fn(kurbo::Point) -> f32 + Sync)>,
    ) -> Self {
        // The source has no more detail than its own pixels, and the canvas shows no more than its.
        let (ink, shrink) = (piece.ink(), course.scale.min(1.0));
        let height = ((course.length() * shrink / course.scale).round() as usize).max(2);
        let lanes = ((ink.width as f64 * shrink).round() as usize).max(4);
        let source =
            ink.resized(lanes, ((ink.height as f64 * shrink).round() as usize).clamp(2, height));
        let share = |index: usize, count: usize| (index as f64 + 0.5) / count as f64;
        let row = |y: usize| {
            let ahead = course.variation.along(share(y, height));
            (
                (ahead * source.height as f64 - 0.5) as f32,
                (shrink * at(&piece.reaches, ahead)).max(0.5) as f32,
            )
        };
        let tones = photo.filter(|_| !piece.is_object).map(|photo| {
            let beneath = Grid::from_fn(lanes, height, |x, y| {
                photo(course.place(share(y, height), 2.0 * share(x, lanes) - 1.0))
            });
            // The paper around the stroke does not count towards its tone.
            let [dark, inked] = [|dark| dark, |dark| f32::from(dark > FAINTEST)]
                .map(|of: fn(f32) -> f32| local_mean(source.map(|ink| of(lightness(ink)))));
            let own = Grid::from_fn(lanes, source.height, |x, y| {
                (dark[(x, y)] + 1e-3) / (inked[(x, y)] + 2e-3)
            });
            [own, local_mean(beneath)]
        });
        Self { rows: (0..height).map(row).collect(), source, tones, variation: course.variation }
    }

    /// The new stroke's strip.
    pub(super) fn strip(&self) -> Grid<Ink> {
        let picks = self.pick_all(Energy::search).0;
        let loads: Vec<_> = (0..picks.height)
            .map(|y| self.variation.load(y as f64 / picks.height as f64))
            .collect();
        Grid::from_fn(picks.width, picks.height, |x, y| {
            let place = (x as f64 + 0.5, f64::from(self.rows[y].0) + 0.5).into();
            let (stretched, picked) = (self.source.sample_cubic(place), self.source[picks[(x, y)]]);
            let agreement = (1.0 - difference(stretched, picked) / STRUCTURE).max(0.0);
            let ink = (stretched + (picked - stretched) * (2.0 * agreement).min(1.0)) * loads[y];
            self.tones.as_ref().map_or(ink, |[source, photo]| {
                let ratio = photo[(x, y)] / source[picks[(x, y)]].max(FAINTEST);
                ink * (1.0 + GUIDANCE * (ratio - 1.0)).clamp(LEAST_STRENGTH, MOST_STRENGTH)
            })
        })
    }

    /// The picks in scan order, and their total energy.
    pub(super) fn pick_all<'a>(
        &'a self,
        search: impl Fn(&Energy<'a>) -> (f32, Pick),
    ) -> (Grid<Pick>, f64) {
        let (mut picks, mut total) =
            (Grid::filled(self.source.width, self.rows.len(), (0, 0)), 0.0);
        for y in 0..picks.height {
            for x in 0..picks.width {
                let before =
                    [(x > 0).then(|| picks[(x - 1, y)]), (y > 0).then(|| picks[(x, y - 1)])];
                let neighbours = before.map(|pick| pick.map(|pick| (pick, self.source[pick])));
                let (energy, pick) = search(&Energy { transfer: self, place: (x, y), neighbours });
                picks[(x, y)] = pick;
                total += f64::from(energy);
            }
        }
        (picks, total)
    }
}

impl Energy<'_> {
    #[inline]
    pub(super) fn of(&self, (x, y): Pick) -> f32 {
        let Transfer { source, rows, tones, .. } = self.transfer;
        let before = [(x.saturating_sub(1), y), (x, y.saturating_sub(1))];
        let unlike = |i: usize| {
            self.neighbours[i].map_or(0.0, |(_, ink)| difference(source[before[i]], ink))
        };
        let (row, radius) = rows[self.place.1];
        let (aside, ahead) = (
            2.0 * (x as f32 - self.place.0 as f32) / source.width as f32,
            (y as f32 - row) / radius,
        );
        let tone = tones
            .as_ref()
            .map_or(0.0, |[source, photo]| (source[(x, y)] - photo[self.place]).abs());
        NEIGHBOURHOOD_WEIGHT * (unlike(0) + unlike(1))
            + POSITION_WEIGHT * (aside * aside + ahead * ahead).sqrt()
            + TONE_WEIGHT * tone
    }

    #[inline]
    pub(super) fn search(&self) -> (f32, Pick) {
        let Transfer { source, rows, .. } = self.transfer;
        let (row, radius) = rows[self.place.1];
        let home = (self.place.0, ((row + 0.5) as usize).min(source.height - 1));
        let mut best = (self.of(home), home);
        let mut consider = |(x, y): Pick, right: i32, down: i32| {
            let pick =
                (x.wrapping_add_signed(right as isize), y.wrapping_add_signed(down as isize));
            if pick.0 < source.width && pick.1 < source.height {
                let energy = self.of(pick);
                best = if energy < best.0 { (energy, pick) } else { best };
            }
            best.0
        };
        let mut least = f32::INFINITY;
        for (neighbour, (right, down)) in self.neighbours.iter().zip([(1, 0), (0, 1)]) {
            least = neighbour.map_or(least, |(pick, _)| consider(pick, right, down));
        }
        let cheapest = POSITION_WEIGHT / radius.max(source.width as f32 / 2.0);
        for &(right, down, distance) in STEPS.iter() {
            if cheapest * distance >= least {
                break;
            }
            least = consider(home, right, down);
        }
        best
    }
}

fn local_mean(values: Grid<f32>) -> Grid<f32> {
    let (width, height, span) = (values.width, values.height, TONE_SPAN * values.width as f64);
    let pyramid = Pyramid::new(values);
    let (level, span) = pyramid.level(span / 2.0);
    let coarse = level.blurred(1.0);
    Grid::from_fn(width, height, |x, y| {
        coarse.sample(((x as f64 + 0.5) / span, (y as f64 + 0.5) / span).into())
    })
}
