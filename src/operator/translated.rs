//! An operator with its graph moved.

use super::markers::keeps;
use super::{Constants, Evaluate, Graph, Operator, Resolvent, Set, Step};
use crate::error::Result;
use crate::space::{Hilbert, require_finite, require_space, scratch};

/// `u ↦ T(u − center) + offset`. See [`Operator::translated`].
///
/// It keeps monotonicity, maximality and single values, and loses linearity.
#[derive(Clone, Debug)]
pub struct Translated<A, V> {
    operator: A,
    center: V,
    offset: V,
}

impl<A, V: Hilbert> Translated<A, V> {
    pub(super) fn new(operator: A, center: V, offset: V) -> Result<Self> {
        require_space("the offset", &offset, &center)?;
        require_finite("the center", &center)?;
        require_finite("the offset", &offset)?;
        Ok(Self { operator, center, offset })
    }
}

/// `out ← center + J(x − center − Σ offset)`.
fn moved<V: Hilbert>(
    [center, offset]: [&V; 2],
    step: &impl Step<V>,
    x: &V,
    out: &mut V,
    resolve: impl FnOnce(&V, &mut V) -> Result<()>,
) -> Result<()> {
    let mut argument = scratch::copy(x);
    step.apply_into(offset, out);
    V::add_scaled(&mut argument, -1.0, center);
    V::add_scaled(&mut argument, -1.0, out);
    resolve(&argument, out)?;
    out.add_scaled(1.0, center);
    Ok(())
}

keeps!([A] [V] Translated<A, V>: Monotone, MaximalMonotone, SingleValued);

impl<A: Operator, V: Hilbert> Operator for Translated<A, V> {
    fn constants(&self) -> Constants {
        self.operator.constants()
    }
}

impl<V: Hilbert, A: Graph<V>> Graph<V> for Translated<A, V> {
    fn distance(&self, u: &V, v: &V) -> f64 {
        self.operator.distance(&u.minus(&self.center), &v.minus(&self.offset))
    }

    fn image(&self, u: &V) -> Option<Set> {
        Some(self.operator.image(&u.minus(&self.center))?.affine(1.0, &self.offset.coordinates()))
    }

    fn accepts(&self, u: &V) -> Result<()> {
        require_space("the argument of a translated operator", u, &self.center)?;
        self.operator.accepts(u)
    }
}

impl<V: Hilbert, S: Step<V>, A: Resolvent<V, S>> Resolvent<V, S> for Translated<A, V> {
    fn resolve(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        let resolve = |x: &V, out: &mut V| self.operator.resolve(step, x, out);
        moved([&self.center, &self.offset], step, x, out, resolve)
    }

    fn resolve_inverse(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        let resolve = |x: &V, out: &mut V| self.operator.resolve_inverse(step, x, out);
        moved([&self.offset, &self.center], step, x, out, resolve)
    }
}

impl<V: Hilbert, A: Evaluate<V>> Evaluate<V> for Translated<A, V> {
    fn evaluate(&self, u: &V, out: &mut V) -> Result<()> {
        let mut argument = scratch::copy(u);
        V::add_scaled(&mut argument, -1.0, &self.center);
        self.operator.evaluate(&argument, out)?;
        out.add_scaled(1.0, &self.offset);
        Ok(())
    }
}
