//! Scatters copies of a few strokes over any area, as evenly and as densely as those lie.
//!
//! In: [`Example`]s, a [`Paper`], and the strokes that are there. Out: [`Spot`]s, each a centre and
//! the example that it copies.
//!
//! Sites [`start`] on a Poisson-disk pattern. Then search and assignment alternate, as in Xing,
//! Chen and Wei (2014; equations 7 and 10 to 12) with one sample a stroke, and as in section 4.1 of
//! Chen, Kwan, Wei and Fu (2021). Every site takes the example whose neighbourhood is likest its
//! own ([`matching`]), and moves partly to where that example lies among its neighbours and partly
//! to the centroid of its [`voronoi`] cell (Chen's equation 5).
//!
//! The papers solve for all sites at once; one Jacobi step an iteration does as well, and lets
//! threads share the sites with no effect on the result. The artist's own strokes take part as
//! sites that never move, so there is no seam.

mod bins;
mod matching;
mod start;
mod voronoi;

use kurbo::{Point, Rect};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use crate::error::Result;
use crate::task::Task;
use crate::texture::Room;
use bins::{Bins, NEAR, Near};
use matching::{Library, Neighbour};

/// Sites move little, so their lists of neighbours last this many iterations.
const LIST_LIFE: u32 = 5;
/// Two neighbours that both move close half of the difference each.
const DAMPING: f64 = 0.5;

type Lab = [f32; 3];

/// Where sites may be, and how much room each has there.
pub(super) trait Paper: Sync {
    /// In pixels, across the strokes. Zero where no site may be.
    fn spacing(&self, point: Point) -> f32;

    fn room(&self, centre: Point) -> Room;

    /// Around all the places where a site may be.
    fn bounds(&self) -> Rect;

    /// The side of the square that a site has on average, in pixels.
    fn pitch(&self) -> f64;

    /// The colour of the ground under a room, if examples are to be chosen by that too.
    fn ground(&self, room: &Room) -> Option<Lab>;
}

/// One of the artist's strokes, as far as its neighbours can tell.
pub(super) struct Example {
    pub(super) id: usize,
    pub(super) room: Room,
    /// The sine of its angle to the room's way, or 0 for a dot.
    pub(super) slant: f32,
    /// Of the ground beneath it.
    pub(super) color: Lab,
}

/// How far the first, random sites are improved.
#[derive(Clone, Copy, Debug)]
pub(super) struct Relaxation {
    pub(super) iterations: u32,
    /// From 0 to 1: how far evenness prevails over the examples' neighbourhoods in the end.
    pub(super) evenness: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) centre: Point,
    /// The place of its example in the list.
    pub(super) example: u32,
    /// Decides between examples that match about as well, so that all of them are seen.
    pub(super) jitter: u32,
}

pub(super) struct Synthesizer {
    library: Library,
    slants: Vec<f32>,
    relaxation: Relaxation,
}

impl Synthesizer {
    /// It takes from one to [`MOST_MOTIFS`](crate::texture::MOST_MOTIFS) examples.
    pub(super) fn new(examples: &[Example], relaxation: Relaxation) -> Self {
        let slants = examples.iter().map(|example| example.slant).collect();
        Self { library: Library::new(examples), slants, relaxation }
    }

    /// The new sites, among the `kin` that are there.
    pub(super) fn scatter(
        &self,
        paper: &impl Paper,
        kin: &[Point],
        random: &mut Pcg64Mcg,
        task: &Task,
    ) -> Result<Vec<Spot>> {
        let centres = [kin, &start::poisson_disk(paper, kin, random, task)?].concat();
        let mut sites: Vec<_> = centres
            .into_iter()
            .map(|centre| Spot { centre, example: 0, jitter: random.random() })
            .collect();
        sites.par_iter_mut().with_min_len(256).for_each(|site| {
            let ground = paper.ground(&paper.room(site.centre));
            site.example = self.library.best(&[], ground, site.jitter).model as u32;
        });

        let Relaxation { iterations, evenness } = self.relaxation;
        let (mut lists, mut moved) = (Vec::new(), Vec::new());
        for iteration in 0..iterations {
            task.reach(0.3 + 0.6 * f64::from(iteration) / f64::from(iterations))?;
            let free = sites[kin.len()..].par_iter().with_min_len(64);
            if iteration % LIST_LIFE == 0 {
                let bins = Bins::of(paper, sites.iter().map(|site| site.centre));
                let near = |(number, site): (usize, &Spot)| {
                    bins.near(&paper.room(site.centre), kin.len() + number)
                };
                free.clone().enumerate().map(near).collect_into_vec(&mut lists);
            }
            let evenness = evenness * (f64::from(iteration + 1) / f64::from(iterations)).powi(2);
            let step = |(site, near)| self.improve(site, near, &sites, evenness, paper);
            free.zip(&lists).map(step).collect_into_vec(&mut moved);
            sites[kin.len()..].copy_from_slice(&moved);
        }
        Ok(sites.split_off(kin.len()))
    }

    /// One search and one assignment for a site that has the `sites` numbered in `near` around it.
    #[inline]
    fn improve(
        &self,
        site: &Spot,
        near: &Near,
        sites: &[Spot],
        evenness: f64,
        paper: &impl Paper,
    ) -> Spot {
        let room = paper.room(site.centre);
        let mut neighbours = [Neighbour::ABSENT; NEAR];
        for (neighbour, &other) in neighbours.iter_mut().zip(near) {
            let Spot { centre, example, .. } = sites[other as usize];
            *neighbour = Neighbour::new(room.local(centre), self.slants[example as usize]);
        }
        let neighbours = &neighbours[..near.len()];
        let best = self.library.best(neighbours, paper.ground(&room), site.jitter);
        let centroid = voronoi::centroid(&room, neighbours, paper);
        let centre = room.place((best.pull * DAMPING).lerp(centroid, evenness));
        let centre = if paper.spacing(centre) > 0.0 { centre } else { site.centre };
        Spot { centre, example: best.model as u32, ..*site }
    }
}
