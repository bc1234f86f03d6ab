//! Sizes that do not cancel. They give each block its units, and each comparison its tolerance.

use crate::error::Result;
use crate::linear::{Map, Matrix, decompose};
use crate::operator::block::{Entry, Factor, Splitting};
use crate::space::slice;

/// The relative error of a short computation on well-conditioned numbers.
pub(super) const ROUNDING: f64 = 32.0 * f64::EPSILON;

/// An upper bound on the norm, exact for a diagonal.
pub(super) fn size(map: &Map) -> Result<f64> {
    match map.as_diagonal() {
        Some(entries) => Ok(slice::max_abs(&entries)),
        None if map.rows().max(map.columns()) <= 4 => Ok(map.to_dense()?.norm_l2()),
        None => Ok(map.norm_bound()),
    }
}

/// The sum of the sizes of an entry's linear terms, if the operators were the numbers `sizes`.
pub(super) fn bulk(entry: &Entry<f64>, sizes: &[f64]) -> f64 {
    let linear = entry.terms().iter().filter(|term| term.is_linear());
    linear.map(|term| term.coefficient.abs() * gain(&term.word, sizes)).sum()
}

/// The same for the linear factors of one term.
pub(super) fn gain(word: &[Factor<f64>], sizes: &[f64]) -> f64 {
    let each = |factor: &Factor<f64>| match factor {
        Factor::Symbol(a) | Factor::Adjoint(a) => sizes[a.index],
        Factor::Inverse(inner) => 1.0 / bulk(inner, sizes),
        Factor::Group(inner) => bulk(inner, sizes),
    };
    word.iter().filter(|factor| factor.is_linear()).map(each).product()
}

/// How a nonlinear operator enters a scheme.
#[derive(Clone, Copy, Debug)]
pub(super) struct Role {
    /// The slope at which it weighs as much as the linear terms around it.
    pub unit: f64,
    /// Whether a steep slope is the harder case: it is inverted, or applied explicitly.
    pub steep_is_hard: bool,
    /// Whether it stands in `F`, or off the diagonal of `T`.
    pub explicit: bool,
}

impl Role {
    pub(super) fn with_unit(unit: f64) -> Self {
        Self { unit, steep_is_hard: false, explicit: false }
    }
}

/// The role of each operator, where the linear ones have these sizes.
pub(super) fn roles(splitting: &Splitting<f64>, sizes: &[f64]) -> Vec<Role> {
    fn visit(entry: &Entry<f64>, around: Role, sizes: &[f64], roles: &mut [Role]) {
        for term in entry.terms().iter().filter(|term| !term.is_linear()) {
            let weight = term.coefficient.abs() * gain(&term.word, sizes);
            let unit = (around.unit + bulk(entry, sizes)) / weight;
            let role = Role { unit: if unit.is_normal() { unit } else { 1.0 }, ..around };
            for factor in term.word.iter().filter(|factor| !factor.is_linear()) {
                match factor {
                    Factor::Symbol(a) | Factor::Adjoint(a) => roles[a.index] = role,
                    Factor::Group(inner) => visit(inner, role, sizes, roles),
                    Factor::Inverse(inner) => {
                        let (unit, steep_is_hard) = (1.0 / role.unit, !role.steep_is_hard);
                        visit(inner, Role { unit, steep_is_hard, ..role }, sizes, roles);
                    }
                }
            }
        }
    }
    let mut roles = vec![Role::with_unit(1.0); sizes.len()];
    let root = |i: usize| bulk(&splitting.m[(i, i)], sizes).sqrt();
    for (grid, forward) in [(&splitting.t, false), (&splitting.f, true)] {
        for (i, j, entry) in grid.nonzero() {
            let explicit = forward || i != j;
            let around = Role { unit: root(i) * root(j), steep_is_hard: explicit, explicit };
            visit(entry, around, sizes, &mut roles);
        }
    }
    roles
}

/// Powers of two `d` for which each nonzero row of `dᵢ aᵢⱼ dⱼ` peaks near 1, for `a ≥ 0`.
pub(super) fn balance(a: &Matrix) -> Vec<f64> {
    let n = a.nrows();
    let shrink = |peak: f64| 1.0 / decompose::power_of_two_near(peak.sqrt());
    let mut d: Vec<f64> = (0..n).map(|i| shrink(a[(i, i)])).collect();
    // Each round halves the logarithm of the imbalance.
    for _ in 0..12 {
        let entry = |i: usize, j: usize| d[i] * a[(i, j)].max(a[(j, i)]) * d[j];
        let factors: Vec<f64> =
            (0..n).map(|i| shrink((0..n).map(|j| entry(i, j)).fold(0.0, f64::max))).collect();
        if factors.iter().all(|&factor| factor == 1.0) {
            break;
        }
        d.iter_mut().zip(factors).for_each(|(d, factor)| *d *= factor);
    }
    d
}

/// The lowest eigenvector of a balanced quadratic form, and a score that falls with every eigenvalue.
///
/// The lowest eigenvalue alone would be no guide to a search, since a kernel pins it at 0.
pub(super) fn lowest(form: &Matrix) -> Result<(Vec<f64>, f64)> {
    let eigen = decompose::symmetric_eigen(form.as_ref())?;
    let logarithms = eigen.values.iter().map(|value| (value.max(0.0) + 1e-6).ln());
    Ok((eigen.vectors.col_as_slice(0).to_vec(), logarithms.sum::<f64>() / form.nrows() as f64))
}

/// The products of the entries.
pub(super) fn times(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a * b).collect()
}

/// `a + c b`.
pub(super) fn along(a: &[f64], c: f64, b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + c * b).collect()
}

/// `a x`.
pub(super) fn image(a: &Matrix, x: &[f64]) -> Vec<f64> {
    let mut out = vec![0.0; a.nrows()];
    x.iter().enumerate().for_each(|(j, &x)| slice::add_scaled(x, a.col_as_slice(j), &mut out));
    out
}

/// `x` to this many significant digits.
pub(super) fn rounded(x: f64, digits: usize) -> f64 {
    format!("{:.*e}", digits - 1, x).parse().unwrap_or(x)
}
