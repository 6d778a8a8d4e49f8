//! The `reprise` command, run as users run it.

#![cfg(feature = "cli")]

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};

fn reprise(folder: &Path, arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_reprise"))
        .current_dir(folder)
        .args(arguments)
        .output()
        .unwrap()
}

fn lines(output: &Output) -> Vec<Value> {
    assert!(output.status.success(), "{output:?}");
    String::from_utf8_lossy(&output.stdout).lines().map(|line| line.parse().unwrap()).collect()
}

fn folder_with_hatches(count: usize) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let strokes: Vec<_> =
        (1..=count).map(|i| json!({"points": [[10 * i, 20], [10 * i, 80]]})).collect();
    let drawing = json!({"width": 300, "height": 100, "strokes": strokes});
    fs::write(folder.path().join("in.json"), drawing.to_string()).unwrap();
    folder
}

fn color_at(picture: &Path, x: u32, y: u32) -> [u8; 3] {
    let pixel = tiny_skia::Pixmap::load_png(picture).unwrap().pixel(x, y).unwrap();
    [pixel.red(), pixel.green(), pixel.blue()]
}

#[test]
fn suggest_prints_one_line_and_draws_a_preview() {
    let folder = folder_with_hatches(7);
    let printed = lines(&reprise(folder.path(), &["suggest", "in.json", "--preview", "out.png"]));
    assert_eq!(printed.len(), 1);
    let x = printed[0]["suggestions"][0]["points"][0][0].as_f64().unwrap();
    assert!((x - 80.0).abs() < 0.01);
    assert_eq!(color_at(&folder.path().join("out.png"), 80, 50), [0xf0, 0x50, 0x6e]);
}

#[test]
fn replay_never_looks_ahead() {
    let replayed = lines(&reprise(folder_with_hatches(7).path(), &["replay", "in.json"]));
    assert_eq!(replayed.len(), 7);
    for (count, line) in (1..).zip(replayed) {
        assert_eq!(
            lines(&reprise(folder_with_hatches(count).path(), &["suggest", "in.json"])),
            [line]
        );
    }
}

#[test]
fn render_draws_the_strokes_alone() {
    let folder = folder_with_hatches(7);
    assert!(lines(&reprise(folder.path(), &["render", "in.json", "-o", "out.png"])).is_empty());
    assert_eq!(color_at(&folder.path().join("out.png"), 70, 50), [0x20; 3]);
    assert_eq!(color_at(&folder.path().join("out.png"), 80, 50), [0xff; 3]);
}

fn count(folder: &Path, arguments: &[&str]) -> usize {
    lines(&reprise(folder, arguments))[0]["suggestions"].as_array().unwrap().len()
}

#[test]
fn pictures_of_any_size_give_line_art_and_a_selection() {
    let folder = folder_with_hatches(7);
    // At half the canvas's size, and transparent but for an upright bar.
    let bar = |name, columns: std::ops::Range<u32>, tone| {
        let pixel = |x, _| image::LumaA([tone, u8::from(columns.contains(&x)) * 255]);
        image::GrayAlphaImage::from_fn(150, 50, pixel).save(folder.path().join(name)).unwrap();
    };
    bar("line.png", 57..59, 0);
    bar("selection.png", 0..52, 255);
    assert_eq!(count(folder.path(), &["suggest", "in.json", "--line-art", "line.png"]), 4);
    assert_eq!(count(folder.path(), &["suggest", "in.json", "--selection", "selection.png"]), 3);
}

#[test]
fn eagerness_changes_the_reach() {
    let folder = folder_with_hatches(7);
    let reach = |eagerness| count(folder.path(), &["suggest", "in.json", "--eagerness", eagerness]);
    assert!(reach("-1") < reach("0") && reach("0") < reach("1"));
}

#[test]
fn clone_takes_paths_and_regions() {
    let folder = folder_with_hatches(7);
    let clone = |target| {
        count(
            folder.path(),
            &["clone", "in.json", "--source", "path:4 5,50 75,50", "--target", target],
        )
    };
    assert_eq!(clone("region 150,10 250,10 250,90 150,90"), 10);
    assert_eq!(clone("path 100,50 280,50"), 18);
}

#[test]
fn spread_takes_a_lasso_or_a_path_with_a_density_and_a_turn() {
    let folder = folder_with_hatches(7);
    let spread =
        |rest: &[&str]| count(folder.path(), &[&["spread", "in.json", "--target"], rest].concat());
    assert_eq!(spread(&["path 100,50 280,50"]), 19);
    assert_eq!(spread(&["path:4 100,50 280,50,8", "--density", "2"]), 37);
    assert_eq!(spread(&["region 145,20 245,20 245,80 145,80"]), 10);
    assert!(spread(&["region 145,20 245,20 245,80 145,80", "--turn", "-90"]) >= 6);
}

