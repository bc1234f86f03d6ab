//! The inputs of a law on one case, as text that can be saved and read back.

use crate::error::{Error, Result, require};
use crate::space::Hilbert;
use std::fmt;
use std::str::FromStr;

/// Named lists of numbers: the [coordinates](Hilbert::coordinates) of points, stepsizes, and the
/// entries of matrices row by row.
///
/// It prints as `u = [1.0, -2.0]; v = [0.0, 0.0]`, and that text parses back to the same bits.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Case(pub(super) Vec<(String, Vec<f64>)>);

impl Case {
    /// With one more list, in which −0 becomes 0.
    pub(crate) fn with(mut self, name: &str, numbers: impl Into<Vec<f64>>) -> Self {
        self.0.push((name.to_owned(), numbers.into().iter().map(|x| x + 0.0).collect()));
        self
    }

    /// The list of this name.
    pub fn get(&self, name: &str) -> Option<&[f64]> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, numbers)| numbers.as_slice())
    }

    /// The list of this name, which must have `length` numbers.
    pub(crate) fn list(&self, name: &str, length: usize) -> Result<&[f64]> {
        let numbers = self.get(name).unwrap_or_default();
        require::size(&format!("`{name}` of the case"), numbers.len(), length).map(|()| numbers)
    }

    /// The number of this name.
    pub(crate) fn number(&self, name: &str) -> Result<f64> {
        Ok(self.list(name, 1)?[0])
    }

    /// The point of this name, in the space of `like`.
    pub(crate) fn point<V: Hilbert>(&self, name: &str, like: &V) -> Result<V> {
        Ok(like.with_coordinates(self.list(name, like.dimension())?))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lists = self.0.iter().map(|(name, numbers)| format!("{name} = {numbers:?}"));
        f.write_str(&lists.collect::<Vec<_>>().join("; "))
    }
}

impl FromStr for Case {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let read = |part: &str| {
            let (name, list) = part.split_once('=')?;
            let list = list.trim().strip_prefix('[')?.strip_suffix(']')?.trim();
            let number = |word: &str| word.trim().parse().ok().filter(|x: &f64| x.is_finite());
            let numbers: Option<Vec<f64>> = list.split_terminator(',').map(number).collect();
            Some((name.trim().to_owned(), numbers?))
        };
        let refuse = |part: &str| {
            Error::invalid(format!("`{}` is not a named list of finite numbers", part.trim()))
                .with_remedy("write a case as `u = [1.0, -2.0]; v = [0.0, 0.0]`")
        };
        let parts = text.trim_start_matches('\u{feff}').split(';');
        let lists = parts.filter(|part| !part.trim().is_empty());
        lists.map(|part| read(part).ok_or_else(|| refuse(part))).collect::<Result<_>>().map(Self)
    }
}
