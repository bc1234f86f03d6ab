//! Restarts, which make an adaptor forget its anchor or its memory.

use super::accelerate::as_inner_method;
use crate::error::Result;
use crate::method::Method;
use crate::space::scratch;

/// When to restart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Restart {
    /// After this many steps.
    Every(usize),
    /// When the residual has fallen to 0.2 of its value at the last restart, or to 0.8 and has begun
    /// to rise, or when the steps since then are 0.36 of all steps.
    Adaptive,
}

/// A method that is given its own state as a new start, whenever a [`Restart`] rule says so.
///
/// That changes only a method with a memory, such as [`Halpern`](super::Halpern).
#[derive(Debug)]
pub struct Restarted<M> {
    method: M,
    rule: Restart,
    clock: Clock,
}

/// The steps and residuals that a rule looks at.
#[derive(Debug, Default)]
pub(crate) struct Clock {
    total: usize,
    since: usize,
    first: f64,
    previous: f64,
}

impl Clock {
    /// Counts a step with this residual, and says whether a restart follows it.
    pub(crate) fn tick(&mut self, rule: Restart, residual: f64) -> bool {
        if self.since == 0 {
            self.first = residual;
        }
        (self.total, self.since) = (self.total + 1, self.since + 1);
        let rising = residual > std::mem::replace(&mut self.previous, residual);
        let due = match rule {
            Restart::Every(period) => self.since >= period,
            Restart::Adaptive => {
                residual <= if rising { 0.8 } else { 0.2 } * self.first
                    || self.since as f64 >= 0.36 * self.total as f64
            }
        };
        if due {
            self.since = 0;
        }
        due
    }
}

impl<M> Restarted<M> {
    pub(super) fn new(method: M, rule: Restart) -> Self {
        Self { method, rule, clock: Clock::default() }
    }
}

impl<M: Method> Method for Restarted<M> {
    as_inner_method!();

    fn advance(&mut self) -> Result<f64> {
        let residual = self.method.advance()?;
        if self.clock.tick(self.rule, residual) {
            self.method.set_state(&scratch::copy(self.method.state()))?;
        }
        Ok(residual)
    }

    fn set_state(&mut self, state: &M::State) -> Result<()> {
        self.method.set_state(state).map(|()| self.clock = Clock::default())
    }
}
