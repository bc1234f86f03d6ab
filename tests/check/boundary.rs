//! Schemes hold exactly on their boundary, and are refuted 0.1% past it.

use crate::{built_in, file, holds, refuted};
use fejer::scheme::Scheme;

/// Each file is on its boundary for `past = 1`, at any scale `s`. Its comment says why.
const SHAPES: [(&str, &str); 12] = [
    ("two-maps", "m-positive-semidefinite"),
    ("opposite-maps", "m-positive-semidefinite"),
    ("matrix-step", "m-positive-semidefinite"),
    ("linearised", "m-positive-semidefinite"),
    ("chain", "m-positive-semidefinite"),
    ("triangle", "m-positive-semidefinite"),
    ("skew-part", "m-positive-semidefinite"),
    ("negative-shift", "t-monotone"),
    ("traded-coupling", "t-monotone"),
    ("rotation-corner", "t-monotone"),
    ("paid-map", "t-monotone"),
    ("smooth-conjugate", "t-monotone"),
];

fn given(name: &str, parameters: &[(&str, f64)]) -> Scheme {
    file(&format!("fixtures/schemes/{name}"), parameters)
}

fn given_schemes(seed: u64) {
    for kind in ["", "preconditioned-", "strongly-monotone-", "varying-"] {
        let _ = holds(&given(&format!("{kind}douglas-rachford"), &[]), seed);
    }
    let _ = holds(&given("proximal-point", &[]), seed);
    let _ = holds(&given("chambolle-pock", &[]), seed);
    let _ = refuted(&given("faulty-sign", &[]), seed, "t-monotone");
    let _ = refuted(&given("chambolle-pock", &[("sigma", 2.002)]), seed, "m-positive-semidefinite");
    let _ = refuted(&built_in("relaxed-douglas-rachford", &[("theta", 2)]), seed, "averaged");
}

fn shapes(seed: u64, scale: f64) {
    for (name, law) in SHAPES {
        let at = |past| file(&format!("check/schemes/{name}"), &[("past", past), ("s", scale)]);
        let _ = holds(&at(1.0), seed);
        let _ = refuted(&at(1.001), seed, law);
    }
}

#[test]
fn the_standard_schemes_get_their_verdicts() {
    (0..2).for_each(given_schemes);
}

#[test]
fn other_shapes_are_sharp() {
    shapes(0, 1.0);
}

#[test]
fn other_shapes_are_sharp_at_a_small_scale() {
    shapes(1, 1e-6);
}

#[test]
fn other_shapes_are_sharp_at_a_large_scale() {
    shapes(2, 1e6);
}

#[test]
#[ignore = "takes minutes: cargo test --test check -- --ignored"]
fn the_standard_schemes_get_their_verdicts_with_100_seeds() {
    (0..100).for_each(given_schemes);
}

#[test]
#[ignore = "takes minutes: cargo test --test check -- --ignored"]
fn other_shapes_are_sharp_with_100_seeds() {
    (0..100).for_each(|seed| shapes(seed, [1.0, 1e-6, 1e6, 3e-3, 7e2][seed as usize % 5]));
}

#[test]
fn stepsizes_of_any_size_are_sharp() {
    for (t, norm) in [(1e-6, 1.0), (1e6, 1.0), (1e-6, 1e6), (1e6, 1e-6), (1e6, 1e6)] {
        let at = |past: f64| [("tau", t), ("L", norm), ("sigma", past / (t * norm * norm))];
        let _ = holds(&given("chambolle-pock", &at(1.0)), 0);
        let _ = refuted(&given("chambolle-pock", &at(1.001)), 0, "m-positive-semidefinite");
    }
    for t in [1e-6, 1e6] {
        let at = |theta| built_in("relaxed-douglas-rachford", &[("t", t), ("theta", theta)]);
        let _ = holds(&at(1.998), 0);
        let _ = refuted(&at(2.0), 0, "averaged");
    }
}

#[test]
fn one_case_is_as_sharp_as_many() {
    let check = given("chambolle-pock", &[("sigma", 2.002)]).check().cases(1).run().unwrap();
    assert_eq!(check.counterexample().unwrap().law(), "m-positive-semidefinite");
}

#[test]
fn kappa_is_that_of_a_relaxed_firmly_nonexpansive_map() {
    for theta in [0.01, 1.0, 1.5, 1.999] {
        let check = holds(&built_in("relaxed-douglas-rachford", &[("theta", theta)]), 0);
        let (kappa, exact) = (check.kappa().unwrap(), (2.0 - theta) / theta);
        assert!((kappa - exact).abs() <= 1e-5 * exact.max(1.0), "{kappa} for {exact}");
    }
}

#[test]
fn reflections_never_move_away_and_longer_steps_do() {
    let at = |theta| built_in("relaxed-douglas-rachford", &[("theta", theta)]);
    let check = refuted(&at(2.0), 0, "averaged");
    assert_eq!(check.kappa(), Some(0.0));
    let _ = refuted(&at(2.002), 0, "fejer-monotone");
}
