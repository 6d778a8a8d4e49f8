//! Which of the recorded strokes are outlines to a texture.

use kurbo::Point;

use crate::history::Mark;
use crate::scene::{LONG, OutlineSet, Scene, is_hatch};
use crate::texture::Texture;

/// A texture's outline is this many times longer than its strokes and its spacing. But a piece of
/// an outline need not be longer than this many spacings, however long the hatches are.
const LONGER: f64 = 1.5;
const PIECE: f64 = 8.0;

/// Those around `centre` that the artist may be drawing against: longer, and not its kin.
pub(crate) fn near<'a>(texture: &Texture, centre: Point, scene: &Scene<'a>) -> OutlineSet<'a> {
    let Texture { size, spacing, .. } = *texture;
    let shortest = (LONGER * size).clamp(LONGER * spacing, PIECE * spacing);
    let is_outline = |mark: &Mark| {
        let own = mark.shape.length();
        // The courses of a wall are parallel too.
        own > shortest
            && !texture.is_kin(mark)
            && (own > LONG * size || !is_hatch(mark, 3, scene.history))
    };
    OutlineSet::near(scene, centre, size, spacing, is_outline)
}

/// All that a tap or a sweep keeps within. Three lines side by side may be a window.
pub(crate) fn all<'a>(texture: &Texture, scene: &Scene<'a>) -> OutlineSet<'a> {
    let (size, spacing) = (texture.size.max(texture.spacing), texture.spacing);
    let is_outline = |mark: &Mark| {
        let own = mark.shape.length();
        own > size.min(PIECE * spacing)
            && !texture.is_copied_in(mark)
            && (own > LONG * size || !is_hatch(mark, 4, scene.history))
    };
    OutlineSet::everywhere(scene, size, spacing, is_outline)
}
