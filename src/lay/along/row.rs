//! Reads the artist's motifs as one row: its line, its repeat, and how a motif takes to a line.

use kurbo::{Affine, Point, Rect, Vec2};

use crate::field::Corners;
use crate::scene::Track;
use crate::stroke::fit::{centroid, deviation, mean, median};
use crate::stroke::{Shape, Stroke, polyline};
use crate::texture::{MOST_MOTIFS, Motif, Overlap, Texture, has_body};

/// Motifs are in one row if they stray from it by less than this share of their size, or of their step.
const STRAY: f64 = 0.3;
/// They are beside a line if the paper between is narrower than they are, or than so many brush widths.
const BESIDE: f64 = 8.0;
/// A motif is rooted on a line that comes within this share of its height of one of its edges, and so many
/// brush widths.
const ROOTED: [f64; 2] = [0.2, 1.5];
/// Motifs join if they are this share of a repeat long. A lone one is followed at this many times its length.
const JOINING: f64 = 0.93;
const LONE: f64 = 1.25;
/// A stroke goes on into the next motif if its ends are a repeat apart, to within this share.
const GOING_ON: f64 = 0.22;
/// A pattern is angular if this share of its ink runs within this sine of along or across.
const ANGULAR: [f64; 2] = [0.75, 0.3];
/// How a motif takes to the line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fit {
    /// It bends, and meets its neighbours, as in a rope.
    Joined,
    /// It bends, as a stitch does.
    Bent,
    /// It turns as a whole, as a bead does.
    Turned,
    /// It turns about its root on the line, as feathering does.
    Rooted,
    /// It only moves, as a tree does.
    Upright,
}

pub(super) struct Row<'a> {
    texture: &'a Texture,
    /// What they were drawn beside, or else their own axis. `None` if they cover an area.
    line: Option<Track>,
    /// Whether that is a line on the canvas.
    pub(super) is_beside: bool,
    /// The texture's, each from its own place on that line: x goes along it, and y to its right.
    pub(super) motifs: Vec<Vec<Stroke>>,
    /// The usual ones, in pixels.
    pub(super) length: f64,
    pub(super) height: f64,
    pub(super) repeat: f64,
    /// The deviation of the steps, as a share of them.
    pub(super) unevenness: f64,
}

impl<'a> Row<'a> {
    /// The motifs may have been drawn beside one of some `homes`.
    pub(super) fn of(texture: &'a Texture, homes: &[Track]) -> Self {
        let (shapes, scale) = (latest(texture), texture.enlargement());
        let is_theirs = |line: &Track| is_row(shapes, line, texture.size / scale);
        let home = homes.iter().find(|home| is_beside(texture, home) && is_theirs(home));
        let line = home.cloned().or_else(|| Some(axis(texture, shapes)).filter(is_theirs));
        let level = |motif: &Motif| {
            let drawn = texture.trail[motif.number].centre();
            let back = frame(line.as_ref(), drawn).inverse();
            let map = back
                .with_translation((back * drawn).to_vec2() * scale)
                .pre_translate(-motif.shape.centre().to_vec2());
            motif.strokes.iter().map(|stroke| stroke.transformed(map)).collect()
        };
        let motifs: Vec<Vec<Stroke>> = texture.motifs.iter().map(level).collect();
        let length = mean(motifs.iter().map(|own| bounds(own).width()));
        let height = mean(motifs.iter().map(|own| bounds(own).height()));
        let (repeat, unevenness) = match line.as_ref().and_then(|line| steps(shapes, line)) {
            Some((step, unevenness)) => (step * scale, unevenness),
            None if shapes.len() > 1 => (step_in_patch(texture, length), 0.0),
            None if goes_on(&motifs[0], length).is_some() => (length, 0.0),
            None => (LONE * length, 0.0),
        };
        let repeat = repeat.max(f64::from(motifs[0][0].size) / 2.0);
        Self {
            texture,
            line,
            is_beside: home.is_some(),
            motifs,
            length,
            height,
            repeat,
            unevenness,
        }
    }

