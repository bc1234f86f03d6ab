//! Symmetric blocks beside scalars: the space in which the cone lies.

use crate::linear::Matrix;
use crate::space::slice;

#[derive(Clone, Debug)]
pub(in crate::rate) struct Point {
    pub blocks: Vec<Matrix>,
    pub scalars: Vec<f64>,
}

impl Point {
    pub(super) fn add_scaled(&mut self, a: f64, other: &Self) {
        for (block, other) in self.blocks.iter_mut().zip(&other.blocks) {
            for j in 0..block.ncols() {
                slice::add_scaled(a, other.col_as_slice(j), block.col_as_slice_mut(j));
            }
        }
        slice::add_scaled(a, &other.scalars, &mut self.scalars);
    }

    pub(super) fn plus(&self, a: f64, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_scaled(a, other);
        sum
    }

    pub(super) fn inner(&self, other: &Self) -> f64 {
        let of_blocks = |(a, b): (&Matrix, &Matrix)| -> f64 {
            (0..a.ncols()).map(|j| slice::dot(a.col_as_slice(j), b.col_as_slice(j))).sum()
        };
        self.blocks.iter().zip(&other.blocks).map(of_blocks).sum::<f64>()
            + slice::dot(&self.scalars, &other.scalars)
    }

    /// The number of eigenvalues.
    pub(super) fn degree(&self) -> usize {
        self.blocks.iter().map(Matrix::nrows).sum::<usize>() + self.scalars.len()
    }
}
