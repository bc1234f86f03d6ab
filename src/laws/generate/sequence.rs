//! Sequences of stepsizes and metrics whose changes are summable.

use super::specimen::{Specimen, Together, arbitrary};
use super::{Definite, Matrix, Semidefinite};
use crate::laws::source::Source;
use crate::linear::LinearMap;
use crate::space::{Scalar, Vector};
use std::fmt;

type Weight = fn(f64) -> f64;

/// Weights in `[0, 1]` of bounded variation, each with its formula. The simplest comes first.
const WEIGHTS: [(&str, Weight); 7] = [
    ("0", |_| 0.0),
    ("2^−k", |k| (-k).exp2()),
    ("1 − 2^−k", |k| 1.0 - (-k).exp2()),
    ("(k mod 2) 0.9^k", |k| k % 2.0 * 0.9f64.powf(k)),
    ("1/(k + 1)", |k| 1.0 / (k + 1.0)),
    ("(k mod 2)/(k + 1)²", |k| k % 2.0 / (k + 1.0).powi(2)),
    ("k mod 2 until k = 10, then 0", |k| if k < 10.0 { k % 2.0 } else { 0.0 }),
];

/// Positive definite `Δₖ = s (D + wₖ P)` with `Σ ‖Δₖ₊₁ − Δₖ‖ < ∞`, bounded above and away from 0.
///
/// `D` is definite and `P` semidefinite, so the `Δₖ` need not commute. The weights `wₖ` are
/// constant, rise, fall, oscillate or jump. Use `Δₖ` as a metric, or build the singular
/// `[[Δₖ⁻¹, −I], [−I, Δₖ]]` from it.
#[derive(Clone)]
pub struct Summable<S = f64> {
    scale: f64,
    weights: usize,
    matrices: Together<Matrix<Definite, S>, Matrix<Semidefinite, S>>,
}

impl<S: Scalar> Summable<S> {
    fn weight(&self, k: usize) -> f64 {
        WEIGHTS[self.weights].1(k as f64)
    }

    /// The scalar sequence `tₖ = s (1 + wₖ)`.
    pub fn stepsize(&self, k: usize) -> f64 {
        self.scale * (1.0 + self.weight(k))
    }

    /// `Δₖ`.
    pub fn map(&self, k: usize) -> LinearMap<Vector<S>> {
        let Together(d, p) = &self.matrices;
        let (d, p) = (d.map(), p.map());
        d.with_map(d.map().plus(&p.map().scaled(self.weight(k))).scaled(self.scale))
    }
}

impl<S: Scalar> Specimen for Summable<S> {
    fn draw(source: &mut Source, n: usize) -> Self {
        let matrices =
            Together(Matrix::draw(source, n).unscaled(), Matrix::draw(source, n).unscaled());
        Self { scale: source.scale(), weights: source.below(WEIGHTS.len()), matrices }
    }

    fn size(&self) -> usize {
        self.matrices.size()
    }

    fn without(&self, i: usize) -> Self {
        Self { matrices: self.matrices.without(i), ..*self }
    }

    fn plainer(&self) -> Vec<Self> {
        let mut plain: Vec<_> =
            (0..self.weights).map(|weights| Self { weights, ..self.clone() }).collect();
        let scales = crate::laws::shrink::plainer(&[self.scale]).concat().into_iter();
        plain.extend(
            scales.filter(|&scale| scale > 0.0).map(|scale| Self { scale, ..self.clone() }),
        );
        plain
            .extend(self.matrices.plainer().into_iter().map(|matrices| Self { matrices, ..*self }));
        plain
    }
}

arbitrary!([S: Scalar] Summable<S>);

impl<S: Scalar> fmt::Debug for Summable<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Together(d, p), weights) = (&self.matrices, WEIGHTS[self.weights].0);
        write!(f, "{:?} ({d:?} + wₖ {p:?}) with wₖ = {weights}", self.scale)
    }
}
