//! The section on `M = C C*` and the reduced iteration.

use super::sentence::{Sentences, say, vectors};
use super::{Account, fits, times};
use crate::symbolic::combination::Combination;
use crate::symbolic::factor::Factorization;
use crate::symbolic::maps::Map;
use crate::symbolic::print::{Block, Math, Piece, Relation, prose};
use crate::symbolic::step::Reduced;

impl Account<'_> {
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

    /// The factorization is given unless `M` is known to have none. It `always` has, or on conditions.
    pub(in crate::symbolic) fn reduction(
        &self,
        factorization: Option<&Factorization>,
        always: bool,
        reduced: &Reduced,
    ) -> Vec<Block> {
        let mut section = vec![Block::Heading("3. The reduced iteration".to_owned())];
        let product = self.m.related(Relation::EQUAL, &times(&self.c, &self.c.adjoint()));
        let is_diagonal = |found: &Factorization| {
            found.pivots.len() == self.order.len()
                && found.pivots.iter().all(|pivot| pivot.row.size() == 1)
        };
        let opening = match always {
            true => say("The metric is {} with", [&product]),
            false => say("Where {} is positive semidefinite, {} with", [&self.m, &product]),
        };
        let mut text = match factorization {
            None => say("There is no factorization {}, as the conditions below show.", [&product]),
            Some(found) if is_diagonal(found) || found.pivots.is_empty() => opening
                .and(say("{}.", [&self.c.related(Relation::EQUAL, &self.m.raised("^½", "1/2"))])),
            Some(found) => {
                section.extend(opening.block());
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
            let text = "The new point is combined with the parameters of step {}, which reads it.";
            section.push(prose(text, [Math::plain("k + 1")]));
        }
        section
    }
}
