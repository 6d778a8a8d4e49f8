//! What one sees at each point of a scene: its coats of paint, through their clips and masks.
//!
//! This is the pencil's one notion of what is visible. The page is cut into cells, and each lists
//! the coats that can show in it, so a point costs the same however many are buried there.

use std::ops::Range;
use std::sync::Arc;

use kurbo::{Point, Rect, Size};
use rayon::prelude::*;

use super::area::Interior;
use crate::stroke::Color;
use crate::svg::{Blend, Figure, Gradient, Paint, Scene, WHITE};

/// The cells along each side of the page.
const CELLS: usize = 96;
/// Nothing shows through less than this share of the light.
const BURIED: f64 = 0.02;
/// A stroke of this many millimetres covers what is beneath it. A thinner one is only a line.
const BROAD: f64 = 1.0;
/// Colours that differ by less than this, of 255, look the same.
pub(super) const SAME: f64 = 2.5;

/// A figure's fill, or its broad stroke.
#[derive(Debug)]
struct Coat {
    area: Interior,
    paint: Paint,
    gradient: Option<Arc<Gradient>>,
    blend: Blend,
    /// If it blends only within a group, the depth of that group's first figure.
    blends_from: Option<usize>,
    stencils: Vec<usize>,
    /// Twice the figure's place from the back, and one more for its stroke.
    level: usize,
}

#[derive(Debug)]
pub(super) struct Coats {
    /// From the back to the front.
    all: Vec<Coat>,
    stencils: Vec<Vec<Coat>>,
    /// For each stencil, the depth of the foremost fill that it bears on.
    foremost: Vec<Option<usize>>,
    /// For each cell, from the front: a coat's number, and whether its area covers the whole cell.
    cells: Vec<Vec<(u32, bool)>>,
    cell: Size,
    /// Whether each coat is in any cell.
    shows: Vec<bool>,
    paper: Color,
}

/// The look of some coats, one behind the other.
#[derive(Clone, Copy)]
pub(super) struct Blended {
    /// What they add, and the share of the light from behind that they let through.
    color: [f64; 3],
    clear: [f64; 3],
    /// The level of the first, unless it is flat.
    pattern: Option<usize>,
}

impl Coats {
    pub(super) fn of(scene: &Scene, paper: Color) -> Self {
        let paints = scene
            .figures
            .iter()
            .flat_map(|figure| [figure.fill, figure.outline.as_ref().map(|it| it.paint)]);
        let colors: Vec<_> = paints.flatten().map(|paint| paint.color).collect();
        // Strokes never hide their own colour.
        let strokes_matter = colors.windows(2).any(|pair| pair[0] != pair[1]);
        let coats_of = |figures: &[Figure]| -> Vec<_> {
            let each = (0..figures.len()).into_par_iter();
            each.flat_map_iter(|depth| Coat::both(figures, depth, strokes_matter)).collect()
        };
        let mut coats = Self {
            all: coats_of(&scene.figures),
            stencils: scene.stencils.iter().map(|figures| coats_of(figures)).collect(),
            foremost: vec![None; scene.stencils.len()],
            cells: Vec::new(),
            cell: scene.size / CELLS as f64,
            shows: Vec::new(),
            paper,
        };
        coats.cells = (0..CELLS).into_par_iter().flat_map_iter(|row| coats.row(row)).collect();
        coats.shows = vec![false; coats.all.len()];
        coats.cells.iter().flatten().for_each(|&(coat, _)| coats.shows[coat as usize] = true);
        for (coat, _) in
            coats.all.iter().zip(&coats.shows).filter(|(it, shows)| **shows && !it.is_stroke())
        {
            coat.stencils
                .iter()
                .for_each(|&stencil| coats.foremost[stencil] = Some(coat.level / 2));
        }
        // A stencil's own stencils come before it.
        for outer in (0..coats.stencils.len()).rev() {
            for &inner in coats.stencils[outer].iter().flat_map(|part| &part.stencils) {
                coats.foremost[inner] = coats.foremost[inner].max(coats.foremost[outer]);
            }
        }
        coats
    }

