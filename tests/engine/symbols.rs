//! Symbols of several strokes are spread whole, and keep apart or hide one another.

use std::f64::consts::FRAC_PI_4;

use kurbo::{Affine, BezPath, Line, PathSeg, Point, Rect, Shape};
use reprise::{
    Engine, Greys, Marking, Overlap, Picture, Shade, Spread, Stroke, Target, TextureSet,
};

use crate::hand::{Path, circle, curve, line, moved};
use crate::judge::{distance_to, engine_with, gap, options, path_of, picture, suggest};
use crate::loose::{LooseHand, for_most_hands, within};
use crate::map::{Symbol, draw_each, fir, mountain, oval, patch, pine, placed, tree};
use crate::spread::{hatch, rectangle};

const TOP: (f64, f64) = (300.0, 150.0);

fn field() -> Target {
    rectangle(60.0, 360.0, 940.0, 740.0)
}

fn meeting(overlap: Overlap) -> Target {
    let mut target = field();
    target.overlap = Some(overlap);
    target
}

fn spread(hand: &LooseHand, target: &Target) -> Vec<Stroke> {
    let engine = hand.engine();
    Spread::new(&engine, &options()).and_then(|mut it| it.add(&engine, target)).unwrap_or_default()
}

fn symbols(ghosts: &[Stroke]) -> Vec<&[Stroke]> {
    ghosts.chunk_by(|one, next| one.origin == next.origin).collect()
}

fn bounds(strokes: &[Stroke]) -> Rect {
    let dots = strokes.iter().flat_map(path_of).map(|it| Rect::from_points(it, it));
    dots.reduce(|all, dot| all.union(dot)).unwrap()
}

fn share(ghosts: &[Stroke], holds: impl Fn(&[Stroke]) -> bool) -> f64 {
    symbols(ghosts).into_iter().filter(|it| holds(it)).count() as f64 / symbols(ghosts).len() as f64
}

/// How many pairs of one of the `new` and one of the `old` have lines that cross.
fn crossings(new: &[&[Stroke]], old: &[&[Stroke]]) -> f64 {
    let lines = |strokes: &[Stroke]| -> Vec<Line> {
        let paths: Vec<Path> = strokes.iter().map(path_of).collect();
        paths.iter().flat_map(|it| it.windows(2)).map(|it| Line::new(it[0], it[1])).collect()
    };
    let cross = |one: &[Stroke], other: &[Stroke]| {
        let theirs = lines(other);
        lines(one)
            .iter()
            .any(|&a| theirs.iter().any(|&b| !PathSeg::Line(a).intersect_line(b).is_empty()))
    };
    let old: Vec<_> = old.iter().map(|&it| (it, bounds(it))).collect();
    let each = new.iter().map(|&one| {
        let own = bounds(one);
        old.iter().filter(|it| it.1 != own && it.1.overlaps(own) && cross(one, it.0)).count()
    });
    each.sum::<usize>() as f64
}

fn encloses(outline: &Path, point: Point) -> bool {
    let mut path = BezPath::new();
    path.move_to(outline[0]);
    outline[1..].iter().for_each(|&it| path.line_to(it));
    path.close_path();
    path.contains(point)
}

/// The nearest first, each without what those before it hide.
fn draw_hidden(hand: &mut LooseHand, mut all: Vec<Symbol>) {
    all.sort_by(|a, b| b[0][0].y.total_cmp(&a[0][0].y));
    for (number, symbol) in all.iter().enumerate() {
        let is_hidden = |point: &Point| all[..number].iter().any(|it| encloses(&it[0], *point));
        let pieces = symbol.iter().flat_map(|path| path.split(is_hidden));
        pieces.filter(|it| it.len() > 3).for_each(|it| hand.draw(&it.to_vec()));
    }
}

#[test]
fn symbols_come_whole_however_many_strokes_each_has() {
    type Case = (fn(u32) -> Symbol, [f64; 2], std::ops::RangeInclusive<usize>);
    let cases: [Case; 3] = [
        (tree, [85.0, 100.0], 3..=5),
        (pine, [85.0, 120.0], 9..=13),
        (mountain, [190.0, 140.0], 4..=6),
    ];
    for (symbol, room, counts) in cases {
        for_most_hands(|hand| {
            draw_each(hand, symbol, &patch(TOP, room, 4));
            let ghosts = spread(hand, &field());
            let all = symbols(&ghosts);
            let verdict = within(
                "the whole ones",
                share(&ghosts, |it| counts.contains(&it.len())),
                1.0..=1.0,
            )
            .and(within(
                "the paper of each",
                880.0 * 380.0 / all.len() as f64 / room[0] / room[1],
                0.6..=1.6,
            ))
            .and(within("the crossings", crossings(&all, &all), 0.0..=0.0));
            (ghosts, verdict)
        });
    }
}

