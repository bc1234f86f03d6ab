//! The loop around a method, and what it reports.

use super::Stop;
use crate::error::{Error, ErrorKind, Result};
use crate::method::Method;
use std::fmt;

/// A run ends here unless it is given another limit.
const DEFAULT_STEP_LIMIT: usize = 100_000;

/// The residual of a sound method does not grow. Growth by this factor is far beyond what a change
/// of metric explains, and comes well before overflow.
const DIVERGENCE: f64 = 1e60;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The tolerance was met.
    Converged,
    /// It was asked to stop, and claims nothing.
    Stopped,
    /// The limit on steps came before the tolerance.
    StepLimit,
    /// The residual grew without bound.
    Diverged,
}

impl fmt::Display for Status {
    /// `converged`, `stopped`, `step-limit` or `diverged`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Converged => "converged",
            Self::Stopped => "stopped",
            Self::StepLimit => "step-limit",
            Self::Diverged => "diverged",
        })
    }
}

/// Where a run stands.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    steps: usize,
    residual: f64,
    /// The magnitude of the start.
    pub(super) start: f64,
}

impl Progress {
    /// How many steps the run has taken.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The fixed-point residual of the latest step. Before the first it is NaN, which meets no tolerance.
    pub fn residual(&self) -> f64 {
        self.residual
    }
}

/// The end of a run. Look at the [`status`](Self::status) before using the point.
#[derive(Clone, Debug)]
pub struct Solution<P> {
    status: Status,
    progress: Progress,
    point: P,
}

impl<P> Solution<P> {
    /// How the run ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// How many steps it took.
    pub fn steps(&self) -> usize {
        self.progress.steps
    }

    /// The fixed-point residual of its last step.
    pub fn residual(&self) -> f64 {
        self.progress.residual
    }

    /// The method's last estimate of a solution.
    pub fn point(&self) -> &P {
        &self.point
    }

    /// That estimate, by value.
    pub fn into_point(self) -> P {
        self.point
    }
}

/// Gives every [`Method`] a way to be run.
pub trait Solve: Method + Sized {
    /// A run that ends by this rule, or else after 100,000 steps.
    fn until<R: Stop<Self>>(self, rule: R) -> Run<Self, R> {
        let limit = DEFAULT_STEP_LIMIT.max(rule.steps_needed());
        Run { method: self, rule, limit, observer: |_, _| {} }
    }
}

impl<M: Method> Solve for M {}

/// A method with its stopping rule, ready to [`run`](Self::run).
#[derive(Debug)]
#[must_use = "nothing happens before `run`"]
pub struct Run<M, R, O = fn(&Progress, &M)> {
    method: M,
    rule: R,
    limit: usize,
    observer: O,
}

impl<M: Method, R: Stop<M>, O: FnMut(&Progress, &M)> Run<M, R, O> {
    /// Ends with [`Status::StepLimit`] after this many steps.
    pub fn max_steps(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Also calls `observer` after each step, to keep a history or show progress.
    pub fn observe(
        self,
        mut observer: impl FnMut(&Progress, &M),
    ) -> Run<M, R, impl FnMut(&Progress, &M)> {
        let Self { method, rule, limit, observer: mut earlier } = self;
        let observer = move |progress: &Progress, method: &M| {
            earlier(progress, method);
            observer(progress, method);
        };
        Run { method, rule, limit, observer }
    }

    /// Takes steps until the rule, the limit or divergence ends them. A NaN is an error.
    pub fn run(mut self) -> Result<Solution<M::Point>> {
        let mut progress =
            Progress { steps: 0, residual: f64::NAN, start: self.method.magnitude() };
        let mut reference = progress.start;
        let status = loop {
            if let Some(status) = self.rule.check(&progress, &self.method) {
                break status;
            } else if reference > 0.0 && progress.residual > DIVERGENCE * reference {
                break Status::Diverged;
            } else if progress.steps >= self.limit {
                break Status::StepLimit;
            }
            progress.residual = self.method.advance()?;
            if !progress.residual.is_finite() {
                let cause =
                    format!("step {}: the residual is {}", progress.steps, progress.residual);
                return Err(Error::new(ErrorKind::NotFinite, cause).with_remedy("check the data"));
            }
            if progress.steps == 0 || reference == 0.0 {
                reference = reference.max(progress.residual);
            }
            progress.steps += 1;
            (self.observer)(&progress, &self.method);
        };
        Ok(Solution { status, progress, point: self.method.point().clone() })
    }
}
