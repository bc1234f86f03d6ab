//! The indicator of `x ≥ 0`, `Σ xᵢ = radius`.

use super::convex::{ConvexSet, Support, indicator};
use crate::error::{Result, require};
use crate::function::Structure;
use crate::function::entries::sum;
use crate::space::slice;

/// The indicator of `x ≥ 0`, `Σ xᵢ = radius`.
#[derive(Clone, Copy, Debug)]
pub struct Simplex {
    radius: f64,
}

impl Simplex {
    /// For `radius ≥ 0`.
    pub fn new(radius: f64) -> Result<Self> {
        Ok(Self { radius: require::nonnegative("the radius", radius)? })
    }
}

/// The greatest entry. NaN is passed over.
pub(in crate::function) fn greatest(x: &[f64]) -> f64 {
    let (lanes, rest) = x.as_chunks::<8>();
    let larger = |a: f64, &b: &f64| if b > a { b } else { a };
    let tops = lanes.iter().fold([f64::NEG_INFINITY; 8], |tops, lane| {
        std::array::from_fn(|i| larger(tops[i], &lane[i]))
    });
    tops.iter().chain(rest).fold(f64::NEG_INFINITY, larger)
}

/// A threshold, as a depth below the greatest entry, so that large entries don't round it away.
#[derive(Clone, Copy)]
pub(super) struct Level {
    top: f64,
    depth: f64,
}

impl Level {
    /// The level above which the entries sum to `total`. They are overwritten.
    ///
    /// This is Michelot's method. The level of any subset is a lower bound, so each pass drops the
    /// entries below the level of those that are left. It needs no sorting, and ties do no harm.
    pub(super) fn holding(total: f64, entries: &mut [f64]) -> Self {
        let top = greatest(entries);
        entries.iter_mut().for_each(|entry| *entry = top - *entry);
        let (mut left, mut depth) = (entries.len(), total);
        loop {
            let mut kept = 0;
            for i in 0..left {
                entries[kept] = entries[i];
                kept += usize::from(entries[i] <= depth);
            }
            let shallower = (total + sum(&entries[..kept], |below| below)) / kept as f64;
            if kept > 0 && shallower < depth {
                (left, depth) = (kept, shallower);
            } else {
                return Self { top, depth };
            }
        }
    }

    /// By how much `x` is above the level, or 0.
    #[inline]
    pub(super) fn above(self, x: f64) -> f64 {
        let height = self.depth - (self.top - x);
        if height < 0.0 { 0.0 } else { height }
    }
}

impl ConvexSet for Simplex {
    fn excess(&self, x: &[f64]) -> f64 {
        let (total, negative) = (sum(x, |x| x), sum(x, |x| x.abs() - x));
        ((total - self.radius).abs() + 0.5 * negative) / (x.len() as f64).sqrt()
    }

    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        out.copy_from_slice(x);
        let level = Level::holding(self.radius, out);
        slice::map_into(x, out, |x| level.above(x));
        Ok(())
    }

    fn support(&self, y: &[f64]) -> Option<Support> {
        Support::finite(self.radius * greatest(y))
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn extent(&self, _: usize) -> f64 {
        self.radius
    }

    fn least_length(&self) -> usize {
        1
    }

    fn claims(&self) -> Structure {
        Structure::SYMMETRIC
    }
}

indicator!(Simplex);
