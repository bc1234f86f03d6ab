//! The traits of `approx` on vectors.

use approx::{abs_diff_eq, relative_eq};
use fejer::prelude::*;
use num_complex::Complex64;

#[test]
fn vectors_are_close_in_the_norm_of_their_space() {
    let (x, y) = (Vector::new([3.0, 4.0]), Vector::zeros(2));
    assert!(abs_diff_eq!(x, y, epsilon = 5.0) && !abs_diff_eq!(x, y, epsilon = 4.9));
    let [u, v] = [&x, &y].map(|x| Weighted::new(x.clone(), [4.0, 4.0]).unwrap());
    assert!(abs_diff_eq!(u, v, epsilon = 10.0) && !abs_diff_eq!(u, v, epsilon = 9.9));
    let [z, w] = [1.0, 1.001].map(|im| Blocks::new([Vector::new([Complex64::new(0.0, 1e6 * im)])]));
    assert!(relative_eq!(z, w, max_relative = 1e-3) && !relative_eq!(z, w, max_relative = 9e-4));
}

#[test]
fn the_defaults_allow_one_rounding() {
    let [x, y, z] = [0.3, 0.1 + 0.2, 0.3 + 1e-15].map(|x| Vector::new([x]));
    assert!(relative_eq!(x, y) && abs_diff_eq!(x, y) && !relative_eq!(x, z) && !abs_diff_eq!(x, z));
}

#[test]
fn other_spaces_nan_and_infinity_are_never_close() {
    let x = Vector::new([1.0]);
    for y in [Vector::new([f64::NAN]), Vector::new([f64::INFINITY]), Vector::new([1.0, 0.0])] {
        assert!(!relative_eq!(x, y, epsilon = 1e9, max_relative = 1.0));
    }
    let [u, v] = [1.0, 2.0].map(|weight| Weighted::new(x.clone(), [weight]).unwrap());
    assert!(!abs_diff_eq!(u, v, epsilon = 1e9));
}
