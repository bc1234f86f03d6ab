//! Scalars, entries and vectors as formulas, in a scheme's own names.

mod document;
mod math;
mod name;
mod scalar;
mod sum;

pub use document::Format;
pub(crate) use document::{Block, Line, Piece, prose, render};
pub(crate) use math::{Math, Relation};
pub(crate) use name::{Name, spelling};

use super::exact::Exact;
use super::maps::Map;
use super::setting::{STEP, Setting, successor};
use crate::operator::block::{Factor, Kind, Symbol, Term};
use std::collections::{HashMap, HashSet};

pub(crate) struct Printer {
    pub variables: Vec<Name>,
    /// Each unknown of a coefficient, with its place in a product.
    parameters: HashMap<String, (usize, Math)>,
    /// Each operator's name, and whether it is single-valued.
    operators: Vec<(Math, bool)>,
    taken: HashSet<(String, usize)>,
}

impl Printer {
    pub(crate) fn new(setting: &Setting) -> Self {
        let mut parameters = HashMap::from([(STEP.to_owned(), (usize::MAX, Math::plain(STEP)))]);
        for (place, parameter) in setting.parameters.iter().enumerate() {
            let name = Name::new(&parameter.name);
            let now = if parameter.varies { name.indexed("ₖ", "k") } else { name.math() };
            parameters.insert(parameter.name.clone(), (place, now));
            parameters.insert(successor(&parameter.name), (place, name.indexed("ₖ₊₁", "k+1")));
        }
        let operators = setting.operators.iter();
        let names = (setting.variables.iter())
            .chain(setting.parameters.iter().map(|parameter| &parameter.name))
            .chain(operators.clone().map(|operator| &operator.name));
        Self {
            variables: setting.variables.iter().map(|name| Name::new(name)).collect(),
            parameters,
            operators: operators.map(|a| (Name::new(&a.name).math(), a.single_valued)).collect(),
            taken: names.map(|name| Name::new(name).family()).collect(),
        }
    }

    /// The first of the stems that the scheme does not use, with primes if it uses them all.
    pub(crate) fn fresh(&self, stems: &[&str]) -> Name {
        let mut primes = String::new();
        loop {
            let mut names = stems.iter().map(|stem| Name::new(&format!("{stem}{primes}")));
            match names.find(|name| !self.taken.contains(&name.family())) {
                Some(name) => return name,
                None => primes.push('\''),
            }
        }
    }

    /// `count` new names: one bare stem, or a numbered family.
    pub(crate) fn family(&self, stems: &[&str], count: usize) -> std::vec::IntoIter<Name> {
        let stem = self.fresh(stems);
        let name = |number| if count == 1 { stem.clone() } else { stem.numbered(number) };
        Vec::from_iter((1..=count).map(name)).into_iter()
    }

    pub(crate) fn parameter(&self, name: &str) -> (usize, Math) {
        self.parameters.get(name).cloned().unwrap_or_else(|| (usize::MAX, Name::new(name).math()))
    }

    pub(crate) fn operator_name(&self, index: usize) -> &Math {
        &self.operators[index].0
    }

    /// `A` or `A⁻¹`, and for a convex function `∂f`, `∇f` or `∂f*`.
    pub(crate) fn operator(&self, a: Symbol, inverse: bool) -> Math {
        let (name, single_valued) = &self.operators[a.index];
        let subdifferential = |f: &Math| f.around(["∂", ""], [r"\partial ", ""]);
        match (a.kind, inverse) {
            (Kind::Convex, true) => subdifferential(&name.adjoint()),
            (Kind::Convex, false) if *single_valued => name.around(["∇", ""], [r"\nabla ", ""]),
            (Kind::Convex, false) => subdifferential(name),
            (_, true) => name.inverse(),
            (_, false) => name.clone(),
        }
    }

    /// `A x`, or `∂f(x)`.
    pub(crate) fn value(&self, a: Symbol, argument: &Math) -> Math {
        let operator = self.operator(a, false);
        if a.kind == Kind::Convex { operator.of(argument) } else { operator.at(argument) }
    }

    /// `J_{S A} x`, or `prox_{t f}(x)` for a convex function and a scalar step.
    pub(crate) fn resolvent(&self, a: Symbol, inverse: bool, step: &Map, x: &Math) -> Math {
        let is_prox = |t: Exact| a.kind == Kind::Convex && !scalar::is_negative(&t);
        let is_prox = step.as_scalar().is_some_and(is_prox);
        let name = self.operator_name(a.index);
        let operator = match (is_prox, inverse) {
            (true, true) => name.adjoint(),
            (true, false) => name.clone(),
            (false, _) => self.operator(a, inverse),
        };
        let terms = step.terms().iter().map(|Term { coefficient, word }| {
            let factors = word.iter().map(|factor| self.factor(factor)).chain([operator.clone()]);
            self.multiple(coefficient, Some(Math::product(factors)), true)
        });
        let index = Math::sum(terms);
        match is_prox {
            true => Math::symbol("prox", r"\mathrm{prox}").subscripted(&index).of(x),
            false => Math::plain("J").subscripted(&index).at(x),
        }
    }

    /// `E⁻¹ x`.
    pub(crate) fn solution(&self, entry: &Map, x: &Math) -> Math {
        self.factor(&Factor::Inverse(entry.clone())).at(x)
    }

    fn factor(&self, factor: &Factor<Exact>) -> Math {
        match factor {
            Factor::Symbol(a) => self.operator(*a, false),
            Factor::Adjoint(k) => self.operator_name(k.index).adjoint(),
            Factor::Inverse(entry) => match entry.as_factor() {
                Some(Factor::Symbol(a)) => self.operator(*a, true),
                _ => self.entry(entry).inverse(),
            },
            Factor::Group(entry) => self.entry(entry).parenthesized(),
        }
    }

    /// The factors one after another, and `I` for none.
    pub(crate) fn word(&self, word: &[Factor<Exact>]) -> Math {
        match word {
            [] => Math::plain("I"),
            _ => Math::product(word.iter().map(|factor| self.factor(factor))),
        }
    }

    pub(crate) fn entry(&self, entry: &Map) -> Math {
        let mut terms: Vec<_> = entry.terms().iter().collect();
        terms.sort_by_key(|term| {
            (scalar::is_negative(&term.coefficient), !term.is_linear(), !term.word.is_empty())
        });
        let term = |term: &Term<Exact>| {
            self.multiple(&term.coefficient, Some(self.word(&term.word)), false)
        };
        Math::sum(terms.into_iter().map(term))
    }

    /// The entry applied to a vector: `(I + A) x`.
    pub(crate) fn applied(&self, entry: &Map, x: &Math) -> (bool, Math) {
        match entry.terms() {
            [Term { coefficient, word }] => {
                let factors = word.iter().map(|factor| self.factor(factor)).chain([x.clone()]);
                self.multiple(coefficient, Some(Math::product(factors)), false)
            }
            _ => (false, self.entry(entry).at(x)),
        }
    }
}
