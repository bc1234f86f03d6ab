//! What a fixed point solves: `0 ∈ (T + F) u`, with every variable eliminated that can be.
//!
//! Each nonlinear operator gets an unknown for its value, which leaves linear equations. Every
//! elimination is an equivalence, so the problem has a solution exactly if there is a fixed point.

use super::combination::Combination;
use super::exact::Exact;
use super::maps::{self, Map};
use super::model::too_large;
use super::print::{Line, Math, Printer, Relation};
use super::setting::Setting;
use crate::error::Result;
use crate::operator::block::{Coefficient, Factor, Splitting, Symbol};
use crate::space::LinearSpace;

/// The unknown `id` is in `operator(argument)`.
#[derive(Clone)]
struct Value {
    id: usize,
    operator: Symbol,
    argument: Combination,
}

/// The first unknowns are the variables. Then come values, and points at which inverses are taken.
#[derive(Clone)]
struct System<'a> {
    setting: &'a Setting,
    unknowns: usize,
    /// Each is zero.
    equations: Vec<Combination>,
    values: Vec<Value>,
    /// Each variable, in the unknowns that are left.
    variables: Vec<Combination>,
    /// What was divided by, and may vanish.
    divisors: Vec<Exact>,
}

pub(super) struct Problem {
    pub lines: Vec<Line>,
    /// The variables that no longer stand in the lines.
    pub eliminated: Vec<Math>,
    /// Those among them that are linear in the others.
    pub identities: Vec<Math>,
    /// `c ≠ 0`, for each divisor.
    pub provisos: Vec<Math>,
}

