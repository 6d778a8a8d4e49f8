//! Cuts away the lines of symbols that are behind others, so that nothing needs white paint.
//!
//! A symbol is nearer if its foot is lower on the page. But what is painted or has been given out cannot
//! change, and so is in front of all that comes later.

use kurbo::{Line, ParamCurve, Point, Rect};
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use smallvec::SmallVec;

use super::Ghost;
use super::painted::Painted;
use crate::history::View;
use crate::stroke::fit::mean;
use crate::stroke::{Body, Sample, Stroke, envelope, polyline};
use crate::texture::Texture;

/// A hidden line ends so many brush widths from the path in front, and this share of a motif's size.
const GAP: [f64; 2] = [1.25, 0.015];
/// How often a step of that length is halved to find the end.
const HALVINGS: usize = 3;
/// A piece that is shorter than so many such gaps would look like dirt.
const CRUMB: f64 = 2.0;

/// A symbol is left out unless this share of its outline is clear of those that are down, and this share of
/// the farther ones among them. Nor may those take its top, as a mountain would of a tree at its foot.
const SHOWING: [f64; 2] = [0.4, 0.8];
/// It is left out too if this is all that shows of its outline. A trunk would stand there alone.
const SCRAP: f64 = 0.12;

type Indexed = GeomWithData<Rectangle<[f64; 2]>, usize>;

#[derive(Default)]
pub(crate) struct Hider {
    symbols: Vec<Symbol>,
    index: RTree<Indexed>,
    painted: Painted,
    /// The ghosts that have not been given out, each with the number of its symbol.
    waiting: Vec<(usize, Ghost)>,
}

struct Symbol {
    body: Body,
    /// It is in front of all the symbols from this number on.
    given: usize,
}

impl Hider {
    /// What shows of some ghosts, in their order.
    pub(crate) fn cut(
        &mut self,
        ghosts: Vec<Ghost>,
        texture: &Texture,
        history: View<'_>,
    ) -> Vec<Ghost> {
        if self.waiting.is_empty() && !ghosts.iter().any(|ghost| ghost.hides) {
            return ghosts;
        }
        self.take(ghosts, texture, history);
        self.give(|_| true, texture)
    }

    /// The same for the ghosts of an unfinished path. Each waits until one comes that is out of
    /// some `reach` of it, as a nearer one may come until then.
    pub(crate) fn cut_behind(
        &mut self,
        ghosts: Vec<Ghost>,
        reach: f64,
        texture: &Texture,
        history: View<'_>,
    ) -> Vec<Ghost> {
        let mut shown = Vec::new();
        for ghost in ghosts {
            let place = ghost.place;
            shown.extend(self.give(|other| other.place.distance(place) > reach, texture));
            self.take(vec![ghost], texture, history);
        }
        shown
    }

    fn take(&mut self, ghosts: Vec<Ghost>, texture: &Texture, history: View<'_>) {
        let gap = gap(texture);
        let with_body = |ghost: Ghost| (Body::of(ghost.strokes.iter(), gap), ghost);
        let mut new: Vec<_> = ghosts.into_par_iter().with_min_len(64).map(with_body).collect();
        let painted =
            new.iter().flat_map(|(body, _)| self.painted.reaching(body.bounds, texture, history));
        let painted =
            painted.map(|it| Symbol { body: Body::of(it.into_iter(), gap), given: 0 }).collect();
        self.add(painted);
        new.retain(|(body, ghost)| !ghost.hides || self.has_room(ghost, body.bounds));
        let (bodies, ghosts): (Vec<_>, Vec<_>) = new.into_iter().unzip();
        self.waiting.extend((self.symbols.len()..).zip(ghosts));
        self.add(bodies.into_iter().map(|body| Symbol { body, given: usize::MAX }).collect());
    }

    fn add(&mut self, symbols: Vec<Symbol>) {
        let start = self.symbols.len();
        self.symbols.extend(symbols);
        let entry =
            |number: usize| Indexed::new(envelope(self.symbols[number].body.bounds).into(), number);
        if self.symbols.len() > 2 * start {
            self.index = RTree::bulk_load((0..self.symbols.len()).map(entry).collect());
        } else {
            (start..self.symbols.len()).for_each(|number| self.index.insert(entry(number)));
        }
    }

