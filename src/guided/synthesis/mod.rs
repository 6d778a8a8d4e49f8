//! Lays out strokes like the exemplar's over a region (section 4.1).
//!
//! Each stroke is a site: its centre, and the model that it copies. Sites [`start`] on a
//! Poisson-disk pattern. In each iteration every site takes the model whose neighbourhood and
//! photo are likest its own ([`matching`], equation 2), and moves partly to where that model has
//! it among its neighbours and partly to the centroid of its [`voronoi`] cell (equation 5).
//!
//! The paper solves for all sites at once; one Jacobi step an iteration does as well, and lets
//! threads share the sites with no effect on the result. The artist's own strokes take part as
//! sites that never move, so there is no seam.

mod bins;
mod field;
mod matching;
mod start;
mod voronoi;

use kurbo::{Point, Vec2};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

pub(super) use field::Field;

use super::style::Style;
use crate::error::Result;
use crate::raster::Region;
use crate::stroke::{Stroke, polyline};
use crate::task::Task;
use bins::{Bins, NEAR, Near};
use matching::{Library, Neighbour};

const ITERATIONS: u32 = 15;
/// Sites move little, so their lists of neighbours last this many iterations.
const LIST_LIFE: u32 = 5;
/// Two neighbours that both move close half of the difference each.
const DAMPING: f64 = 0.5;
/// A stroke that is trimmed to less than this share of its length is left out.
const STUB: f64 = 0.22;

/// The terms of the energy that are in force. Only tests leave one out.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub(super) correction: bool,
    pub(super) image: bool,
}

impl Terms {
    pub(super) const ALL: Self = Self { correction: true, image: true };
}

#[derive(Clone, Copy)]
pub(super) struct Site {
    centre: Point,
    model: u32,
    /// Decides between models that match about as well, so that all of them are seen.
    whim: u32,
}

/// The new sites, among the `kin` that are there.
pub(super) fn lay_out(
    field: &Field<'_>,
    style: &Style<'_>,
    kin: &[Point],
    terms: Terms,
    random: &mut Pcg64Mcg,
    task: &Task,
) -> Result<Vec<Site>> {
    let library = Library::new(style);
    let color_at = |centre, spacing| terms.image.then(|| field.reference.color(centre, spacing));
    let centres = [kin, &start::poisson_disk(field, kin, random, task)?].concat();
    let mut sites: Vec<_> = centres
        .into_iter()
        .map(|centre| Site { centre, model: 0, whim: random.random() })
        .collect();
    sites.par_iter_mut().for_each(|site| {
        let color = color_at(site.centre, field.frame(site.centre).room.y);
        site.model = library.best(&[], color, site.whim).model as u32;
    });

    let (mut lists, mut moved) = (Vec::new(), Vec::new());
    for iteration in 0..ITERATIONS {
        task.reach(0.3 + 0.6 * f64::from(iteration) / f64::from(ITERATIONS))?;
        let free = sites[kin.len()..].par_iter().with_min_len(64);
        if iteration % LIST_LIFE == 0 {
            let bins = Bins::of(field, sites.iter().map(|site| site.centre));
            let near = |(number, site): (usize, &Site)| {
                bins.near(&field.frame(site.centre), kin.len() + number)
            };
            free.clone().enumerate().map(near).collect_into_vec(&mut lists);
        }
        let correction = if terms.correction {
            (f64::from(iteration + 1) / f64::from(ITERATIONS)).powi(2)
        } else {
            0.0
        };
        let step = |(site, near): (&Site, &Near)| {
            let frame = field.frame(site.centre);
            let mut neighbours = [Neighbour::ABSENT; NEAR];
            for (neighbour, &other) in neighbours.iter_mut().zip(near) {
                let Site { centre, model, .. } = sites[other as usize];
                *neighbour =
                    Neighbour::new(frame.local(centre), style.models[model as usize].slant);
            }
            let neighbours = &neighbours[..near.len()];
            let best = library.best(neighbours, color_at(site.centre, frame.room.y), site.whim);
            let centroid = voronoi::centroid(&frame, neighbours, field);
            let centre = frame.place((best.pull * DAMPING).lerp(centroid, correction));
            let centre = if field.spacing(centre) > 0.0 { centre } else { site.centre };
            Site { centre, model: best.model as u32, ..*site }
        };
        free.zip(&lists).map(step).collect_into_vec(&mut moved);
        sites[kin.len()..].copy_from_slice(&moved);
    }
    Ok(moved)
}

/// The sites' strokes. Beyond the paper, they bend with the field and end at the region's edge.
pub(super) fn draw(
    sites: &[Site],
    field: &Field<'_>,
    style: &Style<'_>,
    region: &Region,
    takes_color: bool,
) -> Vec<Stroke> {
    let stroke = |site: &Site| {
        let model = &style.models[site.model as usize];
        let length = model.mark.shape.length();
        let line = field.orientation.streamline(site.centre, length / 2.0);
        let samples = model
            .samples
            .iter()
            .map(|sample| sample.moved_to(line.place(Vec2::new(sample.x.into(), sample.y.into()))));
        let mut stroke = region.trim(Stroke { samples: samples.collect(), ..model.mark.stroke })?;
        if takes_color {
            let middle = stroke.samples[stroke.samples.len() / 2].point();
            stroke.color = field.reference.paint(middle, field.frame(site.centre).room.y);
        }
        let is_long_enough = polyline::length(stroke.points()) >= STUB * length;
        (is_long_enough && stroke.validate().is_ok()).then_some(stroke)
    };
    sites.par_iter().with_min_len(64).filter_map(stroke).collect()
}
