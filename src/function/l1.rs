//! `f(x) = weight · Σ |xᵢ|`.

use super::{ComplexFunction, DiagonalProx, Function, l2::Groups};
use crate::error::{Result, require};
use crate::operator::Set;
use crate::space::slice;

/// `weight · ‖x‖₁`. Its prox is soft thresholding.
#[derive(Clone, Copy, Debug)]
pub struct L1 {
    weight: f64,
}

impl L1 {
    /// For `weight ≥ 0`.
    pub fn new(weight: f64) -> Result<Self> {
        Ok(Self { weight: require::nonnegative("the weight", weight)? })
    }
}

impl Function for L1 {
    fn value(&self, x: &[f64]) -> f64 {
        self.weight * x.iter().map(|x| x.abs()).sum::<f64>()
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        let threshold = t * self.weight;
        slice::map_into(x, out, |x| x - slice::min(slice::max(x, -threshold), threshold));
        Ok(())
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        Groups::new(self.weight, 1).distance(x, v)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        Groups::new(self.weight, 1).conjugate_value(y)
    }

    fn prox_conjugate(&self, _: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        slice::map_into(y, out, |y| y.clamp(-self.weight, self.weight));
        Ok(())
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        let end = |at_zero: f64| {
            x.iter().map(move |&x| self.weight * if x == 0.0 { at_zero } else { x.signum() })
        };
        Some(Set::Box { lower: end(-1.0).collect(), upper: end(1.0).collect() })
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        let w = self.weight;
        slice::zip_into(x, d, out, |x, d| x - slice::min(slice::max(x, -d * w), d * w));
        Some(Ok(()))
    }
}

impl DiagonalProx for L1 {}

impl ComplexFunction for L1 {
    fn on_pairs(&self) -> impl Function {
        Groups::new(self.weight, 2)
    }
}
