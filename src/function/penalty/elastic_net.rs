//! `f(x) = l1 · ‖x‖₁ + l2/2 · ‖x‖²`.

use crate::error::Result;
use crate::function::forward::{forward, of_moduli};
use crate::function::{AddedQuadratic, DiagonalProx, L1};

/// `l1 · ‖x‖₁ + l2/2 · ‖x‖²`.
#[derive(Clone, Debug)]
pub struct ElasticNet(AddedQuadratic<L1>);

impl ElasticNet {
    /// For weights `l1 ≥ 0` and `l2 ≥ 0`.
    pub fn new(l1: f64, l2: f64) -> Result<Self> {
        AddedQuadratic::new(L1::new(l1)?, l2).map(Self)
    }
}

forward!(ElasticNet);
of_moduli!(ElasticNet);

impl DiagonalProx for ElasticNet {}
