//! Gives an area its tones, as a threshold on rank.
//!
//! The texture is laid again and again, in [`coats`], until it could be as dark as any place asks.
//! Each stroke of those is a [`candidate`], which appears thin at some *level* and is whole at a higher
//! one. Level 1 is the artist's own texture. The [`coverage`] says how much ink each level gives at each
//! place, and so which level a tone needs there.
//!
//! Neither depends on the tones. So a darker tone only adds ink, a change stays where it is made, and
//! to follow a light takes no more than the threshold. This is Praun's tonal art map (2001), made for
//! one area from the artist's strokes.

mod candidate;
mod coats;
mod coverage;
mod scatter;

use std::f32::consts::LN_2;
use std::sync::{Arc, OnceLock};

use kurbo::{Point, Rect};
use rayon::prelude::*;

use super::fill::{FULL, sort_from_hand};
use super::{Ghost, Setting};
use crate::area::Dab;
use crate::error::Result;
use crate::field::{Light, Nib, Pressure, Relief, Shade, Surface, Tone, Tones};
use crate::raster::{Grid, Region};
use crate::stroke::polyline;
use crate::texture::AtEdge;
use candidate::{FINENESS, Levels};
use coats::{Coats, counts};

/// How an area was given.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    /// By its outlines.
    Shape,
    Region,
    /// As the paper that sweeps may shade. It is bare until they do.
    Paper {
        is_bounded: bool,
    },
}

/// An area, with all that has been laid in it to choose from.
pub(crate) struct ShadedArea {
    pub(crate) region: Region,
    pub(crate) bounds: Rect,
    pub(crate) extent: Extent,
    surface: Option<Arc<Surface>>,
    relief: OnceLock<Relief>,
    coats: Option<Coats>,
}

/// All that the tones of an area depend on.
#[derive(Clone, Copy)]
pub(crate) struct Shading<'a> {
    pub(crate) shade: &'a Shade,
    pub(crate) sweeps: &'a [&'a [Dab]],
    /// What other areas have taken of it.
    pub(crate) hidden: &'a [&'a Region],
    /// Multiplies the depth of ink.
    pub(crate) strength: f64,
}

impl ShadedArea {
    pub(super) fn new(region: Region, extent: Extent, surface: Option<Arc<Surface>>) -> Self {
        Self {
            bounds: region.bounds(),
            region,
            extent,
            surface,
            relief: OnceLock::new(),
            coats: None,
        }
    }

    pub(super) fn ghosts(
        &mut self,
        shading: Shading<'_>,
        flat: &Setting<'_>,
    ) -> Result<Vec<Ghost>> {
        let Shading { shade, sweeps, hidden, strength } = shading;
        let field = &mut None;
        let setting = flat.on(self.surface.as_ref(), field);
        let nib = Nib::new(&shade.widths, setting.texture.motifs[0].strokes[0].size);
        let known = self.coats.take().filter(|coats| coats.nib == nib);
        let mut coats = known.unwrap_or_else(|| Coats::new(&self.region, nib, &setting));

        let (bounds, cell) = (coats.coverage.bounds, coats.coverage.cell());
        let before = if matches!(self.extent, Extent::Paper { .. }) { 0.0 } else { 1.0 };
        let tones = Tones {
            shade,
            photo: setting.field.shadows.as_deref().zip(Some(coats.own_depth())),
            light: shade.light.map(Light::new),
            relief: shade
                .needs_relief()
                .then(|| self.relief.get_or_init(|| Relief::of(&self.region))),
            pressure: &Pressure::new(before, sweeps, bounds, cell / 2.0),
            strength: strength as f32,
            size: setting.texture.size.max(setting.texture.spacing),
            seed: setting.scene.seed,
        };
        let (side, [width, height]) = (cell / FINENESS as f64, coats.coverage.size());
        let wanted = Grid::from_fn(FINENESS * width, FINENESS * height, |x, y| {
            let point = middle(bounds, side, [x, y]);
            let is_own = coats.coverage.holds(x / FINENESS, y / FINENESS)
                && !hidden.iter().any(|region| region.contains(point));
            if is_own { tones.at(point, side) } else { Tone::default() }
        });
        let darkest = Grid::from_fn(width, height, |x, y| {
            let rows =
                (0..FINENESS).map(|row| &wanted.cells[(FINENESS * y + row) * wanted.width..]);
            rows.flat_map(|row| &row[FINENESS * x..][..FINENESS])
                .copied()
                .fold(Tone::default(), Tone::max)
        });
        coats.reach(
            &darkest,
            &self.region,
            matches!(self.extent, Extent::Shape | Extent::Paper { is_bounded: true }),
            &setting,
        )?;

        let are_counted = setting.texture.has_things() && setting.texture.at_edge == AtEdge::Drop;
        let grid = Grid::from_fn(wanted.width, wanted.height, |x, y| {
            // Symbols cannot make a grey. Black has as many as the artist drew, and paler tones fewer.
            if are_counted {
                wanted[(x, y)].share().ln_1p() / LN_2
            } else {
                coats.coverage.level_for(wanted[(x, y)], x / FINENESS, y / FINENESS)
            }
        });
        let levels = Levels { grid, origin: bounds.origin(), side };
        let is_cut = setting.texture.at_edge != AtEdge::Drop;
        let all = coats.candidates.par_iter().with_min_len(256);
        let ghosts = all.flat_map_iter(|it| it.shown(&levels, &coats.touch, is_cut)).collect();
        self.coats = Some(coats);
        Ok(ghosts)
    }
}

/// Leaves the `most` ghosts of a region that are nearest to the hand; or none, if they only touch up
/// what has been accepted there.
pub(crate) fn keep_unasked(
    ghosts: &mut Vec<Ghost>,
    region: &Region,
    most: usize,
    setting: &Setting<'_>,
) {
    let marks = setting.scene.history.within(region.bounds());
    let painted = marks.filter(|mark| {
        mark.is_accepted() && counts(mark, setting) && region.contains(mark.shape.centre())
    });
    let painted: f64 = painted.map(|mark| mark.shape.length() * mark.stroke.mean_pressure()).sum();
    let strokes = ghosts.iter().flat_map(|ghost| &ghost.strokes);
    let more: f64 = strokes.map(|it| polyline::length(it.points()) * it.mean_pressure()).sum();
    sort_from_hand(ghosts, setting);
    ghosts.truncate(if more < FULL * painted { 0 } else { most });
}

/// Of a cell of a grid over some `bounds`, whose cells have this `side`.
#[inline]
fn middle(bounds: Rect, side: f64, [x, y]: [usize; 2]) -> Point {
    bounds.origin() + ((x as f64 + 0.5) * side, (y as f64 + 0.5) * side)
}
