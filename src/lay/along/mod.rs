//! Runs a texture along a line: as a border, or as [`echoes`].
//!
//! The artist's motifs are first read as a [`row`], and made a straight [`pattern`]. Each stretch of the line between its corners
//! then takes a whole number of repeats, and the [`Border`] bends them.

mod echoes;
mod pattern;
mod row;

use kurbo::{Affine, Line, Point, Vec2};

use super::fill::check_count;
use super::{Ghost, Placed, Setting, Site, Zigzags, draw};
use crate::area::{Area, Lines, Path, Target};
use crate::error::Result;
use crate::field::{Border, Field, Frame, Profile};
use crate::history::CROWD;
use crate::noise;
use crate::scene::Track;
use crate::stroke::{Sample, Stroke, polyline};
use crate::texture::Texture;
use echoes::Echoes;
use pattern::Pattern;
use row::{Fit, Row};

/// The artist's motifs may be beside a line that is within so many of their sizes.
const BESIDE: f64 = 2.5;
/// Two places that must each have a motif are at least this share of a repeat apart.
const CLOSEST: f64 = 0.6;
/// A place is taken by a motif within this share of a repeat.
const TAKEN: f64 = 0.45;
/// A stroke that bends has a sample in every such share of a repeat.
const SAMPLING: f64 = 0.08;
/// An unbroken border is drawn in strokes of so many repeats.
const REPEATS: usize = 8;

/// Where a motif goes on a border, and how far it is to the one before and to the one after.
#[derive(Clone, Copy)]
struct Slot {
    place: f64,
    steps: [f64; 2],
}

/// The ghosts along a `line`, which is one of some `lines` or a path of the artist's.
pub(super) fn along(
    mut line: Path,
    lines: &Lines<'_>,
    target: &Target,
    placed: &Placed,
    setting: &Setting<'_>,
) -> Result<Vec<Ghost>> {
    let Setting { texture, scene, .. } = *setting;
    let smoothing = texture.size.min(line.length() / 16.0) / 2.0;
    let is_here = scene.history.maybe_drawn().take(CROWD).any(|it| texture.is_example(it));
    let nearest = is_here
        .then(|| lines.near(texture.last().centre(), BESIDE * texture.size.max(texture.spacing)));
    let homes = [Some(&line).filter(|_| is_here), nearest.as_ref().and_then(Option::as_ref)];
    let homes: Vec<_> = homes.into_iter().flatten().map(|home| home.track(smoothing)).collect();
    let echoes = Echoes::of(texture, &homes);
    let pattern = Pattern::of(texture, &homes, target.keeps_angle);
    if target.shape % 2 == 1 {
        line.points.reverse();
    }
    if let Some(echoes) = echoes {
        return Ok(echoes.ghosts(&line, lines, &placed.lines, setting));
    }
    let mut profile = pattern.profile;
    profile.repeat /= setting.field.density;
    check_count(line.length() / profile.repeat, setting)?;
    let borders = Border::along(&line.track(smoothing), profile);
    let mut ghosts = Vec::new();
    for border in &borders {
        let drawn = if is_here { pattern.drawn_on(&border.track) } else { None };
        let slots = slots(border, drawn, &pattern, profile.repeat);
        let seed = noise::mix(scene.seed, border.track.length().to_bits());
        let copies = (0..).zip(slots).filter_map(|(count, slot)| {
            copy(&pattern, (seed, count), &border.track, slot, setting)
        });
        let mut own = free(copies.collect(), profile.repeat, placed, setting);
        turn_corners(&mut own, border, profile);
        if texture.is_unbroken && drawn.is_some() {
            meet_example(&mut own, profile.repeat, setting);
        }
        ghosts.extend(if texture.is_unbroken { joined(own, profile.repeat) } else { own });
    }
    Ok(Zigzags::join(ghosts, setting))
}

/// Whether a sweep of one row had better be a border: its motifs join, and so must bend.
pub(crate) fn is_joined(texture: &Texture) -> bool {
    !texture.has_length()
        && !texture.is_in_rows()
        && Row::of(texture, &[]).fit(false) == Fit::Joined
}

