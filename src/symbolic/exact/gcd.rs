//! Greatest common divisors of polynomials, by primitive remainder sequences.

use super::polynomial::{Atom, Monomial, Polynomial};

/// How many products of terms one divisor may cost. Remainder sequences can grow exponentially.
const BUDGET: usize = 200_000;

/// The primitive greatest common divisor, unless it costs too much.
pub(super) fn gcd(a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
    Euclid { budget: BUDGET }.gcd(a, b)
}

struct Euclid {
    budget: usize,
}

impl Euclid {
    fn times(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        self.budget = self.budget.checked_sub(a.size() * b.size())?;
        Some(a.times(b))
    }

    fn gcd(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        if a.is_zero() || b.is_zero() {
            return Some(a.plus(b).primitive());
        }
        if a.len() == 1 || b.len() == 1 {
            return Some(Polynomial::monomial(a.common_monomial().gcd(&b.common_monomial())));
        }
        if a.len() == b.len() && a.primitive() == b.primitive() {
            return Some(a.primitive());
        }
        for (a, b) in [(a, b), (b, a)] {
            if let Some(atom) = a.atoms().find(|&atom| b.atoms().all(|other| other != atom)) {
                return self.with_coefficients(b.clone(), a, atom);
            }
        }
        let atom = a.atoms().min_by_key(|atom| a.coefficients_in(atom).len())?;
        let ((content_a, mut a), (content_b, mut b)) = (self.split(a, atom)?, self.split(b, atom)?);
        while !b.is_zero() {
            let remainder = self.pseudo_remainder(a, &b, atom)?;
            a = b;
            b = if remainder.is_zero() { remainder } else { self.split(&remainder, atom)?.1 };
        }
        Some(self.gcd(&content_a, &content_b)?.times(&a))
    }

    /// The common divisor of `start` and the coefficients of `p` in `atom`.
    fn with_coefficients(
        &mut self,
        start: Polynomial,
        p: &Polynomial,
        atom: &Atom,
    ) -> Option<Polynomial> {
        let mut coefficients = p.coefficients_in(atom);
        coefficients.sort_by_key(Polynomial::len);
        coefficients.iter().try_fold(start, |common, c| self.gcd(c, &common))
    }

    /// The content of `p` as a polynomial in `atom`, and its primitive part.
    fn split(&mut self, p: &Polynomial, atom: &Atom) -> Option<(Polynomial, Polynomial)> {
        let content = self.with_coefficients(Polynomial::default(), p, atom)?;
        self.budget = self.budget.checked_sub(p.size() * content.size())?;
        let primitive = p.over(&content)?.primitive();
        Some((content, primitive))
    }

    fn pseudo_remainder(
        &mut self,
        mut a: Polynomial,
        b: &Polynomial,
        atom: &Atom,
    ) -> Option<Polynomial> {
        let divisor = b.coefficients_in(atom);
        loop {
            let dividend = a.coefficients_in(atom);
            let Some(shift) = dividend.len().checked_sub(divisor.len()) else { return Some(a) };
            let shift = Polynomial::monomial(Monomial::of(atom.clone(), shift as u32));
            let multiple = self.times(&dividend.last()?.times(&shift), b)?;
            a = self.times(&a, divisor.last()?)?.minus(&multiple);
        }
    }
}
