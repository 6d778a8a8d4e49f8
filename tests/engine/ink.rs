//! Lifting strokes of a known outline, and painting with them.

use std::f64::consts::PI;

use reprise::{Color, Error, InkSet, InkStyle, Picture, Sample, Stroke, Task};

use crate::golden::{alpha, assert_looks_like};
use crate::pencil::tone;

type Place = (f64, f64);

const SIDE: u32 = 500;
const PAPER: [f64; 3] = [232.0, 220.0, 190.0];

/// A leaf from one place to another, bowed aside.
#[derive(Clone, Copy)]
struct Leaf {
    ends: [Place; 2],
    bow: f64,
    radius: f64,
    absorbs: [f64; 3],
}

const LEAF: Leaf =
    Leaf { ends: [(70.0, 330.0), (430.0, 190.0)], bow: 40.0, radius: 18.0, absorbs: [0.8; 3] };

impl Leaf {
    /// `right` half widths from the middle, and `off` pixels more.
    fn at(&self, share: f64, right: f64, off: f64) -> Place {
        let [(x0, y0), (x1, y1)] = self.ends;
        let (length, angle) = ((x1 - x0).hypot(y1 - y0), (y1 - y0).atan2(x1 - x0));
        let tilt = (4.0 * self.bow * (1.0 - 2.0 * share) / length).atan();
        let aside = right * self.radius * (PI * share.powf(0.75)).sin().max(0.0).powf(0.8) + off;
        let (u, v) = (
            length * share - aside * tilt.sin(),
            4.0 * self.bow * share * (1.0 - share) + aside * tilt.cos(),
        );
        (x0 + u * angle.cos() - v * angle.sin(), y0 + u * angle.sin() + v * angle.cos())
    }

    fn line(&self, right: f64, off: impl Fn(f64) -> f64) -> Vec<Place> {
        (0..=200)
            .map(|i| f64::from(i) / 200.0)
            .map(|share| self.at(share, right, off(share)))
            .collect()
    }

    fn outline(&self) -> Vec<Place> {
        self.line(1.0, |_| 0.0)
            .into_iter()
            .chain(self.line(-1.0, |_| 0.0).into_iter().rev())
            .collect()
    }
}

fn stroke(places: &[Place]) -> Stroke {
    Stroke::new(places.iter().map(|&(x, y)| Sample::at(x as f32, y as f32)).collect())
}

fn ring((x, y): Place, radius: f64) -> Vec<Place> {
    (0..60)
        .map(|i| f64::from(i) * PI / 30.0)
        .map(|angle| (x - radius * angle.cos(), y + radius * angle.sin()))
        .collect()
}

/// Shapes of ink on grainy, tinted paper that is darker towards the right.
fn painting(shapes: &[(Vec<Place>, [f64; 3])]) -> Picture {
    let mask = |outline: &[Place]| {
        let mut path = tiny_skia::PathBuilder::new();
        path.move_to(outline[0].0 as f32, outline[0].1 as f32);
        for &(x, y) in outline {
            path.line_to(x as f32, y as f32);
        }
        let mut mask = tiny_skia::Mask::new(SIDE, SIDE).unwrap();
        mask.fill_path(
            &path.finish().unwrap(),
            tiny_skia::FillRule::Winding,
            true,
            tiny_skia::Transform::identity(),
        );
        mask
    };
    let masks: Vec<_> = shapes.iter().map(|(outline, absorbs)| (mask(outline), absorbs)).collect();
    let pixel = |i: u32| {
        let grain = (f64::from(i) * 12.9898).sin() * 43758.5 % 1.0;
        let light = 1.0 - 0.15 * f64::from(i % SIDE) / f64::from(SIDE) + 0.025 * grain;
        let left = |c: usize| {
            masks
                .iter()
                .map(|(mask, absorbs)| {
                    1.0 - absorbs[c] * f64::from(mask.data()[i as usize]) / 255.0
                })
                .product::<f64>()
        };
        [0, 1, 2].map(|c| (PAPER[c] * light * left(c)) as u8).into_iter().chain([255])
    };
    Picture::new((0..SIDE * SIDE).flat_map(pixel).collect(), SIDE, SIDE).unwrap()
}

