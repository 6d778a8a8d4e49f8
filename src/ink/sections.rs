//! Reads the artist's rough markings as a guess at a stroke's middle and its two sides.

use kurbo::{Point, Vec2};

use super::ground::{FAINTEST, Ground};
use super::spline::{self, headings, resample, steady};
use crate::error::{Error, Result};
use crate::stroke::fit::{mean, median};
use crate::stroke::polyline;

/// Pixels from one cross-section of a stroke to the next.
pub(super) const STEP: f64 = 2.0;
/// Pixels by which a marking may miss.
pub(super) const SLIP: f64 = 11.0;
/// Pixels over which a hand's jitter is smoothed away.
const JITTER: f64 = 7.0;
/// A marking is a loop when its ends are within this share of its length.
const CLOSED: f64 = 0.12;
/// Sides cross when this share of the area between them lies the wrong way round.
const CROSSED: f64 = 0.16;

/// A stroke as cross-sections along its middle.
pub(super) struct Sections {
    pub(super) middles: Vec<Point>,
    pub(super) headings: Vec<Vec2>,
    /// For the right side and then the left: how far out it is at each middle.
    pub(super) sides: [Vec<f64>; 2],
}

impl Sections {
    /// From one line along a stroke, one loop around it, or two lines along its sides.
    pub(super) fn of_markings(markings: &[Vec<Point>], ground: &Ground) -> Result<Self> {
        match markings {
            [one, other] => Self::between(one, other),
            [marking]
                if marking[0].distance(marking[marking.len() - 1]) < CLOSED * length(marking) =>
            {
                let [one, other] = halves(marking);
                Self::between(&one, &other)
            }
            [middle] => Ok(Self::along(middle, ground)),
            _ => Err(Error::Invalid(format!(
                "a stroke takes one mark or two, not {}",
                markings.len()
            ))),
        }
    }

    /// Along `middles`, with sides that pass through a point for each.
    pub(super) fn through(middles: Vec<Point>, edges: &[Vec<Point>; 2]) -> Self {
        let mut sections =
            Self { headings: headings(&middles), middles, sides: Default::default() };
        sections.sides = [0, 1].map(|side| {
            let out = |(i, &edge): (usize, &Point)| {
                (edge - sections.middles[i]).dot(sections.outward(side, i))
            };
            edges[side].iter().enumerate().map(out).collect()
        });
        sections
    }

    pub(super) fn len(&self) -> usize {
        self.middles.len()
    }

    #[inline]
    pub(super) fn outward(&self, side: usize, i: usize) -> Vec2 {
        self.headings[i].turn_90() * if side == 0 { 1.0 } else { -1.0 }
    }

    #[inline]
    pub(super) fn place(&self, side: usize, i: usize, out: f64) -> Point {
        self.middles[i] + self.outward(side, i) * out
    }

    pub(super) fn edge(&self, side: usize) -> Vec<Point> {
        (0..self.len()).map(|i| self.place(side, i, self.sides[side][i])).collect()
    }

    pub(super) fn width(&self, i: usize) -> f64 {
        self.sides[0][i] + self.sides[1][i]
    }

    pub(super) fn widest(&self) -> f64 {
        (0..self.len()).map(|i| self.width(i)).fold(1.0, f64::max)
    }

    fn between(one: &[Point], other: &[Point]) -> Result<Self> {
        let count = sections_in(length(one).midpoint(length(other)));
        let [one, mut other] = [one, other].map(|side| steady(side, count, JITTER));
        let gap =
            |other: &[Point]| one[0].distance(other[0]) + one[count - 1].distance(other[count - 1]);
        let forwards = gap(&other);
        other.reverse();
        if gap(&other) > forwards {
            other.reverse();
        }
        let middles: Vec<_> = one.iter().zip(&other).map(|(a, b)| a.midpoint(*b)).collect();
        let middles = steady(&middles, count, 2.0 * JITTER);
        // The two lines need not begin or end abreast.
        let abreast = |side: &[Point]| {
            let near = |i: usize| {
                side[i.saturating_sub(count / 6)..count.min(i + count / 6 + 1)].iter().copied()
            };
            let nearest = |i: usize| {
                near(i).min_by(|a, b| {
                    a.distance_squared(middles[i]).total_cmp(&b.distance_squared(middles[i]))
                })
            };
            (0..count).filter_map(nearest).collect::<Vec<_>>()
        };
        let mut edges = [abreast(&one), abreast(&other)];
        let sections = Self::through(middles.clone(), &edges);
        let [right, wrong] = [1.0, -1.0]
            .map(|sign| (0..count).map(|i| (sign * sections.width(i)).max(0.0)).sum::<f64>());
        if right.min(wrong) > CROSSED * (right + wrong) {
            return Err(Error::Invalid(
                "the two sides cross: draw one along each edge of the stroke".into(),
            ));
        }
        if wrong > right {
            edges.reverse();
        }
        Ok(Self::through(middles, &edges))
    }

