//! What a run on a ready-made problem reports.

use crate::solve::Status;

/// The two numbers between which the optimum lies. Each is rounded outwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub(super) steps: usize,
    pub(super) objective: f64,
    pub(super) lower_bound: f64,
}

impl Bounds {
    /// The steps taken so far.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The objective at the best point so far.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// The dual objective at the best feasible dual point so far.
    pub fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    /// `(objective − lower bound) / objective`, or 0 where the two are equal.
    pub fn relative_gap(&self) -> f64 {
        let gap = self.objective - self.lower_bound;
        if gap == 0.0 { 0.0 } else { gap / self.objective }
    }
}

/// The best point of a run, with its bounds.
#[derive(Clone, Debug)]
pub struct Certified {
    pub(super) status: Status,
    pub(super) bounds: Bounds,
    pub(super) point: Vec<f64>,
    pub(super) intercept: f64,
    pub(super) dependent_columns: usize,
}

impl Certified {
    /// `Converged` if the gap met the [tolerance](super::Options::tolerance), `Stopped` if the
    /// observer ended the run, and otherwise `StepLimit`.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The bounds on the optimum.
    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// The coefficients of the columns in their own units, or the pixels in the order of the input.
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// The intercept of a regression, or 0 if none was asked for.
    pub fn intercept(&self) -> f64 {
        self.intercept
    }

    /// How many columns without a penalty are combinations of the others to within rounding.
    /// The lower bound takes them to be exactly so.
    pub fn dependent_columns(&self) -> usize {
        self.dependent_columns
    }
}
