//! Linear maps, their adjoints, norms and factorisations.
//!
//! A [`LinearMap`] is typed by its two spaces. Underneath, it acts on their orthonormal real
//! coordinates in `f64`, whatever the scalars are. This is the only module that calls faer's
//! decompositions, and it guards each of them.

mod arithmetic;
mod bands;
#[cfg(feature = "rate")]
pub(crate) mod cholesky;
mod conjugate_gradients;
mod constructors;
mod coupling;
pub(crate) mod decompose;
mod differences;
pub(crate) mod eigen;
mod inverse;
pub(crate) mod kernels;
mod map;
mod norm;
mod quadratic_form;
mod typed;

pub(crate) use bands::{band_height, for_each_band, is_shared, map_bands};
pub(crate) use conjugate_gradients::conjugate_gradients;
pub(crate) use coupling::Coupling;
pub(crate) use differences::Differences;
pub(crate) use map::{Action, Map, Node};
pub(crate) use norm::gaussian;
pub(crate) use quadratic_form::{QuadraticForm, require_symmetric};
pub use typed::LinearMap;

/// A dense real matrix.
pub(crate) type Matrix = faer::Mat<f64>;

/// The largest dimension at which a map that is not stored densely is assembled, to be factored
/// or checked. Such a matrix takes 128 MiB, and its eigenvalues about ten seconds.
pub(crate) const DENSE_LIMIT: usize = 4096;
