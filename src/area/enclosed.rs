//! The shape that outlines close around a tap, or around a texture's latest motifs.
//!
//! The [`rooms`](super::rooms) are sought in a window that grows until it holds the shape. So the
//! cost follows the shape, and what is far away changes nothing.

use std::sync::Arc;

use kurbo::{Affine, Line, Point, Rect};

use super::rooms::{Rooms, Rule};
use super::{Target, lassoed, walls};
use crate::error::{Error, Result};
use crate::raster::{Grid, Region};
use crate::scene::{OutlineSet, Outlines, Scene};
use crate::stroke::{Shape, envelope, polyline};
use crate::texture::{LATEST, Texture};

/// The shape that is closed in the plainest way.
const USUAL: Rule = Rule { openness: 0.17, growth: 0.0, closes_doorway: false };
/// What a tap most likely means.
const FIRST: Reading = (Rule { closes_doorway: true, ..USUAL }, Walls::All);
/// The larger shapes that it may mean. The likeliest of them comes first.
const LARGER: [Reading; 4] = [
    (USUAL, Walls::All),
    (Rule { growth: 1.6, ..USUAL }, Walls::All),
    (Rule { openness: 0.1, ..USUAL }, Walls::Main),
    (Rule { openness: 0.05, ..USUAL }, Walls::Main),
];
/// Then come a still larger one, two smaller ones, and all that can be reached.
const OTHERS: [Reading; 4] = [
    (Rule { openness: 0.05, growth: 1.6, ..USUAL }, Walls::Main),
    (Rule { openness: 0.45, ..USUAL }, Walls::All),
    (Rule { openness: 0.9, ..USUAL }, Walls::All),
    (Rule { openness: 0.0, ..USUAL }, Walls::All),
];
/// No gap in a line is wider than this share of the page.
const WIDEST_GAP: f64 = 0.12;
/// A whole figure is well closed, but a tap more often means a part. So a shape that is as broad as
/// the page is as unlikely as one with gaps of so many times its breadth.
const BREADTH_COST: f64 = 8.0;
/// A shape of fewer square spacings than this is a scrap, which may not hold a single motif.
const SCRAP: f64 = 2.0;
/// A shape is a space within pencil shading if it is under this share as broad as the page, and over
/// this share of the lines around it are faint.
const SHADING_SPACE: f64 = 0.07;
const SHADING_LINES: f64 = 0.3;
/// Two shapes are much the same if their areas differ by less than this factor.
const SAME: f64 = 1.15;
/// A shape is still the one that was known, if its area is to within this share.
const UNCHANGED: f64 = 0.01;
/// About how many cells a window has: for a tap, and where nobody is waiting for it.
const CELLS: [f64; 2] = [160_000.0, 8_000.0];
/// The first window reaches this many spacings. A side that the shape meets moves out by this many
/// times the window's own size.
const FIRST_REACH: f64 = 16.0;
const WIDENING: f64 = 1.5;

/// One way to see the shapes in a drawing.
type Reading = (Rule, Walls);

#[derive(Clone, Copy, PartialEq)]
enum Walls {
    All,
    /// Faint lines and crosses are passed over.
    Main,
}

/// However large the motifs, a region has four cells for each of so many parts of its length.
const ROUGHEST: f64 = 60.0;

/// A shape, and the outlines in and around it.
pub(crate) struct Enclosure<'a> {
    pub(crate) region: Region,
    pub(crate) walls: OutlineSet<'a>,
}

/// The shape that a `target` means by its tap.
pub(crate) fn tapped<'a>(
    tap: Point,
    target: &Target,
    texture: &Texture,
    scene: &Scene<'a>,
) -> Result<Enclosure<'a>> {
    let found = around_tap(tap, target.shape, texture, scene);
    let Some(rims) = &target.known_rims else { return found };
    let corners = polyline::joined(rims);
    let area = polyline::area(&corners).abs();
    if found.as_ref().is_ok_and(|it| (it.region.area() - area).abs() < UNCHANGED * area) {
        return found;
    }
    let region = lassoed(&corners, scene.canvas, texture.spacing)?;
    let mut walls = walls::within(texture, region.bounds(), scene);
    walls.add(rims.iter().flat_map(|rim| polyline::sides(rim)));
    // Hatches may have gone over pale shading, but a forest leaves even a pale river free.
    if !texture.are_symbols {
        walls.pass_over_faint();
    }
    Ok(Enclosure { region, walls })
}

