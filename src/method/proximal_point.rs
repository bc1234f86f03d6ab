//! The degenerate variable metric proximal point iteration.

use super::{Method, replace_state, require_relaxation};
use crate::error::Result;
use crate::metric::{Metric, Preconditioned};
use crate::operator::block::relax;
use crate::space::{Hilbert, scratch, slice};

/// Before step `k`, may replace the resolvent and the relaxation.
type Schedule<V> = Box<dyn FnMut(usize, &mut Preconditioned<V>, &mut f64) -> Result<()> + Send>;

/// `u⁺ = u + θ ((Mₖ + T)⁻¹ Mₖ u − u)`.
///
/// It converges weakly to a zero of a maximal monotone `T`, if there is one, when `(Mₖ + T)⁻¹` are
/// uniformly Lipschitz, and either `θ = 1` and `Σ ‖Mₖ₊₁ − Mₖ‖ < ∞` (Corollary 2.7), or the metric is
/// fixed and `0 < θ < 2`.
///
/// Its [`point`](Method::point) is `(Mₖ + T)⁻¹ Mₖ u`, which lies in the domain of `T` even when the
/// relaxed state does not.
pub struct ProximalPoint<V> {
    resolvent: Preconditioned<V>,
    u: V,
    resolved: V,
    theta: f64,
    k: usize,
    schedule: Option<Schedule<V>>,
}

impl<V: Hilbert> Preconditioned<V> {
    /// The proximal point iteration from `start`.
    pub fn iterate(&self, start: V) -> ProximalPoint<V> {
        let (resolvent, resolved) = (self.clone(), start.clone());
        ProximalPoint { resolvent, u: start, resolved, theta: 1.0, k: 0, schedule: None }
    }
}

impl<V: Hilbert> ProximalPoint<V> {
    /// With the relaxation `θ > 0`. Past 2 it need not converge.
    pub fn relaxed(self, theta: f64) -> Result<Self> {
        Ok(Self { theta: require_relaxation(theta)?, ..self })
    }

    /// With the metric `metric(k)` in step `k = 0, 1, …`, each checked to be admissible.
    /// `None` keeps the one before.
    #[must_use]
    pub fn varying(
        self,
        mut metric: impl FnMut(usize) -> Result<Option<Metric<V>>> + Send + 'static,
    ) -> Self {
        self.scheduled(Box::new(move |k, resolvent, _| {
            if let Some(metric) = metric(k)? {
                *resolvent = resolvent.with_metric(metric)?;
            }
            Ok(())
        }))
    }

    pub(crate) fn scheduled(self, schedule: Schedule<V>) -> Self {
        Self { schedule: Some(schedule), ..self }
    }

    /// The resolvent of the latest step, with its metric.
    pub fn resolvent(&self) -> &Preconditioned<V> {
        &self.resolvent
    }

    fn step(&mut self) -> Result<f64> {
        if let Some(schedule) = &mut self.schedule {
            schedule(self.k, &mut self.resolvent, &mut self.theta)?;
        }
        self.resolvent.accepts("the state", &self.u)?;
        let (system, mut change) = (self.resolvent.system(), scratch::coordinates(&self.u));
        let mut resolved = scratch::zeros(change.len());
        system.step(&change, &mut resolved)?;
        self.resolved.read_coordinates(&resolved);
        relax(&mut self.u, &self.resolved, &self.theta);
        slice::add_scaled(-1.0, &resolved, &mut change);
        Ok(system.residual(&change))
    }
}

impl<V: Hilbert> Method for ProximalPoint<V> {
    type State = V;
    type Point = V;

    fn advance(&mut self) -> Result<f64> {
        let residual =
            self.step().map_err(|error| error.within(format_args!("step {}", self.k)))?;
        self.k += 1;
        Ok(residual)
    }

    fn state(&self) -> &V {
        &self.u
    }

    fn set_state(&mut self, state: &V) -> Result<()> {
        replace_state(&mut self.u, state)
    }

    fn point(&self) -> &V {
        &self.resolved
    }

    fn seminorm(&self, state: &V) -> f64 {
        self.resolvent.metric().seminorm(state)
    }

    fn magnitude(&self) -> f64 {
        // A relaxed state can grow in the kernel of `M`, which says nothing of the solution's size.
        if !self.resolved.same_space(self.resolvent.space()) {
            return f64::NAN;
        }
        self.resolvent.system().magnitude(&scratch::coordinates(&self.resolved))
    }
}

impl<V: Hilbert> std::fmt::Debug for ProximalPoint<V> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "proximal point before step {}, at {:?}", self.k, self.u)
    }
}
