//! Eigenvalues and eigenvectors of a real matrix that need not be symmetric.
//!
//! faer's real routine can give a zero eigenvector, its complex one overflows on a long Jordan
//! chain, and neither reports a QR iteration that did not converge. So every result is checked.

use super::Matrix;
use super::decompose::{self, normalised, parallelism};
use crate::error::{Error, ErrorKind, Result};
use crate::space::slice;
use faer::diag::Diag;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::evd::{self, ComputeEigenvectors};
use faer::{Mat, MatRef};
use num_complex::Complex64;

/// An exact eigenvalue and unit eigenvector of a matrix within rounding of the given one.
#[derive(Clone, Debug)]
pub(crate) struct Eigenpair {
    pub value: Complex64,
    pub vector: Vec<Complex64>,
}

/// One pair for each eigenvalue of the square `a`, counted with its algebraic multiplicity. The
/// vectors of a defective eigenvalue repeat.
pub(crate) fn eigenpairs(a: MatRef<'_, f64>) -> Result<Vec<Eigenpair>> {
    let (a, scale) = normalised(a)?;
    let (a, n) = (a.as_ref(), a.nrows());
    let (values, vectors) = complex_routine(a)?;
    if !has_the_traces_of(a, &values) {
        return Err(inaccurate());
    }
    let mut pairs: Vec<Eigenpair> = Vec::with_capacity(n);
    for (j, value) in values.into_iter().enumerate() {
        let accept = |vector: &[Complex64]| unit(vector).filter(|z| is_eigenpair(a, value, z));
        let vector = (accept(vectors.col_as_slice(j)))
            .or_else(|| pairs.iter().find_map(|pair| accept(&pair.vector)))
            .or_else(|| accept(&nearest_to_kernel(a, value)?))
            .ok_or_else(inaccurate)?;
        pairs.push(Eigenpair { value, vector });
    }
    for pair in &mut pairs {
        // Complex arithmetic leaves a trace of an imaginary part on a real eigenvalue.
        if pair.value.im.abs() <= 4.0 * f64::EPSILON * a.norm_l2() {
            pair.value.im = 0.0;
        }
        pair.value *= scale;
    }
    Ok(pairs)
}

/// The eigenvalues alone, in real arithmetic, which is faster.
pub(crate) fn eigenvalues(a: MatRef<'_, f64>) -> Result<Vec<Complex64>> {
    let (scaled, scale) = normalised(a)?;
    match real_routine(scaled.as_ref()) {
        Some(values) if has_the_traces_of(scaled.as_ref(), &values) => {
            Ok(values.into_iter().map(|value| value * scale).collect())
        }
        _ => Ok(eigenpairs(a)?.into_iter().map(|pair| pair.value).collect()),
    }
}

fn inaccurate() -> Error {
    Error::new(ErrorKind::Numerical, "the eigenvalues could not be computed accurately")
        .with_remedy("rescale the rows and columns to similar sizes")
}

fn complex_routine(a: MatRef<'_, f64>) -> Result<(Vec<Complex64>, Mat<Complex64>)> {
    let (n, par) = (a.nrows(), parallelism(a.nrows().pow(3)));
    let a = Mat::from_fn(n, n, |i, j| Complex64::from(a[(i, j)]));
    let (mut values, mut vectors) = (Diag::zeros(n), Mat::zeros(n, n));
    let (no, yes) = (ComputeEigenvectors::No, ComputeEigenvectors::Yes);
    let mut room =
        MemBuffer::new(evd::evd_scratch::<Complex64>(n, no, yes, par, Default::default()));
    let (right, stack) = (Some(vectors.as_mut()), MemStack::new(&mut room));
    evd::evd_cplx(a.as_ref(), values.as_mut(), None, right, par, stack, Default::default())
        .map_err(|_| inaccurate())?;
    Ok((values.column_vector().iter().copied().collect(), vectors))
}

