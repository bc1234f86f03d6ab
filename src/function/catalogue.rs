//! The functions that instance files can name.

use super::{BoxIndicator, Function, L1, L2, LeastSquares, OnSpace, SquaredL2, Translation};
use crate::error::{Error, Place, Result, suggestion};
use crate::linear::Map;
use crate::operator::Concrete;
use std::cell::RefCell;
use std::sync::Arc;

/// The value of one key of a function. A file that a key names has been read into a `Matrix`.
#[derive(Clone, Debug)]
pub(crate) enum Argument {
    Number(f64),
    Flag(bool),
    Text(String),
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

type Build = fn(&Keys) -> Result<Arc<dyn Function>>;

const FUNCTIONS: &[(&str, Build)] = &[
    ("zero", |_| Ok(Arc::new(SquaredL2::new(0.0)?))),
    ("l1", |keys| Ok(Arc::new(L1::new(keys.weight()?)?))),
    ("l2", |keys| Ok(Arc::new(L2::new(keys.weight()?)?))),
    ("squared_l2", |keys| Ok(Arc::new(SquaredL2::new(keys.weight()?)?))),
    ("least_squares", |keys| {
        let (a, b, weight) = (keys.matrix("matrix"), keys.vector("target"), keys.weight());
        Ok(Arc::new(LeastSquares::on_coordinates(
            a?,
            b?.ok_or_else(|| missing("target"))?,
            weight?,
        )?))
    }),
    ("box", |keys| {
        let (lower, upper) = (keys.vector("lower"), keys.vector("upper"));
        let (lower, upper) =
            (lower?.unwrap_or(vec![f64::NEG_INFINITY]), upper?.unwrap_or(vec![f64::INFINITY]));
        Ok(Arc::new(BoxIndicator::new(lower, upper)?))
    }),
];

fn located(error: Error, place: &Option<Place>) -> Error {
    place.iter().cloned().fold(error, Error::at)
}

fn missing(key: &str) -> Error {
    Error::invalid(format!("the key `{key}` is missing")).with_remedy("add it")
}

impl Description {
    pub(crate) fn build(&self) -> Result<Built> {
        let Some((_, build)) = FUNCTIONS.iter().find(|(name, _)| *name == self.name) else {
            let error = Error::invalid(format!("there is no function `{}`", self.name));
            let remedy = suggestion(&self.name, FUNCTIONS.iter().map(|(name, _)| name));
            return Err(located(error.with_remedy(remedy), &self.place));
        };
        let keys = Keys { description: self, asked: RefCell::default() };
        let (function, center) = (build(&keys), keys.vector("center"));
        let asked = keys.asked.into_inner();
        if let Some((key, _, place)) =
            self.arguments.iter().find(|(key, ..)| !asked.contains(&key.as_str()))
        {
            let error = Error::invalid(format!("`{}` has no key `{key}`", self.name));
            return Err(located(error.with_remedy(suggestion(key, asked)), place));
        }
        let function = function.and_then(|f| match center? {
            Some(center) => Ok(Arc::new(Translation::new(f, center)?) as Arc<dyn Function>),
            None => Ok(f),
        });
        let function = function.map_err(|error| located(error, &self.place))?;
        Ok(Built {
            operator: Arc::new(OnSpace::standard(function.clone())),
            function: Some(function),
        })
    }
}

/// The keys of a description. It remembers which were asked for, so that none is ignored.
struct Keys<'a> {
    description: &'a Description,
    asked: RefCell<Vec<&'static str>>,
}

impl Keys<'_> {
    fn get<T>(
        &self,
        key: &'static str,
        kind: &str,
        read: impl Fn(&Argument) -> Option<T>,
    ) -> Result<Option<T>> {
        self.asked.borrow_mut().push(key);
        let found = self.description.arguments.iter().find(|(name, ..)| name == key);
        let wrong = || {
            Error::invalid(format!("`{key}` has the wrong form"))
                .with_remedy(format!("give {kind}"))
        };
        found
            .map(|(_, value, place)| read(value).ok_or_else(|| located(wrong(), place)))
            .transpose()
    }

    fn weight(&self) -> Result<f64> {
        let number =
            |value: &Argument| if let Argument::Number(x) = value { Some(*x) } else { None };
        Ok(self.get("weight", "a number", number)?.unwrap_or(1.0))
    }

    fn vector(&self, key: &'static str) -> Result<Option<Vec<f64>>> {
        self.get(key, "a number, or one row or column of numbers", Argument::to_vector)
    }

    fn matrix(&self, key: &'static str) -> Result<Map> {
        let matrix =
            |value: &Argument| if let Argument::Matrix(a) = value { Some(a.clone()) } else { None };
        self.get(key, "a list of rows, or a file", matrix)?.ok_or_else(|| missing(key))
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
