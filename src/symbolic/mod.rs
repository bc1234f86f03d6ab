//! Derivations: the step run on symbols, with exact coefficients and maps that do not commute.

mod account;
mod carried;
mod combination;
mod condition;
mod derivation;
pub(crate) mod exact;
mod factor;
mod maps;
mod model;
mod parameter;
mod print;
mod problem;
mod program;
pub(crate) mod setting;
mod step;
mod symbols;
mod typed;

pub use derivation::Derivation;
pub use parameter::{Multiple, Parameter};
pub use print::Format;
#[cfg(feature = "scheme")]
pub(crate) use print::spelling;
pub use typed::Notation;
