//! The middle lines of the marks in a picture.

use kurbo::Point;

use super::Grid;

/// The eight neighbours, clockwise from the one above.
const AROUND: [(isize, isize); 8] =
    [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];

/// Marks thinned to one cell. The grid's border is always clear.
pub(crate) struct Skeleton(Grid<bool>);

impl Skeleton {
    /// Peels the marks from each side by turns, and never cuts one or shortens a line.
    pub(crate) fn of(mut marks: Grid<bool>) -> Self {
        let (width, height) = (marks.width, marks.height);
        for (number, cell) in marks.cells.iter_mut().enumerate() {
            *cell &= (1..width - 1).contains(&(number % width))
                && (1..height - 1).contains(&(number / width));
        }
        let mut skeleton = Self(marks);
        let mut left: Vec<_> = skeleton.cells().collect();
        loop {
            let before = left.len();
            for side in [0, 4, 2, 6] {
                let is_spare = |&cell: &usize| {
                    let near = skeleton.around(cell).map(|near| skeleton.0.cells[near]);
                    // Yokoi's count of the separate neighbours that the cell joins.
                    let joins = [0, 2, 4, 6]
                        .iter()
                        .filter(|&&i| !near[i] && (near[i + 1] || near[(i + 2) % 8]));
                    !near[side]
                        && joins.count() == 1
                        && near.iter().filter(|&&is_on| is_on).count() > 1
                };
                let spare: Vec<_> = left.iter().copied().filter(is_spare).collect();
                for cell in spare {
                    skeleton.0.cells[cell] = false;
                }
                left.retain(|&cell| skeleton.0.cells[cell]);
            }
            if left.len() == before {
                return skeleton;
            }
        }
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = usize> {
        (0..self.0.cells.len()).filter(|&cell| self.0.cells[cell])
    }

    /// Removes the twigs of up to `longest` cells that a ragged edge leaves.
    pub(crate) fn pruned(mut self, longest: usize) -> Self {
        let forks = |cell: usize| self.beside(cell).count() > 2;
        let twigs = self.chains().into_iter().filter(|chain| {
            chain.len() <= longest && forks(chain[0]) != forks(chain[chain.len() - 1])
        });
        let cells: Vec<_> = twigs.flatten().filter(|&cell| !forks(cell)).collect();
        for cell in cells {
            self.0.cells[cell] = false;
        }
        Self::of(self.0)
    }

    /// The paths from each end or fork to the next, and then the loops.
    pub(crate) fn paths(&self) -> Vec<Vec<Point>> {
        let path = |chain: Vec<usize>| chain.into_iter().map(|cell| self.0.middle(cell)).collect();
        self.chains().into_iter().map(path).collect()
    }

    fn chains(&self) -> Vec<Vec<usize>> {
        let is_link = |cell: usize| self.beside(cell).count() == 2;
        let (links, nodes): (Vec<_>, Vec<_>) = self.cells().partition(|&cell| is_link(cell));
        let mut is_walked = vec![false; self.0.cells.len()];
        let mut chains = Vec::new();
        for start in nodes.into_iter().chain(links) {
            if std::mem::replace(&mut is_walked[start], true) {
                continue;
            }
            for mut cell in self.beside(start) {
                let mut chain = vec![start];
                while is_link(cell) && !std::mem::replace(&mut is_walked[cell], true) {
                    let last = chain[chain.len() - 1];
                    chain.push(cell);
                    cell = self.beside(cell).find(|&next| next != last).unwrap_or(last);
                }
                if chain.len() > 1 {
                    chain.push(cell);
                    chains.push(chain);
                }
            }
        }
        chains
    }

    fn around(&self, cell: usize) -> [usize; 8] {
        AROUND.map(|(right, down)| cell.wrapping_add_signed(right + down * self.0.width as isize))
    }

    fn beside(&self, cell: usize) -> impl Iterator<Item = usize> {
        self.around(cell).into_iter().filter(|&near| self.0.cells[near])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_is_one_loop_and_a_cross_has_four_arms() {
        let from_middle = |x: usize, y: usize| (x as f64 - 30.0, y as f64 - 30.0);
        let paths = |is_in: fn((f64, f64)) -> bool| {
            Skeleton::of(Grid::from_fn(61, 61, |x, y| is_in(from_middle(x, y)))).pruned(6).paths()
        };
        let ring = paths(|(x, y)| (18.0..23.0).contains(&x.hypot(y)));
        assert!(matches!(&ring[..], [path] if path.first() == path.last() && path.len() > 100));
        assert_eq!(paths(|(x, y)| x.abs().min(y.abs()) < 3.0 && x.hypot(y) < 25.0).len(), 4);
    }
}
