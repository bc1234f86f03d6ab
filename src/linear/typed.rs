//! A linear map between two typed spaces, and its algebra.

use super::Map;
use crate::error::Result;
use crate::space::{Hilbert, Vector, on_coordinates, require_space};
use std::fmt;
use std::ops::{Mul, Neg};
use std::sync::Arc;

/// A bounded linear map `K: X → Y`, with its adjoint: `⟨K x, y⟩ = ⟨x, K* y⟩` in the two spaces' own
/// inner products.
///
/// Clones are cheap, and share the entries, the norm and the factorisations.
///
/// ```
/// use fejer::prelude::*;
///
/// let k = LinearMap::dense([[1.0, 2.0], [0.0, 1.0]])?;
/// assert_eq!(*k.adjoint().apply(&Vector::new([1.0, 1.0]))?, [1.0, 3.0]);
/// assert!((k.norm_bound() - (1.0 + 2f64.sqrt())).abs() < 1e-14);
/// # Ok::<(), fejer::Error>(())
/// ```
pub struct LinearMap<X = Vector, Y = X> {
    map: Map,
    domain: Arc<X>,
    codomain: Arc<Y>,
}

impl<X: Hilbert, Y: Hilbert> LinearMap<X, Y> {
    pub(crate) fn from_map(map: Map, domain: &X, codomain: &Y) -> Self {
        Self { map, domain: Arc::new(domain.origin()), codomain: Arc::new(codomain.origin()) }
    }

    pub(crate) fn map(&self) -> &Map {
        &self.map
    }

    /// Another map between the same spaces.
    pub(crate) fn with_map(&self, map: Map) -> Self {
        Self { map, ..self.clone() }
    }

    fn reversed(&self, map: Map) -> LinearMap<Y, X> {
        LinearMap { map, domain: self.codomain.clone(), codomain: self.domain.clone() }
    }

    /// The origin of `X`.
    pub fn domain(&self) -> &X {
        &self.domain
    }

    /// The origin of `Y`.
    pub fn codomain(&self) -> &Y {
        &self.codomain
    }

    /// `K x`.
    pub fn apply(&self, x: &X) -> Result<Y> {
        let mut out = self.codomain().clone();
        self.apply_into(x, &mut out)?;
        Ok(out)
    }

    /// `out ← K x`, without allocating.
    pub fn apply_into(&self, x: &X, out: &mut Y) -> Result<()> {
        require_space("the argument of a linear map", x, self.domain())?;
        require_space("the result of a linear map", out, self.codomain())?;
        on_coordinates(x, out, |x, out| self.map.apply(x, out));
        Ok(())
    }

    /// `K*`.
    pub fn adjoint(&self) -> LinearMap<Y, X> {
        self.reversed(self.map.adjoint())
    }

    /// `K + other`.
    pub fn plus(&self, other: &Self) -> Result<Self> {
        require_space("the domain of the second summand", other.domain(), self.domain())?;
        require_space("the codomain of the second summand", other.codomain(), self.codomain())?;
        Ok(self.with_map(self.map.plus(&other.map)))
    }

    /// `K ∘ first`.
    pub fn after<W: Hilbert>(&self, first: &LinearMap<W, X>) -> Result<LinearMap<W, Y>> {
        require_space("the codomain of the first map", first.codomain(), self.domain())?;
        let map = self.map.after(&first.map);
        Ok(LinearMap { map, domain: first.domain.clone(), codomain: self.codomain.clone() })
    }

    /// `K⁻¹`, factored now and reused by each application.
    ///
    /// A map that is not stored densely and has a dimension over 4096 is solved iteratively
    /// instead, and gives NaN where that fails.
    pub fn inverse(&self) -> Result<LinearMap<Y, X>> {
        Ok(self.reversed(self.map.inverse()?))
    }

    /// A number `L ≥ ‖K‖`, safe for choosing stepsizes. It is computed once.
    ///
    /// For dense and diagonal maps, and for any map of up to 512 × 512 entries, it is `‖K‖` up to
    /// rounding. Past that it is at most 2% too large, and comes from a seeded power iteration that
    /// falls short with a probability below 10⁻¹². It is NaN if the map gives NaN.
    pub fn norm_bound(&self) -> f64 {
        self.map.norm_bound()
    }
}

impl<X, Y> Clone for LinearMap<X, Y> {
    fn clone(&self) -> Self {
        Self { map: self.map.clone(), domain: self.domain.clone(), codomain: self.codomain.clone() }
    }
}

impl<X, Y> fmt::Debug for LinearMap<X, Y> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.map.fmt(f)
    }
}

impl<X: Hilbert, Y: Hilbert> Mul<&LinearMap<X, Y>> for f64 {
    type Output = LinearMap<X, Y>;

    fn mul(self, k: &LinearMap<X, Y>) -> LinearMap<X, Y> {
        k.with_map(k.map.scaled(self))
    }
}

impl<X: Hilbert, Y: Hilbert> Mul<LinearMap<X, Y>> for f64 {
    type Output = LinearMap<X, Y>;

    fn mul(self, k: LinearMap<X, Y>) -> LinearMap<X, Y> {
        self * &k
    }
}

impl<X: Hilbert, Y: Hilbert> Neg for &LinearMap<X, Y> {
    type Output = LinearMap<X, Y>;

    fn neg(self) -> LinearMap<X, Y> {
        self.with_map(self.map.scaled(-1.0))
    }
}

impl<X: Hilbert, Y: Hilbert> Neg for LinearMap<X, Y> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
