//! The indicator of `⟨a, x⟩ = b`.

use crate::error::{Result, require};
use crate::function::forward::forward;
use crate::function::{DiagonalProx, Slab};

/// The indicator of `⟨normal, x⟩ = offset`.
#[derive(Clone, Debug)]
pub struct Hyperplane(Slab);

impl Hyperplane {
    /// For a normal other than 0.
    pub fn new(normal: impl Into<Vec<f64>>, offset: f64) -> Result<Self> {
        require::in_range("the offset", offset, offset.is_finite(), "a finite number")?;
        Slab::new(normal, offset, offset).map(Self)
    }
}

forward!(Hyperplane);

impl DiagonalProx for Hyperplane {}
