use std::f32::consts::TAU;

use super::*;
use crate::area::Target;
use crate::recipe::Adjustment;
use crate::stroke::{Origin, Sample, Stroke};
use crate::{Picture, Spread, TextureSet};

/// An engine, and the ghosts on show.
pub(super) struct Canvas(pub(super) Engine, pub(super) Ghosts);

pub(super) fn options() -> Options {
    Options::new(800.0, 600.0)
}

pub(super) fn line([x, y]: [f32; 2], [right, down]: [f32; 2]) -> Stroke {
    let sample = |step: u8| f32::from(step) / 7.0;
    let samples = (0..8).map(sample).map(|share| Sample::at(x + right * share, y + down * share));
    Stroke { origin: Origin::Hand, began: f64::from(x + 1e3 * y), ..Stroke::new(samples.collect()) }
}

fn square(left: f32, top: f32, side: f32) -> [[f32; 2]; 4] {
    [[left, top], [left + side, top], [left + side, top + side], [left, top + side]]
}

pub(super) fn lasso(left: f32, top: f32, side: f32) -> Amendment {
    Amendment::Cover(Target::lasso(&square(left, top, side)).unwrap())
}

fn sweep(xs: [f32; 2], is_unfinished: bool) -> Amendment {
    Amendment::Cover(Target {
        is_unfinished,
        ..Target::path(&xs.map(|x| [x, 400.0, 120.0])).unwrap()
    })
}

fn adjusted(density: f64, turn: f64) -> Amendment {
    Amendment::Adjust(Adjustment { density, turn, ..Adjustment::NONE })
}

impl Canvas {
    /// With a row of upright hatches, and no ghosts yet.
    pub(super) fn hatched() -> Self {
        let mut engine = Engine::new();
        for x in (0..8_u8).map(|number| 100.0 + 10.0 * f32::from(number)) {
            engine.add([line([x, 100.0], [0.0, 40.0])]).unwrap();
        }
        Self(engine, Ghosts::new(&options()))
    }

    /// With a kept texture of bricks, and no area yet.
    pub(super) fn with_bricks() -> Self {
        let (mut canvas, set) =
            (Self(Engine::new(), Ghosts::new(&options())), TextureSet::starter());
        let bricks = set.names().position(|name| name == "Bricks").unwrap();
        let texture = Spread::of(&set, bricks, 1.0, &options()).unwrap().texture;
        canvas.amend(Amendment::Texture(texture, Field::default()));
        canvas
    }

    /// Each kind of ghosts: unasked, spread, cloned, and on a photo.
    pub(super) fn of_each_kind() -> [Self; 4] {
        let [mut unasked, mut spread, mut cloned, mut filled] = [(); 4].map(|()| Self::hatched());
        unasked.change(Change::Guess(None)).unwrap();
        spread.amend(lasso(300.0, 200.0, 300.0));
        let markings = [square(90.0, 70.0, 100.0), square(300.0, 200.0, 300.0)];
        let [source, target] = markings.map(|corners| Marking::region(&corners).unwrap());
        cloned.1 = Ghosts::cloned(&cloned.0, [&source, &target], &options()).unwrap();
        let grey = Picture::new([150, 150, 150, 255].repeat(48), 8, 6).unwrap();
        let photo = Reference::new(Some(&grey), None, [800.0, 600.0], &Task::new()).unwrap();
        filled.change(Change::Guess(Some((Arc::new(photo), Guidance::default())))).unwrap();
        assert!(filled.1.fill().is_some());
        [unasked, spread, cloned, filled]
    }

    pub(super) fn change(&mut self, change: Change) -> Result<()> {
        self.1.change(&self.0, change, &Task::new())
    }

    /// The strokes after it.
    pub(super) fn amend(&mut self, amendment: Amendment) -> Vec<Stroke> {
        self.change(Change::Amend(amendment)).unwrap();
        self.strokes()
    }

    pub(super) fn strokes(&self) -> Vec<Stroke> {
        self.1.laid.iter().flat_map(Laid::strokes).cloned().collect()
    }
}

fn ink(strokes: &[Stroke]) -> f64 {
    strokes.iter().map(|stroke| stroke.shape().length()).sum()
}

