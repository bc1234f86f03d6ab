//! Expressions as a space: exact coefficients, and the step run on symbols.

pub(crate) mod exact;
