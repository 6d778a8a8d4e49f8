//! Figures to draw against, and the strokes that belong in them.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Vec2};
use reprise::{Drawing, Stroke};

use crate::hand::{Hand, Path, circle, curve, leaf, line, moved};
use crate::judge::options;

/// Some outlines, and all the strokes that repeat against them.
pub(crate) struct Figure {
    pub(crate) outlines: Vec<Path>,
    pub(crate) repeats: Vec<Path>,
}

/// A disc with hatches at `angle` from the upright, a `spacing` apart.
pub(crate) fn disc(centre: (f64, f64), radius: f64, spacing: f64, angle: f64) -> Figure {
    let place = Affine::rotate(angle).then_translate(centre.into());
    let offsets = (0..)
        .map(|i| spacing * (f64::from(i) + 0.8) - radius)
        .take_while(|x| *x < radius - 0.3 * spacing);
    let chord = |x: f64| {
        moved(
            &line((x, -(radius * radius - x * x).sqrt()), (x, (radius * radius - x * x).sqrt())),
            place,
        )
    };
    Figure { outlines: vec![circle(centre, radius)], repeats: offsets.map(chord).collect() }
}

/// A band that swells and narrows, with upright hatches.
pub(crate) fn ribbon() -> Figure {
    let top = |x: f64| Point::new(x, 300.0 + 50.0 * (x / 110.0).sin());
    let bottom = |x: f64| Point::new(x, 420.0 + 70.0 * (x / 130.0 + 0.3).sin());
    Figure {
        outlines: vec![
            curve(120, |t| top(100.0 + 800.0 * t)),
            curve(120, |t| bottom(100.0 + 800.0 * t)),
        ],
        repeats: (0..44)
            .map(|i| 112.0 + 18.0 * f64::from(i))
            .map(|x| line(top(x), bottom(x)))
            .collect(),
    }
}

/// A winding path, as the frame at each distance along it.
pub(crate) fn winding(length: f64, start: (f64, f64), bend: f64) -> impl Fn(f64) -> Affine {
    let heading = move |along: f64| bend * (TAU * along / length).sin();
    move |along| {
        let at = (0..200)
            .map(|i| {
                Vec2::from_angle(heading(along * (f64::from(i) + 0.5) / 200.0)) * along / 200.0
            })
            .sum::<Vec2>();
        Affine::rotate(heading(along)).then_translate(at + Vec2::from(start))
    }
}

/// A band that winds, with hatches square across it.
pub(crate) fn snake() -> Figure {
    let frame = winding(900.0, (100.0, 300.0), 0.7);
    let side = |aside: f64| curve(150, |t| frame(900.0 * t) * Point::new(0.0, aside));
    let rung = |i| moved(&line((0.0, -35.0), (0.0, 35.0)), frame(12.0 + 22.0 * f64::from(i)));
    Figure { outlines: vec![side(-35.0), side(35.0)], repeats: (0..41).map(rung).collect() }
}

/// Leaves of three strokes along a branch, on one side or on each by turns.
pub(crate) fn branch(start: (f64, f64), bend: f64, alternates: bool) -> Figure {
    let frame = winding(850.0, start, bend);
    let leaves = (0..16).flat_map(|i| {
        let side = if alternates && i % 2 == 1 { 1.0 } else { -1.0 };
        let place = frame(30.0 + 52.0 * f64::from(i))
            * Affine::scale_non_uniform(1.0, side)
            * Affine::rotate(0.9);
        leaf(55.0).map(|path| moved(&path, place))
    });
    Figure {
        outlines: vec![curve(150, |t| frame(850.0 * t) * Point::ZERO)],
        repeats: leaves.collect(),
    }
}

pub(crate) fn sun(rays: u32) -> Figure {
    let ray = |i| {
        moved(
            &line((620.0, 400.0), (690.0, 400.0)),
            Affine::rotate_about(1.0 + TAU * f64::from(i) / f64::from(rays), (500.0, 400.0)),
        )
    };
    Figure { outlines: vec![circle((500.0, 400.0), 110.0)], repeats: (0..rays).map(ray).collect() }
}

/// The unit square, in four strokes.
pub(crate) fn square() -> Vec<Path> {
    let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0)];
    corners.windows(2).map(|side| line(side[0], side[1])).collect()
}

pub(crate) fn all_moved(paths: &[Path], map: Affine) -> Vec<Path> {
    paths.iter().map(|path| moved(path, map)).collect()
}

/// An outline gone over twice in short strokes, which leave a small gap here and there.
pub(crate) fn sketched(outline: &Path, hand: &mut Hand) -> Vec<Path> {
    let mut pieces = Vec::new();
    for pass in 0..2 {
        let mut from = 5 * pass;
        while from + 3 < outline.len() {
            let to = (from + hand.between(10.0, 18.0) as usize).min(outline.len());
            let aside = Vec2::new(hand.between(-2.0, 2.0), hand.between(-2.0, 2.0));
            pieces.push(moved(&outline[from..to].to_vec(), Affine::translate(aside)));
            from = if to == outline.len() { to } else { to + 1 - hand.between(0.5, 4.0) as usize };
        }
    }
    pieces
}

/// The lightness of a scan of some strokes, on paper that darkens towards one side.
pub(crate) fn scanned(strokes: &[Stroke]) -> Vec<u8> {
    let mut drawing = Drawing::new(options().width, options().height);
    drawing.strokes = strokes.to_vec();
    let picture =
        tiny_skia::Pixmap::decode_png(&reprise::preview_png(&drawing, &[]).unwrap()).unwrap();
    let shade = |i: usize| 0.95 - 0.3 * (i % 1000) as f64 / 1000.0;
    picture
        .pixels()
        .iter()
        .enumerate()
        .map(|(i, pixel)| (f64::from(pixel.green()) * shade(i)) as u8)
        .collect()
}

/// A mask of the canvas that is set where `holds`.
pub(crate) fn selected(holds: impl Fn(Point) -> bool) -> Vec<u8> {
    let pixels = (0..800)
        .flat_map(|y| (0..1000).map(move |x| Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5)));
    pixels.map(|point| u8::from(holds(point)) * 255).collect()
}
