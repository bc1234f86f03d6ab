//! One eigenvalue, with the quantities of Lemma 4.1.

use crate::error::{Error, ErrorKind, Result};
use crate::linear::Matrix;
use crate::linear::eigen::{self, Eigenpair};
use num_complex::Complex64;

/// An eigenvalue `λ` of `H`, an eigenvector `z`, and the disc around ½ that `z` gives to `λ`.
#[derive(Clone, Debug)]
pub struct Eigenvalue {
    value: Complex64,
    vector: Vec<Complex64>,
    c: f64,
    bound: f64,
}

impl Eigenvalue {
    /// From a unit eigenvector `w` of `F`, in the coordinates in which `Δ = I`.
    pub(super) fn new(
        Eigenpair { value, vector: w }: Eigenpair,
        resolvent: &Matrix,
        factor: &Matrix,
        rounding: f64,
    ) -> Result<Self> {
        // `w = z + A z` gives `A z` without magnifying the error of `z` by `‖A‖`.
        let z = eigen::image(resolvent.as_ref(), &w);
        let image: Vec<_> = w.iter().zip(&z).map(|(w, z)| w - z).collect();
        let inner: f64 = image.iter().zip(&z).map(|(image, z)| (image * z.conj()).re).sum();
        let c = inner / (eigen::norm(&z).powi(2) + eigen::norm(&image).powi(2));
        // `¼ − c/(1 + 2c) = ‖z − A z‖² / (4 ‖z + A z‖²)`, and this form does not cancel near `c = ½`.
        let reflected: Vec<_> = z.iter().zip(&image).map(|(z, image)| z - image).collect();
        let bound = eigen::norm(&reflected) / 2.0;
        // Rounding is kept within the ranges of the lemma. A real departure from them is not hidden.
        let (c, bound) =
            if c >= -rounding { (c.clamp(0.0, 0.5), bound.min(0.5)) } else { (c, bound) };
        let vector = eigen::unit(&eigen::image(factor.as_ref(), &z)).ok_or_else(|| {
            Error::new(ErrorKind::Numerical, "an eigenvector of H is too small for 64-bit numbers")
                .with_remedy("rescale A and B")
        })?;
        Ok(Self { value, vector, c, bound })
    }

    /// `λ`.
    pub fn value(&self) -> Complex64 {
        self.value
    }

    /// A `z` with `H z = λ z` and Euclidean norm 1, whose largest entry is real and positive.
    pub fn vector(&self) -> &[Complex64] {
        &self.vector
    }

    /// `c = Re⟨A z, z⟩ / (⟨Δ⁻¹ z, z⟩ + ⟨Δ A z, A z⟩)`, which lies in `[0, ½]` for a monotone `A`.
    /// Where `λ` has several independent eigenvectors, it may depend on the choice of `z`.
    pub fn c(&self) -> f64 {
        self.c
    }

    /// `√(¼ − c/(1 + 2c))`. Lemma 4.1 says that `|λ − ½|` is at most this. For a skew `B` the two
    /// are equal.
    pub fn bound(&self) -> f64 {
        self.bound
    }
}
