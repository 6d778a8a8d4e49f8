//! The texture that the artist's latest strokes are of.

use kurbo::{Point, Vec2};

use super::grouping::group;
use super::hatching::latest_row;
use super::likeness::SCALING;
use super::members::{brush_change, members};
use super::{ALIKE, FEWEST, LATEST, Look, Motif, PLAIN, Texture, onset};
use crate::error::{Error, Result};
use crate::history::{Mark, View};

use crate::scene::Scene;
use crate::stroke::{Shape, polyline};

/// The pieces of an outline come within this share of their size of each other, and have their centres further
/// apart than this share.
const PIECES_TOUCH: f64 = 0.2;
const PIECES_APART: f64 = 0.35;
/// How many strokes back a texture is sought when the last ones are of none.
const LOOK_BACK: usize = 64;
/// Up to so many scattered strokes are too few to say that the hand will not go on in a row.
const FEW: usize = 14;
/// So many strokes of one kind, one after another, are a texture whatever came before them.
const SETTLED: usize = 14;
/// A row has begun if its steps, and the logarithms of its sizes, deviate by less than these shares,
/// and its motifs are this many brush widths apart...
const EVEN: [f64; 2] = [0.6, 0.4];
const APART: f64 = 1.5;
/// ...and under this share of the canvas's diagonal in size.
const LARGEST: f64 = 0.25;
/// A wavy line is a border, and no outline, if its waves are under this share of that.
const BORDER: f64 = 0.08;
/// Strokes are parallel if their angles deviate by less than this, in radians.
const PARALLEL: f64 = 0.15;

/// The latest stroke that plainly repeats those before it, or itself.
fn latest_repeat<'a>(scene: &Scene<'a>) -> Option<&'a Mark> {
    let history = scene.history;
    let repeat = onset::latest_repeat(history, LOOK_BACK, scene.canvas);
    let mut since = history
        .marks()
        .rev()
        .take(LOOK_BACK)
        .take_while(|mark| repeat.is_none_or(|it| it.id < mark.id));
    let ends_hatching = |mark: &&Mark| {
        Texture::hatching(&latest_row(history.before(mark.id + 1)))
            .is_some_and(|it| it.trail.len() >= PLAIN)
    };
    since.find(ends_hatching).or(repeat)
}

impl Texture {
    /// The texture that `mark` is the latest stroke of, if it has enough strokes.
    pub(crate) fn ending_with(mark: &Mark, history: View<'_>) -> Option<Self> {
        let history = history.before(mark.id + 1);
        let plain = Self::plain(history);
        Self::of_latest_symbols(history, plain.as_ref(), FEWEST).or(plain)
    }

    /// The last of a few scattered strokes as a row, if the hand has begun to go on by even steps.
    /// Marks that are smaller than their gaps line up by chance too often.
    pub(crate) fn row_at_end(&self, history: View<'_>) -> Option<Self> {
        let marks: Vec<_> = self.ids().map(|id| history.mark(id)).collect();
        let steps =
            marks.windows(2).rev().map(|pair| pair[1].shape.centre() - pair[0].shape.centre());
        let last = steps.clone().next()?;
        let is_onward = |step: &Vec2| (*step - last).length() < step.length().max(last.length());
        let count = 1 + steps.take_while(is_onward).count();
        let is_row = count >= FEWEST
            && marks.len() - count <= FEW
            && self.accepted == 0
            && self.size > self.spacing;
        is_row.then(|| Self::of(&marks[marks.len() - count..])).filter(|own| own.rows.is_some())
    }

    /// As [`ending_with`](Self::ending_with), for ghosts that come unasked. Symbols take long to find, and a hand
    /// that has made many plain strokes of one kind wants more of those.
    pub(crate) fn going_on(mark: &Mark, history: View<'_>) -> Option<Self> {
        let history = history.before(mark.id + 1);
        let plain = Self::plain(history);
        let is_settled = plain.as_ref().is_some_and(|own| {
            let latest = own.ids().filter(|id| id + SETTLED > mark.id).count();
            own.bodies.is_none() && own.motifs[0].strokes.len() == 1 && latest >= SETTLED
        });
        if is_settled {
            plain
        } else {
            let symbols = Self::of_latest_symbols(history, plain.as_ref(), FEWEST);
            symbols.filter(|own| !own.was_completed_by(mark, history)).or(plain)
        }
    }

    /// Whether a mark was accepted into a motif that the artist drew, as bars are into a window. That asks for no
    /// more windows.
    fn was_completed_by(&self, mark: &Mark, history: View<'_>) -> bool {
        let holds = |own: &Mark| {
            !own.is_accepted() && polyline::encloses(&own.shape.points, mark.shape.centre())
        };
        mark.is_accepted() && self.ids().any(|id| holds(history.mark(id)))
    }

