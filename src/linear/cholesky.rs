//! Triangular factors of positive definite matrices, for the semidefinite solver.

use super::Matrix;
use super::decompose::{as_column, normalised, parallelism};
use faer::diag::Diag;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor as llt;
use faer::linalg::qr::no_pivoting::factor as qr;
use faer::linalg::{evd, triangular_solve as triangular};
use faer::{MatRef, Par};

/// A lower triangular `L`, which stands for `L Lᵀ`.
pub(crate) struct Cholesky(Matrix);

impl Cholesky {
    /// Reads the lower triangle only. Success is no proof of definiteness.
    pub(crate) fn new(mut a: Matrix) -> Option<Self> {
        let n = a.nrows();
        let par = parallelism(n.saturating_pow(3) / 20);
        let room = llt::cholesky_in_place_scratch::<f64>(n, par, Default::default());
        let mut room = MemBuffer::new(room);
        let stack = MemStack::new(&mut room);
        llt::cholesky_in_place(a.as_mut(), Default::default(), par, stack, Default::default())
            .ok()?;
        Self::guarded(a)
    }

    /// The factor of `AᵀA` for a tall `A`, by QR. It keeps the digits that the product would lose.
    pub(crate) fn of_columns(mut a: Matrix) -> Option<Self> {
        let (m, n) = (a.nrows(), a.ncols());
        let par = parallelism(m.saturating_mul(n * n) / 20);
        let block = qr::recommended_block_size::<f64>(m, n);
        let mut reflections = Matrix::zeros(block, n.min(m));
        let room = qr::qr_in_place_scratch::<f64>(m, n, block, par, Default::default());
        let mut room = MemBuffer::new(room);
        let stack = MemStack::new(&mut room);
        let found =
            qr::qr_in_place(a.as_mut(), reflections.as_mut(), par, stack, Default::default());
        let transposed = || Matrix::from_fn(n, n, |i, j| if j <= i { a[(j, i)] } else { 0.0 });
        (found.rank == n).then(transposed).and_then(Self::guarded)
    }

    fn guarded(l: Matrix) -> Option<Self> {
        (0..l.nrows()).all(|i| l[(i, i)].is_normal()).then_some(Self(l))
    }

    /// `L`.
    pub(crate) fn into_factor(mut self) -> Matrix {
        (0..self.0.ncols()).for_each(|j| self.0.col_as_slice_mut(j)[..j].fill(0.0));
        self.0
    }

    /// `x ← (L Lᵀ)⁻¹ x`.
    pub(crate) fn solve(&self, x: &mut [f64]) {
        triangular::solve_lower_triangular_in_place(self.0.as_ref(), as_column(x), Par::Seq);
        triangular::solve_upper_triangular_in_place(self.0.transpose(), as_column(x), Par::Seq);
    }
}

/// The smallest eigenvalue of a symmetric matrix: `∞` if it is empty, and NaN on a failure.
pub(crate) fn smallest_eigenvalue(a: MatRef<'_, f64>) -> f64 {
    let (n, Ok((a, scale))) = (a.nrows(), normalised(a)) else { return f64::NAN };
    if n == 0 {
        return f64::INFINITY;
    }
    let mut values = Diag::zeros(n);
    let wanted = evd::ComputeEigenvectors::No;
    let room = evd::self_adjoint_evd_scratch::<f64>(n, wanted, Par::Seq, Default::default());
    let mut room = MemBuffer::new(room);
    let stack = MemStack::new(&mut room);
    evd::self_adjoint_evd(a.as_ref(), values.as_mut(), None, Par::Seq, stack, Default::default())
        .map_or(f64::NAN, |()| values[0] * scale)
}
