//! How closely strokes belong together, and the groups that this gives.

use kurbo::{Rect, Vec2};

use crate::history::Mark;
use crate::stroke::polyline;

/// No strokes of one symbol are further apart than this share of the larger.
pub(super) const LOOSEST: f64 = 0.5;
/// Strokes touch within this share.
const TOUCHING: f64 = 0.12;
/// What it adds to a link if other strokes were drawn between its two: any, and very many.
const INTERRUPTED: [f64; 2] = [0.11, 0.16];

/// Two parts lie alike if their places, in the sizes of their outlines, and the logarithms of their own sizes differ
/// by less than this. It adds up to this to a link if no other lies so. So many links are compared.
const SAME_PLACE: f64 = 0.3;
const UNUSUAL: f64 = 0.24;
const COMPARED: usize = 160;

/// Pairs of marks that may be of one symbol, the closest first.
pub(super) struct Links {
    count: usize,
    pairs: Vec<(f64, [usize; 2])>,
    touching: Vec<[usize; 2]>,
}

/// The paper between two strokes, as a share of the larger. There is none around what an outline holds.
pub(crate) fn looseness(one: &Mark, other: &Mark) -> f64 {
    let (large, small) =
        if one.shape.radius() > other.shape.radius() { (one, other) } else { (other, one) };
    let size = large.shape.size().max(large.stroke.size.into());
    let (large, small) = (&large.shape, &small.shape);
    if small.size() < size * 0.7
        && !large.is_line()
        && polyline::encloses(&large.points, small.centre())
    {
        return 0.0;
    }
    large.nearest(small) / size
}

impl Links {
    /// For marks in drawing order.
    pub(super) fn among(marks: &[&Mark]) -> Self {
        let boxes: Vec<Rect> =
            marks.iter().map(|it| polyline::bounds(it.shape.points.into_iter())).collect();
        let sizes: Vec<_> =
            marks.iter().map(|it| it.shape.size().max(it.stroke.size.into())).collect();
        let may_meet = |&[a, b]: &[usize; 2]| {
            let reach = LOOSEST * sizes[a].max(sizes[b]);
            boxes[a].inflate(reach, reach).overlaps(boxes[b])
        };
        let pairs =
            (0..marks.len()).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
        let mut touching = Vec::new();
        let linked = pairs.filter(may_meet).filter_map(|[a, b]| {
            let between = (b - a - 1) as f64;
            let delay = INTERRUPTED[0] * between.min(1.0)
                + (INTERRUPTED[1] - INTERRUPTED[0]) * between / (between + 4.0);
            let own = looseness(marks[a], marks[b]);
            touching.extend((own < TOUCHING).then_some([a, b]));
            Some((own + delay, [a, b])).filter(|it| it.0 < LOOSEST)
        });
        let mut pairs: Vec<_> = linked.collect();
        prefer_usual(&mut pairs, marks);
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self { count: marks.len(), pairs, touching }
    }

    /// The groups that touch another, each by its first mark as in `firsts`.
    pub(super) fn crowded(&self, firsts: &[usize]) -> Vec<usize> {
        let pairs = self.touching.iter().map(|pair| pair.map(|it| firsts[it]));
        pairs.filter(|[one, other]| one != other).flatten().collect()
    }

    /// For each mark, the first of its group. The links up to a `limit` join groups, but never two that
    /// each have a mark which `leads` (Kruskal's method).
    pub(super) fn groups(&self, limit: f64, leads: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut firsts: Vec<_> = (0..self.count).collect();
        let mut is_led: Vec<_> = (0..self.count).map(leads).collect();
        for (_, pair) in self.pairs.iter().take_while(|it| it.0 < limit) {
            let [one, other] = pair.map(|it| firsts[it]);
            let (first, second) = (one.min(other), one.max(other));
            if first != second && !(is_led[first] && is_led[second]) {
                is_led[first] |= is_led[second];
                firsts.iter_mut().filter(|it| **it == second).for_each(|it| *it = first);
            }
        }
        firsts
    }
}

/// A stroke that touches two others belongs to the one where strokes like it usually are. So each bar of a chain goes
/// with the ring on the same side of it, and a trunk with the crown above.
fn prefer_usual(pairs: &mut [(f64, [usize; 2])], marks: &[&Mark]) {
    let mut parts = Vec::new();
    for (cost, pair) in pairs.iter_mut().rev().filter(|it| it.0 < LOOSEST / 2.0).take(COMPARED) {
        pair.sort_by_key(|&it| marks[it].shape.radius().to_bits());
        let [part, whole] = pair.map(|it| &marks[it].shape);
        let size = whole.size().max(1e-9);
        let place = (part.centre() - whole.centre()) / size;
        parts.push((cost, pair[0], place, (part.size().max(size / 16.0) / size).ln() / 2.0));
    }
    let alike = |own: usize| {
        let is_alike = |(_, _, place, size): &&(_, _, Vec2, f64)| {
            (*place - parts[own].2).hypot2() + (size - parts[own].3).powi(2)
                < SAME_PLACE * SAME_PLACE
        };
        parts.iter().filter(is_alike).count() as f64
    };
    let counts: Vec<_> = (0..parts.len()).map(alike).collect();
    let mut most = vec![0.0_f64; marks.len()];
    parts.iter().zip(&counts).for_each(|(part, &count)| most[part.1] = most[part.1].max(count));
    for ((cost, part, ..), count) in parts.into_iter().zip(counts) {
        *cost += UNUSUAL * (1.0 - count / most[part]).sqrt();
    }
}
