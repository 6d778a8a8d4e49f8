//! What lay around a stroke when it was drawn, and how unlike two such places are (sections 5, 7).

use kurbo::{Point, Rect, Vec2};
use pathfinding::kuhn_munkres::kuhn_munkres_min;
use pathfinding::matrix::Matrix;

use crate::history::View;
use crate::stroke::{Shape, polyline};
use crate::texture::Look;

/// The most neighbours: the strokes just before, look-alikes nearby, and long strokes nearby.
const IN_TIME: usize = 2;
const IN_SPACE: usize = 4;
const CONTEXTS: usize = 2;
/// How far away a neighbour may be, in units of the workflow.
const RADIUS: f64 = 2.5;
/// Look-alikes differ by less than this.
const ALIKE: f64 = 0.125;
/// A context is at least this many times as long as the stroke.
const LONG: f64 = 2.0;
/// The most that a neighbour costs, which is also the cost of having no partner.
const STRANGER: f64 = 0.25;
/// The assignment solver takes whole numbers.
const COST_UNIT: f64 = 1e-6;

/// The latest strokes, drawn and then suggested, in order.
pub(super) struct Workflow<'a> {
    history: View<'a>,
    pub(super) strokes: Vec<Neighbourhood>,
    /// The length that others are measured against, in pixels.
    pub(super) unit: f64,
}

pub(super) struct Neighbourhood {
    pub(super) shape: Shape,
    /// The strokes just before it, the latest first, and then the look-alikes.
    pub(super) near: Vec<Shape>,
    in_time: usize,
    /// Of the longest contexts first.
    pub(super) contexts: Vec<Contact>,
}

/// Where a long stroke comes nearest to a stroke's centre.
#[derive(Clone, Copy)]
pub(super) struct Contact {
    pub(super) point: Point,
    /// The long stroke's direction there, in radians.
    pub(super) heading: f64,
}

impl<'a> Workflow<'a> {
    pub(super) fn new(history: View<'a>, unit: f64) -> Self {
        Self { history, strokes: Vec::new(), unit }
    }

    pub(super) fn push(&mut self, shape: &Shape) {
        let aligned = self.strokes.last().map_or(*shape, |last| shape.aligned_with(&last.shape));
        self.strokes.push(self.around(&aligned));
    }

    /// The neighbourhood that `shape` has as the next stroke.
    pub(super) fn around(&self, shape: &Shape) -> Neighbourhood {
        let (centre, look, reach) = (shape.centre(), Look::new(shape, 0.0), RADIUS * self.unit);
        let mut before = self.strokes.iter().rev().map(|stroke| stroke.shape);
        let mut near: Vec<_> = before.by_ref().take(IN_TIME).collect();
        let in_time = near.len();
        let is_alike = |other: &Shape| {
            look.size < self.unit / 4.0 || look.resembles(&Look::new(other, 0.0), ALIKE)
        };
        let nearby = before.filter(|other| other.centre().distance(centre) < reach);
        near.extend(nearby.filter(is_alike).take(IN_SPACE));

        let around = self.history.within(Rect::from_points(centre, centre).inflate(reach, reach));
        let shortest = LONG * shape.length().max(self.unit);
        let mut long: Vec<_> = around.map(|mark| (mark.shape.length(), mark)).collect();
        long.retain(|(length, _)| *length > shortest);
        long.sort_by(|a, b| b.0.total_cmp(&a.0));
        let contacts = long.iter().filter_map(|(_, mark)| Contact::on(&mark.shape, centre));
        let contexts = contacts.filter(|contact| contact.point.distance(centre) < reach);
        Neighbourhood { shape: *shape, near, in_time, contexts: contexts.take(CONTEXTS).collect() }
    }
}

impl Contact {
    fn on(context: &Shape, centre: Point) -> Option<Self> {
        let away = |piece| polyline::distance_squared(piece, centre);
        let pieces = polyline::segments(context.points.into_iter());
        let piece = pieces.min_by(|&a, &b| away(a).total_cmp(&away(b)))?;
        let point = piece.p0.lerp(piece.p1, polyline::foot(piece, centre));
        Some(Self { point, heading: (piece.p1 - piece.p0).atan2() })
    }
}

