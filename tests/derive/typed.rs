//! Schemes written as Rust types have the derivations of their files.

use fejer::prelude::*;
use fejer::scheme::Scheme;
use fejer::symbolic::{Derivation, Notation, Parameter};
use fejer::{ErrorKind, Result};

type Pair = (Vector, Vector);

fn point() -> Pair {
    (Vector::new([3.0, -1.0]), Vector::new([1.0, 0.5]))
}

#[track_caller]
fn is_as_in_the_file(typed: &Derivation, name: &str) {
    let file = Scheme::built_in(name).unwrap().derive().unwrap();
    let parts = |found: &Derivation| {
        (found.definitions(), found.iteration(), found.problem(), found.conditions())
    };
    assert_eq!(parts(typed), parts(&file));
}

fn douglas_rachford(m: Metric<Pair>) -> Result<Preconditioned<Pair>> {
    let a = LinearOperator::monotone(LinearMap::dense([[1.0, 2.0], [-2.0, 0.0]])?)?;
    let b = LinearOperator::monotone(LinearMap::diagonal([2.0, 3.0])?)?;
    block![[a, Identity], [-Identity, b.inverse()]].preconditioned_by(m)
}

fn notation() -> Notation {
    Notation::new("Typed").variables(["x", "y"]).operators(["A", "B"])
}

#[test]
fn a_parameter_runs_as_its_number_and_derives_as_its_name() -> Result<()> {
    let t = Parameter::new("t", 0.3);
    let named = douglas_rachford(Metric::new(block![[1.0 / &t, -1.0], [-1.0, &t]], &point())?)?;
    let plain = douglas_rachford(Metric::new(block![[1.0 / 0.3, -1.0], [-1.0, 0.3]], &point())?)?;
    assert_eq!(named.apply(&point())?, plain.apply(&point())?);
    is_as_in_the_file(&named.derive(&notation())?, "douglas-rachford");
    assert_eq!(plain.derive(&notation())?.definitions(), ["w = x − 0.3 y"]);

    let factor = Metric::from_factor(block![[1.0 / t.sqrt()], [-t.sqrt()]], &point())?;
    let relaxed = notation().relaxation(Parameter::new("theta", 1.5));
    is_as_in_the_file(&plain.with_metric(factor)?.derive(&relaxed)?, "relaxed-douglas-rachford");
    Ok(())
}

#[test]
fn irrational_numbers_keep_the_rank() -> Result<()> {
    let root = std::f64::consts::PI.sqrt();
    let j = douglas_rachford(Metric::from_factor(block![[1.0 / root], [-root]], &point())?)?;
    let derivation = j.derive(&Notation::new("Unnamed"))?;
    assert_eq!(
        (derivation.rank(), derivation.problem()),
        (1, vec!["0 ∈ A₁ x₁ + A₂ x₁".to_owned()])
    );
    Ok(())
}

#[test]
fn a_definite_map_is_known_with_its_inverse() -> Result<()> {
    let delta = LinearMap::dense([[2.0, 1.0], [1.0, 3.0]])?;
    let j =
        douglas_rachford(Metric::new(block![[delta.inverse()?, -1.0], [-1.0, &delta]], &point())?)?;
    is_as_in_the_file(
        &j.derive(&notation().positive_definite("Delta", &delta))?,
        "preconditioned-douglas-rachford",
    );
    Ok(())
}

#[test]
fn chambolle_pock_keeps_its_map_and_its_condition() -> Result<()> {
    let (tau, sigma) = (Parameter::new("tau", 0.1), Parameter::new("sigma", 0.2));
    let (k, minus) = (LinearMap::dense([[1.0, 2.0], [0.0, 1.0]])?, Parameter::from(-1.0));
    let (f, g) = (L1::new(1.0)?.subdifferential(), L2::new(1.0)?.subdifferential());
    let m = Metric::new(
        block![[1.0 / &tau, minus.times(k.adjoint())], [minus.times(&k), 1.0 / &sigma]],
        &point(),
    )?;
    let j = block![[f, k.adjoint()], [minus.times(&k), g.inverse()]].preconditioned_by(m)?;
    is_as_in_the_file(&j.derive(&notation().operators(["f", "g"]).map("K", &k))?, "chambolle-pock");

    let stranger = LinearMap::dense([[1.0, 2.0], [0.0, 1.0]])?;
    for (wrong, kind) in [
        (notation().map("K", &stranger), ErrorKind::Invalid),
        (notation().map("A", &k), ErrorKind::Invalid),
        (notation().variables(["x"]), ErrorKind::Shape),
        (notation().operators(["f", "g", "K"]), ErrorKind::Shape),
        (notation().relaxation(Parameter::new("tau", 1.0)), ErrorKind::Invalid),
    ] {
        assert_eq!(j.derive(&wrong).unwrap_err().kind(), kind);
    }
    Ok(())
}
