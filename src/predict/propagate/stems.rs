//! Gives bare twigs the leaves that others like them have: the individual contexts of figure 10c.
//!
//! Each leaf keeps its share of the way along its stem. It turns with the stem or keeps its angle
//! on the page, whichever has the higher quality (equation 18). Equation 19 would blend the two,
//! but the error of a few loose leaves then grows with the angle between the stems.

use kurbo::{Affine, Point, Rect};

use crate::history::{CROWD, Mark, View};
use crate::lay::Ghost;
use crate::predict::{Guess, Support};
use crate::scene::{Grip, Scene, Track};
use crate::stroke::fit::{mean, turn_between};
use crate::stroke::{Shape, polyline};
use crate::texture::{ALIKE, Look};

/// A stem is between these many times as long as its leaves are large. The paper has the first.
const SHORTEST_STEM: f64 = 1.5;
const LONGEST_STEM: f64 = 12.0;
/// A leaf touches its stem within this share of its own size.
const TOUCHING: f64 = 0.25;
/// The most leaves on a stem, and how many stems with leaves are learnt from.
const MOST_LEAVES: usize = 12;
const MOST_EXAMPLES: usize = 4;
/// Stems are alike when a turn and a scaling leave under this misfit, and scale by under this.
const STEM_MISFIT: f64 = 0.06;
const STEM_SCALING: f64 = 1.8;
/// Two leaves play one part if they look alike, and differ by less than this in their share of
/// the way.
const SAME_SHARE: f64 = 0.2;

/// A stem, and the leaves that the artist drew on it in one go.
struct LeafyStem<'a> {
    stem: &'a Mark,
    track: Track,
    leaves: Vec<Leaf<'a>>,
}

struct Leaf<'a> {
    mark: &'a Mark,
    /// Its share of the way along the stem, the point of the stem there, and the stem's heading.
    share: f64,
    root: Point,
    heading: f64,
}

/// The leaves that are wanting, if the artist has been giving the same ones to stem after stem.
pub(in crate::predict) fn suggest(scene: &Scene<'_>) -> Option<Guess> {
    let history = scene.history;
    let leafy_stems = latest_leafy_stems(history);
    let [latest, model, ..] = &leafy_stems[..] else { return None };
    let alike = leafy_stems.iter().take_while(|leafy_stem| are_alike(leafy_stem.stem, model.stem));
    let pairs: Vec<_> = alike
        .filter(|leafy_stem| leafy_stem.stem.id != model.stem.id)
        .flat_map(|leafy_stem| leafy_stem.leaves.iter().zip(&model.leaves))
        .collect();
    let following = following(&pairs)
        .filter(|_| pairs.len() >= 2 && latest.leaves.len() <= model.leaves.len())?;

    let is_bare = |stem: &Mark| {
        let mut near = history.within(stem.stroke.bounds()).take(CROWD);
        near.all(|mark| mark.id <= stem.id || !grows_on(mark, stem))
    };
    let siblings = history.around(model.stem.id, CROWD).iter();
    let mut bare: Vec<_> = siblings
        .filter(|stem| stem.is_inked() && are_alike(stem, model.stem) && is_bare(stem))
        .collect();
    let hand = latest.stem.shape.centre();
    bare.sort_by_cached_key(|stem| stem.shape.centre().distance_squared(hand).to_bits());

    let mut ghosts = model.carried(latest.stem, latest.leaves.len(), following);
    ghosts.extend(bare.into_iter().flat_map(|stem| model.carried(stem, 0, following)));
    let strokes = leafy_stems.iter().map(|leafy_stem| 1 + leafy_stem.leaves.len()).sum();
    let support = Support { strokes, is_neat: true, is_confirmed: true }.score();
    Some(Guess { ghosts, support, is_anchored: true, ..Guess::default() })
}

