//! Repeats a source's motifs along a path, at their own spacing and their own angle to it.

use kurbo::{Affine, Point};
use rand::RngExt;

use super::source::{Motif, Source};
use crate::predict::context::{Grip, Outlines, Rail, lay_between};
use crate::predict::{MAX_SUGGESTIONS, Scene};
use crate::stroke::fit::mean;
use crate::stroke::{Stroke, polyline};

/// A path is taken to mean an outline that runs within this share of a stroke's length of it.
const SNAP: f64 = 0.35;
/// A hatch looks this many of its own lengths each way for an outline.
const LONGEST_SPAN: f64 = 3.0;
/// A clone keeps this share of the spacing from strokes that are there.
const CLEARANCE: f64 = 0.3;

/// A motif as it sits on the source's path.
struct Seat<'a> {
    motif: &'a Motif<'a>,
    place: f64,
    /// Maps the canvas to the path's frame there.
    to_rail: Affine,
}

impl Seat<'_> {
    fn aside(&self) -> f64 {
        (self.to_rail * self.motif.shape.centre()).y
    }
}

pub(super) fn repeat(
    source: &Source<'_>,
    path: &[Point],
    outlines: Outlines<'_>,
    scene: &Scene<'_>,
) -> Vec<Stroke> {
    let smoothing = source.spacing.max(source.length / 2.0);
    let reach = SNAP * source.length.max(source.spacing);
    let own_outlines = source.sketch.before(source.motifs[0].marks[0].id);
    let own = snapped(&source.course, own_outlines, reach).filter(|_| source.span.is_none());
    let target = own.as_ref().and_then(|_| snapped(path, outlines, reach));
    let from = Rail::along(own.as_deref().unwrap_or(&source.course), smoothing);
    let to = Rail::along(target.as_deref().unwrap_or(path), smoothing);

    let mut seats: Vec<_> =
        source.motifs.iter().map(|motif| seat(motif, &from, source.is_hatching)).collect();
    seats.sort_by(|a, b| a.place.total_cmp(&b.place));
    let extent = seats[seats.len() - 1].place - seats[0].place;
    let usual = (extent / (seats.len() - 1).max(1) as f64)
        .max(source.spacing / if seats.len() > 1 { 4.0 } else { 1.0 });

    let mut random = scene.random(0);
    let (mut strokes, mut current, mut place) =
        (Vec::new(), 0, (usual / 2.0).min(to.length() / 2.0));
    while place <= to.length() && strokes.len() < MAX_SUGGESTIONS {
        let Seat { motif, to_rail, .. } = seats[current];
        let mut map = to.frame(place) * to_rail;
        let shape = motif.shape.transformed(map);
        let reach = LONGEST_SPAN * source.length;
        if let Some(ends) = source.span.and_then(|span| {
            span.between(to.point(place), polyline::unit(shape.chord()), reach, outlines)
        }) {
            map = lay_between(&motif.shape, ends);
        }
        if !scene.is_taken(&motif.marks[0].shape.transformed(map), CLEARANCE * source.spacing) {
            strokes.extend(motif.strokes(map));
        }

        // Go on as the source did after this motif, or after any on the same side of the path.
        let side = |seat: &Seat<'_>| {
            (seat.aside() / (motif.shape.radius() + source.spacing / 4.0)).round().clamp(-1.0, 1.0)
                as i8
        };
        let alike: Vec<_> =
            (0..seats.len() - 1).filter(|&i| side(&seats[i]) == side(&seats[current])).collect();
        let model = alike.get(random.random_range(0..alike.len().max(1) as u32) as usize);
        place += model.map_or(usual, |&i| {
            (seats[i + 1].place - seats[i].place).clamp(usual / 16.0, 2.0 * usual)
        });
        current = model.map_or(0, |i| i + 1);
    }
    strokes
}

fn seat<'a>(motif: &'a Motif<'a>, rail: &Rail, is_hatch: bool) -> Seat<'a> {
    let (grip, _) = Grip::nearest(&motif.shape, |point| rail.distance(point));
    let nearest = |a: &&Point, b: &&Point| rail.distance(**a).total_cmp(&rail.distance(**b));
    let held = motif.shape.points.iter().filter(|_| is_hatch).min_by(nearest).copied();
    let place = rail.locate(held.unwrap_or(grip.on(&motif.shape)));
    Seat { motif, place, to_rail: rail.frame(place).inverse() }
}

/// A rough path moved onto the outline that it runs along, if it does for most of its way.
fn snapped(path: &[Point], outlines: Outlines<'_>, reach: f64) -> Option<Vec<Point>> {
    const POINTS: u32 = 96;
    let rough = Rail::along(path, reach);
    let onto = |i| {
        let place = rough.length() * f64::from(i) / f64::from(POINTS - 1);
        let edge = outlines.nearest(rough.point(place), reach)?;
        (edge.direction().dot(rough.heading(place)).abs() > 0.8)
            .then(|| edge.nearest(rough.point(place)))
    };
    let points: Vec<_> = (0..POINTS).map(onto).collect();
    let share = mean(points.iter().map(|point| f64::from(u8::from(point.is_some()))));
    (share > 0.7).then(|| points.into_iter().flatten().collect())
}
