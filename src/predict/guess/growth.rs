//! Grows a scattered patch at its edge, the way that the hand is moving.
//!
//! The paper around the hand is filled by the shared synthesizer, and the sites that the artist is
//! likeliest to come to next are kept.

use std::f64::consts::PI;

use kurbo::{Point, Vec2};

use super::drift::Drift;
use super::situation::Situation;
use crate::area::Area;
use crate::field::Band;
use crate::lay::{Ghost, Site, Taken, draw, scatter};
use crate::predict::Guess;
use crate::stroke::polyline;
use crate::texture::{LATEST, Texture};

/// A steady hand's ghosts keep within this many of its own deviations to the side, and have at
/// least this share of a motif's room.
const BREADTH: f64 = 3.0;
const NARROWEST: f64 = 0.7;
/// Their middle is this share of their reach ahead of it.
const LEAD: f64 = 0.8;
/// Sites are sought this many times as far as the ghosts should reach. A hand in the middle of its
/// patch, or in a corner, must look further. Neither goes beyond so many motifs.
const HORIZONS: [f64; 2] = [3.0, 8.0];
const FURTHEST: f64 = 64.0;
/// The cost of a site that is a whole stroke's length past the ends of those: people lay long
/// strokes side by side, and seldom end to end.
const ENDWISE_COST: f64 = 3.0;
/// The cost of each of up to so many motifs that hem a site in, within so many spacings. A gap
/// among the artist's strokes was left on purpose, or is too small to matter.
const HOLE_COST: f64 = 0.2;
const MOST_AROUND: f64 = 5.0;
const AROUND: f64 = 2.0;

/// The ellipse ahead of the hand that the ghosts would just fill.
struct Aim {
    centre: Point,
    /// A unit vector, and the radii along it and across it.
    way: Vec2,
    radii: Vec2,
    /// How far to the side a site may be, beside a line.
    band: f64,
}

impl Aim {
    /// `pitch` is the side of the square that each of so many motifs has.
    fn new(texture: &Texture, line: Option<&Band>, count: usize, pitch: f64) -> Self {
        let round = pitch * (count as f64 / PI).sqrt();
        let (at, way, steadiness, broad, band) = if let Some(line) = line {
            let band = line.half_breadth.max(texture.spacing / 2.0);
            (line.middle(), line.way(), 1.0, band.min(round), band)
        } else {
            let Drift { at, way, steadiness, breadth } = Drift::of(texture);
            let narrow = (BREADTH * breadth).max(NARROWEST * pitch).min(round);
            (at, way, steadiness, round + (narrow - round) * steadiness, f64::INFINITY)
        };
        let radii = Vec2::new(round * round / broad, broad);
        Self { centre: at + way * (LEAD * radii.x * f64::sqrt(steadiness)), way, radii, band }
    }

    /// 1 on the rim.
    fn remoteness(&self, point: Point) -> f64 {
        let (ahead, aside) =
            (self.way.dot(point - self.centre), self.way.cross(point - self.centre));
        let squares = Vec2::new((ahead / self.radii.x).powi(2), (aside / self.radii.y).powi(2));
        if aside.abs() < self.band { squares.length().sqrt() } else { f64::INFINITY }
    }
}

pub(super) fn grow(situation: &Situation<'_>) -> Guess {
    let Situation { texture, outlines, ref setting, .. } = *situation;
    let line = Band::of(texture, outlines);
    let (count, pitch) =
        (situation.count(line.is_some()), texture.cell().determinant().abs().sqrt());
    let aim = Aim::new(texture, line.as_ref(), count, pitch);
    let ghost_of = placing(situation, line.as_ref());

    let mut ghosts = Vec::new();
    for horizon in HORIZONS {
        let bounds = polyline::around(aim.centre, (horizon * aim.radii.x).min(FURTHEST * pitch));
        let kin = setting.kin(bounds.inflate(AROUND * pitch, AROUND * pitch), 0.0);
        let is_near = |point| (aim.remoteness(point) < horizon).then_some(point);
        let mut sites = scatter(bounds, is_near, &kin, setting).unwrap_or_default();
        let cost = costs(texture, &aim, &kin);
        sites.sort_by_cached_key(|site| cost(site.place).max(0.0).to_bits());
        ghosts = sites.into_iter().filter_map(&ghost_of).take(count).collect();
        if 2 * ghosts.len() > count {
            break;
        }
    }
    let mut ghosts = setting.kept_apart(ghosts, Area { region: None, walls: situation.walls() });
    let ahead = |ghost: &Ghost| aim.way.dot(ghost.place.to_vec2());
    ghosts.sort_by(|a, b| ahead(a).total_cmp(&ahead(b)));
    situation.guess(ghosts, 0)
}

/// How unlikely the artist is to draw at a point next.
fn costs(texture: &Texture, aim: &Aim, kin: &[Point]) -> impl Fn(Point) -> f64 {
    let along = |point: Point| texture.way.dot(point.to_vec2());
    let latest = texture.trail.iter().rev().take(LATEST.max(2 * texture.accepted));
    let reached = latest.map(|shape| along(shape.centre()));
    let [least, most] =
        [f64::min, f64::max].map(|pick| reached.clone().fold(along(aim.centre), pick));
    let endwise = ENDWISE_COST * texture.length / (texture.length + texture.spacing).powi(2);
    let to_cells = texture.cell().inverse();
    let kin = Taken::of(&kin.iter().map(|&place| to_cells * place).collect::<Vec<_>>());
    move |point| {
        let own = to_cells * point;
        let near = kin.within(polyline::around(own, AROUND)).map(|other| other - own);
        let ways = near.filter(|offset| offset.length() < AROUND).map(polyline::unit);
        // Neighbours that are all on one side hem nothing in.
        let (sum, count) =
            ways.fold((Vec2::ZERO, 0.0), |(sum, count), way| (sum + way, count + 1.0));
        let beyond = (along(point) - most).max(least - along(point)).max(0.0);
        aim.remoteness(point)
            + endwise * beyond
            + HOLE_COST * (count - sum.length()).min(MOST_AROUND)
    }
}

/// Puts a site on the canvas: along the line, or else within the outlines that the artist keeps to.
fn placing<'a>(
    situation: &Situation<'a>,
    line: Option<&'a Band>,
) -> impl Fn(Site<'_>) -> Option<Ghost> + use<'a> {
    let Situation { texture, outlines, scene, setting, .. } = *situation;
    let is_fenced = line.is_none() && !outlines.lie_between(texture.latest());
    let walls = situation.walls().filter(|_| is_fenced);
    move |site| {
        let site = match line {
            Some(line) => site.carried(line.frame(site.place, line.middle(), line.way())?),
            None => site,
        };
        let is_beyond = is_fenced && outlines.separate(texture.last().centre(), site.place);
        let is_open = scene.canvas.contains(site.place) && !is_beyond;
        is_open.then(|| draw(&site, setting.field, Area { region: None, walls }))?
    }
}
