//! The place of one motif to come.

use std::f64::consts::PI;

use kurbo::{Affine, Point, Vec2};

use super::Setting;
use crate::field::Frame;
use crate::noise;
use crate::stroke::fit::turned;
use crate::stroke::{Color, Shape};
use crate::texture::{AtEdge, Motif, Overlap};

/// A copy keeps this share of its motif's miss in angle and size...
pub(crate) const KEPT: f64 = 0.75;
/// ...and gets a new one, of up to this many of the artist's deviations, so as not to look stamped.
const RENEWAL: f64 = 0.7;
/// The most that is so added to the angle, in radians, and to the logarithm of the size.
const WIDEST: [f64; 2] = [0.08, 0.15];
/// The loosest hand adds this much more to both, and moves a motif by this many spacings. But the
/// ends of a long one swing by no more than so many.
const LOOSEST: f64 = 0.26;
const SWING: f64 = 0.7;
/// Tiles and bricks get this share of that, so that they still seem to join.
const TILING: f64 = 0.35;
/// The pressure goes as this power of a motif's scale. Inkers thin their line less than their marks.
const THINNING: f64 = 0.3;
/// No two symbols are twins: each is warped by this share of the deviation of the artist's sizes, kept between
/// these shares of its own. The warp has about so many radians of a wave across it.
const WARP: f64 = 0.3;
const WARPS: [f64; 2] = [0.015, 0.04];
const WARP_WAVE: f64 = 5.0;

#[derive(Clone, Copy)]
pub(crate) struct Site<'t> {
    /// The same whichever other sites are laid. All that varies in a copy is seeded by it.
    pub(crate) id: u64,
    /// The tone from which it is there, so that a darker tone only adds sites. The artist's is 1.
    pub(crate) rank: f64,
    pub(crate) motif: &'t Motif,
    /// Where a steady hand would put it, and how far this hand misses that.
    pub(crate) place: Point,
    pub(super) slip: Vec2,
    /// Maps the motif to the origin.
    pose: Affine,
    /// How it is meant to lie.
    pub(super) way: Option<Vec2>,
    pub(crate) ink: Option<Ink>,
    /// Multiplies the pressure, so that what is far away is finer.
    pub(super) firmness: f64,
    /// If it has a body.
    pub(super) overlap: Option<Overlap>,
    /// How far its lines are moved, as a share of its size.
    warp: f64,
}

/// What a site's strokes are drawn with, in place of the motif's own.
#[derive(Clone, Copy)]
pub(crate) struct Ink {
    pub(crate) color: Color,
    pub(crate) size: f32,
    /// Multiplies the pressure.
    pub(crate) firmness: f64,
}

impl<'t> Site<'t> {
    /// A copy that has `kept` a share of the motif's miss in angle, and of that in size.
    pub(crate) fn new(motif: &'t Motif, id: u64, place: Point, kept: [f64; 2]) -> Self {
        let pose = Affine::translate(-motif.shape.centre().to_vec2())
            .then_rotate((kept[0] - 1.0) * motif.tilt)
            .then_scale(((kept[1] - 1.0) * motif.growth).exp());
        Self {
            id,
            rank: 0.0,
            motif,
            place,
            slip: Vec2::ZERO,
            pose,
            way: motif.way,
            ink: None,
            firmness: 1.0,
            overlap: None,
            warp: 0.0,
        }
    }

