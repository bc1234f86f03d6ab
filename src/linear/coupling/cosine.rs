//! For the differences of an image: a cosine transform along each row diagonalises the horizontal
//! part of `DᵀD`, and leaves a tridiagonal system down each column.

use super::{Given, Wanted};
use crate::linear::differences::eigenvalue;
use crate::linear::kernels::vectorised;
use crate::linear::{Differences, for_each_band};
use crate::space::scratch;
use rustdct::{DctPlanner, TransformType2And3};
use std::sync::Arc;

pub(super) struct Cosine {
    grid: Differences,
    transform: Arc<dyn TransformType2And3<f64>>,
    /// The `t s` for which `reciprocals` holds one over the pivots.
    product: f64,
    reciprocals: Vec<f64>,
}

impl Cosine {
    pub(super) fn new(grid: Differences) -> Self {
        let transform = DctPlanner::new().plan_dct2(grid.width);
        Self { grid, transform, product: f64::NAN, reciprocals: vec![0.0; grid.pixels()] }
    }

    /// A pivot is `c` plus an excess, whose recurrence has no subtraction to lose digits in.
    fn factor(&mut self, c: f64) {
        let Differences { height, width } = self.grid;
        let mut columns = scratch::zeros(2 * width);
        let (diagonal, carried) = columns.split_at_mut(width);
        diagonal.iter_mut().enumerate().for_each(|(j, d)| *d = 1.0 + c * eigenvalue(j, width));
        for (i, row) in self.reciprocals.chunks_exact_mut(width).enumerate() {
            let below = if i + 1 < height { c } else { 0.0 };
            for ((reciprocal, d), carried) in row.iter_mut().zip(&*diagonal).zip(&mut *carried) {
                let excess = d + *carried;
                *reciprocal = 1.0 / (excess + below);
                *carried = c * *reciprocal * excess;
            }
        }
        self.product = c;
    }

    pub(super) fn solve(&mut self, [t, s]: [f64; 2], [a, b]: Given, [u, v]: Wanted) {
        if t * s != self.product {
            self.factor(t * s);
        }
        let (grid, width, b) = (self.grid, self.grid.width, b.as_chunks::<2>().0);
        let room = || scratch::zeros(self.transform.get_scratch_len());
        for_each_band(u, width, |first, band| {
            let (mut room, unit) = (room(), 2.0 / width as f64);
            for (i, row) in (first..).zip(band.chunks_exact_mut(width)) {
                grid.adjoint_row(i, b, row);
                row.iter_mut().zip(&a[i * width..]).for_each(|(u, a)| *u = unit * (a - t * *u));
                self.transform.process_dct2_with_scratch(row, &mut room);
            }
        });
        self.substitute(u);
        for_each_band(u, width, |_, band| {
            let mut room = room();
            for row in band.chunks_exact_mut(width) {
                self.transform.process_dct3_with_scratch(row, &mut room);
            }
        });
        for_each_band(v.as_chunks_mut::<2>().0, width, |first, band| {
            for (i, row) in (first..).zip(band.chunks_exact_mut(width)) {
                grid.forward_row(i, u, row);
                let pairs = row.as_flattened_mut().iter_mut().zip(b[i * width..].as_flattened());
                pairs.for_each(|(v, b)| *v = b + s * *v);
            }
        });
    }

    /// Solves the tridiagonal systems of all columns side by side.
    fn substitute(&self, u: &mut [f64]) {
        let (Differences { height, width }, c) = (self.grid, self.product);
        let reciprocals = |i: usize| &self.reciprocals[i * width..][..width];
        vectorised!({
            u.iter_mut().zip(reciprocals(0)).for_each(|(u, reciprocal)| *u *= reciprocal);
            for i in 1..height {
                let (above, row) = u[(i - 1) * width..].split_at_mut(width);
                for ((u, above), reciprocal) in row.iter_mut().zip(above).zip(reciprocals(i)) {
                    *u = (*u + c * *above) * reciprocal;
                }
            }
            for i in (0..height - 1).rev() {
                let (row, below) = u[i * width..].split_at_mut(width);
                for ((u, below), reciprocal) in row.iter_mut().zip(below).zip(reciprocals(i)) {
                    *u += c * reciprocal * *below;
                }
            }
        });
    }
}
