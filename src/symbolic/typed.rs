//! The derivation of a scheme that is written as Rust types.

use super::exact::Exact;
use super::setting::{self, Formulas, Operator, STEP, Setting};
use super::{Derivation, Parameter, maps};
use crate::error::{Error, ErrorKind, Result};
use crate::linear::{LinearMap, Map, Node, gaussian};
use crate::metric::Preconditioned;
use crate::operator::block::{Coefficient, Entry, Grid, Kind, Splitting, Symbol, Value};
use crate::space::{Hilbert, slice};
use std::collections::BTreeMap;

/// The names in the derivation of a typed scheme.
///
/// What is not named is numbered: variables `x₁, x₂, …`, operators `A₁, A₂, …` and maps `K₁, K₂, …`.
#[derive(Clone, Debug)]
pub struct Notation {
    title: String,
    variables: Vec<String>,
    operators: Vec<String>,
    maps: Vec<(String, Map, Kind)>,
    relaxation: Parameter,
}

impl Notation {
    /// No names yet, and no relaxation.
    pub fn new(title: impl Into<String>) -> Self {
        let (variables, operators, maps) = Default::default();
        Self { title: title.into(), variables, operators, maps, relaxation: 1.0.into() }
    }

    /// Names the blocks of `u`.
    #[must_use]
    pub fn variables(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { variables: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Names the monotone operators and convex functions as they are written: `T` row by row, and
    /// then `F`. Two entries that get one name are taken to be one operator.
    #[must_use]
    pub fn operators(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { operators: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Names a linear map, wherever it or its adjoint stands, alone or in a sum or a product.
    #[must_use]
    pub fn map<X: Hilbert, Y: Hilbert>(mut self, name: &str, map: &LinearMap<X, Y>) -> Self {
        self.maps.push((name.to_owned(), map.map().clone(), Kind::Linear));
        self
    }

    /// Names a map that the derivation is to assume symmetric positive definite, and its inverse.
    #[must_use]
    pub fn positive_definite<X: Hilbert>(mut self, name: &str, map: &LinearMap<X>) -> Self {
        self.maps.push((name.to_owned(), map.map().clone(), Kind::Spd));
        self
    }

    /// Derives `u⁺ = u + θ (J u − u)`.
    #[must_use]
    pub fn relaxation(self, theta: impl Into<Parameter>) -> Self {
        Self { relaxation: theta.into(), ..self }
    }
}

fn misnamed(cause: String, remedy: &str) -> Error {
    Error::invalid(cause).with_remedy(remedy)
}

/// Whether `a b = I` to half the digits, by one random vector.
fn undoes(a: &Map, b: &Map) -> bool {
    let x = gaussian(b.columns(), 3);
    (a.rows(), a.columns()) == (b.columns(), b.rows()) && {
        let mut error = a.image(false, &b.image(false, &x));
        slice::add_scaled(-1.0, &x, &mut error);
        slice::norm(&error) <= f64::EPSILON.sqrt() * slice::norm(&x)
    }
}

/// Builds a setting, with an exact entry for each symbol of a table.
struct Naming<'a> {
    notation: &'a Notation,
    setting: Setting,
    /// How many operators have been met.
    met: usize,
}

impl Naming<'_> {
    fn is_taken(&self, name: &str) -> bool {
        let Notation { variables, operators, maps, .. } = self.notation;
        let given = variables.iter().chain(operators).chain(maps.iter().map(|map| &map.0));
        let known = self.setting.operators.iter().map(|operator| &operator.name);
        given.chain(known).any(|known| known == name) || self.setting.parameter(name).is_some()
    }

    fn symbol(&mut self, name: Option<&String>, kind: Kind, explicit: bool) -> Result<maps::Map> {
        let stem = if kind.is_linear() { "K" } else { "A" };
        let numbered = || (1..).map(|n| format!("{stem}{n}")).find(|name| !self.is_taken(name));
        let name = name.cloned().or_else(numbered).unwrap_or_default();
        let operators = &mut self.setting.operators;
        let index =
            operators.iter().position(|known| known.name == name).unwrap_or(operators.len());
        match operators.get_mut(index) {
            None => operators.push(Operator { name, kind, single_valued: explicit }),
            Some(known) if known.kind.is_linear() || kind.is_linear() => {
                return Err(misnamed(
                    format!("`{name}` names two things"),
                    "give each its own name",
                ));
            }
            Some(known) => known.single_valued |= explicit,
        }
        Ok(Entry::symbol(Symbol { index, kind: operators[index].kind }))
    }

    fn formula(&mut self, parameter: &Parameter) -> Result<Exact> {
        for (name, value) in &parameter.named {
            match self.setting.parameter(name) {
                _ if name == STEP || !value.is_finite() => {
                    let remedy =
                        "give it a finite value, and keep the name `k` for the step number";
                    return Err(misnamed(format!("the parameter `{name}` is {value}"), remedy));
                }
                Some(known) if known.value != *value => {
                    let cause =
                        format!("the parameter `{name}` is both {} and {value}", known.value);
                    return Err(misnamed(cause, "give each its own name"));
                }
                Some(_) => {}
                None => self.setting.parameters.push(setting::Parameter {
                    name: name.clone(),
                    value: *value,
                    varies: false,
                    definition: Exact::meant_by(*value),
                }),
            }
        }
        let undefined = || {
            misnamed("a scalar's formula is undefined".to_owned(), "change the parameters in it")
        };
        parameter.formula.clone().ok_or_else(undefined)?.bounded()
    }

    /// `named` has the entry of each map of the notation.
    fn map(&mut self, map: &Map, named: &[maps::Map]) -> Result<maps::Map> {
        let given = || self.notation.maps.iter().zip(named);
        if let Some(parameter) = Parameter::behind(map) {
            self.formula(parameter).map(Entry::scalar)
        } else if let Some((_, entry)) = given().find(|(given, _)| given.1.is(map)) {
            Ok(entry.clone())
        } else if let Some((_, entry)) =
            given().find(|(given, _)| given.2 == Kind::Spd && undoes(&given.1, map))
        {
            Ok(entry.inverse_relation())
        } else {
            self.symbol(None, kind_of(map, Kind::Linear), true)
        }
    }
}

/// A diagonal map is its own adjoint, and only the kind of a definite map can say so.
fn kind_of(map: &Map, declared: Kind) -> Kind {
    match map.node() {
        Node::Diagonal(entries) if entries.iter().all(|&entry| entry > 0.0) => Kind::Spd,
        _ => declared,
    }
}

impl<V: Hilbert> Preconditioned<V> {
    /// Runs the step on symbols. A [`Parameter`] stays a symbol, and an `f64` is a number.
    ///
    /// ```
    /// use fejer::prelude::*;
    /// use fejer::symbolic::{Notation, Parameter};
    ///
    /// let t = Parameter::new("t", 0.5);
    /// let (f, g) = (L1::new(1.0)?.subdifferential(), SquaredL2::new(1.0)?.subdifferential());
    /// let u = (Vector::new([3.0]), Vector::new([1.0]));
    /// let m = Metric::new(block![[1.0 / &t, -Identity], [-Identity, &t]], &u)?;
    /// let j = block![[f, Identity], [-Identity, g.inverse()]].preconditioned_by(m)?;
    ///
    /// let notation = Notation::new("Douglas–Rachford").variables(["x", "y"]).operators(["f", "g"]);
    /// assert_eq!(j.derive(&notation)?.iteration()[0], "x⁺ = prox_{tf}(w)");
    /// # Ok::<(), fejer::Error>(())
    /// ```
    pub fn derive(&self, notation: &Notation) -> Result<Derivation> {
        let (Splitting { t, f, m }, values) = (self.written(), &self.system().table().values);
        let n = t.rows();
        let variables = match notation.variables.len() {
            0 => (1..=n).map(|i| format!("x{i}")).collect(),
            count => crate::error::require::size("the list of variables", count, n)
                .map(|()| notation.variables.clone())?,
        };
        if let Some(at) = (1..n).find(|&at| variables[..at].contains(&variables[at])) {
            return Err(misnamed(
                format!("`{}` names two variables", variables[at]),
                "give each its own name",
            ));
        }
        let (title, (operators, parameters, rounded)) =
            (notation.title.clone(), Default::default());
        let setting = Setting { title, variables, operators, parameters, rounded };
        let mut naming = Naming { notation, setting, met: 0 };

        let mut named = Vec::new();
        for (name, map, kind) in &notation.maps {
            if !values.iter().any(|value| matches!(value, Value::Map(own) if own.is(map) || *kind == Kind::Spd && undoes(map, own))) {
                let cause = format!("the map `{name}` stands in no block, or is built from other maps");
                return Err(misnamed(cause, "name the maps that it is a multiple, a sum or a product of"));
            }
            named.push(naming.symbol(Some(name), kind_of(map, *kind), true)?);
        }
        let mut symbols = BTreeMap::new();
        for (grid, forward) in [(t, false), (f, true), (m, true)] {
            for (i, j, entry) in grid.nonzero() {
                symbols.extend(
                    entry.symbols().into_iter().map(|a| (a.index, (a.kind, forward || i != j))),
                );
            }
        }
        let mut entries = vec![Entry::zero(); values.len()];
        for (index, (kind, explicit)) in symbols {
            entries[index] = match &values[index] {
                Value::Map(map) => naming.map(map, &named)?,
                Value::Operator(_) => {
                    naming.met += 1;
                    naming.symbol(notation.operators.get(naming.met - 1), kind, explicit)?
                }
            };
        }
        if naming.met < notation.operators.len() {
            let cause = format!(
                "{} operators are named, and the blocks have {}",
                notation.operators.len(),
                naming.met
            );
            return Err(
                Error::new(ErrorKind::Shape, cause).with_remedy("name linear maps with `map`")
            );
        }
        let (relaxation, setting) = (naming.formula(&notation.relaxation)?, naming.setting);
        crate::error::require::positive("the relaxation", notation.relaxation.value())?;

        let number = |c: &f64| Exact::meant_by(*c).unwrap_or_else(|| Exact::integer(0));
        let lower = |free: &[bool]| {
            let value = |name: &str| {
                let bound =
                    setting.parameters.iter().zip(free).find(|(p, free)| p.name == name && !**free);
                bound.and_then(|(parameter, _)| parameter.definition.clone())
            };
            let entries = entries
                .iter()
                .map(|entry| maps::substitute(entry, &value))
                .collect::<Result<Vec<_>>>()?;
            let exact = |grid: &Grid<f64>| {
                grid.map(|entry| entry.rebuilt(&number, &|a| entries[a.index].clone()))
            };
            Ok(Formulas {
                splitting: Splitting { t: exact(t), f: exact(f), m: exact(m) },
                relaxation: relaxation.substitute(&value)?,
                norms: vec![None; setting.operators.len()],
            })
        };
        Derivation::new(&setting, &lower)
            .map_err(|obstacle| obstacle.explain(|i| setting.variables[i].clone()))
    }
}
