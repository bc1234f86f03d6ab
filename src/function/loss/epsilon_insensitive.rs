//! `f(x) = weight · Σ max(0, |xᵢ| − ε)`.

use crate::error::{Result, require};
use crate::function::Structure;
use crate::function::forward::of_moduli;
use crate::function::rounding::{clamp, on_interval};
use crate::function::separable::{Separable, kink, kinked, separable};

/// `weight · Σ max(0, |xᵢ| − ε)`, the loss of support vector regression.
#[derive(Clone, Copy, Debug)]
pub struct EpsilonInsensitive {
    weight: f64,
    epsilon: f64,
}

impl EpsilonInsensitive {
    /// For `weight ≥ 0` and `epsilon ≥ 0`.
    pub fn new(weight: f64, epsilon: f64) -> Result<Self> {
        let weight = require::nonnegative("the weight", weight)?;
        Ok(Self { weight, epsilon: require::nonnegative("epsilon", epsilon)? })
    }
}

impl Separable for EpsilonInsensitive {
    fn term(&self, _: usize, x: f64) -> f64 {
        self.weight * (x.abs() - self.epsilon).max(0.0)
    }

    fn step(&self, _: usize, t: f64, x: f64) -> f64 {
        clamp(self.epsilon, x.abs() - t * self.weight, x.abs()).copysign(x)
    }

    fn slopes(&self, _: usize, x: f64) -> [f64; 2] {
        let left = kink(x, -self.epsilon, [-self.weight, 0.0]);
        let right = kink(x, self.epsilon, [0.0, self.weight]);
        [left[0] + right[0], left[1] + right[1]]
    }

    fn conjugate_term(&self, _: usize, y: f64) -> f64 {
        on_interval(y.abs(), [0.0, self.weight], |size| self.epsilon * size)
    }

    fn conjugate_step(&self, _: usize, t: f64, y: f64) -> f64 {
        clamp(y.abs() - t * self.epsilon, 0.0, self.weight).copysign(y)
    }

    fn curvature(&self) -> [f64; 2] {
        kinked(self.weight)
    }

    fn claims(&self) -> Structure {
        Structure::ABSOLUTE
    }
}

separable!(EpsilonInsensitive);
of_moduli!(EpsilonInsensitive);
