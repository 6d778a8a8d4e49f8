//! Paints strokes as a real brush would, from a few straight models that it has painted.
//!
//! A model gives the brush's [`CrossSection`] at each pressure, for one size and one speed. That is
//! carried along each stroke, and around its ends. It is right for a round nib whose paint depends
//! on nothing else, so the caller should compare a few strokes with the brush's own.

use std::collections::BTreeMap;

use kurbo::{CubicBez, ParamCurve, Point, Rect, Vec2};
use rayon::prelude::*;

use super::Picture;
use super::cross_section::{CrossSection, MAX_DRIFT, MAX_SIZE};
use crate::error::{Error, Result};
use crate::stroke::{Color, Sample, Stroke, validate_all};

/// Pixels a side. Only the tiles that strokes reach are made.
pub(crate) const TILE_SIDE: usize = 256;
/// The bytes of one tile: its left and its top, and then its pixels.
const TILE_BYTES: usize = 2 * size_of::<i32>() + 4 * TILE_SIDE * TILE_SIDE;
/// The most tiles: 512 MiB, as for a picture.
const MAX_TILES: usize = 2048;
/// Krita halves a curve until its control points are so near to its chord, in pixels.
const FLATNESS: f64 = 0.5;
/// The longest piece, in pixels. The box around a longer one would be mostly bare.
const LONGEST_PIECE: f64 = 16.0;

type Tile = [i32; 2];

/// The tiles that `strokes` reach, end to end: see [`TILE_BYTES`].
///
/// `painted` shows the `models`, each of evenly spaced samples from no pressure to full.
pub(crate) fn bend(models: &[Stroke], painted: &Picture, strokes: &[Stroke]) -> Result<Vec<u8>> {
    validate_all(models)?;
    validate_all(strokes)?;
    if models.iter().chain(strokes).any(|stroke| stroke.size > MAX_SIZE) {
        return Err(Error::TooLarge(format!("a brush is wider than {MAX_SIZE} px")));
    }
    let brush = Brush::measure(models, painted)?;
    let tiles: Vec<_> = tiles_under(strokes, &brush)?.into_iter().collect();
    // With room for the zero that ends all bytes in the C ABI, which would otherwise copy them.
    let mut bytes = Vec::with_capacity(tiles.len() * TILE_BYTES + 1);
    bytes.resize(tiles.len() * TILE_BYTES, 0);
    let jobs = bytes.par_chunks_mut(TILE_BYTES).zip(tiles);
    jobs.for_each_init(Sheet::blank, |sheet, (bytes, (tile, strokes))| {
        let corner = tile.map(|index| index * TILE_SIDE as i32);
        let area = sheet.area.with_origin((f64::from(corner[0]), f64::from(corner[1])));
        sheet.area = area;
        for stroke in strokes {
            brush.for_each_piece(stroke, area, |piece| sheet.cover(&piece));
            sheet.dry(stroke.color);
        }
        let (head, pixels) = bytes.split_at_mut(2 * size_of::<i32>());
        head.copy_from_slice(corner.map(i32::to_ne_bytes).as_flattened());
        sheet.move_into(pixels);
    });
    Ok(bytes)
}

/// The strokes that may reach each tile, in order.
fn tiles_under<'a>(
    strokes: &'a [Stroke],
    brush: &Brush,
) -> Result<BTreeMap<Tile, Vec<&'a Stroke>>> {
    let mut tiles = BTreeMap::<Tile, Vec<&Stroke>>::new();
    let index = |place: f64| (place / TILE_SIDE as f64).floor() as i32;
    let everywhere = Rect::new(f64::MIN, f64::MIN, f64::MAX, f64::MAX);
    for stroke in strokes {
        let mut latest = None;
        brush.for_each_piece(stroke, everywhere, |piece| {
            let Rect { x0, y0, x1, y1 } = piece.bounds();
            let span @ [left, top, right, bottom] = [x0, y0, x1, y1].map(index);
            if latest.replace(span) == Some(span) || tiles.len() > MAX_TILES {
                return;
            }
            for tile in (top..=bottom).flat_map(|y| (left..=right).map(move |x| [x, y])) {
                let own = tiles.entry(tile).or_default();
                if !own.last().is_some_and(|&last| std::ptr::eq(last, stroke)) {
                    own.push(stroke);
                }
            }
        });
        if tiles.len() > MAX_TILES {
            return Err(Error::TooLarge(format!("the strokes reach over {MAX_TILES} tiles")));
        }
    }
    Ok(tiles)
}

