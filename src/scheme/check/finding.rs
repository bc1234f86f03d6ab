//! What was found of one law.

use super::counterexample::Counterexample;
use super::law::{Law, Reading};
use super::pair::Estimate;
use super::trial::Trial;
use crate::laws::{Case, Outcome, Report};

/// A law's report, with what goes with it.
#[derive(Clone, Debug)]
pub(super) struct Finding {
    pub report: Report,
    pub counterexample: Option<Counterexample>,
    /// The smallest `κ` that was met.
    pub kappa: Option<f64>,
}

impl From<Report> for Finding {
    fn from(report: Report) -> Self {
        Self { report, counterexample: None, kappa: None }
    }
}

impl Finding {
    /// Keeps a `κ` that is known to five digits, or known to be negative.
    pub(super) fn meet(&mut self, kappa: Option<Estimate>) {
        let Some(Estimate { value, error }) = kappa else { return };
        if error <= 1e-5 * value.abs().max(1.0) || value + error < 0.0 {
            let value = if value.abs() <= error { 0.0 } else { value };
            self.kappa = Some(self.kappa.map_or(value, |least| least.min(value)));
        }
    }

    /// Records that the law fails on this trial.
    pub(super) fn refute(&mut self, law: Law, trial: &Trial, reading: Reading) {
        let when = match trial.step.number {
            _ if !trial.scheme.varies() => String::new(),
            f64::INFINITY => "in the limit of M, ".to_owned(),
            k => format!("in step {k}, "),
        };
        let failure = match reading.outcome {
            Outcome::Failed(why) => Outcome::Failed(format!("{when}{why}")),
            other => other,
        };
        // The `κ` of a refuted law is that of its counterexample, which can be replayed.
        self.kappa = None;
        self.meet(reading.kappa);
        self.report.refute(failure, Case::default());
        self.report = self.report.clone().blaming(format!("{when}{}", law.fault()));
        self.counterexample = Some(Counterexample::new(law.name(), trial, &reading.witness));
    }
}
