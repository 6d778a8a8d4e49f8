//! Measures some marks as a texture.

use std::ops::Range;

use kurbo::{Affine, Vec2};

use super::Overlap;
use super::grouping::group;
use super::motif::{elongation, typical};
use super::overlap::{Meetings, has_body, is_closed};
use super::rows::JOINING;
use super::{AtEdge, FEWEST, LATEST, MEASURED, MOST_MOTIFS, Motif, PLAIN, Room, Rows, Texture};
use super::{density, kin};
use crate::history::Mark;

use crate::stroke::fit::{centroid, deviation, line_through, mean, median};
use crate::stroke::{Shape, Stroke};

/// Strokes this many times as long as their gaps are hatches. They stretch by as much, rather than
/// leave a second row of stubs.
pub(super) const HATCH: f64 = 1.5;
/// Strokes this many times as long as their gaps come from the arm, which can go this much further,
/// and as much again with the pen kept down.
const LONG_HATCH: f64 = 7.0;
const ARM: f64 = 2.0;
/// Passes of under this many gaps may be the parts of a motif.
const SQUIGGLE: f64 = 5.0;
/// Lengths that change steadily by this factor follow a shape, even if it has no outline.
const SHAPED: f64 = 1.5;

/// Symbols lie in rows only if their steps, and their places across the row, deviate by less than this share.
const NEAT: f64 = 0.14;
/// With too few to measure, their sizes are taken to deviate by this.
const UNMEASURED: f64 = 0.1;

/// Which of the motifs are copied.
#[derive(Clone, Copy)]
enum Copied {
    /// From a number on, the typical ones of so many of the latest.
    Typical(usize, usize),
    /// The same of the latest few, which have bodies.
    Solid(usize),
    /// All whole symbols. The last may be unfinished.
    Whole { is_unfinished: bool },
}

impl Texture {
    /// Takes one or more marks, oldest first, for a texture.
    pub(crate) fn of(marks: &[&Mark]) -> Self {
        let hatching =
            marks.iter().any(|mark| !mark.shape.is_line()).then(|| Self::hatching(marks));
        Self::copying_from(0, marks, &group(marks)).or_hatching(hatching.flatten())
    }

    /// The likelier of two readings of the same strokes: these look-alikes, or a row of `hatching`.
    pub(super) fn or_hatching(self, hatching: Option<Self>) -> Self {
        let (own, Some(row)) = (&self, hatching) else { return self };
        let [alike, beside] = [own.ids().len(), row.trail.len()].map(|count| count.min(LATEST));
        let is_folded = row.runs.iter().any(|&run| run > 1);
        let is_row = match (own.is_hatching(), is_folded) {
            // Small squiggles are leaves or clouds, even side by side.
            (_, true) if row.zigzags() => alike < FEWEST || row.size > SQUIGGLE * row.spacing,
            (true, _) if own.is_in_rows() => row.span.is_infinite() && beside >= PLAIN,
            (true, false) => beside > alike,
            _ => beside >= alike.min(PLAIN) && row.size > SQUIGGLE * row.spacing,
        };
        if is_row { row } else { self }
    }

    /// The same, but the motifs before number `first` only show the layout, and are not copied.
    pub(super) fn copying_from(first: usize, marks: &[&Mark], groups: &[Range<usize>]) -> Self {
        let is_hooked = |mark: &Mark| mark.lines().len() == 1 && !mark.shape.is_line();
        let unhook = |mark: &&Mark| Some(mark.with(mark.passes().find(|_| is_hooked(mark))?));
        let unhooked: Vec<_> = marks.iter().map(unhook).collect();
        let marks = marks.iter().zip(&unhooked).map(|(own, new)| new.as_ref().unwrap_or(own));
        let marks: Vec<_> = marks.collect();
        let mut texture = Self::scattered(&marks, groups, first, LATEST);
        texture.find_rows();
        // Scales and scallops lie in rows, and only join.
        let is_solid = |motif: &&Motif| {
            let is_open = matches!(&motif.strokes[..], [only] if !is_closed(only));
            !(is_open && texture.rows.is_some())
                && has_body(&motif.strokes.iter().collect::<Vec<_>>())
        };
        if 3 * texture.motifs.iter().filter(is_solid).count() > 2 * texture.motifs.len() {
            texture = Self::measured(&marks, groups, Copied::Solid(first));
            texture.find_rows();
        }
        texture
    }

