//! The quadratic form of a block array of linear maps: its sign, rank, kernel and factor.

use crate::error::{Error, ErrorKind, Result};
use crate::linear::{Map, Matrix, Node, QuadraticForm, gaussian};
use crate::operator::block::{BlockMap, Grid, Obstacle, Table};
use crate::space::slice;
use std::sync::OnceLock;

/// `u ↦ ⟨M u, u⟩` on the concatenated coordinates of the blocks.
#[derive(Debug)]
pub(crate) struct Form {
    grid: Grid<f64>,
    map: BlockMap,
    sizes: Vec<usize>,
    epsilon: f64,
    parts: OnceLock<Result<Vec<Part>>>,
    factor: OnceLock<Result<Map>>,
}

/// A small matrix `S`, such that `M` is `S ⊗ I` on the blocks of one size, or `S` itself.
#[derive(Debug)]
struct Part {
    /// The first coordinate of each row of `S`.
    starts: Vec<usize>,
    copies: usize,
    form: QuadraticForm,
}

impl Form {
    /// For entries whose numbers have the roundoff `epsilon`. Nothing is checked but the sizes.
    pub(crate) fn new(
        grid: &Grid<f64>,
        table: &Table,
        sizes: &[usize],
        epsilon: f64,
    ) -> Result<Self, Obstacle> {
        let map = BlockMap::new("M", grid, table, [sizes, sizes])?;
        let (parts, factor) = (OnceLock::new(), OnceLock::new());
        Ok(Self { grid: grid.clone(), map, sizes: sizes.to_vec(), epsilon, parts, factor })
    }

    /// Says that `M = C Cᵀ`.
    pub(crate) fn with_factor(self, c: Map) -> Self {
        Self { factor: OnceLock::from(Ok(c)), ..self }
    }

    pub(crate) fn grid(&self) -> &Grid<f64> {
        &self.grid
    }

    pub(crate) fn map(&self) -> &Map {
        &self.map.whole
    }

    pub(crate) fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    fn block(&self, i: usize, j: usize) -> Option<&Map> {
        self.map.blocks.iter().find(|block| (block.0, block.1) == (i, j)).map(|block| &block.2)
    }

    fn is_scalar(&self) -> bool {
        self.map.blocks.iter().all(|(_, _, map)| map.as_scalar().is_some())
    }

    /// A bound on `‖Mᵢᵢ‖`, which sets the units of block `i`.
    pub(crate) fn diagonal_norm(&self, i: usize) -> f64 {
        self.block(i, i).map_or(0.0, Map::norm_bound)
    }

    /// The relative error of the entries. Past 10⁻⁷ an allowance would hide real faults.
    fn rounding(&self) -> f64 {
        self.epsilon.max((f64::EPSILON * self.map.conditioning()).min(1e-7))
    }

    /// Refuses an `M` with `Mᵢⱼ ≠ Mⱼᵢ*`: by the expressions, or else on a random vector.
    pub(crate) fn require_self_adjoint(&self) -> Result<(), Obstacle> {
        for (i, j, map) in &self.map.blocks {
            if self.grid[(*j, *i)].adjoint().as_ref() == Some(&self.grid[(*i, *j)]) {
                continue;
            }
            let x = gaussian(map.columns(), 1);
            let zero = Map::zero(map.columns(), map.rows());
            let (own, mirrored) =
                (map.image(false, &x), self.block(*j, *i).unwrap_or(&zero).image(true, &x));
            // Each entry of an image is a sum of about `n` rounded products.
            let tolerance =
                16.0 * x.len() as f64 * self.rounding() * map.norm_bound() * slice::norm(&x);
            let agree = slice::distance(&own, &mirrored) <= tolerance;
            if !agree {
                let cause =
                    "it is not the adjoint of the entry that faces it, so M is not self-adjoint";
                let error = Error::new(ErrorKind::NotSelfAdjoint, cause);
                let remedy = "check the signs and the adjoints on both sides of the diagonal";
                return Err(Obstacle::Entry("M", (*i, *j), error.with_remedy(remedy)));
            }
        }
        Ok(())
    }

    /// Refuses an `M` with `⟨M u, u⟩ < 0` for some `u`, and gives that `u`.
    pub(crate) fn require_positive_semidefinite(&self) -> Result<()> {
        if !self.is_scalar() && self.is_dominated() {
            return Ok(());
        }
        for part in self.parts()? {
            let Some(direction) = part.form.negative_direction() else { continue };
            let mut u = vec![0.0; self.map().rows()];
            part.starts.iter().zip(direction).for_each(|(&start, entry)| u[start] = entry);
            let value = slice::dot(&self.map().image(false, &u), &u);
            let cause =
                format!("M is not positive semidefinite: ⟨M u, u⟩ = {value:.3e} for some u");
            let remedy = "take shorter steps, so that the diagonal of M outweighs the rest";
            return Err(Error::new(ErrorKind::NotPositive, cause)
                .with_remedy(remedy)
                .with_witness(u));
        }
        Ok(())
    }

