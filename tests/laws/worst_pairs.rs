//! A fault in one direction of forty is beyond random pairs, and is found at every scale.

use crate::subjects::*;
use fejer::laws;
use fejer::operator::Constants;
use fejer::prelude::*;
use num_complex::Complex64;

const N: usize = 40;
const SCALES: [f64; 3] = [1e-6, 1.0, 1e6];

/// The symmetric matrix with the eigenvalue `special` along one dense direction, and else `rest`.
fn spiked(rest: f64, special: f64) -> LinearMap {
    let e = |i: usize| (i as f64 + 1.0).sin();
    let square: f64 = (0..N).map(|i| e(i) * e(i)).sum();
    let entry = |i, j| rest * f64::from(i == j) + (special - rest) * e(i) * e(j) / square;
    LinearMap::from_entries(N, N, entry).unwrap()
}

#[test]
fn one_direction_that_is_not_monotone_is_found() -> fejer::Result<()> {
    for (scale, fault) in SCALES.into_iter().flat_map(|scale| [(scale, false), (scale, true)]) {
        let (map, x) = (spiked(scale, scale * (1.0 - off(fault, 1e-3))), Vector::zeros(N));
        let a = operator(map.clone());
        let j = douglas_rachford(a.clone(), operator(spiked(0.0, 0.0)), 1.0 / scale, N)?;
        let plain = proximal(a.clone(), scale, N)?;
        let all = [
            laws::monotone(&a, &x).cases(5),
            laws::forward_values(&a, &x).cases(1),
            laws::firmly_nonexpansive(&j).cases(1),
            laws::averaged(&j, 0.5, 3.0).cases(1),
            laws::m_monotone(plain.metric(), |u| Ok((map.apply(&u.0)?,))).cases(1),
            laws::fejer_monotone(|_| Ok(plain.clone()), 0.0, plain.space()).cases(1),
            laws::lipschitz_inverse(&plain, 1.0 / scale).cases(1),
        ];
        for report in all.iter().map(laws::Law::run) {
            assert_eq!(report.holds(), !fault, "at scale {scale}: {report}");
        }
    }
    Ok(())
}

#[test]
fn each_constant_is_held_to_its_extreme_direction() {
    for (scale, fault) in SCALES.into_iter().flat_map(|scale| [(scale, false), (scale, true)]) {
        let (excess, none, x) = (off(fault, 1e-3), Constants::UNKNOWN, Vector::zeros(N));
        let claims = [
            (none.with_strong(scale * excess), 3.0, "μ is too large"),
            (none.with_lipschitz(scale / excess), 0.3, "L is too small"),
            (none.with_cocoercive(excess / scale), 0.3, "β"),
        ];
        for (constants, rest, reason) in claims {
            let a = Tampered { constants, ..honest(operator(spiked(rest * scale, scale))) };
            for law in
                [laws::declared_constants(&a, &x).cases(15), laws::forward_values(&a, &x).cases(3)]
            {
                if fault { assert_refuted(&law.run(), reason) } else { law.assert() }
            }
        }
    }
}

#[test]
fn cocoercivity_is_more_than_a_lipschitz_bound() {
    // `(I + turn)` has `β = ½`, and the Lipschitz constant `√2 < 1/β`.
    for fault in [false, true] {
        let constants = Constants::UNKNOWN.with_cocoercive(0.5 * off(fault, 1e-3));
        let block = |i: usize, j: usize| {
            f64::from(i == j) + f64::from((i, j) == (0, 1)) - f64::from((i, j) == (1, 0))
        };
        let a = Tampered {
            constants,
            ..honest(operator(LinearMap::from_entries(N, N, block).unwrap()))
        };
        let x = Vector::zeros(N);
        assert_eq!(laws::declared_constants(&a, &x).cases(15).run().holds(), !fault);
        assert_eq!(laws::forward_values(&a, &x).cases(3).run().holds(), !fault);
    }
}

