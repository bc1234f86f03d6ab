//! Data with one number for all coordinates, or one for each.

use crate::error::{Error, ErrorKind, Result, require};
use crate::space::{scratch, slice};

#[derive(Clone, Debug)]
pub(super) struct Entries(Vec<f64>);

impl Entries {
    /// Entries that are all finite.
    pub(super) fn finite(name: &str, entries: impl Into<Vec<f64>>) -> Result<Self> {
        Self::each(name, entries, f64::is_finite, "finite numbers")
    }

    /// Entries that all lie in a range, which the message describes.
    pub(super) fn each(
        name: &str,
        entries: impl Into<Vec<f64>>,
        holds: impl Fn(f64) -> bool,
        range: &str,
    ) -> Result<Self> {
        let entries: Vec<f64> = entries.into();
        if entries.is_empty() {
            let error = Error::new(ErrorKind::Shape, format!("{name} has no entries"));
            return Err(error.with_remedy("give one number, or one for each coordinate"));
        }
        if let Some(at) = entries.iter().position(|&entry| !holds(entry)) {
            require::in_range(&format!("entry {} of {name}", at + 1), entries[at], false, range)?;
        }
        Ok(Self(entries))
    }

    /// The entry for coordinate `i`, or NaN past the end.
    #[inline]
    pub(super) fn at(&self, i: usize) -> f64 {
        match self.0[..] {
            [only] => only,
            _ => self.0.get(i).copied().unwrap_or(f64::NAN),
        }
    }

    pub(super) fn size(&self) -> Option<usize> {
        Some(self.0.len()).filter(|&n| n != 1)
    }

    pub(super) fn accepts(&self, n: usize) -> Result<()> {
        require::size("the argument of a function", n, self.size().unwrap_or(n))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = f64> {
        self.0.iter().copied()
    }

    pub(super) fn is_uniform(&self) -> bool {
        self.iter().all(|entry| entry == self.0[0])
    }

    pub(super) fn is_zero(&self) -> bool {
        self.iter().all(|entry| entry == 0.0)
    }

    /// The entries for `n` coordinates.
    pub(super) fn spread(&self, n: usize) -> scratch::Buffer {
        self.mapped(&scratch::zeros(n), |_, entry| entry)
    }

    /// `xᵢ ← change(xᵢ, entryᵢ)`.
    #[inline]
    pub(super) fn update(&self, x: &mut [f64], change: impl Fn(f64, f64) -> f64) {
        x.iter_mut().enumerate().for_each(|(i, x)| *x = change(*x, self.at(i)));
    }

    /// `change(xᵢ, entryᵢ)`, in a temporary.
    #[inline]
    pub(super) fn mapped(&self, x: &[f64], change: impl Fn(f64, f64) -> f64) -> scratch::Buffer {
        let mut out = scratch::from_slice(x);
        self.update(&mut out, change);
        out
    }

    /// `⟨entries, x⟩`.
    pub(super) fn dot(&self, x: &[f64]) -> f64 {
        slice::dot(&self.spread(x.len()), x)
    }

    /// The norm of the entries for `n` coordinates.
    pub(super) fn norm(&self, n: usize) -> f64 {
        slice::norm(&self.spread(n))
    }
}

/// `change(xᵢ)`, in a temporary.
#[inline]
pub(super) fn mapped(x: &[f64], change: impl Fn(f64) -> f64) -> scratch::Buffer {
    let mut out = scratch::zeros(x.len());
    slice::map_into(x, &mut out, change);
    out
}

/// `change(xᵢ, yᵢ)`, in a temporary.
#[inline]
pub(super) fn zipped(x: &[f64], y: &[f64], change: impl Fn(f64, f64) -> f64) -> scratch::Buffer {
    let mut out = scratch::zeros(x.len());
    slice::zip_into(x, y, &mut out, change);
    out
}

/// `Σ term(xᵢ)`.
#[inline]
pub(super) fn sum(x: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    slice::sum_of(x, x, |x, _| term(x))
}

/// Refuses a dimension `n` that lacks the property that a function needs.
pub(super) fn require_dimension(
    n: usize,
    holds: bool,
    needed: impl FnOnce() -> String,
) -> Result<()> {
    let refusal = || {
        Error::new(ErrorKind::Shape, format!("the argument of a function has size {n}"))
            .with_remedy(format!("its size must be {}", needed()))
    };
    holds.then_some(()).ok_or_else(refusal)
}

/// Refuses a count of 0.
pub(super) fn require_count(name: &str, count: usize) -> Result<usize> {
    require::in_range(name, count as f64, count > 0, "a whole number of at least 1").map(|_| count)
}
