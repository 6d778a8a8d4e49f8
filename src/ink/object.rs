//! Lifts a whole object, such as a leaf or a stamen, to place as a decoration (appendix C).

use kurbo::{Point, Rect, Vec2};
use tiny_skia::{FillRule, Mask, PathBuilder, Transform};

use super::complete::complete;
use super::ground::{BARE, FAINTEST, Ground, Ink, no_ink};
use super::piece::{Piece, STATIONS};
use super::spline::resample;
use crate::error::Result;
use crate::raster::{Grid, lightness};
use crate::stroke::polyline;
use crate::task::Task;

/// A blot is the object's if at least this share of it is within the lasso, or else if it is at
/// least this share of all the ink there.
const MOSTLY: f32 = 0.5;
const SIZEABLE: f32 = 0.25;

/// What `lasso` holds. With the object's `whole` outline, the rest of that is made up.
pub(super) fn lift(
    ground: &Ground,
    lasso: &[Point],
    whole: Option<&[Point]>,
    task: &Task,
) -> Result<Piece> {
    let inside = coverage(lasso, &ground.ink);
    let own = own_blots(&ground.ink, &inside);
    let mut ink = Grid::from_fn(inside.width, inside.height, |x, y| {
        ground.ink[(x, y)] * (inside[(x, y)] * own[(x, y)])
    });
    if ink.cells.iter().filter(|&&ink| lightness(ink) > 2.0 * FAINTEST).count() < 6 {
        return Err(no_ink());
    }
    if let Some(whole) = whole {
        complete(&mut ink, &inside, &coverage(whole, &ground.ink), task)?;
    }
    Ok(upright(&ink, lasso[0]))
}

fn coverage(polygon: &[Point], like: &Grid<Ink>) -> Grid<f32> {
    let mut path = PathBuilder::new();
    path.move_to(polygon[0].x as f32, polygon[0].y as f32);
    for corner in polygon {
        path.line_to(corner.x as f32, corner.y as f32);
    }
    let mut covers = like.map(|_| 0.0);
    if let (Some(path), Some(mut mask)) =
        (path.finish(), Mask::new(like.width as u32, like.height as u32))
    {
        mask.fill_path(&path, FillRule::Winding, true, Transform::identity());
        covers.cells = mask.data().iter().map(|&byte| f32::from(byte) / 255.0).collect();
    }
    covers.blurred(0.8)
}

/// Zero on the bits of other things that the lasso happens to cut, and one elsewhere.
fn own_blots(ink: &Grid<Ink>, inside: &Grid<f32>) -> Grid<f32> {
    let mut is_unseen = ink.map(|ink| lightness(ink) > FAINTEST);
    let held: f32 = is_unseen
        .cells
        .iter()
        .zip(&inside.cells)
        .map(|(&is_ink, inside)| f32::from(is_ink) * inside)
        .sum();
    let mut foreign = ink.map(|_| 0.0_f32);
    for first in 0..ink.cells.len() {
        let mut blot: Vec<_> =
            std::mem::take(&mut is_unseen.cells[first]).then_some(first).into_iter().collect();
        let mut next = 0;
        while let Some(&cell) = blot.get(next) {
            blot.extend(
                ink.beside(cell).filter(|&near| std::mem::take(&mut is_unseen.cells[near])),
            );
            next += 1;
        }
        let within: f32 = blot.iter().map(|&cell| inside.cells[cell]).sum();
        if within < MOSTLY * blot.len() as f32 && within < SIZEABLE * held {
            for cell in blot {
                foreign.cells[cell] = 1.0;
            }
        }
    }
    foreign.blurred(0.8).map(|foreign| (1.0 - 4.0 * foreign).max(0.0))
}

/// Turns the ink to lie along its long axis, from the end that is nearer to `base`.
fn upright(ink: &Grid<Ink>, base: Point) -> Piece {
    let inked = (0..ink.cells.len())
        .filter(|&cell| lightness(ink.cells[cell]) > FAINTEST)
        .map(|cell| ink.middle(cell));
    let centre = crate::stroke::fit::centroid(inked.clone());
    // Doubling the angles lets opposite directions add up.
    let doubled = inked
        .clone()
        .map(|point| point - centre)
        .fold(Vec2::ZERO, |sum, Vec2 { x, y }| sum + Vec2::new(x * x - y * y, 2.0 * x * y));
    let axis = Vec2::from_angle(doubled.angle() / 2.0);
    let axis = if axis.dot(base - centre) > 0.0 { -axis } else { axis };
    let turned = inked
        .map(|point| Point::new((point - centre).dot(axis.turn_90()), (point - centre).dot(axis)));
    let area: Rect = polyline::bounds(turned).inflate(3.0, 3.0).expand();
    let place = |right: f64, ahead: f64| {
        centre + (area.x0 + right) * axis.turn_90() + (area.y0 + ahead) * axis
    };
    let whole = Rect::new(0.0, 0.0, ink.width as f64, ink.height as f64);
    let strip = Grid::from_fn(area.width() as usize, area.height() as usize, |lane, row| {
        let point = place(lane as f64 + 0.5, row as f64 + 0.5);
        if whole.contains(point) { ink.sample_cubic(point) } else { BARE }
    });
    let half = area.width() / 2.0;
    Piece::new(
        resample(&[place(half, 0.0), place(half, area.height())], STATIONS),
        vec![half; STATIONS],
        &strip,
        true,
    )
}