#[test]
fn infinite_constants_are_claims_too() -> fejer::Result<()> {
    let (a, x) = (|| honest(operator(turn(1e-3))), Vector::zeros(2));
    let constants = Constants::UNKNOWN.with_strong(f64::INFINITY);
    assert_refuted(&laws::declared_constants(Tampered { constants, ..a() }, &x).run(), "μ");
    laws::declared_constants(SquaredL2::new(0.0)?.subdifferential().inverse(), &x).assert();
    let constants = Constants::UNKNOWN.with_lipschitz(f64::NAN);
    assert_refuted(&laws::declared_constants(Tampered { constants, ..a() }, &x).run(), "NaN");
    Ok(())
}

#[test]
fn a_metric_that_grows_along_one_direction_is_found() {
    for fault in [false, true] {
        let zero = (Vector::zeros(N),);
        let j = |k: usize| {
            let m = spiked(2.0, if k < 7 { 2.0 } else { 3.0 });
            block![[Zero]].preconditioned_by(Metric::new(block![[m]], &zero)?)
        };
        let report = laws::fejer_monotone(j, 0.5 * off(fault, -1e-3), &zero).cases(8).run();
        assert_eq!(
            report.counterexample().map(|case| case.get("k").unwrap()[0]),
            fault.then_some(6.0)
        );
    }
}

#[test]
fn a_complex_direction_is_found() -> fejer::Result<()> {
    // The eigenvalues are `1 ± off`, and on real vectors the form is `‖u‖²`.
    for fault in [false, true] {
        let (one, i) = (Complex64::ONE, Complex64::I * off(fault, 1e-3));
        let a = operator(LinearMap::dense([[one, i], [-i, one]])?);
        assert_eq!(laws::monotone(&a, a.map().domain()).cases(1).run().holds(), !fault);
    }
    Ok(())
}

#[test]
fn a_fault_on_one_piece_of_a_nonlinear_operator_is_found() -> fejer::Result<()> {
    // Far from the origin only the normal cone acts. Inside the box `A` is not monotone along (1, 1).
    for fault in [false, true] {
        let a = operator(matrix([[1.0, -off(fault, 1e-3)], [-off(fault, 1e-3), 1.0]]));
        let b = BoxIndicator::new([-1.0], [2.0])?.subdifferential();
        let j = douglas_rachford(b, a, 1.0, 2)?;
        assert_eq!(laws::firmly_nonexpansive(&j).run().holds(), !fault);
    }
    Ok(())
}

#[test]
fn the_norm_of_a_large_map_comes_from_power_iteration() -> fejer::Result<()> {
    let k = LinearMap::diagonal(Vec::from_iter((0..600).map(|i| if i == 77 { 2.0 } else { 1.9 })))?;
    laws::norm_at_most(&k, 2.0).cases(1).assert();
    assert_refuted(&laws::norm_at_most(&k, 1.998).cases(1).run(), "too small");
    Ok(())
}

#[test]
fn a_small_block_is_not_hidden_by_a_large_one() -> fejer::Result<()> {
    let u = (Vector::zeros(1), Vector::zeros(1));
    for fault in [false, true] {
        let m = block![[1e6, -1.0], [-1.0, 1e-6 * off(fault, -1e-3)]];
        let m = Metric::assume_positive_semidefinite(m, &u)?;
        let j = block![[Zero, Identity], [-Identity, Zero]].preconditioned_by(m)?;
        assert_eq!(laws::admissible(&j).cases(1).run().holds(), !fault);
    }
    Ok(())
}

#[test]
fn a_block_that_cancels_to_rounding_is_not_called_negative() -> fejer::Result<()> {
    let k = matrix([[0.1, 0.7], [-0.7, 0.1]]);
    let gram = k.adjoint().after(&k)?;
    for fault in [false, true] {
        let m = block![[Plus(0.5, -off(fault, 1e-3) * &gram)]];
        let m = Metric::assume_positive_semidefinite(m, &(Vector::zeros(2),))?;
        let j = block![[1.0]].preconditioned_by(m)?;
        assert_eq!(laws::admissible(&j).run().holds(), !fault);
        assert_eq!(laws::firmly_nonexpansive(&j).run().holds(), !fault);
    }
    Ok(())
}
