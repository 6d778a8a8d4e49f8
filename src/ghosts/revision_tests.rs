use super::tests::{Canvas, lasso, line, options};
use super::*;
use crate::field::Shade;
use crate::raster::Mask;
use crate::recipe::Adjustment;
use crate::stroke::{Origin, Sample};

fn denser(density: f64) -> Amendment {
    Amendment::Adjust(Adjustment { density, ..Adjustment::NONE })
}

fn ink(strokes: &[Stroke]) -> f64 {
    strokes.iter().map(|stroke| stroke.shape().length()).sum()
}

fn paths(strokes: &[Stroke]) -> Vec<&[Sample]> {
    strokes.iter().map(|stroke| &stroke.samples[..]).collect()
}

fn count_in(strokes: &[Stroke], [left, right]: [f64; 2]) -> usize {
    strokes.iter().filter(|it| (left..right).contains(&it.shape().centre().x)).count()
}

impl Canvas {
    /// Gives the recipe's file.
    fn accept(&mut self, strokes: &[Stroke]) -> String {
        let file = self.1.to_json(&self.0, strokes).unwrap();
        self.1.record(&mut self.0, strokes.to_vec()).unwrap();
        file
    }

    fn revise(&mut self, file: &str) -> Vec<Stroke> {
        self.1 = Ghosts::reopened(&self.0, file.as_bytes(), Vec2::ZERO, &options()).unwrap();
        self.strokes()
    }

    /// With a square of 300 px from (300, 200), in which hatches have been accepted.
    fn with_shaded_square() -> (Self, Vec<Stroke>, String) {
        let mut canvas = Self::hatched();
        let texture = Arc::new(Texture::current(&canvas.0.scene(&options()).unwrap()).unwrap());
        canvas.amend(Amendment::Texture(texture, Field::default()));
        let corners =
            [[300.0, 200.0], [600.0, 200.0], [600.0, 500.0], [300.0, 500.0], [300.0, 200.0]];
        let sides =
            corners.windows(2).map(|it| line(it[0], [it[1][0] - it[0][0], it[1][1] - it[0][1]]));
        canvas.0.add(sides).unwrap();
        let old = canvas.amend(Amendment::Cover(Target::point(350.0, 250.0).unwrap()));
        let file = canvas.accept(&old);
        (canvas, old, file)
    }

    fn select_left_of(&mut self, edge: usize) {
        let selected: Vec<_> =
            (0..800 * 600).map(|it| if it % 800 < edge { 255 } else { 0 }).collect();
        self.0.set_selection(Some(&Mask::new(&selected, 800, 600).unwrap()));
    }
}

#[test]
fn any_accepted_ghosts_come_back_and_can_be_adjusted() {
    for (kind, mut canvas) in Canvas::of_each_kind().into_iter().enumerate() {
        let old = canvas.strokes();
        let file = canvas.accept(&old);
        assert_eq!(paths(&canvas.revise(&file)), paths(&old), "{kind}");
        canvas.0 = Engine::from_bytes(&canvas.0.to_bytes()).unwrap();
        assert_eq!(canvas.revise(&file).len(), old.len(), "{kind}");
        let more = ink(&canvas.amend(denser(2.0))) / ink(&old);
        assert!((1.5..2.5).contains(&more), "{kind}: {more}");
    }
}

#[test]
fn a_revision_is_one_step_of_the_history() {
    let (mut canvas, old, file) = Canvas::with_shaded_square();
    let before: Vec<_> = canvas.0.strokes().cloned().collect();
    canvas.revise(&file);
    let new = canvas.amend(denser(0.5));
    canvas.accept(&new);
    assert_eq!(canvas.0.strokes().count(), before.len() - old.len() + new.len());
    assert!(canvas.0.undo() && canvas.0.strokes().eq(&before));
    assert!(canvas.0.redo() && !canvas.0.strokes().any(|it| old.contains(it)));
}

#[test]
fn a_later_line_across_the_shape_is_no_wall_in_any_later_revision() {
    let (mut canvas, old, mut file) = Canvas::with_shaded_square();
    canvas.0.add([line([280.0, 300.0], [340.0, 20.0])]).unwrap();
    for _ in 0..2 {
        canvas.revise(&file);
        let new = canvas.amend(Amendment::Refresh);
        assert!(new.len() == old.len() && (ink(&new) / ink(&old) - 1.0).abs() < 0.02);
        file = canvas.accept(&new);
    }
}

