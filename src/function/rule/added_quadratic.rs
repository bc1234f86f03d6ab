//! `g(x) = f(x) + weight/2 · ‖x‖²`.

use crate::error::{Result, require};
use crate::function::entries::{mapped, zipped};
use crate::function::{DiagonalProx, Function, Smooth, Structure};
use crate::operator::{Constants, Set};
use crate::space::{scratch, slice};

/// `x ↦ f(x) + weight/2 · ‖x‖²`, whose subdifferential is `∂f + weight · I`.
#[derive(Clone, Debug)]
pub struct AddedQuadratic<F> {
    f: F,
    weight: f64,
}

impl<F: Function> AddedQuadratic<F> {
    /// For `weight ≥ 0`.
    pub fn new(f: F, weight: f64) -> Result<Self> {
        Ok(Self { f, weight: require::nonnegative("the weight", weight)? })
    }
}

impl<F: DiagonalProx> DiagonalProx for AddedQuadratic<F> {}
impl<F: Smooth> Smooth for AddedQuadratic<F> {}

impl<F: Function> Function for AddedQuadratic<F> {
    fn value(&self, x: &[f64]) -> f64 {
        self.f.value(x) + 0.5 * self.weight * slice::dot(x, x)
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        let divisor = 1.0 + t * self.weight;
        self.f.prox(t / divisor, &mapped(x, |x| x / divisor), out)
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.f.distance(x, &zipped(v, x, |v, x| v - self.weight * x)) / (1.0 + self.weight)
    }

    fn size(&self) -> Option<usize> {
        self.f.size()
    }

    fn accepts(&self, n: usize) -> Result<()> {
        self.f.accepts(n)
    }

    // The supremum is taken at `prox_{f/weight}(y / weight)`.
    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        if self.weight == 0.0 {
            return self.f.conjugate_value(y);
        }
        let mut x = scratch::zeros(y.len());
        let found = self.f.prox(1.0 / self.weight, &mapped(y, |y| y / self.weight), &mut x);
        Some(found.map_or(f64::NAN, |()| slice::dot(&x, y) - self.value(&x)))
    }

    // The conjugate is a Moreau envelope of `f*`.
    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox_conjugate(t + self.weight, y, out)?;
        let share = self.weight / (t + self.weight);
        out.iter_mut().zip(y).for_each(|(out, y)| *out += share * (y - *out));
        Ok(())
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        Some(self.f.subgradients(x)?.affine(1.0, &mapped(x, |x| self.weight * x)))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.gradient(x, out).map(|()| slice::add_scaled(self.weight, x, out))
    }

    fn constants(&self) -> Constants {
        let added = Constants::of_gradient(self.weight, self.weight);
        self.structure().sharpen(self.f.constants().plus(added))
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        let shrunk = |x: &[f64]| zipped(x, d, |x, d| x / (1.0 + d * self.weight));
        self.f.prox_diagonal(&shrunk(d), &shrunk(x), out)
    }

    fn structure(&self) -> Structure {
        self.f.structure().with_indicator(false).multiplied(|z| Some(z + self.weight))
    }
}
