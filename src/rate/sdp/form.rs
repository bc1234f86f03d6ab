//! A program in standard form, and the linear map that it defines.

use super::point::Point;
use crate::linear::Matrix;
use crate::linear::decompose::product;
use crate::space::slice;
use faer::linalg::matmul::matmul;
use faer::{Accum, Par};

/// Products are paired this many at a time, so that their inner products stay in the cache.
const TILE: usize = 32;

/// A row, and the `a` and `b` of a product `aᵀ X b` in it.
pub(in crate::rate) type Product = (usize, Vec<f64>, Vec<f64>);

/// Maximise the last row, where each other row equals its target, over positive semidefinite
/// blocks `X` and nonnegative scalars. A row is a sum of products `aᵀ X b` and of scalars.
#[derive(Clone, Debug)]
pub(in crate::rate) struct Form {
    pub(super) blocks: Vec<Products>,
    /// Each scalar's rows, with its coefficients.
    pub(super) scalars: Vec<Vec<(usize, f64)>>,
    pub(super) targets: Vec<f64>,
}

/// Product `p` adds `aᵀ X b` to `rows[p]`, for the columns `p` of `a` and `b`. The rows rise.
#[derive(Clone, Debug)]
pub(super) struct Products {
    pub a: Matrix,
    pub b: Matrix,
    pub rows: Vec<usize>,
}

impl Form {
    /// Each block is its size and its products, in the order of their rows.
    pub(in crate::rate) fn new(
        blocks: impl IntoIterator<Item = (usize, Vec<Product>)>,
        scalars: Vec<Vec<(usize, f64)>>,
        targets: Vec<f64>,
    ) -> Self {
        let blocks = blocks.into_iter().map(|(size, products)| Products {
            a: Matrix::from_fn(size, products.len(), |i, p| products[p].1[i]),
            b: Matrix::from_fn(size, products.len(), |i, p| products[p].2[i]),
            rows: products.iter().map(|product| product.0).collect(),
        });
        Self { blocks: blocks.collect(), scalars, targets }
    }

    pub(super) fn identity(&self, size: f64) -> Point {
        let block = |products: &Products| {
            let n = products.a.nrows();
            Matrix::from_fn(n, n, |i, j| if i == j { size } else { 0.0 })
        };
        Point {
            blocks: self.blocks.iter().map(block).collect(),
            scalars: vec![size; self.scalars.len()],
        }
    }

    /// The same program in the variable `X̃` of `X = G X̃ Gᵀ`.
    pub(super) fn congruent(&self, g: &Point) -> Self {
        let block = |(Products { a, b, rows }, g): (&Products, &Matrix)| Products {
            a: product(g.transpose(), a.as_ref()),
            b: product(g.transpose(), b.as_ref()),
            rows: rows.clone(),
        };
        let scalar = |(column, g): (&Vec<(usize, f64)>, &f64)| {
            column.iter().map(|&(row, c)| (row, c * g * g)).collect()
        };
        Self {
            blocks: self.blocks.iter().zip(&g.blocks).map(block).collect(),
            scalars: self.scalars.iter().zip(&g.scalars).map(scalar).collect(),
            targets: self.targets.clone(),
        }
    }

    /// The value of each row, the objective last.
    pub(super) fn apply(&self, x: &Point) -> Vec<f64> {
        let mut values = vec![0.0; self.targets.len() + 1];
        for (Products { a, b, rows }, x) in self.blocks.iter().zip(&x.blocks) {
            let xb = product(x.as_ref(), b.as_ref());
            for (p, &row) in rows.iter().enumerate() {
                values[row] += slice::dot(a.col_as_slice(p), xb.col_as_slice(p));
            }
        }
        for (column, x) in self.scalars.iter().zip(&x.scalars) {
            column.iter().for_each(|&(row, c)| values[row] += c * x);
        }
        values
    }

