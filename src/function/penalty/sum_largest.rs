//! `f(x) = weight ·` the sum of the `count` greatest entries.

use crate::error::{Result, require};
use crate::function::entries::require_count;
use crate::function::forward::forward;
use crate::function::{CappedSimplex, Conjugate};

/// `weight ·` the sum of the `count` greatest entries, the support function of a capped simplex.
#[derive(Clone, Copy, Debug)]
pub struct SumLargest(Conjugate<CappedSimplex>);

impl SumLargest {
    /// For `weight ≥ 0` and `count ≥ 1`.
    pub fn new(weight: f64, count: usize) -> Result<Self> {
        let total =
            require::nonnegative("the weight", weight)? * require_count("the count", count)? as f64;
        Ok(Self(Conjugate::new(CappedSimplex::new(total, weight)?)))
    }
}

forward!(SumLargest);