    /// Takes each of the `groups` for a symbol.
    pub(super) fn of_whole(marks: &[&Mark], groups: &[Range<usize>], is_unfinished: bool) -> Self {
        let mut texture = Self::measured(marks, groups, Copied::Whole { is_unfinished });
        texture.members.sort_unstable();
        for motif in &mut texture.motifs {
            (motif.tilt, motif.growth) = (0.0, 0.0);
        }
        let is_measured = texture.motifs.len() >= FEWEST;
        texture.variation = [0.0, if is_measured { texture.variation[1] } else { UNMEASURED }];
        texture.find_rows();
        texture
    }

    fn find_rows(&mut self) {
        let (grain, trail) = (self.grain(), &self.trail);
        // Accepted strokes may happen to line up, but that makes no rows of a patch.
        let drawn = &trail[..trail.len() - self.accepted];
        let was_patch = self.accepted > 0
            && drawn.len() > FEWEST
            && Rows::find(drawn, grain, self.are_symbols).is_none();
        // Nor does a hand that goes from left to right make an orchard of a forest.
        let may_be_loose = !self.are_symbols;
        let is_neat = |rows: &Rows| {
            let aside = |number: usize| rows.aside(number, trail).length() / rows.step().length();
            let stray = mean((0..trail.len()).map(aside));
            rows.unevenness.max(2.0 * stray) < NEAT && trail.len() >= FEWEST
        };
        let rows = (!was_patch && trail.len() > 1)
            .then(|| Rows::find(trail, grain, self.are_symbols))
            .flatten();
        if let Some(rows) = rows.filter(|rows| may_be_loose || is_neat(rows)) {
            self.lie_in(rows);
        }
    }

    /// Takes the rows that its trail lies in.
    pub(super) fn lie_in(&mut self, rows: Rows) {
        for motif in &mut self.motifs {
            motif.aside = rows.aside(motif.number, &self.trail);
        }
        self.set_rows(rows);
        if self.is_hatching() && !self.is_in_rows() && self.size > LONG_HATCH * self.spacing {
            let lengths = || self.latest().iter().map(Shape::size);
            let (_, growth, order) = line_through(lengths().map(f64::ln));
            let is_shaped =
                order > 0.8 && growth.abs() * (lengths().len() - 1) as f64 > SHAPED.ln();
            self.span = if is_shaped {
                f64::INFINITY
            } else {
                ARM * if self.zigzags() { ARM } else { 1.0 } * lengths().fold(0.0, f64::max)
            };
        }
    }

    /// The deepest area that gets one line, if the motifs are hatches that lie so far apart.
    pub(super) fn span_of_hatches(&self, spacing: f64) -> f64 {
        self.size * if self.size > LONG_HATCH * spacing { ARM } else { HATCH }
    }

    /// Takes marks that were drawn in a field for a scatter, once `unbend` has undone the field. It
    /// is given the shape of a motif, and then each of its strokes.
    pub(crate) fn unbent(marks: &[&Mark], unbend: impl Fn(&Shape, &Stroke) -> Stroke) -> Self {
        let (groups, mut flat) = (group(marks), Vec::new());
        for own in groups.iter().map(|group| &marks[group.clone()]) {
            let shape = whole(own);
            flat.extend(own.iter().map(|mark| mark.with(unbend(&shape, &mark.stroke))));
        }
        Self::scattered(&flat.iter().collect::<Vec<_>>(), &groups, 0, MOST_MOTIFS)
    }

    /// Takes marks for one row along the x axis, once each motif is moved as `straighten` says.
    pub(crate) fn in_one_row(marks: &[&Mark], straighten: impl Fn(&Shape) -> Affine) -> Self {
        let mut texture =
            Self::unbent(marks, |shape, stroke| stroke.transformed(straighten(shape)));
        texture.trail.sort_by(|a, b| a.centre().x.total_cmp(&b.centre().x));
        texture.members.clear();
        for motif in &mut texture.motifs {
            motif.aside = Vec2::new(0.0, motif.shape.centre().y);
        }
        texture.set_rows(Rows::along_x(&texture.trail, texture.grain(), texture.spacing));
        texture
    }

