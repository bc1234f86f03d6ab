//! The nearest point that meets linear inequalities, by the dual method of Goldfarb and Idnani.
//!
//! The point is always the projection on the active inequalities. The most violated other one is
//! pressed in until it is tight, and an active one leaves when its multiplier falls to 0.

use super::convex::inaccurate;
use crate::error::{Error, Result};
use crate::function::rounding::slack;
use crate::linear::Matrix;
use crate::space::scratch::{self, Buffer, Scratch};
use crate::space::slice;

/// `⟨aᵢ, x⟩ ≤ bᵢ`, where each `aᵢ` is a column of norm 1 or 0.
#[derive(Clone, Debug)]
pub(super) struct Inequalities {
    pub normals: Matrix,
    pub bounds: Vec<f64>,
}

/// The active normals as `Q R`, each factor stored column by column.
struct Active {
    rows: Scratch<Vec<usize>>,
    q: Buffer,
    r: Buffer,
    n: usize,
    room: usize,
}

impl Active {
    fn new(n: usize, room: usize) -> Self {
        let (mut rows, q, r) =
            (scratch::filled(room, 0), scratch::zeros(n * room), scratch::zeros(room * room));
        rows.clear();
        Self { rows, q, r, n, room }
    }

    /// `Qᵀ a`, and the part of `a` that the active normals do not span.
    fn split(&self, a: &[f64]) -> (Buffer, Buffer) {
        let (mut along, mut rest) = (scratch::zeros(self.room), scratch::from_slice(a));
        // One pass of Gram–Schmidt loses orthogonality, and two are enough.
        for j in (0..self.rows.len()).chain(0..self.rows.len()) {
            let q = &self.q[j * self.n..][..self.n];
            let share = slice::dot(q, &rest);
            along[j] += share;
            slice::add_scaled(-share, q, &mut rest);
        }
        (along, rest)
    }

    /// `R⁻¹ along`: the combination of the active normals that makes the part that they span.
    fn combination(&self, along: &[f64]) -> Buffer {
        let mut c = scratch::from_slice(along);
        for j in (0..self.rows.len()).rev() {
            c[j] /= self.r[j * self.room + j];
            slice::add_scaled(-c[j], &self.r[j * self.room..][..j], &mut c[..j]);
        }
        c
    }

    fn push(&mut self, row: usize, along: &[f64], rest: &[f64]) {
        let (k, length) = (self.rows.len(), slice::norm(rest));
        slice::map_into(rest, &mut self.q[k * self.n..][..self.n], |entry| entry / length);
        self.r[k * self.room..][..self.room].copy_from_slice(along);
        self.r[k * self.room + k] = length;
        self.rows.push(row);
    }

    /// Drops a column of `R`, and makes it triangular again by plane rotations.
    fn remove(&mut self, at: usize) {
        self.rows.remove(at);
        let (k, n, room) = (self.rows.len(), self.n, self.room);
        self.r.copy_within((at + 1) * room..(k + 1) * room, at * room);
        for j in at..k {
            let (a, b) = (self.r[j * room + j], self.r[j * room + j + 1]);
            let (cos, sin) = (a / a.hypot(b), b / a.hypot(b));
            let turn = |x: &mut [f64], i: usize, l: usize| {
                (x[i], x[l]) = (cos * x[i] + sin * x[l], cos * x[l] - sin * x[i]);
            };
            (j..k).for_each(|column| turn(&mut self.r, column * room + j, column * room + j + 1));
            (0..n).for_each(|i| turn(&mut self.q, j * n + i, (j + 1) * n + i));
        }
    }
}

impl Inequalities {
    pub(super) fn normal(&self, i: usize) -> &[f64] {
        self.normals.col_as_slice(i)
    }

    pub(super) fn violation(&self, i: usize, x: &[f64]) -> f64 {
        slice::dot(self.normal(i), x) - self.bounds[i]
    }

    /// These rows, with 0 for each bound.
    pub(super) fn cone_of(&self, rows: &[usize]) -> Self {
        let entry = |i: usize, j: usize| self.normals[(i, rows[j])];
        Self {
            normals: Matrix::from_fn(self.normals.nrows(), rows.len(), entry),
            bounds: vec![0.0; rows.len()],
        }
    }

    /// Writes the projection of `x`, and gives the multipliers.
    pub(super) fn project(&self, x: &[f64], out: &mut [f64]) -> Result<Buffer> {
        if let Some(multipliers) = self.attempt(0.0, x, out)? {
            return Ok(multipliers);
        }
        // Rounding can empty a set that has no interior. A margin of that size fills it again.
        let margin = 0.25 * slack(x.len(), slice::norm(x) + slice::norm(out));
        self.attempt(margin, x, out)?.ok_or_else(|| {
            Error::invalid("the inequalities have no solution").with_remedy("loosen one of them")
        })
    }

    /// As `project`, with every bound raised by `margin`. It is `None` for an empty set.
    fn attempt(&self, margin: f64, x: &[f64], u: &mut [f64]) -> Result<Option<Buffer>> {
        let (m, n) = (self.bounds.len(), x.len());
        let (mut active, mut multipliers) = (Active::new(n, m.min(n)), scratch::zeros(m));
        let violation = |i: usize, u: &[f64]| self.violation(i, u) - margin;
        let mut pressed = None;
        u.copy_from_slice(x);
        // No active set comes twice, but for rounding. A few steps for each row is the rule.
        for _ in 0..100 * (m + 1) {
            let tolerance = 0.125 * slack(n, slice::norm(x) + slice::norm(u));
            let worst = || {
                let violated = (0..m).map(|i| (i, violation(i, u))).filter(|row| row.1 > tolerance);
                let inactive = violated.filter(|row| !active.rows.contains(&row.0));
                inactive.max_by(|a, b| a.1.total_cmp(&b.1)).map(|row| row.0)
            };
            let Some(row) = pressed.take().or_else(worst) else { return Ok(Some(multipliers)) };
            let (along, rest) = active.split(self.normal(row));
            let (c, length) = (active.combination(&along), slice::norm(&rest));
            let noise = slack(n, 1.0 + slice::norm(&c)) / 8.0;
            let free = active.rows.len() < active.room && length > noise;
            let full =
                if free { violation(row, u).max(0.0) / length / length } else { f64::INFINITY };
            let falling = (0..active.rows.len()).filter(|&j| c[j] > noise);
            let leaving = (falling.map(|j| (j, multipliers[active.rows[j]].max(0.0) / c[j])))
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .filter(|(_, step)| *step < full);
            let step = leaving.map_or(full, |(_, step)| step);
            if step == f64::INFINITY {
                return Ok(None);
            }
            slice::add_scaled(if free { -step } else { 0.0 }, &rest, u);
            active.rows.iter().zip(c.iter()).for_each(|(&i, c)| multipliers[i] -= step * c);
            multipliers[row] += step;
            match leaving {
                Some((j, _)) => {
                    (multipliers[active.rows[j]], pressed) = (0.0, Some(row));
                    active.remove(j);
                }
                None => active.push(row, &along, &rest),
            }
        }
        Err(inaccurate())
    }
}
