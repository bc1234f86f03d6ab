//! `g(x) = f(a₁ x₁, …, aₙ xₙ)`.

use crate::error::{Error, ErrorKind, Result};
use crate::function::entries::Entries;
use crate::function::rounding::{conjugate_near, value_near};
use crate::function::{Conjugate, DiagonalProx, Function, Smooth, Structure};
use crate::operator::Constants;
use crate::space::scratch::{self, Buffer};
use crate::space::slice;

/// `x ↦ f(a₁ x₁, …, aₙ xₙ)`, for an `f` that takes diagonal steps.
#[derive(Clone, Debug)]
pub struct DiagonalPrecomposition<F> {
    f: F,
    factors: Entries,
    /// The least and the greatest `|aᵢ|`.
    range: [f64; 2],
}

fn scalar_steps_only() -> Error {
    Error::new(ErrorKind::Unsupported, "the prox of this function takes only a scalar stepsize")
        .with_remedy("precompose a separable function, or use one factor for all coordinates")
}

impl<F: Function> DiagonalPrecomposition<F> {
    /// For one factor other than 0 for each coordinate.
    pub fn new(f: F, factors: impl Into<Vec<f64>>) -> Result<Self> {
        let factors =
            Entries::each("the factors", factors, f64::is_normal, "numbers other than 0")?;
        let sizes = || factors.iter().map(f64::abs);
        let range = [sizes().fold(f64::INFINITY, f64::min), sizes().fold(0.0, f64::max)];
        let new = Self { f, factors, range };
        if let Some(n) = new.factors.size() {
            new.f.accepts(n)?;
            new.prox(1.0, &vec![0.0; n], &mut vec![0.0; n])?;
        }
        Ok(new)
    }

    fn times(&self, x: &[f64]) -> Buffer {
        self.factors.mapped(x, |x, a| a * x)
    }

    fn over(&self, v: &[f64]) -> Buffer {
        self.factors.mapped(v, |v, a| v / a)
    }
}

impl<F: DiagonalProx> DiagonalProx for DiagonalPrecomposition<F> {}
impl<F: Smooth> Smooth for DiagonalPrecomposition<F> {}

impl<F: Function> Function for DiagonalPrecomposition<F> {
    fn value(&self, x: &[f64]) -> f64 {
        value_near(&self.f, &self.times(x), self.range[1] * slice::norm(x))
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        if self.range[0] == self.range[1] {
            self.f.prox(t * self.range[0].powi(2), &self.times(x), out)?;
            self.factors.update(out, |out, a| out / a);
            return Ok(());
        }
        self.prox_diagonal(&scratch::filled(x.len(), t), x, out).ok_or_else(scalar_steps_only)?
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.f.distance(&self.times(x), &self.over(v)) / self.range[1].max(1.0 / self.range[0])
    }

    fn size(&self) -> Option<usize> {
        self.factors.size().or(self.f.size())
    }

    fn accepts(&self, n: usize) -> Result<()> {
        self.factors.accepts(n).and(self.f.accepts(n))
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        conjugate_near(&self.f, &self.over(y), slice::norm(y) / self.range[0])
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        if self.range[0] == self.range[1] {
            self.f.prox_conjugate(t / self.range[0].powi(2), &self.over(y), out)?;
        } else {
            let d = self.factors.mapped(y, |_, a| t / (a * a));
            let result = Conjugate::new(&self.f).prox_diagonal(&d, &self.over(y), out);
            result.ok_or_else(scalar_steps_only)??;
        }
        self.factors.update(out, |out, a| a * out);
        Ok(())
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.gradient(&self.times(x), out).map(|()| self.factors.update(out, |out, a| a * out))
    }

    fn constants(&self) -> Constants {
        let ([least, greatest], own) = (self.range.map(|a| a * a), self.f.constants());
        own.with_cocoercive(own.cocoercive()).scaled(greatest).with_strong(least * own.strong())
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        let result = self.f.prox_diagonal(&self.times(&self.times(d)), &self.times(x), out)?;
        Some(result.map(|()| self.factors.update(out, |out, a| out / a)))
    }

    fn structure(&self) -> Structure {
        self.f.structure().keeping(self.factors.is_uniform(), true).multiplied(|_| None)
    }
}
