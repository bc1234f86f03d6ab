//! The indicator of `{(u, A u)}`.

use crate::error::Result;
use crate::function::forward::forward;
use crate::function::{Affine, DiagonalProx};
use crate::linear::{LinearMap, Map};
use crate::space::Hilbert;

/// The indicator of the vectors `(u, A u)`, one block after the other.
#[derive(Clone, Debug)]
pub struct GraphOfMap(Affine);

impl GraphOfMap {
    /// The graph of `a`.
    pub fn new<X: Hilbert, Y: Hilbert>(a: &LinearMap<X, Y>) -> Result<Self> {
        Self::on_coordinates(a.map().clone())
    }

    pub(crate) fn on_coordinates(a: Map) -> Result<Self> {
        let (m, n) = (a.rows(), a.columns());
        let equations = Map::blocks(&[m], &[n, m], [(0, 0, a), (0, 1, Map::scalar(m, -1.0))]);
        Affine::on_coordinates(equations, vec![0.0; m]).map(Self)
    }
}

forward!(GraphOfMap);

impl DiagonalProx for GraphOfMap {}
