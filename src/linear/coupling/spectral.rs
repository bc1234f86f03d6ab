//! By the thin singular value decomposition: one 2 × 2 system for each singular value.
//!
//! `KᵀK` is never formed, so a small singular value keeps the accuracy that `K` gives it.

use super::{Given, Wanted, solve_scalar};
use crate::linear::decompose::Svd;
use crate::linear::{Matrix, kernels::combine};
use crate::space::scratch;
use pulp::{Arch, Simd, WithSimd};
use std::ops::Range;

/// From this many entries in the singular vectors, a second thread pays for its waking.
const SHARED: usize = 1 << 19;

pub(super) fn solve(svd: &Svd, steps: [f64; 2], [a, b]: Given, [u, v]: Wanted) {
    u.copy_from_slice(a);
    v.copy_from_slice(b);
    let rank = svd.values.len();
    if rank * (a.len() + b.len()) < SHARED {
        return correct(svd, 0..rank, steps, [a, b], [u, v]);
    }
    // Always two halves, so that the sums do not depend on the number of threads.
    let (mut more_u, mut more_v) = (scratch::zeros(a.len()), scratch::zeros(b.len()));
    rayon::join(
        || correct(svd, 0..rank / 2, steps, [a, b], [u, v]),
        || correct(svd, rank / 2..rank, steps, [a, b], [&mut more_u, &mut more_v]),
    );
    combine([1.0], [&more_u], u);
    combine([1.0], [&more_v], v);
}

/// Adds what these singular values contribute to `[u − a, v − b]`.
fn correct(svd: &Svd, values: Range<usize>, steps: [f64; 2], given: Given, [u, v]: Wanted) {
    Arch::new().dispatch(Correction { svd, values, steps, given, wanted: [u, v] });
}

struct Correction<'a> {
    svd: &'a Svd,
    values: Range<usize>,
    steps: [f64; 2],
    given: Given<'a>,
    wanted: Wanted<'a>,
}

impl WithSimd for Correction<'_> {
    type Output = ();

    /// The singular vectors go in blocks of four. A block is added to the result from the nearest
    /// cache while the next one is fetched for its products, so each is fetched once a step.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { svd, values, steps: [t, s], given: [a, b], wanted: [u, v] } = self;
        let (mut along_right, mut along_left) = ([0.0; 4], [0.0; 4]);
        let Some(last) = values.clone().last() else { return };
        // A short block repeats its last vector, with the weight 0.
        let block = |first: usize| {
            [first.min(last), (first + 1).min(last), (first + 2).min(last), (first + 3).min(last)]
        };
        let mut done = block(values.start);
        for first in (values.start..values.end + 4).step_by(4) {
            let next = block(first);
            let right = add_and_multiply(simd, &svd.v, (done, along_right, u), (next, a));
            let left = add_and_multiply(simd, &svd.u, (done, along_left, v), (next, b));
            for j in 0..4 {
                let value = if first + j <= last { svd.values[next[j]] } else { 0.0 };
                let [u, v] = solve_scalar([t * value, s * value], [right[j], left[j]]);
                (along_right[j], along_left[j]) = (-t * value * v, s * value * u);
            }
            done = next;
        }
    }
}

/// Adds four weighted columns to `out`, and returns the products of four others with `x`.
#[inline(always)]
fn add_and_multiply<S: Simd>(
    simd: S,
    matrix: &Matrix,
    (added, weights, out): ([usize; 4], [f64; 4], &mut [f64]),
    (multiplied, x): ([usize; 4], &[f64]),
) -> [f64; 4] {
    let ((out, out_rest), (x, x_rest)) = (S::as_mut_simd_f64s(out), S::as_simd_f64s(x));
    let (n, zero) = (x.len(), simd.splat_f64s(0.0));
    let (mut old, mut new, mut wide, mut sums) = ([x; 4], [x; 4], [zero; 4], [zero; 4]);
    let mut products = [0.0; 4];
    for j in 0..4 {
        let (before, before_rest) = S::as_simd_f64s(matrix.col_as_slice(added[j]));
        let (after, after_rest) = S::as_simd_f64s(matrix.col_as_slice(multiplied[j]));
        (old[j], new[j], wide[j]) = (&before[..n], &after[..n], simd.splat_f64s(weights[j]));
        out_rest.iter_mut().zip(before_rest).for_each(|(out, entry)| *out += weights[j] * entry);
        x_rest.iter().zip(after_rest).for_each(|(x, entry)| products[j] += x * entry);
    }
    for (i, out) in out[..n].iter_mut().enumerate() {
        let mut sum = *out;
        for j in 0..4 {
            sum = simd.mul_add_e_f64s(wide[j], old[j][i], sum);
            sums[j] = simd.mul_add_e_f64s(new[j][i], x[i], sums[j]);
        }
        *out = sum;
    }
    for j in 0..4 {
        products[j] += simd.reduce_sum_f64s(sums[j]);
    }
    products
}
