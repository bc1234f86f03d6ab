//! `f(x) = weight/2 · ‖x‖²`.

use crate::error::{Result, require};
use crate::function::separable::{Separable, half_square_over, separable};
use crate::function::{ComplexFunction, Function, Smooth, Structure};

/// `weight/2 · ‖x‖²`.
#[derive(Clone, Copy, Debug)]
pub struct SquaredL2 {
    weight: f64,
}

impl SquaredL2 {
    pub(super) const ZERO: Self = Self { weight: 0.0 };

    /// For `weight ≥ 0`.
    pub fn new(weight: f64) -> Result<Self> {
        Ok(Self { weight: require::nonnegative("the weight", weight)? })
    }
}

impl Separable for SquaredL2 {
    fn term(&self, _: usize, x: f64) -> f64 {
        0.5 * self.weight * x * x
    }

    #[inline]
    fn step(&self, _: usize, t: f64, x: f64) -> f64 {
        x / (1.0 + t * self.weight)
    }

    fn slopes(&self, _: usize, x: f64) -> [f64; 2] {
        [self.weight * x; 2]
    }

    fn conjugate_term(&self, _: usize, y: f64) -> f64 {
        half_square_over(y, self.weight)
    }

    #[inline]
    fn conjugate_step(&self, _: usize, t: f64, y: f64) -> f64 {
        y * (self.weight / (self.weight + t))
    }

    fn curvature(&self) -> [f64; 2] {
        [self.weight; 2]
    }

    fn claims(&self) -> Structure {
        Structure::ABSOLUTE.with_indicator(self.weight == 0.0)
    }
}

separable!(SquaredL2);

impl Smooth for SquaredL2 {}

impl ComplexFunction for SquaredL2 {
    fn on_pairs(&self) -> impl Function {
        self
    }
}
