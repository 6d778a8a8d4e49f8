//! Finds whole symbols: strokes that recur together, however unlike they are and in whatever order they
//! were drawn.
//!
//! This is beyond Xing's paper, whose unit is the stroke. The [`links`] between strokes are cut in several
//! ways, and the way wins whose [`group`]s are most like one another, each as one [`figure`]. Symbols may
//! touch. They are then told apart by their largest strokes, as no tree has two crowns.

mod figure;
mod group;
mod links;

use group::Group;
pub(crate) use group::{LARGEST, MANY, strokes_of};
pub(crate) use links::looseness;
use links::{LOOSEST, Links};

use rayon::prelude::*;

use super::FEWEST;
use super::likeness::{ALIKE, Look};
use crate::history::Mark;
use crate::stroke::fit::{mean, median};

/// How many strokes back symbols are sought.
const LOOK_BACK: usize = 192;
/// Going back from the last stroke, each that recurs, and is this many times larger than any such after it, may be the
/// largest of its symbol. So many of them are tried.
const GROWTH: f64 = 1.3;
const TRIED: usize = 4;
/// A stroke this many times larger than that is an outline. The search ends at so many of them.
const OUTLINE: f64 = 2.2;
const MOST_OUTLINES: usize = 3;
/// Where symbols are of several kinds, each has one stroke over this share of that size.
const LEADING: f64 = 0.6;
/// The links are cut at each of these.
const LIMITS: [f64; 3] = [0.1, 0.25, LOOSEST];
/// Symbols of other kinds are mixed with the latest if they come within so many of their sizes, and
/// differ in size by less than this factor.
const NEIGHBOURS: f64 = 2.5;
const MIXING: f64 = 2.0;
/// At least this share of the symbols are like some other, and on average by so much. Those of up to so many strokes with an
/// outline need less of both, as some of them may be partly hidden.
const SIMPLE: usize = 14;
const QUORUM: [f64; 2] = [0.74, 0.5];
const LIKENESS: [f64; 2] = [0.5, 0.25];
/// Groups repeat exactly if they are more alike than this.
const EXACT: f64 = 0.9;

/// In drawing order.
pub(super) type Symbol<'a> = Vec<&'a Mark>;

/// One way to group some strokes.
pub(super) struct Symbols<'a> {
    /// In the order that they were finished.
    pub(super) all: Vec<Symbol<'a>>,
    /// How many of them are like some other.
    pub(super) repeated: usize,
    /// Whether no one kind is nearly all of them.
    pub(super) is_mixed: bool,
    /// Whether the last is like no other, and has fewer strokes.
    pub(super) is_unfinished: bool,
    /// About how many strokes have their places explained by it.
    score: f64,
}

impl<'a> Symbols<'a> {
    /// Those that the first of the `latest` marks is a stroke of. Symbols of other kinds count only from
    /// the id `since` on.
    pub(super) fn ending(latest: impl Iterator<Item = &'a Mark>, since: usize) -> Option<Self> {
        let latest: Vec<_> = latest.take(LOOK_BACK).collect();
        let looks: Vec<_> = latest.iter().map(|mark| Look::of(mark)).collect();
        let recurs = |lead: &Mark| {
            let look = Look::of(lead);
            let others = || latest.iter().zip(&looks).filter(|(other, _)| other.id != lead.id);
            let is_turned = |(other, own): (&&Mark, &Look)| {
                look.resembles(&own.turned(other.shape.pose_to(&lead.shape).angle), ALIKE)
            };
            !look.may_be_a_dot()
                && (others().any(|it| look.resembles(it.1, ALIKE)) || others().any(is_turned))
        };
        let mut largest = 0.0;
        let leads = latest.iter().take(LARGEST).filter(|mark| {
            let is_lead = mark.shape.size() > GROWTH * largest && recurs(mark);
            largest = if is_lead { mark.shape.size() } else { largest };
            is_lead
        });
        let leads: Vec<_> = leads.take(TRIED).collect();
        let readings = leads.into_par_iter().filter_map(|lead| {
            let mut outlines = 0;
            let is_small = |mark: &&Mark| mark.shape.size() < OUTLINE * lead.shape.size();
            let since_outlines = latest.iter().copied().take_while(|mark| {
                outlines += usize::from(!is_small(mark));
                outlines < MOST_OUTLINES
            });
            let mut marks: Vec<_> = since_outlines.filter(is_small).collect();
            marks.reverse();
            best(
                groupings(&marks, lead)
                    .into_iter()
                    .filter(|all| all.iter().rev().take(FEWEST).any(Group::is_symbol))
                    .filter_map(|all| {
                        let (groups, odd) = together(all, since);
                        Self::judged(groups, odd)
                    }),
            )
        });
        best(readings.collect::<Vec<_>>().into_iter())
    }

