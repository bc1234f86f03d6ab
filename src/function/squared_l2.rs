//! `f(x) = weight/2 · ‖x‖²`.

use super::{ComplexFunction, DiagonalProx, Function, Smooth};
use crate::error::{Result, require};
use crate::operator::{Constants, Set};
use crate::space::slice;

/// `weight/2 · ‖x‖²`. With weight 0 it is the zero function.
#[derive(Clone, Copy, Debug)]
pub struct SquaredL2 {
    weight: f64,
}

impl SquaredL2 {
    /// For `weight ≥ 0`.
    pub fn new(weight: f64) -> Result<Self> {
        Ok(Self { weight: require::nonnegative("the weight", weight)? })
    }
}

impl Smooth for SquaredL2 {}

impl Function for SquaredL2 {
    fn value(&self, x: &[f64]) -> f64 {
        0.5 * self.weight * slice::dot(x, x)
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        slice::map_into(x, out, |x| x / (1.0 + t * self.weight));
        Ok(())
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        slice::sum_of(x, v, |x, v| (v - self.weight * x).powi(2)).sqrt() / self.weight.hypot(1.0)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        let square = slice::dot(y, y);
        Some(if square == 0.0 { 0.0 } else { 0.5 * square / self.weight })
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        Some(Set::Point(x.iter().map(|x| self.weight * x).collect()))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        slice::map_into(x, out, |x| self.weight * x);
        Ok(())
    }

    fn constants(&self) -> Constants {
        Constants::of_gradient(self.weight, self.weight)
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        slice::zip_into(x, d, out, |x, d| x / (1.0 + d * self.weight));
        Some(Ok(()))
    }
}

impl DiagonalProx for SquaredL2 {}

impl ComplexFunction for SquaredL2 {
    fn on_pairs(&self) -> impl Function {
        *self
    }
}
