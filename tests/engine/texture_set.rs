//! Textures that are kept under a name, and spread in another drawing.

use reprise::{Engine, Error, Spread, Stroke, Target, TextureSet};

use crate::hand::circle;
use crate::judge::options;
use crate::loose::{LooseHand, chord, most};
use crate::spread::{fur, hatch, rectangle};

const FIXTURE: &str = include_str!("../fixtures/textures-1.json");
const VERSION_2: &str = include_str!("../fixtures/textures-2.json");

fn fill(set: &TextureSet, index: usize, scale: f64) -> Vec<Stroke> {
    let mut spread = Spread::of(set, index, scale, &options()).unwrap();
    spread.add(&Engine::new(), &rectangle(200.0, 200.0, 900.0, 750.0)).unwrap()
}

fn longest(strokes: &[Stroke]) -> f64 {
    most(strokes, |stroke| chord(stroke).length())
}

#[test]
fn a_kept_texture_spreads_as_it_did_where_it_was_drawn() {
    for draw in [(|hand| hatch(hand, 10)) as fn(&mut LooseHand), fur] {
        let mut hand = LooseHand::new(0);
        draw(&mut hand);
        let (engine, mut set) = (hand.engine(), TextureSet::new("Mine").unwrap());
        let mut own = Spread::new(&engine, &options()).unwrap();
        set.keep(" Rain ", &own).unwrap();
        let set = TextureSet::from_json(set.to_json().as_bytes()).unwrap();
        assert!(set.names().eq(["Rain"]));
        let there = own.add(&engine, &rectangle(200.0, 200.0, 900.0, 750.0)).unwrap();
        let (same, double) = (fill(&set, 0, 1.0), fill(&set, 0, 2.0));
        assert!(same.len().abs_diff(there.len()) < there.len() / 50);
        assert!((3.5..4.3).contains(&(same.len() as f64 / double.len() as f64)));
        assert!((1.85..2.1).contains(&(longest(&double) / longest(&same))));
    }
}

#[test]
fn version_1_opens_whole_and_its_planks_still_run_from_outline_to_outline() {
    let set = TextureSet::from_json(FIXTURE.as_bytes()).unwrap();
    assert_eq!((set.name(), set.to_json().as_str()), ("Écorce", VERSION_2));
    assert_eq!(TextureSet::from_json(VERSION_2.as_bytes()).unwrap(), set);
    let strokes = |file: &str| {
        file.split(r#""strokes":"#)
            .skip(1)
            .map(|rest| rest.split("}]").next().map(String::from))
            .collect::<Vec<_>>()
    };
    assert_eq!(strokes(VERSION_2), strokes(FIXTURE));
    let mut hand = LooseHand::new(0);
    hand.draw(&circle((500.0, 400.0), 250.0));
    let mut planks = Spread::of(&set, 1, 1.0, &options()).unwrap();
    let ghosts = planks.add(&hand.engine(), &Target::point(500.0, 400.0).unwrap()).unwrap();
    assert!((39..=43).contains(&ghosts.len()) && most(&ghosts, |it| chord(it).length()) > 490.0);
}

#[test]
fn each_starter_texture_fills_an_area_and_has_a_thumbnail() {
    let set = TextureSet::starter();
    for (index, name) in set.names().enumerate() {
        let thumbnail = set.thumbnail(index).unwrap();
        let inked = thumbnail.pixels().chunks(4).filter(|pixel| pixel[0] < 128).count();
        assert!((300..3000).contains(&inked), "{name} has {inked} dark pixels");
        // Waves lie far apart, and a key pattern has long strokes.
        let fewest = if matches!(name, "Waves" | "Key pattern") { 30 } else { 150 };
        assert!(fill(&set, index, 1.0).len() > fewest, "{name}");
    }
}

#[test]
fn a_damaged_or_later_set_is_refused_with_its_cause() {
    let read =
        |from: &str, to: &str| TextureSet::from_json(FIXTURE.replacen(from, to, 1).as_bytes());
    let cause = |from, to| read(from, to).unwrap_err().to_string();
    assert!(matches!(read(":1,", ":3,"), Err(Error::NewerFormat { found: 3, known: 2 })));
    assert!(cause("textures", "pieces").starts_with("not a texture set: missing field"));
    assert!(cause("0.5", "5.0").starts_with("texture 1: stroke 1: point 1: pressure 5"));
    assert!(cause("Planks", " ").starts_with("texture 2: a name needs"));
    assert!(cause(r#"true,"strokes""#, r#"true,"strokes":[],"old""#).contains("it has 0 strokes"));
    assert!(
        (0..FIXTURE.len() - 1)
            .all(|cut| TextureSet::from_json(&FIXTURE.as_bytes()[..cut]).is_err())
    );
}

#[test]
fn a_set_says_which_strokes_are_one_motif_and_what_they_do_at_an_edge() {
    let read = |from, to| TextureSet::from_json(VERSION_2.replacen(from, to, 1).as_bytes());
    let rain = |from, to| fill(&read(from, to).unwrap(), 0, 1.0);
    let shortest = |strokes: &[Stroke]| -most(strokes, |stroke| -chord(stroke).length());
    assert!(
        shortest(&rain("stretch", "stretch")) < 30.0 && shortest(&rain("stretch", "drop")) > 38.0
    );
    let pairs = rain("[1,1,1,1,1]", "[1,2,2]");
    assert!(pairs.chunk_by(|one, next| one.origin == next.origin).any(|motif| motif.len() == 2));
    for wrong in ["[1,1]", "[0,5]", "[18446744073709551615,6]"] {
        assert!(read("[1,1,1,1,1]", wrong).unwrap_err().to_string().contains("do not add up"));
    }
}
