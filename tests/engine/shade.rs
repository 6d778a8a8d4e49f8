//! Ink that has the tones of greys, of a light, and of the pen.

use std::f64::consts::PI;

use kurbo::{Point, Rect, Vec2};
use reprise::{Error, Greys, Picture, Shade, Spread, Stroke, Target, TextureSet};

use crate::hand::{circle, curve, line};
use crate::judge::{engine_with, options, picture};
use crate::loose::{LooseHand, SLANT, centre, zigzag};
use crate::photo::{analysed, cluster, photo, stipples};

const BANDS: [f64; 5] = [0.0, 0.1, 0.25, 0.5, 0.8];

fn greys(darkness: impl Fn(Point) -> f64) -> Shade {
    let picture = photo(|point| [(255.0 * (1.0 - darkness(point))).round() as u8; 3]);
    shade(|it| it.greys = Some(Greys::new(&picture, [1000.0, 800.0]).unwrap()))
}

fn shade(change: impl FnOnce(&mut Shade)) -> Shade {
    let mut shade = Shade::default();
    change(&mut shade);
    shade
}

fn bands(point: Point) -> f64 {
    BANDS[(point.x / 200.0) as usize]
}

fn strip() -> Target {
    Target::lasso(&[[0.0, 300.0], [1000.0, 300.0], [1000.0, 600.0], [0.0, 600.0]]).unwrap()
}

fn hatches(seed: u64) -> Vec<Stroke> {
    let mut hand = LooseHand::new(seed);
    hand.row((420.0, 450.0).into(), 600.0, 8, [12.0, 70.0, SLANT]);
    hand.strokes
}

fn shaded(drawn: &[Stroke], shade: Shade, target: &Target) -> Vec<Stroke> {
    let engine = engine_with(drawn);
    let mut spread = Spread::new(&engine, &options()).unwrap();
    spread.shade(shade).unwrap();
    let ghosts = spread.add(&engine, target).unwrap();
    picture(drawn, &ghosts);
    ghosts
}

/// Which pixels are inked, by a round pen whose `width` depends on the stroke's size and pressure.
struct Paper(Vec<bool>);

impl Paper {
    fn with_pen(strokes: &[Stroke], width: impl Fn(f32, f32) -> f32) -> Self {
        let mut inked = vec![false; 1000 * 800];
        for stroke in strokes {
            let next = stroke.samples.iter().skip(1).chain(stroke.samples.last());
            for (from, to) in stroke.samples.iter().zip(next) {
                let steps = (2.0 * (to.x - from.x).hypot(to.y - from.y)) as u16 + 1;
                for share in (0..steps).map(|step| f32::from(step) / f32::from(steps)) {
                    let mix = |from: f32, to: f32| from + (to - from) * share;
                    let (x, y) = (mix(from.x, to.x), mix(from.y, to.y));
                    let radius = width(stroke.size, mix(from.pressure, to.pressure)) / 2.0;
                    let near = |own: f32, end: usize| {
                        (own - radius) as usize..((own + radius + 1.0) as usize).min(end)
                    };
                    for (row, column) in
                        near(y, 800).flat_map(|row| near(x, 1000).map(move |it| (row, it)))
                    {
                        inked[1000 * row + column] |=
                            (column as f32 + 0.5 - x).hypot(row as f32 + 0.5 - y) < radius;
                    }
                }
            }
        }
        Self(inked)
    }

    fn with(strokes: &[Stroke]) -> Self {
        Self::with_pen(strokes, |size, pressure| size * pressure)
    }

    fn tone(&self, centre: (f64, f64), size: (f64, f64)) -> f64 {
        let Rect { x0, y0, x1, y1 } = Rect::from_center_size(centre, size);
        let rows =
            (y0 as usize..y1 as usize).map(|row| &self.0[1000 * row..][x0 as usize..x1 as usize]);
        rows.flatten().filter(|&&it| it).count() as f64 / (size.0 * size.1)
    }

    fn assert_has_bands(&self, name: &str, slack: f64) {
        let tones = [0.0, 1.0, 2.0, 3.0, 4.0]
            .map(|it| self.tone((100.0 + 200.0 * it, 450.0), (180.0, 260.0)));
        let is_near = tones.iter().zip(BANDS).all(|(own, wanted)| (own - wanted).abs() < slack);
        assert!(tones[0] == 0.0 && is_near, "{name}: {tones:?}");
    }
}

