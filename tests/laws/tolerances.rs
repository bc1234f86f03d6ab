//! Each tolerance is what the errors of `docs/laws.md` amount to, when carried through the law by
//! the rules for sums and products. A smaller one could refute a sound method, and a larger one could
//! pass a faulty one.

use crate::subjects::*;
use approx::assert_relative_eq;
use fejer::Result;
use fejer::laws::{self, Comparison, Law};
use fejer::operator::{Constants, SingleValued};
use fejer::prelude::*;
use fejer::spectrum::LinearCase;
use std::cell::RefCell;

const EPSILON: f64 = f64::EPSILON;
/// With the first only the relative errors count, and with the last the squares of errors do too.
const DATA: [f64; 4] = [0.0, 1e3, 1e9, 1e13];

fn computed(size: f64) -> f64 {
    EPSILON.powf(0.6) * size.abs()
}

fn magnified(size: f64) -> f64 {
    EPSILON.powf(0.8) * size.abs()
}

fn hidden(data: f64) -> f64 {
    16.0 * EPSILON * data
}

/// A number and a bound on its error.
#[derive(Clone, Copy)]
struct Known(f64, f64);

impl Known {
    fn minus(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 + other.1)
    }

    fn times(self, other: Self) -> Self {
        let ends = (self.0.abs() + self.1) * (other.0.abs() + other.1);
        Self(self.0 * other.0, ends - (self.0 * other.0).abs())
    }

    fn computed(self) -> Self {
        Self(self.0, self.1 + computed(self.0))
    }
}

/// `u ↦ slope · u` on the line, which declares nothing.
#[derive(Clone, Copy)]
struct Line(f64);

impl Operator for Line {}
impl Monotone for Line {}
impl MaximalMonotone for Line {}
impl SingleValued for Line {}

impl Graph<Vector> for Line {
    fn distance(&self, u: &Vector, v: &Vector) -> f64 {
        (v[0] - self.0 * u[0]).abs()
    }
}

impl Resolvent<Vector> for Line {
    fn resolve(&self, t: &f64, x: &Vector, out: &mut Vector) -> Result<()> {
        out[0] = x[0] / (1.0 + t * self.0);
        Ok(())
    }
}

impl Evaluate<Vector> for Line {
    fn evaluate(&self, u: &Vector, out: &mut Vector) -> Result<()> {
        out[0] = self.0 * u[0];
        Ok(())
    }
}

fn compared(law: Law, data: f64, case: &str) -> Comparison {
    let report = law.data_size(data).replay(&case.parse().unwrap()).unwrap();
    report.worst().unwrap_or_else(|| panic!("{report}")).clone()
}

#[track_caller]
fn assert_allows(comparison: &Comparison, expected: f64) {
    // The errors are themselves differences of rounded numbers.
    let agree = (comparison.tolerance() - expected).abs() <= 1e-4 * expected;
    assert!(agree, "{comparison}, not {expected:.4e}");
}

/// The multiple of its error by which a point is moved, to see how much a map magnifies that error.
fn nudge() -> f64 {
    let (j, seen) = (proximal(Line(0.0), 1.0, 1).unwrap(), RefCell::new(0.0));
    let spy = |u: &(Vector,)| {
        seen.replace(u.0[0]);
        Ok(u.clone())
    };
    compared(laws::m_monotone(j.metric(), spy), 1.0, "u = [0]; v = [0]");
    let nudge = seen.into_inner().abs() / hidden(1.0);
    assert!((0.25..4.0).contains(&nudge), "{nudge}");
    nudge
}

/// The pair `(p, (x − p)/t)`, where `p` came from a resolvent at `x`.
fn pair(t: f64, x: f64, p: f64, data: f64) -> [Known; 2] {
    let error = magnified(x) + magnified(p) + hidden(data) * (1.0 + t);
    [Known(p, error), Known((x - p) / t, error / t)]
}

fn with_matrix([p, v]: [Known; 2], lipschitz: f64, data: f64) -> [Known; 2] {
    let norm = if lipschitz.is_finite() { lipschitz } else { data };
    let moved = |norm: f64, x: f64| 4.0 * EPSILON * norm * x.abs();
    [Known(p.0, p.1 + moved(data, v.0)), Known(v.0, v.1 + moved(norm, p.0))]
}

fn evaluated(slope: f64, u: f64, data: f64) -> Known {
    let moved = slope.abs() * nudge() * (magnified(u) + hidden(data));
    Known(slope * u, magnified(slope * u) + hidden(data) + 4.0 * moved)
}

fn on_graph([p, v]: [Known; 2], slope: f64) -> f64 {
    p.computed().1 + v.computed().1 + 4.0 * slope * nudge() * p.1
}

