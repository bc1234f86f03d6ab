//! Total variation on one row or column.
//!
//! The prox is flat in pieces. On a piece of level `c`, the dual variable `entry + Σ (xᵢ − c)` stays in
//! `[−λ, λ]`. It is `−λ` where the level jumps up, `λ` where it jumps down, and 0 at both ends of the
//! line. From one step to the next most pieces stay, and checking one is far quicker than finding it.

use crate::function::taut_string;
use crate::space::scratch::{self, Scratch};
use std::hint::select_unpredictable;

/// The search gives up after visiting each entry this often. Smooth ramps can make it quadratic.
const VISITS: usize = 12;

#[derive(Clone, Copy, Default)]
struct Piece {
    /// One past its last entry.
    end: usize,
    level: f64,
    /// The sign of the jump that follows it, or 0 at the end of the line.
    jump: f64,
    /// Whether it is an old piece, whose jump holds only if the next level agrees.
    guessed: bool,
}

/// The prox of `λ Σ |uᵢ₊₁ − uᵢ|` on lines of one length.
pub(super) struct LineProx<'a> {
    lambda: f64,
    /// Entry `k` is `1 / (k + 1)`.
    reciprocals: &'a [f64],
    /// The end and the jump of each old piece.
    old: Scratch<Vec<(usize, f64)>>,
    new: Scratch<Vec<Piece>>,
}

impl<'a> LineProx<'a> {
    pub(super) fn new(lambda: f64, reciprocals: &'a [f64]) -> Self {
        let n = reciprocals.len();
        let (old, new) = (scratch::filled(n, (0, 0.0)), scratch::filled(n + 1, Piece::default()));
        Self { lambda, reciprocals, old, new }
    }

    /// Replaces `levels` by the prox at `x`. It is quick if their pieces are nearly the same.
    pub(super) fn update(&mut self, x: &[f64], levels: &mut [f64]) {
        let (old, mut count) = (&mut self.old[..], 0);
        for (i, pair) in levels.windows(2).enumerate() {
            old[count] = (i + 1, pair[1] - pair[0]);
            count += usize::from(pair[1] != pair[0]);
        }
        old[count] = (x.len(), 0.0);
        if !self.search(x, count + 1, levels) {
            taut_string(self.lambda, x, levels);
        }
    }

    fn search(&mut self, x: &[f64], count: usize, out: &mut [f64]) -> bool {
        let (lambda, old, new) = (self.lambda, &self.old[..count], &mut self.new[..]);
        // `new[0]` is an empty piece. `old[next]` is the first old piece that ends after `new[top]`.
        let (mut top, mut next, mut visits) = (0, 0, 0);
        let (mut in_step, mut doubted_until) = (true, 0);
        while new[top].end < x.len() {
            let before = new[top];
            let (start, entry) = (before.end, -lambda * before.jump);
            let agrees = |level: f64| (level - before.level) * before.jump >= 0.0;
            let guess = in_step.then(|| {
                let end = old[next].0;
                let jump = if end == x.len() { 0.0 } else { 1f64.copysign(old[next].1) };
                let level = level_if_flat(
                    lambda,
                    &x[start..end],
                    [entry, -lambda * jump],
                    self.reciprocals,
                );
                level.filter(|&level| agrees(level)).map(|level| Piece {
                    end,
                    level,
                    jump,
                    guessed: true,
                })
            });
            let piece = if let Some(piece) = guess.flatten() {
                next += 1;
                piece
            } else {
                let (piece, visited) = scan(lambda, x, start, entry, self.reciprocals);
                visits += visited;
                if visits > VISITS * x.len() {
                    return false;
                } else if before.guessed && !agrees(piece.level) {
                    (top, in_step, doubted_until) = (top - 1, false, doubted_until.max(start));
                    continue;
                }
                next = old.partition_point(|&(end, _)| end <= piece.end);
                let same =
                    |&(end, jump): &(usize, f64)| end == piece.end && jump * piece.jump > 0.0;
                in_step = piece.end >= doubted_until && old[..next].last().is_some_and(same);
                piece
            };
            // Most pieces are short, and the next one overwrites what is too much.
            match out[start..].first_chunk_mut::<8>() {
                Some(chunk) if piece.end - start <= 8 => *chunk = [piece.level; 8],
                _ => out[start..piece.end].fill(piece.level),
            }
            top += 1;
            new[top] = piece;
        }
        true
    }
}

