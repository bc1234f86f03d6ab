//! The indicator of `maxᵢ |xᵢ| ≤ radius`.

use crate::error::{Result, require};
use crate::function::forward::{forward, of_moduli};
use crate::function::{BoxIndicator, DiagonalProx};

/// The indicator of `‖x‖∞ ≤ radius`.
#[derive(Clone, Debug)]
pub struct LinfBall(BoxIndicator);

impl LinfBall {
    /// For `radius ≥ 0`.
    pub fn new(radius: f64) -> Result<Self> {
        BoxIndicator::new([-require::nonnegative("the radius", radius)?], [radius]).map(Self)
    }
}

forward!(LinfBall);
of_moduli!(LinfBall);

impl DiagonalProx for LinfBall {}
