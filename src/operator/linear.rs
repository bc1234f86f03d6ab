//! Linear maps that are known to be monotone.

use super::block::{Lowered, Table};
use super::{Concrete, Constants, Evaluate, Graph, MatrixOperator, Operator, Resolvent, Set, Step};
use crate::error::Result;
use crate::linear::{LinearMap, Map, require_symmetric};
use crate::space::{Hilbert, Vector, on_coordinates, require_space};
use std::fmt;
use std::marker::PhantomData;

/// What a [`LinearOperator`] is known to be.
pub mod class {
    use crate::space::sealed::Sealed;

    /// One of the three classes of this module.
    pub trait Class: Sealed + 'static {}

    /// `⟨A u, u⟩ ≥ 0`.
    #[derive(Debug)]
    pub enum Monotone {}
    /// `A* = −A`.
    #[derive(Debug)]
    pub enum Skew {}
    /// `A* = A` and `⟨A u, u⟩ ≥ 0`.
    #[derive(Debug)]
    pub enum PositiveSemidefinite {}

    impl Sealed for Monotone {}
    impl Sealed for Skew {}
    impl Sealed for PositiveSemidefinite {}
    impl Class for Monotone {}
    impl Class for Skew {}
    impl Class for PositiveSemidefinite {}
}

/// A linear map on `V`, with the witness that it is monotone, skew or positive semidefinite.
///
/// It is maximal monotone, and its resolvent takes every kind of step. The factorisation is kept
/// until the step changes.
///
/// ```
/// use fejer::prelude::*;
///
/// let a = LinearOperator::monotone(LinearMap::dense([[1.0, 5.0], [-5.0, 0.0]])?);
/// assert!(a.is_ok());
/// let b = LinearOperator::monotone(LinearMap::dense([[1.0, 5.0], [0.0, 1.0]])?);
/// assert!(b.unwrap_err().witness().is_some());
/// # Ok::<(), fejer::Error>(())
/// ```
pub struct LinearOperator<V = Vector, P = class::Monotone> {
    map: LinearMap<V>,
    matrix: MatrixOperator,
    class: PhantomData<fn() -> P>,
}

impl<V: Hilbert, P> LinearOperator<V, P> {
    fn assumed(map: LinearMap<V>) -> Self {
        Self { matrix: MatrixOperator::square(map.map().clone()), map, class: PhantomData }
    }

    fn square(map: LinearMap<V>) -> Result<Self> {
        require_space("the codomain of an operator", map.codomain(), map.domain())?;
        Ok(Self::assumed(map))
    }

    /// The linear map.
    pub fn map(&self) -> &LinearMap<V> {
        &self.map
    }
}

impl<V: Hilbert> LinearOperator<V> {
    /// Checks `⟨A u, u⟩ ≥ 0`. The error has a `u` for which it fails.
    pub fn monotone(map: LinearMap<V>) -> Result<Self> {
        let operator = Self::square(map)?;
        operator.matrix.require_monotone(V::EPSILON)?;
        Ok(operator)
    }

    /// Skips the check of monotonicity, for a map that is too large for it or fails it on purpose.
    pub fn assume_monotone(map: LinearMap<V>) -> Result<Self> {
        Self::square(map)
    }
}

impl<V: Hilbert> LinearOperator<V, class::Skew> {
    /// Checks `A* = −A`.
    pub fn skew(map: LinearMap<V>) -> Result<Self> {
        let operator = Self::square(map)?;
        require_symmetric(operator.map.map().to_dense()?.as_ref(), -1.0, V::EPSILON)?;
        Ok(operator)
    }
}

impl<X: Hilbert, Y: Hilbert> LinearOperator<(X, Y), class::Skew> {
    /// `[[0, K*], [−K, 0]]`, which couples a primal and a dual variable.
    pub fn coupling(k: &LinearMap<X, Y>) -> Self {
        let sizes = [k.map().columns(), k.map().rows()];
        let blocks = [(0, 1, k.map().adjoint()), (1, 0, k.map().scaled(-1.0))];
        let space = (k.domain().clone(), k.codomain().clone());
        Self::assumed(LinearMap::from_map(Map::blocks(&sizes, &sizes, blocks), &space, &space))
    }
}

impl<V: Hilbert> LinearOperator<V, class::PositiveSemidefinite> {
    /// Checks `A* = A` and `⟨A u, u⟩ ≥ 0`.
    pub fn positive_semidefinite(map: LinearMap<V>) -> Result<Self> {
        let operator = Self::square(map)?;
        require_symmetric(operator.map.map().to_dense()?.as_ref(), 1.0, V::EPSILON)?;
        operator.matrix.require_monotone(V::EPSILON)?;
        Ok(operator)
    }

    /// `K* K`.
    pub fn gram<Y: Hilbert>(k: &LinearMap<V, Y>) -> Self {
        Self::assumed(LinearMap::from_map(k.map().adjoint().after(k.map()), k.domain(), k.domain()))
    }
}

impl<V: Hilbert, P: class::Class> super::Monotone for LinearOperator<V, P> {}
impl<V: Hilbert, P: class::Class> super::MaximalMonotone for LinearOperator<V, P> {}
impl<V: Hilbert, P: class::Class> super::SingleValued for LinearOperator<V, P> {}
impl<V: Hilbert, P: class::Class> super::Linear for LinearOperator<V, P> {}
impl<V: Hilbert> super::Skew for LinearOperator<V, class::Skew> {}
impl<V: Hilbert> super::SelfAdjoint for LinearOperator<V, class::PositiveSemidefinite> {}
impl<V: Hilbert> super::PositiveSemidefinite for LinearOperator<V, class::PositiveSemidefinite> {}

impl<V: Hilbert, P: class::Class> Operator for LinearOperator<V, P> {
    fn constants(&self) -> Constants {
        self.matrix.constants()
    }
}

impl<V: Hilbert, P: class::Class> Graph<V> for LinearOperator<V, P> {
    fn distance(&self, u: &V, v: &V) -> f64 {
        self.matrix.distance(&u.coordinates(), &v.coordinates())
    }

    fn image(&self, u: &V) -> Option<Set> {
        Some(Set::Point(self.map.apply(u).ok()?.coordinates()))
    }

    fn accepts(&self, u: &V) -> Result<()> {
        require_space("the argument of a linear operator", u, self.map.domain())
    }
}

impl<V: Hilbert, P: class::Class> Evaluate<V> for LinearOperator<V, P> {
    fn evaluate(&self, u: &V, out: &mut V) -> Result<()> {
        self.map.apply_into(u, out)
    }
}

impl<V: Hilbert, S: Step<V>, P: class::Class> Resolvent<V, S> for LinearOperator<V, P> {
    fn resolve(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        let resolvent = self.matrix.resolvent(step, || step.to_map(x).map().clone())?;
        on_coordinates(x, out, |x, out| resolvent.apply(x, out));
        Ok(())
    }

    fn lower(self, _: &V, table: &mut Table) -> Lowered
    where
        S: From<f64>,
    {
        table.operator(self.matrix, false)
    }
}

impl<V, P> Clone for LinearOperator<V, P> {
    fn clone(&self) -> Self {
        Self { map: self.map.clone(), matrix: self.matrix.clone(), class: PhantomData }
    }
}

impl<V, P> fmt::Debug for LinearOperator<V, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.map.fmt(f)
    }
}
