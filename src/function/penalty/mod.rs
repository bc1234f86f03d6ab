//! Norms and other regularisers.

mod l1;
mod l2;
mod l21;
mod linf;
mod piecewise_linear;
mod squared_l2;
mod total_variation;
mod zero;

pub use l1::L1;
pub use l2::L2;
pub use l21::L21;
pub use linf::Linf;
pub use piecewise_linear::PiecewiseLinear;
pub use squared_l2::SquaredL2;
pub use total_variation::TotalVariation1d;
pub(crate) use total_variation::taut_string;
pub use zero::ZeroFunction;
