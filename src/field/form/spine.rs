//! The line midway between the two sides of a shape.

use kurbo::{Point, Vec2};

use super::Geometry;
use super::along::{Along, PROBES, roomiest};
use crate::raster::Region;
use crate::stroke::fit::{centroid, mean, turned};
use crate::stroke::polyline;

/// A shape is no tube where the cosine between its two sides is under this.
const MEETING: f64 = 0.45;
/// A spine has at most so many stations each way, so many cells of its field apart.
const LONGEST: usize = 400;
const STEP: f64 = 1.5;
/// The end of a tube, this many radii long, says little of its width or its way.
const CAP: f64 = 0.5;

/// A shape has at most so many further limbs, each at least this share as thick as the first.
const MOST_LIMBS: usize = 5;
const THINNEST: f64 = 0.25;

/// A place on a spine.
#[derive(Clone, Copy)]
pub(super) struct Station {
    pub(super) middle: Point,
    pub(super) ahead: Vec2,
    pub(super) half_width: f64,
}

/// Through the place that is abreast of `start`.
pub(super) fn through(start: Point, along: &Along, shape: &Region) -> Vec<Station> {
    let step = STEP * along.cell();
    // The sides say best where the shape heads. It also tells whether they run side by side.
    let station = |point: Point, ahead: Vec2, slack: f64| {
        let across = ahead.turn_90();
        let [left, right] = [-1.0, 1.0].map(|side| shape.reach(point, across * side));
        let sides = [-left, right]
            .map(|far| polyline::facing(along.axes(point + across * (0.9 * far))[0], ahead));
        let middle = point + across * ((right - left) / 2.0).clamp(-slack, slack);
        let ahead = polyline::unit(sides[0] + sides[1]);
        (
            Station { middle, ahead, half_width: left.midpoint(right) },
            sides[0].dot(sides[1]) > MEETING,
        )
    };
    let rough = station(start, along.axes(start)[0], f64::MAX).0;
    let first = (0..2).fold(rough, |it, _| station(it.middle, it.ahead, f64::MAX).0);
    let half = |sign: f64| {
        let next = |&(last, _): &(Station, bool)| {
            let point = last.middle + last.ahead * (sign * step);
            if shape.reach(point, last.ahead * sign) < CAP * last.half_width {
                return None;
            }
            let (own, is_tube) =
                shape.contains(point).then(|| station(point, last.ahead, step / 3.0))?;
            if !is_tube || (own.half_width - last.half_width).abs() > step {
                // Through a shoulder it goes straight on.
                let reaches =
                    [-1.0, 1.0].map(|side| shape.reach(point, last.ahead.turn_90() * side));
                let half_width = reaches[0].min(reaches[1]);
                return Some((Station { middle: point, ahead: last.ahead, half_width }, false));
            }
            // No tube bends more tightly than it is thick.
            let most = step / own.half_width.max(step);
            let turn = polyline::angle_between(last.ahead, own.ahead).clamp(-most, most);
            Some((Station { ahead: turned(last.ahead, Vec2::from_angle(turn)), ..own }, true))
        };
        let stations =
            std::iter::successors(Some((first, true)), next).enumerate().skip(1).take(LONGEST);
        let open = stations.take_while(|(count, it)| {
            *count < 4 || it.0.middle.distance(first.middle) > 1.5 * step
        });
        let own: Vec<_> = open.map(|it| it.1).collect();
        // Where the sides turn to meet, it ends. Where they flare, it goes on.
        let goes_on = |run: &[(Station, bool)]| {
            (run[1].1 && run[2].1)
                || run.windows(2).all(|pair| pair[0].0.half_width < pair[1].0.half_width)
        };
        let count = own.windows(3).rposition(goes_on).map_or(0, |last| last + 3);
        own[..count].iter().map(|it| it.0).collect::<Vec<_>>()
    };
    half(-1.0).into_iter().rev().chain([first]).chain(half(1.0)).collect()
}

