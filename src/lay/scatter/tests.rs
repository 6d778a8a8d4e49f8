//! Each term of the energy earns its place, as in Chen's figure 11.

use std::sync::Arc;

use super::*;
use crate::field::{Field, Lab, Photo, Tangents};
use crate::history::{History, Mark};
use crate::raster::Pyramid;
use crate::scene::{Backdrop, Scene};
use crate::stroke::fit::{deviation, mean};
use crate::stroke::{Sample, Stroke};
use crate::task::Task;
use crate::texture::Texture;

fn is_dark(point: Point) -> bool {
    point.x < 200.0
}

/// Stipples a photo that is half dark and half light. Gives each place, and that of its motif.
fn stipple(evenness: f64, heeds_color: bool) -> Vec<[Point; 2]> {
    let color =
        |x, _| Lab::new(if is_dark(Point::new(x as f64, 0.0)) { 16.0 } else { 88.0 }, 0.0, 0.0);
    let colors = Pyramid::new(Grid::from_fn(400, 300, color));
    let photo = Photo { cell: 1.0, edges: Tangents::of(&colors), colors };
    let dot = |id: usize| {
        let at = Vec2::from_angle(2.4 * id as f64) * 6.0 * (id as f64 + 0.5).sqrt();
        Mark::new(id, Stroke::new(vec![Sample::at(200.0 + at.x as f32, 150.0 + at.y as f32)]))
    };
    let marks: Vec<_> = (0..24).map(dot).collect();
    let (history, backdrop) = (History::default(), Backdrop::default());
    let canvas = Rect::new(0.0, 0.0, 400.0, 300.0);
    let setting = Setting {
        texture: &Texture::unbent(&marks.iter().collect::<Vec<_>>(), |_, stroke| stroke.clone()),
        field: &Field { ground: heeds_color.then(|| Arc::new(photo)), ..Field::default() },
        scene: &Scene {
            history: history.now(),
            backdrop: &backdrop,
            selection: None,
            canvas,
            tile: None,
            seed: 0,
            eagerness: 0.0,
            task: Task::unwatched(),
        },
        looseness: 0.0,
    };
    let sites = relaxed(&Rooms::new(canvas, Some, &setting), &[], Relaxation { evenness, ..EVEN });
    sites.unwrap().iter().map(|site| [site.place, site.motif.shape.centre()]).collect()
}

#[test]
fn the_correction_term_evens_out_voids_and_clumps() {
    // How much the ink varies from one soft window, about as wide as a gap, to another.
    let blotchiness = |evenness| {
        let dots = stipple(evenness, true);
        let ink = |probe: Point| {
            dots.iter().map(|[dot, _]| (-dot.distance_squared(probe) / 100.0).exp()).sum()
        };
        let probes = (0..1000)
            .map(|i| Point::new(30.0 + 3.4 * f64::from(i % 100), 30.0 + 8.0 * f64::from(i / 100)));
        deviation(probes.map(ink))
    };
    let (with, without) = (blotchiness(1.0), blotchiness(0.0));
    assert!(with < 0.6 * without, "{with} against {without}");
}

#[test]
fn the_image_term_puts_each_kind_of_mark_on_its_own_ground() {
    let fit = |heeds_color| {
        let dots = stipple(1.0, heeds_color).into_iter();
        mean(dots.map(|[dot, motif]| f64::from(is_dark(dot) == is_dark(motif))))
    };
    let (with, without) = (fit(true), fit(false));
    assert!(with > 0.97 && without < 0.65, "{with} against {without}");
}