    /// Of one or more marks that the artist has pointed out, oldest first. Each of them is in a symbol.
    pub(super) fn marked(marks: &[&'a Mark]) -> Option<Self> {
        let lead = marks.iter().max_by_key(|mark| mark.shape.size().to_bits())?;
        let is_whole = |symbol: &Symbol<'_>| {
            symbol.iter().any(|it| OUTLINE.powi(2) * it.shape.size() > lead.shape.size())
        };
        let readings = groupings(marks, lead).into_iter().filter_map(|all| Self::judged(all, 0));
        best(readings.filter(|symbols| symbols.all.iter().all(is_whole)))
    }

    /// The same where nothing recurs: each group that stands apart is a symbol.
    pub(super) fn each_apart(marks: &[&'a Mark]) -> Self {
        let links = Links::among(marks);
        let groups = Group::all(marks, &links.groups(LOOSEST, |_| false), &links);
        let all = groups.into_iter().map(|group| group.marks).collect();
        Self { all, repeated: 0, is_mixed: true, is_unfinished: false, score: 0.0 }
    }

    /// `None` unless enough of the groups recur, and are symbols. So many `odd` ones were drawn among them.
    fn judged(groups: Vec<Group<'a>>, odd: usize) -> Option<Self> {
        let likeness = |own: usize| {
            let others = (0..groups.len()).filter(|&other| other != own);
            others.filter_map(|other| groups[own].likeness(&groups[other])).reduce(f64::max)
        };
        let likenesses: Vec<_> = (0..groups.len()).map(likeness).collect();
        let repeated =
            || groups.iter().zip(&likenesses).filter_map(|(group, it)| Some((group, (*it)?)));
        let count = repeated().count();
        let most = |holds: &dyn Fn(&Group<'_>) -> bool| {
            3 * repeated().filter(|it| holds(it.0)).count() >= 2 * count
        };
        // The strands of a braid touch, and have no outline. But they repeat exactly.
        let are_exact = count > FEWEST
            && repeated().all(|(it, likeness)| likeness > EXACT && it.marks.len() > 1);
        if count < 2 || !(are_exact || most(&|it| it.is_symbol())) {
            return None;
        }
        let case =
            usize::from(most(&|it| (2..=SIMPLE).contains(&it.marks.len()) && it.is_outlined()));
        if (count as f64) < QUORUM[case] * (groups.len() + odd) as f64
            || mean(repeated().map(|it| it.1)) < LIKENESS[case]
        {
            return None;
        }
        // One of each kind has to be given whole, and so a pair of trees is a worse symbol than a tree.
        let usual = median(repeated().map(|it| it.0.marks.len() as f64));
        let explained =
            repeated().map(|(it, likeness)| (it.marks.len() as f64 - 0.75) * likeness.sqrt());
        let score = explained.sum::<f64>() * (1.0 - 1.0 / count as f64);
        let last = groups.len() - 1;
        let is_unfinished = likenesses[last].is_none() && (groups[last].marks.len() as f64) < usual;
        let kind_of =
            |own: &Group<'_>| groups.iter().filter(|other| own.likeness(other).is_some()).count();
        let is_mixed = groups.iter().all(|own| 4 * kind_of(own) <= 3 * groups.len());
        let all = groups.into_iter().map(|group| group.marks).collect();
        Some(Self { all, repeated: count, is_mixed, is_unfinished, score })
    }
}

fn best<'a>(readings: impl Iterator<Item = Symbols<'a>>) -> Option<Symbols<'a>> {
    readings.reduce(|best, other| if other.score > best.score { other } else { best })
}

