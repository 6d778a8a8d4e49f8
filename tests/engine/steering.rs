//! Shading a spread with the pen or a photo, keeping it inside the lines, and adjusting it.

use std::f64::consts::PI;

use kurbo::{Affine, Point, Rect};
use reprise::{Spread, Stroke, Target};

use crate::hand::{circle, curve, line, moved};
use crate::judge::{engine_with, options, path_of, suggest};
use crate::loose::{
    LooseHand, SLANT, centre, chord, covered, deviation, for_most_hands, mean, most, overshoot,
    probes, slant, within,
};
use crate::photo::{analysed, photo};
use crate::scenes::sun;
use crate::spread::{brush, fur, hatch, rectangle, spread, stipple, try_spread};

type Draw = fn(&mut LooseHand);

const TEXTURES: [Draw; 3] = [|hand| hatch(hand, 10), fur, stipple];

/// Short rows, in which each tile begins where the last one ended.
fn tiles(hand: &mut LooseHand) {
    let tile = curve(16, |t| Point::new(-15.0 * (PI * t).cos(), 19.0 * (PI * t).sin()));
    for (row, count) in [(0.0, 5), (1.0, 4)] {
        for column in 0..count {
            let place = (60.0 + 30.0 * f64::from(column) - 15.0 * row, 60.0 + 20.0 * row);
            hand.draw(&moved(&tile, Affine::translate(place)));
        }
    }
}

fn outline(hand: &mut LooseHand, Rect { x0, y0, x1, y1 }: Rect) {
    let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)];
    hand.draw(&corners.windows(2).flat_map(|side| line(side[0], side[1])).collect());
}

fn count_in(strokes: &[Stroke], area: Rect) -> f64 {
    strokes.iter().filter(|stroke| area.contains(centre(stroke))).count() as f64
}

fn level_sweep(density: impl Fn(f32) -> f32) -> Target {
    let dabs =
        (10..=90_u8).map(|step| 10.0 * f32::from(step)).map(|x| [x, 500.0, 300.0, density(x)]);
    Target::shaded_path(&dabs.collect::<Vec<_>>()).unwrap()
}

fn adjusted(mut target: Target, change: impl Fn(&mut Target)) -> Target {
    change(&mut target);
    target
}

#[test]
fn one_sweep_shades_from_light_to_dark() {
    for draw in TEXTURES {
        for_most_hands(|hand| {
            draw(hand);
            let even = spread(hand, &level_sweep(|_| 1.0));
            let shade = |x: f32| {
                if x < 350.0 { 0.4 } else { 0.4 + (1.6 * (x - 350.0) / 300.0_f32).min(1.6) }
            };
            let ghosts = spread(hand, &level_sweep(shade));
            let ratio = |left: f64| {
                let part = Rect::new(left, 390.0, left + 200.0, 610.0);
                count_in(&ghosts, part) / count_in(&even, part)
            };
            let verdict = within("the light end", ratio(20.0), 0.32..=0.52)
                .and(within("the middle", ratio(330.0), 0.75..=1.45))
                .and(within("the dark end", ratio(680.0), 1.7..=2.2));
            (ghosts, verdict)
        });
    }
}

#[test]
fn a_sweep_has_the_tone_of_a_lasso_and_a_harder_one_fills_in_between() {
    for draw in TEXTURES {
        for_most_hands(|hand| {
            draw(hand);
            let (engine, middle) = (hand.engine(), Rect::new(200.0, 390.0, 800.0, 610.0));
            let mut live = Spread::new(&engine, &options()).unwrap();
            let [first, again, harder] = [1.0, 1.0, 2.5].map(|density| {
                count_in(&live.add(&engine, &level_sweep(|_| density)).unwrap(), middle)
            });
            let lassoed = count_in(&spread(hand, &rectangle(100.0, 350.0, 900.0, 650.0)), middle);
            let verdict = within("the tone", first / lassoed, 0.8..=1.25)
                .and(within("a second sweep", again / first, 0.0..=0.1))
                .and(within("a harder sweep", harder / first, 0.6..=1.8));
            (Vec::new(), verdict)
        });
    }
}

