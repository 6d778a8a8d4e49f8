//! Golden pictures of prediction and spread, from the drawings in `tests/scenes`.

use reprise::{Drawing, Engine, Options, Picture, Spread, Stroke, Target, preview_png};

use crate::golden::assert_looks_like;
use crate::judge::engine_with;

fn scene(name: &str) -> (Drawing, Engine, Options) {
    let file = std::fs::read(format!("tests/scenes/{name}.json")).unwrap();
    let drawing = Drawing::from_json(&file).unwrap();
    let (engine, options) =
        (engine_with(&drawing.strokes), Options::new(drawing.width, drawing.height));
    (drawing, engine, options)
}

fn assert_shows(name: &str, drawing: &Drawing, ghosts: &[Stroke]) {
    assert_looks_like(name, &Picture::decode(&preview_png(drawing, ghosts).unwrap()).unwrap());
}

#[test]
fn unasked_ghosts_look_as_they_did() {
    for name in ["third-row", "cross-hatch", "fur", "bricks"] {
        let (drawing, engine, options) = scene(name);
        assert_shows(&format!("guess-{name}"), &drawing, &engine.suggest(&options).unwrap());
    }
}

#[test]
fn a_lasso_and_a_shaded_sweep_look_as_they_did() {
    for name in ["loose-row", "fur", "scales"] {
        let (drawing, engine, options) = scene(name);
        let [width, height] = [drawing.width, drawing.height].map(|side| side as f32);
        let corners = [[0.55, 0.05], [0.97, 0.1], [0.9, 0.55], [0.65, 0.45]];
        let lasso = Target::lasso(&corners.map(|[x, y]| [x * width, y * height]));
        let dab = |share: f32| {
            [(0.15 + 0.7 * share) * width, 0.82 * height, 0.25 * height, 0.3 + 2.0 * share]
        };
        let sweep = Target::shaded_path(&[0.0, 1.0].map(dab));
        let mut spread = Spread::new(&engine, &options).unwrap();
        let ghosts = [lasso, sweep].map(|target| spread.add(&engine, &target.unwrap()).unwrap());
        assert_shows(&format!("spread-{name}"), &drawing, &ghosts.concat());
    }
}
