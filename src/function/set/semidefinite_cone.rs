//! The indicator of the symmetric positive semidefinite matrices.

use crate::function::forward::forward;
use crate::function::{OfEigenvalues, Orthant};

/// The indicator of the symmetric positive semidefinite matrices, stored in full.
#[derive(Clone, Copy, Debug, Default)]
pub struct SemidefiniteCone;

forward!([] SemidefiniteCone, _cone => OfEigenvalues(Orthant));