    fn row(&self, row: usize) -> Vec<Vec<(u32, bool)>> {
        let (mut cells, mut clear) = (vec![Vec::new(); CELLS], [1.0; CELLS]);
        let square = |column: usize| {
            let corner = (column as f64 * self.cell.width, row as f64 * self.cell.height);
            Rect::from_origin_size(corner, self.cell)
        };
        let band = square(0).union(square(CELLS - 1));
        for (number, coat) in self.all.iter().enumerate().rev() {
            let bounds = coat.area.bounds;
            if !bounds.overlaps(band) {
                continue;
            }
            let [first, last] = [bounds.x0, bounds.x1].map(|x| (x / self.cell.width) as usize);
            for column in first..CELLS.min(last.saturating_add(1)) {
                if clear[column] < BURIED {
                    continue;
                }
                let is_whole = !coat.area.has_rim_in(square(column));
                if !is_whole || coat.area.contains(square(column).center()) {
                    cells[column].push((number as u32, is_whole));
                    if is_whole && coat.blend == Blend::Normal && !coat.is_stroke() {
                        clear[column] *=
                            1.0 - coat.least_opacity() * self.least_through(coat, square(column));
                    }
                }
            }
        }
        cells
    }

    /// What a coat's stencils surely let through, all over a square.
    fn least_through(&self, coat: &Coat, square: Rect) -> f64 {
        let is_even = |&stencil: &usize| {
            let is_whole = |part: &Coat| !part.area.has_rim_in(square) && part.stencils.is_empty();
            self.stencils[stencil].iter().all(is_whole)
        };
        if coat.stencils.iter().all(is_even) {
            self.through(&coat.stencils, square.center())
        } else {
            0.0
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.all.is_empty() && self.stencils.is_empty()
    }

    /// The inside of a figure, unless it has no fill or is buried whole.
    pub(super) fn fill_of(&self, depth: usize) -> Option<&Interior> {
        let number = self.all.binary_search_by_key(&(2 * depth), |coat| coat.level).ok()?;
        self.shows[number].then(|| &self.all[number].area)
    }

    pub(super) fn foremost_fill_in(&self, stencil: usize) -> Option<usize> {
        self.foremost[stencil]
    }

    /// Figures with the same number have the same coats behind them and in front.
    pub(super) fn rank(&self, depth: usize) -> usize {
        self.all.partition_point(|coat| coat.level <= 2 * depth)
    }

    /// The share of a figure that its `stencils` let through.
    pub(super) fn through(&self, stencils: &[usize], point: Point) -> f64 {
        let light = |&stencil: &usize| {
            let parts =
                self.stencils[stencil].iter().rev().filter(|part| part.area.contains(point));
            let look = self.look(parts, point, 0);
            (0.2126 * look.color[0] + 0.7152 * look.color[1] + 0.0722 * look.color[2]) / 255.0
        };
        stencils.iter().map(light).product()
    }

    /// Of the coats at a point that have one of some `levels`: see [`Coat::level`]. Strokes of the
    /// colour `own` do not count, since a line must not be lost where it joins a broad one.
    pub(super) fn look_at(&self, point: Point, own: Color, levels: Range<usize>) -> Blended {
        let is_own = |coat: &Coat| coat.is_stroke() && coat.paint.color == own;
        let coats = self.at(point, |coat| levels.contains(&coat.level) && !is_own(coat));
        self.look(coats, point, levels.start)
    }

    /// Whether a stencil ends a coat that shows between two points.
    pub(super) fn is_cut_by(&self, stencil: usize, [one, other]: [Point; 2]) -> bool {
        let is_cut = |coat: &Coat| {
            (self.through(&coat.stencils, one) - self.through(&coat.stencils, other)).abs() > 0.1
        };
        let differs = (self.through(&[stencil], one) - self.through(&[stencil], other)).abs() > 0.1;
        let fills = |coat: &Coat| !coat.is_stroke() && self.uses(&coat.stencils, stencil);
        differs && self.at(one, fills).any(|coat| coat.area.contains(other) && is_cut(coat))
    }

    fn uses(&self, stencils: &[usize], wanted: usize) -> bool {
        let is_within = |&outer: &usize| {
            self.stencils[outer].iter().any(|part| self.uses(&part.stencils, wanted))
        };
        stencils.contains(&wanted)
            || stencils.iter().any(|outer| *outer > wanted && is_within(outer))
    }

    /// A look, with the paper behind it.
    pub(super) fn on_paper(&self, mut look: Blended) -> Blended {
        look.add(Paint::solid(self.paper), Blend::Normal, 1.0);
        look
    }

    /// From the front.
    fn at(&self, point: Point, counts: impl Fn(&Coat) -> bool) -> impl Iterator<Item = &Coat> {
        let (x, y) = (point.x / self.cell.width, point.y / self.cell.height);
        let is_on_page = [x, y].iter().all(|at| (0.0..CELLS as f64).contains(at));
        let cell = &self.cells[(y as usize).min(CELLS - 1) * CELLS + (x as usize).min(CELLS - 1)];
        cell.iter().filter_map(move |&(number, is_whole)| {
            let coat = &self.all[number as usize];
            (counts(coat) && (is_whole && is_on_page || coat.area.contains(point))).then_some(coat)
        })
    }

    /// The `coats` are those from the front down to the level `last`.
    fn look<'a>(
        &self,
        coats: impl Iterator<Item = &'a Coat>,
        point: Point,
        last: usize,
    ) -> Blended {
        let mut look = Blended::CLEAR;
        // Where its own group has nothing behind it, a coat that blends is plain paint.
        let mut backing: Option<(usize, Paint)> = None;
        let back = |backing: &mut Option<(usize, Paint)>, look: &mut Blended, level: usize| {
            if let Some((_, paint)) = backing.take_if(|(first, _)| level <= 2 * *first) {
                look.add(paint, Blend::Normal, 1.0);
            }
        };
        for coat in coats {
            back(&mut backing, &mut look, coat.level + 1);
            let share = self.through(&coat.stencils, point);
            let local = coat.gradient.as_ref().map_or(coat.paint, |it| it.at(point));
            if share > 0.0 && !local.is_flat && look.clearness() > 0.5 {
                look.pattern.get_or_insert(coat.level);
            }
            look.add(local, coat.blend, share);
            if let Some(first) = coat.blends_from.filter(|_| share > 0.0) {
                let color = if coat.blend == Blend::Multiply { WHITE } else { Color::new(0, 0, 0) };
                let plain = Paint { opacity: local.opacity * share, ..Paint::solid(color) };
                backing = backing.filter(|known| known.0 > first).or(Some((first, plain)));
            }
            if look.clearness() < BURIED {
                break;
            }
        }
        back(&mut backing, &mut look, last);
        look
    }
}

