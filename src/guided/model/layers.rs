//! The layers of a vision transformer, on the kernels of `RTen`.
//!
//! Each takes vectors one after another. Threads share out the vectors, so that a thread's own
//! stay in its cache from one layer to the next.

use rayon::prelude::*;
use rten_gemm::{BiasVector, GemmExecutor, GemmInputA, GemmInputB, PackedBMatrix};
use rten_simd::{SimdOp, SimdUnaryOp};
use rten_tensor::{Matrix, MatrixLayout};
use rten_vecmath::{Gelu, Normalize, NormalizeOptions, Softmax, Sum, SumSquareSub};

use super::WIDTH;
use super::weights::Weights;
use crate::error::Result;

const HEADS: usize = 6;
const HEAD: usize = WIDTH / HEADS;
const HIDDEN: usize = 4 * WIDTH;
const LEAST_VARIANCE: f32 = 1e-6;
/// The vectors that a thread takes at a time.
const BATCH: usize = 132;

/// Attention among all the vectors, and then a small network on each.
pub(super) struct Block {
    attention_norm: Norm,
    query: Linear,
    key: Linear,
    value: Linear,
    merge: Linear,
    attention_scale: Vec<f32>,
    network_norm: Norm,
    widen: Linear,
    narrow: Linear,
    network_scale: Vec<f32>,
}

impl Block {
    pub(super) fn read(weights: &Weights<'_>, name: &str) -> Result<Self> {
        let linear = |part, from, to| Linear::read(weights, &format!("{name}.{part}"), from, to);
        Ok(Self {
            attention_norm: Norm::read(weights, &format!("{name}.norm1"))?,
            query: linear("attention.attention.query", WIDTH, WIDTH)?,
            key: linear("attention.attention.key", WIDTH, WIDTH)?,
            value: linear("attention.attention.value", WIDTH, WIDTH)?,
            merge: linear("attention.output.dense", WIDTH, WIDTH)?,
            attention_scale: weights.get(&format!("{name}.layer_scale1.lambda1"), WIDTH)?,
            network_norm: Norm::read(weights, &format!("{name}.norm2"))?,
            widen: linear("mlp.fc1", WIDTH, HIDDEN)?,
            narrow: linear("mlp.fc2", HIDDEN, WIDTH)?,
            network_scale: weights.get(&format!("{name}.layer_scale2.lambda1"), WIDTH)?,
        })
    }

    pub(super) fn apply(&self, vectors: &mut [f32]) {
        let normal = self.attention_norm.apply(vectors);
        let (keys, values) = rayon::join(|| self.key.apply(&normal), || self.value.apply(&normal));
        let head =
            |head| [packed(of_head(&keys, head).transposed()), packed(of_head(&values, head))];
        let heads: Vec<_> = (0..HEADS).into_par_iter().map(head).collect();
        let batches = vectors.par_chunks_mut(BATCH * WIDTH).zip(normal.par_chunks(BATCH * WIDTH));
        batches.for_each(|(batch, normal)| {
            let gathered = attend(&self.query.apply(normal), &heads);
            add_scaled(batch, &self.merge.apply(&gathered), &self.attention_scale);
            let mut hidden = self.widen.apply(&self.network_norm.apply(batch));
            Gelu {}.map_mut(&mut hidden);
            add_scaled(batch, &self.narrow.apply(&hidden), &self.network_scale);
        });
    }
}

/// For each query, the mean of the values whose keys it is like. A head is its keys and values.
fn attend(queries: &[f32], heads: &[[PackedBMatrix<f32>; 2]]) -> Vec<f32> {
    let mut gathered = vec![0.0; queries.len()];
    for (head, [keys, values]) in heads.iter().enumerate() {
        let mut shares = product(of_head(queries, head), keys, (HEAD as f32).sqrt().recip(), None);
        for row in shares.chunks_mut(keys.cols()) {
            Softmax::new_mut(row).dispatch();
        }
        let means = product(matrix(&shares, keys.cols()), values, 1.0, None);
        for (vector, mean) in gathered.chunks_mut(WIDTH).zip(means.chunks(HEAD)) {
            vector[head * HEAD..][..HEAD].copy_from_slice(mean);
        }
    }
    gathered
}