/// Cross-sections by size, and then by speed. There is at least one.
struct Brush(Vec<CrossSection>);

impl Brush {
    fn measure(models: &[Stroke], painted: &Picture) -> Result<Self> {
        if models.is_empty() {
            return Err(Error::Invalid("there is no model".into()));
        }
        let measure = |(number, model)| {
            CrossSection::measure(model, painted)
                .map_err(|error| error.within(format_args!("model {}", number + 1)))
        };
        let mut sections: Vec<_> = models.iter().enumerate().map(measure).collect::<Result<_>>()?;
        sections.sort_by(|a, b| a.size.total_cmp(&b.size).then(a.speed.total_cmp(&b.speed)));
        Ok(Self(sections))
    }

    /// Those of the size that is nearest, by speed.
    fn nearest(&self, size: f32) -> &[CrossSection] {
        let ratio = |own: &[CrossSection]| (own[0].size / size).max(size / own[0].size);
        let sizes = self.0.chunk_by(|a, b| a.size.total_cmp(&b.size).is_eq());
        sizes.min_by(|a, b| ratio(a).total_cmp(&ratio(b))).unwrap_or(&self.0)
    }

    /// Follows a smooth curve through the samples, as Krita does, wherever it may reach `area`.
    fn for_each_piece<'a>(&'a self, stroke: &Stroke, area: Rect, mut take: impl FnMut(Piece<'a>)) {
        let sections = self.nearest(stroke.size);
        let scale = sections[0].size / stroke.size;
        let widest =
            sections.iter().map(|it| it.reach(0.0, 1.0)).fold(0.0, f32::max) / scale + MAX_DRIFT;
        let last = stroke.samples.len() - 1;
        let sample = |number: usize| stroke.samples[number.min(last)];
        for number in 0..last.max(1) {
            let (from, to) = (sample(number), sample(number + 1));
            // Krita paints the first step and the last straight.
            let is_inner = number > 0 && number + 1 < last;
            let (before, after) =
                if is_inner { (sample(number - 1), sample(number + 2)) } else { (from, to) };
            let curve = curve_through([before, from, to, after].map(Sample::point));
            let hull = Rect::from_points(curve.p0, curve.p1).union_pt(curve.p2).union_pt(curve.p3);
            if !hull.inflate(widest.into(), widest.into()).overlaps(area) {
                continue;
            }
            let chord = (curve.p3 - curve.p0).length();
            let (slower, faster, haste) = around(sections, chord as f32 / (to.time - from.time));
            let sides = side_count(curve, chord);
            let count = sides * (chord / f64::from(sides) / LONGEST_PIECE).ceil().max(1.0) as u32;
            let end = |step: u32| {
                let share = f64::from(step) / f64::from(count);
                let pressure = from.pressure + (to.pressure - from.pressure) * share as f32;
                let pressure = pressure.clamp(0.0, 1.0);
                (on_sides(curve, sides, share) + slower.drift(pressure), pressure)
            };
            for step in 0..count {
                let ((start, first), (end, second)) = (end(step), end(step + 1));
                let reach = slower.reach(first, second).max(faster.reach(first, second)) / scale;
                let (ends, pressures) = ([start, end], [first, second]);
                take(Piece { ends, pressures, reach, scale, slower, faster, haste });
            }
        }
    }
}

/// The cross-sections on either side of `speed`, and how far it is from the slower to the faster.
fn around(sections: &[CrossSection], speed: f32) -> (&CrossSection, &CrossSection, f32) {
    let next = sections.partition_point(|section| section.speed < speed);
    let [slower, faster] =
        [next.saturating_sub(1), next.min(sections.len() - 1)].map(|number| &sections[number]);
    let haste = (speed - slower.speed) / (faster.speed - slower.speed);
    (slower, faster, if haste.is_finite() { haste } else { 0.0 })
}

/// From the second of the points to the third.
fn curve_through([before, from, to, after]: [Point; 4]) -> CubicBez {
    let arm = |heading: Vec2| heading * ((to - from).length() / 3.0 / heading.length().max(1e-9));
    CubicBez::new(from, from + arm(to - before), to - arm(after - from), to)
}

