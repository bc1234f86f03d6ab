//! `f(x) = weight · ‖x‖₂`.

use super::{ComplexFunction, Function};
use crate::error::{Result, require};
use crate::operator::Set;
use crate::space::slice;

/// `weight · ‖x‖₂`. Its prox shrinks the whole vector towards 0.
#[derive(Clone, Copy, Debug)]
pub struct L2(Groups);

impl L2 {
    /// For `weight ≥ 0`.
    pub fn new(weight: f64) -> Result<Self> {
        Ok(Self(Groups::new(require::nonnegative("the weight", weight)?, usize::MAX)))
    }
}

impl Function for L2 {
    fn value(&self, x: &[f64]) -> f64 {
        self.0.value(x)
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.0.prox(t, x, out)
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.0.distance(x, v)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        self.0.conjugate_value(y)
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        Some(match slice::norm(x) {
            0.0 => Set::Ball { center: x.to_vec(), radius: self.0.weight },
            norm => Set::Point(x.iter().map(|x| self.0.weight * (x / norm)).collect()),
        })
    }
}

impl ComplexFunction for L2 {
    fn on_pairs(&self) -> impl Function {
        *self
    }
}

/// `weight ·` the sum of the norms of consecutive groups.
#[derive(Clone, Copy, Debug)]
pub(super) struct Groups {
    weight: f64,
    size: usize,
}

impl Groups {
    pub(super) fn new(weight: f64, size: usize) -> Self {
        Self { weight, size }
    }

    fn shrink(&self, t: impl Fn(usize) -> f64, x: &[f64], out: &mut [f64]) {
        for (group, (x, out)) in x.chunks(self.size).zip(out.chunks_mut(self.size)).enumerate() {
            let (norm, threshold) = (slice::norm(x), t(group * self.size) * self.weight);
            let factor = if norm <= threshold { 0.0 } else { (norm - threshold) / norm };
            slice::map_into(x, out, |x| factor * x);
        }
    }
}

impl Function for Groups {
    fn value(&self, x: &[f64]) -> f64 {
        self.weight * x.chunks(self.size).map(slice::norm).sum::<f64>()
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.shrink(|_| t, x, out);
        Ok(())
    }

    // The graph is `{0} × ball`, with the pairs `(s e, weight · e)` for unit `e` and `s ≥ 0`.
    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        let group = |(x, v): (&[f64], &[f64])| {
            let (x_norm, v_norm) = (slice::norm(x), slice::norm(v));
            let at_kink = slice::hypot(x_norm, slice::max(v_norm - self.weight, 0.0));
            let along = |e: &[f64], length: f64| {
                let s = slice::max(slice::dot(x, e) / length, 0.0);
                let misses = (0..x.len())
                    .map(|i| (x[i] - s * (e[i] / length), v[i] - self.weight * (e[i] / length)));
                if length == 0.0 {
                    f64::INFINITY
                } else {
                    misses.fold(0.0, |sum, (a, b)| slice::hypot(sum, slice::hypot(a, b)))
                }
            };
            slice::min(at_kink, slice::min(along(x, x_norm), along(v, v_norm)))
        };
        x.chunks(self.size).zip(v.chunks(self.size)).map(group).fold(0.0, slice::hypot)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        let largest = y.chunks(self.size).map(slice::norm).fold(0.0, slice::max);
        let inside = largest <= self.weight * (1.0 + 8.0 * f64::EPSILON);
        Some(if inside { 0.0 } else { largest * f64::INFINITY })
    }

    // Steps on complex vectors are equal within a pair, which is the only use of this.
    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        self.shrink(|first| d[first], x, out);
        Some(Ok(()))
    }
}
