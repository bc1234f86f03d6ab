//! The adaptive stepsizes of section 4, with the safeguards of Remarks 4.3 and 4.4.

use super::{Observation, StepsizeRule, require_stepsizes};
use crate::error::{Result, require};
use crate::space::slice;

/// A denominator below this counts as 0, as in the authors' experiments.
const VANISHED: f64 = 1e-16;

/// What stands for the ratio when its denominator vanishes (Remark 4.3).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fallback {
    /// The upper safeguard `b`, as in the paper's experiments.
    #[default]
    Largest,
    /// 1, so that the stepsize stays.
    Keep,
}

/// `tₖ₊₁ = min(cap, (1 − ωₖ + ωₖ clip(‖xᵏ‖ / ‖pᵏ − xᵏ‖)) tₖ)`, and the same for `s` with `y` and `q`.
///
/// The defaults are the paper's: `t₀ = s₀ = 1`, `ωₖ = 2⁻ᵏ`, ratios clipped to `[10⁻⁴, 10⁴]` and the
/// cap `10⁴`. From a zero start the rule tends to freeze at a poor stepsize (correction 9).
#[derive(Clone, Copy, Debug)]
pub struct Adaptive {
    single: bool,
    first: [f64; 2],
    half_lives: [f64; 2],
    safeguards: [[f64; 2]; 2],
    cap: f64,
    fallback: Fallback,
}

impl Adaptive {
    /// Two stepsizes, each from its own ratio.
    pub fn pair() -> Self {
        Self {
            single: false,
            first: [1.0; 2],
            half_lives: [1.0; 2],
            safeguards: [[1e-4, 1e4]; 2],
            cap: 1e4,
            fallback: Fallback::Largest,
        }
    }

    /// One stepsize `t = s`, from the ratio of the stacked vectors. It takes the settings of `t`.
    pub fn single() -> Self {
        Self { single: true, ..Self::pair() }
    }

    /// With these `t₀, s₀ > 0`.
    pub fn starting_at(self, t: f64, s: f64) -> Result<Self> {
        Ok(Self { first: require_stepsizes([t, s])?, ..self })
    }

    /// With the weights `ωₖ = 2^(−k / half-life)`, for `t` and for `s`.
    pub fn half_lives(self, t: f64, s: f64) -> Result<Self> {
        let positive = |steps| require::positive("the half-life of the weights", steps);
        Ok(Self { half_lives: [positive(t)?, positive(s)?], ..self })
    }

    /// With the ratios clipped to `[a, b]`, where `0 < a ≤ b`, for `t` and for `s`.
    pub fn safeguards(self, t: [f64; 2], s: [f64; 2]) -> Result<Self> {
        for [a, b] in [t, s] {
            require::positive("the lower safeguard", a)?;
            let range = "a finite number of at least the lower one";
            require::in_range("the upper safeguard", b, a <= b && b.is_finite(), range)?;
        }
        Ok(Self { safeguards: [t, s], ..self })
    }

    /// With this bound on both stepsizes (Remark 4.4). Infinity removes it.
    pub fn capped(self, cap: f64) -> Result<Self> {
        Ok(Self { cap: require::in_range("the cap", cap, cap > 0.0, "a number above 0")?, ..self })
    }

    /// With this answer to a vanishing denominator.
    #[must_use]
    pub fn fallback(self, fallback: Fallback) -> Self {
        Self { fallback, ..self }
    }

    /// The next stepsize of one side, where `norms` gives the two parts of its ratio.
    fn update(&self, side: usize, seen: &Observation, norms: impl Fn() -> [f64; 2]) -> f64 {
        let (step, [a, b]) = (seen.stepsizes[side], self.safeguards[side]);
        let weight = (-(seen.k as f64) / self.half_lives[side]).exp2();
        if weight * b.max(1.0) < f64::EPSILON / 8.0 {
            // The factor rounds to 1 whatever the ratio is.
            return step;
        }
        let ratio = match (norms(), self.fallback) {
            ([_, below], Fallback::Largest) if below < VANISHED => b,
            ([_, below], Fallback::Keep) if below < VANISHED => 1.0,
            ([above, below], _) => (above / below).clamp(a, b),
        };
        slice::min((1.0 - weight + weight * ratio) * step, self.cap)
    }
}

impl StepsizeRule for Adaptive {
    fn first(&self) -> [f64; 2] {
        if self.single { [self.first[0]; 2] } else { self.first }
    }

    fn next(&mut self, seen: &Observation) -> [f64; 2] {
        let norms = |side: usize| {
            [slice::norm(seen.point[side]), slice::distance(seen.state[side], seen.point[side])]
        };
        if !self.single {
            return [0, 1].map(|side| self.update(side, seen, || norms(side)));
        }
        let stacked = || {
            let (primal, dual) = (norms(0), norms(1));
            [0, 1].map(|part| slice::hypot(primal[part], dual[part]))
        };
        [self.update(0, seen, stacked); 2]
    }
}