#[test]
fn a_resolvent_against_its_graph() {
    let x = Vector::zeros(1);
    for (data, t) in DATA.into_iter().flat_map(|data| [(data, 4.0), (data, 1e-4)]) {
        let (case, t) = (format!("t = [{t}]; u = [5]"), 0.5 * t);
        let found = compared(laws::resolvent_on_graph(Line(3.0), &0.5, &x), data, &case);
        assert_allows(&found, on_graph(pair(t, 5.0, 5.0 / (1.0 + 3.0 * t), data), 3.0));

        // With its own step doubled, the resolvent of T no longer fits that of T⁻¹.
        let a = Tampered { step: 2.0, ..honest(Line(3.0)) };
        let found = compared(laws::moreau(a, &0.5, &x), data, &case);
        let [q, _] = pair(t, 5.0, 15.0 / (3.0 + t), data);
        let [_, y] =
            with_matrix(pair(1.0 / t, 5.0 / t, 5.0 / (t + 6.0), data), f64::INFINITY, data);
        assert_allows(&found, q.computed().minus(y.computed()).1 + computed(5.0));
    }
}

#[test]
fn monotonicity_and_constants() {
    let (none, x) = (Constants::UNKNOWN, Vector::zeros(1));
    let claims = [
        (none, -0.1, "0 ≤"),
        (none.with_strong(7.0), 3.0, "μ"),
        (none.with_lipschitz(2.0), 3.0, "‖δv‖ ≤"),
        (none.with_cocoercive(0.2), -0.1, ""),
    ];
    for (data, (constants, slope, statement)) in
        DATA.into_iter().flat_map(|data| claims.map(|claim| (data, claim)))
    {
        let a = Tampered { constants, ..honest(Line(slope)) };
        let resolved = [5.0, -2.0].map(|x| {
            with_matrix(pair(2.5, x, x / (1.0 + 2.5 * slope), data), constants.lipschitz(), data)
        });
        let values = [5.0, -2.0].map(|u| [Known(u, 0.0), evaluated(slope, u, data)]);
        let runs = [
            (laws::declared_constants(&a, &x), "u = [5]; v = [-2]; t = [2.5]", resolved),
            (laws::forward_values(&a, &x), "u = [5]; v = [-2]", values),
        ];
        for (law, case, [[u, v], [other_u, other_v]]) in runs {
            let (du, dv) = (u.minus(other_u).computed(), v.minus(other_v).computed());
            let found = compared(law, data, case);
            let expected = match found.statement().chars().next().unwrap() {
                '0' => du.times(dv).1,
                'μ' => du.times(dv).1 + 7.0 * du.times(du).1,
                'β' => du.times(dv).1 + 0.2 * dv.times(dv).1,
                _ => dv.1 + constants.lipschitz() * du.1,
            };
            assert!(data > 0.0 || found.statement().starts_with(statement), "{found}");
            assert_allows(&found, expected);
        }
    }
}

/// The error of `m d²`, where the points `seen` have the error `relative`.
fn square(m: f64, d: f64, seen: [f64; 4], relative: f64, data: f64) -> f64 {
    let d = Known(d, relative * seen.map(f64::abs).iter().sum::<f64>() + hidden(data));
    m * (d.times(d).1 + computed(d.0 * d.0))
}

#[test]
fn the_squares_of_a_step() -> Result<()> {
    let stiff = || operator(matrix([[1e8]]));
    let steps = [
        (proximal(Line(6.0), 4.0, 1)?, 6.0, 0.0),
        (proximal(stiff(), 4.0, 1)?, 1e8, 1e8 / 4.0),
        (proximal(stiff().inverse(), 4.0, 1)?, 1e-8, 1e8 * 4.0),
        (proximal(stiff().scaled(3.0)?, 4.0, 1)?, 3e8, 3e8 / 4.0),
        (proximal(stiff().inverse().scaled(3.0)?, 4.0, 1)?, 3e-8, 1e8 * 4.0 / 3.0),
    ];
    for ((j, slope, gain), data) in steps.iter().flat_map(|step| DATA.map(|data| (step, data))) {
        let (factor, stiffness) = (4.0 / (4.0 + slope), 4.0 * EPSILON * gain);
        let (seen, relative) = ([5.0, 2.0, 5.0 * factor, 2.0 * factor], computed(1.0) + stiffness);
        for (theta, kappa) in [(0.5, 0.7), (1.5, 0.1)] {
            let (moved, more) = (theta * (1.0 - factor) * 7.0, f64::max(theta, 1.0));
            let square = |d| square(4.0, d, seen, more * relative, more * data);
            let found = compared(laws::averaged(j, theta, kappa), data, "u = [5]; v = [-2]");
            assert_allows(&found, square(7.0) + square(7.0 - moved) + kappa * square(moved));
        }
        let [p, q] = [5.0, -2.0].map(|r| evaluated(factor / 4.0, r, data));
        let found = compared(laws::lipschitz_inverse(j, 3.0), data, "u = [5]; v = [-2]");
        assert_allows(&found, p.minus(q).1 + computed(21.0) + stiffness * p.minus(q).0);
    }
    Ok(())
}

