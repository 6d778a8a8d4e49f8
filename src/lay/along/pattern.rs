//! The artist's motifs as a straight border: each about the origin, with x along the line and y to its right.

use kurbo::{Affine, Point, Rect, Vec2};

use crate::field::{Corners, Profile};
use crate::lay::{Ghost, Setting};
use crate::noise;
use crate::scene::Track;
use crate::stroke::fit::{centroid, deviation, mean, median};
use crate::stroke::{Shape, Stroke, polyline};
use crate::texture::{MOST_MOTIFS, Motif, Overlap, Texture};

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
/// A motif slips along the line by up to this share of a step.
const WIDEST_SLIP: f64 = 0.25;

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

pub(super) struct Pattern {
    /// Its motifs lie where they belong, with the band's middle for the x axis.
    pub(super) texture: Texture,
    pub(super) fit: Fit,
    pub(super) profile: Profile,
    /// Whether a stroke goes on from each motif to the next.
    is_continuous: bool,
    /// The length of a motif, and the deviation of the steps as a share of them.
    length: f64,
    unevenness: f64,
    /// The origin of each motif that the artist has drawn, on the canvas.
    drawn: Vec<Point>,
}

impl Pattern {
    /// The motifs may have been drawn beside one of some `homes`. Then they keep their distance from the line.
    pub(super) fn of(texture: &Texture, homes: &[Track], keeps_angle: bool) -> Self {
        let shapes = &texture.trail[texture.trail.len().saturating_sub(MOST_MOTIFS)..];
        let home = homes
            .iter()
            .find(|home| is_beside(texture, home) && is_row(shapes, home, texture.size));
        let own = axis(texture, shapes);
        let line = home.or(Some(&own).filter(|own| is_row(shapes, own, texture.size)));
        let frame = |shape: &Shape| match line {
            Some(line) => line.frame(line.locate(shape.centre())),
            None => Affine::translate(shape.centre().to_vec2()),
        };
        let level = |motif: &Motif| {
            let map = frame(&motif.shape).inverse();
            motif.strokes.iter().map(|stroke| stroke.transformed(map)).collect()
        };
        let mut motifs: Vec<Vec<Stroke>> = texture.motifs.iter().map(level).collect();
        let length = mean(motifs.iter().map(|own| bounds(own).width()));
        let height = mean(motifs.iter().map(|own| bounds(own).height()));
        let brush = f64::from(motifs[0][0].size);
        let (repeat, unevenness) = match line.and_then(|line| steps(shapes, line)) {
            Some(steps) => steps,
            None if shapes.len() == 1 => {
                (length * if goes_on(&motifs[0], length).is_some() { 1.0 } else { LONE }, 0.0)
            }
            None => (
                1.0 / (texture.cell().with_translation(Vec2::ZERO).inverse()
                    * Point::new(1.0, 0.0))
                .to_vec2()
                .length(),
                0.0,
            ),
        };
        let apart = texture.bodies.filter(|it| it.overlap == Overlap::Apart && line.is_none());
        let repeat =
            repeat.max(brush / 2.0).max(apart.map_or(0.0, |it| JOINING.recip() * length + it.gap));

        let most = |holds: &dyn Fn(&[Stroke]) -> bool| {
            2 * motifs.iter().filter(|it| holds(it)).count() > motifs.len()
        };
        let is_rooted = |own: &[Stroke]| {
            let Rect { y0, y1, .. } = bounds(own);
            y0.abs().min(y1.abs()) < ROOTED[0] * height + ROOTED[1] * brush && height > 4.0 * brush
        };
        let is_continuous = texture.is_unbroken || most(&|own| goes_on(own, repeat).is_some());
        let fit = match line {
            Some(_) if is_continuous => Fit::Joined,
            _ if keeps_angle
                || (texture.are_symbols
                    && texture.rows.is_none()
                    && home.is_none()
                    && shapes.len() > 1
                    && length < 1.5 * repeat
                    && texture.bodies.is_some()
                    && texture.overlap() != Some(Overlap::Through)) =>
            {
                Fit::Upright
            }
            _ if home.is_some()
                && most(&is_rooted)
                && (texture.has_length() || length < JOINING * repeat) =>
            {
                Fit::Rooted
            }
            Some(_)
                if length
                    > repeat
                        * if texture.overlap() == Some(Overlap::Apart) {
                            JOINING.recip()
                        } else {
                            JOINING
                        } =>
            {
                Fit::Joined
            }
            _ if texture.has_things() || length < height => Fit::Turned,
            _ => Fit::Bent,
        };

        let corners = match fit {
            Fit::Joined if is_continuous && most(&is_angular) => Corners::Square,
            Fit::Joined | Fit::Bent => Corners::Round,
            _ => Corners::Sharp,
        };

        // Each motif's origin goes to its root, to the middle of the stroke that goes on, or to that of its box.
        let origin = |own: &[Stroke]| match (fit, goes_on(own, repeat)) {
            (Fit::Rooted, _) => root(own),
            (Fit::Joined, Some(stroke)) => own[stroke].shape().line().midpoint(),
            (Fit::Joined, None) => bounds(own).center(),
            _ => Point::new(bounds(own).center().x, 0.0),
        };
        let origins: Vec<_> = motifs.iter().map(|own| origin(own)).collect();
        let usual = Point::new(0.0, median(origins.iter().map(|it| it.y)));
        for (own, origin) in motifs.iter_mut().zip(&origins) {
            let stretch = match goes_on(own, repeat) {
                _ if fit != Fit::Joined => 1.0,
                Some(stroke) => repeat / own[stroke].shape().chord().x.abs(),
                None => length / bounds(own).width().max(1e-9),
            };
            let map = Affine::translate(-origin.to_vec2()).then_scale_non_uniform(stretch, 1.0);
            own.iter_mut().for_each(|it| *it = it.transformed(map.then_translate(usual.to_vec2())));
        }
        let middle = if fit == Fit::Rooted {
            0.0
        } else {
            mean(motifs.iter().map(|it| bounds(it).center().y))
        };
        let shift = Vec2::new(
            mean(origins.iter().zip(&texture.motifs).map(|(origin, _)| origin.x)),
            middle,
        );
        let motif = |(own, old): (Vec<Stroke>, &Motif)| {
            let strokes: Vec<_> =
                own.iter().map(|it| it.transformed(Affine::translate((0.0, -middle)))).collect();
            let shape = Shape::whole(strokes.iter().map(Stroke::shape));
            Motif { aside: shape.centre().to_vec2(), ..Motif::new(strokes, &shape, old.number) }
        };
        let mut flat = texture.clone();
        flat.motifs = motifs.into_iter().zip(&texture.motifs).map(motif).collect();
        if fit == Fit::Joined {
            flat.variation = [0.0; 2];
            flat.bodies = None;
        }
        Self {
            texture: flat,
            profile: Profile {
                middle: if home.is_some() { middle } else { 0.0 },
                half_breadth: height / 2.0,
                repeat,
                corners,
                level: usual.y - middle,
            },
            is_continuous: fit == Fit::Joined && is_continuous,
            drawn: shapes.iter().map(|it| frame(it) * shift.to_point()).collect(),
            fit,
            length,
            unevenness,
        }
    }

