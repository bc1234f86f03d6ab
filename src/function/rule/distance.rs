//! `g(x) = weight · dist(x, C)`.

use crate::error::{Result, require};
use crate::function::entries::zipped;
use crate::function::{Function, L2, Structure};
use crate::space::scratch::{self, Buffer};
use crate::space::slice;

/// `weight ·` the Euclidean distance to a set.
#[derive(Clone, Debug)]
pub struct Distance<F> {
    set: F,
    weight: f64,
    norm: L2,
}

impl<F: Function> Distance<F> {
    /// From the set's indicator, for `weight > 0`.
    pub fn new(set: F, weight: f64) -> Result<Self> {
        set.structure().require_indicator()?;
        Ok(Self { set, weight: require::positive("the weight", weight)?, norm: L2::new(weight)? })
    }

    fn nearest(&self, x: &[f64]) -> Result<Buffer> {
        let mut nearest = scratch::zeros(x.len());
        self.set.prox(1.0, x, &mut nearest).map(|()| nearest)
    }
}

impl<F: Function> Function for Distance<F> {
    fn value(&self, x: &[f64]) -> f64 {
        self.nearest(x).map_or(f64::NAN, |nearest| self.weight * slice::distance(x, &nearest))
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.set.prox(1.0, x, out)?;
        let share = t * self.weight / slice::distance(x, out);
        if share < 1.0 {
            out.iter_mut().zip(x).for_each(|(out, x)| *out = x + share * (*out - x));
        }
        Ok(())
    }

    // `v` is a subgradient if for some `p` it is normal to the set at `p`, and one of the norm at
    // `x − p`. The set's projection only suggests `p`: a wrong one would fail both tests.
    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.nearest(x).map_or(f64::NAN, |p| {
            slice::hypot(
                self.set.distance(&p, v),
                self.norm.distance(&zipped(x, &p, |x, p| x - p), v),
            )
        })
    }

    fn size(&self) -> Option<usize> {
        self.set.size()
    }

    fn accepts(&self, n: usize) -> Result<()> {
        self.set.accepts(n)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        Some(self.set.conjugate_value(y)? + self.norm.conjugate_value(y)?)
    }

    // A support function is homogeneous, so its prox and the projection on a ball compose.
    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.set.prox_conjugate(t, y, out)?;
        self.norm.prox_conjugate(t, &scratch::from_slice(out), out)
    }

    fn structure(&self) -> Structure {
        self.set.structure().with_indicator(false)
    }
}
