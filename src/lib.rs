//! Operator splitting methods as pairs of block operators.

#[cfg(feature = "scheme")]
pub mod data;
mod error;
pub mod linear;
pub mod space;
pub mod spectrum;

pub use error::{Error, ErrorKind, Place, Result};

/// What most programs need.
pub mod prelude {
    pub use crate::linear::LinearMap;
    pub use crate::space::{Blocks, Dual, Hilbert, LinearSpace, Primal, Vector, Weighted};
}
