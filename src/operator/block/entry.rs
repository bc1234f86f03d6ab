//! An entry of a block operator: a sum of products of operators that do not commute.

use std::fmt::Debug;

/// A field of scalars: floating point for numbers, exact for symbols and proofs.
pub(crate) trait Coefficient: Clone + PartialEq + Debug {
    fn integer(n: i32) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// `1/self`, unless it is zero.
    fn reciprocal(&self) -> Option<Self>;

    /// `self / divisor`, unless that is zero.
    fn over(&self, divisor: &Self) -> Option<Self> {
        Some(self.times(&divisor.reciprocal()?))
    }

    fn negated(&self) -> Self {
        self.times(&Self::integer(-1))
    }

    fn is_zero(&self) -> bool {
        *self == Self::integer(0)
    }
}

impl Coefficient for f64 {
    fn integer(n: i32) -> Self {
        n.into()
    }

    // What is left of `√t · √t − t` is rounding, and must not hide a triangular shape.
    fn plus(&self, other: &Self) -> Self {
        let sum = self + other;
        if sum.abs() < 8.0 * f64::EPSILON * self.abs().min(other.abs()) { 0.0 } else { sum }
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn reciprocal(&self) -> Option<Self> {
        1.0.over(self)
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        (*divisor != 0.0).then(|| self / divisor)
    }
}

/// The class of an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    /// Maximal monotone.
    Monotone,
    /// The subdifferential of a closed proper convex function.
    Convex,
    /// Bounded linear, possibly between two spaces.
    Linear,
    /// Symmetric positive definite.
    Spd,
}

impl Kind {
    pub(crate) fn is_linear(self) -> bool {
        matches!(self, Self::Linear | Self::Spd)
    }
}

/// An operator, by its position in the list of a scheme's operators.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbol {
    pub index: usize,
    pub kind: Kind,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Factor<C> {
    Symbol(Symbol),
    /// Only of a symbol of the kind `Linear`.
    Adjoint(Symbol),
    Inverse(Entry<C>),
    /// A sum or a multiple to the right of a nonlinear factor, where it cannot be multiplied out.
    Group(Entry<C>),
}

/// `coefficient · word[0] ∘ word[1] ∘ …`. The empty word is the identity.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Term<C> {
    pub coefficient: C,
    pub word: Vec<Factor<C>>,
}

/// A sum of terms with distinct words and nonzero coefficients.
#[derive(Clone, Debug)]
pub(crate) struct Entry<C> {
    terms: Vec<Term<C>>,
}

impl<C: PartialEq> PartialEq for Entry<C> {
    fn eq(&self, other: &Self) -> bool {
        self.terms.len() == other.terms.len() && self.terms.iter().all(|t| other.terms.contains(t))
    }
}

impl<C: Coefficient> Factor<C> {
    pub(crate) fn is_linear(&self) -> bool {
        match self {
            Self::Symbol(symbol) | Self::Adjoint(symbol) => symbol.kind.is_linear(),
            Self::Inverse(entry) | Self::Group(entry) => entry.is_linear(),
        }
    }

    fn undoes(&self, other: &Self) -> bool {
        matches!(self, Self::Inverse(entry) if other.is_linear() && entry.as_factor() == Some(other))
    }
}

impl<C: Coefficient> Term<C> {
    pub(crate) fn is_linear(&self) -> bool {
        self.word.iter().all(Factor::is_linear)
    }

    fn after(&self, first: &Self) -> Self {
        let mut word = self.word.clone();
        for factor in &first.word {
            match word.last() {
                Some(last) if last.undoes(factor) || factor.undoes(last) => drop(word.pop()),
                _ => word.push(factor.clone()),
            }
        }
        Self { coefficient: self.coefficient.times(&first.coefficient), word }
    }
}

impl<C: Coefficient> FromIterator<Term<C>> for Entry<C> {
    /// Collects like terms.
    fn from_iter<I: IntoIterator<Item = Term<C>>>(summands: I) -> Self {
        let mut terms: Vec<Term<C>> = Vec::new();
        for term in summands {
            match terms.iter_mut().find(|known| known.word == term.word) {
                Some(known) => known.coefficient = known.coefficient.plus(&term.coefficient),
                None => terms.push(term),
            }
        }
        terms.retain(|term| !term.coefficient.is_zero());
        Self { terms }
    }
}

impl<C: Coefficient> Entry<C> {
    pub(crate) fn zero() -> Self {
        Self { terms: Vec::new() }
    }

    pub(crate) fn scalar(coefficient: C) -> Self {
        Self::from_iter([Term { coefficient, word: Vec::new() }])
    }

    pub(crate) fn word(word: Vec<Factor<C>>) -> Self {
        Self { terms: vec![Term { coefficient: C::integer(1), word }] }
    }

    pub(crate) fn symbol(symbol: Symbol) -> Self {
        Self::word(vec![Factor::Symbol(symbol)])
    }

    pub(crate) fn terms(&self) -> &[Term<C>] {
        &self.terms
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether only linear maps stand in it.
    pub(crate) fn is_linear(&self) -> bool {
        self.terms.iter().all(Term::is_linear)
    }

    /// `c`, if this is `c I`.
    pub(crate) fn as_scalar(&self) -> Option<C> {
        match self.terms.as_slice() {
            [] => Some(C::integer(0)),
            [term] if term.word.is_empty() => Some(term.coefficient.clone()),
            _ => None,
        }
    }

    /// `(c, X)`, if this is `c X` for one factor `X`.
    pub(crate) fn as_multiple(&self) -> Option<(&C, &Factor<C>)> {
        match self.terms.as_slice() {
            [Term { coefficient, word }] if word.len() == 1 => Some((coefficient, &word[0])),
            _ => None,
        }
    }

    /// The one factor, if this is nothing more.
    pub(crate) fn as_factor(&self) -> Option<&Factor<C>> {
        self.as_multiple().filter(|(c, _)| **c == C::integer(1)).map(|(_, factor)| factor)
    }

    /// The linear terms, and the others.
    pub(crate) fn split(&self) -> (Self, Self) {
        let (linear, others) = self.terms.iter().cloned().partition(Term::is_linear);
        (Self { terms: linear }, Self { terms: others })
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.terms.iter().chain(&other.terms).cloned().collect()
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.scaled(&C::integer(-1)))
    }

