//! `f(x) = −weight · Σ log xᵢ`.

use crate::error::{Result, require};
use crate::function::Structure;
use crate::function::root::positive_root;
use crate::function::separable::{Separable, separable};

/// `−weight · Σ log xᵢ` on `x > 0`.
#[derive(Clone, Copy, Debug)]
pub struct LogBarrier {
    weight: f64,
}

impl LogBarrier {
    /// For `weight > 0`.
    pub fn new(weight: f64) -> Result<Self> {
        Ok(Self { weight: require::positive("the weight", weight)? })
    }
}

impl Separable for LogBarrier {
    fn term(&self, _: usize, x: f64) -> f64 {
        -self.weight * x.max(0.0).ln()
    }

    fn step(&self, _: usize, t: f64, x: f64) -> f64 {
        positive_root(x, t * self.weight)
    }

    fn slopes(&self, _: usize, x: f64) -> [f64; 2] {
        [if x > 0.0 { -self.weight / x } else { f64::NEG_INFINITY }; 2]
    }

    fn conjugate_term(&self, i: usize, y: f64) -> f64 {
        self.term(i, -y / self.weight) - self.weight
    }

    fn conjugate_step(&self, i: usize, t: f64, y: f64) -> f64 {
        -self.step(i, t, -y)
    }

    fn claims(&self) -> Structure {
        Structure::SYMMETRIC
    }
}

separable!(LogBarrier);
