//! `g(X) = f(λ(X))` on symmetric matrices.

use crate::error::Result;
use crate::function::entries::{require_dimension, zipped};
use crate::function::rounding::{self, conjugate_near, value_near};
use crate::function::{Function, Structure};
use crate::linear::Matrix;
use crate::linear::decompose::{self, SymmetricEigen};
use crate::operator::Constants;
use crate::space::slice;
use faer::MatRef;

/// `f` of the eigenvalues of a symmetric matrix, for an `f` that ignores their order.
///
/// The argument is a square matrix stored in full, and the value is +∞ unless it is symmetric.
/// Each call takes an eigendecomposition, which allocates.
#[derive(Clone, Copy, Debug)]
pub struct OfEigenvalues<F>(pub(in crate::function) F);

impl<F: Function> OfEigenvalues<F> {
    /// For an `f` whose [`structure`](Function::structure) is symmetric.
    pub fn new(f: F) -> Result<Self> {
        let property = "ignore the order of the coordinates";
        Structure::require(f.structure().is_symmetric(), property, "`simplex` or `maximum`")?;
        Ok(Self(f))
    }

    fn eigen(&self, x: &[f64]) -> Result<SymmetricEigen> {
        self.accepts(x.len())?;
        decompose::symmetric_eigen(square(x))
    }

    /// `out ← U map(λ) Uᵀ`, where the symmetric part of `x` is `U λ Uᵀ`.
    fn lift(
        &self,
        x: &[f64],
        out: &mut [f64],
        map: impl FnOnce(&[f64], &mut [f64]) -> Result<()>,
    ) -> Result<()> {
        let SymmetricEigen { values, vectors } = self.eigen(x)?;
        let mut mapped = vec![0.0; values.len()];
        map(&values, &mut mapped)?;
        let (matrix, k) = (assemble(&vectors, &mapped, &vectors), values.len());
        for (at, out) in out.iter_mut().enumerate() {
            *out = 0.5 * (matrix[(at / k, at % k)] + matrix[(at % k, at / k)]);
        }
        Ok(())
    }
}

fn square(x: &[f64]) -> MatRef<'_, f64> {
    MatRef::from_row_major_slice(x, x.len().isqrt(), x.len().isqrt())
}

fn skew_part(x: &[f64]) -> Vec<f64> {
    let k = x.len().isqrt();
    (0..x.len()).map(|at| 0.5 * (x[at] - x[at % k * k + at / k])).collect()
}

/// `U diag(values) Vᵀ`.
pub(super) fn assemble(u: &Matrix, values: &[f64], v: &Matrix) -> Matrix {
    let scaled = Matrix::from_fn(u.nrows(), u.ncols(), |i, j| u[(i, j)] * values[j]);
    decompose::product(scaled.as_ref(), v.transpose())
}

/// The diagonal of `Uᵀ X V`, and the norm of the part of `X` that it leaves out.
pub(super) fn diagonal(u: &Matrix, x: MatRef<'_, f64>, v: &Matrix) -> (Vec<f64>, f64) {
    let image = decompose::product(x, v.as_ref());
    let entry = |j| slice::dot(u.col_as_slice(j), image.col_as_slice(j));
    let entries: Vec<f64> = (0..u.ncols()).map(entry).collect();
    let rest = (x - assemble(u, &entries, v)).norm_l2();
    (entries, rest)
}

/// A bound on the data of the spectrum of `x`, with room for the error of the decomposition.
pub(super) fn reach(x: &[f64]) -> f64 {
    2.0 * (x.len() as f64).powf(0.25) * slice::norm(x)
}

impl<F: Function> Function for OfEigenvalues<F> {
    fn value(&self, x: &[f64]) -> f64 {
        self.eigen(x).map_or(f64::NAN, |eigen| {
            value_near(&self.0, &eigen.values, reach(x))
                + rounding::indicator(slice::norm(&skew_part(x)), x)
        })
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.lift(x, out, |values, out| self.0.prox(t, values, out))
    }

    // On the graph, the eigenvectors of the sum diagonalise both `X` and the symmetric part of `V`.
    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        let Ok(SymmetricEigen { vectors, .. }) = self.eigen(&zipped(x, v, |x, v| x + v)) else {
            return f64::NAN;
        };
        let v = zipped(v, &skew_part(v), |v, skew| v - skew);
        let [(x, x_rest), (v, v_rest)] =
            [x, &v[..]].map(|x| diagonal(&vectors, square(x), &vectors));
        slice::norm(&[x_rest, v_rest, self.0.distance(&x, &v)])
    }

    fn size(&self) -> Option<usize> {
        self.0.size().map(|k| k.saturating_mul(k))
    }

    fn accepts(&self, n: usize) -> Result<()> {
        require_dimension(n, n.isqrt().pow(2) == n, || "a square, for a square matrix".to_owned())?;
        self.0.accepts(n.isqrt())
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        self.eigen(y)
            .map_or(Some(f64::NAN), |eigen| conjugate_near(&self.0, &eigen.values, reach(y)))
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.lift(y, out, |values, out| self.0.prox_conjugate(t, values, out))?;
        slice::add_scaled(1.0, &skew_part(y), out);
        Ok(())
    }

    fn constants(&self) -> Constants {
        Constants::UNKNOWN.with_strong(self.0.constants().strong())
    }

    fn structure(&self) -> Structure {
        self.0.structure().keeping(false, false)
    }
}
