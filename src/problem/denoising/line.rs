//! Total variation on one row or column.

use crate::function::taut_string;

/// A scan gives up after visiting each entry this often. Smooth ramps can make it quadratic.
const VISITS: usize = 12;

/// `out ← argmin ½ ‖u − x‖² + λ Σ |uᵢ₊₁ − uᵢ|`. `reciprocals[k]` is `1 / (k + 1)`.
pub(super) fn prox(lambda: f64, x: &[f64], reciprocals: &[f64], out: &mut [f64]) {
    if !scan(lambda, x, &reciprocals[..x.len()], out) {
        taut_string(lambda, x, out);
    }
}

/// Builds the flat pieces from left to right, as in Condat's direct method. On a piece of level `c`,
/// the dual variable `entry + Σ (xᵢ − c)` stays in `[−λ, λ]`, which confines `c` to an interval. When
/// that becomes empty, the piece ends where the bound that was passed had last moved.
fn scan(lambda: f64, x: &[f64], reciprocals: &[f64], out: &mut [f64]) -> bool {
    let (mut start, mut entry, mut visits) = (0, 0.0, 0);
    while start < x.len() {
        let rest = &x[start..];
        // Levels are relative to the first entry, so that a common offset does not enter the sums.
        let (base, mut sum) = (rest[0], entry);
        let (mut low, mut high, mut low_at, mut high_at) = (f64::MIN, f64::MAX, 0, 0);
        let mut at = 0;
        let (floor, ceiling) = loop {
            sum += rest[at] - base;
            if at + 1 == rest.len() {
                break (sum * reciprocals[at], sum * reciprocals[at]);
            }
            let (floor, ceiling) =
                ((sum - lambda) * reciprocals[at], (sum + lambda) * reciprocals[at]);
            if ceiling < low || floor > high {
                break (floor, ceiling);
            }
            low_at = std::hint::select_unpredictable(floor >= low, at, low_at);
            high_at = std::hint::select_unpredictable(ceiling <= high, at, high_at);
            low = if floor > low { floor } else { low };
            high = if ceiling < high { ceiling } else { high };
            at += 1;
        };
        let (level, last) = if ceiling < low {
            entry = lambda;
            (low, low_at)
        } else if floor > high {
            entry = -lambda;
            (high, high_at)
        } else {
            (floor, at)
        };
        // Most pieces are short, and the next one overwrites what is too much.
        match out[start..].first_chunk_mut::<8>() {
            Some(chunk) if last < 8 => *chunk = [base + level; 8],
            _ => out[start..=start + last].fill(base + level),
        }
        (start, visits) = (start + last + 1, visits + at + 1);
        if visits > VISITS * x.len() {
            return false;
        }
    }
    true
}

/// The dual variables of the edges, from the prox `levels` and what it took off each entry.
pub(super) fn duals(
    lambda: f64,
    levels: &[f64],
    removed: impl Iterator<Item = f64>,
) -> impl Iterator<Item = f64> {
    levels.windows(2).zip(removed).scan(0.0, move |dual: &mut f64, (pair, removed)| {
        let jump = pair[1] - pair[0];
        // At a jump that is clearly one, the dual variable is known exactly.
        let clear = jump.abs() > 1e-13 * pair[0].abs().max(lambda);
        *dual =
            if clear { lambda.copysign(jump) } else { (*dual - removed).min(lambda).max(-lambda) };
        Some(*dual)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::gaussian;

    #[test]
    fn the_scan_agrees_with_dynamic_programming() {
        let reciprocals: Vec<f64> = (1..=60).map(|k| 1.0 / f64::from(k)).collect();
        for seed in 0..600 {
            // Rounding to halves makes ties.
            let x = gaussian(1 + seed % 60, seed as u64);
            let x: Vec<f64> = x.iter().map(|x| (2.0 * x).round() / 2.0).collect();
            let lambda = [0.01, 0.25, 0.5, 1.0, 3.0, 40.0, 0.3][seed % 7];
            let (mut found, mut expected) = (x.clone(), x.clone());
            prox(lambda, &x, &reciprocals, &mut found);
            taut_string(lambda, &x, &mut expected);
            assert!(crate::space::slice::distance(&found, &expected) < 1e-12, "{x:?} {lambda}");
        }
    }
}