fn leaves(leaves: &[Leaf]) -> Picture {
    painting(&leaves.iter().map(|leaf| (leaf.outline(), leaf.absorbs)).collect::<Vec<_>>())
}

fn lifted(leaf: Leaf) -> InkSet {
    let mut set = InkSet::new("Test").unwrap();
    set.lift_stroke(&leaves(&[leaf]), &[stroke(&leaf.line(0.0, |_| 3.0))]).unwrap();
    set
}

fn paint(
    set: &InkSet,
    path: &Stroke,
    photo: Option<&Picture>,
    change: impl FnOnce(&mut InkStyle),
) -> Picture {
    let mut style = InkStyle::new(SIDE.into(), SIDE.into());
    change(&mut style);
    let inked = set.paint(std::slice::from_ref(path), &style, photo, &Task::new()).unwrap();
    inked.picture.placed(inked.x, inked.y, SIDE, SIDE).unwrap()
}

fn plain(set: &InkSet, path: &[Place]) -> Picture {
    paint(set, &stroke(path), None, |_| {})
}

fn ink_in(picture: &Picture) -> f64 {
    tone(picture, 0..SIDE, 0..SIDE) * f64::from(SIDE * SIDE)
}

/// The mean distance from each outline to the other, whichever is greater.
fn miss(found: &Stroke, truth: &[Place]) -> f64 {
    let found: Vec<_> =
        found.samples.iter().map(|sample| (f64::from(sample.x), f64::from(sample.y))).collect();
    let gap = |(x, y): Place, side: &[Place]| {
        let (dx, dy, x, y) =
            (side[1].0 - side[0].0, side[1].1 - side[0].1, x - side[0].0, y - side[0].1);
        let share = ((x * dx + y * dy) / (dx * dx + dy * dy).max(1e-9)).clamp(0.0, 1.0);
        (x - share * dx).hypot(y - share * dy)
    };
    let from = |one: &[Place], other: &[Place]| {
        one.iter()
            .map(|&place| other.windows(2).map(|side| gap(place, side)).fold(f64::MAX, f64::min))
            .sum::<f64>()
            / one.len() as f64
    };
    from(&found, truth).max(from(truth, &found))
}

#[test]
fn marks_8_px_off_are_corrected_also_where_strokes_cross() {
    let across = |x: f64, slant: f64| Leaf {
        ends: [(x - slant, 90.0), (x + slant, 470.0)],
        bow: -15.0,
        radius: 14.0,
        ..LEAF
    };
    let mut misses = Vec::new();
    for leaf in [
        LEAF,
        Leaf { radius: 7.0, bow: -60.0, ..LEAF },
        Leaf { radius: 34.0, absorbs: [0.3; 3], ..LEAF },
    ] {
        for others in [vec![], vec![across(190.0, 30.0), across(320.0, -130.0)]] {
            let scene = leaves(&[&[leaf], &others[..]].concat());
            for phase in [0.0, 2.0, 4.0] {
                let off = |swings: f64| move |share: f64| 8.0 * (phase + swings * share).sin();
                let sides = [
                    leaf.line(1.0, |share| 3.0 + 0.625 * off(9.0)(share)),
                    leaf.line(-1.0, off(-7.0)),
                ];
                let [right, left] = [1.0, -1.0]
                    .map(|side| leaf.line(side, |share| side * (5.0 + 0.375 * off(11.0)(share))));
                let around: Vec<_> = right.into_iter().chain(left.into_iter().rev()).collect();
                for marks in [
                    sides.map(|side| stroke(&side)).to_vec(),
                    vec![stroke(&around)],
                    vec![stroke(&leaf.line(0.0, off(8.0)))],
                ] {
                    let outline = InkSet::new("Test").unwrap().lift_stroke(&scene, &marks).unwrap();
                    misses.push(miss(&outline, &leaf.outline()));
                }
            }
        }
    }
    println!("mean {:.2} px of {misses:.1?}", misses.iter().sum::<f64>() / misses.len() as f64);
    assert!(misses.iter().all(|&miss| miss <= 1.5));
}

