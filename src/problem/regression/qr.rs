//! A thin QR factorisation whose columns come and go.

use crate::linear::kernels::{combine, dots, norm};

/// Both factors by columns. Column `j` of `R` has `j + 1` entries.
#[derive(Default)]
pub(super) struct Qr {
    q: Vec<Vec<f64>>,
    r: Vec<Vec<f64>>,
}

impl Qr {
    /// Appends a column. One that depends on the others is refused, with its weights on them.
    pub(super) fn push(&mut self, mut column: Vec<f64>) -> Result<(), Vec<f64>> {
        let noise = 16.0 * f64::EPSILON * (column.len() as f64).sqrt() * norm(&column);
        let mut along = vec![0.0; self.q.len()];
        // Gram–Schmidt twice keeps `Q` orthogonal to rounding.
        for _ in 0..2 {
            for (q, along) in self.q.iter().zip(&mut along) {
                let [part] = dots([q], &column);
                combine([-part], [q], &mut column);
                *along += part;
            }
        }
        let rest = norm(&column);
        if rest <= noise || self.q.len() == column.len() {
            return Err(self.solve(along));
        }
        column.iter_mut().for_each(|entry| *entry /= rest);
        along.push(rest);
        self.q.push(column);
        self.r.push(along);
        Ok(())
    }

    /// Removes a column, and rotates `R` back to a triangle.
    pub(super) fn remove(&mut self, at: usize) {
        self.r.remove(at);
        for j in at..self.r.len() {
            let length = self.r[j][j].hypot(self.r[j][j + 1]);
            let (cos, sin) = (self.r[j][j] / length, self.r[j][j + 1] / length);
            let rotated = |a: f64, b: f64| (cos * a + sin * b, cos * b - sin * a);
            for column in &mut self.r[j..] {
                (column[j], column[j + 1]) = rotated(column[j], column[j + 1]);
            }
            self.r[j].pop();
            let (left, right) = self.q.split_at_mut(j + 1);
            left[j].iter_mut().zip(&mut right[0]).for_each(|(a, b)| (*a, *b) = rotated(*a, *b));
        }
        self.q.pop();
    }

    /// `Qᵀ x`.
    pub(super) fn coordinates(&self, x: &[f64]) -> Vec<f64> {
        self.q.iter().map(|q| dots([q], x)[0]).collect()
    }

    /// `out ← out + Q c`.
    pub(super) fn add(&self, c: &[f64], out: &mut [f64]) {
        self.q.iter().zip(c).for_each(|(q, &c)| combine([c], [q], out));
    }

    /// `R⁻¹ x`.
    pub(super) fn solve(&self, mut x: Vec<f64>) -> Vec<f64> {
        for (j, column) in self.r.iter().enumerate().rev() {
            x[j] /= column[j];
            combine([-x[j]], [&column[..j]], &mut x[..j]);
        }
        x
    }

    /// `R⁻ᵀ x`.
    pub(super) fn solve_transposed(&self, mut x: Vec<f64>) -> Vec<f64> {
        for (j, column) in self.r.iter().enumerate() {
            x[j] = (x[j] - dots([&column[..j]], &x[..j])[0]) / column[j];
        }
        x
    }
}
