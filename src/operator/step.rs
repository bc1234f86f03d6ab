//! The kinds of step `Σ` in a resolvent `(I + Σ T)⁻¹`.

use crate::error::{Error, ErrorKind, Result, require};
use crate::linear::{LinearMap, Map, Node, QuadraticForm, require_symmetric};
use crate::space::sealed::Sealed;
use crate::space::{Array, Hilbert, Scalar, for_tuples, on_coordinates, require_space, slice};
use std::fmt;
use std::marker::PhantomData;

/// An invertible linear map `Σ` on `V`, in one of these forms:
///
/// | type | `Σ` |
/// | --- | --- |
/// | `f64` | `t I`, with `t > 0` |
/// | `[f64; n]` | one positive number for each block of a tuple |
/// | [`DiagonalStep`] | one positive number for each entry |
/// | [`SpdStep`] | self-adjoint and positive definite |
/// | [`InvertibleStep`] | any invertible map |
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a step Σ on the space of `{V}`",
    note = "a step is an `f64`, an array with an `f64` for each block, or a `DiagonalStep`, `SpdStep` or `InvertibleStep` on that space"
)]
pub trait Step<V: Hilbert>:
    Sealed + Clone + PartialEq + fmt::Debug + Send + Sync + 'static
{
    /// `out ← Σ x`.
    fn apply_into(&self, x: &V, out: &mut V);

    /// `Σ⁻¹`. Nothing is allocated or factored.
    #[must_use]
    fn inverse(&self) -> Self;

    /// `c Σ`, for `c > 0`.
    #[must_use]
    fn times(&self, c: f64) -> Self;

    /// `Σ` as a linear map on the space of `x`.
    fn to_map(&self, x: &V) -> LinearMap<V>;

    /// Refuses a step that is not positive, or is for another space than that of `x`.
    fn accepts(&self, x: &V) -> Result<()>;
}

/// A step that is self-adjoint and positive definite, as the `Δ` of Douglas–Rachford must be.
#[diagnostic::on_unimplemented(
    message = "the step `{Self}` is not known to be symmetric positive definite",
    note = "`SpdStep::new` checks a linear map for that"
)]
pub trait DefiniteStep<V: Hilbert>: Step<V> {}

impl<V: Hilbert> DefiniteStep<V> for f64 {}

impl<V: Hilbert> Step<V> for f64 {
    fn apply_into(&self, x: &V, out: &mut V) {
        out.assign(x);
        out.scale(*self);
    }

    fn inverse(&self) -> Self {
        1.0 / self
    }

    fn times(&self, c: f64) -> Self {
        c * self
    }

    fn to_map(&self, x: &V) -> LinearMap<V> {
        LinearMap::scalar(*self, x)
    }

    fn accepts(&self, _: &V) -> Result<()> {
        require::positive("the stepsize", *self).map(drop)
    }
}

impl<const N: usize> Sealed for [f64; N] {}

macro_rules! block_scalar {
    ($n:literal: $($i:tt $V:ident $unused:ident),+) => {
        impl<$($V: Hilbert),+> DefiniteStep<($($V,)+)> for [f64; $n] {}

        impl<$($V: Hilbert),+> Step<($($V,)+)> for [f64; $n] {
            fn apply_into(&self, x: &($($V,)+), out: &mut ($($V,)+)) {
                $(self[$i].apply_into(&x.$i, &mut out.$i);)+
            }

            fn inverse(&self) -> Self {
                self.map(f64::recip)
            }

            fn times(&self, c: f64) -> Self {
                self.map(|t| c * t)
            }

            fn to_map(&self, x: &($($V,)+)) -> LinearMap<($($V,)+)> {
                let entries = [$(vec![self[$i]; x.$i.dimension()]),+].concat();
                LinearMap::from_map(Map::diagonal(entries), x, x)
            }

            fn accepts(&self, x: &($($V,)+)) -> Result<()> {
                $(self[$i].accepts(&x.$i)?;)+
                Ok(())
            }
        }
    };
}

for_tuples!(block_scalar);

/// What is known of a [`MatrixStep`].
pub mod step_kind {
    /// Diagonal, with positive entries.
    #[derive(Debug)]
    pub enum Diagonal {}
    /// Self-adjoint and positive definite.
    #[derive(Debug)]
    pub enum Spd {}
    /// Invertible.
    #[derive(Debug)]
    pub enum Invertible {}
}

/// A step given by a linear map that has been checked and factored. Clones are cheap.
pub struct MatrixStep<V, Kind> {
    factor: f64,
    forward: LinearMap<V>,
    backward: LinearMap<V>,
    kind: PhantomData<fn() -> Kind>,
}