/// The likeliest shape is number 0. After the last, they begin again.
pub(crate) fn around_tap<'a>(
    tap: Point,
    number: usize,
    texture: &Texture,
    scene: &Scene<'a>,
) -> Result<Enclosure<'a>> {
    let search = Search {
        seeds: &[tap],
        spacing: texture.spacing,
        cells: CELLS[0],
        canvas: scene.canvas,
        page: scene.canvas,
    };
    // Most readings look through the same windows, and dividing one is nearly all the work.
    let mut seen = Vec::<(Walls, OutlineSet<'a>, Arc<Window>)>::new();
    let mut find = |(rule, kind): Reading| {
        let mut area = search.first_window();
        loop {
            let known = seen.iter().position(|it| it.0 == kind && it.2.area == area);
            if known.is_none() {
                let mut walls = walls::within(texture, area, scene);
                if kind == Walls::Main {
                    walls.pass_over_crosses(tap, scene.history);
                    walls.pass_over_faint();
                }
                let window = search.divide(area, walls.all())?;
                seen.push((kind, walls, window));
            }
            let index = known.unwrap_or(seen.len() - 1);
            let found = seen[index].2.shape(rule)?;
            match found.wider_window(scene.canvas) {
                Some(wider) => area = wider,
                None if seen[index].1.all().within(area).next().is_none() => return None,
                None => return Some((found, index)),
            }
        }
    };
    // Scraps come late. Where the first shape is closed, the open paper around it comes last.
    let is_open = |found: &Found| !scene.canvas.inset(-found.cell()).contains_rect(found.bounds);
    let (mut shapes, mut scrap, mut open) = (Vec::<(Found, usize)>::new(), None, None);
    let mut is_closed = None;
    let is_shaded = |(first, _): &(Found, usize)| first.is_within_shading(scene);
    for readings in [&[FIRST][..], &LARGER].into_iter().chain(OTHERS.chunks(1)) {
        if shapes.len() > number.max(shapes.first().is_some_and(is_shaded).into()) {
            break;
        }
        let mut group: Vec<_> = readings.iter().copied().filter_map(&mut find).collect();
        group.sort_by_cached_key(|(found, _)| found.unlikeliness(scene.canvas).to_bits());
        for (found, index) in group {
            let area = found.area();
            if *is_closed.get_or_insert(!is_open(&found)) && is_open(&found) {
                open.get_or_insert((found, index));
            } else if area < SCRAP * texture.spacing.powi(2) {
                scrap.get_or_insert((found, index));
            } else if !shapes.iter().any(|it| (area / it.0.area()).ln().abs() < SAME.ln()) {
                shapes.push((found, index));
            }
        }
    }
    // Nobody aims between two lines of shading, so the shape that they shade comes before.
    if matches!(&shapes[..], [first, next, ..] if is_shaded(first) && next.0.area() > first.0.area())
    {
        shapes.swap(0, 1);
    }
    shapes.extend(scrap.into_iter().chain(open));
    if shapes.is_empty() {
        let advice = "brush over the area, or draw a lasso";
        return Err(Error::Invalid(format!("no outline closes around that point: {advice}")));
    }
    let (found, index) = shapes.swap_remove(number % shapes.len());
    let (_, walls, _) = seen.swap_remove(index);
    Ok(Enclosure { region: found.region(texture.spacing, walls.all()), walls })
}

/// Nobody has asked for it, so the page's edge does not close it.
pub(crate) fn around_marks(
    texture: &Texture,
    outlines: Outlines<'_>,
    scene: &Scene<'_>,
) -> Option<Region> {
    // A mark on the outline may have its centre just outside.
    let is_clear = |centre: &Point| outlines.nearest(*centre, texture.spacing).is_none();
    let centres = texture.trail.iter().rev().take(10 * LATEST).map(Shape::centre);
    let seeds: Vec<_> = centres.filter(is_clear).take(2 * LATEST).collect();
    let found = closed(&seeds, texture.spacing, outlines, scene)?;
    Some(found.region(texture.spacing, outlines))
}

/// Whether outlines close around a point, with no help from the page's edge.
pub(crate) fn is_enclosed(point: Point, texture: &Texture, scene: &Scene<'_>) -> bool {
    closed(&[point], texture.spacing, walls::near(texture, point, scene).all(), scene).is_some()
}

/// The shape that they close so.
pub(crate) fn around_point(point: Point, texture: &Texture, scene: &Scene<'_>) -> Option<Region> {
    let outlines = walls::near(texture, point, scene);
    Some(
        closed(&[point], texture.spacing, outlines.all(), scene)?
            .region(texture.spacing, outlines.all()),
    )
}

