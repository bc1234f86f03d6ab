//! Properties of operators, as marker traits.
//!
//! Implementing one for your own type is a claim, which the law kit can test.

use super::Operator;

/// `⟨v − ṽ, u − ũ⟩ ≥ 0` whenever `v ∈ T u` and `ṽ ∈ T ũ`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be monotone",
    note = "for a matrix, `LinearOperator::monotone` checks ⟨A u, u⟩ ≥ 0"
)]
pub trait Monotone: Operator {}

/// Monotone, with no monotone extension. By Minty's theorem the resolvents are then defined everywhere.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be maximal monotone",
    label = "without maximality, (I + T)⁻¹ need not be defined everywhere",
    note = "A + B is maximal when one of them is single-valued on the whole space, and K* T K when T is"
)]
pub trait MaximalMonotone: Monotone {}

/// `T u` is exactly one point for every `u` of the space.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be single-valued on the whole space",
    note = "forward steps need this, and so does the maximality of A + B and of K* T K"
)]
pub trait SingleValued: Operator {}

/// A bounded linear map.
#[diagnostic::on_unimplemented(message = "`{Self}` is not known to be linear")]
pub trait Linear: SingleValued {}

/// Linear with `T* = −T`, so that `⟨T u, u⟩ = 0`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not known to be skew: T* = −T")]
pub trait Skew: Linear + MaximalMonotone {}

/// Linear with `T* = T`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not known to be self-adjoint: T* = T")]
pub trait SelfAdjoint: Linear {}

/// Self-adjoint with `⟨T u, u⟩ ≥ 0`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not known to be positive semidefinite")]
pub trait PositiveSemidefinite: SelfAdjoint + MaximalMonotone {}

/// `keeps!([A] [V] Wrapper<A, V>: P, Q)` gives the wrapper each property that all of its operators
/// `A…` have. `V…` are its spaces.
macro_rules! keeps {
    (@one [$($A:ident),+] [$($V:ident),*] $wrapper:ty: $property:ident) => {
        impl<$($A: $crate::operator::$property),+ $(, $V: $crate::space::Hilbert)*>
            $crate::operator::$property for $wrapper {}
    };
    ($operators:tt $spaces:tt $wrapper:ty: $($property:ident),+) => {
        $($crate::operator::markers::keeps!(@one $operators $spaces $wrapper: $property);)+
    };
}
pub(super) use keeps;
