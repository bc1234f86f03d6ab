//! `f(x) = weight · Σ |xᵢ|`.

use crate::error::{Result, require};
use crate::function::Structure;
use crate::function::forward::of_moduli;
use crate::function::rounding::{clamp, on_interval};
use crate::function::separable::{Separable, kink, kinked, separable};

/// `weight · ‖x‖₁`. Its prox is soft thresholding.
#[derive(Clone, Copy, Debug)]
pub struct L1 {
    pub(super) weight: f64,
}

impl L1 {
    /// For `weight ≥ 0`.
    pub fn new(weight: f64) -> Result<Self> {
        Ok(Self { weight: require::nonnegative("the weight", weight)? })
    }
}

impl Separable for L1 {
    fn term(&self, _: usize, x: f64) -> f64 {
        self.weight * x.abs()
    }

    #[inline]
    fn step(&self, _: usize, t: f64, x: f64) -> f64 {
        x - clamp(x, -t * self.weight, t * self.weight)
    }

    fn slopes(&self, _: usize, x: f64) -> [f64; 2] {
        kink(x, 0.0, [-self.weight, self.weight])
    }

    fn conjugate_term(&self, _: usize, y: f64) -> f64 {
        on_interval(y, [-self.weight, self.weight], |_| 0.0)
    }

    #[inline]
    fn conjugate_step(&self, _: usize, _: f64, y: f64) -> f64 {
        clamp(y, -self.weight, self.weight)
    }

    fn curvature(&self) -> [f64; 2] {
        kinked(self.weight)
    }

    fn claims(&self) -> Structure {
        Structure::ABSOLUTE
    }
}

separable!(L1);
of_moduli!(L1);
