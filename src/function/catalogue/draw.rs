//! Random descriptions, from which the tests give every entry every law.

use super::{Argument, Description, Entry, Family, Shared, entries};
use crate::error::Result;
use crate::function::Function;
use crate::linear::{Map, Matrix};
use rand_mt::Mt64;

/// An entry with random keys.
#[derive(Debug)]
#[non_exhaustive]
pub struct Sample {
    /// How an instance file would spell it.
    pub text: String,
    /// What that builds. Not every draw meets its entry's conditions.
    pub function: Result<Shared>,
}

impl Sample {
    /// Whether it is a subdifferential. The values of any other operator are NaN.
    pub fn has_values(&self) -> bool {
        self.function.as_ref().is_ok_and(|f| !f.structure().valueless)
    }
}

impl Entry {
    /// Draws keys for dimension `n` and points of size `scale`. A rule gets up to `depth` more
    /// rules beneath it.
    #[doc(hidden)]
    pub fn sample(&self, seed: u64, n: usize, scale: f64, depth: usize) -> Sample {
        let description = Draw::new(seed, n.max(1), scale, depth).describe(self);
        let function = description.shared().and_then(|f| f.accepts(n).map(|()| f));
        Sample { text: description.to_string(), function }
    }
}

/// The state that the keys of one entry share.
pub(super) struct Draw {
    generator: Mt64,
    pub n: usize,
    pub scale: f64,
    depth: usize,
    /// Half of all draws use small whole numbers, which make ties, kinks and dependent rows.
    coarse: bool,
    /// A point that the constraints are made to admit.
    pub anchor: Vec<f64>,
    /// The latest matrix.
    pub matrix: Map,
    /// The dimensions of the functions that a rule is applied to.
    pub parts: Vec<usize>,
}

impl Draw {
    fn new(seed: u64, n: usize, scale: f64, depth: usize) -> Self {
        let (generator, matrix) = (Mt64::new(seed), Map::scalar(n, 1.0));
        let (anchor, parts) = (Vec::new(), vec![n]);
        let mut draw = Self { generator, n, scale, depth, coarse: false, anchor, matrix, parts };
        draw.coarse = draw.below(2) == 0;
        draw.anchor = draw.list(n, |draw| scale * draw.signed());
        draw
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        (self.generator.next_u64() % bound as u64) as usize
    }

    pub(super) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A number between −2 and 2.
    pub(super) fn signed(&mut self) -> f64 {
        let x = 4.0 * (self.below(1 << 30) as f64 / f64::from(1 << 30)) - 2.0;
        if self.coarse { x.round() + 0.0 } else { x }
    }

    /// A number between ¼ and 4.
    pub(super) fn positive(&mut self) -> f64 {
        self.signed().exp2()
    }

    /// A number between ¼ and 4, or now and then 0.
    pub(super) fn nonnegative(&mut self) -> f64 {
        if self.below(8) == 0 { 0.0 } else { self.positive() }
    }

    pub(super) fn list(&mut self, n: usize, entry: impl Fn(&mut Self) -> f64) -> Vec<f64> {
        (0..n).map(|_| entry(self)).collect()
    }

    /// One number for all coordinates, or one for each.
    pub(super) fn entries(&mut self, entry: impl Fn(&mut Self) -> f64) -> Argument {
        let n = self.pick(&[1, self.n]);
        Argument::Vector(self.list(n, entry))
    }

    pub(super) fn dense(&mut self, rows: usize, columns: usize) -> Map {
        self.matrix = Map::dense(Matrix::from_fn(rows, columns, |_, _| self.signed()));
        self.matrix.clone()
    }

    pub(super) fn divisor(&mut self) -> usize {
        let divisors: Vec<_> = (1..=self.n).filter(|&k| self.n.is_multiple_of(k)).collect();
        self.pick(&divisors)
    }

    /// A rule's function is drawn last, for the dimension that its data leave.
    fn describe(&mut self, entry: &Entry) -> Description {
        let mut keys = entry.keys.to_vec();
        keys.sort_by_key(|(key, _)| *key == "of");
        let argument =
            |(key, kind): (&str, super::key::Kind)| (key.to_owned(), (kind.draw)(self), None);
        let arguments = keys.into_iter().map(argument).collect();
        Description { name: entry.name.to_owned(), place: None, arguments }
    }

    /// Any entry in dimension `n` that passes the test.
    pub(super) fn operand(&mut self, n: usize, fits: fn(&Shared) -> bool) -> Description {
        let wanted = |entry: &&Entry| (entry.family == Family::Rule) == (self.depth > 0);
        let candidates: Vec<_> = entries().filter(wanted).collect();
        for _ in 0..40 {
            let (entry, seed) = (self.pick(&candidates), self.generator.next_u64());
            let inner =
                Self::new(seed, n, self.scale, self.depth.saturating_sub(1)).describe(entry);
            if inner.shared().is_ok_and(|f| f.accepts(n).is_ok() && fits(&f)) {
                return inner;
            }
        }
        Description { name: "linf_ball".to_owned(), place: None, arguments: Vec::new() }
    }
}
