//! The indicator of `x = (u, u, …, u)`.

use super::convex::{ConvexSet, Support, indicator};
use crate::error::Result;
use crate::function::DiagonalProx;
use crate::function::entries::require_count;
use crate::space::scratch::{self, Buffer};
use crate::space::slice;

/// The indicator of the vectors that are `copies` equal blocks, one after another.
#[derive(Clone, Copy, Debug)]
pub struct Consensus {
    copies: usize,
}

impl Consensus {
    /// For `copies ≥ 1`.
    pub fn new(copies: usize) -> Result<Self> {
        Ok(Self { copies: require_count("the number of copies", copies)? })
    }

    /// The sum over the blocks of `term(i)`, where `i` counts through all `n` coordinates.
    fn total(&self, n: usize, term: impl Fn(usize) -> f64) -> Buffer {
        let mut total = scratch::zeros(n / self.copies);
        for first in (0..n).step_by(total.len()) {
            total.iter_mut().enumerate().for_each(|(i, total)| *total += term(first + i));
        }
        total
    }

    fn average(&self, weight: impl Fn(usize) -> f64, x: &[f64], out: &mut [f64]) {
        let (total, mass) =
            (self.total(x.len(), |i| weight(i) * x[i]), self.total(x.len(), &weight));
        for block in out.chunks_mut(total.len()) {
            slice::zip_into(&total, &mass, block, |total, mass| total / mass);
        }
    }
}

impl ConvexSet for Consensus {
    fn excess(&self, x: &[f64]) -> f64 {
        let first = &x[..x.len() / self.copies];
        x.chunks(first.len()).map(|block| slice::distance(block, first)).fold(0.0, slice::max)
    }

    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.average(|_| 1.0, x, out);
        Ok(())
    }

    fn support(&self, y: &[f64]) -> Option<Support> {
        Support::of_cone(slice::norm(&self.total(y.len(), |i| y[i])) / (self.copies as f64).sqrt())
    }

    fn least_length(&self) -> usize {
        self.copies
    }

    fn length_divisor(&self) -> usize {
        self.copies
    }

    fn project_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        self.average(|i| 1.0 / d[i], x, out);
        Some(Ok(()))
    }
}

indicator!(Consensus);

impl DiagonalProx for Consensus {}
