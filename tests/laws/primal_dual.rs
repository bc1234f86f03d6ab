//! The subjects of `docs/statements.md` for the primal-dual method and its stepsizes.

use crate::subjects::*;
use fejer::Result;
use fejer::laws::{self, Report, Verdict};
use fejer::method::PrimalDual;
use fejer::method::stepsize::{Adaptive, Balanced, Constant, Fallback, Observation, StepsizeRule};
use fejer::prelude::*;
use fejer::problem::paper::Experiment;

fn l1() -> impl Resolvent<Vector> + Clone {
    L1::new(1.0).unwrap().subdifferential()
}

fn wide() -> LinearMap {
    matrix([[1.0, 2.0, 0.0], [-1.0, 0.5, 3.0]])
}

pub fn wrong_dual_step(fault: bool) -> Result<Report> {
    let b = Tampered { inverse_step: off(fault, 1e-3), ..honest(operator(turn(0.5))) };
    Ok(laws::primal_dual_rescaling(&l1(), &b, &wide()).run())
}

pub fn shifted_inclusion(fault: bool) -> Result<Report> {
    let a = operator(turn(1.0 - off(fault, 1e-3)));
    Ok(laws::primal_dual_fejer(&a, &operator(turn(0.0)), &matrix([[1.0, 2.0], [0.0, 1.0]])).run())
}

pub fn wrong_coupling(fault: bool) -> Result<Report> {
    let forward = |x: &Vector, y: &mut Vector| y[0] = x[0] + 2.0 * x[1];
    let back =
        move |y: &Vector, x: &mut Vector| (x[0], x[1]) = (y[0], 2.0 * off(fault, 1e-3) * y[0]);
    let k = LinearMap::matrix_free(&Vector::zeros(2), &Vector::zeros(1), forward, back);
    Ok(laws::primal_dual_steps(&l1(), &l1(), &k).run())
}

/// `tₖ = sₖ = step(k)`.
#[derive(Clone)]
struct Listed(fn(f64) -> f64);

impl StepsizeRule for Listed {
    fn first(&self) -> [f64; 2] {
        [self.0(0.0); 2]
    }

    fn next(&mut self, seen: &Observation) -> [f64; 2] {
        [self.0(seen.k() as f64 + 1.0); 2]
    }
}

pub fn harmonic_changes(fault: bool) -> Result<Report> {
    let slow = |k: f64| 2.0 + (k % 2.0) / (k + 1.0);
    let summable = |k: f64| 2.0 + (k % 2.0) / (k + 1.0).powf(1.1);
    Ok(laws::stepsizes_settle(Listed(if fault { slow } else { summable })).cases(1).run())
}

/// The paper's rule with `ωₖ = 2⁻ᵏ` and no safeguards, so that `0/0` reaches the stepsize.
#[derive(Clone)]
struct Unguarded;

impl StepsizeRule for Unguarded {
    fn first(&self) -> [f64; 2] {
        [1.0; 2]
    }

    fn next(&mut self, seen: &Observation) -> [f64; 2] {
        let weight = (-(seen.k() as f64)).exp2();
        [0, 1].map(|side| {
            let (p, x) = (seen.state()[side][0], seen.point()[side][0]);
            (1.0 - weight + weight * (x / (p - x)).abs()) * seen.stepsizes()[side]
        })
    }
}

pub fn no_fallback(fault: bool) -> Result<Report> {
    let keeping = laws::stepsizes_settle(Adaptive::pair().fallback(Fallback::Keep));
    Ok(if fault { laws::stepsizes_settle(Unguarded) } else { keeping }.run())
}

pub fn no_cap(fault: bool) -> Result<Report> {
    let slow = Adaptive::pair().half_lives(50.0, 50.0)?.safeguards([0.5, 1e4], [0.5, 1e4])?;
    Ok(laws::stepsizes_settle(slow.capped(if fault { f64::INFINITY } else { 1e4 })?).run())
}

#[test]
fn every_shipped_rule_settles() {
    laws::stepsizes_settle(Constant::new(0.5, 2.0).unwrap()).assert();
    laws::stepsizes_settle(Adaptive::pair()).assert();
    laws::stepsizes_settle(Adaptive::single()).assert();
    laws::stepsizes_settle(Balanced::new(0.5, 2.0).unwrap()).assert();
}

#[test]
fn stepsizes_that_drift_away_slowly_do_not_settle() {
    for step in [|k: f64| 1.0 / (k + 1.0), |k: f64| (k + 2.0).ln()] {
        assert_eq!(laws::stepsizes_settle(Listed(step)).run().verdict(), Verdict::Refuted);
    }
}

#[test]
fn the_primal_dual_laws_hold_for_each_kind_of_map() {
    let g = Translation::new(L2::new(2.0).unwrap(), [1.0]).unwrap().subdifferential();
    let diagonal = LinearMap::diagonal([2.0, 0.0, -1e-3]).unwrap();
    let (differences, zero) = (LinearMap::differences(2, 3).unwrap(), matrix([[0.0, 0.0]]));
    for k in [wide(), 1e4 * &wide().adjoint(), diagonal, differences, zero] {
        laws::primal_dual_steps(&l1(), &g, &k).cases(64).assert();
        laws::primal_dual_rescaling(&l1(), &g, &k).cases(64).assert();
        laws::primal_dual_fejer(&l1(), &g, &k).cases(64).assert();
    }
}

/// On the problem of section 5.1. The first step multiplies both stepsizes by `b = 10⁴`.
#[test]
fn correction_9_the_adaptive_rule_stalls_from_a_zero_start() {
    let experiment = Experiment::lad(1).unwrap();
    let (k, b) = (experiment.map(), Vector::new(experiment.data()));
    let g = Translation::new(L1::new(1.0).unwrap(), experiment.data()).unwrap().subdifferential();
    let auto = || PrimalDual::new(l1(), g.clone(), k).unwrap();
    let [(t, stalled), (_, solved)] =
        [auto().with_rule(Adaptive::pair()).unwrap(), auto()].map(|mut method| {
            let x = (&mut method).until(Steps(2000)).run().unwrap().into_point().0;
            let objective: f64 =
                k.apply(&x).unwrap().minus(&b).iter().chain(x.iter()).map(|z| z.abs()).sum();
            (method.stepsizes()[0], objective / 67.2133371612413 - 1.0)
        });
    assert!(t > 2800.0 && stalled > 1e-4 && solved < 1e-8, "{t}, {stalled}, {solved}");
}
