//! `f(x) = weight/2 · ‖A x − b‖²`.

use super::{Function, Smooth};
use crate::error::{Result, require};
use crate::linear::{LinearMap, Map, decompose};
use crate::operator::{Constants, Set};
use crate::space::{Hilbert, scratch, slice};

/// `weight/2 · ‖A x − b‖²`. One singular value decomposition of `A` serves every stepsize.
#[derive(Clone, Debug)]
pub struct LeastSquares {
    a: Map,
    b: Vec<f64>,
    /// `Uᵀ b`.
    projected: Vec<f64>,
    weight: f64,
}

impl LeastSquares {
    /// For `weight ≥ 0`.
    pub fn new<X: Hilbert, Y: Hilbert>(a: &LinearMap<X, Y>, b: &Y, weight: f64) -> Result<Self> {
        Self::on_coordinates(a.map().clone(), b.coordinates(), weight)
    }

    pub(super) fn on_coordinates(a: Map, b: Vec<f64>, weight: f64) -> Result<Self> {
        require::size("the target", b.len(), a.rows())?;
        require::finite("the target", &b)?;
        let u = &a.svd()?.u;
        let mut projected = vec![0.0; u.ncols()];
        decompose::multiply(u.transpose(), &b, &mut projected);
        Ok(Self { a, b, projected, weight: require::nonnegative("the weight", weight)? })
    }

    fn residual(&self, x: &[f64]) -> scratch::Buffer {
        let mut residual = self.a.image(false, x);
        slice::add_scaled(-1.0, &self.b, &mut residual);
        residual
    }

    fn slope(&self, x: &[f64]) -> scratch::Buffer {
        let mut slope = self.a.image(true, &self.residual(x));
        slice::scale(self.weight, &mut slope);
        slope
    }
}

impl Smooth for LeastSquares {}

impl Function for LeastSquares {
    fn value(&self, x: &[f64]) -> f64 {
        0.5 * self.weight * slice::norm(&self.residual(x)).powi(2)
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        let (svd, t) = (self.a.svd()?, t * self.weight);
        let mut c = scratch::zeros(svd.values.len());
        decompose::multiply(svd.v.transpose(), x, &mut c);
        for ((c, s), b) in c.iter_mut().zip(&svd.values).zip(&self.projected) {
            *c = t * s * (b - s * *c) / (1.0 + t * s * s);
        }
        decompose::multiply(svd.v.as_ref(), &c, out);
        slice::add_scaled(1.0, x, out);
        Ok(())
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        slice::distance(&self.slope(x), v) / self.constants().lipschitz().hypot(1.0)
    }

    fn size(&self) -> Option<usize> {
        Some(self.a.columns())
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        Some(Set::Point(self.slope(x).to_vec()))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        slice::map_into(&self.slope(x), out, |slope| slope);
        Ok(())
    }

    fn constants(&self) -> Constants {
        let norm = self.a.norm_bound();
        let values = self.a.svd().map_or(&[][..], |svd| &svd.values);
        let least = values.get(self.a.columns().wrapping_sub(1)).copied().unwrap_or(0.0);
        let least = slice::max(least - self.a.rows() as f64 * f64::EPSILON * norm, 0.0);
        Constants::of_gradient(self.weight * least * least, self.weight * norm * norm)
    }
}
