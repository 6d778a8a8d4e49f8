//! Files that people bring, each of a kind that is easy to get wrong. They are in `tests/faults`.

#![cfg(feature = "cli")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use kurbo::{BezPath, Point, Shape};
use reprise::{Drawing, Picture};

/// The command's status, its messages, and the file that it wrote.
struct Outcome {
    status: i32,
    messages: String,
    file: Vec<u8>,
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults")
}

/// The `words` are run in the folder of the faults, and `output` is written elsewhere.
fn run(words: &str, output: &str) -> Outcome {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join(output);
    let mut command = Command::new(env!("CARGO_BIN_EXE_reprise"));
    let ran =
        command.current_dir(folder()).args(words.split(' ')).arg("-o").arg(&path).output().unwrap();
    let messages = String::from_utf8(ran.stderr).unwrap();
    Outcome {
        status: ran.status.code().unwrap(),
        messages,
        file: fs::read(path).unwrap_or_default(),
    }
}

fn written(words: &str, output: &str) -> Vec<u8> {
    let Outcome { status, messages, file } = run(words, output);
    assert_eq!(status, 0, "{messages}");
    file
}

fn pencil(words: &str) -> Picture {
    Picture::decode(&written(&format!("pencil {words}"), "out.png")).unwrap()
}

/// Each pixel with graphite, and its colour.
fn ink(picture: &Picture) -> impl Iterator<Item = (Point, &[u8])> {
    let place = |number: u32| {
        Point::new((number % picture.width()).into(), (number / picture.width()).into())
    };
    (0..).map(place).zip(picture.pixels().chunks(4)).filter(|(_, pixel)| pixel[3] > 25)
}

fn ink_in(picture: &Picture, [left, top, right, bottom]: [f64; 4]) -> usize {
    ink(picture).filter(|(at, _)| kurbo::Rect::new(left, top, right, bottom).contains(*at)).count()
}

/// All the graphite is within `reach` of a circle, and goes all round it.
fn assert_ring(picture: &Picture, centre: (f64, f64), radius: f64, reach: f64) {
    let mut sectors = [false; 36];
    for (at, _) in ink(picture) {
        let offset = at - Point::from(centre);
        assert!((offset.length() - radius).abs() < reach, "ink at {at}");
        sectors[(offset.atan2().to_degrees() + 360.0) as usize / 10 % 36] = true;
    }
    assert_eq!(sectors, [true; 36]);
}

#[test]
fn todays_css_colours_are_read() {
    let picture = pencil("drawio-light-dark.svg --fill hatch");
    assert!(ink_in(&picture, [120., 90., 270., 110.]) > 150);
    assert_eq!(ink_in(&picture, [30., 80., 90., 120.]), 0);
    let picture = pencil("css-colours-drop-strokes.svg --color");
    for (y, strongest) in [(40.0, 2), (80.0, 0), (120.0, 2), (160.0, 2)] {
        let row: Vec<_> = ink(&picture).filter(|(at, _)| (at.y - y).abs() < 6.0).collect();
        assert!(row.len() > 250 && row[0].1[strongest] > row[0].1[1] + 25, "at {y}");
    }
}

#[test]
fn a_clipped_or_cut_out_fill_has_the_outline_that_shows() {
    assert_ring(&pencil("clipped-fill-no-outline.svg"), (150.0, 100.0), 60.0, 4.0);
    for (file, base) in
        [("clipped-taken-for-paper.svg", 180.0), ("cutout-taken-for-paper.svg", 170.0)]
    {
        let picture = pencil(file);
        for side in
            [[95., 80., 125., 120.], [175., 80., 205., 120.], [120., base - 5., 180., base + 5.]]
        {
            assert!(ink_in(&picture, side) > 35, "{file}");
        }
    }
}

#[test]
fn what_is_masked_erased_or_inside_one_fill_is_not_drawn() {
    for (file, bare) in [
        ("mask-ignored.svg", [122., 90., 178., 110.]),
        ("white-stroke-drawn-dark.svg", [140., 30., 160., 170.]),
        ("overlap-seams-in-one-fill.svg", [140., 74., 160., 126.]),
    ] {
        let picture = pencil(file);
        assert!(
            ink_in(&picture, bare) == 0 && ink_in(&picture, [30., 70., 110., 130.]) > 70,
            "{file}"
        );
    }
}