/// Into how many straight sides the curve is cut. Each halving leaves a quarter of the bulge.
fn side_count(curve: CubicBez, chord: f64) -> u32 {
    let aside = |point: Point| (curve.p3 - curve.p0).cross(point - curve.p0).abs();
    let bulge = aside(curve.p1).max(aside(curve.p2)) / chord.max(1e-9);
    ((bulge / FLATNESS).sqrt().ceil() as u32).next_power_of_two()
}

/// The place that is a `share` of the way along the curve, when that is cut into `sides`.
fn on_sides(curve: CubicBez, sides: u32, share: f64) -> Point {
    let place = share * f64::from(sides);
    let [from, to] = [place.floor(), place.ceil()].map(|at| curve.eval(at / f64::from(sides)));
    from.lerp(to, place.fract())
}

/// A short, straight part of a stroke.
struct Piece<'a> {
    ends: [Point; 2],
    pressures: [f32; 2],
    /// How far from it there is paint, in pixels.
    reach: f32,
    /// The models' pixels in one of the stroke's.
    scale: f32,
    slower: &'a CrossSection,
    faster: &'a CrossSection,
    /// The share that `faster` has in it.
    haste: f32,
}

impl Piece<'_> {
    fn bounds(&self) -> Rect {
        Rect::from_points(self.ends[0], self.ends[1]).inflate(self.reach.into(), self.reach.into())
    }

    /// At `distance` pixels beside the place that is a `share` of the way along it.
    fn alpha(&self, distance: f32, share: f32) -> f32 {
        let [first, second] = self.pressures;
        let (distance, pressure) = (distance * self.scale, first + (second - first) * share);
        let slower = self.slower.alpha(distance, pressure);
        if self.haste > 0.0 {
            slower + self.haste * (self.faster.alpha(distance, pressure) - slower)
        } else {
            slower
        }
    }
}

/// One tile while it is painted.
struct Sheet {
    area: Rect,
    /// Red, green and blue of 255, premultiplied, and alpha of 1.
    paint: Vec<[f32; 4]>,
    /// The alpha of the current stroke, and the places where it has any.
    wet: Vec<f32>,
    wet_places: Vec<usize>,
}

impl Sheet {
    fn blank() -> Self {
        let (side, count) = (TILE_SIDE as f64, TILE_SIDE * TILE_SIDE);
        let area = Rect::new(0.0, 0.0, side, side);
        Self { area, paint: vec![[0.0; 4]; count], wet: vec![0.0; count], wet_places: Vec::new() }
    }

    /// Where pieces of one stroke overlap, the thicker paint stands, so no joint shows.
    fn cover(&mut self, piece: &Piece) {
        let corner = self.area.origin().to_vec2();
        let Rect { x0, y0, x1, y1 } = piece.bounds() - corner;
        let [left, top, right, bottom] =
            [x0, y0, x1, y1].map(|edge| ((edge + 0.5) as usize).min(TILE_SIDE));
        let (start, course) = (piece.ends[0] - corner, piece.ends[1] - piece.ends[0]);
        let [start_x, start_y, run, rise] =
            [start.x - 0.5, start.y - 0.5, course.x, course.y].map(|value| value as f32);
        let per_square = 1.0 / (run * run + rise * rise).max(f32::EPSILON);
        for y in top..bottom {
            for x in left..right {
                let (across, down) = (x as f32 - start_x, y as f32 - start_y);
                let share = ((across * run + down * rise) * per_square).clamp(0.0, 1.0);
                let square = (across - share * run).powi(2) + (down - share * rise).powi(2);
                if square >= piece.reach * piece.reach {
                    continue;
                }
                let (place, alpha) = (y * TILE_SIDE + x, piece.alpha(square.sqrt(), share));
                let wet = &mut self.wet[place];
                if *wet == 0.0 && alpha > 0.0 {
                    self.wet_places.push(place);
                }
                *wet = wet.max(alpha);
            }
        }
    }

