//! The calculus: functions made from other functions.

mod added_quadratic;
mod conjugate;
mod diagonal;
mod distance;
mod envelope;
mod of_eigenvalues;
mod of_norms;
mod of_singular_values;
mod orthogonal;
mod scaling;
mod separable_sum;
mod tilt;
mod translation;

pub use added_quadratic::AddedQuadratic;
pub use conjugate::Conjugate;
pub use diagonal::DiagonalPrecomposition;
pub use distance::Distance;
pub use envelope::MoreauEnvelope;
pub use of_eigenvalues::OfEigenvalues;
pub use of_norms::OfNorms;
pub use of_singular_values::OfSingularValues;
pub use orthogonal::OrthogonalPrecomposition;
pub use scaling::Scaling;
pub use separable_sum::SeparableSum;
pub use tilt::Tilt;
pub use translation::Translation;