#[test]
fn tiles_keep_their_lattice_and_a_light_sweep_leaves_some_out() {
    for_most_hands(|hand| {
        tiles(hand);
        let [light, usual, hard] =
            [0.4, 1.0, 2.5].map(|density| spread(hand, &level_sweep(|_| density)));
        let is_of_usual = light.iter().all(|tile| usual.contains(tile)) && hard == usual;
        let verdict = within("the light sweep", light.len() as f64 / usual.len() as f64, 0.3..=0.5)
            .and(is_of_usual.then_some(()).ok_or_else(|| "the tiles have moved".into()));
        (light, verdict)
    });
}

#[test]
fn tiles_are_cut_at_the_edge_of_a_tapped_roof() {
    let roof = (Point::new(550.0, 450.0), 200.0);
    for_most_hands(|hand| {
        hand.draw(&circle(roof.0, roof.1));
        tiles(hand);
        let ghosts = spread(hand, &Target::point(550.0, 450.0).unwrap());
        let rim = circle(roof.0, roof.1 - 6.0).into_iter();
        let verdict = within("the overshoot", overshoot(&ghosts, roof), 0.0..=2.5).and(within(
            "the cover of the rim",
            covered(rim, &ghosts, 14.0),
            0.93..=1.0,
        ));
        (ghosts, verdict)
    });
}

#[test]
fn a_look_alike_from_far_away_does_not_spoil_the_rows() {
    let mut hand = LooseHand::new(0);
    let bowl = |x: f64, y: f64| {
        curve(16, |t| Point::new(x - 15.0 * (PI * t).cos(), y + 22.0 * (PI * t).sin()))
    };
    for (x, y) in [(170.0, 5.0), (230.0, 20.0), (110.0, 0.0), (900.0, 700.0)] {
        for piece in 0..4 {
            hand.draw(&line(
                (20.0 * f64::from(piece), 400.0 + x),
                (700.0, y + 300.0 + 90.0 * f64::from(piece)),
            ));
        }
        hand.draw(&bowl(x + 400.0, y));
    }
    hand.draw(&line((0.0, 780.0), (900.0, 790.0)));
    tiles(&mut hand);
    assert_eq!(Spread::new(&hand.engine(), &options()).unwrap().source().count(), 9);
}

#[test]
fn a_sweep_from_a_hatched_patch_stays_inside_the_lines_too() {
    let wall = Rect::new(300.0, 300.0, 800.0, 600.0);
    for_most_hands(|hand| {
        outline(hand, wall);
        hatch(hand, 8);
        let engine = hand.engine();
        let mut spread = Spread::new(&engine, &options()).unwrap();
        spread.add(&engine, &rectangle(320.0, 480.0, 400.0, 560.0)).unwrap();
        let sweep = brush(&line((360.0, 520.0), (770.0, 520.0)), 400.0);
        let ghosts = spread.add(&engine, &adjusted(sweep, |it| it.stays_inside = true)).unwrap();
        let points = ghosts.iter().flat_map(path_of);
        let astray = points.filter(|&point| !wall.inflate(3.0, 3.0).contains(point)).count();
        let verdict = within("the points astray", astray as f64, 0.0..=0.0).and(within(
            "the strokes",
            ghosts.len() as f64,
            100.0..=1000.0,
        ));
        (ghosts, verdict)
    });
}

