//! What can be seen of an entry from its form alone, for all operators of their classes.

use super::exact::Exact;
use crate::error::Result;
use crate::operator::block::{Coefficient, Entry, Factor, Kind, Symbol, Term};

/// An entry with exact coefficients.
pub(crate) type Map = Entry<Exact>;

/// Elimination stops before an entry has more terms than this.
const MOST_TERMS: usize = 48;

pub(super) fn identity() -> Map {
    Map::scalar(Exact::integer(1))
}

pub(super) fn single(term: &Term<Exact>) -> Map {
    Map::from_iter([term.clone()])
}

/// Whether it is small enough to compute with, and to print.
pub(super) fn fits(map: &Map) -> bool {
    map.terms().len() <= MOST_TERMS && map.terms().iter().all(|t| !t.coefficient.has_overflowed())
}

fn is_definite(factor: &Factor<Exact>) -> bool {
    match factor {
        Factor::Symbol(symbol) => symbol.kind == Kind::Spd,
        Factor::Inverse(inner) => inner.as_factor().is_some_and(is_definite),
        _ => false,
    }
}

/// `c`, if this is `c` times a product of positive definite maps.
pub(super) fn definite_multiple(map: &Map) -> Option<&Exact> {
    match map.terms() {
        [term] if term.word.iter().all(is_definite) => Some(&term.coefficient),
        _ => None,
    }
}

/// The inverse of a [multiple of a product of positive definite maps](definite_multiple).
pub(super) fn inverse(map: &Map) -> Option<Map> {
    let reciprocal = Map::scalar(definite_multiple(map)?.reciprocal()?);
    let inverses =
        map.terms()[0].word.iter().map(|f| Map::word(vec![f.clone()]).inverse_relation());
    Some(inverses.fold(reciprocal, |product, inverse| inverse.after(&product)))
}

/// Whether the word is `X* X`, or `X* S X` with a positive semidefinite `S`.
pub(super) fn is_square(word: &[Factor<Exact>]) -> bool {
    let map = Map::word(word.to_vec());
    let middle = || match &word[word.len() / 2] {
        Factor::Inverse(inner) => is_semidefinite(inner),
        factor => is_definite(factor),
    };
    map.adjoint().as_ref() == Some(&map) && (word.len().is_multiple_of(2) || middle())
}

pub(super) fn is_semidefinite(map: &Map) -> bool {
    map.terms().iter().all(|term| term.coefficient.is_positive() && is_square(&term.word))
}

/// Every coefficient, at every depth.
pub(super) fn coefficients(map: &Map) -> Vec<&Exact> {
    let mut found = Vec::new();
    for term in map.terms() {
        found.push(&term.coefficient);
        for factor in &term.word {
            if let Factor::Inverse(inner) | Factor::Group(inner) = factor {
                found.extend(coefficients(inner));
            }
        }
    }
    found
}

/// With each unknown for which `value` has one replaced by it.
pub(super) fn substitute(map: &Map, value: &dyn Fn(&str) -> Option<Exact>) -> Result<Map> {
    coefficients(map).into_iter().try_for_each(|c| c.substitute(value).map(drop))?;
    Ok(map.rebuilt(&|c| c.substitute(value).unwrap_or_else(|_| c.clone()), &Map::symbol))
}

/// The nonlinear operators whose inverses are terms of the entry.
pub(super) fn inverted(map: &Map) -> impl Iterator<Item = Symbol> {
    map.terms().iter().filter_map(|term| match term.word.as_slice() {
        [Factor::Inverse(inner)] => match inner.as_factor()? {
            Factor::Symbol(a) if !a.kind.is_linear() => Some(*a),
            _ => None,
        },
        _ => None,
    })
}

/// Guesses at an `F` with `F right = left`, each of which is defined for all values.
pub(super) fn quotients(left: &Map, right: &Map) -> Vec<Map> {
    let Some(last) = right.terms().first().filter(|term| term.coefficient.sign().is_some()) else {
        return Vec::new();
    };
    let by_word = left.terms().iter().filter_map(|term| {
        let word = term.word.strip_suffix(&last.word[..])?.to_vec();
        Some(single(&Term { coefficient: term.coefficient.over(&last.coefficient)?, word }))
    });
    inverse(right).map(|inverse| left.after(&inverse)).into_iter().chain(by_word).collect()
}

/// A measure of the time that arithmetic with it takes.
pub(super) fn effort(map: &Map) -> usize {
    map.terms().iter().map(|term| term.coefficient.size().pow(2)).sum()
}
