//! The Yosida approximation of an operator.

use super::{
    Constants, Evaluate, Graph, MaximalMonotone, Monotone, Operator, Resolvent, SingleValued,
};
use crate::error::{Result, require};
use crate::space::{Hilbert, scratch};

/// `(T⁻¹ + λ I)⁻¹ = (I − J_{λT}) / λ`. It is single-valued and `λ`-cocoercive, and has the zeros of `T`.
///
/// ```
/// use fejer::{operator::Yosida, prelude::*};
///
/// let clip = Yosida::new(L1::new(1.0)?.subdifferential(), 2.0)?;
/// let mut out = Vector::zeros(2);
/// clip.evaluate(&Vector::new([1.0, -5.0]), &mut out)?;
/// assert_eq!(*out, [0.5, -1.0]);
/// # Ok::<(), fejer::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Yosida<A> {
    operator: A,
    lambda: f64,
}

impl<A: MaximalMonotone> Yosida<A> {
    /// For `λ = step > 0`.
    pub fn new(operator: A, step: f64) -> Result<Self> {
        Ok(Self { operator, lambda: require::positive("the step", step)? })
    }
}

impl Constants {
    /// Those of `(T⁻¹ + λ I)⁻¹`.
    pub(crate) fn yosida(self, lambda: f64) -> Self {
        self.inverse().plus(Self::of_gradient(lambda, lambda)).inverse()
    }
}

impl<A: Operator> Operator for Yosida<A> {
    fn constants(&self) -> Constants {
        self.operator.constants().yosida(self.lambda)
    }
}

impl<A: MaximalMonotone> Monotone for Yosida<A> {}
impl<A: MaximalMonotone> MaximalMonotone for Yosida<A> {}
impl<A: MaximalMonotone> SingleValued for Yosida<A> {}

impl<V: Hilbert, A: Graph<V>> Graph<V> for Yosida<A> {
    fn distance(&self, u: &V, v: &V) -> f64 {
        self.operator.distance(&u.minus(&v.times(self.lambda)), v) / (1.0 + self.lambda)
    }

    fn accepts(&self, u: &V) -> Result<()> {
        self.operator.accepts(u)
    }
}

impl<V: Hilbert, A: Resolvent<V>> Resolvent<V> for Yosida<A> {
    fn resolve(&self, &t: &f64, x: &V, out: &mut V) -> Result<()> {
        self.operator.resolve(&(t + self.lambda), x, out)?;
        out.scale(t / (t + self.lambda));
        out.add_scaled(self.lambda / (t + self.lambda), x);
        Ok(())
    }
}

impl<V: Hilbert, A: Resolvent<V>> Evaluate<V> for Yosida<A> {
    fn evaluate(&self, u: &V, out: &mut V) -> Result<()> {
        let mut shrunk = scratch::copy(u);
        V::scale(&mut shrunk, 1.0 / self.lambda);
        self.operator.resolve_inverse(&(1.0 / self.lambda), &shrunk, out)
    }
}