    /// It copies the typical ones of the `most` latest motifs, from number `first` on.
    pub(super) fn scattered(
        marks: &[&Mark],
        groups: &[Range<usize>],
        first: usize,
        most: usize,
    ) -> Self {
        Self::measured(marks, groups, Copied::Typical(first, most))
    }

    fn measured(marks: &[&Mark], groups: &[Range<usize>], copied: Copied) -> Self {
        let marks_of = |number: usize| &marks[groups[number].clone()];
        let trail: Vec<_> = (0..groups.len()).map(marks_of).map(whole).collect();
        let is_accepted = |number: &usize| marks_of(*number)[0].is_accepted();
        let (last, usual) = (groups.len() - 1, median(groups.iter().map(|it| it.len() as f64)));
        let (first, is_unfinished) = match copied {
            Copied::Typical(first, _) | Copied::Solid(first) => {
                (first, (groups[last].len() as f64) < usual)
            }
            Copied::Whole { is_unfinished } => (0, is_unfinished),
        };
        let are_symbols = matches!(copied, Copied::Whole { .. });
        let unfinished = Some(groups[last].len()).filter(|_| is_unfinished && !is_accepted(&last));
        let finished = (first..groups.len() - usize::from(unfinished.is_some())).rev();
        let mut own: Vec<_> =
            finished.clone().filter(|number| !is_accepted(number)).take(MOST_MOTIFS).collect();
        if own.len() < if are_symbols { 1 } else { FEWEST.min(finished.len()) } {
            own = finished.take(MOST_MOTIFS).collect();
        }
        let brush = f64::from(marks[marks.len() - 1].stroke.size);
        let motif = |number: usize| {
            let strokes = marks_of(number).iter().map(|mark| mark.stroke.clone());
            Motif::new(strokes.collect(), &trail[number], number)
        };
        let strokes_of = |&number: &usize| marks_of(number).iter().map(|it| &it.stroke).collect();
        let meetings = (!matches!(copied, Copied::Typical(..)))
            .then(|| Meetings::of(&own.iter().take(MEASURED).map(strokes_of).collect::<Vec<_>>()));
        let hiding = meetings.as_ref().filter(|it| it.bodies.overlap == Overlap::Hide);
        let whole =
            hiding.map_or(own.clone(), |it| it.whole.iter().map(|&place| own[place]).collect());
        let copied = match copied {
            Copied::Typical(_, most) => typical(&whole[..whole.len().min(most)], &trail, brush),
            Copied::Solid(_) => typical(&whole[..whole.len().min(LATEST)], &trail, brush),
            Copied::Whole { .. } => whole,
        };
        let motifs: Vec<_> = copied.into_iter().map(motif).collect();
        let (way, length) = elongation(&motifs);
        let size = median(motifs.iter().map(|motif| motif.shape.size()));
        let spacing = match &own.iter().map(|&number| &trail[number]).collect::<Vec<_>>()[..] {
            [_] => size.max(3.0 * brush),
            shapes => Room::spacing_for(density::area_of_each(shapes), length),
        };
        // Bodies tell the paper of each better than gaps do, but not if they are far apart or tangled.
        let packed = meetings.as_ref().filter(|it| are_symbols || it.are_packed);
        let spacing = packed.map_or(spacing, |it| Room::spacing_for(it.area, length));
        let lines = motifs.iter().filter(|motif| motif.at_edge == AtEdge::Stretch).count();
        let are_lines =
            2 * lines > motifs.len() && !are_symbols && size > (spacing / 4.0).max(2.0 * brush);
        let ids = |number: usize| marks_of(number).iter().map(move |mark| (mark.id, number));
        let drawn = marks.iter().filter(|mark| !mark.is_accepted());
        let mut texture = Self {
            at_edge: AtEdge::Stretch,
            are_symbols,
            is_unbroken: false,
            bodies: meetings.filter(|_| !are_lines).map(|it| it.bodies),
            variation: [0.0; 2],
            spacing: spacing.max(closest(size, brush)),
            rows: None,
            runs: Vec::new(),
            span: 0.0,
            anchoring: None,
            resizing: [1.0; 2],
            unevenness: 0.0,
            accepted: (0..groups.len()).rev().take_while(is_accepted).count(),
            members: (0..groups.len()).flat_map(ids).collect(),
            originals: drawn.map(|mark| mark.stroke.began).collect(),
            looks: kin::looks_of(&motifs),
            swatch: None,
            motifs,
            trail,
            unfinished,
            way,
            length,
            size,
        };
        texture.set_at_edge(if are_lines { AtEdge::Stretch } else { AtEdge::Drop });
        texture.measure_misses(brush);
        texture.complete_last(marks_of(last));
        texture
    }