/// The different ways to group some marks, if the `lead` is the largest stroke of a symbol.
fn groupings<'a>(marks: &[&'a Mark], lead: &Mark) -> Vec<Vec<Group<'a>>> {
    let (links, look) = (Links::among(marks), Look::of(lead));
    let is_alike: Vec<_> = marks.iter().map(|it| look.resembles(&Look::of(it), ALIKE)).collect();
    let is_large = |mark: usize| marks[mark].shape.size() > LEADING * look.size;
    let is_outline =
        |mark: usize| is_alike[mark] || (is_large(mark) && !marks[mark].shape.is_line());
    let rules: [&dyn Fn(usize) -> bool; 4] =
        [&|it| is_alike[it], &is_outline, &is_large, &|_| false];
    let mut all = Vec::new();
    for firsts in rules.iter().flat_map(|leads| LIMITS.map(|limit| links.groups(limit, leads))) {
        if !all.contains(&firsts) {
            all.push(firsts);
        }
    }
    all.iter().map(|firsts| Group::all(marks, firsts, &links)).collect()
}

/// The groups that are one texture with the last: those near it from the id `since` on, and their like. Then
/// how many others were drawn among them.
fn together(mut groups: Vec<Group<'_>>, since: usize) -> (Vec<Group<'_>>, usize) {
    // More than a few strokes that are no symbol end the texture.
    let is_break = |run: &[Group<'_>]| !run.iter().any(Group::is_symbol);
    groups.drain(
        ..groups
            .windows(FEWEST)
            .rposition(is_break)
            .map_or(0, |first| first + FEWEST)
            .min(groups.len() - 1),
    );
    let is_beside = |one: &Group<'_>, other: &Group<'_>| {
        let [own, theirs] = [one, other].map(Group::figure);
        own.bounds.center().distance(theirs.bounds.center())
            < NEIGHBOURS * own.size().max(theirs.size())
    };
    let is_sized =
        |one: &Group<'_>, other: &Group<'_>| one.figure().size() < MIXING * other.figure().size();
    // The last may be unfinished, or the scraps of one that is mostly hidden.
    let last = groups.len() - 1;
    let start = groups.iter().rposition(Group::is_symbol).unwrap_or(last);
    let is_part = |own: &Group<'_>| is_beside(own, &groups[start]) && is_sized(own, &groups[start]);
    let is_going_on =
        groups[start + 1..].iter().all(|it| is_part(it) && (it.is_crowded || start + 1 == last));
    let mut is_found: Vec<_> =
        (0..=last).map(|it| it == last || (is_going_on && it >= start)).collect();
    let mut pending: Vec<_> = (0..=last).filter(|&it| is_found[it]).collect();
    while let Some(other) = pending.pop().map(|it| &groups[it]) {
        for (number, own) in groups.iter().enumerate() {
            let is_mixed = || {
                own.marks[0].id >= since
                    && own.is_symbol()
                    && is_beside(own, other)
                    && is_sized(own, other)
                    && is_sized(other, own)
            };
            if !is_found[number] && (own.likeness(other).is_some() || is_mixed()) {
                is_found[number] = true;
                pending.push(number);
            }
        }
    }
    let odd = is_found.iter().skip_while(|&&it| !it).filter(|&&it| !it).count();
    (groups.into_iter().zip(is_found).filter(|it| it.1).map(|it| it.0).collect(), odd)
}
