//! The hypotheses of the linear case: `A` and `B` monotone, `Δ` symmetric positive definite.

use super::LinearIteration;
use crate::error::{Error, ErrorKind, Result};
use crate::linear::{LinearMap, Matrix, QuadraticForm, decompose, require_symmetric};
use crate::space::slice;

/// The time grows with the cube of the dimension, and the memory with its square.
const LARGEST: usize = 2000;

/// The problem `0 = A x + B x` for two monotone matrices, checked once for any number of stepsizes.
#[derive(Clone, Debug)]
pub struct LinearCase {
    a: Matrix,
    b: Matrix,
}

impl LinearCase {
    /// Takes square matrices of one size, from 1 to 2000, with `⟨A u, u⟩ ≥ 0` and `⟨B u, u⟩ ≥ 0`
    /// up to rounding. Where that fails, the error's [witness](Error::witness) is such a `u`.
    pub fn new(a: &LinearMap, b: &LinearMap) -> Result<Self> {
        let case = Self::assume_monotone(a, b)?;
        for (name, matrix) in [("A", &case.a), ("B", &case.b)] {
            if let Some(u) = QuadraticForm::new(matrix.as_ref(), f64::EPSILON)?.negative_direction()
            {
                let cause = format!("{name} is not monotone: {}", evidence(name, matrix, &u));
                let remedy =
                    format!("give a matrix for which {name} + {name}ᵀ is positive semidefinite");
                return Err(Error::new(ErrorKind::NotMonotone, cause)
                    .with_remedy(remedy)
                    .with_witness(u));
            }
        }
        Ok(case)
    }

    /// Skips the check of monotonicity. Then `c` may be negative, and Lemma 4.1 may fail.
    pub fn assume_monotone(a: &LinearMap, b: &LinearMap) -> Result<Self> {
        let n = a.map().rows();
        if !(1..=LARGEST).contains(&n) {
            let kind = if n == 0 { ErrorKind::Shape } else { ErrorKind::Limit };
            let remedy = format!("give matrices with 1 to {LARGEST} rows");
            return Err(Error::new(kind, format!("A has {n} rows")).with_remedy(remedy));
        }
        Ok(Self { a: entries("A", a, n)?, b: entries("B", b, n)? })
    }

    /// The iteration with the stepsize `Δ`, which must be symmetric and positive definite.
    /// [`LinearMap::scalar`] gives `Δ = t I`, and [`LinearMap::diagonal`] a step for each entry.
    pub fn iteration(&self, delta: &LinearMap) -> Result<LinearIteration> {
        LinearIteration::new(&self.a, &self.b, factor(delta, self.a.nrows())?)
    }
}

fn entries(name: &str, map: &LinearMap, n: usize) -> Result<Matrix> {
    let (rows, columns) = (map.map().rows(), map.map().columns());
    if (rows, columns) != (n, n) {
        let cause = format!("{name} is {rows} × {columns}, where {n} × {n} is needed");
        let remedy = "give square matrices of one size";
        return Err(Error::new(ErrorKind::Shape, cause).with_remedy(remedy));
    }
    let matrix = map.map().to_dense()?;
    decompose::require_finite(matrix.as_ref()).map_err(|error| error.within(name))?;
    Ok(matrix)
}

/// A square `C` with `Δ = C Cᵀ`.
fn factor(delta: &LinearMap, n: usize) -> Result<Matrix> {
    let matrix = entries("Δ", delta, n)?;
    let diagonal = delta.map().as_diagonal();
    if let Some(steps) = diagonal.filter(|steps| steps.iter().all(|&step| step > 0.0)) {
        return Ok(Matrix::from_fn(n, n, |i, j| if i == j { steps[i].sqrt() } else { 0.0 }));
    }
    require_symmetric(matrix.as_ref(), 1.0, f64::EPSILON).map_err(|error| error.within("Δ"))?;
    let form = QuadraticForm::new(matrix.as_ref(), f64::EPSILON)?;
    let Some(u) = form.nonpositive_direction() else { return Ok(form.factor()) };
    let cause = format!("Δ is not positive definite: {}", evidence("Δ", &matrix, &u));
    let remedy = "give a step above 0, or a symmetric matrix whose eigenvalues are all above 0";
    Err(Error::new(ErrorKind::NotPositive, cause).with_remedy(remedy).with_witness(u))
}

/// `⟨A u, u⟩ = … for u = …`. A long `u` is cut short, and the error's witness has all of it.
fn evidence(name: &str, matrix: &Matrix, u: &[f64]) -> String {
    let mut image = vec![0.0; u.len()];
    decompose::multiply(matrix.as_ref(), u, &mut image);
    let mut shown: Vec<String> =
        u.iter().take(12).map(|entry| format!("{:?}", entry + 0.0)).collect();
    if shown.len() < u.len() {
        shown.push("…".to_owned());
    }
    format!("⟨{name} u, u⟩ = {:.3e} for u = ({})", slice::dot(&image, u), shown.join(", "))
}
