//! Arrays of numbers with the standard inner product.

use super::sealed::Sealed;
use super::{Hilbert, LinearSpace, Scalar};
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Add, Deref, DerefMut, Mul, Neg, Sub};

/// Tags the space of the primal variable. It is the default tag.
#[derive(Clone, Copy, Debug)]
pub enum Primal {}

/// Tags the space of the dual variable.
#[derive(Clone, Copy, Debug)]
pub enum Dual {}

/// A vector of `ℝⁿ` or `ℂⁿ`, with `⟨x, y⟩ = Re Σ xᵢ ȳᵢ`.
///
/// `Tag` is any type. It keeps spaces apart, so that a primal vector passed for a dual one does
/// not compile.
///
/// ```
/// use fejer::space::{Dual, Hilbert, Vector};
///
/// let x = Vector::new([3.0, 4.0]);
/// let y = Vector::zeros(3).tagged::<Dual>();
/// assert_eq!((x.norm(), (x, y).dimension()), (5.0, 5));
/// ```
pub struct Vector<S = f64, Tag = Primal> {
    entries: Vec<S>,
    tag: PhantomData<fn() -> Tag>,
}

impl<S: Scalar> Vector<S> {
    /// The vector with these entries.
    pub fn new(entries: impl Into<Vec<S>>) -> Self {
        entries.into().into()
    }
}

impl Vector {
    /// The origin of `ℝⁿ`.
    pub fn zeros(n: usize) -> Self {
        vec![0.0; n].into()
    }
}

impl<S, Tag> Vector<S, Tag> {
    /// The same entries, as a vector of the space tagged `Other`.
    pub fn tagged<Other>(self) -> Vector<S, Other> {
        self.entries.into()
    }

    /// The entries.
    pub fn into_vec(self) -> Vec<S> {
        self.entries
    }
}

/// A space whose vectors are arrays, so that a matrix describes a map on it.
pub trait Array: Hilbert + Sealed {
    /// The type of the entries.
    type Scalar: Scalar;

    /// The `wᵢ` of `⟨x, y⟩ = Re Σ wᵢ xᵢ ȳᵢ`, unless it is the standard inner product.
    fn weights(&self) -> Option<&[f64]>;
}

impl<S, Tag> Sealed for Vector<S, Tag> {}

impl<S: Scalar, Tag: 'static> Array for Vector<S, Tag> {
    type Scalar = S;

    fn weights(&self) -> Option<&[f64]> {
        None
    }
}

impl<S: Scalar, Tag> LinearSpace for Vector<S, Tag> {
    type Coefficient = f64;

    fn add_scaled(&mut self, a: f64, x: &Self) {
        if self.len() != x.len() {
            return self.scale(f64::NAN);
        }
        for (entry, x) in self.iter_mut().zip(x.iter()) {
            let ([re, im], [x_re, x_im]) = (entry.parts(), x.parts());
            *entry = S::from_parts([re + a * x_re, im + a * x_im]);
        }
    }

    fn scale(&mut self, a: f64) {
        for entry in self.iter_mut() {
            let [re, im] = entry.parts();
            *entry = S::from_parts([a * re, a * im]);
        }
    }
}

/// `Re(x ȳ)`.
#[inline]
pub(super) fn real_product<S: Scalar>(x: S, y: S) -> f64 {
    let ([x_re, x_im], [y_re, y_im]) = (x.parts(), y.parts());
    if S::PARTS == 1 { x_re * y_re } else { x_re * y_re + x_im * y_im }
}

impl<S: Scalar, Tag: 'static> Hilbert for Vector<S, Tag> {
    const EPSILON: f64 = S::EPSILON;

    fn inner(&self, other: &Self) -> f64 {
        super::slice::sum_of(self, other, real_product)
    }

    fn dimension(&self) -> usize {
        self.len() * S::PARTS
    }

    fn write_coordinates(&self, out: &mut [f64]) {
        for (out, entry) in out.chunks_exact_mut(S::PARTS).zip(self.iter()) {
            out.copy_from_slice(&entry.parts()[..S::PARTS]);
        }
    }

    fn read_coordinates(&mut self, coordinates: &[f64]) {
        if coordinates.len() != self.dimension() {
            return self.scale(f64::NAN);
        }
        for (entry, parts) in self.iter_mut().zip(coordinates.chunks_exact(S::PARTS)) {
            *entry = S::from_parts([parts[0], parts[S::PARTS - 1]]);
        }
    }
}

impl<S, Tag> From<Vec<S>> for Vector<S, Tag> {
    fn from(entries: Vec<S>) -> Self {
        Self { entries, tag: PhantomData }
    }
}

impl<S, Tag> FromIterator<S> for Vector<S, Tag> {
    fn from_iter<I: IntoIterator<Item = S>>(entries: I) -> Self {
        Vec::from_iter(entries).into()
    }
}

impl<S, Tag> Deref for Vector<S, Tag> {
    type Target = [S];

    fn deref(&self) -> &[S] {
        &self.entries
    }
}

impl<S, Tag> DerefMut for Vector<S, Tag> {
    fn deref_mut(&mut self) -> &mut [S] {
        &mut self.entries
    }
}

impl<S: Clone, Tag> Clone for Vector<S, Tag> {
    fn clone(&self) -> Self {
        self.entries.clone().into()
    }

    fn clone_from(&mut self, source: &Self) {
        self.entries.clone_from(&source.entries);
    }
}

impl<S: PartialEq, Tag> PartialEq for Vector<S, Tag> {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}

impl<S: fmt::Debug, Tag> fmt::Debug for Vector<S, Tag> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries.fmt(f)
    }
}

impl<S: Scalar, Tag: 'static> Add for &Vector<S, Tag> {
    type Output = Vector<S, Tag>;

    fn add(self, other: Self) -> Vector<S, Tag> {
        self.plus(other)
    }
}

impl<S: Scalar, Tag: 'static> Sub for &Vector<S, Tag> {
    type Output = Vector<S, Tag>;

    fn sub(self, other: Self) -> Vector<S, Tag> {
        self.minus(other)
    }
}

impl<S: Scalar, Tag: 'static> Mul<f64> for &Vector<S, Tag> {
    type Output = Vector<S, Tag>;

    fn mul(self, a: f64) -> Vector<S, Tag> {
        self.times(a)
    }
}

impl<S: Scalar, Tag: 'static> Neg for &Vector<S, Tag> {
    type Output = Vector<S, Tag>;

    fn neg(self) -> Vector<S, Tag> {
        self.times(-1.0)
    }
}
