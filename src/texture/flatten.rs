//! Takes the form out of strokes that were drawn on one, and measures what is left.

use kurbo::Point;

use super::grouping::{group, split};
use super::{MOST_MOTIFS, Patch, Room, Texture};
use crate::history::Mark;
use crate::stroke::fit::median;
use crate::stroke::{Shape, Stroke};

impl Texture {
    /// The same texture with the strokes of some `patches`, as `flatten` gives them for flat paper,
    /// and so far apart.
    pub(crate) fn flattened(
        &self,
        patches: &[&Patch<'_>],
        spacing: f64,
        flatten: impl Fn(&Shape, &Stroke) -> Stroke,
    ) -> Self {
        let (mut marks, mut trail, mut members, mut groups) = (vec![], vec![], vec![], vec![]);
        for patch in patches.iter().rev() {
            let own = patch.parts();
            let own: Vec<_> = own.iter().collect();
            let motifs =
                if patch.lines.is_empty() { group(&own) } else { split(own.len(), |_| true) };
            for motif in &motifs[motifs.len().saturating_sub(MOST_MOTIFS / patches.len())..] {
                let motif = &own[motif.clone()];
                let shape = Shape::whole(motif.iter().map(|mark| mark.shape));
                groups.push(marks.len()..marks.len() + motif.len());
                marks.extend(
                    motif.iter().map(|mark| Mark::new(mark.id, flatten(&shape, &mark.stroke))),
                );
                members.extend(motif.iter().map(|mark| (mark.id, trail.len())));
                trail.push(shape);
            }
        }
        members.dedup_by_key(|member| member.0);
        let flat = Self::scattered(&marks.iter().collect::<Vec<_>>(), &groups, 0, MOST_MOTIFS);
        // Scattered strokes keep the paper that each has, though those of several patches lie less one way.
        let paper = |patch: &&Patch<'_>| {
            Room::new(Point::ZERO, flat.way, patch.spacing(), patch.texture().length).area()
                / patch.spacing().powi(2)
        };
        let area = spacing * spacing * median(patches.iter().map(paper));
        let is_laned = |it: &&&Patch<'_>| it.follows_lanes();
        let is_laned = 2 * patches.iter().filter(is_laned).count() > patches.len();
        let spacing = if is_laned { spacing } else { Room::spacing_for(area, flat.length) };
        let span = if is_laned { flat.span_of_hatches(spacing) } else { 0.0 };
        let mut flat = Self { trail, members, spacing, span, runs: self.runs.clone(), ..flat };
        flat.unevenness = median(patches.iter().map(|patch| patch.texture().unevenness()));
        flat.originals.extend(&self.originals);
        let [scale, length] = self.resizing;
        let flat = flat.resized(scale, length).into_owned();
        let span = if self.span.is_infinite() && span > 0.0 { self.span } else { flat.span };
        Self { anchoring: self.anchoring, bodies: self.bodies, span, ..flat }
    }

    /// The texture of a `patch` once each of its points is mapped to flat paper.
    pub(crate) fn mapped_from(&self, patch: &Patch<'_>, map: impl Fn(Point) -> Point) -> Self {
        let marks: Vec<_> = patch.marks.iter().map(|it| it.with(it.stroke.warped(&map))).collect();
        let [scale, length] = self.resizing;
        Self::of(&marks.iter().collect::<Vec<_>>()).resized(scale, length).into_owned()
    }
}

impl Patch<'_> {
    /// Its marks, with each pass as one.
    fn parts(&self) -> Vec<Mark> {
        let parts = |mark: &&Mark| {
            let is_folded =
                !self.lines.is_empty() && !mark.shape.is_line() && mark.lines().len() > 0;
            let strokes =
                if is_folded { mark.passes().collect() } else { vec![mark.stroke.clone()] };
            strokes.into_iter().map(|stroke| mark.with(stroke)).collect::<Vec<_>>()
        };
        self.marks.iter().flat_map(parts).collect()
    }
}
