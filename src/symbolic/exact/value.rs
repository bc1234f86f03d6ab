//! Exact coefficients at given values of their unknowns.

use super::power::division_by_zero;
use super::{Atom, Exact, Polynomial};
use crate::error::Result;
use crate::operator::block::Coefficient;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// A float is looked at as a fraction with a denominator up to this one.
const LARGEST_DENOMINATOR: u32 = 1000;

impl Polynomial {
    fn substitute(&self, value: &dyn Fn(&str) -> Option<Exact>) -> Result<Exact> {
        let mut sum = Exact::integer(0);
        for (monomial, c) in self.terms() {
            let mut product = Exact::from(c.clone());
            for (atom, n) in monomial.powers() {
                let base = match atom {
                    Atom::Symbol { name, .. } => value(name).unwrap_or_else(|| atom.clone().into()),
                    Atom::Root(radicand) => radicand.substitute(value)?.sqrt()?,
                    Atom::Power(parts) => {
                        parts[0].substitute(value)?.pow(&parts[1].substitute(value)?)?
                    }
                };
                product = product.times(&base.whole_power(&(*n).into())?);
            }
            sum = sum.plus(&product);
        }
        Ok(sum)
    }

    /// The values of the terms in floating point.
    pub(crate) fn term_values(&self, value: &dyn Fn(&str) -> f64) -> Vec<f64> {
        let power = |(atom, n): &(Atom, u32)| {
            let base = match atom {
                Atom::Symbol { name, .. } => value(name),
                Atom::Root(radicand) => radicand.evaluate(value).sqrt(),
                Atom::Power(parts) => parts[0].evaluate(value).powf(parts[1].evaluate(value)),
            };
            base.powi(*n as i32)
        };
        let product = |powers: &[(Atom, u32)]| powers.iter().map(power).product::<f64>();
        self.terms().map(|(m, c)| c.to_f64().unwrap_or(f64::NAN) * product(m.powers())).collect()
    }

    fn evaluate(&self, value: &dyn Fn(&str) -> f64) -> f64 {
        self.term_values(value).iter().sum()
    }

    fn collect_names<'a>(&'a self, names: &mut Vec<&'a str>) {
        for atom in self.atoms() {
            match atom {
                Atom::Symbol { name, .. } => names.push(name),
                Atom::Root(radicand) => radicand.collect_names(names),
                Atom::Power(parts) => names.extend(parts.iter().flat_map(Exact::names)),
            }
        }
    }
}

impl Exact {
    /// The number that a finite `x` was written for: a small fraction that rounds to it, such as
    /// `1/0.3`, and otherwise its shortest decimal.
    pub(crate) fn meant_by(x: f64) -> Option<Self> {
        let fraction = (1..=LARGEST_DENOMINATOR).find_map(|below| {
            let multiple = x * f64::from(below);
            let near = (multiple - multiple.round()).abs() <= 2.0 * f64::EPSILON * multiple.abs();
            (near && x.abs() < 1e6)
                .then(|| BigRational::new((multiple.round() as i64).into(), below.into()))
        });
        let decimal = || {
            let text = format!("{x:e}");
            let (mantissa, exponent) = text.split_once('e')?;
            let places = mantissa.split_once('.').map_or(0, |parts| parts.1.len() as i32);
            let scale =
                BigRational::from(BigInt::from(10)).pow(exponent.parse::<i32>().ok()? - places);
            Some(scale * mantissa.replace('.', "").parse::<BigInt>().ok()?)
        };
        fraction.or_else(decimal).map(Self::from)
    }

    /// With each unknown for which `value` has one replaced by it.
    pub(crate) fn substitute(&self, value: &dyn Fn(&str) -> Option<Self>) -> Result<Self> {
        let Self { numerator, denominator } = self.clone().bounded()?;
        let quotient = numerator.substitute(value)?.over(&denominator.substitute(value)?);
        quotient.ok_or_else(division_by_zero)?.bounded()
    }

    /// Its value in floating point, which is not finite where it is undefined.
    pub(crate) fn evaluate(&self, value: &dyn Fn(&str) -> f64) -> f64 {
        self.numerator.evaluate(value) / self.denominator.evaluate(value)
    }

    /// The unknowns in it, sorted.
    pub(crate) fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.numerator.collect_names(&mut names);
        self.denominator.collect_names(&mut names);
        names.sort_unstable();
        names.dedup();
        names
    }
}
