//! Works out what was drawn and erased over some ink, so that other ink can go beneath that.
//!
//! Later work lets a share of each pixel show through. If that share is `t`, the layer with other ink
//! is `now + t * (new - old)`. Often a pixel shows its own share, but not always. Black on black leaves
//! no trace, so a later stroke is followed across the old ink from its two sides. Nor does an eraser on
//! clear paper, so that is taken from the nearest old ink.

use std::collections::{BTreeSet, HashMap};
use std::f64::consts::PI;

use kurbo::{Line, Point, Rect, Vec2};
use rayon::prelude::*;

use super::Change;
use super::sheet::{ALPHA, LEVELS, Paint, Place, Sheet, TILE};
use crate::stroke::{Origin, Stroke, polyline};

/// How far beyond a tile later work is followed, in pixels.
const REACH: usize = 32;
const SIDE: usize = TILE + 2 * REACH;
/// A footprint's levels are off by this much at most.
const ROUNDING: f32 = 0.5 / LEVELS as f32;
/// Ink that changed a pixel by this much hides what is drawn on it.
const STRONG: f32 = 0.25;
/// Paint that covers this share of a pixel is solid.
const SOLID: f32 = 0.9;
/// A stroke that is not recorded is sought in so many directions. It is at most this many times as long
/// on the old ink as that is wide, and goes on for so many pixels beyond it.
const DIRECTIONS: u32 = 16;
const SLANT: f64 = 3.5;
const BEYOND: f64 = 3.0;
/// On opaque paper, grey paint looks like thin black. Where it covers old ink, it is this much thicker.
const THICKER: f32 = 2.0;
/// Reprise is not sure if more than this share of the ink is in tiles that look filtered or moved, or if
/// more than this share of it has changed at all.
const MOST_ODD: f64 = 0.15;
const MOST_CHANGED: f64 = 0.9;

/// The recorded strokes, in straight pieces, by the tiles that they come near.
#[derive(Default)]
pub(crate) struct Paths(HashMap<Place, Vec<Piece>>);

#[derive(Clone, Copy)]
struct Piece {
    line: Line,
    radius: f64,
    /// Whether the history has it after the old ink.
    is_later: bool,
}

impl Paths {
    /// All but those of the old `recipe`, on a layer whose origin is at a place of the canvas.
    pub(crate) fn of<'a>(
        strokes: impl Iterator<Item = &'a Stroke>,
        recipe: u32,
        origin: Point,
        layer: &Sheet,
    ) -> Self {
        let (mut paths, mut is_later) = (Self::default(), false);
        for stroke in strokes {
            if matches!(stroke.origin, Origin::Suggested { recipe: own, .. } if own == recipe) {
                is_later = true;
                continue;
            }
            let points: Vec<_> = stroke.points().map(|it| it - origin.to_vec2()).collect();
            let corners = polyline::simplified(&points, 0.5).into_iter().map(|it| points[it]);
            // With its soft edge.
            let radius = f64::from(stroke.size) / 2.0 + 1.5;
            for line in polyline::segments(corners).filter(|it| it.length() > 0.0) {
                let reach = radius + REACH as f64;
                let near = Rect::from_points(line.p0, line.p1).inflate(reach, reach);
                let [left, top, right, bottom] = [near.x0, near.y0, near.x1, near.y1]
                    .map(|it| (it / TILE as f64).floor() as i32);
                let places = layer.tiles.range([left, top]..=[right, bottom]).map(|it| *it.0);
                for place in places.filter(|place| (top..=bottom).contains(&place[1])) {
                    paths.0.entry(place).or_default().push(Piece { line, radius, is_later });
                }
            }
        }
        paths
    }

    fn near(&self, place: Place) -> impl Iterator<Item = Piece> {
        self.0.get(&place).into_iter().flatten().copied()
    }
}

/// How many pixels of old ink there are, how many have changed, and how many are in odd tiles.
#[derive(Clone, Copy, Default)]
pub(super) struct Signs([usize; 3]);

impl Signs {
    pub(super) fn are_of_drawing(self) -> bool {
        let [all, changed, odd] = self.0.map(|count| count as f64);
        odd <= MOST_ODD * all && changed <= MOST_CHANGED * all
    }
}

