//! The pencil's line, as it comes out in pixels.

use std::ops::Range;

use reprise::{
    Color, Drawing, Error, Pencil, PencilStyle, Picture, Sample, Shading, Sketch, Stroke, Task,
};

use crate::golden::{alpha, assert_looks_like};

/// A page of 400 x 300 px, with thin black outlines.
pub(crate) fn page(shapes: &str) -> Sketch {
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='400' height='300' fill='none' stroke='#000'>{shapes}</svg>"
    );
    Sketch::from_svg(svg.as_bytes()).unwrap()
}

pub(crate) fn draw(sketch: &Sketch, grade: &str, change: impl FnOnce(&mut PencilStyle)) -> Picture {
    let mut style = PencilStyle::default();
    change(&mut style);
    sketch.draw(Pencil::grade(grade).unwrap(), &style, &Task::new()).unwrap()
}

pub(crate) fn plain(shapes: &str) -> Picture {
    draw(&page(shapes), "HB", |_| {})
}

/// The mean cover in some columns and rows.
pub(crate) fn tone(picture: &Picture, columns: Range<u32>, rows: Range<u32>) -> f64 {
    let count = (columns.len() * rows.len()) as f64;
    rows.flat_map(|y| columns.clone().map(move |x| alpha(picture, x, y))).sum::<f64>() / count
}

/// The height of a level line in one column.
fn height(picture: &Picture, x: u32) -> f64 {
    let rows = 0..picture.height();
    rows.clone().map(|y| alpha(picture, x, y) * (f64::from(y) + 0.5)).sum::<f64>()
        / rows.map(|y| alpha(picture, x, y)).sum::<f64>()
}

const LINE: &str = "<path d='M20 150H380'/>";

#[test]
fn each_grade_is_plainly_darker_than_the_last() {
    let tones: Vec<_> = Pencil::grades()
        .map(|grade| tone(&draw(&page(LINE), grade, |_| {}), 0..400, 140..160))
        .collect();
    assert_eq!(tones.len(), 8);
    assert!(tones.windows(2).all(|pair| pair[1] > 1.15 * pair[0]), "{tones:?}");
}

#[test]
fn a_line_wobbles_within_the_squiggle_and_not_at_all_along_a_ruler() {
    let furthest = |wobble| {
        let picture = draw(&page(LINE), "HB", |style| style.wobble = wobble);
        (25..375).map(|x| (height(&picture, x) - 150.0).abs()).fold(0.0, f64::max)
    };
    assert!((1.0..5.0).contains(&furthest(1.0)));
    assert!(furthest(0.0) < 0.4);
}

#[test]
fn a_seed_repeats_the_picture_on_any_number_of_threads() {
    let sketch = page("<circle cx='200' cy='150' r='90' fill='#888'/><path d='M9 9L390 280'/>");
    let drawn =
        |seed| draw(&sketch, "B", |style| (style.seed, style.shading) = (seed, Shading::Hatch));
    let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    assert!(alone.install(|| drawn(5)) == drawn(5));
    assert!(drawn(6) != drawn(5));
}

#[test]
fn a_line_drawn_twice_is_two_different_lines() {
    let spread = |picture: &Picture| {
        (0..400 * 300).filter(|i| alpha(picture, i % 400, i / 400) > 0.1).count()
    };
    assert!(2 * spread(&plain(&LINE.repeat(2))) > 3 * spread(&plain(LINE)) - 200);
}

#[test]
fn resolution_changes_the_detail_and_not_the_drawing() {
    let [coarse, fine] = [100.0, 800.0].map(|dpi| draw(&page(LINE), "HB", |style| style.dpi = dpi));
    for x in (40..380).step_by(20) {
        assert!((height(&coarse, x) - height(&fine, 8 * x + 4) / 8.0).abs() < 0.35);
        let ratio =
            tone(&coarse, x..x + 20, 140..170) / tone(&fine, 8 * x..8 * x + 160, 1120..1360);
        assert!((ratio - 1.0).abs() < 0.1, "{ratio}");
    }
}

#[test]
fn a_long_line_tapers_and_crossings_darken() {
    let picture = plain(LINE);
    assert!(tone(&picture, 372..380, 140..160) < 0.6 * tone(&picture, 60..320, 140..160));
    let ruled =
        |shapes: &str| alpha(&draw(&page(shapes), "H", |style| style.wobble = 0.0), 200, 150);
    assert!(
        ruled("<path d='M20 150.5H380M200.5 20V280'/>") > 1.3 * ruled("<path d='M20 150.5H380'/>")
    );
}

