//! Convergence to a planted zero: Theorem 2.6, Corollary 2.7, Proposition 3.2 and Corollary 3.3.

use super::source::Source;
use super::step::hidden_error;
use super::{Case, Comparison, Law, unusable};
use crate::error::Result;
use crate::method::Method;
use crate::space::Hilbert;

/// The length of each half of a run.
const HALF: usize = 2000;

/// From any start `u`, the [`point`](Method::point) of `method(u)` tends to `zero`.
///
/// `start` is any vector of the space of starts, and `zero` must be the only zero. A run takes up to
/// 4000 steps, and the default is 16 runs. A run counts when it comes to rest within a relative
/// `ε^0.4` of the zero, which is 5·10⁻⁷ for `f64`. It refutes the law if it comes to rest elsewhere,
/// gives NaN, or circles or grows without its residual falling. A run that is merely slow is
/// discarded.
///
/// ```
/// use fejer::{laws, prelude::*};
///
/// // The minimiser of x²/2 + (x − 4)²/2 is 2.
/// let a = SquaredL2::new(1.0)?.subdifferential();
/// let b = Translation::new(SquaredL2::new(1.0)?, [4.0])?.subdifferential();
/// let method = |w| DouglasRachford::new(&a, &b, 0.5, w);
/// laws::converges(method, &Vector::zeros(1), &Vector::new([2.0])).assert();
/// # Ok::<(), fejer::Error>(())
/// ```
pub fn converges<'a, V: Hilbert, P: Hilbert, M: Method<Point = P>>(
    method: impl Fn(V) -> Result<M> + 'a,
    start: &V,
    zero: &P,
) -> Law<'a> {
    let (start, zero, n) = (start.origin(), zero.clone(), start.dimension());
    let fits = method(start.clone())
        .and_then(|method| crate::space::require_space("the zero", &zero, method.point()));
    let draw = move |source: &mut Source| Case::default().with("u", source.point(n));
    let check = move |case: &Case, data| {
        let u = case.point("u", &start)?;
        let accuracy = P::EPSILON.powf(0.4);
        // A zero at the origin has no size of its own, and takes one from the start and the data.
        let floor = accuracy * accuracy * u.norm() + 1e3 * hidden_error::<P>(data);
        follow(method(u)?, &zero, accuracy * zero.norm() + floor)
    };
    Law::new("converges", "a value is NaN or infinite", draw, check)
        .cases(16)
        .requiring(fits)
        .assuming("the planted zero is the only one")
}

fn follow<P: Hilbert>(
    mut method: impl Method<Point = P>,
    zero: &P,
    tolerance: f64,
) -> Result<Comparison> {
    let (mut halfway, mut residual, mut path) = (None, f64::NAN, 0.0);
    let mut resting = 0;
    for k in 0..2 * HALF {
        let (state, point) = (method.state().clone(), method.point().clone());
        residual = method.advance()?;
        path += method.seminorm(&method.state().minus(&state));
        let distance = method.point().minus(zero).norm();
        let near = Comparison::at_most("‖point − zero‖ ≤ 0", distance, 0.0, tolerance);
        // A point that only passes by the zero has not converged, so it must stay a while.
        let still = method.point().minus(&point).norm() <= tolerance;
        let at_rest = residual <= 4.0 * P::EPSILON * method.magnitude();
        resting = if (still && near.holds()) || at_rest { resting + 1 } else { 0 };
        if resting == 32 || !distance.is_finite() {
            return Ok(
                near.blaming("the run comes to rest at a point that is not the planted zero")
            );
        }
        if k + 1 == HALF {
            (halfway, path) = (Some((method.state().clone(), residual)), 0.0);
        }
    }
    let (state, before) = halfway.unwrap_or_else(|| (method.state().clone(), f64::NAN));
    // An averaged map whose residual stays level moves in a straight line.
    let circles = method.seminorm(&method.state().minus(&state)) <= 0.5 * path;
    let above_noise = residual > P::EPSILON.powf(0.4) * method.magnitude();
    let statement = "residual of step 4000 < residual of step 2000";
    let falls = Comparison::at_most(statement, residual, (1.0 - 1e-9) * before, 0.0);
    match !falls.holds() && above_noise && (circles || residual >= 2.0 * before) {
        true => Ok(falls.blaming("the step is not averaged: the run circles or grows")),
        false => Err(unusable("the run was still on its way after 4000 steps")),
    }
}