impl Coat {
    fn both(figures: &[Figure], depth: usize, has_stroke: bool) -> impl Iterator<Item = Self> {
        let figure = &figures[depth];
        let first = figure.blends_from.filter(|_| figure.blend != Blend::Normal);
        let blends_from = first.map(|first| figures.partition_point(|other| other.place < first));
        let coat = |area, paint, level| Self {
            area,
            paint,
            gradient: figure.gradient.clone().filter(|_| level == 2 * depth),
            blend: figure.blend,
            blends_from,
            stencils: figure.stencils.clone(),
            level,
        };
        let fill = figure.fill.map(|fill| coat(Interior::of(&figure.silhouette), fill, 2 * depth));
        let broad = figure
            .outline
            .iter()
            .filter(|it| has_stroke && it.width >= BROAD && it.dashes.is_none());
        let stroke = broad
            .map(|it| coat(Interior::of(&figure.silhouette.stroked(it)), it.paint, 2 * depth + 1))
            .next();
        fill.into_iter().chain(stroke)
    }

    fn least_opacity(&self) -> f64 {
        self.gradient.as_ref().map_or(self.paint.opacity, |it| it.least_opacity())
    }

    fn is_stroke(&self) -> bool {
        self.level % 2 == 1
    }
}

impl Blended {
    pub(super) const CLEAR: Self = Self { color: [0.0; 3], clear: [1.0; 3], pattern: None };

    /// Puts a `share` of some paint behind.
    pub(super) fn add(&mut self, paint: Paint, blend: Blend, share: f64) {
        let cover = paint.opacity * share;
        for ((sum, clear), own) in
            self.color.iter_mut().zip(&mut self.clear).zip(paint.color.channels())
        {
            let (added, stopped) = match blend {
                Blend::Normal => (own, 1.0),
                Blend::Multiply => (0.0, 1.0 - own / 255.0),
                Blend::Screen => (own, own / 255.0),
            };
            *sum += *clear * cover * added;
            *clear *= 1.0 - cover * stopped;
        }
    }

    /// With another behind it.
    pub(super) fn over(self, behind: Self) -> Self {
        Self {
            color: std::array::from_fn(|i| self.color[i] + self.clear[i] * behind.color[i]),
            clear: std::array::from_fn(|i| self.clear[i] * behind.clear[i]),
            pattern: self.pattern.or(behind.pattern.filter(|_| self.clearness() > 0.5)),
        }
    }

    /// The most that shows through.
    pub(super) fn clearness(self) -> f64 {
        self.clear.into_iter().fold(0.0, f64::max)
    }

    pub(super) fn differs_from(self, other: Self) -> bool {
        self.differs_by(other, SAME)
    }

    /// By more than so much of 255.
    pub(super) fn differs_by(self, other: Self, least: f64) -> bool {
        self.pattern != other.pattern
            || (0..3).any(|i| (self.color[i] - other.color[i]).abs() > least)
    }
}
