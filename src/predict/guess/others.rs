//! The answers that the artist can step through when the first is not the one, or there is none.

use rstar::RTree;
use rstar::primitives::Rectangle;

use super::{Situation, growth, shape};
use crate::predict::context::OutlineSet;
use crate::predict::seam::Seam;
use crate::predict::texture::Texture;
use crate::predict::{Ghost, MAX_SUGGESTIONS, Scene, rhythm};
use crate::stroke::{Stroke, envelope};

/// How many motifs are a few.
const FEW: usize = 3;
/// How much further than usual the far guess goes.
const FAR: f64 = 4.0;
/// How many textures back a different one is sought.
const EARLIER: usize = 6;

/// The most answers.
const MOST: usize = 4;
/// Two answers are much the same when they share this much of the larger.
const SAME: f64 = 0.6;

/// The `best` guess, if it is not empty, and then others that really differ.
pub(in crate::predict) fn distinct(best: Vec<Stroke>, scene: &Scene<'_>) -> Vec<Vec<Stroke>> {
    let strokes = |ghosts: Vec<Ghost>| {
        let strokes = ghosts.into_iter().flat_map(|ghost| ghost.strokes).take(MAX_SUGGESTIONS);
        Seam::clear(scene.admit(strokes), scene)
    };
    let mut answers: Vec<Vec<Stroke>> = Vec::new();
    for answer in [best].into_iter().chain(others(scene).into_iter().map(strokes)) {
        if answers.len() < MOST
            && !answer.is_empty()
            && !answers.iter().any(|other| are_much_the_same(other, &answer))
        {
            answers.push(answer);
        }
    }
    answers
}

/// Whether most strokes of the larger lie among those of the smaller.
fn are_much_the_same(one: &[Stroke], other: &[Stroke]) -> bool {
    let (fewer, more) = if one.len() < other.len() { (one, other) } else { (other, one) };
    let boxes = fewer.iter().map(|stroke| Rectangle::from(envelope(stroke.bounds())));
    let boxes = RTree::bulk_load(boxes.collect());
    let cover =
        fewer.iter().map(Stroke::bounds).reduce(|all, own| all.union(own)).unwrap_or_default();
    let gap = (cover.area() / fewer.len() as f64).sqrt();
    let is_among = |stroke: &&Stroke| {
        let middle = stroke.bounds().center();
        boxes.locate_within_distance([middle.x, middle.y], gap * gap).next().is_some()
    };
    more.iter().filter(is_among).count().min(fewer.len()) as f64 >= SAME * more.len() as f64
}

/// Guesses beside the best one, the likeliest first. Some may be empty, or much the same.
fn others(scene: &Scene<'_>) -> Vec<Vec<Ghost>> {
    let mut guesses: Vec<_> =
        rhythm::suggest(scene).map(|guess| guess.ghosts).into_iter().collect();
    let Some(texture) = Texture::latest(scene) else { return guesses };
    let outline_set = OutlineSet::around(&texture, texture.last().centre(), scene);
    let situation = Situation { texture: &texture, outlines: outline_set.all(), scene, reach: 1.0 };
    let usual = situation.carry_on().ghosts;
    let few = usual.iter().take(FEW).cloned().collect();
    let whole = shape::enclosure(&situation).map(|region| shape::fill(&region, &situation));
    let far = Situation { reach: FAR, ..situation };
    guesses.extend([
        usual,
        whole.unwrap_or_default().ghosts,
        far.carry_on().ghosts,
        earlier(&texture, scene),
        few,
    ]);
    if let Some(rows) = &texture.rows {
        guesses.push(super::rows::beside(rows, &situation));
    } else {
        guesses.push(growth::grow(&Situation { reach: FAR * FAR, ..situation }).ghosts);
    }
    guesses
}

/// The texture of another kind that came before this one, going on from where it was left.
fn earlier(texture: &Texture, scene: &Scene<'_>) -> Vec<Ghost> {
    let before = |later: &Texture| Texture::latest(&scene.before(later.first_id()));
    let earlier = std::iter::successors(before(texture), before).take(EARLIER);
    let mut unlike = earlier.filter(|other| !texture.is_kin(scene.history.mark(other.first_id())));
    unlike.next().map_or_else(Vec::new, |texture| {
        let outline_set = OutlineSet::around(&texture, texture.last().centre(), scene);
        Situation { texture: &texture, outlines: outline_set.all(), scene, reach: 1.0 }
            .carry_on()
            .ghosts
    })
}
