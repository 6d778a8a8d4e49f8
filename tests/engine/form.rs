//! Textures that follow a form. Each scene is a surface whose lines of one `v` are the right strokes.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Point, Vec2};
use reprise::{Engine, Form, Marking, Options, Spread, Stroke, Target};

use crate::hand::{Hand, Path, circle, curve, line};
use crate::judge::{distance_to, engine_with, path_of, picture};

const HANDS: u64 = 4;
const MIDDLE: Point = Point::new(500.0, 500.0);

fn options() -> Options {
    Options::new(1000.0, 1000.0)
}

struct Scene {
    surface: Box<dyn Fn(f64, f64) -> Point>,
    hand: Hand,
    strokes: Vec<Stroke>,
}

impl Scene {
    /// Each hand draws it at another angle.
    fn new(seed: u64, turn: f64, surface: impl Fn(f64, f64) -> Vec2 + 'static) -> Self {
        let pose = Affine::rotate(turn * seed as f64).then_translate(MIDDLE.to_vec2());
        let surface = Box::new(move |u, v| pose * surface(u, v).to_point());
        Self { surface, hand: Hand::new(seed, 1.0), strokes: Vec::new() }
    }

    /// Bent, and as wide as `radius` says along it. Its rings `bulge` ahead.
    fn tube(seed: u64, bulge: f64, radius: fn(f64) -> f64) -> Self {
        Self::new(seed, 1.3, move |u, v| {
            let out = Vec2::from_angle(1.3 * (v - 0.5));
            let ring = out * (PI * u).cos() + out.turn_90() * (bulge * (PI * u).sin());
            out * 560.0 + ring * radius(v) - Vec2::new(500.0, 0.0)
        })
    }

    fn draw(&mut self, path: &Path) {
        let mut stroke = self.hand.draw(path);
        stroke.began = 1e3 * (self.strokes.len() + 1) as f64;
        self.strokes.push(stroke);
    }

    fn along(&self, [u, v]: [f64; 2], [right, down]: [f64; 2]) -> Path {
        curve(30, |t| (self.surface)(u + right * t, v + down * t))
    }

    fn sides(&self) -> [Path; 4] {
        [
            ([0.0, 0.0], [1.0, 0.0]),
            ([1.0, 0.0], [0.0, 1.0]),
            ([1.0, 1.0], [-1.0, 0.0]),
            ([0.0, 1.0], [0.0, -1.0]),
        ]
        .map(|(from, step)| self.along(from, step))
    }

    fn outlined(mut self) -> Self {
        self.sides().iter().for_each(|side| self.draw(side));
        self
    }

    fn hatched(mut self, [from, to]: [f64; 2], levels: impl IntoIterator<Item = f64>) -> Self {
        for v in levels {
            self.draw(&self.along([from, v], [to - from, 0.0]));
        }
        self
    }

    fn tap(&self) -> Target {
        let Point { x, y } = (self.surface)(0.6, 0.6);
        Target::point(x as f32, y as f32).unwrap()
    }

    fn lasso(&self) -> Target {
        Target::lasso(&pairs(&self.sides().concat())).unwrap()
    }

    fn spread(&self, target: &Target, combs: &[Path]) -> (Vec<Stroke>, Form) {
        let engine = engine_with(&self.strokes);
        let mut spread = Spread::new(&engine, &options()).unwrap();
        for comb in combs {
            spread.comb(&Marking::path(&pairs(comb), 10.0).unwrap());
        }
        (spread.add(&engine, target).unwrap(), spread.form().0)
    }

    fn grid() -> impl Iterator<Item = (f64, f64)> {
        (0..60 * 60)
            .map(|it| ((f64::from(it % 60) + 0.5) / 60.0, (f64::from(it / 60) + 0.5) / 60.0))
    }

