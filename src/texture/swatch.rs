//! The few strokes that stand for a texture, apart from any canvas.

use std::borrow::Cow;
use std::sync::Arc;

use super::grouping::{group, split};
use super::symbols::LARGEST;
use super::{AtEdge, FEWEST, Overlap, Texture};
use crate::history::{Mark, View};
use crate::scene::Anchoring;
use crate::stroke::{Origin, Stroke};

/// How many strokes stand for a texture.
pub(crate) const MOST_KEPT: usize = 96;
/// And for one of symbols, which may each have as many.
pub(crate) const MOST_STORED: usize = 4 * LARGEST;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Swatch {
    /// One or more, each of one or more sound strokes, in drawing order.
    pub(crate) motifs: Vec<Vec<Stroke>>,
    pub(crate) at_edge: AtEdge,
    /// Whether its hatches ran from outline to outline.
    pub(crate) spans: bool,
    pub(crate) are_symbols: bool,
    /// How its motifs meet, if not as they do here.
    pub(crate) overlap: Option<Overlap>,
}

impl Swatch {
    /// Finds the motifs in one or more sound strokes, and what they do at an edge.
    pub(crate) fn of(strokes: &[Stroke], spans: bool) -> Self {
        let marks = marks(strokes.iter());
        let marks: Vec<_> = marks.iter().collect();
        let motifs = group(&marks).into_iter().map(|own| strokes[own].to_vec()).collect();
        Self {
            motifs,
            at_edge: Texture::of(&marks).at_edge,
            spans,
            are_symbols: false,
            overlap: None,
        }
    }

    /// Of one or more symbols, each of one or more sound strokes.
    pub(crate) fn of_symbols(motifs: Vec<Vec<Stroke>>, overlap: Option<Overlap>) -> Self {
        Self { motifs, at_edge: AtEdge::Drop, spans: false, are_symbols: true, overlap }
    }

    pub(crate) fn strokes(&self) -> impl Iterator<Item = &Stroke> {
        self.motifs.iter().flatten()
    }

    pub(crate) fn texture(&self) -> Texture {
        let marks = marks(self.strokes());
        let sizes = self.motifs.iter().enumerate();
        let numbers: Vec<_> = sizes.flat_map(|(number, own)| vec![number; own.len()]).collect();
        let groups = split(marks.len(), |next| numbers[next] != numbers[next - 1]);
        let marks: Vec<_> = marks.iter().collect();
        let unbroken = match marks[..] {
            [only] if self.at_edge == AtEdge::Cut => Texture::unbroken(only, 2),
            _ => None,
        };
        let mut texture = if self.are_symbols {
            Texture::of_whole(&marks, &groups, false)
        } else if let Some(unbroken) = unbroken {
            unbroken
        } else {
            let hatching = (self.at_edge == AtEdge::Stretch).then(|| Texture::hatching(&marks));
            Texture::copying_from(0, &marks, &groups).or_hatching(hatching.flatten())
        };
        texture.members.clear();
        texture.swatch = Some(Arc::new(self.clone()));
        texture.set_at_edge(self.at_edge);
        texture.set_anchoring(self.spans.then(|| Anchoring::double(texture.size, texture.spacing)));
        Texture::overlapping(Cow::Owned(texture), self.overlap).into_owned()
    }
}

impl Texture {
    /// The latest motifs that the artist drew of it in `history`, unless it was made from a swatch.
    pub(crate) fn swatch(&self, history: View<'_>) -> Swatch {
        if let Some(swatch) = &self.swatch {
            return Swatch::clone(swatch);
        }
        let is_drawn = |member: &&(usize, usize)| {
            let mark = history.mark(member.0);
            !mark.is_accepted() || (self.are_symbols && mark.may_be_drawn())
        };
        let mut kept: Vec<_> = self.members.iter().filter(is_drawn).collect();
        if kept.is_empty() || (kept.len() < FEWEST && !(self.zigzags() || self.are_symbols)) {
            kept = self.members.iter().collect();
        }
        let stroke = |member: &&(usize, usize)| Stroke {
            origin: Origin::Unknown,
            ..history.mark(member.0).stroke.clone()
        };
        let &Self { at_edge, are_symbols, .. } = self;
        kept.sort_by_key(|member| member.1);
        kept.retain(|it| {
            !(are_symbols && self.unfinished.is_some() && it.1 + 1 == self.trail.len())
        });
        let (most, mut count) = (if are_symbols { MOST_STORED } else { MOST_KEPT }, 0);
        let latest = kept.chunk_by(|a, b| a.1 == b.1).rev().take_while(|motif| {
            count += motif.len();
            count <= most || count == motif.len()
        });
        let mut motifs: Vec<_> =
            latest.map(|it| it.iter().take(most).map(stroke).collect()).collect();
        motifs.reverse();
        Swatch { motifs, at_edge, spans: self.anchoring.is_some(), are_symbols, overlap: None }
    }
}

fn marks<'a>(strokes: impl Iterator<Item = &'a Stroke>) -> Vec<Mark> {
    strokes.enumerate().map(|(id, stroke)| Mark::new(id, stroke.clone())).collect()
}
