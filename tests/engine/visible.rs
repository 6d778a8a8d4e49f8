//! The pencil draws what one sees: generated SVGs, beside resvg's rendering of them.

use proptest::prelude::*;
use reprise::Sketch;
use resvg::{tiny_skia, usvg};

use crate::golden::alpha;
use crate::pencil::{draw, page, plain, tone};

const WIDTH: u32 = 200;
const HEIGHT: u32 = 160;
/// Pixels between an edge and its graphite.
const NEAR: u32 = 4;

/// On a coarse grid, so that edges often coincide.
fn outline() -> impl Strategy<Value = String> {
    let part = (0..3, 1..14, 1..11, 3..10, 3..8).prop_map(|(kind, x, y, wide, high)| {
        let [x, y, wide, high] = [x, y, wide, high].map(|step| 10 * step);
        match kind {
            0 => format!("M{x} {y}h{wide}v{high}h-{wide}z"),
            1 => format!("M{x} {y}h{wide}v{high}"),
            _ => format!("M{x} {y}a{0} {0} 0 0 1 0 {high}a{0} {0} 0 0 1 0 -{high}z", high / 2),
        }
    });
    (prop::collection::vec(part, 1..3), prop::sample::select(&["nonzero", "evenodd"][..])).prop_map(
        |(parts, rule)| format!("d='{}' fill-rule='{rule}' clip-rule='{rule}'", parts.concat()),
    )
}

fn shape() -> impl Strategy<Value = String> {
    let fills = ["none", "#fff", "#c22", "#c22", "#24c", "oklch(0.5 0.1 150)"];
    let strokes = ["none'", "none'", "#000'", "#000' stroke-width='2'", "#fff' stroke-width='14'"];
    (outline(), prop::sample::select(fills.to_vec()), prop::sample::select(strokes.to_vec()))
        .prop_map(|(outline, fill, stroke)| {
            format!("<path {outline} fill='{fill}' stroke='{stroke} stroke-linejoin='round'/>")
        })
}

fn content() -> impl Strategy<Value = String> {
    shape().prop_recursive(2, 6, 3, |inner| {
        (prop::collection::vec(inner, 1..3), 0..4, outline()).prop_map(|(inner, kind, outline)| {
            let inner = inner.concat();
            match kind {
                0 => format!("<clipPath id='ID'><path {outline}/></clipPath><g clip-path='url(#ID)'>{inner}</g>"),
                1 => format!(
                    "<mask id='ID' maskUnits='userSpaceOnUse'><rect width='200' height='160' fill='#fff'/>\
                     <path {outline}/></mask><g mask='url(#ID)'>{inner}</g>"
                ),
                2 => format!("<svg x='20' y='10' width='110' height='100'>{inner}</svg>"),
                _ => format!("{inner}<path {outline} fill='#fc6' style='mix-blend-mode:multiply'/>"),
            }
        })
    })
}

/// For each pixel of the rendering on white, the greatest step in colour across it.
fn steps(svg: &str) -> impl Fn(u32, u32) -> u8 + use<> {
    let svg = svg.replace("oklch(0.5 0.1 150)", "#337344");
    let tree = usvg::Tree::from_str(&svg, &usvg::Options::default()).unwrap();
    let mut pixmap = tiny_skia::Pixmap::new(WIDTH, HEIGHT).unwrap();
    pixmap.fill(tiny_skia::Color::WHITE);
    resvg::render(&tree, usvg::Transform::identity(), &mut pixmap.as_mut());
    move |x, y| {
        let at = |x: u32, y: u32| {
            &pixmap.data()[4 * (y.min(HEIGHT - 1) * WIDTH + x.min(WIDTH - 1)) as usize..][..3]
        };
        let step = |other: &[u8]| at(x, y).iter().zip(other).map(|(a, b)| a.abs_diff(*b)).max();
        step(at(x + 1, y)).max(step(at(x, y + 1))).unwrap()
    }
}

fn around(x: u32, y: u32) -> impl Iterator<Item = (u32, u32)> {
    let near = |at: u32, side: u32| at.saturating_sub(NEAR)..side.min(at + NEAR + 1);
    near(y, HEIGHT).flat_map(move |y| near(x, WIDTH).map(move |x| (x, y)))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: proptest::test_runner::RngSeed::Fixed(2009),
        failure_persistence: None,
        max_shrink_iters: 40,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_edge_that_shows_has_graphite_and_nothing_else_has(parts in prop::collection::vec(content(), 1..4)) {
        // The dot keeps the paper white when all the rest is.
        let svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{HEIGHT}'>{}\
             <circle cx='12' cy='12' r='6'/></svg>",
            parts.concat()
        );
        // Each definition's name stands twice in a row.
        let names = 0..svg.matches("ID").count() / 2;
        let svg = names.fold(svg, |svg, name| svg.replacen("ID", &format!("i{name}"), 2));
        let picture = draw(&Sketch::from_svg(svg.as_bytes()).unwrap(), "B", |it| it.wobble = 0.0);
        let step = steps(&svg);
        let inner = |side: u32| NEAR..side - NEAR;
        for (x, y) in inner(HEIGHT).flat_map(|y| inner(WIDTH).map(move |x| (x, y))) {
            // Fainter steps are also left where two smoothed edges meet, and a speck is no edge.
            let is_step = |&(x, y): &(u32, u32)| step(x, y) > 90;
            if is_step(&(x, y)) && around(x, y).filter(is_step).count() > 7 {
                prop_assert!(around(x, y).any(|(x, y)| alpha(&picture, x, y) > 0.05), "bare at {x}, {y}: {svg}");
            }
            if alpha(&picture, x, y) > 0.2 {
                prop_assert!(around(x, y).any(|(x, y)| step(x, y) > 0), "graphite at {x}, {y}: {svg}");
            }
        }
    }
}

#[test]
fn a_colour_that_cannot_be_read_deletes_no_line() {
    for paint in [
        "stroke='device-cmyk(0 0 0 1)'",
        "style='stroke:var(--missing)'",
        "style='--a:var(--a);stroke:var(--a)'",
        "stroke='#000' style='stroke:what(1)'",
        "style='stroke:color-mix(in oklab, red 30%, hsl(200 50% 30% / 1)) !important'",
        "class='themed'",
    ] {
        let sheet =
            "<style><![CDATA[:root{--ink:lab(30 0 0)} g>.themed{stroke:var(--ink)}]]></style>";
        let cover = "<rect x='-9' y='-9' width='300' height='400' fill='what(2)'/>";
        let picture =
            plain(&format!("{sheet}<g stroke='none'><path d='M20 150H380' {paint}/>{cover}</g>"));
        assert!(tone(&picture, 30..280, 140..160) > 0.02, "{paint}");
    }
    assert!(page("<path d='M20 150H380' stroke='what(1)'/>").warnings()[0].contains("colours"));
}

#[test]
fn a_blank_result_says_why_and_white_on_nothing_is_not_blank() {
    for shapes in [
        "<path d='M500 0V300'/>",
        "<clipPath id='c'><rect width='9' height='9'/></clipPath><path d='M20 150H380' clip-path='url(#c)'/>",
        "<path d='M20 150H380'/><rect width='400' height='300' fill='#fff' stroke='none'/>",
    ] {
        assert!(page(shapes).warnings().concat().contains("no line or edge shows"), "{shapes}");
    }
    assert!(tone(&plain("<path d='M20 150H380' stroke='#fff'/>"), 30..280, 140..160) > 0.02);
}
