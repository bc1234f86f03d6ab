//! `f(x) = 0`.

use crate::function::forward::forward;
use crate::function::{ComplexFunction, DiagonalProx, Function, Smooth, SquaredL2};

/// The function 0, which is the indicator of the whole space. Its prox is the identity.
#[derive(Clone, Copy, Debug, Default)]
pub struct ZeroFunction;

forward!([] ZeroFunction, _f => SquaredL2::ZERO);

impl DiagonalProx for ZeroFunction {}
impl Smooth for ZeroFunction {}

impl ComplexFunction for ZeroFunction {
    fn on_pairs(&self) -> impl Function {
        self
    }
}
