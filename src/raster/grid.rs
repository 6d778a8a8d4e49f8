//! A value for each cell of a rectangle. Cell (x, y) spans from (x, y) to (x + 1, y + 1).

use std::ops::{Add, Index, IndexMut, Mul, Sub};

use kurbo::Point;
use rayon::prelude::*;

/// What can be averaged: numbers, colours and vectors.
pub(crate) trait Blend:
    Copy + Send + Sync + Add<Output = Self> + Sub<Output = Self> + Mul<f32, Output = Self>
{
}

impl<T> Blend for T where
    T: Copy + Send + Sync + Add<Output = T> + Sub<Output = T> + Mul<f32, Output = T>
{
}

#[derive(Clone, Debug)]
pub(crate) struct Grid<T> {
    pub(crate) cells: Vec<T>,
    pub(crate) width: usize,
    pub(crate) height: usize,
}

impl<T: Copy + Send + Sync> Grid<T> {
    pub(crate) fn filled(width: usize, height: usize, value: T) -> Self {
        Self { cells: vec![value; width * height], width, height }
    }

    /// Asks for each cell's value by its column and row, on all threads.
    pub(crate) fn from_fn(
        width: usize,
        height: usize,
        value: impl Fn(usize, usize) -> T + Sync,
    ) -> Self {
        let mut grid = Self::filled(width, height, value(0, 0));
        grid.cells.par_chunks_mut(width).enumerate().for_each(|(y, row)| {
            row.iter_mut().enumerate().for_each(|(x, cell)| *cell = value(x, y));
        });
        grid
    }

    pub(crate) fn map<U>(&self, change: impl Fn(T) -> U) -> Grid<U> {
        let cells = self.cells.iter().map(|&cell| change(cell)).collect();
        Grid { cells, width: self.width, height: self.height }
    }

    /// The cell at a column and a row, or the nearest that there is.
    #[inline]
    pub(crate) fn clamped(&self, x: usize, y: usize) -> T {
        self[(x.min(self.width - 1), y.min(self.height - 1))]
    }

    /// The number of the cell at `point`, or of the nearest that there is.
    #[inline]
    pub(crate) fn number_at(&self, point: Point) -> usize {
        (point.y as usize).min(self.height - 1) * self.width
            + (point.x as usize).min(self.width - 1)
    }

    #[inline]
    pub(crate) fn nearest(&self, point: Point) -> T {
        self.cells[self.number_at(point)]
    }

    /// The middle of a numbered cell.
    #[inline]
    pub(crate) fn middle(&self, number: usize) -> Point {
        Point::new((number % self.width) as f64 + 0.5, (number / self.width) as f64 + 0.5)
    }

    /// The numbers of the up to four cells that share a side with one.
    #[inline]
    pub(crate) fn beside(&self, number: usize) -> impl Iterator<Item = usize> + use<T> {
        let (x, below) = (number % self.width, number + self.width);
        [
            (x > 0).then(|| number - 1),
            (x + 1 < self.width).then_some(number + 1),
            number.checked_sub(self.width),
            (below < self.cells.len()).then_some(below),
        ]
        .into_iter()
        .flatten()
    }
}

impl<T: Copy + Send + Sync> Grid<T> {
    /// The value with the most merit in the square that extends `reach` cells from each.
    pub(crate) fn best_within(&self, reach: usize, merit: impl Fn(T) -> f32 + Sync) -> Self {
        let around = |at: usize| at.saturating_sub(reach)..=at + reach;
        let better = |best, own| if merit(own) > merit(best) { own } else { best };
        let across = Self::from_fn(self.width, self.height, |x, y| {
            around(x).map(|x| self.clamped(x, y)).fold(self[(x, y)], better)
        });
        Self::from_fn(self.width, self.height, |x, y| {
            around(y).map(|y| across.clamped(x, y)).fold(across[(x, y)], better)
        })
    }
}

impl Grid<f32> {
    pub(crate) fn most_within(&self, reach: usize) -> Self {
        self.best_within(reach, |value| value)
    }

    pub(crate) fn least_within(&self, reach: usize) -> Self {
        self.best_within(reach, |value| -value)
    }
}

impl Grid<bool> {
    /// Clears the cells that are set and joined to one, side to side, and gives their numbers.
    pub(crate) fn take_blot(&mut self, start: usize) -> Vec<usize> {
        let mut blot = Vec::new();
        blot.extend(std::mem::take(&mut self.cells[start]).then_some(start));
        let mut done = 0;
        while let Some(&cell) = blot.get(done) {
            done += 1;
            blot.extend(self.beside(cell).filter(|&near| std::mem::take(&mut self.cells[near])));
        }
        blot
    }
}

impl<T: Blend> Grid<T> {
    /// Interpolates between the four cells around `point`.
    #[inline]
    pub(crate) fn sample(&self, point: Point) -> T {
        let (x, y) = ((point.x as f32 - 0.5).max(0.0), (point.y as f32 - 0.5).max(0.0));
        let (left, top) = (x as u32 as usize, y as u32 as usize);
        let mix = |from: T, to: T, share: f32| from + (to - from) * share;
        let row = |y| mix(self.clamped(left, y), self.clamped(left + 1, y), x - left as f32);
        mix(row(top), row(top + 1), y - top as f32)
    }

