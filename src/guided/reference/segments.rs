//! The built-in segmenter, after Felzenszwalb and Huttenlocher. It knows colours, not things.

use super::Patches;

/// How unlike, in Lab, two lone patches may be and still join. Larger segments are choosier.
const TOLERANCE: f32 = 120.0;

/// The segment of each patch. Two join while the step between them is no larger than those within.
pub(super) fn merge(patches: &Patches) -> Vec<usize> {
    let all = &patches.all;
    let mut steps: Vec<_> = (0..all.len())
        .flat_map(|one| all[one].neighbours.iter().map(move |&(other, _)| (one, other)))
        .filter(|&(one, other)| one < other && all[one].is_opaque == all[other].is_opaque)
        .map(|(one, other)| ((all[one].color - all[other].color).norm(), one, other))
        .collect();
    steps.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut leaders: Vec<_> = (0..all.len()).collect();
    // The area of each leader's segment, and the largest step within it.
    let mut segments: Vec<_> = all.iter().map(|patch| (patch.area, 0.0)).collect();
    for (step, one, other) in steps {
        let (one, other) = (leader(&mut leaders, one), leader(&mut leaders, other));
        let admits = |(area, within): (f32, f32)| step <= within + TOLERANCE / area;
        if one != other && admits(segments[one]) && admits(segments[other]) {
            leaders[other] = one;
            segments[one] = (segments[one].0 + segments[other].0, step);
        }
    }
    (0..all.len()).map(|patch| leader(&mut leaders, patch)).collect()
}

fn leader(leaders: &mut [usize], mut patch: usize) -> usize {
    while leaders[patch] != patch {
        leaders[patch] = leaders[leaders[patch]];
        patch = leaders[patch];
    }
    patch
}