fn real_routine(a: MatRef<'_, f64>) -> Option<Vec<Complex64>> {
    let (n, par, no) = (a.nrows(), parallelism(a.nrows().pow(3)), ComputeEigenvectors::No);
    let (mut re, mut im) = (Diag::zeros(n), Diag::zeros(n));
    let mut room = MemBuffer::new(evd::evd_scratch::<f64>(n, no, no, par, Default::default()));
    let stack = MemStack::new(&mut room);
    evd::evd_real(a, re.as_mut(), im.as_mut(), None, None, par, stack, Default::default()).ok()?;
    Some((0..n).map(|j| Complex64::new(re[j], im[j])).collect())
}

/// The backward error allowed to the QR algorithm: a small multiple of `n ε ‖A‖_F`.
fn backward_error(a: MatRef<'_, f64>) -> f64 {
    32.0 * a.nrows() as f64 * f64::EPSILON * a.norm_l2()
}

/// Whether `Σ λ = tr A` and `Σ λ² = tr A²`. These sums are well conditioned even where single
/// eigenvalues are not, and they show a value that is lost or counted twice.
fn has_the_traces_of(a: MatRef<'_, f64>, values: &[Complex64]) -> bool {
    let n = a.nrows();
    let trace: f64 = (0..n).map(|i| a[(i, i)]).sum();
    let of_square: f64 = (0..n).map(|i| (0..n).map(|j| a[(i, j)] * a[(j, i)]).sum::<f64>()).sum();
    let power_sum = |power| values.iter().map(|value| value.powu(power)).sum::<Complex64>();
    (power_sum(1) - trace).norm() <= backward_error(a)
        && (power_sum(2) - of_square).norm() <= backward_error(a) * a.norm_l2()
}

/// The multiple of `z` with norm 1 whose largest entry is real and positive, if there is one.
pub(crate) fn unit(z: &[Complex64]) -> Option<Vec<Complex64>> {
    let largest = z.iter().max_by(|a, b| a.norm().total_cmp(&b.norm()))?;
    let (size, phase) = (norm(z), largest.unscale(largest.norm()).conj());
    (size > 0.0 && size.is_finite()).then(|| z.iter().map(|z| z.unscale(size) * phase).collect())
}

pub(crate) fn norm(z: &[Complex64]) -> f64 {
    slice::norm(&z.iter().flat_map(|z| [z.re, z.im]).collect::<Vec<_>>())
}

/// `a z`.
pub(crate) fn image(a: MatRef<'_, f64>, z: &[Complex64]) -> Vec<Complex64> {
    let parts = Matrix::from_fn(z.len(), 2, |i, part| [z[i].re, z[i].im][part]);
    let image = decompose::product(a, parts.as_ref());
    (0..a.nrows()).map(|i| Complex64::new(image[(i, 0)], image[(i, 1)])).collect()
}

fn is_eigenpair(a: MatRef<'_, f64>, value: Complex64, z: &[Complex64]) -> bool {
    let residual: Vec<_> = image(a, z).iter().zip(z).map(|(image, z)| image - value * z).collect();
    norm(&residual) <= backward_error(a)
}

