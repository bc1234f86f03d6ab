//! `g(x) = factor · f(inner · x)`.

use crate::error::{Result, require};
use crate::function::entries::mapped;
use crate::function::rounding::{conjugate_near, value_near};
use crate::function::{DiagonalProx, Function, Smooth, Structure};
use crate::operator::{Constants, Set};
use crate::space::scratch::Buffer;
use crate::space::slice;

/// `x ↦ c · f(a x)`, for numbers `c > 0` and `a ≠ 0`.
#[derive(Clone, Debug)]
pub struct Scaling<F> {
    f: F,
    c: f64,
    a: f64,
}

impl<F: Function> Scaling<F> {
    /// `factor · f(x)`, for `factor > 0`.
    pub fn new(f: F, factor: f64) -> Result<Self> {
        Ok(Self { f, c: require::positive("the factor", factor)?, a: 1.0 })
    }

    /// `f(factor · x)`, for `factor ≠ 0`.
    pub fn of_argument(f: F, factor: f64) -> Result<Self> {
        let a =
            require::in_range("the factor", factor, factor.is_normal(), "a number other than 0")?;
        Ok(Self { f, c: 1.0, a })
    }

    /// `factor · f(x / factor)`, for `factor > 0`, which scales the epigraph.
    pub fn of_epigraph(f: F, factor: f64) -> Result<Self> {
        Ok(Self { f, c: require::positive("the factor", factor)?, a: 1.0 / factor })
    }

    fn argument(&self, x: &[f64]) -> Buffer {
        mapped(x, |x| self.a * x)
    }

    fn slope(&self, v: &[f64]) -> Buffer {
        mapped(v, |v| v / (self.c * self.a))
    }

    /// By how much second derivatives grow.
    fn gain(&self) -> f64 {
        self.c * self.a * self.a
    }

    fn restore(&self, out: &mut [f64]) {
        out.iter_mut().for_each(|out| *out /= self.a);
    }
}

impl<F: DiagonalProx> DiagonalProx for Scaling<F> {}
impl<F: Smooth> Smooth for Scaling<F> {}

impl<F: Function> Function for Scaling<F> {
    fn value(&self, x: &[f64]) -> f64 {
        let x = self.argument(x);
        self.c * value_near(&self.f, &x, slice::norm(&x))
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox(t * self.gain(), &self.argument(x), out).map(|()| self.restore(out))
    }

    // The divisor takes back what the change of variables adds to a rounding of `x` or `v`.
    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        let stretch = self.a.abs().max(1.0 / (self.c * self.a.abs()));
        self.f.distance(&self.argument(x), &self.slope(v)) / stretch
    }

    fn size(&self) -> Option<usize> {
        self.f.size()
    }

    fn accepts(&self, n: usize) -> Result<()> {
        self.f.accepts(n)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        let y = self.slope(y);
        Some(self.c * conjugate_near(&self.f, &y, slice::norm(&y))?)
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox_conjugate(t / self.gain(), &self.slope(y), out)?;
        slice::scale(self.c * self.a, out);
        Ok(())
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        let set = self.f.subgradients(&self.argument(x)).filter(|_| self.a > 0.0)?;
        Some(set.affine(self.c * self.a, &[]))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.gradient(&self.argument(x), out).map(|()| slice::scale(self.c * self.a, out))
    }

    fn constants(&self) -> Constants {
        self.f.constants().scaled(self.gain())
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        let d = mapped(d, |d| d * self.gain());
        Some(self.f.prox_diagonal(&d, &self.argument(x), out)?.map(|()| self.restore(out)))
    }

    fn structure(&self) -> Structure {
        self.f.structure().multiplied(|z| Some(z * self.gain()))
    }
}