    /// On the canvas, a point that lies so from each motif which the artist has drawn.
    pub(super) fn drawn(&self, point: Point) -> Vec<Point> {
        latest(self.texture)
            .iter()
            .map(|it| frame(self.line.as_ref(), it.centre()) * point)
            .collect()
    }

    pub(super) fn is_in_line(&self) -> bool {
        self.line.is_some()
    }

    /// Whether a stroke goes on from each motif to the next.
    pub(super) fn is_continuous(&self) -> bool {
        self.line.is_some()
            && (self.texture.is_unbroken || self.most(|own| goes_on(own, self.repeat).is_some()))
    }

    pub(super) fn fit(&self, keeps_angle: bool) -> Fit {
        let Self { texture, length, height, repeat, .. } = *self;
        let brush = f64::from(self.motifs[0][0].size);
        let is_rooted = |own: &[Stroke]| {
            let Rect { y0, y1, .. } = bounds(own);
            y0.abs().min(y1.abs()) < ROOTED[0] * height + ROOTED[1] * brush && height > 4.0 * brush
        };
        // Beads may be nearly as long as their steps, and yet do not join.
        let joining =
            if texture.overlap() == Some(Overlap::Apart) { JOINING.recip() } else { JOINING };
        let joins = self.line.is_some() && length > joining * repeat;
        let is_outlined = |own: &[Stroke]| own.iter().any(|it| has_body(&[it]));
        let is_scattered = texture.rows.is_none() && texture.trail.len() > 1 && !self.is_beside;
        let stands = texture.are_symbols
            && is_scattered
            && (!joins || (texture.overlap() == Some(Overlap::Hide) && self.most(is_outlined)));
        if self.is_continuous() {
            Fit::Joined
        } else if keeps_angle || stands {
            Fit::Upright
        } else if self.is_beside && self.most(is_rooted) && (texture.has_length() || !joins) {
            Fit::Rooted
        } else if joins {
            Fit::Joined
        } else if texture.has_things() || length < height {
            Fit::Turned
        } else {
            Fit::Bent
        }
    }

    pub(super) fn corners(&self, fit: Fit) -> Corners {
        match fit {
            Fit::Joined if self.is_continuous() && self.most(is_angular) => Corners::Square,
            Fit::Joined | Fit::Bent => Corners::Round,
            _ => Corners::Sharp,
        }
    }

    fn most(&self, holds: impl Fn(&[Stroke]) -> bool) -> bool {
        2 * self.motifs.iter().filter(|it| holds(it)).count() > self.motifs.len()
    }
}

pub(super) fn latest(texture: &Texture) -> &[Shape] {
    &texture.trail[texture.trail.len().saturating_sub(MOST_MOTIFS)..]
}

/// At the place of a line that is nearest to a point. With no line, it is upright at the point.
fn frame(line: Option<&Track>, point: Point) -> Affine {
    line.map_or(Affine::translate(point.to_vec2()), |line| line.frame(line.locate(point)))
}

/// From each motif of some `length` to the next on its right, where they cover an area.
fn step_in_patch(texture: &Texture, length: f64) -> f64 {
    let to_cells = texture.cell().with_translation(Vec2::ZERO).inverse();
    let apart = texture
        .bodies
        .filter(|it| it.overlap == Overlap::Apart)
        .map_or(0.0, |it| length / JOINING + it.gap);
    (to_cells * Point::new(1.0, 0.0)).to_vec2().length().recip().max(apart)
}

pub(super) fn bounds(strokes: &[Stroke]) -> Rect {
    polyline::bounds(strokes.iter().flat_map(Stroke::points))
}

/// The end of a stroke that is nearest to the line.
pub(super) fn root(strokes: &[Stroke]) -> Point {
    let ends = strokes.iter().flat_map(|it| [0.0, 1.0].map(|share| it.sample_at(share).point()));
    let nearest = |points: &mut dyn Iterator<Item = Point>| {
        points.min_by_key(|it| it.y.abs().to_bits()).unwrap_or_default()
    };
    let (end, any) =
        (nearest(&mut { ends }), nearest(&mut strokes.iter().flat_map(Stroke::points)));
    if end.y.abs() < any.y.abs() + ROOTED[0] * bounds(strokes).height() { end } else { any }
}

