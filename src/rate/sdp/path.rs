//! Following the central path.
//!
//! The iterate is kept as `X = G Λ Gᵀ` and `Z = G⁻ᵀ Λ G⁻¹` with a diagonal `Λ`, so the small
//! eigenvalues of both keep their relative accuracy.
//!
//! Either side may lack an interior point, and the other then has an unbounded optimal face. Both
//! infeasibilities are reduced no faster than the gap, which keeps the iterates bounded there.

use super::form::Form;
use super::newton::{Newton, Projection};
use super::point::Point;
use crate::linear::Matrix;
use crate::linear::cholesky::{Cholesky, smallest_eigenvalue};
use crate::linear::decompose::{product, symmetric_eigen};
use crate::space::slice;

const MOST_ITERATIONS: usize = 120;
/// The gap and the infeasibilities at which to stop, relative to the value.
const ACCURACY: f64 = 1e-11;
/// A larger program stops here, once going on would need QR.
const SUFFICIENT: f64 = 2e-9;
/// Up to this many rows, QR costs next to nothing.
const FEW_ROWS: usize = 150;
/// A value this far above the start is taken to grow without bound.
const DIVERGED: f64 = 1e14;
/// Near the end, this many iterations without progress mean that rounding has taken over.
const PATIENCE: usize = 4;

/// The best iterate, whether or not it is near a solution.
pub(in crate::rate) struct Solution {
    /// For each block an `F` with `X = F Fᵀ`.
    pub factors: Vec<Matrix>,
    pub scalars: Vec<f64>,
    /// The `y` for which `−(objective + Σ yᵢ rowᵢ)` is in the cone. The value is `−⟨y, targets⟩`.
    pub multipliers: Vec<f64>,
}

#[derive(Clone)]
struct Iterate {
    g: Point,
    lambda: Point,
    y: Vec<f64>,
    /// The share of the start's infeasibility that is left.
    infeasibility: f64,
}

/// Solves from `X = Z = start · I`, which should be no smaller than the solution.
pub(in crate::rate) fn solve(form: &Form, start: f64) -> Solution {
    let y = vec![0.0; form.targets.len()];
    let mut at =
        Iterate { g: form.identity(1.0), lambda: form.identity(start), y, infeasibility: start };
    let (mut best, mut least, mut idle, mut careful) = (at.clone(), f64::INFINITY, 0, false);
    for _ in 0..MOST_ITERATIONS {
        let scaled = form.congruent(&at.g);
        let mut residual = scaled.apply(&at.lambda);
        let value = residual.pop().unwrap_or_default();
        residual.iter_mut().zip(&form.targets).for_each(|(row, target)| *row = target - *row);
        let gap = (value + slice::dot(&at.y, &form.targets)).abs();
        let gap = slice::max(gap, at.lambda.inner(&at.lambda)) / value.abs().clamp(0.01, 1e6);
        let error = slice::max(gap, slice::max(slice::max_abs(&residual), at.infeasibility));
        idle = if error < 0.9 * least { 0 } else { idle + 1 };
        if error < least {
            (best, least) = (at.clone(), error);
        }
        let costly = careful && residual.len() > FEW_ROWS;
        if error <= if costly { SUFFICIENT } else { ACCURACY }
            || (idle >= PATIENCE && least < 1e-7)
            || error.is_nan()
            || value.abs() > DIVERGED * start
        {
            break;
        }
        let Some(next) = at.advance(&scaled, &residual, error, &mut careful) else { break };
        at = next;
    }
    let factor = |(g, lambda): (&Matrix, &Matrix)| {
        Matrix::from_fn(g.nrows(), g.ncols(), |i, j| g[(i, j)] * lambda[(j, j)].sqrt())
    };
    let scalars = best.g.scalars.iter().zip(&best.lambda.scalars);
    Solution {
        factors: best.g.blocks.iter().zip(&best.lambda.blocks).map(factor).collect(),
        scalars: scalars.map(|(g, lambda)| g * g * lambda).collect(),
        multipliers: best.y,
    }
}

