//! Arithmetic on real coordinates. NaN always comes through, and unequal lengths give NaN.

/// `Σ term(xᵢ, yᵢ)`, in independent lanes so that it vectorises.
#[inline]
pub(crate) fn sum_of<S: Copy>(x: &[S], y: &[S], term: impl Fn(S, S) -> f64) -> f64 {
    if x.len() != y.len() {
        return f64::NAN;
    }
    let ((x_lanes, x_rest), (y_lanes, y_rest)) = (x.as_chunks::<8>(), y.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (x, y) in x_lanes.iter().zip(y_lanes) {
        for lane in 0..8 {
            sums[lane] += term(x[lane], y[lane]);
        }
    }
    let rest = x_rest.iter().zip(y_rest).fold(0.0, |sum, (&x, &y)| sum + term(x, y));
    sums.iter().fold(rest, |sum, lane| sum + lane)
}

pub(crate) fn dot(x: &[f64], y: &[f64]) -> f64 {
    sum_of(x, y, |x, y| x * y)
}

/// `√square`, or `careful()` where the squares may have overflowed or underflowed.
pub(crate) fn norm_from_square(square: f64, careful: impl FnOnce() -> f64) -> f64 {
    if (1e-280..1e280).contains(&square) { square.sqrt() } else { careful() }
}

pub(crate) fn norm(x: &[f64]) -> f64 {
    norm_from_square(dot(x, x), || x.iter().fold(0.0, |norm, &x| hypot(norm, x)))
}

/// `‖x − y‖`.
pub(crate) fn distance(x: &[f64], y: &[f64]) -> f64 {
    let square = sum_of(x, y, |x, y| (x - y) * (x - y));
    if square.is_nan() {
        return square;
    }
    norm_from_square(square, || x.iter().zip(y).fold(0.0, |norm, (x, y)| hypot(norm, x - y)))
}

/// `√(a² + b²)`. Unlike `f64::hypot`, it lets no infinity hide a NaN.
pub(crate) fn hypot(a: f64, b: f64) -> f64 {
    if a.is_nan() || b.is_nan() { f64::NAN } else { a.hypot(b) }
}

/// The larger of two numbers. Unlike `f64::max`, it keeps NaN.
#[inline]
pub(crate) fn max(a: f64, b: f64) -> f64 {
    if a.is_nan() || a > b { a } else { b }
}

/// The smaller of two numbers. Unlike `f64::min`, it keeps NaN.
#[inline]
pub(crate) fn min(a: f64, b: f64) -> f64 {
    if a.is_nan() || a < b { a } else { b }
}

/// `maxᵢ |xᵢ|`.
pub(crate) fn max_abs(x: &[f64]) -> f64 {
    x.iter().fold(0.0, |largest, x| max(largest, x.abs()))
}

/// `y ← y + a x`.
pub(crate) fn add_scaled(a: f64, x: &[f64], y: &mut [f64]) {
    if x.len() != y.len() {
        return y.fill(f64::NAN);
    }
    y.iter_mut().zip(x).for_each(|(y, x)| *y += a * x);
}

/// `x ← a x`.
pub(crate) fn scale(a: f64, x: &mut [f64]) {
    x.iter_mut().for_each(|x| *x *= a);
}

/// `outᵢ ← f(xᵢ)`.
#[inline]
pub(crate) fn map_into(x: &[f64], out: &mut [f64], f: impl Fn(f64) -> f64) {
    if x.len() != out.len() {
        return out.fill(f64::NAN);
    }
    out.iter_mut().zip(x).for_each(|(out, &x)| *out = f(x));
}

/// `outᵢ ← f(xᵢ, yᵢ)`.
#[inline]
pub(crate) fn zip_into(x: &[f64], y: &[f64], out: &mut [f64], f: impl Fn(f64, f64) -> f64) {
    if x.len() != out.len() || y.len() != out.len() {
        return out.fill(f64::NAN);
    }
    out.iter_mut().zip(x.iter().zip(y)).for_each(|(out, (&x, &y))| *out = f(x, y));
}

/// Where each block starts in the concatenation, and then the total.
pub(crate) fn offsets(sizes: &[usize]) -> Vec<usize> {
    let mut offsets = vec![0];
    sizes.iter().for_each(|size| offsets.push(offsets[offsets.len() - 1] + size));
    offsets
}
