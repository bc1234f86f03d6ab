//! Closed proper convex functions, their proximal maps, and their subdifferentials as operators.
//!
//! A [`Function`] is written once, on real coordinates in `f64`. Its [`Subdifferential`] is an
//! operator on every space of real vectors, and on complex ones for a [`ComplexFunction`].

#[cfg(feature = "scheme")]
pub mod catalogue;
mod entries;
mod forward;
mod loss;
mod penalty;
mod per_step;
mod root;
mod rounding;
mod rule;
mod separable;
mod set;
mod structure;
mod subdifferential;
mod weighted;

pub use loss::*;
pub use penalty::*;
pub use rule::*;
pub use set::*;
pub use structure::Structure;
pub(crate) use subdifferential::OnSpace;
pub use subdifferential::{Domain, Subdifferential};

use crate::error::Result;
use crate::operator::{Constants, Set, moreau, not_single_valued};
use std::fmt::Debug;
use std::sync::Arc;

/// A closed proper convex function `f: ℝⁿ → ℝ ∪ {+∞}`.
///
/// Callers see to it that all slices have one length, which [`accepts`](Self::accepts) allows, and
/// that steps are positive. The `prox` methods and `gradient` do not allocate after their first
/// call, unless they decompose a matrix.
pub trait Function: Debug + Send + Sync {
    /// `f(x)`. A point that misses the domain only by rounding counts as inside.
    fn value(&self, x: &[f64]) -> f64;

    /// `out ← argmin f(u) + ‖u − x‖² / 2t`.
    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()>;

    /// How far the pair is from satisfying `v ∈ ∂f(x)`, found without the prox.
    /// See [`Graph::distance`](crate::operator::Graph::distance).
    fn distance(&self, x: &[f64], v: &[f64]) -> f64;

    /// The `n` that its data fix, if they do.
    fn size(&self) -> Option<usize> {
        None
    }

    /// Refuses an `n` for which it is not defined.
    fn accepts(&self, n: usize) -> Result<()> {
        let name = "the argument of a function";
        self.size().map_or(Ok(()), |size| crate::error::require::size(name, n, size))
    }

    /// `f*(y) = sup ⟨x, y⟩ − f(x)`, where it has a closed form.
    fn conjugate_value(&self, _y: &[f64]) -> Option<f64> {
        None
    }

    /// `out ← prox_{t f*}(y)`. The default is Moreau's decomposition.
    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        moreau(t, y, out, |t, x, out| self.prox(t, x, out))
    }

    /// The set `∂f(x)`, where it has a closed form.
    fn subgradients(&self, _x: &[f64]) -> Option<Set> {
        None
    }

    /// `out ← ∇f(x)`. It answers when [`constants`](Self::constants) has a finite Lipschitz bound.
    fn gradient(&self, _x: &[f64], _out: &mut [f64]) -> Result<()> {
        Err(not_single_valued())
    }

    /// The constants of `∂f`: strong convexity and smoothness.
    fn constants(&self) -> Constants {
        Constants::UNKNOWN
    }

    /// `out ← argmin f(u) + Σ (uᵢ − xᵢ)² / 2dᵢ`, or `None` if it has no formula for that.
    fn prox_diagonal(&self, _d: &[f64], _x: &[f64], _out: &mut [f64]) -> Option<Result<()>> {
        None
    }

    /// Its symmetries, and whether it is an indicator. Some rules ask for these.
    fn structure(&self) -> Structure {
        Structure::NONE
    }

    /// `∂f`, which is maximal monotone. For an indicator it is the normal cone.
    fn subdifferential(self) -> Subdifferential<Self>
    where
        Self: Sized,
    {
        Subdifferential::new(self)
    }
}

/// A function whose [`prox_diagonal`](Function::prox_diagonal) always answers.
#[diagnostic::on_unimplemented(
    message = "the prox of `{Self}` takes only a scalar stepsize",
    label = "a diagonal step, or a weighted space, needs one stepsize for each coordinate",
    note = "separable functions take diagonal steps"
)]
pub trait DiagonalProx: Function {}

/// A function with a Lipschitz gradient on the whole space, so that `∂f` is single-valued.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not smooth, so its subdifferential is not single-valued"
)]
pub trait Smooth: Function {}

/// A function that is also defined on complex vectors.
#[diagnostic::on_unimplemented(message = "`{Self}` is defined on real vectors only")]
pub trait ComplexFunction: Function {
    /// The same function of the coordinates `(Re z₁, Im z₁, Re z₂, …)`. It is built for each call,
    /// so it must be cheap and must not allocate.
    fn on_pairs(&self) -> impl Function;
}

forward::forward!([F: Function + ?Sized] Arc<F>, f => **f);
forward::forward!([F: Function + ?Sized] &F, f => **f);
