//! The prose and the displays of a derivation, section by section.

use super::combination::Combination;
use super::condition::{Condition, Conditions};
use super::exact::Exact;
use super::factor::Factorization;
use super::maps::{self, Map};
use super::print::{Block, Line, Math, Name, Piece, Printer, Relation, prose};
use super::problem::Problem;
use super::setting::{Formulas, Parameter, Setting};
use super::step::{Reduced, Step};
use crate::operator::block::{Factor, Grid, Kind, Obstacle, Symbol};
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// A display with arrays that is wider than this many columns of text would leave a page.
const WIDEST: usize = 76;

pub(super) struct Account<'a> {
    pub step: &'a Step<'a>,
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

/// `{}, {} and {}`, for this many formulas.
fn series(count: usize) -> String {
    match count {
        0 | 1 => "{}".repeat(count),
        _ => format!("{} and {{}}", vec!["{}"; count - 1].join(", ")),
    }
}

/// A sentence in which `{…}` stands for all the items, and `[is|are]` agrees with their number.
fn about(template: &str, items: &[Math]) -> Sentences {
    let mut text = String::new();
    for (at, part) in template.split(['[', ']']).enumerate() {
        let agreeing = part.split_once('|').filter(|_| at % 2 == 1);
        text += agreeing.map_or(part, |(one, many)| if items.len() == 1 { one } else { many });
    }
    match items {
        [] => Sentences::default(),
        _ => Sentences(text.replace("{…}", &series(items.len())), items.to_vec()),
    }
}

#[derive(Default)]
struct Sentences(String, Vec<Math>);

impl Sentences {
    fn and(mut self, Self(text, formulas): Self) -> Self {
        self.0.extend([" ", &text]);
        self.1.extend(formulas);
        self
    }

    fn block(self) -> Option<Block> {
        (!self.0.trim().is_empty()).then(|| prose(self.0, self.1))
    }
}

