//! What is read from an SVG, what is left out, and what is refused.

use reprise::{Error, Picture, Sketch};

use crate::pencil::{draw, page, plain, tone};

fn assert_only_in(picture: &Picture, [left, top, right, bottom]: [u32; 4]) {
    let within =
        tone(picture, left..right, top..bottom) * f64::from((right - left) * (bottom - top));
    assert!(within > 10.0 && (tone(picture, 0..400, 0..300) * 120_000.0 - within).abs() < 1e-6);
}

#[test]
fn transforms_units_and_use_place_a_shape() {
    let shapes = "<defs><rect id='a' width='0.5in' height='18pt'/></defs>\
                  <g transform='translate(300 100) rotate(90)'><use href='#a' x='10' transform='scale(2)'/></g>";
    assert_only_in(&plain(shapes), [247, 115, 305, 221]);
}

#[test]
fn a_clip_cuts_lines_and_what_a_shape_hides() {
    let clip = "<clipPath id='c'><rect x='100' width='100' height='300'/></clipPath>";
    assert_only_in(
        &plain(&format!("{clip}<path d='M0 150H400' clip-path='url(#c)'/>")),
        [97, 140, 203, 160],
    );
    let cover = "<path d='M0 150H400'/><circle cx='200' cy='150' r='140' fill='red' stroke='none' clip-path='url(#c)'/>";
    let picture = plain(&format!("{clip}{cover}"));
    assert!(tone(&picture, 105..195, 140..160) == 0.0 && tone(&picture, 210..330, 140..160) > 0.02);
}

#[test]
fn markers_and_text_are_drawn() {
    let marker = "<marker id='m' markerWidth='40' markerHeight='40'><circle cx='20' cy='20' r='12' stroke='#000'/></marker>\
                  <path d='M10 10H200' marker-end='url(#m)'/>";
    assert!(tone(&plain(marker), 205..235, 18..45) > 0.03);
    let text = page(
        "<text x='100' y='100' font-family='No Such Font' fill='#000' stroke='none'>Hello</text>",
    );
    if text.warnings().iter().all(|warning| !warning.contains("no fonts")) {
        assert_only_in(&draw(&text, "HB", |_| {}), [98, 86, 140, 104]);
    }
}

#[test]
fn what_is_left_out_is_named() {
    let sketch = page(
        "<image href='beside.png' width='9' height='9'/><use href='other.svg#a'/><filter id='f'><feGaussianBlur stdDeviation='2'/></filter>\
         <circle r='9' filter='url(#f)'/>",
    );
    assert_eq!(
        sketch.warnings(),
        ["left out: bitmap images", "left out: filters", "left out: shapes from other files"]
    );
}

#[test]
fn encodings_make_no_difference() {
    let svg = "<?xml version='1.0' encoding='ISO-8859-1'?><svg xmlns='http://www.w3.org/2000/svg' width='90' height='90'><circle id='é' cx='40' cy='40' r='30'/></svg>";
    let latin: Vec<_> = svg.chars().map(|letter| letter as u8).collect();
    let wide: Vec<_> = format!("\u{feff}{svg}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let drawn = |file: &[u8]| draw(&Sketch::from_svg(file).unwrap(), "HB", |_| {});
    assert!(drawn(&latin) == drawn(svg.as_bytes()) && drawn(&wide) == drawn(&latin));
}

#[test]
fn broken_deep_and_huge_files_are_refused() {
    let read = |text: &str| Sketch::from_svg(text.as_bytes());
    assert!(read("<svg><g></svg>").unwrap_err().to_string().contains("XML"));
    assert!(read("<html/>").unwrap_err().to_string().contains("<html>"));
    let nested = |depth| {
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg'>{}<circle r='9'/>{}</svg>",
            "<g a='/>'>".repeat(depth),
            "</g>".repeat(depth)
        )
    };
    assert!(read(&nested(250)).is_ok());
    assert!(matches!(read(&nested(100_000)), Err(Error::TooLarge(_))));
    let huge = read("<svg xmlns='http://www.w3.org/2000/svg' width='1e6' height='1e6'/>").unwrap();
    assert!(matches!(huge.size(96.0), Err(Error::TooLarge(_))));
}

#[test]
fn a_vast_arc_is_refused_before_it_takes_all_memory() {
    let read = |shape| {
        Sketch::from_svg(
            format!("<svg xmlns='http://www.w3.org/2000/svg'>{shape}</svg>").as_bytes(),
        )
    };
    for shape in [
        "<path d='M2 22A60 60 0 0 0 4e73 0'/>",
        "<path d='M2 22h-4e73A60 60 0 0 0 9 0'/>",
        "<path d='M2 22a1e80 1e80 0 1 0 9 0'/>",
        "<circle r='1e38'/>",
    ] {
        assert!(read(shape).unwrap_err().to_string().contains("an arc"), "{shape}");
    }
    assert!(read("<path d='M2 22A1e8 1e8 0 0 0 40 26' stroke='#000'/>").is_ok());
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared")]
fn every_sample_has_something_to_draw() {
    let files = std::fs::read_dir("../shared/data/svg").unwrap().map(|entry| entry.unwrap().path());
    for file in files.filter(|file| file.extension().is_some_and(|ending| ending == "svg")) {
        let picture =
            draw(&Sketch::from_svg(&std::fs::read(&file).unwrap()).unwrap(), "HB", |_| {});
        assert!(picture.pixels().chunks(4).filter(|pixel| pixel[3] > 40).count() > 20, "{file:?}");
    }
}
