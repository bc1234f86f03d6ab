//! Each hypothesis is checked, and its failure is shown.

use crate::dense;
use fejer::ErrorKind;
use fejer::prelude::*;
use fejer::spectrum::LinearCase;

fn identity(n: usize) -> LinearMap {
    LinearMap::scalar(1.0, &Vector::zeros(n))
}

fn form(map: &LinearMap, u: &[f64]) -> f64 {
    let u = Vector::new(u.to_vec());
    map.apply(&u).unwrap().inner(&u)
}

#[test]
fn a_matrix_just_past_monotone_is_refused_with_a_vector() {
    // Both have the eigenvalues 1, 1 and a positive diagonal.
    let (boundary, past) =
        (dense([[1.0, 2.0], [0.0, 1.0]]), dense([[1.0, 2.0 + 1e-9], [0.0, 1.0]]));
    assert!(LinearCase::new(&boundary, &boundary).is_ok());
    for (name, a, b) in [("A", &past, &boundary), ("B", &boundary, &past)] {
        let error = LinearCase::new(a, b).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NotMonotone);
        assert!(error.cause().starts_with(&format!("{name} is not monotone")), "{error}");
        assert!(form(&past, error.witness().unwrap()) < 0.0);
    }
}

#[test]
fn the_message_shows_the_vector_or_its_start() {
    let cause = |n: usize| {
        let a = LinearMap::diagonal([vec![-3.0], vec![1.0; n - 1]].concat()).unwrap();
        LinearCase::new(&a, &identity(n)).unwrap_err().cause().to_owned()
    };
    assert_eq!(cause(2), "A is not monotone: ⟨A u, u⟩ = -3.000e0 for u = (1.0, 0.0)");
    assert!(cause(12).ends_with("0.0)") && cause(13).ends_with("0.0, …)"));
}

#[test]
fn a_stepsize_must_be_symmetric_and_definite() {
    let case = LinearCase::new(&identity(2), &identity(2)).unwrap();
    for delta in [
        dense([[2.0, 2.0], [2.0, 2.0]]),
        dense([[1.0, 2.0], [2.0, 1.0]]),
        LinearMap::diagonal([1.0, 0.0]).unwrap(),
        -identity(2),
    ] {
        let error = case.iteration(&delta).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NotPositive);
        let u = error.witness().unwrap();
        assert!(u.contains(&1.0) && form(&delta, u) < 1e-15);
    }
    let kind = |delta: LinearMap| case.iteration(&delta).unwrap_err().kind();
    assert_eq!(kind(dense([[2.0, 0.0], [1.0, 2.0]])), ErrorKind::NotSelfAdjoint);
    assert_eq!(kind(f64::NAN * identity(2)), ErrorKind::NotFinite);
    assert_eq!(kind(f64::INFINITY * identity(2)), ErrorKind::NotFinite);
    assert_eq!(kind(identity(3)), ErrorKind::Shape);
}

#[test]
fn sizes_are_checked() {
    let kind = |a: &LinearMap, b: &LinearMap| LinearCase::new(a, b).unwrap_err().kind();
    let wide = LinearMap::dense([[1.0, 2.0]]).unwrap();
    assert_eq!(kind(&wide, &wide), ErrorKind::Shape);
    assert_eq!(kind(&identity(2), &wide), ErrorKind::Shape);
    assert_eq!(kind(&identity(2), &identity(3)), ErrorKind::Shape);
    assert_eq!(kind(&identity(0), &identity(0)), ErrorKind::Shape);
    assert_eq!(kind(&identity(2001), &identity(2001)), ErrorKind::Limit);
    assert!(LinearCase::assume_monotone(&identity(2000), &identity(2000)).is_ok());
}

#[test]
fn a_resolvent_that_rounding_would_decide_is_refused() {
    let case = LinearCase::new(&dense([[1.0; 2]; 2]), &identity(2)).unwrap();
    assert!(case.iteration(&(1e13 * identity(2))).is_ok());
    for t in [1e14, 1e20, 1e308] {
        assert_eq!(case.iteration(&(t * identity(2))).unwrap_err().kind(), ErrorKind::Singular);
    }
    let case = LinearCase::assume_monotone(&identity(1), &-identity(1)).unwrap();
    assert!(case.iteration(&identity(1)).unwrap_err().cause().starts_with("I + Δ B is singular"));
}