/// Each corner has a motif, and so have the ends of what is `drawn` already. The others lie evenly between.
fn slots(border: &Border, drawn: Option<[f64; 2]>, pattern: &Pattern, repeat: f64) -> Vec<Slot> {
    let (length, is_closed) = (border.track.length(), border.track.is_closed);
    let margin = pattern.overhang().min(length / 2.0);
    let ends = if is_closed { vec![] } else { vec![margin, length - margin] };
    let start = drawn.map(|it| it[0]).or(border.corners.first().copied()).filter(|_| is_closed);
    let lap = |place: f64| start.map_or(place, |start| start + (place - start).rem_euclid(length));
    let is_drawn =
        |place: f64| drawn.is_some_and(|[from, to]| (from - 1e-6..to + 1e-6).contains(&place));
    // An unbroken stroke goes on a little past its whole repeats.
    let beside = drawn
        .filter(|_| pattern.texture.is_unbroken)
        .map(|[from, to]| [from - repeat, to + repeat]);
    let beside = beside
        .into_iter()
        .flatten()
        .map(lap)
        .filter(|it| is_closed || (margin..length - margin).contains(it));
    let mut fixed: Vec<f64> = Vec::new();
    for place in drawn
        .into_iter()
        .flatten()
        .chain(border.corners.iter().copied().map(lap))
        .chain(ends)
        .chain(beside)
    {
        let is_clear = |other: &f64| {
            let apart = (place - other).abs();
            apart.min(if is_closed { length - apart } else { apart }) > CLOSEST * repeat
        };
        fixed.extend(fixed.iter().all(is_clear).then_some(place));
    }
    fixed.sort_by(f64::total_cmp);
    fixed.extend(fixed.is_empty().then_some(0.0));
    fixed.extend(is_closed.then(|| fixed[0] + length));
    let between = |pair: &[f64]| {
        let (from, span) = (pair[0], pair[1] - pair[0]);
        let count = (span / repeat).round().max(1.0);
        (0..count as u32).map(move |number| from + span * f64::from(number) / count)
    };
    let mut places: Vec<_> = fixed.windows(2).flat_map(between).collect();
    let (first, last) = (fixed[0], fixed[fixed.len() - 1]);
    let before = if is_closed { places[places.len() - 1] - length } else { first - repeat };
    places.insert(0, before);
    places.extend([last].into_iter().chain((!is_closed).then_some(last + repeat)));
    let slots =
        places.windows(3).map(|it| Slot { place: it[1], steps: [it[1] - it[0], it[2] - it[1]] });
    slots.filter(|slot| !is_drawn(slot.place)).collect()
}

/// The motif with a `count`, in its slot.
fn copy(
    pattern: &Pattern,
    (seed, count): (u64, u64),
    track: &Track,
    Slot { place, steps }: Slot,
    setting: &Setting<'_>,
) -> Option<Ghost> {
    let (id, repeat) = (noise::mix(seed, count), pattern.profile.repeat);
    let flat = Setting { texture: &pattern.texture, ..*setting };
    let site = Site::varied(pattern.motif(id, count), id, Point::ZERO, &flat);
    let turn = if pattern.fit == Fit::Joined { 0.0 } else { setting.field.turn };
    let site = site.carried(Frame { map: Affine::IDENTITY, turn });
    let mut ghost = draw(&site, &Field::default(), Area::default())?;
    pattern.fasten(&mut ghost, turn);
    let frame = match pattern.fit {
        Fit::Upright => Affine::translate(track.point(place).to_vec2()),
        _ => track.frame(place + pattern.slip(id, setting) * steps[1]),
    };
    let bend = |point: Point| match pattern.fit {
        Fit::Joined | Fit::Bent => {
            track.frame(place + point.x / repeat * steps[usize::from(point.x > 0.0)])
                * Point::new(0.0, point.y)
        }
        _ => frame * point,
    };
    for stroke in &mut ghost.strokes {
        if matches!(pattern.fit, Fit::Joined | Fit::Bent) {
            stroke.samples = stroke.subdivided(SAMPLING * repeat);
        }
        *stroke = stroke.warped(bend);
    }
    ghost.lines.iter_mut().for_each(|line| *line = Line::new(bend(line.p0), bend(line.p1)));
    Some(Ghost { place: ghost.shape().centre(), ..ghost })
}