    /// The sides are where the ink ends. Other strokes make them bulge, so the fit starts from a
    /// low rank of the widths nearby, and drops what lies far outside it.
    fn along(middle: &[Point], ground: &Ground) -> Self {
        let count = sections_in(length(middle));
        let middles = steady(middle, count, 2.0 * JITTER);
        let sections = Self::through(middles.clone(), &[middles.clone(), middles]);
        let furthest = 0.3 * length(middle) + SLIP;
        // The gaps that a dry brush leaves are narrow beside its stroke, once that is known.
        let (mut found, mut gap) = (Vec::new(), 1.5);
        for _ in 0..3 {
            found = (0..count).map(|i| sections.ink_across(i, gap, furthest, ground)).collect();
            gap = (0.13 * median(found.iter().flatten().map(|[right, left]| right + left)) - 2.0)
                .max(1.5);
        }
        let edges = [0, 1].map(|side| {
            // The marking is near the middle, so a side that is far beyond the other is not this
            // stroke's.
            let outs = |i: usize| {
                found[i]
                    .filter(|sides| sides[side] < 1.2 * sides[1 - side].max(0.0) + 1.6 * SLIP)
                    .map(|sides| sides[side])
            };
            let typical = |i: usize| {
                let near = i.saturating_sub(count / 5)..count.min(i + count / 5 + 1);
                let mut near: Vec<_> = near.filter_map(outs).collect();
                near.sort_by(f64::total_cmp);
                near.get(near.len() / 3).copied().unwrap_or(2.0)
            };
            let mut edge: Vec<_> =
                (0..count).map(|i| sections.place(side, i, typical(i))).collect();
            for bulge in [SLIP, SLIP / 2.0, SLIP / 3.0] {
                let own = |i: usize| {
                    let seen = outs(i).map(|out| sections.place(side, i, out));
                    let is_near = |seen: &Point| {
                        (-2.0 * SLIP..bulge)
                            .contains(&(*seen - edge[i]).dot(sections.outward(side, i)))
                    };
                    seen.filter(is_near).map_or((edge[i], 1e-3), |seen| (seen, 1.0))
                };
                let (points, weights): (Vec<_>, Vec<_>) = (0..count).map(own).unzip();
                edge = spline::fit_points(&points, &weights, count as f64 / 16.0);
            }
            edge
        });
        Self::through(sections.middles, &edges)
    }

    fn ink_across(&self, i: usize, gap: f64, furthest: f64, ground: &Ground) -> Option<[f64; 2]> {
        let darkness = |right: f64| {
            let point = self.place(0, i, right);
            mean(
                [-2.0, -1.0, 0.0, 1.0, 2.0]
                    .map(|ahead| ground.darkness(point + ahead * gap * self.headings[i])),
            )
        };
        let near = (-SLIP as i32..=SLIP as i32).map(f64::from);
        let appeal = |right: f64| darkness(right).sqrt() * (1.0 - 0.5 * (right / SLIP).powi(2));
        let seed = near.max_by(|&a, &b| appeal(a).total_cmp(&appeal(b)))?;
        let threshold = (0.15 * darkness(seed)).max(FAINTEST.into());
        let reach = |sign: f64| {
            let (mut inked, mut tried) = (0.0, 0.0);
            while tried < furthest && tried - inked < gap + 0.08 * inked {
                tried += 1.0;
                if darkness(seed + sign * tried) > threshold {
                    inked = tried;
                }
            }
            sign * seed + inked
        };
        (darkness(seed) > threshold).then(|| [reach(1.0), reach(-1.0)])
    }
}

pub(super) fn length(path: &[Point]) -> f64 {
    polyline::length(path.iter().copied())
}

pub(super) fn sections_in(length: f64) -> usize {
    ((length / STEP) as usize).clamp(8, 4000)
}

/// Cuts a loop at the stroke's tips, where its halves lie closest along each other. Both start at
/// the tip that is nearer to where the loop began.
fn halves(marking: &[Point]) -> [Vec<Point>; 2] {
    const COUNT: usize = 200;
    let ring = resample(&[marking, &marking[..1]].concat(), COUNT + 1);
    let walk = |from: usize, steps: usize, stride: usize| {
        let ring = &ring;
        (0..=steps).map(move |step| ring[(from + step * stride) % COUNT])
    };
    let apart = |&(from, steps): &(usize, usize)| {
        let pair = |k: usize| {
            ring[(from + steps * k / 24) % COUNT]
                .distance(ring[(from + COUNT - (COUNT - steps) * k / 24) % COUNT])
        };
        (1..24).map(pair).sum::<f64>()
    };
    let cuts = (COUNT * 3 / 4..COUNT * 5 / 4)
        .flat_map(|from| (COUNT * 2 / 5..=COUNT * 3 / 5).map(move |steps| (from, steps)));
    let (from, steps) = cuts.min_by(|a, b| apart(a).total_cmp(&apart(b))).unwrap_or((0, COUNT / 2));
    [walk(from, steps, 1).collect(), walk(from, COUNT - steps, COUNT - 1).collect()]
}
