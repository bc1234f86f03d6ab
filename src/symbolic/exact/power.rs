//! Roots and powers of exact coefficients.

use super::{Atom, Exact, MOST_SIZE, Monomial, Polynomial};
use crate::error::{Error, Result};
use crate::operator::block::Coefficient;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::cmp::Ordering;
use std::sync::Arc;

/// The root of a whole number is split into the roots of its prime factors up to this one.
const LARGEST_TRIAL: u32 = 1000;

fn undefined(cause: &str) -> Error {
    Error::invalid(cause).with_remedy("change the parameters in it")
}

pub(super) fn division_by_zero() -> Error {
    undefined("this divides by zero")
}

fn negative_radicand() -> Error {
    undefined("this takes a root of a negative number")
}

fn root_atom(radicand: Polynomial) -> Exact {
    if radicand == Polynomial::one() {
        Exact::integer(1)
    } else {
        Atom::Root(Arc::new(radicand)).into()
    }
}

/// `√n` for `n > 0`.
fn whole_root(mut n: BigInt) -> Exact {
    let mut root = Exact::integer(1);
    for trial in 2..=LARGEST_TRIAL {
        while (&n % trial).is_zero() {
            n /= trial;
            root = root.times(&root_atom(Polynomial::constant(BigInt::from(trial))));
        }
    }
    let floor = n.sqrt();
    let exact = &floor * &floor == n;
    root.times(&if exact {
        Polynomial::constant(floor).into()
    } else {
        root_atom(Polynomial::constant(n))
    })
}

impl Polynomial {
    /// With each `(√p)²` replaced by `p`, unless that grows too large.
    pub(super) fn squares_out(mut self) -> Option<Self> {
        loop {
            let mut powers = self.terms().flat_map(|(monomial, _)| monomial.powers());
            let Some(radicand) = powers.find_map(|power| match power {
                (Atom::Root(radicand), 2..) => Some(radicand.clone()),
                _ => None,
            }) else {
                drop(powers);
                return Some(self);
            };
            drop(powers);
            if self.size() * radicand.size() > 64 * MOST_SIZE {
                return None;
            }
            let square = Monomial::of(Atom::Root(radicand.clone()), 2);
            let (mut kept, mut lowered) = (Vec::new(), Vec::new());
            for (monomial, c) in self.terms() {
                match monomial.over(&square) {
                    Some(rest) => lowered.push((rest, c.clone())),
                    None => kept.push((monomial.clone(), c.clone())),
                }
            }
            self = Self::from_iter(kept).plus(&Self::from_iter(lowered).times(&radicand));
        }
    }

    /// `√self`, with a root of its own for each factor that is known to be positive.
    fn root(&self) -> Exact {
        let content = self.content().abs();
        let positive = self.common_monomial().map(|atom, n| if atom.is_positive() { n } else { 0 });
        let Some(rest) = self.over(&Self::term(positive.clone(), content.clone())) else {
            return Exact::integer(0);
        };
        let outside = BigRational::new(BigInt::one(), content.denom().clone());
        let start = Exact::from(Self::term(positive.map(|_, n| n / 2), outside));
        let odd = positive.powers().iter().filter(|power| power.1 % 2 == 1);
        odd.map(|power| root_atom(Self::monomial(Monomial::of(power.0.clone(), 1))))
            .chain([whole_root(content.numer() * content.denom()), root_atom(rest)])
            .fold(start, |product, root| product.times(&root))
    }
}

impl Exact {
    /// The nonnegative square root.
    pub(crate) fn sqrt(&self) -> Result<Self> {
        let Self { numerator, denominator } = self.clone().bounded()?;
        let (above, below) = match (numerator.sign(), denominator.sign()) {
            (Some(Ordering::Less), Some(_)) => return Err(negative_radicand()),
            (_, Some(_)) | (Some(Ordering::Greater), _) => (numerator, denominator),
            // Both may be negative.
            _ => (numerator.times(&denominator), denominator.times(&denominator)),
        };
        let root = |p: Polynomial| p.squares_out().map_or_else(Self::overflow, |p| p.root());
        root(above).over(&root(below)).ok_or_else(division_by_zero)?.bounded()
    }

    /// `selfⁿ`. It overflows after a few squarings where the result would be too large.
    pub(crate) fn whole_power(&self, n: &BigInt) -> Result<Self> {
        let base = if n.is_negative() { self.reciprocal() } else { Some(self.clone()) };
        let base = base.ok_or_else(division_by_zero)?;
        (0..n.bits()).rev().try_fold(Self::integer(1), |power, bit| {
            let square = power.times(&power);
            if n.magnitude().bit(bit) { square.times(&base) } else { square }.bounded()
        })
    }

    /// `self^exponent`.
    pub(crate) fn pow(&self, exponent: &Self) -> Result<Self> {
        let (base, exponent) = (self.clone().bounded()?, exponent.clone().bounded()?);
        match exponent.as_rational() {
            Some(n) if n.is_integer() => base.whole_power(n.numer()),
            Some(n) if *n.denom() == BigInt::from(2) => base.sqrt()?.whole_power(n.numer()),
            Some(_) if base.sign() == Some(Ordering::Less) => Err(negative_radicand()),
            _ if base == Self::integer(1) || base.is_zero() && exponent.is_positive() => Ok(base),
            _ if base.is_zero() && exponent.sign().is_some() => Err(division_by_zero()),
            _ => Self::from(Atom::Power(Arc::new([base, exponent]))).bounded(),
        }
    }
}
