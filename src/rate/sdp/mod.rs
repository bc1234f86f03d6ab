//! A dense primal-dual interior-point method for semidefinite programs whose constraints have low rank.
//!
//! It follows the central path from an infeasible start, with the scaling of Nesterov and Todd and
//! Mehrotra's corrector. Nothing here is trusted: the callers check what it returns.

mod form;
mod newton;
mod path;
mod point;
#[cfg(test)]
mod tests;

pub(super) use form::Form;
pub(super) use path::{Solution, solve};