impl Iterate {
    /// A predictor and a corrector, in the variables in which both `X` and `Z` are `Λ`.
    fn advance(
        &self,
        form: &Form,
        residual: &[f64],
        error: f64,
        careful: &mut bool,
    ) -> Option<Self> {
        let lambda = &self.lambda;
        let mu = lambda.inner(lambda) / lambda.degree() as f64;
        let dual_residual = form.adjoint(&self.y, 1.0).plus(1.0, lambda);
        let enough = 0.01 * slice::max(ACCURACY, slice::max_abs(residual));
        // The direction with `ΔX + ΔZ = sum` that removes this share of both residuals.
        let direction = |newton: &Newton, sum: &Point, share: f64| {
            let target: Vec<f64> = residual.iter().map(|row| share * row).collect();
            let dx = newton.project(sum.plus(share, &dual_residual), &target, enough);
            (sum.plus(-1.0, &dx.x), dx)
        };
        let reach = |dx: &Point, dz: &Point| slice::min(self.reach(dx), self.reach(dz));

        let to_zero = lambda.plus(-2.0, lambda);
        let first = careful.then(|| Newton::careful(form)).flatten();
        let mut newton = first.or_else(|| Newton::quick(form))?;
        let (mut dz, mut dx) = direction(&newton, &to_zero, 1.0);
        let many = residual.len() > FEW_ROWS;
        if !*careful
            && dx.error > slice::max(30.0 * enough, if many { 0.2 * SUFFICIENT } else { 0.0 })
        {
            if many && error <= SUFFICIENT {
                return None;
            } else if let Some(better) = Newton::careful(form) {
                (newton, *careful) = (better, true);
                (dz, dx) = direction(&newton, &to_zero, 1.0);
            }
        }
        let predicted = slice::min(reach(&dx.x, &dz), 1.0);
        let sigma = (1.0 - predicted).powi(3);
        let sum = self.centring(sigma * mu, &dx.x, &dz);
        let (dz, Projection { x: dx, y: dy, error }) = direction(&newton, &sum, 1.0 - sigma);
        let length = slice::min((0.9 + 0.09 * predicted) * reach(&dx, &dz), 1.0);
        if !(length > 1e-8 && error.is_finite()) {
            return None;
        }
        let mut next = self.rescaled(&lambda.plus(length, &dx), &lambda.plus(length, &dz))?;
        slice::add_scaled(length, &dy, &mut next.y);
        next.infeasibility *= 1.0 - length * (1.0 - sigma);
        Some(next)
    }

    /// The largest `α` for which `Λ + α d` is in the cone.
    fn reach(&self, d: &Point) -> f64 {
        let block = |(d, lambda): (&Matrix, &Matrix)| {
            let n = d.nrows();
            let roots: Vec<f64> = (0..n).map(|i| lambda[(i, i)].sqrt().recip()).collect();
            smallest_eigenvalue(
                Matrix::from_fn(n, n, |i, j| d[(i, j)] * roots[i] * roots[j]).as_ref(),
            )
        };
        let scalars = d.scalars.iter().zip(&self.lambda.scalars).map(|(d, lambda)| d / lambda);
        let blocks = d.blocks.iter().zip(&self.lambda.blocks).map(block);
        blocks.chain(scalars).fold(0.0, slice::min).abs().recip()
    }

    /// The `S` with `Λ ∘ S = μ I − Λ² − ΔX ∘ ΔZ`, where `∘` is the symmetrised product.
    fn centring(&self, mu: f64, dx: &Point, dz: &Point) -> Point {
        let block = |(lambda, (dx, dz)): (&Matrix, (&Matrix, &Matrix))| {
            let second = product(dx.as_ref(), dz.as_ref());
            Matrix::from_fn(dx.nrows(), dx.nrows(), |i, j| {
                let (a, b) = (lambda[(i, i)], lambda[(j, j)]);
                let first = if i == j { mu / a - a } else { 0.0 };
                first - (second[(i, j)] + second[(j, i)]) / (a + b)
            })
        };
        let blocks = self.lambda.blocks.iter().zip(dx.blocks.iter().zip(&dz.blocks));
        let scalars = self.lambda.scalars.iter().zip(dx.scalars.iter().zip(&dz.scalars));
        Point {
            blocks: blocks.map(block).collect(),
            scalars: scalars.map(|(a, (dx, dz))| (mu - dx * dz) / a - a).collect(),
        }
    }

    /// The iterate at the scaled `x` and `z`: for `x = L Lᵀ` and `Lᵀ z L = V Λ² Vᵀ`, `G ← G L V Λ^(−½)`.
    fn rescaled(&self, x: &Point, z: &Point) -> Option<Self> {
        let mut next = self.clone();
        for (at, (x, z)) in x.blocks.iter().zip(&z.blocks).enumerate() {
            let l = Cholesky::new(x.clone())?.into_factor();
            let square = product(l.transpose(), product(z.as_ref(), l.as_ref()).as_ref());
            let mut eigen = symmetric_eigen(square.as_ref()).ok()?;
            for (j, value) in eigen.values.iter().enumerate() {
                next.lambda.blocks[at][(j, j)] = (*value > 0.0).then(|| value.sqrt())?;
                slice::scale(value.sqrt().sqrt().recip(), eigen.vectors.col_as_slice_mut(j));
            }
            let change = product(l.as_ref(), eigen.vectors.as_ref());
            next.g.blocks[at] = product(self.g.blocks[at].as_ref(), change.as_ref());
        }
        for (at, (x, z)) in x.scalars.iter().zip(&z.scalars).enumerate() {
            next.lambda.scalars[at] = (x * z).sqrt();
            next.g.scalars[at] *= (x / z).sqrt().sqrt();
        }
        Some(next)
    }
}
