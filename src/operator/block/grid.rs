//! Arrays of entries, and the three that make a splitting.

use super::{Coefficient, Entry};
use std::ops::{Index, IndexMut};

/// A rectangular array of entries, indexed by `(row, column)`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grid<C> {
    rows: usize,
    columns: usize,
    entries: Vec<Entry<C>>,
}

impl<C: Coefficient> Grid<C> {
    pub(crate) fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Entry<C>,
    ) -> Self {
        let entries = (0..rows * columns).map(|at| entry(at / columns, at % columns)).collect();
        Self { rows, columns, entries }
    }

    pub(crate) fn zeros(rows: usize, columns: usize) -> Self {
        Self::from_fn(rows, columns, |_, _| Entry::zero())
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    pub(crate) fn columns(&self) -> usize {
        self.columns
    }

    /// The nonzero entries, row by row, with their rows and columns.
    pub(crate) fn nonzero(&self) -> impl Iterator<Item = (usize, usize, &Entry<C>)> {
        let entries = self.entries.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
        entries.map(|(at, entry)| (at / self.columns, at % self.columns, entry))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.entries.iter().all(Entry::is_zero)
    }

    pub(crate) fn map<D: Coefficient>(&self, entry: impl Fn(&Entry<C>) -> Entry<D>) -> Grid<D> {
        Grid::from_fn(self.rows, self.columns, |i, j| entry(&self[(i, j)]))
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        Self::from_fn(self.rows, self.columns, |i, j| self[(i, j)].plus(&other[(i, j)]))
    }
}

impl<C> Index<(usize, usize)> for Grid<C> {
    type Output = Entry<C>;

    fn index(&self, (row, column): (usize, usize)) -> &Entry<C> {
        &self.entries[row * self.columns + column]
    }
}

impl<C> IndexMut<(usize, usize)> for Grid<C> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut Entry<C> {
        &mut self.entries[row * self.columns + column]
    }
}

/// The step `0 ∈ T u⁺ + F u + M (u⁺ − u)`, as three square arrays of one size. `M` is linear.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Splitting<C> {
    pub t: Grid<C>,
    pub f: Grid<C>,
    pub m: Grid<C>,
}

impl<C: Coefficient> Splitting<C> {
    /// Whether an operator is applied explicitly: in `F`, or off the diagonal of `T`.
    pub(crate) fn has_forward_steps(&self) -> bool {
        !self.f.is_zero() || self.t.nonzero().any(|(i, j, entry)| i != j && !entry.is_linear())
    }
}
