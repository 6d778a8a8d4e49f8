//! The unbroken sequence of repeats that ends with the last stroke (section 6.1.1).
//!
//! A match `period` strokes back says that a motif of that many strokes is repeating. Each stroke
//! is then linked to the one that had its role in the previous repeat.

use kurbo::{Affine, Vec2};

use super::search::Match;
use crate::history::Mark;
use crate::stroke::fit::mean;
use crate::stroke::{Pose, Shape};

/// How far back a run is followed, in strokes.
pub(super) const LONGEST_RUN: usize = 512;
/// How many links a pattern is fitted to. Older ones only add to the evidence.
const FITTED_LINKS: usize = 32;
/// A mark this small against the step to the next is a stipple: its shape is an accident.
const STIPPLE: f64 = 0.12;
/// Linked shapes differ by no more than this misfit, and this factor in size.
const MAX_MISFIT: f64 = 0.45;
const MAX_SCALING: f64 = 2.5;
/// A stroke nearer to the last than this share of its width, or of its length, goes over it again.
const RETRACE_WIDTH: f64 = 0.3;
const RETRACE_LENGTH: f64 = 0.008;
/// A link may miss where the later links put it by this share of the spacing.
const MAX_STUMBLE: f64 = 0.95;

pub(super) struct Member<'a> {
    pub(super) mark: &'a Mark,
    /// The mark's shape, aligned with the next one of its role.
    pub(super) shape: Shape,
}

pub(super) struct Run<'a> {
    /// Strokes in the motif.
    pub(super) period: usize,
    /// Oldest first, from the start of a motif. The last repeat may be unfinished.
    pub(super) members: Vec<Member<'a>>,
    /// How many strokes repeat an earlier one, fitted or not.
    pub(super) evidence: usize,
    /// The mean gap between a stroke and its repeat, in pixels.
    pub(super) spacing: f64,
    /// The mean length of the strokes.
    pub(super) length: f64,
    /// For each role, the gap from its latest stroke to the nearest other of the run.
    pub(super) rooms: Vec<f64>,
    pub(super) energy: f64,
}

/// The way from a stroke back to the one that it repeats.
#[derive(Clone, Copy)]
struct Link {
    step: Vec2,
    motion: Affine,
    gap: f64,
}

impl Link {
    fn between(later: &Member<'_>, earlier: &Member<'_>) -> Option<Self> {
        let (from, to) = (&later.shape, &earlier.shape);
        let step = to.centre() - from.centre();
        let stipples = from.radius().max(to.radius()) < STIPPLE * step.length();
        let pose = if stipples { Pose::SAME } else { from.pose_to(to) };
        let scaling = from.radius().max(to.radius()) / from.radius().min(to.radius());
        let alike = stipples || (pose.misfit < MAX_MISFIT && scaling < MAX_SCALING);
        let gap = from.gap(to);
        let apart = gap
            > (RETRACE_WIDTH * f64::from(later.mark.stroke.size))
                .max(RETRACE_LENGTH * from.length());
        (alike && apart).then(|| Self { step, motion: pose.carry(from.centre(), to.centre()), gap })
    }

    /// Whether this link keeps the rhythm of the `following` ones, the nearest last.
    fn keeps_to(&self, following: &[Self], later: &Shape, earlier: &Shape) -> bool {
        let Some(next) = following.last() else { return true };
        let lately = &following[following.len().saturating_sub(3)..];
        let count = lately.len() as f64;
        let step = lately.iter().map(|link| link.step).sum::<Vec2>() / count;
        let gap = lately.iter().map(|link| link.gap).sum::<f64>() / count;
        let allowed = MAX_STUMBLE * gap.midpoint(self.gap);
        [Affine::translate(step), Affine::translate(next.step), next.motion]
            .into_iter()
            .any(|motion| later.transformed(motion).gap(earlier) < allowed)
    }
}