#[test]
fn every_kind_of_mark_inks_the_share_of_the_paper_that_its_grey_asks_for() {
    let (mut fur, mut scribble) = (LooseHand::new(1), LooseHand::new(2));
    for place in fur.band(24, 70.0, 260.0) {
        fur.hatch(place + Vec2::new(450.0, 450.0), 26.0, 1.2);
    }
    scribble.chain((430.0, 450.0).into(), 6, [22.0, 70.0], zigzag);
    let dots = stipples(&cluster((500.0, 450.0), 8.0));
    for (name, drawn) in [
        ("hatches", hatches(0)),
        ("fur", fur.strokes),
        ("zigzag", scribble.strokes),
        ("dots", dots),
    ] {
        let ghosts = shaded(&drawn, greys(bands), &strip());
        Paper::with(&[drawn, ghosts].concat()).assert_has_bands(name, 0.035);
    }
}

#[test]
fn the_ink_is_measured_for_the_brush() {
    for widths in [[2.0, 2.0, 2.0], [0.0, 0.6, 4.0]] {
        let (drawn, mut shade) = (hatches(3), greys(bands));
        shade.widths = widths.into();
        let ghosts = shaded(&drawn, shade, &strip());
        let pen = |_, pressure: f32| {
            let half = usize::from(pressure > 0.5);
            widths[half] + (widths[half + 1] - widths[half]) * (2.0 * pressure - half as f32)
        };
        Paper::with_pen(&[drawn, ghosts].concat(), pen).assert_has_bands("pen", 0.035);
    }
}

#[test]
fn a_darker_grey_only_adds_ink_and_a_dab_changes_only_its_own_place() {
    for drawn in [hatches(4), stipples(&cluster((500.0, 450.0), 9.0))] {
        let with = |darkness: &dyn Fn(Point) -> f64| shaded(&drawn, greys(darkness), &strip());
        let (light, dark) = (with(&|_| 0.2), with(&|_| 0.45));
        let pairs = Paper::with(&light).0.into_iter().zip(Paper::with(&dark).0);
        assert!(pairs.filter(|&(before, after)| before && !after).count() < 30);

        let dabbed = with(&|at| if at.distance((800.0, 450.0).into()) < 40.0 { 0.7 } else { 0.2 });
        let far = |strokes: &[Stroke]| -> Vec<_> {
            strokes.iter().filter(|&it| centre(it).x < 650.0).cloned().collect()
        };
        assert!(far(&light) == far(&dabbed) && dabbed.len() > light.len());
    }
}

#[test]
fn greys_that_are_shaded_already_get_little_more() {
    let drawn = hatches(5);
    let first = shaded(&drawn, greys(bands), &strip());
    let (mut engine, all) = (engine_with(&drawn), [drawn, first].concat());
    let mut spread = Spread::new(&engine, &options()).unwrap();
    spread.shade(greys(bands)).unwrap();
    engine.add(all[8..].to_vec()).unwrap();
    Paper::with(&[all, spread.add(&engine, &strip()).unwrap()].concat())
        .assert_has_bands("twice", 0.04);
}

#[test]
fn a_photo_has_its_own_greys() {
    let drawn = hatches(6);
    let engine = engine_with(&drawn);
    let mut spread = Spread::new(&engine, &options()).unwrap();
    spread
        .follow(&analysed(&photo(|at| [(255.0 * (1.0 - bands(at))) as u8; 3]), None), &engine)
        .unwrap();
    let ghosts = spread.add(&engine, &strip()).unwrap();
    Paper::with(&[drawn, ghosts].concat()).assert_has_bands("photo", 0.04);
}

fn lit(outline: &[crate::hand::Path], angle: f64) -> Paper {
    let mut hand = LooseHand::new(7);
    for path in outline {
        hand.draw(path);
    }
    hand.row((60.0, 720.0).into(), 300.0, 8, [10.0, 60.0, SLANT]);
    Paper::with(&shaded(
        &hand.strokes,
        shade(|it| it.light = Some(angle)),
        &Target::point(500.0, 400.0).unwrap(),
    ))
}