#[test]
fn where_no_edge_shows_the_artist_s_line_stands() {
    // A wash that fades out on one side, too gently to have an edge.
    let mut scene = Vec::new();
    for step in 0..40 {
        let reach = f64::from(step);
        scene.push((
            vec![
                (60.0, 230.0),
                (440.0, 230.0),
                (440.0, 240.0 + 2.0 * reach),
                (60.0, 240.0 + 2.0 * reach),
            ],
            [0.02; 3],
        ));
    }
    let sides = [226.0, 290.0].map(|y| stroke(&[(62.0, y), (438.0, y)]));
    let outline = InkSet::new("Test").unwrap().lift_stroke(&painting(&scene), &sides).unwrap();
    for sample in outline.samples.iter().filter(|sample| (150.0..350.0).contains(&sample.x)) {
        assert!((sample.y - 230.0).abs() < 1.5 || (sample.y - 290.0).abs() < 2.5, "{sample:?}");
    }
}

#[test]
#[cfg_attr(not(has_shared_data), ignore = "needs ../shared")]
fn leaves_of_real_plates_are_lifted_whole() {
    // Each leaf's middle from its foot to its tip, and the least and the most of its width.
    let plates: [(_, &[Place], _); 3] = [
        ("52_orchid", &[(99.0, 443.0), (76.0, 381.0), (50.0, 312.0), (30.0, 225.0)], 8.0..16.0),
        (
            "52_orchid",
            &[(163.0, 471.0), (201.0, 475.0), (256.0, 502.0), (400.0, 569.0)],
            10.0..20.0,
        ),
        ("53_bamboo_leaves", &[(220.0, 116.0), (246.0, 166.0), (274.0, 262.0)], 22.0..34.0),
    ];
    for (plate, middle, widths) in plates {
        let file = std::fs::read(format!("../shared/data/ink/bowie1911_plate{plate}.jpg")).unwrap();
        let mut set = InkSet::new("Test").unwrap();
        set.lift_stroke(&Picture::decode(&file).unwrap(), &[stroke(middle)]).unwrap();
        let level = set.thumbnail(0).unwrap();
        let widths_along = (0..level.width())
            .map(|x| (0..level.height()).filter(|&y| alpha(&level, x, y) > 0.3).count() as f64);
        let along: Vec<_> = widths_along.collect();
        let widest = along.iter().copied().fold(0.0, f64::max);
        assert!(widths.contains(&widest), "{plate}: {widest}");
        assert!(along[along.len() * 9 / 10] < widest / 2.0, "{plate} has no tip");
    }
}

#[test]
fn a_stroke_along_its_own_middle_is_its_source_without_the_paper() {
    let leaf = Leaf { absorbs: [0.2, 0.7, 0.8], ..LEAF };
    let (picture, source) = (plain(&lifted(leaf), &leaf.line(0.0, |_| 0.0)), leaves(&[leaf]));
    let blank = leaves(&[]);
    let on_white = picture.clone().on_paper(Color::new(255, 255, 255));
    let truth = source
        .pixels()
        .iter()
        .zip(blank.pixels())
        .map(|(&inked, &bare)| f64::from(inked) / f64::from(bare));
    let (wrong, inked) =
        truth.zip(on_white.pixels()).fold((0.0, 0.0), |(wrong, inked), (truth, &own)| {
            (wrong + (truth - f64::from(own) / 255.0).abs(), inked + 1.0 - truth)
        });
    println!("error {:.3}", wrong / inked);
    assert!(wrong < 0.1 * inked);
    // No halo.
    for (x, y) in [leaf.line(1.0, |_| 4.0), leaf.line(-1.0, |_| -4.0)].concat() {
        assert!(alpha(&picture, x as u32, y as u32) < 0.02);
    }
}

