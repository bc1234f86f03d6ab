//! The one error type: a cause, a place and a remedy.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument or a file's content is outside what its documentation allows.
    Invalid,
    /// Two sizes that must agree do not.
    Shape,
    /// A NaN or an infinity stands where a number is needed.
    NotFinite,
    /// A linear map that must be inverted is singular.
    Singular,
    /// An operator that must be monotone is not.
    NotMonotone,
    /// A linear map that must be self-adjoint is not.
    NotSelfAdjoint,
    /// A linear map that must be positive semidefinite, or definite, is not.
    NotPositive,
    /// `(M + T)⁻¹ M` is not known to be single-valued and defined everywhere.
    NotAdmissible,
    /// `M + T` is block triangular in no order of the variables.
    NotTriangular,
    /// The request makes sense, but this crate has no way to carry it out.
    Unsupported,
    /// A decomposition or an inner iteration did not reach its accuracy.
    Numerical,
    /// The input is past a documented limit.
    Limit,
    /// A file could not be read or written.
    Io,
}

/// A stretch of a named text, such as an entry of a scheme file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    file: Arc<str>,
    text: Arc<str>,
    span: Range<usize>,
}

impl Place {
    /// The bytes `span` of `text`, widened to whole characters and cut to the text's length.
    pub fn new(file: impl Into<Arc<str>>, text: impl Into<Arc<str>>, span: Range<usize>) -> Self {
        let text: Arc<str> = text.into();
        let boundary = |at: &usize| text.is_char_boundary(*at);
        let start = (0..=span.start.min(text.len())).rev().find(boundary).unwrap_or(0);
        let end = (span.end.max(start)..text.len()).find(boundary).unwrap_or(text.len());
        Self { file: file.into(), text, span: start..end }
    }

    /// Other bytes of the same text.
    #[cfg(feature = "scheme")]
    pub(crate) fn narrowed(&self, span: Range<usize>) -> Self {
        Self::new(self.file.clone(), self.text.clone(), span)
    }

    /// The name of the file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The whole text of the file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The bytes of [`text`](Self::text) that are meant.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line on which the span starts, counted from 1.
    pub fn line(&self) -> usize {
        self.text[..self.span.start].matches('\n').count() + 1
    }
}

/// A failure, with its cause and, where they exist, its place, a remedy and a vector that shows it.
#[derive(Clone, thiserror::Error)]
#[error("{0}")]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    cause: String,
    remedy: Option<String>,
    place: Option<Place>,
    witness: Option<Vec<f64>>,
}

impl Error {
    /// An error of this kind. The cause is a sentence without a capital or a full stop.
    pub fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self(Box::new(Details { kind, cause, remedy: None, place: None, witness: None }))
    }

    /// Says what to do about it.
    #[must_use]
    pub fn with_remedy(mut self, remedy: impl Into<String>) -> Self {
        self.0.remedy = Some(remedy.into());
        self
    }

    /// Says where it happened, unless a narrower place is already known.
    #[must_use]
    pub fn at(mut self, place: Place) -> Self {
        self.0.place.get_or_insert(place);
        self
    }

    /// Puts `context: ` before the cause.
    #[must_use]
    pub fn within(mut self, context: impl fmt::Display) -> Self {
        self.0.cause = format!("{context}: {}", self.0.cause);
        self
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause alone.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// What to do about it.
    pub fn remedy(&self) -> Option<&str> {
        self.0.remedy.as_deref()
    }

    /// Where in a file it happened.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The [coordinates](crate::space::Hilbert::coordinates) of a vector that shows the fault,
    /// such as a `u` with `⟨M u, u⟩ < 0`.
    pub fn witness(&self) -> Option<&[f64]> {
        self.0.witness.as_deref()
    }

    pub(crate) fn with_witness(mut self, witness: Vec<f64>) -> Self {
        self.0.witness = Some(witness);
        self
    }

    pub(crate) fn invalid(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, cause)
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(f, "{}, line {}: ", place.file, place.line())?;
        }
        f.write_str(&self.cause)?;
        self.remedy.iter().try_for_each(|remedy| write!(f, "; {remedy}"))
    }
}

// `fn main() -> Result<()>` and `unwrap` print this form, so it is the readable one.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.0.kind)
    }
}

/// Checks of arguments. NaN fails each of them.
pub(crate) mod require {
    use super::{Error, ErrorKind, Result};

    pub(crate) fn positive(name: &str, value: f64) -> Result<f64> {
        in_range(name, value, value > 0.0 && value.is_finite(), "a finite number above 0")
    }

    pub(crate) fn nonnegative(name: &str, value: f64) -> Result<f64> {
        in_range(name, value, value >= 0.0 && value.is_finite(), "a finite number of at least 0")
    }

    pub(crate) fn in_range(name: &str, value: f64, holds: bool, range: &str) -> Result<f64> {
        if holds {
            return Ok(value);
        }
        let kind = if value.is_nan() { ErrorKind::NotFinite } else { ErrorKind::Invalid };
        Err(Error::new(kind, format!("{name} is {value}")).with_remedy(format!("give {range}")))
    }

    pub(crate) fn finite(name: &str, values: &[f64]) -> Result<()> {
        let Some(at) = values.iter().position(|value| !value.is_finite()) else {
            return Ok(());
        };
        let cause = format!("entry {} of {name} is {}", at + 1, values[at]);
        Err(Error::new(ErrorKind::NotFinite, cause).with_remedy("give finite numbers"))
    }

    pub(crate) fn size(name: &str, found: usize, expected: usize) -> Result<()> {
        if found == expected {
            return Ok(());
        }
        let cause = format!("{name} has size {found}, where {expected} is needed");
        Err(Error::new(ErrorKind::Shape, cause).with_remedy("make the sizes agree"))
    }
}

/// "did you mean …?" where one of `known` is close to `word`, and otherwise the list of them.
#[cfg(feature = "scheme")]
pub(crate) fn suggestion<S: AsRef<str>>(word: &str, known: impl IntoIterator<Item = S>) -> String {
    let known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
    let word: String = word.to_lowercase().chars().take(80).collect();
    let length = word.chars().count();
    let distance = |name: &str| strsim::damerau_levenshtein(&word, &name.to_lowercase());
    match known.iter().min_by_key(|name| distance(name)) {
        Some(name) if distance(name) <= length.div_ceil(3).min(length.saturating_sub(1)) => {
            format!("did you mean `{name}`?")
        }
        Some(_) => format!("use one of `{}`", known.join("`, `")),
        None => "remove it".to_owned(),
    }
}
