//! Arrays with a weighted inner product.

use super::sealed::Sealed;
use super::vector::real_product;
use super::{Array, Hilbert, LinearSpace, Primal, Scalar, Vector};
use crate::error::{Result, require};
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// A vector with the inner product `⟨x, y⟩ = Re Σ wᵢ xᵢ ȳᵢ`, for weights `wᵢ > 0`.
///
/// Adjoints, subdifferentials and resolvents on this space are all taken in that inner product.
///
/// ```
/// use fejer::space::{Hilbert, Vector, Weighted};
///
/// let x = Weighted::new(Vector::new([1.0, 2.0]), [9.0, 4.0])?;
/// assert_eq!(x.norm(), 5.0);
/// # Ok::<(), fejer::Error>(())
/// ```
pub struct Weighted<S = f64, Tag = Primal> {
    entries: Vector<S, Tag>,
    weights: Arc<[f64]>,
}

impl<S: Scalar, Tag> Weighted<S, Tag> {
    /// The vector `entries` in the space with one positive weight for each entry.
    pub fn new(entries: Vector<S, Tag>, weights: impl Into<Vec<f64>>) -> Result<Self> {
        let weights: Vec<f64> = weights.into();
        require::size("the list of weights", weights.len(), entries.len())?;
        for &weight in &weights {
            require::positive("a weight", weight)?;
        }
        Ok(Self { entries, weights: weights.into() })
    }
}

impl<S, Tag> Sealed for Weighted<S, Tag> {}

impl<S: Scalar, Tag: 'static> Array for Weighted<S, Tag> {
    type Scalar = S;

    fn weights(&self) -> Option<&[f64]> {
        Some(&self.weights)
    }
}

impl<S: Scalar, Tag> LinearSpace for Weighted<S, Tag> {
    type Coefficient = f64;

    fn add_scaled(&mut self, a: f64, x: &Self) {
        self.entries.add_scaled(a, &x.entries);
    }

    fn scale(&mut self, a: f64) {
        self.entries.scale(a);
    }

    fn assign(&mut self, x: &Self) {
        self.entries.assign(&x.entries);
        self.weights = Arc::clone(&x.weights);
    }
}

impl<S: Scalar, Tag: 'static> Hilbert for Weighted<S, Tag> {
    const EPSILON: f64 = S::EPSILON;

    fn inner(&self, other: &Self) -> f64 {
        if !self.same_space(other) {
            return f64::NAN;
        }
        let pairs = self.iter().zip(other.iter()).zip(self.weights.iter());
        pairs.map(|((&x, &y), weight)| weight * real_product(x, y)).sum()
    }

    fn dimension(&self) -> usize {
        self.entries.dimension()
    }

    fn write_coordinates(&self, out: &mut [f64]) {
        self.entries.write_coordinates(out);
        for (parts, weight) in out.chunks_exact_mut(S::PARTS).zip(self.weights.iter()) {
            super::slice::scale(weight.sqrt(), parts);
        }
    }

    fn read_coordinates(&mut self, coordinates: &[f64]) {
        self.entries.read_coordinates(coordinates);
        for (entry, weight) in self.entries.iter_mut().zip(self.weights.iter()) {
            *entry = S::from_parts(entry.parts().map(|part| part / weight.sqrt()));
        }
    }

    fn same_space(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.weights, &other.weights) || self.weights == other.weights
    }
}

impl<S, Tag> Deref for Weighted<S, Tag> {
    type Target = [S];

    fn deref(&self) -> &[S] {
        &self.entries
    }
}

impl<S, Tag> DerefMut for Weighted<S, Tag> {
    fn deref_mut(&mut self) -> &mut [S] {
        &mut self.entries
    }
}

impl<S: Clone, Tag> Clone for Weighted<S, Tag> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), weights: Arc::clone(&self.weights) }
    }
}

impl<S: PartialEq, Tag> PartialEq for Weighted<S, Tag> {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries && self.weights == other.weights
    }
}

impl<S: fmt::Debug, Tag> fmt::Debug for Weighted<S, Tag> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} with weights {:?}", self.entries, self.weights)
    }
}
