//! A photo's edges, by Canny's method.
//!
//! A name that ends in `_BY_DETAIL` is what the most detail takes off the one before.

use kurbo::{Point, Vec2};

use crate::raster::{Grid, Tint};
use crate::stroke::polyline;

/// A share of the picture's side: the blur before edges are sought.
const EDGE_BLUR: f32 = 0.0042;
const EDGE_BLUR_BY_DETAIL: f32 = 0.003;
/// The faintest edge, in lightness a pixel.
const FAINTEST: f32 = 0.004;
/// A crest is this steep against its steeper neighbour, and this against the other.
const NEARLY_AS_STEEP: f32 = 0.998;
const CLEARLY_STEEPER: f32 = 1.01;
/// The rank among crests of one that has the full pressure, and the power by which fainter ones
/// fade.
const FULL_RANK: f32 = 0.95;
const FADING: f32 = 1.5;
/// A sure crest has this rank, and this share of a full one's steepness.
const SURE_RANK: f32 = 0.82;
const SURE_RANK_BY_DETAIL: f32 = 0.4;
const SURE_SHARE: f32 = 0.4;
const SURE_SHARE_BY_DETAIL: f32 = 0.3;
/// A crest of this share of that continues a sure one.
const FAINT_SHARE: f32 = 0.4;

/// How strong each pixel on the crest of an edge is.
pub(super) fn edges(tints: &Grid<Tint>, detail: f32) -> Grid<f32> {
    let side = tints.width.max(tints.height) as f32;
    let smooth = tints.blurred((side * (EDGE_BLUR - EDGE_BLUR_BY_DETAIL * detail)).max(1.0));
    let slopes = Grid::from_fn(tints.width, tints.height, |x, y| {
        let [right, down] = smooth.slope(x, y);
        let channels = [(right.red, down.red), (right.green, down.green), (right.blue, down.blue)];
        let slopes = channels.map(|(x, y)| Vec2::new(x.into(), y.into()));
        slopes.into_iter().fold(Vec2::ZERO, |best, slope| {
            if slope.hypot2() > best.hypot2() { slope } else { best }
        })
    });
    let steepness = slopes.map(|slope| slope.length() as f32);
    let crests = Grid::from_fn(tints.width, tints.height, |x, y| {
        let (here, across) =
            (Point::new(x as f64 + 0.5, y as f64 + 0.5), polyline::unit(slopes[(x, y)]));
        let own = steepness[(x, y)];
        // An edge between two pixels has both for its crest, until it is thinned.
        let [ahead, behind] = [across, -across].map(|step| steepness.sample(here + step));
        let (lowest, highest) = (ahead.min(behind), ahead.max(behind));
        if own > FAINTEST / 2.0 && own > NEARLY_AS_STEEP * highest && own > CLEARLY_STEEPER * lowest
        {
            own
        } else {
            0.0
        }
    });
    let mut ranked: Vec<_> = crests.cells.iter().copied().filter(|&crest| crest > 0.0).collect();
    ranked.sort_by(f32::total_cmp);
    let rank = |share: f32| {
        ranked.get((share * ranked.len() as f32) as usize).map_or(1.0, |&crest| crest.max(FAINTEST))
    };
    let full = rank(FULL_RANK);
    // Where most crests are the grain of paper or film, rank alone would keep them.
    let sure = rank(SURE_RANK - SURE_RANK_BY_DETAIL * detail)
        .max(full * (SURE_SHARE - SURE_SHARE_BY_DETAIL * detail));

    // A faint crest counts where it continues a sure one.
    let mut kept = crests.map(|_| 0.0);
    let mut open: Vec<_> =
        (0..crests.cells.len()).filter(|&cell| crests.cells[cell] >= sure).collect();
    while let Some(cell) = open.pop() {
        if kept.cells[cell] == 0.0 && crests.cells[cell] > FAINT_SHARE * sure {
            kept.cells[cell] = (crests.cells[cell] / full).powf(FADING);
            open.extend(crests.beside(cell).flat_map(|near| crests.beside(near).chain([near])));
        }
    }
    kept
}
