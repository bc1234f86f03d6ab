//! `f(x) = weight · Σ bᵢ log(bᵢ / xᵢ) − bᵢ + xᵢ`.

use crate::error::{Result, require};
use crate::function::Structure;
use crate::function::entries::Entries;
use crate::function::root::positive_root;
use crate::function::rounding::on_interval;
use crate::function::separable::{Separable, kink, separable};

/// `weight · Σ bᵢ log(bᵢ / xᵢ) − bᵢ + xᵢ` on `x ≥ 0`, the loss for Poisson counts `b`.
/// Where `bᵢ = 0` the term is `xᵢ`.
#[derive(Clone, Debug)]
pub struct KullbackLeibler {
    weight: f64,
    target: Entries,
}

impl KullbackLeibler {
    /// For `weight > 0` and `b = target ≥ 0`: one number for all coordinates, or one for each.
    pub fn new(weight: f64, target: impl Into<Vec<f64>>) -> Result<Self> {
        let allowed = |b: f64| b >= 0.0 && b.is_finite();
        let target = Entries::each("the target", target, allowed, "finite numbers of at least 0")?;
        Ok(Self { weight: require::positive("the weight", weight)?, target })
    }
}

impl Separable for KullbackLeibler {
    fn term(&self, i: usize, x: f64) -> f64 {
        on_interval(x, [0.0, f64::MAX], |x| match self.target.at(i) {
            0.0 => self.weight * x,
            // Near its minimum the three terms cancel, and the ratio's logarithm does not.
            b if (x - b).abs() < 0.5 * b => self.weight * ((x - b) - b * ((x - b) / b).ln_1p()),
            b => self.weight * ((x - b) + b * (b.ln() - x.ln())),
        })
    }

    fn step(&self, i: usize, t: f64, x: f64) -> f64 {
        positive_root(x - t * self.weight, t * self.weight * self.target.at(i))
    }

    fn slopes(&self, i: usize, x: f64) -> [f64; 2] {
        match self.target.at(i) {
            0.0 => kink(x, 0.0, [f64::NEG_INFINITY, self.weight]),
            _ if x <= 0.0 => [f64::NEG_INFINITY; 2],
            b => [self.weight * (1.0 - b / x); 2],
        }
    }

    fn conjugate_term(&self, i: usize, y: f64) -> f64 {
        on_interval(y, [f64::NEG_INFINITY, self.weight], |y| match self.target.at(i) {
            0.0 => 0.0,
            b => -self.weight * b * (-y / self.weight).ln_1p(),
        })
    }

    // It is the lesser root of a quadratic whose roots have the product `weight · (y − t b)`.
    fn conjugate_step(&self, i: usize, t: f64, y: f64) -> f64 {
        let (w, b) = (self.weight, self.target.at(i));
        if b == 0.0 {
            return y.min(w);
        }
        let greater = w + positive_root(y - w, t * w * b);
        (w * ((y - t * b) / greater)).min(w * (1.0 - f64::EPSILON))
    }

    fn length(&self) -> Option<usize> {
        self.target.size()
    }

    fn claims(&self) -> Structure {
        Structure::NONE.with_symmetric(self.target.is_uniform())
    }
}

separable!(KullbackLeibler);