/// A `picture` of the layer with the `old` ink, as it would be had the layer looked like `new` instead.
/// No footprint tells what the `unknown` tiles were like then.
pub(super) fn replaced(
    old: &Change,
    new: &Sheet,
    picture: &Sheet,
    paths: &Paths,
    unknown: &BTreeSet<Place>,
) -> (Sheet, Signs) {
    let format = picture.format;
    let is_changed =
        |place: &Place| picture.tiles.get(place).is_some_and(|it| *it != old.after.tiles[place]);
    let tile = |(&place, now): (&Place, &Vec<u8>)| {
        let is_unknown = unknown.contains(&place);
        let has_later = around(place).any(|it| is_changed(&it))
            || (is_unknown && paths.near(place).any(|it| it.is_later));
        let window = has_later.then(|| Window::new(place, is_unknown, old, picture, paths));
        let mut tile = now.clone();
        let states = old.before.pixels(place).zip(old.after.pixels(place)).zip(new.pixels(place));
        let (mut signs, pixels) = (Signs::default(), tile.chunks_exact_mut(format.size()));
        for (number, (pixel, ((before, after), new))) in pixels.zip(states).enumerate() {
            if format.are_same(after, new) {
                continue;
            }
            let [of_old, of_new] = window.as_ref().map_or([1.0; 2], |it| it.shares(number));
            if of_old.min(of_new) >= 1.0 && format.levels(pixel) == format.levels(after) {
                pixel.copy_from_slice(new);
            } else if of_old.max(of_new) > 0.0 {
                let [now, before, after, new] =
                    [&*pixel, before, after, new].map(|it| format.paint(it));
                let own = |i: usize| {
                    now[i] + of_old * (before[i] - after[i]) + of_new * (new[i] - before[i])
                };
                format.set_paint(pixel, std::array::from_fn(own));
            }
        }
        let strong = old.before.pixels(place).zip(old.after.pixels(place));
        let strong = strong
            .filter(|(a, b)| a != b && size(minus(format.paint(a), format.paint(b))) >= STRONG);
        signs.0[0] = strong.count();
        [signs.0[1], signs.0[2]] = window.map_or([0; 2], |it| it.changed_and_odd());
        ((place, tile), signs)
    };
    let (tiles, signs): (_, Vec<_>) = picture.tiles.par_iter().map(tile).unzip();
    let sum = |kind: usize| signs.iter().map(|own| own.0[kind]).sum();
    (Sheet { format, tiles }, Signs(std::array::from_fn(sum)))
}

fn around([column, row]: Place) -> impl Iterator<Item = Place> {
    (0..9).map(move |number| [column + number % 3 - 1, row + number / 3 - 1])
}

/// What one pixel shows by itself.
#[derive(Clone, Copy)]
struct Seen {
    /// The old ink: what it made of the pixel, and what it added to that.
    after: Paint,
    ink: Paint,
    /// What has been added since.
    added: Paint,
    /// The share that an eraser has left, and the least share that paint has covered.
    left: f32,
    covered: f32,
    /// Whether a recorded stroke passes.
    is_on_path: bool,
}

impl Seen {
    fn new(before: Paint, after: Paint, now: Paint) -> Self {
        let is_erased = now[ALPHA] < after[ALPHA] - ROUNDING;
        let left = if is_erased { now[ALPHA] / after[ALPHA] } else { 1.0 };
        // No paint takes a channel below 0 or above 1.
        let covered = now.iter().zip(after.map(|it| it * left)).map(|(&now, old)| {
            let room = if now > old { 1.0 - old } else { old } - ROUNDING;
            if room > 0.0 { ((now - old).abs() - ROUNDING) / room } else { 0.0 }
        });
        let covered = covered.fold(0.0, f32::max).min(1.0);
        Self {
            after,
            ink: minus(after, before),
            added: minus(now, after),
            left,
            covered,
            is_on_path: false,
        }
    }

    fn now(&self) -> Paint {
        std::array::from_fn(|i| self.after[i] + self.added[i])
    }

    fn is_strong(&self) -> bool {
        size(self.ink) >= STRONG
    }

    /// The most that shows through.
    fn share(&self) -> f32 {
        self.left * (1.0 - self.covered)
    }