#[test]
fn spread_shades_from_values_or_a_light_and_refuses_white_values() {
    let folder = folder_with_hatches(7);
    for (name, grey) in [("pale.png", 220), ("dark.png", 80), ("white.png", 255)] {
        let picture = reprise::Picture::new(vec![grey, grey, grey, 255], 1, 1).unwrap();
        fs::write(folder.path().join(name), picture.to_png().unwrap()).unwrap();
    }
    let all = ["spread", "in.json", "--target", "region 120,0 300,0 300,100 120,100"];
    let spread = |rest: &[&str]| count(folder.path(), &[&all, rest].concat());
    assert!(spread(&["--values", "dark.png"]) > 2 * spread(&["--values", "pale.png"]));
    assert!(spread(&["--light", "315"]) > spread(&["--light", "315", "--indication", "1"]));
    let refused = reprise(folder.path(), &[&all[..], &["--values", "white.png"]].concat());
    let message = String::from_utf8_lossy(&refused.stderr);
    assert!(
        !refused.status.success() && message.contains("white.png") && message.contains("all white")
    );
}

#[test]
fn spread_takes_a_texture_of_a_set_at_any_scale() {
    let folder = folder_with_hatches(0);
    fs::copy("tests/fixtures/textures-1.json", folder.path().join("set.json")).unwrap();
    let all = ["spread", "in.json", "--target", "region 0,0 300,0 300,100 0,100", "--texture"];
    let spread = |rest: &[&str]| count(folder.path(), &[&all, rest].concat());
    assert!(spread(&["2"]) > 100);
    let own = spread(&["1", "--set", "set.json"]);
    assert!(own > 50 && spread(&["1", "--set", "set.json", "--scale", "0.5"]) > 3 * own);
    let beyond = reprise(folder.path(), &[&all[..], &["3", "--set", "set.json"]].concat());
    assert!(String::from_utf8_lossy(&beyond.stderr).contains("has 2 textures, and no number 3"));
}

#[test]
fn each_guess_is_another_answer() {
    let folder = folder_with_hatches(7);
    let guess = |number| lines(&reprise(folder.path(), &["suggest", "in.json", "--guess", number]));
    assert_eq!(guess("1"), lines(&reprise(folder.path(), &["suggest", "in.json"])));
    assert_ne!(guess("1"), guess("2"));
    let (three, quiet) = (folder_with_hatches(3), ["suggest", "in.json", "--eagerness", "-0.5"]);
    assert_eq!(count(three.path(), &quiet), 0);
    assert!(count(three.path(), &[&quiet[..], &["--guess", "1"]].concat()) > 0);
}

#[test]
fn bad_input_gets_one_line_that_names_the_file() {
    let folder = folder_with_hatches(1);
    fs::write(folder.path().join("cut.json"), r#"{"width": 3"#).unwrap();
    fs::write(folder.path().join("vast.json"), r#"{"width":9e5,"height":9e5,"strokes":[]}"#)
        .unwrap();
    let cases: [(&[&str], _); 7] = [
        (&["suggest", "absent.json"], 1),
        (&["replay", "cut.json"], 3),
        (&["suggest", "--line-art=cut.json", "in.json"], 3),
        (&["clone", "in.json", "--source", "path 200,50", "--target", "path 9,9"], 3),
        (&["spread", "in.json", "--target", "path 9,9 99,9"], 3),
        (&["render", "vast.json", "-o", "out.png"], 4),
        (&["render", "in.json", "-o", "in.json"], 1),
    ];
    for (arguments, status) in cases {
        let output = reprise(folder.path(), arguments);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            (output.status.code(), output.stdout.len(), message.lines().count()),
            (Some(status), 0, 1)
        );
        assert!(
            message.starts_with(&format!(
                "reprise: {}: ",
                arguments[1].trim_start_matches("--line-art=")
            )),
            "{message}"
        );
    }
}

#[test]
fn a_wrong_flag_is_blamed_and_not_the_file() {
    let folder = folder_with_hatches(7);
    for (command, flag) in [
        ("pencil in.json -o out.png --width 100", "--width"),
        ("pencil in.json -o out.png --dpi nan", "--dpi"),
        ("fill in.json --lightness 50", "--lightness"),
        ("ink in.json -o out.png --stroke 99", "--stroke"),
        ("suggest in.json --region-out out.png", "--region-out"),
    ] {
        let output = reprise(folder.path(), &command.split(' ').collect::<Vec<_>>());
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{message}");
        assert!(message.contains(flag) && !message.contains("in.json"), "{message}");
    }
    assert!(!folder.path().join("out.png").exists());
}

/// Stipples at the left of a photo that is dark there and light on the right.
fn folder_with_a_photo() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let strokes: Vec<_> =
        (0..12).map(|i| json!({"points": [[30 + i % 4 * 8, 30 + i / 4 * 8]]})).collect();
    let drawing = json!({"width": 300, "height": 100, "strokes": strokes});
    fs::write(folder.path().join("in.json"), drawing.to_string()).unwrap();
    let photo = image::GrayImage::from_fn(150, 50, |x, _| [if x < 60 { 40 } else { 220 }].into());
    photo.save(folder.path().join("photo.png")).unwrap();
    folder
}

