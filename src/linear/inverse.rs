//! The inverse of a square map, factored once and applied many times.

use super::decompose::{self, as_column, power_of_two_near};
use super::{Action, Map, Matrix, conjugate_gradients};
use crate::error::{Error, ErrorKind, Result, require};
use crate::space::{scratch, slice};
use faer::Par;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::lu::partial_pivoting::factor;
use faer::linalg::triangular_solve as triangular;

impl Map {
    /// `K⁻¹`: by division for a diagonal, by LU up to the dense limit, and iteratively past it.
    pub(crate) fn inverse(&self) -> Result<Self> {
        let n = self.rows();
        require::size("the domain of a map that is inverted", self.columns(), n)?;
        let reciprocal = |c: f64| Some(1.0 / c).filter(|r| r.is_finite()).ok_or_else(singular);
        if let Some(c) = self.as_scalar() {
            Ok(Self::scalar(n, reciprocal(c)?))
        } else if let Some(entries) = self.as_diagonal() {
            Ok(Self::diagonal(entries.into_iter().map(reciprocal).collect::<Result<_>>()?))
        } else if self.fits_densely() {
            Ok(Self::free(n, n, Lu::new(self.to_dense()?)?))
        } else {
            Ok(Self::free(n, n, Iterative(self.clone())))
        }
    }
}

fn singular() -> Error {
    Error::new(ErrorKind::Singular, "a linear map that must be inverted is singular")
        .with_remedy("add a positive multiple of the identity to it")
}

/// `P R A C = L U`, where the diagonal `R` and `C` make the test of the pivots free of units.
struct Lu {
    factors: Matrix,
    order: Vec<usize>,
    row_scales: Vec<f64>,
    column_scales: Vec<f64>,
}

impl Lu {
    fn new(mut a: Matrix) -> Result<Self> {
        decompose::require_finite(a.as_ref())?;
        let n = a.nrows();
        let scale_of = |line| 1.0 / power_of_two_near(decompose::largest_entry(line));
        let row_scales: Vec<f64> = (0..n).map(|i| scale_of(a.row(i).as_mat())).collect();
        let mut column_scales = vec![0.0; n];
        for (j, scale) in column_scales.iter_mut().enumerate() {
            let column = a.col_as_slice_mut(j);
            column.iter_mut().zip(&row_scales).for_each(|(entry, scale)| *entry *= scale);
            *scale = 1.0 / power_of_two_near(slice::max_abs(column));
            slice::scale(*scale, column);
        }
        let (mut order, mut back) = (vec![0; n], vec![0; n]);
        let par = decompose::parallelism(n * n * n);
        let room = factor::lu_in_place_scratch::<usize, f64>(n, n, par, Default::default());
        let mut room = MemBuffer::new(room);
        let stack = MemStack::new(&mut room);
        factor::lu_in_place(a.as_mut(), &mut order, &mut back, par, stack, Default::default());
        // Elimination leaves an error of about `n ε` in entries of size 1.
        if (0..n).all(|i| a[(i, i)].abs() > 4.0 * n as f64 * f64::EPSILON) {
            Ok(Self { factors: a, order, row_scales, column_scales })
        } else {
            Err(singular())
        }
    }
}

impl Action for Lu {
    fn act(&self, adjoint: bool, x: &[f64], out: &mut [f64]) {
        let lu = self.factors.as_ref();
        if adjoint {
            let mut y = scratch::zeros(x.len());
            slice::zip_into(x, &self.column_scales, &mut y, |x, scale| x * scale);
            let lu = lu.transpose();
            triangular::solve_lower_triangular_in_place(lu, as_column(&mut y), Par::Seq);
            triangular::solve_unit_upper_triangular_in_place(lu, as_column(&mut y), Par::Seq);
            self.order.iter().zip(y.iter()).for_each(|(&i, y)| out[i] = y * self.row_scales[i]);
        } else {
            out.iter_mut().zip(&self.order).for_each(|(out, &i)| *out = x[i] * self.row_scales[i]);
            triangular::solve_unit_lower_triangular_in_place(lu, as_column(out), Par::Seq);
            triangular::solve_upper_triangular_in_place(lu, as_column(out), Par::Seq);
            out.iter_mut().zip(&self.column_scales).for_each(|(out, scale)| *out *= scale);
        }
    }
}

/// `K⁻¹ b = Kᵀ (K Kᵀ)⁻¹ b` by conjugate gradients, whose residual is that of `K x = b` itself.
struct Iterative(Map);

impl Action for Iterative {
    fn act(&self, adjoint: bool, b: &[f64], out: &mut [f64]) {
        let normal =
            |y: &[f64], out: &mut [f64]| self.0.act(adjoint, &self.0.image(!adjoint, y), out);
        let mut y = scratch::zeros(b.len());
        match conjugate_gradients(normal, b, &mut y, 16.0 * f64::EPSILON) {
            Ok(_) => self.0.act(!adjoint, &y, out),
            Err(_) => out.fill(f64::NAN),
        }
    }
}
