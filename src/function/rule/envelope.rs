//! `g(x) = min f(u) + ‖u − x‖² / 2λ`.

use crate::error::{Result, require};
use crate::function::entries::{mapped, zipped};
use crate::function::{DiagonalProx, Function, Smooth, Structure};
use crate::operator::{Constants, Set};
use crate::space::{scratch, slice};

/// `x ↦ min f(u) + ‖u − x‖² / 2λ`, whose gradient is the Yosida approximation of `∂f`.
#[derive(Clone, Debug)]
pub struct MoreauEnvelope<F> {
    f: F,
    lambda: f64,
}

impl<F: Function> MoreauEnvelope<F> {
    /// For `λ = step > 0`.
    pub fn new(f: F, step: f64) -> Result<Self> {
        Ok(Self { f, lambda: require::positive("the step", step)? })
    }

    /// `weight/2 ·` the squared distance to a set, from the set's indicator, for `weight > 0`.
    pub fn squared_distance(set: F, weight: f64) -> Result<Self> {
        set.structure().require_indicator()?;
        Self::new(set, 1.0 / require::positive("the weight", weight)?)
    }

    /// Moves `out`, the prox of `f` with the step `t + λ`, back towards `x`.
    fn blend(&self, t: impl Fn(usize) -> f64, x: &[f64], out: &mut [f64]) {
        for (i, (out, x)) in out.iter_mut().zip(x).enumerate() {
            *out += self.lambda / (t(i) + self.lambda) * (x - *out);
        }
    }
}

impl<F: DiagonalProx> DiagonalProx for MoreauEnvelope<F> {}
impl<F: Function> Smooth for MoreauEnvelope<F> {}

impl<F: Function> Function for MoreauEnvelope<F> {
    fn value(&self, x: &[f64]) -> f64 {
        let mut u = scratch::zeros(x.len());
        let found = self.f.prox(self.lambda, x, &mut u);
        found.map_or(f64::NAN, |()| {
            self.f.value(&u) + 0.5 * slice::distance(&u, x).powi(2) / self.lambda
        })
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox(t + self.lambda, x, out).map(|()| self.blend(|_| t, x, out))
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.f.distance(&zipped(x, v, |x, v| x - self.lambda * v), v) / (1.0 + self.lambda)
    }

    fn size(&self) -> Option<usize> {
        self.f.size()
    }

    fn accepts(&self, n: usize) -> Result<()> {
        self.f.accepts(n)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        Some(self.f.conjugate_value(y)? + 0.5 * self.lambda * slice::dot(y, y))
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        let divisor = 1.0 + t * self.lambda;
        self.f.prox_conjugate(t / divisor, &mapped(y, |y| y / divisor), out)
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        let mut slope = vec![0.0; x.len()];
        self.gradient(x, &mut slope).ok().map(|()| Set::Point(slope))
    }

    // It equals `(x − prox x) / λ`, which would cancel for a small `λ`.
    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox_conjugate(1.0 / self.lambda, &mapped(x, |x| x / self.lambda), out)
    }

    fn constants(&self) -> Constants {
        self.structure().sharpen(self.f.constants().yosida(self.lambda))
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        let result = self.f.prox_diagonal(&mapped(d, |d| d + self.lambda), x, out)?;
        Some(result.map(|()| self.blend(|i| d.get(i).copied().unwrap_or(f64::NAN), x, out)))
    }

    fn structure(&self) -> Structure {
        let yosida = |z: num_complex::Complex64| Some(z * (1.0 + self.lambda * z).finv());
        self.f.structure().with_indicator(false).multiplied(yosida)
    }
}
