//! `f(x) = weight · maxᵢ xᵢ`.

use crate::error::{Result, require};
use crate::function::forward::forward;
use crate::function::{Conjugate, Simplex};

/// `weight · maxᵢ xᵢ`, the support function of a simplex.
#[derive(Clone, Copy, Debug)]
pub struct Maximum(Conjugate<Simplex>);

impl Maximum {
    /// For `weight ≥ 0`.
    pub fn new(weight: f64) -> Result<Self> {
        Ok(Self(Conjugate::new(Simplex::new(require::nonnegative("the weight", weight)?)?)))
    }
}

forward!(Maximum);
