//! `f(x) = weight · Σ xᵢ log xᵢ`.

use crate::error::{Result, require};
use crate::function::Structure;
use crate::function::root::{omega, x_log_x};
use crate::function::rounding::on_interval;
use crate::function::separable::{Separable, separable};

/// `weight · Σ xᵢ log xᵢ` on `x ≥ 0`, with `0 log 0 = 0`.
#[derive(Clone, Copy, Debug)]
pub struct NegativeEntropy {
    weight: f64,
}

impl NegativeEntropy {
    /// For `weight > 0`.
    pub fn new(weight: f64) -> Result<Self> {
        Ok(Self { weight: require::positive("the weight", weight)? })
    }
}

impl Separable for NegativeEntropy {
    fn term(&self, _: usize, x: f64) -> f64 {
        on_interval(x, [0.0, f64::INFINITY], |x| self.weight * x_log_x(x))
    }

    fn step(&self, _: usize, t: f64, x: f64) -> f64 {
        let pull = t * self.weight;
        match x / pull {
            ratio if ratio.is_finite() => pull * omega(ratio - 1.0 - pull.ln()),
            _ => x.max(0.0),
        }
    }

    fn slopes(&self, _: usize, x: f64) -> [f64; 2] {
        [self.weight * (x.max(0.0).ln() + 1.0); 2]
    }

    fn conjugate_term(&self, _: usize, y: f64) -> f64 {
        self.weight * (y / self.weight - 1.0).exp()
    }

    fn conjugate_step(&self, _: usize, t: f64, y: f64) -> f64 {
        let (w, pull) = (self.weight, self.weight / t);
        let s = omega(y / w - 1.0 - pull.ln());
        // The two are equal, and the second cancels for a large `s`.
        if s > 1.0 { w * (1.0 + (s * pull).ln()) } else { y - w * s }
    }

    fn claims(&self) -> Structure {
        Structure::SYMMETRIC
    }
}

separable!(NegativeEntropy);
