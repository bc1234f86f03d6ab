//! Set-valued operators: graphs, resolvents, and the properties that the algebra carries along.
//!
//! An operator is its [`Graph`]. A [`Resolvent`] is a further capability, one for each kind of
//! [`Step`]. Properties such as [`MaximalMonotone`] are marker traits, which the combinators of
//! [`Operator`] keep only where a theorem says so.
//!
//! An operator of your own is a type with these traits:
//!
//! ```
//! use fejer::prelude::*;
//!
//! /// A quarter turn of the plane.
//! struct Turn;
//!
//! impl Operator for Turn {}
//! impl Monotone for Turn {}
//! impl MaximalMonotone for Turn {}
//!
//! impl Graph<Vector> for Turn {
//!     fn distance(&self, u: &Vector, v: &Vector) -> f64 {
//!         (v[0] + u[1]).hypot(v[1] - u[0])
//!     }
//! }
//!
//! impl Resolvent<Vector> for Turn {
//!     fn resolve(&self, &t: &f64, x: &Vector, out: &mut Vector) -> fejer::Result<()> {
//!         out[0] = (x[0] + t * x[1]) / (1.0 + t * t);
//!         out[1] = (x[1] - t * x[0]) / (1.0 + t * t);
//!         Ok(())
//!     }
//! }
//!
//! // The inverse gets its resolvent from the generalized Moreau decomposition.
//! let y = Turn.inverse().resolvent(&1.0, &Vector::new([2.0, 0.0]))?;
//! assert_eq!(*y, [1.0, 1.0]);
//! # Ok::<(), fejer::Error>(())
//! ```

pub mod block;
mod concrete;
mod congruence;
mod constants;
mod diagonal;
mod implicit;
mod inverse;
mod linear;
mod markers;
mod matrix;
mod partial_inverse;
mod reference;
mod rotation;
mod saddle;
mod scaled;
mod set;
mod step;
mod sum;
mod translated;
mod yosida;

pub(crate) use concrete::{Concrete, moreau, not_single_valued};
pub use congruence::Congruence;
pub use constants::Constants;
pub use diagonal::BlockDiagonal;
pub use inverse::Inverse;
pub use linear::{LinearOperator, class};
pub use markers::{
    Linear, MaximalMonotone, Monotone, PositiveSemidefinite, SelfAdjoint, SingleValued, Skew,
};
pub(crate) use matrix::MatrixOperator;
pub use partial_inverse::PartialInverse;
pub use rotation::Rotation;
#[cfg(feature = "scheme")]
pub(crate) use saddle::saddle_map;
pub use scaled::Scaled;
pub use set::Set;
pub use step::{DefiniteStep, DiagonalStep, InvertibleStep, MatrixStep, SpdStep, Step, step_kind};
pub use sum::Sum;
pub use translated::Translated;
pub use yosida::Yosida;

use crate::error::Result;
use crate::linear::LinearMap;
use crate::space::{Hilbert, require_finite, scratch};
use block::{Lowered, Table};

/// A set-valued operator `T: H ⇉ H`, and the ways to build others from it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a set-valued operator",
    note = "a function gives one by `.subdifferential()`, and a linear map by `LinearOperator::monotone`"
)]
pub trait Operator: Send + Sync {
    /// What is known of its strong monotonicity, Lipschitz constant and cocoercivity.
    fn constants(&self) -> Constants {
        Constants::UNKNOWN
    }

    /// `T⁻¹`, whose graph is that of `T` mirrored.
    fn inverse(self) -> Inverse<Self>
    where
        Self: Sized,
    {
        Inverse(self)
    }

    /// `c T`, for `c > 0`.
    fn scaled(self, c: f64) -> Result<Scaled<Self>>
    where
        Self: Sized,
    {
        Scaled::new(self, c)
    }

    /// `u ↦ T(u − center) + offset`.
    fn translated<V: Hilbert>(self, center: V, offset: V) -> Result<Translated<Self, V>>
    where
        Self: Sized,
    {
        Translated::new(self, center, offset)
    }