/// The unit `z` that makes `‖(A − λ) z‖` least, from that map's matrix on real and imaginary parts.
fn nearest_to_kernel(a: MatRef<'_, f64>, value: Complex64) -> Option<Vec<Complex64>> {
    let n = a.nrows();
    let shifted = Matrix::from_fn(2 * n, 2 * n, |i, j| {
        let entry = a[(i / 2, j / 2)] - value * f64::from(i / 2 == j / 2);
        [[entry.re, -entry.im], [entry.im, entry.re]][i % 2][j % 2]
    });
    let v = decompose::thin_svd(shifted.as_ref()).ok()?.v;
    let last = v.col_as_slice(2 * n - 1);
    Some(last.chunks(2).map(|parts| Complex64::new(parts[0], parts[1])).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use faer::mat;

    const I: Complex64 = Complex64::I;

    /// Holds both routines against the known values, and each vector against the definition.
    fn check(a: &Matrix, scale: f64, expected: &[Complex64], tolerance: f64) {
        let (n, scaled) = (a.nrows(), a * faer::Scale(scale));
        let pairs = eigenpairs(scaled.as_ref()).unwrap();
        for Eigenpair { value, vector: z } in &pairs {
            assert!((z.iter().map(|z| z.norm_sqr()).sum::<f64>() - 1.0).abs() < 1e-14);
            for i in 0..n {
                let image: Complex64 = (0..n).map(|j| a[(i, j)] * z[j]).sum();
                assert!((image - value.unscale(scale) * z[i]).norm() < 1e-13, "{value} {z:?}");
            }
        }
        let with_vectors = pairs.iter().map(|pair| pair.value).collect();
        for mut values in [with_vectors, eigenvalues(scaled.as_ref()).unwrap()] {
            for wanted in expected {
                let near = |value: &Complex64| (value.unscale(scale) - wanted).norm() <= tolerance;
                let at = values.iter().position(near);
                values.remove(at.unwrap_or_else(|| panic!("{wanted} is not among {values:?}")));
            }
            assert!(values.is_empty());
        }
    }

    #[test]
    fn a_defective_matrix_has_no_zero_eigenvector() {
        // A double root moves by the square root of a perturbation.
        check(&mat![[2.0, -1.0], [1.0, 0.0]], 1.0, &[1.0.into(); 2], 1e-7);
    }

    #[test]
    fn the_scale_of_the_entries_does_not_matter() {
        // The companion matrix of (x − 2)(x² + 1).
        let a = mat![[2.0, -1.0, 2.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
        for scale in [1e-300, 1e-15, 1.0, 1e15, 1e300] {
            check(&a, scale, &[2.0.into(), I, -I], 1e-14);
        }
    }

    #[test]
    fn a_long_jordan_chain_does_not_overflow() {
        for value in [0.0, 0.5] {
            let entry = |i, j| if i == j { value } else { f64::from(j == i + 1) };
            check(&Matrix::from_fn(40, 40, entry), 1.0, &[value.into(); 40], 0.0);
        }
    }

    #[test]
    fn a_cyclic_shift_has_the_roots_of_unity() {
        // Plain QR steps leave this matrix as it is. Past 75 rows faer changes its algorithm.
        for n in [1, 2, 3, 4, 7, 16, 90] {
            let root = |k| Complex64::cis(std::f64::consts::TAU * k as f64 / n as f64);
            let a = Matrix::from_fn(n, n, |i, j| f64::from(j == (i + 1) % n));
            check(&a, 1.0, &(0..n).map(root).collect::<Vec<_>>(), 1e-13);
        }
    }

    #[test]
    fn zero_empty_and_nan_matrices() {
        check(&Matrix::zeros(3, 3), 1.0, &[0.0.into(); 3], 0.0);
        check(&Matrix::zeros(0, 0), 1.0, &[], 0.0);
        let a = mat![[1.0, f64::NAN], [0.0, 1.0]];
        assert_eq!(eigenpairs(a.as_ref()).unwrap_err().kind(), ErrorKind::NotFinite);
        assert_eq!(eigenvalues(a.as_ref()).unwrap_err().kind(), ErrorKind::NotFinite);
    }

    #[test]
    fn the_checks_refuse_wrong_results() {
        let a = mat![[1.0, -2.0], [2.0, 1.0]];
        let (a, up, down, nan) = (a.as_ref(), 1.0 + 2.0 * I, 1.0 - 2.0 * I, f64::NAN * I);
        assert!(has_the_traces_of(a, &[up, down]));
        for wrong in [[-up, -down], [up + 1e-12, down - 1e-12], [up, nan]] {
            assert!(!has_the_traces_of(a, &wrong));
        }
        let z = unit(&[I, 1.0.into()]).unwrap();
        assert!(is_eigenpair(a, up, &z));
        assert!([down, up + 1e-12, nan].iter().all(|&wrong| !is_eigenpair(a, wrong, &z)));
        assert!([0.0 * I, nan, f64::INFINITY.into()].iter().all(|&z| unit(&[z]).is_none()));
        assert!(is_eigenpair(a, up, &nearest_to_kernel(a, up).unwrap()));
    }
}