fn add_scaled(vectors: &mut [f32], changes: &[f32], scales: &[f32]) {
    for (vector, change) in vectors.chunks_mut(WIDTH).zip(changes.chunks(WIDTH)) {
        for ((value, change), scale) in vector.iter_mut().zip(change).zip(scales) {
            *value += change * scale;
        }
    }
}

pub(super) struct Linear {
    weights: PackedBMatrix<f32>,
    biases: Vec<f32>,
}

impl Linear {
    /// From vectors of one length to those of another.
    pub(super) fn read(weights: &Weights<'_>, name: &str, from: usize, to: usize) -> Result<Self> {
        let rows = weights.get(&format!("{name}.weight"), from * to)?;
        let biases = weights.get(&format!("{name}.bias"), to)?;
        Ok(Self { weights: packed(matrix(&rows, from).transposed()), biases })
    }

    pub(super) fn apply(&self, vectors: &[f32]) -> Vec<f32> {
        product(matrix(vectors, self.weights.rows()), &self.weights, 1.0, Some(&self.biases))
    }
}

/// Gives each vector a mean of 0 and a deviation of 1, and then learned ones.
pub(super) struct Norm {
    scales: Vec<f32>,
    biases: Vec<f32>,
}

impl Norm {
    pub(super) fn read(weights: &Weights<'_>, name: &str) -> Result<Self> {
        let part = |part| weights.get(&format!("{name}.{part}"), WIDTH);
        Ok(Self { scales: part("weight")?, biases: part("bias")? })
    }

    pub(super) fn apply(&self, vectors: &[f32]) -> Vec<f32> {
        let mut vectors = vectors.to_vec();
        for vector in vectors.chunks_mut(WIDTH) {
            let mean = Sum::new(vector).dispatch() / WIDTH as f32;
            let variance = SumSquareSub::new(vector, mean).dispatch() / WIDTH as f32;
            let options = NormalizeOptions {
                pre_scale_bias: mean,
                scale: (variance + LEAST_VARIANCE).sqrt().recip(),
                element_scale: Some(&self.scales),
                element_bias: Some(&self.biases),
                bias: 0.0,
            };
            Normalize::new_mut(vector, options).dispatch();
        }
        vectors
    }
}

/// The dot product of every vector with every other.
pub(in crate::guided) fn dot_products(vectors: &[f32]) -> Vec<f32> {
    let rows = matrix(vectors, WIDTH);
    product(rows, &packed(rows.transposed()), 1.0, None)
}

fn matrix(values: &[f32], columns: usize) -> Matrix<'_> {
    Matrix::from_data([values.len() / columns, columns], values)
}

/// One head's part of each vector.
fn of_head(vectors: &[f32], head: usize) -> Matrix<'_> {
    matrix(vectors, WIDTH).slice((.., head * HEAD..(head + 1) * HEAD))
}

fn packed(matrix: Matrix<'_>) -> PackedBMatrix<f32> {
    GemmExecutor::<f32>::new().prepack_b(matrix)
}

fn product(
    left: Matrix<'_>,
    right: &PackedBMatrix<f32>,
    factor: f32,
    biases: Option<&[f32]>,
) -> Vec<f32> {
    let mut product = vec![0.0; left.rows() * right.cols()];
    let (left, right) = (GemmInputA::Unpacked(left), GemmInputB::Packed(right));
    GemmExecutor::<f32>::new()
        .gemm(&mut product, left, right, factor, 0.0, biases.map(BiasVector::Row), None, None)
        .expect("the sizes were checked as the model was read");
    product
}