    pub(crate) fn scaled(&self, c: &C) -> Self {
        let scaled =
            |term: &Term<C>| Term { coefficient: c.times(&term.coefficient), ..term.clone() };
        self.terms.iter().map(scaled).collect()
    }

    /// `self ∘ first`, multiplied out where linearity allows. A scalar multiplies from either side.
    pub(crate) fn after(&self, first: &Self) -> Self {
        if let Some(c) = first.as_scalar() {
            return self.scaled(&c);
        }
        let whole = match first.terms.as_slice() {
            [term] if term.coefficient == C::integer(1) => first.clone(),
            _ => Self::word(vec![Factor::Group(first.clone())]),
        };
        let products = self.terms.iter().flat_map(|term| {
            let first = if term.is_linear() { first } else { &whole };
            first.terms.iter().map(|first| term.after(first))
        });
        products.collect()
    }

    /// The inverse, unless this is zero.
    pub(crate) fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.inverse_relation())
    }

    /// The inverse of an entry that is not zero.
    pub(crate) fn inverse_relation(&self) -> Self {
        // `(c X)⁻¹ = X⁻¹ / c` holds for a linear `X` only.
        if let [term] = self.terms.as_slice()
            && (term.is_linear() || term.coefficient == C::integer(1))
            && let Some(reciprocal) = term.coefficient.reciprocal()
        {
            return match term.word.as_slice() {
                [] => Self::scalar(reciprocal),
                [Factor::Inverse(entry)] => entry.scaled(&reciprocal),
                word => {
                    Self::word(vec![Factor::Inverse(Self::word(word.to_vec()))]).scaled(&reciprocal)
                }
            };
        }
        Self::word(vec![Factor::Inverse(self.clone())])
    }

    /// The adjoint, if this is linear.
    pub(crate) fn adjoint(&self) -> Option<Self> {
        let factor = |factor: &Factor<C>| match factor {
            Factor::Symbol(symbol) if symbol.kind == Kind::Linear => Some(Factor::Adjoint(*symbol)),
            Factor::Symbol(symbol) if symbol.kind == Kind::Spd => Some(factor.clone()),
            Factor::Symbol(_) => None,
            Factor::Adjoint(symbol) => Some(Factor::Symbol(*symbol)),
            Factor::Inverse(entry) => entry.adjoint().map(Factor::Inverse),
            Factor::Group(entry) => entry.adjoint().map(Factor::Group),
        };
        let term = |term: &Term<C>| {
            let word = term.word.iter().rev().map(factor).collect::<Option<_>>()?;
            Some(Term { coefficient: term.coefficient.clone(), word })
        };
        self.terms.iter().map(term).collect()
    }

    /// Every symbol in it, at every depth.
    pub(crate) fn symbols(&self) -> Vec<Symbol> {
        let inside = |factor: &Factor<C>| match factor {
            Factor::Symbol(symbol) | Factor::Adjoint(symbol) => vec![*symbol],
            Factor::Inverse(entry) | Factor::Group(entry) => entry.symbols(),
        };
        self.terms.iter().flat_map(|term| &term.word).flat_map(inside).collect()
    }

    /// The expression with an entry in place of each symbol, multiplied out and collected anew.
    pub(crate) fn rebuilt<D: Coefficient>(
        &self,
        coefficient: &impl Fn(&C) -> D,
        symbol: &impl Fn(Symbol) -> Entry<D>,
    ) -> Entry<D> {
        let factor = |factor: &Factor<C>| match factor {
            Factor::Symbol(old) => symbol(*old),
            Factor::Adjoint(old) => symbol(*old).adjoint().unwrap_or_else(Entry::zero),
            Factor::Inverse(entry) => entry.rebuilt(coefficient, symbol).inverse_relation(),
            Factor::Group(entry) => entry.rebuilt(coefficient, symbol),
        };
        let term = |term: &Term<C>| {
            let scalar = Entry::scalar(coefficient(&term.coefficient));
            term.word.iter().fold(scalar, |product, next| product.after(&factor(next))).terms
        };
        self.terms.iter().flat_map(term).collect()
    }

    /// The same expression, with other coefficients and other symbols.
    pub(crate) fn translate<D: Coefficient>(
        &self,
        coefficient: &impl Fn(&C) -> D,
        symbol: &impl Fn(Symbol) -> Symbol,
    ) -> Entry<D> {
        let factor = |factor: &Factor<C>| match factor {
            Factor::Symbol(old) => Factor::Symbol(symbol(*old)),
            Factor::Adjoint(old) => Factor::Adjoint(symbol(*old)),
            Factor::Inverse(entry) => Factor::Inverse(entry.translate(coefficient, symbol)),
            Factor::Group(entry) => Factor::Group(entry.translate(coefficient, symbol)),
        };
        let term = |term: &Term<C>| Term {
            coefficient: coefficient(&term.coefficient),
            word: term.word.iter().map(factor).collect(),
        };
        self.terms.iter().map(term).collect()
    }
}