/// Those whose places no ghost has, and no copy that was accepted.
fn free(mut ghosts: Vec<Ghost>, repeat: f64, placed: &Placed, setting: &Setting<'_>) -> Vec<Ghost> {
    let Setting { texture, scene, .. } = *setting;
    let reach = TAKEN * repeat;
    ghosts.retain(|ghost| {
        let middle = ghost.strokes[0].sample_at(0.5).point();
        let is_over = |stroke: &Stroke| {
            polyline::segments(stroke.points())
                .any(|it| polyline::distance_squared(it, middle) < reach * reach / 4.0)
        };
        let mut painted = scene.history.within(polyline::around(middle, reach));
        !(placed.places.has_near(ghost.place, Affine::IDENTITY, reach)
            || painted.any(|it| it.is_accepted() && texture.has_drawn(it) && is_over(&it.stroke)))
    });
    ghosts
}

/// Makes the line that joins the motifs longer or shorter at each end of a side, to meet that of the next.
fn turn_corners(ghosts: &mut [Ghost], border: &Border, profile: Profile) {
    let Border { track, leads, .. } = border;
    for (place, lead) in
        [(0.0, -leads[0]), (track.length(), leads[1])].into_iter().filter(|it| it.1 != 0.0)
    {
        let [from, to] = [0.0, lead].map(|x| track.frame(place) * Point::new(x, profile.level));
        let is_cut = lead < 0.0 && place > 0.0;
        for stroke in ghosts.iter_mut().flat_map(|ghost| &mut ghost.strokes) {
            for _ in 0..2 {
                let end = stroke.sample_at(1.0);
                if end.point().distance(from) < SAMPLING * profile.repeat {
                    let length = polyline::length(stroke.points());
                    *stroke = stroke
                        .slice([0.0, stroke.share_at(length + if is_cut { lead } else { 0.0 })]);
                    let time = end.time * (1.0 + lead.abs() / length) as f32;
                    stroke.samples.extend((!is_cut).then_some(Sample { time, ..end.moved_to(to) }));
                }
                stroke.reverse();
            }
        }
    }
}

/// The artist's stroke goes on a little before its first whole repeat, and after its last. The ghosts beside those
/// give up as much.
fn meet_example(ghosts: &mut Vec<Ghost>, repeat: f64, setting: &Setting<'_>) {
    let Setting { texture, scene, .. } = *setting;
    let Some(example) = scene.history.maybe_drawn().take(CROWD).find(|it| texture.is_example(it))
    else {
        return;
    };
    let path: Vec<_> = example.stroke.points().collect();
    let track = Track::through(&path, false, 0.0);
    let cuts = [(texture.trail[0].ends()[0], 0.0), (texture.last().ends()[1], track.length())];
    for (cut, end) in cuts {
        let (drawn, end) = ((track.locate(cut) - end).abs(), track.point(end));
        ghosts.retain_mut(|ghost| {
            let stroke = &mut ghost.strokes[0];
            let length = polyline::length(stroke.points());
            let meets =
                |share: &f64| stroke.sample_at(*share).point().distance(cut) < TAKEN * repeat;
            let Some(side) = [0.0, 1.0].into_iter().find(meets) else { return true };
            let is_start = side == 0.0;
            *stroke = stroke.slice(if is_start {
                [stroke.share_at(drawn), 1.0]
            } else {
                [0.0, stroke.share_at(length - drawn)]
            });
            let ends = [0.0, 1.0].map(|share| stroke.sample_at(share).point());
            *stroke = stroke.between(if is_start { [end, ends[1]] } else { [ends[0], end] });
            drawn < length
        });
    }
}

/// Repeats that go on from one another, with the pen kept down.
fn joined(ghosts: Vec<Ghost>, repeat: f64) -> Vec<Ghost> {
    let (mut joined, mut count) = (Vec::<Ghost>::new(), 0);
    for ghost in ghosts {
        let own = &ghost.strokes[0].samples;
        let last = joined.last_mut().map(|it| &mut it.strokes[0].samples).filter(|samples| {
            let gap: Vec2 = samples[samples.len() - 1].point() - own[0].point();
            count < REPEATS && gap.length() < SAMPLING * repeat
        });
        if let Some(samples) = last {
            let time = samples[samples.len() - 1].time;
            samples.extend(own[1..].iter().map(|it| Sample { time: time + it.time, ..*it }));
            count += 1;
        } else {
            joined.push(ghost);
            count = 1;
        }
    }
    joined
}
