//! Vectors and certificates as Coq text, with the names of the facts about each operator.

use super::elimination::{Combination, Fact, Line, letter};
use super::scalars::Scalars;
use super::unsupported;
use crate::error::Result;
use crate::operator::block::{Coefficient, Factor};
use crate::symbolic::exact::Exact;

impl Scalars<'_> {
    /// `K`, or `K'` for its adjoint; `Δ`, or `Δ'` for its inverse.
    pub(super) fn map_name(&self, factor: &Factor<Exact>) -> Result<String> {
        let (symbol, turned) =
            letter(factor).ok_or_else(|| unsupported("an entry is not linear"))?;
        Ok(self.setting.names.operators[symbol.index].clone() + if turned { "'" } else { "" })
    }

    /// The sum, with `variables` for its vectors.
    pub(super) fn vector(&mut self, sum: &Combination, variables: &[String]) -> Result<String> {
        let mut terms = Vec::new();
        for (j, entry) in sum {
            for term in entry.terms() {
                let mut text = variables[*j].clone();
                for factor in term.word.iter().rev() {
                    let argument = if text.contains(' ') { format!("({text})") } else { text };
                    text = format!("{} {argument}", self.map_name(factor)?);
                }
                terms.push(match term.coefficient == Exact::integer(1) {
                    true => text,
                    false => format!("{} · {text}", self.any(&term.coefficient)?),
                });
            }
        }
        Ok(if terms.is_empty() { "zero".to_owned() } else { terms.join(" ⊕ ") })
    }

    fn bound(&self, lemma: &str, word: &[Factor<Exact>], vector: &str) -> Result<String> {
        let mut image = format!("(starting_at ({vector}))");
        for factor in word.iter().rev() {
            image = format!("(through {}_norm {image})", self.map_name(factor)?);
        }
        Ok(format!("{lemma} {image}"))
    }

    /// The tactics that prove a form nonnegative.
    pub(super) fn certificate(
        &mut self,
        lines: &[Line],
        variables: &[String],
    ) -> Result<Vec<String>> {
        let mut tactics = Vec::new();
        for Line { weight, fact, vector } in lines {
            let (weight, v) = (self.nonnegative(weight)?, self.vector(vector, variables)?);
            let fact = match fact {
                Fact::Square => format!("square ({v})"),
                Fact::Definite(map) => {
                    format!("definite_nonnegative {}_class ({v})", self.map_name(map)?)
                }
                Fact::Floor(map) => {
                    format!("spectrum_floor {}_spectrum ({v})", self.map_name(map)?)
                }
                Fact::BoundPlus(word) => self.bound("bound_plus", word, &v)?,
                Fact::BoundMinus(word) => self.bound("bound_minus", word, &v)?,
            };
            tactics.push(format!("subtract ({weight}) ({fact})."));
        }
        tactics.push("nothing_left.".to_owned());
        Ok(tactics)
    }
}