#[test]
fn the_likest_form_is_chosen_unless_the_artist_chooses() {
    let [straight, bowed] = [(0.0, [0.8, 0.1, 0.1]), (70.0, [0.1, 0.1, 0.8])]
        .map(|(bow, absorbs)| Leaf { bow, absorbs, ..LEAF });
    let mut set = lifted(straight);
    set.lift_stroke(&leaves(&[bowed]), &[stroke(&bowed.line(0.0, |_| 0.0))]).unwrap();
    let is_bowed = |leaf: Leaf, choice| {
        let (x, y) = leaf.at(0.4, 0.0, 0.0);
        let picture =
            paint(&set, &stroke(&leaf.line(0.0, |_| 0.0)), None, |style| style.choice = choice);
        picture.pixels()[4 * (y as usize * SIDE as usize + x as usize)] > 128
    };
    let mirrored = Leaf { bow: -60.0, ..LEAF };
    assert!(
        is_bowed(mirrored, None)
            && !is_bowed(Leaf { bow: 8.0, ..LEAF }, None)
            && !is_bowed(mirrored, Some(0))
    );
}

#[test]
fn a_longer_stroke_is_more_slender_and_a_lighter_pen_thinner() {
    let set = InkSet::starter();
    let width =
        |length: f64| ink_in(&plain(&set, &[(20.0, 250.0), (20.0 + length, 250.0)])) / length;
    assert!(width(440.0) > 1.2 * width(220.0) && width(440.0) < 1.6 * width(220.0));
    let mut light = stroke(&[(20.0, 250.0), (460.0, 250.0)]);
    light.samples.iter_mut().for_each(|sample| sample.pressure = 0.3);
    let [ignored, heeded] = [false, true]
        .map(|is_on| ink_in(&paint(&set, &light, None, |style| style.uses_pressure = is_on)));
    assert!(heeded < 0.55 * ignored);
}

#[test]
fn bends_and_loops_have_no_seams() {
    let set = lifted(LEAF);
    let hairpin = [(60.0, 240.0), (400.0, 250.0), (60.0, 290.0)];
    let knot: Vec<_> = (-50..=50)
        .map(|i| f64::from(i) / 32.0)
        .map(|t| (330.0 - 110.0 * t * t, 250.0 + 90.0 * t * (t * t - 1.0)))
        .collect();
    for path in [&hairpin[..], &knot, &ring((250.0, 250.0), 40.0)] {
        let picture = plain(&set, path);
        let is_pit = |x: u32, y: u32| {
            let around = [(x - 2, y), (x + 2, y), (x, y - 2), (x, y + 2)];
            alpha(&picture, x, y) < 0.5 && around.iter().all(|&(x, y)| alpha(&picture, x, y) > 0.7)
        };
        assert!(ink_in(&picture) > 1000.0);
        assert!(!(2..SIDE - 2).any(|y| (2..SIDE - 2).any(|x| is_pit(x, y))));
    }
}

#[test]
fn the_photo_guides_the_tone() {
    let pixels =
        (0..100).flat_map(|i| if i % 10 < 5 { [20, 20, 20, 255] } else { [225, 225, 225, 255] });
    let photo = Picture::new(pixels.collect(), 10, 10).unwrap();
    let picture =
        paint(&lifted(LEAF), &stroke(&[(60.0, 250.0), (460.0, 250.0)]), Some(&photo), |_| {});
    assert!(tone(&picture, 170..220, 246..254) > 1.8 * tone(&picture, 280..330, 246..254));
}

