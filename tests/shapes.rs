//! Shapes and hands that are easy to get wrong, spread from the command line. They are in
//! `tests/faults`.

#![cfg(feature = "cli")]

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use image::{GrayImage, Luma};
use kurbo::{BezPath, Circle, Line, ParamCurve, ParamCurveNearest, Point, Rect, Shape};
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
    Ink::of(&run(&format!("spread {words}"), target))
}

impl Ink {
    fn of(output: &Output) -> Self {
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let point = |it: &Value| Point::new(it[0].as_f64().unwrap(), it[1].as_f64().unwrap());
        let pieces = |stroke: &Value| {
            let mut points: Vec<_> =
                stroke["points"].as_array().unwrap().iter().map(point).collect();
            points.resize(points.len().max(2), points[0]);
            points.windows(2).map(|pair| Line::new(pair[0], pair[1])).collect()
        };
        let line: Value = serde_json::from_slice(&output.stdout).unwrap();
        Self(line["suggestions"].as_array().unwrap().iter().map(pieces).collect())
    }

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

/// Stipples the shape of this `number` around a tap, with a picture stretched over the `page`.
fn tap_on(picture: &Path, page: [f64; 2], tap: Point, number: usize) -> Ink {
    let folder = tempfile::tempdir().unwrap();
    let blank = serde_json::json!({"width": page[0], "height": page[1], "strokes": []});
    std::fs::write(folder.path().join("blank.json"), blank.to_string()).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_reprise"));
    command.arg("spread").arg(folder.path().join("blank.json")).arg("--line-art").arg(picture);
    command.args(["--texture", "2", "--shape", &number.to_string(), "--target"]);
    Ink::of(&command.arg(format!("point {},{}", tap.x, tap.y)).output().unwrap())
}

/// As `tap_on`, on white paper with straight lines of 3 px, each with its lightness.
fn tap_among(lines: &[(Line, u8)], tap: (f64, f64), number: usize) -> Ink {
    let mut picture = GrayImage::from_pixel(800, 600, Luma([255]));
    for &(line, lightness) in lines {
        for point in (0..=2000).map(|step| line.eval(f64::from(step) / 2000.0)) {
            for near in 0..9 {
                let (x, y) = (point.x as u32 + near % 3 - 1, point.y as u32 + near / 3 - 1);
                picture[(x, y)].0[0] = picture[(x, y)].0[0].min(lightness);
            }
        }
    }
    let folder = tempfile::tempdir().unwrap();
    picture.save(folder.path().join("lines.png")).unwrap();
    tap_on(&folder.path().join("lines.png"), [800.0, 600.0], tap.into(), number)
}

fn path_through(corners: &[(f64, f64)], lightness: u8) -> Vec<(Line, u8)> {
    corners.windows(2).map(|pair| (Line::new(pair[0], pair[1]), lightness)).collect()
}

#[test]
fn a_doorway_that_is_open_at_its_foot_is_a_shape_only_from_within() {
    let doorway = Rect::new(340.0, 100.0, 460.0, 340.0);
    let jambs = path_through(&[(340.0, 340.0), (340.0, 100.0), (460.0, 100.0), (460.0, 340.0)], 0);
    let ground = [(200.0, 340.0), (460.0, 600.0)]
        .map(|(from, to)| (Line::new((from, 340.0), (to, 340.0)), 0));
    for lines in [jambs.clone(), [&jambs[..], &ground].concat()] {
        for tap in [(400.0, 220.0), (355.0, 115.0), (410.0, 315.0)] {
            tap_among(&lines, tap, 1).assert_fills(inside(doorway));
        }
    }
    let page = Rect::new(0.0, 0.0, 800.0, 600.0);
    tap_among(&jambs, (400.0, 220.0), 2).assert_fills(inside(page));
    tap_among(&jambs, (400.0, 400.0), 1).assert_fills(inside(page));
}

#[test]
fn a_band_with_pale_shading_is_the_first_shape_though_its_outline_fades() {
    let band = Rect::new(100.0, 220.0, 700.0, 380.0);
    let corners = [(300.0, 220.0), (100.0, 220.0), (100.0, 380.0), (700.0, 380.0), (700.0, 220.0)];
    let mut lines = path_through(&[&corners[..], &[(480.0, 220.0)]].concat(), 0);
    lines.extend(path_through(&[(300.0, 220.0), (480.0, 220.0)], 190));
    for x in (120..690).step_by(20).map(f64::from) {
        // Each hatch is dark where the pencil came down.
        lines.extend(path_through(&[(x, 220.0), (x, 380.0)], 200));
        lines.extend(path_through(&[(x, 250.0), (x, 260.0)], 60));
    }
    for tap in [(130.0, 300.0), (390.0, 240.0), (610.0, 350.0)] {
        tap_among(&lines, tap, 1).assert_fills(inside(band));
    }
}

#[test]
fn a_flat_colour_is_filled_up_to_its_edge_on_a_large_page() {
    let flat = Rect::new(1000.0, 1000.0, 1400.0, 1300.0);
    let is_in = |x: u32, y: u32| flat.contains(Point::new(f64::from(2 * x), f64::from(2 * y)));
    let picture =
        GrayImage::from_fn(3000, 1000, |x, y| Luma([if is_in(x, y) { 180 } else { 255 }]));
    let folder = tempfile::tempdir().unwrap();
    picture.save(folder.path().join("flat.png")).unwrap();
    let ink = tap_on(&folder.path().join("flat.png"), [6000.0, 2000.0], flat.center(), 1);
    let dots = ink.pieces().map(|dot| Rect::from_points(dot.p0, dot.p1));
    let bounds = dots.reduce(|all, dot| all.union(dot)).unwrap();
    assert!(
        flat.inset(2.0).contains_rect(bounds) && bounds.contains_rect(flat.inset(-6.0)),
        "{bounds}"
    );
}

#[test]
fn a_scrap_between_hatches_that_holds_no_motif_is_passed_over() {
    let patch = Rect::new(300.0, 200.0, 500.0, 400.0);
    let corners = [(300.0, 200.0), (500.0, 200.0), (500.0, 400.0), (300.0, 400.0), (300.0, 200.0)];
    let mut lines = path_through(&corners, 0);
    for step in (10..200).step_by(10).map(f64::from) {
        lines.extend(path_through(&[(300.0 + step, 200.0), (300.0 + step, 400.0)], 200));
        lines.extend(path_through(&[(300.0, 200.0 + step), (500.0, 200.0 + step)], 200));
    }
    tap_among(&lines, (405.0, 305.0), 1).assert_fills(inside(patch));
}

/// Whether stipples reach nine tenths of a polygon, and keep to it but for the share `spill`.
#[track_caller]
fn assert_stipples(ink: &Ink, corners: &[[i32; 2]], scale: f64, spill: f64) {
    let corners: Vec<_> = corners
        .iter()
        .map(|&[x, y]| Point::new(scale * f64::from(x), scale * f64::from(y)))
        .collect();
    let mut outline = BezPath::new();
    outline.move_to(corners[corners.len() - 1]);
    for &corner in &corners {
        outline.line_to(corner);
    }
    let Rect { x0, y0, x1, y1 } = outline.bounding_box();
    let shares = (0..1600).map(|i| [i % 40, i / 40].map(|it| f64::from(it) / 40.0));
    let probes = shares.map(|[x, y]| Point::new(x0 + x * (x1 - x0), y0 + y * (y1 - y0)));
    let probes: Vec<_> = probes.filter(|&probe| outline.contains(probe)).collect();
    let reached =
        probes.iter().filter(|probe| ink.pieces().any(|dot| dot.p0.distance(**probe) < 14.0));
    let reached = reached.count() as f64 / probes.len() as f64;
    let is_out = |dot: &&Line| {
        !outline.contains(dot.p0)
            && outline.segments().all(|it| it.nearest(dot.p0, 1.0).distance_sq > 25.0)
    };
    let spilled = ink.pieces().filter(is_out).count() as f64 / ink.pieces().count() as f64;
    assert!(reached >= 0.9 && spilled <= spill, "{reached:.2} is reached, and {spilled:.2} spills");
}

fn master(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data/masters").join(name)
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared")]
fn an_arch_in_a_small_scan_is_the_first_shape_at_any_size() {
    let arch = [[188, 249], [188, 208], [193, 196], [203, 189], [212, 198], [215, 212], [215, 248]];
    for scale in [1.0, 6.0] {
        for (x, y) in [(201.0, 222.0), (201.0, 202.0), (208.0, 238.0)] {
            let (page, tap) = ([411.0 * scale, 330.0 * scale], Point::new(x * scale, y * scale));
            let ink = tap_on(&master("maginnis_building_outline.jpg"), page, tap, 1);
            assert_stipples(&ink, &arch, scale, 0.02);
        }
    }
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared")]
fn a_cats_face_and_a_shaded_brim_in_pencil_take_one_tap() {
    let first =
        |tap: (f64, f64)| tap_on(&master("revoy_line_art.jpg"), [1830.0, 1658.0], tap.into(), 1);
    // With its ears.
    let face = [
        [540, 805],
        [490, 750],
        [570, 735],
        [610, 695],
        [680, 675],
        [738, 632],
        [752, 692],
        [812, 742],
        [790, 805],
        [740, 870],
        [670, 908],
        [590, 908],
        [545, 860],
    ];
    for tap in [(670.0, 741.0), (590.0, 829.0)] {
        assert_stipples(&first(tap), &face, 1.0, 0.2);
    }
    let brim = [
        [689, 462],
        [765, 422],
        [925, 370],
        [1052, 314],
        [1116, 316],
        [1188, 462],
        [1302, 590],
        [1291, 630],
        [1196, 701],
        [1124, 733],
        [1148, 622],
        [1116, 534],
        [1036, 473],
        [940, 462],
        [861, 502],
        [813, 590],
        [829, 701],
        [797, 693],
        [709, 598],
    ];
    for tap in [(893.0, 422.0), (749.0, 526.0)] {
        assert_stipples(&first(tap), &brim, 1.0, 0.12);
    }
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

impl Ink {
    /// The box around each stroke.
    fn boxes(&self) -> Vec<Rect> {
        let bounds = |own: &Vec<Line>| own.iter().map(Line::bounding_box).reduce(|a, b| a.union(b));
        self.0.iter().filter_map(bounds).collect()
    }
}

#[test]
fn trees_are_spread_whole() {
    let ink = spread("trees.json", "region 360,600 620,560 760,700 600,830 360,820");
    let is_crown = |bounds: &Rect| bounds.size().min_side() > 20.0;
    let boxes = ink.boxes();
    assert!(boxes.len() >= 3 * 8 && boxes.len().is_multiple_of(3), "{}", boxes.len());
    for tree in boxes.chunks(3) {
        assert_eq!(tree.iter().map(is_crown).collect::<Vec<_>>(), [true, false, false]);
        assert!(tree[1].y1 > tree[0].y1 && tree[0].contains(tree[2].center()));
    }
}

#[test]
fn no_cobble_crosses_another() {
    let ink = spread("cobbles.json", "region 100,350 900,350 900,900 100,900");
    let boxes = ink.boxes();
    let covered: f64 = boxes.iter().map(|own| own.area() * std::f64::consts::FRAC_PI_4).sum();
    assert!(covered > 0.45 * 800.0 * 550.0, "{covered}");
    for (one, other) in (0..boxes.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
        let crosses = |a: &Line| {
            ink.0[other].iter().any(|&b| !kurbo::PathSeg::Line(*a).intersect_line(b).is_empty())
        };
        assert!(!(boxes[one].overlaps(boxes[other]) && ink.0[one].iter().any(crosses)));
    }
}

#[test]
fn a_ring_of_beads_closes_with_no_seam() {
    let ring = "path:24 460,300 455,323 442,342 423,355 400,360 377,355 358,342 345,323 340,300 \
                345,277 358,258 377,245 400,240 423,245 442,258 455,277 460,300";
    let beads: Vec<_> = spread("beads.json", ring).boxes().iter().map(Rect::center).collect();
    let steps = || (0..beads.len()).map(|it| beads[it].distance(beads[(it + 1) % beads.len()]));
    assert!((12..=13).contains(&beads.len()));
    assert!(steps().fold(0.0, f64::max) <= 1.25 * steps().fold(f64::MAX, f64::min));
}

#[test]
fn a_source_with_no_stroke_and_a_tap_near_no_line_say_what_to_do() {
    let message =
        |output: Output| (output.status.code(), String::from_utf8(output.stderr).unwrap());
    let (status, text) = message(run("spread beads.json --source path:4\t700,500", LASSO));
    assert!(status == Some(3) && text.contains("lasso strokes that you drew"), "{text}");
    let (status, text) = message(run("spread beads.json", "along 400,300"));
    assert!(status == Some(3) && text.contains("tap on a line"), "{text}");
}
