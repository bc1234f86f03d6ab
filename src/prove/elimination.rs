//! Certificates that a block quadratic form is nonnegative: `L D Lᵀ` with linear maps in the entries.
//!
//! A pivot whose diagonal entry is a scalar, or one positive definite map, completes a square and
//! loses nothing. Any other diagonal entry is first bounded below by a scalar, with one multiplier
//! for each product of maps. That can lose, so the order of the pivots is searched.

use super::setting::Setting;
use crate::operator::block::{Coefficient, Entry, Factor, Grid, Kind, Symbol, Term};
use crate::symbolic::exact::Exact;

/// How many pivots the search may try, for each variable.
const TRIES: usize = 24;
/// An entry with more terms makes a certificate too long to be worth checking.
const MOST_TERMS: usize = 48;

pub(super) type Word = Vec<Factor<Exact>>;
/// The vector `Σ entry · variable`.
pub(super) type Combination = Vec<(usize, Entry<Exact>)>;

/// A reason for `⟨P v, v⟩ ≥ 0`.
#[derive(Clone, Debug)]
pub(super) enum Fact {
    /// `P = I`.
    Square,
    /// `P` is a positive definite map, or the inverse of one.
    Definite(Factor<Exact>),
    /// `P` is such a map less the low end of its spectrum.
    Floor(Factor<Exact>),
    /// `P = b + w`, where `b` is the product of the bounds on the norms in the word `w`.
    BoundPlus(Word),
    /// `P = b − w`.
    BoundMinus(Word),
}

/// `weight · ⟨P v, v⟩`. The lines of a certificate add up to the form.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub weight: Exact,
    pub fact: Fact,
    pub vector: Combination,
}

/// The operator in a factor, and whether the factor is its adjoint or its inverse.
pub(super) fn letter(factor: &Factor<Exact>) -> Option<(Symbol, bool)> {
    match factor {
        Factor::Symbol(symbol) => Some((*symbol, false)),
        Factor::Adjoint(symbol) => Some((*symbol, true)),
        Factor::Inverse(entry) => letter(entry.as_factor()?).map(|(symbol, _)| (symbol, true)),
        Factor::Group(_) => None,
    }
}

pub(super) fn is_definite(factor: &Factor<Exact>) -> bool {
    letter(factor).is_some_and(|(symbol, _)| symbol.kind == Kind::Spd)
}

/// The adjoint of a linear entry.
pub(super) fn star(entry: &Entry<Exact>) -> Entry<Exact> {
    entry.adjoint().unwrap_or_else(Entry::zero)
}

fn mean(a: &Entry<Exact>, b: &Entry<Exact>) -> Entry<Exact> {
    a.plus(b).scaled(&num_rational::BigRational::new(1.into(), 2.into()).into())
}

fn identity() -> Entry<Exact> {
    Entry::scalar(Exact::integer(1))
}

/// What is left of a form, and the lines that have been taken from it.
#[derive(Clone)]
pub(super) struct Elimination<'a> {
    setting: &'a Setting<'a>,
    /// Self-adjoint.
    form: Grid<Exact>,
    pub lines: Vec<Line>,
}

impl<'a> Elimination<'a> {
    /// For the form `⟨L u, u⟩`.
    pub(super) fn new(setting: &'a Setting<'a>, l: &Grid<Exact>) -> Self {
        let form = Grid::from_fn(l.rows(), l.rows(), |i, j| mean(&l[(i, j)], &star(&l[(j, i)])));
        Self { setting, form, lines: Vec::new() }
    }

    /// The ends of the spectrum of a factor, of which a linear map has only the upper.
    fn ends(&self, factor: &Factor<Exact>) -> Option<(Option<Exact>, Exact)> {
        let (symbol, turned) = letter(factor)?;
        let bounds = &self.setting.lowering.bounds[symbol.index];
        let (low, high) = (bounds.lower.clone(), bounds.upper.clone()?);
        if turned && symbol.kind == Kind::Spd {
            return Some((high.reciprocal(), low?.reciprocal()?));
        }
        Some((low, high))
    }

    fn norm(&self, word: &Word) -> Option<Entry<Exact>> {
        let times = |product: Exact, factor| Some(product.times(&self.ends(factor)?.1));
        word.iter().try_fold(Exact::integer(1), times).map(Entry::scalar)
    }

    fn subtract(&mut self, weight: Exact, fact: Fact, vector: Combination) -> Option<()> {
        let alone = |factor: &Factor<Exact>| Entry::word(vec![factor.clone()]);
        let p = match &fact {
            Fact::Square => identity(),
            Fact::Definite(factor) => alone(factor),
            Fact::Floor(factor) => alone(factor).minus(&Entry::scalar(self.ends(factor)?.0?)),
            Fact::BoundPlus(word) => self.norm(word)?.plus(&Entry::word(word.clone())),
            Fact::BoundMinus(word) => self.norm(word)?.minus(&Entry::word(word.clone())),
        };
        let p = mean(&p, &star(&p)).scaled(&weight);
        for (i, left) in &vector {
            let left = star(left).after(&p);
            for (j, right) in &vector {
                let rest = self.form[(*i, *j)].minus(&left.after(right));
                let overflowed = rest.terms().iter().any(|term| term.coefficient.has_overflowed());
                if overflowed || rest.terms().len() > MOST_TERMS {
                    return None;
                }
                self.form[(*i, *j)] = rest;
            }
        }
        self.lines.push(Line { weight, fact, vector });
        Some(())
    }