/// The share of the strokes that lie within some degrees of an angle from upright.
fn share_turned(strokes: &[Stroke], degrees: f64) -> f64 {
    let miss =
        |stroke: &Stroke| (stroke.shape().chord().atan2() - degrees.to_radians()).cos().abs();
    strokes.iter().filter(|stroke| miss(stroke) < 0.2).count() as f64 / strokes.len() as f64
}

#[test]
fn density_and_turn_work_on_any_ghosts_and_can_be_taken_back() {
    for (kind, mut canvas) in Canvas::of_each_kind().into_iter().enumerate() {
        let (first, had_fill) = (canvas.strokes(), canvas.1.fill().is_some());
        let denser = ink(&canvas.amend(adjusted(2.0, 0.0))) / ink(&first);
        assert!((1.75..2.25).contains(&denser), "{kind}: {denser}");
        assert!(share_turned(&canvas.amend(adjusted(1.0, 0.7)), 40.0) > 0.95, "{kind}");
        assert_eq!(canvas.amend(adjusted(1.0, TAU.into())).len().abs_diff(first.len()) / 9, 0);
        assert_eq!(canvas.amend(adjusted(1.0, 0.0)), first, "{kind}");
        assert_eq!(canvas.1.fill().is_some(), had_fill);
    }
}

#[test]
fn cross_and_comb_work_on_any_ghosts_and_can_be_undone() {
    let level = Marking::path(&[[0.0, 300.0], [800.0, 300.0]], 700.0).unwrap();
    for (kind, mut canvas) in Canvas::of_each_kind().into_iter().enumerate() {
        let first = canvas.strokes();
        let crossed = canvas.amend(Amendment::Cross);
        let (old, new) = crossed.split_at(first.len());
        assert!(old == first && share_turned(new, 72.0) > 0.95, "{kind}");
        assert!(ink(new) > 0.75 * ink(old), "{kind}");
        assert_eq!(canvas.amend(Amendment::Undo), first, "{kind}");
        assert!(share_turned(&canvas.amend(Amendment::Comb(level.clone())), 90.0) > 0.95, "{kind}");
        assert_eq!(canvas.amend(Amendment::Undo), first, "{kind}");
    }
}

#[test]
fn another_gives_other_ghosts_of_any_kind() {
    for (kind, mut canvas) in Canvas::of_each_kind().into_iter().enumerate() {
        let origins =
            |canvas: &Canvas| canvas.strokes().iter().map(|it| it.origin).collect::<Vec<_>>();
        let first = origins(&canvas);
        canvas.change(Change::Another).unwrap();
        assert!(!canvas.strokes().is_empty() && origins(&canvas) != first, "{kind}");
    }
}

#[test]
fn a_change_that_is_refused_changes_nothing() {
    let mut canvas = Canvas::hatched();
    canvas.amend(lasso(10.0, 10.0, 580.0));
    let before = canvas.amend(adjusted(10.0, 0.0));
    let tap = Amendment::Cover(Target::point(700.0, 500.0).unwrap());
    for refused in [tap, Amendment::Scale(0.1), adjusted(0.0, 0.0), lasso(900.0, 0.0, 50.0)] {
        assert!(canvas.change(Change::Amend(refused)).is_err());
        assert_eq!(canvas.strokes(), before);
    }
    assert_eq!(canvas.amend(Amendment::Refresh), before);
    assert_eq!(canvas.amend(Amendment::Undo), []);
}

#[test]
fn a_path_that_grows_is_one_gesture_and_a_lasso_takes_its_place() {
    let (mut canvas, mut alone) = (Canvas::hatched(), Canvas::hatched());
    let start = canvas.amend(sweep([100.0, 300.0], true));
    let whole = canvas.amend(sweep([400.0, 600.0], false));
    assert!(whole.len() > start.len() && whole.starts_with(&start));
    assert_eq!(canvas.1.laid.as_ref().unwrap().unchanged, start.len());
    assert_eq!(canvas.amend(Amendment::Refresh), whole);
    assert_eq!(canvas.amend(Amendment::Undo), []);

    canvas.amend(sweep([100.0, 300.0], true));
    assert!(canvas.change(Change::Amend(lasso(900.0, 0.0, 50.0))).is_err());
    assert_eq!(canvas.strokes(), []);
    canvas.amend(sweep([100.0, 300.0], true));
    assert_eq!(canvas.amend(lasso(300.0, 200.0, 200.0)), alone.amend(lasso(300.0, 200.0, 200.0)));
}

