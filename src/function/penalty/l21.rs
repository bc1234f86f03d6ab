//! `f(x) = weight · Σ ‖x_g‖₂` over consecutive groups `g`.

use crate::error::Result;
use crate::function::entries::require_count;
use crate::function::forward::forward;
use crate::function::{ComplexFunction, Function, L1, OfNorms};

/// `weight ·` the sum of the norms of consecutive groups. Its prox shrinks each group towards 0.
#[derive(Clone, Copy, Debug)]
pub struct L21(OfNorms<L1>);

impl L21 {
    /// For `weight ≥ 0`, and groups of `group ≥ 1` entries.
    pub fn new(weight: f64, group: usize) -> Result<Self> {
        Ok(Self(OfNorms::assumed(L1::new(weight)?, require_count("the size of a group", group)?)))
    }
}

forward!(L21);

impl ComplexFunction for L21 {
    fn on_pairs(&self) -> impl Function {
        self.0.on_pairs()
    }
}
