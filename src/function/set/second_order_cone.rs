//! The indicator of `‖u‖₂ ≤ r`, for `x = (u, r)`.

use super::convex::{ConvexSet, Support, indicator};
use crate::error::Result;
use crate::function::entries::{mapped, zipped};
use crate::space::slice;

/// The indicator of `‖u‖₂ ≤ r`, where `r` is the last coordinate and `u` is the others.
#[derive(Clone, Copy, Debug, Default)]
pub struct SecondOrderCone;

/// `(u, r)`, from a vector that is not empty.
pub(super) fn parts(x: &[f64]) -> (&[f64], f64) {
    (&x[..x.len() - 1], x[x.len() - 1])
}

impl ConvexSet for SecondOrderCone {
    fn excess(&self, x: &[f64]) -> f64 {
        let (u, r) = parts(x);
        slice::norm(u) - r
    }

    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        let (u, r) = parts(x);
        let length = slice::norm(u);
        let height = slice::max(0.5 * (length + r), 0.0);
        let factor = if height >= length { 1.0 } else { height / length };
        slice::map_into(x, out, |x| factor * x);
        out[u.len()] = height.max(r);
        Ok(())
    }

    fn support(&self, y: &[f64]) -> Option<Support> {
        let (w, s) = parts(y);
        Support::of_cone(slice::norm(w) + s)
    }

    // The whole Jordan product of `x` and `v` is 0. Their inner product alone is only the square
    // of the angle by which `v` misses.
    fn obliqueness(&self, x: &[f64], v: &[f64]) -> f64 {
        let size = slice::norm(x) + slice::norm(v) + f64::MIN_POSITIVE;
        let x = mapped(x, |x| x / size);
        let ((u, r), (w, s)) = (parts(&x), parts(v));
        let product = slice::norm(&zipped(u, w, |u, w| r * w + s * u));
        slice::norm(&[product, slice::dot(&x, v), slice::max(slice::norm(w) + s, 0.0)])
    }

    fn least_length(&self) -> usize {
        1
    }
}

indicator!(SecondOrderCone);
