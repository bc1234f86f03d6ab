//! `f(x) = weight · log Σ exp xᵢ`.

use crate::error::{Result, require};
use crate::function::entries::{mapped, sum};
use crate::function::root::{omega, root, x_log_x};
use crate::function::rounding::slack;
use crate::function::set::greatest;
use crate::function::{Function, Simplex, Smooth, Structure};
use crate::operator::{Constants, Set};
use crate::space::slice;

/// `weight · log Σ exp xᵢ`, whose gradient is `weight ·` the softmax.
#[derive(Clone, Copy, Debug)]
pub struct LogSumExp {
    weight: f64,
    /// The domain of the conjugate.
    slopes: Simplex,
}

impl LogSumExp {
    /// For `weight > 0`.
    pub fn new(weight: f64) -> Result<Self> {
        Ok(Self { weight: require::positive("the weight", weight)?, slopes: Simplex::new(weight)? })
    }
}

fn rescale_to(total: f64, x: &mut [f64]) {
    let own = sum(x, |x| x);
    x.iter_mut().for_each(|x| *x = total * (*x / own));
}

/// `out ← s = x − prox x` for the function `pull · log Σ exp`.
///
/// `s` is proportional to `exp(x − s)`, so `sᵢ + log sᵢ = xᵢ − max x + z`, and `Σ sᵢ = pull` fixes
/// `z`. The largest `sᵢ` is between `pull / n` and `pull`, which brackets it.
fn displacement(pull: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
    require::finite("the argument of a prox", x)?;
    let top = greatest(x);
    let bracket = [pull / x.len() as f64, pull].map(|s| s + s.ln());
    let noise = 0.125 * slack(x.len(), pull);
    let equation = |z: f64| {
        let shares = mapped(x, |x| omega(x - top + z));
        let total = sum(&shares, |s| s);
        let slope = sum(&shares, |s| s / (1.0 + s));
        // The sum is nearly linear in `z` for large shares, and its logarithm is for small ones.
        let value = if slope > 0.5 * total { total * (total / pull).ln() } else { total - pull };
        (if value.abs() <= noise { 0.0 } else { value }, slope)
    };
    let z = root(bracket, bracket[1], equation);
    slice::map_into(x, out, |x| omega(x - top + z));
    rescale_to(pull, out);
    require::finite("the value of a prox", out)
}

impl Smooth for LogSumExp {}

impl Function for LogSumExp {
    fn value(&self, x: &[f64]) -> f64 {
        let top = greatest(x);
        self.weight * (top + sum(x, |x| (x - top).exp()).ln())
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        displacement(t * self.weight, x, out)?;
        out.iter_mut().zip(x).for_each(|(out, x)| *out = x - *out);
        Ok(())
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.subgradients(x).map_or(f64::NAN, |slope| slope.distance(v) / self.weight.hypot(1.0))
    }

    fn accepts(&self, n: usize) -> Result<()> {
        self.slopes.accepts(n)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        Some(self.slopes.value(y) + self.weight * sum(y, |y| x_log_x(y.max(0.0) / self.weight)))
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        displacement(self.weight / t, &mapped(y, |y| y / t), out).map(|()| slice::scale(t, out))
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        let mut slope = vec![0.0; x.len()];
        self.gradient(x, &mut slope).ok().map(|()| Set::Point(slope))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        let top = greatest(x);
        slice::map_into(x, out, |x| (x - top).exp());
        rescale_to(self.weight, out);
        Ok(())
    }

    fn constants(&self) -> Constants {
        Constants::of_gradient(0.0, 0.5 * self.weight)
    }

    fn structure(&self) -> Structure {
        Structure::SYMMETRIC
    }
}
