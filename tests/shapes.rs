//! Shapes and hands that are easy to get wrong, spread from the command line. They are in
//! `tests/faults`.

#![cfg(feature = "cli")]

use std::path::Path;
use std::process::{Command, Output};

use kurbo::{Circle, Line, ParamCurve, ParamCurveNearest, Point, Rect, Shape};
use serde_json::Value;

const BOX: Rect = Rect::new(100.0, 200.0, 700.0, 560.0);
const LASSO: &str = "region 100,200 700,200 700,560 100,560";
const DISC: Circle = Circle { center: Point::new(400.0, 300.0), radius: 150.0 };

fn run(words: &str, target: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_reprise"));
    command.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults"));
    command.args(words.split(' ')).args(["--target", target]).output().unwrap()
}

/// The pieces of each new stroke. A dot has one.
struct Ink(Vec<Vec<Line>>);

fn spread(words: &str, target: &str) -> Ink {
    let output = run(&format!("spread {words}"), target);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let point = |it: &Value| Point::new(it[0].as_f64().unwrap(), it[1].as_f64().unwrap());
    let pieces = |stroke: &Value| {
        let mut points: Vec<_> = stroke["points"].as_array().unwrap().iter().map(point).collect();
        points.resize(points.len().max(2), points[0]);
        points.windows(2).map(|pair| Line::new(pair[0], pair[1])).collect()
    };
    let line: Value = serde_json::from_slice(&output.stdout).unwrap();
    Ink(line["suggestions"].as_array().unwrap().iter().map(pieces).collect())
}

impl Ink {
    fn pieces(&self) -> impl Iterator<Item = &Line> {
        self.0.iter().flatten()
    }

    fn length(&self) -> f64 {
        self.pieces().map(|piece| piece.length()).sum()
    }

    /// `depth` is how far a point is inside the shape.
    #[track_caller]
    fn assert_fills(&self, depth: impl Fn(Point) -> f64) {
        let probes = (0..80 * 60).map(|i| Point::new((i % 80 * 10).into(), (i / 80 * 10).into()));
        let inside: Vec<_> = probes.filter(|&point| depth(point) > 0.0).collect();
        let is_near =
            |point: &&Point| self.pieces().any(|it| it.nearest(**point, 1.0).distance_sq < 196.0);
        assert!(10 * inside.iter().filter(is_near).count() >= 9 * inside.len());
        assert!(self.pieces().all(|piece| depth(piece.eval(0.5)) > -5.0));
    }
}

fn within(disc: Circle) -> impl Fn(Point) -> f64 {
    move |point| disc.radius - point.distance(disc.center)
}

fn inside(area: Rect) -> impl Fn(Point) -> f64 {
    move |Point { x, y }| (x - area.x0).min(area.x1 - x).min(y - area.y0).min(area.y1 - y)
}

#[test]
fn a_circle_is_filled_however_it_is_drawn() {
    for words in [
        "gap-in-panel.json --texture 2",
        "gap-in-panel.json --texture 1",
        "sketchy-outline.json --texture 1",
        "blank.json --line-art pale-line.png --texture 1",
    ] {
        spread(words, "point 400,300").assert_fills(within(DISC));
    }
}

#[test]
fn a_tap_beside_the_line_means_the_shape() {
    spread("disc.json --texture 1", "point 546,300").assert_fills(within(DISC));
}

#[test]
fn the_next_shape_is_the_one_beyond_the_gap() {
    let ink = spread("gap-in-panel.json --texture 1 --shape 2", "point 400,300");
    ink.assert_fills(inside(Rect::new(30.0, 30.0, 770.0, 570.0)));
}

#[test]
fn the_edge_of_the_page_closes_the_sky() {
    let ink = spread("horizon.json --texture 1", "point 400,100");
    let sky = Rect::new(0.0, 0.0, 800.0, 250.0);
    Ink(ink.0.iter().map(|it| it.iter().filter(|it| it.p0.y < 250.0).copied().collect()).collect())
        .assert_fills(inside(sky.inset(2.0)));
    assert!(ink.pieces().all(|piece| piece.p0.y < 345.0));
}

#[test]
fn flat_colours_solid_blacks_and_bold_lines_have_edges() {
    let flat = spread("blank.json --line-art flat-colour.png --texture 2", "point 400,300");
    flat.assert_fills(inside(Rect::new(200.0, 150.0, 600.0, 450.0)));
    let solid = spread("blank.json --line-art solid-black.png --texture 1", "point 400,150");
    let [rim, black] = [((400.0, 300.0), 200.0), ((400.0, 330.0), 90.0)]
        .map(|(at, radius)| within(Circle::new(at, radius)));
    solid.assert_fills(|point| rim(point).min(-black(point)));
    let bold = spread("blank.json --line-art bold-lines.png --texture 2", "point 400,195");
    assert!((230..330).contains(&bold.0.len()), "{}", bold.0.len());
    assert!(bold.pieces().all(|it| (65.0..145.0).contains(&it.p0.distance(DISC.center))));
}