/// The level that takes the dual variable from `entry` to `exit`, if it stays in `[−λ, λ]` on the way.
#[inline]
fn level_if_flat(
    lambda: f64,
    x: &[f64],
    [entry, exit]: [f64; 2],
    reciprocals: &[f64],
) -> Option<f64> {
    // Sums are relative to the first entry, so that a common offset does not enter them.
    let (base, inner) = (x[0], x.len() - 1);
    let rise = x[1..].iter().fold(entry - exit, |sum, x| sum + (x - base)) * reciprocals[inner];
    let (mut dual, mut largest) = (entry, 0.0);
    for x in &x[..inner] {
        dual += (x - base) - rise;
        largest = if dual.abs() > largest { dual.abs() } else { largest };
    }
    (largest <= lambda).then_some(base + rise)
}

/// The piece that begins at `start`, as in Condat's direct method, and the entries visited for it.
/// Each entry narrows the interval of possible levels. When that becomes empty, the piece ends where
/// the bound that was passed had last moved.
fn scan(lambda: f64, x: &[f64], start: usize, entry: f64, reciprocals: &[f64]) -> (Piece, usize) {
    let (rest, base, mut sum) = (&x[start..], x[start], entry);
    let (mut low, mut high, mut low_at, mut high_at, mut at) = (f64::MIN, f64::MAX, 0, 0, 0);
    let (floor, ceiling) = loop {
        sum += rest[at] - base;
        if at + 1 == rest.len() {
            break (sum * reciprocals[at], sum * reciprocals[at]);
        }
        let (floor, ceiling) = ((sum - lambda) * reciprocals[at], (sum + lambda) * reciprocals[at]);
        if ceiling < low || floor > high {
            break (floor, ceiling);
        }
        low_at = select_unpredictable(floor >= low, at, low_at);
        high_at = select_unpredictable(ceiling <= high, at, high_at);
        low = if floor > low { floor } else { low };
        high = if ceiling < high { ceiling } else { high };
        at += 1;
    };
    let (rise, last, jump) = match (ceiling < low, floor > high) {
        (true, _) => (low, low_at, -1.0),
        (_, true) => (high, high_at, 1.0),
        _ => (floor, at, 0.0),
    };
    (Piece { end: start + last + 1, level: base + rise, jump, guessed: false }, at + 1)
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
    use crate::space::slice;

    #[test]
    fn any_old_pieces_lead_to_the_prox_of_dynamic_programming() {
        for seed in 0..600 {
            let (n, lambda) = (1 + seed % 60, [0.01, 0.25, 0.5, 1.0, 3.0, 40.0, 0.3][seed % 7]);
            let reciprocals: Vec<f64> = (1..=n).map(|k| 1.0 / k as f64).collect();
            let mut prox = LineProx::new(lambda, &reciprocals);
            // Rounding to halves makes ties.
            let mut x = gaussian(n, seed as u64);
            x.iter_mut().for_each(|x| *x = (2.0 * *x).round() / 2.0);
            let (mut found, mut expected) = (gaussian(n, 1), x.clone());
            for change in [0.0, 0.01, 0.1, 1.0] {
                slice::add_scaled(change, &gaussian(n, 1000 + seed as u64), &mut x);
                prox.update(&x, &mut found);
                taut_string(lambda, &x, &mut expected);
                assert!(slice::distance(&found, &expected) < 1e-12, "{x:?} {lambda}");
            }
        }
    }
}