#[test]
fn a_sweep_stays_inside_the_lines_and_out_of_a_window() {
    let (wall, window) =
        (Rect::new(300.0, 300.0, 800.0, 600.0), Rect::new(500.0, 350.0, 600.0, 430.0));
    for draw in TEXTURES.into_iter().chain([tiles as Draw]) {
        for_most_hands(|hand| {
            outline(hand, wall);
            outline(hand, window);
            draw(hand);
            let sweep = brush(&line((330.0, 520.0), (770.0, 520.0)), 400.0);
            let ghosts = spread(hand, &adjusted(sweep, |sweep| sweep.stays_inside = true));
            let is_astray = |point: &Point| {
                !wall.inflate(3.0, 3.0).contains(*point)
                    || window.inflate(-3.0, -3.0).contains(*point)
            };
            let astray = ghosts.iter().flat_map(path_of).filter(is_astray).count();
            let foot = probes().filter(|&at| Rect::new(315.0, 450.0, 790.0, 590.0).contains(at));
            let verdict = within("the points astray", astray as f64, 0.0..=0.0).and(within(
                "the cover",
                covered(foot, &ghosts, 17.0),
                0.95..=1.0,
            ));
            (ghosts, verdict)
        });
    }
}

#[test]
fn each_small_pane_is_hatched_from_edge_to_edge() {
    let panes = [300.0, 340.0].map(|top| Rect::new(400.0, top, 436.0, top + 32.0));
    for_most_hands(|hand| {
        for pane in panes {
            outline(hand, pane);
        }
        hand.row((100.0, 100.0).into(), 1000.0, 10, [6.0, 50.0, SLANT]);
        let engine = hand.engine();
        let mut live = Spread::new(&engine, &options()).unwrap();
        let fills = panes.map(|pane| {
            let tap = Target::point(pane.center().x as f32, pane.center().y as f32).unwrap();
            live.add(&engine, &tap).unwrap_or_default()
        });
        let fewest = fills.iter().map(Vec::len).min().unwrap() as f64;
        (fills.concat(), within("the hatches in a pane", fewest, 5.0..=11.0))
    });
}

#[test]
fn tufts_stay_upright_on_a_curved_sweep_and_bark_comes_to_lie_along_one() {
    let bend = curve(60, |t| Point::new(500.0 + 130.0 * (1.0 - t).powi(4), 750.0 - 600.0 * t));
    for_most_hands(|hand| {
        hand.band(6, 70.0, 2500.0).into_iter().for_each(|root| hand.tuft(root + (80.0, 100.0)));
        let ghosts = spread(hand, &brush(&bend, 160.0));
        let lean = mean(&ghosts, |blade| slant(blade, PI / 2.0));
        (ghosts, within("the lean", lean, -9.0..=9.0))
    });
    for_most_hands(|hand| {
        for place in hand.band(20, 60.0, 220.0) {
            hand.hatch(place + (80.0, 100.0), 30.0, PI / 2.0);
        }
        let ghosts = spread(hand, &brush(&bend, 60.0));
        let lean = mean(&ghosts, |grain| slant(grain, PI / 2.0));
        (ghosts, within("the lean", lean, -9.0..=9.0))
    });
}

#[test]
fn tidier_and_looser_change_the_variation_and_not_the_tone() {
    for draw in &TEXTURES[..2] {
        for_most_hands(|hand| {
            draw(hand);
            let way = chord(&hand.strokes[0]).atan2();
            let [tidy, usual, loose] = [-1.0, 0.0, 1.0].map(|looseness| {
                let area = rectangle(300.0, 300.0, 800.0, 700.0);
                spread(hand, &adjusted(area, |area| area.looseness = looseness))
            });
            let ratio = |own: &[Stroke]| {
                let [own, usual] = [own, &usual].map(|all| deviation(all, |each| slant(each, way)));
                own / usual
            };
            let verdict = within("the tidy angles", ratio(&tidy), 0.0..=0.45)
                .and(within("the loose angles", ratio(&loose), 1.3..=4.0))
                .and(within("the tone", tidy.len() as f64 / loose.len() as f64, 0.93..=1.07));
            (loose, verdict)
        });
    }
}

