//! Exact coefficients as Coq text, and the conditions on the parameters that their signs need.

use super::setting::Setting;
use super::unsupported;
use crate::error::Result;
use crate::operator::block::Coefficient;
use crate::symbolic::exact::{Atom, Exact, Monomial, Polynomial};
use num_rational::BigRational;
use num_traits::{One, Signed};
use std::cmp::Ordering;

/// `field_with_roots` in Certificates.v knows this many.
const MOST_ROOTS: usize = 4;
/// A longer condition is of no use to a reader, who is better served by the file's values.
const MOST_TERMS: usize = 12;

/// `polynomial > 0`, or `≥ 0`. It holds at the file's values.
#[derive(Clone, Debug)]
pub(super) struct Condition {
    pub polynomial: Polynomial,
    pub strict: bool,
}

/// How a square root is spelt: a proof names each one, and a statement writes it out.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Roots {
    Named,
    WrittenOut,
}

/// Writes coefficients, and collects what Coq has to know to see their signs.
pub(super) struct Scalars<'a> {
    pub setting: &'a Setting<'a>,
    pub conditions: Vec<Condition>,
    /// The radicand of `root_1`, `root_2`, …
    radicands: Vec<Polynomial>,
    /// The values of the square roots that the statement writes, inner ones first.
    written_roots: Vec<String>,
}

impl Condition {
    pub(super) fn is_constant(&self) -> bool {
        Exact::from(self.polynomial.clone()).names().is_empty()
    }

    pub(super) fn has_roots(&self) -> bool {
        self.polynomial.atoms().any(|atom| matches!(atom, Atom::Root(_)))
    }

    /// The two sides, each with positive coefficients.
    pub(super) fn sides(&self) -> [Polynomial; 2] {
        [false, true].map(|positive| {
            let terms = self.polynomial.terms().filter(|(_, c)| c.is_positive() == positive);
            terms.map(|(monomial, c)| (monomial.clone(), c.abs())).collect()
        })
    }
}

fn product(factors: &[String]) -> String {
    if factors.is_empty() { "1".to_owned() } else { factors.join(" * ") }
}

fn quotient(above: &[String], below: &[String]) -> String {
    match below {
        [] => product(above),
        [one] => format!("{} / {one}", product(above)),
        _ => format!("{} / ({})", product(above), product(below)),
    }
}

/// The numerator and the denominator of `|c|` as factors, without a 1.
fn number_factors(c: &BigRational) -> [Vec<String>; 2] {
    [c.numer().abs(), c.denom().clone()]
        .map(|n| if n.is_one() { Vec::new() } else { vec![n.to_string()] })
}