    /// Whether enough of a ghost shows from behind what cannot change. Scraps of trees between mountains would not
    /// look like trees.
    fn has_room(&self, ghost: &Ghost, bounds: Rect) -> bool {
        let near = self
            .index
            .locate_in_envelope_intersecting(envelope(bounds))
            .map(|it| &self.symbols[it.data]);
        let front: SmallVec<[_; 8]> = near.filter(|it| it.given < usize::MAX).collect();
        if front.is_empty() {
            return true;
        }
        let outline = outline_of(ghost);
        let is_farther = |body: &Body| body.bounds.y1 < bounds.y1;
        let top = outline.points().min_by(|a, b| a.y.total_cmp(&b.y)).unwrap_or_default();
        let points = outline.shape().points;
        let shown = |is_heeded: &dyn Fn(&Body) -> bool| {
            let is_hidden = |point: Point| {
                front.iter().any(|it| is_heeded(&it.body) && it.body.contains(point))
            };
            mean(points.map(|point| f64::from(!is_hidden(point))))
        };
        shown(&|_| true) >= SHOWING[0]
            && shown(&is_farther) >= SHOWING[1]
            && !front.iter().any(|it| is_farther(&it.body) && it.body.contains(top))
    }

    fn give(&mut self, is_due: impl Fn(&Ghost) -> bool, texture: &Texture) -> Vec<Ghost> {
        let due: Vec<_> = self.waiting.extract_if(.., |(_, ghost)| is_due(ghost)).collect();
        let count = self.symbols.len();
        for (number, _) in &due {
            self.symbols[*number].given = count;
        }
        let shown = due.into_par_iter().with_min_len(64).filter_map(|(number, mut ghost)| {
            if std::mem::take(&mut ghost.hides) {
                let front: SmallVec<[_; 8]> = self.in_front_of(number).collect();
                let cut = |stroke: &Stroke| outside(stroke.clone(), &front, gap(texture));
                let (outline, length) =
                    (outline_of(&ghost), |it: &Stroke| polyline::length(it.points()));
                if cut(outline).iter().map(length).sum::<f64>() < SCRAP * length(outline) {
                    return None;
                }
                ghost.strokes = ghost.strokes.iter().flat_map(cut).collect();
            }
            (!ghost.strokes.is_empty()).then_some(ghost)
        });
        shown.collect()
    }

    fn in_front_of(&self, number: usize) -> impl Iterator<Item = &Body> {
        let bounds = self.symbols[number].body.bounds;
        let near = self.index.locate_in_envelope_intersecting(envelope(bounds));
        near.filter_map(move |entry| {
            let Symbol { body, given } = &self.symbols[entry.data];
            (*given <= number || (body.bounds.y1, number) > (bounds.y1, entry.data)).then_some(body)
        })
    }
}

fn outline_of(ghost: &Ghost) -> &Stroke {
    let largest = ghost.strokes.iter().max_by_key(|it| it.bounds().area().to_bits());
    largest.unwrap_or(&ghost.strokes[0])
}

fn gap(texture: &Texture) -> f64 {
    GAP[0] * f64::from(texture.motifs[0].strokes[0].size) + GAP[1] * texture.size
}

/// The pieces of a stroke that are in none of the bodies, which have this `gap` around them.
fn outside(stroke: Stroke, bodies: &[&Body], gap: f64) -> SmallVec<[Stroke; 1]> {
    let bounds: Rect = stroke.bounds();
    let near: SmallVec<[_; 8]> = bodies.iter().filter(|it| it.bounds.overlaps(bounds)).collect();
    let is_hidden = |point: Point| near.iter().any(|body| body.contains(point));
    let mut was_hidden = is_hidden(stroke.samples[0].point());
    // Where it comes out and goes in, as shares of the way through its samples.
    let mut ends: SmallVec<[f64; 4]> = (!was_hidden).then_some(0.0).into_iter().collect();
    let lines =
        polyline::segments(stroke.points()).take(if near.is_empty() { 0 } else { usize::MAX });
    for (number, line) in lines.enumerate() {
        let steps = (Line::length(line) / gap).ceil().clamp(1.0, 1e4);
        for step in 0..steps as u32 {
            let [mut before, mut after] = [step, step + 1].map(|it| f64::from(it) / steps);
            if is_hidden(line.eval(after)) == was_hidden {
                continue;
            }
            for _ in 0..HALVINGS {
                let middle = before.midpoint(after);
                *(if is_hidden(line.eval(middle)) == was_hidden {
                    &mut before
                } else {
                    &mut after
                }) = middle;
            }
            let shown = if was_hidden { after } else { before };
            ends.push((number as f64 + shown) / (stroke.samples.len() - 1) as f64);
            was_hidden = !was_hidden;
        }
    }
    if ends[..] == [0.0] {
        return [stroke].into();
    }
    ends.extend((!was_hidden).then_some(1.0));
    let pieces = ends.chunks(2).map(|pair| stroke.slice([pair[0], pair[1]]));
    let from_zero = |mut piece: Stroke| {
        let start = piece.samples[0].time;
        piece.samples.iter_mut().for_each(|it| *it = Sample { time: it.time - start, ..*it });
        piece
    };
    pieces.filter(|piece| polyline::length(piece.points()) > CRUMB * gap).map(from_zero).collect()
}