#[test]
fn a_narrow_lasso_gets_shortened_hatches() {
    for bottom in [322, 316] {
        let ink = spread(
            "blank.json --texture 1",
            &format!("region 100,300 700,300 700,{bottom} 100,{bottom}"),
        );
        assert!(ink.0.len() >= 35);
        ink.assert_fills(inside(Rect::new(100.0, 300.0, 700.0, bottom.into())));
    }
}

#[test]
fn one_zigzag_is_a_texture_and_its_ghosts_are_zigzags() {
    let ink = spread("zigzag-shading.json", LASSO);
    ink.assert_fills(inside(BOX));
    assert!(ink.length() / ink.0.len() as f64 > 400.0);
    assert!((0.85..1.2).contains(&(ink.length() * 5.0 / BOX.area())), "{}", ink.length());
}

#[test]
fn a_pen_that_skips_bounces_or_doubles_draws_the_same_texture() {
    assert!((1410..=2115).contains(&spread("doubled-dots.json", LASSO).0.len()));
    for file in ["pen-skips.json", "pen-bounces.json"] {
        assert!((18_000.0..30_000.0).contains(&spread(file, LASSO).length()), "{file}");
    }
}

#[test]
fn a_scrubbed_sweep_keeps_the_angle_and_the_outline() {
    let scrub = "path:70 450,200 560,180 440,250 600,240 450,310 610,300 440,370 580,380 420,430";
    let ink = spread("disc.json --texture 1 --keep-angle --stay-inside", scrub);
    let part = Circle::new((490.0, 300.0), 55.0);
    assert!(
        ink.pieces().filter(|it| part.contains(it.p0)).map(|it| it.length()).sum::<f64>()
            > part.area() / 16.0
    );
    assert!(ink.pieces().all(|piece| within(DISC)(piece.p1) > -3.0));
    for stroke in &ink.0 {
        let chord = stroke[stroke.len() - 1].p1 - stroke[0].p0;
        assert!((chord.atan2() - 2.08).abs() < 0.25, "{chord}");
    }
}

#[test]
fn length_changes_the_lines_and_not_the_tone() {
    let [plain, long] =
        ["1", "2"].map(|it| spread(&format!("blank.json --texture 1 --length {it}"), LASSO));
    assert!((0.9..1.1).contains(&(long.length() / plain.length())));
    assert!((0.4..0.65).contains(&(long.0.len() as f64 / plain.0.len() as f64)));
}

#[test]
fn a_path_counts_only_where_it_is_on_the_page() {
    let [far, near] = [900_000, 300].map(|it| {
        spread("dots-on-a4.json --texture 1", &format!("path:400 -{it},900 {},900", it + 2480))
    });
    assert!((0.95..1.05).contains(&(far.length() / near.length())));
}

#[test]
fn a_limit_refuses_and_never_leaves_a_part_bare() {
    let page = run("spread dots-on-a4.json --density 10", "region 0,0 2480,0 2480,3508 0,3508");
    assert_eq!(page.status.code(), Some(4));
    let mut clone = Command::new(env!("CARGO_BIN_EXE_reprise"));
    clone.current_dir(env!("CARGO_MANIFEST_DIR")).args(["clone", "tests/faults/dots-on-a4.json"]);
    clone.args([
        "--source",
        "region 0,0 300,0 300,300 0,300",
        "--target",
        "region 400,400 2400,400 2400,2400 400,2400",
    ]);
    let line: Value = serde_json::from_slice(&clone.output().unwrap().stdout).unwrap();
    assert!(line["suggestions"].as_array().unwrap().len() > 30_000);
}

#[test]
fn what_is_too_large_has_the_status_of_a_limit() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("in.json");
    let status = || {
        Command::new(env!("CARGO_BIN_EXE_reprise"))
            .arg("suggest")
            .arg(&path)
            .output()
            .unwrap()
            .status
            .code()
    };
    for text in [
        r#"{"width":2000000,"height":600,"strokes":[]}"#,
        r#"{"width":800,"height":600,"strokes":[{"points":[[1,1]],"size":2000000}]}"#,
    ] {
        std::fs::write(&path, text).unwrap();
        assert_eq!(status(), Some(4), "{text}");
    }
    std::fs::File::create(&path).unwrap().set_len(513 << 20).unwrap();
    assert_eq!(status(), Some(4));
}
