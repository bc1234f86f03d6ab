//! Halpern's anchored iteration.

use super::accelerate::as_inner_method;
use crate::error::Result;
use crate::method::Method;
use crate::space::{LinearSpace, scratch};

/// `uᵏ⁺¹ = (u⁰ + (k + 1) S uᵏ) / (k + 2)`, where `S` is the step of a method.
///
/// For a nonexpansive `S` with a fixed point `u*`, `‖uᵏ − S uᵏ‖ ≤ 2 ‖u⁰ − u*‖ / (k + 1)` (Lieder,
/// 2021). So `S` may be a reflection, with relaxation 2. A new state becomes the new anchor `u⁰`.
#[derive(Debug)]
pub struct Halpern<M: Method> {
    method: M,
    anchor: M::State,
    k: usize,
}

impl<M: Method> Halpern<M> {
    pub(super) fn new(method: M) -> Self {
        Self { anchor: method.state().clone(), method, k: 0 }
    }
}

impl<M: Method> Method for Halpern<M> {
    as_inner_method!();

    fn advance(&mut self) -> Result<f64> {
        let residual = self.method.advance()?;
        let (mut next, weight) = (scratch::copy(self.method.state()), 1.0 / (self.k + 2) as f64);
        next.scale(1.0 - weight);
        next.add_scaled(weight, &self.anchor);
        self.k += 1;
        self.method.set_state(&next).map(|()| residual)
    }

    fn set_state(&mut self, state: &M::State) -> Result<()> {
        self.method.set_state(state)?;
        self.anchor.assign(state);
        self.k = 0;
        Ok(())
    }
}