#[test]
fn a_line_shows_through_a_multiplied_fill() {
    assert!(ink_in(&pencil("multiply-hides-lines.svg"), [100., 90., 200., 110.]) > 100);
}

#[test]
fn white_lines_show_on_the_paper_that_they_get() {
    let picture = pencil("white-art-colour-blank.svg --color");
    assert_ring(&picture, (150.0, 100.0), 60.0, 4.0);
    assert!(ink(&picture).all(|(_, pixel)| pixel[1] < 128));
    let on_black = pencil("white-art-colour-blank.svg --color --paper #000000");
    assert!(ink(&on_black).filter(|(_, pixel)| pixel[1] > 60).count() > 200);
}

#[test]
fn a_photographed_sketch_is_traced_with_one_line() {
    assert_ring(&pencil("sketch-on-desk.png"), (380.0, 260.0), 99.0, 3.0);
    for file in ["light-lines-on-dark.png", "sketch-uneven-light.jpg"] {
        assert_ring(&pencil(file), (300.0, 200.0), 98.5, 2.9);
    }
}

#[test]
fn dots_are_traced() {
    let picture = pencil("scan-dots-dropped.png --detail 1");
    for x in (0..8).map(|dot| 102.0 + 55.0 * f64::from(dot)) {
        assert!(ink_in(&picture, [x - 8., 340., x + 8., 365.]) > 3);
    }
}

#[test]
fn a_photo_that_is_cut_out_keeps_its_inner_edges() {
    let picture = pencil("photo-on-blank-ground.png --edges-only");
    let [handle, spoon] = [[195., 205., 230., 255.], [258., 215., 302., 265.]];
    assert!(ink_in(&picture, handle) > 40 && ink_in(&picture, spoon) > 40);
}

#[test]
fn a_file_is_known_by_its_content() {
    for file in ["photo.jfif", "palette.tif"] {
        assert!(ink(&pencil(file)).count() > 500, "{file}");
    }
    for (file, cause) in [("phone.heic", "HEIC, which"), ("truncated.jpg", "cut off")] {
        let Outcome { status, messages, file } = run(&format!("pencil {file}"), "out.png");
        assert!(status == 3 && messages.contains(cause) && file.is_empty(), "{messages}");
    }
}

#[test]
fn no_file_gets_content_that_its_name_belies() {
    for (words, output) in [
        ("ink mask-ignored.svg", "out.svg"),
        ("pencil mask-ignored.svg", "out.jpg"),
        ("pencil mask-ignored.svg", "out.json"),
        ("render dots.json", "out.pdf"),
    ] {
        let Outcome { status, messages, file } = run(words, output);
        assert!(
            status == 2 && messages.contains("end the name in .png") && file.is_empty(),
            "{messages}"
        );
    }
}

/// The layers of a plotter's file, each as its paths.
fn layers(svg: &[u8]) -> Vec<Vec<Vec<Point>>> {
    let path = |text: &str| {
        let path = BezPath::from_svg(text.split('"').next().unwrap()).unwrap();
        path.iter().filter_map(|element| element.end_point()).collect()
    };
    let layer = |text: &str| text.split(" d=\"").skip(1).map(path).collect();
    str::from_utf8(svg).unwrap().split("<g ").skip(1).map(layer).collect()
}

fn travel(paths: &[Vec<Point>]) -> f64 {
    paths.windows(2).map(|pair| pair[0].last().unwrap().distance(pair[1][0])).sum()
}

