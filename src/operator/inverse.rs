//! The inverse of an operator.

use super::block::{Lowered, Table};
use super::markers::keeps;
use super::{Constants, Graph, Operator, Resolvent, Step};
use crate::error::Result;
use crate::space::Hilbert;

/// `T⁻¹`, with `u ∈ T⁻¹ v` exactly when `v ∈ T u`. See [`Operator::inverse`].
///
/// It keeps monotonicity and maximality. It may be set-valued even when `T` is linear.
#[derive(Clone, Debug)]
pub struct Inverse<A>(pub(super) A);

keeps!([A] [] Inverse<A>: Monotone, MaximalMonotone);

impl<A: Operator> Operator for Inverse<A> {
    fn constants(&self) -> Constants {
        self.0.constants().inverse()
    }
}

impl<V: Hilbert, A: Graph<V>> Graph<V> for Inverse<A> {
    fn distance(&self, u: &V, v: &V) -> f64 {
        self.0.distance(v, u)
    }

    fn accepts(&self, u: &V) -> Result<()> {
        self.0.accepts(u)
    }
}

impl<V: Hilbert, S: Step<V>, A: Resolvent<V, S>> Resolvent<V, S> for Inverse<A> {
    fn resolve(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        self.0.resolve_inverse(step, x, out)
    }

    fn resolve_inverse(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        self.0.resolve(step, x, out)
    }

    fn lower(self, space: &V, table: &mut Table) -> Lowered
    where
        Self: 'static,
        S: From<f64>,
    {
        Lowered(self.0.lower(space, table).0.inverse_relation())
    }
}