pub(super) struct Match {
    /// Its place among the strokes that were searched.
    pub(super) place: usize,
    /// Equation 5.
    pub(super) cost: f64,
    /// Which of our neighbours answers which of its own.
    pub(super) pairs: Vec<(usize, usize)>,
}

/// The strokes that are under twice as unlike as the best, the best first. They are sifted by their
/// neighbours in time, and then by all.
pub(super) fn best_matches(own: &Neighbourhood, others: &[Neighbourhood], unit: f64) -> Vec<Match> {
    let sift = |matches: &mut Vec<Match>| {
        matches.sort_by(|a, b| a.cost.total_cmp(&b.cost).then(b.place.cmp(&a.place)));
        let most = 2.0 * matches.first().map_or(0.0, |best| best.cost) + COST_UNIT;
        matches.retain(|found| found.cost <= most);
    };
    let comparison = |place: usize| Comparison { own, other: &others[place], unit };
    let mut matches: Vec<_> = (0..others.len()).map(|i| comparison(i).in_time(i)).collect();
    sift(&mut matches);
    for found in &mut matches {
        comparison(found.place).add_space(found);
    }
    sift(&mut matches);
    matches
}

struct Comparison<'a> {
    own: &'a Neighbourhood,
    other: &'a Neighbourhood,
    unit: f64,
}

impl Comparison<'_> {
    /// The two strokes themselves, and the strokes before them in drawing order.
    fn in_time(&self, place: usize) -> Match {
        let (own, other) = (self.own, self.other);
        let shapes = self.mean_square(own.shape.offsets(), other.shape.offsets());
        let pairs: Vec<_> = (0..own.in_time.min(other.in_time)).map(|i| (i, i)).collect();
        let paired: f64 = pairs.iter().map(|&(ours, theirs)| self.neighbours(ours, theirs)).sum();
        Match { place, cost: shapes + paired + STRANGER * (IN_TIME - pairs.len()) as f64, pairs }
    }

    /// The look-alikes, paired by the Hungarian method, and the contexts.
    fn add_space(&self, found: &mut Match) {
        let (own, other) = (self.own, self.other);
        let pair = |row: usize, column: usize| (own.in_time + row, other.in_time + column);
        let exists =
            |(ours, theirs): (usize, usize)| [ours < own.near.len(), theirs < other.near.len()];
        let costs = Matrix::from_fn(IN_SPACE, IN_SPACE, |(row, column)| {
            let (ours, theirs) = pair(row, column);
            let cost = match exists((ours, theirs)) {
                [true, true] => self.neighbours(ours, theirs),
                [false, false] => 0.0,
                _ => STRANGER,
            };
            (cost / COST_UNIT) as i64
        });
        let (total, partners) = kuhn_munkres_min(&costs);
        found.cost += total as f64 * COST_UNIT / IN_SPACE as f64;
        let pairs = partners.into_iter().enumerate().map(|(row, column)| pair(row, column));
        found.pairs.extend(pairs.filter(|&(ours, theirs)| {
            exists((ours, theirs)) == [true; 2] && self.neighbours(ours, theirs) < STRANGER
        }));

        for (ours, theirs) in own.contexts.iter().zip(&other.contexts) {
            let apart = [(ours, own), (theirs, other)]
                .map(|(contact, stroke)| contact.point.distance(stroke.shape.centre()));
            found.cost +=
                ((apart[0] - apart[1]) / self.unit).powi(2).min(STRANGER) / CONTEXTS as f64;
        }
    }

    /// How differently two neighbours lie to their strokes, sample for sample.
    fn neighbours(&self, ours: usize, theirs: usize) -> f64 {
        let relation = |stroke: &Neighbourhood, neighbour: usize| {
            std::array::from_fn(|i| stroke.near[neighbour].points[i] - stroke.shape.points[i])
        };
        self.mean_square(relation(self.own, ours), relation(self.other, theirs)).min(STRANGER)
    }

    fn mean_square(&self, ours: [Vec2; 16], theirs: [Vec2; 16]) -> f64 {
        let total: f64 = ours.iter().zip(theirs).map(|(our, their)| (*our - their).hypot2()).sum();
        total / ours.len() as f64 / self.unit.powi(2)
    }
}