    /// The mean angle between some ghosts and a `step` on the surface, in degrees.
    fn angle(&self, ghosts: &[Stroke], [right, down]: [f64; 2]) -> f64 {
        let at = &self.surface;
        let grid: Vec<_> = Self::grid()
            .map(|(u, v)| (at(u, v), at(u + 1e-3 * right, v + 1e-3 * down) - at(u, v)))
            .collect();
        let (mut sum, mut total) = (0.0, 0.0);
        for path in ghosts.iter().map(path_of) {
            for piece in path.windows(3).step_by(3) {
                let (_, way) =
                    grid.iter().min_by_key(|it| it.0.distance_squared(piece[1]).to_bits()).unwrap();
                let own = piece[2] - piece[0];
                sum += (own.cross(*way) / own.dot(*way)).atan().abs().to_degrees() * own.length();
                total += own.length();
            }
        }
        sum / total
    }

    #[track_caller]
    fn assert_is_hatched_by(&self, ghosts: &[Stroke]) {
        let all: Vec<_> = ghosts.iter().chain(&self.strokes).map(path_of).collect();
        let is_near = |&(u, v): &(f64, f64)| {
            all.iter().any(|it| distance_to(it, (self.surface)(u, v)) < 16.0)
        };
        let cover = Self::grid().step_by(13).filter(is_near).count() as f64
            / Self::grid().step_by(13).count() as f64;
        let angle = self.angle(ghosts, [1.0, 0.0]);
        assert!(angle < 8.0 && cover > 0.93, "{angle} {cover} {}", picture(&self.strokes, ghosts));
    }
}

fn pairs(path: &[Point]) -> Vec<[f32; 2]> {
    path.iter().map(|it| [it.x as f32, it.y as f32]).collect()
}

fn levels(first: f64, step: f64, count: u32) -> impl Iterator<Item = f64> {
    (0..count).map(move |it| first + step * f64::from(it))
}

