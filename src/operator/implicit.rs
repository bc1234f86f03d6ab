//! `(P + A)⁻¹` for a linear `P`, from nothing but the scalar resolvent of `A`.

use super::matrix::least_curvature;
use crate::error::{Error, ErrorKind, Result};
use crate::linear::Map;
use crate::space::{scratch, slice};

/// A condition number of 10⁸ needs about a fifth of these.
const MOST_STEPS: usize = 1_000_000;

/// Peaceman–Rachford between `P + shift` and `A − shift`. The first is strongly monotone and
/// Lipschitz, so each step contracts, and the iteration ends when rounding stops its progress.
#[derive(Debug)]
pub(super) struct InnerIteration {
    /// `(I + s (P + shift))⁻¹`.
    resolvent: Map,
    s: f64,
    shift: f64,
    epsilon: f64,
}

impl InnerIteration {
    /// For a `strong`-strongly monotone `A`, whose resolvent has the relative error `epsilon`.
    pub(super) fn new(p: &Map, strong: f64, epsilon: f64) -> Result<Self> {
        let least = least_curvature(p)?;
        let shift = match strong {
            _ if least > 0.0 => 0.0,
            // The normal cone of a point is strongly monotone with every constant.
            f64::INFINITY if p.norm_bound() > 0.0 => 2.0 * p.norm_bound(),
            f64::INFINITY => 1.0,
            _ => strong,
        };
        if !(least + shift > 0.0 && shift.is_finite()) {
            let cause = format!(
                "the linear part beside a monotone operator has ⟨P u, u⟩ down to {least:.3e} ‖u‖², \
                 and the operator's strong monotonicity is {strong}, so their sum need not be invertible"
            );
            let remedy = "make the diagonal of M positive definite there";
            return Err(Error::new(ErrorKind::NotAdmissible, cause).with_remedy(remedy));
        }
        let shifted = p.plus(&Map::scalar(p.rows(), shift));
        // The best stepsize for a symmetric `P`, kept short enough for `A − shift` to have a resolvent.
        let s = (1.0 / ((least + shift).sqrt() * shifted.norm_bound().sqrt())).min(0.5 / shift);
        let resolvent = Map::scalar(p.rows(), 1.0).plus(&shifted.scaled(s)).inverse()?;
        Ok(Self { resolvent, s, shift, epsilon })
    }

    /// Writes the `y` with `r ∈ P y + A y`, where `resolve(t, x, out)` writes `J_{tA} x`.
    pub(super) fn solve(
        &self,
        mut resolve: impl FnMut(f64, &[f64], &mut [f64]) -> Result<()>,
        r: &[f64],
        y: &mut [f64],
    ) -> Result<()> {
        let (s, stretch) = (self.s, 1.0 / (1.0 - self.s * self.shift));
        let [mut z, mut x, mut work] = [(); 3].map(|()| scratch::zeros(r.len()));
        let mut gap = f64::INFINITY;
        for _ in 0..MOST_STEPS {
            slice::zip_into(&z, r, &mut work, |z, r| z + s * r);
            self.resolvent.apply(&work, &mut x);
            slice::zip_into(&x, &z, &mut work, |x, z| stretch * (2.0 * x - z));
            resolve(stretch * s, &work, y)?;
            let previous = std::mem::replace(&mut gap, slice::distance(y, &x));
            if !(gap < previous && gap > 0.25 * self.epsilon * slice::norm(y)) {
                break;
            }
            z.iter_mut().zip(y.iter().zip(x.iter())).for_each(|(z, (y, x))| *z += 2.0 * (y - x));
        }
        // Rounding stalls the gap near `ε √κ`. Far above that, the contraction itself has failed.
        let size = slice::norm(&z) + s * slice::norm(r) + slice::norm(y);
        if gap <= self.epsilon.powf(2.0 / 3.0) * size {
            return Ok(());
        }
        let kind = if gap.is_finite() { ErrorKind::Numerical } else { ErrorKind::NotFinite };
        let cause = format!("the inner iteration for a matrix step stalled at a gap of {gap:.1e}");
        Err(Error::new(kind, cause).with_remedy("use a scalar or a better conditioned step"))
    }
}
