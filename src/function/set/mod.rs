//! Indicators of closed convex sets.

mod affine;
mod convex;
mod halfspace;
mod interval;
mod l1_ball;
mod l2_ball;
mod linf_ball;
mod simplex;
mod slab;

pub use affine::Affine;
pub use halfspace::Halfspace;
pub use interval::BoxIndicator;
pub use l1_ball::L1Ball;
pub use l2_ball::L2Ball;
pub use linf_ball::LinfBall;
pub use simplex::Simplex;
pub use slab::Slab;
