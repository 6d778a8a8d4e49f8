//! Undo, redo, erasure and refused strokes.

use reprise::{Engine, Mask, Sample, Stroke};

use crate::hand::{exactly, hatches, line};
use crate::judge::{engine_with, options};

fn hatched(count: usize) -> Engine {
    engine_with(&hatches(count).iter().map(exactly).collect::<Vec<_>>())
}

#[test]
fn undo_and_redo_restore_the_suggestions() {
    let mut engine = hatched(7);
    let before = engine.suggest(&options()).unwrap();
    engine.add(before.clone()).unwrap();
    let after = engine.suggest(&options()).unwrap();
    assert_ne!(before, after);
    assert!(engine.undo());
    assert_eq!(engine.suggest(&options()).unwrap(), before);
    assert!(engine.redo());
    assert_eq!(engine.suggest(&options()).unwrap(), after);
}

#[test]
fn a_new_stroke_ends_redo() {
    let mut engine = hatched(2);
    assert!(engine.undo() && engine.undo() && !engine.undo());
    engine.add([exactly(&line((0.0, 0.0), (9.0, 9.0)))]).unwrap();
    assert!(!engine.redo());
    assert_eq!(engine.strokes().count(), 1);
}

#[test]
fn erased_strokes_stop_counting_until_their_ink_returns() {
    let mut engine = hatched(7);
    let (blank, inked) = (vec![0; 300 * 300], vec![255; 300 * 300]);
    engine.check_ink(&Mask::new(&blank, 300, 300).unwrap());
    assert_eq!(engine.strokes().count(), 0);
    assert_eq!(engine.suggest(&options()).unwrap(), []);
    engine.check_ink(&Mask::new(&inked, 300, 300).unwrap());
    assert_eq!(engine.strokes().count(), 7);
}

#[test]
fn erasure_adds_up_over_tiles() {
    let mut engine = hatched(7);
    let blank = vec![0; 300 * 25];
    let strip = Mask::new(&blank, 300, 25).unwrap();
    engine.check_ink(&strip.at(0, 100));
    assert_eq!(engine.strokes().count(), 7);
    engine.check_ink(&strip.at(0, 125));
    assert_eq!(engine.strokes().count(), 0);
}

#[test]
fn a_bad_stroke_refuses_its_whole_batch() {
    let mut engine = hatched(3);
    let good = Stroke::new(vec![Sample::at(1.0, 1.0)]);
    let error = engine.add([good, Stroke::new(vec![Sample::at(f32::NAN, 1.0)])]).unwrap_err();
    assert!(error.to_string().starts_with("stroke 2: point 1: (NaN, 1)"), "{error}");
    assert_eq!(engine.strokes().count(), 3);
}

#[test]
fn a_short_mask_is_refused() {
    assert!(Mask::new(&[0; 99], 10, 10).is_err());
    assert!(Mask::strided(&[0; 99], 3, 3, usize::MAX, usize::MAX).is_err());
}
