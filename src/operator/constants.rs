//! The numbers that sharpen monotonicity.

/// Bounds that hold for all `v ∈ T u` and `ṽ ∈ T ũ` of a monotone operator, with `δu = u − ũ` and
/// `δv = v − ṽ`. They need not be the best ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Constants {
    strong: f64,
    lipschitz: f64,
    cocoercive: f64,
}

impl Constants {
    /// Nothing is known: `μ = 0`, `L = ∞`, `β = 0`.
    pub const UNKNOWN: Self = Self { strong: 0.0, lipschitz: f64::INFINITY, cocoercive: 0.0 };

    /// Those of the gradient of a `μ`-strongly convex, `L`-smooth function. By the theorem of
    /// Baillon and Haddad it is `1/L`-cocoercive.
    pub fn of_gradient(strong: f64, smooth: f64) -> Self {
        Self { strong, lipschitz: smooth, cocoercive: 1.0 / smooth }
    }

    /// Declares `⟨δv, δu⟩ ≥ μ ‖δu‖²`.
    #[must_use]
    pub fn with_strong(self, strong: f64) -> Self {
        Self { strong, ..self }
    }

    /// Declares `‖δv‖ ≤ L ‖δu‖`.
    #[must_use]
    pub fn with_lipschitz(self, lipschitz: f64) -> Self {
        Self { lipschitz, ..self }
    }

    /// Declares `⟨δv, δu⟩ ≥ β ‖δv‖²`.
    #[must_use]
    pub fn with_cocoercive(self, cocoercive: f64) -> Self {
        Self { cocoercive, ..self }
    }

    /// The `μ` of `⟨δv, δu⟩ ≥ μ ‖δu‖²`.
    pub fn strong(&self) -> f64 {
        self.strong
    }

    /// The `L` of `‖δv‖ ≤ L ‖δu‖`, which is at most `1/β`.
    pub fn lipschitz(&self) -> f64 {
        crate::space::slice::min(self.lipschitz, 1.0 / self.cocoercive)
    }

    /// The `β` of `⟨δv, δu⟩ ≥ β ‖δv‖²`, which is at least `μ/L²`.
    pub fn cocoercive(&self) -> f64 {
        if self.strong > 0.0 && self.lipschitz.is_finite() {
            crate::space::slice::max(self.cocoercive, self.strong / self.lipschitz / self.lipschitz)
        } else {
            self.cocoercive
        }
    }

    /// Those of `T⁻¹`.
    pub(crate) fn inverse(self) -> Self {
        Self { strong: self.cocoercive(), lipschitz: 1.0 / self.strong, cocoercive: self.strong }
    }

    /// Those of `c T`, for `c > 0`.
    pub(crate) fn scaled(self, c: f64) -> Self {
        let Self { strong, lipschitz, cocoercive } = self;
        Self { strong: c * strong, lipschitz: c * lipschitz, cocoercive: cocoercive / c }
    }

    /// Those of a sum.
    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            strong: self.strong + other.strong,
            lipschitz: self.lipschitz() + other.lipschitz(),
            cocoercive: 1.0 / (1.0 / self.cocoercive() + 1.0 / other.cocoercive()),
        }
    }

    /// Those of a block diagonal.
    pub(crate) fn beside(self, other: Self) -> Self {
        use crate::space::slice::{max, min};
        Self {
            strong: min(self.strong, other.strong),
            lipschitz: max(self.lipschitz(), other.lipschitz()),
            cocoercive: min(self.cocoercive(), other.cocoercive()),
        }
    }
}
