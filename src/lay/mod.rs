//! Puts a texture in an area, as a field has it.
//!
//! First come [`Site`]s: from a [`sheet`] of rows, which may be [`receding`]; as [`hatches`] in straight
//! [`lanes`], or as [`lines`] along the field; on [`rails`]; or as a [`scatter`].
//! An area is [`fill`](mod@fill)ed at once. A [`sweep`] must not move what it has
//! shown, and so scatters with [`darts`]. Then one step, [`draw`](mod@draw), makes each site a
//! [`Ghost`]. A [`Layout`] does all this for one gesture after another. Hatches may then be
//! joined into [`zigzags`], and the artist may [`trim`] them. To [`shade`] an area, it is filled
//! several times, and the tone chooses from all of that. A border runs [`along`] a line.
//!
//! Symbols have bodies. They keep [`apart`], or last of all the nearer ones [`hide`] the farther; both
//! heed what is [`painted`].

mod along;
mod apart;
mod darts;
mod draw;
mod fill;
mod hatches;
mod hide;
mod inked;
mod lanes;
mod layout;
mod lines;
mod painted;
mod paths;
mod rails;
mod reading;
mod receding;
mod scatter;
mod shade;
mod sheet;
mod side;
mod site;
mod sweep;
mod swept_lines;
mod synthesis;
mod taken;
mod tracer;
mod trim;
mod zigzags;

use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Vec2};

pub(crate) use along::is_joined;
pub(crate) use draw::{Ghost, admit, draw, strokes_of};
pub(crate) use fill::{MOST_LAID, fill_from_hand, keep_near, room_in};
pub(crate) use hide::Hider;
pub(crate) use layout::{Layout, is_one_row};
pub(crate) use paths::PlainHatching;
pub(crate) use reading::Reading;
pub(crate) use scatter::scatter;
pub(crate) use shade::{Extent, ShadedArea, Shading, keep_unasked};
pub(crate) use sheet::{Sheet, halving};
pub(crate) use site::{Ink, KEPT, Site};
use taken::Placed;
pub(crate) use taken::Taken;
pub(crate) use trim::Trimmer;
pub(crate) use zigzags::Zigzags;

use crate::area::Area;
use crate::field::{Field, Surface};
use crate::scene::Scene;
use crate::stroke::fit::turned;
use crate::texture::{Motif, Texture};
use apart::Neighbours;

/// All that laying one layer needs to know, but for where.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub(crate) texture: &'a Texture,
    pub(crate) field: &'a Field,
    pub(crate) scene: &'a Scene<'a>,
    /// From -1, as if ruled, to 1, dashed off. At 0 the strokes vary as the artist's do.
    pub(crate) looseness: f64,
}

impl<'a> Setting<'a> {
    /// For a site of a scatter: one that was drawn nearby if the texture changes from place to place, or
    /// else that with the `usual` number.
    fn motif_at(&self, place: Point, id: u64, usual: u64) -> &'a Motif {
        let near = self.field.surface.as_ref().and_then(|surface| surface.motif_near(place, id));
        let motifs = &self.texture.motifs;
        // Symbols of several kinds come in the artist's proportions.
        let usual = if self.texture.are_symbols { id } else { usual };
        &motifs[near.unwrap_or((usual % motifs.len() as u64) as usize)]
    }

    /// The same on a `surface`, which has its own texture. `field` is room for the new one.
    pub(crate) fn on<'b>(
        &'b self,
        surface: Option<&'b Arc<Surface>>,
        field: &'b mut Option<Field>,
    ) -> Setting<'b> {
        let Some(surface) = surface else { return *self };
        let field = field.insert(Field { surface: Some(surface.clone()), ..self.field.clone() });
        Setting { texture: &surface.texture, field, ..*self }
    }

    /// Some ghosts, clear of one another and of what is painted if they are symbols that keep apart.
    pub(crate) fn kept_apart(&self, ghosts: Vec<Ghost>, area: Area<'_>) -> Vec<Ghost> {
        Neighbours::default().keep_apart(ghosts, area, self)
    }

    /// From 0 to 1.
    fn tidiness(&self) -> f64 {
        (-self.looseness).max(0.0)
    }

    /// The way that the motifs lie where nothing bends them.
    fn way(&self) -> Vec2 {
        turned(self.texture.way, Vec2::from_angle(self.field.turn))
    }

    /// The places in `area` where the texture is painted, if a frame turns it by `turn`.
    pub(crate) fn kin(&self, area: Rect, turn: f64) -> Vec<Point> {
        self.kin_where((area, |place| area.contains(place)), turn)
    }

    /// Whether it is painted at a site of rows that have this `cell`.
    pub(crate) fn paints(&self, place: Point, cell: Affine, turn: f64) -> bool {
        !self.kin_where(taken::painted_around(place, cell), turn).is_empty()
    }

    fn kin_where(&self, area: (Rect, impl Fn(Point) -> bool), turn: f64) -> Vec<Point> {
        let Self { texture, field, scene, .. } = *self;
        texture.kin(scene.history, area, turn != 0.0, |point| {
            (turn + field.bend_at(point, texture), field.scale_at(point).size)
        })
    }
}
