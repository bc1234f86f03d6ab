//! The indicator of `‖x‖₂ ≤ radius`.

use crate::error::Result;
use crate::function::forward::forward;
use crate::function::{ComplexFunction, Function, LinfBall, OfNorms};

/// The indicator of `‖x‖₂ ≤ radius`.
#[derive(Clone, Debug)]
pub struct L2Ball(OfNorms<LinfBall>);

impl L2Ball {
    /// For `radius ≥ 0`.
    pub fn new(radius: f64) -> Result<Self> {
        OfNorms::radial(LinfBall::new(radius)?).map(Self)
    }
}

forward!(L2Ball);

impl ComplexFunction for L2Ball {
    fn on_pairs(&self) -> impl Function {
        self
    }
}
