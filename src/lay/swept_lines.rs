//! Hatches that follow a field, under a brush. Their lanes are traced ahead of it, and each stroke is
//! put down when the brush touches it.

use kurbo::Point;

use super::lines::{Stretch, motifs_for};
use super::tracer::{Space, Tracer};
use super::{Ghost, Placed, Setting};
use crate::area::{Area, Dab};
use crate::scene::Outlines;
use crate::stroke::polyline;
use crate::texture::Motif;

/// Each way from the brush, a lane is followed for so many of the artist's strokes; or for so many, if
/// they go from edge to edge.
const AHEAD: [f64; 2] = [3.0, 2.0];

pub(super) struct SweptLines {
    tracer: Tracer,
    motifs: Vec<Motif>,
    /// Each with the box around it.
    waiting: Vec<(kurbo::Rect, Stretch)>,
}

impl SweptLines {
    pub(super) fn new(placed: &Placed, setting: &Setting<'_>) -> Self {
        let (canvas, space) =
            (setting.scene.canvas, Space { setting, area: Area::default(), longest: 0.0 });
        let tracer = Tracer::new(canvas, placed.lanes.within(canvas), space);
        Self { tracer, motifs: motifs_for(setting), waiting: Vec::new() }
    }

    /// What one `dab` of the brush uncovers. It keeps to the side of any `walls` that it `sees`.
    pub(super) fn uncover(
        &mut self,
        dab: Dab,
        (walls, sees): (Option<Outlines<'_>>, impl Fn(Point) -> bool),
        setting: &Setting<'_>,
    ) -> Vec<Ghost> {
        let texture = setting.texture;
        let longest = AHEAD[usize::from(texture.span.is_infinite())] * texture.size;
        let space = Space { setting, area: Area { region: None, walls }, longest };
        let under = polyline::around(dab.centre, dab.radius);
        self.tracer.learn(under.inflate(longest, longest), space);
        let reach = dab.radius + space.gap(dab.centre);
        let is_near =
            |point: Point| point.distance_squared(dab.centre) < reach * reach && sees(point);
        for lane in self.tracer.trace(is_near, [dab.centre].into_iter(), space) {
            for own in lane.stretches(space) {
                let both = [own.beside(space), own];
                self.waiting.extend(both.map(|it| (polyline::bounds(it.path.iter().copied()), it)));
            }
        }
        // A short stroke must have its middle under the brush, or the sweep would be far too wide.
        let is_due = |(bounds, stretch): &mut (kurbo::Rect, Stretch)| {
            bounds.overlaps(under) && stretch.rank < dab.density && {
                let length = polyline::length(stretch.path.iter().copied());
                let share = if texture.span.is_infinite() {
                    0.5
                } else {
                    (0.5 - dab.radius / length).max(0.0)
                };
                let places = (-8..=8)
                    .map(|it| polyline::at(&stretch.path, 0.5 + share * f64::from(it) / 8.0));
                let nearest = places.min_by_key(|it| it.distance_squared(dab.centre).to_bits());
                nearest.is_some_and(|it| {
                    it.distance(dab.centre) < dab.radius.max(length / 24.0) && sees(it)
                })
            }
        };
        let due: Vec<_> = self.waiting.extract_if(.., is_due).collect();
        due.iter().filter_map(|(_, stretch)| stretch.ghost(&self.motifs, space)).collect()
    }
}