#[test]
fn an_object_is_placed_by_a_line_and_a_hidden_one_is_completed() {
    let scene = painting(&[
        (ring((250.0, 250.0), 70.0), [0.6, 0.2, 0.6]),
        (ring((400.0, 250.0), 60.0), [0.9; 3]),
    ]);
    let mut set = InkSet::new("Test").unwrap();
    set.lift_object(&scene, &[stroke(&ring((250.0, 250.0), 98.0))]).unwrap();
    let half = [(170.0, 170.0), (250.0, 170.0), (250.0, 330.0), (170.0, 330.0)];
    set.lift_object(&scene, &[stroke(&half), stroke(&ring((250.0, 250.0), 70.0))]).unwrap();
    for choice in [0, 1] {
        let picture = paint(&set, &stroke(&[(100.0, 100.0), (100.0, 173.0)]), None, |style| {
            style.choice = Some(choice);
        });
        // Half the size, and without the rim of its neighbour.
        assert!(
            (ink_in(&picture) / (0.6 * PI * 35.0 * 35.0) - 1.0).abs() < 0.1,
            "{}",
            ink_in(&picture)
        );
        assert!(
            ring((100.0, 136.0), 26.0)
                .iter()
                .all(|&(x, y)| (alpha(&picture, x as u32, y as u32) - 0.6).abs() < 0.06)
        );
    }
}

#[test]
fn bad_marks_name_their_cause_and_change_nothing() {
    let (mut set, scene) = (lifted(LEAF), leaves(&[LEAF]));
    let before = set.clone();
    let mut cause = |marks: &[&[Place]]| {
        let marks: Vec<_> = marks.iter().map(|mark| stroke(mark)).collect();
        set.lift_stroke(&scene, &marks).unwrap_err().to_string()
    };
    assert!(cause(&[&[(40.0, 40.0), (300.0, 60.0)]]).contains("blank paper"));
    assert!(cause(&[&[(250.0, 290.0)]]).contains("not a point"));
    assert!(cause(&[&[(900.0, 40.0), (990.0, 60.0)]]).contains("outside"));
    let [one, other] = [1.0, -1.0].map(|sign| LEAF.line(0.0, |share| sign * 60.0 * (share - 0.5)));
    assert!(cause(&[&one, &other]).contains("sides cross"));
    assert_eq!(set, before);
    let dot = set.paint(&[stroke(&[(9.0, 9.0)])], &InkStyle::new(99.0, 99.0), None, &Task::new());
    assert!(dot.unwrap_err().to_string().contains("one point"));
}

#[test]
fn a_set_survives_its_file_and_a_damaged_one_is_refused() {
    let set = lifted(LEAF);
    let file = set.to_json().unwrap();
    assert_eq!(InkSet::from_json(file.as_bytes()).unwrap(), set);
    let read = |from, to| InkSet::from_json(file.replacen(from, to, 1).as_bytes()).unwrap_err();
    assert!(matches!(read("\"version\":1", "\"version\":9"), Error::NewerFormat { .. }));
    assert!(read("iVBOR", "AAAAA").to_string().starts_with("stroke 1 is damaged"));
    assert!(
        InkSet::from_json(&file.as_bytes()[..999])
            .unwrap_err()
            .to_string()
            .starts_with("not a style set")
    );
}

#[test]
fn the_look_is_unchanged() {
    let paths = [
        stroke(&[(10.0, 60.0), (80.0, 25.0), (190.0, 20.0)]),
        stroke(&[(30.0, 15.0), (170.0, 70.0)]),
    ];
    let inked = InkSet::starter().paint(&paths, &InkStyle::new(200.0, 90.0), None, &Task::new());
    assert_looks_like("ink-leaves", &inked.unwrap().picture);
}

#[test]
fn an_outline_holds_the_ink_that_painting_gives() {
    let (set, style) = (InkSet::starter(), InkStyle::new(600.0, 400.0));
    let paths = [crate::hand::exactly(&crate::hand::line((80.0, 200.0), (520.0, 200.0)))];
    let inked = set.paint(&paths, &style, None, &Task::new()).unwrap();
    let ink = inked.picture.pixels().chunks(4).filter(|pixel| pixel[3] > 40).count() as f64;
    let corners = crate::judge::path_of(&set.outlines(&paths, &style).unwrap()[0]);
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let area = sides.map(|(from, to)| from.to_vec2().cross(to.to_vec2())).sum::<f64>().abs() / 2.0;
    assert!(ink > 3000.0 && (0.9..1.15).contains(&(area / ink)), "{area} for {ink}");
}