    /// How each motif departs from the usual one.
    fn measure_misses(&mut self, brush: f64) {
        for number in 0..self.motifs.len() {
            let (tilt, way) = (self.tilt(&self.motifs[number].shape), self.has_way());
            let motif = &mut self.motifs[number];
            let growth = (motif.shape.size() / self.size).ln();
            (motif.tilt, motif.way) = (tilt, way.then_some(self.way));
            motif.growth = if growth.is_finite() { growth.clamp(-1.0, 1.0) } else { 0.0 };
        }
        let sizes = self.motifs.iter().map(|motif| motif.shape.size().max(brush).ln());
        self.variation = [deviation(self.motifs.iter().map(|motif| motif.tilt)), deviation(sizes)];
    }

    /// An unfinished motif counts as the whole that it will be.
    fn complete_last(&mut self, drawn: &[&Mark]) {
        if let Some(model) = self.model_for_unfinished() {
            let theirs = model.strokes[..drawn.len()].iter().map(|it| it.samples[0].point());
            let shift = centroid(drawn.iter().map(|mark| mark.shape.points[0])) - centroid(theirs);
            let (whole, last) =
                (model.shape.transformed(Affine::translate(shift)), self.trail.len() - 1);
            self.trail[last] = whole;
        }
    }

    /// A motif that has the strokes which the last one still wants.
    pub(crate) fn model_for_unfinished(&self) -> Option<&Motif> {
        let drawn = self.unfinished?;
        self.motifs.iter().find(|motif| motif.strokes.len() > drawn)
    }

    fn set_rows(&mut self, rows: Rows) {
        if rows.spacing() < closest(self.size, self.looks[0].brush) {
            return;
        }
        if self.at_edge == AtEdge::Stretch {
            self.span = self.grain().map_or(0.0, |_| HATCH * self.size);
        } else if self.size > JOINING * rows.step().length() && !self.are_symbols {
            self.set_at_edge(AtEdge::Cut);
        }
        (self.spacing, self.rows) = (rows.spacing(), Some(rows));
    }

    /// A loop or a cluster cannot stretch, whatever the others do.
    pub(super) fn set_at_edge(&mut self, at_edge: AtEdge) {
        self.at_edge = at_edge;
        for motif in &mut self.motifs {
            let is_open = 2.0 * motif.shape.chord().length() > motif.shape.size();
            let cannot = at_edge == AtEdge::Stretch && !(motif.strokes.len() == 1 && is_open);
            motif.at_edge = if cannot { AtEdge::Drop } else { at_edge };
        }
    }

    /// Whether the motifs are parallel, and longer than these gaps between them.
    pub(crate) fn are_hatches_at(&self, gap: f64) -> bool {
        self.has_way() && self.length > HATCH * gap
    }

    /// The way that the strokes lie, if they are hatches.
    fn grain(&self) -> Option<Vec2> {
        let gaps = self.trail.windows(2).rev().take(MEASURED).map(|pair| pair[0].gap(&pair[1]));
        self.are_hatches_at(median(gaps)).then_some(self.way)
    }
}

fn whole(marks: &[&Mark]) -> Shape {
    Shape::whole(marks.iter().map(|mark| mark.shape))
}

/// The least spacing: closer strokes only go over one another again.
fn closest(size: f64, brush: f64) -> f64 {
    (0.01 * size).max(0.15 * brush)
}
