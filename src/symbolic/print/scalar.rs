//! Exact scalars as formulas.

use super::{Math, Printer};
use crate::symbolic::exact::{Atom, Exact, Monomial, Polynomial};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

/// A fraction with a denominator up to this one is not written as a decimal.
const LARGEST_PLAIN_DENOMINATOR: u32 = 8;

/// `q > 0` as a decimal, if it has one and is no plain fraction.
fn decimal(q: &BigRational) -> Option<Math> {
    let (mut whole, mut places) = (q.clone(), 0);
    while !whole.is_integer() && places < q.denom().bits() as usize {
        (whole, places) = (whole * BigInt::from(10), places + 1);
    }
    if !whole.is_integer() || *q.denom() <= LARGEST_PLAIN_DENOMINATOR.into() {
        return None;
    }
    let digits = format!("{:0>1$}", whole.numer().to_string(), places + 1);
    let (before, after) = digits.split_at(digits.len() - places);
    Some(Math::plain(format!("{before}.{after}")))
}

/// Whether the minus sign goes in front: every term of the numerator has one.
pub(super) fn is_negative(c: &Exact) -> bool {
    c.numerator().terms().all(|(_, coefficient)| coefficient.is_negative())
}

impl Printer {
    fn powers(&self, monomial: &Monomial) -> Vec<Math> {
        let power = |(atom, n): &(Atom, u32)| {
            let (place, base) = match atom {
                Atom::Symbol { name, .. } => self.parameter(name),
                Atom::Root(radicand) => (usize::MAX, self.polynomial(radicand).root()),
                Atom::Power(parts) => {
                    let (negative, exponent) = self.multiple(&parts[1], None, true);
                    (usize::MAX, self.scalar(&parts[0]).power(&Math::sum([(negative, exponent)])))
                }
            };
            (place, base.whole_power(*n))
        };
        let mut powers: Vec<_> = monomial.powers().iter().rev().map(power).collect();
        powers.sort_by_key(|power| power.0);
        powers.into_iter().map(|power| power.1).collect()
    }

    /// The terms that are added, and then those that are subtracted.
    pub(crate) fn polynomial(&self, p: &Polynomial) -> Math {
        let term = |(monomial, c): (&Monomial, &BigRational)| {
            self.multiple(&Polynomial::term(monomial.clone(), c.clone()).into(), None, false)
        };
        let mut terms: Vec<_> = p.terms().map(term).collect();
        terms.sort_by_key(|term| term.0);
        Math::sum(terms)
    }

    /// The factors of a polynomial with whole coefficients: its monomial, and the rest.
    fn factors(&self, p: &Polynomial) -> Vec<Math> {
        let monomial = p.common_monomial();
        let rest = p.over(&Polynomial::monomial(monomial.clone())).filter(|rest| rest.len() > 1);
        self.powers(&monomial).into_iter().chain(rest.map(|rest| self.polynomial(&rest))).collect()
    }

    /// `c · body` for `c ≠ 0`: whether it takes a minus sign, and what follows that.
    pub(super) fn multiple(&self, c: &Exact, body: Option<Math>, inline: bool) -> (bool, Math) {
        let (mut negative, size) = (is_negative(c), c.numerator().content().abs());
        let signed = if negative { -&size } else { size.clone() };
        let (mut above, mut below) =
            (c.numerator().scaled(&signed.recip()), c.denominator().clone());
        if negative && below.terms().any(|(_, coefficient)| coefficient.is_negative()) {
            (negative, below) = (false, below.scaled(&-BigRational::one()));
        }
        // `√t/t` reads better as `1/√t`.
        for (atom, _) in above.common_monomial().powers() {
            let root = Polynomial::monomial(Monomial::of(atom.clone(), 1));
            if let Atom::Root(radicand) = atom
                && radicand.as_constant().is_none()
                && let (Some(a), Some(b)) = (above.over(&root), below.over(radicand))
            {
                (above, below) = (a, b.times(&root));
            }
        }
        let whole = |n: &BigInt| (!n.is_one()).then(|| Math::plain(n));
        let numbers = decimal(&size).map_or_else(
            || [whole(size.numer()), whole(size.denom())],
            |number| [Some(number), None],
        );
        let [first, second] = numbers.map(Vec::from_iter);
        let (above, below) = (self.factors(&above), self.factors(&below));
        (negative, Math::quotient([first, above].concat(), [second, below].concat(), body, inline))
    }

    /// `c · body`.
    pub(crate) fn scaled(&self, c: &Exact, body: Math) -> Math {
        Math::sum([self.multiple(c, Some(body), false)])
    }

    pub(crate) fn scalar(&self, c: &Exact) -> Math {
        match c.denominator().as_constant() {
            Some(_) => self.polynomial(c.numerator()),
            None => Math::sum([self.multiple(c, None, false)]),
        }
    }
}