#[test]
fn a_recipe_keeps_its_shape_and_moves_with_a_layer_whose_history_is_gone() {
    let (_, old, file) = Canvas::with_shaded_square();
    let ghosts =
        Ghosts::reopened(&Engine::new(), file.as_bytes(), Vec2::new(-250.0, 0.0), &options());
    let new = Canvas(Engine::new(), ghosts.unwrap()).strokes();
    assert_eq!(count_in(&new, [50.0, 350.0]), new.len());
    assert!((ink(&new) / ink(&old) - 1.0).abs() < 0.1, "{} of {}", ink(&new), ink(&old));
}

#[test]
fn a_tapped_shape_stays_whole_whatever_now_looks_like_a_line_in_it() {
    let (mut canvas, old, file) = Canvas::with_shaded_square();
    let is_line = |x: usize, y: usize| (570..573).contains(&x) && (190..510).contains(&y);
    let picture: Vec<_> =
        (0..800 * 600).map(|it| if is_line(it % 800, it / 800) { 0 } else { 255 }).collect();
    canvas.0.set_line_art(Some(&Mask::new(&picture, 800, 600).unwrap()));
    canvas.revise(&file);
    let new = canvas.amend(Amendment::Refresh);
    assert!(count_in(&new, [575.0, 600.0]) > 0 && (ink(&new) / ink(&old) - 1.0).abs() < 0.04);
}

#[test]
fn with_a_selection_only_that_part_is_replaced_and_the_rest_keeps_out_of_it() {
    let (mut canvas, old, file) = Canvas::with_shaded_square();
    canvas.select_left_of(457);
    canvas.revise(&file);
    let new = canvas.amend(denser(2.0));
    let rest = canvas.1.rest_to_json(&canvas.0).unwrap().unwrap();
    let part = canvas.accept(&new);
    canvas.0.set_selection(None);
    for (file, side, count) in
        [(rest, [456.0, 600.0], count_in(&old, [457.0, 600.0])), (part, [300.0, 458.0], new.len())]
    {
        assert_eq!(canvas.revise(&file).len(), count);
        let again = canvas.amend(Amendment::Refresh);
        assert!(count_in(&again, side) == again.len() && again.len().abs_diff(count) <= count / 8);
    }
}

#[test]
fn ghosts_that_were_not_accepted_or_were_erased_do_not_come_back() {
    let left = |all: &[Stroke]| -> Vec<_> {
        all.iter().filter(|it| it.shape().centre().x < 450.0).cloned().collect()
    };
    for is_erased in [false, true] {
        let mut canvas = Canvas::hatched();
        let all = canvas.amend(lasso(300.0, 200.0, 300.0));
        let file =
            canvas.1.to_json(&canvas.0, &if is_erased { all.clone() } else { left(&all) }).unwrap();
        canvas.0.add(left(&all)).unwrap();
        canvas.revise(&file);
        let new = canvas.amend(denser(1.5));
        assert!(new.len() > left(&all).len() && count_in(&new, [470.0, 590.0]) == 0);
    }
}

#[test]
fn every_kind_of_step_and_the_light_are_kept() {
    let mut canvas = Canvas::hatched();
    canvas.amend(lasso(300.0, 200.0, 300.0));
    let across = Marking::path(&[[300.0, 300.0], [450.0, 380.0], [600.0, 400.0]], 30.0).unwrap();
    canvas.amend(Amendment::Comb(across.clone()));
    canvas.amend(Amendment::Shade(Shade { light: Some(1.0), ..Shade::default() }));
    canvas.amend(Amendment::Cross);
    canvas.amend(Amendment::Drop(Marking::path(&[[320.0, 480.0]], 40.0).unwrap()));
    let old = canvas.amend(Amendment::Restyle(across, Some(5.0), None));
    let file = canvas.accept(&old);
    canvas.revise(&file);
    let new = canvas.amend(Amendment::Refresh);
    assert!((ink(&new) / ink(&old) - 1.0).abs() < 0.05 && new.iter().any(|it| it.size > 4.9));
    assert!(new.iter().all(|it| it.origin != Origin::Unknown && !old.contains(it)));
}

#[test]
fn a_damaged_or_later_recipe_is_refused() {
    let (canvas, _, file) = Canvas::with_shaded_square();
    let open =
        |file: String| Ghosts::reopened(&canvas.0, file.as_bytes(), Vec2::ZERO, &options()).err();
    assert!(matches!(
        open(file.replace("\"version\":1", "\"version\":2")),
        Some(Error::NewerFormat { .. })
    ));
    for (right, wrong) in [
        ("\"steps\":[[0", "\"steps\":[[7"),
        ("\"density\":1.0", "\"density\":0"),
        ("\"tap\"", "\"pat\""),
    ] {
        assert!(matches!(open(file.replace(right, wrong)), Some(Error::Invalid(_))), "{wrong}");
    }
}
