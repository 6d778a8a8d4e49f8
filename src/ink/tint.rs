//! Gives a stroke another colour. How dark its ink was becomes how much it covers.

use kurbo::{Affine, Point, Size};
use nalgebra::Vector3;

use super::course::Course;
use super::ground::Ink;
use super::piece::Piece;
use super::spline::fit;
use crate::raster::{Picture, Tint, lightness};
use crate::stroke::Color;
use crate::stroke::fit::median;

/// What a stroke's darkest ink covers. A wash that is paler than the second stays a wash.
const COVER: f32 = 0.97;
const PALEST: f32 = 0.4;
/// A photo is looked at in these shares of the reach, to each side. A brush can hold two colours.
const ASIDE: [f64; 5] = [0.0, 0.15, 0.3, 0.45, 0.6];
/// These shares of the length take their colours from further in, as tips often run past their shapes.
const TIPS: f64 = 0.18;
/// Its colours run into each other over this share of the stroke's width.
const RUNNING: f64 = 0.3;

/// A photo that is centred on the canvas, as large as fits.
#[derive(Clone, Copy)]
pub(super) struct Backdrop<'a> {
    photo: &'a Picture,
    to_photo: Affine,
}

pub(super) struct Tinting {
    /// At each joint: on the left, and on the right.
    colors: [Vec<Vector3<f64>>; 2],
    gain: f32,
}

impl<'a> Backdrop<'a> {
    pub(super) fn new(photo: &'a Picture, canvas: Size) -> Self {
        let size = Size::new(photo.width().into(), photo.height().into());
        let scale = (size.width / canvas.width).max(size.height / canvas.height);
        let to_photo = Affine::scale(scale).then_translate((size - canvas * scale).to_vec2() / 2.0);
        Self { photo, to_photo }
    }

    /// Where the photo is transparent, 0. Beyond its edge, `None`.
    pub(super) fn darkness(self, point: Point) -> Option<f32> {
        let [red, green, blue, alpha] = self.pixel(point)?.map(|byte| f32::from(byte) / 255.0);
        Some(alpha * (1.0 - lightness(Tint::new(red, green, blue))))
    }

    fn color(self, point: Point, beneath: Color) -> Vector3<f64> {
        let [red, green, blue, alpha] = self.pixel(point).unwrap_or_default().map(f64::from);
        Vector3::from(beneath.channels()).lerp(&Vector3::new(red, green, blue), alpha / 255.0)
    }

    fn pixel(self, point: Point) -> Option<[u8; 4]> {
        let Point { x, y } = self.to_photo * point;
        let pixel = self.photo.0.get_pixel_checked(x as u32, y as u32);
        pixel.filter(|_| x >= 0.0 && y >= 0.0).map(|pixel| pixel.0)
    }
}

impl Tinting {
    pub(super) fn new(
        piece: &Piece,
        course: &Course,
        own: Color,
        photo: Option<Backdrop<'_>>,
    ) -> Self {
        let count = course.points.len();
        let side = |sign: f64| {
            let Some(photo) = photo else { return vec![own.channels().into(); count] };
            // The median does not take in the background where a stroke is a little too wide.
            let at = |joint: usize| {
                let ahead = (joint as f64 / (count - 1) as f64).clamp(TIPS, 1.0 - TIPS);
                let seen = ASIDE.map(|it| photo.color(course.place_between(ahead, sign * it), own));
                Vector3::from_fn(|channel, _| median(seen.iter().map(|it| it[channel])))
            };
            let span =
                RUNNING * course.scale * piece.widest() * count as f64 / course.length().max(1.0);
            fit(&(0..count).map(at).collect::<Vec<_>>(), &vec![1.0; count], span.min(count as f64))
        };
        Self { colors: [-1.0, 1.0].map(side), gain: COVER / piece.darkest().max(PALEST) }
    }

    /// The colour and the cover of some `ink`, at a share of the reach to the `right` of a joint.
    #[inline]
    pub(super) fn of(&self, ink: Ink, joint: usize, right: f64) -> [u8; 4] {
        let color =
            self.colors[0][joint].lerp(&self.colors[1][joint], (0.5 + right).clamp(0.0, 1.0));
        let cover = f64::from(255.0 * self.gain * ink.red.max(ink.green).max(ink.blue));
        [color.x, color.y, color.z, cover].map(|it| (it + 0.5) as u8)
    }
}
