use kurbo::Point;
use tiny_skia::{BlendMode, Color, LineCap, PathBuilder, Pixmap, Transform};

use super::*;
use crate::stroke::{Origin, Sample, Stroke};

const SIDE: u32 = 256;
const BLACK: [u8; 4] = [0, 0, 0, 255];
const RED: [u8; 4] = [200, 30, 10, 255];
const GREY: [u8; 4] = [128, 128, 128, 255];
const ERASER: [u8; 4] = [0; 4];

/// Lines of one width and paint.
#[derive(Clone)]
struct Ink(Vec<[f32; 4]>, f32, [u8; 4]);

fn hatches(gap: usize, slant: f32) -> Ink {
    let line = |x: usize| [x as f32 + slant, 30.0, x as f32 - slant, 220.0];
    Ink((50..200).step_by(gap).map(line).collect(), 4.0, BLACK)
}

fn across(width: f32, paint: [u8; 4]) -> Ink {
    Ink(vec![[10.0, 100.0, 245.0, 150.0]], width, paint)
}

fn whole(sheet: &Sheet) -> Patch {
    Patch::new([0; 2], [SIDE; 2], (SIDE * SIDE) as usize * sheet.format.size(), sheet.format)
        .unwrap()
}

fn bytes(sheet: &Sheet) -> Vec<u8> {
    let mut bytes = vec![0; (SIDE * SIDE) as usize * sheet.format.size()];
    sheet.read(whole(sheet), &mut bytes);
    bytes
}

#[derive(Clone, Copy)]
struct Layer(Format, Color);

impl Layer {
    fn of_each_kind() -> [Self; 5] {
        let format = |depth| Format::new(4, depth).unwrap();
        let [a, b, c, d] = [Depth::U8, Depth::U16, Depth::F16, Depth::F32]
            .map(|depth| Self(format(depth), Color::TRANSPARENT));
        [a, b, c, d, Self(format(Depth::U8), Color::WHITE)]
    }

    fn with(self, inks: &[&Ink]) -> Sheet {
        let mut pixmap = Pixmap::new(SIDE, SIDE).unwrap();
        pixmap.fill(self.1);
        for &&Ink(ref lines, width, own @ [red, green, blue, alpha]) in inks {
            let mut paint = tiny_skia::Paint::default();
            paint.set_color_rgba8(red, green, blue, if own == ERASER { 255 } else { alpha });
            paint.blend_mode =
                if own == ERASER { BlendMode::DestinationOut } else { BlendMode::SourceOver };
            let pen = tiny_skia::Stroke { width, line_cap: LineCap::Round, ..Default::default() };
            for &[x, y, to_x, to_y] in lines {
                let mut path = PathBuilder::new();
                path.move_to(x, y);
                path.line_to(to_x, to_y);
                pixmap.stroke_path(
                    &path.finish().unwrap(),
                    &paint,
                    &pen,
                    Transform::identity(),
                    None,
                );
            }
        }
        let (mut sheet, size) = (Sheet::new(self.0), self.0.size());
        let mut pixels = vec![0; pixmap.pixels().len() * size];
        for (pixel, own) in pixels.chunks_mut(size).zip(pixmap.pixels()) {
            let paint = [own.red(), own.green(), own.blue(), 0, own.alpha()];
            self.0.set_paint(pixel, paint.map(|it| f32::from(it) / 255.0));
        }
        sheet.write(whole(&sheet), &pixels);
        sheet
    }

    /// By way of its file.
    fn footprint(self, beneath: &[&Ink], ink: &Ink) -> Footprint {
        let footprint =
            Footprint::of(self.with(beneath), self.with(&[beneath, &[ink]].concat()), None);
        Footprint::from_bytes(&footprint.to_bytes()).unwrap()
    }
}

fn paths_of(inks: &[&Ink], layer: &Sheet) -> Paths {
    let strokes = inks.iter().flat_map(|ink| {
        ink.0.iter().map(|it| Stroke {
            size: ink.1,
            ..Stroke::new(vec![Sample::at(it[0], it[1]), Sample::at(it[2], it[3])])
        })
    });
    let origin = Origin::Suggested { recipe: 1, motif: 0 };
    let old = Stroke { origin, ..Stroke::new(vec![Sample::at(0.0, 0.0)]) };
    Paths::of([old].into_iter().chain(strokes).collect::<Vec<_>>().iter(), 1, Point::ZERO, layer)
}

fn replace(footprints: &[Footprint], layer: &Sheet, new: &Sheet, recorded: &[&Ink]) -> Replaced {
    let replacement =
        Replacement { own: &footprints[0], later: &footprints[1..], layer, selection: None };
    replacement.with(&[(whole(new), &bytes(new))], &paths_of(recorded, layer)).unwrap()
}

/// How many pixels differ by more than half.
fn wrong(one: &Sheet, other: &Sheet) -> usize {
    let format = one.format;
    let pairs = one.tiles.keys().flat_map(|&place| one.pixels(place).zip(other.pixels(place)));
    pairs
        .filter(|(a, b)| {
            format.paint(a).iter().zip(format.paint(b)).any(|(a, b)| (a - b).abs() > 0.5)
        })
        .count()
}

