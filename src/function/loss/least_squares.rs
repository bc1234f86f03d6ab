//! `f(x) = weight/2 · ‖A x − b‖²`.

use crate::error::{Result, require};
use crate::function::entries::zipped;
use crate::function::per_step::PerStep;
use crate::function::separable::half_square_over;
use crate::function::{DiagonalProx, Function, Smooth, rounding};
use crate::linear::decompose::{self, Svd};
use crate::linear::{LinearMap, Map};
use crate::operator::{Constants, Set};
use crate::space::scratch::{self, Buffer};
use crate::space::{Hilbert, slice};

/// `weight/2 · ‖A x − b‖²`. One singular value decomposition of `A` serves every scalar stepsize,
/// and each new diagonal step takes another.
#[derive(Clone, Debug)]
pub struct LeastSquares {
    a: Map,
    b: Vec<f64>,
    /// `Uᵀ b`.
    projected: Vec<f64>,
    weight: f64,
    /// The same function of `x / √d`.
    rescaled: PerStep<LeastSquares>,
}

impl LeastSquares {
    /// For `weight ≥ 0`.
    pub fn new<X: Hilbert, Y: Hilbert>(a: &LinearMap<X, Y>, b: &Y, weight: f64) -> Result<Self> {
        Self::on_coordinates(a.map().clone(), b.coordinates(), weight)
    }

    pub(crate) fn on_coordinates(a: Map, b: Vec<f64>, weight: f64) -> Result<Self> {
        let weight = require::nonnegative("the weight", weight)?;
        require::size("the target", b.len(), a.rows())?;
        require::finite("the target", &b)?;
        let u = &a.svd()?.u;
        let mut projected = vec![0.0; u.ncols()];
        decompose::multiply(u.transpose(), &b, &mut projected);
        Ok(Self { a, b, projected, weight, rescaled: PerStep::new() })
    }

    fn residual(&self, x: &[f64]) -> Buffer {
        let mut residual = self.a.image(false, x);
        slice::add_scaled(-1.0, &self.b, &mut residual);
        residual
    }

    fn slope(&self, x: &[f64]) -> Buffer {
        let mut slope = self.a.image(true, &self.residual(x));
        slice::scale(self.weight, &mut slope);
        slope
    }

    /// The size below which a singular value is rounding.
    fn noise(&self, svd: &Svd) -> f64 {
        let largest = svd.values.first().copied().unwrap_or(0.0);
        self.a.rows().max(self.a.columns()) as f64 * f64::EPSILON * largest
    }

    /// `out ← V c`, with `cⱼ = change((Vᵀ x)ⱼ, σⱼ, (Uᵀ b)ⱼ)`.
    fn spectrally(
        &self,
        svd: &Svd,
        x: &[f64],
        out: &mut [f64],
        mut change: impl FnMut(f64, f64, f64) -> f64,
    ) {
        let mut c = scratch::zeros(svd.values.len());
        decompose::multiply(svd.v.transpose(), x, &mut c);
        for ((c, &s), &b) in c.iter_mut().zip(&svd.values).zip(&self.projected) {
            *c = change(*c, s, b);
        }
        decompose::multiply(svd.v.as_ref(), &c, out);
    }

    fn with_diagonal_step(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Result<()> {
        let rescaled = self.rescaled.get(d, || {
            require::size("a diagonal step", d.len(), self.a.columns())?;
            let a = self.a.after(&Map::diagonal(d.iter().map(|d| d.sqrt()).collect()));
            Self::on_coordinates(a, self.b.clone(), self.weight)
        })?;
        rescaled.prox(1.0, &zipped(x, d, |x, d| x / d.sqrt()), out)?;
        out.iter_mut().zip(d).for_each(|(out, d)| *out *= d.sqrt());
        Ok(())
    }
}

impl Smooth for LeastSquares {}
impl DiagonalProx for LeastSquares {}

impl Function for LeastSquares {
    fn value(&self, x: &[f64]) -> f64 {
        0.5 * self.weight * slice::norm(&self.residual(x)).powi(2)
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        let t = t * self.weight;
        self.spectrally(self.a.svd()?, x, out, |c, s, b| t * s * (b - s * c) / (1.0 + t * s * s));
        slice::add_scaled(1.0, x, out);
        Ok(())
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        slice::distance(&self.slope(x), v) / self.constants().lipschitz().hypot(1.0)
    }

    fn size(&self) -> Option<usize> {
        Some(self.a.columns())
    }

    // It is finite on the range of `Aᵀ`, where the supremum is taken at `A⁺ b + (AᵀA)⁺ y / weight`.
    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        let svd = self.a.svd().ok()?;
        let (noise, mut value, mut part) = (self.noise(svd), 0.0, scratch::zeros(y.len()));
        let rank = svd.values.partition_point(|&s| s > noise && self.weight > 0.0);
        self.spectrally(svd, y, &mut part, |c, s, b| {
            if s <= noise || self.weight == 0.0 {
                return 0.0;
            }
            value += half_square_over(c / s, self.weight) + c / s * b;
            c
        });
        let mut reached = scratch::zeros(self.b.len());
        decompose::multiply(svd.u.subcols(0, rank), &self.projected[..rank], &mut reached);
        let least = 0.5 * self.weight * slice::distance(&reached, &self.b).powi(2);
        Some(value - least + rounding::indicator(slice::distance(y, &part), y))
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        require::finite("the argument of a prox", y)?;
        let (svd, w) = (self.a.svd()?, self.weight);
        let noise = self.noise(svd);
        self.spectrally(svd, y, out, |c, s, b| match s > noise {
            true => w * s * (s * c - t * b) / (t + w * s * s),
            false => 0.0 * c,
        });
        Ok(())
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        Some(Set::Point(self.slope(x).to_vec()))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        slice::map_into(&self.slope(x), out, |slope| slope);
        Ok(())
    }

    fn constants(&self) -> Constants {
        let Ok(svd) = self.a.svd() else { return Constants::UNKNOWN };
        let value = |j: usize| svd.values.get(j).copied().unwrap_or(0.0);
        let least = slice::max(value(self.a.columns().wrapping_sub(1)) - self.noise(svd), 0.0);
        let largest = value(0) + self.noise(svd);
        Constants::of_gradient(self.weight * least * least, self.weight * largest * largest)
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        Some(self.with_diagonal_step(d, x, out))
    }
}