fn length(stroke: &Stroke) -> f64 {
    path_of(stroke).windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

fn limb(seed: u64) -> Scene {
    Scene::tube(seed, 0.35, |v| 110.0 - 40.0 * v)
        .outlined()
        .hatched([0.02, 0.98], levels(0.02, 0.018, 6))
}

fn burst(seed: u64) -> Scene {
    Scene::new(seed, 1.3, |u, v| Vec2::from_angle(TAU * v) * (470.0 - 290.0 * u))
}

/// The sine by which a stroke misses the middle of the page.
fn miss(stroke: &Stroke) -> f64 {
    let path = path_of(stroke);
    (path[path.len() - 1] - path[0]).normalize().cross((path[0] - MIDDLE).normalize()).abs()
}

#[test]
fn arcs_at_one_end_wrap_all_of_a_limb_also_unasked() {
    for scene in (0..HANDS).map(limb) {
        let (ghosts, form) = scene.spread(&scene.tap(), &[]);
        assert_eq!(form, Form::Around);
        scene.assert_is_hatched_by(&ghosts);
        scene.assert_is_hatched_by(&engine_with(&scene.strokes).suggest(&options()).unwrap());
    }
}

#[test]
fn a_crossing_layer_runs_along_the_limb_and_the_next_guess_is_flat() {
    let (scene, mut target) = (limb(1), limb(1).tap());
    target.turn = PI / 2.0;
    assert!(scene.angle(&scene.spread(&target, &[]).0, [0.0, 1.0]) < 8.0);
    (target.turn, target.guess) = (0.0, 1);
    assert_eq!(scene.spread(&target, &[]).1, Form::Flat);
}

#[test]
fn a_sweep_in_a_limb_takes_its_form_and_only_what_it_touches() {
    let scene = limb(0);
    let path: Vec<_> =
        pairs(&scene.along([0.5, 0.5], [0.0, 0.3])).iter().map(|&[x, y]| [x, y, 60.0]).collect();
    let mut target = Target::path(&path).unwrap();
    (target.keeps_angle, target.stays_inside) = (true, true);
    let (ghosts, form) = scene.spread(&target, &[]);
    assert!(form == Form::Around && scene.angle(&ghosts, [1.0, 0.0]) < 8.0);
    assert!((14..28).contains(&ghosts.len()), "{}", picture(&scene.strokes, &ghosts));
}

#[test]
fn strands_follow_both_sides_of_a_lock_and_taper_where_they_crowd() {
    for seed in 0..HANDS {
        let tube = Scene::tube(seed, 0.0, |v| 20.0 + 100.0 * (PI * v).sin());
        let surface = Box::new(move |u, v: f64| (tube.surface)((1.0 - 2.0 * v).acos() / PI, u));
        let scene = Scene { surface, ..Scene::tube(seed, 0.0, |_| 0.0) }
            .outlined()
            .hatched([0.4, 0.6], levels(0.1, 0.05, 6));
        let (ghosts, form) = scene.spread(&scene.tap(), &[]);
        assert_eq!(form, Form::Along);
        scene.assert_is_hatched_by(&ghosts);
        assert!(
            ghosts.iter().filter(|it| it.samples.iter().any(|it| it.pressure < 0.15)).count() > 10
        );
    }
}

#[test]
fn arcs_on_two_sides_of_a_ball_turn_into_each_other() {
    for seed in 0..HANDS {
        let mut scene = Scene::new(seed, 1.3, |u, v| {
            let latitude = Vec2::from_angle(2.6 * (u - 0.5));
            Vec2::new(latitude.x * (2.0 * v - 1.0), latitude.y) * 280.0
        });
        scene.draw(&circle(MIDDLE, 280.0));
        let scene = scene.hatched([0.2, 0.8], levels(0.08, 0.022, 4).chain(levels(0.85, 0.022, 4)));
        scene.assert_is_hatched_by(&scene.spread(&scene.tap(), &[]).0);
    }
}

#[test]
fn a_loose_hand_in_a_round_shape_is_no_form() {
    for seed in 0..3 * HANDS {
        let mut scene = Scene {
            hand: Hand::new(seed, 4.0),
            ..Scene::new(seed, 0.5, |u, v| Vec2::new(u - 0.5, v - 0.5) * 400.0)
        };
        scene.draw(&circle(MIDDLE, 300.0));
        let scene = scene.hatched([0.2, 0.6], levels(0.1, 0.04, 7));
        assert_eq!(scene.spread(&scene.tap(), &[]).1, Form::Flat, "{seed}");
    }
}

#[test]
fn bricks_shrink_along_a_wall_and_keep_their_bond() {
    for (seed, is_one_stroke) in (0..HANDS).zip([true, false].into_iter().cycle()) {
        let wall = |u: f64, v: f64| {
            Vec2::new(800.0 * u * 2.2, 700.0 * (v - 0.6)) / (1.0 + 1.2 * u)
                - Vec2::new(400.0, -60.0)
        };
        let mut scene = Scene::new(seed, 0.01, wall).outlined();
        let corner = |row: u32, column: u32| {
            [
                (f64::from(column) + f64::from(row % 2) / 2.0 + 0.95) / 14.0,
                f64::from(row + 1) / 18.0,
            ]
        };
        for [u, v] in (0..9).map(|it| corner(it / 3, it % 3)) {
            let parts = [
                scene.along([u - 0.95 / 14.0, v], [0.95 / 14.0, 0.0]),
                scene.along([u, v], [0.0, -0.05]),
            ];
            for path in if is_one_stroke { vec![parts.concat()] } else { parts.to_vec() } {
                scene.draw(&path);
            }
        }
        let (ghosts, form) = scene.spread(&scene.tap(), &[]);
        let paths: Vec<_> = ghosts.iter().map(path_of).collect();
        let has_joint = |it: &u32| {
            let [u, v] = corner(3 + it / 7, it % 7);
            let step = (scene.surface)(u, v).distance((scene.surface)(u + 1.0 / 14.0, v));
            paths.iter().any(|path| distance_to(path, (scene.surface)(u, v - 0.025)) < 0.2 * step)
        };
        let found = (0..14 * 7).filter(has_joint).count();
        assert!(
            form == Form::Perspective && found > 85,
            "{found} {}",
            picture(&scene.strokes, &ghosts)
        );
        assert!(
            (210..290).contains(&(ghosts.len() / if is_one_stroke { 1 } else { 2 })),
            "{}",
            ghosts.len()
        );
    }
}

#[test]
fn grass_shrinks_from_the_tall_blades_to_the_short_ones() {
    let mut scene = Scene::new(0, 0.0, |u, v| Vec2::new(u - 0.5, v - 0.5) * 800.0);
    for (y, height) in [(850.0, 70.0), (170.0, 24.0)] {
        for number in 0..8 {
            let root = Point::new(
                420.0 + 0.5 * height * f64::from(number % 4),
                y - 1.05 * height * f64::from(number / 4),
            );
            scene.draw(&line(root, root - (0.0, height)));
        }
    }
    let (ghosts, form) = scene.spread(&scene.lasso(), &[]);
    assert_eq!(form, Form::Blend);
    for (y, wanted) in [(200.0, 28.0), (500.0, 49.0), (780.0, 68.0)] {
        let row: Vec<_> =
            ghosts.iter().filter(|it| (it.samples[6].y - y).abs() < 40.0).map(length).collect();
        let usual = row.iter().sum::<f64>() / row.len() as f64;
        assert!((usual / wanted - 1.0).abs() < 0.17, "{y}: {usual}");
    }
}

#[test]
fn focus_lines_keep_their_point_and_their_ragged_ends_through_accepts() {
    for seed in 0..HANDS {
        let mut scene = burst(seed);
        for v in levels(0.0, 0.008, 8) {
            let end = scene.hand.between(0.75, 1.0);
            scene = scene.hatched([0.0, end], [v]);
        }
        let (mut engine, mut all): (Engine, Vec<Stroke>) =
            (engine_with(&scene.strokes), Vec::new());
        for _ in 0..4 {
            let mut ghosts = engine.suggest(&options()).unwrap();
            ghosts.truncate(if all.len() < 20 { 12 } else { 200 });
            engine.add(ghosts.clone()).unwrap();
            all.extend(ghosts);
        }
        let inner =
            |it: &Stroke| path_of(it).iter().map(|it| it.distance(MIDDLE)).fold(f64::MAX, f64::min);
        let (least, most) =
            all.iter().map(inner).fold((f64::MAX, 0.0_f64), |(a, b), it| (a.min(it), b.max(it)));
        assert!(
            all.len() > 90 && all.iter().all(|it| miss(it) < 0.12),
            "{}",
            picture(&scene.strokes, &all)
        );
        assert!(least > 130.0 && most - least > 35.0, "{least} {most}");
    }
}

#[test]
fn three_groups_of_focus_lines_fill_a_lasso_and_never_touch() {
    let groups = [0.0, 0.2, 0.45].into_iter().flat_map(|first| levels(first, 0.007, 4));
    let scene = burst(1).hatched([0.0, 1.0], groups);
    let (ghosts, form) = scene.spread(&Target::lasso(&pairs(&circle(MIDDLE, 470.0))).unwrap(), &[]);
    assert!(form == Form::Focus && ghosts.iter().all(|it| miss(it) < 0.03));
    scene.assert_is_hatched_by(&ghosts);
    let paths: Vec<_> = ghosts.iter().map(path_of).collect();
    let touches = |(own, path): (usize, &Path)| {
        paths[..own].iter().any(|other| distance_to(other, path[path.len() - 1]) < 2.0)
    };
    assert!(!paths.iter().enumerate().any(touches));
}

#[test]
fn three_combs_shape_a_cloth_and_a_fourth_changes_only_its_part() {
    let cloth = |u: f64, v: f64| {
        Vec2::new(560.0 * (v - 0.5) + 70.0 * (5.0 * u + v).sin(), 720.0 * (u - 0.5))
    };
    let scene = Scene::new(1, 0.4, cloth).hatched([0.0, 0.2], levels(0.02, 0.022, 6));
    let mut combs: Vec<_> =
        [0.05, 0.5, 0.95].iter().map(|&v| scene.along([0.0, v], [1.0, 0.0])).collect();
    scene.assert_is_hatched_by(&scene.spread(&scene.lasso(), &combs).0);

    combs.push(scene.along([0.75, 0.7], [0.1, 0.15]));
    let place = (scene.surface)(0.8, 0.78);
    let within = |range: std::ops::Range<f64>| {
        let ghosts = scene.spread(&scene.lasso(), &combs).0.into_iter();
        scene.angle(
            &ghosts
                .filter(|it| range.contains(&distance_to(&path_of(it), place)))
                .collect::<Vec<_>>(),
            [1.0, 0.0],
        )
    };
    assert!(within(0.0..25.0) > 15.0 && within(220.0..f64::MAX) < 5.0);
}

#[test]
fn combs_that_contradict_each_other_or_go_nowhere_give_an_even_tone() {
    let scene = Scene::new(0, 0.0, |u, v| Vec2::new(u - 0.5, v - 0.5) * 600.0)
        .hatched([0.0, 0.2], levels(0.0, 0.02, 6));
    let combs = [
        line((200.0, 500.0), (800.0, 500.0)),
        line((500.0, 200.0), (500.0, 800.0)),
        circle((650.0, 650.0), 60.0),
        vec![MIDDLE],
    ];
    let [flat, combed] = [&[][..], &combs]
        .map(|it| scene.spread(&scene.lasso(), it).0.iter().map(length).sum::<f64>());
    assert!((0.8..1.3).contains(&(combed / flat)), "{}", combed / flat);
}

#[test]
fn strands_from_root_to_tip_run_along_a_lock_and_also_along_the_next_lasso() {
    let lock = |u: f64, v: f64| {
        let middle = Vec2::new(-150.0 * (PI * u).sin() + 160.0 * u, 800.0 * (u - 0.5));
        middle + Vec2::new((v - 0.5) * 330.0 * (1.0 - u * u), 0.0)
    };
    let scene = Scene::new(0, 0.0, lock).outlined().hatched([0.01, 0.85], levels(0.05, 0.05, 5));
    let (ghosts, form) = scene.spread(&scene.tap(), &[]);
    assert!(form == Form::Along && scene.angle(&ghosts, [1.0, 0.0]) < 8.0);

    let open = Scene::new(0, 0.0, lock).hatched([0.01, 0.85], levels(0.05, 0.05, 5));
    let engine = engine_with(&open.strokes);
    let mut spread = Spread::new(&engine, &options()).unwrap();
    spread.add(&engine, &open.lasso()).unwrap();
    spread
        .add(&engine, &Target::lasso(&[[800.0, 100.0], [950.0, 100.0], [900.0, 800.0]]).unwrap())
        .unwrap();
    assert_eq!(spread.form().0, Form::Along);
}

#[test]
fn rings_turn_the_corner_of_a_knee() {
    let mut scene =
        Scene::new(0, 0.0, |u, v| Vec2::new(400.0 * v + 25.0 * (PI * u).sin(), 120.0 * u));
    scene = scene.hatched([0.0, 1.0], levels(0.4, 0.04, 6));
    let leg = [
        [380.0, 100.0],
        [490.0, 100.0],
        [500.0, 500.0],
        [900.0, 500.0],
        [900.0, 620.0],
        [370.0, 620.0],
    ];
    let (ghosts, form) = scene.spread(&Target::lasso(&leg).unwrap(), &[]);
    let calf: Vec<_> = ghosts.iter().map(path_of).filter(|it| it[it.len() / 2].y < 420.0).collect();
    let is_across = |path: &Path| (path[path.len() - 1] - path[0]).normalize().y.abs() < 0.3;
    assert!(
        form == Form::Around && calf.len() > 14 && calf.iter().all(is_across),
        "{}",
        picture(&scene.strokes, &ghosts)
    );
}

#[test]
fn curled_strands_keep_their_spacing_and_the_sides_of_their_lock_are_none_of_them() {
    for seed in 0..2 * HANDS {
        let mut scene = Scene::new(seed, 0.0, |u, v| {
            let left = Vec2::new(
                -330.0 - 300.0 * (PI * u).sin() * (1.0 - u) + 680.0 * u * u,
                880.0 * (u - 0.5),
            );
            left + Vec2::new(v * 520.0 * (1.0 - u * u), 0.0)
        });
        for side in scene.sides().iter().filter(|side| side[0].distance(side[29]) > 1.0) {
            scene.draw(side);
        }
        for v in levels(0.04, 0.036, 6) {
            let end = scene.hand.between(0.52, 0.72);
            scene = scene.hatched([0.02, end], [v]);
        }
        let (ghosts, form) = scene.spread(&scene.tap(), &[]);
        assert!(
            form == Form::Along && (20..60).contains(&ghosts.len()),
            "{}",
            picture(&scene.strokes, &ghosts)
        );
        scene.assert_is_hatched_by(&ghosts);
    }
}