    /// What later work would have added with no old ink here.
    fn gain(&self) -> Paint {
        std::array::from_fn(|i| self.added[i] + (1.0 - self.share()) * self.ink[i])
    }

    /// The share that shows through, if later work would have added this with no old ink here.
    fn share_with(&self, gain: Paint) -> f32 {
        let missing =
            (0..gain.len()).map(|i| (self.added[i] + self.ink[i] - gain[i]) * self.ink[i]);
        let share = missing.sum::<f32>() / self.ink.iter().map(|it| it * it).sum::<f32>();
        // Within the rounding of the levels, it is all or nothing.
        ((share - ROUNDING) / (1.0 - 2.0 * ROUNDING)).clamp(0.0, self.share())
    }

    fn is_drawn_on_unrecorded(&self) -> bool {
        !self.is_on_path && self.covered > 0.0
    }
}

/// A tile, and what is within reach of it.
struct Window {
    /// `None` where the host gave no tile.
    seen: Vec<Option<Seen>>,
    /// For each pixel, the share of the old ink that shows through the recorded strokes.
    through_paths: Vec<f32>,
    /// For each pixel, what an eraser has left of the nearest strong ink. Empty if none is erased.
    left: Vec<f32>,
    has_unrecorded: bool,
    has_covered_ink: bool,
}

impl Window {
    fn new(place: Place, is_unknown: bool, old: &Change, picture: &Sheet, paths: &Paths) -> Self {
        let (format, mut seen) = (picture.format, vec![None; SIDE * SIDE]);
        let corner =
            |place: Place| Point::new(place[0].into(), place[1].into()).to_vec2() * TILE as f64;
        let origin = corner(place) - Vec2::splat(REACH as f64);
        for other in around(place).filter(|it| picture.tiles.contains_key(it)) {
            let states = old.before.pixels(other).zip(old.after.pixels(other));
            for (number, ((before, after), now)) in states.zip(picture.pixels(other)).enumerate() {
                let at = Point::new((number % TILE) as f64, (number / TILE) as f64);
                if let Some(index) = index_of(at + corner(other) - origin) {
                    let is_same = now == after || format.levels(now) == format.levels(after);
                    let [before, after, now] = [before, after, if is_same { after } else { now }]
                        .map(|it| format.paint(it));
                    seen[index] = Some(Seen::new(before, after, now));
                }
            }
        }
        let strong = || seen.iter().flatten().filter(|it| it.is_strong());
        let (is_erased, has_covered_ink) =
            (strong().any(|it| it.left < 1.0), strong().any(|it| it.covered > 0.0));
        let left = if is_erased { left_of_nearest(&seen) } else { Vec::new() };
        let through_paths = vec![1.0; SIDE * SIDE];
        let mut window = Self { seen, through_paths, left, has_unrecorded: false, has_covered_ink };
        for Piece { line, radius, is_later } in paths.near(place) {
            window.follow(line - origin, radius, is_unknown && is_later);
        }
        window.has_unrecorded = window.seen.iter().flatten().any(Seen::is_drawn_on_unrecorded);
        window
    }

    /// Carries a piece of a recorded stroke over the old ink. It may have to stand for all the paint on its way.
    fn follow(&mut self, piece: Line, radius: f64, owns_paint: bool) {
        let Rect { x0, y0, x1, y1 } = Rect::from_points(piece.p0, piece.p1).inflate(radius, radius);
        let range = |from: f64, to: f64| from as usize..(to.ceil() as usize).min(SIDE);
        let way = polyline::unit(piece.p1 - piece.p0);
        for index in range(y0, y1).flat_map(|y| range(x0, x1).map(move |x| y * SIDE + x)) {
            let is_near = polyline::distance_squared(piece, middle(index)) <= radius * radius;
            let Some(own) = self.seen[index].as_mut().filter(|_| is_near) else { continue };
            own.is_on_path = true;
            let (own, along) = (*own, (middle(index) - piece.p0).dot(way));
            let is_within = |far: f64| (0.0..=piece.length()).contains(&(along + far));
            if owns_paint || self.is_in_solid_stroke(index, way, is_within) {
                let share = if owns_paint { 1.0 - own.now()[ALPHA] } else { 0.0 };
                self.through_paths[index] = self.through_paths[index].min(share);
                continue;
            }
            let (near, far) = match own.is_strong().then(|| self.ends(index, way)) {
                // Where the stroke stops within the ink, the far side tells nothing of it.
                Some([Some(one), Some(other)]) => match [is_within(one.0), is_within(-other.0)] {
                    [true, false] => (one, one),
                    [false, true] => (other, other),
                    _ => (one, other),
                },
                Some([Some(only), None] | [None, Some(only)]) => (only, only),
                _ => continue,
            };
            let (weight, gains) =
                ((far.0 / (near.0 + far.0)) as f32, [near.1.gain(), far.1.gain()]);
            let gain = std::array::from_fn(|i| weight * gains[0][i] + (1.0 - weight) * gains[1][i]);
            self.through_paths[index] = self.through_paths[index].min(own.share_with(gain));
        }
    }

