//! A finished derivation, and the order in which its parts are found.

use super::account::{Account, vectors};
use super::condition::Conditions;
use super::factor::{Factorization, asymmetry};
use super::print::{Block, Format, Line, Math, Printer, prose, render};
use super::problem::Problem;
use super::setting::Setting;
use super::step::Step;
use super::symbols::{self, Lower};
use crate::operator::block::{Obstacle, Substitution};
use std::fmt;

/// The derivation of a method, found by running its step on symbols.
///
/// It has five sections: the inclusion, each row solved, `M = C C*` with the reduced iteration,
/// what a fixed point solves, and when `M` is positive semidefinite. It displays as text.
#[derive(Clone, Debug)]
pub struct Derivation {
    order: Vec<String>,
    rank: usize,
    definitions: Vec<Line>,
    iteration: Vec<Line>,
    problem: Vec<Line>,
    conditions: Option<Vec<Line>>,
    full: Vec<Block>,
    short: Vec<Block>,
}

fn texts(lines: &[Line]) -> Vec<String> {
    lines.iter().map(|line| line.math().text).collect()
}

impl Derivation {
    pub(crate) fn new(setting: &Setting, lower: Lower) -> Result<Self, Obstacle> {
        let free = symbols::choose(setting, lower);
        let (formulas, printer) = (&lower(&free).map_err(Obstacle::Whole)?, &Printer::new(setting));
        let (splitting, sum) = (&formulas.splitting, setting.implicit_part(&formulas.splitting));
        let substitution = &Substitution::with_sum(&sum, splitting)?;
        let (step, order) =
            (Step { setting, formulas, printer, substitution }, substitution.order());

        let asymmetry = asymmetry(setting, &splitting.m);
        let orders = [order.to_vec(), order.iter().rev().copied().collect()];
        let orders = orders.iter().filter(|_| asymmetry.is_none());
        let mut factorizations: Vec<_> =
            orders.map(|order| Factorization::new(setting, &splitting.m, order)).collect();
        factorizations.sort_by_key(|found| (found.remaining().len(), found.width()));
        let factorization = factorizations.first();
        let conditions = factorization.and_then(|found| Conditions::new(setting, found));
        let mut condition_lines = Vec::new();
        for line in conditions.iter().flat_map(|found| &found.each).map(|each| each.line(printer)) {
            condition_lines.extend((!condition_lines.contains(&line)).then_some(line));
        }
        let reduced = step.reduced(&factorizations)?;
        let problem = Problem::new(setting, splitting, printer).map_err(Obstacle::Whole)?;

        let account = Account::new(&step);
        let always =
            conditions.as_ref().is_some_and(|found| found.each.is_empty() && found.rest.is_empty());
        let full = [
            account.preface(&free),
            account.inclusion(&sum),
            account.rows(&sum)?,
            account.reduction(factorization.filter(|_| conditions.is_some()), always, &reduced),
            account.fixed_points(&problem),
            vec![Block::Heading("5. Conditions".to_owned())],
            match factorization {
                Some(found) => account.conditions(found, conditions.as_ref(), &condition_lines),
                None => account.not_self_adjoint(asymmetry.unwrap_or_default()),
            },
        ];
        let definition = |name: &Math| {
            let found = reduced.definitions.iter().find(|line| line.left.as_ref() == Some(name));
            found.map_or_else(|| name.clone(), Line::math)
        };
        let carries = format!("The iteration carries {}:", vectors(reduced.carried.len()));
        let mut short = vec![prose(carries, reduced.carried.iter().map(definition))];
        short.extend((!reduced.lines.is_empty()).then(|| Block::Lines(reduced.lines.clone())));
        if !problem.lines.is_empty() && problem.provisos.is_empty() {
            short.extend([prose("A fixed point solves", []), Block::Lines(problem.lines.clone())]);
        }
        Ok(Self {
            order: order.iter().map(|&j| setting.variables[j].clone()).collect(),
            rank: reduced.carried.len(),
            definitions: reduced.definitions,
            iteration: reduced.lines,
            problem: problem.lines,
            conditions: conditions.filter(|found| found.rest.is_empty()).map(|_| condition_lines),
            full: full.concat(),
            short,
        })
    }

    /// The variables, in the order of evaluation.
    pub fn order(&self) -> &[String] {
        &self.order
    }

    /// How many vectors the reduced iteration carries.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Each carried vector that is not itself a variable, such as `w = x − t y`.
    pub fn definitions(&self) -> Vec<String> {
        texts(&self.definitions)
    }

    /// The lines of the reduced iteration, such as `x⁺ = J_{tA} w`.
    pub fn iteration(&self) -> Vec<String> {
        texts(&self.iteration)
    }

    /// What a fixed point solves, such as `0 ∈ A x + B x`.
    pub fn problem(&self) -> Vec<String> {
        texts(&self.problem)
    }

    /// The conditions for `M` to be positive semidefinite, such as `τ σ ‖K‖² ≤ 1`, for parameters
    /// that are positive where their given values are. It is empty if `M` always is, and `None` if
    /// `M` is not self-adjoint, is never semidefinite, or no conditions were found.
    pub fn conditions(&self) -> Option<Vec<String>> {
        self.conditions.as_deref().map(texts)
    }

    /// The whole derivation.
    pub fn render(&self, format: Format) -> String {
        render(&self.full, format)
    }

    /// Only the reduced iteration, and what its fixed points solve.
    pub fn short_form(&self, format: Format) -> String {
        render(&self.short, format)
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Format::Text))
    }
}
