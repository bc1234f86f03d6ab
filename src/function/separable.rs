//! Sums `Σ φᵢ(xᵢ)`, written once for each coordinate.

use super::Structure;
use super::root::least;
use crate::operator::Set;
use crate::space::slice;

/// The terms of a separable function. `i` is the coordinate, and no argument is NaN.
pub(super) trait Separable {
    /// `φᵢ(x)`.
    fn term(&self, i: usize, x: f64) -> f64;

    /// `prox_{t φᵢ}(x)`.
    fn step(&self, i: usize, t: f64, x: f64) -> f64;

    /// The ends of `∂φᵢ(x)`. Both are −∞ to the left of its domain, and +∞ to the right.
    fn slopes(&self, i: usize, x: f64) -> [f64; 2];

    /// `φᵢ*(y)`.
    fn conjugate_term(&self, i: usize, y: f64) -> f64;

    /// `prox_{t φᵢ*}(y)`.
    fn conjugate_step(&self, i: usize, t: f64, y: f64) -> f64;

    /// The least and the greatest `φᵢ″`.
    fn curvature(&self) -> [f64; 2] {
        [0.0, f64::INFINITY]
    }

    /// The number of coordinates, if the data fix it.
    fn length(&self) -> Option<usize> {
        None
    }

    fn claims(&self) -> Structure;
}

#[inline]
fn unless_nan(x: f64, value: impl FnOnce() -> f64) -> f64 {
    if x.is_nan() { x } else { value() }
}

#[inline]
pub(super) fn total(x: &[f64], term: impl Fn(usize, f64) -> f64) -> f64 {
    x.iter().enumerate().fold(0.0, |sum, (i, &x)| sum + unless_nan(x, || term(i, x)))
}

#[inline]
pub(super) fn each(x: &[f64], out: &mut [f64], entry: impl Fn(usize, f64) -> f64) {
    if x.len() != out.len() {
        return out.fill(f64::NAN);
    }
    for (i, (out, &x)) in out.iter_mut().zip(x).enumerate() {
        *out = unless_nan(x, || entry(i, x));
    }
}

/// The slopes at `x` of a function with one kink, at `corner`.
pub(super) fn kink(x: f64, corner: f64, [left, right]: [f64; 2]) -> [f64; 2] {
    [if x > corner { right } else { left }, if x < corner { left } else { right }]
}

/// The least `δ` for which the graph has a point within `δ` of both `x` and `v`. The graph rises,
/// so bisection finds it from the slopes alone.
fn miss(slopes: impl Fn(f64) -> [f64; 2], x: f64, v: f64) -> f64 {
    if !(x.is_finite() && v.is_finite()) {
        return x.abs() + v.abs();
    }
    least(|delta| slopes(x - delta)[0] <= v + delta && v - delta <= slopes(x + delta)[1])
}

pub(super) fn distance(f: &dyn Separable, x: &[f64], v: &[f64]) -> f64 {
    let misses = x.iter().zip(v).enumerate().map(|(i, (&x, &v))| miss(|x| f.slopes(i, x), x, v));
    misses.fold(if x.len() == v.len() { 0.0 } else { f64::NAN }, slice::hypot)
}

pub(super) fn subgradients(f: &dyn Separable, x: &[f64]) -> Set {
    let ends = |(i, &x): (usize, &f64)| if x.is_nan() { (x, x) } else { f.slopes(i, x).into() };
    let (lower, upper): (Vec<f64>, Vec<f64>) = x.iter().enumerate().map(ends).unzip();
    if lower.contains(&f64::INFINITY) || upper.contains(&f64::NEG_INFINITY) {
        Set::Empty
    } else if lower == upper {
        Set::Point(lower)
    } else {
        Set::Box { lower, upper }
    }
}

/// Implements `Function` and `DiagonalProx` for a [`Separable`].
macro_rules! separable {
    ($type:ty) => {
        const _: () = {
            use $crate::error::Result;
            use $crate::function::separable::{self, each, total};
            use $crate::function::{DiagonalProx, Function, Structure};
            use $crate::operator::{Constants, Set, not_single_valued};

            impl DiagonalProx for $type {}

            impl Function for $type {
                fn value(&self, x: &[f64]) -> f64 {
                    total(x, |i, x| self.term(i, x))
                }

                fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
                    each(x, out, |i, x| self.step(i, t, x));
                    Ok(())
                }

                fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
                    separable::distance(self, x, v)
                }

                fn size(&self) -> Option<usize> {
                    self.length()
                }

                fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
                    Some(total(y, |i, y| self.conjugate_term(i, y)))
                }

                fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
                    each(y, out, |i, y| self.conjugate_step(i, t, y));
                    Ok(())
                }

                fn subgradients(&self, x: &[f64]) -> Option<Set> {
                    Some(separable::subgradients(self, x))
                }

                fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
                    each(x, out, |i, x| self.slopes(i, x)[0]);
                    self.curvature()[1].is_finite().then_some(()).ok_or_else(not_single_valued)
                }

                fn constants(&self) -> Constants {
                    let [least, greatest] = self.curvature();
                    Constants::of_gradient(least, greatest)
                }

                fn prox_diagonal(
                    &self,
                    d: &[f64],
                    x: &[f64],
                    out: &mut [f64],
                ) -> Option<Result<()>> {
                    each(x, out, |i, x| d.get(i).map_or(f64::NAN, |&t| self.step(i, t, x)));
                    Some(Ok(()))
                }

                fn structure(&self) -> Structure {
                    self.claims()
                }
            }
        };
    };
}
pub(super) use separable;

/// The curvature of a function that is piecewise linear: none if it has no kink.
pub(super) fn kinked(jump: f64) -> [f64; 2] {
    [0.0, if jump == 0.0 { 0.0 } else { f64::INFINITY }]
}

/// `y² / 2w`, the conjugate of `w x² / 2`, also for `w = 0`.
pub(super) fn half_square_over(y: f64, w: f64) -> f64 {
    if y == 0.0 { 0.0 } else { 0.5 * y * (y / w) }
}