    /// A sufficient test at any size: the diagonal's least entries against the others' norms.
    fn is_dominated(&self) -> bool {
        let n = self.sizes.len();
        let mut comparison = Matrix::zeros(n, n);
        for (i, j, map) in &self.map.blocks {
            comparison[(*i, *j)] = match map.as_diagonal() {
                _ if i != j => -map.norm_bound(),
                Some(entries) => entries.into_iter().fold(f64::MAX, slice::min),
                None => return false,
            };
        }
        // A norm bound is raised by `2 n ε`, which must not refuse a stepsize on the boundary.
        let epsilon = self.epsilon + self.map().rows() as f64 * f64::EPSILON;
        QuadraticForm::new(comparison.as_ref(), epsilon)
            .is_ok_and(|form| form.negative_direction().is_none())
    }

    fn parts(&self) -> Result<&[Part]> {
        self.parts.get_or_init(|| self.analyse()).as_deref().map_err(Error::clone)
    }

    fn analyse(&self) -> Result<Vec<Part>> {
        if !self.is_scalar() {
            let form = QuadraticForm::new(self.map().to_dense()?.as_ref(), self.rounding())?;
            return Ok(vec![Part { starts: (0..self.map().rows()).collect(), copies: 1, form }]);
        }
        let offsets = slice::offsets(&self.sizes);
        let distinct: std::collections::BTreeSet<usize> =
            self.sizes.iter().copied().filter(|&n| n > 0).collect();
        let part = |copies: usize| {
            let rows: Vec<usize> =
                (0..self.sizes.len()).filter(|&i| self.sizes[i] == copies).collect();
            let entry = |a: usize, b: usize| {
                self.block(rows[a], rows[b]).and_then(Map::as_scalar).unwrap_or(0.0)
            };
            let form = QuadraticForm::new(
                Matrix::from_fn(rows.len(), rows.len(), entry).as_ref(),
                f64::EPSILON,
            )?;
            Ok(Part { starts: rows.iter().map(|&i| offsets[i]).collect(), copies, form })
        };
        distinct.into_iter().map(part).collect()
    }

    /// The map whose columns are `columns(S) ⊗ I`, for each part.
    fn lift(&self, columns: impl Fn(&Part) -> Matrix) -> Result<Map> {
        let (mut placed, mut left) = (Vec::new(), 0);
        for part in self.parts()? {
            let small = columns(part);
            if !self.is_scalar() {
                return Ok(Map::dense(small));
            }
            for column in small.col_iter() {
                let blocks = part.starts.iter().zip(column.iter());
                placed.extend(blocks.map(|(&top, &c)| (top, left, Map::scalar(part.copies, c))));
                left += part.copies;
            }
        }
        Ok(Map::new(self.map().rows(), left, Node::Placed(placed)))
    }

    pub(crate) fn rank(&self) -> Result<usize> {
        Ok(self.parts()?.iter().map(|part| part.copies * part.form.rank()).sum())
    }

    /// An injective map onto the kernel.
    pub(crate) fn kernel(&self) -> Result<Map> {
        self.lift(|part| {
            let basis = part.form.kernel();
            Matrix::from_fn(part.starts.len(), basis.len(), |i, j| basis[j][i])
        })
    }

    /// A `C` with `M = C Cᵀ`: the given one, or else an injective one (Proposition 2.3).
    pub(crate) fn factor(&self) -> Result<&Map> {
        let compute = || {
            self.require_self_adjoint().map_err(|obstacle| obstacle.explain(ordinal))?;
            self.require_positive_semidefinite()?;
            self.lift(|part| part.form.factor())
        };
        self.factor.get_or_init(compute).as_ref().map_err(Error::clone)
    }

    /// `√|⟨M u, u⟩|`. Where the factor is cheap it is `‖Cᵀ u‖`, which is accurate near the kernel.
    pub(crate) fn seminorm(&self, u: &[f64]) -> f64 {
        if self.is_scalar() {
            // Fills the cell. A failure is kept there, and the general formula is used.
            self.factor.get().map_or_else(|| drop(self.factor()), drop);
        }
        match (self.factor.get(), slice::norm(u)) {
            (_, size) if size == 0.0 || !size.is_finite() => size,
            (Some(Ok(c)), _) => slice::norm(&c.image(true, u)),
            (_, size) => {
                let image = self.map().image(false, u);
                slice::sum_of(&image, u, |image, u| image * (u / size)).abs().sqrt() * size.sqrt()
            }
        }
    }
}

/// The name of a block that has no other: its position, counted from 1.
pub(super) fn ordinal(i: usize) -> String {
    (i + 1).to_string()
}
