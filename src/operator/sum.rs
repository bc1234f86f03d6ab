//! The sum of two operators.

use super::block::{Lowered, Table};
use super::implicit::InnerIteration;
use super::markers::keeps;
use super::matrix::Latest;
use super::{
    Constants, Evaluate, Graph, LinearOperator, MaximalMonotone, Operator, Resolvent, Set,
    SingleValued, class,
};
use crate::error::Result;
use crate::linear::Map;
use crate::space::{Hilbert, on_coordinates, scratch, slice};
use std::sync::Arc;

/// `A + B`. See [`Operator::plus`].
///
/// A sum of maximal monotone operators is monotone. It is known to be maximal when the second is
/// single-valued on the whole space, and it has a resolvent, found by an inner iteration, when the
/// second is a [`LinearOperator`].
#[derive(Clone, Debug)]
pub struct Sum<A, B> {
    a: A,
    b: B,
    solver: Latest<Arc<InnerIteration>>,
}

impl<A, B> Sum<A, B> {
    pub(super) fn new(a: A, b: B) -> Self {
        Self { a, b, solver: Latest::default() }
    }
}

keeps!([A, B] [] Sum<A, B>:
    Monotone, SingleValued, Linear, Skew, SelfAdjoint, PositiveSemidefinite);

// Rockafellar's sum theorem: the domain of `A` meets the interior of that of `B`.
#[diagnostic::do_not_recommend]
impl<A: MaximalMonotone, B: MaximalMonotone + SingleValued> MaximalMonotone for Sum<A, B> {}

impl<A: Operator, B: Operator> Operator for Sum<A, B> {
    fn constants(&self) -> Constants {
        self.a.constants().plus(self.b.constants())
    }
}

impl<V: Hilbert, A: Graph<V>, B: Graph<V>> Graph<V> for Sum<A, B> {
    /// It needs one image that is a point, or both in closed form. Otherwise it is NaN.
    fn distance(&self, u: &V, v: &V) -> f64 {
        let rest = |point: &[f64]| v.minus(&v.with_coordinates(point));
        match (self.a.image(u), self.b.image(u)) {
            (_, Some(Set::Point(point))) => self.a.distance(u, &rest(&point)),
            (Some(Set::Point(point)), _) => self.b.distance(u, &rest(&point)),
            (Some(a), Some(b)) => distance_to_sum(&v.coordinates(), &a, &b),
            _ => f64::NAN,
        }
    }

    fn image(&self, u: &V) -> Option<Set> {
        self.a.image(u)?.plus(self.b.image(u)?)
    }

    fn accepts(&self, u: &V) -> Result<()> {
        self.a.accepts(u).and(self.b.accepts(u))
    }
}

/// `min ‖v − a − b‖` over the two sets, by minimising in turn until nothing is gained.
fn distance_to_sum(v: &[f64], a: &Set, b: &Set) -> f64 {
    let rest = |part: &[f64]| v.iter().zip(part).map(|(v, part)| v - part).collect::<Vec<_>>();
    let (mut left, mut best) = (v.to_vec(), f64::INFINITY);
    for _ in 0..10_000 {
        let Some(after_a) = a.project(&left).map(|part| rest(&part)) else { break };
        let Some(part) = b.project(&after_a) else { break };
        let distance = slice::distance(&after_a, &part);
        if distance >= best {
            break;
        }
        (left, best) = (rest(&part), distance);
    }
    best
}

impl<V: Hilbert, A: Evaluate<V>, B: Evaluate<V>> Evaluate<V> for Sum<A, B> {
    fn evaluate(&self, u: &V, out: &mut V) -> Result<()> {
        let mut second = scratch::copy(u);
        self.a.evaluate(u, out)?;
        self.b.evaluate(u, &mut second)?;
        out.add_scaled(1.0, &second);
        Ok(())
    }
}

impl<V: Hilbert, A: Resolvent<V>, P: class::Class> Resolvent<V> for Sum<A, LinearOperator<V, P>> {
    // `x/t ∈ (I/t + B) u + A u`.
    fn resolve(&self, &t: &f64, x: &V, out: &mut V) -> Result<()> {
        let solver = self.solver.get(&t, || {
            let p = Map::scalar(x.dimension(), 1.0 / t).plus(self.b.map().map());
            InnerIteration::new(&p, 0.0, V::EPSILON).map(Arc::new)
        })?;
        let (mut argument, mut value) = (scratch::copy(x), scratch::copy(x));
        let resolve = |s: f64, z: &[f64], out: &mut [f64]| {
            argument.read_coordinates(z);
            self.a.resolve(&s, &argument, &mut value)?;
            value.write_coordinates(out);
            Ok(())
        };
        on_coordinates(x, out, |x, out| {
            let mut r = scratch::from_slice(x);
            slice::scale(1.0 / t, &mut r);
            solver.solve(resolve, &r, out)
        })
    }

    fn lower(self, space: &V, table: &mut Table) -> Lowered
    where
        Self: 'static,
    {
        Lowered(self.a.lower(space, table).0.plus(&table.map(self.b.map().map())))
    }
}
