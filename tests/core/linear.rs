use crate::support::*;
use fejer::ErrorKind;
use fejer::prelude::*;
use num_complex::Complex64;
use proptest::prelude::*;
use std::f64::consts::PI;

/// `(n − 1) × n` forward differences, whose norm is `2 cos(π / 2n)`.
fn differences(n: usize) -> [LinearMap; 2] {
    let entries = (0..n - 1).flat_map(|i| [(i, i, -1.0), (i, i + 1, 1.0)]);
    let free = LinearMap::matrix_free(
        &Vector::zeros(n),
        &Vector::zeros(n - 1),
        |x, out| (0..out.len()).for_each(|i| out[i] = x[i + 1] - x[i]),
        |y, out| {
            for (i, y) in y.iter().enumerate() {
                out[i] -= y;
                out[i + 1] += y;
            }
        },
    );
    [LinearMap::sparse(n - 1, n, entries).unwrap(), free]
}

#[test]
fn the_adjoint_conjugates() {
    let (one, i) = (Complex64::ONE, Complex64::I);
    let dense = LinearMap::dense([[one, i], [0.0 * one, 2.0 * one]]).unwrap();
    let sparse =
        LinearMap::sparse(2, 2, [(0, 0, one), (0, 1, i), (1, 1, one), (1, 1, one)]).unwrap();
    for k in [dense, sparse] {
        assert_eq!(*k.adjoint().apply(&Vector::new([one, one])).unwrap(), [one, 2.0 - i]);
    }
    assert_eq!(
        *LinearMap::diagonal([i]).unwrap().adjoint().apply(&Vector::new([one])).unwrap(),
        [-i]
    );
}

#[test]
fn the_norm_is_not_the_spectral_radius_and_has_no_absolute_threshold() {
    assert_near(matrix([[1.0, 2.0], [0.0, 1.0]]).norm_bound(), 1.0 + 2f64.sqrt());
    assert_near(matrix([[1e-6, 0.0], [0.0, 1e-6]]).norm_bound() / 1e-6, 1.0);
    assert_eq!((-3.0 * LinearMap::diagonal([1.0, -2.0]).unwrap()).norm_bound(), 6.0);
}

#[test]
fn a_norm_bound_is_never_below_the_norm() {
    for (n, excess) in [(100, 1e-12), (3000, 0.02)] {
        let norm = 2.0 * (PI / (2.0 * n as f64)).cos();
        for k in differences(n) {
            let bound = k.norm_bound();
            assert!(norm <= bound && bound <= norm * (1.0 + excess), "{bound} for {norm}");
        }
    }
}

#[test]
fn a_map_too_large_to_factor_is_inverted_iteratively() {
    let [d, _] = differences(5000);
    let x: Vector = (0..5000).map(|i| f64::from(i % 7)).collect();
    let a = d.adjoint().after(&d).unwrap().plus(&LinearMap::scalar(1.0, &x)).unwrap();
    assert_close(&a.inverse().unwrap().apply(&a.apply(&x).unwrap()).unwrap(), &x);
}

#[test]
fn faults_are_named() {
    assert_refused(LinearMap::dense([[1.0, f64::NAN]]), ErrorKind::NotFinite, "row 1, column 2");
    assert_refused(LinearMap::dense([vec![1.0], vec![1.0, 2.0]]), ErrorKind::Shape, "row 2");
    assert_refused(LinearMap::sparse(1, 1, [(0, 1, 1.0)]), ErrorKind::Shape, "outside");
    assert_refused(matrix([[2.0, 2.0], [2.0, 2.0]]).inverse(), ErrorKind::Singular, "singular");
    assert_refused(matrix([[1.0, 2.0]]).apply(&v([1.0])), ErrorKind::Shape, "size 1");
    assert_refused(matrix([[1.0, 2.0]]).after(&matrix([[1.0]])), ErrorKind::Shape, "size 1");
}

#[test]
fn units_do_not_make_a_matrix_singular() {
    let inverse = matrix([[1e-20, 2e-20], [1e20, 1e20]]).inverse().unwrap();
    assert_close(&inverse.apply(&v([3e-20, 2e20])).unwrap(), &[1.0, 1.0]);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn the_algebra_of_maps_is_that_of_matrices(numbers in prop::collection::vec(-1.0..1.0, 120)) {
        type C = Complex64;
        let mut draw = Draw(numbers.into_iter());
        let (a, b, x) = (draw.matrix::<C>(3, 2), draw.matrix::<C>(3, 2), draw.entries::<C>(3));
        let s = combine(&draw.monotone::<C>(3), 1.0, &scalar(3, 1.0));
        let expected = adjoint(&product(&inverse(&s), &combine(&a, -2.0, &b)));
        let sum = map::<C>(&a).plus(&(2.0 * -map::<C>(&b))).unwrap();
        let found = map::<C>(&s).inverse().unwrap().after(&sum).unwrap().adjoint();
        assert_close(&found.apply(&vector(&x)).unwrap(), &vector::<C>(&apply(&expected, &x)).coordinates());
    }

    #[test]
    fn an_adjoint_respects_weights(numbers in prop::collection::vec(-1.0..1.0, 11), w in prop::collection::vec(0.1..10.0, 5)) {
        let mut draw = Draw(numbers.into_iter());
        let (a, x, y) = (draw.matrix::<f64>(3, 2), draw.entries::<f64>(2), draw.entries::<f64>(3));
        let image = apply(&a, &x);
        let expected: f64 = (0..3).map(|i| w[2 + i] * image[i].re * y[i].re).sum();
        let x = Weighted::new(vector::<f64>(&x), &w[..2]).unwrap();
        let y = Weighted::new(vector::<f64>(&y).tagged::<Dual>(), &w[2..]).unwrap();
        let k = map::<f64>(&a).between(&x, &y).unwrap();
        assert_near(k.apply(&x).unwrap().inner(&y), expected);
        assert_near(x.inner(&k.adjoint().apply(&y).unwrap()), expected);
    }
}
