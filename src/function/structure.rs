//! What a function declares about itself, for the rules that need it.

use crate::error::{Error, Result};
use crate::operator::Constants;
use num_complex::Complex64;

/// Claims about a function. See [`Function::structure`](super::Function::structure).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Structure {
    indicator: bool,
    symmetric: bool,
    even: bool,
    /// It is a monotone operator that is no subdifferential, and has no values.
    pub(super) valueless: bool,
    /// That operator is `u ↦ z u + constant` on pairs of coordinates, read as complex numbers.
    pub(super) multiplier: Option<Complex64>,
}

impl Structure {
    /// No claim.
    pub const NONE: Self = Self {
        indicator: false,
        symmetric: false,
        even: false,
        valueless: false,
        multiplier: None,
    };

    pub(super) const SYMMETRIC: Self = Self::NONE.with_symmetric(true);
    pub(super) const ABSOLUTE: Self = Self::SYMMETRIC.with_even(true);

    /// Declares whether its only values are 0 and +∞.
    #[must_use]
    pub const fn with_indicator(self, indicator: bool) -> Self {
        Self { indicator, ..self }
    }

    /// Declares whether it ignores the order of the coordinates.
    #[must_use]
    pub const fn with_symmetric(self, symmetric: bool) -> Self {
        Self { symmetric, ..self }
    }

    /// Declares whether it ignores the sign of each coordinate.
    #[must_use]
    pub const fn with_even(self, even: bool) -> Self {
        Self { even, ..self }
    }

    /// Whether its only values are 0 and +∞.
    pub fn is_indicator(&self) -> bool {
        self.indicator
    }

    /// Whether it ignores the order of the coordinates.
    pub fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    /// Whether it ignores the sign of each coordinate.
    pub fn is_even(&self) -> bool {
        self.even
    }

    /// What remains after a rule that keeps only some of the symmetries.
    pub(super) fn keeping(self, symmetric: bool, even: bool) -> Self {
        Self { symmetric: self.symmetric && symmetric, even: self.even && even, ..self }
    }

    /// What remains after a rule that does this to a multiplier.
    pub(super) fn multiplied(self, change: impl FnOnce(Complex64) -> Option<Complex64>) -> Self {
        Self { multiplier: self.multiplier.and_then(change).filter(|z| z.is_finite()), ..self }
    }

    /// The exact constants of a multiplier, and otherwise `bounds`.
    pub(super) fn sharpen(self, bounds: Constants) -> Constants {
        self.multiplier.map_or(bounds, Constants::of_multiplier)
    }

    /// Refuses the argument of a rule unless it has the property that the rule needs.
    pub(super) fn require(holds: bool, property: &str, example: &str) -> Result<()> {
        let cause = || format!("this rule needs a function that is known to {property}");
        let refusal = || Error::invalid(cause()).with_remedy(format!("give one such as {example}"));
        holds.then_some(()).ok_or_else(refusal)
    }

    pub(super) fn require_indicator(self) -> Result<()> {
        Self::require(self.indicator, "be the indicator of a set", "`box` or `simplex`")
    }
}
