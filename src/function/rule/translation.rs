//! `g(x) = f(x − center)`.

use crate::error::Result;
use crate::function::entries::{Entries, zipped};
use crate::function::rounding::value_near;
use crate::function::{DiagonalProx, Function, Smooth, Structure};
use crate::operator::{Constants, Set};
use crate::space::scratch::Buffer;
use crate::space::slice;

/// `x ↦ f(x − center)`.
#[derive(Clone, Debug)]
pub struct Translation<F> {
    f: F,
    center: Entries,
}

impl<F: Function> Translation<F> {
    /// `center` has one number for all coordinates, or one for each.
    pub fn new(f: F, center: impl Into<Vec<f64>>) -> Result<Self> {
        let center = Entries::finite("the center", center)?;
        center.size().map_or(Ok(()), |n| f.accepts(n))?;
        Ok(Self { f, center })
    }

    fn centred(&self, x: &[f64]) -> Buffer {
        self.center.mapped(x, |x, center| x - center)
    }

    /// Moves `out`, the prox of `centred`, back. An entry that it left alone is not rounded.
    fn restore(&self, x: &[f64], centred: &[f64], out: &mut [f64]) {
        let moved = zipped(out, centred, |out, centred| out - centred);
        self.center.update(out, |out, center| out + center);
        for ((out, &x), _) in out.iter_mut().zip(x).zip(moved.iter()).filter(|(_, by)| **by == 0.0)
        {
            *out = x;
        }
    }
}

impl<F: DiagonalProx> DiagonalProx for Translation<F> {}
impl<F: Smooth> Smooth for Translation<F> {}

impl<F: Function> Function for Translation<F> {
    fn value(&self, x: &[f64]) -> f64 {
        value_near(&self.f, &self.centred(x), slice::norm(x) + self.center.norm(x.len()))
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        let centred = self.centred(x);
        self.f.prox(t, &centred, out).map(|()| self.restore(x, &centred, out))
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.f.distance(&self.centred(x), v)
    }

    fn size(&self) -> Option<usize> {
        self.center.size().or(self.f.size())
    }

    fn accepts(&self, n: usize) -> Result<()> {
        self.center.accepts(n).and(self.f.accepts(n))
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        Some(self.f.conjugate_value(y)? + self.center.dot(y))
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox_conjugate(t, &self.center.mapped(y, |y, center| y - t * center), out)
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        self.f.subgradients(&self.centred(x))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.gradient(&self.centred(x), out)
    }

    fn constants(&self) -> Constants {
        self.f.constants()
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        let centred = self.centred(x);
        Some(self.f.prox_diagonal(d, &centred, out)?.map(|()| self.restore(x, &centred, out)))
    }

    fn structure(&self) -> Structure {
        self.f.structure().keeping(self.center.is_uniform(), self.center.is_zero())
    }
}
