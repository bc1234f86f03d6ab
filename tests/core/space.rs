use crate::support::*;
use fejer::ErrorKind;
use fejer::prelude::*;
use num_complex::{Complex32, Complex64};

#[test]
fn the_complex_inner_product_is_the_real_part() {
    let x = Vector::new([Complex64::new(1.0, 2.0), Complex64::new(0.0, -1.0)]);
    let y = Vector::new([Complex64::new(3.0, 4.0), Complex64::new(5.0, 6.0)]);
    assert_eq!(x.inner(&y), (x[0] * y[0].conj() + x[1] * y[1].conj()).re);
    assert_eq!((&x - &(&y * 2.0)).coordinates(), [-5.0, -6.0, -10.0, -13.0]);
    assert_eq!(Vector::new([Complex32::new(3.0, 4.0)]).norm(), 5.0);
}

#[test]
fn a_product_adds_its_inner_products_and_its_coordinates_are_orthonormal() {
    let weighted = Weighted::new(Vector::new([1.0, 2.0]), [4.0, 9.0]).unwrap();
    let u = (Vector::new([3.0f32]), weighted, Blocks::new([v([1.0]), v([2.0, 2.0])]));
    assert_eq!(u.inner(&u), 9.0 + 4.0 + 36.0 + 9.0);
    assert_eq!(u.coordinates(), [3.0, 2.0, 6.0, 1.0, 2.0, 2.0]);
    assert_eq!(u.origin().with_coordinates(&u.coordinates()), u);
    assert_eq!(u.plus(&u).minus(&u.times(3.0)), u.times(-1.0));
}

#[test]
fn norms_neither_overflow_nor_underflow() {
    for scale in [1e-200, 1e200] {
        assert_near(v([3.0 * scale, 4.0 * scale]).norm() / scale, 5.0);
    }
    assert!(v([f64::INFINITY, f64::NAN]).norm().is_nan());
}

#[test]
fn unequal_sizes_give_nan_and_bad_weights_an_error() {
    assert!(v([1.0]).inner(&v([1.0, 2.0])).is_nan());
    assert!(v([1.0]).plus(&v([1.0, 2.0]))[0].is_nan());
    assert_refused(Weighted::new(v([1.0]), [0.0]), ErrorKind::Invalid, "a weight is 0");
    assert_refused(Weighted::new(v([1.0]), [1.0, 1.0]), ErrorKind::Shape, "weights");
}