#[test]
fn a_ball_has_a_highlight_a_core_shadow_and_reflected_light() {
    for angle in [-PI / 4.0, 2.0] {
        let paper = lit(&[circle((500.0, 400.0), 300.0)], angle);
        let away = Vec2::from_angle(angle).turn_90();
        let [highlight, half, core, rim] = [-0.6, 0.15, 0.66, 0.92].map(|share| {
            paper.tone(
                (Point::new(500.0, 400.0) + away * 300.0 * share).round().into(),
                (26.0, 26.0),
            )
        });
        assert!(
            highlight == 0.0 && half > 0.08 && half < rim && rim < core - 0.1,
            "{half} {core} {rim}"
        );
    }
}

#[test]
fn a_cylinder_has_the_same_tones_from_end_to_end() {
    let end = |y: f64| {
        curve(30, |t| Point::new(500.0 - 150.0 * (PI * t).cos(), y + 50.0 * (PI * t).sin()))
    };
    let paper = lit(
        &[
            end(100.0),
            end(650.0),
            line((350.0, 100.0), (350.0, 650.0)),
            line((650.0, 100.0), (650.0, 650.0)),
        ],
        -PI / 2.0,
    );
    for y in [200.0, 400.0, 620.0] {
        assert!(
            paper.tone((400.0, y), (40.0, 60.0)) == 0.0
                && paper.tone((600.0, y), (40.0, 60.0)) > 0.55
        );
    }
}

#[test]
fn bricks_fade_from_the_middle_of_a_wall_and_are_heavier_in_the_shade() {
    let (set, engine) = (TextureSet::starter(), engine_with(&[]));
    let bricks = |shade: Shade| {
        let number = set.names().position(|name| name == "Bricks").unwrap();
        let mut spread = Spread::of(&set, number, 1.0, &options()).unwrap();
        spread.shade(shade).unwrap();
        let wall = Target::lasso(&[[0.0, 0.0], [1000.0, 0.0], [1000.0, 800.0], [0.0, 800.0]]);
        let ghosts = spread.add(&engine, &wall.unwrap()).unwrap();
        picture(&[], &ghosts);
        Paper::with(&ghosts)
    };
    let [middle, edge] = [((500.0, 400.0), (500.0, 400.0)), ((500.0, 30.0), (1000.0, 60.0))];
    let (whole, faded) = (bricks(Shade::default()), bricks(shade(|it| it.indication = 0.7)));
    let usual = whole.tone(middle.0, middle.1);
    let [inner, outer] = [middle, edge].map(|(centre, size)| faded.tone(centre, size) / usual);
    assert!(inner < 0.15 && outer > 0.35, "{inner} {outer}");
    let toned = bricks(greys(|at| if at.x < 500.0 { usual / 3.0 } else { 0.9 }));
    assert!(toned.tone((250.0, 400.0), (400.0, 700.0)) < 0.5 * usual);
    assert!(toned.tone((750.0, 400.0), (400.0, 700.0)) > 2.0 * usual);
}

#[test]
fn pressure_paints_tone_with_no_step() {
    let dabs = (0..=40_u8).map(f32::from).map(|it| [25.0 * it, 200.0, 160.0, it / 16.0]);
    let path = Target::shaded_path(&dabs.collect::<Vec<_>>()).unwrap();
    let paper = Paper::with(&shaded(&hatches(8), shade(|it| it.is_painted = true), &path));
    let tones: Vec<_> = (0..9)
        .map(|it| paper.tone((100.0 + 100.0 * f64::from(it), 200.0), (100.0, 80.0)))
        .collect();
    assert!(
        tones.windows(2).all(|it| (0.0..0.25).contains(&(it[1] - it[0]))) && tones[8] > 0.6,
        "{tones:?}"
    );
}

#[test]
fn greys_with_no_shadow_and_values_out_of_range_are_refused_by_their_cause() {
    for (pixel, cause) in [([255; 4], "all white"), ([0; 4], "empty")] {
        let error =
            Greys::new(&Picture::new(pixel.repeat(9), 3, 3).unwrap(), [9.0, 9.0]).unwrap_err();
        assert!(matches!(&error, Error::Invalid(text) if text.contains(cause)), "{error}");
    }
    let mut spread = Spread::new(&engine_with(&hatches(0)), &options()).unwrap();
    for (wrong, cause) in [
        (shade(|it| it.light = Some(f64::NAN)), "light"),
        (shade(|it| it.indication = 2.0), "indication"),
        (shade(|it| it.widths = vec![1.0]), "widths"),
    ] {
        assert!(spread.shade(wrong).unwrap_err().to_string().contains(cause));
    }
}