    /// Interpolates among the sixteen cells around `point` (Catmull-Rom), which keeps it sharp.
    #[inline]
    pub(crate) fn sample_cubic(&self, point: Point) -> T {
        let (x, y) = ((point.x as f32 - 0.5).max(0.0), (point.y as f32 - 0.5).max(0.0));
        let around = |at: usize| [at.saturating_sub(1), at, at + 1, at + 2];
        let mix = |[a, b, c, d]: [T; 4], t: f32| {
            let (rise, out, back) = (c - b, (c - a) * 0.5, (d - b) * 0.5);
            b + (out + (rise * 3.0 - out * 2.0 - back + (out + back - rise * 2.0) * t) * t) * t
        };
        let row = |y| mix(around(x as usize).map(|x| self.clamped(x, y)), x.fract());
        mix(around(y as usize).map(row), y.fract())
    }

    /// The change from one cell to the next, rightwards and downwards.
    #[inline]
    pub(crate) fn slope(&self, x: usize, y: usize) -> [T; 2] {
        [
            (self.clamped(x + 1, y) - self[(x.saturating_sub(1), y)]) * 0.5,
            (self.clamped(x, y + 1) - self[(x, y.saturating_sub(1))]) * 0.5,
        ]
    }

    /// Each cell of the result is the mean of four.
    pub(crate) fn halved(&self) -> Self {
        Self::from_fn(self.width.div_ceil(2), self.height.div_ceil(2), |x, y| {
            let row = |y| self.clamped(2 * x, y) + self.clamped(2 * x + 1, y);
            (row(2 * y) + row(2 * y + 1)) * 0.25
        })
    }

    /// Each new cell is the mean of what it covers, so this suits reducing.
    pub(crate) fn resized(&self, width: usize, height: usize) -> Self {
        let mean = |new: usize, ratio: f32, cell: &dyn Fn(usize) -> T| {
            let (start, end) = (new as f32 * ratio, (new + 1) as f32 * ratio);
            let part = |old: usize| {
                cell(old) * ((end.min(old as f32 + 1.0) - start.max(old as f32)) / ratio)
            };
            (start as usize + 1..end.ceil() as usize)
                .fold(part(start as usize), |sum, old| sum + part(old))
        };
        let (across, down) = (self.width as f32 / width as f32, self.height as f32 / height as f32);
        let narrow =
            Self::from_fn(width, self.height, |x, y| mean(x, across, &|x| self.clamped(x, y)));
        Self::from_fn(width, height, |x, y| mean(y, down, &|y| narrow.clamped(x, y)))
    }

    /// Convolves with a Gaussian. For a wide one, blur a [`Pyramid`]'s level instead.
    pub(crate) fn blurred(&self, deviation: f32) -> Self {
        let reach = (2.5 * deviation).ceil() as usize;
        let bell = |step: usize| (-0.5 * (step as f32 / deviation.max(1e-3)).powi(2)).exp();
        let total = 1.0 + 2.0 * (1..=reach).map(bell).sum::<f32>();
        let weights: Vec<_> = (0..=reach).map(|step| bell(step) / total).collect();
        let pass = |grid: &Self, (right, down): (usize, usize)| {
            Self::from_fn(grid.width, grid.height, |x, y| {
                (1..=reach).fold(grid[(x, y)] * weights[0], |sum, step| {
                    let before = (x.saturating_sub(step * right), y.saturating_sub(step * down));
                    let after = grid.clamped(x + step * right, y + step * down);
                    sum + (grid[before] + after) * weights[step]
                })
            })
        };
        pass(&pass(self, (1, 0)), (0, 1))
    }
}

impl<T> Index<(usize, usize)> for Grid<T> {
    type Output = T;

    #[inline]
    fn index(&self, (x, y): (usize, usize)) -> &T {
        &self.cells[y * self.width + x]
    }
}

impl<T> IndexMut<(usize, usize)> for Grid<T> {
    #[inline]
    fn index_mut(&mut self, (x, y): (usize, usize)) -> &mut T {
        &mut self.cells[y * self.width + x]
    }
}

/// A grid, halved again and again down to one cell.
#[derive(Clone, Debug)]
pub(crate) struct Pyramid<T>(pub(crate) Vec<Grid<T>>);

impl<T: Blend> Pyramid<T> {
    pub(crate) fn new(base: Grid<T>) -> Self {
        let next = |grid: &Grid<T>| (grid.cells.len() > 1).then(|| grid.halved());
        Self(std::iter::successors(Some(base), next).collect())
    }

    /// The coarsest level whose cells span at most `span` of the base's, and their span.
    #[inline]
    pub(crate) fn level(&self, span: f64) -> (&Grid<T>, f64) {
        let level = ((span as u32).max(1).ilog2() as usize).min(self.0.len() - 1);
        (&self.0[level], f64::from(1_u32 << level))
    }

    /// About the mean of a square of side `span` around `point`, both in cells of the base.
    #[inline]
    pub(crate) fn mean(&self, point: Point, span: f64) -> T {
        let (level, span) = self.level(span);
        level.sample((point.to_vec2() / span).to_point())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ramp_survives_sampling_halving_and_blurring() {
        let ramp = Grid::from_fn(32, 5, |x, _| x as f32 + 0.5);
        let at = Point::new(13.3, 2.0);
        let pyramid = Pyramid::new(ramp.clone());
        for value in [ramp.sample(at), ramp.blurred(2.0).sample(at), pyramid.mean(at, 4.0)] {
            assert!((value - 13.3).abs() < 1e-4);
        }
    }
}
