//! The linear system of one iteration, which is a projection onto the constraints.

use super::form::Form;
use super::point::Point;
use crate::linear::cholesky::Cholesky;
use crate::space::slice;

/// A QR factorisation is affordable up to this many operations.
const QR_OPERATIONS: usize = 10_000_000_000;
const REFINEMENTS: usize = 24;
/// Refinement ends after more steps than this without progress.
const PATIENCE: usize = 3;

pub(super) struct Newton<'a> {
    form: &'a Form,
    factor: Cholesky,
}

/// A point that nearly meets the constraints, with the multipliers that moved it there.
#[derive(Clone)]
pub(super) struct Projection {
    pub x: Point,
    pub y: Vec<f64>,
    pub error: f64,
}

impl<'a> Newton<'a> {
    /// By Cholesky. Dependent constraints make the matrix singular, so its diagonal is raised.
    pub(super) fn quick(form: &'a Form) -> Option<Self> {
        let raised = |share: f64| {
            let mut gram = form.gram();
            (0..gram.nrows()).for_each(|i| gram[(i, i)] *= 1.0 + share);
            Cholesky::new(gram)
        };
        [4e-15, 1e-13, 1e-11, 1e-9].into_iter().find_map(raised).map(|factor| Self { form, factor })
    }

    /// By QR, which does not square the condition number.
    pub(super) fn careful(form: &'a Form) -> Option<Self> {
        let (m, n) = (form.targets.len(), form.dimension());
        if (m + n).saturating_mul(m * m) > QR_OPERATIONS {
            return None;
        }
        let mut columns = form.columns();
        // This is just above the size at which the factorisation takes a column to be dependent.
        for i in 0..m {
            columns[(n + i, i)] = 1e-14 * (n + m) as f64 * slice::norm(columns.col_as_slice(i));
        }
        Cholesky::of_columns(columns).map(|factor| Self { form, factor })
    }

    /// The `x = from + Aᵀ y` with `A x = target`, to an error of `enough` if that can be had.
    ///
    /// Near the solution the factor is wrong in a few directions. Conjugate gradients mend those.
    pub(super) fn project(&self, from: Point, target: &[f64], enough: f64) -> Projection {
        let miss = |x: &Point| -> Vec<f64> {
            target.iter().zip(self.form.apply(x)).map(|(target, value)| target - value).collect()
        };
        let mut left = miss(&from);
        let mut at =
            Projection { x: from, y: vec![0.0; target.len()], error: slice::max_abs(&left) };
        let (mut best, mut idle) = (None::<Projection>, 0);
        let (mut direction, mut before) = (vec![0.0; target.len()], f64::INFINITY);
        for _ in 0..REFINEMENTS {
            let mut solved = left.clone();
            self.factor.solve(&mut solved);
            let square = slice::dot(&left, &solved);
            slice::add_scaled(square / before, &direction, &mut solved);
            let step = self.form.adjoint(&solved, 0.0);
            let length = slice::dot(&left, &solved) / step.inner(&step);
            if !length.is_finite() {
                break;
            }
            at.x.add_scaled(length, &step);
            slice::add_scaled(length, &solved, &mut at.y);
            (left, direction, before) = (miss(&at.x), solved, square);
            at.error = slice::max_abs(&left);
            let least = best.as_ref().map_or(f64::INFINITY, |best| best.error);
            idle = if at.error < 0.5 * least { 0 } else { idle + 1 };
            if at.error < least {
                best = Some(at.clone());
            }
            if at.error <= enough || idle > PATIENCE {
                break;
            }
        }
        best.unwrap_or(at)
    }
}
