//! `g(x) = f(x − center)`.

use super::{DiagonalProx, Function, Smooth};
use crate::error::{Result, require};
use crate::operator::{Constants, Set};
use crate::space::{scratch, slice};

/// `x ↦ f(x − center)`.
#[derive(Clone, Debug)]
pub struct Translation<F> {
    f: F,
    center: Vec<f64>,
}

impl<F: Function> Translation<F> {
    /// `center` has one number for all coordinates, or one for each.
    pub fn new(f: F, center: impl Into<Vec<f64>>) -> Result<Self> {
        let center: Vec<f64> = center.into();
        require::finite("the center", &center)?;
        if center.len() != 1 {
            f.accepts(center.len())?;
        }
        Ok(Self { f, center })
    }

    fn add_center(&self, a: f64, x: &mut [f64]) {
        x.iter_mut().zip(self.center.iter().cycle()).for_each(|(x, center)| *x += a * center);
    }

    fn moved(&self, a: f64, x: &[f64]) -> scratch::Buffer {
        let mut x = scratch::from_slice(x);
        self.add_center(a, &mut x);
        x
    }
}

impl<F: DiagonalProx> DiagonalProx for Translation<F> {}
impl<F: Smooth> Smooth for Translation<F> {}

impl<F: Function> Function for Translation<F> {
    fn value(&self, x: &[f64]) -> f64 {
        self.f.value(&self.moved(-1.0, x))
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox(t, &self.moved(-1.0, x), out).map(|()| self.add_center(1.0, out))
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.f.distance(&self.moved(-1.0, x), v)
    }

    fn size(&self) -> Option<usize> {
        Some(self.center.len()).filter(|&n| n != 1).or(self.f.size())
    }

    fn accepts(&self, n: usize) -> Result<()> {
        require::size("the argument of a function", n, self.size().unwrap_or(n))?;
        self.f.accepts(n)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        Some(self.f.conjugate_value(y)? + slice::dot(y, &self.moved(1.0, &scratch::zeros(y.len()))))
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox_conjugate(t, &self.moved(-t, y), out)
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        self.f.subgradients(&self.moved(-1.0, x))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.gradient(&self.moved(-1.0, x), out)
    }

    fn constants(&self) -> Constants {
        self.f.constants()
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        Some(
            self.f.prox_diagonal(d, &self.moved(-1.0, x), out)?.map(|()| self.add_center(1.0, out)),
        )
    }
}
