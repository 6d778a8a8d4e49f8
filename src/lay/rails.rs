//! The sites of motifs that follow one another along a line, with their ends on two rails.

use kurbo::Affine;

use super::{Ghost, Setting, Site, draw};
use crate::area::Area;
use crate::field::{Frame, Rails};
use crate::noise;
use crate::stroke::Stroke;
use crate::texture::Motif;

/// Some ghosts anew along their own `rails`, so many times as large and as long, and as many as the
/// field asks.
pub(super) fn along(
    rails: &Rails,
    ghosts: &[Ghost],
    [scale, length]: [f64; 2],
    setting: &Setting<'_>,
) -> Vec<Ghost> {
    let Setting { texture, field, scene, .. } = *setting;
    let motif = |(number, it): (usize, &Ghost)| {
        let scaled = |own: &Stroke| Stroke { size: own.size * scale as f32, ..own.clone() };
        Motif::new(it.strokes.iter().map(scaled).collect(), &it.shape(), number)
    };
    let motifs: Vec<_> = ghosts.iter().enumerate().map(motif).collect();
    let (last, density) = (motifs.len() - 1, field.density / scale);
    let site = |number: usize| {
        // The artist's last motif is in column -1.
        let column = ((number + 1) as f64 / density - 1.0).min(last as f64);
        let side = (number % 2).min(last);
        let pairs = ((column - side as f64) / 2.0).round().max(0.0) as usize;
        let motif = &motifs[side + 2 * pairs.min((last - side) / 2)];
        let [start, end] = rails.ends_at(motif.number, column, setting.tidiness());
        let ([from, to], middle) = (motif.shape.ends(), start.midpoint(end));
        let id = noise::mix(scene.seed, number as u64);
        let fitting = match motif.way {
            Some(_) => motif.shape.laid_between([start, end].map(|end| middle.lerp(end, length))),
            None => Affine::translate(middle - from.midpoint(to)),
        };
        Site::varied(motif, id, motif.shape.centre(), setting)
            .moved(fitting.then_scale_about(scale, middle))
            .carried(Frame { map: Affine::IDENTITY, turn: field.turn })
    };
    let count = (motifs.len() as f64 * density).round().max(1.0) as usize;
    let is_painted = |ghost: &Ghost| {
        let spacing = texture.spacing / field.density.max(1.0);
        ghost.strokes.iter().all(|stroke| scene.has_painted(&stroke.shape(), spacing))
    };
    let laid = (0..count).filter_map(|number| draw(&site(number), field, Area::default()));
    laid.filter(|ghost| !is_painted(ghost)).collect()
}
