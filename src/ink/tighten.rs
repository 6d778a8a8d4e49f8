//! Corrects rough sides to a stroke's true outline (section B.1).
//!
//! Each side is sought along the cross-sections, outwards, where the ink ends most abruptly. The
//! paper takes each section's best alone; we take the best path through them all, which a dry
//! brush's streaks do not lead astray. Points of outlying curvature, and those where another stroke
//! crosses, are dropped and bridged by a spline. Where no edge shows, the artist's line stands.

use std::ops::Range;

use kurbo::Point;

use super::ground::{FAINTEST, Ground, no_ink};
use super::sections::{SLIP, STEP, Sections};
use super::spline::{fit_points, smooth};
use crate::error::Result;
use crate::stroke::fit::mean;

/// An edge is sure when this share of the stroke's darkness ends at it.
const SURE: f64 = 0.28;
/// What an edge loses for being a whole slip from the artist's line, and for each pixel that it
/// jogs from one section to the next.
const STRAYING: f64 = 0.3;
const JOGGING: f64 = 0.07;
const LARGEST_JOG: usize = 3;
/// In sections: the spans of the spline that follows an edge, and of the one that bridges gaps.
const SUPPLE: f64 = 1.6;
const STIFF: f64 = 6.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edge {
    Seen,
    /// Ink goes on beyond it.
    Crossed,
    Faint,
}

pub(super) struct Outline {
    pub(super) sections: Sections,
    /// For each side and section.
    pub(super) edges: [Vec<Edge>; 2],
    /// Whether the start, and the end, run on into other ink.
    pub(super) is_cut: [bool; 2],
}

pub(super) fn tighten(rough: &Sections, ground: &Ground) -> Result<Outline> {
    let first = correct(rough, SLIP + 0.12 * rough.widest(), ground).sections;
    // The markings may stop short of the tips, or pass them.
    let extra = ((1.5 * SLIP + first.widest() / 3.0) / STEP) as usize;
    let long = part(&first, -(extra as isize)..(first.len() + extra) as isize);
    let inked: Vec<_> = (0..long.len()).map(|i| ink_in(&long, i, ground).is_some()).collect();
    if 3 * inked[extra..][..first.len()].iter().filter(|&&is_inked| is_inked).count() < first.len()
    {
        return Err(no_ink());
    }
    let tip = |inked: &[bool]| match inked[..=extra].iter().rposition(|&is_inked| !is_inked) {
        Some(blank) => {
            (blank + inked[blank..].iter().position(|&is_inked| is_inked).unwrap_or(0) - 1, false)
        }
        None => (extra, true),
    };
    let (start, end) = (tip(&inked), tip(&inked.iter().rev().copied().collect::<Vec<_>>()));
    let mut trimmed = part(&long, start.0 as isize..(long.len() - end.0) as isize);
    wrap_tips(&mut trimmed, ground);
    let Outline { sections, edges, .. } = correct(&trimmed, SLIP / 2.0, ground);
    // A slanted tip would bend a middle that was found anew.
    let sections = Sections::through(trimmed.middles, &[0, 1].map(|side| sections.edge(side)));
    Ok(Outline { sections, edges, is_cut: [start.1, end.1] })
}

/// Some of the sections; past either end they go straight on.
fn part(sections: &Sections, range: Range<isize>) -> Sections {
    let nearest = |i: isize| i.clamp(0, sections.len() as isize - 1) as usize;
    let beyond = |i: isize| sections.headings[nearest(i)] * STEP * (i - nearest(i) as isize) as f64;
    Sections {
        middles: range.clone().map(|i| sections.middles[nearest(i)] + beyond(i)).collect(),
        headings: range.clone().map(|i| sections.headings[nearest(i)]).collect(),
        sides: [0, 1].map(|side| range.clone().map(|i| sections.sides[side][nearest(i)]).collect()),
    }
}

