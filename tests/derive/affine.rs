//! Affine maps of the plane. A vector is a constant map and a scalar a multiple of the identity, so
//! one type gives a meaning to every printed formula.

use faer::linalg::solvers::DenseSolveCore;
use faer::{Mat, Scale};

pub const DIMENSION: usize = 2;

/// `x ↦ slope · x + offset`.
#[derive(Clone, Debug)]
pub struct Affine {
    pub slope: Mat<f64>,
    pub offset: Mat<f64>,
}

impl Affine {
    pub fn linear(slope: Mat<f64>) -> Self {
        Self { slope, offset: Mat::zeros(DIMENSION, 1) }
    }

    pub fn scalar(c: f64) -> Self {
        Self::linear(Scale(c) * Mat::<f64>::identity(DIMENSION, DIMENSION))
    }

    pub fn vector(entries: &[f64]) -> Self {
        Self { offset: Mat::from_fn(DIMENSION, 1, |i, _| entries[i]), ..Self::scalar(0.0) }
    }

    pub fn number(&self) -> f64 {
        let c = self.slope[(0, 0)];
        assert!(self.is_near(&Self::scalar(c)), "{self:?} stands where a scalar is needed");
        c
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { slope: &self.slope + &other.slope, offset: &self.offset + &other.offset }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Self::scalar(-1.0).after(other))
    }

    pub fn after(&self, first: &Self) -> Self {
        Self {
            slope: &self.slope * &first.slope,
            offset: &self.slope * &first.offset + &self.offset,
        }
    }

    pub fn inverse(&self) -> Self {
        let slope = self.slope.partial_piv_lu().inverse();
        Self { offset: -(&slope * &self.offset), slope }
    }

    /// The adjoint of a linear map, and `∂f* = (∂f)⁻¹` for a gradient, which always has an offset here.
    pub fn star(&self) -> Self {
        match self.offset.norm_l2() == 0.0 {
            true => Self::linear(self.slope.transpose().to_owned()),
            false => self.inverse(),
        }
    }

    pub fn size(&self) -> f64 {
        self.slope.norm_l2() + self.offset.norm_l2()
    }

    /// Equal to 8 digits, which leaves room for inverting a few random matrices in a row.
    pub fn is_near(&self, other: &Self) -> bool {
        self.minus(other).size() <= 1e-8 * (1.0 + self.size() + other.size())
    }
}