#[test]
fn collinear_lines_are_drawn_in_one_sweep() {
    let pieces: String = (0..18)
        .map(|i| format!("<path d='M{} 150h20'/>", 20 + 20 * i))
        .collect::<Vec<_>>()
        .concat();
    let picture = plain(&pieces);
    // Short lines would each return to the ideal at their ends.
    assert!((1..18).any(|i| (height(&picture, 20 + 20 * i) - 150.0).abs() > 1.0));
    assert!((25..375).all(|x| (height(&picture, x) - height(&picture, x + 1)).abs() < 0.5));
}

#[test]
fn editing_one_shape_leaves_the_others_as_they_were() {
    let kept = "<circle cx='90' cy='150' r='60' fill='#555'/>";
    let [before, after] =
        [format!("{kept}<path d='M250 20V280'/>"), format!("<path d='M230 40H380'/>{kept}")]
            .map(|shapes| draw(&page(&shapes), "HB", |style| style.shading = Shading::CrossHatch));
    assert!((0..300).all(|y| {
        (0..200).all(|x| alpha(&before, x, y).to_bits() == alpha(&after, x, y).to_bits())
    }));
}

#[test]
fn a_shape_in_front_hides_and_one_behind_does_not() {
    let disc = "<circle cx='200' cy='150' r='60' fill='#fff'/>";
    assert!(tone(&plain(&format!("{LINE}{disc}")), 150..250, 135..165) == 0.0);
    assert!(tone(&plain(&format!("{disc}{LINE}")), 150..250, 135..165) > 0.01);
}

#[test]
fn shading_follows_the_fill_and_spares_holes() {
    for shading in [Shading::Hatch, Shading::CrossHatch, Shading::Zigzag] {
        let ring = |fill| {
            let shape = format!(
                "<path d='M40 30H360V270H40ZM150 100H250V200H150Z' fill-rule='evenodd' fill='{fill}'/>"
            );
            draw(&page(&shape), "HB", |style| style.shading = shading)
        };
        let [light, dark] = ["#ccc", "#222"].map(ring);
        assert!(tone(&light, 50..140, 40..260) > 0.03);
        assert!(tone(&dark, 50..140, 40..260) > 2.0 * tone(&light, 50..140, 40..260));
        assert!(tone(&dark, 156..244, 106..194) + tone(&dark, 0..32, 0..300) == 0.0);
    }
}

#[test]
fn a_dash_array_keeps_its_rhythm() {
    let picture = plain("<path d='M20 150H380' stroke-dasharray='24 16'/>");
    for start in (20..380).step_by(40) {
        assert!(tone(&picture, start + 5..start + 19, 140..160) > 0.02);
        assert!(tone(&picture, start + 29..start + 35, 140..160) == 0.0);
    }
}

#[test]
fn a_coloured_pencil_has_its_shape_s_colour() {
    let sketch =
        page("<path d='M20 50H380' stroke='#c02020'/><path d='M20 250H380' stroke='#2020c0'/>");
    let picture = draw(&sketch, "HB", |style| style.is_colored = true);
    let (upper, lower) = picture.pixels().as_chunks::<4>().0.split_at(400 * 150);
    assert!(
        upper.iter().filter(|pixel| pixel[3] > 0).all(|pixel| pixel[..3] == [0xc0, 0x20, 0x20])
    );
    assert!(lower.iter().any(|pixel| pixel[..3] == [0x20, 0x20, 0xc0]));
}

#[test]
fn a_pen_s_stroke_keeps_its_path_and_its_pressure() {
    let mut drawing = Drawing::new(400.0, 300.0);
    let sample = |i: u8| Sample {
        pressure: if i < 18 { 0.05 } else { 1.0 },
        ..Sample::at(20.0 + 10.0 * f32::from(i), 150.0)
    };
    drawing.strokes.extend([
        Stroke::new((0..37).map(sample).collect()),
        Stroke::new(vec![Sample::at(50.0, 50.0)]),
    ]);
    let picture = draw(&Sketch::from_strokes(&drawing, 96.0).unwrap(), "HB", |_| {});
    assert!((200..370).all(|x| (height(&picture, x) - 150.0).abs() < 0.4));
    assert!(tone(&picture, 220..340, 140..160) > 1.6 * tone(&picture, 60..180, 140..160));
    assert!(tone(&picture, 48..52, 48..52) > 0.03);
}

