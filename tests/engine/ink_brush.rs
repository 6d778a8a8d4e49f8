//! Ink as a brush to paint a picture with: its colour, its size, and no two leaves alike.

use reprise::{Color, InkColor, InkSet, InkStyle, Picture, Sample, Stroke, Task};

use crate::golden::alpha;
use crate::pencil::tone;
use crate::photo::photo;

const PINK: Color = Color::new(240, 120, 160);

fn leaf(y: f32) -> Stroke {
    let mut path =
        Stroke::new((0..=30_u8).map(|it| Sample::at(100.0 + 10.0 * f32::from(it), y)).collect());
    (path.color, path.size) = (PINK, 70.0);
    path
}

fn paint(path: Stroke, photo: Option<&Picture>, change: impl FnOnce(&mut InkStyle)) -> Picture {
    let mut style = InkStyle::new(500.0, 400.0);
    change(&mut style);
    let inked = InkSet::starter().paint(&[path], &style, photo, &Task::new()).unwrap();
    inked.picture.placed(inked.x, inked.y, 500, 400).unwrap()
}

fn pixels(picture: &Picture) -> &[[u8; 4]] {
    picture.pixels().as_chunks().0
}

#[test]
fn coloured_ink_keeps_the_lights_and_darks_of_the_lifted_stroke() {
    let own = paint(leaf(200.0), None, |_| {});
    for color in [PINK, Color::new(255, 255, 255)] {
        let mut path = leaf(200.0);
        path.color = color;
        let tinted = paint(path, None, |style| style.color = InkColor::Path);
        for (own, tinted) in pixels(&own).iter().zip(pixels(&tinted)) {
            assert!(own[3].abs_diff(tinted[3]) < 16);
            assert!(tinted[3] == 0 || tinted[..3] == [color.red, color.green, color.blue]);
        }
    }
}

#[test]
fn ink_takes_the_colours_of_a_photo() {
    let flag = photo(|at| if at.x < 500.0 { [220, 30, 30] } else { [30, 30, 220] });
    let picture = paint(leaf(200.0), Some(&flag), |style| style.color = InkColor::Photo);
    let [left, right] = [170, 320]
        .map(|x| (190..210).map(|y| pixels(&picture)[y * 500 + x]).max_by_key(|it| it[3]).unwrap());
    assert!(left[0] > 200 && left[2] < 50 && right[2] > 200 && right[0] < 50, "{left:?} {right:?}");
    assert!(left[3].min(right[3]) > 180);
}

#[test]
fn a_photo_does_not_pale_the_ink_beyond_its_edge() {
    let narrow = Picture::new(vec![255; 4 * 10 * 400], 10, 400).unwrap();
    let [alone, beside] = [None, Some(&narrow)]
        .map(|photo| tone(&paint(leaf(200.0), photo, |_| {}), 150..200, 190..210));
    assert!(beside > 0.85 * alone, "{alone} {beside}");
}

#[test]
fn a_stroke_is_as_wide_as_its_brush() {
    for (size, choice) in [(12.0, 0), (70.0, 0), (70.0, 2), (40.0, 5)] {
        let mut path = leaf(200.0);
        path.size = size;
        let picture =
            paint(path, None, |style| (style.uses_size, style.choice) = (true, Some(choice)));
        let widest = (0..500)
            .map(|x| (0..400).filter(|&y| alpha(&picture, x, y) > 0.15).count())
            .max()
            .unwrap();
        assert!((widest as f32 / size - 1.0).abs() < 0.2, "{size} {choice} {widest}");
    }
}

#[test]
fn repeated_leaves_differ() {
    let difference = |is_varied| {
        let [upper, lower] =
            [100.0, 300.0].map(|y| paint(leaf(y), None, |style| style.is_varied = is_varied));
        let pairs = pixels(&upper).iter().zip(&pixels(&lower)[200 * 500..]);
        pairs.filter(|(one, other)| one[3].abs_diff(other[3]) > 60).count()
    };
    assert!(difference(false) == 0 && difference(true) > 500, "{}", difference(true));
}

#[test]
fn strokes_have_names_that_their_file_keeps() {
    let set = InkSet::from_json(InkSet::starter().to_json().unwrap().as_bytes()).unwrap();
    assert_eq!([0, 5].map(|it| set.name_of(it).unwrap()), ["Bamboo", "Petal"]);
    let file = set.to_json().unwrap().replace("\"name\":\"Petal\",", "");
    assert_eq!(InkSet::from_json(file.as_bytes()).unwrap().name_of(5).unwrap(), "Stroke 6");
    assert!(set.name_of(6).is_err());
}