#[test]
fn a_step_in_a_varying_metric() -> Result<()> {
    let zero = (Vector::new([2.0]),);
    let j = |k| {
        proximal(
            Line(6.0).translated(zero.0.clone(), Vector::zeros(1))?,
            if k == 0 { 4.0 } else { 9.0 },
            1,
        )
    };
    for data in DATA {
        // The step goes from 7 to 4, and the factor is `1 + 0.5² · 4 · 5`.
        let square = |m, d| square(m, d, [7.0, 4.0, 2.0, 0.0], computed(1.0), data);
        let found = compared(laws::fejer_monotone(j, 0.5, &zero), data, "k = [0]; u = [7]");
        assert_allows(&found, square(9.0, 2.0) + 6.0 * square(4.0, 5.0) + square(4.0, 3.0));
    }
    // A zero may be off by the allowance for its size, and by no more.
    for (miss, holds) in [(0.5, true), (3.0, false)] {
        let near = (Vector::new([2.0 + miss * computed(2.0)]),);
        assert_eq!(laws::fejer_monotone(j, 0.5, &near).run().holds(), holds);
    }
    Ok(())
}

#[test]
fn a_metric_and_its_inclusion() -> Result<()> {
    let (u, case) = ((Vector::zeros(1),), "u = [5]; v = [-2]");
    let j = proximal(Tampered { step: 2.0, ..honest(Line(3.0)) }, 4.0, 1)?;
    for data in DATA {
        let p = evaluated(0.4, 5.0, data);
        let p = Known(p.0, p.1 + magnified(5.0));
        let found = compared(laws::admissible(&j), data, case);
        assert_allows(&found, on_graph([p, Known(12.0, 4.0 * p.1 + hidden(data))], 3.0));

        let change = evaluated(3.0, 5.0, data).minus(evaluated(3.0, -2.0, data)).computed();
        let found = compared(laws::m_monotone(j.metric(), |u| Ok(u.times(3.0))), data, case);
        assert_allows(&found, 4.0 * 7.0 * change.1);
    }
    let factor = j.metric().factor()?;
    assert_allows(&compared(laws::factorization(j.metric(), &factor), 0.0, case), computed(40.0));

    // The terms of a sum count by their sizes, here 4 and `2 · 3 · 1.5`.
    let product = matrix([[3.0]]).after(&matrix([[1.5]]))?;
    let m = Metric::assume_positive_semidefinite(block![[Plus(4.0, -2.0 * product)]], &u)?;
    let negative = block![[9.0]].preconditioned_by(m)?;
    assert_allows(&compared(laws::admissible(&negative), 0.0, case), computed(13.0 * 49.0));

    let m =
        Metric::assume_positive_semidefinite(block![[4.0, 0.0], [3.0, 9.0]], &(u.0.clone(), u.0))?;
    let skewed = block![[Zero, Zero], [Zero, Zero]].preconditioned_by(m)?;
    let found = compared(laws::admissible(&skewed), 0.0, "u = [5, 0]; v = [0, 7]");
    assert_allows(&found, computed(10.0 * 21.0 + 3.0 * 35.0));
    Ok(())
}

#[test]
fn a_linear_map() {
    let share = |k: f64, u: f64, v: f64| {
        let found = compared(laws::adjoint(&matrix([[k]])), 0.0, &format!("u = [{u}]; v = [{v}]"));
        found.tolerance() / computed(k * u * v)
    };
    assert!((0.25..8.0).contains(&share(1.0, 1.0, 1.0)), "{}", share(1.0, 1.0, 1.0));
    assert_relative_eq!(share(1e-6, 30.0, -7e5), share(1.0, 1.0, 1.0), max_relative = 1e-12);
    assert_allows(
        &compared(laws::norm_at_most(&matrix([[2.0]]), 3.0), 0.0, "u = [5]"),
        computed(15.0),
    );
}

