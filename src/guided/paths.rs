//! Dijkstra's method on numbered nodes, for any cost that never falls along a path.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) struct Paths {
    /// Infinite where no path was found.
    pub(super) costs: Vec<f32>,
    /// The node before each on its path. A start has itself.
    pub(super) before: Vec<usize>,
}

/// The cheapest paths from any of `starts`, as far as `goal` if there is one.
///
/// `onward` takes a node and its cost, and gives its neighbours with their costs by way of it.
pub(super) fn cheapest<Steps: Iterator<Item = (usize, f32)>>(
    count: usize,
    starts: impl IntoIterator<Item = (usize, f32)>,
    goal: Option<usize>,
    onward: impl Fn(usize, f32) -> Steps,
) -> Paths {
    let mut paths = Paths { costs: vec![f32::INFINITY; count], before: (0..count).collect() };
    // Floats that are not negative are in the order of their bits.
    let mut open = BinaryHeap::new();
    for (start, cost) in starts {
        paths.costs[start] = cost;
        open.push(Reverse((cost.to_bits(), start)));
    }
    while let Some(Reverse((bits, node))) = open.pop() {
        if goal == Some(node) {
            break;
        }
        if bits > paths.costs[node].to_bits() {
            continue;
        }
        for (next, cost) in onward(node, paths.costs[node]) {
            if cost < paths.costs[next] {
                (paths.costs[next], paths.before[next]) = (cost, node);
                open.push(Reverse((cost.to_bits(), next)));
            }
        }
    }
    paths
}
