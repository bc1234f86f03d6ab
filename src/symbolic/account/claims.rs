//! The sections on what a fixed point solves, and on when `M` is positive semidefinite.

use super::sentence::{Sentences, about, say};
use super::{Account, plus, times};
use crate::symbolic::condition::{Condition, Conditions};
use crate::symbolic::factor::Factorization;
use crate::symbolic::print::{Block, Line, Math, Piece, Relation, prose};
use crate::symbolic::problem::Problem;
use std::cmp::Ordering;

impl Account<'_> {
    pub(in crate::symbolic) fn fixed_points(&self, problem: &Problem) -> Vec<Block> {
        let operator = if self.has_f() { plus(&self.t, false, &self.f) } else { self.t.clone() };
        let zero = Math::plain(0).related(Relation::IN, &times(&operator, &self.u.math()));
        let mut text = say("A point is fixed exactly if {}.", [&zero])
            .and(about("Let {…}.", &problem.provisos));
        text = text.and(match (&problem.lines[..], &problem.eliminated[..]) {
            ([], _) => {
                say("No operator is left once that is simplified, so it solves no problem.", [])
            }
            (_, []) => say("That is", []),
            (_, eliminated) => about("Eliminating {…} leaves", eliminated),
        });
        let heading = Block::Heading("4. Fixed points".to_owned());
        let lines = (!problem.lines.is_empty()).then(|| Block::Lines(problem.lines.clone()));
        let identities = about("At a fixed point {…}.", &problem.identities).block();
        [Some(heading), text.block(), lines, identities].into_iter().flatten().collect()
    }

    pub(in crate::symbolic) fn not_self_adjoint(&self, (i, j): (usize, usize)) -> Vec<Block> {
        let at = |i, j| Math::list([self.variable(i), self.variable(j)]).parenthesized();
        let text = "{} is not self-adjoint for all operators of these classes: its entry {} is not the adjoint of its entry {}.";
        vec![prose(text, [self.m.clone(), at(i, j), at(j, i)])]
    }

    /// `lines` are the conditions, as they are printed.
    pub(in crate::symbolic) fn conditions(
        &self,
        factorization: &Factorization,
        conditions: Option<&Conditions>,
        lines: &[Line],
    ) -> Vec<Block> {
        let about_m = |text: &str| prose(text, [self.m.clone()]);
        let Some(Conditions { each, rest }) = conditions else {
            return vec![about_m("{} is never positive semidefinite under these assumptions.")];
        };
        let mut section = match (lines, &rest[..]) {
            ([], []) => vec![about_m("{} is positive semidefinite, with no further condition.")],
            ([], _) => Vec::new(),
            (_, []) => vec![
                about_m("{} is positive semidefinite exactly if"),
                Block::Lines(lines.to_vec()),
            ],
            _ => vec![
                about_m("For {} to be positive semidefinite it is necessary that"),
                Block::Lines(lines.to_vec()),
            ],
        };
        let mut text = Sentences::default();
        if each.iter().any(|condition| matches!(condition, Condition::Sign { strict: true, .. })) {
            text = say("The case of equality in a strict condition is left open.", []);
        }
        if each.iter().any(|condition| matches!(condition, Condition::Semidefinite(_))) {
            text = text.and(say("No closed form in the parameters and the norms was found.", []));
        }
        if !rest.is_empty() {
            let name = self.printer.fresh(&["R", "W"]).math();
            let sentence = "No closed form was found for the rest. It is that this Schur complement be positive semidefinite:";
            section.extend(text.and(say(sentence, [])).block());
            section.push(Block::Arrays(
                name,
                vec![Piece::Array(self.cells(&factorization.complement, rest))],
            ));
            return section;
        }
        section.extend(text.and(self.at_given_values(each)).block());
        if self.formulas.splitting.has_forward_steps() {
            section.push(prose("With forward steps, convergence needs more than this.", []));
        }
        section
    }

    fn at_given_values(&self, conditions: &[Condition]) -> Sentences {
        let scalar = conditions.iter().map(|condition| condition.declared(&self.formulas.norms));
        let Some(scalar) = scalar.collect::<Option<Vec<_>>>() else { return Sentences::default() };
        let (mut implied, mut signs, mut degenerate) = (Vec::new(), Vec::new(), false);
        for (condition, original) in scalar.iter().zip(conditions) {
            let Condition::Sign { c, .. } = condition else { continue };
            let sign = self.setting.given_sign(c).filter(|_| !self.setting.varies(c));
            degenerate |= condition == original && sign == Some(Ordering::Equal);
            signs.push(sign);
            let line = condition.line(self.printer).math();
            implied.extend((!c.names().is_empty() && !implied.contains(&line)).then_some(line));
        }
        let declared = scalar != conditions;
        let text = about(
            "With the declared bounds on the norms, {…} [is|are] enough.",
            if declared { &implied } else { &[] },
        );
        let verdict = match signs.iter().min() {
            None | Some(None) => "",
            Some(Some(Ordering::Less)) => "The given values do not meet that.",
            _ if degenerate => {
                "The given values meet that with equality. Define one parameter by the others to \
                 derive that case, which may carry fewer vectors."
            }
            _ => "The given values meet that.",
        };
        text.and(say(verdict, []))
    }
}
