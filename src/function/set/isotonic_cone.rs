//! The indicator of `x₁ ≤ x₂ ≤ … ≤ xₙ`.

use super::convex::{ConvexSet, Support, indicator};
use crate::error::Result;
use crate::space::{scratch, slice};

/// The indicator of `x₁ ≤ x₂ ≤ … ≤ xₙ`. Its projection is isotonic regression, in linear time.
#[derive(Clone, Copy, Debug, Default)]
pub struct IsotonicCone;

/// Replaces `x` by the nearest vector that never falls, by merging each fall into a mean.
pub(in crate::function) fn pool_adjacent_violators(x: &mut [f64]) {
    let (mut pools, mut count) = (scratch::filled(x.len(), (0.0, 0.0)), 0);
    let pools = &mut pools[..];
    for &entry in x.iter() {
        let (mut total, mut size): (f64, f64) = (entry, 1.0);
        while count > 0 && pools[count - 1].0 / pools[count - 1].1 > total / size {
            count -= 1;
            (total, size) = (total + pools[count].0, size + pools[count].1);
        }
        pools[count] = (total, size);
        count += 1;
    }
    let mut entries = x.iter_mut();
    for (total, size) in &pools[..count] {
        entries.by_ref().take(*size as usize).for_each(|entry| *entry = total / size);
    }
}

impl ConvexSet for IsotonicCone {
    fn excess(&self, x: &[f64]) -> f64 {
        let fall = |(peak, fall): (f64, f64), &x: &f64| (peak.max(x), slice::max(fall, peak - x));
        x.iter().fold((f64::NEG_INFINITY, 0.0), fall).1
    }

    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        out.copy_from_slice(x);
        pool_adjacent_violators(out);
        Ok(())
    }

    // In the polar cone the partial sums are never negative, and the last is 0.
    fn support(&self, y: &[f64]) -> Option<Support> {
        let dip = |(total, dip): (f64, f64), y: &f64| (total + y, slice::max(dip, -(total + y)));
        let (total, dip) = y.iter().fold((0.0, 0.0), dip);
        Support::of_cone(slice::max(dip, total) / (y.len().max(1) as f64).sqrt())
    }
}

indicator!(IsotonicCone);
