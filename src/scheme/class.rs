//! The class that a scheme declares for an operator, with its constants.

use super::Scope;
use super::expression::{Arithmetic, Formula};
use crate::error::{Error, Place, Result, require};
use crate::operator::block::Kind;

/// An operator of a scheme.
#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub name: String,
    pub kind: Kind,
    pub bounds: Bounds<Formula>,
    pub place: Place,
}

/// The constants of a class, as they were declared.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bounds<C> {
    /// `strong`, or the low end of `spectrum`.
    pub lower: Option<C>,
    /// `lipschitz`, `smooth`, `norm`, or the high end of `spectrum`.
    pub upper: Option<C>,
    pub cocoercive: Option<C>,
}

/// Each class with its name in a file, and its keys for `lower`, `upper` and `cocoercive`.
pub(super) const CLASSES: [(Kind, &str, [Option<&str>; 3]); 4] = [
    (Kind::Monotone, "monotone", [Some("strong"), Some("lipschitz"), Some("cocoercive")]),
    (Kind::Convex, "convex", [Some("strong"), Some("smooth"), None]),
    (Kind::Linear, "linear", [None, Some("norm"), None]),
    (Kind::Spd, "spd", [Some("spectrum"), Some("spectrum"), None]),
];

impl<C> Bounds<C> {
    pub(crate) fn each(&self) -> [Option<&C>; 3] {
        [self.lower.as_ref(), self.upper.as_ref(), self.cocoercive.as_ref()]
    }
}

impl Bounds<f64> {
    /// Whether every monotone operator within these bounds is single-valued.
    pub(crate) fn single_valued(&self) -> bool {
        self.upper.is_some() || self.cocoercive.is_some_and(|beta| beta > 0.0)
    }
}

impl Declaration {
    /// The class's name in a file, and the keys of its constants.
    pub(crate) fn spelling(&self) -> (&'static str, [Option<&'static str>; 3]) {
        let (_, name, keys) =
            CLASSES.into_iter().find(|class| class.0 == self.kind).unwrap_or(CLASSES[0]);
        (name, keys)
    }

    pub(crate) fn bounds_in<C: Arithmetic>(&self, scope: &Scope<C>) -> Result<Bounds<C>> {
        let [lower, upper, cocoercive] =
            self.bounds.each().map(|bound| bound.map(|bound| bound.value(scope)).transpose());
        Ok(Bounds { lower: lower?, upper: upper?, cocoercive: cocoercive? })
    }

    /// Refuses constants that no operator has, since every law would hold of none.
    pub(super) fn require_members(&self, values: &Bounds<f64>) -> Result<()> {
        let keys = self.spelling().1;
        for ((formula, value), key) in self.bounds.each().into_iter().zip(values.each()).zip(keys) {
            if let (Some(formula), Some(&value), Some(key)) = (formula, value, key) {
                let check =
                    if self.kind == Kind::Spd { require::positive } else { require::nonnegative };
                check(&format!("`{key}` of `{}`", self.name), value)
                    .map_err(|error| error.at(formula.place.clone()))?;
            }
        }
        let lower = values.lower.unwrap_or(0.0);
        let upper =
            values.upper.unwrap_or(f64::INFINITY).min(1.0 / values.cocoercive.unwrap_or(0.0).abs());
        // Equality is allowed, and a reciprocal may miss it by a rounding.
        if lower <= upper * (1.0 + 2.0 * f64::EPSILON) {
            return Ok(());
        }
        let cause = format!(
            "no operator is in the class of `{}`: it grows at least like {lower} and at most like {upper}",
            self.name
        );
        Err(Error::invalid(cause)
            .with_remedy("lower the first constant, or widen the other")
            .at(self.place.clone()))
    }
}
