//! Degenerate preconditioners `M = C C*`, and their admissibility for an operator `T`.
//!
//! A [`Metric`] is the witness that `M` is self-adjoint and positive semidefinite. It may be
//! singular. A [`Preconditioned`] operator is the witness that `J = (M + T)⁻¹ M` is single-valued
//! and defined everywhere (Definition 1.1), and it computes `J`.

mod form;
mod preconditioned;
mod preconditioner;
mod system;

pub(crate) use form::Form;
pub use preconditioned::Preconditioned;
pub use preconditioner::{Metric, Preconditioner};
pub(crate) use system::System;
