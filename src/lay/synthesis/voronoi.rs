//! The weighted centroid of a site's Voronoi cell (Chen's equation 4), from a fixed spray of
//! probes.
//!
//! The paper weights by the inverse of the spacing. Lloyd's method settles at a density that is
//! the square root of the weight, so that would flatten the tones; the inverse fourth power keeps
//! them.

use kurbo::Vec2;
use multiversion::multiversion;
use once_cell::sync::Lazy;

use super::Paper;
use super::matching::Neighbour;
use crate::texture::Room;

const PROBES: usize = 48;
/// How far the probes go, in the site's room: past the corners of any likely cell.
const REACH: f64 = 0.95;
/// No probe outweighs the site's own place by more than this, so that edges do not draw all to
/// them.
const HEAVIEST: f32 = 6.0;

/// The xs and the ys of a sunflower's seeds, which cover a disk evenly.
#[allow(
    clippy::non_std_lazy_statics,
    reason = "once_cell is the project's choice for built-in data"
)]
static SPRAY: Lazy<[[f32; PROBES]; 2]> = Lazy::new(|| {
    let golden_angle = std::f64::consts::PI * (3.0 - 5.0_f64.sqrt());
    let seeds: [Vec2; PROBES] = std::array::from_fn(|seed| {
        Vec2::from_angle(golden_angle * seed as f64)
            * REACH
            * ((seed as f64 + 0.5) / PROBES as f64).sqrt()
    });
    [seeds.map(|seed| seed.x as f32), seeds.map(|seed| seed.y as f32)]
});

/// In the site's room.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn centroid(room: &Room, neighbours: &[Neighbour], paper: &impl Paper) -> Vec2 {
    let [xs, ys] = &*SPRAY;
    // The sign bit of a sum tells which side of a bisector a probe is on.
    let mut beyond = [0_u32; PROBES];
    for &Neighbour { x, y, .. } in neighbours {
        let halfway = 0.5 * x * x + 0.5 * y * y;
        for probe in 0..PROBES {
            beyond[probe] |= (halfway - xs[probe] * x - ys[probe] * y).to_bits();
        }
    }
    let (mut owned, mut count) = ([0_u8; PROBES], 0);
    for (probe, beyond) in (0..).zip(beyond) {
        owned[count % PROBES] = probe;
        count += (!beyond >> 31) as usize;
    }

    let (mut moment, mut mass) = (Vec2::ZERO, 1e-9);
    for probe in owned[..count].iter().map(|&probe| usize::from(probe) % PROBES) {
        let local = Vec2::new(xs[probe].into(), ys[probe].into());
        let spacing = paper.spacing(room.place(local));
        if spacing > 0.0 {
            let weight = f64::from((room.size.y as f32 / spacing).powi(4).min(HEAVIEST));
            moment += local * weight;
            mass += weight;
        }
    }
    moment / mass
}