impl<'a> Run<'a> {
    /// Follows a match back through `recent` for as long as the rhythm holds.
    pub(super) fn trace(recent: &[&'a Mark], Match { lag: period, energy }: Match) -> Option<Self> {
        let mut marks = recent.iter().rev();
        let mut members: Vec<_> =
            marks.by_ref().take(period).map(|&mark| Member { mark, shape: mark.shape }).collect();
        let mut links = Vec::new();
        for &mark in marks.take(FITTED_LINKS.max(2 * period)) {
            let later = &members[links.len()];
            let earlier = Member { mark, shape: mark.shape.aligned_with(&later.shape) };
            let Some(link) = Link::between(later, &earlier) else { break };
            // The same role is the better evidence; in the newest repeat there are only the others.
            let role: Vec<_> =
                links.iter().copied().skip(links.len() % period).step_by(period).collect();
            if !link.keeps_to(
                if role.is_empty() { &links } else { &role },
                &later.shape,
                &earlier.shape,
            ) {
                break;
            }
            links.push(link);
            members.push(earlier);
        }
        if links.is_empty() {
            return None;
        }
        members.reverse();

        let spacing = mean(links.iter().map(|link| link.gap));
        let evidence = if links.len() < FITTED_LINKS {
            links.len()
        } else {
            even_links(recent, period).max(links.len())
        };
        if links.len() >= 2 * period {
            members.drain(..motif_start(&members, period));
        }
        let length = mean(members.iter().map(|member| member.shape.length()));
        let rooms =
            (0..period).map(|role| elbow_room(&members, period, role).min(spacing)).collect();
        Some(Self { period, members, evidence, spacing, length, rooms, energy })
    }

    /// The members, a repeat at a time.
    pub(super) fn repeats(&self) -> std::slice::Chunks<'_, Member<'a>> {
        self.members.chunks(self.period)
    }

    /// The members that play one part in the motif, oldest first.
    pub(super) fn role(&self, role: usize) -> impl ExactSizeIterator<Item = &Member<'a>> + Clone {
        self.members[role..].iter().step_by(self.period)
    }

    /// Each member's shape with that of its repeat.
    pub(super) fn links(&self) -> impl ExactSizeIterator<Item = (&Shape, &Shape)> + Clone {
        self.members
            .iter()
            .zip(&self.members[self.period..])
            .map(|(from, to)| (&from.shape, &to.shape))
    }

    /// Whether the marks of a role are too small for their angle and shape to mean anything.
    pub(super) fn is_stipple(&self, role: usize) -> bool {
        let radii: f64 = self.role(role).map(|member| member.shape.radius()).sum();
        radii / (self.role(role).len() as f64) < STIPPLE * self.spacing
    }
}

fn elbow_room(members: &[Member<'_>], period: usize, role: usize) -> f64 {
    let latest = role + (members.len() - 1 - role) / period * period;
    let others = (latest.saturating_sub(period)..members.len()).filter(|&i| i != latest);
    others.map(|i| members[i].shape.gap(&members[latest].shape)).fold(f64::INFINITY, f64::min)
}

/// The role that begins the motif: the one that the hand travels furthest to reach.
fn motif_start(members: &[Member<'_>], period: usize) -> usize {
    let jump = |i: usize| members[i].shape.centre().distance(members[i - 1].shape.centre());
    let travel = |role: &usize| jump(role + period) + jump(role + 2 * period);
    (0..period).max_by(|a, b| travel(a).total_cmp(&travel(b))).unwrap_or(0)
}

/// A quick count of the links, however old, back to the last jump.
fn even_links(recent: &[&Mark], period: usize) -> usize {
    let links = recent.iter().zip(&recent[period..]).rev();
    let steps: Vec<_> =
        links.map(|(from, to)| from.shape.centre().distance(to.shape.centre())).collect();
    let usual = steps.iter().take(FITTED_LINKS).sum::<f64>() / FITTED_LINKS as f64;
    steps.iter().take_while(|&&step| step < MAX_SCALING * usual).count()
}
