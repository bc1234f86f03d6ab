//! A borrowed operator is the same operator.

use super::markers::keeps;
use super::{Constants, Evaluate, Graph, Operator, Resolvent, Set, Step};
use crate::error::Result;
use crate::space::Hilbert;

keeps!([A] [] &A:
    Monotone, MaximalMonotone, SingleValued, Linear, Skew, SelfAdjoint, PositiveSemidefinite);

impl<A: Operator> Operator for &A {
    fn constants(&self) -> Constants {
        A::constants(self)
    }
}

impl<V: Hilbert, A: Graph<V>> Graph<V> for &A {
    fn distance(&self, u: &V, v: &V) -> f64 {
        A::distance(self, u, v)
    }

    fn image(&self, u: &V) -> Option<Set> {
        A::image(self, u)
    }

    fn accepts(&self, u: &V) -> Result<()> {
        A::accepts(self, u)
    }
}

impl<V: Hilbert, S: Step<V>, A: Resolvent<V, S>> Resolvent<V, S> for &A {
    fn resolve(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        A::resolve(self, step, x, out)
    }

    fn resolve_inverse(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        A::resolve_inverse(self, step, x, out)
    }
}

impl<V: Hilbert, A: Evaluate<V>> Evaluate<V> for &A {
    fn evaluate(&self, u: &V, out: &mut V) -> Result<()> {
        A::evaluate(self, u, out)
    }
}
