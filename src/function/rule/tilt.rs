//! `g(x) = f(x) + ⟨slope, x⟩ + constant`.

use crate::error::{Result, require};
use crate::function::entries::{Entries, zipped};
use crate::function::rounding::conjugate_near;
use crate::function::{DiagonalProx, Function, Smooth, Structure};
use crate::operator::{Constants, Set};
use crate::space::scratch::Buffer;
use crate::space::slice;

/// `x ↦ f(x) + ⟨slope, x⟩ + constant`.
#[derive(Clone, Debug)]
pub struct Tilt<F> {
    f: F,
    slope: Entries,
    constant: f64,
}

impl<F: Function> Tilt<F> {
    /// `slope` has one number for all coordinates, or one for each.
    pub fn new(f: F, slope: impl Into<Vec<f64>>, constant: f64) -> Result<Self> {
        let slope = Entries::finite("the slope", slope)?;
        slope.size().map_or(Ok(()), |n| f.accepts(n))?;
        require::in_range("the constant", constant, constant.is_finite(), "a finite number")?;
        Ok(Self { f, slope, constant })
    }

    fn lowered(&self, t: f64, x: &[f64]) -> Buffer {
        self.slope.mapped(x, |x, slope| x - t * slope)
    }

    fn raise(&self, v: &mut [f64]) {
        self.slope.update(v, |v, slope| v + slope);
    }
}

impl<F: DiagonalProx> DiagonalProx for Tilt<F> {}
impl<F: Smooth> Smooth for Tilt<F> {}

impl<F: Function> Function for Tilt<F> {
    fn value(&self, x: &[f64]) -> f64 {
        self.f.value(x) + self.slope.dot(x) + self.constant
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox(t, &self.lowered(t, x), out)
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.f.distance(x, &self.lowered(1.0, v))
    }

    fn size(&self) -> Option<usize> {
        self.slope.size().or(self.f.size())
    }

    fn accepts(&self, n: usize) -> Result<()> {
        self.slope.accepts(n).and(self.f.accepts(n))
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        let norm = slice::norm(y) + self.slope.norm(y.len());
        Some(conjugate_near(&self.f, &self.lowered(1.0, y), norm)? - self.constant)
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox_conjugate(t, &self.lowered(1.0, y), out).map(|()| self.raise(out))
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        Some(self.f.subgradients(x)?.affine(1.0, &self.slope.spread(x.len())))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.gradient(x, out).map(|()| self.raise(out))
    }

    fn constants(&self) -> Constants {
        self.f.constants()
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        let shift = self.slope.mapped(d, |d, slope| d * slope);
        self.f.prox_diagonal(d, &zipped(x, &shift, |x, shift| x - shift), out)
    }

    fn structure(&self) -> Structure {
        self.f
            .structure()
            .keeping(self.slope.is_uniform(), self.slope.is_zero())
            .with_indicator(false)
    }
}
