//! Conjugate gradients for a positive definite map.

use crate::error::{Error, ErrorKind, Result};
use crate::space::{scratch, slice};

/// Improves `x` until `‖b − A x‖ ≤ tolerance · ‖b‖`, and returns the number of steps.
pub(crate) fn conjugate_gradients(
    mut apply: impl FnMut(&[f64], &mut [f64]),
    b: &[f64],
    x: &mut [f64],
    tolerance: f64,
) -> Result<usize> {
    let size = slice::norm(b);
    if size == 0.0 {
        x.fill(0.0);
        return Ok(0);
    }
    // The residual is kept relative to `‖b‖`, so that its square cannot underflow.
    let (mut image, mut residual) = (scratch::zeros(b.len()), scratch::zeros(b.len()));
    apply(x, &mut image);
    slice::zip_into(b, &image, &mut residual, |b, image| (b - image) / size);
    let mut direction = residual.clone();
    let mut square = slice::dot(&residual, &residual);
    for step in 0..10 * b.len() + 100 {
        if square.sqrt() <= tolerance {
            return Ok(step);
        }
        apply(&direction, &mut image);
        let curvature = slice::dot(&direction, &image);
        if !curvature.is_finite() {
            let cause = format!("conjugate gradients met {curvature} at step {step}");
            return Err(Error::new(ErrorKind::NotFinite, cause).with_remedy("check the data"));
        }
        if curvature <= 0.0 {
            break;
        }
        slice::add_scaled(size * square / curvature, &direction, x);
        slice::add_scaled(-square / curvature, &image, &mut residual);
        let previous = std::mem::replace(&mut square, slice::dot(&residual, &residual));
        slice::scale(square / previous, &mut direction);
        slice::add_scaled(1.0, &residual, &mut direction);
    }
    let cause =
        format!("conjugate gradients stalled at a relative residual of {:.1e}", square.sqrt());
    Err(Error::new(ErrorKind::Numerical, cause).with_remedy("rescale the map, or store it densely"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn double(x: &[f64], out: &mut [f64]) {
        slice::map_into(x, out, |x| 2.0 * x);
    }

    #[test]
    fn a_zero_right_hand_side_and_an_exact_start_take_no_step() {
        let mut x = [1.0, 2.0];
        assert_eq!(conjugate_gradients(double, &[2.0, 4.0], &mut x, 0.0).unwrap(), 0);
        assert_eq!(x, [1.0, 2.0]);
        assert_eq!(conjugate_gradients(double, &[0.0, 0.0], &mut x, 0.0).unwrap(), 0);
        assert_eq!(x, [0.0, 0.0]);
    }

    #[test]
    fn nan_ends_the_iteration() {
        let error = conjugate_gradients(double, &[f64::NAN], &mut [0.0], 1e-9).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NotFinite);
    }
}
