//! The operator of a convex-concave quadratic.

use super::LinearOperator;
use super::class::PositiveSemidefinite;
use crate::error::Result;
use crate::linear::{LinearMap, Map};
use crate::space::{Hilbert, require_space};

/// `[[P, Kᵀ], [−K, Q]]`.
pub(crate) fn saddle_map(p: Map, k: &Map, q: Map) -> Map {
    let sizes = [k.columns(), k.rows()];
    Map::blocks(&sizes, &sizes, [(0, 0, p), (0, 1, k.adjoint()), (1, 0, k.scaled(-1.0)), (1, 1, q)])
}

impl<X: Hilbert, Y: Hilbert> LinearOperator<(X, Y)> {
    /// `(∇ₓL, −∇ᵧL) = [[P, K*], [−K, Q]]` for `L(x, y) = ½ ⟨P x, x⟩ + ⟨K x, y⟩ − ½ ⟨Q y, y⟩`.
    /// Its zeros are the saddle points of `L`.
    pub fn saddle(
        p: &LinearOperator<X, PositiveSemidefinite>,
        k: &LinearMap<X, Y>,
        q: &LinearOperator<Y, PositiveSemidefinite>,
    ) -> Result<Self> {
        require_space("the space of P", p.map().domain(), k.domain())?;
        require_space("the space of Q", q.map().domain(), k.codomain())?;
        let map = saddle_map(p.map().map().clone(), k.map(), q.map().map().clone());
        let space = (k.domain().clone(), k.codomain().clone());
        Self::assume_monotone(LinearMap::from_map(map, &space, &space))
    }
}
