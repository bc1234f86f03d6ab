//! Inner loops in the widest vector instructions that the processor has.

use crate::space::slice;
use pulp::{Arch, Simd, WithSimd};

/// Compiles the block for each instruction set, and runs the best.
macro_rules! vectorised {
    ($body:expr) => {
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use vectorised;

/// `⟨columnⱼ, x⟩` for each column. The lengths agree.
pub(crate) fn dots<const N: usize>(columns: [&[f64]; N], x: &[f64]) -> [f64; N] {
    struct Dots<'a, const N: usize>([&'a [f64]; N], &'a [f64]);

    impl<const N: usize> WithSimd for Dots<'_, N> {
        type Output = [f64; N];

        #[inline(always)]
        fn with_simd<S: Simd>(self, simd: S) -> [f64; N] {
            let (x, rest) = S::as_simd_f64s(self.1);
            let (pairs, whole) = (x.len() / 2, x.len() / 2 * 2);
            let columns = self.0.map(|column| &S::as_simd_f64s(column).0[..x.len()]);
            // Two sums for each column hide the latency of the additions.
            let mut sums = [[simd.splat_f64s(0.0); 2]; N];
            for i in 0..pairs {
                let x = &x[2 * i..][..2];
                for j in 0..N {
                    let column = &columns[j][2 * i..][..2];
                    sums[j][0] = simd.mul_add_e_f64s(column[0], x[0], sums[j][0]);
                    sums[j][1] = simd.mul_add_e_f64s(column[1], x[1], sums[j][1]);
                }
            }
            let mut out = [0.0; N];
            for j in 0..N {
                if whole < x.len() {
                    sums[j][0] = simd.mul_add_e_f64s(columns[j][whole], x[whole], sums[j][0]);
                }
                out[j] = simd.reduce_sum_f64s(simd.add_f64s(sums[j][0], sums[j][1]));
                for (entry, x) in self.0[j][self.1.len() - rest.len()..].iter().zip(rest) {
                    out[j] += entry * x;
                }
            }
            out
        }
    }

    Arch::new().dispatch(Dots(columns, x))
}

/// `out ← out + Σ weightⱼ columnⱼ`. The lengths agree.
pub(crate) fn combine<const N: usize>(weights: [f64; N], columns: [&[f64]; N], out: &mut [f64]) {
    struct Combine<'a, const N: usize>([f64; N], [&'a [f64]; N], &'a mut [f64]);

    impl<const N: usize> WithSimd for Combine<'_, N> {
        type Output = ();

        #[inline(always)]
        fn with_simd<S: Simd>(self, simd: S) {
            let length = self.2.len();
            let (out, rest) = S::as_mut_simd_f64s(self.2);
            let columns = self.1.map(|column| &S::as_simd_f64s(column).0[..out.len()]);
            let mut weights = [simd.splat_f64s(0.0); N];
            for (wide, &weight) in weights.iter_mut().zip(&self.0) {
                *wide = simd.splat_f64s(weight);
            }
            for i in 0..out.len() {
                let mut sum = out[i];
                for j in 0..N {
                    sum = simd.mul_add_e_f64s(weights[j], columns[j][i], sum);
                }
                out[i] = sum;
            }
            let start = length - rest.len();
            for (i, out) in rest.iter_mut().enumerate() {
                for j in 0..N {
                    *out += self.0[j] * self.1[j][start + i];
                }
            }
        }
    }

    Arch::new().dispatch(Combine(weights, columns, out));
}

/// A sum with the error of one kept in twice the precision (Dot2 of Ogita, Rump and Oishi): after
/// `n` products it is off by at most `ε |sum| + n² ε² Σ |products|`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Compensated {
    sum: f64,
    error: f64,
}

impl Compensated {
    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: f64, b: f64) {
        accumulate(&mut self.sum, &mut self.error, a, b);
    }

    pub(crate) fn value(self) -> f64 {
        self.sum + self.error
    }
}

#[inline(always)]
fn accumulate(sum: &mut f64, error: &mut f64, a: f64, b: f64) {
    let product = a * b;
    let next = *sum + product;
    let part = next - *sum;
    *error += ((*sum - (next - part)) + (product - part)) + a.mul_add(b, -product);
    *sum = next;
}

/// `⟨x, y⟩`, as a [`Compensated`] sum.
pub(crate) fn accurate_dot(x: &[f64], y: &[f64]) -> f64 {
    vectorised!({
        let ((x, x_rest), (y, y_rest)) = (x.as_chunks::<8>(), y.as_chunks::<8>());
        let (mut sums, mut errors) = ([0.0; 8], [0.0; 8]);
        for (x, y) in x.iter().zip(y) {
            for lane in 0..8 {
                accumulate(&mut sums[lane], &mut errors[lane], x[lane], y[lane]);
            }
        }
        let mut total = Compensated { sum: 0.0, error: errors.iter().sum() };
        for (&x, &y) in x_rest.iter().zip(y_rest).chain(sums.iter().zip(&[1.0; 8])) {
            total.add_product(x, y);
        }
        total.value()
    })
}

/// `sums ← sums + a x`.
pub(crate) fn accurate_add_scaled(a: f64, x: &[f64], sums: &mut [Compensated]) {
    vectorised!(for (sum, &x) in sums.iter_mut().zip(x) {
        sum.add_product(a, x);
    });
}

/// `‖x‖`.
pub(crate) fn norm(x: &[f64]) -> f64 {
    slice::norm_from_square(dots([x], x)[0], || slice::norm(x))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_gives_the_exact_sums_of_integers() {
        for n in 0..40 {
            let x: Vec<f64> = (1..=n).map(f64::from).collect();
            let ones = vec![1.0; x.len()];
            let [linear, square] = [n * (n + 1) / 2, n * (n + 1) * (2 * n + 1) / 6].map(f64::from);
            assert_eq!(dots([&ones, &x], &x), [linear, square]);
            assert_eq!(accurate_dot(&x, &x), square);
            let mut out = ones.clone();
            combine([2.0, -1.0], [&x, &ones], &mut out);
            assert!(out.iter().zip(&x).all(|(out, x)| *out == 2.0 * x));
        }
    }

    #[test]
    fn an_accurate_product_survives_cancellation() {
        let tiny = 0.5f64.powi(40);
        assert_eq!(accurate_dot(&[1.0 + tiny, -1.0], &[1.0 - tiny, 1.0]), -tiny * tiny);
    }
}