#[test]
fn all_the_crowns_may_be_drawn_before_the_trunks() {
    for_most_hands(|hand| {
        let all = placed(hand, tree, &patch(TOP, [80.0, 90.0], 6));
        (0..5)
            .flat_map(|role| all.iter().filter_map(move |it| it.get(role)))
            .for_each(|it| hand.draw(it));
        let ghosts = spread(hand, &field());
        let is_tree = |own: &[Stroke]| {
            let is_trunk =
                |it: &&Stroke| !bounds(&own[..1]).contains(bounds(&[(*it).clone()]).center());
            own.len() >= 3 && own.iter().filter(is_trunk).count() == 1
        };
        let verdict = within("the trees", share(&ghosts, is_tree), 1.0..=1.0);
        (ghosts, verdict)
    });
}

#[test]
fn kinds_are_mixed_as_the_artist_mixed_them_and_no_two_are_twins() {
    for_most_hands(|hand| {
        draw_each(
            hand,
            |it| if it % 4 == 1 { fir(it) } else { tree(it) },
            &patch(TOP, [85.0, 100.0], 8),
        );
        let mut target = field();
        target.density = 2.0;
        let ghosts = spread(hand, &target);
        let outline = |own: &&[Stroke]| {
            let bounds = bounds(&own[..1]);
            moved(
                &path_of(&own[0]),
                Affine::translate(-bounds.center().to_vec2()).then_scale(50.0 / bounds.height()),
            )
        };
        let outlines: Vec<_> = symbols(&ghosts).iter().map(outline).collect();
        let twins = outlines.windows(2).filter(|pair| gap(&pair[0], &pair[1]) < 0.1).count();
        let verdict = within("the firs", share(&ghosts, |it| it.len() == 2), 0.13..=0.38)
            .and(within("the twins", twins as f64, 0.0..=0.0));
        (ghosts, verdict)
    });
}

#[test]
fn whole_symbols_come_unasked_and_from_a_kept_texture() {
    for_most_hands(|hand| {
        draw_each(hand, mountain, &patch((500.0, 400.0), [190.0, 140.0], 3));
        let (unasked, mut set) = (suggest(&hand.strokes), TextureSet::new("Maps").unwrap());
        set.keep("Peaks", &Spread::new(&hand.engine(), &options()).unwrap()).unwrap();
        let set = TextureSet::from_json(set.to_json().as_bytes()).unwrap();
        let kept =
            Spread::of(&set, 0, 1.0, &options()).unwrap().add(&Engine::new(), &field()).unwrap();
        let ghosts = [unasked.clone(), kept].concat();
        let verdict = within("the unasked", symbols(&unasked).len() as f64, 1.0..=6.0).and(within(
            "the whole ones",
            share(&ghosts, |it| it.len() >= 4),
            1.0..=1.0,
        ));
        (ghosts, verdict)
    });
}

#[test]
fn one_lassoed_symbol_is_a_texture_however_old_it_is() {
    let mut hand = LooseHand::new(0);
    draw_each(&mut hand, |_| mountain(2), &[(700.0, 150.0).into()]);
    hatch(&mut hand, 12);
    let lasso =
        Marking::region(&[[620.0, 70.0], [780.0, 70.0], [780.0, 200.0], [620.0, 200.0]]).unwrap();
    let engine = hand.engine();
    let ghosts =
        Spread::of_marked(&engine, &lasso, &options()).unwrap().add(&engine, &field()).unwrap();
    assert!(symbols(&ghosts).len() > 15 && symbols(&ghosts).iter().all(|it| it.len() == 6));
}

#[test]
fn cobbles_pack_as_closely_as_the_artists_and_do_not_touch() {
    for_most_hands(|hand| {
        let step = |it: u32| {
            Point::new(
                100.0 + 68.0 * f64::from(it % 4) + 34.0 * f64::from(it / 4 % 2),
                80.0 + 46.0 * f64::from(it / 4),
            )
        };
        let places = [5, 0, 6, 9, 2, 11, 4, 1, 10, 7, 8, 3].map(step);
        draw_each(hand, |it| vec![oval([27.0, 19.0], it.into())], &places);
        let ghosts = spread(hand, &field());
        let cover =
            |all: &[Stroke]| all.chunks(1).map(|it| FRAC_PI_4 * bounds(it).area()).sum::<f64>();
        let packing =
            cover(&ghosts) / (880.0 * 380.0) / (cover(&hand.strokes) / (12.0 * 68.0 * 46.0));
        let verdict = within("the packing", packing, 0.8..=1.2).and(within(
            "the crossings",
            crossings(&symbols(&ghosts), &symbols(&ghosts)),
            0.0..=0.0,
        ));
        (ghosts, verdict)
    });
}