    /// How far a motif reaches each way along the line.
    pub(super) fn overhang(&self) -> f64 {
        match self.fit {
            Fit::Rooted => self.profile.repeat / 4.0,
            _ if self.is_continuous => self.profile.repeat / 2.0,
            _ => self.length / 2.0,
        }
    }

    /// The first and the last place on a track where the artist has drawn a motif.
    pub(super) fn drawn_on(&self, track: &Track) -> Option<[f64; 2]> {
        let mut last = track.locate(*self.drawn.last()?);
        let reach = self.profile.half_breadth + self.profile.repeat / 2.0;
        let places = self.drawn.iter().rev().filter_map(|&point| {
            last = track.locate_near(point, last);
            (track.point(last).distance(point) < reach).then_some(last)
        });
        places.map(|it| [it; 2]).reduce(|all, own| [all[0].min(own[0]), all[1].max(own[1])])
    }

    /// Any, but those that the artist drew by turns come by turns.
    pub(super) fn motif(&self, id: u64, count: u64) -> &Motif {
        let motifs = &self.texture.motifs;
        let first = (id % motifs.len() as u64) as usize;
        let mut all = (first..motifs.len()).chain(0..first).map(|it| &motifs[it]);
        let is_free = self.fit == Fit::Upright || self.texture.is_unbroken;
        all.find(|it| is_free || it.number as u64 % 2 == count % 2).unwrap_or(&motifs[first])
    }

    /// Along the line, as a share of a step.
    pub(super) fn slip(&self, id: u64, setting: &Setting<'_>) -> f64 {
        let room = if self.fit == Fit::Rooted {
            WIDEST_SLIP
        } else {
            WIDEST_SLIP * (1.0 - self.length / self.profile.repeat).max(0.0)
        };
        self.unevenness.min(room) * (1.0 - setting.tidiness()) * noise::signed(id, 2)
    }

    /// However a copy has varied, and whatever its `turn`, puts its root back on the line, or the ends of the stroke
    /// that goes on at those of its neighbours.
    pub(super) fn fasten(&self, ghost: &mut Ghost, turn: f64) {
        let half = self.profile.repeat / 2.0;
        if self.fit == Fit::Rooted {
            let meant = Point::new(0.0, root(&self.texture.motifs[0].strokes).y);
            let unturned: Vec<_> = ghost
                .strokes
                .iter()
                .map(|it| it.transformed(Affine::rotate_about(-turn, ghost.shape().centre())))
                .collect();
            let own = Affine::rotate_about(turn, ghost.shape().centre()) * root(&unturned);
            ghost
                .strokes
                .iter_mut()
                .for_each(|it| *it = it.transformed(Affine::translate(meant - own)));
        } else if let Some(number) =
            goes_on(&ghost.strokes, 2.0 * half).filter(|_| self.is_continuous)
        {
            let stroke = &mut ghost.strokes[number];
            if self.texture.is_unbroken && stroke.shape().chord().x < 0.0 {
                stroke.reverse();
            }
            let way = stroke.shape().chord().x;
            *stroke = stroke
                .between([-way, way].map(|way| Point::new(half.copysign(way), self.profile.level)));
        }
    }
}

fn bounds(strokes: &[Stroke]) -> Rect {
    polyline::bounds(strokes.iter().flat_map(Stroke::points))
}

/// The end of a stroke that is nearest to the line.
fn root(strokes: &[Stroke]) -> Point {
    let ends = strokes.iter().flat_map(|it| [0.0, 1.0].map(|share| it.sample_at(share).point()));
    let nearest = |points: &mut dyn Iterator<Item = Point>| {
        points.min_by_key(|it| it.y.abs().to_bits()).unwrap_or_default()
    };
    let (end, any) =
        (nearest(&mut { ends }), nearest(&mut strokes.iter().flat_map(Stroke::points)));
    if end.y.abs() < any.y.abs() + ROOTED[0] * bounds(strokes).height() { end } else { any }
}

/// The number of a stroke that ends a `repeat` on from where it began, and is no mere dash.
fn goes_on(strokes: &[Stroke], repeat: f64) -> Option<usize> {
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
        let own = motif.shape.transformed(line.frame(line.locate(motif.shape.centre())).inverse());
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
