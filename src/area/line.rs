//! The whole line near a tap, for a texture to run along.
//!
//! A line is followed piece by piece: a recorded stroke, or in line art as much as runs on smoothly. At the
//! end of each piece comes the one that goes on from there, over a gap or around a corner. So a frame of four
//! loose strokes is one closed line, but a river ends at its coast. Line art does not tell which way the pen went
//! where lines meet, so there a line only goes straight on.

use kurbo::{Line, Point, Rect, Vec2};

use crate::error::{Error, Result};
use crate::scene::{OutlineSet, Outlines, Scene, Track};
use crate::stroke::{Edge, Sample, polyline};
use crate::texture::Texture;

/// A tap means a line within this share of the canvas's diagonal, and a hand misses a corner by this.
const NEAR: f64 = 0.05;
const MISS: f64 = 0.015;
/// A line is this many times as long as the motifs, unless there is none such.
const LONGER: f64 = 1.2;
/// A piece goes on from another if the cosine between them is over this. Otherwise they make a corner.
const ONWARD: f64 = 0.8;
const MOST_PIECES: usize = 400;
/// In pixels: the widest line in line art, and the least step along one.
const WIDEST: f64 = 48.0;
const STEP: f64 = 4.0;
/// Other lines meet one where a square around it holds this many times its own edges. The square reaches so
/// many steps to each side. Among them, it turns by no more than an angle with this cosine.
const BUSY: f64 = 1.6;
const AROUND: f64 = 2.5;
const STRAIGHT_ON: f64 = 0.8;
/// In times the reach of a tap: a line that it singles out is alone so far around, and is so long.
const CLEAR: f64 = 5.0;
const PLAIN: f64 = 30.0;
/// A path means the line that it keeps near for this share of its way.
const MOSTLY: f64 = 0.8;

/// The lines of a scene that are not of some texture.
pub(crate) struct Lines<'a> {
    set: OutlineSet<'a>,
    scene: &'a Scene<'a>,
    /// In pixels.
    miss: f64,
    shortest: f64,
}

#[derive(Clone)]
pub(crate) struct Path {
    /// Two or more. If it is closed, the last is the first.
    pub(crate) points: Vec<Point>,
    pub(crate) is_closed: bool,
}

impl Path {
    /// It is closed if it ends within some `reach` of its start, or goes on past that.
    pub(crate) fn new(mut points: Vec<Point>, reach: f64) -> Self {
        points.dedup();
        points.resize(points.len().max(2), points[0]);
        let is_closed = close(&mut points, reach);
        Self { points, is_closed }
    }

    pub(crate) fn length(&self) -> f64 {
        polyline::length(self.points.iter().copied())
    }

    pub(crate) fn bounds(&self) -> Rect {
        polyline::bounds(self.points.iter().copied())
    }

    /// Clockwise, or else rightwards or downwards.
    pub(crate) fn upright(mut self) -> Self {
        let chord = self.points[self.points.len() - 1] - self.points[0];
        let onward =
            if self.is_closed { polyline::area(&self.points) } else { chord.x + chord.y / 4.0 };
        if onward < 0.0 {
            self.points.reverse();
        }
        self
    }

    pub(crate) fn track(&self, smoothing: f64) -> Track {
        Track::through(&self.points, self.is_closed, smoothing)
    }
}

impl<'a> Lines<'a> {
    pub(crate) fn beside(texture: &Texture, scene: &'a Scene<'a>) -> Self {
        let lines = scene
            .history
            .within(scene.canvas)
            .filter(|it| it.may_be_drawn() && !texture.is_example(it));
        Self {
            set: OutlineSet::of(lines, 16.0 * STEP, 4.0 * STEP, scene),
            miss: MISS * scene.canvas.size().to_vec2().length(),
            shortest: LONGER * texture.size,
            scene,
        }
    }

