//! `f(x) = weight · Σ max(0, 1 − labelᵢ xᵢ)`.

use super::labels::{signs, turned};
use crate::error::{Result, require};
use crate::function::Structure;
use crate::function::entries::Entries;
use crate::function::rounding::{clamp, on_interval};
use crate::function::separable::{Separable, kink, kinked, separable};

/// `weight · Σ max(0, 1 − labelᵢ xᵢ)`.
#[derive(Clone, Debug)]
pub struct Hinge {
    weight: f64,
    labels: Entries,
}

impl Hinge {
    /// For `weight ≥ 0` and labels of ±1: one for all coordinates, or one for each.
    pub fn new(weight: f64, labels: impl Into<Vec<f64>>) -> Result<Self> {
        Ok(Self { weight: require::nonnegative("the weight", weight)?, labels: signs(labels)? })
    }
}

impl Separable for Hinge {
    fn term(&self, i: usize, x: f64) -> f64 {
        self.weight * (1.0 - self.labels.at(i) * x).max(0.0)
    }

    fn step(&self, i: usize, t: f64, x: f64) -> f64 {
        let (label, margin) = (self.labels.at(i), self.labels.at(i) * x);
        label * clamp(1.0, margin, margin + t * self.weight)
    }

    fn slopes(&self, i: usize, x: f64) -> [f64; 2] {
        let label = self.labels.at(i);
        turned(label, kink(label * x, 1.0, [-self.weight, 0.0]))
    }

    fn conjugate_term(&self, i: usize, y: f64) -> f64 {
        on_interval(self.labels.at(i) * y, [-self.weight, 0.0], |s| s)
    }

    fn conjugate_step(&self, i: usize, t: f64, y: f64) -> f64 {
        let label = self.labels.at(i);
        label * clamp(label * y - t, -self.weight, 0.0)
    }

    fn curvature(&self) -> [f64; 2] {
        kinked(self.weight)
    }

    fn length(&self) -> Option<usize> {
        self.labels.size()
    }

    fn claims(&self) -> Structure {
        Structure::NONE.with_symmetric(self.labels.is_uniform())
    }
}

separable!(Hinge);