#[test]
fn line_art_is_traced_along_its_middle_and_a_photo_along_its_edges() {
    let traced = |tone_at: fn(f64, f64) -> f64| {
        let pixel = |i: u32| {
            [tone_at((i % 400).into(), (i / 400).into()) as u8; 3].into_iter().chain([255])
        };
        let picture = Picture::new((0..400 * 300).flat_map(pixel).collect(), 400, 300).unwrap();
        draw(&Sketch::trace(&picture, 96.0, 0.5).unwrap(), "HB", |_| {})
    };
    let art =
        traced(
            |x, y| {
                if (148.0..152.0).contains(&y) && (20.0..380.0).contains(&x) { 0.0 } else { 255.0 }
            },
        );
    let photo = traced(|x, y| if y < 150.0 { 40.0 } else { 140.0 } + x / 4.0);
    for picture in [art, photo] {
        assert!((40..360).all(|x| (height(&picture, x) - 150.0).abs() < 1.0));
        assert!(tone(&picture, 0..400, 0..146) + tone(&picture, 0..400, 154..300) == 0.0);
    }
}

#[test]
fn a_mark_of_any_thickness_in_a_small_picture_is_traced() {
    for thickness in [2, 4, 7, 12, 20, 30] {
        let is_mark =
            |i: u32| (60..60 + thickness).contains(&(i / 160)) && (20..140).contains(&(i % 160));
        let pixel = |i| if is_mark(i) { [0, 0, 0, 255] } else { [255; 4] };
        let picture = Picture::new((0..160 * 160).flat_map(pixel).collect(), 160, 160).unwrap();
        let drawn = draw(&Sketch::trace(&picture, 96.0, 0.5).unwrap(), "HB", |_| {});
        assert!(tone(&drawn, 40..120, 57..63 + thickness) > 0.01, "{thickness}");
    }
}

#[test]
fn calibration_looks_past_the_angle_the_tint_and_the_light() {
    let lines =
        page("<g stroke-width='1.32'><path d='M30 40L370 90M60 280L140 120M200 130L360 270'/></g>");
    let scan = draw(&lines, "3B", |style| style.dpi = 300.0).on_paper(Color::new(240, 225, 180));
    let (width, mut pixels) = (scan.width(), scan.pixels().to_vec());
    for (i, pixel) in (0..).zip(pixels.chunks_mut(4)) {
        let light = 1.0 - 0.45 * f64::from(i % width) / f64::from(width);
        pixel[..3].iter_mut().for_each(|channel| *channel = (f64::from(*channel) * light) as u8);
    }
    let photo = Picture::new(pixels, width, scan.height()).unwrap();
    let pencil = Pencil::calibrate(&photo, "Mine", Some(300.0)).unwrap();
    assert_eq!(Pencil::from_json(pencil.to_json().as_bytes()).unwrap(), pencil);
    let [own, real] = [&pencil, Pencil::grade("3B").unwrap()].map(|pencil| {
        tone(&lines.draw(pencil, &PencilStyle::default(), &Task::new()).unwrap(), 0..400, 0..300)
    });
    assert!((own / real - 1.0).abs() < 0.15, "{own} {real}");
}

#[test]
fn blank_paper_and_damaged_profiles_are_refused_with_the_cause() {
    let blank = Picture::new(vec![230; 4 * 90 * 60], 90, 60).unwrap();
    assert!(
        Pencil::calibrate(&blank, "x", None).unwrap_err().to_string().contains("no pencil line")
    );
    assert!(Sketch::trace(&blank, 96.0, 0.5).unwrap_err().to_string().contains("no lines"));
    let file = Pencil::grade("HB").unwrap().to_json();
    let read = |from, to| Pencil::from_json(file.replacen(from, to, 1).as_bytes()).unwrap_err();
    assert!(matches!(read("\"version\":1", "\"version\":2"), Error::NewerFormat { .. }));
    assert!(read("\"whole\":[", "\"whole\":[1,").to_string().contains("32 counts"));
    assert!(read("\"width\":", "\"width\":-").to_string().contains("width"));
}

#[test]
fn the_look_is_unchanged() {
    let small = |shapes: &str| {
        let svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='120' height='60' fill='none' stroke='#000'>{shapes}</svg>"
        );
        Sketch::from_svg(svg.as_bytes()).unwrap()
    };
    let curves = small("<circle cx='28' cy='30' r='22'/><path d='M58 52L66 8C90 0 80 60 114 20'/>");
    assert_looks_like("pencil-curves", &draw(&curves, "3B", |style| style.dpi = 200.0));
    let shaded = small(
        "<rect x='6' y='6' width='70' height='44' fill='#999'/><circle cx='84' cy='32' r='24' fill='#fff'/>",
    );
    assert_looks_like(
        "pencil-shading",
        &draw(&shaded, "HB", |style| style.shading = Shading::Hatch),
    );
    assert_looks_like("pencil-dashes", &draw(&page(LINE), "B", |style| style.dash = 2));
}