#[test]
fn the_pencil_writes_its_paths_at_their_physical_size() {
    let svg = written("pencil mask-ignored.svg --dpi 192", "out.svg");
    assert!(str::from_utf8(&svg).unwrap().contains(r#"width="79.3750mm" height="52.9167mm""#));
    let [paths] = &layers(&svg)[..] else { panic!("there is not one pen") };
    assert_eq!(paths.len(), 2);
    assert!(
        paths.concat().iter().all(|at| (at.y - 200.0).abs() < 8.0 && (at.x - 300.0).abs() > 68.0)
    );
    assert!(paths.concat().iter().any(|at| (at.y - 200.0).abs() > 0.5), "it is no hand's line");
}

fn filled(words: &str) -> Drawing {
    Drawing::from_json(&written(&format!("fill dots.json --reference {words}"), "out.json"))
        .unwrap()
}

#[test]
fn a_colour_profile_is_applied() {
    let color = filled("icc-profile.png --photo-color").strokes.pop().unwrap().color;
    let misses = [color.red.abs_diff(0x28), color.green.abs_diff(0xb4), color.blue.abs_diff(0x3c)];
    assert!(misses.iter().all(|&miss| miss < 8), "{color}");
}

#[test]
fn pure_white_stays_bare() {
    let strokes = filled("white-ground.png --lightness 10").strokes;
    assert!(
        strokes.len() > 60 && strokes.iter().all(|it| (90.0..=210.0).contains(&it.samples[0].x))
    );
}

#[test]
fn a_fill_is_plotted_with_few_pens_that_travel_little() {
    /// By vpype's `linesort`, in pixels.
    const SORTED: f64 = 8592.0;
    let fill = "fill dots.json --reference plot-photo.jpg --lightness 0";
    let plain = layers(&written(fill, "out.svg"));
    assert!(plain[0].len() > 850 && travel(&plain[0]) < 1.2 * SORTED, "{}", travel(&plain[0]));
    for (more, pens) in [("", 8), (" --pens 3", 3)] {
        let colored = layers(&written(&format!("{fill} --photo-color{more}"), "out.svg"));
        assert_eq!((colored.len(), colored.concat().len()), (pens, plain[0].len()));
    }
}

#[test]
fn a_history_keeps_its_order_unless_it_is_to_be_sorted() {
    let drawn = Drawing::from_json(&fs::read(folder().join("dots.json")).unwrap()).unwrap().strokes;
    let [kept, sorted] = ["", " --sort"]
        .map(|more| layers(&written(&format!("render dots.json{more}"), "out.svg")).concat());
    assert!(
        kept.iter()
            .zip(drawn)
            .all(|(path, stroke)| (path[0].x as f32 - stroke.samples[0].x).abs() < 0.01)
    );
    assert!(travel(&sorted) < 0.8 * travel(&kept));
}

/// The length of each path in a plot.
fn lengths(words: &str) -> Vec<f64> {
    let file = String::from_utf8(written(words, "out.svg")).unwrap();
    let paths = file
        .split(" d=\"")
        .skip(1)
        .map(|rest| BezPath::from_svg(rest.split('"').next().unwrap()).unwrap());
    paths.map(|path| path.perimeter(0.01)).collect()
}

#[test]
fn a_small_photo_with_a_sky_is_no_sheet_of_paper() {
    assert!(ink(&pencil("small-photo.png")).count() >= 400 * 400 * 15 / 100);
}

#[test]
fn short_segments_are_one_line() {
    let inked = Picture::decode(&written("ink pen-segments.svg", "out.png")).unwrap();
    assert!(ink(&inked).filter(|(_, pixel)| pixel[3] >= 128).count() >= 20_000);
    let paths = lengths("pencil pen-segments.svg");
    assert!(paths.len() <= 15 && (1500.0..=1750.0).contains(&paths.iter().sum()), "{paths:?}");
}

#[test]
fn plots_have_each_line_once_and_end_at_the_page() {
    for (words, right) in [
        ("pencil non-scaling-stroke.svg", 2150.0..=2700.0),
        ("pencil shared-edges.svg", 4400.0..=5300.0),
        ("render off-page.json", 1182.0 * 0.98..=1182.0 * 1.02),
    ] {
        let length: f64 = lengths(words).iter().sum();
        assert!(right.contains(&length), "{words}: {length}");
    }
}

#[test]
fn a_long_scribble_is_no_wider_than_a_short_one_and_so_costs_only_its_length() {
    let scribble =
        Drawing::from_json(&fs::read(folder().join("long-zigzag.json")).unwrap()).unwrap();
    let inked = Picture::decode(&written("ink long-zigzag.json", "out.png")).unwrap();
    let bottom = scribble.strokes[0].samples.iter().map(|it| f64::from(it.y)).fold(0.0, f64::max);
    assert!(ink_in(&inked, [0.0, 0.0, 2480.0, bottom]) > 500_000);
    assert_eq!(ink_in(&inked, [0.0, bottom + 60.0, 2480.0, 3508.0]), 0);
}
