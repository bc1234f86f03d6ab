//! Equations in one unknown, solved to rounding in a bounded number of steps.

/// The float halfway between two others in the order of all floats, so 64 halvings reach any root.
fn middle(low: f64, high: f64) -> f64 {
    let flip = |bits: i64| if bits < 0 { i64::MIN - bits } else { bits };
    let rank = |x: f64| flip(x.to_bits() as i64);
    f64::from_bits(flip(rank(low).midpoint(rank(high))) as u64)
}

/// The root of a rising function between `low` and `high`. `f` gives a value and a slope.
///
/// It takes Newton steps from `start` while they stay in the bracket, and bisects otherwise. With
/// NaN for the slope it only bisects. A value of NaN gives NaN.
pub(super) fn root(
    [mut low, mut high]: [f64; 2],
    start: f64,
    f: impl Fn(f64) -> (f64, f64),
) -> f64 {
    const NEWTON_STEPS: usize = 40;
    let mut x = start;
    for round in 0..NEWTON_STEPS + 66 {
        let (value, slope) = f(x);
        if value == 0.0 || value.is_nan() {
            return x + value;
        }
        if value < 0.0 {
            low = x
        } else {
            high = x
        }
        let newton = x - value / slope;
        if slope.is_finite() && (newton - x).abs() <= f64::EPSILON * x.abs() {
            return newton;
        }
        let inside = |x: f64| low < x && x < high;
        let next = if round < NEWTON_STEPS && inside(newton) { newton } else { middle(low, high) };
        if !inside(next) {
            break;
        }
        x = next;
    }
    x
}

/// The least `δ ≥ 0` that is enough, from above and to three digits. Any larger one must be enough.
pub(super) fn least(is_enough: impl Fn(f64) -> bool) -> f64 {
    if is_enough(0.0) {
        return 0.0;
    }
    let (mut short, mut enough) = (0.0, f64::INFINITY);
    // Eleven bits of exponent, and ten of the fraction.
    for _ in 0..21 {
        let delta = middle(short, enough);
        if is_enough(delta) { enough = delta } else { short = delta }
    }
    enough
}

/// The root `u ≥ 0` of `u² − p u − q`, for `q ≥ 0`, without cancellation.
pub(super) fn positive_root(p: f64, q: f64) -> f64 {
    let radical = (0.5 * p).hypot(q.sqrt());
    if p >= 0.0 { 0.5 * p + radical } else { q / (radical - 0.5 * p) }
}

/// Wright's omega function: the `s > 0` with `s + log s = z`.
pub(super) fn omega(z: f64) -> f64 {
    // Below this `s < ε/2`, so `s = e^{z − s}` rounds to `e^z`.
    if z < -37.0 || !z.is_finite() {
        return z.exp();
    }
    let mut s = if z > 1.0 { z - z.ln() } else { z.exp() / (1.0 + z.exp()) };
    // The start is within a factor of 1.5, and Newton's method squares the relative error.
    for _ in 0..8 {
        let change = (z - s - s.ln()) / (1.0 + s);
        s += s * change;
        if change.abs() < 1e-8 {
            break;
        }
    }
    s
}

/// `x log x`, which is 0 at 0.
pub(super) fn x_log_x(x: f64) -> f64 {
    if x == 0.0 { 0.0 } else { x * x.ln() }
}
