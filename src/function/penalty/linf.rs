//! `f(x) = weight · maxᵢ |xᵢ|`.

use crate::error::{Result, require};
use crate::function::forward::{forward, of_moduli};
use crate::function::{Conjugate, L1Ball};

/// `weight · ‖x‖∞`, the support function of an ℓ₁ ball.
#[derive(Clone, Copy, Debug)]
pub struct Linf(Conjugate<L1Ball>);

impl Linf {
    /// For `weight ≥ 0`.
    pub fn new(weight: f64) -> Result<Self> {
        Ok(Self(Conjugate::new(L1Ball::new(require::nonnegative("the weight", weight)?)?)))
    }
}

forward!(Linf);
of_moduli!(Linf);
