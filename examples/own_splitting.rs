//! A splitting for `min f(x) + g(x) + h(K x)` that has no condition on its stepsizes.
//! It smooths a signal, and keeps it within [0, 1].

use fejer::{laws, prelude::*};

fn main() -> fejer::Result<()> {
    let signal = [-0.3, 0.1, -0.1, 0.7, 0.5, 1.6];
    let differences = (0..5).flat_map(|i| [(i, i, -1.0), (i, i + 1, 1.0)]);
    let k = LinearMap::sparse(5, 6, differences)?.to_dual();
    let f = Translation::new(SquaredL2::new(1.0)?, signal)?.subdifferential();
    let g = BoxIndicator::new([0.0], [1.0])?.subdifferential();
    let h = L1::new(0.2)?.subdifferential();

    // Define it.
    let u = (Vector::zeros(6), Vector::zeros(6), Vector::zeros(5).tagged::<Dual>());
    let t = block![
        [f, Identity, k.adjoint()],
        [-Identity, g.inverse(), Zero],
        [-&k, Zero, h.inverse()],
    ];
    let c = block![[1.0, k.adjoint()], [-1.0, Zero], [Zero, -1.0]];
    let j = t.preconditioned_by(Metric::from_factor(c, &u)?)?;

    // Check it.
    laws::admissible(&j).assert();
    laws::firmly_nonexpansive(&j).assert();

    // Run it.
    let solution = j.iterate(u).until(Residual(1e-10)).run()?;
    let x = &solution.point().0;
    println!("{} in {} steps: x = {x:.3?}", solution.status(), solution.steps());
    assert!(x.minus(&Vector::new([0.0, 0.0, 0.0, 0.6, 0.6, 1.0])).norm() < 1e-8);
    Ok(())
}
