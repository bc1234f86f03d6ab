//! The counterexamples of `docs/corrections.md`: the printed statement fails, the corrected one holds.

use crate::subjects::*;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use fejer::prelude::*;
use fejer::spectrum::LinearCase;
use fejer::{Result, laws};

fn line(slope: f64) -> LinearOperator {
    operator(matrix([[slope]]))
}

fn number(x: f64) -> Vector {
    Vector::new([x])
}

#[test]
fn correction_1_the_second_row_reflects_w() -> Result<()> {
    let (x, y) =
        douglas_rachford(line(1.0), line(2.0), 1.0, 1)?.apply(&(number(3.0), number(1.0)))?;
    assert_eq!((x[0], y[0]), (1.0, 0.0));
    let second_row =
        |sign: f64| line(2.0).inverse().resolvent(&1.0, &number(2.0 * x[0] + sign * 2.0));
    assert_relative_eq!(second_row(1.0)?, number(8.0 / 3.0), max_relative = 1e-15);
    assert_eq!(second_row(-1.0)?, y);
    Ok(())
}

#[test]
fn correction_2_keeping_w_is_not_the_proximal_point_iteration() -> Result<()> {
    let j = |t| douglas_rachford(line(1.0), line(1.0), t, 1);
    let (x, y) = j(2.0)?.apply(&(number(1.0), number(0.0)))?;
    assert_relative_eq!(x[0] - 3.0 * y[0], 2.0 / 3.0, max_relative = 1e-15);
    for (carry, w) in [(Carry::W, 5.0 / 9.0), (Carry::Pair, 2.0 / 3.0)] {
        let mut method = DouglasRachford::new(line(1.0), line(1.0), 2.0, number(1.0))?;
        method.advance()?;
        method.set_delta(carry, 3.0)?;
        assert_relative_eq!(*method.state(), number(w), max_relative = 1e-15);

        // Keeping `w` is the proximal point step from a point moved by `(Δ₁ − Δ₀) y`.
        let error = if carry == Carry::W { y[0] } else { 0.0 };
        method.advance()?;
        let (next, _) = j(3.0)?.apply(&(number(x[0] + error), y.clone()))?;
        assert_relative_eq!(*method.point(), next, max_relative = 1e-15);
    }
    Ok(())
}

/// The length of step `k` for `T = diag(2⁻ⁿ)` from `(1/n)`, with `n = 1, …, size`, in closed form.
fn step_length(size: i32, k: f64) -> f64 {
    let move_of = |n: i32| {
        let slope = 0.5f64.powi(n);
        slope * (-(k + 1.0) * slope.ln_1p()).exp() / f64::from(n)
    };
    (1..=size).map(move_of).fold(0.0, f64::hypot)
}

/// The sum of the steps' lengths to this power. Late steps are summed in runs of 0.1% of their number.
fn path(size: i32, power: i32) -> f64 {
    let (mut k, mut sum) = (0.0, 0.0);
    while k < 30.0 * 2f64.powi(size) {
        let run = (k / 1000.0).floor() + 1.0;
        (k, sum) = (k + run, sum + run * step_length(size, k + (run - 1.0) / 2.0).powi(power));
    }
    sum
}

#[test]
fn correction_3_only_the_squared_steps_are_summable() -> Result<()> {
    let t = LinearMap::diagonal(Vec::from_iter((1..=20).map(|n| 0.5f64.powi(n))))?;
    let start: Vector = (1..=20).map(|n| 1.0 / f64::from(n)).collect();
    let mut method = proximal(operator(t), 1.0, 20)?.iterate((start,));
    for k in 0..200 {
        assert_relative_eq!(method.advance()?, step_length(20, k.into()), max_relative = 1e-12);
    }
    for (size, length) in [(5, 1.40), (10, 1.64), (15, 1.79), (20, 1.91)] {
        assert_abs_diff_eq!(path(size, 1), length, epsilon = 0.005);
        assert!(path(size, 2) <= (1..=size).map(|n| f64::from(n * n).recip()).sum());
    }
    // From step 2ⁿ to step 2ⁿ⁺¹ coordinate `n` alone moves by more than `1/(5 n)`.
    for n in 1..=60 {
        let left = |k: f64| (-k * 0.5f64.powi(n).ln_1p()).exp();
        assert!(left(2f64.powi(n)) - left(2f64.powi(n + 1)) > 0.2);
    }
    Ok(())
}

