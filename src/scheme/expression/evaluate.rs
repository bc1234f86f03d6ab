//! The value of a formula, as a scalar or as an entry, over any kind of coefficient.

use super::{Decimal, Expression, Formula, Node};
use crate::error::{Error, ErrorKind, Result};
use crate::operator::block::{Coefficient, Entry, Factor, Kind};
use crate::scheme::Scope;

/// Multiplying out a product of sums is refused past this many terms.
const MOST_TERMS: usize = 256;

/// Coefficients in which a scalar expression can be evaluated.
pub(crate) trait Arithmetic: Coefficient {
    fn number(number: &Decimal) -> Self;
    fn root(&self) -> Result<Self>;
    fn power(&self, exponent: &Self) -> Result<Self>;

    /// Refuses a value that has overflowed.
    fn checked(self) -> Result<Self> {
        Ok(self)
    }
}

impl Arithmetic for f64 {
    fn number(number: &Decimal) -> Self {
        number.value
    }

    fn root(&self) -> Result<Self> {
        self.power(&0.5).map(|_| self.sqrt())
    }

    fn power(&self, exponent: &Self) -> Result<Self> {
        match self.powf(*exponent) {
            _ if *self == 0.0 && *exponent < 0.0 => Err(division_by_zero()),
            power if power.is_nan() => {
                let error =
                    Error::invalid(format!("this takes a root of the negative number {self}"));
                Err(error.with_remedy("change the parameters in it"))
            }
            power => Ok(power),
        }
    }

    fn checked(self) -> Result<Self> {
        let overflow = || {
            Error::new(ErrorKind::NotFinite, "this overflows").with_remedy("keep it below 1e308")
        };
        if self.is_finite() { Ok(self) } else { Err(overflow()) }
    }
}

fn division_by_zero() -> Error {
    Error::invalid("this divides by zero").with_remedy("change the parameters in it")
}

impl Formula {
    /// The value of a scalar formula.
    pub(crate) fn value<C: Arithmetic>(&self, scope: &Scope<C>) -> Result<C> {
        self.scalar_of(&self.expression, scope)
    }

    /// The formula as an entry of a block, with like terms collected.
    pub(crate) fn entry<C: Arithmetic>(&self, scope: &Scope<C>) -> Result<Entry<C>> {
        self.entry_of(&self.expression, scope)
    }

    pub(crate) fn scalar_of<C: Arithmetic>(
        &self,
        part: &Expression,
        scope: &Scope<C>,
    ) -> Result<C> {
        let value = |operand| self.scalar_of(operand, scope);
        let compute = || match &part.node {
            Node::Number(number) => Ok(C::number(number)),
            Node::Step => Ok(scope.k.clone()),
            Node::Parameter(index) => Ok(scope.parameters[*index].clone()),
            Node::Negative(one) => Ok(value(one)?.negated()),
            Node::Sum(two) => Ok(value(&two[0])?.plus(&value(&two[1])?)),
            Node::Difference(two) => Ok(value(&two[0])?.plus(&value(&two[1])?.negated())),
            Node::Product(two) => Ok(value(&two[0])?.times(&value(&two[1])?)),
            Node::Quotient(two) => {
                value(&two[0])?.over(&value(&two[1])?).ok_or_else(division_by_zero)
            }
            Node::Power(two) => value(&two[0])?.power(&value(&two[1])?),
            Node::Sqrt(one) => value(one)?.root(),
            _ => Err(Error::invalid("an operator stands where a number is needed")),
        };
        compute().and_then(C::checked).map_err(|error| self.blame(part, error))
    }

    fn entry_of<C: Arithmetic>(&self, part: &Expression, scope: &Scope<C>) -> Result<Entry<C>> {
        let entry = |operand| self.entry_of(operand, scope);
        let compute = || match &part.node {
            _ if part.is_scalar() => self.scalar_of(part, scope).map(Entry::scalar),
            Node::Operator(symbol) => Ok(Entry::symbol(*symbol)),
            Node::Negative(one) => Ok(Entry::zero().minus(&entry(one)?)),
            Node::Sum(two) => Ok(entry(&two[0])?.plus(&entry(&two[1])?)),
            Node::Difference(two) => Ok(entry(&two[0])?.minus(&entry(&two[1])?)),
            Node::Product(two) => product(&entry(&two[0])?, &entry(&two[1])?),
            Node::Quotient(two) => {
                let reciprocal = self.scalar_of(&two[1], scope)?.reciprocal();
                Ok(entry(&two[0])?.scaled(&reciprocal.ok_or_else(division_by_zero)?))
            }
            Node::Inverse(one) => entry(one)?.inverse().ok_or_else(division_by_zero),
            Node::Adjoint(one) => adjoint(&entry(one)?),
            _ => Ok(Entry::scalar(C::integer(1))),
        };
        let checked = |entry: Entry<C>| {
            entry
                .terms()
                .iter()
                .try_for_each(|term| term.coefficient.clone().checked().map(drop))?;
            Ok(entry)
        };
        compute().and_then(checked).map_err(|error| self.blame(part, error))
    }
}

/// How many terms and factors an entry has, at every depth.
fn size<C: Coefficient>(entry: &Entry<C>) -> usize {
    let inside = |factor: &Factor<C>| match factor {
        Factor::Inverse(inner) | Factor::Group(inner) => size(inner),
        _ => 0,
    };
    entry.terms().iter().map(|term| 1 + term.word.iter().map(inside).sum::<usize>()).sum()
}

fn product<C: Coefficient>(last: &Entry<C>, first: &Entry<C>) -> Result<Entry<C>> {
    if size(last) * size(first) > MOST_TERMS {
        let error = Error::new(
            ErrorKind::Limit,
            format!("multiplied out, this has more than {MOST_TERMS} terms"),
        );
        return Err(error.with_remedy("declare a part of it as one linear map"));
    }
    Ok(last.after(first))
}

/// The adjoint of a linear entry, and `∂f* = (∂f)⁻¹` for a multiple of a convex function.
fn adjoint<C: Coefficient>(entry: &Entry<C>) -> Result<Entry<C>> {
    fn is_subdifferential<C: Coefficient>(entry: &Entry<C>) -> bool {
        match entry.as_multiple() {
            Some((_, Factor::Symbol(symbol))) => symbol.kind == Kind::Convex,
            Some((_, Factor::Inverse(inner))) => is_subdifferential(inner),
            _ => false,
        }
    }
    let conjugate = || is_subdifferential(entry).then(|| entry.inverse_relation());
    entry.adjoint().or_else(conjugate).ok_or_else(|| {
        Error::invalid("`^*` needs a linear map or one convex function")
            .with_remedy("write `^-1` for the inverse of a monotone operator")
    })
}
