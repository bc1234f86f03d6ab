//! What it means to miss a domain only by rounding.

use super::{Conjugate, Function};
use crate::space::{scratch, slice};

/// A step so short that a prox is the projection on the domain: about 2⁻²⁰⁰.
pub(super) const INSTANT: f64 = 6.223015277861142e-61;

/// Each repetition of a projection gains a factor of ε, so these span the range of `f64`.
pub(super) const REPETITIONS: usize = 42;

/// The error allowed to a vector of `n` entries that was computed from data of this norm.
/// Errors in a sum grow as `√n`, and below the least normal number none is relative.
pub(super) fn slack(n: usize, norm: f64) -> f64 {
    8.0 * (1.0 + (n as f64).sqrt()) * f64::EPSILON * norm + f64::MIN_POSITIVE
}

/// 0 if `excess`, by which `x` misses a set, is only rounding, and otherwise +∞. NaN comes through.
pub(super) fn indicator(excess: f64, x: &[f64]) -> f64 {
    match slice::norm(x) {
        norm if norm.is_nan() || excess.is_nan() => f64::NAN,
        norm if excess <= slack(x.len(), norm.min(f64::MAX)) => 0.0,
        _ => f64::INFINITY,
    }
}

/// `value(x)` on an interval and +∞ off it. An `x` that misses it by rounding is moved to the end.
#[inline]
pub(super) fn on_interval(x: f64, [low, high]: [f64; 2], value: impl FnOnce(f64) -> f64) -> f64 {
    let nearest = clamp(x, low, high);
    let inside = x == nearest || (x - nearest).abs() <= 4.0 * f64::EPSILON * nearest.abs();
    if inside { value(nearest) } else { f64::INFINITY }
}

/// Unlike `f64::clamp`, it does not panic when an end is NaN.
#[inline]
pub(super) fn clamp(x: f64, low: f64, high: f64) -> f64 {
    let x = if x < low { low } else { x };
    if x > high { high } else { x }
}

/// `f(x)`, for an `x` that a rule has computed from data of the given norm.
///
/// `f` cannot know that error: `(p + c) − c` misses a small set by `ε ‖c‖`. So a point that is no
/// further than that from the domain is moved into it.
pub(super) fn value_near(f: &dyn Function, x: &[f64], norm: f64) -> f64 {
    let value = f.value(x);
    if value != f64::INFINITY {
        return value;
    }
    let mut nearest = scratch::zeros(x.len());
    let found = f.prox(INSTANT, x, &mut nearest).is_ok();
    let near = found && slice::distance(x, &nearest) <= slack(x.len(), norm);
    if near { f.value(&nearest) } else { value }
}

/// As [`value_near`], for `f*`.
pub(super) fn conjugate_near(f: &dyn Function, y: &[f64], norm: f64) -> Option<f64> {
    match f.conjugate_value(y)? {
        f64::INFINITY => Some(value_near(&Conjugate::new(f), y, norm)),
        value => Some(value),
    }
}
