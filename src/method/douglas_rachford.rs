//! The varying preconditioned Douglas–Rachford method.

use super::{Method, replace_state, require_relaxation};
use crate::error::Result;
use crate::operator::{DefiniteStep, Resolvent};
use crate::space::{Hilbert, require_finite, scratch};

/// What stays the same when the step `Δ` changes. Both readings converge, along different paths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Carry {
    /// `w`, as in the algorithm and the experiments of Lorenz, Marquardt and Naldi.
    #[default]
    W,
    /// The pair `(x, y)` with `w = x − Δ y`, as in their theory. This is the proximal point iteration
    /// for `T = [[A, I], [−I, B⁻¹]]` and `Mₖ = [[Δₖ⁻¹, −I], [−I, Δₖ]]`.
    Pair,
}

/// `w⁺ = w + θ (J_{ΔB}(2 J_{ΔA} w − w) − J_{ΔA} w)`, for a zero of `A + B`.
///
/// `Δ` is any positive definite [`Step`](crate::operator::Step) that both operators take. The
/// [`point`](Method::point) `J_{ΔA} w` converges weakly to a zero, if there is one, when `Δ` is fixed
/// and `0 < θ < 2`, or when `θ = 1`, the `Δₖ` and `Δₖ⁻¹` are bounded, and `Σ ‖Δₖ₊₁ − Δₖ‖ < ∞`
/// (Proposition 3.2).
///
/// ```
/// use fejer::prelude::*;
///
/// // The minimiser of |x| + (x − 3)²/2 is 2.
/// let a = L1::new(1.0)?.subdifferential();
/// let b = Translation::new(SquaredL2::new(1.0)?, [3.0])?.subdifferential();
/// let method = DouglasRachford::new(a, b, 1.0, Vector::zeros(1))?;
/// let method = method.varying(Carry::W, |k| Ok(1.0 + 0.5f64.powi(k as i32)));
/// assert!((method.until(Residual(1e-12)).run()?.point()[0] - 2.0).abs() < 1e-10);
/// # Ok::<(), fejer::Error>(())
/// ```
pub struct DouglasRachford<A, B, V, S = f64> {
    a: A,
    b: B,
    delta: S,
    w: V,
    x: V,
    theta: f64,
    k: usize,
    schedule: Option<(Carry, Schedule<S>)>,
}

type Schedule<S> = Box<dyn FnMut(usize) -> Result<S> + Send>;

impl<V: Hilbert, S: DefiniteStep<V>, A: Resolvent<V, S>, B: Resolvent<V, S>>
    DouglasRachford<A, B, V, S>
{
    /// The method with the step `delta`, from `w`.
    pub fn new(a: A, b: B, delta: S, w: V) -> Result<Self> {
        a.accepts(&w).and(b.accepts(&w)).and(delta.accepts(&w))?;
        require_finite("the start", &w)?;
        Ok(Self { a, b, delta, x: w.clone(), w, theta: 1.0, k: 0, schedule: None })
    }

    /// With the relaxation `θ > 0`. At 2 it is Peaceman–Rachford, which need not converge.
    pub fn relaxed(self, theta: f64) -> Result<Self> {
        Ok(Self { theta: require_relaxation(theta)?, ..self })
    }

    /// With the step `delta(k)` in step `k = 0, 1, …`. The start counts as the pair `(w, 0)`.
    #[must_use]
    pub fn varying(
        self,
        carry: Carry,
        delta: impl FnMut(usize) -> Result<S> + Send + 'static,
    ) -> Self {
        Self { schedule: Some((carry, Box::new(delta))), ..self }
    }

    /// The current `Δ`.
    pub fn delta(&self) -> &S {
        &self.delta
    }

    /// Goes on with another `Δ`.
    pub fn set_delta(&mut self, carry: Carry, delta: S) -> Result<()> {
        delta.accepts(&self.w)?;
        if carry == Carry::Pair && delta != self.delta {
            // `y = Δ⁻¹ (x − w)`, and then `w = x − Δ y` with the new `Δ`.
            let mut y = scratch::copy(&self.x);
            self.w.add_scaled(-1.0, &self.x);
            self.delta.inverse().apply_into(&self.w, &mut y);
            delta.apply_into(&y, &mut self.w);
            self.w.add_scaled(1.0, &self.x);
        }
        self.delta = delta;
        Ok(())
    }

    fn step(&mut self) -> Result<f64> {
        if let Some((carry, delta)) = &mut self.schedule {
            let (carry, delta) = (*carry, delta(self.k)?);
            self.set_delta(carry, delta)?;
        }
        let [mut x, mut reflected, mut change] = [(); 3].map(|()| scratch::copy(&self.w));
        self.a.resolve(&self.delta, &self.w, &mut x)?;
        require_finite("the resolvent of A", &*x)?;
        reflected.scale(-1.0);
        reflected.add_scaled(2.0, &x);
        self.b.resolve(&self.delta, &reflected, &mut change)?;
        require_finite("the resolvent of B", &*change)?;
        change.add_scaled(-1.0, &x);
        self.x.assign(&x);
        self.w.add_scaled(self.theta, &change);
        Ok(self.seminorm(&change))
    }
}

impl<V: Hilbert, S: DefiniteStep<V>, A: Resolvent<V, S>, B: Resolvent<V, S>> Method
    for DouglasRachford<A, B, V, S>
{
    type State = V;
    type Point = V;

    fn advance(&mut self) -> Result<f64> {
        let residual =
            self.step().map_err(|error| error.within(format_args!("step {}", self.k)))?;
        self.k += 1;
        Ok(residual)
    }

    fn state(&self) -> &V {
        &self.w
    }

    fn set_state(&mut self, state: &V) -> Result<()> {
        replace_state(&mut self.w, state)
    }

    fn point(&self) -> &V {
        &self.x
    }

    /// `‖w‖` in the metric `Δ⁻¹`.
    fn seminorm(&self, w: &V) -> f64 {
        let size = w.norm();
        if size < f64::MIN_POSITIVE {
            return size;
        }
        let (mut unit, mut image) = (scratch::copy(w), scratch::copy(w));
        unit.scale(1.0 / size);
        self.delta.inverse().apply_into(&unit, &mut image);
        size * image.inner(&unit).sqrt()
    }

    fn magnitude(&self) -> f64 {
        crate::space::slice::max(self.seminorm(&self.w), self.seminorm(&self.x))
    }
}

impl<A, B, V: Hilbert, S> std::fmt::Debug for DouglasRachford<A, B, V, S> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Douglas–Rachford before step {}, at {:?}", self.k, self.w)
    }
}