impl System<'_> {
    fn unknown(&mut self) -> usize {
        self.unknowns += 1;
        self.unknowns - 1
    }

    /// An element of `entry(x)`.
    fn element(&mut self, entry: &Map, x: &Combination) -> Combination {
        let mut sum = Combination::default();
        for term in entry.terms() {
            let value = term.word.iter().rev().fold(x.clone(), |x, factor| match factor {
                Factor::Group(inner) => self.element(inner, &x),
                Factor::Inverse(inner) if maps::inverse(inner).is_none() => {
                    let point = Combination::of(self.unknown());
                    let equation = self.element(inner, &point).minus(&x);
                    self.equations.push(equation);
                    point
                }
                Factor::Symbol(operator) if !factor.is_linear() => {
                    let id = self.unknown();
                    self.values.push(Value { id, operator: *operator, argument: x });
                    Combination::of(id)
                }
                _ => x.mapped(&Map::word(vec![factor.clone()])),
            });
            sum.add_scaled(term.coefficient.clone(), &value);
        }
        sum
    }

    fn value(&self, id: usize) -> Option<&Value> {
        self.values.iter().find(|value| value.id == id)
    }

    fn is_single_valued(&self, value: &Value) -> bool {
        self.setting.operators[value.operator.index].single_valued
    }

    fn is_linear(&self, sum: &Combination) -> bool {
        sum.ids().all(|id| self.value(id).is_none())
    }

    /// The equations and the arguments.
    fn sums(&self) -> impl Iterator<Item = &Combination> {
        self.equations.iter().chain(self.values.iter().map(|value| &value.argument))
    }

    fn replace(&mut self, id: usize, by: &Combination) {
        let arguments = self.values.iter_mut().map(|value| &mut value.argument);
        for sum in self.equations.iter_mut().chain(&mut self.variables).chain(arguments) {
            *sum = sum.replacing(id, by);
        }
        self.equations.retain(|equation| !equation.is_zero());
    }

    /// Makes one unknown of two values of a single-valued operator at one point.
    fn merge_values(&mut self) {
        let twins = |system: &Self| {
            system.values.iter().enumerate().find_map(|(at, b)| {
                let same = |a: &&Value| (a.operator, &a.argument) == (b.operator, &b.argument);
                Some((
                    at,
                    system.values[..at]
                        .iter()
                        .find(same)
                        .filter(|a| system.is_single_valued(a))?
                        .id,
                ))
            })
        };
        while let Some((at, kept)) = twins(self) {
            let merged = self.values.remove(at).id;
            self.replace(merged, &Combination::of(kept));
        }
    }

    /// Subtracts multiples of equations from others while that shortens them. This undoes the row
    /// operations by which an author has made `M + T` triangular.
    fn shorten(&mut self) {
        let shorter = |long: &Combination, short: &Combination| {
            let shared = short.ids().filter(|&id| long.get(id).is_some());
            (2 * shared.count() > short.ids().count()).then_some(())?;
            let results =
                long.multiples_of(short).map(|factor| long.clone().minus(&short.mapped(&factor)));
            results
                .filter(|result| result.size() < long.size() && result.fits())
                .min_by_key(Combination::size)
        };
        let n = self.equations.len();
        let pairs = || (0..n).flat_map(|i| (0..n).filter(move |&j| j != i).map(move |j| (i, j)));
        while let Some((i, result)) =
            pairs().find_map(|(i, j)| Some((i, shorter(&self.equations[i], &self.equations[j])?)))
        {
            self.equations[i] = result;
        }
        self.equations.retain(|equation| !equation.is_zero());
    }

    /// The system with one unknown fewer. Linear equations go first, and then multipliers, which
    /// are in no argument. Among equals the last unknown goes, so that the first variable stays.
    fn eliminated(&self) -> Option<Self> {
        let is_argument =
            |id: usize| self.values.iter().any(|value| value.argument.get(id).is_some());
        let mut candidates = Vec::new();
        for (at, equation) in self.equations.iter().enumerate() {
            let linear = self.is_linear(equation);
            for (id, map) in equation.terms().filter(|(id, _)| self.value(*id).is_none()) {
                let Some(c) = maps::definite_multiple(map) else { continue };
                let is_variable = id < self.variables.len();
                // An equation of one variable is the problem itself.
                let alone = is_variable
                    && self.equations.len() == 1
                    && equation.ids().all(|other| other == id || self.value(other).is_some());
                if !alone && (linear || !is_argument(id)) && self.setting.inverse(map).is_some() {
                    let doubtful = self.setting.sign(c).is_none();
                    let key = (
                        doubtful,
                        !linear,
                        is_variable,
                        is_argument(id),
                        std::cmp::Reverse(id),
                        equation.size(),
                    );
                    candidates.push((key, at, id, c));
                }
            }
        }
        let ((doubtful, ..), at, id, c) = candidates.into_iter().min()?;
        let mut next = self.clone();
        next.divisors.extend(doubtful.then(|| c.clone()));
        next.replace(id, &self.equations[at].solved_for(id)?);
        next.merge_values();
        let fits = next.sums().chain(&next.variables).all(Combination::fits);
        fits.then_some(next)
    }

    /// The equation over the scalar at its first value, so that `t A x + t B x` is `A x + B x`.
    fn normalized(&self, equation: &Combination) -> Combination {
        let first =
            equation.terms().find(|(id, _)| self.value(*id).is_some()).or(equation.terms().next());
        let scale = first.and_then(|(_, map)| {
            let scalar = Map::scalar(map.terms()[0].coefficient.clone());
            let evident = |map: &&Map| maps::definite_multiple(map).and_then(Exact::sign).is_some();
            [map, &scalar].into_iter().find(evident).and_then(maps::inverse)
        });
        let scaled = scale.map(|scale| equation.mapped(&scale)).filter(Combination::fits);
        scaled.unwrap_or_else(|| equation.clone())
    }

    fn problem(&self, printer: &Printer) -> Problem {
        let uses = |id: usize| {
            self.sums().filter_map(|sum| sum.get(id)).map(|map| map.terms().len()).sum::<usize>()
        };
        // `0 ∈ A x − y` and `0 ∈ A x − z` would not say that the two elements of `A x` are one.
        let inline = |value: &&Value| {
            uses(value.id) == 1 || uses(value.id) > 1 && self.is_single_valued(value)
        };
        let variable =
            |id: usize| self.variables.iter().position(|block| block.as_vector() == Some(id));
        let shown = |&id: &usize| match self.value(id) {
            Some(value) => !inline(&value),
            None => uses(id) > 0,
        };
        let shown: Vec<_> = (0..self.unknowns).filter(shown).collect();
        let own = |id: usize| if id < self.variables.len() { Some(id) } else { variable(id) };
        let mut fresh = printer
            .family(&["a", "b", "xi"], shown.iter().filter(|&&id| own(id).is_none()).count());
        let mut names = vec![None; self.unknowns];
        for &id in &shown {
            names[id] = own(id)
                .map(|j| printer.variables[j].clone())
                .or_else(|| fresh.next())
                .map(|name| name.math());
        }
        let write = |sum: &Combination| self.write(sum, &names, printer);
        let mut lines = Vec::new();
        for equation in &self.equations {
            let relation = if self.is_linear(equation) { Relation::EQUAL } else { Relation::IN };
            let line = Line::new(Math::plain(0), relation, write(&self.normalized(equation)));
            lines.extend((!lines.contains(&line)).then_some(line));
        }
        lines.extend(self.values.iter().filter_map(|Value { id, operator, argument }| {
            Some(Line::new(
                names[*id].clone()?,
                Relation::IN,
                printer.value(*operator, &write(argument)),
            ))
        }));
        let gone =
            (0..self.variables.len()).filter(|&j| shown.iter().all(|&id| own(id) != Some(j)));
        let gone: Vec<_> =
            gone.map(|j| (printer.variables[j].math(), &self.variables[j])).collect();
        let identities = gone.iter().filter(|(_, block)| block.ids().all(|id| names[id].is_some()));
        let nonzero = |c: &Exact| {
            printer.polynomial(c.numerator()).related(Relation::UNEQUAL, &Math::plain(0))
        };
        let mut provisos: Vec<_> = self.divisors.iter().map(nonzero).collect();
        provisos.dedup();
        Problem {
            lines,
            identities: identities
                .map(|(name, block)| name.related(Relation::EQUAL, &write(block)))
                .collect(),
            eliminated: gone.into_iter().map(|(name, _)| name).collect(),
            provisos,
        }
    }

    fn write(&self, sum: &Combination, names: &[Option<Math>], printer: &Printer) -> Math {
        printer.combination(sum, &|id| match (&names[id], self.value(id)) {
            (None, Some(value)) => {
                printer.value(value.operator, &self.write(&value.argument, names, printer))
            }
            (name, _) => name.clone().unwrap_or_else(|| Math::plain(0)),
        })
    }
}

