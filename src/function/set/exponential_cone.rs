//! The indicator of the closure of `y exp(x / y) ≤ z`, `y > 0`.

use super::convex::{ConvexSet, Support, indicator};
use crate::error::Result;
use crate::function::root::{least, root};
use crate::function::rounding::clamp;
use crate::space::slice;

/// The indicator of the closure of `{(x, y, z) : y exp(x / y) ≤ z, y > 0}`, in dimension 3.
#[derive(Clone, Copy, Debug, Default)]
pub struct ExponentialCone;

/// Past this ratio `x / y`, a ray of the boundary is an axis to within rounding.
const FAR: f64 = 1e100;

/// The distance to the cone in the maximum norm. The cone is `x ≤ y log(z / y)`, whose right side
/// rises with `z` and is greatest at `y = z / e`, so a cube's best point is known.
fn gap([x, y, z]: [f64; 3]) -> f64 {
    least(|delta| {
        let (x, z) = (x - delta, z + delta);
        let best = clamp(z / std::f64::consts::E, (y - delta).max(0.0), y + delta);
        z >= 0.0
            && best >= 0.0
            && x <= if best == 0.0 { 0.0 } else { best * (z / best).min(f64::MAX).ln() }
    })
}

fn polar_gap([a, b, c]: [f64; 3]) -> f64 {
    gap([b - a, a, -c])
}

/// The `ρ` for which the point is `s (ρ, 1, e^ρ) + r (1, 1 − ρ, −e^−ρ)` with `s, r ≥ 0`: a ray of
/// the boundary plus its normal. The first two coordinates give `s` and `r`, and the third `ρ`.
fn ratio([x, y, z]: [f64; 3]) -> f64 {
    let low = if x > 0.0 { clamp(1.0 - y / x, -FAR, FAR) } else { -FAR };
    let high = if y > 0.0 { clamp(x / y, -FAR, FAR) } else { FAR };
    // It is multiplied by `(ρ² − ρ + 1) e^−|ρ|`, so that nothing overflows.
    let equation = |rho: f64| {
        let (s, r, small) = ((rho - 1.0) * x + y, x - rho * y, (-rho.abs()).exp());
        let pair = if rho > 0.0 { s - r * small * small } else { s * small * small - r };
        (pair - z * (rho * rho - rho + 1.0) * small, f64::NAN)
    };
    root([low, high], clamp(0.0, low, high), equation)
}

impl ConvexSet for ExponentialCone {
    fn excess(&self, x: &[f64]) -> f64 {
        gap([x[0], x[1], x[2]])
    }

    fn project(&self, point: &[f64], out: &mut [f64]) -> Result<()> {
        let (x, y, z) = (point[0], point[1], point[2]);
        if x <= 0.0 && y <= 0.0 {
            out.copy_from_slice(&[x, 0.0, z.max(0.0)]);
        } else if polar_gap([x, y, z]) == 0.0 {
            out.fill(0.0);
        } else {
            let size = slice::max_abs(point);
            let rho = ratio([x / size, y / size, z / size]);
            let small = (-rho.abs()).exp();
            let mut ray = if rho > 0.0 { [rho * small, small, 1.0] } else { [rho, 1.0, small] };
            slice::scale(1.0 / slice::norm(&ray), &mut ray);
            let length = slice::max(slice::dot(point, &ray), 0.0);
            slice::map_into(&ray, out, |entry| length * entry);
        }
        Ok(())
    }

    fn support(&self, y: &[f64]) -> Option<Support> {
        Support::of_cone(polar_gap([y[0], y[1], y[2]]))
    }

    fn length(&self) -> Option<usize> {
        Some(3)
    }
}

indicator!(ExponentialCone);