    /// `T + other`.
    fn plus<B: Operator>(self, other: B) -> Sum<Self, B>
    where
        Self: Sized,
    {
        Sum::new(self, other)
    }

    /// `K* T K`, on the domain of `K`.
    fn congruence<X: Hilbert, Y: Hilbert>(self, k: LinearMap<X, Y>) -> Congruence<Self, X, Y>
    where
        Self: Sized,
    {
        Congruence::new(self, k)
    }

    /// `J_{ΣT} x = (I + Σ T)⁻¹ x`, with the step and the sizes checked.
    fn resolvent<V: Hilbert, S: Step<V>>(&self, step: &S, x: &V) -> Result<V>
    where
        Self: Sized + Resolvent<V, S> + MaximalMonotone,
    {
        self.accepts(x)?;
        step.accepts(x)?;
        require_finite("the argument of a resolvent", x)?;
        let mut out = x.clone();
        self.resolve(step, x, &mut out)?;
        require_finite("the value of a resolvent", &out)?;
        Ok(out)
    }
}

/// The graph of an operator on the space `V`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not an operator on the space of `{V}`")]
pub trait Graph<V: Hilbert>: Operator {
    /// How far the pair is from satisfying `v ∈ T u`, found without the resolvent.
    ///
    /// It is 0 exactly on the graph. It must stay small when `u` or `v` is only rounded, so the
    /// model is the distance from `(u, v)` to the graph in `H × H`. For a Lipschitz operator
    /// `‖v − T u‖` will do.
    fn distance(&self, u: &V, v: &V) -> f64;

    /// The set `T u`, where it has a closed form.
    fn image(&self, _u: &V) -> Option<Set> {
        None
    }

    /// Refuses a vector of a size on which the operator is not defined.
    fn accepts(&self, _u: &V) -> Result<()> {
        Ok(())
    }
}

/// The resolvent `J_{ΣT} = (I + Σ T)⁻¹`, for steps `Σ` of the kind `S`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no resolvent (I + Σ T)⁻¹ for a step Σ of the kind `{S}`",
    label = "no formula is known for this operator with this kind of step",
    note = "most operators take a scalar step, separable ones a diagonal step, and linear ones any step"
)]
pub trait Resolvent<V: Hilbert, S: Step<V> = f64>: Graph<V> + MaximalMonotone {
    /// `out ← J_{ΣT} x`, without allocating. The caller has checked the step and the sizes.
    fn resolve(&self, step: &S, x: &V, out: &mut V) -> Result<()>;

    /// `out ← J_{ΣT⁻¹} x`.
    ///
    /// The default is the generalized Moreau decomposition (Proposition 3.1),
    /// `J_{ΣT⁻¹} x = x − Σ J_{Σ⁻¹T}(Σ⁻¹ x)`. Override it where a closed form cancels less.
    fn resolve_inverse(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        let (inverse, mut work) = (step.inverse(), scratch::copy(x));
        inverse.apply_into(x, out);
        self.resolve(&inverse, out, &mut work)?;
        step.apply_into(&work, out);
        out.scale(-1.0);
        out.add_scaled(1.0, x);
        Ok(())
    }

    /// The operator as an entry of a block. Combinators keep their structure here.
    #[doc(hidden)]
    fn lower(self, space: &V, table: &mut Table) -> Lowered
    where
        Self: Sized + 'static,
        S: From<f64>,
    {
        table.operator(concrete::Implicit::<Self, V, S>::new(self, space), false)
    }
}

/// The value of a single-valued operator.
#[diagnostic::on_unimplemented(
    message = "`{Self}` may be set-valued, so it has no single value T u to step along",
    note = "a forward step needs a single-valued operator, such as the gradient of a smooth function"
)]
pub trait Evaluate<V: Hilbert>: Graph<V> + SingleValued {
    /// `out ← T u`, without allocating. The caller has checked the sizes.
    fn evaluate(&self, u: &V, out: &mut V) -> Result<()>;
}
