//! `f*(y) = sup ⟨x, y⟩ − f(x)`.

use crate::error::Result;
use crate::function::entries::{mapped, zipped};
use crate::function::rounding::{INSTANT, REPETITIONS};
use crate::function::{ComplexFunction, DiagonalProx, Function, Structure};
use crate::operator::{Constants, not_single_valued};
use crate::space::{scratch, slice};
use num_complex::Complex64;

/// `f*(y) = sup ⟨x, y⟩ − f(x)`, whose subdifferential is the inverse of `∂f`.
///
/// Its value is NaN where `f` has no [`conjugate_value`](Function::conjugate_value).
#[derive(Clone, Copy, Debug)]
pub struct Conjugate<F>(F);

impl<F: Function> Conjugate<F> {
    /// The conjugate of `f`.
    pub fn new(f: F) -> Self {
        Self(f)
    }

    /// The support function `y ↦ sup ⟨x, y⟩` over a set, from the set's indicator.
    pub fn support(set: F) -> Result<Self> {
        set.structure().require_indicator().map(|()| Self(set))
    }

    /// Moreau's decomposition errs by rounding times the argument, which may dwarf the result and
    /// leave it outside the domain. This moves it in.
    fn settle(&self, out: &mut [f64]) -> Result<()> {
        if self.0.constants().strong() > 0.0 {
            return Ok(());
        }
        let mut previous = scratch::zeros(out.len());
        for _ in 0..REPETITIONS {
            if self.value(out) != f64::INFINITY {
                break;
            }
            previous.copy_from_slice(out);
            self.0.prox_conjugate(INSTANT, &previous, out)?;
        }
        Ok(())
    }
}

impl<F: DiagonalProx> DiagonalProx for Conjugate<F> {}

impl<F: ComplexFunction> ComplexFunction for Conjugate<F> {
    fn on_pairs(&self) -> impl Function {
        Conjugate(self.0.on_pairs())
    }
}

impl<F: Function> Function for Conjugate<F> {
    fn value(&self, y: &[f64]) -> f64 {
        self.0.conjugate_value(y).unwrap_or(f64::NAN)
    }

    fn prox(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.0.prox_conjugate(t, y, out).and_then(|()| self.settle(out))
    }

    fn distance(&self, y: &[f64], x: &[f64]) -> f64 {
        self.0.distance(x, y)
    }

    fn size(&self) -> Option<usize> {
        self.0.size()
    }

    fn accepts(&self, n: usize) -> Result<()> {
        self.0.accepts(n)
    }

    fn conjugate_value(&self, x: &[f64]) -> Option<f64> {
        Some(self.0.value(x))
    }

    fn prox_conjugate(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.0.prox(t, x, out)
    }

    // It solves `y ∈ ∂f(x)`.
    fn gradient(&self, y: &[f64], out: &mut [f64]) -> Result<()> {
        if !self.constants().lipschitz().is_finite() {
            return Err(not_single_valued());
        }
        if let Some(z) = self.structure().multiplier {
            self.0.gradient(&scratch::zeros(y.len()), out)?;
            for (out, y) in out.as_chunks_mut().0.iter_mut().zip(y.as_chunks::<2>().0) {
                let x = z * Complex64::new(y[0] - out[0], y[1] - out[1]);
                *out = [x.re, x.im];
            }
            return Ok(());
        }
        // Each proximal step divides the error by 16, and 16¹⁴ exceeds 1/ε. A longer step would
        // round more of `x` away.
        let strong = self.0.constants().strong();
        let t = if strong.is_finite() { 15.0 / strong } else { 1.0 };
        out.fill(0.0);
        (0..14).try_for_each(|_| self.0.prox(t, &zipped(out, y, |x, y| x + t * y), out))
    }

    fn constants(&self) -> Constants {
        self.structure().sharpen(self.0.constants().inverse())
    }

    fn prox_diagonal(&self, d: &[f64], y: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        let (z, mut x) = (zipped(y, d, |y, d| y / d), scratch::zeros(y.len()));
        let result = self.0.prox_diagonal(&mapped(d, f64::recip), &z, &mut x)?;
        slice::zip_into(d, &zipped(&z, &x, |z, x| z - x), out, |d, rest| d * rest);
        Some(result.and_then(|()| self.settle(out)))
    }

    fn structure(&self) -> Structure {
        self.0.structure().with_indicator(false).multiplied(|z| Some(z.finv()))
    }
}
