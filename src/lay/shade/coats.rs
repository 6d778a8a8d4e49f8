//! Lays a texture again and again, as far as the tones need it.
//!
//! | texture | the first coat | later coats |
//! |---|---|---|
//! | hatches | the artist's lanes, and then those between | cross it |
//! | zigzags | the artist's | cross it |
//! | tiles | the artist's rows | go over their lines again, lower down, as a shadow does |
//! | any other | a scatter | scatter more between |

use kurbo::{Affine, Point, Vec2};
use rayon::prelude::*;

use super::candidate::{Candidate, Touch};
use super::coverage::{Coverage, HIGHEST};
use super::scatter::scatter;
use crate::area::{Area, walls};
use crate::error::Result;
use crate::field::{Nib, Tone};
use crate::history::Mark;
use crate::lay::fill::{Filling, check_count};
use crate::lay::{Ghost, Placed, Setting};
use crate::noise;
use crate::raster::{Grid, Region};
use crate::scene::{OutlineSet, Scene, is_shading};
use crate::stroke::fit::mean;
use crate::stroke::{Stroke, polyline};
use crate::texture::{AtEdge, Overlap};

/// From the first coat of lines to each of the others, in degrees. Flat crossings leave lozenges of
/// paper, as in an engraving; square ones would look like cloth.
const TURNS: [f64; 8] = [0.0, 40.0, -34.0, 17.0, 76.0, -15.0, -62.0, 56.0];
/// If they are not enough, they begin again, this much further on.
const ROUND: f64 = 8.0;
/// A coat's lanes are halved while it then inks no more than this share of the paper.
const CLOSEST: f64 = 0.62;
const MOST_HALVINGS: u32 = 2;
/// The most coats of a scatter, each of which doubles it, and of tiles.
const MOST_SCATTERS: usize = 7;
const MOST_TILINGS: usize = 4;
/// A tile's shadow falls this way, by about so many of its line's widths in each coat.
const SHADOW: Vec2 = Vec2::new(0.35, 0.8);
/// The share of its ink that a line has when it appears, and any other motif.
const THINNEST: [f32; 2] = [0.3, 0.55];
/// All the lines of a level have appeared within this many times that share of it.
const ONSETS: f32 = 1.5;
/// So much of that order is by chance, and not lane by lane: for a pen that follows pressure, and for one that
/// does not. Whole lanes that were missing would show as stripes.
const BREAKING: [f32; 2] = [0.2, 0.7];
/// A scattered motif grows whole over so many levels.
const GROWING: f32 = 0.35;
/// A cell that lacks less than this share of ink gets no further coat.
const NEAR_ENOUGH: f32 = 0.015;
/// Most candidates are never shown, and so there may be this many times as many as of ghosts.
const SPARE: f64 = 3.0;
/// The box around a blot of a scatter may have room for this many times as many.
const EMPTIEST: f64 = 12.0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// With so many levels in each coat.
    Lines(usize),
    Tiles,
    Scatter,
}

pub(super) struct Coats {
    pub(super) candidates: Vec<Candidate>,
    pub(super) coverage: Coverage,
    pub(super) touch: Touch,
    pub(super) nib: Nib,
    kind: Kind,
    /// The width of the artist's line, in pixels.
    width: f64,
    /// How many coats each cell of the coverage has.
    laid: Grid<u8>,
}

impl Coats {
    /// None yet, but the shading that is painted there.
    pub(super) fn new(region: &Region, nib: Nib, setting: &Setting<'_>) -> Self {
        let Setting { texture, scene, .. } = *setting;
        let strokes = || texture.motifs.iter().flat_map(|motif| &motif.strokes);
        let pressure = mean(strokes().map(Stroke::mean_pressure)) as f32;
        let width = mean(strokes().map(|it| f64::from(it.size * nib.width(pressure))));
        let kind = if texture.follows_lanes() || is_ruled(setting) {
            let fits = |halvings: &u32| {
                width * f64::from(1 << halvings) <= CLOSEST * texture.spacing && !texture.zigzags()
            };
            Kind::Lines(1 << (1..=MOST_HALVINGS).take_while(fits).count())
        } else if texture.at_edge == AtEdge::Cut && texture.rows.is_some() {
            Kind::Tiles
        } else {
            Kind::Scatter
        };
        let is_line = texture.at_edge == AtEdge::Stretch;
        let gap = if is_line { texture.spacing } else { texture.cell().determinant().abs().sqrt() };
        let mut coverage = Coverage::new(region, scene.canvas, gap.max(width));
        // An outline is no tone, or the shading would shrink from it.
        let is_tone = |mark: &&Mark| {
            mark.is_accepted() || texture.is_kin(mark) || is_shading(mark, scene.history)
        };
        let painted =
            scene.history.within(coverage.bounds).filter(|it| counts(it, setting)).filter(is_tone);
        coverage.add_painted(&painted.map(|mark| &mark.stroke).collect::<Vec<_>>(), &nib);
        let touch = Touch::new(&nib, pressure, THINNEST[usize::from(!is_line)], gap);
        let laid = Grid::filled(coverage.size()[0], coverage.size()[1], 0);
        Self { candidates: Vec::new(), coverage, touch, nib, kind, width, laid }
    }

