//! The answers that the artist can step through when the first is not the one, or there is none.

use rstar::RTree;
use rstar::primitives::Rectangle;

use super::situation::Situation;
use super::{carry_on, growth, rows, shape};
use crate::area::around_marks;
use crate::predict::{Guess, Prediction, rhythm};
use crate::scene::Scene;
use crate::stroke::{Stroke, envelope};
use crate::texture::{FEWEST, Texture};

/// How much further than usual the far guess goes.
const FAR: f64 = 4.0;
/// The most answers.
const MOST: usize = 4;
/// Two answers are much the same when they share this much of the larger.
const SAME: f64 = 0.6;

/// The `best` guess, if it is not empty, and then others that really differ.
pub(in crate::predict) fn distinct(best: Prediction, scene: &Scene<'_>) -> Vec<Prediction> {
    let others = others(scene).into_iter().map(|guess| Prediction::of(&guess).admitted(scene));
    let mut answers: Vec<Prediction> = Vec::new();
    for answer in [best].into_iter().chain(others) {
        if answers.len() < MOST
            && !answer.ghosts.is_empty()
            && !answers.iter().any(|other| are_much_the_same(other, &answer))
        {
            answers.push(answer);
        }
    }
    answers
}

/// Whether most strokes of the larger lie among those of the smaller.
fn are_much_the_same(one: &Prediction, other: &Prediction) -> bool {
    let mut both = [one, other].map(|answer| {
        answer
            .ghosts
            .iter()
            .flat_map(|ghost| &ghost.strokes)
            .map(Stroke::bounds)
            .collect::<Vec<_>>()
    });
    both.sort_by_key(Vec::len);
    let [fewer, more] = both;
    let boxes = RTree::bulk_load(fewer.iter().map(|&own| Rectangle::from(envelope(own))).collect());
    let cover = fewer.iter().fold(fewer[0], |all, &own| all.union(own));
    let room = cover.area() / fewer.len() as f64;
    let middles = more.iter().map(|own| [own.center().x, own.center().y]);
    let among =
        middles.filter(|&middle| boxes.locate_within_distance(middle, room).next().is_some());
    among.count().min(fewer.len()) as f64 >= SAME * more.len() as f64
}

/// Guesses beside the best one, the likeliest first. Some may be empty, or much the same.
fn others(scene: &Scene<'_>) -> Vec<Guess> {
    let own = Texture::current(scene).map(|texture| {
        Situation::of(texture, scene, |situation| {
            let Situation { texture, outlines, .. } = *situation;
            let usual = carry_on(situation);
            let few = situation.guess(usual.ghosts.iter().take(FEWEST).cloned().collect(), 0);
            let whole =
                around_marks(texture, outlines, scene).map(|region| shape::fill(region, situation));
            let beyond = match &texture.rows {
                Some(rows) => rows::beside(rows, situation),
                None => growth::grow(&Situation { reach: FAR * FAR, ..*situation }),
            };
            let far = carry_on(&Situation { reach: FAR, ..*situation });
            [Some(usual), whole, Some(far), earlier(texture, scene), Some(few), Some(beyond)]
        })
    });
    rhythm::suggest(scene).into_iter().chain(own.into_iter().flatten().flatten()).collect()
}

/// The texture of another kind that came before this one, going on from where it was left.
fn earlier(texture: &Texture, scene: &Scene<'_>) -> Option<Guess> {
    Some(Situation::of(texture.earlier(scene)?, scene, carry_on))
}