    /// The sum of the constraints weighted by `y`, and of the objective weighted by `last`.
    pub(super) fn adjoint(&self, y: &[f64], last: f64) -> Point {
        let weight = |row: usize| y.get(row).copied().unwrap_or(last);
        let block = |Products { a, b, rows }: &Products| {
            let mut b = b.clone();
            for (p, &row) in rows.iter().enumerate() {
                slice::scale(0.5 * weight(row), b.col_as_slice_mut(p));
            }
            let half = product(a.as_ref(), b.transpose());
            Matrix::from_fn(a.nrows(), a.nrows(), |i, j| half[(i, j)] + half[(j, i)])
        };
        let scalar = |column: &Vec<_>| column.iter().map(|&(row, c)| weight(row) * c).sum::<f64>();
        Point {
            blocks: self.blocks.iter().map(block).collect(),
            scalars: self.scalars.iter().map(scalar).collect(),
        }
    }

    /// The lower triangle of the constraints' inner products with each other.
    ///
    /// For two products that is `(⟨a, a'⟩⟨b, b'⟩ + ⟨a, b'⟩⟨b, a'⟩)/2`, which takes `O(n)` operations
    /// where two dense constraints take `O(n²)`.
    pub(super) fn gram(&self) -> Matrix {
        let m = self.targets.len();
        let mut gram = Matrix::zeros(m, m);
        for Products { a, b, rows } in &self.blocks {
            let count = rows.partition_point(|&row| row < m);
            let mut tiles = [(); 4].map(|()| Matrix::zeros(count, TILE.min(count)));
            for first in (0..count).step_by(TILE) {
                let (height, width) = (count - first, TILE.min(count - first));
                for (tile, (left, right)) in tiles.iter_mut().zip([(a, a), (b, b), (a, b), (b, a)])
                {
                    let out = tile.as_mut().submatrix_mut(0, 0, height, width);
                    let left = left.as_ref().subcols(first, height).transpose();
                    let right = right.as_ref().subcols(first, width);
                    matmul(out, Accum::Replace, left, right, 1.0, Par::Seq);
                }
                for j in 0..width {
                    let [aa, bb, ab, ba] = tiles.each_ref().map(|t| &t.col_as_slice(j)[..height]);
                    let (own, rows) = (rows[first + j], &rows[first..count]);
                    let column = gram.col_as_slice_mut(own);
                    for i in j..height {
                        // Two products of one row meet twice.
                        let share = if i > j && rows[i] == own { 1.0 } else { 0.5 };
                        column[rows[i]] += share * (aa[i] * bb[i] + ab[i] * ba[i]);
                    }
                }
            }
        }
        for column in &self.scalars {
            for &(i, c) in column.iter().filter(|(i, _)| *i < m) {
                column.iter().filter(|(j, _)| *j <= i).for_each(|&(j, d)| gram[(i, j)] += c * d);
            }
        }
        gram
    }

    /// The number of coordinates of a point.
    pub(super) fn dimension(&self) -> usize {
        let triangle = |block: &Products| block.a.nrows() * (block.a.nrows() + 1) / 2;
        self.blocks.iter().map(triangle).sum::<usize>() + self.scalars.len()
    }

    /// The constraints as columns in orthonormal coordinates, above a square of zeros.
    pub(super) fn columns(&self) -> Matrix {
        let m = self.targets.len();
        let (mut columns, mut offset) = (Matrix::zeros(self.dimension() + m, m), 0);
        for Products { a, b, rows } in &self.blocks {
            let n = a.nrows();
            for (p, &row) in rows.iter().enumerate().filter(|(_, row)| **row < m) {
                let (a, b) = (a.col_as_slice(p), b.col_as_slice(p));
                let pairs = (0..n).flat_map(|i| (0..=i).map(move |j| (i, j)));
                for (entry, (i, j)) in columns.col_as_slice_mut(row)[offset..].iter_mut().zip(pairs)
                {
                    let share = if i == j { 0.5 } else { std::f64::consts::FRAC_1_SQRT_2 };
                    *entry += share * (a[i] * b[j] + a[j] * b[i]);
                }
            }
            offset += n * (n + 1) / 2;
        }
        for (at, column) in self.scalars.iter().enumerate() {
            let constraints = column.iter().filter(|(row, _)| *row < m);
            constraints.for_each(|&(row, c)| columns[(offset + at, row)] += c);
        }
        columns
    }
}
