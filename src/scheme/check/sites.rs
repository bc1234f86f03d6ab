//! Nonlinear operators that one step evaluates at several points.
//!
//! Such an operator can act differently at each, in more ways than any draw does. So the scheme is
//! also tested with an independent operator at each site. What holds for those holds for one.

use super::steps::Step;
use crate::operator::block::{Entry, Factor, Grid, Symbol, Term};
use crate::scheme::Scheme;

/// Where an operator is evaluated: the array (`F` or not), the column, and the factors from its own
/// to the last.
type Site = (bool, usize, Vec<Factor<f64>>);

struct Sites {
    /// The original of each operator, and its site once that is known.
    operators: Vec<(usize, Option<Site>)>,
}

impl Sites {
    fn symbol(&mut self, a: Symbol, site: &Site) -> Symbol {
        let fits = |(original, known): &(usize, Option<Site>)| {
            *original == a.index && known.as_ref().is_none_or(|known| known == site)
        };
        let index = self.operators.iter().position(fits).unwrap_or_else(|| {
            self.operators.push((a.index, None));
            self.operators.len() - 1
        });
        self.operators[index].1 = Some(site.clone());
        Symbol { index, ..a }
    }

    /// The entry, which is applied to the vector of `input`, with a symbol for each site.
    fn entry(&mut self, entry: &Entry<f64>, input: &Site) -> Entry<f64> {
        let term = |term: &Term<f64>| {
            let from = |at: usize| (input.0, input.1, [&term.word[at..], &input.2[..]].concat());
            let factor = |(at, factor): (usize, &Factor<f64>)| match factor {
                Factor::Symbol(a) if !factor.is_linear() => {
                    Factor::Symbol(self.symbol(*a, &from(at)))
                }
                Factor::Group(inner) => Factor::Group(self.entry(inner, &from(at + 1))),
                Factor::Inverse(inner) => Factor::Inverse(self.entry(inner, &from(at))),
                linear => linear.clone(),
            };
            let word = term.word.iter().enumerate().map(factor).collect();
            Term { coefficient: term.coefficient, word }
        };
        entry.terms().iter().map(term).collect()
    }

    fn separate(step: &Step) -> (Step, Vec<usize>) {
        let (mut step, count) = (step.clone(), step.lowering.bounds.len());
        let mut sites = Self { operators: (0..count).map(|index| (index, None)).collect() };
        let splitting = &mut step.lowering.splitting;
        for (grid, old) in [(&mut splitting.t, false), (&mut splitting.f, true)] {
            let entry = |i, j| sites.entry(&grid[(i, j)], &(old, j, Vec::new()));
            *grid = Grid::from_fn(grid.rows(), grid.rows(), entry);
        }
        let originals: Vec<usize> = sites.operators.iter().map(|operator| operator.0).collect();
        step.lowering.bounds = originals.iter().map(|&i| step.lowering.bounds[i].clone()).collect();
        (step, originals)
    }
}

/// For each operator, whether the step evaluates it at more than one site.
pub(super) fn repeated(step: &Step) -> Vec<bool> {
    let (count, originals) = (step.lowering.bounds.len(), Sites::separate(step).1);
    (0..count).map(|index| originals[count..].contains(&index)).collect()
}

/// The scheme and its steps with an operator for each site, unless they have that already.
pub(super) fn separated(scheme: &Scheme, steps: &[&Step]) -> Option<(Scheme, Vec<Step>)> {
    let (steps, originals): (Vec<_>, Vec<_>) =
        steps.iter().map(|step| Sites::separate(step)).unzip();
    // Only `M` may change with `k` in a scheme that holds, so the sites are the same in every step.
    let copies = &originals[0][scheme.operators.len()..];
    let mut wider = scheme.clone();
    for (number, &original) in copies.iter().enumerate() {
        let mut copy = scheme.operators[original].clone();
        copy.name = format!("{} at site {number}", copy.name);
        wider.operators.push(copy);
        wider.spaces.of_operator.push(scheme.spaces.of_operator[original]);
    }
    (!copies.is_empty()).then_some((wider, steps))
}
