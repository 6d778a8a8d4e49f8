//! The other answers that an artist can ask for.

use kurbo::{Point, Vec2};
use reprise::{Engine, Stroke};

use crate::hand::circle;
use crate::judge::options;
use crate::loose::{LooseHand, SLANT, centre, for_most_hands, mean, slant, within};

const HATCHES: [f64; 3] = [9.0, 60.0, SLANT];

#[test]
fn the_guesses_begin_with_the_suggestion_and_really_differ() {
    for_most_hands(|hand| {
        hand.draw(&circle((500.0, 400.0), 300.0));
        hand.row((300.0, 300.0).into(), 1000.0, 7, HATCHES);
        let engine = hand.engine();
        let guesses = engine.guesses(&options()).unwrap();
        assert_eq!(guesses[0], engine.suggest(&options()).unwrap());
        let middle = |guess: &[Stroke]| {
            Point::new(mean(guess, |ghost| centre(ghost).x), mean(guess, |ghost| centre(ghost).y))
        };
        for (number, one) in guesses.iter().enumerate() {
            for other in &guesses[..number] {
                let counts = one.len().max(other.len()) as f64 / one.len().min(other.len()) as f64;
                assert!(counts > 1.5 || middle(one).distance(middle(other)) > 20.0);
            }
        }
        let whole = guesses.iter().max_by_key(|guess| guess.len()).unwrap().clone();
        let verdict = within("the count", guesses.len() as f64, 4.0..=4.0).and(within(
            "the whole shape",
            whole.len() as f64,
            400.0..=900.0,
        ));
        (whole, verdict)
    });
}

#[test]
fn one_guess_is_the_texture_before() {
    for_most_hands(|hand| {
        hand.band(15, 45.0, 220.0)
            .into_iter()
            .for_each(|place| hand.hatch(place + Vec2::new(200.0, 200.0), 30.0, 0.8));
        hand.row((300.0, 500.0).into(), 1000.0, 8, HATCHES);
        let is_fur = |guess: &Vec<Stroke>| {
            mean(guess, |ghost| slant(ghost, 0.8).abs()) < 12.0
                && mean(guess, |ghost| centre(ghost).y) < 300.0
        };
        let found = hand.engine().guesses(&options()).unwrap().into_iter().find(is_fur);
        (found.clone().unwrap_or_default(), found.map(drop).ok_or_else(|| "none is fur".into()))
    });
}

#[test]
fn there_is_a_best_guess_where_the_engine_keeps_silent() {
    for_most_hands(|hand| {
        hand.row((300.0, 300.0).into(), 1000.0, 5, HATCHES);
        hand.draw(&circle((700.0, 550.0), 200.0));
        let engine = hand.engine();
        assert_eq!(engine.suggest(&options()).unwrap(), []);
        let best = engine.guesses(&options()).unwrap().into_iter().next().unwrap_or_default();
        let verdict = within("the angle", mean(&best, |ghost| slant(ghost, SLANT)), -10.0..=10.0);
        (best, verdict)
    });
}

#[test]
fn there_is_no_guess_before_anything_repeats() {
    assert!(Engine::new().guesses(&options()).unwrap().is_empty());
    let mut hand = LooseHand::new(0);
    hand.draw(&circle((700.0, 550.0), 200.0));
    assert!(hand.engine().guesses(&options()).unwrap().is_empty());
}
