//! An entry with its keys, as an instance file spells it, and how it is built.

use super::key::Key;
use super::{Entry, Shared, entries};
use crate::error::{Error, ErrorKind, Place, Result, suggestion};
use crate::function::{Function, OnSpace, Translation};
use crate::linear::Map;
use crate::operator::Concrete;
use std::fmt;
use std::sync::Arc;

/// How deeply rules may be nested. Some call their argument twice, so the work can double with each.
const DEEPEST: usize = 16;

/// The value of one key of a function. A file that a key names has been read into a `Matrix`.
#[derive(Clone, Debug)]
pub(crate) enum Argument {
    Number(f64),
    Flag(bool),
    Vector(Vec<f64>),
    Matrix(Map),
    Function(Box<Description>),
    Functions(Vec<Description>),
}

/// A function, or another operator of the catalogue, as an instance file spells it.
#[derive(Clone, Debug)]
pub(crate) struct Description {
    pub name: String,
    pub place: Option<Place>,
    /// Each key with its value, and where the key stands.
    pub arguments: Vec<(String, Argument, Option<Place>)>,
}

/// What a description stands for.
pub(crate) struct Built {
    pub operator: Arc<dyn Concrete>,
    /// The function, if the operator is a subdifferential.
    pub function: Option<Arc<dyn Function>>,
}

pub(super) fn located(error: Error, place: &Option<Place>) -> Error {
    place.iter().cloned().fold(error, Error::at)
}

impl Description {
    pub(crate) fn build(&self) -> Result<Built> {
        if self.is_deeper_than(DEEPEST) {
            let cause = format!("rules are nested more than {DEEPEST} deep");
            let error = Error::new(ErrorKind::Limit, cause).with_remedy("combine some of them");
            return Err(located(error, &self.place));
        }
        let f = self.shared()?;
        let function = (!f.structure().valueless).then(|| f.clone());
        Ok(Built { operator: Arc::new(OnSpace::standard(f)), function })
    }

    fn is_deeper_than(&self, depth: usize) -> bool {
        let deep = |inner: &Self| depth == 0 || inner.is_deeper_than(depth - 1);
        self.arguments.iter().any(|(_, argument, _)| match argument {
            Argument::Function(inner) => deep(inner),
            Argument::Functions(parts) => parts.iter().any(deep),
            _ => false,
        })
    }

    fn entry(&self) -> Result<&'static Entry> {
        let entry = entries().find(|entry| entry.name == self.name).ok_or_else(|| {
            Error::invalid(format!("there is no function `{}`", self.name))
                .with_remedy(suggestion(&self.name, entries().map(Entry::name)))
        })?;
        let keys = || entry.keys().chain(["center"]);
        match self.arguments.iter().find(|(key, ..)| keys().all(|known| known != key)) {
            Some((key, _, place)) => {
                let error = Error::invalid(format!("`{}` has no key `{key}`", self.name));
                Err(located(error.with_remedy(suggestion(key, keys())), place))
            }
            None => Ok(entry),
        }
    }

    pub(super) fn shared(&self) -> Result<Shared> {
        let build = || {
            let f = (self.entry()?.build)(self)?;
            Ok(match Key::<Vec<f64>>::given(self, "center")? {
                Some(center) => Arc::new(Translation::new(f, center)?),
                None => f,
            })
        };
        build().map_err(|error| located(error, &self.place))
    }
}

impl Argument {
    /// The entries of a number, a vector, or a matrix with one row or one column.
    pub(crate) fn to_vector(&self) -> Option<Vec<f64>> {
        match self {
            Self::Number(x) => Some(vec![*x]),
            Self::Vector(entries) => Some(entries.clone()),
            Self::Matrix(a) if a.rows() == 1 || a.columns() == 1 => {
                Some(a.image(a.columns() != 1, &[1.0]).to_vec())
            }
            _ => None,
        }
    }
}

/// An inline table, for messages. A large matrix is given by its size.
impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{ function = {:?}", self.name)?;
        for (key, argument, _) in &self.arguments {
            write!(f, ", {key} = ")?;
            match argument {
                Argument::Number(x) => write!(f, "{x:?}"),
                Argument::Flag(flag) => write!(f, "{flag}"),
                Argument::Vector(entries) => write!(f, "{entries:?}"),
                Argument::Matrix(a) => write!(f, "{a:?}"),
                Argument::Function(inner) => write!(f, "{inner}"),
                Argument::Functions(parts) => {
                    let parts: Vec<_> = parts.iter().map(Self::to_string).collect();
                    write!(f, "[{}]", parts.join(", "))
                }
            }?;
        }
        f.write_str(" }")
    }
}
