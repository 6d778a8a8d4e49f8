//! Intelligent scissors, after Mortensen and Barrett: the path between two points that keeps best
//! to the photo's edges.

use kurbo::{Point, Rect};

use super::paths::cheapest;
use super::reference::Reference;
use crate::error::Result;
use crate::raster::Grid;
use crate::stroke::{Marking, polyline};

/// Points further apart than this many cells are joined on a coarser level, to stay quick.
const LONGEST: f64 = 160.0;
/// The path may stray this share of the distance, and some cells more, from the points' bounds.
const DETOUR_SHARE: f64 = 0.5;
const DETOUR_CELLS: f64 = 12.0;
/// The cost of a step along a perfect edge, against 1 more for a step where there is none.
const TOLL: f32 = 0.04;
/// The change of Lab colour from cell to cell that halves that further cost.
const HALF_EDGE: f32 = 3.0;
const STEPS: [(isize, isize); 8] =
    [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)];

impl Reference {
    /// The live wire from one point of the canvas to another, along the photo's edges.
    ///
    /// # Errors
    /// When a coordinate is out of range.
    pub fn trace(&self, from: [f32; 2], to: [f32; 2]) -> Result<Vec<[f32; 2]>> {
        let ends = Marking::path(&[from, to], 1.0)?.points;
        let distance = ends[0].distance(ends[1]) / self.photo.cell;
        let (colors, span) = self.photo.colors.level(2.0 * distance / LONGEST);
        let cell = span * self.photo.cell;
        let [start, goal] = [ends[0], ends[1]]
            .map(|end| colors.middle(colors.number_at((end.to_vec2() / cell).to_point())));

        let detour = DETOUR_SHARE * distance / span + DETOUR_CELLS;
        let whole = Rect::new(0.0, 0.0, colors.width as f64, colors.height as f64);
        let window =
            Rect::from_points(start, goal).inflate(detour, detour).expand().intersect(whole);
        let slopes = Grid::from_fn(window.width() as usize, window.height() as usize, |x, y| {
            colors.slope(x + window.x0 as usize, y + window.y0 as usize)
        });
        let corner = window.origin().to_vec2();
        let [start, goal] = [start, goal].map(|end| slopes.number_at(end - corner));
        let slopes = &slopes;
        let paths = cheapest(slopes.cells.len(), [(start, 0.0)], Some(goal), |node, cost| {
            STEPS.into_iter().filter_map(move |(right, down)| {
                let x = (node % slopes.width)
                    .checked_add_signed(right)
                    .filter(|&x| x < slopes.width)?;
                let y = (node / slopes.width)
                    .checked_add_signed(down)
                    .filter(|&y| y < slopes.height)?;
                // Only the change across the step counts, so that the path runs along an edge.
                let length = ((right * right + down * down) as f32).sqrt();
                let [by_x, by_y] = slopes[(x, y)];
                let edge = (by_x * down as f32 - by_y * right as f32).norm() / length;
                Some((
                    y * slopes.width + x,
                    cost + length * (TOLL + HALF_EDGE / (HALF_EDGE + edge)),
                ))
            })
        });

        let nodes =
            std::iter::successors(Some(goal), |&node| (node != start).then(|| paths.before[node]));
        let on_canvas = |node| ((slopes.middle(node).to_vec2() + corner) * cell).to_point();
        let mut path: Vec<Point> = nodes.map(on_canvas).collect();
        path.pop();
        path.push(ends[0]);
        path.reverse();
        path.truncate((path.len() - 1).max(1));
        path.push(ends[1]);
        let kept = polyline::simplified(&path, 0.7 * cell).into_iter();
        Ok(kept.map(|i| [path[i].x as f32, path[i].y as f32]).collect())
    }
}