    /// Whether a stroke that passes some `way` has covered a pixel which had its colour already. That colour
    /// then goes on to where the stroke shows, and breaks off nowhere within the stroke.
    fn is_in_solid_stroke(&self, index: usize, way: Vec2, is_within: impl Fn(f64) -> bool) -> bool {
        let own = self.seen[index].filter(|it| it.covered < SOLID && it.now()[ALPHA] > SOLID);
        let Some(own) = own else { return false };
        let is_alike = |other: &Seen| size(minus(other.now(), own.now())) < 1.0 - SOLID;
        // Paint that leaves one colour as it is, and makes another into that, is solid too.
        let shows = |other: &Seen| {
            other.covered >= SOLID || (own.covered == 0.0 && size(other.added) >= STRONG)
        };
        let sides = [1.0, -1.0].map(|sign| {
            let mut passed = self.passed(index, way * sign);
            let (far, end) = passed.find(|(_, it)| !is_alike(it) || shows(it))?;
            Some((is_alike(&end), is_within(sign * far)))
        });
        match sides {
            [Some((true, _)), Some((true, _))] => true,
            _ => sides.contains(&Some((true, true))) && !sides.contains(&Some((false, true))),
        }
    }

    /// Each way from a pixel of strong ink, the first pixel on which a stroke would show, and how far it is.
    fn ends(&self, index: usize, way: Vec2) -> [Option<(f64, Seen)>; 2] {
        let own = self.seen[index].map(|it| it.after).unwrap_or_default();
        [way, -way].map(|way| {
            let mut passed = self.passed(index, way);
            passed.find(|(_, it)| !it.is_strong() && size(minus(it.after, own)) >= STRONG)
        })
    }

    /// The pixels within reach one way from a pixel, each with how far it is.
    fn passed(&self, index: usize, way: Vec2) -> impl Iterator<Item = (f64, Seen)> {
        let steps = (1..=REACH as u32).map(f64::from);
        steps.map_while(move |far| Some((far, self.at(middle(index) + way * far)?)))
    }

    fn at(&self, point: Point) -> Option<Seen> {
        self.seen[index_of(point)?]
    }

    /// The share of a pixel of strong ink that shows through any stroke which is not recorded.
    fn through_unrecorded(&self, index: usize, own: &Seen) -> f32 {
        let chord = |number: u32| {
            let way = Vec2::from_angle(PI * f64::from(number) / f64::from(DIRECTIONS));
            let [ahead, behind] = self.ends(index, way);
            Some((way, ahead?, behind?))
        };
        let chords: Vec<_> = (0..DIRECTIONS).filter_map(chord).collect();
        let width = chords.iter().map(|it| it.1.0 + it.2.0).fold(f64::INFINITY, f64::min);
        let shares = chords.iter().filter(|it| it.1.0 + it.2.0 <= SLANT * width).map(
            |&(way, ahead, behind)| {
                let beyond = [ahead.0 + BEYOND, -behind.0 - BEYOND]
                    .map(|far| self.at(middle(index) + way * far));
                let goes_on = beyond.iter().flatten().all(|it| it.is_strong() || it.covered > 0.0);
                let share = |end: Seen| own.share_with(end.gain());
                let is_stroke =
                    goes_on && [ahead.1, behind.1].iter().all(Seen::is_drawn_on_unrecorded);
                if is_stroke { share(ahead.1).max(share(behind.1)) } else { 1.0 }
            },
        );
        shares.fold(1.0, f32::min)
    }