    /// Bounds the diagonal entry `i` below by a scalar, and gives that scalar.
    pub(super) fn bound_below(&mut self, i: usize) -> Option<Exact> {
        while let Some(term) = self.form[(i, i)].terms().iter().find(|term| !term.word.is_empty()) {
            let Term { coefficient, word } = term.clone();
            let (whole, inner) =
                (Entry::word(word.clone()), Entry::word(word[word.len().div_ceil(2)..].to_vec()));
            let is_symmetric = star(&whole) == whole;
            // Otherwise the adjoint of the word stands beside it, and goes with it.
            let weight = coefficient.times(&Exact::integer(if is_symmetric { 1 } else { 2 }));
            let middle = &word[word.len() / 2];
            let (weight, fact, vector) = match self.setting.sign(&weight).ok()?.is_lt() {
                true => (weight.negated(), Fact::BoundMinus(word), identity()),
                false if !is_symmetric => (weight, Fact::BoundPlus(word), identity()),
                false if word.len() % 2 == 0 => (weight, Fact::Square, inner),
                false if self.ends(middle).is_some() => {
                    (weight, Fact::Floor(middle.clone()), inner)
                }
                false => (weight, Fact::Definite(middle.clone()), inner),
            };
            self.subtract(weight, fact, vec![(i, vector)])?;
        }
        self.form[(i, i)].as_scalar()
    }

    fn neighbours(&self, i: usize) -> Combination {
        let others = (0..self.form.rows()).filter(|&j| j != i && !self.form[(i, j)].is_zero());
        others.map(|j| (j, self.form[(i, j)].clone())).collect()
    }

    /// Clears row `i` by completing a square. If the row is one word `w` applied to a sum `s`,
    /// `at_once` bounds `‖w s‖` by `‖s‖` while that sum is still together.
    fn pivot(mut self, i: usize, at_once: bool) -> Option<Self> {
        let (weight, fact) = match self.form[(i, i)].as_multiple() {
            Some((c, factor)) if is_definite(factor) => (c.clone(), Fact::Definite(factor.clone())),
            _ => (self.bound_below(i)?, Fact::Square),
        };
        let (row, sign) = (self.neighbours(i), self.setting.sign(&weight).ok()?);
        if sign.is_lt() || (sign.is_eq() && !row.is_empty()) {
            return None;
        }
        let Some(inverse) = self.form[(i, i)].inverse() else { return Some(self) };
        let others = row.iter().map(|(j, entry)| (*j, inverse.after(entry)));
        self.subtract(weight.clone(), fact, [(i, identity())].into_iter().chain(others).collect())?;
        if at_once {
            let word = common_word(&row)?;
            let sum = row
                .iter()
                .map(|(j, entry)| (*j, Entry::scalar(entry.terms()[0].coefficient.clone())));
            let square = star(&word).after(&inverse).after(&word);
            let Term { coefficient, word } = square.terms().first()?.clone();
            self.subtract(coefficient, Fact::BoundMinus(word), sum.collect())?;
        }
        Some(self)
    }

    /// Pivots that lose nothing come first, and then those with a sign for all parameters.
    fn cost(&self, i: usize) -> (bool, usize, bool, usize, usize) {
        let (row, diagonal) = (self.neighbours(i), &self.form[(i, i)]);
        let terms = row.iter().flat_map(|(_, entry)| entry.terms());
        let scalar = diagonal.as_scalar();
        let is_open = !scalar.as_ref().is_some_and(Exact::is_positive);
        let size = scalar.as_ref().map_or(0, Exact::size);
        (scalar.is_none(), terms.map(|term| term.word.len()).sum(), is_open, row.len(), size)
    }

    fn search(self, tries: &mut usize) -> Option<Self> {
        let is_left = |&i: &usize| (0..self.form.rows()).any(|j| !self.form[(i, j)].is_zero());
        let mut left: Vec<_> =
            (0..self.form.rows()).filter(is_left).map(|i| (self.cost(i), i)).collect();
        left.sort_unstable();
        if left.is_empty() {
            return Some(self);
        }
        for ((bounds, maps, ..), i) in left {
            for at_once in [true, false] {
                if at_once && common_word(&self.neighbours(i)).is_none() {
                    continue;
                }
                *tries = tries.checked_sub(1)?;
                let Some(next) = self.clone().pivot(i, at_once) else { continue };
                match next.search(tries) {
                    // After a pivot with no maps in its row, another order would fare no better.
                    None if bounds || maps > 0 => {}
                    outcome => return outcome,
                }
            }
        }
        None
    }

    /// Lines that add up to the form, if the search finds them.
    pub(super) fn certificate(self) -> Option<Vec<Line>> {
        let mut tries = TRIES * (self.form.rows() + 4);
        self.search(&mut tries).map(|done| done.lines)
    }
}

/// The product of maps of which each of two or more entries is a multiple.
fn common_word(row: &Combination) -> Option<Entry<Exact>> {
    let word = &row.get(1)?.1.terms().first()?.word;
    let shared = row.iter().all(|(_, entry)| matches!(entry.terms(), [term] if term.word == *word));
    (shared && !word.is_empty()).then(|| Entry::word(word.clone()))
}

/// The elimination of `⟨L x, x⟩` in one variable.
pub(super) fn of_entry<'a>(setting: &'a Setting<'a>, l: &Entry<Exact>) -> Elimination<'a> {
    Elimination::new(setting, &Grid::from_fn(1, 1, |_, _| l.clone()))
}
