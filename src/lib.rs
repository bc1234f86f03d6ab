//! Operator splitting methods as pairs of block operators.

#[cfg(feature = "scheme")]
pub mod data;
mod error;
pub mod function;
#[cfg(feature = "laws")]
pub mod laws;
pub mod linear;
#[cfg(all(doctest, feature = "cli"))]
mod manual;
pub mod method;
pub mod metric;
pub mod operator;
pub mod problem;
#[cfg(feature = "scheme")]
pub mod prove;
#[cfg(feature = "scheme")]
pub mod scheme;
pub mod solve;
pub mod space;
pub mod spectrum;
pub mod symbolic;

pub use error::{Error, ErrorKind, Place, Result};

/// What most programs need.
pub mod prelude {
    pub use crate::block;
    pub use crate::function::{
        BoxIndicator, Function, L1, L2, LeastSquares, SquaredL2, Translation,
    };
    pub use crate::linear::LinearMap;
    pub use crate::method::{Carry, DouglasRachford, Method};
    pub use crate::metric::{Metric, Preconditioned};
    pub use crate::operator::block::{BlockArray, Forward, Identity, Plus, Zero};
    pub use crate::operator::{
        BlockDiagonal, DiagonalStep, Evaluate, Graph, LinearOperator, MaximalMonotone, Monotone,
        Operator, Resolvent, SpdStep,
    };
    pub use crate::solve::{Residual, Solve, Status, Steps};
    pub use crate::space::{Blocks, Dual, Hilbert, LinearSpace, Primal, Vector, Weighted};
}
