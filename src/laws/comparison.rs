//! The two sides of a law on one case, and how far apart rounding may put them.

use crate::error::{ErrorKind, Result};
use approx::abs_diff_eq;
use std::fmt;

/// The relative error allowed to a result computed with the unit roundoff `epsilon`: `ε^0.6`,
/// which is 4·10⁻¹⁰ for `f64` and 7·10⁻⁵ for `f32`. It leaves 40% of the digits to conditioning
/// and inner iterations, and stays below a fault of 0.1%.
pub(crate) fn allowance(epsilon: f64) -> f64 {
    epsilon.powf(0.6)
}

/// The relative error allowed where a law itself magnifies it by a known factor, such as `1/t`:
/// `ε^0.8`, which is about 1400 roundings for `f64` and 24 for `f32`.
pub(crate) fn rounding(epsilon: f64) -> f64 {
    epsilon.powf(0.8)
}

/// `left ≤ right` or `left = right`, as evaluated on one case.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    statement: &'static str,
    left: f64,
    right: f64,
    tolerance: f64,
    equality: bool,
    /// The hypothesis that is false if this fails.
    pub(super) blame: Option<&'static str>,
}

impl Comparison {
    /// `left ≤ right`, up to an absolute `tolerance` that the caller has scaled with the data.
    pub(crate) fn at_most(statement: &'static str, left: f64, right: f64, tolerance: f64) -> Self {
        Self { statement, left, right, tolerance, equality: false, blame: None }
    }

    /// `left = right`, up to an absolute `tolerance` that the caller has scaled with the data.
    pub(crate) fn equal(statement: &'static str, left: f64, right: f64, tolerance: f64) -> Self {
        Self { statement, left, right, tolerance, equality: true, blame: None }
    }

    /// Names the hypothesis that is false if this fails.
    pub(crate) fn blaming(self, hypothesis: &'static str) -> Self {
        Self { blame: Some(hypothesis), ..self }
    }

    /// The inequality or identity, in symbols.
    pub fn statement(&self) -> &str {
        self.statement
    }

    /// The value of its left side.
    pub fn left(&self) -> f64 {
        self.left
    }

    /// The value of its right side.
    pub fn right(&self) -> f64 {
        self.right
    }

    /// `right − left`, or `−|right − left|` for an identity.
    pub fn slack(&self) -> f64 {
        let difference = self.right - self.left;
        if self.equality { 0.0 - difference.abs() } else { difference }
    }

    /// How far below 0 rounding may put the slack on this case.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// Whether the slack is at least minus the tolerance. A NaN or an infinity never holds.
    pub fn holds(&self) -> bool {
        let Self { left, right, tolerance, equality, .. } = *self;
        self.is_finite()
            && ((!equality && left <= right) || abs_diff_eq!(left, right, epsilon = tolerance))
    }

    pub(crate) fn is_finite(&self) -> bool {
        [self.left, self.right, self.tolerance].iter().all(|number| number.is_finite())
    }

    /// The slack in units of the tolerance, by which cases of different sizes are ranked.
    pub(crate) fn margin(&self) -> f64 {
        match self.slack() {
            _ if !self.is_finite() => f64::NEG_INFINITY,
            0.0 => 0.0,
            slack => slack / self.tolerance,
        }
    }

    /// Whichever of the two is nearer to failing.
    pub(crate) fn and(self, other: Self) -> Self {
        if other.margin() < self.margin() { other } else { self }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { statement, left, right, tolerance, .. } = self;
        write!(f, "{statement}, with left side {left:?} and right side {right:?}")?;
        write!(f, " (rounding allows {tolerance:.1e})")
    }
}

/// What one case says of a law.
#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Compared(Comparison),
    /// The case says nothing, for this reason.
    Discarded(String),
    /// The law fails for this reason, which is not a comparison.
    Failed(String),
}

impl Outcome {
    pub(crate) fn fails(&self) -> bool {
        match self {
            Self::Compared(comparison) => !comparison.holds(),
            Self::Discarded(_) => false,
            Self::Failed(_) => true,
        }
    }
}

/// A limit of floating point or of size discards the case. Any other error, NaN included, fails it.
impl From<Result<Comparison>> for Outcome {
    fn from(result: Result<Comparison>) -> Self {
        use ErrorKind::{Limit, Numerical, Singular, Unsupported};
        match result {
            Ok(comparison) => Self::Compared(comparison),
            Err(error) if matches!(error.kind(), Limit | Numerical | Singular | Unsupported) => {
                Self::Discarded(error.cause().to_owned())
            }
            Err(error) => Self::Failed(error.cause().to_owned()),
        }
    }
}
