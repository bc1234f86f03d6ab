//! `f(x) = weight · ‖x‖₂`.

use crate::error::Result;
use crate::function::forward::forward;
use crate::function::{ComplexFunction, Function, L1, OfNorms};

/// `weight · ‖x‖₂`. Its prox shrinks the whole vector towards 0.
#[derive(Clone, Copy, Debug)]
pub struct L2(OfNorms<L1>);

impl L2 {
    /// For `weight ≥ 0`.
    pub fn new(weight: f64) -> Result<Self> {
        OfNorms::radial(L1::new(weight)?).map(Self)
    }
}

forward!(L2);

impl ComplexFunction for L2 {
    fn on_pairs(&self) -> impl Function {
        self
    }
}