    pub(crate) fn outlines(&self) -> Outlines<'_> {
        self.set.all()
    }

    /// The one that a tap means, or a path of several points.
    pub(crate) fn meant_by(&self, points: &[Point]) -> Result<Path> {
        let &[point] = points else {
            return Ok(self
                .traced(Path::new(points.to_vec(), 2.0 * self.miss), self.miss)
                .upright());
        };
        self.near(point, self.miss * NEAR / MISS).ok_or_else(|| {
            Error::Invalid(
                "there is no line near that point: tap on a line, or draw along where it should go"
                    .into(),
            )
        })
    }

    /// The nearest within some `reach` that is long enough to run along.
    pub(crate) fn near(&self, point: Point, reach: f64) -> Option<Path> {
        let near = self.outlines().within(polyline::around(point, reach));
        let mut near: Vec<_> =
            near.map(|edge| (edge.nearest(point).distance(point), edge)).collect();
        near.retain(|(distance, _)| *distance <= reach);
        near.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut tried: Vec<Path> = Vec::new();
        for (_, edge) in near {
            let start = edge.nearest(point);
            if tried.iter().all(|path| polyline::distance(&path.points, start) > 2.0 * STEP) {
                match self.through(edge, start) {
                    path if path.length() > self.shortest => return Some(path),
                    _ if tried.len() == MOST_PIECES / 10 => break,
                    path => tried.push(path),
                }
            }
        }
        None
    }

    /// Whether a tap that may miss by some `reach` plainly means a line. Within shading, any tap is near one.
    pub(crate) fn is_singled_out(&self, tap: Point, reach: f64) -> bool {
        !self.is_busy(tap, CLEAR * reach)
            && self.near(tap, reach).is_some_and(|line| line.length() > PLAIN * reach)
    }

    /// Whether there is more than one line within some `reach`.
    fn is_busy(&self, point: Point, reach: f64) -> bool {
        let square = polyline::around(point, reach);
        let edges =
            self.outlines().within(square).filter_map(|it| polyline::clipped(it.line, square));
        edges.map(Line::length).sum::<f64>() > BUSY * 4.0 * reach
    }

    /// The part of a line that a rough `path` keeps within some `reach` of, or else the path itself.
    fn traced(&self, path: Path, reach: f64) -> Path {
        let rough = path.track(reach);
        let Some(line) = self.near(rough.point(rough.length() / 2.0), reach) else { return path };
        let (track, mut last) = (line.track(STEP), 0.0);
        let probes = (0..=32).map(|probe| rough.point(rough.length() * f64::from(probe) / 32.0));
        let places: Vec<_> = probes.collect();
        let mut along = Vec::new();
        for &point in &places {
            last = track.locate_near(point, last);
            along.extend((track.point(last).distance(point) <= reach).then_some(last));
        }
        let (Some(&from), Some(&to)) = (along.first(), along.last()) else { return path };
        if (along.len() as f64) < MOSTLY * places.len() as f64
            || (to - from).abs() < rough.length() / 2.0
        {
            path
        } else if line.is_closed && (to - from).abs() > track.length() - 2.0 * reach {
            line
        } else {
            Path { points: track.part([from, to]), is_closed: false }
        }
    }

    /// The line that an edge is part of, at some point of that.
    pub(crate) fn through(&self, edge: &Edge, start: Point) -> Path {
        let path = self.joined(edge, start);
        if edge.source.is_some() {
            return path;
        }
        let (track, reach) = (path.track(STEP), AROUND * (STEP + self.width_at(edge, start)));
        let from = track.locate(start);
        let ends = if path.is_closed {
            [-1.0, 1.0].map(|it| from + it * track.length())
        } else {
            [0.0, track.length()]
        };
        match ends.map(|end| self.first_turn_among_lines(&track, [from, end], reach)) {
            [None, None] => path,
            turns => {
                let [first, last] = [0, 1].map(|end| turns[end].unwrap_or(ends[end]));
                Path {
                    points: track.part([first, last.min(first + track.length())]),
                    is_closed: false,
                }
            }
        }
    }

    /// The place between two of a `track` where it first turns off, with other lines within some `reach`.
    fn first_turn_among_lines(
        &self,
        track: &Track,
        [from, to]: [f64; 2],
        reach: f64,
    ) -> Option<f64> {
        let steps = (2.0 * (to - from).abs() / reach).ceil();
        let mut entered = track.heading(from);
        (1..steps as u32).map(|step| from + (to - from) * f64::from(step) / steps).find(|&place| {
            if !self.is_busy(track.point(place), reach) {
                entered = track.heading(place);
            }
            track.heading(place).dot(entered) < STRAIGHT_ON
        })
    }

    /// All the pieces that go on from one another.
    fn joined(&self, edge: &Edge, start: Point) -> Path {
        let mut points = self.piece(edge, start);
        let mut used = Vec::from_iter(edge.source.map(|it| it.0));
        for _ in 0..2 {
            for _ in 0..MOST_PIECES {
                if close(&mut points, self.miss) {
                    return Path { points, is_closed: true }.upright();
                }
                let Some((kept, next, id)) = self.next_piece(&points, &used) else { break };
                points.truncate(kept);
                points.extend(next);
                used.extend(id);
            }
            points.reverse();
        }
        Path::new(points, self.miss).upright()
    }

    /// Line art has an edge on each side of its ink, which lies to the right of that.
    fn width_at(&self, edge: &Edge, start: Point) -> f64 {
        let across = edge.direction().turn_90();
        let inside =
            self.outlines().crossings(Line::new(start + across / 2.0, start + across * WIDEST));
        inside.map(|(share, _)| share * WIDEST).reduce(f64::min).unwrap_or(0.0)
    }

    fn piece(&self, edge: &Edge, start: Point) -> Vec<Point> {
        if let Some((id, _)) = edge.source {
            let stroke = &self.scene.history.mark(id).stroke;
            return stroke.subdivided(self.miss / 4.0).into_iter().map(Sample::point).collect();
        }
        let (outlines, across) = (self.outlines(), edge.direction().turn_90());
        let width = self.width_at(edge, start);
        let (middle, step) = (start + across * width / 2.0, 1.5 * width + STEP);
        let Some(track) = Track::trace(outlines, middle, edge.direction(), step, usize::MAX) else {
            return vec![edge.line.p0, edge.line.p1];
        };
        let count = (2.0 * track.length() / step).ceil();
        let centred = |number: u32| {
            let place = track.length() * f64::from(number) / count;
            let (point, across) = (track.point(place), track.heading(place).turn_90() * step);
            let probe = Line::new(point - across, point + across);
            match outlines.crossings(probe).map(|it| it.0).collect::<Vec<_>>()[..] {
                [one, other] => probe.p0.lerp(probe.p1, one.midpoint(other)),
                _ => point,
            }
        };
        polyline::smoothed(&(0..=count as u32).map(centred).collect::<Vec<_>>(), 1.0)
    }

    /// What goes on from the end of some points: how many of them stay, the new ones, and their stroke.
    fn next_piece(
        &self,
        points: &[Point],
        used: &[usize],
    ) -> Option<(usize, Vec<Point>, Option<usize>)> {
        let end = points[points.len() - 1];
        let tail = points.iter().rposition(|it| it.distance(end) > 2.0 * self.miss).unwrap_or(0);
        let heading = polyline::unit(end - points[tail]);
        let mut near: Vec<_> = self.outlines().within(polyline::around(end, self.miss)).collect();
        near.sort_by_key(|edge| edge.nearest(end).distance(end).to_bits());
        let mut pieces: Vec<(Vec<Point>, Option<usize>)> = Vec::new();
        for edge in near {
            let (id, start) = (edge.source.map(|it| it.0), edge.line.midpoint());
            let is_known = |path: &[Point]| polyline::distance(path, start) < 3.0 * STEP;
            let is_new = match id {
                Some(id) => !used.contains(&id) && pieces.iter().all(|it| it.1 != Some(id)),
                None => !(is_known(points) || pieces.iter().any(|it| is_known(&it.0))),
            };
            pieces.extend(is_new.then(|| (self.piece(edge, start), id)));
        }
        let joined = pieces.into_iter().filter_map(|(piece, id)| {
            let (kept, onward, cosine) = join(&points[tail..], heading, &piece, self.miss)?;
            let probe = onward
                .iter()
                .find(|it| it.distance(onward[0]) > self.miss)
                .unwrap_or(&onward[onward.len() - 1]);
            let is_back = polyline::distance(&points[tail / 2..], *probe) < self.miss / 3.0;
            (!is_back).then_some((cosine, (tail + kept, onward, id)))
        });
        joined.max_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
    }
}

