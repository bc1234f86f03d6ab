//! The calculus: functions made from other functions.

mod added_quadratic;
mod conjugate;
mod envelope;
mod of_norms;
mod scaling;
mod tilt;
mod translation;

pub use added_quadratic::AddedQuadratic;
pub use conjugate::Conjugate;
pub use envelope::MoreauEnvelope;
pub use of_norms::OfNorms;
pub use scaling::Scaling;
pub use tilt::Tilt;
pub use translation::Translation;
