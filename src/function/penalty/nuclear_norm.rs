//! `f(X) = weight · Σ σᵢ(X)`.

use crate::error::Result;
use crate::function::forward::forward;
use crate::function::{ComplexFunction, Function, L1, OfSingularValues};

/// `weight ·` the sum of the singular values of a matrix that is stored row by row.
#[derive(Clone, Debug)]
pub struct NuclearNorm(OfSingularValues<L1>);

impl NuclearNorm {
    /// For `weight ≥ 0`, and matrices with `rows ≥ 1` rows.
    pub fn new(weight: f64, rows: usize) -> Result<Self> {
        OfSingularValues::new(L1::new(weight)?, rows).map(Self)
    }
}

forward!(NuclearNorm);

impl ComplexFunction for NuclearNorm {
    fn on_pairs(&self) -> impl Function {
        self.0.on_pairs()
    }
}
