//! Hatches that follow a field: each of the [`tracer`](super::tracer)'s lanes is cut into strokes as
//! long as the artist's, or is one stroke if theirs go from edge to edge.

use kurbo::{Point, Rect};
use rayon::prelude::*;

use super::draw::draw_along;
use super::fill::Filling;
use super::hatches::{SHORTEST, overlap};
use super::sheet::{halving, stagger};
use super::tracer::{End, Lane, Space, Tracer};
use super::{Ghost, Setting, Site, Zigzags};
use crate::field::Streamline;
use crate::noise;
use crate::stroke::{Stroke, polyline};
use crate::texture::Motif;

/// The ends of a stroke miss their lane by up to this many spacings, and a loose hand's by as many again.
const SWING: f64 = 0.16;
/// Where it crowds, a stroke fades to this share of its pressure over so many spacings.
const FAINTEST: f32 = 0.15;
const FADING: f64 = 6.0;
/// A lane is followed to within this many spacings, where it is noted as taken.
const TOLERANCE: f64 = 0.12;

/// The part of a lane that is one stroke.
pub(super) struct Stretch {
    pub(super) path: Vec<Point>,
    ends: [End; 2],
    pub(super) id: u64,
    /// Its place in its lane, and the number of that.
    order: (i64, i64),
    /// The tone from which it is there, from 0 to 1.
    pub(super) rank: f64,
}

impl Filling<'_> {
    /// They go on from each of the hatches that are there.
    pub(super) fn lines(self) -> Vec<Ghost> {
        self.traced(false)
    }

    /// They only keep off those, whose uneven gaps would run through a graded tone as streaks.
    pub(super) fn even_lines(self) -> Vec<Ghost> {
        self.traced(true)
    }

    fn traced(self, is_even: bool) -> Vec<Ghost> {
        let Self { area, bounds, placed, setting, .. } = self;
        let space = Space { setting, area, longest: f64::INFINITY };
        let margin = 2.0 * setting.texture.spacing;
        let window = bounds.inflate(margin, margin);
        let mut tracer = Tracer::new(window, placed.lanes.within(window), space);
        tracer.learn(window, space);
        if is_even {
            tracer.keep_first_seed();
        }
        tracer.avoid(
            area.walls.into_iter().flat_map(|it| it.within(bounds)).map(|it| it.line),
            space,
        );
        let starts =
            [bounds.center()].into_iter().chain(lattice(bounds, margin / setting.field.density));
        let lanes = tracer.trace(|_| true, starts.filter(|&it| area.contains(it)), space);

        let motifs = motifs_for(setting);
        let mut stretches: Vec<_> =
            lanes.par_iter().flat_map_iter(|it| it.stretches(space)).collect();
        stretches.par_sort_by_key(|stretch| stretch.order);
        let ghosts =
            stretches.par_iter().with_min_len(64).filter_map(|it| it.ghost(&motifs, space));
        Zigzags::join(ghosts.collect(), setting)
    }
}

fn lattice(bounds: Rect, step: f64) -> impl Iterator<Item = Point> {
    let step = step.max(bounds.size().max_side() / 400.0);
    let along = move |from: f64, to: f64| {
        (0..((to - from) / step).ceil() as u32).map(move |it| from + (f64::from(it) + 0.5) * step)
    };
    along(bounds.y0, bounds.y1)
        .flat_map(move |y| along(bounds.x0, bounds.x1).map(move |x| Point::new(x, y)))
}

/// A comb says how the lines bend, and so takes the artist's own bow away.
pub(super) fn motifs_for(setting: &Setting<'_>) -> Vec<Motif> {
    let Setting { texture, field, .. } = *setting;
    let own = |motif: &Motif| {
        if field.directions.is_empty() || !motif.shape.is_line() {
            return motif.clone();
        }
        let stroke = motif.strokes[0]
            .straightened(motif.shape.centre(), polyline::unit(motif.shape.chord()));
        Motif { shape: stroke.shape(), strokes: vec![stroke], ..*motif }
    };
    texture.motifs.iter().map(own).collect()
}

impl Lane {
    pub(super) fn stretches(&self, space: Space<'_>) -> Vec<Stretch> {
        let Setting { texture, field, scene, .. } = *space.setting;
        // Each lane goes as far as the share of the lines that are left is over its own.
        let last = noise::signed(self.id, 1).midpoint(1.0);
        let is_there =
            |point: &Point| field.surface.as_ref().is_none_or(|it| it.reach(*point) > last);
        let Some((first, end)) =
            self.path.iter().position(is_there).zip(self.path.iter().rposition(is_there))
        else {
            return Vec::new();
        };
        let path = &self.path[first..=end];
        let ends = [(first == 0, 0), (end + 1 == self.path.len(), 1)]
            .map(|(is_own, it)| if is_own { self.ends[it] } else { End::Open });
        let mut done = 0.0;
        let steps =
            polyline::segments(path.iter().copied()).map(|it| it.length() / space.length(it.p0));
        // How many strokes along the lane each of its points is.
        let places: Vec<f64> = [0.0]
            .into_iter()
            .chain(steps)
            .map(|step| {
                done += step;
                done
            })
            .collect();
        let is_stub =
            path.len() < self.path.len() && !self.ends.contains(&End::Edge) && done < SHORTEST;
        if path.len() < 2 || is_stub {
            return Vec::new();
        }

        let stagger = if texture.zigzags() { 0.5 } else { stagger(self.number, scene.seed) };
        let phase = places[self.origin.clamp(first, end) - first] + stagger;
        let rows = (SHORTEST - phase).ceil() as i64..=(done - SHORTEST - phase).floor() as i64;
        let cuts =
            rows.filter(|_| done * texture.size > texture.span).map(|row| row as f64 + phase);
        let cuts: Vec<_> = [0.0].into_iter().chain(cuts).chain([done]).collect();
        let overlap = if texture.zigzags() {
            0.0
        } else {
            overlap(&texture.motifs[0].strokes[0], texture.size) / texture.size
        };
        let rank = halving(self.number.wrapping_add(scene.seed as i64));
        let stretch = |(count, pair): (usize, &[f64])| {
            let (is_first, is_last) = (count == 0, count + 2 == cuts.len());
            let (from, to) = (
                if is_first { 0.0 } else { pair[0] - overlap },
                if is_last { done } else { pair[1] + overlap },
            );
            let row = if cuts.len() == 2 {
                0
            } else {
                (pair[0].midpoint(pair[1]) - phase).floor() as i64
            };
            Stretch {
                path: between(path, &places, [from, to]),
                ends: [
                    if is_first { ends[0] } else { End::Open },
                    if is_last { ends[1] } else { End::Open },
                ],
                id: noise::mix(self.id, count as u64),
                order: (row, self.number),
                rank,
            }
        };
        cuts.windows(2).enumerate().map(stretch).collect()
    }
}

