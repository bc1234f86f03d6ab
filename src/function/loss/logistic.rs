//! `f(x) = weight · Σ log(1 + exp(−labelᵢ xᵢ))`.

use super::labels::signs;
use crate::error::{Result, require};
use crate::function::entries::Entries;
use crate::function::root::{root, x_log_x};
use crate::function::rounding::{clamp, on_interval};
use crate::function::separable::{Separable, separable};
use crate::function::{Smooth, Structure};

/// `weight · Σ log(1 + exp(−labelᵢ xᵢ))`.
#[derive(Clone, Debug)]
pub struct Logistic {
    weight: f64,
    labels: Entries,
}

impl Logistic {
    /// For `weight > 0` and labels of ±1: one for all coordinates, or one for each.
    pub fn new(weight: f64, labels: impl Into<Vec<f64>>) -> Result<Self> {
        Ok(Self { weight: require::positive("the weight", weight)?, labels: signs(labels)? })
    }
}

/// The probability that the model gives to the wrong label.
fn doubt(margin: f64) -> f64 {
    1.0 / (1.0 + margin.exp())
}

/// The `u` with `u − pull · doubt(u) = margin`. That is convex below 0 and concave above, so
/// Newton's method never overshoots from the point of the bracket nearest to 0.
fn solve(pull: f64, margin: f64) -> f64 {
    let equation = |u: f64| {
        let p = doubt(u);
        (u - margin - pull * p, 1.0 + pull * p * (1.0 - p))
    };
    root([margin, margin + pull], clamp(0.0, margin, margin + pull), equation)
}

impl Separable for Logistic {
    fn term(&self, i: usize, x: f64) -> f64 {
        self.weight * ((-self.labels.at(i) * x).max(0.0) + (-x.abs()).exp().ln_1p())
    }

    fn step(&self, i: usize, t: f64, x: f64) -> f64 {
        self.labels.at(i) * solve(t * self.weight, self.labels.at(i) * x)
    }

    fn slopes(&self, i: usize, x: f64) -> [f64; 2] {
        [-self.weight * self.labels.at(i) * doubt(self.labels.at(i) * x); 2]
    }

    fn conjugate_term(&self, i: usize, y: f64) -> f64 {
        let rest = |p: f64| if p == 1.0 { 0.0 } else { (1.0 - p) * (-p).ln_1p() };
        let p = -self.labels.at(i) * y / self.weight;
        on_interval(p, [0.0, 1.0], |p| self.weight * (x_log_x(p) + rest(p)))
    }

    // It is the slope at the other half of Moreau's decomposition.
    fn conjugate_step(&self, i: usize, t: f64, y: f64) -> f64 {
        let label = self.labels.at(i);
        let margin = solve(self.weight / t, label * y / t);
        -self.weight * label * doubt(margin)
    }

    fn curvature(&self) -> [f64; 2] {
        [0.0, 0.25 * self.weight]
    }

    fn length(&self) -> Option<usize> {
        self.labels.size()
    }

    fn claims(&self) -> Structure {
        Structure::NONE.with_symmetric(self.labels.is_uniform())
    }
}

separable!(Logistic);

impl Smooth for Logistic {}
