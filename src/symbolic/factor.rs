//! `M = L D L*` by block elimination, with maps that do not commute.

use super::combination::Combination;
use super::exact::Exact;
use super::maps::{self, Map};
use super::setting::Setting;
use crate::operator::block::{Coefficient, Grid};

/// The summand `⟨weight · row(u), row(u)⟩` of `⟨M u, u⟩`.
#[derive(Clone, Debug)]
pub(super) struct Pivot {
    pub variable: usize,
    pub weight: Map,
    /// In the variables. It has `I` at its own, and nothing at those of earlier pivots.
    pub row: Combination,
}

/// `⟨M u, u⟩` is the sum over the pivots, plus the form of `complement`.
#[derive(Clone, Debug)]
pub(super) struct Factorization {
    pub pivots: Vec<Pivot>,
    /// The Schur complement, in which no pivot was found.
    pub complement: Grid<Exact>,
}

/// An entry of `M` that is not the adjoint of the one that faces it.
pub(super) fn asymmetry(setting: &Setting, m: &Grid<Exact>) -> Option<(usize, usize)> {
    let differs = |&(i, j, entry): &(usize, usize, &Map)| {
        let negated = entry.adjoint().map(|adjoint| adjoint.scaled(&Exact::integer(-1)));
        negated.is_none_or(|negated| !setting.sum(&m[(j, i)], &negated).is_zero())
    };
    m.nonzero().find(differs).map(|(i, j, _)| (i.min(j), i.max(j)))
}

/// Row `i`, as a combination of the variables.
pub(super) fn row(grid: &Grid<Exact>, i: usize) -> Combination {
    (0..grid.columns()).map(|j| (j, grid[(i, j)].clone())).collect()
}

impl Factorization {
    /// Eliminates in a self-adjoint `m`. It takes an evidently positive pivot where there is one,
    /// then the sparsest row, so that the rows stay short, and then the first in `order`.
    pub(super) fn new(setting: &Setting, m: &Grid<Exact>, order: &[usize]) -> Self {
        let mut found = Self { pivots: Vec::new(), complement: m.clone() };
        while found.eliminate(setting, order).is_some() {}
        found
    }

    fn eliminate(&mut self, setting: &Setting, order: &[usize]) -> Option<()> {
        let s = &self.complement;
        let others = |i: usize| (0..s.rows()).filter(move |&j| j != i && !s[(i, j)].is_zero());
        let candidate = |&i: &usize| match others(i).count() {
            _ if s[(i, i)].is_zero() => None,
            0 => Some(((false, 0), i, Map::zero())),
            count => {
                let doubtful = !maps::definite_multiple(&s[(i, i)])?.is_positive();
                Some(((doubtful, count), i, setting.inverse(&s[(i, i)])?))
            }
        };
        let (_, p, inverse) = order.iter().filter_map(candidate).min_by_key(|found| found.0)?;
        let rest: Combination = others(p).map(|j| (j, inverse.after(&s[(p, j)]))).collect();
        let mut changes = Vec::new();
        for i in others(p) {
            let negated = s[(i, p)].scaled(&Exact::integer(-1));
            for (j, l) in rest.terms() {
                let entry = setting.sum(&s[(i, j)], &negated.after(l));
                changes.push(((i, j), Some(entry).filter(maps::fits)?));
            }
            changes.extend([((i, p), Map::zero()), ((p, i), Map::zero())]);
        }
        let weight = std::mem::replace(&mut self.complement[(p, p)], Map::zero());
        self.pivots.push(Pivot { variable: p, weight, row: rest.plus(&Combination::of(p)) });
        changes.into_iter().for_each(|(at, entry)| self.complement[at] = entry);
        Some(())
    }

    /// The variables that the complement acts on.
    pub(super) fn remaining(&self) -> Vec<usize> {
        let mut rows: Vec<_> = self.complement.nonzero().map(|(i, ..)| i).collect();
        rows.dedup();
        rows
    }

    /// How many columns `L` has.
    pub(super) fn width(&self) -> usize {
        self.pivots.len() + self.remaining().len()
    }
}
