//! Measures of fit, and barriers.

mod huber;
mod least_squares;

pub use huber::Huber;
pub use least_squares::LeastSquares;
