//! The indicator of `lower ≤ ⟨a, x⟩ ≤ upper`.

use super::convex::{ConvexSet, Support, indicator};
use crate::error::{Error, Result, require};
use crate::function::entries::zipped;
use crate::function::rounding::clamp;
use crate::function::{BoxIndicator, DiagonalProx};
use crate::space::slice;

/// The indicator of `lower ≤ ⟨normal, x⟩ ≤ upper`.
#[derive(Clone, Debug)]
pub struct Slab {
    /// It has norm 1, and the bounds are scaled with it.
    normal: Vec<f64>,
    lower: f64,
    upper: f64,
}

impl Slab {
    /// For a normal other than 0 and `lower ≤ upper`, which may be infinite.
    pub fn new(normal: impl Into<Vec<f64>>, lower: f64, upper: f64) -> Result<Self> {
        let normal: Vec<f64> = normal.into();
        require::finite("the normal", &normal)?;
        BoxIndicator::new([lower], [upper])?;
        let length = slice::norm(&normal);
        if length == 0.0 {
            return Err(Error::invalid("the normal is 0").with_remedy("give one that is not"));
        }
        let normal = normal.iter().map(|entry| entry / length).collect();
        Ok(Self { normal, lower: lower / length, upper: upper / length })
    }

    fn move_along(&self, direction: &[f64], x: &[f64], out: &mut [f64]) {
        let height = slice::dot(&self.normal, x);
        let (target, rate) =
            (clamp(height, self.lower, self.upper), slice::dot(direction, &self.normal));
        let length = (height - target) / rate;
        slice::zip_into(x, direction, out, |x, direction| x - length * direction);
        // From far away, the first move misses the face by the rounding of `x`.
        slice::add_scaled((target - slice::dot(&self.normal, out)) / rate, direction, out);
    }
}

impl ConvexSet for Slab {
    fn excess(&self, x: &[f64]) -> f64 {
        let height = slice::dot(&self.normal, x);
        (height - clamp(height, self.lower, self.upper)).abs()
    }

    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.move_along(&self.normal, x, out);
        Ok(())
    }

    fn support(&self, y: &[f64]) -> Option<Support> {
        let height = slice::dot(&self.normal, y);
        let bound = if height > 0.0 { self.upper } else { self.lower };
        let (height, bound) = if bound.is_finite() { (height, bound) } else { (0.0, 0.0) };
        let excess = slice::norm(&zipped(y, &self.normal, |y, normal| y - height * normal));
        Some(Support { value: height * bound, excess })
    }

    fn extent(&self, _: usize) -> f64 {
        [self.lower, self.upper].iter().filter(|end| end.is_finite()).map(|end| end.abs()).sum()
    }

    fn length(&self) -> Option<usize> {
        Some(self.normal.len())
    }

    fn project_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        self.move_along(&zipped(d, &self.normal, |d, normal| d * normal), x, out);
        Some(Ok(()))
    }
}

indicator!(Slab);

impl DiagonalProx for Slab {}
