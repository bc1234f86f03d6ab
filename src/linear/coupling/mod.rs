//! The linear system of primal-dual Douglas–Rachford, `u + t Kᵀ v = a` and `v − s K u = b`.
//!
//! Eliminating `v` leaves `I + t s KᵀK`, so one decomposition of `K` serves every pair of stepsizes.

mod cholesky;
mod cosine;
mod reduced;
mod spectral;

use super::{Differences, Map, Node};
use crate::error::Result;
use cosine::Cosine;
use reduced::Reduced;

/// Up to this many entries, any map is assembled and decomposed.
const SMALL: usize = 1 << 14;

/// The two halves of the right-hand side, and of the solution.
type Given<'a> = [&'a [f64]; 2];
type Wanted<'a> = [&'a mut [f64]; 2];

enum Solver {
    Diagonal(Vec<f64>),
    Spectral,
    Cosine(Cosine),
    Reduced(Box<Reduced>),
}

/// A solver for that system, chosen by how `K` is stored.
pub(crate) struct Coupling {
    /// `K` is `factor` times this map, or times its adjoint.
    map: Map,
    factor: f64,
    adjoint: bool,
    solver: Solver,
}

impl Coupling {
    pub(crate) fn new(k: &Map) -> Result<Self> {
        let (mut map, mut factor, mut adjoint) = (k.clone(), 1.0, false);
        loop {
            map = match map.node() {
                Node::Adjoint(inner) => {
                    adjoint = !adjoint;
                    inner.clone()
                }
                Node::Scaled(c, inner) if *c != 0.0 => {
                    factor *= c;
                    inner.clone()
                }
                _ => break,
            };
        }
        let small = map.rows().saturating_mul(map.columns()) <= SMALL;
        let solver = if let Some(entries) = map.as_diagonal() {
            Solver::Diagonal(entries)
        } else if let Some(grid) = Differences::of(&map) {
            Solver::Cosine(Cosine::new(grid))
        } else if small || matches!(map.node(), Node::Dense(_)) {
            map.svd()?;
            Solver::Spectral
        } else {
            if map.rows() < map.columns() {
                (map, adjoint) = (map.adjoint(), !adjoint);
            }
            Solver::Reduced(Box::new(Reduced::new(&map)))
        };
        Ok(Self { map, factor, adjoint, solver })
    }

    /// `‖K‖` to within a small factor, to set the scale of a stepsize. It is no bound.
    pub(crate) fn rough_norm(&self) -> f64 {
        let norm = match self.solver {
            Solver::Reduced(_) => reduced::rough_norm(&self.map),
            _ => self.map.norm_bound(),
        };
        self.factor.abs() * norm
    }

    /// Solves for `[u, v]`. The sizes are right.
    pub(crate) fn solve(&mut self, [t, s]: [f64; 2], [a, b]: Given, [u, v]: Wanted) -> Result<()> {
        let [t, s] = [t * self.factor, s * self.factor];
        let ([t, s], [a, b], [u, v]) =
            if self.adjoint { ([-s, -t], [b, a], [v, u]) } else { ([t, s], [a, b], [u, v]) };
        match &mut self.solver {
            Solver::Diagonal(entries) => {
                for (i, k) in entries.iter().enumerate() {
                    [u[i], v[i]] = solve_scalar([t * k, s * k], [a[i], b[i]]);
                }
            }
            Solver::Spectral => spectral::solve(self.map.svd()?, [t, s], [a, b], [u, v]),
            Solver::Cosine(cosine) => cosine.solve([t, s], [a, b], [u, v]),
            Solver::Reduced(reduced) => {
                let attempt = reduced.solve(&self.map, [t, s], [a, b], [u, v]);
                let finite = a.iter().chain(b).all(|entry| entry.is_finite());
                if attempt.is_ok() || !finite || !self.map.fits_densely() {
                    return attempt;
                }
                // `KᵀK` is too ill-conditioned, and `K` is small enough to do without it.
                spectral::solve(self.map.svd()?, [t, s], [a, b], [u, v]);
                self.solver = Solver::Spectral;
            }
        }
        Ok(())
    }
}

/// `u + t v = a` and `v − s u = b`, in numbers.
#[inline]
fn solve_scalar([t, s]: [f64; 2], [a, b]: [f64; 2]) -> [f64; 2] {
    let inverse = 1.0 / (1.0 + t * s);
    [(a - t * b) * inverse, (b + s * a) * inverse]
}
