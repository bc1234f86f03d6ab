//! What a derivation starts from: a splitting in exact arithmetic, its names, and the given values.

use super::exact::Exact;
use super::maps::{self, Map};
use crate::error::Result;
use crate::operator::block::{Coefficient, Grid, Kind, Splitting, Term};
use std::cell::Cell;
use std::cmp::Ordering;

/// The unknown that stands for the step number.
pub(crate) const STEP: &str = "k";

/// A difference that is this small beside its terms is the rounding of a decimal, such as that of ⅓.
const ROUNDING: f64 = 32.0 * f64::EPSILON;

/// The unknown for a varying parameter in the next step. No parameter has such a name.
pub(super) fn successor(name: &str) -> String {
    format!("{name}\0")
}

pub(crate) struct Parameter {
    pub name: String,
    /// In the first step.
    pub value: f64,
    pub varies: bool,
    /// Its formula, in the symbols of the others.
    pub definition: Option<Exact>,
}

impl Parameter {
    /// The symbol that stands for it. It is taken to be positive if its value is.
    pub(crate) fn symbol(&self) -> Exact {
        self.symbol_called(&self.name)
    }

    fn symbol_called(&self, name: &str) -> Exact {
        if self.value > 0.0 { Exact::positive(name) } else { Exact::symbol(name) }
    }

    /// Whether it is given in terms of other parameters.
    pub(super) fn is_dependent(&self) -> bool {
        self.definition.iter().flat_map(Exact::names).any(|name| name != STEP)
    }
}

pub(crate) struct Operator {
    pub name: String,
    pub kind: Kind,
    pub single_valued: bool,
}

pub(crate) struct Setting {
    pub title: String,
    pub variables: Vec<String>,
    pub operators: Vec<Operator>,
    pub parameters: Vec<Parameter>,
    /// Whether terms that differ only by rounding have been cancelled.
    pub rounded: Cell<bool>,
}

/// The formulas of a scheme, with some parameters as symbols and the others put in.
pub(crate) struct Formulas {
    pub splitting: Splitting<Exact>,
    pub relaxation: Exact,
    /// For each operator, the declared bound on its norm.
    pub norms: Vec<Option<Exact>>,
}

impl Formulas {
    pub(super) fn is_relaxed(&self) -> bool {
        self.relaxation != Exact::integer(1)
    }
}

impl Setting {
    pub(super) fn parameter(&self, name: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| parameter.name == name)
    }

    fn value(&self, name: &str) -> f64 {
        self.parameter(name).map_or(0.0, |parameter| parameter.value)
    }

    /// The sign at the given values, where zero means zero up to rounding.
    pub(super) fn given_sign(&self, c: &Exact) -> Option<Ordering> {
        let value = |name: &str| self.value(name);
        let terms = c.numerator().term_values(&value);
        let size: f64 = terms.iter().map(|term| term.abs()).sum();
        match terms.iter().sum::<f64>().abs() <= ROUNDING * size {
            true => size.is_finite().then_some(Ordering::Equal),
            false => c.evaluate(&value).partial_cmp(&0.0),
        }
    }

    /// The sign for all values of the parameters, where that is evident.
    pub(super) fn sign(&self, c: &Exact) -> Option<Ordering> {
        c.sign().or_else(|| self.given_sign(c).filter(|sign| sign.is_ne() && c.names().is_empty()))
    }

    /// The [evident inverse](maps::inverse), unless it fails at the given values.
    pub(super) fn inverse(&self, map: &Map) -> Option<Map> {
        let c = maps::definite_multiple(map)?;
        c.sign().or_else(|| self.given_sign(c)).filter(|sign| sign.is_ne()).and(maps::inverse(map))
    }

    /// `a + b`, without the terms that are left only by rounding.
    pub(super) fn sum(&self, a: &Map, b: &Map) -> Map {
        let is_rounding = |term: &Term<Exact>| {
            let before = a.terms().iter().find(|own| own.word == term.word);
            let ratio = before.and_then(|own| term.coefficient.over(&own.coefficient));
            let tiny = ratio.is_some_and(|r| r.evaluate(&|_| f64::NAN).abs() <= ROUNDING);
            self.rounded.set(self.rounded.get() || tiny);
            tiny
        };
        a.plus(b).terms().iter().filter(|term| !is_rounding(term)).cloned().collect()
    }

    /// `M + T`.
    pub(super) fn implicit_part(&self, Splitting { m, t, .. }: &Splitting<Exact>) -> Grid<Exact> {
        Grid::from_fn(m.rows(), m.rows(), |i, j| self.sum(&m[(i, j)], &t[(i, j)]))
    }

    /// Whether it changes from step to step.
    pub(super) fn varies(&self, c: &Exact) -> bool {
        let varies = |name| name == STEP || self.parameter(name).is_some_and(|known| known.varies);
        c.names().into_iter().any(varies)
    }

    pub(super) fn map_varies(&self, map: &Map) -> bool {
        maps::coefficients(map).into_iter().any(|c| self.varies(c))
    }

    /// The map as it is in the next step.
    pub(super) fn advanced(&self, map: &Map) -> Result<Map> {
        let next = |name: &str| match self.parameter(name) {
            Some(known) => known.varies.then(|| known.symbol_called(&successor(name))),
            None => Some(Exact::symbol(STEP).plus(&Exact::integer(1))),
        };
        maps::substitute(map, &next)
    }
}
