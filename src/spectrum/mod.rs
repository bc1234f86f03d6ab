//! Douglas–Rachford for two monotone matrices: its iteration matrices and their eigenvalues.
//!
//! With `J_A = (I + Δ A)⁻¹` and `J_B = (I + Δ B)⁻¹`, the method is `w⁺ = F w`, or `x⁺ = H x` in
//! `x = J_A w`, where
//!
//! ```text
//! F = I + J_B (2 J_A − I) − J_A        H = J_A (Δ A + J_B (I − Δ A))
//! ```
//!
//! The two are similar, and Lemma 4.1 puts each [`Eigenvalue`] in a disc around ½.
//!
//! ```
//! use fejer::{linear::LinearMap, spectrum::LinearCase};
//!
//! let a = LinearMap::diagonal([3.0, 3.0])?;
//! let b = LinearMap::dense([[0.0, 1.0], [-1.0, 0.0]])?;
//! let iteration = LinearCase::new(&a, &b)?.iteration(&LinearMap::scalar(1.0, a.domain()))?;
//! for eigenvalue in iteration.eigenvalues()? {
//!     // B is skew, so the bound is attained.
//!     assert!(((eigenvalue.value() - 0.5).norm() - eigenvalue.bound()).abs() < 1e-14);
//!     assert!((eigenvalue.c() - 0.3).abs() < 1e-14);
//! }
//! assert!((iteration.spectral_radius()? - 5f64.sqrt() / 4.0).abs() < 1e-14);
//! # Ok::<(), fejer::Error>(())
//! ```

mod case;
mod eigenvalue;
mod iteration;

pub use case::LinearCase;
pub use eigenvalue::Eigenvalue;
pub use iteration::LinearIteration;
