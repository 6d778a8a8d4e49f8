//! Bends a straight strip of ink along its course, and gathers strokes into a picture.

use kurbo::{Point, Rect};

use super::course::Course;
use super::ground::{BARE, Ink};
use super::tint::Tinting;
use crate::error::Result;
use crate::raster::{Border, Grid, Picture};

/// The most samples across one pixel, where a stroke is far thinner than its strip.
const MOST_TAPS: f64 = 8.0;

/// The ink in a part of the canvas.
pub(super) struct InkBuffer {
    area: Rect,
    /// What is absorbed of red, green and blue, of 255; or for tinted ink, its colour and its cover.
    cells: Grid<[u8; 4]>,
    is_tinted: bool,
}

impl InkBuffer {
    /// `area` has whole coordinates.
    pub(super) fn blank(area: Rect, is_tinted: bool) -> Self {
        Self {
            area,
            cells: Grid::filled(area.width() as usize, area.height() as usize, [0; 4]),
            is_tinted,
        }
    }

    /// Where a stroke folds or crosses itself it is wet still, and the darker ink stands.
    pub(super) fn of(
        strip: &Grid<Ink>,
        course: &Course,
        tinting: Option<&Tinting>,
        canvas: Rect,
    ) -> Self {
        let mut buffer = Self::blank(course.bounds().intersect(canvas), tinting.is_some());
        (0..course.points.len() - 1).for_each(|joint| buffer.lay(strip, course, tinting, joint));
        buffer
    }

    /// The piece between two cross-sections.
    fn lay(&mut self, strip: &Grid<Ink>, course: &Course, tinting: Option<&Tinting>, joint: usize) {
        let joints = [joint, joint + 1];
        let [from, to] = joints.map(|i| course.points[i] - self.area.origin().to_vec2());
        let (headings, reaches) =
            (joints.map(|i| course.headings[i]), joints.map(|i| course.reaches[i]));
        let reach = reaches[0].max(reaches[1]) + 1.0;
        let corners = [(from, headings[0]), (to, headings[1])].into_iter();
        let corners =
            corners.flat_map(|(at, ahead)| [reach, -reach].map(|by| at + by * ahead.turn_90()));
        let bounds = crate::stroke::polyline::bounds(corners).inflate(1.0, 1.0);
        let borders = [(from, headings[0]), (to, headings[1])].map(|(at, ahead)| {
            Border::new(at.x as f32, at.y as f32, ahead.x as f32, ahead.y as f32)
        });
        let (lanes, rows) =
            (strip.width as f64, strip.height as f64 / (course.points.len() - 1) as f64);
        let lanes_a_pixel = lanes / 2.0 / reaches[0].midpoint(reaches[1]);
        // The strip is as sharp as the source's pixels, however many lanes those take.
        let is_reduced = course.scale < 1.0 && lanes_a_pixel > 1.5 || lanes_a_pixel > 4.0;
        let taps = if is_reduced { lanes_a_pixel.min(MOST_TAPS).ceil() } else { 1.0 };

        for y in bounds.y0 as usize..(bounds.y1 as usize).min(self.cells.height) {
            let span = (bounds.x0 as f32, (bounds.x1 as f32).min(self.cells.width as f32));
            let span =
                borders[1].cut(borders[0].cut(span, y as f32 + 0.5, true), y as f32 + 0.5, false);
            for x in (span.0 + 0.5) as usize..(span.1 + 0.5) as usize {
                let pixel = Point::new(x as f64 + 0.5, y as f64 + 0.5);
                let (past, short) =
                    ((pixel - from).dot(headings[0]), (to - pixel).dot(headings[1]));
                let share = (past / (past + short).max(1e-9)).clamp(0.0, 1.0);
                let ahead = headings[0].lerp(headings[1], share);
                let right = ahead.cross(pixel - from.lerp(to, share))
                    / (reaches[0] + (reaches[1] - reaches[0]) * share);
                let (lane, row) = ((right + 1.0) * lanes / 2.0, (joint as f64 + share) * rows);
                let tap = |number: u8| {
                    let lane = lane + lanes_a_pixel * ((f64::from(number) + 0.5) / taps - 0.5);
                    if (0.0..lanes).contains(&lane) {
                        strip.sample_cubic(Point::new(lane, row))
                    } else {
                        BARE
                    }
                };
                let ink = (0..taps as u8).map(tap).fold(BARE, |sum, ink| sum + ink) / taps as f32;
                let cell = &mut self.cells[(x, y)];
                if let Some(tinted) = tinting.map(|it| it.of(ink, joint, right)) {
                    *cell = if tinted[3] > cell[3] { tinted } else { *cell };
                } else {
                    for (cell, absorbed) in cell.iter_mut().zip([ink.red, ink.green, ink.blue]) {
                        *cell = (*cell).max((255.0 * absorbed + 0.5) as u8);
                    }
                }
            }
        }
    }

    /// Lays a dry stroke over these: each lets through its share of the other's light. Tinted ink covers, so that
    /// a light colour shows on a dark one.
    pub(super) fn add(&mut self, other: &Self) {
        let corner = other.area.origin() - self.area.origin();
        for (y, row) in other.cells.cells.chunks(other.cells.width.max(1)).enumerate() {
            let own = &mut self.cells.cells
                [(y + corner.y as usize) * self.cells.width + corner.x as usize..];
            for (own, more) in own.iter_mut().zip(row).filter(|it| *it.1 != [0; 4]) {
                if self.is_tinted {
                    *own = over(*more, *own);
                } else {
                    for (own, &more) in own.iter_mut().zip(more) {
                        *own += (u16::from(255 - *own) * u16::from(more) / 255) as u8;
                    }
                }
            }
        }
    }

    /// Ink that is not tinted becomes the most transparent paint that looks the same on white.
    pub(super) fn into_picture(self) -> Result<Picture> {
        let paint = |&absorbed: &[u8; 4]| match absorbed.into_iter().max() {
            None | Some(0) => [u8::MAX, u8::MAX, u8::MAX, 0],
            Some(_) if self.is_tinted => absorbed,
            Some(alpha) => {
                let [red, green, blue, _] = absorbed
                    .map(|channel| 255 - (255 * u16::from(channel) / u16::from(alpha)) as u8);
                [red, green, blue, alpha]
            }
        };
        let pixels: Vec<_> = self.cells.cells.iter().map(paint).collect();
        Picture::new(pixels.into_flattened(), self.cells.width as u32, self.cells.height as u32)
    }
}

/// Both have straight alpha, and the `top` has some.
fn over(top: [u8; 4], bottom: [u8; 4]) -> [u8; 4] {
    let own = f32::from(top[3]);
    let shown = f32::from(bottom[3]) * (1.0 - own / 255.0);
    let mixed = |i: usize| (own * f32::from(top[i]) + shown * f32::from(bottom[i])) / (own + shown);
    [mixed(0), mixed(1), mixed(2), own + shown].map(|it| (it + 0.5) as u8)
}