#[test]
fn a_reference_gives_a_fill_and_its_region() {
    let folder = folder_with_a_photo();
    let suggest = |mask| {
        reprise(
            folder.path(),
            &["suggest", "in.json", "--reference", "photo.png", "--region-out", mask],
        )
    };
    let strokes = lines(&suggest("mask.png"))[0]["suggestions"].as_array().unwrap().clone();
    assert!(
        strokes.len() > 140 && strokes.iter().all(|it| it["points"][0][0].as_f64() < Some(122.0))
    );
    assert_eq!(
        [110, 130].map(|x| color_at(&folder.path().join("mask.png"), x, 50)),
        [[255; 3], [0; 3]]
    );
    assert_eq!(suggest("photo.png").status.code(), Some(1));
}

#[test]
fn fill_writes_a_path_for_each_stroke_or_refuses_too_many() {
    let folder = folder_with_a_photo();
    let fill = |more: &[&str]| reprise(folder.path(), &[&["fill", "in.json"], more].concat());
    let region = ["--region", "region 200,0 300,0 300,100 200,100"];
    let count = lines(&fill(&region))[0]["suggestions"].as_array().unwrap().len();
    assert!((130..170).contains(&count));
    assert!(lines(&fill(&[&region[..], &["-o", "out.svg"]].concat())).is_empty());
    let svg = fs::read_to_string(folder.path().join("out.svg")).unwrap();
    assert_eq!(svg.matches("<path").count(), 12 + count);

    let closest = fill(&["--reference", "photo.png", "--spacing", "0.5", "--lightness", "-9"]);
    assert_eq!(closest.status.code(), Some(4), "{closest:?}");
}

#[test]
fn pencil_draws_an_svg_and_calibrate_learns_from_the_result() {
    let folder = tempfile::tempdir().unwrap();
    let svg = "<svg xmlns='http://www.w3.org/2000/svg' width='2in' height='1in' stroke='#000'>\
               <path d='M10 20H180M10 80L180 50'/><image href='a.png'/></svg>";
    fs::write(folder.path().join("in.svg"), svg).unwrap();
    let run = |words: &str| reprise(folder.path(), &words.split(' ').collect::<Vec<_>>());
    let drawn = run("pencil in.svg -o scan.png --grade 6B --dpi 300 --paper #ffeecc");
    assert_eq!(
        String::from_utf8_lossy(&drawn.stderr),
        "reprise: in.svg: warning: left out: bitmap images\n"
    );
    assert_eq!(color_at(&folder.path().join("scan.png"), 599, 299), [0xff, 0xee, 0xcc]);
    lines(&run("calibrate scan.png -o soft.json --dpi 300"));
    let profile: Value =
        serde_json::from_slice(&fs::read(folder.path().join("soft.json")).unwrap()).unwrap();
    assert_eq!((&profile["version"], &profile["name"]), (&json!(1), &json!("soft")));
    lines(&run("pencil in.svg -o own.png --profile soft.json --dash 2"));
    assert_eq!(run("pencil in.svg -o in.svg").status.code(), Some(1));
    assert_eq!(run("pencil in.svg -o huge.png --dpi 9000").status.code(), Some(4));
}

#[test]
fn lift_learns_what_ink_painted_and_keeps_the_set_on_failure() {
    let folder = tempfile::tempdir().unwrap();
    let path =
        |y| json!({"width": 400, "height": 200, "strokes": [{"points": [[40, y], [360, y]]}]});
    fs::write(folder.path().join("on.json"), path(140).to_string()).unwrap();
    fs::write(folder.path().join("off.json"), path(30).to_string()).unwrap();
    let run = |words: &str| reprise(folder.path(), &words.split(' ').collect::<Vec<_>>());
    lines(&run("ink on.json -o painting.png --paper #fec"));
    let outlines = lines(&run("lift painting.png on.json -o set.json"));
    assert!(outlines[0]["strokes"][0]["points"].as_array().unwrap().len() > 100);
    let set = fs::read(folder.path().join("set.json")).unwrap();
    assert_eq!(run("lift painting.png off.json -o set.json").status.code(), Some(3));
    assert_eq!(fs::read(folder.path().join("set.json")).unwrap(), set);
    lines(&run("ink off.json -o again.png --style set.json --paper #fff"));
    assert!(color_at(&folder.path().join("again.png"), 150, 30)[0] < 90);
}
