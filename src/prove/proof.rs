//! The outcome of an attempt to prove a scheme.

use super::theorem::Theorem;
use crate::scheme::Counterexample;
use std::fmt;

/// What is known of a scheme after an attempt to prove it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Coq accepted the project, and the theorem rests on the standard library's axioms alone.
    Proved,
    /// The project was written, and there is no Coq to check it.
    Written,
    /// A hypothesis of the convergence theorem fails on a counterexample.
    Refuted,
    /// Neither a proof nor a counterexample was found.
    Undecided,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proved => "proved",
            Self::Written => "written",
            Self::Refuted => "refuted",
            Self::Undecided => "undecided",
        })
    }
}

/// A verdict, with the theorem or the counterexample that it is about.
#[derive(Clone, Debug)]
#[must_use = "only the verdict says whether anything was proved"]
pub struct Proof {
    verdict: Verdict,
    reason: Option<String>,
    theorem: Option<Theorem>,
    axioms: Vec<String>,
    counterexample: Option<Counterexample>,
}

impl Proof {
    fn new(verdict: Verdict, reason: Option<String>) -> Self {
        Self { verdict, reason, theorem: None, axioms: Vec::new(), counterexample: None }
    }

    pub(super) fn proved(axioms: Vec<String>) -> Self {
        Self { axioms, ..Self::new(Verdict::Proved, None) }
    }

    pub(super) fn written() -> Self {
        let reason = "Coq was not found, so nothing is checked yet; install Coq 8.16, on Debian 12 with \
                      `apt-get install --no-install-recommends coq` or elsewhere with `opam install coq.8.16.1`, \
                      and run this again";
        Self::new(Verdict::Written, Some(reason.to_owned()))
    }

    pub(super) fn refuted(reason: String, counterexample: Counterexample) -> Self {
        Self { counterexample: Some(counterexample), ..Self::new(Verdict::Refuted, Some(reason)) }
    }

    pub(super) fn undecided(reason: String) -> Self {
        Self::new(Verdict::Undecided, Some(reason))
    }

    pub(super) fn of(self, theorem: Theorem) -> Self {
        Self { theorem: Some(theorem), ..self }
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Why the scheme is not proved.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// The text of `Scheme.v`, if a project was written.
    pub fn source(&self) -> Option<&str> {
        self.theorem.as_ref().map(|theorem| &*theorem.source)
    }

    /// The parameters for which the theorem holds at every value that meets the
    /// [conditions](Self::conditions). With none, it is about the file's values alone.
    pub fn free_parameters(&self) -> &[String] {
        self.theorem.as_ref().map_or(&[], |theorem| &theorem.free)
    }

    /// What the theorem assumes of the free parameters, in Coq's notation. The conditions are
    /// sufficient, and the file's values meet them.
    pub fn conditions(&self) -> &[String] {
        self.theorem.as_ref().map_or(&[], |theorem| &theorem.conditions)
    }

    /// The other parameters of the theorem, each with the formula that the file gives it.
    pub fn fixed_parameters(&self) -> impl Iterator<Item = (&str, &str)> {
        self.theorem
            .iter()
            .flat_map(|theorem| &theorem.fixed)
            .map(|(name, formula)| (&**name, &**formula))
    }

    /// The axioms on which a proved theorem rests, as `Print Assumptions` listed them.
    pub fn axioms(&self) -> &[String] {
        &self.axioms
    }

    /// The counterexample to a refuted scheme.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.counterexample.as_ref()
    }
}