    /// Of the strokes that `history` ends with, if they are no symbols.
    fn plain(history: View<'_>) -> Option<Self> {
        let hatching = Self::hatching(&latest_row(history));
        match Self::of_look_alikes(history) {
            Some(alike) => Some(alike.or_hatching(hatching)),
            None => hatching,
        }
    }

    fn of_look_alikes(history: View<'_>) -> Option<Self> {
        let marks = members(history);
        if marks.len() < FEWEST {
            return None;
        }
        let groups = group(&marks);
        let change = brush_change(&marks, &groups).unwrap_or(0);
        let whole = Self::copying_from(change, &marks, &groups);
        // Earlier rows show where a row ends. The start of the same row has only an old spacing.
        let is_respaced = change > 0 && whole.rows.is_some() && !whole.is_in_rows();
        Some(if is_respaced { Self::of(&marks[groups[change].start..]) } else { whole })
    }

    /// The texture of the newest strokes; or, if those are an outline, the latest that there was.
    pub(crate) fn current(scene: &Scene<'_>) -> Result<Self> {
        let history = scene.history;
        let last = history.marks().next_back();
        // Accepted hatches have the lengths and the order of their area, and not of the hand.
        let model = last.filter(|last| last.is_accepted()).and_then(|last| {
            let drawn = Self::ending_with(history.drawn().next()?, history)?;
            (drawn.is_hatching() && drawn.is_copied_in(last)).then_some(drawn)
        });
        let own = model.or_else(|| Self::ending_with(last?, history));
        let is_plain = own.as_ref().is_some_and(|own| {
            own.are_symbols
                || own.is_side_by_side()
                || own.stands_apart(scene)
                || (own.trail.len() >= PLAIN && !own.is_outline())
        });
        let repeat = (!is_plain).then(|| latest_repeat(scene));
        let repeated = repeat.flatten().and_then(|it| Some((it, Self::ending_with(it, history)?)));
        let found = match repeated {
            // Pieces of an outline may have been drawn since.
            Some((repeat, repeated)) => own
                .filter(|own| own.size < SCALING * repeated.size)
                .filter(|own| own.ids().any(|id| id == repeat.id))
                .or(Some(repeated)),
            None => own,
        };
        let newer = (!is_plain)
            .then(|| {
                Self::since(
                    found.as_ref().filter(|it| !(it.is_large(scene) && it.is_outline())),
                    scene,
                )
            })
            .flatten();
        // A few ticks may be those of only a second symbol.
        let is_slight = |own: &&Self| {
            own.has_length() && last.is_some_and(|it| it.id - own.first_id() < 2 * PLAIN)
        };
        let pair = || {
            Self::of_latest_symbols(history, Some(found.as_ref().filter(is_slight)?), FEWEST - 1)
        };
        newer.or_else(pair).or(found).ok_or_else(|| {
            Error::Invalid(format!(
                "there is no texture yet: draw {FEWEST} or more similar strokes side by side, or a zigzag"
            ))
        })
    }

    /// One that has been drawn since an `older` one, and has too few strokes to repeat: symbols with an outline
    /// after them, an unbroken border, or echoes.
    fn since(older: Option<&Self>, scene: &Scene<'_>) -> Option<Self> {
        let (history, last) = (scene.history, older.and_then(|it| it.ids().max()));
        let is_sure = usize::from(older.is_some());
        let latest = || {
            history
                .maybe_drawn()
                .take(LATEST + 2)
                .take_while(|it| last.is_none_or(|last| it.id >= last))
        };
        let diagonal = scene.canvas.size().to_vec2().length();
        let is_border =
            |own: &Self| older.is_none() || (own.size < BORDER * diagonal && !own.last().is_line());
        let ending = |mark: &Mark| {
            let unbroken = Self::unbroken(mark, FEWEST - 1 + is_sure).filter(is_border);
            let symbols = || {
                Self::of_latest_symbols(history.before(mark.id + 1), older, FEWEST - 1 + is_sure)
            };
            let unbroken = unbroken.filter(|_| last != Some(mark.id));
            unbroken.map(|it| Self::of_separate(mark, scene).unwrap_or(it)).or_else(symbols)
        };
        let has_news = latest().nth(is_sure).is_some();
        let echoes = || {
            Self::of_echoes(scene, 1 + is_sure)
                .filter(|it| last.is_none_or(|last| it.first_id() > last))
        };
        let is_accepted = history.marks().next_back().is_some_and(|it| !it.may_be_drawn());
        let found = latest()
            .filter(|_| !is_accepted || older.is_none_or(|it| it.accepted == 0))
            .find_map(ending);
        let echoes = has_news.then(echoes).flatten();
        [echoes, found].into_iter().flatten().max_by_key(|it| it.ids().max())
    }

    /// A stroke that repeats itself is no border if it is the `last` of several such, each by itself, as waves are.
    fn of_separate(last: &Mark, scene: &Scene<'_>) -> Option<Self> {
        let is_alike = |mark: &&Mark| {
            (mark.shape.size() / last.shape.size()).ln().abs() < SCALING.ln()
                && Self::unbroken(mark, 2).is_some()
        };
        let latest = scene.history.before(last.id + 1).marks().rev().take(LATEST);
        let mut marks: Vec<_> = latest.take_while(is_alike).collect();
        marks.reverse();
        (marks.len() >= FEWEST).then(|| Self::of(&marks)).filter(|it| it.stands_apart(scene))
    }

