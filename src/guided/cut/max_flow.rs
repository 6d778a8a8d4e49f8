//! Labels nodes in or out at the least cost, by maximum flow (Dinic's method).

/// Less than this is no capacity.
const EMPTY: f32 = 1e-4;
const UNREACHED: u32 = u32::MAX;

pub(super) struct FlowGraph {
    /// How much more each node costs out than in. Flow moves it from those above zero to those
    /// below.
    surplus: Vec<f32>,
    /// Where each node's arcs begin, and the last one's end.
    starts: Vec<usize>,
    arcs: Vec<Arc>,
}

#[derive(Clone, Copy, Default)]
struct Arc {
    to: u32,
    back: u32,
    capacity: f32,
}

impl FlowGraph {
    /// Each link is two nodes, and the cost of parting them.
    pub(super) fn new(surplus: Vec<f32>, links: &[(usize, usize, f32)]) -> Self {
        let mut starts = vec![0; surplus.len() + 1];
        for &(one, other, _) in links {
            starts[one + 1] += 1;
            starts[other + 1] += 1;
        }
        for node in 1..starts.len() {
            starts[node] += starts[node - 1];
        }
        let (mut free, mut arcs) = (starts.clone(), vec![Arc::default(); 2 * links.len()]);
        for &(one, other, capacity) in links {
            let (there, back) = (free[one], free[other]);
            arcs[there] = Arc { to: other as u32, back: back as u32, capacity };
            arcs[back] = Arc { to: one as u32, back: there as u32, capacity };
            free[one] += 1;
            free[other] += 1;
        }
        Self { surplus, starts, arcs }
    }

    /// Whether each node is in.
    pub(super) fn cut(mut self) -> Vec<bool> {
        loop {
            let (levels, sources) = self.levels();
            let is_open = |(&level, &surplus)| level != UNREACHED && surplus < -EMPTY;
            if !levels.iter().zip(&self.surplus).any(is_open) {
                return levels.into_iter().map(|level| level != UNREACHED).collect();
            }
            let mut next = self.starts.clone();
            for source in sources {
                while self.surplus[source] > EMPTY && self.augment(source, &levels, &mut next) {}
            }
        }
    }

    /// The number of arcs with capacity from the nodes in surplus to each, and those nodes.
    fn levels(&self) -> (Vec<u32>, Vec<usize>) {
        let mut levels = vec![UNREACHED; self.surplus.len()];
        let mut queue: Vec<_> =
            (0..levels.len()).filter(|&node| self.surplus[node] > EMPTY).collect();
        let (sources, mut done) = (queue.len(), 0);
        for &source in &queue {
            levels[source] = 0;
        }
        while let Some(&node) = queue.get(done) {
            done += 1;
            for arc in &self.arcs[self.starts[node]..self.starts[node + 1]] {
                if arc.capacity > EMPTY && levels[arc.to as usize] == UNREACHED {
                    levels[arc.to as usize] = levels[node] + 1;
                    queue.push(arc.to as usize);
                }
            }
        }
        queue.truncate(sources);
        (levels, queue)
    }

    /// Sends flow up the levels to some node in want, if there is a way. `next` has the first arc
    /// of each node that is not known to lead nowhere.
    fn augment(&mut self, source: usize, levels: &[u32], next: &mut [usize]) -> bool {
        let (mut node, mut path) = (source, Vec::new());
        while self.surplus[node] >= -EMPTY {
            let rises =
                |arc: &Arc| arc.capacity > EMPTY && levels[arc.to as usize] == levels[node] + 1;
            let onward = (next[node]..self.starts[node + 1]).find(|&arc| rises(&self.arcs[arc]));
            next[node] = onward.unwrap_or(self.starts[node + 1]);
            if let Some(arc) = onward {
                path.push(node);
                node = self.arcs[arc].to as usize;
            } else if let Some(before) = path.pop() {
                node = before;
                next[node] += 1;
            } else {
                return false;
            }
        }
        let capacities = path.iter().map(|&from| self.arcs[next[from]].capacity);
        let flow = capacities.fold(self.surplus[source].min(-self.surplus[node]), f32::min);
        for from in path {
            let back = self.arcs[next[from]].back as usize;
            self.arcs[next[from]].capacity -= flow;
            self.arcs[back].capacity += flow;
        }
        self.surplus[source] -= flow;
        self.surplus[node] += flow;
        true
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn no_labelling_costs_less_than_the_cut() {
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(0);
        for _ in 0..50 {
            let surplus: Vec<f32> = (0..9).map(|_| random.random_range(-3.0..3.0)).collect();
            let pairs = (0..9).flat_map(|one| (0..one).map(move |other| (one, other)));
            let links: Vec<_> =
                pairs.map(|(a, b)| (a, b, random.random::<f32>().powi(4))).collect();
            let cost = |is_in: &dyn Fn(usize) -> bool| {
                let parted = links.iter().filter(|link| is_in(link.0) != is_in(link.1));
                let out = (0..9).filter(|&node| !is_in(node));
                parted.map(|link| link.2).chain(out.map(|node| surplus[node])).sum::<f32>()
            };
            let least =
                (0..512).map(|bits| cost(&|node| bits >> node & 1 == 1)).fold(1e9, f32::min);
            let cut = FlowGraph::new(surplus.clone(), &links).cut();
            assert!(cost(&|node| cut[node]) < least + 0.01);
        }
    }
}
