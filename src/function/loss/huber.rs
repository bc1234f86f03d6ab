//! `f(x) = weight · Σ h(xᵢ)`, with `h = x²/2` up to `δ` and `δ (|x| − δ/2)` beyond.

use crate::error::{Result, require};
use crate::function::forward::of_moduli;
use crate::function::rounding::{clamp, on_interval};
use crate::function::separable::{Separable, half_square_over, separable};
use crate::function::{Smooth, Structure};

/// `weight · Σ h(xᵢ)`, with `h(x) = x²/2` for `|x| ≤ δ` and `δ (|x| − δ/2)` beyond.
#[derive(Clone, Copy, Debug)]
pub struct Huber {
    weight: f64,
    delta: f64,
}

impl Huber {
    /// For `weight ≥ 0` and `delta > 0`.
    pub fn new(weight: f64, delta: f64) -> Result<Self> {
        let weight = require::nonnegative("the weight", weight)?;
        Ok(Self { weight, delta: require::positive("delta", delta)? })
    }

    fn steepest(&self) -> f64 {
        self.weight * self.delta
    }
}

impl Separable for Huber {
    fn term(&self, _: usize, x: f64) -> f64 {
        let near = x.abs().min(self.delta);
        self.weight * near * (x.abs() - 0.5 * near)
    }

    fn step(&self, _: usize, t: f64, x: f64) -> f64 {
        let inner = x / (1.0 + t * self.weight);
        if inner.abs() <= self.delta { inner } else { x - (t * self.steepest()).copysign(x) }
    }

    fn slopes(&self, _: usize, x: f64) -> [f64; 2] {
        [self.weight * clamp(x, -self.delta, self.delta); 2]
    }

    fn conjugate_term(&self, _: usize, y: f64) -> f64 {
        on_interval(y.abs(), [0.0, self.steepest()], |y| half_square_over(y, self.weight))
    }

    fn conjugate_step(&self, _: usize, t: f64, y: f64) -> f64 {
        clamp(y * (self.weight / (self.weight + t)), -self.steepest(), self.steepest())
    }

    fn curvature(&self) -> [f64; 2] {
        [0.0, self.weight]
    }

    fn claims(&self) -> Structure {
        Structure::ABSOLUTE
    }
}

separable!(Huber);
of_moduli!(Huber);

impl Smooth for Huber {}