/// How far the ink of a section reaches to either side, within its sides.
fn ink_in(sections: &Sections, i: usize, ground: &Ground) -> Option<[f64; 2]> {
    let across = (-sections.sides[1][i] - 2.0) as i32..=(sections.sides[0][i] + 2.0) as i32;
    let darkness = |right: i32| ground.darkness(sections.place(0, i, right.into()));
    let threshold = across.clone().map(darkness).fold(0.0, f64::max) / 3.0;
    let inked = across.filter(|&right| darkness(right) > threshold.max(1.5 * f64::from(FAINTEST)));
    Some([f64::from(inked.clone().max()?), -f64::from(inked.min()?)])
}

/// A tip closes faster than the search would follow, so there the sides are drawn in to the ink.
fn wrap_tips(sections: &mut Sections, ground: &Ground) {
    let (count, tip) = (sections.len(), ((SLIP + sections.widest() / 2.0) / STEP) as usize);
    for i in (0..count).filter(|&i| i < tip || i + tip >= count) {
        let middle = (sections.sides[0][i] - sections.sides[1][i]) / 2.0;
        let reach = ink_in(sections, i, ground).unwrap_or([middle + 0.5, 0.5 - middle]);
        (0..2).for_each(|side| sections.sides[side][i] = reach[side].min(sections.sides[side][i]));
    }
}

fn correct(rough: &Sections, slip: f64, ground: &Ground) -> Outline {
    let darkest = |i: usize| {
        let across =
            (-rough.sides[1][i] - slip / 2.0) as i32..=(rough.sides[0][i] + slip / 2.0) as i32;
        across.map(|right| ground.darkness(rough.place(0, i, right.into()))).fold(0.0, f64::max)
    };
    let depths = smooth(&(0..rough.len()).map(darkest).collect::<Vec<_>>(), STIFF);
    let [(right, on_right), (left, on_left)] = [0, 1].map(|side| {
        let search = Search { rough, ground, depths: &depths, side, slip };
        search.mend(&search.best_path())
    });
    let middles: Vec<_> = right.iter().zip(&left).map(|(a, b)| a.midpoint(*b)).collect();
    // The middle must be smoother than the stroke is wide, or its sections would cross.
    let middles =
        fit_points(&middles, &vec![1.0; middles.len()], (rough.widest() / 2.0 / STEP).max(3.0));
    Outline {
        sections: Sections::through(middles, &[right, left]),
        edges: [on_right, on_left],
        is_cut: [false; 2],
    }
}

/// The search for one side.
struct Search<'a> {
    rough: &'a Sections,
    ground: &'a Ground,
    /// How dark the stroke is at each section.
    depths: &'a [f64],
    side: usize,
    slip: f64,
}

