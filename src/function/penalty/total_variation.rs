//! `f(x) = weight · Σ |xᵢ₊₁ − xᵢ|`.

use crate::error::{Result, require};
use crate::function::entries::{sum, zipped};
use crate::function::rounding::{self, clamp};
use crate::function::{Function, L1};
use crate::operator::Constants;
use crate::space::scratch::{self, Buffer};
use crate::space::slice;

/// `weight · Σ |xᵢ₊₁ − xᵢ|`. Its prox is exact, and takes linear time.
#[derive(Clone, Copy, Debug)]
pub struct TotalVariation1d(L1);

impl TotalVariation1d {
    /// For `weight ≥ 0`.
    pub fn new(weight: f64) -> Result<Self> {
        L1::new(weight).map(Self)
    }
}

fn differences(x: &[f64]) -> Buffer {
    let rest = x.get(1..).unwrap_or_default();
    zipped(rest, &x[..rest.len()], |next, x| next - x)
}

/// The `z` with `Dᵀ z = v` for the differences `D`, and `Σ vᵢ`, which is 0 if there is such a `z`.
fn flux(v: &[f64]) -> (Buffer, f64) {
    let (mut z, mut total) = (scratch::zeros(v.len().saturating_sub(1)), 0.0);
    for (z, v) in z.iter_mut().zip(v) {
        total -= v;
        *z = total;
    }
    (z, v.last().map_or(0.0, |last| last - total))
}

impl Function for TotalVariation1d {
    fn value(&self, x: &[f64]) -> f64 {
        self.0.value(&differences(x)) + x.first().map_or(0.0, |x| 0.0 * x)
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        require::finite("the argument of a prox", x)?;
        taut_string(t * self.0.weight, x, out);
        Ok(())
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        let (z, total) = flux(v);
        let miss = slice::hypot(self.0.distance(&differences(x), &z), total);
        miss / (x.len().max(1) as f64).sqrt() + 0.0 * slice::max_abs(x)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        let (z, total) = flux(y);
        let excess = slice::max(slice::max_abs(&z) - self.0.weight, total.abs());
        Some(rounding::indicator(excess / (y.len().max(1) as f64).sqrt(), y))
    }

    // It is `y − prox y`, rebuilt from its flux, which is exactly `±weight` where the prox jumps.
    fn prox_conjugate(&self, _: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.prox(1.0, y, out)?;
        let (weight, mut before) = (self.0.weight, 0.0);
        for i in 0..y.len() {
            let after = match out.get(i + 1) {
                None => 0.0,
                Some(&next) if next != out[i] => weight.copysign(next - out[i]),
                Some(_) => clamp(before - (y[i] - out[i]), -weight, weight),
            };
            (out[i], before) = (before - after, after);
        }
        Ok(())
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.0.gradient(x, out)
    }

    fn constants(&self) -> Constants {
        self.0.constants()
    }
}

/// Where the slope and the intercept of a piecewise linear function change, and by how much.
#[derive(Clone, Copy, Default)]
struct Knot {
    at: f64,
    slope: f64,
    intercept: f64,
}

/// `out ← argmin λ Σ |uᵢ₊₁ − uᵢ| + ½ ‖u − x‖²` for `λ ≥ 0`, in linear time. NaN comes through.
///
/// It is dynamic programming. The least cost of the first `k` entries, as a function of the last of
/// them, has the piecewise linear derivative `gₖ(u) = clamp(gₖ₋₁(u), −λ, λ) + u − xₖ`. Its knots
/// stand in a queue, which each clamp shortens from both ends and lengthens by two.
pub(crate) fn taut_string(lambda: f64, x: &[f64], out: &mut [f64]) {
    let n = x.len();
    let mean = sum(x, |x| x) / n as f64;
    if n != out.len() || mean.is_nan() || lambda.is_nan() {
        return out.fill(f64::NAN);
    }
    if lambda == 0.0 || n == 1 {
        return out.copy_from_slice(x);
    }
    // A flat answer is found apart, since a huge `λ` would round the data away.
    let mut partial = 0.0;
    if x.iter().all(|x| {
        partial += x - mean;
        partial.abs() <= lambda || !partial.is_finite()
    }) {
        return out.fill(mean);
    }
    let (mut knots, mut upper) = (scratch::filled(2 * n, Knot::default()), scratch::zeros(n));
    let (knots, upper) = (&mut knots[..], &mut upper[..]);
    let (mut front, mut back) = (n, n);
    for (k, &x) in x.iter().enumerate() {
        let (clamped, level) =
            (if k == 0 { 0.0 } else { lambda }, if k + 1 == n { 0.0 } else { lambda });
        let (mut a, mut b) = (1.0, -clamped - x);
        while front < back && a * knots[front].at + b < -level {
            (a, b) = (a + knots[front].slope, b + knots[front].intercept);
            front += 1;
        }
        let (mut c, mut d) = (1.0, clamped - x);
        while front < back && c * knots[back - 1].at + d > level {
            back -= 1;
            (c, d) = (c - knots[back].slope, d - knots[back].intercept);
        }
        (out[k], upper[k]) = ((-level - b) / a, (level - d) / c);
        front -= 1;
        knots[front] = Knot { at: out[k], slope: a, intercept: b + level };
        knots[back] = Knot { at: upper[k], slope: -c, intercept: level - d };
        back += 1;
    }
    for k in (0..n - 1).rev() {
        out[k] = clamp(out[k + 1], out[k], upper[k]);
    }
}