impl<'a> Scalars<'a> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Self {
        Self { setting, conditions: Vec::new(), radicands: Vec::new(), written_roots: Vec::new() }
    }

    fn atom(&mut self, atom: &Atom, roots: Roots) -> Result<String> {
        let radicand = match atom {
            Atom::Symbol { name, .. } => return Ok(name.to_string()),
            Atom::Root(p) if p.atoms().all(|atom| matches!(atom, Atom::Symbol { .. })) => &**p,
            _ => {
                return Err(unsupported(
                    "of the irrational numbers, only simple square roots are covered",
                ));
            }
        };
        if !self.radicands.contains(radicand) {
            if self.radicands.len() == MOST_ROOTS {
                return Err(unsupported(format!(
                    "it has more than {MOST_ROOTS} independent square roots"
                )));
            }
            self.positive(&radicand.clone().into())?;
            self.radicands.push(radicand.clone());
        }
        Ok(match roots {
            Roots::Named => {
                format!("root_{}", self.radicands.iter().take_while(|p| *p != radicand).count() + 1)
            }
            Roots::WrittenOut => format!("sqrt ({})", self.polynomial(radicand, roots)?),
        })
    }

    fn monomial(&mut self, monomial: &Monomial, roots: Roots) -> Result<Vec<String>> {
        let power = |(atom, n): &(Atom, u32)| {
            self.atom(atom, roots).map(|atom| if *n == 1 { atom } else { format!("{atom} ^ {n}") })
        };
        monomial.powers().iter().map(power).collect()
    }

    pub(super) fn polynomial(&mut self, polynomial: &Polynomial, roots: Roots) -> Result<String> {
        let mut terms: Vec<_> = polynomial.terms().collect();
        terms.sort_by_key(|(_, c)| c.is_negative());
        let mut text = String::new();
        for (monomial, c) in terms {
            let [mut above, below] = number_factors(c);
            above.extend(self.monomial(monomial, roots)?);
            text += match (text.is_empty(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &quotient(&above, &below);
        }
        Ok(if text.is_empty() { "0".to_owned() } else { text })
    }

    /// `p` as a number times factors that are positive, or nonnegative unless `strict`, under the
    /// conditions. If its sign is open at the file's values, the number is positive.
    fn factor(&mut self, p: &Polynomial, strict: bool) -> Result<(BigRational, Vec<String>)> {
        let common = p.common_monomial();
        let mut factors = self.monomial(&common, Roots::Named)?;
        let mut rest = p.over(&Polynomial::monomial(common)).unwrap_or_default();
        let mut found = Vec::new();
        for known in &self.conditions {
            while let Some(quotient) = rest.over(&known.polynomial).filter(|q| !q.is_zero()) {
                rest = quotient;
                found.push(known.polynomial.clone());
            }
        }
        let mut number = rest.content().abs();
        if self.setting.sign(&rest.clone().into())?.is_lt() {
            number = -number;
        }
        found.extend(rest.as_constant().is_none().then(|| rest.scaled(&number.recip())));
        for polynomial in found {
            factors.push(format!("({})", self.polynomial(&polynomial, Roots::Named)?));
            self.require(polynomial, strict)?;
        }
        Ok((number, factors))
    }

    fn require(&mut self, polynomial: Polynomial, strict: bool) -> Result<()> {
        if polynomial.sign() == Some(Ordering::Greater) {
            return Ok(());
        } else if strict && self.setting.sign(&polynomial.clone().into())?.is_eq() {
            return Err(unsupported("a divisor vanishes at the file's values"));
        } else if polynomial.len() > MOST_TERMS {
            return Err(unsupported("the condition on the parameters is too long"));
        }
        match self.conditions.iter_mut().find(|known| known.polynomial == polynomial) {
            Some(known) => known.strict |= strict,
            None => self.conditions.push(Condition { polynomial, strict }),
        }
        Ok(())
    }

    /// Whether `c` is negative, and `|c|` in factors.
    fn factored(&mut self, c: &Exact, strict: bool) -> Result<(bool, String)> {
        let c = c.clone().bounded()?;
        if c.is_zero() {
            return Ok((strict, "0".to_owned()));
        }
        let (divisor, below) = self.factor(c.denominator(), true)?;
        let (number, above) = self.factor(&c.numerator().scaled(&divisor.recip()), strict)?;
        let [numerator, denominator] = number_factors(&number);
        Ok((
            number.is_negative(),
            quotient(&[numerator, above].concat(), &[denominator, below].concat()),
        ))
    }

    fn signed(&mut self, c: &Exact, strict: bool) -> Result<String> {
        match self.factored(c, strict)? {
            (false, text) => Ok(text),
            (true, _) => Err(unsupported("a coefficient has the wrong sign")),
        }
    }

    /// `c`, in a form in which the tactic `sign` proves `0 < c`.
    pub(super) fn positive(&mut self, c: &Exact) -> Result<String> {
        self.signed(c, true)
    }

    /// `c`, in a form in which the tactic `sign` proves `0 ≤ c`.
    pub(super) fn nonnegative(&mut self, c: &Exact) -> Result<String> {
        self.signed(c, false)
    }

    /// Notes that the statement divides by `c`.
    pub(super) fn divisor(&mut self, c: &Exact) -> Result<()> {
        self.factored(c, true).map(drop)
    }

    /// Notes that the statement writes a square root with this value.
    pub(super) fn root(&mut self, value: &Exact) -> Result<()> {
        let text = self.nonnegative(value)?;
        if !self.written_roots.contains(&text) {
            self.written_roots.push(text);
        }
        Ok(())
    }

    /// `c`, of any sign, as a product.
    pub(super) fn any(&mut self, c: &Exact) -> Result<String> {
        let c = c.clone().bounded()?;
        let (divisor, below) = self.factor(c.denominator(), true)?;
        let above = c.numerator().scaled(&divisor.recip());
        let text = self.polynomial(&above, Roots::Named)?;
        Ok(quotient(&[if above.len() > 1 { format!("({text})") } else { text }], &below))
    }

    /// The roots that have a name.
    pub(super) fn roots(&self) -> impl Iterator<Item = Exact> {
        self.radicands.iter().map(|p| Atom::Root(p.clone().into()).into())
    }

    /// The condition as an inequality between two sums.
    pub(super) fn inequality(&mut self, condition: &Condition, roots: Roots) -> Result<String> {
        let [less, more] = condition.sides().map(|side| self.polynomial(&side, roots));
        Ok(format!("{} {} {}", less?, if condition.strict { "<" } else { "<=" }, more?))
    }

    /// Tactics that name the roots, put them in the goal, and prove the signs of constants.
    pub(super) fn groundwork(&mut self) -> Result<Vec<String>> {
        let mut tactics = Vec::new();
        for (i, radicand) in self.radicands.clone().into_iter().enumerate() {
            let (radicand, root) =
                (self.polynomial(&radicand, Roots::Named)?, format!("root_{}", i + 1));
            tactics.push(format!(
                "destruct (root_exists ({radicand})) as ({root} & ? & ?); [sign |]."
            ));
            self.written_roots.push(root);
        }
        for condition in self.conditions.clone().iter().filter(|c| c.is_constant()) {
            tactics.push(format!(
                "assert ({}) by constant_sign.",
                self.inequality(condition, Roots::Named)?
            ));
        }
        tactics.extend(self.written_roots.iter().map(|root| format!("roots_equal ({root}).")));
        Ok(tactics)
    }
}