fn closed(
    seeds: &[Point],
    spacing: f64,
    outlines: Outlines<'_>,
    scene: &Scene<'_>,
) -> Option<Found> {
    let canvas = outlines.extent()?.inflate(2.0 * spacing, 2.0 * spacing).intersect(scene.canvas);
    if seeds.is_empty() || !seeds.iter().all(|&seed| canvas.contains(seed)) {
        return None;
    }
    // Beyond the outlines there must be room enough to tell the outside from a shape.
    let (inner, margin) = (canvas, canvas.size().max_side() / 2.0);
    let search = Search {
        seeds,
        spacing,
        cells: CELLS[1],
        canvas: canvas.inflate(margin, margin),
        page: scene.canvas,
    };
    let mut window = search.first_window();
    loop {
        let found = search.divide(window, outlines)?.shape(USUAL)?;
        if !inner.inset(found.cell()).contains_rect(found.bounds) {
            return None;
        }
        match found.wider_window(search.canvas) {
            Some(wider) => window = wider,
            None => return Some(found),
        }
    }
}

struct Search<'a> {
    seeds: &'a [Point],
    spacing: f64,
    cells: f64,
    /// No shape goes beyond this.
    canvas: Rect,
    page: Rect,
}

/// A part of the canvas, divided into rooms.
struct Window {
    area: Rect,
    to_canvas: Affine,
    lines: Grid<bool>,
    rooms: Rooms,
    /// The cells that the search began from.
    seeds: Vec<usize>,
}

/// A shape as far as one window shows it.
struct Found {
    window: Arc<Window>,
    inside: Grid<bool>,
    bounds: Rect,
}

impl Search<'_> {
    fn first_window(&self) -> Rect {
        let reach = FIRST_REACH * self.spacing;
        polyline::bounds(self.seeds.iter().copied()).inflate(reach, reach).intersect(self.canvas)
    }

    fn divide(&self, window: Rect, outlines: Outlines<'_>) -> Option<Arc<Window>> {
        if !self.seeds.iter().all(|&seed| window.inflate(0.5, 0.5).contains(seed))
            || window.is_zero_area()
        {
            return None;
        }
        let cell = (window.area() / self.cells).sqrt().max(window.size().max_side() / 4000.0);
        // One more cell all round has room for the page's edge.
        let [width, height] =
            [window.width(), window.height()].map(|side| (side / cell) as usize + 3);
        let to_canvas =
            Affine::scale(cell).then_translate((window.origin() - (cell, cell)).to_vec2());
        let page = self.canvas.inflate(cell / 2.0, cell / 2.0);
        let corners =
            [(page.x0, page.y0), (page.x1, page.y0), (page.x1, page.y1), (page.x0, page.y1)];
        let corners = corners.map(Point::from);
        let edges = outlines.within(window.inflate(cell, cell)).map(|edge| edge.line);
        let lines = drawn(edges.chain(polyline::sides(&corners)), to_canvas, [width, height]);

        let (rooms, to_grid) = (
            Rooms::between(&lines, (WIDEST_GAP * self.page.size().max_side() / cell) as f32),
            to_canvas.inverse(),
        );
        // A tap may be on a line, or between the two strokes of one. Then it means the shape beside.
        let reach = (self.spacing / 2.0 / cell).clamp(2.0, 24.0) as i32;
        let cell_of = |&seed: &Point| {
            let steps = (-reach..=reach).flat_map(|y| (-reach..=reach).map(move |x| (x, y)));
            let near = steps.map(|(x, y)| lines.number_at(to_grid * seed + (x.into(), y.into())));
            let fitness = |&own: &usize| {
                let middle = to_canvas * lines.middle(own);
                let width = rooms.peak(own).min(self.spacing / 3.0 / cell);
                (
                    width.to_bits(),
                    !outlines.separate(seed, middle),
                    !middle.distance(seed).to_bits(),
                )
            };
            let own = lines.number_at(to_grid * seed);
            let is_roomy = rooms.peak(own) * cell >= self.spacing / 3.0;
            if is_roomy {
                Some(own)
            } else {
                near.filter(|&it| !lines.cells[it]).max_by_key(fitness)
            }
        };
        let seeds = self.seeds.iter().filter_map(cell_of).collect();
        Some(Arc::new(Window { area: window, to_canvas, lines, rooms, seeds }))
    }
}

impl Window {
    fn shape(self: &Arc<Self>, rule: Rule) -> Option<Found> {
        let inside = self.rooms.shapes(&self.seeds, rule);
        let bounds = Region::new(inside.clone(), self.to_canvas).bounds();
        (!bounds.is_zero_area()).then(|| Found { window: Arc::clone(self), inside, bounds })
    }
}

impl Found {
    /// The side of a cell, in pixels.
    fn cell(&self) -> f64 {
        self.window.to_canvas.as_coeffs()[0]
    }

    fn area(&self) -> f64 {
        self.inside.cells.iter().filter(|&&is_in| is_in).count() as f64 * self.cell().powi(2)
    }

