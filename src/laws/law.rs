//! A law that is ready to run, with its settings.

use super::runner::{Property, search};
use super::source::Source;
use super::{Case, Outcome, Report, Settings};
use crate::error::{Error, ErrorKind, Result};
use std::fmt;

type Draw<'a> = Box<dyn Fn(&mut Source) -> Case + 'a>;
type Check<'a> = Box<dyn Fn(&Case, f64) -> Outcome + 'a>;

/// A named inequality or identity about one subject, with the way to draw its cases.
///
/// Nothing is computed until [`assert`](Self::assert), [`run`](Self::run) or
/// [`replay`](Self::replay).
///
/// ```
/// use fejer::{laws, prelude::*};
///
/// // ⟨A u, u⟩ is −0.001 ‖u‖² along the second axis.
/// let a = LinearOperator::assume_monotone(LinearMap::dense([[1.0, 2.0], [-2.0, -0.001]])?)?;
/// let law = laws::monotone(&a, &Vector::zeros(2)).cases(100).seed(7);
/// let saved = law.run().counterexample().expect("refuted").to_string();
/// assert_eq!(law.replay(&saved.parse()?)?.verdict(), laws::Verdict::Refuted);
/// # Ok::<(), fejer::Error>(())
/// ```
#[must_use = "a law tests nothing until `assert` or `run` is called"]
pub struct Law<'a> {
    name: &'static str,
    blame: &'static str,
    assumptions: Vec<&'static str>,
    obstacle: Option<String>,
    settings: Settings,
    /// How many distinct cases there are.
    available: usize,
    data: f64,
    draw: Draw<'a>,
    check: Check<'a>,
}

impl<'a> Law<'a> {
    /// `blame` says what is false when a comparison that names no hypothesis of its own fails.
    /// `check` also gets the [`data_size`](Self::data_size).
    pub(crate) fn new<O: Into<Outcome>>(
        name: &'static str,
        blame: &'static str,
        draw: impl Fn(&mut Source) -> Case + 'a,
        check: impl Fn(&Case, f64) -> O + 'a,
    ) -> Self {
        Self {
            name,
            blame,
            assumptions: Vec::new(),
            obstacle: None,
            settings: Settings::default(),
            available: usize::MAX,
            data: 1e3,
            draw: Box::new(draw),
            check: Box::new(move |case, data| check(case, data).into()),
        }
    }

    /// Lists something that the law's conclusion needs and that no test can settle.
    pub(crate) fn assuming(mut self, assumption: &'static str) -> Self {
        self.assumptions.push(assumption);
        self
    }

    /// Skips the law, with the error as its reason, unless `condition` is met.
    pub(crate) fn requiring<T>(mut self, condition: Result<T>) -> Self {
        self.obstacle = self.obstacle.or(condition.err().map(|error| error.to_string()));
        self
    }

    /// For a law that has just these cases, and runs them all by default.
    pub(crate) fn exhausted_after(self, available: usize) -> Self {
        Self { available, ..self }.cases(available)
    }

    /// Looks for this many usable cases. The default is 256, unless the law says otherwise.
    pub fn cases(mut self, cases: usize) -> Self {
        self.settings.cases = cases;
        self
    }

    /// Draws the cases from this seed. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Says how large the numbers inside the operators are: centres, offsets, and the norm of a
    /// matrix that no Lipschitz constant declares. The default is 1000.
    ///
    /// A resolvent that subtracts a centre and adds it again leaves the centre's rounding error in
    /// its result, however small that is. No law can see such numbers, so it allows for this size.
    pub fn data_size(self, size: f64) -> Self {
        Self { data: size, ..self }
            .requiring(crate::error::require::nonnegative("the data size", size))
    }

    /// Tests the law. The same settings give the same report.
    pub fn run(&self) -> Report {
        let mut source = Source::new(self.settings.seed);
        let cases = (0..self.available).map(|index| {
            source.index = index;
            (self.draw)(&mut source)
        });
        match &self.obstacle {
            Some(reason) => Report::skipped(self.name, reason),
            None => self.explained(search(self.name, self.settings, self, cases).0),
        }
    }

    /// Runs the law, and fails the test unless it held.
    ///
    /// # Panics
    /// With the report as its message, if the law was refuted or skipped.
    #[track_caller]
    pub fn assert(&self) {
        self.run().assert();
    }

    /// Tests the law on one case, such as a saved [counterexample](Report::counterexample).
    /// A case of another law, or of another dimension, is an error.
    pub fn replay(&self, case: &Case) -> Result<Report> {
        if let Some(reason) = &self.obstacle {
            return Ok(Report::skipped(self.name, reason));
        }
        let [own, given] = [&(self.draw)(&mut Source::new(0)), case].map(|case| {
            let lists = case.0.iter().map(|(name, list)| format!("{name} ({})", list.len()));
            lists.collect::<Vec<_>>().join(", ")
        });
        if own != given {
            let cause = format!("a case of {} has the lists {own}, not {given}", self.name);
            let remedy = "replay it on the law and the space that it came from";
            return Err(Error::new(ErrorKind::Shape, cause).with_remedy(remedy));
        }
        let mut report = Report::skipped(self.name, "no case was usable");
        match self.check(case) {
            failure if failure.fails() => report.refute(failure, case.clone()),
            outcome => report.record(outcome),
        }
        Ok(self.explained(report))
    }

    fn explained(&self, report: Report) -> Report {
        self.assumptions.iter().copied().fold(report.blaming(self.blame), Report::assuming)
    }
}

impl Property for Law<'_> {
    type Case = Case;

    fn check(&self, case: &Case) -> Outcome {
        (self.check)(case, self.data)
    }

    fn describe(&self, case: &Case) -> Case {
        case.clone()
    }

    fn simpler(&self, case: &Case) -> Vec<Case> {
        case.plainer()
    }
}

impl fmt::Debug for Law<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the law {}", self.name)
    }
}

/// An error that [discards](Outcome::Discarded) a case, for one outside the law's hypotheses.
pub(crate) fn unusable(why: impl Into<String>) -> Error {
    Error::new(ErrorKind::Unsupported, why)
}