    /// For a numbered pixel of the tile, the shares of the old ink and of new ink that show through.
    fn shares(&self, number: usize) -> [f32; 2] {
        let index = (number / TILE + REACH) * SIDE + number % TILE + REACH;
        let Some(own) = &self.seen[index] else { return [1.0; 2] };
        if own.is_strong() {
            let others = self.has_unrecorded.then(|| self.through_unrecorded(index, own));
            return [own.share().min(self.through_paths[index]).min(others.unwrap_or(1.0)); 2];
        }
        let thickness = 1.0 + THICKER * own.after[ALPHA] * f32::from(self.has_covered_ink);
        let nearest = self.left.get(index).filter(|_| own.after[ALPHA] < STRONG);
        let left = own.left.min(nearest.copied().unwrap_or(1.0));
        [own.share(), left * (1.0 - thickness * own.covered).max(0.0)]
            .map(|share| share.min(self.through_paths[index]))
    }

    /// How many pixels of the tile's strong ink have changed, and how many are odd.
    ///
    /// A hand that erases adds no paint, and one that paints over ink paints beside it too. But ink that
    /// is moved or blurred is gone here and turns up there, and a filter changes the ink alone.
    fn changed_and_odd(&self) -> [usize; 2] {
        let rows = self.seen.chunks(SIDE).skip(REACH).take(TILE);
        let (ink, bare): (Vec<&Seen>, Vec<_>) = rows
            .flat_map(|row| row[REACH..REACH + TILE].iter().flatten())
            .partition(|it| it.is_strong());
        let count =
            |all: &[&Seen], test: fn(&Seen) -> bool| all.iter().filter(|it| test(it)).count();
        let (erased, covered) =
            (count(&ink, |it| it.left < 1.0), count(&ink, Seen::is_drawn_on_unrecorded));
        let [strayed, beside] =
            [count(&bare, Seen::is_drawn_on_unrecorded), count(&bare, |it| it.covered > 0.0)];
        let is_moved = 4 * (erased + covered).min(strayed) > ink.len() && 4 * erased > covered;
        let is_filtered = 2 * covered > ink.len() && 2 * beside * ink.len() < covered * bare.len();
        [count(&ink, |it| it.share() < 1.0), if is_moved || is_filtered { ink.len() } else { 0 }]
    }
}

/// For each pixel, what an eraser has left of the nearest strong ink within reach.
fn left_of_nearest(seen: &[Option<Seen>]) -> Vec<f32> {
    let mut nearest: Vec<_> =
        (0..).zip(seen).map(|(index, it)| it.filter(Seen::is_strong).map(|_| index)).collect();
    let far = |from: usize, to: usize| middle(from).distance_squared(middle(to));
    // Each pixel takes the best of its neighbours: once downwards, and once upwards.
    let all = 0..SIDE * SIDE;
    for (index, back) in all.clone().map(|it| (it, -1.0)).chain(all.rev().map(|it| (it, 1.0))) {
        let steps =
            [(1.0, 0.0), (-1.0, 1.0), (0.0, 1.0), (1.0, 1.0)].map(|it| Vec2::from(it) * back);
        let offers = steps.into_iter().filter_map(|step| nearest[index_of(middle(index) + step)?]);
        nearest[index] =
            offers.chain(nearest[index]).min_by(|&a, &b| far(index, a).total_cmp(&far(index, b)));
    }
    let left = |(index, ink): (usize, Option<usize>)| {
        ink.filter(|&it| far(index, it) <= (REACH * REACH) as f64)
            .and_then(|it| seen[it])
            .map_or(1.0, |it| it.left)
    };
    nearest.into_iter().enumerate().map(left).collect()
}

fn index_of(Point { x, y }: Point) -> Option<usize> {
    let range = 0.0..SIDE as f64;
    (range.contains(&x) && range.contains(&y)).then(|| y as usize * SIDE + x as usize)
}

fn middle(index: usize) -> Point {
    Point::new((index % SIDE) as f64 + 0.5, (index / SIDE) as f64 + 0.5)
}

fn minus(one: Paint, other: Paint) -> Paint {
    std::array::from_fn(|i| one[i] - other[i])
}

/// That of its largest channel.
fn size(paint: Paint) -> f32 {
    paint.into_iter().map(f32::abs).fold(0.0, f32::max)
}
