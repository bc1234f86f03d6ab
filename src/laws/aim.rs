//! Worst pairs. Where a map is affine, the slack of a two-point law is a quadratic form in the
//! difference of the points, and the form's least eigenvector is the direction to try.

use super::Case;
use super::source::{Source, along};
use crate::error::Result;
use crate::linear::{Matrix, decompose};
use crate::space::{Hilbert, slice};

/// Past this dimension an eigenvector costs too much, and all pairs are random.
pub(super) const LARGEST: usize = 512;

/// Where a map is to be taken as affine: from `base`, for `length` along each coordinate.
pub(crate) struct Probe {
    pub base: Vec<f64>,
    pub length: f64,
}

impl Probe {
    /// The first `opening` cases probe from the origin, so far that offsets vanish beside the linear
    /// part. In low dimensions some later ones probe elsewhere, for the pieces of a nonlinear map.
    fn draw(source: &mut Source, n: usize, opening: usize) -> Option<Self> {
        if source.index < opening && n <= LARGEST {
            return Some(Self { base: vec![0.0; n], length: 1e6 });
        }
        (source.index % n.max(4) == 3 && n <= 64).then(|| {
            let base = source.point(n);
            let length = slice::max_abs(&base).max(1e-6) * source.decades(-2.0, 0.0);
            Self { base, length }
        })
    }

    /// The matrix of difference quotients of `f`, which is its linear part if it is affine.
    pub(crate) fn slope<V: Hilbert>(
        &self,
        like: &V,
        f: impl Fn(&V) -> Result<V>,
    ) -> Option<Matrix> {
        let value = |x: &[f64]| Some(f(&like.with_coordinates(x)).ok()?.coordinates());
        let (n, at_base) = (self.base.len(), value(&self.base)?);
        let mut slope = Matrix::zeros(n, n);
        for j in 0..n {
            let mut x = self.base.clone();
            x[j] += self.length;
            let quotient = |moved: f64, still: f64| (moved - still) / self.length;
            slice::zip_into(&value(&x)?, &at_base, slope.col_as_slice_mut(j), quotient);
        }
        Some(slope)
    }
}

/// A case with the points `u` and `v`: random ones, or a probe's base and a step from it in the
/// `direction` that the law finds worst there.
pub(super) fn pair(
    source: &mut Source,
    n: usize,
    opening: usize,
    direction: impl FnOnce(&Probe) -> Option<Vec<f64>>,
) -> Case {
    let aimed = Probe::draw(source, n, opening).and_then(|probe| {
        Some([along(&probe.base, probe.length, &direction(&probe)?), probe.base])
    });
    let [u, v] = aimed.unwrap_or_else(|| source.pair(n));
    Case::default().with("u", u).with("v", v)
}

pub(super) fn identity(n: usize) -> Matrix {
    Matrix::identity(n, n)
}

/// `aᵀ b`, the form `⟨a d, b d⟩`.
pub(super) fn inner(a: &Matrix, b: &Matrix) -> Matrix {
    decompose::product(a.transpose(), b.as_ref())
}

/// `gᵀ m g`, the form `‖g d‖²_m`.
pub(super) fn square(m: &Matrix, g: &Matrix) -> Matrix {
    inner(g, &decompose::product(m.as_ref(), g.as_ref()))
}

/// `Σ cᵢ Aᵢ`, for at least one term.
pub(super) fn sum(terms: &[(f64, &Matrix)]) -> Matrix {
    let n = terms[0].1.nrows();
    Matrix::from_fn(n, n, |i, j| terms.iter().map(|(c, a)| c * a[(i, j)]).sum())
}

/// The `d` that makes `⟨form d, d⟩ / ‖(wᵢ dᵢ)‖²` least, with its largest entry 1. A weight that is
/// missing or 0 counts as 1.
pub(crate) fn least_direction(form: &Matrix, weights: &[f64]) -> Option<Vec<f64>> {
    let n = form.nrows();
    let w = |i: usize| weights.get(i).copied().filter(|&w| w > 0.0).unwrap_or(1.0);
    let scaled = Matrix::from_fn(n, n, |i, j| form[(i, j)] / w(i) / w(j));
    let vectors = decompose::symmetric_eigen(scaled.as_ref()).ok()?.vectors;
    let d: Vec<f64> = (0..n).map(|i| vectors[(i, 0)] / w(i)).collect();
    let largest = d.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
    Some(d.iter().map(|entry| entry / largest).collect())
}
