//! Adaptors that turn any method into another.

use super::{Anderson, Halpern, Restart, Restarted};
use crate::error::Result;
use crate::method::Method;

/// Gives every [`Method`] its adaptors. They assume that the step does not change with time.
///
/// ```
/// use fejer::prelude::*;
/// use fejer::solve::{Accelerate, Restart};
///
/// let b = Translation::new(SquaredL2::new(1.0)?, [3.0])?.subdifferential();
/// let method = DouglasRachford::new(L1::new(1.0)?.subdifferential(), b, 0.01, Vector::zeros(1))?;
/// let fast = method.relaxed(2.0)?.halpern().restarted(Restart::Adaptive);
/// assert_eq!(fast.until(Residual(1e-10)).run()?.status(), Status::Converged);
/// # Ok::<(), fejer::Error>(())
/// ```
pub trait Accelerate: Method + Sized {
    /// Halpern's iteration on this method's step.
    fn halpern(self) -> Halpern<Self> {
        Halpern::new(self)
    }

    /// Safeguarded Anderson acceleration over the last `memory` steps, from 1 to 64.
    fn anderson(self, memory: usize) -> Result<Anderson<Self>> {
        Anderson::new(self, memory)
    }

    /// This method, started afresh from its state whenever the rule says so.
    fn restarted(self, rule: Restart) -> Restarted<Self> {
        Restarted::new(self, rule)
    }
}

impl<M: Method> Accelerate for M {}

/// What an adaptor takes unchanged from its field `method`.
macro_rules! as_inner_method {
    () => {
        type State = M::State;
        type Point = M::Point;

        fn state(&self) -> &M::State {
            self.method.state()
        }

        fn point(&self) -> &M::Point {
            self.method.point()
        }

        fn seminorm(&self, state: &M::State) -> f64 {
            self.method.seminorm(state)
        }

        fn magnitude(&self) -> f64 {
            self.method.magnitude()
        }
    };
}
pub(super) use as_inner_method;
