//! A monotone operator in the role of a subdifferential.

use crate::error::Result;
use crate::function::{Function, Structure};
use crate::operator::{Concrete, Constants};
use num_complex::Complex64;
use std::fmt::Debug;

/// Most rules of the calculus act on the graph alone, and hold for any maximal monotone operator.
/// This lets them: it has an operator's resolvent for a prox, and NaN for every value.
#[derive(Debug)]
pub(super) struct Valueless<A> {
    pub operator: A,
    pub multiplier: Option<Complex64>,
}

impl<A: Concrete + Debug> Function for Valueless<A> {
    fn value(&self, _: &[f64]) -> f64 {
        f64::NAN
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.operator.resolve(t, x, out)
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.operator.distance(x, v)
    }

    fn size(&self) -> Option<usize> {
        self.operator.size()
    }

    fn accepts(&self, n: usize) -> Result<()> {
        self.operator.accepts(n)
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.operator.resolve_inverse(t, y, out)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.operator.evaluate(x, out)
    }

    fn constants(&self) -> Constants {
        self.operator.constants()
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        self.operator.resolve_diagonal(d, x, out)
    }

    fn structure(&self) -> Structure {
        let mut structure = Structure::NONE;
        (structure.valueless, structure.multiplier) = (true, self.multiplier);
        structure
    }
}