/// The part of a path between two of the `places` that its points have.
fn between(path: &[Point], places: &[f64], ends: [f64; 2]) -> Vec<Point> {
    let after = ends.map(|end| places.partition_point(|&own| own < end).clamp(1, path.len() - 1));
    let [start, end] = [0, 1].map(|it| {
        let (own, before) = (after[it], after[it] - 1);
        path[before].lerp(
            path[own],
            ((ends[it] - places[before]) / (places[own] - places[before]).max(1e-12))
                .clamp(0.0, 1.0),
        )
    });
    [start]
        .into_iter()
        .chain(path[after[0]..after[1].max(after[0])].iter().copied())
        .chain([end])
        .collect()
}

impl Stretch {
    /// The one halfway to the next lane, which darker tones add.
    pub(super) fn beside(&self, space: Space<'_>) -> Self {
        let (path, last) = (&self.path, self.path.len() - 1);
        let moved = |own: usize| {
            let ahead = polyline::unit(path[(own + 1).min(last)] - path[own.saturating_sub(1)]);
            path[own] + ahead.turn_90() * (space.gap(path[own]) / 2.0)
        };
        Self {
            path: (0..=last).map(moved).collect(),
            id: noise::mix(self.id, 1),
            rank: self.rank + 1.0,
            ..*self
        }
    }

    pub(super) fn ghost(&self, motifs: &[Motif], space: Space<'_>) -> Option<Ghost> {
        let (setting @ &Setting { texture, field, looseness, .. }, id) = (space.setting, self.id);
        let place = polyline::at(&self.path, 0.5);
        let near = field.surface.as_ref().and_then(|surface| surface.motif_near(place, id));
        let first = near.unwrap_or((id % motifs.len() as u64) as usize);
        let motif = motifs
            .iter()
            .cycle()
            .skip(first)
            .take(motifs.len())
            .find(|it| it.strokes.len() == 1 && it.shape.is_line())?;

        let (gap, way) = (space.gap(place), setting.way());
        let line = Streamline::along(&self.path, way, 1.5 * gap);
        let [start, end] = line.straight();
        let length = start.distance(end);
        let overshoots = texture.anchoring.filter(|_| space.area.walls.is_some());
        let overshoots =
            overshoots.map_or([0.0; 2], |it| it.overshoots(id, 1.0 - setting.tidiness(), length));
        let miss = (texture.variation[0] * length / 2.0).min(SWING * gap) * (1.0 + looseness)
            + SWING * gap * looseness.max(0.0);
        // A bowed stroke has its ink in the lane, and not its ends.
        let (shape, chord) = (motif.shape, polyline::unit(motif.shape.chord()));
        let bow = chord.cross(shape.line().midpoint() - shape.centre())
            * (length / shape.chord().length()).min(1.0);
        // An arc or a ray that runs past its outline is a blemish, where a straight hatch is only quick.
        let ends = [(0, start, -1.0), (1, end, 1.0)].map(|(number, point, sign)| {
            let past = if self.ends[number] == End::Edge {
                overshoots[number].min(f64::from(motif.strokes[0].size) / 2.0)
            } else {
                0.0
            };
            point
                + way * (sign * past)
                + way.turn_90() * (bow + miss * noise::signed(id, 3 + number as u64))
        });
        let site =
            Site::new(motif, id, place, [1.0; 2]).between(ends).thinned(field.scale_at(place).size);
        let mut stroke = draw_along(&site, &line, field);
        self.fade(&mut stroke, (FADING * gap / length).min(0.5));

        let kept =
            polyline::simplified(&self.path, TOLERANCE * gap).into_iter().map(|own| self.path[own]);
        Some(Ghost {
            id,
            strokes: vec![stroke],
            rank: self.rank as f32,
            place,
            lines: polyline::segments(kept).collect(),
            hides: false,
        })
    }

    /// Over a `share` of the stroke, at each end that is crowded.
    fn fade(&self, stroke: &mut Stroke, share: f64) {
        let (length, mut done) = (polyline::length(stroke.points()).max(1e-9), 0.0);
        let mut before = stroke.samples[0].point();
        for sample in &mut stroke.samples {
            done +=
                std::mem::replace(&mut before, sample.point()).distance(sample.point()) / length;
            let inwards =
                [done, 1.0 - done].into_iter().zip(self.ends).filter(|it| it.1 == End::Crowded);
            let firmness = inwards.fold(1.0, |least, (own, _)| (own / share).clamp(0.0, least));
            sample.pressure *= FAINTEST + (1.0 - FAINTEST) * firmness as f32;
        }
    }
}
