//! Chooses a few pens for strokes of many colours, by k-means in Lab.

use std::collections::BTreeMap;

use nalgebra::Vector3;
use palette::{FromColor, Lab, Srgb};

use crate::stroke::{Color, Stroke};

const ROUNDS: usize = 12;

/// Gives each stroke the nearest of at most `count` colours.
pub(super) fn recolor(strokes: &mut [Stroke], count: usize) {
    let mut uses = BTreeMap::new();
    for Stroke { color, .. } in &*strokes {
        *uses.entry([color.red, color.green, color.blue]).or_insert(0.0_f32) += 1.0;
    }
    if uses.len() <= count {
        return;
    }
    let colors: Vec<_> = uses.into_iter().map(|(color, uses)| (in_lab(color), uses)).collect();
    // Each pen begins at the colour that the earlier ones serve worst.
    let mut pens = vec![colors[0].0];
    while pens.len() < count {
        let need =
            |&(color, uses): &(_, f32)| (pens[nearest(&pens, color)] - color).norm() * uses.sqrt();
        pens.extend(colors.iter().max_by(|a, b| need(a).total_cmp(&need(b))).map(|color| color.0));
    }
    for _ in 0..ROUNDS {
        let mut sums = vec![(Vector3::zeros(), 0.0); count];
        for &(color, uses) in &colors {
            let sum = &mut sums[nearest(&pens, color)];
            *sum = (sum.0 + color * uses, sum.1 + uses);
        }
        for (pen, (sum, uses)) in pens.iter_mut().zip(sums).filter(|(_, sum)| sum.1 > 0.0) {
            *pen = sum / uses;
        }
    }
    for Stroke { color, .. } in strokes {
        let pen = pens[nearest(&pens, in_lab([color.red, color.green, color.blue]))];
        let srgb = Srgb::from_color(Lab::new(pen.x, pen.y, pen.z)).into_format();
        *color = Color::new(srgb.red, srgb.green, srgb.blue);
    }
}

fn in_lab(color: [u8; 3]) -> Vector3<f32> {
    let lab = Lab::from_color(Srgb::from(color).into_format::<f32>());
    Vector3::new(lab.l, lab.a, lab.b)
}

fn nearest(pens: &[Vector3<f32>], color: Vector3<f32>) -> usize {
    let gap = |&pen: &usize| (pens[pen] - color).norm_squared().to_bits();
    (0..pens.len()).min_by_key(gap).unwrap_or(0)
}
