//! Symbols that the artist has drawn smaller further up the page, and so further away.

use kurbo::Affine;

use super::assisted::Ruled;
use super::{Scale, Surface};
use crate::stroke::fit::{deviation, mean};
use crate::texture::Texture;

/// The nearest are at least this many times as large as the farthest...
const RECEDING: f64 = 1.35;
/// ...and height on the page has this correlation with size.
const STEADY: f64 = 0.8;
/// A few symbols in one clump may differ so by chance. They span so many of their sizes, or are this many.
const DEEP: f64 = 2.5;
const MANY: usize = 6;

pub(super) fn implied(texture: &Texture) -> Option<Surface> {
    let own: Vec<_> = texture
        .motifs
        .iter()
        .map(|it| (texture.trail[it.number].centre(), it.shape.size()))
        .collect();
    let (heights, sizes) = (|| own.iter().map(|it| it.0.y), || own.iter().map(|it| it.1));
    let (level, usual) = (mean(heights()), mean(sizes()));
    let both = own.iter().map(|(place, size)| (place.y - level) * (size - usual)).sum::<f64>();
    let slope = both / (own.len() - 1).max(1) as f64 / deviation(heights()).powi(2);
    let [top, bottom] = [f64::min, f64::max].map(|pick| heights().fold(level, pick));
    let size_at = |y: f64| 1.0 + slope * (y - level) / usual;
    let recedes = slope * deviation(heights()) > STEADY * deviation(sizes())
        && size_at(top) > 0.0
        && size_at(bottom) > RECEDING * size_at(top)
        && (bottom - top > DEEP * usual || own.len() >= MANY);
    recedes.then(|| {
        let mut flat = texture.clone();
        for motif in &mut flat.motifs {
            let size = size_at(texture.trail[motif.number].centre().y);
            let map = Affine::scale_about(1.0 / size, motif.shape.centre());
            motif.strokes.iter_mut().for_each(|stroke| *stroke = stroke.transformed(map));
            motif.shape = motif.shape.transformed(map);
        }
        flat.variation[1] = deviation(flat.motifs.iter().map(|it| it.shape.size().ln()));
        let scale = |size: f64| Scale { size, spacing: size };
        let scales: Vec<_> =
            own.iter().map(|(place, _)| (*place, scale(size_at(place.y)))).collect();
        Surface::graded(Box::new(Ruled(texture.way)), flat, &scales)
    })
}
