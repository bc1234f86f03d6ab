//! Rules for the two stepsizes `[t, s]` of [`PrimalDual`](super::PrimalDual).
//!
//! Proposition 3.6 asks that each sequence have a positive limit and change by a summable amount.
//! The rules here do, whatever they observe. A rule of your own is a type with one trait:
//!
//! ```
//! use fejer::method::stepsize::{Observation, StepsizeRule};
//!
//! /// `tₖ = sₖ = 1 + 1/(k + 1)`.
//! #[derive(Clone)]
//! struct Falling;
//!
//! impl StepsizeRule for Falling {
//!     fn first(&self) -> [f64; 2] {
//!         [2.0; 2]
//!     }
//!
//!     fn next(&mut self, seen: &Observation) -> [f64; 2] {
//!         [1.0 + 1.0 / (seen.k() + 2) as f64; 2]
//!     }
//! }
//! ```

mod adaptive;
mod balanced;

pub use adaptive::{Adaptive, Fallback};
pub use balanced::Balanced;

use crate::error::{Result, require};

/// Chooses the primal stepsize `t` and the dual stepsize `s`, as `[t, s]`.
///
/// A stepsize that is not positive and finite ends the run with an error.
pub trait StepsizeRule {
    /// `[t₀, s₀]`.
    fn first(&self) -> [f64; 2];

    /// `[tₖ₊₁, sₖ₊₁]`, from what step `k` computed.
    fn next(&mut self, seen: &Observation) -> [f64; 2];
}

/// What a step computed, in orthonormal coordinates: `x = prox_{t f}(p)` and `y = prox_{s g*}(q)`.
///
/// So `(p − x)/t ∈ ∂f(x)` and `(q − y)/s ∈ ∂g*(y)`.
#[derive(Clone, Copy, Debug)]
pub struct Observation<'a> {
    pub(crate) k: usize,
    pub(crate) stepsizes: [f64; 2],
    pub(crate) state: [&'a [f64]; 2],
    pub(crate) point: [&'a [f64]; 2],
}

impl<'a> Observation<'a> {
    /// How often the rule was asked before: the number of the step, or of the restart.
    pub fn k(&self) -> usize {
        self.k
    }

    /// The `[t, s]` that the step used.
    pub fn stepsizes(&self) -> [f64; 2] {
        self.stepsizes
    }

    /// The `[p, q]` that went into the step.
    pub fn state(&self) -> [&'a [f64]; 2] {
        self.state
    }

    /// `[x, y]`.
    pub fn point(&self) -> [&'a [f64]; 2] {
        self.point
    }
}

/// The same `[t, s]` in every step.
#[derive(Clone, Copy, Debug)]
pub struct Constant([f64; 2]);

impl Constant {
    /// For `t, s > 0`.
    pub fn new(t: f64, s: f64) -> Result<Self> {
        require_stepsizes([t, s]).map(Self)
    }
}

impl StepsizeRule for Constant {
    fn first(&self) -> [f64; 2] {
        self.0
    }

    fn next(&mut self, _: &Observation) -> [f64; 2] {
        self.0
    }
}

pub(crate) fn require_stepsizes([t, s]: [f64; 2]) -> Result<[f64; 2]> {
    Ok([require::positive("the stepsize t", t)?, require::positive("the stepsize s", s)?])
}
