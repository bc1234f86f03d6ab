//! `g(x) = f(A x)`, where `A Aᵀ = ν I`.

use crate::error::{Error, Result};
use crate::function::rounding::{self, REPETITIONS, conjugate_near, slack, value_near};
use crate::function::{Function, Smooth, Structure};
use crate::linear::{LinearMap, Map, gaussian};
use crate::operator::Constants;
use crate::space::scratch::{self, Buffer};
use crate::space::{Hilbert, slice};

/// `x ↦ f(A x)`, for a semi-orthogonal `A`: its rows are orthogonal and have one length, so that
/// `A Aᵀ = ν I`. Permutations, selections, tight frames and orthogonal transforms are such maps.
#[derive(Clone, Debug)]
pub struct OrthogonalPrecomposition<F> {
    f: F,
    a: Map,
    nu: f64,
}

impl<F: Function> OrthogonalPrecomposition<F> {
    /// Tests `A Aᵀ = ν I` on three random vectors, so `a` may be large or matrix-free.
    pub fn new<X: Hilbert, Y: Hilbert>(f: F, a: &LinearMap<X, Y>) -> Result<Self> {
        Self::on_coordinates(f, a.map().clone())
    }

    pub(crate) fn on_coordinates(f: F, a: Map) -> Result<Self> {
        f.accepts(a.rows())?;
        let probes = [0, 1, 2].map(|seed| gaussian(a.rows(), seed));
        let nu = (slice::norm(&a.image(true, &probes[0])) / slice::norm(&probes[0])).powi(2);
        let returns = |y: &Vec<f64>| {
            let mut miss = a.image(false, &a.image(true, y));
            slice::add_scaled(-nu, y, &mut miss);
            slice::norm(&miss) <= slack(a.columns(), nu * slice::norm(y))
        };
        if !(nu.is_normal() && probes.iter().all(returns)) {
            let error = Error::invalid("the map's A Aᵀ is no positive multiple of the identity");
            return Err(error.with_remedy("give orthogonal rows of one length, to 16 digits"));
        }
        Ok(Self { f, a, nu })
    }

    /// The `z` for which `Aᵀ z` is nearest to `y`.
    fn coefficients(&self, y: &[f64]) -> Buffer {
        let mut z = self.a.image(false, y);
        z.iter_mut().for_each(|z| *z /= self.nu);
        z
    }

    /// The part of `x` in the kernel of `A`, cleaned until `A` sees only its own rounding.
    fn unseen(&self, x: &[f64]) -> Buffer {
        let mut rest = scratch::from_slice(x);
        if self.a.rows() == self.a.columns() {
            slice::scale(0.0, &mut rest);
            return rest;
        }
        for _ in 0..REPETITIONS {
            let seen = self.a.image(true, &self.coefficients(&rest));
            slice::add_scaled(-1.0, &seen, &mut rest);
            if slice::norm(&seen) <= 4.0 * slice::norm(&rest) {
                break;
            }
        }
        rest
    }

    /// A bound on the data of `A x`, with room for the error allowed in `A Aᵀ`.
    fn reach(&self, x: &[f64]) -> f64 {
        4.0 * self.nu.sqrt() * (x.len() as f64 / self.a.rows() as f64).sqrt() * slice::norm(x)
    }
}

impl<F: Smooth> Smooth for OrthogonalPrecomposition<F> {}

impl<F: Function> Function for OrthogonalPrecomposition<F> {
    fn value(&self, x: &[f64]) -> f64 {
        value_near(&self.f, &self.a.image(false, x), self.reach(x))
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        let mut p = scratch::zeros(self.a.rows());
        self.f.prox(t * self.nu, &self.a.image(false, x), &mut p)?;
        slice::zip_into(&self.unseen(x), &self.a.image(true, &p), out, |x, p| x + p / self.nu);
        Ok(())
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        let inner = self.f.distance(&self.a.image(false, x), &self.coefficients(v));
        slice::hypot(inner / self.nu.max(1.0 / self.nu).sqrt(), slice::norm(&self.unseen(v)))
    }

    fn size(&self) -> Option<usize> {
        Some(self.a.columns())
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        let inner = conjugate_near(&self.f, &self.coefficients(y), self.reach(y) / self.nu)?;
        Some(inner + rounding::indicator(0.25 * slice::norm(&self.unseen(y)), y))
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        let mut z = scratch::zeros(self.a.rows());
        self.f.prox_conjugate(t / self.nu, &self.coefficients(y), &mut z)?;
        self.a.apply_adjoint(&z, out);
        Ok(())
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        let mut z = scratch::zeros(self.a.rows());
        self.f.gradient(&self.a.image(false, x), &mut z).map(|()| self.a.apply_adjoint(&z, out))
    }

    fn constants(&self) -> Constants {
        let own = self.f.constants().scaled(self.nu);
        let square = self.a.rows() == self.a.columns();
        if square { own } else { own.with_cocoercive(own.cocoercive()).with_strong(0.0) }
    }

    fn structure(&self) -> Structure {
        self.f.structure().keeping(false, false).multiplied(|_| None)
    }
}
