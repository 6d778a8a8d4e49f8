//! Arcs that wrap a limb, a horn or a vase.
//!
//! The shape is taken for a tube about its spine. Each ring of a tube is seen as half an ellipse, so
//! the artist's arcs need only say how far that bulges, and how it slants.

use kurbo::{Line, Point, Vec2};
use nalgebra::{Matrix2, Vector2};

use super::along::{Along, lengthwise};
use super::spine::{self, Station, slenderness};
use super::ways::Ways;
use super::{Clues, Geometry, Scale};
use crate::raster::{Grid, Region};
use crate::stroke::{Shape, polyline};

/// The outline is this share of the way to where a ring would run along it. Any further, and all the
/// arcs would merge there.
const RIM: f64 = 0.94;
/// How far arcs bulge, against the tube's radius, if the artist's are straight; and the least that
/// counts as their own.
const USUAL_BULGE: f64 = 0.35;
const LEAST_BULGE: f64 = 0.1;
/// How much the fit doubts a slant, which arcs on one side alone cannot tell from a bulge.
const DOUBT: f64 = 0.05;
/// So much of a slant is the hand's miss.
const LEAST_SLANT: f64 = 0.08;
/// The cells along the longer side of the grid.
const CELLS: f64 = 80.0;

pub(super) struct Around {
    /// The way of the spine, and how far aside of it each cell is, from -1 to 1.
    spine: Ways,
    aside: Grid<f32>,
    slant: f64,
    bulge: f64,
    /// How many times as long as it is wide the tube is, and its width at the artist's strokes.
    pub(super) slenderness: f64,
    pub(super) width: f64,
}

impl Geometry for Around {
    fn axes(&self, point: Point) -> [Vec2; 2] {
        let (ahead, aside) = self.place(point);
        [polyline::unit(ahead.turn_90() + ahead * (self.slant + self.bulge * slope(aside))), -ahead]
    }

    /// Rings are evenly spaced along the tube, and so close up towards its outline.
    fn scale(&self, point: Point) -> Scale {
        let [ring, along] = self.axes(point);
        Scale { size: 1.0, spacing: ring.cross(along).abs() }
    }

    fn bends_lines(&self) -> bool {
        true
    }
}

impl Around {
    /// The tube that the artist's strokes go across, or else the one along the shape.
    pub(super) fn of(clues: &Clues<'_>, shape: &Region) -> Self {
        let pieces: Vec<_> = clues.pieces_in(shape).collect();
        let across = polyline::grain(clues.lines().map(Shape::line)).turn_90();
        // Arcs are often begun at one end of a tube. The furthest from that shows its way best.
        let depth =
            |point: &Point| shape.reach(*point, across).min(shape.reach(*point, -across)).to_bits();
        let centre = clues.lines().map(Shape::middle).max_by_key(depth).unwrap_or(clues.centre());
        let start = if shape.contains(centre) && !pieces.is_empty() {
            Line::new(centre - across, centre + across)
        } else {
            lengthwise(shape)
        };
        Self::through(start, &pieces, clues.bulge(), shape)
    }

    /// The tube along the shape, whichever way the artist's strokes lie.
    pub(super) fn lengthwise(clues: &Clues<'_>, shape: &Region) -> Self {
        Self::through(lengthwise(shape), &[], clues.bulge(), shape)
    }

    /// With no `pieces` of arcs to fit, the arcs bow as far as a `bulge`, and towards that.
    fn through(start: Line, pieces: &[Line], bulge: Vec2, shape: &Region) -> Self {
        let rough = spine::through(start.midpoint(), &Along::of(shape, &[start], false), shape);
        let (stations, bounds) = (spine::with_limbs(&rough, shape), shape.bounds());
        let own = abreast(&stations, 0.0, start.midpoint()).0;
        let is_bowed = bulge.length() > LEAST_BULGE;
        let (depth, towards) = if is_bowed {
            (bulge.length().min(1.0), bulge)
        } else {
            (USUAL_BULGE, Vec2::new(0.1, 1.0))
        };
        let bulge = depth.copysign(own.ahead.dot(towards));
        let mut spine = Ways::over(bounds, (bounds.size().max_side() / CELLS).max(1e-3));
        let places = Grid::from_fn(spine.cells.width, spine.cells.height, |x, y| {
            abreast(&stations, bulge, spine.middle(y * spine.cells.width + x))
        });
        spine.cells = places.map(|(station, _)| station.ahead);
        let mut around = Self {
            aside: places.map(|(_, aside)| aside as f32).blurred(1.0),
            slant: 0.0,
            slenderness: slenderness(&rough),
            width: 2.0 * own.half_width,
            bulge,
            spine,
        };
        around.fit(pieces);
        around
    }

    /// Least squares, in which each piece counts by how far it goes across.
    fn fit(&mut self, pieces: &[Line]) {
        let (mut normal, mut moments) = (Matrix2::zeros(), Vector2::zeros());
        for piece in pieces {
            let ((ahead, aside), way) =
                (self.place(piece.midpoint()), polyline::unit(piece.p1 - piece.p0));
            let row = Vector2::new(1.0, slope(aside)) * ahead.cross(way);
            normal += row * row.transpose();
            moments += row * ahead.dot(way);
        }
        normal.m11 *= 1.0 + DOUBT;
        if let Some(fit) = normal.try_inverse().map(|inverse| inverse * moments) {
            (self.slant, self.bulge) = (
                (fit.x - fit.x.clamp(-LEAST_SLANT, LEAST_SLANT)).clamp(-1.0, 1.0),
                fit.y.clamp(-1.0, 1.0),
            );
        }
    }

    #[inline]
    fn place(&self, point: Point) -> (Vec2, f64) {
        (self.spine.at(point), self.aside.sample(self.spine.locate(point)).into())
    }
}

/// Of half a circle, so far `aside` of its middle.
fn slope(aside: f64) -> f64 {
    let own = RIM * aside.clamp(-1.0, 1.0);
    -own / (1.0 - own * own).sqrt()
}

/// The place on the spine whose ring, with this `bulge`, goes through a point; and how many radii aside
/// that is.
fn abreast(spine: &[Station], bulge: f64, point: Point) -> (Station, f64) {
    // Of two turns of a tube, the point belongs to the one whose outline it is within.
    let remoteness = |it: &&Station| {
        let offset = point - it.middle;
        let aside = it.ahead.cross(offset).abs();
        let ring = bulge * (it.half_width.powi(2) - (RIM * aside).powi(2)).max(0.0).sqrt();
        ((it.ahead.dot(offset) - ring).abs() + 2.0 * (aside - it.half_width).max(0.0)).to_bits()
    };
    let own = *spine.iter().min_by_key(remoteness).unwrap_or(&spine[0]);
    (own, (own.ahead.cross(point - own.middle) / own.half_width.max(1e-9)).clamp(-1.5, 1.5))
}
