//! Wider classes for operators whose forward steps are too short to measure.
//!
//! A forward step of relative length `h` along a skew operator expands by `h²`. For a small `h` that
//! is lost in rounding, and the step would seem to hold. A law that holds on a wider class holds on
//! the declared one, so the class is widened until its step can be seen.

use super::draw::Family;
use super::scale::{bulk, gain};
use crate::operator::block::{Factor, Kind, Splitting};

/// The square of this is a thousand times the rounding of a step.
const MEASURABLE: f64 = 1e-5;

/// The largest term in which a linear map stands, beside the diagonal of `M` in its row and column.
fn weight(splitting: &Splitting<f64>, sizes: &[f64], index: usize) -> f64 {
    let Splitting { t, f, m } = splitting;
    let is_it = |factor: &Factor<f64>| matches!(factor, Factor::Symbol(a) | Factor::Adjoint(a) if a.index == index);
    let root = |i: usize| bulk(&m[(i, i)], sizes).sqrt();
    let entries = t.nonzero().chain(f.nonzero()).chain(m.nonzero());
    let terms = entries.flat_map(|(i, j, entry)| {
        let own = entry.terms().iter().filter(|term| term.word.iter().any(is_it));
        own.map(move |term| term.coefficient.abs() * gain(&term.word, sizes) / (root(i) * root(j)))
    });
    terms.fold(0.0, f64::max)
}

impl Family<'_> {
    /// The family with each class made large enough to measure, unless all of them are.
    pub(super) fn widened(&self) -> Option<Self> {
        let sizes: Vec<f64> = self.classes.iter().map(|class| class.role.unit).collect();
        let mut wide = self.clone();
        for (index, class) in wide.classes.iter_mut().enumerate() {
            let length = match class.kind {
                Kind::Linear => weight(self.steps[0].splitting(), &sizes, index),
                Kind::Monotone if class.role.explicit => class.high / class.role.unit,
                _ => continue,
            };
            if length > 0.0 && length < MEASURABLE {
                class.widen(MEASURABLE / length);
                wide.declared = false;
            }
        }
        (!wide.declared).then_some(wide)
    }
}
