//! The proximal point iteration in `w = C* u`, which is all that a singular `M = C C*` sees.

use super::{Method, replace_state, require_relaxation};
use crate::error::{Error, ErrorKind, Result};
use crate::linear::Map;
use crate::metric::Preconditioned;
use crate::operator::block::relax;
use crate::space::{Hilbert, Vector, scratch, slice};

/// `w⁺ = w + θ (C* (M + T)⁻¹ C w − w)`, for a fixed metric.
///
/// Its state is `C* u` for the `u` of the [full iteration](super::ProximalPoint), with `C` the
/// metric's [`factor`](crate::metric::Metric::factor), and its point is the same.
#[derive(Clone, Debug)]
pub struct Reduced<V> {
    resolvent: Preconditioned<V>,
    c: Map,
    w: Vector,
    next: Vector,
    point: V,
    theta: f64,
}

impl<V: Hilbert> Preconditioned<V> {
    /// The reduced iteration from `w = C* start`.
    pub fn iterate_reduced(&self, start: V) -> Result<Reduced<V>> {
        self.accepts("the start", &start)?;
        if !self.system().splitting().f.is_zero() {
            let cause =
                "a step with a block F reads more of u than C* u, so it has no reduced form";
            return Err(Error::new(ErrorKind::Unsupported, cause).with_remedy("use `iterate`"));
        }
        let c = self.system().form().factor()?.clone();
        let w = Vector::new(c.image(true, &start.coordinates()).to_vec());
        Ok(Reduced { resolvent: self.clone(), c, next: w.clone(), w, point: start, theta: 1.0 })
    }
}

impl<V: Hilbert> Reduced<V> {
    /// With the relaxation `θ > 0`. Past 2 it need not converge.
    pub fn relaxed(self, theta: f64) -> Result<Self> {
        Ok(Self { theta: require_relaxation(theta)?, ..self })
    }
}

impl<V: Hilbert> Method for Reduced<V> {
    type State = Vector;
    type Point = V;

    fn advance(&mut self) -> Result<f64> {
        let mut u = scratch::zeros(self.c.rows());
        self.resolvent.system().solve(&self.c.image(false, &self.w), &mut u)?;
        self.point.read_coordinates(&u);
        self.c.apply_adjoint(&u, &mut self.next);
        let residual = slice::distance(&self.next, &self.w);
        relax(&mut self.w, &self.next, &self.theta);
        Ok(residual)
    }

    fn state(&self) -> &Vector {
        &self.w
    }

    fn set_state(&mut self, state: &Vector) -> Result<()> {
        replace_state(&mut self.w, state)
    }

    fn point(&self) -> &V {
        &self.point
    }

    fn magnitude(&self) -> f64 {
        self.resolvent.system().magnitude(&scratch::coordinates(&self.point))
    }
}
