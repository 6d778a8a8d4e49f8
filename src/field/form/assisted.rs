//! The forms that assistants give. Of their own, they have parallel lines and concentric ellipses.

use kurbo::{Affine, Point, Vec2};

use super::clues::AGREEING;
use super::focus::Focus;
use super::{Clues, Form, Geometry, Scale, Surface, perspective};
use crate::scene::Assistant;
use crate::stroke::polyline;

/// Of the one that the strokes agree with best, if they do with any.
pub(super) fn implied(assistants: &[Assistant], clues: &Clues<'_>) -> Option<Surface> {
    let on_grid = grids(assistants).find_map(|corners| perspective::implied(corners, clues, true));
    let most = AGREEING.min(1.5 * clues.flat_misfit() + AGREEING / 2.0);
    let agreed = || nearest(assistants, clues).filter(|it| clues.misfit(&**it) < most);
    let on_grid = on_grid.map(|it| it.named(Form::Assistant));
    on_grid.or_else(|| Some(Surface::new(Form::Assistant, agreed()?, clues)))
}

/// Of the grid that the area lies on, or else of the one that suits the strokes best.
pub(super) fn asked(assistants: &[Assistant], clues: &Clues<'_>) -> Option<Surface> {
    let on_grid = |corners| Some(perspective::asked(corners, clues)?.named(Form::Assistant));
    let beneath = grids(assistants).find(|it| polyline::encloses(it, clues.bounds.center()));
    let other = || Some(Surface::asked(Form::Assistant, nearest(assistants, clues)?, clues));
    beneath.and_then(on_grid).or_else(other).or_else(|| grids(assistants).find_map(on_grid))
}

fn grids(assistants: &[Assistant]) -> impl Iterator<Item = [Point; 4]> {
    assistants
        .iter()
        .filter_map(|it| if let Assistant::Grid(corners) = it { Some(*corners) } else { None })
}

/// Of those that are no grids.
fn nearest(assistants: &[Assistant], clues: &Clues<'_>) -> Option<Box<dyn Geometry>> {
    let geometry = |assistant: &Assistant| -> Option<Box<dyn Geometry>> {
        Some(match *assistant {
            Assistant::Grid(_) => return None,
            Assistant::VanishingPoint(point) => {
                let (focus, lines) =
                    (Focus::at(point, &clues.lines_by_patch()), clues.lines_by_patch());
                Box::new(if clues.misfit(&focus) < AGREEING { focus.ragged(&lines) } else { focus })
            }
            Assistant::Ruler(way) => Box::new(Ruled(way)),
            Assistant::Ellipse(map) => Box::new(Rings::new(map)),
        })
    };
    assistants.iter().filter_map(geometry).min_by_key(|it| clues.misfit(&**it).to_bits())
}

/// Parallel lines, which lie this way.
pub(super) struct Ruled(pub(super) Vec2);

impl Geometry for Ruled {
    fn axes(&self, _: Point) -> [Vec2; 2] {
        [self.0, self.0.turn_90()]
    }
}

struct Rings {
    to_canvas: Affine,
    to_circles: Affine,
}

impl Rings {
    /// `to_canvas` maps the unit circle to one of them.
    fn new(to_canvas: Affine) -> Self {
        Self { to_canvas: to_canvas.with_translation(Vec2::ZERO), to_circles: to_canvas.inverse() }
    }

    /// What a step around the circles, and one inwards, are on the canvas.
    fn steps(&self, point: Point) -> [Vec2; 2] {
        let out = polyline::unit((self.to_circles * point).to_vec2() + Vec2::new(1e-9, 0.0));
        [out.turn_90(), -out].map(|step| (self.to_canvas * step.to_point()).to_vec2())
    }
}

impl Geometry for Rings {
    fn axes(&self, point: Point) -> [Vec2; 2] {
        self.steps(point).map(polyline::unit)
    }

    fn scale(&self, point: Point) -> Scale {
        let [around, inwards] = self.steps(point);
        Scale { size: 1.0, spacing: polyline::unit(around).cross(inwards).abs() }
    }

    fn bends_lines(&self) -> bool {
        true
    }
}