/// How a `piece` goes on from a `tail`: how many points of that stay, what follows them, and the cosine of the
/// turn. `None` if the tail only ends on it.
fn join(
    tail: &[Point],
    heading: Vec2,
    piece: &[Point],
    miss: f64,
) -> Option<(usize, Vec<Point>, f64)> {
    let (track, end) = (Track::through(piece, false, miss / 2.0), tail[tail.len() - 1]);
    let foot = track.locate(end);
    let (cosine, reach) = (track.heading(foot).dot(heading), track.point(foot).distance(end));
    if reach > miss {
        return None;
    }
    if cosine.abs() > ONWARD {
        let onward = track.part([foot, if cosine > 0.0 { track.length() } else { 0.0 }]);
        let is_in_line = heading.cross(onward[0] - end).abs() < miss / 2.0;
        let goes_on = polyline::length(onward.iter().copied()) > miss / 2.0;
        return (is_in_line && goes_on).then_some((tail.len(), onward, cosine.abs()));
    }
    let far = if foot < track.length() / 2.0 { track.length() } else { 0.0 };
    if track.length() - (far - foot).abs() > 1.5 * miss || (far - foot).abs() < 2.0 * miss {
        return None;
    }
    // The corner is where the two would cross, whether they fall short of that or overshoot.
    let way = track.heading(foot + miss.copysign(far - foot)) * (far - foot).signum();
    let corner = end
        + heading
            * ((track.point(foot) - end).cross(way) / heading.cross(way)).clamp(-2.0 * miss, miss);
    let kept = tail.iter().rposition(|&it| (corner - it).dot(heading) > 0.0)? + 1;
    let onward = [corner].into_iter().chain(track.part([track.locate(corner), far]));
    Some((kept, onward.collect(), heading.dot(way)))
}

/// Joins the ends of a path if they come within some `reach`, and cuts off what overshoots. Returns whether so.
fn close(points: &mut Vec<Point>, reach: f64) -> bool {
    let length = polyline::length(points.iter().copied());
    let reach = reach.min(length / 12.0);
    let within = |points: &mut dyn Iterator<Item = &Point>| {
        let mut gone = polyline::distances(points.copied());
        gone.position(|it| it > (3.0 * reach).max(length / 20.0)).unwrap_or(0).max(1)
    };
    let (head, tail) =
        (within(&mut points.iter()), points.len() - within(&mut points.iter().rev()));
    let pairs = (0..head).flat_map(|first| (tail..points.len()).map(move |last| (first, last)));
    let nearest = pairs.min_by_key(|&(first, last)| points[first].distance(points[last]).to_bits());
    let Some((first, last)) =
        nearest.filter(|&(a, b)| b > a + 1 && points[a].distance(points[b]) <= reach)
    else {
        return false;
    };
    points.truncate(last + 1);
    points.drain(..first);
    points.push(points[0]);
    true
}
