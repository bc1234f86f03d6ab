//! `f(X) = −weight · log det X`.

use crate::error::Result;
use crate::function::forward::forward;
use crate::function::{LogBarrier, OfEigenvalues};

/// `−weight · log det X` on the symmetric positive definite matrices, stored in full.
#[derive(Clone, Debug)]
pub struct NegativeLogDeterminant(OfEigenvalues<LogBarrier>);

impl NegativeLogDeterminant {
    /// For `weight > 0`.
    pub fn new(weight: f64) -> Result<Self> {
        OfEigenvalues::new(LogBarrier::new(weight)?).map(Self)
    }
}

forward!(NegativeLogDeterminant);