fn say<const N: usize>(text: &str, formulas: [&Math; N]) -> Sentences {
    Sentences(text.to_owned(), formulas.map(Math::clone).to_vec())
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

/// `one vector, {}`, or `3 vectors, {}, {} and {}`.
pub(super) fn vectors(count: usize) -> String {
    match count {
        0 => "no vector".to_owned(),
        1 => "one vector, {}".to_owned(),
        _ => format!("{count} vectors, {}", series(count)),
    }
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

    /// `name = array`, or its action on `u` where the array is too wide.
    fn array(&self, name: &Math, grid: &Grid<Exact>) -> Block {
        let array = vec![Piece::Array(self.cells(grid, self.order))];
        if let [only] = *self.order {
            return Block::Lines(vec![Line::equation(
                name.clone(),
                self.printer.entry(&grid[(only, only)]),
            )]);
        } else if fits(name, &array) {
            return Block::Arrays(name.clone(), array);
        }
        let row = |&i: &usize| {
            let columns = self.order.iter().filter(|&&j| !grid[(i, j)].is_zero());
            vec![Math::sum(
                columns.map(|&j| self.printer.applied(&grid[(i, j)], &self.variable(j))),
            )]
        };
        Block::Arrays(
            times(name, &self.u.math()),
            vec![Piece::Array(self.order.iter().map(row).collect())],
        )
    }

    pub(super) fn inclusion(&self, sum: &Grid<Exact>) -> Vec<Block> {
        let (splitting, u, relaxed) =
            (&self.formulas.splitting, self.u.math(), self.formulas.is_relaxed());
        let result = if relaxed { self.u.unrelaxed() } else { self.u.next() };
        let explicit = if self.has_f() { plus(&self.m, true, &self.f) } else { self.m.clone() };
        let implicit = plus(&self.m, false, &self.t);
        let mut lines =
            vec![Line::new(times(&explicit, &u), Relation::IN, times(&implicit, &result))];
        if relaxed {
            let change = Map::scalar(self.formulas.relaxation.clone());
            let change = self.printer.applied(&change, &plus(&result, true, &u));
            lines.push(Line::equation(self.u.next(), Math::sum([(false, u.clone()), change])));
        }
        let blocks = Math::list(self.order.iter().map(|&j| self.variable(j)));
        let blocks = if self.order.len() == 1 { blocks } else { blocks.parenthesized() };
        let mut section = vec![
            Block::Heading("1. The inclusion".to_owned()),
            prose("A step from {} solves", [u.related(Relation::EQUAL, &blocks)]),
            Block::Lines(lines),
            prose("with", []),
            self.array(&self.t, &splitting.t),
        ];
        section.extend(self.has_f().then(|| self.array(&self.f, &splitting.f)));
        section.push(self.array(&self.m, &splitting.m));
        if self.order.len() > 1 {
            section.push(prose("In this order of the variables the sum is lower triangular:", []));
            section.push(self.array(&implicit, sum));
        }
        section
    }

    pub(super) fn rows(&self, sum: &Grid<Exact>) -> Result<Vec<Block>, Obstacle> {
        let (direct, decomposed) = (self.step.rows(false)?, self.step.rows(true)?);
        let is_inverse = |entry: &Map| matches!(entry.as_multiple(), Some((_, Factor::Inverse(_))));
        let inverted = self.order.iter().map(|&i| (i, sum[(i, i)].split()));
        let inverted = inverted.filter(|(_, (p, rest))| !p.is_zero() && is_inverse(rest));
        let (simple, compound): (Vec<_>, Vec<_>) =
            inverted.partition(|(_, (_, rest))| maps::inverted(rest).next().is_some());
        let results = self.step.results();
        let opening = if self.order.len() == 1 {
            "Solving for the new point gives"
        } else {
            "Each row is solved for its own variable, from those above it:"
        };
        let mut section = vec![
            Block::Heading("2. The rows".to_owned()),
            prose(opening, []),
            Block::Lines(direct.clone()),
        ];
        let compound: Vec<_> = compound.iter().map(|(i, _)| results[*i].clone()).collect();
        let note = about(
            "The generalized Moreau decomposition has removed the inverse from [the row|the rows] of {…}.",
            &compound,
        );
        section.extend(note.block());
        let removed = simple.iter().filter(|(_, (p, _))| self.setting.inverse(p).is_some());
        let removed = removed.flat_map(|(_, (_, rest))| maps::inverted(rest));
        let removed: Vec<_> = removed.map(|a: Symbol| self.printer.operator(a, true)).collect();
        let changed: Vec<_> =
            decomposed.into_iter().filter(|line| !direct.contains(line)).collect();
        if !removed.is_empty() && !changed.is_empty() {
            section.extend(
                about("The generalized Moreau decomposition removes {…}:", &removed).block(),
            );
            section.push(Block::Lines(changed));
        }
        Ok(section)
    }

    /// `C = L D^½`.
    fn factor(&self, factorization: &Factorization) -> Block {
        let mut pivots = factorization.pivots.clone();
        pivots.sort_by_key(|pivot| self.order.iter().position(|&j| j == pivot.variable));
        let rest = factorization.remaining();
        let rows = pivots
            .iter()
            .map(|pivot| pivot.row.clone())
            .chain(rest.iter().map(|&j| Combination::of(j)));
        let rows: Vec<_> = rows.collect();
        let weight =
            |a: usize, b: usize| match (a.checked_sub(pivots.len()), b.checked_sub(pivots.len())) {
                (Some(a), Some(b)) => {
                    self.printer.entry(&factorization.complement[(rest[a], rest[b])])
                }
                _ if a == b => self.printer.entry(&pivots[a].weight),
                _ => Math::plain(0),
            };
        let (all, root) = (0..rows.len(), |base: &Math| Piece::Math(base.raised("^½", "1/2")));
        let diagonal: Vec<_> = all.clone().map(|a| weight(a, a)).collect();
        let square =
            Piece::Root(all.clone().map(|a| all.clone().map(|b| weight(a, b)).collect()).collect());
        let middle = match diagonal.as_slice() {
            _ if !rest.is_empty() => Some(square),
            [first, others @ ..] if others.iter().all(|other| other == first) => {
                (first.text != "I").then(|| root(first))
            }
            _ if rows.len() <= 3 => Some(square),
            _ => Some(Piece::Math(times(
                &Math::symbol("diag", r"\mathrm{diag}"),
                &Math::list(diagonal).parenthesized().raised("^½", "1/2"),
            ))),
        };
        let column = |j: usize, row: &Combination| {
            row.get(j).and_then(Map::adjoint).unwrap_or_else(Map::zero)
        };
        let l = self
            .order
            .iter()
            .map(|&j| rows.iter().map(|row| self.printer.entry(&column(j, row))).collect());
        let pieces: Vec<_> =
            [Piece::Array(l.collect())].into_iter().chain(middle.clone()).collect();
        if fits(&self.c, &pieces) {
            return Block::Arrays(self.c.clone(), pieces);
        }
        let rows =
            rows.iter().map(|row| vec![self.printer.combination(row, &|j| self.variable(j))]);
        Block::Arrays(
            times(&self.c.adjoint(), &self.u.math()),
            middle.into_iter().chain([Piece::Array(rows.collect())]).collect(),
        )
    }

    /// The factorization is given unless `M` is known to have none.
    pub(super) fn reduction(
        &self,
        factorization: Option<&Factorization>,
        reduced: &Reduced,
    ) -> Vec<Block> {
        let mut section = vec![Block::Heading("3. The reduced iteration".to_owned())];
        let product = self.m.related(Relation::EQUAL, &times(&self.c, &self.c.adjoint()));
        let is_diagonal = |found: &Factorization| {
            found.pivots.len() == self.order.len()
                && found.pivots.iter().all(|pivot| pivot.row.size() == 1)
        };
        let mut text = match factorization {
            None => say("There is no factorization {}, by section 5.", [&product]),
            Some(found) if is_diagonal(found) || found.pivots.is_empty() => {
                let root = self.c.related(Relation::EQUAL, &self.m.raised("^½", "1/2"));
                say("Where {} is positive semidefinite, {} with {}.", [&self.m, &product, &root])
            }
            Some(found) => {
                section.extend(
                    say("Where {} is positive semidefinite, {} with", [&self.m, &product]).block(),
                );
                section.push(self.factor(found));
                Sentences::default()
            }
        };
        if reduced.carried.len() < self.order.len() {
            let read = if factorization.is_some() { self.c.adjoint() } else { self.m.clone() };
            let (u, read) = (self.u.math(), times(&read, &self.u.math()));
            text = text.and(match self.has_f() {
                true => say(
                    "The step reads {} only through {} and {}.",
                    [&u, &read, &times(&self.f, &u)],
                ),
                false => say("The step reads {} only through {}.", [&u, &read]),
            });
        }
        if !reduced.definitions.is_empty() {
            let opening = if self.has_f() {
                "These are determined with the help of"
            } else {
                "That is determined by"
            };
            section.extend(text.and(say(opening, [])).block());
            section.push(Block::Lines(reduced.definitions.clone()));
            text = Sentences::default();
        }
        let carries = format!("The iteration carries {}:", vectors(reduced.carried.len()));
        section.extend(text.and(Sentences(carries, reduced.carried.clone())).block());
        section.extend((!reduced.lines.is_empty()).then(|| Block::Lines(reduced.lines.clone())));
        if reduced.varies {
            section.push(prose("The new point is combined with the parameters of step {}, since that step reads it.", [Math::plain("k + 1")]));
        }
        section
    }

    pub(super) fn fixed_points(&self, problem: &Problem) -> Vec<Block> {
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

    pub(super) fn not_self_adjoint(&self, (i, j): (usize, usize)) -> Vec<Block> {
        let at = |i, j| Math::list([self.variable(i), self.variable(j)]).parenthesized();
        let text = "{} is not self-adjoint for all operators of these classes: its entry {} is not the adjoint of its entry {}.";
        vec![prose(text, [self.m.clone(), at(i, j), at(j, i)])]
    }

    /// `lines` are the conditions, as they are printed.
    pub(super) fn conditions(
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
            Some(Some(Ordering::Less)) if declared => {
                "The given values and bounds do not ensure it."
            }
            Some(Some(Ordering::Less)) => "The given values do not meet this.",
            _ if degenerate => {
                "The given values meet this with equality. Define one parameter by the others to derive that case, which may carry fewer vectors."
            }
            _ if declared => "The given values and bounds ensure it.",
            _ => "The given values meet this.",
        };
        text.and(say(verdict, []))
    }
}
