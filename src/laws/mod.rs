//! The theorems as executable laws, to run on your own operators in one line of a test.
//!
//! Each function here gives a [`Law`]: a named inequality or identity with seeded cases. Running it
//! gives a [`Report`] with the smallest slack, or with a shrunk counterexample. A law that holds is
//! *tested*, not proved. Statements are numbered as in Lorenz, Marquardt and Naldi, *The Degenerate
//! Variable Metric Proximal Point Algorithm and Adaptive Stepsizes for Primal-Dual Douglas-Rachford*.
//!
//! ```
//! use fejer::{laws, prelude::*};
//!
//! let a = L1::new(1.0)?.subdifferential();
//! let b = BoxIndicator::new([0.0], [1.0])?.subdifferential();
//! let u = (Vector::zeros(3), Vector::zeros(3));
//! let m = Metric::from_factor(block![[1.0], [-1.0]], &u)?;
//! let j = block![[a, Identity], [-Identity, b.inverse()]].preconditioned_by(m)?;
//!
//! laws::firmly_nonexpansive(&j).assert();
//! # Ok::<(), fejer::Error>(())
//! ```
//!
//! To test a whole class of operators, draw them from [`generate`] with proptest or quickcheck.

mod aim;
mod case;
mod comparison;
mod convergence;
mod convex;
mod eigenvalues;
pub mod generate;
mod law;
mod maps;
mod metric;
mod monotone;
mod primal_dual;
mod proximal;
mod report;
mod resolvent;
pub(crate) mod runner;
mod shrink;
mod source;
pub(crate) mod step;
mod stepsizes;
mod units;
mod varying;

pub use case::Case;
pub use comparison::Comparison;
pub(crate) use comparison::{Outcome, allowance, rounding};
pub use convergence::converges;
pub use convex::{fenchel_young, function};
pub use eigenvalues::{eigenvalue_bound, eigenvalue_equality};
pub use law::Law;
pub(crate) use law::unusable;
pub use maps::{adjoint, norm_at_most};
pub use metric::{admissible, factorization, m_monotone};
pub use monotone::{declared_constants, forward_values, monotone};
pub use primal_dual::{primal_dual_fejer, primal_dual_rescaling, primal_dual_steps};
pub use proximal::{averaged, firmly_nonexpansive, lipschitz_inverse};
pub use report::{Report, Verdict};
pub use resolvent::{moreau, resolvent_on_graph};
pub(crate) use runner::Settings;
pub use stepsizes::stepsizes_settle;
pub use varying::{fejer_monotone, quasi_fejer, summable_changes};
