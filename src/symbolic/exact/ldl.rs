//! A quadratic form with exact coefficients as a sum of squares: `L D Lᵀ` with diagonal pivoting.

use super::Exact;
use crate::error::Result;
use crate::operator::block::Coefficient;

/// `weight · (Σⱼ row[j] xⱼ)²`.
#[derive(Clone, Debug)]
pub(crate) struct Square {
    /// Where `row` is 1. It is 0 at the earlier pivots.
    pub pivot: usize,
    pub weight: Exact,
    pub row: Vec<Exact>,
}

/// `xᵀ Q x = Σ squares + 2 Σ c xᵢ xⱼ`, the last sum over the `(i, j, c)` of `rest`.
///
/// Where the rows are defined, `Q` is positive semidefinite exactly if every weight is nonnegative
/// and every `c` of `rest` is zero.
#[derive(Clone, Debug)]
pub(crate) struct Ldl {
    pub squares: Vec<Square>,
    pub rest: Vec<(usize, usize, Exact)>,
}

impl Ldl {
    /// Decomposes the symmetric `q`. Each pivot is the first nonzero diagonal entry of least `cost`.
    ///
    /// The rows divide by the pivots, so give a high cost to one that may vanish.
    pub(crate) fn new<K: Ord>(mut q: Vec<Vec<Exact>>, cost: impl Fn(&Exact) -> K) -> Result<Self> {
        let (n, mut squares) = (q.len(), Vec::new());
        let pivot_of = |q: &[Vec<Exact>]| {
            let pivot = (0..n).filter(|&i| !q[i][i].is_zero()).min_by_key(|&i| cost(&q[i][i]))?;
            Some((pivot, q[pivot][pivot].reciprocal()?))
        };
        while let Some((pivot, reciprocal)) = pivot_of(&q) {
            let column = q[pivot].clone();
            let row: Vec<_> = column.iter().map(|entry| entry.times(&reciprocal)).collect();
            for (line, c) in q.iter_mut().zip(&column).filter(|(_, c)| !c.is_zero()) {
                for (entry, l) in line.iter_mut().zip(&row).filter(|(_, l)| !l.is_zero()) {
                    *entry = entry.minus(&c.times(l)).bounded()?;
                }
            }
            squares.push(Square { pivot, weight: column[pivot].clone(), row });
        }
        let above = (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j)));
        let rest = above.filter(|&(i, j)| !q[i][j].is_zero());
        let rest = rest.map(|(i, j)| Ok((i, j, q[i][j].clone().bounded()?)));
        Ok(Self { squares, rest: rest.collect::<Result<_>>()? })
    }
}