#[test]
fn suggested_rays_get_denser_and_still_point_from_the_sun() {
    let figure = sun(24);
    let drawn = crate::hand::Hand::new(1, 0.3)
        .draw_all(&[&figure.outlines[..], &figure.repeats[..6]].concat());
    let (engine, rays) = (engine_with(&drawn), suggest(&drawn));
    let middle = centre(&drawn[0]);
    let denser = adjusted(Target::under(&rays).unwrap(), |target| target.density = 2.0);
    let denser = try_spread(&engine, &denser).unwrap();
    assert!(rays.len() > 12 && denser.len().abs_diff(2 * rays.len()) <= 1);
    assert!(most(&denser, |ray| slant(ray, (centre(ray) - middle).atan2()).abs()) < 6.0);
}

#[test]
fn a_layer_under_a_fill_crosses_that_fill_and_no_more() {
    let area = Rect::new(300.0, 300.0, 700.0, 600.0);
    for draw in &TEXTURES[..2] {
        for_most_hands(|hand| {
            draw(hand);
            let fill = spread(hand, &rectangle(area.x0, area.y0, area.x1, area.y1));
            let way = chord(&hand.strokes[0]).atan2();
            let ghosts = spread(hand, &adjusted(Target::under(&fill).unwrap(), |it| it.turn = 1.2));
            let outside = ghosts.len() as f64 - count_in(&ghosts, area.inflate(8.0, 8.0));
            let verdict = within("the tone", ghosts.len() as f64 / fill.len() as f64, 0.85..=1.15)
                .and(within("those outside", outside, 0.0..=0.0))
                .and(within(
                    "the turn",
                    mean(&ghosts, |each| slant(each, way + 1.2)),
                    -14.0..=14.0,
                ));
            (ghosts, verdict)
        });
    }
}

#[test]
fn a_photo_gives_its_tone_and_its_flow() {
    // Level stripes, from dark at the left to white at the right.
    let stripes = photo(|at| {
        let tone = 40.0 + 0.3 * (at.x - 200.0).max(0.0) + 22.0 * (at.y / 5.0).sin();
        [if at.x > 800.0 { 255 } else { tone as u8 }; 3]
    });
    let reference = analysed(&stripes, None);
    let sweep = brush(&line((100.0, 500.0), (950.0, 500.0)), 300.0);
    for target in [rectangle(100.0, 350.0, 990.0, 650.0), sweep] {
        let mut hand = LooseHand::new(0);
        for place in hand.band(20, 60.0, 220.0) {
            hand.hatch(place + (80.0, 100.0), 30.0, 0.35);
        }
        let engine = hand.engine();
        let mut live = Spread::new(&engine, &options()).unwrap();
        live.follow(&reference, &engine).unwrap();
        let ghosts = live.add(&engine, &target).unwrap();
        let count = |left: f64| count_in(&ghosts, Rect::new(left, 380.0, left + 140.0, 620.0));
        crate::judge::picture(&hand.strokes, &ghosts);
        assert!(count(150.0) > 3.0 * count(620.0) && count(620.0) > 10.0 && count(840.0) == 0.0);
        assert!(mean(&ghosts, |each| slant(each, 0.0)).abs() < 4.0);
    }
}

#[test]
fn on_a_canvas_that_wraps_a_row_goes_over_the_seam_and_stops_at_its_own_start() {
    for_most_hands(|hand| {
        hand.row((60.0, 100.0).into(), 200.0, 4, [12.0, 50.0, SLANT]);
        hand.row((870.0, 100.0).into(), 990.0, 10, [12.0, 50.0, SLANT]);
        let mut engine = hand.engine();
        engine.set_wrapping(true);
        let onward = engine.suggest(&options()).unwrap();
        let swept =
            try_spread(&engine, &brush(&line((990.0, 100.0), (1300.0, 100.0)), 20.0)).unwrap();
        let end = 1000.0 + centre(&hand.strokes[3]).x;
        let over = |left, right| count_in(&swept, Rect::new(left, 0.0, right, 200.0));
        let verdict = within("the last guess", most(&onward, |it| centre(it).x), 1003.0..=1400.0)
            .and(within("those on the first hatches", over(1060.0, end), 0.0..=1.0))
            .and(within("those beyond them", over(end, 1300.0), 10.0..=30.0));
        (swept, verdict)
    });
}
