//! The indicator of `Σ |xᵢ| ≤ radius`.

use super::convex::{ConvexSet, Support, indicator};
use super::simplex::Level;
use crate::error::{Result, require};
use crate::function::Structure;
use crate::function::entries::sum;
use crate::function::forward::of_moduli;
use crate::space::slice;

/// The indicator of `‖x‖₁ ≤ radius`.
#[derive(Clone, Copy, Debug)]
pub struct L1Ball {
    radius: f64,
}

impl L1Ball {
    /// For `radius ≥ 0`.
    pub fn new(radius: f64) -> Result<Self> {
        Ok(Self { radius: require::nonnegative("the radius", radius)? })
    }
}

impl ConvexSet for L1Ball {
    fn excess(&self, x: &[f64]) -> f64 {
        (sum(x, f64::abs) - self.radius) / (x.len().max(1) as f64).sqrt()
    }

    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        slice::map_into(x, out, f64::abs);
        let level = Level::holding(self.radius, out);
        slice::map_into(x, out, |x| level.above(x.abs()).copysign(x));
        Ok(())
    }

    fn support(&self, y: &[f64]) -> Option<Support> {
        Support::finite(self.radius * slice::max_abs(y))
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn extent(&self, _: usize) -> f64 {
        self.radius
    }

    fn claims(&self) -> Structure {
        Structure::ABSOLUTE
    }
}

indicator!(L1Ball);
of_moduli!(L1Ball);
