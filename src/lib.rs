//! Derive, test, bound, prove and run operator splitting methods.
//!
//! A method is a monotone block operator `T` and a preconditioner `M`, which may be singular. Its
//! iteration is `u⁺ = (M + T)⁻¹ M u`. Numbers such as "Lemma 2.2" refer to Lorenz, Marquardt and
//! Naldi, *The Degenerate Variable Metric Proximal Point Algorithm and Adaptive Stepsizes for
//! Primal-Dual Douglas-Rachford*, and "correction 2" to the manual's list of corrections to it.
//!
//! ```
//! use fejer::prelude::*;
//!
//! // Douglas–Rachford for the minimiser of |x| + (x − 3)²/2.
//! let a = L1::new(1.0)?.subdifferential();
//! let b = Translation::new(SquaredL2::new(1.0)?, [3.0])?.subdifferential();
//! let u = (Vector::zeros(1), Vector::zeros(1));
//!
//! let t = block![[a, Identity], [-Identity, b.inverse()]];
//! let m = Metric::from_factor(block![[1.0], [-1.0]], &u)?;
//! let solution = t.preconditioned_by(m)?.iterate(u).until(Residual(1e-12)).run()?;
//! assert!((solution.point().0[0] - 2.0).abs() < 1e-10);
//! # Ok::<(), fejer::Error>(())
//! ```
//!
//! Start with [`operator`] and [`metric`] to write a method in Rust, or with the module `scheme` to
//! read one from a file.

// Some internals serve only the optional modules. The default build finds what is really unused.
#![cfg_attr(not(feature = "rate"), allow(dead_code, unused_imports))]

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
#[cfg(feature = "rate")]
pub mod rate;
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
