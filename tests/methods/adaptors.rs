use fejer::method::ProximalPoint;
use fejer::prelude::*;
use fejer::solve::{Accelerate, Restart};

/// The proximal point method for `A = speed · (a quarter turn)`. Its reflection is a rotation.
fn turning(speed: f64) -> ProximalPoint<(Vector,)> {
    let u = (Vector::new([1.0, 0.0]),);
    let a = LinearOperator::skew(LinearMap::dense([[0.0, speed], [-speed, 0.0]]).unwrap()).unwrap();
    block![[a]].preconditioned_by(Metric::new(block![[1.0]], &u).unwrap()).unwrap().iterate(u)
}

fn steps(method: impl Method) -> usize {
    let solution = method.until(Residual(1e-10)).run().unwrap();
    assert_eq!(solution.status(), Status::Converged);
    solution.steps()
}

#[test]
fn halpern_meets_lieders_bound_with_equality_on_a_rotation() {
    // A turn by `π/(N + 1)` is the worst case for `N` steps. The residual is half of `‖u − S u‖`.
    for n in [1, 4, 30] {
        let angle = std::f64::consts::PI / f64::from(n + 1);
        let mut method = turning((angle / 2.0).tan()).relaxed(2.0).unwrap().halpern();
        let residual = method.residuals().nth(n as usize).unwrap().unwrap();
        assert!((2.0 * residual - 2.0 / f64::from(n + 1)).abs() < 1e-14);
    }
}

#[test]
fn a_restart_makes_the_state_the_anchor() {
    let mut restarted = turning(0.3).halpern().restarted(Restart::Every(3));
    restarted.residuals().take(5).for_each(|residual| assert!(residual.is_ok()));
    let mut inner = turning(0.3);
    for length in [3, 2] {
        (&mut inner).halpern().until(Steps(length)).run().unwrap();
    }
    assert_eq!(restarted.state(), inner.state());
}

#[test]
fn restarts_make_a_slow_rotation_converge_linearly() {
    // The plain method contracts by `1/√(1 + 0.01²)`, and would need 370,000 steps. Halpern's
    // residual falls to a fifth within `5/0.01` steps, and 12 such rounds give 10⁻⁸.
    assert!(
        steps(turning(0.01).relaxed(2.0).unwrap().halpern().restarted(Restart::Adaptive))
            < 12 * 500 + 1000
    );
}

#[test]
fn anderson_solves_a_linear_problem_in_about_its_dimension() {
    assert!(steps(turning(0.01).anderson(5).unwrap()) <= 10);
    assert!(turning(0.01).anderson(0).is_err());
}

#[test]
fn anderson_keeps_converging_on_kinks_and_calls_no_infeasible_problem_solved() {
    let kink = |center: [f64; 2], weight| {
        Translation::new(L1::new(weight).unwrap(), center).unwrap().subdifferential()
    };
    let method = DouglasRachford::new(
        kink([1.0, 2.0], 2.0),
        kink([-4.0, 9.0], 1.0),
        0.05,
        Vector::new([50.0, -30.0]),
    );
    let solution = method.unwrap().anderson(4).unwrap().until(Residual(1e-10)).run().unwrap();
    assert!(
        solution.status() == Status::Converged
            && solution.point().minus(&Vector::new([1.0, 2.0])).norm() < 1e-9
    );

    let side = |lower, upper| BoxIndicator::new([lower], [upper]).unwrap().subdifferential();
    let apart =
        DouglasRachford::new(side(1e-5, 9.0), side(-9.0, 0.0), 1.0, Vector::new([3.0])).unwrap();
    let solution =
        apart.anderson(4).unwrap().until(Residual(1e-8)).max_steps(20_000).run().unwrap();
    assert_eq!(solution.status(), Status::StepLimit);
}
