//! The sign of `⟨A u, u⟩`, decided up to rounding and whatever the units of the coordinates are.
//!
//! Cholesky is no such test: it succeeds on singular matrices and reads one triangle only.

use super::Matrix;
use super::decompose::{self, SymmetricEigen};
use crate::error::{Error, ErrorKind, Result};
use crate::space::slice;
use faer::MatRef;

/// The form `u ↦ ⟨A u, u⟩`, diagonalised as `D A D` with `D` chosen to give each row entries of size 1.
#[derive(Debug)]
pub(crate) struct QuadraticForm {
    scales: Vec<f64>,
    eigen: SymmetricEigen,
    tolerance: f64,
}

impl QuadraticForm {
    /// The form of a square matrix whose entries have the relative error `epsilon`.
    pub(crate) fn new(a: MatRef<'_, f64>, epsilon: f64) -> Result<Self> {
        decompose::require_finite(a)?;
        let (n, scales) = (a.nrows(), equilibrate(a));
        let scaled = Matrix::from_fn(n, n, |i, j| scales[i] * a[(i, j)] * scales[j]);
        let eigen = decompose::symmetric_eigen(scaled.as_ref())?;
        // By Weyl's inequality, errors in the entries move an eigenvalue by at most `ε` times the
        // Frobenius norm. The factor allows for the operations that made them, and for the solver.
        let tolerance = 8.0 * (epsilon + (n as f64).sqrt() * f64::EPSILON) * scaled.norm_l2();
        Ok(Self { scales, eigen, tolerance })
    }

    /// `D v` for the `j`-th eigenvector `v`, with its largest entry 1.
    fn direction(&self, j: usize) -> Vec<f64> {
        let mut u = self.eigen.vectors.col_as_slice(j).to_vec();
        u.iter_mut().zip(&self.scales).for_each(|(u, scale)| *u *= scale);
        let largest = u.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs()));
        u.iter().map(|entry| entry / largest.unwrap_or(1.0)).collect()
    }

    /// A `u` with `⟨A u, u⟩ < 0` beyond rounding, if there is one.
    pub(crate) fn negative_direction(&self) -> Option<Vec<f64>> {
        (*self.eigen.values.first()? < -self.tolerance).then(|| self.direction(0))
    }

    /// A `u ≠ 0` with `⟨A u, u⟩ ≤ 0` up to rounding, unless the form is positive definite.
    pub(crate) fn nonpositive_direction(&self) -> Option<Vec<f64>> {
        (*self.eigen.values.first()? <= self.tolerance).then(|| self.direction(0))
    }

    /// How many eigenvalues are positive beyond rounding.
    pub(crate) fn rank(&self) -> usize {
        self.eigen.values.iter().filter(|&&value| value > self.tolerance).count()
    }

    /// A basis of the kernel, for a positive semidefinite form.
    pub(crate) fn kernel(&self) -> Vec<Vec<f64>> {
        (0..self.scales.len() - self.rank()).map(|j| self.direction(j)).collect()
    }

    /// An injective `C` with `A = C Cᵀ`, for a positive semidefinite `A`.
    pub(crate) fn factor(&self) -> Matrix {
        let (n, SymmetricEigen { values, vectors }) = (self.scales.len(), &self.eigen);
        Matrix::from_fn(n, self.rank(), |i, j| {
            vectors[(i, n - 1 - j)] * values[n - 1 - j].sqrt() / self.scales[i]
        })
    }
}

/// Ruiz's scaling: a diagonal `D` for which each nonzero row of `D (|A| + |A|ᵀ) D` peaks near 1.
fn equilibrate(a: MatRef<'_, f64>) -> Vec<f64> {
    let n = a.nrows();
    let mut scales = vec![1.0; n];
    // Each round halves the logarithm of the imbalance, which starts below 2¹¹.
    for _ in 0..16 {
        let mut peaks = vec![0.0; n];
        for j in 0..n {
            for i in 0..n {
                let entry = scales[i] * a[(i, j)].abs() * scales[j];
                peaks[i] = slice::max(peaks[i], entry);
                peaks[j] = slice::max(peaks[j], entry);
            }
        }
        if peaks.iter().all(|&peak| peak == 0.0 || (0.5..=4.0).contains(&peak)) {
            break;
        }
        for (scale, peak) in scales.iter_mut().zip(peaks) {
            *scale /= decompose::power_of_two_near(peak.sqrt());
        }
    }
    scales
}

/// Refuses a square matrix that differs from `sign` times its transpose by more than rounding.
pub(crate) fn require_symmetric(a: MatRef<'_, f64>, sign: f64, epsilon: f64) -> Result<()> {
    decompose::require_finite(a)?;
    let (n, scales) = (a.nrows(), equilibrate(a));
    // An entry of a product such as `Kᵀ D K` is a sum of about `n` rounded terms.
    let tolerance = 16.0 * n as f64 * epsilon;
    for j in 0..n {
        for i in j..n {
            if scales[i] * (a[(i, j)] - sign * a[(j, i)]).abs() * scales[j] > tolerance {
                let (kind, name) = match sign > 0.0 {
                    true => (ErrorKind::NotSelfAdjoint, "self-adjoint"),
                    false => (ErrorKind::Invalid, "skew"),
                };
                let (lower, upper, i1, j1) = (a[(i, j)], a[(j, i)], i + 1, j + 1);
                let cause = format!(
                    "the map is not {name}: in real coordinates, entry ({i1}, {j1}) is {lower} \
                     and entry ({j1}, {i1}) is {upper}"
                );
                let basis = (0..n).map(|at| f64::from(at == j)).collect();
                let error = Error::new(kind, cause).with_remedy("check the signs and the adjoints");
                return Err(error.with_witness(basis));
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use faer::mat;

    fn form(a: Matrix) -> QuadraticForm {
        QuadraticForm::new(a.as_ref(), f64::EPSILON).unwrap()
    }

    #[test]
    fn a_singular_matrix_is_semidefinite_and_not_definite() {
        let singular = form(mat![[2.0, 2.0], [2.0, 2.0]]);
        assert!(singular.negative_direction().is_none());
        let u = singular.nonpositive_direction().unwrap();
        assert!((u[0] + u[1]).abs() < 1e-15 && singular.rank() == 1);
    }

    #[test]
    fn units_hide_nothing() {
        for t in [1e-12, 1.0, 1e12] {
            assert_eq!(form(mat![[1.0 / t, -1.0], [-1.0, t]]).rank(), 1);
            assert_eq!(form(mat![[1.0 / t, -1.0], [-1.0, 1.000001 * t]]).rank(), 2);
            let past = form(mat![[1.0 / t, -1.0], [-1.0, 0.999999 * t]]);
            assert!(past.negative_direction().is_some());
        }
    }

    #[test]
    fn both_triangles_are_read() {
        let a = mat![[1.0, 5.0], [0.0, 1.0]];
        assert!(require_symmetric(a.as_ref(), 1.0, f64::EPSILON).is_err());
        assert!(form(a).negative_direction().is_some());
    }
}
