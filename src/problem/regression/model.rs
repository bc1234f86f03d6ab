//! The problem in units that bring its numbers near 1. They are powers of two, so nothing is rounded.

use super::columns::Columns;
use crate::error::{Result, require};
use crate::linear::decompose::power_of_two_near;
use crate::linear::kernels::{self, accurate_dot, vectorised};
use crate::method::Resolvents;
use crate::problem::search::{Value, require_moderate};
use crate::space::slice;
use std::f64::consts::SQRT_2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Loss {
    /// `‖r‖₁`.
    Absolute,
    /// `½ ‖r‖²`.
    Squared,
}

/// `loss(b − A x) + Σ wⱼ |xⱼ|`, with columns of norm near 1 and entries of `b` near 1.
pub(super) struct Model {
    pub loss: Loss,
    pub table: Columns,
    pub b: Vec<f64>,
    pub weights: Vec<f64>,
    pub norms: Vec<f64>,
    /// What each `xⱼ` is multiplied by to give the user's coefficient.
    pub units: Vec<f64>,
    target_unit: f64,
}

impl Model {
    pub(super) fn new(loss: Loss, table: &Columns, b: &[f64], penalties: &[f64]) -> Result<Self> {
        require_moderate("the target", slice::max_abs(b))?;
        let mut norms: Vec<_> =
            (0..table.count()).map(|j| kernels::norm(table.entries(j))).collect();
        for (j, _) in norms.iter().enumerate().filter(|(_, norm)| !(1e-90..1e90).contains(*norm)) {
            let name = format!("column {}", j + 1);
            require::finite(&name, table.entries(j))?;
            require_moderate(&name, slice::max_abs(table.entries(j)))?;
        }
        let factors: Vec<_> = norms.iter().map(|n| 1.0 / power_of_two_near(SQRT_2 * n)).collect();
        norms.iter_mut().zip(&factors).for_each(|(norm, factor)| *norm *= factor);
        let target_unit = power_of_two_near(slice::norm(b) / (b.len() as f64).sqrt());
        let mut model = Self {
            loss,
            table: table.rebuilt(&factors, false)?,
            b: b.iter().map(|b| b / target_unit).collect(),
            weights: Vec::new(),
            norms,
            units: factors.iter().map(|factor| factor * target_unit).collect(),
            target_unit,
        };
        let weight =
            |j: usize| (penalties[j] * (factors[j] / model.dual_unit())).min(model.ceiling(j));
        model.weights = (0..table.count()).map(weight).collect();
        Ok(model)
    }

    /// A dual solution has `‖y‖ ≤ 2√m`, so from this weight on `xⱼ = 0` whatever the weight is.
    fn ceiling(&self, j: usize) -> f64 {
        4.0 * self.norms[j] * (self.b.len() as f64).sqrt()
    }

    /// Whether `xⱼ = 0` is known in advance. Its weight was cut, so no other value may be offered.
    pub(super) fn is_excluded(&self, j: usize) -> bool {
        self.weights[j] >= self.ceiling(j)
    }

    /// What a dual point is multiplied by to give the user's.
    pub(super) fn dual_unit(&self) -> f64 {
        if self.loss == Loss::Squared { self.target_unit } else { 1.0 }
    }

    pub(super) fn objective_unit(&self) -> f64 {
        self.target_unit * self.dual_unit()
    }

    /// `b − A x`, to a few roundings of each entry.
    pub(super) fn residual(&self, x: &[f64]) -> Vec<f64> {
        self.table.residual(&self.b, x.iter().copied().enumerate())
    }

    /// A bound on `‖|b| + |A| |x|‖`.
    pub(super) fn mass(&self, x: &[f64]) -> f64 {
        slice::norm(&self.b) + slice::sum_of(x, &self.norms, |x, norm| x.abs() * norm)
    }

    /// The `n² ε²` of a compensated sum along a row or a column.
    pub(super) fn second_order(&self) -> f64 {
        ((self.b.len().max(self.norms.len()) + 8) as f64 * f64::EPSILON).powi(2)
    }

    /// The objective at `x`, whose residual this is.
    pub(super) fn value(&self, x: &[f64], residual: &[f64]) -> Value {
        let sizes = |x: &[f64]| x.iter().map(|x| x.abs()).collect::<Vec<_>>();
        let loss = match self.loss {
            Loss::Absolute => accurate_dot(&sizes(residual), &vec![1.0; residual.len()]),
            Loss::Squared => 0.5 * accurate_dot(residual, residual),
        };
        // How much the loss can change when the residual moves by `distance`.
        let change = |distance: f64| match self.loss {
            Loss::Absolute => distance * (residual.len() as f64).sqrt(),
            Loss::Squared => distance * (slice::norm(residual) + distance),
        };
        let (sum, mass) = (loss + accurate_dot(&sizes(x), &self.weights), self.mass(x));
        Value {
            objective: sum * (1.0 + 4.0 * f64::EPSILON) + change(self.second_order() * mass),
            rounding: change(16.0 * f64::EPSILON * mass),
        }
    }
}

/// `f = Σ wⱼ |xⱼ|` and `g = loss(· − b)`.
pub(super) struct Proxes<'a> {
    pub loss: Loss,
    pub b: &'a [f64],
    pub weights: &'a [f64],
}

impl Resolvents for Proxes<'_> {
    fn primal(&self, t: f64, p: &[f64], x: &mut [f64]) -> Result<()> {
        vectorised!(slice::zip_into(p, self.weights, x, |p, w| p - p.min(t * w).max(-t * w)));
        Ok(())
    }

    fn dual(&self, s: f64, q: &[f64], y: &mut [f64]) -> Result<()> {
        let shrink = 1.0 / (1.0 + s);
        vectorised!(match self.loss {
            Loss::Absolute => slice::zip_into(q, self.b, y, |q, b| (q - s * b).clamp(-1.0, 1.0)),
            Loss::Squared => slice::zip_into(q, self.b, y, |q, b| (q - s * b) * shrink),
        });
        Ok(())
    }
}
