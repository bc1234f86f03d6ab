//! The indicator of `‖u‖₂² ≤ 2 p q` with `p, q ≥ 0`, for `x = (u, p, q)`.

use super::SecondOrderCone;
use super::convex::{ConvexSet, Support, indicator};
use crate::error::Result;
use crate::space::scratch::{self, Buffer};
use std::f64::consts::FRAC_1_SQRT_2;

/// The indicator of `‖u‖₂² ≤ 2 p q` with `p, q ≥ 0`, where `p` and `q` are the last two coordinates.
#[derive(Clone, Copy, Debug, Default)]
pub struct RotatedCone;

/// `(p, q) ← (q − p, q + p) / √2`. It is its own inverse, and exchanges this cone with the
/// second-order one.
fn reflect(x: &mut [f64]) {
    if let [.., p, q] = x {
        (*p, *q) = (FRAC_1_SQRT_2 * (*q - *p), FRAC_1_SQRT_2 * (*q + *p));
    }
}

fn reflected(x: &[f64]) -> Buffer {
    let mut x = scratch::from_slice(x);
    reflect(&mut x);
    x
}

impl ConvexSet for RotatedCone {
    fn excess(&self, x: &[f64]) -> f64 {
        SecondOrderCone.excess(&reflected(x))
    }

    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        SecondOrderCone.project(&reflected(x), out).map(|()| reflect(out))
    }

    fn support(&self, y: &[f64]) -> Option<Support> {
        SecondOrderCone.support(&reflected(y))
    }

    fn obliqueness(&self, x: &[f64], v: &[f64]) -> f64 {
        SecondOrderCone.obliqueness(&reflected(x), &reflected(v))
    }

    fn least_length(&self) -> usize {
        2
    }
}

indicator!(RotatedCone);
