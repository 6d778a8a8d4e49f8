//! The few strokes that stand for a texture, apart from any canvas.

use super::grouping::{group, split};
use super::{AtEdge, FEWEST, Texture};
use crate::history::{Mark, View};
use crate::scene::Anchoring;
use crate::stroke::{Origin, Stroke};

/// How many strokes stand for a texture.
pub(crate) const MOST_KEPT: usize = 96;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Swatch {
    /// One or more, each of one or more sound strokes, in drawing order.
    pub(crate) motifs: Vec<Vec<Stroke>>,
    pub(crate) at_edge: AtEdge,
    /// Whether its hatches ran from outline to outline.
    pub(crate) spans: bool,
}

impl Swatch {
    /// Finds the motifs in one or more sound strokes, and what they do at an edge.
    pub(crate) fn of(strokes: &[Stroke], spans: bool) -> Self {
        let marks = marks(strokes.iter());
        let marks: Vec<_> = marks.iter().collect();
        let motifs = group(&marks).into_iter().map(|own| strokes[own].to_vec()).collect();
        Self { motifs, at_edge: Texture::of(&marks).at_edge, spans }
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
        let alike = Texture::copying_from(0, &marks, &groups);
        let hatching = (self.at_edge == AtEdge::Stretch).then(|| Texture::hatching(&marks));
        let mut texture = alike.or_hatching(hatching.flatten());
        texture.members.clear();
        texture.set_at_edge(self.at_edge);
        texture.set_anchoring(self.spans.then(|| Anchoring::double(texture.size, texture.spacing)));
        texture
    }
}

impl Texture {
    /// The latest motifs that the artist drew of it in `history`.
    pub(crate) fn swatch(&self, history: View<'_>) -> Swatch {
        let is_drawn = |member: &&(usize, usize)| !history.mark(member.0).is_accepted();
        let mut kept: Vec<_> = self.members.iter().filter(is_drawn).collect();
        if kept.len() < FEWEST && (kept.is_empty() || !self.zigzags()) {
            kept = self.members.iter().collect();
        }
        let stroke = |member: &&(usize, usize)| Stroke {
            origin: Origin::Unknown,
            ..history.mark(member.0).stroke.clone()
        };
        let latest = kept[kept.len().saturating_sub(MOST_KEPT)..].chunk_by(|a, b| a.1 == b.1);
        let motifs = latest.map(|motif| motif.iter().map(stroke).collect()).collect();
        Swatch { motifs, at_edge: self.at_edge, spans: self.anchoring.is_some() }
    }
}

fn marks<'a>(strokes: impl Iterator<Item = &'a Stroke>) -> Vec<Mark> {
    strokes.enumerate().map(|(id, stroke)| Mark::new(id, stroke.clone())).collect()
}
