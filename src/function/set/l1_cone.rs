//! The indicator of `‖u‖₁ ≤ r`, for `x = (u, r)`.

use super::convex::{ConvexSet, Support, indicator};
use super::second_order_cone::parts;
use crate::error::Result;
use crate::function::entries::sum;
use crate::function::rounding::clamp;
use crate::space::slice;

/// The indicator of `‖u‖₁ ≤ r`, where `r` is the last coordinate and `u` is the others.
#[derive(Clone, Copy, Debug, Default)]
pub struct L1Cone;

impl ConvexSet for L1Cone {
    fn excess(&self, x: &[f64]) -> f64 {
        let (u, r) = parts(x);
        (sum(u, f64::abs) - r) / (x.len() as f64).sqrt()
    }

    // It thresholds `u` at the `θ` with `Σ (|uᵢ| − θ)₊ = r + θ`. The left side is convex and
    // piecewise linear, so Newton's method rises to that and stops, and ties do no harm.
    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        let (u, r) = parts(x);
        let mut level = 0.0;
        loop {
            let total = sum(u, |u| if u.abs() > level { u.abs() } else { 0.0 });
            let next = (total - r) / (sum(u, |u| f64::from(u.abs() > level)) + 1.0);
            if next > level { level = next } else { break }
        }
        slice::map_into(x, out, |x| x - clamp(x, -level, level));
        out[u.len()] = sum(&out[..u.len()], f64::abs).max(r);
        Ok(())
    }

    fn support(&self, y: &[f64]) -> Option<Support> {
        let (w, s) = parts(y);
        Support::of_cone(slice::max_abs(w) + s)
    }

    fn least_length(&self) -> usize {
        1
    }
}

indicator!(L1Cone);
