//! The artist's motifs as a straight border: each about the origin, with x along the line and y to its right.

use kurbo::{Affine, Point};

use super::row::{Fit, Row, bounds, goes_on, root};
use crate::field::Profile;
use crate::lay::{Ghost, Setting};
use crate::noise;
use crate::scene::Track;
use crate::stroke::fit::{mean, median};
use crate::stroke::{Shape, Stroke};
use crate::texture::{Motif, Texture};

/// A motif slips along the line by up to this share of a step.
const WIDEST_SLIP: f64 = 0.25;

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
        let pairs = texture.in_pairs().filter(|it| Row::of(it, homes).is_in_line());
        let texture = pairs.as_ref().unwrap_or(texture);
        let row = Row::of(texture, homes);
        let (fit, Row { length, repeat, .. }) = (row.fit(keeps_angle), &row);
        // Each motif's origin is its root, the middle of the stroke that goes on, or that of its box. One that joins
        // is also made as long as the others.
        let hold = |own: &Vec<Stroke>| match (fit, goes_on(own, *repeat)) {
            (Fit::Rooted, _) => (root(own), 1.0),
            (Fit::Joined, Some(stroke)) => {
                let line = own[stroke].shape().line();
                (line.midpoint(), repeat / (line.p1.x - line.p0.x).abs())
            }
            (Fit::Joined, None) => (bounds(own).center(), length / bounds(own).width().max(1e-9)),
            _ => (Point::new(bounds(own).center().x, 0.0), 1.0),
        };
        let holds: Vec<_> = row.motifs.iter().map(hold).collect();
        let level = median(holds.iter().map(|it| it.0.y));
        let middles = row
            .motifs
            .iter()
            .zip(&holds)
            .map(|(own, hold)| bounds(own).center().y - hold.0.y + level);
        let middle = if fit == Fit::Rooted { 0.0 } else { mean(middles) };
        let mut flat = texture.clone();
        for ((motif, own), (origin, stretch)) in flat.motifs.iter_mut().zip(&row.motifs).zip(&holds)
        {
            let map = Affine::translate(-origin.to_vec2())
                .then_scale_non_uniform(*stretch, 1.0)
                .then_translate((0.0, level - middle).into());
            let strokes: Vec<_> = own.iter().map(|it| it.transformed(map)).collect();
            let shape = Shape::whole(strokes.iter().map(Stroke::shape));
            *motif = Motif {
                aside: shape.centre().to_vec2(),
                ..Motif::new(strokes, &shape, motif.number)
            };
        }
        if fit == Fit::Joined {
            (flat.variation, flat.bodies) = ([0.0; 2], None);
        }
        let profile = Profile {
            middle: if row.is_beside { middle } else { 0.0 },
            half_breadth: row.height / 2.0,
            repeat: *repeat,
            corners: row.corners(fit),
            level: level - middle,
        };
        Self {
            texture: flat,
            is_continuous: row.is_continuous(),
            drawn: row.drawn(Point::new(mean(holds.iter().map(|it| it.0.x)), middle)),
            length: *length,
            unevenness: row.unevenness,
            profile,
            fit,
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

    /// Any, but the passes of a zigzag go there and back by turns.
    pub(super) fn motif(&self, id: u64, count: u64) -> &Motif {
        let motifs = &self.texture.motifs;
        let first = (id % motifs.len() as u64) as usize;
        let mut all = (first..motifs.len()).chain(0..first).map(|it| &motifs[it]);
        let is_free = !self.texture.zigzags();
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