    /// Chiefly how much of its edge has no line, as a share of its breadth. Any shape is given one
    /// gap, so that a scrap between hatches does not pass for well closed.
    fn unlikeliness(&self, page: Rect) -> f64 {
        let Self { inside, window, .. } = self;
        let is_paper_outside = |cell: usize| !(inside.cells[cell] || window.lines.cells[cell]);
        let own = (0..inside.cells.len()).filter(|&cell| inside.cells[cell]);
        let open = own.filter(|&cell| inside.beside(cell).any(is_paper_outside));
        let (breadth, side) = (self.area().sqrt(), page.size().max_side());
        (open.count() as f64 * self.cell() + WIDEST_GAP * side) / breadth
            + BREADTH_COST * breadth / side
    }

    fn is_within_shading(&self, scene: &Scene<'_>) -> bool {
        if self.area().sqrt() > SHADING_SPACE * scene.canvas.size().max_side() {
            return false;
        }
        let around = self.bounds.inflate(2.0 * self.cell(), 2.0 * self.cell());
        let (mut faint, mut all) = (0.0, 0.0);
        for edge in scene.backdrop.line_art.locate_in_envelope_intersecting(envelope(around)) {
            let length = polyline::clipped(edge.line, around).map_or(0.0, Line::length);
            faint += if edge.is_faint { length } else { 0.0 };
            all += length;
        }
        faint > SHADING_LINES * all
    }

    /// `None` if the window holds all of it.
    fn wider_window(&self, canvas: Rect) -> Option<Rect> {
        let (window, bounds) = (self.window.area, self.bounds);
        let stride = window.size() * WIDENING;
        let out = |is_met: bool, stride: f64| if is_met { stride } else { 0.0 };
        let wider = Rect::new(
            window.x0 - out(bounds.x0 <= window.x0, stride.width),
            window.y0 - out(bounds.y0 <= window.y0, stride.height),
            window.x1 + out(bounds.x1 >= window.x1, stride.width),
            window.y1 + out(bounds.y1 >= window.y1, stride.height),
        );
        Some(wider.intersect(canvas)).filter(|wider| *wider != window)
    }

    /// As fine as motifs a `spacing` apart need it. It reaches to the middle of its outlines.
    fn region(&self, spacing: f64, outlines: Outlines<'_>) -> Region {
        let (coarse, to_grid) = (self.cell(), self.window.to_canvas.inverse());
        let area = self.bounds.inflate(2.0 * coarse, 2.0 * coarse);
        let cell = (spacing.min(area.size().max_side() / ROUGHEST) / 4.0)
            .max(area.size().max_side() / 2000.0)
            .min(coarse);
        let [width, height] = [area.width(), area.height()].map(|side| (side / cell) as usize + 1);
        let to_canvas = Affine::scale(cell).then_translate(area.origin().to_vec2());
        let lines = drawn(outlines.within(area).map(|edge| edge.line), to_canvas, [width, height]);
        let to_coarse = to_grid * to_canvas;
        let coarse_cell = |own: usize| self.inside.number_at(to_coarse * lines.middle(own));
        let mut inside =
            Grid::from_fn(width, height, |x, y| self.inside.cells[coarse_cell(y * width + x)]);
        // It grows into the coarse cells of its outlines, but not through those.
        let is_rim =
            |&own: &usize| inside.cells[own] && lines.beside(own).any(|it| !inside.cells[it]);
        let mut rim: Vec<_> = (0..lines.cells.len()).filter(is_rim).collect();
        for _ in 0..=(2.0 * coarse / cell) as usize {
            let open = rim.into_iter().filter(|&own| !lines.cells[own]);
            let near = open.flat_map(|own| lines.beside(own));
            let near =
                near.filter(|&own| lines.cells[own] || self.window.lines.cells[coarse_cell(own)]);
            rim = near.filter(|&own| !std::mem::replace(&mut inside.cells[own], true)).collect();
        }
        Region::new(inside, to_canvas)
    }
}

/// The cells that some lines pass through.
fn drawn(
    lines: impl Iterator<Item = Line>,
    to_canvas: Affine,
    [width, height]: [usize; 2],
) -> Grid<bool> {
    let (mut grid, to_grid) = (Grid::filled(width, height, false), to_canvas.inverse());
    let area = Rect::new(0.0, 0.0, width as f64, height as f64);
    for Line { p0, p1 } in lines.filter_map(|line| polyline::clipped(to_grid * line, area)) {
        let steps = (2.0 * p0.distance(p1)).ceil().max(1.0);
        for step in 0..=steps as u32 {
            let cell = grid.number_at(p0.lerp(p1, f64::from(step) / steps));
            grid.cells[cell] = true;
        }
    }
    grid
}
