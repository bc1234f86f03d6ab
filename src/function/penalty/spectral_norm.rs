//! `f(X) = weight · σ₁(X)`.

use crate::error::Result;
use crate::function::forward::forward;
use crate::function::{ComplexFunction, Function, Linf, OfSingularValues};

/// `weight ·` the largest singular value of a matrix that is stored row by row.
#[derive(Clone, Debug)]
pub struct SpectralNorm(OfSingularValues<Linf>);

impl SpectralNorm {
    /// For `weight ≥ 0`, and matrices with `rows ≥ 1` rows.
    pub fn new(weight: f64, rows: usize) -> Result<Self> {
        OfSingularValues::new(Linf::new(weight)?, rows).map(Self)
    }
}

forward!(SpectralNorm);

impl ComplexFunction for SpectralNorm {
    fn on_pairs(&self) -> impl Function {
        self.0.on_pairs()
    }
}
