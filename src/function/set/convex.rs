//! Closed convex sets, and their indicators as functions.

use crate::error::{Error, ErrorKind, Result, require};
use crate::function::entries::{mapped, require_dimension};
use crate::function::{Structure, rounding};
use crate::space::{scratch, slice};

/// A nonempty closed convex set `C`.
pub(super) trait ConvexSet {
    /// How far `x` is outside, up to a modest factor, found without projecting. Inside it is ≤ 0.
    fn excess(&self, x: &[f64]) -> f64;

    /// `out ←` the nearest point to a finite `x` outside, with an error of rounding times `‖x‖`.
    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()>;

    /// The support function at `y`, if it has a closed form.
    fn support(&self, y: &[f64]) -> Option<Support>;

    /// A Lipschitz constant of [`Support::value`] on `ℝⁿ`.
    fn extent(&self, _n: usize) -> f64 {
        0.0
    }

    /// Whether the support function is finite everywhere.
    fn is_bounded(&self) -> bool {
        false
    }

    /// How far `v` is from being normal to `C` at `x`. The default measures `⟨v, x⟩ = σ(v)`.
    fn obliqueness(&self, x: &[f64], v: &[f64]) -> f64 {
        let Some(Support { value, excess }) = self.support(v) else { return f64::NAN };
        let size = slice::norm(x) + slice::norm(v) + self.extent(x.len());
        let gap = if size == 0.0 { 0.0 } else { (value - slice::dot(x, v)).abs() / size };
        slice::hypot(gap, slice::max(excess, 0.0))
    }

    /// The dimension, if the data fix it.
    fn length(&self) -> Option<usize> {
        None
    }

    /// The least dimension in which it is defined.
    fn least_length(&self) -> usize {
        0
    }

    /// A number that the dimension must be a multiple of.
    fn length_divisor(&self) -> usize {
        1
    }

    /// As [`project`](Self::project), in the norm `Σ xᵢ² / dᵢ`.
    fn project_diagonal(&self, _d: &[f64], _x: &[f64], _out: &mut [f64]) -> Option<Result<()>> {
        None
    }

    fn claims(&self) -> Structure {
        Structure::NONE
    }
}

/// `sup ⟨y, x⟩` over a set is `value` where `excess ≤ 0`, and +∞ elsewhere.
pub(super) struct Support {
    pub value: f64,
    pub excess: f64,
}

impl Support {
    pub(super) fn finite(value: f64) -> Option<Self> {
        Some(Self { value, excess: 0.0 })
    }

    /// That of a cone, at a point that misses the polar cone by `excess`.
    pub(super) fn of_cone(excess: f64) -> Option<Self> {
        Some(Self { value: 0.0, excess })
    }
}

pub(super) fn accepts(set: &dyn ConvexSet, n: usize) -> Result<()> {
    require::size("the argument of a function", n, set.length().unwrap_or(n))?;
    let divisor = set.length_divisor();
    require_dimension(n, n.is_multiple_of(divisor), || format!("a multiple of {divisor}"))?;
    require_dimension(n, n >= set.least_length(), || format!("at least {}", set.least_length()))
}

pub(super) fn value(set: &dyn ConvexSet, x: &[f64]) -> f64 {
    accepts(set, x.len()).map_or(f64::NAN, |()| rounding::indicator(set.excess(x), x))
}

pub(super) fn distance(set: &dyn ConvexSet, x: &[f64], v: &[f64]) -> f64 {
    if accepts(set, x.len()).is_err() || x.len() != v.len() || slice::dot(x, v).is_nan() {
        return f64::NAN;
    }
    slice::hypot(slice::max(set.excess(x), 0.0), set.obliqueness(x, v))
}

pub(super) fn conjugate_value(set: &dyn ConvexSet, y: &[f64]) -> Option<f64> {
    if accepts(set, y.len()).is_err() {
        return Some(f64::NAN);
    }
    set.support(y).map(|support| support.value + rounding::indicator(support.excess, y))
}

/// Leaves a point of the set where it is. Any other is projected, and since that errs by rounding
/// times `‖x‖`, which may dwarf the result, again until the result passes the set's own test.
pub(super) fn settle(
    set: &dyn ConvexSet,
    x: &[f64],
    out: &mut [f64],
    project: impl FnOnce(&mut [f64]) -> Result<()>,
) -> Result<()> {
    accepts(set, x.len())?;
    require::size("the result of a projection", out.len(), x.len())?;
    if !slice::dot(x, x).is_finite() {
        require::finite("the point to project", x)?;
    }
    if set.excess(x) <= 0.0 {
        out.copy_from_slice(x);
        return Ok(());
    }
    project(out)?;
    let mut previous = scratch::zeros(x.len());
    for _ in 0..rounding::REPETITIONS {
        match value(set, out) {
            0.0 => return Ok(()),
            f64::INFINITY => previous.copy_from_slice(out),
            _ => break,
        }
        set.project(&previous, out)?;
    }
    Err(inaccurate())
}

pub(super) fn inaccurate() -> Error {
    Error::new(ErrorKind::Numerical, "a projection could not be computed accurately")
        .with_remedy("rescale the data to sizes nearer 1")
}

/// Moreau's decomposition, arranged to give exactly 0 where `y / t` is in the set. As in
/// [`settle`], it is repeated until the result is in the domain of the support function.
pub(super) fn prox_support(set: &dyn ConvexSet, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
    let (mut z, mut t) = (mapped(y, |y| y / t), t);
    for _ in 0..rounding::REPETITIONS {
        settle(set, &z, out, |out| set.project(&z, out))?;
        out.iter_mut().zip(z.iter()).for_each(|(out, z)| *out = t * (z - *out));
        if set.is_bounded() || conjugate_value(set, out) != Some(f64::INFINITY) {
            break;
        }
        t = rounding::INSTANT;
        slice::map_into(out, &mut z, |y| y / t);
    }
    Ok(())
}

/// Implements `Function` for a [`ConvexSet`], as its indicator.
macro_rules! indicator {
    ($type:ty) => {
        const _: () = {
            use $crate::error::Result;
            use $crate::function::set::convex;
            use $crate::function::{Function, Structure};

            impl Function for $type {
                fn value(&self, x: &[f64]) -> f64 {
                    convex::value(self, x)
                }

                fn prox(&self, _: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
                    convex::settle(self, x, out, |out| self.project(x, out))
                }

                fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
                    convex::distance(self, x, v)
                }

                fn size(&self) -> Option<usize> {
                    self.length()
                }

                fn accepts(&self, n: usize) -> Result<()> {
                    convex::accepts(self, n)
                }

                fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
                    convex::conjugate_value(self, y)
                }

                fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
                    convex::prox_support(self, t, y, out)
                }

                fn prox_diagonal(
                    &self,
                    d: &[f64],
                    x: &[f64],
                    out: &mut [f64],
                ) -> Option<Result<()>> {
                    if let Err(refusal) = convex::accepts(self, x.len()) {
                        return Some(Err(refusal));
                    }
                    let projected = self.project_diagonal(d, x, out)?;
                    Some(convex::settle(self, x, out, |_| projected))
                }

                fn structure(&self) -> Structure {
                    self.claims().with_indicator(true)
                }
            }
        };
    };
}
pub(super) use indicator;
