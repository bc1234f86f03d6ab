//! Scalars of a typed scheme that keep their names in its derivation.

use super::exact::Exact;
use crate::error::{Result, require};
use crate::linear::{Action, Map, Node};
use crate::operator::block::{BlockEntry, Coefficient, Lowered, Table};
use crate::space::{Hilbert, slice};
use std::any::Any;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A number together with its formula in named parameters.
///
/// In a block it is that multiple of the identity, and runs exactly as the `f64` would. A
/// [derivation](crate::metric::Preconditioned::derive) shows the formula.
///
/// ```
/// use fejer::symbolic::Parameter;
///
/// let t = Parameter::new("t", 0.25);
/// assert_eq!((1.0 / &t - 1.0).value(), 3.0);
/// ```
#[derive(Clone, Debug)]
pub struct Parameter {
    value: f64,
    /// `None` where it is undefined.
    pub(super) formula: Option<Exact>,
    pub(super) named: Vec<(String, f64)>,
}

/// An entry times a [`Parameter`]. See [`Parameter::times`].
#[derive(Clone, Debug)]
pub struct Multiple<E>(Parameter, E);

impl Parameter {
    /// A named parameter. A derivation takes it to be positive if this value is.
    pub fn new(name: &str, value: f64) -> Self {
        let formula = if value > 0.0 { Exact::positive(name) } else { Exact::symbol(name) };
        Self { value, formula: Some(formula), named: vec![(name.to_owned(), value)] }
    }

    /// The number.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// The square root.
    pub fn sqrt(&self) -> Self {
        let formula = self.formula.as_ref().and_then(|formula| formula.sqrt().ok());
        Self { value: self.value.sqrt(), formula, named: self.named.clone() }
    }

    /// The entry `self · entry`, such as `t A` or `θ K`.
    pub fn times<E>(&self, entry: E) -> Multiple<E> {
        Multiple(self.clone(), entry)
    }

    /// The parameter that this map is a multiple of the identity by.
    pub(super) fn behind(map: &Map) -> Option<&Self> {
        let Node::Free(action) = map.node() else { return None };
        (action.as_ref() as &dyn Any).downcast_ref()
    }

    fn lower(&self, dimension: usize, table: &mut Table) -> Result<Lowered> {
        require::in_range("a scalar entry", self.value, self.value.is_finite(), "a finite number")?;
        Ok(table.parameter(Map::free(dimension, dimension, self.clone())))
    }
}

impl Action for Parameter {
    fn act(&self, _: bool, x: &[f64], out: &mut [f64]) {
        slice::map_into(x, out, |x| self.value * x);
    }

    fn as_scalar(&self) -> Option<f64> {
        Some(self.value)
    }
}

impl<X, Y: Hilbert, E: BlockEntry<X, Y>> BlockEntry<X, Y> for Multiple<E> {
    fn lower_entry(self, domain: Option<&X>, codomain: &Y, table: &mut Table) -> Result<Lowered> {
        let entry = self.1.lower_entry(domain, codomain, table)?.0;
        Ok(Lowered(self.0.lower(codomain.dimension(), table)?.0.after(&entry)))
    }
}

impl<V: Hilbert> BlockEntry<V, V> for Parameter {
    fn lower_entry(self, domain: Option<&V>, codomain: &V, table: &mut Table) -> Result<Lowered> {
        Multiple(self, 1.0).lower_entry(domain, codomain, table)
    }
}

impl<V: Hilbert> BlockEntry<V, V> for &Parameter {
    fn lower_entry(self, domain: Option<&V>, codomain: &V, table: &mut Table) -> Result<Lowered> {
        self.clone().lower_entry(domain, codomain, table)
    }
}

impl From<f64> for Parameter {
    fn from(value: f64) -> Self {
        Self { value, formula: Exact::meant_by(value), named: Vec::new() }
    }
}

impl From<&Parameter> for Parameter {
    fn from(parameter: &Parameter) -> Self {
        parameter.clone()
    }
}

macro_rules! arithmetic {
    ($($Trait:ident $method:ident $exact:expr;)+) => {$(
        impl<R: Into<Parameter>> $Trait<R> for &Parameter {
            type Output = Parameter;

            fn $method(self, right: R) -> Parameter {
                let right = right.into();
                let exact: fn(&Exact, &Exact) -> Option<Exact> = $exact;
                let formulas = self.formula.as_ref().zip(right.formula.as_ref());
                let mut named = self.named.clone();
                named.extend(right.named.into_iter().filter(|name| !self.named.contains(name)));
                let formula = formulas.and_then(|(a, b)| exact(a, b));
                Parameter { value: self.value.$method(right.value), formula, named }
            }
        }

        impl<R: Into<Parameter>> $Trait<R> for Parameter {
            type Output = Parameter;

            fn $method(self, right: R) -> Parameter {
                (&self).$method(right)
            }
        }

        impl $Trait<&Parameter> for f64 {
            type Output = Parameter;

            fn $method(self, right: &Parameter) -> Parameter {
                Parameter::from(self).$method(right)
            }
        }

        impl $Trait<Parameter> for f64 {
            type Output = Parameter;

            fn $method(self, right: Parameter) -> Parameter {
                Parameter::from(self).$method(right)
            }
        }
    )+};
}

arithmetic! {
    Add add |a, b| Some(a.plus(b));
    Sub sub |a, b| Some(a.minus(b));
    Mul mul |a, b| Some(a.times(b));
    Div div |a, b| a.over(b);
}

impl Neg for &Parameter {
    type Output = Parameter;

    fn neg(self) -> Parameter {
        self * -1.0
    }
}

impl Neg for Parameter {
    type Output = Parameter;

    fn neg(self) -> Parameter {
        -&self
    }
}