/// `Σ = diag(d)`, with `dᵢ > 0`.
pub type DiagonalStep<V> = MatrixStep<V, step_kind::Diagonal>;
/// A self-adjoint, positive definite `Σ`.
pub type SpdStep<V> = MatrixStep<V, step_kind::Spd>;
/// Any invertible `Σ`. The resolvent of a monotone operator may fail to exist for it.
pub type InvertibleStep<V> = MatrixStep<V, step_kind::Invertible>;

impl<V: Hilbert, Kind> MatrixStep<V, Kind> {
    fn factored(forward: LinearMap<V>) -> Result<Self> {
        require_space("the codomain of a step", forward.codomain(), forward.domain())?;
        Ok(Self { factor: 1.0, backward: forward.inverse()?, forward, kind: PhantomData })
    }
}

impl<V: Array> DiagonalStep<V> {
    /// The step with one positive number for each entry of `x`.
    pub fn new(entries: impl AsRef<[f64]>, x: &V) -> Result<Self> {
        let (entries, parts) = (entries.as_ref(), V::Scalar::PARTS);
        require::size("a diagonal step", entries.len(), x.dimension() / parts)?;
        entries.iter().try_for_each(|&d| require::positive("a diagonal step", d).map(drop))?;
        let real = entries.iter().flat_map(|&d| std::iter::repeat_n(d, parts)).collect();
        Self::factored(LinearMap::from_map(Map::diagonal(real), x, x))
    }
}

impl<V: Hilbert> DiagonalStep<V> {
    /// Writes the number for each real coordinate.
    pub(crate) fn write_diagonal(&self, out: &mut [f64]) {
        match self.forward.map().node() {
            Node::Diagonal(entries) => slice::map_into(entries, out, |d| self.factor * d),
            _ => out.fill(f64::NAN),
        }
    }
}

impl<V: Hilbert> SpdStep<V> {
    /// Checks that the map is self-adjoint and positive definite.
    pub fn new(map: LinearMap<V>) -> Result<Self> {
        require_space("the codomain of a step", map.codomain(), map.domain())?;
        let matrix = map.map().to_dense()?;
        require_symmetric(matrix.as_ref(), 1.0, V::EPSILON)?;
        if let Some(u) = QuadraticForm::new(matrix.as_ref(), V::EPSILON)?.nonpositive_direction() {
            let error = Error::new(ErrorKind::NotPositive, "the step is not positive definite");
            return Err(error
                .with_remedy("add a positive multiple of the identity")
                .with_witness(u));
        }
        Self::factored(map)
    }
}

impl<V: Hilbert> InvertibleStep<V> {
    /// Checks that the map is invertible.
    pub fn new(map: LinearMap<V>) -> Result<Self> {
        Self::factored(map)
    }
}

impl<V, Kind> Sealed for MatrixStep<V, Kind> {}
impl<V: Hilbert> DefiniteStep<V> for DiagonalStep<V> {}
impl<V: Hilbert> DefiniteStep<V> for SpdStep<V> {}

impl<V: Hilbert, Kind: 'static> Step<V> for MatrixStep<V, Kind> {
    fn apply_into(&self, x: &V, out: &mut V) {
        on_coordinates(x, out, |x, out| self.forward.map().apply(x, out));
        out.scale(self.factor);
    }

    fn inverse(&self) -> Self {
        let Self { factor, forward, backward, kind } = self.clone();
        Self { factor: 1.0 / factor, forward: backward, backward: forward, kind }
    }

    fn times(&self, c: f64) -> Self {
        Self { factor: c * self.factor, ..self.clone() }
    }

    fn to_map(&self, _: &V) -> LinearMap<V> {
        self.factor * &self.forward
    }

    fn accepts(&self, x: &V) -> Result<()> {
        require::positive("the factor of a step", self.factor)?;
        require_space("the space of the step", self.forward.domain(), x)
    }
}

impl<V, Kind> Clone for MatrixStep<V, Kind> {
    fn clone(&self) -> Self {
        let (forward, backward) = (self.forward.clone(), self.backward.clone());
        Self { factor: self.factor, forward, backward, kind: PhantomData }
    }
}

/// Steps are equal when they are the same multiple of clones of one map.
impl<V: Hilbert, Kind> PartialEq for MatrixStep<V, Kind> {
    fn eq(&self, other: &Self) -> bool {
        self.factor == other.factor && self.forward.map().is(other.forward.map())
    }
}

impl<V, Kind> fmt::Debug for MatrixStep<V, Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} · {:?}", self.factor, self.forward)
    }
}