#[test]
fn what_was_beneath_comes_back_exactly() {
    let (beneath, old, new) = (across(9.0, RED), hatches(12, 20.0), hatches(17, -10.0));
    for layer in Layer::of_each_kind() {
        let (footprint, now) = (layer.footprint(&[&beneath], &old), layer.with(&[&beneath, &old]));
        let replacement = Replacement { own: &footprint, later: &[], layer: &now, selection: None };
        assert!(bytes(&replacement.beneath().unwrap()) == bytes(&layer.with(&[&beneath])));
        let wanted = layer.with(&[&beneath, &new]);
        let replaced = replace(&[footprint], &now, &wanted, &[]);
        assert!(replaced.is_sure && bytes(&replaced.layer) == bytes(&wanted));
    }
}

#[test]
fn a_later_stroke_that_stops_within_ink_of_its_colour_does_not_fade() {
    let old = Ink(vec![[128.0, 30.0, 128.0, 220.0]], 24.0, BLACK);
    let stroke = Ink(vec![[40.0, 100.5, 132.0, 100.5]], 7.0, BLACK);
    let layer = Layer::of_each_kind()[0];
    let (footprint, now) = (layer.footprint(&[], &old), layer.with(&[&old, &stroke]));
    let left = bytes(&replace(&[footprint], &now, &layer.with(&[]), &[&stroke]).layer);
    let alphas: Vec<_> = (110..132).map(|x| left[4 * (100 * SIDE as usize + x) + 3]).collect();
    assert!(alphas.iter().all(|&alpha| alpha > 250), "{alphas:?}");
}

#[test]
fn a_solid_later_stroke_stays_whole_over_any_earlier_paint() {
    let paints = [BLACK, RED, GREY, [0, 0, 0, 200], [0, 0, 0, 110], [20, 60, 90, 255]];
    let (layers, mut faults) = (Layer::of_each_kind(), Vec::new());
    for case in 0..120 {
        let pick = |key: u64, count: usize| (crate::noise::mix(case, key) % count as u64) as usize;
        let lines = |key, paint| {
            let Ink(lines, ..) = hatches(9 + pick(key, 20), pick(key + 1, 120) as f32 - 60.0);
            Ink(lines, 3.0 + pick(key + 2, 5) as f32, paint)
        };
        let (first, second) = (lines(0, paints[pick(3, 6)]), lines(4, paints[pick(7, 6)]));
        let [old, new] = [8, 12].map(|key| lines(key, paints[pick(key + 3, 6)]));
        let stroke = Ink(vec![[70.0, 120.5, 180.0, 120.5]], 7.0, paints[pick(16, 2)]);
        let layer = layers[pick(17, layers.len())];
        let (footprint, now) = (
            layer.footprint(&[&first, &second], &old),
            layer.with(&[&first, &second, &old, &stroke]),
        );
        let left = replace(&[footprint], &now, &layer.with(&[&first, &second, &new]), &[&stroke]);
        let ([now, left], format) = ([&now, &left.layer].map(bytes), now.format);
        let core = (119..122).flat_map(|y| (74..176).map(move |x| y * SIDE as usize + x));
        let miss = |pixel: usize| {
            let [one, other] = [&now, &left].map(|it| format.paint(&it[pixel * format.size()..]));
            one.iter().zip(other).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
        };
        let worst = core.map(miss).fold(0.0, f32::max);
        faults.extend((worst > 0.1).then_some((case, worst)));
    }
    assert_eq!(faults, []);
}

#[test]
fn a_later_stroke_stays_on_top_far_from_the_old_ink_and_on_solid_black() {
    let (old, new) = (Ink(vec![[100.0, 20.0, 100.0, 40.0]], 4.0, GREY), hatches(12, 20.0));
    let far = Ink(vec![[20.0, 160.5, 230.0, 160.5]], 7.0, RED);
    let (black, band) = (across(200.0, BLACK), Ink(vec![[128.0, 30.0, 128.0, 220.0]], 24.0, RED));
    for layer in Layer::of_each_kind() {
        for (beneath, old) in [(&[][..], &old), (&[&black], &band)] {
            let now = layer.with(&[beneath, &[old, &far]].concat());
            let painted = layer.with(&[beneath, &[&new]].concat());
            let left = replace(&[layer.footprint(beneath, old)], &now, &painted, &[&far]).layer;
            let size = now.format.size();
            let row = (160 * SIDE as usize + 20) * size..(160 * SIDE as usize + 230) * size;
            assert!(bytes(&left)[row.clone()] == bytes(&now)[row]);
        }
    }
}

