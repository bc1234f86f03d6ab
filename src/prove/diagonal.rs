//! A diagonal entry of `T` as a maximal monotone operator plus a linear map, by the rules of Entries.v.

use super::elimination::of_entry;
use super::scalars::Scalars;
use super::unsupported;
use super::written::is_linear;
use crate::error::Result;
use crate::operator::block::{Coefficient, Entry, Kind, Symbol};
use crate::scheme::expression::{Expression, Formula, Node};
use crate::symbolic::exact::Exact;

/// The linear part, which includes any strong monotonicity, and the tactic that proves the rest
/// maximal monotone.
pub(super) type Split = (Entry<Exact>, String);

impl Scalars<'_> {
    pub(super) fn split(&mut self, formula: &Formula, part: &Expression) -> Result<Split> {
        let scope = &self.setting.scope;
        let linear = |part: &Expression| {
            Formula { expression: part.clone(), ..formula.clone() }.entry(scope)
        };
        let refusal = || {
            unsupported(format!(
                "`{}` is not a positive multiple or an inverse of one operator, plus linear maps",
                formula.text
            ))
        };
        let (operand, c) = match &part.node {
            _ if is_linear(part) => {
                return Ok((linear(part)?, "eapply splits_linear; linear_blocks".to_owned()));
            }
            Node::Operator(symbol) => return Ok(self.operator(*symbol)),
            Node::Inverse(one) | Node::Adjoint(one) => {
                if let Node::Operator(symbol) = one.node {
                    return self.inverse(symbol);
                }
                let (l, inner) = self.split(formula, one)?;
                let lines = of_entry(self.setting, &l).certificate().ok_or_else(refusal)?;
                let u = self.setting.names.vector.clone();
                let steps = self.certificate(&lines, std::slice::from_ref(&u))?;
                let steps: Vec<_> = steps.iter().map(|step| step.trim_end_matches('.')).collect();
                let tactic =
                    format!("eapply splits_inverse; [{inner} | intro {u}; {}]", steps.join("; "));
                return Ok((Entry::zero(), tactic));
            }
            Node::Sum(two) | Node::Difference(two) if is_linear(&two[1]) => {
                let (l, inner) = self.split(formula, &two[0])?;
                let l = if matches!(part.node, Node::Sum(_)) {
                    l.plus(&linear(&two[1])?)
                } else {
                    l.minus(&linear(&two[1])?)
                };
                return Ok((l, format!("eapply splits_sum_left; [{inner} | linear_blocks]")));
            }
            Node::Sum(two) if is_linear(&two[0]) => {
                let (l, inner) = self.split(formula, &two[1])?;
                return Ok((
                    l.plus(&linear(&two[0])?),
                    format!("eapply splits_sum_right; [{inner} | linear_blocks]"),
                ));
            }
            Node::Product(two) if two[0].is_scalar() => {
                (&two[1], Some(formula.scalar_of(&two[0], scope)?))
            }
            Node::Product(two) if two[1].is_scalar() => {
                (&two[0], Some(formula.scalar_of(&two[1], scope)?))
            }
            Node::Quotient(two) => (&two[0], formula.scalar_of(&two[1], scope)?.reciprocal()),
            _ => return Err(refusal()),
        };
        let c = c
            .filter(|c| self.setting.sign(c).is_ok_and(|sign| sign.is_gt()))
            .ok_or_else(refusal)?;
        let (l, inner) = self.split(formula, operand)?;
        Ok((
            l.scaled(&c),
            format!("eapply splits_multiple; [{inner} | gap_is ({})]", self.positive(&c)?),
        ))
    }

    fn operator(&self, symbol: Symbol) -> Split {
        let a = &self.setting.names.operators[symbol.index];
        match &self.setting.lowering.bounds[symbol.index].lower {
            Some(mu) => (
                Entry::scalar(mu.clone()),
                format!("exact (splits_strong _ _ {a}_class {a}_strong)"),
            ),
            None => (Entry::zero(), format!("exact (splits_maximal _ {a}_class)")),
        }
    }

    /// The inverse is as strongly monotone as the operator is cocoercive.
    fn inverse(&mut self, symbol: Symbol) -> Result<Split> {
        let setting = self.setting;
        let (a, bounds) =
            (&setting.names.operators[symbol.index], &setting.lowering.bounds[symbol.index]);
        let mut options = Vec::new();
        options
            .extend(bounds.cocoercive.clone().map(|beta| (beta, format!("exact {a}_cocoercive"))));
        if let (Some(mu), Some(l)) = (&bounds.lower, &bounds.upper)
            && let Some(beta) = mu.over(&l.times(l))
        {
            let signs =
                format!("[gap_is ({}) | gap_is ({})]", self.nonnegative(mu)?, self.positive(l)?);
            options.push((
                beta,
                format!(
                    "apply (strong_lipschitz_cocoercive _ _ _ {a}_strong {a}_lipschitz); {signs}"
                ),
            ));
        }
        if let Some(l) = bounds.upper.as_ref().filter(|_| symbol.kind == Kind::Convex)
            && let Some(beta) = l.reciprocal()
        {
            let sign = format!("gap_is ({})", self.positive(l)?);
            options.push((
                beta,
                format!("apply (baillon_haddad _ _ {a}_class {a}_lipschitz); {sign}"),
            ));
        }
        let is_less =
            |a: &Exact, b: &Exact| setting.sign(&a.minus(b)).is_ok_and(|sign| sign.is_lt());
        Ok(
            match options
                .into_iter()
                .reduce(|best, next| if is_less(&best.0, &next.0) { next } else { best })
            {
                Some((beta, reason)) => (
                    Entry::scalar(beta),
                    format!("eapply splits_cocoercive; [exact {a}_class | {reason}]"),
                ),
                None => (
                    Entry::zero(),
                    format!("exact (splits_maximal _ (maximal_inverse _ {a}_class))"),
                ),
            },
        )
    }
}
