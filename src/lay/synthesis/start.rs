//! The first sites: Poisson-disk sampling after Bridson, with a disk that varies from place to
//! place.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use kurbo::{Point, Vec2};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::Paper;
use super::bins::Bins;
use crate::error::Result;
use crate::task::Task;

/// Tries around each site, and how far out they go in units of the least distance.
const TRIES: u32 = 10;
const FURTHEST: f64 = 1.35;
/// The least distance between sites that gives each a unit square of its room, with those tries.
const LEAST_DISTANCE: f64 = 0.825;

/// Sites all over the paper that keep clear of each other and of the `kin`, row by row.
pub(super) fn poisson_disk(
    paper: &impl Paper,
    kin: &[Point],
    random: &mut Pcg64Mcg,
    task: &Task,
) -> Result<Vec<Point>> {
    let (mut bins, mut sites) = (Bins::of(paper, kin.iter().copied()), Vec::new());
    let mut offer = |point: Point, open: &mut VecDeque<Point>| {
        if paper.spacing(point) > 0.0 && bins.is_clear(&paper.room(point), LEAST_DISTANCE) {
            bins.insert(point);
            sites.push(point);
            open.push_back(point);
        }
    };
    let turn = Vec2::from_angle(TAU / f64::from(TRIES));
    let mut open: VecDeque<_> = kin.iter().copied().collect();
    // The sweep finds the parts that no site has reached, and dark specks between sparse sites.
    let (bounds, step) = (paper.bounds(), paper.pitch());
    for row in 0..(bounds.height() / step).ceil() as u32 {
        task.reach(0.2)?;
        for column in 0..(bounds.width() / step).ceil() as u32 {
            while let Some(from) = open.pop_front() {
                let (room, mut way) =
                    (paper.room(from), Vec2::from_angle(random.random_range(0.0..TAU)));
                for _ in 0..TRIES {
                    way = turn * way.x + turn.turn_90() * way.y;
                    offer(
                        room.place(way * LEAST_DISTANCE * random.random_range(1.0..FURTHEST)),
                        &mut open,
                    );
                }
            }
            let place = Vec2::new(
                f64::from(column) + random.random::<f64>(),
                f64::from(row) + random.random::<f64>(),
            );
            offer(bounds.origin() + place * step, &mut open);
        }
    }
    // Neighbours on the canvas become neighbours in memory.
    sites.sort_by_cached_key(|site| {
        ((site.y / (4.0 * paper.pitch())) as u32, (16.0 * site.x / paper.pitch()) as u32)
    });
    Ok(sites)
}
