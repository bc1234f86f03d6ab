//! The sections on the inclusion and on its rows.

use super::sentence::about;
use super::{Account, fits, plus, times};
use crate::operator::block::{Factor, Grid, Obstacle};
use crate::symbolic::exact::Exact;
use crate::symbolic::maps::{self, Map};
use crate::symbolic::print::{Block, Line, Math, Piece, Relation, prose};

impl Account<'_> {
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

    pub(in crate::symbolic) fn inclusion(&self, sum: &Grid<Exact>) -> Vec<Block> {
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

    pub(in crate::symbolic) fn rows(&self, sum: &Grid<Exact>) -> Result<Vec<Block>, Obstacle> {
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
            Block::Lines(self.step.rows(self.order, false)?),
        ];
        let compound: Vec<_> = compound.iter().map(|(i, _)| results[*i].clone()).collect();
        let note = about(
            "The generalized Moreau decomposition has removed the inverse from [the row|the rows] of {…}.",
            &compound,
        );
        section.extend(note.block());
        let (rows, removed): (Vec<_>, Vec<_>) = simple
            .iter()
            .filter(|(_, (p, _))| self.setting.inverse(p).is_some())
            .filter_map(|(i, (_, rest))| {
                Some((*i, self.printer.operator(maps::inverted(rest).next()?, true)))
            })
            .unzip();
        if let Some(text) =
            about("The generalized Moreau decomposition removes {…}:", &removed).block()
        {
            section.extend([text, Block::Lines(self.step.rows(&rows, true)?)]);
        }
        Ok(section)
    }
}
