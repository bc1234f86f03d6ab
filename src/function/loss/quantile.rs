//! `f(x) = weight · Σ max(τ xᵢ, (τ − 1) xᵢ)`.

use crate::error::{Result, require};
use crate::function::forward::forward;
use crate::function::{BoxIndicator, Conjugate, DiagonalProx};

/// `weight · Σ max(τ xᵢ, (τ − 1) xᵢ)`, the loss of quantile regression.
#[derive(Clone, Debug)]
pub struct Quantile(Conjugate<BoxIndicator>);

impl Quantile {
    /// For `weight ≥ 0` and `τ = level` from 0 to 1.
    pub fn new(weight: f64, level: f64) -> Result<Self> {
        require::nonnegative("the weight", weight)?;
        require::in_range(
            "the level",
            level,
            (0.0..=1.0).contains(&level),
            "a number from 0 to 1",
        )?;
        Ok(Self(Conjugate::new(BoxIndicator::new([weight * (level - 1.0)], [weight * level])?)))
    }
}

forward!(Quantile);

impl DiagonalProx for Quantile {}