#[test]
fn symbols_hide_one_another_if_the_artists_did() {
    for (symbol, room) in [(tree as fn(u32) -> Symbol, [44.0, 44.0]), (mountain, [85.0, 52.0])] {
        for_most_hands(|hand| {
            let all = placed(hand, symbol, &patch(TOP, room, 6));
            draw_hidden(hand, all);
            let ghosts = spread(hand, &rectangle(200.0, 400.0, 700.0, 700.0));
            let all = symbols(&ghosts);
            let verdict = within(
                "the paper of each",
                500.0 * 300.0 / all.len() as f64 / room[0] / room[1],
                0.5..=1.7,
            )
            .and(within("the crossings", crossings(&all, &all), 0.0..=0.0));
            (ghosts, verdict)
        });
    }
}

#[test]
fn an_open_peak_hides_what_is_behind_it_and_leaves_a_gap() {
    let mut hand = LooseHand::new(1);
    draw_each(&mut hand, mountain, &patch(TOP, [190.0, 140.0], 4));
    let [through, hidden] = [Overlap::Through, Overlap::Hide].map(|it| spread(&hand, &meeting(it)));
    assert!(crossings(&symbols(&through), &symbols(&through)) > 20.0);
    for near in symbols(&through) {
        let (peak, foot) = (path_of(&near[0]), bounds(near).y1);
        let farther = symbols(&through).into_iter().filter(|it| bounds(it).y1 < foot - 1.0);
        for origin in farther.map(|it| it[0].origin) {
            for point in hidden.iter().filter(|it| it.origin == origin).flat_map(path_of) {
                let is_under =
                    encloses(&peak, point) && point.y < peak[0].y.min(peak[peak.len() - 1].y);
                assert!(!is_under && distance_to(&peak, point) > 3.0, "{point}");
            }
        }
    }
}

#[test]
fn new_symbols_go_behind_those_that_are_painted_or_given() {
    let mut hand = LooseHand::new(2);
    draw_each(&mut hand, mountain, &patch(TOP, [190.0, 140.0], 4));
    let (engine, mut target) = (hand.engine(), rectangle(100.0, 100.0, 600.0, 500.0));
    target.overlap = Some(Overlap::Hide);
    let mut range = Spread::new(&engine, &options()).unwrap();
    let (first, second) = (
        range.add(&engine, &target).unwrap(),
        range.add(&engine, &meeting(Overlap::Hide)).unwrap(),
    );
    let painted = [hand.strokes.clone(), first.clone()].concat();
    let mut forest = Spread::of(&TextureSet::starter(), 7, 1.0, &options()).unwrap();
    let trees = forest.add(&engine_with(&painted), &rectangle(50.0, 50.0, 800.0, 600.0)).unwrap();
    let drawn: Vec<_> = hand.strokes.chunks(1).collect();
    let earlier = [drawn.clone(), symbols(&first)].concat();
    assert!(
        symbols(&first).len() > 15 && symbols(&second).len() > 15 && symbols(&trees).len() > 50
    );
    for (new, old) in [(&first, &drawn), (&second, &earlier), (&trees, &earlier)] {
        assert!(crossings(&symbols(new), old) < 1.0, "{}", picture(&painted, new));
    }
}

#[test]
fn a_sweep_of_symbols_gives_the_same_in_pieces() {
    let mut hand = LooseHand::new(3);
    draw_each(&mut hand, tree, &patch(TOP, [85.0, 100.0], 4));
    let engine = hand.engine();
    let path: Vec<_> =
        (0..60_u8).map(f32::from).map(|it| [60.0 + 15.0 * it, 400.0 + 5.0 * it, 160.0]).collect();
    for overlap in [Overlap::Hide, Overlap::Apart] {
        let pieces = |length: usize| -> Vec<Vec<Stroke>> {
            let mut spread = Spread::new(&engine, &options()).unwrap();
            let piece = |(number, points): (usize, &[[f32; 3]])| {
                let mut target = Target::path(points).unwrap();
                (target.overlap, target.is_unfinished) =
                    (Some(overlap), (number + 1) * length < path.len());
                spread.add(&engine, &target).unwrap()
            };
            path.chunks(length).enumerate().map(piece).collect()
        };
        let (whole, each) = (pieces(60).concat(), pieces(3));
        assert!(whole == each.concat() && !each[..each.len() - 1].concat().is_empty());
        assert!(crossings(&symbols(&whole), &symbols(&whole)) < 1.0);
    }
}