    /// A copy that varies as the artist's motifs do, or as much more or less as they have asked.
    pub(super) fn varied(motif: &'t Motif, id: u64, place: Point, setting: &Setting<'_>) -> Self {
        let (texture, own) = (setting.texture, 1.0 - setting.tidiness());
        let share = if motif.at_edge == AtEdge::Cut { TILING } else { 1.0 };
        let loose = LOOSEST * share * setting.looseness.max(0.0);
        let swing = (2.0 * SWING * texture.spacing / texture.size / LOOSEST).min(1.0);
        let renewal = |part: usize| own * (RENEWAL * texture.variation[part]).min(WIDEST[part]);
        let slip = |word| noise::signed(id, word);
        let shift = Vec2::new(slip(7), slip(8)) * loose * texture.spacing;
        let site = Self::new(motif, id, place, [own * KEPT; 2]);
        let pose = site.pose.then_rotate(renewal(0) * slip(0) + loose * swing * slip(5));
        let pose = pose.then_scale((renewal(1) * slip(1) + loose * slip(6)).exp());
        let warp =
            (WARP * texture.variation[1]).clamp(WARPS[0], WARPS[1]) * (1.0 + setting.looseness);
        Self {
            pose: pose.then_translate(motif.aside + shift),
            overlap: texture.overlap(),
            warp: if texture.has_things() { warp } else { 0.0 },
            ..site
        }
    }

    /// Moves the points of its motif, so that strokes which met still do.
    pub(super) fn warp(&self) -> impl Fn(Point) -> Point + use<> {
        let (shape, id) = (&self.motif.shape, self.id);
        let (centre, size) =
            if self.warp > 0.0 { (shape.centre(), shape.size()) } else { (Point::ZERO, 0.0) };
        let reach = self.warp * size;
        let wave = |word: u64| {
            let [way, phase] = [word, word + 1].map(|it| PI * noise::signed(id, it));
            (Vec2::from_angle(way) * WARP_WAVE / size.max(1e-9), phase)
        };
        let waves = (reach > 0.0).then(|| [wave(40), wave(42)]);
        move |point| {
            let shift =
                |(wave, phase): (Vec2, f64)| reach * (wave.dot(point - centre) + phase).sin();
            waves.map_or(point, |[across, down]| point + Vec2::new(shift(across), shift(down)))
        }
    }

    /// Maps the motif to where it goes, before it bends and meets an edge.
    pub(super) fn map(&self) -> Affine {
        self.pose.then_translate(self.place.to_vec2() + self.slip)
    }

    pub(crate) fn shape(&self) -> Shape {
        self.motif.shape.transformed(self.map())
    }

    /// From the texture's plane to the canvas.
    pub(crate) fn carried(self, Frame { map, turn }: Frame) -> Self {
        let place = map * self.place;
        let slip = map * (self.place + self.slip) - place;
        let way = self.way.map(|way| turned(way, Vec2::from_angle(turn)));
        Self { place, slip, way, pose: self.pose.then_rotate(turn), ..self }
    }

    /// From flat paper to a plane, which a `map` gives near it. It then lies as it is meant to.
    pub(super) fn seen_through(self, map: Affine) -> Self {
        let linear = map.with_translation(Vec2::ZERO);
        let slip = (linear * self.slip.to_point()).to_vec2();
        Self { place: map * self.place, slip, pose: linear * self.pose, way: None, ..self }
    }

    /// So many times as large, and with a finer line if it is smaller.
    pub(super) fn scaled(self, scale: f64) -> Self {
        Self { pose: self.pose.then_scale(scale), ..self }.thinned(scale)
    }

    /// With the line of a motif that is so many times as large as the artist's.
    pub(super) fn thinned(self, scale: f64) -> Self {
        Self { firmness: scale.clamp(0.0, 1.0).powf(THINNING), ..self }
    }

    /// With its motif moved on the canvas, and its place as far as that.
    pub(crate) fn moved(self, map: Affine) -> Self {
        let centre = self.map() * self.motif.shape.centre();
        let place = self.place + (map * centre - centre);
        let pose = (map * self.map()).then_translate(-place.to_vec2() - self.slip);
        Self { place, pose, ..self }
    }

    /// The same motif, but belonging at another `place`.
    pub(super) fn held_at(self, place: Point) -> Self {
        Self { place, slip: self.slip + (self.place - place), ..self }
    }

    /// With the ends of its line on two points.
    pub(crate) fn between(self, ends: [Point; 2]) -> Self {
        let (site, place) =
            (self.moved(self.shape().laid_between(ends)), ends[0].midpoint(ends[1]));
        Self { place, slip: site.slip + (site.place - place), ..site }
    }
}
