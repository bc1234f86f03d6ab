//! When `M` is positive semidefinite, read off its factorization.

use super::exact::{Exact, Polynomial};
use super::factor::Factorization;
use super::maps::{self, Map};
use super::print::{Line, Math, Printer, Relation};
use super::setting::Setting;
use crate::operator::block::{Coefficient, Factor, Term};
use num_traits::Signed;
use std::cmp::Ordering;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Condition {
    /// `c ≥ 0`, or `c > 0` where the factorization divides by it.
    Sign { c: Exact, strict: bool },
    /// `‖N‖ ≤ bound`, for a positive semidefinite `N`.
    Norm { map: Map, bound: Exact },
    /// The map is positive semidefinite.
    Semidefinite(Map),
    /// The map is zero.
    Vanishes(Map),
}

/// `M` is positive semidefinite exactly if the conditions hold and the rest is.
pub(super) struct Conditions {
    pub each: Vec<Condition>,
    /// The variables of the Schur complement on which nothing was found.
    pub rest: Vec<usize>,
}

impl Conditions {
    /// `None` if `M` is positive semidefinite for no values.
    pub(super) fn new(setting: &Setting, factorization: &Factorization) -> Option<Self> {
        let mut each = Vec::new();
        for pivot in &factorization.pivots {
            let weight = &pivot.weight;
            let (scalar, others): (Vec<_>, Vec<_>) =
                weight.terms().iter().cloned().partition(|term| term.word.is_empty());
            let bound = Map::from_iter(scalar).as_scalar()?;
            let map = Map::from_iter(others).scaled(&Exact::integer(-1));
            match maps::definite_multiple(weight).map(|c| (c, setting.sign(c))) {
                Some((_, Some(Ordering::Less))) => return None,
                Some((_, Some(_))) => {}
                Some((c, None)) => {
                    each.push(Condition::Sign { c: c.clone(), strict: pivot.row.size() > 1 })
                }
                None if maps::is_semidefinite(weight) => {}
                None if maps::is_semidefinite(&map) => each.push(Condition::Norm { map, bound }),
                None => each.push(Condition::Semidefinite(weight.clone())),
            }
        }
        // A zero on the diagonal needs a zero row.
        let s = &factorization.complement;
        let loose = |i: usize, j: usize| s[(i, i)].is_zero() || s[(j, j)].is_zero();
        let mut rest = Vec::new();
        for (i, j, entry) in s.nonzero() {
            match maps::definite_multiple(entry).and_then(|c| setting.sign(c)) {
                _ if !loose(i, j) => rest.push(i),
                Some(_) => return None,
                None => each.extend((i < j).then(|| Condition::Vanishes(entry.clone()))),
            }
        }
        rest.dedup();
        Some(Self { each, rest })
    }
}

/// The terms with a positive coefficient, and the others with their signs turned.
fn sides(p: &Polynomial) -> [Polynomial; 2] {
    [true, false].map(|positive| {
        let terms = p.terms().filter(|(_, c)| c.is_positive() == positive);
        terms.map(|(monomial, c)| (monomial.clone(), c.abs())).collect()
    })
}

impl Condition {
    pub(super) fn line(&self, printer: &Printer) -> Line {
        let zero = Math::plain(0);
        match self {
            Self::Sign { c, strict } => {
                let relation = if *strict { Relation::BELOW } else { Relation::AT_MOST };
                let p = c.numerator();
                let positive =
                    p.common_monomial().map(|atom, n| if atom.is_positive() { n } else { 0 });
                let reduced = p.over(&Polynomial::term(positive, p.content().abs()));
                match reduced.filter(|_| c.denominator().sign().is_some()).as_ref().map(sides) {
                    Some([large, small]) => {
                        Line::new(printer.polynomial(&small), relation, printer.polynomial(&large))
                    }
                    None => Line::new(zero, relation, printer.scalar(c)),
                }
            }
            Self::Norm { map, bound } => {
                let (map, bound) = match bound.reciprocal().filter(Exact::is_positive) {
                    Some(reciprocal) => (map.scaled(&reciprocal), Exact::integer(1)),
                    None => (map.clone(), bound.clone()),
                };
                let norm = match map.terms() {
                    [Term { coefficient, word }] if word.len().is_multiple_of(2) => {
                        // `‖X* X‖ = ‖X‖² = ‖X*‖²`.
                        let halves = word.chunks(word.len() / 2).map(|half| printer.word(half));
                        let half = halves.min_by_key(|half| half.weight).unwrap_or(zero);
                        printer.scaled(coefficient, half.norm().whole_power(2))
                    }
                    [Term { coefficient, word }] => {
                        printer.scaled(coefficient, printer.word(word).norm())
                    }
                    _ => printer.entry(&map).norm(),
                };
                Line::new(norm, Relation::AT_MOST, printer.scalar(&bound))
            }
            Self::Semidefinite(map) => {
                let negative = map
                    .terms()
                    .iter()
                    .filter(|term| term.coefficient.sign() == Some(Ordering::Less));
                let small = Map::zero().minus(&negative.cloned().collect());
                Line::new(
                    printer.entry(&small),
                    Relation::PRECEDES,
                    printer.entry(&map.plus(&small)),
                )
            }
            Self::Vanishes(map) => Line::equation(printer.entry(map), zero),
        }
    }

    /// A condition on the parameters alone that implies this one, by the declared bounds on norms.
    pub(super) fn declared(&self, norms: &[Option<Exact>]) -> Option<Self> {
        let size = |term: &Term<Exact>| {
            term.word.iter().try_fold(term.coefficient.clone(), |product, factor| match factor {
                Factor::Symbol(k) | Factor::Adjoint(k) => {
                    Some(product.times(norms[k.index].as_ref()?))
                }
                _ => None,
            })
        };
        match self {
            Self::Sign { .. } => Some(self.clone()),
            Self::Norm { map, bound } => {
                let c = map
                    .terms()
                    .iter()
                    .try_fold(bound.clone(), |rest, term| Some(rest.minus(&size(term)?)))?;
                Some(Self::Sign { c: c.bounded().ok()?, strict: false })
            }
            _ => None,
        }
    }
}
