use crate::support::*;
use fejer::method::ProximalPoint;
use fejer::prelude::*;
use fejer::solve::{Progress, RelativeResidual, When};

/// `x⁺ = (x + center)/2`, whose residual after `k` steps is `|start − center| / 2ᵏ`.
fn halving(start: f64, center: f64) -> ProximalPoint<(Vector,)> {
    let u = (v([start]),);
    block![[pull(1.0, center)]]
        .preconditioned_by(Metric::new(block![[1.0]], &u).unwrap())
        .unwrap()
        .iterate(u)
}

fn intervals(gap: f64) -> impl Method<Point = Vector> {
    let side = |lower, upper| BoxIndicator::new([lower], [upper]).unwrap().subdifferential();
    DouglasRachford::new(side(gap, f64::INFINITY), side(f64::NEG_INFINITY, 0.0), 1.0, v([3.0]))
        .unwrap()
}

#[test]
fn each_rule_stops_at_the_first_step_that_meets_it() {
    let end = |solution: fejer::Result<fejer::solve::Solution<_>>| {
        solution.map(|end| (end.status(), end.steps())).unwrap()
    };
    assert_eq!(end(halving(8.0, 0.0).until(Residual(1.0 / 1024.0)).run()), (Status::Converged, 13));
    assert_eq!(end(halving(0.0, 1e6).until(RelativeResidual(1e-6)).run()), (Status::Converged, 20));
    assert_eq!(
        end(halving(8.0, 0.0).until(Residual(1e-9)).max_steps(4).run()),
        (Status::StepLimit, 4)
    );
    assert_eq!(
        end(halving(8.0, 0.0).until((Residual(1e-9), Steps(0))).run()),
        (Status::Stopped, 0)
    );
    let small = When(|_: &Progress, method: &ProximalPoint<(Vector,)>| method.state().0[0] < 1.0);
    assert_eq!(end(halving(8.0, 0.0).until(small).run()), (Status::Stopped, 4));
    assert_eq!(end(halving(0.0, 0.0).until(Residual(1e-9)).run()), (Status::Converged, 1));
    assert_eq!(
        end(halving(8.0, 0.0).until(Residual(f64::NAN)).max_steps(9).run()),
        (Status::StepLimit, 9)
    );
}

#[test]
fn observers_see_every_step() {
    let (mut residuals, mut states) = (Vec::new(), Vec::new());
    let run = halving(8.0, 0.0).until(Steps(3)).observe(|at, _| residuals.push(at.residual()));
    run.observe(|_, method| states.push(method.state().0[0])).run().unwrap();
    assert_eq!((residuals, states), (vec![4.0, 2.0, 1.0], vec![4.0, 2.0, 1.0]));
}

#[test]
fn small_data_are_not_solved_at_the_start() {
    let solution = halving(0.0, 1e-20).until(Residual(1e-8)).run().unwrap();
    assert!((solution.point().0[0] / 1e-20 - 1.0).abs() <= 1e-8);
}

#[test]
fn a_feasible_set_of_one_point_is_found() {
    let solution = intervals(0.0).until(Residual(1e-8)).run().unwrap();
    assert_eq!((solution.status(), solution.point()[0]), (Status::Converged, 0.0));
}

#[test]
fn slight_infeasibility_is_not_called_solved() {
    let solution = intervals(1e-5)
        .until((Residual(1e-8), RelativeResidual(1e-3)))
        .max_steps(20_000)
        .run()
        .unwrap();
    assert_eq!(solution.status(), Status::StepLimit);
    assert_near(solution.residual(), 1e-5);
}

#[test]
fn growth_is_divergence() {
    let solution = halving(1.0, 0.0).relaxed(6.0).unwrap().until(Residual(1e-8)).run().unwrap();
    assert_eq!(solution.status(), Status::Diverged);
}

#[test]
fn a_residual_does_not_vanish_where_m_is_blind() {
    // `δ = (1, 1)` has `⟨M δ, δ⟩ = 0` for the indefinite `M = diag(1, −1)`, and `‖M δ‖ = √2 = √‖M‖`.
    let u = (v([2.0]), v([2.0]));
    let m = Metric::assume_positive_semidefinite(block![[1.0, Zero], [Zero, -1.0]], &u).unwrap();
    assert_near(
        block![[1.0, Zero], [Zero, -1.0]]
            .preconditioned_by(m)
            .unwrap()
            .iterate(u.clone())
            .advance()
            .unwrap(),
        1.0,
    );
    // `y⁺ = −y/2` lies in the kernel of `M`, and is read by `F`.
    let m = Metric::new(block![[1.0, Zero], [Zero, Zero]], &u).unwrap();
    let j = Preconditioned::with_forward(
        block![[Zero, Zero], [Zero, 2.0]],
        block![[Zero, Zero], [Zero, 1.0]],
        m,
    );
    assert_near(j.unwrap().iterate(u).advance().unwrap(), 3.0);
}

#[test]
fn a_state_that_explodes_in_the_kernel_is_not_called_solved() {
    // Past `θ = 2` the kernel part outgrows `x − y` until rounding makes `M u` exactly 0.
    let u = (v([3.0]), v([1.0]));
    let m = Metric::new(block![[1.0, -1.0], [-1.0, 1.0]], &u).unwrap();
    let t = block![[pull(1.0, 5.0), Identity], [-Identity, pull(2.0, 0.0).inverse()]];
    let method = t.preconditioned_by(m).unwrap().iterate(u).relaxed(9.0).unwrap();
    let solution = method.until((Residual(1e-10), RelativeResidual(1e-13))).run().unwrap();
    assert_eq!(solution.status(), Status::Diverged);
}
