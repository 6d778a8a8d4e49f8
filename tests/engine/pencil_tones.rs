//! The pencil keeps a picture's weights and tones, and draws each of its lines once.

use reprise::{Pencil, PencilStyle, Shading, Sketch, Stroke, Task};

use crate::golden::alpha;
use crate::judge::path_of;
use crate::pencil::{draw, page, plain, tone};

fn paths(sketch: &Sketch) -> Vec<Stroke> {
    sketch
        .paths(Pencil::grade("HB").unwrap(), &PencilStyle::default(), &Task::new())
        .unwrap()
        .strokes
}

fn length(shapes: &str) -> f64 {
    let own =
        |stroke: &Stroke| path_of(stroke).windows(2).map(|it| it[0].distance(it[1])).sum::<f64>();
    paths(&page(shapes)).iter().map(own).sum()
}

#[test]
fn a_gradient_goes_from_light_to_dark() {
    let stops = "<stop stop-color='#fff'/><stop offset='1' stop-color='#000'/>";
    let linear = format!("<linearGradient id='g'>{stops}</linearGradient>");
    let radial = format!("<radialGradient id='g' cx='0' r='1'>{stops}</radialGradient>");
    for (gradient, shading) in [
        (&linear, Shading::Hatch),
        (&linear, Shading::Zigzag),
        (&radial, Shading::CrossHatch),
        (&linear, Shading::Form),
    ] {
        let sketch = page(&format!(
            "{gradient}<rect x='20' y='20' width='360' height='260' fill='url(#g)'/>"
        ));
        let picture = draw(&sketch, "B", |style| style.shading = shading);
        let tones = [30, 100, 170, 240, 310].map(|x| tone(&picture, x..x + 60, 110..190));
        assert!(tones.is_sorted() && tones[4] > 5.0 * tones[0], "{shading:?} {tones:?}");
    }
}

#[test]
fn black_is_dark() {
    let sketch = page("<rect x='20' y='20' width='360' height='260' fill='#000'/>");
    let cover =
        tone(&draw(&sketch, "6B", |style| style.shading = Shading::CrossHatch), 30..370, 30..270);
    assert!(cover > 0.7, "{cover}");
}

#[test]
fn a_broad_stroke_is_as_broad_as_it_was() {
    for width in [4_u32, 12, 40] {
        let picture = plain(&format!("<path d='M20 150H380' stroke-width='{width}'/>"));
        let inked = (0..300).filter(|&y| tone(&picture, 150..200, y..y + 1) > 0.25).count();
        assert!(inked.abs_diff(width as usize) <= 3, "{width} {inked}");
    }
    let corner = plain("<path d='M50 250V50H350' stroke-width='40'/>");
    assert!(tone(&corner, 34..48, 34..48) > 0.3 && tone(&corner, 76..300, 76..250) == 0.0);
}

#[test]
fn a_thin_filled_shape_is_one_line_that_swells() {
    let taper = |bulge: u32| {
        format!(
            "<path d='M20 150Q200 {} 380 150Q200 {} 20 150Z' fill='#000' stroke='none'/>",
            150 - bulge,
            150 + bulge
        )
    };
    assert!(
        matches!(&paths(&page(&taper(3)))[..], [_]) && (300.0..380.0).contains(&length(&taper(3)))
    );
    for bulge in [3, 8, 16] {
        let picture = plain(&taper(bulge));
        let [tip, belly] = [40, 190].map(|x| tone(&picture, x..x + 20, 130..170));
        assert!(belly > 2.0 * tip && tip > 0.0, "{bulge} {tip} {belly}");
        assert!(tone(&picture, 150..250, 149..151) > 0.4, "{bulge}");
        assert!(tone(&picture, 0..400, 0..138) + tone(&picture, 0..400, 162..300) == 0.0);
    }
}

#[test]
fn a_light_makes_a_ball_of_a_circle() {
    for (fill, shading) in
        [("none", Shading::Form), ("#fff", Shading::Hatch), ("#888", Shading::Form)]
    {
        let sketch = page(&format!("<circle cx='200' cy='150' r='120' fill='{fill}'/>"));
        let picture =
            draw(&sketch, "B", |style| (style.shading, style.light) = (shading, Some(-0.8)));
        let [light, half, core] =
            [(135, 85), (190, 140), (238, 188)].map(|(x, y)| tone(&picture, x..x + 24, y..y + 24));
        assert!(
            light < half && 2.0 * half < 1.5 * core && core > 0.25,
            "{fill} {light} {half} {core}"
        );
        assert!(alpha(&picture, 300, 255) == 0.0);
    }
}

#[test]
fn an_edge_that_two_shapes_share_is_drawn_once() {
    let bricks = "<rect x='20' y='20' width='200' height='100'/><rect x='120' y='120' width='200' height='100'/>";
    assert!((length(bricks) / 1100.0 - 1.0).abs() < 0.03);
    let border = "C260 100 140 200 200 280";
    let lands = format!(
        "<path d='M200 20{border}H20V20Z'/><path d='M200 280C140 200 260 100 200 20H380V280Z'/>"
    );
    let right = 1240.0 + length(&format!("<path d='M200 20{border}'/>"));
    assert!((length(&lands) / right - 1.0).abs() < 0.03);
}

#[test]
fn segments_join_in_any_order_and_direction() {
    let point = |step: u32| {
        format!(
            "{} {}",
            20.0 + 3.0 * f64::from(step),
            150.0 + 60.0 * (f64::from(step) / 20.0).sin()
        )
    };
    let segment = |it: u32| {
        let (step, is_back) = (it * 37 % 120, u32::from(it.is_multiple_of(3)));
        format!("M{}L{}", point(step + is_back), point(step + 1 - is_back))
    };
    let all: String = (0..120).map(segment).collect();
    assert_eq!(paths(&page(&format!("<path d='{all}'/>"))).len(), 1);
}

#[test]
fn a_stroke_need_not_scale_however_that_is_said() {
    let effect = "vector-effect:non-scaling-stroke";
    for shapes in [
        "<path d='M1 5H9' vector-effect='non-scaling-stroke' style='stroke-miterlimit:4'/>".into(),
        format!("<path d='M1 5H9' style='{effect};stroke-miterlimit:4'/>"),
        format!("<style>.a{{{effect}}}</style><path class='a' d='M1 5H9'/>"),
    ] {
        let own = length(&format!("<g transform='scale(30)'>{shapes}</g>"));
        assert!((own / 240.0 - 1.0).abs() < 0.05, "{shapes} {own}");
    }
}