    /// Of the artist's own hatching.
    pub(super) fn own_depth(&self) -> f32 {
        -(1.0 - (self.width / self.touch.gap).min(CLOSEST)).ln() as f32
    }

    /// Lays what the `darkest` tone of each cell still needs. A shape `has_walls`.
    pub(super) fn reach(
        &mut self,
        darkest: &Grid<Tone>,
        region: &Region,
        has_walls: bool,
        setting: &Setting<'_>,
    ) -> Result<()> {
        let (levels, count) = match self.kind {
            Kind::Lines(levels) => (levels, HIGHEST / levels),
            Kind::Tiles => (1, MOST_TILINGS),
            Kind::Scatter if setting.texture.overlap() == Some(Overlap::Apart) => (1, 1),
            Kind::Scatter if setting.texture.has_things() => (1, 2),
            Kind::Scatter => (1, MOST_SCATTERS),
        };
        let mut walls = None;
        for coat in 0..count {
            let lacking = Grid::from_fn(darkest.width, darkest.height, |x, y| {
                let tone = darkest[(x, y)];
                !tone.is_bare()
                    && (coat == 0 || self.coverage.lack(tone, coat * levels, x, y) > NEAR_ENOUGH)
            });
            if !lacking.cells.contains(&true) {
                break;
            }
            let mut new = self.around(&lacking, setting);
            new.cells
                .iter_mut()
                .zip(&self.laid.cells)
                .for_each(|(it, &laid)| *it &= usize::from(laid) == coat);
            if !new.cells.contains(&true) {
                continue;
            }
            setting.scene.task.check()?;
            let Setting { texture, scene, .. } = *setting;
            let walls = has_walls.then(|| {
                &*walls.get_or_insert_with(|| walls::within(texture, self.coverage.bounds, scene))
            });
            let area = Area { region: Some(region), walls: walls.map(OutlineSet::all) };
            let mut candidates = self.lay(coat, &new, area, setting)?;
            self.coverage.add_candidates(&candidates, &self.touch, &self.nib);
            if texture.at_edge != AtEdge::Drop {
                candidates.par_iter_mut().for_each(|it| it.refine(self.coverage.cell()));
            }
            self.candidates.extend(candidates);
            self.laid.cells.iter_mut().zip(new.cells).for_each(|(laid, it)| *laid += u8::from(it));
        }
        Ok(())
    }

    /// The cells whose motifs reach some `lacking` ones. Lines that hang together come all at once.
    fn around(&self, lacking: &Grid<bool>, setting: &Setting<'_>) -> Grid<bool> {
        let texture = setting.texture;
        let longest = match self.kind {
            Kind::Lines(_) if is_ruled(setting) && !texture.zigzags() => {
                texture.span.max(texture.size)
            }
            Kind::Scatter => texture.size,
            _ => f64::INFINITY,
        };
        let reach = ((longest / 2.0 / self.coverage.cell()) as usize).saturating_add(2);
        let (width, height) = (lacking.width, lacking.height);
        if reach >= width.max(height) {
            return lacking.map(|_| true);
        }
        let near =
            |own: usize, count: usize| own.saturating_sub(reach)..(own + reach + 1).min(count);
        let wide = Grid::from_fn(width, height, |x, y| near(x, width).any(|x| lacking[(x, y)]));
        Grid::from_fn(width, height, |x, y| near(y, height).any(|y| wide[(x, y)]))
    }

