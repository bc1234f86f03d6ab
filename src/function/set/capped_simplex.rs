//! The indicator of `0 ≤ x ≤ cap`, `Σ xᵢ = radius`.

use super::convex::{ConvexSet, Support, indicator};
use crate::error::{Result, require};
use crate::function::Structure;
use crate::function::entries::sum;
use crate::function::root::root;
use crate::function::rounding::{clamp, slack};
use crate::space::{scratch, slice};

/// The indicator of `0 ≤ x ≤ cap`, `Σ xᵢ = radius`. It needs at least `radius / cap` coordinates.
#[derive(Clone, Copy, Debug)]
pub struct CappedSimplex {
    radius: f64,
    cap: f64,
}

impl CappedSimplex {
    /// For `radius ≥ 0` and `cap ≥ 0`.
    pub fn new(radius: f64, cap: f64) -> Result<Self> {
        require::nonnegative("the radius", radius)?;
        require::in_range("the cap", cap, cap > 0.0 || cap == radius, "a number above 0")?;
        Ok(Self { radius, cap: cap.min(radius) })
    }

    /// At a vertex, some of the greatest entries are at the cap and the next takes the rest.
    /// This reorders `x` and gives those and that.
    fn split<'a>(&self, x: &'a mut [f64]) -> (&'a [f64], f64) {
        let full = ((self.radius / self.cap) as usize).min(x.len() - 1);
        let (greater, next, _) = x.select_nth_unstable_by(full, |a, b| b.total_cmp(a));
        (greater, *next)
    }
}

impl ConvexSet for CappedSimplex {
    fn excess(&self, x: &[f64]) -> f64 {
        let outside = sum(x, |x| (x - clamp(x, 0.0, self.cap)).abs());
        ((sum(x, |x| x) - self.radius).abs() + outside) / (x.len() as f64).sqrt()
    }

    // The projection is `clamp(x − pivot + s)` for some `s` from 0 to the cap.
    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        out.copy_from_slice(x);
        let pivot = self.split(out).1;
        let entry = |x: f64, s: f64| clamp(x - pivot + s, 0.0, self.cap);
        let noise = 0.125 * slack(x.len(), self.radius);
        let equation = |s: f64| {
            let surplus = sum(x, |x| entry(x, s)) - self.radius;
            let free = sum(x, |x| f64::from(entry(x, s) == x - pivot + s));
            (if surplus.abs() <= noise { 0.0 } else { surplus }, free)
        };
        let s = root([0.0, self.cap.next_up()], 0.0, equation);
        slice::map_into(x, out, |x| entry(x, s));
        Ok(())
    }

    fn support(&self, y: &[f64]) -> Option<Support> {
        let mut y = scratch::from_slice(y);
        let (greater, next) = self.split(&mut y);
        let rest = self.radius - self.cap * greater.len() as f64;
        Support::finite(self.cap * sum(greater, |y| y) + rest * next)
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn extent(&self, _: usize) -> f64 {
        self.radius
    }

    fn least_length(&self) -> usize {
        ((self.radius / self.cap * (1.0 - 2.0 * f64::EPSILON)).ceil() as usize).max(1)
    }

    fn claims(&self) -> Structure {
        Structure::SYMMETRIC
    }
}

indicator!(CappedSimplex);
