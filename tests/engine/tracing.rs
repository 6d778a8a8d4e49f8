//! Pictures in pencil: the tone of a photo, sketches as a phone takes them, and stopping.

use kurbo::{Affine, Point};
use reprise::{Drawing, Error, InkSet, Pencil, Picture, Sample, Sketch, Stroke, Task, Tracing};

use crate::pencil::{draw, tone};
use crate::photo::{in_disc, photo};

fn traced(picture: &Picture, has_tone: bool) -> Picture {
    let mut tracing = Tracing::default();
    tracing.has_tone = has_tone;
    draw(&Sketch::trace_with(picture, &tracing, &Task::new()).unwrap(), "HB", |_| {})
}

/// A ball that is lit from the left, before a grey wall.
fn ball() -> Picture {
    let shade = |at: Point| 230.0 - 0.34 * (at.x - 200.0) + 9.0 * (at.y / 5.0).sin();
    photo(|at| {
        if in_disc(at, (500.0, 400.0), 300.0) {
            [shade(at) as u8, shade(at) as u8, 20]
        } else {
            [150; 3]
        }
    })
}

#[test]
fn a_photo_gets_its_tone_and_its_background_stays_light() {
    let tones =
        |picture: &Picture| [10..80, 130..190, 310..370].map(|x| tone(picture, x, 170..230));
    let [wall, light, dark] = tones(&traced(&ball(), true));
    assert!(wall < 0.01 && light > 0.02 && dark > 2.5 * light, "{wall} {light} {dark}");
    assert!(tones(&traced(&ball(), false))[2] < dark / 3.0);
}

#[test]
fn a_dim_or_hazy_photo_is_drawn_like_a_good_one() {
    let good = tone(&traced(&ball(), true), 310..370, 170..230);
    for (gain, floor) in [(0.12, 0.0), (0.25, 150.0)] {
        let pixel = |it: &[u8]| {
            [it[0], it[1], it[2]]
                .map(|own| (floor + gain * f64::from(own)) as u8)
                .into_iter()
                .chain([255])
        };
        let poor =
            Picture::new(ball().pixels().chunks(4).flat_map(pixel).collect(), 500, 400).unwrap();
        let own = tone(&traced(&poor, true), 310..370, 170..230);
        assert!((own / good - 1.0).abs() < 0.35, "{own} {good}");
    }
}

#[test]
fn tracing_keeps_the_weights_and_tones_of_lines_and_fills_solid_darks() {
    let art = photo(|at| {
        let lines = [(100.0, 2.0, 0), (200.0, 6.0, 0), (300.0, 2.0, 170)];
        let line = lines
            .into_iter()
            .find(|it| (at.y - it.0).abs() < it.1 && (100.0..900.0).contains(&at.x));
        [line.map_or(if in_disc(at, (500.0, 560.0), 50.0) { 0 } else { 255 }, |it| it.2); 3]
    });
    let drawn = traced(&art, true);
    let [thin, bold, pale] = [50, 100, 150].map(|y| tone(&drawn, 100..400, y - 10..y + 10));
    assert!(bold > 2.0 * thin && pale < 0.6 * thin && pale > 0.15 * thin, "{thin} {bold} {pale}");
    assert!(tone(&drawn, 238..262, 268..292) > 0.5);
}

#[test]
fn a_turned_sheet_on_a_striped_desk_in_a_shadow_gives_only_its_drawing() {
    let picture = photo(|at| {
        let on_sheet = Affine::rotate(0.25) * (at - (500.0, 400.0));
        let light = 1.0 - at.x / 2200.0;
        let own = match on_sheet {
            Point { x, y } if x.abs() > 330.0 || y.abs() > 250.0 => {
                80.0 + 25.0 * (at.y / 7.0).sin()
            }
            _ if (on_sheet.to_vec2().length() - 120.0).abs() < 3.0 => 90.0,
            _ => 235.0,
        };
        [(own * light) as u8; 3]
    });
    let drawn = traced(&picture, true);
    let (all, middle) = (
        tone(&drawn, 0..500, 0..400) * 500.0 * 400.0,
        tone(&drawn, 185..315, 135..265) * 130.0 * 130.0,
    );
    assert!(
        middle > 100.0 && all - middle < 1.0 && tone(&drawn, 215..285, 165..235) == 0.0,
        "{all} {middle}"
    );
}

#[test]
fn the_hard_edge_of_a_shadow_is_not_traced() {
    let picture = photo(|at| {
        let own =
            if (at.distance((500.0, 400.0).into()) - 120.0).abs() < 3.0 { 60.0 } else { 235.0 };
        [(if at.x + at.y / 3.0 > 900.0 { 0.6 * own } else { own }) as u8; 3]
    });
    let drawn = traced(&picture, true);
    assert!(tone(&drawn, 185..315, 135..265) > 0.005 && tone(&drawn, 316..500, 0..400) == 0.0);
}

#[test]
fn long_work_stops_when_it_is_cancelled() {
    let (picture, task) = (ball(), Task::new());
    let file = picture.to_png().unwrap();
    let marks = [Stroke::new(vec![Sample::at(150.0, 200.0), Sample::at(350.0, 200.0)])];
    let mut set = InkSet::new("mine").unwrap();
    task.cancel();
    for error in [
        Picture::decode_with(&file, &task).err(),
        Sketch::from_svg_with(b"<svg/>", &task).err(),
        Drawing::from_svg_with(b"<svg/>", 96.0, &task).err(),
        Sketch::trace_with(&picture, &Tracing::default(), &task).err(),
        Pencil::calibrate_with(&picture, "mine", None, &task).err(),
        set.lift_stroke_with(&picture, &marks, &task).err(),
        set.lift_object_with(&picture, &marks, &task).err(),
    ] {
        assert!(matches!(error, Some(Error::Cancelled)), "{error:?}");
    }
    assert_eq!(set.count(), 0);
}

#[test]
fn a_version_may_be_written_with_a_point() {
    let read = |version| {
        Drawing::from_json(
            format!(r#"{{"version":{version},"width":9,"height":9,"strokes":[]}}"#).as_bytes(),
        )
    };
    assert!(read("1.0").is_ok() && matches!(read("1.5"), Err(Error::Invalid(_))));
    assert!(matches!(read("2.0"), Err(Error::NewerFormat { found: 2, known: 1 })));
}
