//! A positive multiple of an operator.

use super::block::{Lowered, Table};
use super::markers::keeps;
use super::{Constants, Evaluate, Graph, Operator, Resolvent, Set, Step};
use crate::error::{Result, require};
use crate::space::{Hilbert, scratch};

/// `c T` for `c > 0`, which keeps every property of `T`. See [`Operator::scaled`].
#[derive(Clone, Debug)]
pub struct Scaled<A> {
    operator: A,
    c: f64,
}

impl<A> Scaled<A> {
    pub(super) fn new(operator: A, c: f64) -> Result<Self> {
        Ok(Self { operator, c: require::positive("the factor of a monotone operator", c)? })
    }
}

keeps!([A] [] Scaled<A>:
    Monotone, MaximalMonotone, SingleValued, Linear, Skew, SelfAdjoint, PositiveSemidefinite);

impl<A: Operator> Operator for Scaled<A> {
    fn constants(&self) -> Constants {
        self.operator.constants().scaled(self.c)
    }
}

impl<V: Hilbert, A: Graph<V>> Graph<V> for Scaled<A> {
    fn distance(&self, u: &V, v: &V) -> f64 {
        // Dividing by a small `c` magnifies the rounding of `v`, and the factor takes that back.
        self.c.min(1.0) * self.operator.distance(u, &v.times(1.0 / self.c))
    }

    fn image(&self, u: &V) -> Option<Set> {
        Some(self.operator.image(u)?.affine(self.c, &[]))
    }

    fn accepts(&self, u: &V) -> Result<()> {
        self.operator.accepts(u)
    }
}

impl<V: Hilbert, S: Step<V>, A: Resolvent<V, S>> Resolvent<V, S> for Scaled<A> {
    fn resolve(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        self.operator.resolve(&step.times(self.c), x, out)
    }

    // `(c T)⁻¹ = T⁻¹(·/c)`.
    fn resolve_inverse(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        let mut shrunk = scratch::copy(x);
        V::scale(&mut shrunk, 1.0 / self.c);
        self.operator.resolve_inverse(&step.times(1.0 / self.c), &shrunk, out)?;
        out.scale(self.c);
        Ok(())
    }

    fn lower(self, space: &V, table: &mut Table) -> Lowered
    where
        Self: 'static,
        S: From<f64>,
    {
        Lowered(self.operator.lower(space, table).0.scaled(&self.c))
    }
}

impl<V: Hilbert, A: Evaluate<V>> Evaluate<V> for Scaled<A> {
    fn evaluate(&self, u: &V, out: &mut V) -> Result<()> {
        self.operator.evaluate(u, out)?;
        out.scale(self.c);
        Ok(())
    }
}
