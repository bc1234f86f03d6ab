//! A scheme's formulas in Coq's notation, node for node as the user wrote them.

use super::scalars::Scalars;
use super::unsupported;
use crate::error::Result;
use crate::operator::block::{Coefficient, Kind};
use crate::scheme::Scope;
use crate::scheme::expression::{Expression, Formula, Node};
use crate::symbolic::exact::Exact;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

/// An exponent is a unary number in Coq.
const LARGEST_EXPONENT: i32 = 200;

/// How tightly a text binds, in the order of Coq's levels.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Atom,
    Power,
    Sign,
    Product,
    Sum,
}

/// Coq text, which takes parentheses where it needs them.
pub(super) struct Text(Level, String);

impl Text {
    /// A function applied to arguments.
    pub(super) fn applied(text: impl Into<String>) -> Self {
        Self(Level::Power, text.into())
    }

    pub(super) fn as_str(&self) -> &str {
        &self.1
    }

    pub(super) fn into_string(self) -> String {
        self.1
    }

    fn within(self, level: Level) -> String {
        if self.0 <= level { self.1 } else { format!("({})", self.1) }
    }

    pub(super) fn negated(self) -> Self {
        Self(Level::Sign, format!("-{}", self.within(Level::Power)))
    }

    pub(super) fn plus(self, sign: &str, other: Self) -> Self {
        Self(Level::Sum, format!("{} {sign} {}", self.1, other.within(Level::Product)))
    }

    pub(super) fn times(self, sign: &str, other: Self) -> Self {
        let (left, right) = (self.within(Level::Product), other.within(Level::Power));
        Self(Level::Product, format!("{left} {sign} {right}"))
    }

    pub(super) fn root(self) -> Self {
        Self(Level::Power, format!("sqrt {}", self.within(Level::Atom)))
    }

    pub(super) fn power(self, n: i32) -> Self {
        let power = format!("{} ^ {}", self.within(Level::Atom), n.abs());
        if n < 0 { Self(Level::Sign, format!("/ {power}")) } else { Self(Level::Power, power) }
    }
}

pub(super) fn atom(text: impl Into<String>) -> Text {
    Text(Level::Atom, text.into())
}