#[test]
fn later_strokes_stay_whole_and_on_top() {
    let (old, new) = (hatches(12, 20.0), hatches(17, -10.0));
    for layer in Layer::of_each_kind() {
        for (later, is_recorded) in
            [BLACK, RED, GREY].into_iter().flat_map(|it| [(it, true), (it, false)])
        {
            let later = across(5.0, later);
            let recorded = &[&later][..usize::from(is_recorded)];
            let now = layer.with(&[&old, &later]);
            let replaced =
                replace(&[layer.footprint(&[], &old)], &now, &layer.with(&[&new]), recorded);
            let wrong = wrong(&replaced.layer, &layer.with(&[&new, &later]));
            // The stroke has about 260 pixels on the old ink.
            assert!(replaced.is_sure && wrong < 20, "{:?} {is_recorded}: {wrong}", later.2);
        }
    }
}

#[test]
fn what_was_erased_stays_clear() {
    let (old, new, eraser) = (hatches(9, 20.0), hatches(7, -10.0), across(40.0, ERASER));
    let layer = Layer::of_each_kind()[0];
    let now = layer.with(&[&old, &eraser]);
    let replaced = replace(&[layer.footprint(&[], &old)], &now, &layer.with(&[&new]), &[]);
    let [wanted, unerased] = [&[&new, &eraser][..], &[&new]].map(|it| layer.with(it));
    assert!(replaced.is_sure && 20 * wrong(&replaced.layer, &wanted) < wrong(&unerased, &wanted));
}

#[test]
fn replaced_ink_does_not_return_with_the_ink_that_crossed_it() {
    let (first, crossing, new) = (hatches(12, 20.0), hatches(14, -45.0), hatches(23, 0.0));
    let layer = Layer::of_each_kind()[0];
    let footprints = [layer.footprint(&[], &first), layer.footprint(&[&first], &crossing)];
    let (now, alone) = (layer.with(&[&first, &crossing]), layer.with(&[&new]));
    let once = replace(&footprints, &now, &alone, &[&crossing]);
    let all = wrong(&layer.with(&[&first]), &layer.with(&[]));
    assert!(50 * wrong(&once.layer, &layer.with(&[&new, &crossing])) < all);
    let second =
        Replacement { own: &once.footprints[2], later: &[], layer: &once.layer, selection: None };
    assert_eq!(wrong(&second.with(&[], &Paths::default()).unwrap().layer, &alone), 0);
}

#[test]
fn ink_outside_the_selection_stays_and_can_be_replaced_later() {
    let (layer, old) = (Layer::of_each_kind()[0], hatches(12, 20.0));
    let (now, selection) = (layer.with(&[&old]), layer.with(&[&across(80.0, BLACK)]));
    let own = &layer.footprint(&[], &old);
    let part = Replacement { own, later: &[], layer: &now, selection: Some(&selection) };
    let part = part.with(&[], &Paths::default()).unwrap();
    assert!(wrong(&part.layer, &layer.with(&[&old, &across(80.0, ERASER)])) < 20);
    let rest = replace(&part.footprints[..1], &part.layer, &layer.with(&[]), &[]);
    assert!(rest.is_sure && bytes(&rest.layer) == bytes(&layer.with(&[])));
}

#[test]
fn moved_or_filtered_ink_is_not_taken_for_drawing() {
    let old = hatches(12, 20.0);
    let moved = |right: f32| {
        Ink(
            old.0.iter().map(|it| [it[0] + right, it[1], it[2] + right, it[3]]).collect(),
            4.0,
            BLACK,
        )
    };
    let changed = [
        moved(2.0),
        moved(6.0),
        Ink(old.0.clone(), 4.0, RED),
        Ink(old.0.clone(), 8.0, [0, 0, 0, 128]),
    ];
    for layer in Layer::of_each_kind() {
        for (number, now) in changed.iter().enumerate() {
            let replaced =
                replace(&[layer.footprint(&[], &old)], &layer.with(&[now]), &layer.with(&[]), &[]);
            assert!(!replaced.is_sure, "{number} on {:?}", layer.1);
        }
    }
}

#[test]
fn a_damaged_or_later_file_is_refused() {
    let file = Layer::of_each_kind()[0].footprint(&[], &hatches(12, 20.0)).to_bytes();
    for length in (0..file.len()).step_by(97) {
        assert!(
            matches!(Footprint::from_bytes(&file[..length]), Err(Error::Invalid(_))),
            "{length}"
        );
    }
    let later = Footprint::from_bytes(&[b"RPRF\x02", &file[5..]].concat());
    assert!(matches!(later, Err(Error::NewerFormat { found: 2, known: 1 })));
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config::with_cases(16))]

    #[test]
    fn any_alphas_come_back(values in proptest::collection::vec(0..32_u8, 2 * TILE * TILE)) {
        let packed = alphas::packed(values.chunks(TILE * TILE).map(<[u8]>::to_vec)).unwrap();
        assert!(alphas::unpacked(&packed).unwrap().take(2).flatten().eq(values));
    }

    #[test]
    fn any_bytes_unpack_to_alphas(bytes: Vec<u8>) {
        let tile = alphas::unpacked(&bytes).unwrap().next().unwrap();
        assert!(tile.len() == TILE * TILE && tile.iter().all(|&value| value < 32));
    }
}
