//! The prose and the displays of a derivation, section by section.

mod claims;
mod reduction;
mod rows;
mod sentence;

pub(super) use sentence::vectors;

use super::exact::Exact;
use super::maps;
use super::print::{Block, Math, Name, Piece, Printer, Relation};
use super::setting::{Formulas, Parameter, Setting};
use super::step::Step;
use crate::operator::block::{Grid, Kind};
use sentence::{Sentences, about, say};
use std::collections::BTreeSet;

/// A display with arrays that is wider than this many columns of text would leave a page.
const WIDEST: usize = 76;

pub(super) struct Account<'a> {
    step: &'a Step<'a>,
    setting: &'a Setting,
    formulas: &'a Formulas,
    printer: &'a Printer,
    order: &'a [usize],
    u: Name,
    /// The names of `T`, `M`, `F` and `C`, which the scheme may have given to operators.
    t: Math,
    m: Math,
    f: Math,
    c: Math,
}

fn plus(a: &Math, negative: bool, b: &Math) -> Math {
    Math::sum([(false, a.clone()), (negative, b.clone())])
}

fn times(a: &Math, b: &Math) -> Math {
    Math::product([a.clone(), b.clone()])
}

fn fits(name: &Math, pieces: &[Piece]) -> bool {
    name.width() + pieces.iter().map(Piece::width).sum::<usize>() <= WIDEST
}

impl<'a> Account<'a> {
    pub(super) fn new(step: &'a Step<'a>) -> Self {
        let Step { setting, formulas, printer, substitution } = *step;
        let [t, m, f, c] = [["T", "S"], ["M", "Q"], ["F", "G"], ["C", "Z"]]
            .map(|stems| printer.fresh(&stems).math());
        let u = printer.fresh(&["u", "U"]);
        Self { step, setting, formulas, printer, order: substitution.order(), u, t, m, f, c }
    }

    fn has_f(&self) -> bool {
        !self.formulas.splitting.f.is_zero()
    }

    fn variable(&self, j: usize) -> Math {
        self.printer.variables[j].math()
    }

    /// The classes of the operators, and what is assumed of the parameters.
    pub(super) fn preface(&self, free: &[bool]) -> Vec<Block> {
        let classes = [
            (Kind::Monotone, "{…} [is|are] maximal monotone."),
            (Kind::Convex, "{…} [is|are] closed, proper and convex."),
            (Kind::Linear, "{…} [is|are] linear and bounded."),
            (Kind::Spd, "{…} [is|are] symmetric positive definite."),
        ];
        let operators = self.setting.operators.iter().enumerate();
        let mut text = classes.into_iter().fold(Sentences::default(), |text, (kind, sentence)| {
            let members = operators.clone().filter(|(_, operator)| operator.kind == kind);
            text.and(about(
                sentence,
                &Vec::from_iter(members.map(|(i, _)| self.printer.operator_name(i).clone())),
            ))
        });
        let Formulas { splitting, relaxation, norms } = self.formulas;
        let entries =
            [&splitting.t, &splitting.m, &splitting.f].into_iter().flat_map(Grid::nonzero);
        let scalars = entries.flat_map(|(.., entry)| maps::coefficients(entry)).chain([relaxation]);
        let used: BTreeSet<_> =
            scalars.chain(norms.iter().flatten()).flat_map(Exact::names).collect();
        let name = |parameter: &Parameter| self.printer.parameter(&parameter.name).1;
        let definition = |parameter: &Parameter| {
            let value = parameter.definition.as_ref().map(|c| self.printer.scalar(c));
            name(parameter)
                .related(Relation::EQUAL, &value.unwrap_or_else(|| Math::plain(parameter.value)))
        };
        let symbols =
            || self.setting.parameters.iter().filter(|parameter| used.contains(&*parameter.name));
        let positive = symbols().filter(|parameter| parameter.value > 0.0);
        let positive: Vec<_> =
            positive.map(|p| name(p).related(Relation::ABOVE, &Math::plain(0))).collect();
        let defined = symbols().filter(|parameter| parameter.varies || parameter.is_dependent());
        let bound = self.setting.parameters.iter().zip(free).filter(|(_, free)| !**free);
        text = text
            .and(about("It is assumed that {…}.", &positive))
            .and(about("The scheme sets {…}.", &Vec::from_iter(defined.map(definition))))
            .and(about(
                "Terms cancel only for {…}, so [that is|those are] put in.",
                &Vec::from_iter(bound.map(|(parameter, _)| definition(parameter))),
            ));
        if self.setting.rounded.get() {
            text = text.and(say("Numbers that differ only by rounding are taken to be equal.", []));
        }
        [Block::Title(self.setting.title.clone())].into_iter().chain(text.block()).collect()
    }

    fn cells(&self, grid: &Grid<Exact>, order: &[usize]) -> Vec<Vec<Math>> {
        let row = |&i: &usize| order.iter().map(|&j| self.printer.entry(&grid[(i, j)])).collect();
        order.iter().map(row).collect()
    }
}
