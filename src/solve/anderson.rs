//! Anderson acceleration, with safeguards that keep the convergence of the plain method.

use super::accelerate::as_inner_method;
use crate::error::{Result, require};
use crate::linear::conjugate_gradients;
use crate::method::Method;
use crate::space::{LinearSpace, scratch, slice};

/// The `n`-th correction may be `BUDGET · r₀ / n^1.1` long, which is summable.
const BUDGET: f64 = 1e4;
/// Added to the Gram matrix of unit vectors, whose entries are accurate to about 10⁻¹⁵.
const RIDGE: f64 = 1e-12;

/// `uᵏ⁺¹ = S uᵏ − Σ γⱼ δSⱼ`, where `γ` minimises `‖g − Σ γⱼ δgⱼ‖` for `g = S u − u` and the changes
/// `δ` over the last steps, in the method's seminorm.
///
/// There are two safeguards. The lengths of the corrections have a finite sum, so an averaged `S`
/// still converges. And a correction that raises the residual is taken back, at the cost of one step.
/// The first correction, in the second step, is the last to allocate.
#[derive(Debug)]
pub struct Anderson<M: Method> {
    method: M,
    /// A ring of `(δS, δg)`, each pair scaled so that `‖δg‖ = 1`.
    changes: Vec<(M::State, M::State)>,
    gram: Vec<f64>,
    stored: usize,
    /// `(S u, g)` of the step before.
    last: (M::State, M::State),
    /// The residual of the step before, unless the memory is empty.
    residual: Option<f64>,
    corrected: bool,
    corrections: usize,
    first_residual: Option<f64>,
}

impl<M: Method> Anderson<M> {
    pub(super) fn new(method: M, memory: usize) -> Result<Self> {
        require::in_range("the memory", memory as f64, (1..=64).contains(&memory), "from 1 to 64")?;
        let last = (method.state().clone(), method.state().clone());
        Ok(Self {
            method,
            changes: vec![last.clone(); memory],
            gram: vec![0.0; memory * memory],
            stored: 0,
            last,
            residual: None,
            corrected: false,
            corrections: 0,
            first_residual: None,
        })
    }

    fn forget(&mut self) {
        (self.stored, self.residual, self.corrected) = (0, None, false);
    }

    /// The semi-inner product of two vectors of seminorm 1, by polarisation.
    fn cosine(&self, a: &M::State, b: &M::State) -> f64 {
        let mut sum = scratch::copy(a);
        sum.add_scaled(1.0, b);
        0.5 * self.method.seminorm(&sum).powi(2) - 1.0
    }

    fn remember(&mut self, g: &M::State) {
        let (memory, [mut step, mut change]) =
            (self.changes.len(), [self.method.state(), g].map(scratch::copy));
        step.add_scaled(-1.0, &self.last.0);
        change.add_scaled(-1.0, &self.last.1);
        let size = self.method.seminorm(&change);
        if !size.is_normal() {
            return;
        }
        let slot = self.stored % memory;
        let (kept_step, kept_change) = &mut self.changes[slot];
        for (kept, new) in [(kept_step, &step), (kept_change, &change)] {
            kept.assign(new);
            kept.scale(1.0 / size);
        }
        self.stored += 1;
        for j in 0..self.stored.min(memory) {
            let cosine = self.cosine(&self.changes[slot].1, &self.changes[j].1);
            (self.gram[slot * memory + j], self.gram[j * memory + slot]) = (cosine, cosine);
        }
    }

    /// Moves the state by the correction, if there is one within the budget.
    fn correct(&mut self, budget: f64) -> Result<bool> {
        let (memory, mut work) = (self.changes.len(), scratch::copy(&self.last.1));
        let (n, size) = (self.stored.min(memory), self.method.seminorm(&work));
        work.scale(1.0 / size);
        // Every buffer has the full length, so that none is allocated as the memory fills.
        let [mut target, mut gamma] = [(); 2].map(|()| scratch::zeros(memory));
        (0..n).for_each(|j| target[j] = self.cosine(&work, &self.changes[j].1));
        let gram = |x: &[f64], out: &mut [f64]| {
            (0..n).for_each(|i| {
                out[i] = slice::dot(&self.gram[i * memory..][..n], &x[..n]) + RIDGE * x[i]
            });
        };
        if n == 0
            || !size.is_normal()
            || conjugate_gradients(gram, &target, &mut gamma, 1e-10).is_err()
        {
            return Ok(false);
        }
        work.scale(0.0);
        (0..n).for_each(|j| work.add_scaled(-size * gamma[j], &self.changes[j].0));
        let allowed = self.method.seminorm(&work) <= budget;
        if allowed {
            work.add_scaled(1.0, &self.last.0);
            self.method.set_state(&work)?;
            self.corrections += 1;
        }
        Ok(allowed)
    }
}

impl<M: Method> Method for Anderson<M> {
    as_inner_method!();

    fn advance(&mut self) -> Result<f64> {
        let mut g = scratch::copy(self.method.state());
        let residual = self.method.advance()?;
        if self.corrected && self.residual.is_some_and(|before| residual > before) {
            self.forget();
            return self.method.set_state(&self.last.0).map(|()| residual);
        }
        g.scale(-1.0);
        g.add_scaled(1.0, self.method.state());
        if self.residual.replace(residual).is_some() {
            self.remember(&g);
        }
        self.last.0.assign(self.method.state());
        self.last.1.assign(&g);
        let first = *self.first_residual.get_or_insert(residual);
        self.corrected =
            self.correct(BUDGET * first / ((self.corrections + 1) as f64).powf(1.1))?;
        Ok(residual)
    }

    fn set_state(&mut self, state: &M::State) -> Result<()> {
        self.method.set_state(state).map(|()| self.forget())
    }
}
