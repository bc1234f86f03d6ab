//! The class of each operator: its hypotheses in the theorem, and what a proof draws from them.

use super::scalars::Scalars;
use super::written::Written;
use crate::error::Result;
use crate::operator::block::Kind;
use crate::scheme::Bounds;

/// An operator of the theorem.
pub(super) struct Class {
    /// `(A : operator X)`.
    pub binder: String,
    /// Each with the name that the proof gives it.
    pub hypotheses: Vec<(String, String)>,
    pub tactics: Vec<String>,
}

impl Scalars<'_> {
    pub(super) fn class(&mut self, index: usize) -> Result<Class> {
        let setting = self.setting;
        let (declared, a) = (&setting.scheme.operators[index], &setting.names.operators[index]);
        let (from, to) = setting.scheme.spaces.of_operator[index];
        let (from, to) = (&setting.names.spaces[from], &setting.names.spaces[to]);
        let [lower, upper, cocoercive] = declared.bounds.each().map(|bound| {
            bound
                .map(|formula| {
                    Written { formula, scope: &setting.scope, scalars: self }.as_argument()
                })
                .transpose()
        });
        let written = Bounds { lower: lower?, upper: upper?, cocoercive: cocoercive? };
        let values = &setting.lowering.bounds[index];
        let (mut hypotheses, mut tactics) = (Vec::new(), Vec::new());
        let mut assume = |name: &str, claim: Option<String>| {
            hypotheses.extend(claim.map(|claim| (format!("{a}_{name}"), claim)));
        };
        let sort = match declared.kind {
            Kind::Monotone | Kind::Convex => {
                let (sort, class, graph) = match declared.kind {
                    Kind::Convex => ("epigraph", "proper_convex_lsc", format!("(∂{a})")),
                    _ => ("operator", "maximal_monotone", a.clone()),
                };
                assume("class", Some(format!("{class} {a}")));
                assume("strong", written.lower.map(|mu| format!("strongly_monotone {mu} {graph}")));
                assume("lipschitz", written.upper.map(|l| format!("lipschitz {l} {graph}")));
                assume(
                    "cocoercive",
                    written.cocoercive.map(|beta| format!("cocoercive {beta} {graph}")),
                );
                if declared.kind == Kind::Convex {
                    tactics.push(format!("apply subdifferential_maximal in {a}_class."));
                }
                format!("{sort} {from}")
            }
            Kind::Linear => {
                assume("bound", written.upper.map(|l| format!("norm_at_most {a} {l}")));
                tactics.push(format!("destruct (adjoint_exists {a}) as [{a}' {a}_adjoint]."));
                tactics.push(format!("pose proof (adjoint_sym _ _ {a}_adjoint)."));
                if let Some(norm) = &values.upper {
                    let norm = self.nonnegative(norm)?;
                    tactics.push(format!(
                        "pose proof (bound_of {a}_bound ltac:(gap_is ({norm}))) as {a}_norm."
                    ));
                    tactics.push(format!(
                        "pose proof (adjoint_bound {a}_adjoint {a}_norm) as {a}'_norm."
                    ));
                }
                format!("{from} ⊸ {to}")
            }
            Kind::Spd => {
                assume("class", Some(format!("positive_definite {a}")));
                let ends = written.lower.zip(written.upper);
                assume(
                    "spectrum",
                    ends.map(|(low, high)| format!("spectrum_within {low} {high} {a}")),
                );
                tactics.push(format!(
                    "destruct (definite_inverse {a}_class) as ({a}' & {a}_inverse & {a}'_class)."
                ));
                tactics
                    .push(format!("pose proof (proj1 {a}_class); pose proof (proj1 {a}'_class)."));
                if let (Some(low), Some(high)) = (&values.lower, &values.upper) {
                    let (low, high) = (self.positive(low)?, self.positive(high)?);
                    tactics.push(format!(
                        "destruct (spectrum_bounds {a}_class {a}'_class {a}_inverse {a}_spectrum)"
                    ));
                    tactics.push(format!("  as ({a}_norm & {a}'_norm & {a}'_spectrum); [gap_is ({low}) | gap_is ({high}) |]."));
                }
                format!("{from} ⊸ {to}")
            }
        };
        Ok(Class { binder: format!("({a} : {sort})"), hypotheses, tactics })
    }
}
