//! Upper bounds on the operator norm. An estimate from below would make a stepsize too long.

use super::{Map, Node};
use crate::space::slice;
use rand_mt::Mt64;

/// Up to this many entries, a map that is not stored densely still gets its exact norm.
const EXACT_ENTRIES: usize = 1 << 18;

pub(super) fn bound(map: &Map) -> f64 {
    let known = match map.node() {
        Node::Scalar(c) => return c.abs(),
        Node::Diagonal(entries) => return slice::max_abs(entries),
        Node::Adjoint(inner) => return inner.norm_bound(),
        Node::Scaled(c, inner) => return c.abs() * inner.norm_bound(),
        Node::Dense(_) => return from_svd(map),
        Node::Free(action) => action.norm_bound(),
        _ => None,
    };
    match known {
        Some(bound) => bound,
        None if map.rows().saturating_mul(map.columns()) <= EXACT_ENTRIES => from_svd(map),
        None => slice::min(from_power_iteration(map), from_structure(map)),
    }
}

/// The largest singular value, raised by the backward error of the decomposition.
fn from_svd(map: &Map) -> f64 {
    let rounding = 1.0 + 2.0 * map.rows().max(map.columns()) as f64 * f64::EPSILON;
    map.svd().map_or(f64::NAN, |svd| svd.values.first().map_or(0.0, |largest| largest * rounding))
}

/// `√(‖K‖₁ ‖K‖∞)` for a sparse matrix, which is tight for differences, or the triangle inequality.
fn from_structure(map: &Map) -> f64 {
    match map.node() {
        Node::Sparse(matrix) => {
            let (mut rows, mut columns) = (vec![0.0; map.rows()], vec![0.0; map.columns()]);
            for entry in matrix.triplet_iter() {
                rows[entry.row] += entry.val.abs();
                columns[entry.col] += entry.val.abs();
            }
            let rounding = 1.0 + 4.0 * f64::EPSILON;
            slice::max_abs(&rows).sqrt() * slice::max_abs(&columns).sqrt() * rounding
        }
        Node::Sum(a, b) => a.norm_bound() + b.norm_bound(),
        Node::Product(a, b) => a.norm_bound() * b.norm_bound(),
        _ => f64::INFINITY,
    }
}

/// After `k` steps on `KᵀK` from a Gaussian start `x`, the growth of the last step is at least
/// `‖K‖² ρ^(1/k)`, where `ρ` is the share of `x` along the top singular vector. `ρ` is below
/// `10⁻¹² / √n` with probability under `10⁻¹²`, so dividing by that root gives a bound, whatever the
/// gaps in the spectrum are. It is at most 2% above the norm.
fn from_power_iteration(map: &Map) -> f64 {
    const EXCESS: f64 = 1.02;
    let n = map.columns();
    let steps = ((1e12 * (n as f64).sqrt()).ln() / (2.0 * EXCESS.ln())).ceil() as usize;
    let (mut x, mut y) = (gaussian(n, 0), vec![0.0; map.rows()]);
    let (mut forward, mut backward) = (0.0, slice::norm(&x));
    for _ in 0..steps {
        slice::scale(1.0 / backward, &mut x);
        map.apply(&x, &mut y);
        forward = slice::norm(&y);
        if forward == 0.0 || forward.is_nan() {
            return forward;
        }
        slice::scale(1.0 / forward, &mut y);
        map.apply_adjoint(&y, &mut x);
        backward = slice::norm(&x);
    }
    EXCESS * forward.sqrt() * backward.sqrt()
}

/// `n` independent standard normal numbers, the same for the same seed.
pub(crate) fn gaussian(n: usize, seed: u64) -> Vec<f64> {
    let mut generator = Mt64::new(seed);
    let mut uniform = || ((generator.next_u64() >> 11) as f64 + 0.5) / (1u64 << 53) as f64;
    (0..n)
        .map(|_| (-2.0 * uniform().ln()).sqrt() * (std::f64::consts::TAU * uniform()).cos())
        .collect()
}
