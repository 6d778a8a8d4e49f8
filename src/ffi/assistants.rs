//! The guides that the artist has set up in the painting program.

use kurbo::{Affine, Point};

use super::engine::RepriseEngine;
use super::pointer::{array, input};
use super::status::{Failure, RepriseStatus, guard};
use crate::scene::Assistant;
use crate::stroke::{MAX_COORDINATE, polyline};

/// A grid in perspective. Its four points are its corners, in order around it.
pub const REPRISE_ASSISTANT_GRID: u32 = 1;
/// A vanishing point, which is its first point.
pub const REPRISE_ASSISTANT_POINT: u32 = 2;
/// Lines that are parallel to the one through its first two points.
pub const REPRISE_ASSISTANT_RULER: u32 = 3;
/// Concentric ellipses. Its first two points are the ends of an axis of one, and the third lies on that.
pub const REPRISE_ASSISTANT_ELLIPSE: u32 = 4;

/// Each is tried for each set of ghosts.
const MOST: usize = 64;

/// One guide.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseAssistant {
    /// One of `REPRISE_ASSISTANT_`.
    pub kind: u32,
    /// The x and then the y of each point, in pixels. Those that its kind has no use for are 0.
    pub coordinates: [f32; 8],
}

/// Tells the engine of up to 64 assistants, in place of any before. One that the artist's strokes agree
/// with is the form of their ghosts. One whose points give it no shape is left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_set_assistants(
    engine: *mut RepriseEngine,
    assistants: *const RepriseAssistant,
    count: usize,
) -> RepriseStatus {
    guard(|| {
        if count > MOST {
            return Err(crate::Error::TooLarge(format!(
                "{count} assistants are past the limit of {MOST}"
            ))
            .into());
        }
        // SAFETY: the caller's pointers are null or valid.
        let (engine, given) =
            unsafe { (input(engine, "engine")?, array(assistants, count, "assistants")?) };
        let all = given.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        engine.0.write().set_assistants(all.into_iter().flatten().collect());
        Ok(())
    })
}

fn read(
    &RepriseAssistant { kind, coordinates }: &RepriseAssistant,
) -> Result<Option<Assistant>, Failure> {
    if !coordinates.iter().all(|it| it.abs() <= MAX_COORDINATE) {
        return Err(Failure::invalid(format!(
            "an assistant is not within {MAX_COORDINATE} px of the origin"
        )));
    }
    let points @ [first, second, third, _] =
        [0, 2, 4, 6].map(|it| Point::new(coordinates[it].into(), coordinates[it + 1].into()));
    Ok(match kind {
        REPRISE_ASSISTANT_GRID => Some(Assistant::Grid(points)),
        REPRISE_ASSISTANT_POINT => Some(Assistant::VanishingPoint(first)),
        REPRISE_ASSISTANT_RULER => {
            (first != second).then(|| Assistant::Ruler(polyline::unit(second - first)))
        }
        REPRISE_ASSISTANT_ELLIPSE => {
            let (middle, axis) = (first.midpoint(second), (second - first) / 2.0);
            let (way, own) = (polyline::unit(axis), third - middle);
            let breadth =
                way.cross(own).abs() / (1.0 - (way.dot(own) / axis.length()).powi(2)).sqrt();
            let other = way.turn_90() * breadth;
            (breadth.is_finite() && breadth > 0.5).then(|| {
                Assistant::Ellipse(Affine::new([
                    axis.x, axis.y, other.x, other.y, middle.x, middle.y,
                ]))
            })
        }
        _ => return Err(Failure::invalid(format!("{kind} is no kind of assistant"))),
    })
}