    /// A numbered coat, in some `cells`.
    fn lay(
        &self,
        coat: usize,
        cells: &Grid<bool>,
        area: Area<'_>,
        setting: &Setting<'_>,
    ) -> Result<Vec<Candidate>> {
        let Setting { texture, field, scene, .. } = *setting;
        let (bounds, side) = (self.coverage.bounds, self.coverage.cell());
        let is_wanted = |place: Point| cells.nearest(((place - bounds.origin()) / side).to_point());
        let density = match self.kind {
            Kind::Lines(levels) => levels as f64,
            Kind::Tiles => 1.0,
            Kind::Scatter => f64::from(1 << coat),
        };
        let held = Grid::from_fn(cells.width, cells.height, |x, y| {
            cells[(x, y)] && self.coverage.holds(x, y)
        });
        let paper = held.cells.iter().filter(|&&it| it).count() as f64 * side * side;
        let more = paper * density / texture.cell().determinant().abs();
        check_count((self.candidates.len() as f64 + more) / SPARE, setting)?;

        let filled = |setting: &Setting<'_>| {
            let (bounds, placed) = (bounds.intersect(scene.canvas), &Placed::new(setting));
            let filling = Filling {
                area,
                bounds,
                outlines: area.walls,
                placed,
                setting,
                is_wanted: &is_wanted,
            };
            if self.kind == Kind::Tiles || is_ruled(setting) {
                filling.ghosts()
            } else {
                Ok(filling.even_lines())
            }
        };
        let seed = if coat == 0 { scene.seed } else { noise::mix(scene.seed, coat as u64) };
        let own = Setting { scene: &Scene { seed, ..*scene }, ..*setting };
        Ok(match self.kind {
            Kind::Lines(levels) => {
                let turn = TURNS[coat % TURNS.len()] + ROUND * (coat / TURNS.len()) as f64;
                let field = &field.adjusted(density, turn.to_radians());
                let lines = filled(&Setting { field, ..own })?.into_iter();
                lines.map(|line| self.line(line, coat, levels)).collect()
            }
            Kind::Tiles if coat == 0 => {
                filled(&own)?.into_iter().map(|tile| self.tile(tile, 0)).collect()
            }
            Kind::Tiles => {
                let first = self.candidates.iter().filter(|it| it.onset < 1.0);
                first.map(|it| self.tile(it.ghost.clone(), coat)).collect()
            }
            Kind::Scatter => self.scattered(coat, held, area, &own)?,
        })
    }

    /// Each blot of the `cells` is scattered by itself, so that the paper between them costs nothing.
    fn scattered(
        &self,
        coat: usize,
        mut cells: Grid<bool>,
        area: Area<'_>,
        setting: &Setting<'_>,
    ) -> Result<Vec<Candidate>> {
        let (bounds, side, mut ghosts) = (self.coverage.bounds, self.coverage.cell(), Vec::new());
        let each = setting.texture.cell().determinant().abs() / f64::from(1 << coat);
        for start in 0..cells.cells.len() {
            let mut blot = cells.take_blot(start);
            if blot.is_empty() {
                continue;
            }
            blot.sort_unstable();
            let middles =
                blot.iter().map(|&it| bounds.origin() + cells.middle(it).to_vec2() * side);
            let window = polyline::bounds(middles).inflate(side / 2.0, side / 2.0);
            check_count(window.area() / each / EMPTIEST, setting)?;
            let around = window.inflate(side + setting.texture.size, side + setting.texture.size);
            let mut taken = setting.kin(around, setting.field.turn);
            taken.extend(
                self.candidates.iter().map(|it| it.ghost.place).filter(|&it| around.contains(it)),
            );
            let is_wanted = |place: Point| {
                blot.binary_search(&cells.number_at(((place - bounds.origin()) / side).to_point()))
                    .is_ok()
            };
            ghosts.extend(scatter(coat, (window, &is_wanted), taken, area, setting));
        }
        Ok(setting
            .kept_apart(ghosts, area)
            .into_iter()
            .map(|ghost| Candidate { onset: ghost.rank, whole: ghost.rank + GROWING, ghost })
            .collect())
    }

    /// The lines of a level appear one after another, and then all swell together.
    fn line(&self, ghost: Ghost, coat: usize, levels: usize) -> Candidate {
        let rank = ghost.rank.fract() * levels as f32;
        let level = (coat * levels) as f32 + rank.floor();
        let chance = BREAKING[0] + (BREAKING[1] - BREAKING[0]) * self.touch.thinnest.powi(2);
        let own = noise::signed(ghost.id, 31).midpoint(1.0) as f32;
        let order = rank.fract() + chance * (own - rank.fract());
        let onset = level + (ONSETS * self.touch.thinnest).min(0.97) * order.clamp(0.02, 1.0);
        Candidate { ghost, onset, whole: level + 1.0 }
    }

    fn tile(&self, mut ghost: Ghost, coat: usize) -> Candidate {
        let shift = Affine::translate(SHADOW * self.width * coat as f64);
        if coat > 0 {
            ghost.id = noise::mix(ghost.id, coat as u64);
            ghost.strokes.iter_mut().for_each(|stroke| *stroke = stroke.transformed(shift));
        }
        let level = coat as f32;
        Candidate { onset: level + 0.05 + 0.8 * ghost.rank.fract(), whole: level + 1.0, ghost }
    }
}

/// On a photo, marks that the artist draws across an earlier fill ask for a layer of their own, and so does Cross.
pub(super) fn counts(mark: &Mark, setting: &Setting<'_>) -> bool {
    let Setting { texture, field, .. } = *setting;
    let turn = || field.turn + field.bend_at(mark.shape.centre(), texture);
    field.shadows.is_none()
        || (field.turn == 0.0 && texture.ids().next().is_none_or(|first| mark.id >= first))
        || texture.looks_like(mark, (turn(), 1.0))
}

/// Whether the texture is hatches in straight lanes. Any other lines must be traced.
fn is_ruled(setting: &Setting<'_>) -> bool {
    setting.texture.is_hatching() && !setting.field.varies()
}