/// The digits of a nonnegative decimal fraction, which Coq reads exactly.
fn decimal(number: &BigRational) -> String {
    let (mut scaled, mut places) = (number.clone(), 0);
    while !scaled.is_integer() {
        (scaled, places) = (scaled * BigInt::from(10), places + 1);
    }
    let digits = format!("{:0>1$}", scaled.numer().to_string(), places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    if places == 0 { digits.clone() } else { format!("{whole}.{fraction}") }
}

pub(super) fn is_literal_zero(part: &Expression) -> bool {
    match &part.node {
        Node::Number(number) => number.exact.is_zero(),
        Node::Negative(one) => is_literal_zero(one),
        _ => false,
    }
}

/// Whether only linear maps stand in it.
pub(super) fn is_linear(part: &Expression) -> bool {
    part.find(&|node| matches!(node, Node::Operator(a) if !a.kind.is_linear())).is_none()
}

/// Whether it is a multiple of `I` or of one positive definite map.
fn is_invertible(part: &Expression) -> bool {
    match &part.node {
        Node::Identity => true,
        Node::Operator(symbol) => symbol.kind == Kind::Spd,
        Node::Negative(one) => is_invertible(one),
        Node::Product(two) if two[0].is_scalar() => is_invertible(&two[1]),
        Node::Product(two) | Node::Quotient(two) => two[1].is_scalar() && is_invertible(&two[0]),
        _ => false,
    }
}

/// One formula, with the values that its parameters have.
pub(super) struct Written<'a, 'b> {
    pub formula: &'a Formula,
    pub scope: &'a Scope<Exact>,
    pub scalars: &'a mut Scalars<'b>,
}

impl Written<'_, '_> {
    pub(super) fn as_scalar(&mut self) -> Result<String> {
        Ok(self.scalar(&self.formula.expression)?.1)
    }

    pub(super) fn as_argument(&mut self) -> Result<String> {
        Ok(self.scalar(&self.formula.expression)?.within(Level::Atom))
    }

    pub(super) fn as_entry(&mut self) -> Result<String> {
        Ok(self.block(&self.formula.expression)?.1)
    }

    fn value(&self, part: &Expression) -> Result<Exact> {
        self.formula.scalar_of(part, self.scope)
    }

    fn divisor(&mut self, part: &Expression) -> Result<Text> {
        let (text, value) = (self.scalar(part)?, self.value(part)?);
        self.scalars.divisor(&value).map(|()| text)
    }

    fn scalar(&mut self, part: &Expression) -> Result<Text> {
        Ok(match &part.node {
            Node::Number(number) => atom(decimal(&number.exact)),
            Node::Parameter(i) => atom(&self.scalars.setting.names.parameters[*i]),
            Node::Negative(one) => self.scalar(one)?.negated(),
            Node::Sum(two) => self.scalar(&two[0])?.plus("+", self.scalar(&two[1])?),
            Node::Difference(two) => self.scalar(&two[0])?.plus("-", self.scalar(&two[1])?),
            Node::Product(two) => self.scalar(&two[0])?.times("*", self.scalar(&two[1])?),
            Node::Quotient(two) => self.scalar(&two[0])?.times("/", self.divisor(&two[1])?),
            Node::Sqrt(one) => self.root(one)?,
            Node::Power(two) => self.power(&two[0], &two[1])?,
            _ => return Err(unsupported("the step number stands outside a parameter")),
        })
    }

    fn root(&mut self, radicand: &Expression) -> Result<Text> {
        let (text, value) = (self.scalar(radicand)?, self.value(radicand)?.sqrt()?);
        self.scalars.root(&value).map(|()| text.root())
    }

    fn power(&mut self, base: &Expression, exponent: &Expression) -> Result<Text> {
        let twice = self.value(exponent)?.times(&Exact::integer(2)).as_rational();
        let twice = twice.filter(BigRational::is_integer).and_then(|n| n.to_i32());
        let Some(twice) =
            twice.filter(|n| (-LARGEST_EXPONENT..=LARGEST_EXPONENT).contains(&(n / 2)))
        else {
            let cause = format!(
                "an exponent in `{}` is not a multiple of ½ up to {LARGEST_EXPONENT}",
                self.formula.text
            );
            return Err(unsupported(cause));
        };
        let text = if twice < 0 { self.divisor(base)? } else { self.scalar(base)? };
        Ok(if twice % 2 == 0 { text.power(twice / 2) } else { self.root(base)?.power(twice) })
    }

    fn block(&mut self, part: &Expression) -> Result<Text> {
        let postfix = |text: Text, sign| atom(text.within(Level::Atom) + sign);
        Ok(match &part.node {
            _ if is_literal_zero(part) => atom("0"),
            _ if part.is_scalar() => self.scalar(part)?.times("*", atom("I")),
            Node::Operator(symbol) => {
                let name = &self.scalars.setting.names.operators[symbol.index];
                if symbol.kind == Kind::Convex {
                    Text(Level::Power, format!("∂{name}"))
                } else {
                    atom(name)
                }
            }
            Node::Negative(one) => self.block(one)?.negated(),
            Node::Sum(two) => self.block(&two[0])?.plus("+", self.block(&two[1])?),
            Node::Difference(two) => self.block(&two[0])?.plus("-", self.block(&two[1])?),
            Node::Product(two) if two[0].is_scalar() => {
                self.scalar(&two[0])?.times("*", self.block(&two[1])?)
            }
            // A scalar multiplies from either side.
            Node::Product(two) if two[1].is_scalar() => {
                self.scalar(&two[1])?.times("*", self.block(&two[0])?)
            }
            Node::Product(two) => self.block(&two[0])?.times("∘", self.block(&two[1])?),
            Node::Quotient(two) => self.block(&two[0])?.times("/", self.divisor(&two[1])?),
            Node::Adjoint(one) if is_linear(one) => postfix(self.block(one)?, "^*"),
            Node::Inverse(one) if is_linear(one) && !is_invertible(one) => {
                let cause = format!(
                    "`{}` inverts a linear map that is not one `spd` operator",
                    self.formula.text
                );
                return Err(unsupported(cause));
            }
            // The adjoint of a convex function is its conjugate, and ∂g* = (∂g)⁻¹.
            Node::Adjoint(one) | Node::Inverse(one) => postfix(self.block(one)?, "⁻¹"),
            _ => atom("I"),
        })
    }
}