#[test]
fn correction_4_the_identity_measures_from_the_iterate() -> Result<()> {
    let m = Metric::new(block![[1.0]], &(number(0.0),))?;
    let [u, first, second] = [3.0, 1.0, 0.0].map(|x| (number(x),));
    let square = |u: &(Vector,)| m.inner(u, u);
    let rest = square(&first) - square(&second) - square(&u.minus(&first));
    assert_eq!(m.inner(&u, &first.minus(&second)), 3.0);
    assert_eq!((square(&first.minus(&second)) + rest) / 2.0, -1.0);
    assert_eq!((square(&u.minus(&second)) + rest) / 2.0, 3.0);
    Ok(())
}

/// Primal-dual Douglas–Rachford for `0 ∈ A x + K* B K x`.
fn primal_dual(
    (a, b): (impl Resolvent<Vector>, impl Resolvent<Vector>),
    k: f64,
    steps: [f64; 2],
    start: Pair,
) -> Result<impl Method<Point = Pair>> {
    let coupling = LinearOperator::coupling(&matrix([[k]]));
    DouglasRachford::new(BlockDiagonal::new((a, b.inverse())), coupling, steps, start)
}

#[test]
fn correction_5_the_dual_stepsize_has_beta_squared() -> Result<()> {
    // `f = g = x²/2` and `K = 1`, so `g(·/β)` has the gradient `y/β²`.
    let (t, beta, start) = (0.5, 2.0, || (number(1.0), number(0.0)));
    let gap = |s: f64| -> Result<f64> {
        let mut rescaled =
            primal_dual((line(1.0), line(1.0 / (beta * beta))), beta, [t, t], start())?;
        let mut two_steps = primal_dual((line(1.0), line(1.0)), 1.0, [t, s], start())?;
        (0..10).try_fold(0.0, |gap: f64, _| {
            rescaled.advance().and(two_steps.advance())?;
            let ((x, y), (own_x, own_y)) = (rescaled.point(), two_steps.point());
            Ok(gap + (x[0] - own_x[0]).abs() + (beta * y[0] - own_y[0]).abs())
        })
    };
    assert!(gap(beta * t)? > 0.01 && gap(beta * beta * t)? < 1e-14);
    Ok(())
}

/// The subdifferential of `−√x`, which is empty at 0.
struct Root;

impl Operator for Root {}
impl Monotone for Root {}
impl MaximalMonotone for Root {}

impl Graph<Vector> for Root {
    fn distance(&self, u: &Vector, v: &Vector) -> f64 {
        (v[0] + 0.5 / u[0].sqrt()).abs()
    }
}

impl Resolvent<Vector> for Root {
    // Newton's method falls from above to the positive root `r = √u` of the convex `r³ − x r − t/2`.
    fn resolve(&self, &t: &f64, x: &Vector, out: &mut Vector) -> Result<()> {
        let newton = |r: f64| r - (r * r * r - x[0] * r - t / 2.0) / (3.0 * r * r - x[0]);
        let above = x[0].max(0.0).sqrt() + t.cbrt();
        let falling =
            std::iter::successors(Some(above), |&r| Some(newton(r)).filter(|&next| next < r));
        out[0] = falling.last().unwrap_or(above).powi(2);
        Ok(())
    }
}

#[test]
fn correction_6_a_minimiser_is_not_enough() -> Result<()> {
    let origin = (number(0.0), number(0.0));
    let method = |at: f64, start| {
        let point = BoxIndicator::new([at], [at])?.subdifferential();
        primal_dual((Root, point), 1.0, [1.0, 1.0], start)
    };
    let (mut run, mut done) = (method(0.0, origin.clone())?, 0);
    for (steps, dual) in [(100, 3.3), (1000, 7.2), (10_000, 15.5), (100_000, 33.5)] {
        (std::mem::replace(&mut done, steps)..steps).try_for_each(|_| run.advance().map(drop))?;
        assert_abs_diff_eq!(run.point().1[0], dual, epsilon = 0.06);
    }
    // With the constraint `x = 1` there is the multiplier ½.
    laws::converges(|start| method(1.0, start), &origin, &(number(1.0), number(0.5))).assert();
    Ok(())
}

