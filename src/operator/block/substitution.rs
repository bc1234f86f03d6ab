//! The step `u⁺ = (M + T)⁻¹ (M − F) u`, written once for every model of vectors.

use super::action::{Action, Model};
use super::{Coefficient, Grid, Splitting};
use crate::error::{Error, ErrorKind, Result};
use crate::space::LinearSpace;

/// Why a splitting has no forward substitution.
#[derive(Debug)]
pub(crate) enum Obstacle {
    /// These `(row, column)` of `M + T` make their variables depend on each other.
    Cycle(Vec<(usize, usize)>),
    /// This `(row, column)` of the named array cannot be applied, or inverted.
    Entry(&'static str, (usize, usize), Error),
    /// No one entry is at fault.
    Whole(Error),
}

impl Obstacle {
    /// The error, with the variables called by `name`.
    pub(crate) fn explain(self, name: impl Fn(usize) -> String) -> Error {
        let entry = |&(i, j): &(usize, usize)| format!("({}, {})", name(i), name(j));
        match self {
            Self::Cycle(entries) => {
                let variables: Vec<_> = entries.iter().map(|&(i, _)| name(i)).collect();
                let entries: Vec<_> = entries.iter().map(entry).collect();
                let cause = format!(
                    "M + T is not block triangular: {} depend on each other, through its entries {}",
                    variables.join(" and "),
                    entries.join(" and "),
                );
                let remedy = "choose M so that it cancels T in one of those entries";
                Error::new(ErrorKind::NotTriangular, cause).with_remedy(remedy)
            }
            Self::Whole(error) => error,
            Self::Entry(array, at, error) => {
                error.within(format!("entry {} of {array}", entry(&at)))
            }
        }
    }
}

#[derive(Clone, Debug)]
struct Row<C> {
    /// `(M − F)ᵢⱼ`, with its `j`.
    from_old: Vec<(usize, Action<C>)>,
    /// `−(M + T)ᵢⱼ` for `j ≠ i`, with its `j`.
    from_new: Vec<(usize, Action<C>)>,
    /// `(M + T)ᵢᵢ⁻¹`.
    diagonal: Action<C>,
}

/// A splitting whose `M + T` is block triangular, ready to be solved one row at a time.
#[derive(Clone, Debug)]
pub(crate) struct Substitution<C> {
    order: Vec<usize>,
    rows: Vec<Row<C>>,
}

impl<C: Coefficient> Substitution<C> {
    pub(crate) fn new(splitting: &Splitting<C>) -> Result<Self, Obstacle> {
        Self::with_sum(&splitting.m.plus(&splitting.t), splitting)
    }

    /// For a caller who has simplified `sum = M + T` further.
    pub(crate) fn with_sum(sum: &Grid<C>, splitting: &Splitting<C>) -> Result<Self, Obstacle> {
        let (order, n) = (triangular_order(sum)?, sum.rows());
        let row = |i: usize| {
            let (mut from_old, mut from_new) = (Vec::new(), Vec::new());
            for j in 0..n {
                let old = splitting.m[(i, j)].minus(&splitting.f[(i, j)]);
                let new = sum[(i, j)].scaled(&C::integer(-1));
                let blame = |array| move |error| Obstacle::Entry(array, (i, j), error);
                if !old.is_zero() {
                    from_old.push((j, Action::applying(&old).map_err(blame("M − F"))?));
                }
                if j != i && !new.is_zero() {
                    from_new.push((j, Action::applying(&new).map_err(blame("M + T"))?));
                }
            }
            let diagonal = Action::solving(&sum[(i, i)]);
            let diagonal = diagonal.map_err(|error| Obstacle::Entry("M + T", (i, i), error))?;
            Ok(Row { from_old, from_new, diagonal })
        };
        Ok(Self { order, rows: (0..n).map(row).collect::<Result<_, _>>()? })
    }

    /// The variables, in the order in which they are computed.
    pub(crate) fn order(&self) -> &[usize] {
        &self.order
    }

    /// `next ← (M + T)⁻¹ (M − F) u`. On entry `next` is any point of the space of `u`.
    pub(crate) fn step<M: Model<C>>(
        &self,
        model: &mut M,
        u: &[M::Vector],
        next: &mut [M::Vector],
    ) -> Result<(), Obstacle> {
        for (i, row) in self.rows.iter().enumerate() {
            next[i].scale(C::integer(0));
            for (j, action) in &row.from_old {
                let added = action.add_to(model, &u[*j], &mut next[i]);
                added.map_err(|error| Obstacle::Entry("M − F", (i, *j), error))?;
            }
        }
        self.solve(model, next)
    }

    /// `r ← (M + T)⁻¹ r`: forward substitution, with one resolvent for each row.
    pub(crate) fn solve<M: Model<C>>(
        &self,
        model: &mut M,
        r: &mut [M::Vector],
    ) -> Result<(), Obstacle> {
        for &i in &self.order {
            let blame = |j| move |error| Obstacle::Entry("M + T", (i, j), error);
            for (j, action) in &self.rows[i].from_new {
                if let Ok([sum, known]) = r.get_disjoint_mut([i, *j]) {
                    action.add_to(model, known, sum).map_err(blame(*j))?;
                }
            }
            let block = self.rows[i].diagonal.run(model, &r[i]).map_err(blame(i))?;
            r[i] = model.solved(i, block).map_err(blame(i))?;
        }
        Ok(())
    }
}

/// `u ← u + θ (next − u)`, which is exactly `next` for `θ = 1`.
pub(crate) fn relax<C: Coefficient, V: LinearSpace<Coefficient = C>>(
    u: &mut V,
    next: &V,
    theta: &C,
) {
    u.scale(C::integer(1).plus(&theta.negated()));
    u.add_scaled(theta.clone(), next);
}

/// An order in which each row needs only earlier ones. Among the ready rows the first is taken.
fn triangular_order<C: Coefficient>(sum: &Grid<C>) -> Result<Vec<usize>, Obstacle> {
    let n = sum.rows();
    let (mut order, mut done) = (Vec::new(), vec![false; n]);
    while let Some(first) = done.iter().position(|done| !done) {
        let awaited = |i: usize| (0..n).find(|&j| j != i && !done[j] && !sum[(i, j)].is_zero());
        let Some(ready) = (first..n).find(|&i| !done[i] && awaited(i).is_none()) else {
            // Every row that is left waits for another, so following the waits closes a cycle.
            let mut path: Vec<(usize, usize)> = Vec::new();
            let mut i = first;
            while let Some(j) = awaited(i).filter(|_| path.iter().all(|&(row, _)| row != i)) {
                path.push((i, j));
                i = j;
            }
            return Err(Obstacle::Cycle(
                path.into_iter().skip_while(|&(row, _)| row != i).collect(),
            ));
        };
        done[ready] = true;
        order.push(ready);
    }
    Ok(order)
}
