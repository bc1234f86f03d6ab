//! Exact coefficients: rational functions in named unknowns, their roots and their powers.

mod gcd;
mod ldl;
mod polynomial;
mod power;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use ldl::Ldl;
pub(crate) use polynomial::{Atom, Monomial, Polynomial};

use crate::error::{Error, ErrorKind, Result};
use crate::operator::block::Coefficient;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::cmp::Ordering;

/// A fraction past this [size](Polynomial::size), about as many terms, has overflowed.
const MOST_SIZE: usize = 600;

/// A fraction of polynomials in lowest terms, so that equal rational functions are equal as values.
///
/// `==` never holds of different functions, but it can miss an identity between roots or powers:
/// `(t − 1)/(√t − 1)` is not reduced, though its difference from `√t + 1` is zero, and `2^(2k)` is
/// not `(2^k)²`. An identity holds wherever the expressions that it came from are defined.
///
/// A result that grows too large overflows, and spreads like NaN until [`Exact::bounded`] refuses it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Exact {
    numerator: Polynomial,
    /// Primitive, and not divisible by a root. It is zero after an overflow.
    denominator: Polynomial,
}

impl From<Polynomial> for Exact {
    fn from(polynomial: Polynomial) -> Self {
        Self::fraction(polynomial, Polynomial::one())
    }
}

impl From<BigRational> for Exact {
    fn from(number: BigRational) -> Self {
        Polynomial::constant(number).into()
    }
}

impl From<Atom> for Exact {
    fn from(atom: Atom) -> Self {
        Polynomial::monomial(Monomial::of(atom, 1)).into()
    }
}

impl Exact {
    /// A real unknown.
    pub(crate) fn symbol(name: &str) -> Self {
        Atom::Symbol { name: name.into(), positive: false }.into()
    }

    /// A positive unknown, for which `√(s t²) = t √s`. It differs from the real one of that name.
    pub(crate) fn positive(name: &str) -> Self {
        Atom::Symbol { name: name.into(), positive: true }.into()
    }

    fn overflow() -> Self {
        Self { numerator: Polynomial::one(), denominator: Polynomial::default() }
    }

    fn fraction(numerator: Polynomial, denominator: Polynomial) -> Self {
        Self::lowest_terms(numerator, denominator).unwrap_or_else(Self::overflow)
    }

    fn lowest_terms(numerator: Polynomial, denominator: Polynomial) -> Option<Self> {
        let (mut above, mut below) = (numerator.squares_out()?, denominator.squares_out()?);
        loop {
            if below.is_zero() || above.size() + below.size() > 4 * MOST_SIZE {
                return None;
            }
            // `1/√p = √p/p`. A sum with a root stays below, since its conjugate would add a pole.
            let roots = below.common_monomial().map(|atom, _| matches!(atom, Atom::Root(_)).into());
            if roots.powers().is_empty() {
                break;
            }
            let roots = Polynomial::monomial(roots);
            (above, below) =
                (above.times(&roots).squares_out()?, below.times(&roots).squares_out()?);
        }
        let common = gcd::gcd(&above, &below)?.scaled(&below.content());
        let reduced = Self { numerator: above.over(&common)?, denominator: below.over(&common)? };
        (reduced.size() <= MOST_SIZE).then_some(reduced)
    }

    pub(crate) fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// It has coprime whole coefficients, and the leading one is positive.
    pub(crate) fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    pub(crate) fn size(&self) -> usize {
        self.numerator.size() + self.denominator.size()
    }

    pub(crate) fn has_overflowed(&self) -> bool {
        self.denominator.is_zero()
    }

    /// Refuses a value that has overflowed.
    pub(crate) fn bounded(self) -> Result<Self> {
        if !self.has_overflowed() {
            return Ok(self);
        }
        let error = Error::new(ErrorKind::Limit, "this is too large for exact arithmetic");
        Err(error.with_remedy("use smaller exponents, or give a part of it a parameter of its own"))
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// Its value, if that is one rational number.
    pub(crate) fn as_rational(&self) -> Option<BigRational> {
        self.denominator.as_constant().filter(One::is_one).and(self.numerator.as_constant())
    }

    /// How it compares with zero, where the signs of its terms show that for all values.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        match self.denominator.sign()? {
            Ordering::Greater => self.numerator.sign(),
            _ => None,
        }
    }

    /// Whether the signs of its terms show it to be positive for all values.
    pub(crate) fn is_positive(&self) -> bool {
        self.sign() == Some(Ordering::Greater)
    }
}

impl Atom {
    pub(crate) fn is_positive(&self) -> bool {
        match self {
            Self::Symbol { positive, .. } => *positive,
            Self::Root(radicand) => radicand.sign() == Some(Ordering::Greater),
            Self::Power(parts) => parts[0].is_positive(),
        }
    }
}

impl Polynomial {
    /// How it compares with zero, where the signs of its terms show that for all values.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        let Some((_, first)) = self.terms().next() else { return Some(Ordering::Equal) };
        let nonnegative = |(atom, n): &(Atom, u32)| {
            n % 2 == 0 || atom.is_positive() || matches!(atom, Atom::Root(_))
        };
        let agree = self.terms().all(|(monomial, c)| {
            c.is_positive() == first.is_positive() && monomial.powers().iter().all(nonnegative)
        });
        let strict = self.terms().any(|(m, _)| m.powers().iter().all(|p| p.0.is_positive()));
        let sign = if first.is_positive() { Ordering::Greater } else { Ordering::Less };
        (agree && strict).then_some(sign)
    }
}

impl Coefficient for Exact {
    fn integer(n: i32) -> Self {
        Self { numerator: Polynomial::constant(BigInt::from(n)), denominator: Polynomial::one() }
    }

    fn plus(&self, other: &Self) -> Self {
        if self.denominator == other.denominator {
            return Self::fraction(self.numerator.plus(&other.numerator), self.denominator.clone());
        }
        let sum = || {
            let common = gcd::gcd(&self.denominator, &other.denominator)?;
            let (own, others) = (self.denominator.over(&common)?, other.denominator.over(&common)?);
            let above = self.numerator.times(&others).plus(&other.numerator.times(&own));
            Self::lowest_terms(above, self.denominator.times(&others))
        };
        sum().unwrap_or_else(Self::overflow)
    }

    fn times(&self, other: &Self) -> Self {
        // Most factors are small whole numbers, which leave a fraction in lowest terms.
        for (number, rest) in [(self, other), (other, self)] {
            if let Some(q) = number.as_rational().filter(|q| !q.is_zero() && !rest.has_overflowed())
            {
                let numerator =
                    if q.is_one() { rest.numerator.clone() } else { rest.numerator.scaled(&q) };
                let product = Self { numerator, denominator: rest.denominator.clone() };
                return if product.size() <= MOST_SIZE { product } else { Self::overflow() };
            }
        }
        let above = self.numerator.times(&other.numerator);
        Self::fraction(above, self.denominator.times(&other.denominator))
    }

    fn reciprocal(&self) -> Option<Self> {
        if self.has_overflowed() {
            return Some(Self::overflow());
        }
        (!self.is_zero()).then(|| Self::fraction(self.denominator.clone(), self.numerator.clone()))
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}