/// How many times as long as it is wide.
pub(super) fn slenderness(spine: &[Station]) -> f64 {
    let widest = spine.iter().map(|it| 2.0 * it.half_width).fold(f64::MIN_POSITIVE, f64::max);
    let caps = CAP * (spine[0].half_width + spine[spine.len() - 1].half_width);
    (polyline::length(spine.iter().map(|it| it.middle)) + caps) / widest
}

/// Over about its own radius.
fn smoothed(spine: &[Station]) -> Vec<Station> {
    let step = polyline::length(spine.iter().map(|it| it.middle)) / spine.len() as f64;
    let station = |own: usize| {
        let reach = (CAP * spine[own].half_width / step.max(1e-9)) as usize;
        let reach = reach.min(own).min(spine.len() - 1 - own);
        let near = &spine[own - reach..=own + reach];
        Station {
            middle: spine[own].middle.midpoint(centroid(near.iter().map(|it| it.middle))),
            ahead: polyline::unit(near.iter().map(|it| it.ahead).sum()),
            half_width: mean(
                near[reach / 2..near.len() - reach / 2].iter().map(|it| it.half_width),
            ),
        }
    };
    (0..spine.len()).map(station).collect()
}

/// With about a radius more at each end, where it goes on bending as it did.
fn extended(mut spine: Vec<Station>) -> Vec<Station> {
    for _ in 0..2 {
        if let [.., before, last] = spine[..] {
            let step = last.middle.distance(before.middle).max(last.half_width / 16.0).max(1e-3);
            let count = ((last.half_width / step) as usize).clamp(1, spine.len() - 1);
            let earlier = spine[spine.len() - 1 - count];
            let turn =
                Vec2::from_angle(polyline::angle_between(earlier.ahead, last.ahead) / count as f64);
            let stride = step.copysign(last.ahead.dot(last.middle - earlier.middle));
            let next = |it: &Station| {
                Some(Station {
                    middle: it.middle + it.ahead * stride,
                    ahead: turned(it.ahead, turn),
                    ..last
                })
            };
            spine.extend(std::iter::successors(next(&last), next).take(count));
        }
        spine.reverse();
    }
    spine
}

/// A `first` spine, and then those of the parts that it does not reach: past a knee, or in a branch. All
/// are smoothed and extended, and each heads on as the one that it leaves does.
pub(super) fn with_limbs(first: &[Station], shape: &Region) -> Vec<Station> {
    let (mut all, thinnest) =
        (extended(smoothed(first)), THINNEST * mean(first.iter().map(|it| it.half_width)));
    let (mut reached, mut rest): (_, Vec<_>) = (first.to_vec(), shape.probes(PROBES).collect());
    for _ in 0..MOST_LIMBS {
        rest.retain(|&point| {
            reached.iter().all(|it| it.middle.distance(point) > 1.4 * it.half_width)
        });
        let Some((start, _)) = roomiest(rest.iter().copied(), shape).filter(|it| it.1 > thinnest)
        else {
            break;
        };
        let mut limb = through(start.midpoint(), &Along::of(shape, &[start], false), shape);
        let own = limb
            .iter()
            .min_by_key(|it| it.middle.distance(start.midpoint()).to_bits())
            .map_or(Vec2::ZERO, |it| it.ahead);
        let Some(parent) =
            reached.iter().min_by_key(|it| it.middle.distance(start.midpoint()).to_bits())
        else {
            break;
        };
        let away = start.midpoint() - parent.middle;
        let sign =
            (own.dot(away) * parent.ahead.dot(away + polyline::facing(own, away) * 1e-3)).signum();
        limb.retain(|own| reached.iter().all(|it| it.middle.distance(own.middle) > it.half_width));
        for station in &mut limb {
            station.ahead *= sign;
        }
        rest.retain(|&point| point.distance(start.midpoint()) > 2.0 * thinnest);
        if limb.len() > 2 {
            all.extend(extended(smoothed(&limb)));
            reached.extend(limb);
        }
    }
    all
}