#[test]
fn a_function_and_its_conjugate() -> Result<()> {
    use crate::functions::Scaled;
    // `f = 3x²/2` and `f* = y²/6`, and `t = 2`. A value moves by its slope times a multiple of the error.
    let (f, case) =
        (|| Scaled::honest(SquaredL2::new(3.0).unwrap()), "u = [35]; v = [-14]; t = [2]");
    let mut multiples = Vec::new();
    for data in [1e3, 1e6, 1e9] {
        let ([p, y], [x, _]) = (pair(2.0, 35.0, 5.0, data), pair(2.0, -14.0, -2.0, data));
        let alone = Scaled { conjugate: 0.0, ..f() };
        let found = compared(laws::fenchel_young(&alone, 1), data, case).tolerance();
        let rest = y.computed().times(x.minus(p)).1 + computed(37.5 + 6.0);
        multiples.push((found - rest) / (15.0 * p.1 + 6.0 * x.1));
        let found = compared(laws::fenchel_young(&f(), 1), data, case).tolerance();
        let rest = y.computed().times(p).1 + computed(37.5 + 37.5);
        multiples.push((found - rest) / (15.0 * p.1 + 5.0 * y.1));
    }
    assert!((0.25..16.0).contains(&multiples[0]), "{multiples:?}");
    multiples.iter().for_each(|&own| assert_relative_eq!(own, multiples[0], max_relative = 1e-3));
    Ok(())
}

#[test]
fn sequences_runs_and_eigenvalues() -> Result<()> {
    let terms = [[8.0, 2.0, 0.5], [9.0, 3.0, 2.0], [30.0, 0.0, 0.0]];
    assert_allows(&compared(laws::quasi_fejer(&terms), 0.0, "k = [1]"), computed(3.0 * 9.0));
    let terms = [[8.0, 2.0, 0.5], [90.0, 3.0, 2.0], [200.0, 0.0, 0.0]];
    let total = compared(laws::quasi_fejer(&terms), 0.0, "k = [1]");
    assert_eq!((total.left(), total.right()), (205.0, 36.0));
    assert_allows(&total, 2.0 * 4.5 * computed(3.0 * 90.0));

    for (zero, data) in [(0.0, 0.0), (3.0, 0.0), (3.0, 1e6)] {
        let (zero, accuracy) = ((Vector::new([zero]),), EPSILON.powf(0.4));
        let j = proximal(Line(1.0).translated(zero.0.clone(), Vector::zeros(1))?, 1.0, 1)?;
        let found = compared(laws::converges(|u| Ok(j.iterate(u)), &zero, &zero), data, "u = [50]");
        assert_allows(&found, accuracy * (zero.norm() + accuracy * 50.0) + 1e3 * hidden(data));
    }

    // `J_A = 1/7` and `J_B = 1/3`, which magnify relative errors by `6/49` and `2/9`.
    let (a, b, rounding) =
        (matrix([[3.0]]), matrix([[1.0]]), 32.0 * EPSILON * (1.0 + 6.0 / 49.0 + 2.0 / 9.0));
    assert_allows(&compared(laws::eigenvalue_bound(&a, &b), 0.0, "Δ = [2]"), rounding);
    assert_allows(&compared(laws::eigenvalue_equality(&a, &b), 0.0, "Δ = [2]"), 2.0 * rounding);
    let [a, b, delta] = [3.0, 1.0, 2.0].map(|c| LinearMap::scalar(c, &Vector::zeros(5)));
    let found = LinearCase::new(&a, &b)?.iteration(&delta)?.rounding();
    assert_relative_eq!(found / rounding, 5.0, max_relative = 1e-12);
    Ok(())
}

#[test]
fn primal_dual_steps() {
    let (a, k) = (Line(3.0), matrix([[2.0]]));
    let case = |p: f64| {
        format!("w = [{p}, 0]; other = [0, 0]; t = [8, 8, 8, 8]; s = [0.5, 0.5, 0.5, 0.5]")
    };
    // The stepsizes are 4 and ¼.
    let error = 4.0 * magnified(1e5);
    for law in [laws::primal_dual_steps(&a, &a, &k), laws::primal_dual_rescaling(&a, &a, &k)] {
        assert_allows(&compared(law, 1e5, &case(0.0)), 100.0 * error);
    }
    assert_allows(&compared(laws::primal_dual_fejer(&a, &a, &k), 1e5, &case(0.0)), error / 0.5);
    for p in [1e-6, 1e6] {
        assert_allows(&compared(laws::primal_dual_steps(&a, &a, &k), 0.0, &case(p)), computed(p));
        let share =
            compared(laws::primal_dual_fejer(&a, &a, &k), 0.0, &case(p)).tolerance() / computed(p);
        assert!((1e-3..0.51).contains(&share), "{share}");
    }
}
