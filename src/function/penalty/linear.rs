//! `f(x) = ⟨slope, x⟩`.

use crate::error::Result;
use crate::function::forward::forward;
use crate::function::{DiagonalProx, Smooth, Tilt, ZeroFunction};

/// `⟨slope, x⟩`.
#[derive(Clone, Debug)]
pub struct LinearFunction(Tilt<ZeroFunction>);

impl LinearFunction {
    /// `slope` has one number for all coordinates, or one for each.
    pub fn new(slope: impl Into<Vec<f64>>) -> Result<Self> {
        Tilt::new(ZeroFunction, slope, 0.0).map(Self)
    }
}

forward!(LinearFunction);

impl DiagonalProx for LinearFunction {}
impl Smooth for LinearFunction {}
