//! A mixture of Gaussians, fitted by splitting (Orchard and Bouman), as `GrabCut` begins.

use nalgebra::{Matrix4, Vector4};

type Features = Vector4<f32>;

const COMPONENTS: usize = 6;
/// The least variance in lightness, the two hues and texture. Shading must not part an object.
const LEAST_VARIANCE: [f32; 4] = [16.0, 3.0, 3.0, 4.0];

struct Gaussian {
    mean: Features,
    precision: Matrix4<f32>,
    /// The log of its weight and of its height.
    peak: f32,
}

pub(super) struct Mixture(Vec<Gaussian>);

impl Mixture {
    pub(super) fn fit(looks: Vec<Features>) -> Self {
        let total = looks.len() as f32;
        let mut clusters = vec![Cluster::of(looks)];
        while clusters.len() < COMPONENTS {
            clusters.sort_by(|a, b| a.spread.total_cmp(&b.spread));
            let Some(widest) = clusters.pop_if(|cluster| cluster.spread > 1.0) else { break };
            let (one, other): (Vec<_>, Vec<_>) =
                widest.looks.iter().partition(|&look| (look - widest.mean).dot(&widest.axis) > 0.0);
            clusters.extend([one, other].map(Cluster::of));
        }
        let gaussian = |cluster: Cluster| {
            let covariance = cluster.covariance + Matrix4::from_diagonal(&LEAST_VARIANCE.into());
            let peak =
                (cluster.looks.len() as f32 / total).ln() - covariance.determinant().ln() / 2.0;
            let precision = covariance.try_inverse().filter(|_| peak.is_finite())?;
            Some(Gaussian { mean: cluster.mean, precision, peak })
        };
        Self(clusters.into_iter().filter_map(gaussian).collect())
    }

    /// The log of the density of the likeliest component, but for a constant.
    pub(super) fn likelihood(&self, look: Features) -> f32 {
        let each = self.0.iter().map(|gaussian| {
            let offset = look - gaussian.mean;
            gaussian.peak - offset.dot(&(gaussian.precision * offset)) / 2.0
        });
        each.fold(f32::MIN, f32::max)
    }
}

struct Cluster {
    looks: Vec<Features>,
    mean: Features,
    covariance: Matrix4<f32>,
    /// The direction of greatest variance, and that variance.
    axis: Features,
    spread: f32,
}

impl Cluster {
    fn of(looks: Vec<Features>) -> Self {
        let count = looks.len().max(1) as f32;
        let mean = looks.iter().sum::<Features>() / count;
        let squares = looks.iter().map(|look| (look - mean) * (look - mean).transpose());
        let covariance = squares.sum::<Matrix4<f32>>() / count;
        let eigen = covariance.symmetric_eigen();
        let (widest, spread) = eigen.eigenvalues.argmax();
        Self { looks, mean, covariance, axis: eigen.eigenvectors.column(widest).into(), spread }
    }
}