#[test]
fn symbols_keep_off_the_outline_of_a_tapped_shape() {
    let mut hand = LooseHand::new(4);
    draw_each(&mut hand, tree, &patch((150.0, 120.0), [85.0, 100.0], 4));
    hand.draw(&circle((600.0, 450.0), 300.0));
    let ghosts = spread(&hand, &Target::point(600.0, 450.0).unwrap());
    let coast = &hand.strokes[hand.strokes.len() - 1..];
    assert!(symbols(&ghosts).len() > 15 && crossings(&symbols(&ghosts), &[coast]) < 1.0);
}

#[test]
fn a_forest_in_a_lasso_can_leave_its_river_free() {
    let mut hand = LooseHand::new(6);
    hand.draw(&line((50.0, 450.0), (950.0, 650.0)));
    draw_each(&mut hand, tree, &patch(TOP, [85.0, 100.0], 4));
    let crossed = [false, true].map(|stays_inside| {
        let mut target = meeting(Overlap::Hide);
        target.stays_inside = stays_inside;
        crossings(&symbols(&spread(&hand, &target)), &[&hand.strokes[..1]])
    });
    assert!(crossed[0] > 5.0 && crossed[1] < 1.0, "{crossed:?}");
}

#[test]
fn a_few_waves_far_apart_are_the_newest_texture() {
    let wave = curve(40, |t| Point::new(70.0 * t, 8.0 * (9.0 * t + 1.6).sin().abs()));
    // An older stroke that looks alike must not make a border of the last.
    for older in 0..=1 {
        for_most_hands(|hand| {
            draw_each(hand, |_| vec![wave.clone()], &patch((500.0, 330.0), [170.0, 120.0], older));
            hatch(hand, 10);
            draw_each(hand, |_| vec![wave.clone()], &patch((650.0, 180.0), [170.0, 120.0], 4));
            let ghosts = spread(hand, &field());
            let verdict = within("the count", ghosts.len() as f64, 8.0..=45.0);
            (ghosts, verdict)
        });
    }
}

#[test]
fn symbols_shrink_with_distance() {
    for_most_hands(|hand| {
        for (y, scale) in [(80.0, 0.6), (700.0, 1.3)] {
            let places =
                [0.0, 1.0, 2.0].map(|it| Point::new(100.0 + 80.0 * scale * it, y + 9.0 * it * it));
            draw_each(
                hand,
                |it| tree(it).iter().map(|path| moved(path, Affine::scale(scale))).collect(),
                &places,
            );
        }
        let ghosts = spread(hand, &rectangle(400.0, 50.0, 950.0, 750.0));
        let height = |from: f64| {
            let all = symbols(&ghosts)
                .into_iter()
                .map(bounds)
                .filter(|it| (from..from + 200.0).contains(&it.center().y));
            all.clone().map(|it| it.height()).sum::<f64>() / all.count() as f64
        };
        let verdict = within("the growth", height(550.0) / height(50.0), 1.4..=2.3);
        (ghosts, verdict)
    });
}

#[test]
fn symbols_thin_out_with_tone() {
    let mut hand = LooseHand::new(5);
    draw_each(&mut hand, tree, &patch(TOP, [60.0, 80.0], 5));
    let pixels = [20_u8, 20, 150, 150, 255, 255].into_iter().flat_map(|it| [it, it, it, 255]);
    let mut shade = Shade::default();
    shade.greys =
        Some(Greys::new(&Picture::new(pixels.collect(), 6, 1).unwrap(), [1000.0, 800.0]).unwrap());
    let (engine, mut spread) = (hand.engine(), Spread::new(&hand.engine(), &options()).unwrap());
    spread.shade(shade).unwrap();
    let ghosts = spread.add(&engine, &rectangle(0.0, 300.0, 1000.0, 800.0)).unwrap();
    let count = |from: f64| {
        symbols(&ghosts)
            .iter()
            .filter(|it| (from..from + 260.0).contains(&bounds(it).center().x))
            .count()
    };
    let [dark, grey, white] = [0.0, 370.0, 740.0].map(count);
    assert!(
        dark > 15 && (dark / 4..dark * 2 / 3).contains(&grey) && white == 0,
        "{dark} {grey} {white}"
    );
}