impl Search<'_> {
    /// The darkness at a place, as a share of the stroke's.
    fn share(&self, i: usize, out: f64) -> f64 {
        self.ground.darkness(self.rough.place(self.side, i, out))
            / self.depths[i].max(3.0 * f64::from(FAINTEST))
    }

    fn fall(&self, i: usize, out: f64) -> f64 {
        self.share(i, out - 1.5) - self.share(i, out + 1.5)
    }

    fn beyond(&self, i: usize, out: f64) -> f64 {
        mean([2.5, 4.0, 5.5].map(|further| self.share(i, out + further)))
    }

    /// A streak within the stroke has ink beyond it, and the true edge has none.
    fn merit(&self, i: usize, out: f64) -> f64 {
        (self.fall(i, out).max(0.0).sqrt() - 0.8 * self.beyond(i, out)).max(0.0)
    }

    /// How far out the edge is at each section, by dynamic programming.
    fn best_path(&self) -> Vec<f64> {
        let rough = &self.rough.sides[self.side];
        let choices = 2 * self.slip as usize + 1;
        let out = |i: usize, choice: usize| rough[i].round() + choice as f64 - self.slip.floor();
        let mut totals = vec![0.0; choices];
        let mut origins: Vec<Vec<usize>> = Vec::new();
        for (i, drawn) in rough.iter().enumerate() {
            let arrive = |choice: usize| {
                let after = |from: usize| {
                    totals[from] - JOGGING * (out(i, choice) - out(i.saturating_sub(1), from)).abs()
                };
                let near =
                    choice.saturating_sub(LARGEST_JOG)..choices.min(choice + LARGEST_JOG + 1);
                let from = near.max_by(|&a, &b| after(a).total_cmp(&after(b))).unwrap_or(choice);
                let strayed = ((out(i, choice) - drawn) / self.slip).powi(2);
                (after(from) + self.merit(i, out(i, choice)) - STRAYING * strayed, from)
            };
            let (next, from) = (0..choices).map(arrive).unzip();
            totals = next;
            origins.push(from);
        }
        let mut choice = (0..choices).max_by(|&a, &b| totals[a].total_cmp(&totals[b])).unwrap_or(0);
        let mut path = vec![0.0; rough.len()];
        for i in (0..rough.len()).rev() {
            let whole = out(i, choice);
            let finer = (-6..=6).map(|quarter| whole + f64::from(quarter) / 4.0);
            path[i] =
                finer.max_by(|&a, &b| self.fall(i, a).total_cmp(&self.fall(i, b))).unwrap_or(whole);
            choice = origins[i][choice];
        }
        path
    }

    fn mend(&self, path: &[f64]) -> (Vec<Point>, Vec<Edge>) {
        let (count, rough) = (path.len(), self.rough.edge(self.side));
        let found: Vec<_> = (0..count).map(|i| self.rough.place(self.side, i, path[i])).collect();
        let judge = |i: usize| match (self.fall(i, path[i]), self.beyond(i, path[i])) {
            (fall, beyond)
                if fall > SURE.powi(2) && self.merit(i, path[i]) > SURE && beyond < 0.6 =>
            {
                Edge::Seen
            }
            (_, beyond) if beyond > 0.35 => Edge::Crossed,
            _ => Edge::Faint,
        };
        let judged: Vec<_> = (0..count).map(judge).collect();
        // Beside a crossing, the edge already curls towards the other stroke.
        let is_near_crossing =
            |i: usize| judged[i.saturating_sub(2)..count.min(i + 3)].contains(&Edge::Crossed);
        let edges: Vec<_> = (0..count)
            .map(|i| if is_near_crossing(i) { Edge::Crossed } else { judged[i] })
            .collect();

        let bend = |i: usize| {
            (path[i.saturating_sub(1)] + path[(i + 1).min(count - 1)] - 2.0 * path[i]).abs()
        };
        let sharp = (2.0 * mean((0..count).map(bend))).max(1.0);
        let mut is_trusted: Vec<_> =
            (0..count).map(|i| edges[i] == Edge::Seen && bend(i) <= sharp).collect();
        let fit =
            |is_trusted: &[bool], fallback: &[Point], doubt: &dyn Fn(usize) -> f64, span: f64| {
                let (points, weights): (Vec<_>, Vec<_>) = (0..count)
                    .map(|i| if is_trusted[i] { (found[i], 1.0) } else { (fallback[i], doubt(i)) })
                    .unzip();
                fit_points(&points, &weights, span)
            };
        // The artist's line pulls gently, so that it decides only where the gap is long.
        let pull = |i: usize| if edges[i] == Edge::Faint { 0.04 } else { 0.002 };
        let mut bridge = fit(&is_trusted, &rough, &pull, STIFF);
        for _ in 0..3 {
            let is_bulge =
                |i: usize| (found[i] - bridge[i]).dot(self.rough.outward(self.side, i)).abs() > 2.5;
            is_trusted = (0..count).map(|i| is_trusted[i] && !is_bulge(i)).collect();
            bridge = fit(&is_trusted, &rough, &pull, STIFF);
        }
        (fit(&is_trusted, &bridge, &|_| 0.3, SUPPLE), edges)
    }
}