/// The number of a stroke that ends a `repeat` on from where it began, and is no mere dash.
pub(super) fn goes_on(strokes: &[Stroke], repeat: f64) -> Option<usize> {
    strokes.iter().position(|stroke| {
        let (shape, chord) =
            (stroke.shape(), stroke.sample_at(1.0).point() - stroke.sample_at(0.0).point());
        (chord.x.abs() - repeat).hypot(chord.y) < GOING_ON * repeat
            && chord.length() < 0.97 * shape.length()
    })
}

fn is_angular(strokes: &[Stroke]) -> bool {
    let runs =
        || strokes.iter().flat_map(|it| polyline::segments(it.points())).map(|it| it.p1 - it.p0);
    let is_square = |run: &Vec2| run.x.abs().min(run.y.abs()) < ANGULAR[1] * run.length();
    runs().filter(is_square).map(Vec2::length).sum::<f64>()
        > ANGULAR[0] * runs().map(Vec2::length).sum::<f64>()
}

/// The straight line through the middles of some motifs, rightwards or downwards.
fn axis(texture: &Texture, shapes: &[Shape]) -> Track {
    let middle = centroid(shapes.iter().map(Shape::centre));
    let spokes = shapes.iter().map(|it| kurbo::Line::new(middle, it.centre()));
    let way = match &texture.rows {
        Some(rows) if shapes.len() < 3 => polyline::unit(rows.step()),
        _ => polyline::grain(spokes),
    };
    let reach = shapes.iter().map(|it| it.centre().distance(middle)).fold(0.0, f64::max)
        + texture.size
        + 1.0;
    let half = polyline::facing(way, Vec2::new(1.0, 0.25)) * reach;
    Track::through(&[middle - half, middle + half], false, 1.0)
}

fn is_beside(texture: &Texture, line: &Track) -> bool {
    let is_near = |motif: &&Motif| {
        let drawn = &texture.trail[motif.number];
        let own = drawn.transformed(frame(Some(line), drawn.centre()).inverse());
        let own = polyline::bounds(own.points.into_iter());
        let reach = own.height().max(BESIDE * f64::from(motif.strokes[0].size));
        own.y0.max(-own.y1) < reach && own.center().x.abs() < own.width() + reach / 4.0
    };
    3 * texture.motifs.iter().filter(is_near).count() > 2 * texture.motifs.len()
}

/// Whether some motifs of a `size` lie one after another beside a line, on one side of it or on both by turns.
fn is_row(shapes: &[Shape], line: &Track, size: f64) -> bool {
    let asides: Vec<_> = shapes.iter().map(|it| line.distance(it.centre())).collect();
    let step = steps(shapes, line).map_or(0.0, |it| it.0);
    let are_abreast = |pair: &[Shape]| {
        let [one, other] = [0, 1].map(|it| line.point(line.locate(pair[it].centre())));
        one.distance(other) < STRAY * pair[0].centre().distance(pair[1].centre())
    };
    deviation(asides) < STRAY * size.max(step).min(2.0 * step.max(size / 4.0))
        && 2 * shapes.windows(2).filter(|it| are_abreast(it)).count() < shapes.len()
        && line.span(shapes.iter().map(Shape::centre))
            >= (shapes.len() - 1) as f64
                * mean(shapes.windows(2).map(|it| it[0].centre().distance(it[1].centre())))
                / 3.0
}

/// The mean step along a line from each motif to the next, and its deviation as a share of that.
fn steps(shapes: &[Shape], line: &Track) -> Option<(f64, f64)> {
    let mut places = line.places(shapes.iter().map(Shape::centre));
    places.sort_by(f64::total_cmp);
    let mut steps: Vec<_> = places.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let usual = median(steps.iter().copied());
    steps.retain(|&step| step <= 3.0 * usual);
    let step = mean(steps.iter().copied());
    (step > 0.0).then(|| (step, deviation(steps) / step))
}
