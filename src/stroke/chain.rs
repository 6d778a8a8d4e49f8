//! Puts paths end to end, where one goes on from another.

use std::collections::HashMap;

use kurbo::{Point, Vec2};

/// Only so many ends are compared in one place, or a fan of lines would take quadratic time.
const MOST_MEETING: usize = 8;

/// One end of a path, and a unit vector from there into the path.
#[derive(Clone, Copy)]
pub(crate) struct End {
    pub(crate) point: Point,
    pub(crate) inward: Vec2,
}

/// A path of a chain, by its number.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) path: usize,
    pub(crate) is_reversed: bool,
}

/// Every path is in one chain. Two ends within some `reach` are joined if `may_join` allows it for their paths
/// and the cosine of the turn; where several meet, the straightest come first.
pub(crate) fn chains(
    paths: &[[End; 2]],
    reach: f64,
    may_join: impl Fn([usize; 2], f64) -> bool,
) -> Vec<Vec<Link>> {
    // Path n has the ends 2n and 2n + 1.
    let ends = paths.as_flattened();
    let mut bins: HashMap<_, Vec<usize>> = HashMap::new();
    let mut pairs = Vec::new();
    for (own, End { point, inward }) in ends.iter().enumerate() {
        let [x, y] = [point.x, point.y].map(|it| it / (2.0 * reach));
        let around = (0..4).map(|it| [x - 0.5 + f64::from(it % 2), y - 0.5 + f64::from(it / 2)]);
        let near = around.filter_map(|it| bins.get(&it.map(|it| it.floor() as i64)));
        for &other in near.flat_map(|bin| bin.iter().rev().take(MOST_MEETING)) {
            let cosine = -inward.dot(ends[other].inward);
            if other / 2 != own / 2
                && ends[other].point.distance(*point) <= reach
                && may_join([own / 2, other / 2], cosine)
            {
                pairs.push((cosine, own, other));
            }
        }
        bins.entry([x, y].map(|it| it.floor() as i64)).or_default().push(own);
    }
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut partners = vec![None; ends.len()];
    for (_, one, other) in pairs {
        if partners[one].or(partners[other]).is_none() {
            (partners[one], partners[other]) = (Some(other), Some(one));
        }
    }

    let mut is_taken = vec![false; paths.len()];
    // A chain runs the way that its pieces do, if they agree.
    let mut starts: Vec<_> = (0..ends.len()).collect();
    starts.sort_by_key(|&end| (partners[end].is_some(), end % 2));
    let follow = |start: usize| {
        let (mut chain, mut next) = (Vec::new(), Some(start));
        while let Some(end) = next.filter(|end| !std::mem::replace(&mut is_taken[end / 2], true)) {
            chain.push(Link { path: end / 2, is_reversed: end % 2 == 1 });
            next = partners[end ^ 1];
        }
        chain
    };
    starts.into_iter().map(follow).filter(|chain| !chain.is_empty()).collect()
}

/// The same for paths of points, whose ends have their directions over so many `steps`.
pub(crate) fn chained<T: Copy>(
    paths: &[Vec<T>],
    place: impl Fn(T) -> Point,
    (reach, steps): (f64, usize),
    least_cosine: f64,
) -> Vec<Vec<T>> {
    let ends = |path: &Vec<T>| {
        let (last, steps) = (path.len() - 1, steps.min(path.len() - 1));
        [(0, steps), (last, last - steps)].map(|(own, inner)| End {
            point: place(path[own]),
            inward: super::polyline::unit(place(path[inner]) - place(path[own])),
        })
    };
    let ends: Vec<_> = paths.iter().map(ends).collect();
    let joined = |chain: Vec<Link>| {
        let mut all = Vec::new();
        for Link { path, is_reversed } in chain {
            let start = all.len();
            all.extend(&paths[path]);
            if is_reversed {
                all[start..].reverse();
            }
        }
        all
    };
    chains(&ends, reach, |_, cosine| cosine > least_cosine).into_iter().map(joined).collect()
}
