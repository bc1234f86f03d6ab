//! `f(x) = weight · Σ max(0, 1 − labelᵢ xᵢ)²`.

use super::labels::signs;
use crate::error::{Result, require};
use crate::function::entries::Entries;
use crate::function::rounding::on_interval;
use crate::function::separable::{Separable, half_square_over, separable};
use crate::function::{Smooth, Structure};

/// `weight · Σ max(0, 1 − labelᵢ xᵢ)²`.
#[derive(Clone, Debug)]
pub struct SquaredHinge {
    /// Twice the weight.
    bend: f64,
    labels: Entries,
}

impl SquaredHinge {
    /// For `weight ≥ 0` and labels of ±1: one for all coordinates, or one for each.
    pub fn new(weight: f64, labels: impl Into<Vec<f64>>) -> Result<Self> {
        Ok(Self { bend: 2.0 * require::nonnegative("the weight", weight)?, labels: signs(labels)? })
    }

    fn shortfall(&self, i: usize, x: f64) -> f64 {
        (1.0 - self.labels.at(i) * x).max(0.0)
    }
}

impl Separable for SquaredHinge {
    fn term(&self, i: usize, x: f64) -> f64 {
        0.5 * self.bend * self.shortfall(i, x).powi(2)
    }

    fn step(&self, i: usize, t: f64, x: f64) -> f64 {
        let (label, pull) = (self.labels.at(i), t * self.bend);
        if label * x >= 1.0 { x } else { (x + pull * label) / (1.0 + pull) }
    }

    fn slopes(&self, i: usize, x: f64) -> [f64; 2] {
        [-self.bend * self.labels.at(i) * self.shortfall(i, x); 2]
    }

    fn conjugate_term(&self, i: usize, y: f64) -> f64 {
        let value = |s| s + half_square_over(s, self.bend);
        on_interval(self.labels.at(i) * y, [f64::NEG_INFINITY, 0.0], value)
    }

    fn conjugate_step(&self, i: usize, t: f64, y: f64) -> f64 {
        let label = self.labels.at(i);
        label * (label * y - t).min(0.0) * (self.bend / (self.bend + t))
    }

    fn curvature(&self) -> [f64; 2] {
        [0.0, self.bend]
    }

    fn length(&self) -> Option<usize> {
        self.labels.size()
    }

    fn claims(&self) -> Structure {
        Structure::NONE.with_symmetric(self.labels.is_uniform())
    }
}

separable!(SquaredHinge);

impl Smooth for SquaredHinge {}