#[test]
fn accepted_ghosts_can_be_crossed_and_come_back_when_that_is_undone() {
    for (kind, mut canvas) in Canvas::of_each_kind().into_iter().enumerate() {
        let first = canvas.strokes();
        canvas.0.add(first.clone()).unwrap();
        assert_eq!(canvas.amend(Amendment::Refresh), [], "{kind}");
        let across = canvas.amend(Amendment::Cross);
        assert!(share_turned(&across, 72.0) > 0.95 && ink(&across) > 0.7 * ink(&first), "{kind}");
        canvas.amend(Amendment::Undo);
        canvas.0.undo();
        assert_eq!(canvas.amend(Amendment::Refresh), first, "{kind}");
    }
}

#[test]
fn each_crossing_layer_has_an_angle_of_its_own() {
    let mut canvas = Canvas::hatched();
    for _ in 0..3 {
        canvas.amend(Amendment::Cross);
    }
    let layers = &canvas.1.laid.as_ref().unwrap().recipe.adjustments;
    for (number, layer) in layers.iter().enumerate() {
        assert!(layers[..number].iter().all(|under| (layer.turn - under.turn).sin().abs() > 0.3));
    }
    assert!(layers.len() == 4 && canvas.strokes().len() > 9);
}

#[test]
fn a_ghost_knows_its_tuft_and_a_drop_takes_all_of_that() {
    let (mut canvas, set) = (Canvas::hatched(), TextureSet::starter());
    let grass = set.names().position(|name| name == "Grass").unwrap();
    let Spread { texture, field, .. } = Spread::of(&set, grass, 1.0, &options()).unwrap();
    canvas.amend(Amendment::Texture(texture, field));
    let all = canvas.amend(lasso(200.0, 200.0, 350.0));
    assert!(all.chunk_by(|one, next| one.origin == next.origin).all(|tuft| tuft.len() == 3));
    let tip = all[0].sample_at(1.0);
    let rest = canvas.amend(Amendment::Drop(Marking::path(&[[tip.x, tip.y]], 1.0).unwrap()));
    assert_eq!(rest, all[3..]);
}

#[test]
fn drop_cuts_a_window_out_of_long_hatches_and_a_sweep_puts_them_back() {
    let mut canvas = Canvas::hatched();
    canvas.amend(Amendment::Adjust(Adjustment { length: 4.0, ..Adjustment::NONE }));
    let whole = ink(&canvas.amend(lasso(300.0, 250.0, 300.0)));
    let cut = canvas.amend(Amendment::Drop(Marking::region(&square(415.0, 370.0, 60.0)).unwrap()));
    let window = kurbo::Rect::new(417.0, 372.0, 473.0, 428.0);
    assert!(!cut.iter().flat_map(Stroke::points).any(|point| window.contains(point)));
    // Six lanes lose 60 px each, and any stub with that.
    assert!((330.0..470.0).contains(&(whole - ink(&cut))), "{}", whole - ink(&cut));
    let back = Target {
        keeps_angle: true,
        ..Target::path(&[[420.0, 400.0, 90.0], [470.0, 400.0, 90.0]]).unwrap()
    };
    let mended = ink(&canvas.amend(Amendment::Cover(back)));
    assert!((mended - whole).abs() < 90.0, "{mended} {whole}");
}

#[test]
fn a_path_is_laid_anew_once_it_is_to_keep_the_angle() {
    let [mut late, mut early] = [Canvas::hatched(), Canvas::hatched()];
    let piece = |points: &[[f32; 3]], keeps_angle, is_unfinished| {
        Amendment::Cover(Target { keeps_angle, is_unfinished, ..Target::path(points).unwrap() })
    };
    let path = [[300.0, 200.0, 30.0], [500.0, 400.0, 30.0], [300.0, 250.0, 30.0]];
    late.amend(piece(&path[..2], false, true));
    assert_eq!(late.amend(piece(&path[2..], true, false)), early.amend(piece(&path, true, false)));
}
