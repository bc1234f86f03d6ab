//! Rotations of the plane, the simplest monotone operators that are no subdifferential.

use super::block::{Lowered, Table};
use super::{
    Concrete, Constants, Evaluate, Graph, Linear, MaximalMonotone, Monotone, Operator, Resolvent,
    Set, SingleValued,
};
use crate::error::{Error, ErrorKind, Result, require};
use crate::space::{Hilbert, on_coordinates, slice};
use num_complex::Complex64;
use std::f64::consts::FRAC_PI_2;

/// `weight ·` the rotation of each consecutive pair of coordinates. On a complex vector it is
/// multiplication by `weight · e^{i angle}`.
///
/// ```
/// use fejer::{operator::Rotation, prelude::*};
///
/// let turn = Rotation::new(std::f64::consts::FRAC_PI_2, 1.0)?;
/// assert_eq!(*turn.resolvent(&1.0, &Vector::new([2.0, 0.0]))?, [1.0, -1.0]);
/// # Ok::<(), fejer::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Rotation(Complex64);

impl Rotation {
    /// For `weight ≥ 0` and an angle of at most a quarter turn either way, where it is monotone.
    pub fn new(angle: f64, weight: f64) -> Result<Self> {
        require::in_range("the angle", angle, angle.abs() <= FRAC_PI_2, "one from −π/2 to π/2")?;
        // The cosine of the rounded π/2 is not 0.
        let unit = Complex64::new((FRAC_PI_2 - angle.abs()).sin(), angle.sin());
        Ok(Self(unit * require::nonnegative("the weight", weight)?))
    }

    #[cfg(feature = "scheme")]
    pub(crate) fn multiplier(&self) -> Complex64 {
        self.0
    }
}

fn multiply(z: Complex64, x: &[f64], out: &mut [f64]) {
    if x.len() != out.len() || !x.len().is_multiple_of(2) {
        return out.fill(f64::NAN);
    }
    for (out, &[re, im]) in out.as_chunks_mut().0.iter_mut().zip(x.as_chunks().0) {
        *out = [z.re * re - z.im * im, z.im * re + z.re * im];
    }
}

impl Constants {
    /// The best ones for multiplication by a complex number with `Re z ≥ 0`.
    pub(crate) fn of_multiplier(z: Complex64) -> Self {
        let (strong, norm) = (z.re.max(0.0).abs(), z.norm());
        let cocoercive = if norm == 0.0 { f64::INFINITY } else { strong / norm / norm };
        Self::UNKNOWN.with_strong(strong).with_lipschitz(norm).with_cocoercive(cocoercive)
    }
}

impl Concrete for Rotation {
    fn constants(&self) -> Constants {
        Constants::of_multiplier(self.0)
    }

    fn size(&self) -> Option<usize> {
        None
    }

    fn accepts(&self, n: usize) -> Result<()> {
        let odd = || {
            Error::new(ErrorKind::Shape, format!("a rotation is applied in dimension {n}"))
                .with_remedy("it turns pairs of coordinates, so use an even dimension")
        };
        n.is_multiple_of(2).then_some(()).ok_or_else(odd)
    }

    fn distance(&self, u: &[f64], v: &[f64]) -> f64 {
        let mut image = vec![0.0; u.len()];
        multiply(self.0, u, &mut image);
        slice::distance(&image, v) / self.0.norm().hypot(1.0)
    }

    fn resolve(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        multiply(reciprocal(1.0 + t * self.0), x, out);
        Ok(())
    }

    fn resolve_inverse(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        multiply(self.0 * reciprocal(t + self.0), x, out);
        Ok(())
    }

    fn is_single_valued(&self) -> bool {
        true
    }

    fn evaluate(&self, u: &[f64], out: &mut [f64]) -> Result<()> {
        multiply(self.0, u, out);
        Ok(())
    }
}

/// `1/z`, without overflow in `|z|²`.
fn reciprocal(z: Complex64) -> Complex64 {
    let size = z.re.abs().max(z.im.abs());
    (z / size).inv() / size
}

impl Operator for Rotation {
    fn constants(&self) -> Constants {
        Concrete::constants(self)
    }
}

impl Monotone for Rotation {}
impl MaximalMonotone for Rotation {}
impl SingleValued for Rotation {}
impl Linear for Rotation {}

impl<V: Hilbert> Graph<V> for Rotation {
    fn distance(&self, u: &V, v: &V) -> f64 {
        Concrete::distance(self, &u.coordinates(), &v.coordinates())
    }

    fn image(&self, u: &V) -> Option<Set> {
        let mut image = vec![0.0; u.dimension()];
        multiply(self.0, &u.coordinates(), &mut image);
        Some(Set::Point(image))
    }

    fn accepts(&self, u: &V) -> Result<()> {
        Concrete::accepts(self, u.dimension())
    }
}

impl<V: Hilbert> Resolvent<V> for Rotation {
    fn resolve(&self, &t: &f64, x: &V, out: &mut V) -> Result<()> {
        on_coordinates(x, out, |x, out| Concrete::resolve(self, t, x, out))
    }

    fn lower(self, _: &V, table: &mut Table) -> Lowered {
        table.operator(self, false)
    }
}

impl<V: Hilbert> Evaluate<V> for Rotation {
    fn evaluate(&self, u: &V, out: &mut V) -> Result<()> {
        on_coordinates(u, out, |u, out| Concrete::evaluate(self, u, out))
    }
}
