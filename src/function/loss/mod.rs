//! Measures of fit, and barriers.

mod epsilon_insensitive;
mod hinge;
mod huber;
mod kullback_leibler;
mod labels;
mod least_squares;
mod log_barrier;
mod log_determinant;
mod log_sum_exp;
mod logistic;
mod negative_entropy;
mod quantile;
mod squared_hinge;

pub use epsilon_insensitive::EpsilonInsensitive;
pub use hinge::Hinge;
pub use huber::Huber;
pub use kullback_leibler::KullbackLeibler;
pub use least_squares::LeastSquares;
pub use log_barrier::LogBarrier;
pub use log_determinant::NegativeLogDeterminant;
pub use log_sum_exp::LogSumExp;
pub use logistic::Logistic;
pub use negative_entropy::NegativeEntropy;
pub use quantile::Quantile;
pub use squared_hinge::SquaredHinge;