/// The latest first. Every stem was there before the first of the leaves.
fn latest_leafy_stems(history: View<'_>) -> Vec<LeafyStem<'_>> {
    let (mut leafy_stems, mut newest_stem) = (Vec::<LeafyStem<'_>>::new(), 0);
    let drawn = history.marks().rev().take(4 * CROWD).filter(|mark| !mark.is_accepted());
    for mark in drawn {
        let Some(stem) = stem_of(mark, history).filter(|_| mark.id > newest_stem) else { break };
        if leafy_stems.last().is_none_or(|leafy_stem| leafy_stem.stem.id != stem.id) {
            if leafy_stems.len() == MOST_EXAMPLES
                || leafy_stems.iter().any(|leafy_stem| leafy_stem.stem.id == stem.id)
            {
                break;
            }
            leafy_stems.push(LeafyStem { stem, track: track_of(stem), leaves: Vec::new() });
        }
        newest_stem = newest_stem.max(stem.id);
        let leafy_stem = leafy_stems.last_mut().expect("there is one for this stem");
        if leafy_stem.leaves.len() == MOST_LEAVES {
            return Vec::new();
        }
        leafy_stem.leaves.insert(0, Leaf::on(&leafy_stem.track, mark));
    }
    // Leaves that were accepted on the latest stem have finished it.
    if let [latest, model, ..] = &mut leafy_stems[..] {
        let near = history.within(latest.stem.stroke.bounds()).take(CROWD);
        let accepted = near.filter(|mark| mark.is_accepted() && grows_on(mark, latest.stem));
        let wanting = model.leaves.len().saturating_sub(latest.leaves.len());
        let mut accepted: Vec<_> = accepted.take(wanting).collect();
        accepted.sort_by_key(|mark| mark.id);
        latest.leaves.extend(accepted.into_iter().map(|mark| Leaf::on(&latest.track, mark)));
    }
    leafy_stems
}

/// The one earlier stroke that a leaf grows on. A joint between two courses of bricks has none.
fn stem_of<'a>(leaf: &Mark, history: View<'a>) -> Option<&'a Mark> {
    let reach = TOUCHING * Look::of(leaf).size;
    let around: Rect = leaf.stroke.bounds().inflate(reach, reach);
    let mut stems =
        history.before(leaf.id).within(around).take(CROWD).filter(|stem| grows_on(leaf, stem));
    stems.next().filter(|_| stems.next().is_none())
}

fn grows_on(leaf: &Mark, stem: &Mark) -> bool {
    let size = leaf.shape.chord().length().max(leaf.shape.length() / 2.0);
    (SHORTEST_STEM..LONGEST_STEM).contains(&(stem.shape.length() / size))
        && !stem.shape.is_loop
        && leaf
            .shape
            .ends()
            .iter()
            .any(|&end| polyline::distance(&stem.shape.points, end) < TOUCHING * size)
        && polyline::distance(&stem.shape.points, leaf.shape.centre()) > TOUCHING / 2.0 * size
}

fn are_alike(one: &Mark, other: &Mark) -> bool {
    let pose = one.shape.pose_to(&other.shape);
    one.shape.radius() > 0.0
        && pose.misfit < STEM_MISFIT
        && (one.shape.radius() / other.shape.radius()).ln().abs() < STEM_SCALING.ln()
}

fn track_of(stem: &Mark) -> Track {
    Track::along(&stem.shape.points, stem.shape.length() / 8.0)
}

/// 1 if leaves turn with their stems, and 0 if not. `None` if the pairs are not the same leaves.
fn following(pairs: &[(&Leaf<'_>, &Leaf<'_>)]) -> Option<f64> {
    let turns = |(own, model): &(&Leaf<'_>, &Leaf<'_>)| {
        [model.mark.shape.pose_to(&own.mark.shape).angle, turn_between(model.heading, own.heading)]
    };
    let miss = |following: f64| {
        mean(
            pairs
                .iter()
                .map(turns)
                .map(|[leaf, stem]| turn_between(following * stem, leaf).powi(2)),
        )
    };
    // Stems that have been parallel so far cannot tell, and most leaves do turn.
    let is_told = mean(pairs.iter().map(|pair| turns(pair)[1].abs())) > 0.2;
    let following = f64::from(!is_told || miss(1.0) <= miss(0.0));
    let agrees = |pair: &(&Leaf<'_>, &Leaf<'_>)| {
        let expected = Look::of(pair.1.mark).turned(following * turns(pair)[1]);
        (pair.0.share - pair.1.share).abs() < SAME_SHARE
            && expected.resembles(&Look::of(pair.0.mark), ALIKE)
    };
    pairs.iter().all(agrees).then_some(following)
}

impl<'a> Leaf<'a> {
    fn on(track: &Track, mark: &'a Mark) -> Self {
        let shape: &Shape = &mark.shape;
        let place = track.locate(Grip::nearest(shape, |point| track.distance(point)).0.on(shape));
        Self {
            mark,
            share: place / track.length(),
            root: track.point(place),
            heading: track.heading(place).atan2(),
        }
    }
}

impl LeafyStem<'_> {
    /// Its leaves on another stem, but for so many that are `drawn` there.
    fn carried(&self, stem: &Mark, drawn: usize, following: f64) -> Vec<Ghost> {
        let track = track_of(stem);
        let carry = |leaf: &Leaf<'_>| {
            let place = leaf.share * track.length();
            let turn = following * turn_between(leaf.heading, track.heading(place).atan2());
            let map = Affine::translate(-leaf.root.to_vec2())
                .then_rotate(turn)
                .then_translate(track.point(place).to_vec2());
            Ghost::of(vec![leaf.mark.stroke.transformed(map)])
        };
        self.leaves.iter().skip(drawn).map(carry).collect()
    }
}
