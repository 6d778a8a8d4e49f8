//! Joins the paths of a skeleton into strokes.

use std::collections::HashMap;

use kurbo::Point;

use crate::stroke::polyline;

/// Joins paths that run straight on through a fork, as the hand that drew them did.
pub(super) fn link(paths: &[Vec<Point>]) -> Vec<Vec<Point>> {
    /// Pixels between the ends that meet in one fork, and the cosine of the sharpest turn there.
    const FORK: f64 = 5.0;
    const STRAIGHT: f64 = 0.7;
    /// Pixels over which an end's direction is taken.
    const HEADING: usize = 12;
    // Path n has the ends 2n and 2n + 1.
    let inward = |end: usize, steps: usize| {
        let path = &paths[end / 2];
        let steps = steps.min(path.len() - 1);
        path[if end.is_multiple_of(2) { steps } else { path.len() - 1 - steps }]
    };
    let bin = |end: usize| ((inward(end, 0).x / FORK) as i32, (inward(end, 0).y / FORK) as i32);
    let mut bins: HashMap<_, Vec<usize>> = HashMap::new();
    let mut pairs = Vec::new();
    for end in 0..2 * paths.len() {
        let (x, y) = bin(end);
        let near = (0..9).filter_map(|i| bins.get(&(x + i % 3 - 1, y + i / 3 - 1))).flatten();
        for &other in near.filter(|&&other| {
            other / 2 != end / 2 && inward(other, 0).distance(inward(end, 0)) <= FORK
        }) {
            let [one, two] =
                [end, other].map(|end| polyline::unit(inward(end, HEADING) - inward(end, 0)));
            pairs.extend((-one.dot(two) > STRAIGHT).then_some((one.dot(two), end, other)));
        }
        bins.entry((x, y)).or_default().push(end);
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut partners = vec![None; 2 * paths.len()];
    for (_, one, other) in pairs {
        if partners[one].or(partners[other]).is_none() {
            (partners[one], partners[other]) = (Some(other), Some(one));
        }
    }
    let mut is_taken = vec![false; paths.len()];
    let (free, rest): (Vec<_>, Vec<_>) =
        (0..partners.len()).partition(|&end| partners[end].is_none());
    let follow = |start: usize| {
        let (mut linked, mut next) = (Vec::new(), Some(start));
        while let Some(end) = next.filter(|end| !std::mem::replace(&mut is_taken[end / 2], true)) {
            linked.extend((0..paths[end / 2].len()).map(|steps| inward(end, steps)));
            next = partners[end ^ 1];
        }
        linked
    };
    free.into_iter().chain(rest).map(follow).filter(|path| !path.is_empty()).collect()
}
