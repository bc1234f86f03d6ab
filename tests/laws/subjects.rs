//! Operators and methods that several tests use.

use fejer::Result;
use fejer::laws::{Report, Verdict};
use fejer::operator::{Constants, SingleValued, Step};
use fejer::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng, TestRunner};

pub type Pair = (Vector, Vector);

/// `1`, or `1 + size` with the fault planted.
pub fn off(fault: bool, size: f64) -> f64 {
    1.0 + f64::from(fault) * size
}

pub fn matrix<const N: usize, const M: usize>(rows: [[f64; N]; M]) -> LinearMap {
    LinearMap::dense(rows).unwrap()
}

pub fn operator<V: Hilbert>(map: LinearMap<V>) -> LinearOperator<V> {
    LinearOperator::assume_monotone(map).unwrap()
}

/// A quarter turn plus `shift · I`.
pub fn turn(shift: f64) -> LinearMap {
    matrix([[shift, 1.0], [-1.0, shift]])
}

/// `T = [[A, I], [−I, B⁻¹]]` with `M = [[1/t, −1], [−1, t]]`, on `ℝⁿ × ℝⁿ`.
pub fn douglas_rachford(
    a: impl Resolvent<Vector> + 'static,
    b: impl Resolvent<Vector> + 'static,
    t: f64,
    n: usize,
) -> Result<Preconditioned<Pair>> {
    let m = Metric::new(block![[1.0 / t, -1.0], [-1.0, t]], &(Vector::zeros(n), Vector::zeros(n)))?;
    block![[a, Identity], [-Identity, b.inverse()]].preconditioned_by(m)
}

/// `‖[[t, 0], [2, 1/t]]‖`, a Lipschitz constant of Douglas–Rachford's `(M + T)⁻¹`, by substitution.
/// It is attained for `A = 0` and `B⁻¹ = 0`.
pub fn douglas_rachford_lipschitz(t: f64) -> f64 {
    ((t + 1.0 / t).hypot(2.0) + (t - 1.0 / t).hypot(2.0)) / 2.0
}

/// Chambolle–Pock with `τ = σ = excess/‖K‖`. Its metric is semidefinite for `excess ≤ 1`.
pub fn chambolle_pock(
    a: impl Resolvent<Vector> + 'static,
    b: impl Resolvent<Vector> + 'static,
    k: &LinearMap,
    excess: f64,
) -> Preconditioned<Pair> {
    let (u, diagonal) = ((k.domain().clone(), k.codomain().clone()), k.norm_bound() / excess);
    let diagonal = if diagonal > 0.0 { diagonal } else { 1.0 };
    let m = block![[diagonal, -k.adjoint()], [-k, diagonal]];
    let m = Metric::assume_positive_semidefinite(m, &u).unwrap();
    block![[a, k.adjoint()], [-k, b]].preconditioned_by(m).unwrap()
}

/// The proximal point step of `a` in the metric `m I`, on `ℝⁿ`.
pub fn proximal(
    a: impl Resolvent<Vector> + 'static,
    m: f64,
    n: usize,
) -> Result<Preconditioned<(Vector,)>> {
    block![[a]].preconditioned_by(Metric::new(block![[m]], &(Vector::zeros(n),))?)
}

/// An operator that may lie: about its constants, or by a factor in the step of a resolvent.
pub struct Tampered<A> {
    pub operator: A,
    pub constants: Constants,
    pub step: f64,
    pub inverse_step: f64,
    pub value: f64,
}

pub fn honest<A>(operator: A) -> Tampered<A> {
    Tampered { operator, constants: Constants::UNKNOWN, step: 1.0, inverse_step: 1.0, value: 1.0 }
}

impl<A: Operator> Operator for Tampered<A> {
    fn constants(&self) -> Constants {
        self.constants
    }
}

impl<A: Operator> Monotone for Tampered<A> {}
impl<A: Operator> MaximalMonotone for Tampered<A> {}
impl<A: Operator> SingleValued for Tampered<A> {}

impl<V: Hilbert, A: Graph<V>> Graph<V> for Tampered<A> {
    fn distance(&self, u: &V, v: &V) -> f64 {
        self.operator.distance(u, v)
    }
}

impl<V: Hilbert, S: Step<V>, A: Resolvent<V, S>> Resolvent<V, S> for Tampered<A> {
    fn resolve(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        self.operator.resolve(&step.times(self.step), x, out)
    }

    fn resolve_inverse(&self, step: &S, x: &V, out: &mut V) -> Result<()> {
        self.operator.resolve_inverse(&step.times(self.inverse_step), x, out)
    }
}

impl<V: Hilbert, A: Evaluate<V>> Evaluate<V> for Tampered<A> {
    fn evaluate(&self, u: &V, out: &mut V) -> Result<()> {
        self.operator.evaluate(u, out).map(|()| out.scale(self.value))
    }
}

pub fn runner(cases: u32) -> TestRunner {
    let config = ProptestConfig {
        cases,
        failure_persistence: None,
        max_shrink_iters: 20_000,
        ..Default::default()
    };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

/// Runs `test` on members drawn by proptest, from a fixed seed.
#[track_caller]
pub fn for_all<T: Arbitrary>(cases: u32, test: impl Fn(T)) {
    let test = |member| {
        test(member);
        Ok(())
    };
    runner(cases).run(&any::<T>(), test).unwrap();
}

/// The law is refuted, for a reason that has these words in it.
#[track_caller]
pub fn assert_refuted(report: &Report, reason: &str) {
    assert_eq!(report.verdict(), Verdict::Refuted, "{report}");
    assert!(report.reason().unwrap().contains(reason), "{report}");
}

#[track_caller]
pub fn assert_skipped(report: &Report, reason: &str) {
    assert_eq!(report.verdict(), Verdict::Skipped, "{report}");
    assert!(report.reason().unwrap().contains(reason), "{report}");
}