impl Problem {
    pub(super) fn new(
        setting: &Setting,
        splitting: &Splitting<Exact>,
        printer: &Printer,
    ) -> Result<Self> {
        let n = setting.variables.len();
        let mut system = System {
            setting,
            unknowns: n,
            equations: Vec::new(),
            values: Vec::new(),
            variables: (0..n).map(Combination::of).collect(),
            divisors: Vec::new(),
        };
        let mut rows = vec![Combination::default(); n];
        // The values are numbered, and so printed, in the order in which the operators are declared.
        let mut entries: Vec<_> = splitting.t.nonzero().chain(splitting.f.nonzero()).collect();
        entries.sort_by_cached_key(|(.., entry)| {
            entry.symbols().iter().find(|a| !a.kind.is_linear()).map(|a| a.index)
        });
        for (i, j, entry) in entries {
            rows[i].add_scaled(Exact::integer(1), &system.element(entry, &Combination::of(j)));
        }
        system.equations.extend(rows.into_iter().filter(|row| !row.is_zero()));
        system.merge_values();
        system.sums().all(Combination::fits).then_some(()).ok_or_else(too_large)?;
        system.shorten();
        while let Some(next) = system.eliminated() {
            system = next;
            system.shorten();
        }
        Ok(system.problem(printer))
    }
}