    /// Lays the current stroke over the earlier ones.
    fn dry(&mut self, color: Color) {
        let ink = [color.red, color.green, color.blue, 1].map(f32::from);
        for place in self.wet_places.drain(..) {
            let alpha = std::mem::take(&mut self.wet[place]);
            for (own, ink) in self.paint[place].iter_mut().zip(ink) {
                *own += alpha * (ink - *own);
            }
        }
    }

    /// The `pixels` are clear, and their alpha is not premultiplied. This sheet is then blank.
    fn move_into(&mut self, pixels: &mut [u8]) {
        for (pixel, paint) in pixels.chunks_exact_mut(4).zip(&mut self.paint) {
            let [red, green, blue, alpha] = std::mem::take(paint);
            if 255.0 * alpha >= 0.5 {
                let channels = [red / alpha, green / alpha, blue / alpha, 255.0 * alpha];
                pixel.copy_from_slice(&channels.map(|channel| (channel + 0.5) as u8));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f32::consts::TAU;

    use super::*;

    const RED: Color = Color::new(200, 10, 30);
    const BLUE: Color = Color::new(0, 40, 250);

    fn stroke(size: f32, samples: impl IntoIterator<Item = [f32; 4]>) -> Stroke {
        let sample = |[x, y, pressure, time]: [f32; 4]| Sample { x, y, pressure, time };
        Stroke { size, color: RED, ..Stroke::new(samples.into_iter().map(sample).collect()) }
    }

    /// Of a pen whose radius follows the pressure, with an edge that is one pixel wide.
    fn pen_alpha(width: f32, distance: f32) -> f32 {
        (width / 2.0 + 0.5 - distance).clamp(0.0, 1.0)
    }

    /// A model for each size, speed, and width that the pen gives at those with full pressure.
    fn models(kinds: &[[f32; 3]]) -> (Vec<Stroke>, Picture) {
        let pressure = |x: f32| ((x - 60.0) / 480.0).clamp(0.0, 1.0);
        let middle = |number: usize, x: f32| 20.0 * (number + 1) as f32 + x / 8.0;
        let models = kinds.iter().enumerate().map(|(number, &[size, speed, _])| {
            let places = (1..30_u8).map(|step| 20.0 * f32::from(step));
            stroke(size, places.map(|x| [x, middle(number, x), pressure(x), x / speed]))
        });
        let painted = image::RgbaImage::from_fn(600, 200, |x, y| {
            let (x, y) = (x as f32 + 0.5, y as f32 + 0.5);
            let alphas = kinds.iter().enumerate().map(|(number, [.., width])| {
                pen_alpha(
                    width * pressure(x),
                    (y - middle(number, x)).abs() * 0.125_f32.atan().cos(),
                )
            });
            [0, 0, 0, (255.0 * alphas.fold(0.0, f32::max)).round() as u8].into()
        });
        (models.collect(), Picture(painted))
    }

    struct Bent(Vec<u8>);

    impl Bent {
        fn new(kinds: &[[f32; 3]], strokes: &[Stroke]) -> Self {
            let (models, painted) = models(kinds);
            Self(bend(&models, &painted, strokes).unwrap())
        }

        fn pixel(&self, x: i32, y: i32) -> [u8; 4] {
            let inside = [x, y].map(|place| place.rem_euclid(TILE_SIDE as i32));
            let corner = [x - inside[0], y - inside[1]].map(i32::to_ne_bytes);
            let at = 8 + 4 * (inside[1] as usize * TILE_SIDE + inside[0] as usize);
            let tile = self.0.chunks(TILE_BYTES).find(|it| it.starts_with(corner.as_flattened()));
            tile.map_or([0; 4], |tile| tile[at..at + 4].try_into().unwrap())
        }

        fn alpha(&self, x: i32, y: i32) -> f32 {
            f32::from(self.pixel(x, y)[3]) / 255.0
        }

        /// Of a level stroke near the top.
        fn width_at(&self, x: i32) -> f32 {
            (0..40).map(|y| self.alpha(x, y)).sum()
        }
    }

    #[test]
    fn a_ring_of_few_samples_is_round_and_has_no_seam_between_tiles() {
        let turns = (0..=26_u8).map(|step| TAU * f32::from(step) / 24.0);
        let ring =
            stroke(8.0, turns.map(|turn| [60.0 * turn.cos(), 60.0 * turn.sin(), 0.75, turn]));
        let bent = Bent::new(&[[8.0, 1.0, 8.0]], &[ring]);
        // It is straight where it begins and ends.
        let places = (-70..70).flat_map(|x| (-70..70).map(move |y| (x, y)));
        for (x, y) in places.filter(|&(x, y)| x < 40 || y < -2) {
            let distance = ((x as f32 + 0.5).hypot(y as f32 + 0.5) - 60.0).abs();
            assert!((bent.alpha(x, y) - pen_alpha(6.0, distance)).abs() < 0.2, "at {x}, {y}");
        }
    }

    #[test]
    fn the_width_follows_the_pressure_and_the_size() {
        let taper = stroke(9.0, [[0.5, 20.3, 0.0, 0.0], [200.5, 20.3, 1.0, 200.0]]);
        let bent = Bent::new(&[[3.0, 1.0, 1.0], [10.0, 1.0, 10.0]], &[taper]);
        for (x, width) in [(50, 2.25), (100, 4.5), (180, 8.1)] {
            assert!((bent.width_at(x) - width).abs() < 0.15, "{} at {x}", bent.width_at(x));
        }
    }

    #[test]
    fn the_width_follows_the_speed_and_holds_beyond_the_models() {
        let times = [(0.0, 0.0), (100.0, 400.0), (200.0, 450.0), (300.0, 450.0)];
        let line = stroke(8.0, times.map(|(x, time)| [x, 20.0, 1.0, time]));
        let bent = Bent::new(&[[8.0, 3.0, 4.0], [8.0, 1.0, 8.0]], &[line]);
        for (x, width) in [(50, 8.0), (150, 6.0), (250, 4.0)] {
            assert!((bent.width_at(x) - width).abs() < 0.2, "{} at {x}", bent.width_at(x));
        }
    }

    #[test]
    fn paint_that_lies_off_the_models_path_lies_as_far_off_each_stroke() {
        let (models, painted) = models(&[[4.0, 1.0, 4.0]]);
        let models = [models[0].transformed(kurbo::Affine::translate((0.3, 0.3)))];
        let upright = stroke(4.0, [[20.0, 90.0, 1.0, 0.0], [20.0, 0.0, 1.0, 90.0]]);
        let bent = Bent(bend(&models, &painted, &[upright]).unwrap());
        let drift = (0..40).map(|x| (x as f32 - 19.5) * bent.alpha(x, 50)).sum::<f32>() / 4.0;
        assert!((drift + 0.3).abs() < 0.05, "{drift}");
    }

    #[test]
    fn a_later_stroke_lies_over_an_earlier_and_a_dot_shows() {
        let line = stroke(8.0, [[0.0, 20.0, 1.0, 0.0], [90.0, 20.0, 1.0, 90.0]]);
        let dot = Stroke { color: BLUE, ..stroke(8.0, [[50.0, 20.0, 1.0, 0.0]]) };
        let bent = Bent::new(&[[8.0, 1.0, 8.0]], &[line, dot]);
        assert_eq!([30, 50].map(|x| bent.pixel(x, 20)), [[200, 10, 30, 255], [0, 40, 250, 255]]);
    }

    #[test]
    fn a_long_slanting_stroke_makes_only_the_tiles_along_it() {
        let line = stroke(4.0, [[0.0, 100.0, 1.0, 0.0], [5000.0, 5100.0, 1.0, 900.0]]);
        assert_eq!(Bent::new(&[[4.0, 1.0, 4.0]], &[line]).0.len(), 40 * TILE_BYTES);
    }

    #[test]
    fn a_model_that_cannot_be_measured_and_too_much_work_are_refused() {
        let (models, painted) = models(&[[4.0, 1.0, 4.0]]);
        let line = |size, end| stroke(size, [[0.0, 9.0, 1.0, 0.0], [end, 9.0, 1.0, 9.0]]);
        for wrong in [vec![], vec![line(4.0, 900.0)], vec![stroke(4.0, [[50.0, 50.0, 1.0, 0.0]])]] {
            assert!(matches!(bend(&wrong, &painted, &models), Err(Error::Invalid(_))));
        }
        for vast in [line(300.0, 50.0), line(4.0, 1e6)] {
            assert!(matches!(bend(&models, &painted, &[vast]), Err(Error::TooLarge(_))));
        }
    }
}
