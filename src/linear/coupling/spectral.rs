//! By the thin singular value decomposition: one 2 × 2 system for each singular value.
//!
//! `KᵀK` is never formed, so a small singular value keeps the accuracy that `K` gives it.

use super::{Given, Wanted, solve_scalar};
use crate::linear::decompose::Svd;
use crate::linear::kernels::{combine, dots};
use crate::space::scratch;
use std::array::from_fn;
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
    let rest = values.end - values.len() % 4;
    for first in (values.start..rest).step_by(4) {
        correct_block::<4>(svd, first, steps, given, [u, v]);
    }
    for first in rest..values.end {
        correct_block::<1>(svd, first, steps, given, [u, v]);
    }
}

/// Each singular vector is used twice while it is in the cache, so it is fetched once a step.
fn correct_block<const N: usize>(
    svd: &Svd,
    first: usize,
    [t, s]: [f64; 2],
    [a, b]: Given,
    [u, v]: Wanted,
) {
    let right: [_; N] = from_fn(|j| svd.v.col_as_slice(first + j));
    let left: [_; N] = from_fn(|j| svd.u.col_as_slice(first + j));
    let (mut along_right, mut along_left) = (dots(right, a), dots(left, b));
    for j in 0..N {
        let [t, s] = [t, s].map(|step| step * svd.values[first + j]);
        let [u, v] = solve_scalar([t, s], [along_right[j], along_left[j]]);
        (along_right[j], along_left[j]) = (-t * v, s * u);
    }
    combine(along_right, right, u);
    combine(along_left, left, v);
}
