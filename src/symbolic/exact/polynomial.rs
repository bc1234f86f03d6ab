//! Polynomials over the rationals, in named atoms.

use super::Exact;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;
use std::sync::Arc;

/// What a polynomial is a polynomial in.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Atom {
    /// A real unknown, which may be known to be positive.
    Symbol { name: Arc<str>, positive: bool },
    /// `√p`. In an [`Exact`] its exponent is 1.
    Root(Arc<Polynomial>),
    /// `base^exponent`, where twice the exponent is not an integer.
    Power(Arc<[Exact; 2]>),
}

/// A product of powers, with the greatest atom first, so that the derived order is lexicographic.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Monomial(Vec<(Atom, u32)>);

/// A sum of monomials with nonzero coefficients.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial(BTreeMap<Monomial, BigRational>);

impl Monomial {
    pub(crate) fn of(atom: Atom, exponent: u32) -> Self {
        Self(if exponent == 0 { Vec::new() } else { vec![(atom, exponent)] })
    }

    pub(crate) fn powers(&self) -> &[(Atom, u32)] {
        &self.0
    }

    pub(crate) fn exponent(&self, atom: &Atom) -> u32 {
        self.0.iter().find(|power| power.0 == *atom).map_or(0, |power| power.1)
    }

    /// The same atoms with other exponents.
    pub(crate) fn map(&self, exponent: impl Fn(&Atom, u32) -> u32) -> Self {
        let powers = self.0.iter().map(|(atom, n)| (atom.clone(), exponent(atom, *n)));
        Self(powers.filter(|power| power.1 > 0).collect())
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut powers = self.0.clone();
        for (atom, n) in &other.0 {
            match powers.binary_search_by(|power| atom.cmp(&power.0)) {
                Ok(at) => powers[at].1 += n,
                Err(at) => powers.insert(at, (atom.clone(), *n)),
            }
        }
        Self(powers)
    }

    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        let divides = divisor.0.iter().all(|(atom, n)| self.exponent(atom) >= *n);
        divides.then(|| self.map(|atom, n| n - divisor.exponent(atom)))
    }

    pub(crate) fn gcd(&self, other: &Self) -> Self {
        self.map(|atom, n| n.min(other.exponent(atom)))
    }
}

impl FromIterator<(Monomial, BigRational)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, BigRational)>>(terms: I) -> Self {
        let mut sum = BTreeMap::<Monomial, BigRational>::new();
        for (monomial, c) in terms {
            *sum.entry(monomial).or_insert_with(BigRational::zero) += c;
        }
        sum.retain(|_, c| !c.is_zero());
        Self(sum)
    }
}

/// The greatest rational of which both are whole multiples.
pub(crate) fn common_measure(a: &BigRational, b: &BigRational) -> BigRational {
    if b.is_zero() { a.abs() } else { b.abs() / (a / b).denom() }
}

impl Polynomial {
    pub(crate) fn term(monomial: Monomial, c: BigRational) -> Self {
        Self::from_iter([(monomial, c)])
    }

    pub(crate) fn monomial(monomial: Monomial) -> Self {
        Self::term(monomial, BigRational::one())
    }

    pub(crate) fn constant(c: impl Into<BigRational>) -> Self {
        Self::term(Monomial::default(), c.into())
    }

    pub(crate) fn one() -> Self {
        Self::constant(BigInt::one())
    }

    /// The terms, from the constant one to the leading one.
    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &BigRational)> {
        self.0.iter()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn as_constant(&self) -> Option<BigRational> {
        match self.0.last_key_value() {
            None => Some(BigRational::zero()),
            Some((monomial, c)) => monomial.0.is_empty().then(|| c.clone()),
        }
    }

    /// Each atom of each term, with repeats.
    pub(crate) fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.0.keys().flat_map(|monomial| monomial.0.iter().map(|power| &power.0))
    }

    /// A measure of the memory it takes, and of the cost of multiplying by it.
    pub(crate) fn size(&self) -> usize {
        let power = |(atom, n): &(Atom, u32)| match atom {
            Atom::Symbol { .. } => *n as usize / 4,
            Atom::Root(radicand) => radicand.size(),
            Atom::Power(parts) => *n as usize / 4 + parts[0].size() + parts[1].size(),
        };
        let term = |(monomial, c): (&Monomial, &BigRational)| {
            let words = (c.numer().bits() + c.denom().bits()) as usize / 32;
            1 + words + monomial.0.iter().map(power).sum::<usize>()
        };
        self.terms().map(term).sum()
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.terms().chain(other.terms()).map(|(m, c)| (m.clone(), c.clone())).collect()
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.scaled(&-BigRational::one()))
    }

    pub(crate) fn scaled(&self, factor: &BigRational) -> Self {
        self.terms().map(|(m, c)| (m.clone(), c * factor)).collect()
    }

    /// The product, with roots treated as unknowns like any other.
    pub(crate) fn times(&self, other: &Self) -> Self {
        self.terms()
            .flat_map(|(m, c)| other.terms().map(move |(n, d)| (m.times(n), c * d)))
            .collect()
    }

    /// The rational `c` for which `self / c` has coprime whole coefficients and a positive leading one.
    pub(crate) fn content(&self) -> BigRational {
        let size = self.0.values().fold(BigRational::zero(), |size, c| common_measure(c, &size));
        if self.0.values().next_back().is_some_and(Signed::is_negative) { -size } else { size }
    }

    /// `self` over its [content](Self::content).
    pub(crate) fn primitive(&self) -> Self {
        if self.is_zero() { self.clone() } else { self.scaled(&self.content().recip()) }
    }

    /// The greatest monomial that divides every term.
    pub(crate) fn common_monomial(&self) -> Monomial {
        self.0.keys().cloned().reduce(|common, monomial| common.gcd(&monomial)).unwrap_or_default()
    }

    /// The coefficients of the powers of `atom`, from the zeroth.
    pub(crate) fn coefficients_in(&self, atom: &Atom) -> Vec<Self> {
        let degree = self.0.keys().map(|monomial| monomial.exponent(atom) + 1).max().unwrap_or(0);
        let mut coefficients = vec![Self::default(); degree as usize];
        for (monomial, c) in self.terms() {
            let rest = monomial.map(|other, n| if other == atom { 0 } else { n });
            coefficients[monomial.exponent(atom) as usize].0.insert(rest, c.clone());
        }
        coefficients
    }

    /// The quotient, if there is no remainder.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        let (leading, c) = divisor.0.last_key_value()?;
        if divisor.len() == 1 {
            return self.terms().map(|(m, d)| Some((m.over(leading)?, d / c))).collect();
        }
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while let Some((monomial, d)) = rest.0.last_key_value() {
            let term = Self::term(monomial.over(leading)?, d / c);
            rest = rest.minus(&term.times(divisor));
            quotient.0.extend(term.0);
        }
        Some(quotient)
    }
}
