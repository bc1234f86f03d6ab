//! The vectors that the reduced iteration carries: combinations of the variables that fix the step.

use super::combination::Combination;
use super::maps;
use super::setting::Setting;

/// One carried vector, as a combination of the variables.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Carried {
    /// The variable that it is solved for. The map there is invertible, and later rows have none.
    pub pivot: usize,
    pub row: Combination,
}

/// Rows in echelon form.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Basis(pub Vec<Carried>);

impl Basis {
    /// The variables themselves.
    pub(super) fn of(variables: impl IntoIterator<Item = usize>) -> Self {
        Self(variables.into_iter().map(|j| Carried { pivot: j, row: Combination::of(j) }).collect())
    }

    /// Adds what is needed to determine `row(u)`. It is solved for the first possible of `pivots`.
    pub(super) fn include(&mut self, setting: &Setting, row: &Combination, pivots: &[usize]) {
        let reduced =
            self.0.iter().try_fold(row.clone(), |row, known| match row.get(known.pivot) {
                None => Some(row),
                Some(_) => Some(row.replacing(known.pivot, &known.row.solved_for(known.pivot)?))
                    .filter(Combination::fits),
            });
        let Some(row) = reduced else {
            *self = Self::of(0..setting.variables.len());
            return;
        };
        let solvable = |&pivot: &usize| {
            let row = row.mapped(&setting.inverse(row.get(pivot)?)?);
            row.fits().then_some(Carried { pivot, row })
        };
        match pivots.iter().find_map(solvable) {
            Some(carried) => self.0.push(carried),
            None => self.0.extend(Self::of(row.ids()).0),
        }
    }

    /// The same span, with each pivot in its own row only.
    pub(super) fn separated(&self) -> Option<Self> {
        let mut rows = self.0.clone();
        for at in (0..rows.len()).rev() {
            let (pivot, value) = (rows[at].pivot, rows[at].row.solved_for(rows[at].pivot)?);
            for earlier in &mut rows[..at] {
                earlier.row =
                    Some(earlier.row.replacing(pivot, &value)).filter(Combination::fits)?;
            }
        }
        Some(Self(rows))
    }

    /// A point `u` of `n` blocks at which the rows have these values.
    pub(super) fn point(&self, values: &[Combination], n: usize) -> Option<Vec<Combination>> {
        let mut u = vec![Combination::default(); n];
        for (Carried { pivot, row }, value) in self.0.iter().zip(values).rev() {
            let block = value.clone().minus(&row.at(&u)).mapped(&maps::inverse(row.get(*pivot)?)?);
            u[*pivot] = Some(block).filter(Combination::fits)?;
        }
        Some(u)
    }
}
