//! A table as its columns, dense or sparse.

use crate::error::Result;
use crate::linear::kernels::{Compensated, accurate_add_scaled, accurate_dot};
use crate::linear::{DENSE_LIMIT, Map, Matrix, Node};
use crate::space::slice;

/// A map that is stored as a dense or a sparse matrix.
pub(super) struct Columns(Map);

impl Columns {
    /// With a last column of ones, if asked for.
    pub(super) fn new(a: &Map, ones: bool) -> Result<Self> {
        let stored = matches!(a.node(), Node::Dense(_) | Node::Sparse(_));
        let table = Self(if stored { a.clone() } else { Map::dense(a.to_dense()?) });
        if ones { table.rebuilt(&vec![1.0; table.count()], true) } else { Ok(table) }
    }

    /// With each column times its factor, and then a column of ones if asked for.
    pub(super) fn rebuilt(&self, factors: &[f64], ones: bool) -> Result<Self> {
        let (rows, count) = (self.rows(), self.count());
        let width = count + usize::from(ones);
        if let Node::Sparse(a) = self.0.node() {
            let scaled = a.triplet_iter().map(|at| (at.row, at.col, at.val * factors[at.col]));
            let last = (0..rows).filter(|_| ones).map(|i| (i, count, 1.0));
            return Map::sparse(rows, width, &scaled.chain(last).collect::<Vec<_>>()).map(Self);
        }
        let mut matrix = Matrix::ones(rows, width);
        for (j, factor) in factors.iter().enumerate() {
            slice::map_into(self.entries(j), matrix.col_as_slice_mut(j), |entry| entry * factor);
        }
        Ok(Self(Map::dense(matrix)))
    }

    pub(super) fn map(&self) -> &Map {
        &self.0
    }

    pub(super) fn rows(&self) -> usize {
        self.0.rows()
    }

    pub(super) fn count(&self) -> usize {
        self.0.columns()
    }

    /// Whether there is room to store this many columns densely.
    pub(super) fn fits(&self, count: usize) -> bool {
        self.places(0).is_none() || self.rows().saturating_mul(count) <= DENSE_LIMIT * DENSE_LIMIT
    }

    /// The stored entries of column `j`.
    pub(super) fn entries(&self, j: usize) -> &[f64] {
        match self.0.node() {
            Node::Sparse(a) => a.val_of_col(j),
            Node::Dense(a) => a.col_as_slice(j),
            _ => &[],
        }
    }

    /// Their rows, if the table is sparse.
    fn places(&self, j: usize) -> Option<&[usize]> {
        let Node::Sparse(a) = self.0.node() else { return None };
        Some(if j < self.count() { a.symbolic().row_idx_of_col_raw(j) } else { &[] })
    }

    pub(super) fn dense(&self, j: usize) -> Vec<f64> {
        let Some(places) = self.places(j) else { return self.entries(j).to_vec() };
        let mut column = vec![0.0; self.rows()];
        places.iter().zip(self.entries(j)).for_each(|(&i, &entry)| column[i] = entry);
        column
    }

    /// `⟨aⱼ, y⟩`, as a [`Compensated`] sum.
    pub(super) fn accurate_dot(&self, j: usize, y: &[f64]) -> f64 {
        let Some(places) = self.places(j) else { return accurate_dot(self.entries(j), y) };
        let mut sum = Compensated::default();
        places.iter().zip(self.entries(j)).for_each(|(&i, &entry)| sum.add_product(entry, y[i]));
        sum.value()
    }

    /// `b − Σ xⱼ aⱼ` over these `(j, xⱼ)`, as [`Compensated`] sums.
    pub(super) fn residual(&self, b: &[f64], x: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut sums = vec![Compensated::default(); b.len()];
        accurate_add_scaled(1.0, b, &mut sums);
        for (j, x) in x.filter(|&(_, x)| x != 0.0) {
            match self.places(j) {
                None => accurate_add_scaled(-x, self.entries(j), &mut sums),
                Some(places) => (places.iter().zip(self.entries(j)))
                    .for_each(|(&i, &entry)| sums[i].add_product(-x, entry)),
            }
        }
        sums.into_iter().map(Compensated::value).collect()
    }

    /// The standard deviation of column `j`, with the number of rows as divisor, or 1 if that is 0.
    pub(super) fn deviation(&self, j: usize) -> f64 {
        let (mut column, rows) = (self.dense(j), self.rows() as f64);
        // Taking the first entry off makes a constant column exactly 0.
        let first = column[0];
        column.iter_mut().for_each(|entry| *entry -= first);
        let mean = column.iter().sum::<f64>() / rows;
        column.iter_mut().for_each(|entry| *entry -= mean);
        Some(slice::norm(&column) / rows.sqrt()).filter(|&size| size != 0.0).unwrap_or(1.0)
    }
}