    /// The texture of another kind that came before this one.
    pub(crate) fn earlier(&self, scene: &Scene<'_>) -> Option<Self> {
        let before = |later: &Self| Self::current(&scene.before(later.ids().next()?)).ok();
        let mut earlier = std::iter::successors(before(self), before).take(LATEST);
        earlier.find(|other| !self.looks.iter().any(|own| own.resembles(&other.looks[0], ALIKE)))
    }

    /// Whether it plainly repeats, however little the last stroke is like the one before: as motifs
    /// of several strokes that come again and again, or as parallel strokes in several rows.
    pub(crate) fn is_evident(&self) -> bool {
        let is_ruled = self.trail.len() > PLAIN + 1 && self.variation[0] < PARALLEL;
        (self.are_symbols && self.trail.len() >= FEWEST)
            || self.repeats_clusters()
            || (self.is_in_rows() && self.has_way() && is_ruled)
    }

    /// Whether it is an even row, though it may have only its third motif.
    pub(crate) fn begins_a_row(&self, scene: &Scene<'_>) -> bool {
        let Some(rows) = self.rows.as_ref().filter(|_| !self.zigzags() && scene.eagerness >= 0.0)
        else {
            return false;
        };
        let step =
            self.last().centre() - self.trail[self.trail.len().saturating_sub(FEWEST)].centre();
        let is_abreast = self.way.cross(step).abs() > self.way.dot(step).abs();
        (APART * self.looks[0].brush..self.size).contains(&self.spacing)
            && (!self.last().is_line() || (is_abreast && self.has_way()))
            && self.size < LARGEST * scene.canvas.size().to_vec2().length()
            && (rows.unevenness < EVEN[0] && self.variation[1] < EVEN[1])
            && self.variation[0] < PARALLEL
    }

    /// Whether it is only the edges of something large, which meet at its corners.
    pub(crate) fn is_figure(&self, scene: &Scene<'_>) -> bool {
        self.is_large(scene) && self.rows.is_none() && self.is_outline()
    }

    fn is_large(&self, scene: &Scene<'_>) -> bool {
        self.size > LARGEST / 2.0 * scene.canvas.size().to_vec2().length()
    }

    fn repeats_clusters(&self) -> bool {
        let looks = |motif: &Motif| motif.strokes.iter().map(Look::of_stroke).collect();
        let motifs: Vec<Vec<_>> = self.motifs.iter().take(FEWEST + 1).map(looks).collect();
        let [latest, earlier @ ..] = &motifs[..] else { return false };
        let recurs = |own: &&Look| {
            let has = |motif: &&Vec<Look>| motif.iter().any(|other| own.resembles(other, ALIKE));
            earlier.iter().filter(has).count() >= 2
        };
        latest.len() > 1
            && 3 * latest.iter().filter(recurs).count() >= 2 * latest.len()
            && self.spacing > self.size / 3.0
    }

    /// Whether its latest motifs lie one way, each beside the one before, and not on it.
    fn is_side_by_side(&self) -> bool {
        let is_beside = |pair: &[Shape]| {
            let step = pair[1].centre() - pair[0].centre();
            let aside = self.way.cross(step).abs();
            self.way.dot(step).abs() < self.size / 2.0 && aside < self.size / 2.0
        };
        let is_apart = self.spacing > APART * self.looks[0].brush;
        self.has_way() && is_apart && self.trail.windows(2).rev().take(PLAIN).all(is_beside)
    }

    /// Whether its motifs are small, and do not touch, as waves at sea are.
    fn stands_apart(&self, scene: &Scene<'_>) -> bool {
        let are_apart = |pair: &[Shape]| pair[0].nearest(&pair[1]) > PIECES_TOUCH * self.size;
        self.size < BORDER * scene.canvas.size().to_vec2().length()
            && self.trail.len() >= FEWEST
            && self.ids().max().is_some_and(|last| last - self.first_id() < self.ids().len())
            && self.trail.windows(2).all(are_apart)
    }

    /// Whether each of the latest motifs goes on from the end of the one before.
    pub(super) fn is_outline(&self) -> bool {
        let [touching, apart] = [PIECES_TOUCH, PIECES_APART].map(|share| share * self.size);
        let goes_on = |pair: &&[Shape]| {
            let touches = |end: &Point| polyline::distance(&pair[0].points, *end) < touching;
            pair[0].centre().distance(pair[1].centre()) > apart
                && pair[1].ends().iter().any(touches)
                && pair[1].is_line()
        };
        2 * self.trail.windows(2).rev().take(PLAIN - 1).filter(goes_on).count() >= PLAIN
    }
}
