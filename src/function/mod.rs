//! Closed proper convex functions, their proximal maps, and their subdifferentials as operators.
//!
//! A [`Function`] is written once, on real coordinates in `f64`. Its [`Subdifferential`] is an
//! operator on every space of real vectors, and on complex ones for a [`ComplexFunction`].

#[cfg(feature = "scheme")]
pub(crate) mod catalogue;
mod interval;
mod l1;
mod l2;
mod least_squares;
mod squared_l2;
mod subdifferential;
mod translation;
mod weighted;

pub use interval::BoxIndicator;
pub use l1::L1;
pub use l2::L2;
pub use least_squares::LeastSquares;
pub use squared_l2::SquaredL2;
pub(crate) use subdifferential::OnSpace;
pub use subdifferential::{Domain, Subdifferential};
pub use translation::Translation;

use crate::error::Result;
use crate::operator::{Constants, Set, moreau, not_single_valued};
use std::fmt::Debug;
use std::sync::Arc;

/// A closed proper convex function `f: ℝⁿ → ℝ ∪ {+∞}`.
///
/// Callers see to it that all slices have one length, which [`accepts`](Self::accepts) allows, and
/// that steps are positive. The `prox` methods and `gradient` do not allocate.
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

impl<F: Function + ?Sized> Function for Arc<F> {
    fn value(&self, x: &[f64]) -> f64 {
        F::value(self, x)
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        F::prox(self, t, x, out)
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        F::distance(self, x, v)
    }

    fn size(&self) -> Option<usize> {
        F::size(self)
    }

    fn accepts(&self, n: usize) -> Result<()> {
        F::accepts(self, n)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        F::conjugate_value(self, y)
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        F::prox_conjugate(self, t, y, out)
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        F::subgradients(self, x)
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        F::gradient(self, x, out)
    }

    fn constants(&self) -> Constants {
        F::constants(self)
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        F::prox_diagonal(self, d, x, out)
    }
}
