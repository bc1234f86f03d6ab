//! `g(X) = f(σ(X))`.

use super::of_eigenvalues::{assemble, diagonal, reach};
use crate::error::Result;
use crate::function::entries::{require_count, require_dimension, zipped};
use crate::function::rounding::{conjugate_near, value_near};
use crate::function::{ComplexFunction, Function, Smooth, Structure};
use crate::linear::Matrix;
use crate::linear::decompose::{self, Svd};
use crate::operator::Constants;
use crate::space::slice;

/// `f` of the singular values of a matrix, for an `f` that ignores their order and signs.
///
/// The matrix is stored row by row. Each call takes a singular value decomposition, which allocates.
#[derive(Clone, Copy, Debug)]
pub struct OfSingularValues<F> {
    f: F,
    rows: usize,
    /// 2 for complex entries. Each is then a real 2 × 2 block, and each singular value comes twice.
    parts: usize,
}

impl<F: Function> OfSingularValues<F> {
    /// For `rows ≥ 1`, and an `f` whose [`structure`](Function::structure) is symmetric and even.
    pub fn new(f: F, rows: usize) -> Result<Self> {
        let absolute = f.structure().is_symmetric() && f.structure().is_even();
        let property = "ignore the order and the signs of the coordinates";
        Structure::require(absolute, property, "`l1` or `l1_ball`")?;
        Ok(Self { f, rows: require_count("the number of rows", rows)?, parts: 1 })
    }

    fn matrix(&self, x: &[f64]) -> Matrix {
        let (parts, width) = (self.parts, x.len() / self.rows);
        Matrix::from_fn(parts * self.rows, width, |i, j| {
            let entry = &x[i / parts * width + j / parts * parts..];
            match (i % parts, j % parts) {
                (0, 1) => -entry[1],
                (1, 0) => entry[1],
                _ => entry[0],
            }
        })
    }

    fn svd(&self, x: &[f64]) -> Result<Svd> {
        self.accepts(x.len())?;
        decompose::thin_svd(self.matrix(x).as_ref())
    }

    fn once_each(&self, values: &[f64]) -> Vec<f64> {
        values.iter().copied().step_by(self.parts).collect()
    }

    /// `out ← U map(σ) Vᵀ`, where `x` is `U σ Vᵀ`.
    fn lift(
        &self,
        x: &[f64],
        out: &mut [f64],
        map: impl FnOnce(&[f64], &mut [f64]) -> Result<()>,
    ) -> Result<()> {
        let (Svd { u, values, v }, parts) = (self.svd(x)?, self.parts);
        let mut mapped = vec![0.0; values.len() / parts];
        map(&self.once_each(&values), &mut mapped)?;
        let values: Vec<f64> = (0..values.len()).map(|j| mapped[j / parts]).collect();
        let (matrix, width) = (assemble(&u, &values, &v), v.nrows());
        for (at, out) in out.iter_mut().enumerate() {
            let (i, j) = (at / width, at % width);
            *out = matrix[(i * parts + j % parts, j - j % parts)];
        }
        Ok(())
    }
}

impl<F: Smooth> Smooth for OfSingularValues<F> {}

impl<F: Function> ComplexFunction for OfSingularValues<F> {
    fn on_pairs(&self) -> impl Function {
        OfSingularValues { f: &self.f, rows: self.rows, parts: 2 }
    }
}

impl<F: Function> Function for OfSingularValues<F> {
    fn value(&self, x: &[f64]) -> f64 {
        self.svd(x)
            .map_or(f64::NAN, |svd| value_near(&self.f, &self.once_each(&svd.values), reach(x)))
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.lift(x, out, |values, out| self.f.prox(t, values, out))
    }

    // On the graph, the singular vectors of the sum diagonalise both.
    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        let Ok(svd) = self.svd(&zipped(x, v, |x, v| x + v)) else { return f64::NAN };
        let [(x, x_rest), (v, v_rest)] =
            [x, v].map(|x| diagonal(&svd.u, self.matrix(x).as_ref(), &svd.v));
        slice::norm(&[x_rest, v_rest, self.f.distance(&self.once_each(&x), &self.once_each(&v))])
    }

    fn accepts(&self, n: usize) -> Result<()> {
        let column = self.rows.saturating_mul(self.parts);
        let needed = || format!("a multiple of {column}, for a matrix with {} rows", self.rows);
        require_dimension(n, n.is_multiple_of(column), needed)?;
        self.f.accepts(self.rows.min(n / column))
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        let Ok(svd) = self.svd(y) else { return Some(f64::NAN) };
        conjugate_near(&self.f, &self.once_each(&svd.values), reach(y))
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.lift(y, out, |values, out| self.f.prox_conjugate(t, values, out))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.lift(x, out, |values, out| self.f.gradient(values, out))
    }

    fn constants(&self) -> Constants {
        self.f.constants()
    }

    fn structure(&self) -> Structure {
        self.f.structure().keeping(false, false)
    }
}
