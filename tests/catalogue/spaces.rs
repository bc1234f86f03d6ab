//! The typed side: norms of complex vectors, and the operators that are no subdifferentials.

use crate::support::assert_near;
use fejer::function::*;
use fejer::laws;
use fejer::operator::{PartialInverse, Rotation, Yosida};
use fejer::prelude::*;
use num_complex::Complex64;
use std::f64::consts::FRAC_PI_2;

/// Its laws on ℂ⁶, and its value at a vector with the moduli (5, 0, 0, 0, 13, 0).
fn check_complex(f: impl ComplexFunction, expected: f64) {
    let z = [3.0, 4.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, -5.0, 12.0, 0.0, 0.0];
    let found = f.on_pairs().value(&z);
    assert!(found == expected || (found / expected - 1.0).abs() < 1e-14, "{f:?} gives {found}");
    laws::function(&f.on_pairs(), 12).into_iter().map(|law| law.cases(48).run()).for_each(
        |report| {
            assert!(
                report.holds() || report.law() == "subgradient-set" && report.cases() == 0,
                "{report}"
            );
        },
    );
    let space = Vector::new([Complex64::ZERO; 6]);
    laws::resolvent_on_graph(f.subdifferential(), &1.0, &space).cases(16).assert();
}

#[test]
fn norms_take_complex_vectors() -> fejer::Result<()> {
    check_complex(L1::new(1.0)?, 18.0);
    check_complex(L2::new(1.0)?, 194f64.sqrt());
    check_complex(Linf::new(1.0)?, 13.0);
    check_complex(SquaredL2::new(1.0)?, 97.0);
    check_complex(L21::new(1.0, 3)?, 18.0);
    check_complex(ElasticNet::new(1.0, 1.0)?, 115.0);
    check_complex(SortedL1::new([3.0, 2.0, 1.0, 1.0, 0.0, 0.0])?, 49.0);
    check_complex(Power::new(1.0, 3.0)?, 2322.0);
    check_complex(Huber::new(1.0, 1.0)?, 17.0);
    check_complex(EpsilonInsensitive::new(1.0, 6.0)?, 7.0);
    check_complex(NuclearNorm::new(1.0, 2)?, 18.0);
    check_complex(SpectralNorm::new(1.0, 2)?, 13.0);
    check_complex(L1Ball::new(18.0)?, 0.0);
    check_complex(L2Ball::new(13.9)?, f64::INFINITY);
    check_complex(LinfBall::new(12.5)?, f64::INFINITY);
    Ok(())
}

#[test]
fn a_complex_matrix_has_its_own_singular_values() -> fejer::Result<()> {
    // [[1, i], [i, −1]] has rank one, and its real and imaginary parts have rank two.
    let z = [1.0, 0.0, 0.0, 1.0, 0.0, 1.0, -1.0, 0.0];
    assert_near(&[NuclearNorm::new(1.0, 2)?.on_pairs().value(&z)], &[2.0]);
    Ok(())
}

fn check_operator<V: Hilbert>(a: &impl Resolvent<V>, space: &V) {
    laws::resolvent_on_graph(a, &1.0, space).cases(32).assert();
    laws::moreau(a, &1.0, space).cases(32).assert();
    laws::declared_constants(a, space).cases(32).assert();
}

#[test]
fn a_rotation_turns_anticlockwise() -> fejer::Result<()> {
    let (turn, mut out) = (Rotation::new(FRAC_PI_2, 2.0)?, Vector::zeros(2));
    turn.evaluate(&Vector::new([1.0, 0.0]), &mut out)?;
    assert_eq!(*out, [0.0, 2.0]);
    assert!(turn.resolvent(&1.0, &Vector::zeros(3)).is_err());
    check_operator(&turn, &out);
    Ok(())
}

#[test]
fn the_yosida_approximation_of_the_sign_is_the_slope_of_huber() -> fejer::Result<()> {
    let (clip, x) = (Yosida::new(L1::new(1.0)?.subdifferential(), 2.0)?, Vector::new([1.0, -5.0]));
    let huber = Huber::new(0.5, 2.0)?.subdifferential();
    assert_near(&clip.resolvent(&3.0, &x)?, &huber.resolvent(&3.0, &x)?);
    check_operator(&clip, &x);
    laws::forward_values(&clip, &x).assert();
    Ok(())
}

#[test]
fn a_saddle_operator_is_the_two_gradients() -> fejer::Result<()> {
    let k = LinearMap::dense([[1.0, 2.0]])?;
    let p = LinearOperator::positive_semidefinite(LinearMap::diagonal([1.0, 0.0])?)?;
    let q = LinearOperator::positive_semidefinite(LinearMap::diagonal([3.0])?)?;
    let (saddle, u) =
        (LinearOperator::saddle(&p, &k, &q)?, (Vector::new([1.0, 1.0]), Vector::new([2.0])));
    let mut out = u.clone();
    saddle.evaluate(&u, &mut out)?;
    assert_eq!(out.coordinates(), [3.0, 4.0, 3.0]);
    check_operator(&saddle, &u);
    Ok(())
}

#[test]
fn a_partial_inverse_inverts_across_the_subspace() -> fejer::Result<()> {
    // On the first axis it stays 4 I, and across it becomes I / 4.
    let (a, x) = (SquaredL2::new(4.0)?.subdifferential(), Vector::new([9.0, 3.0]));
    let partial = PartialInverse::new(a.clone(), &LinearMap::diagonal([1.0, 0.0])?)?;
    assert_near(&partial.resolvent(&1.0, &x)?, &[1.8, 2.4]);
    assert_near(&partial.resolvent(&2.0, &x)?, &[1.0, 2.0]);
    assert_eq!(partial.resolvent(&1e4, &x).unwrap_err().kind(), fejer::ErrorKind::Limit);
    check_operator(&partial, &x);
    assert!(PartialInverse::new(a, &LinearMap::dense([[1.0, 1.0], [0.0, 0.0]])?).is_err());
    Ok(())
}
