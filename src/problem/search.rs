//! The loop that all ready-made problems share: step, certify now and then, keep the best.

use super::{Bounds, Certified, Options};
use crate::error::{Error, ErrorKind, Result};
use crate::solve::Status;
use std::ops::ControlFlow;

/// An objective below this share of the first one may be 0 but for rounding.
const NEARLY_ZERO: f64 = 1e-6;

/// The objective at a point, rounded up, and how much of it rounding that point could explain.
#[derive(Clone, Copy, Debug)]
pub(super) struct Value {
    pub objective: f64,
    pub rounding: f64,
}

/// The best point and the best lower bound of a problem whose objective is never negative.
pub(super) struct Best {
    pub point: Vec<f64>,
    value: Value,
    lower_bound: f64,
    first: f64,
    tolerance: f64,
}

impl Best {
    pub(super) fn new(point: Vec<f64>, value: Value, options: &Options) -> Self {
        let (first, tolerance) = (value.objective, options.tolerance);
        Self { point, value, lower_bound: 0.0, first, tolerance }
    }

    pub(super) fn objective(&self) -> f64 {
        self.value.objective
    }

    /// A NaN is never the best.
    pub(super) fn offer_point(&mut self, point: &[f64], value: Value) {
        if value.objective < self.value.objective {
            self.point.copy_from_slice(point);
            self.value = value;
        }
        // A bound that took nearly dependent columns for dependent is refuted by a lower point.
        if self.lower_bound > self.value.objective {
            self.lower_bound = 0.0;
        }
    }

    pub(super) fn offer_bound(&mut self, bound: f64) {
        if self.lower_bound < bound && bound <= self.value.objective {
            self.lower_bound = bound;
        }
    }

    /// The largest gap that counts as converged.
    pub(super) fn allowed_gap(&self) -> f64 {
        let Value { objective, rounding } = self.value;
        let floor = if objective <= NEARLY_ZERO * self.first { rounding } else { 0.0 };
        (self.tolerance * objective).max(floor.min(self.tolerance * self.first))
    }

    /// The gap, in units of the allowed one.
    pub(super) fn excess(&self) -> f64 {
        let gap = self.value.objective - self.lower_bound;
        if gap == 0.0 { 0.0 } else { gap / self.allowed_gap() }
    }

    pub(super) fn is_converged(&self) -> bool {
        self.excess() <= 1.0
    }
}

/// A method at work on one problem.
pub(super) trait Search {
    fn best(&self) -> &Best;

    fn advance(&mut self) -> Result<()>;

    /// Offers what the latest step has found, and returns the step at which to ask again.
    /// At the `last` call it should be quick.
    fn certify(&mut self, steps: usize, last: bool) -> Result<usize>;
}

/// Runs independent parts side by side, until each has converged. Their objectives add up, in
/// multiples of `unit`, and their points follow each other.
pub(super) fn run(
    parts: &mut [impl Search],
    unit: f64,
    options: &Options,
    observer: &mut dyn FnMut(&Bounds) -> ControlFlow<()>,
) -> Result<Certified> {
    let (mut steps, mut due, mut stopped) = (0, vec![1; parts.len()], false);
    loop {
        let last = stopped || steps >= options.max_steps;
        for (part, due) in parts.iter_mut().zip(&mut due) {
            if steps > 0 && (steps >= *due || last) && !part.best().is_converged() {
                *due = part.certify(steps, last)?;
            }
        }
        let bounds = total(parts, unit, steps)?;
        stopped |= observer(&bounds).is_break();
        let status = match parts.iter().all(|part| part.best().is_converged()) {
            true => Status::Converged,
            false if last && stopped => Status::Stopped,
            false if last => Status::StepLimit,
            false if stopped => continue,
            false => {
                let mut open = parts.iter_mut().filter(|part| !part.best().is_converged());
                open.try_for_each(Search::advance)?;
                steps += 1;
                continue;
            }
        };
        let point = parts.iter().flat_map(|part| &part.best().point).copied().collect();
        return Ok(Certified { status, bounds, point, intercept: 0.0, dependent_columns: 0 });
    }
}

fn total(parts: &[impl Search], unit: f64, steps: usize) -> Result<Bounds> {
    let rounding = (parts.len() - 1) as f64 * f64::EPSILON;
    let sum = |term: fn(&Best) -> f64| parts.iter().map(|part| term(part.best())).sum::<f64>();
    let objective = unit * sum(Best::objective) * (1.0 + rounding);
    if !objective.is_finite() {
        let error = Error::new(ErrorKind::NotFinite, format!("the objective is {objective}"));
        return Err(error.with_remedy("rescale the data"));
    }
    Ok(Bounds { steps, objective, lower_bound: unit * sum(|b| b.lower_bound) * (1.0 - rounding) })
}

/// Refuses data whose squares and products would overflow or underflow.
pub(super) fn require_moderate(name: &str, largest: f64) -> Result<()> {
    if largest == 0.0 || (1e-100..=1e100).contains(&largest) {
        return Ok(());
    }
    let cause = format!("the largest entry of {name} has the size {largest:e}");
    Err(Error::new(ErrorKind::Limit, cause).with_remedy("rescale it to between 1e-100 and 1e100"))
}
