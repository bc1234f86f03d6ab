//! The theorems as executable laws.

mod case;
mod comparison;
mod report;
pub(crate) mod runner;
pub(crate) mod step;

pub use case::Case;
pub use comparison::Comparison;
pub(crate) use comparison::{Outcome, allowance};
pub use report::{Report, Verdict};
pub(crate) use runner::Settings;
