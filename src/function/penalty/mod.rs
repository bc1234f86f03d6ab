//! Norms and other regularisers.

mod elastic_net;
mod l1;
mod l2;
mod l21;
mod linear;
mod linf;
mod maximum;
mod nuclear_norm;
mod piecewise_linear;
mod power;
mod quadratic;
mod sorted_l1;
mod spectral_norm;
mod squared_l2;
mod sum_largest;
mod total_variation;
mod zero;

pub use elastic_net::ElasticNet;
pub use l1::L1;
pub use l2::L2;
pub use l21::L21;
pub use linear::LinearFunction;
pub use linf::Linf;
pub use maximum::Maximum;
pub use nuclear_norm::NuclearNorm;
pub use piecewise_linear::PiecewiseLinear;
pub use power::Power;
pub use quadratic::Quadratic;
pub use sorted_l1::SortedL1;
pub use spectral_norm::SpectralNorm;
pub use squared_l2::SquaredL2;
pub use sum_largest::SumLargest;
pub use total_variation::TotalVariation1d;
pub(crate) use total_variation::taut_string;
pub use zero::ZeroFunction;