#[test]
fn correction_7_only_the_equality_notices_a_small_c() -> Result<()> {
    let (a, b) = (
        LinearMap::diagonal([0.5, 0.5, 0.0])?,
        matrix([[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0; 3]]),
    );
    let iteration = LinearCase::new(&a, &b)?.iteration(&LinearMap::scalar(1.0, a.domain()))?;
    let right = |c: f64| 0.25 - c / (1.0 + 2.0 * c);
    // The eigenvalues are 1 and `½ ± i/6`.
    for (z, [left, c]) in
        iteration.eigenvalues()?.iter().zip([[0.25, 0.0], [1.0 / 36.0, 0.4], [1.0 / 36.0, 0.4]])
    {
        assert_abs_diff_eq!((z.value() - 0.5).norm_sqr(), left, epsilon = 1e-15);
        assert_abs_diff_eq!(z.c(), c, epsilon = 1e-15);
        assert_abs_diff_eq!(right(z.c()), left, epsilon = 1e-15);
        assert!(c == 0.0 || right(0.999 * c) > left + 1e-4);
    }
    laws::eigenvalue_equality(&a, &b).assert();
    Ok(())
}

#[test]
fn correction_8_zeros_are_fixed_points_of_the_step() -> Result<()> {
    let j = proximal(line(1.0).translated(number(1.0), number(0.0))?, 1.0, 1)?;
    let image = |u: f64| Ok::<_, fejer::Error>(j.apply(&(number(u),))?.0[0]);
    assert_eq!((image(-1.0)?, image(1.0)?), (0.0, 1.0));
    assert!(j.distance(&(number(-1.0),), j.space()) > 1.0);
    Ok(())
}

#[test]
fn correction_8_the_difference_of_inverses_needs_its_factors_in_order() -> Result<()> {
    let (old, new) = (matrix([[1.0, 0.0], [0.0, 2.0]]), matrix([[2.0, 1.0], [1.0, 2.0]]));
    let (old_inverse, new_inverse, change) = (old.inverse()?, new.inverse()?, old.plus(&-&new)?);
    let miss = |product: LinearMap| {
        new_inverse.plus(&-&old_inverse)?.plus(&-product).map(|map| map.norm_bound())
    };
    assert!(miss(new_inverse.after(&old_inverse)?.after(&change)?)? > 0.1);
    assert!(miss(new_inverse.after(&change)?.after(&old_inverse)?)? < 1e-15);
    Ok(())
}

#[test]
fn correction_8_the_point_is_the_resolvent_of_w() -> Result<()> {
    // `A x = x` and `B x = x − 2` have the zero 1. Resolvents of `A` alone lead to 0.
    let b = line(1.0).translated(number(2.0), number(0.0))?;
    let printed = (0..60).try_fold(number(5.0), |x, _| line(1.0).resolvent(&1.0, &x))?;
    assert_abs_diff_eq!(printed, number(0.0));
    laws::converges(|w| DouglasRachford::new(line(1.0), &b, 1.0, w), &printed, &number(1.0))
        .assert();
    Ok(())
}

#[test]
fn correction_8_the_dual_residual_is_a_subgradient_of_the_conjugate() -> Result<()> {
    // For `g = x²`, `s = 1` and `q = 3`, the dual iterate is 2 and `(q − y)/s` is 1.
    let g = SquaredL2::new(2.0)?.subdifferential();
    let y = (&g).inverse().resolvent(&1.0, &number(3.0))?;
    let slope = number(3.0).minus(&y);
    assert_relative_eq!(y, number(2.0), max_relative = 1e-15);
    assert!(g.distance(&y, &slope) > 0.1 && (&g).inverse().distance(&y, &slope) < 1e-15);
    Ok(())
}
