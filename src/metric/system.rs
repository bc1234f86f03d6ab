//! A splitting with values for its symbols, solved on concatenated coordinates.

use super::Form;
use crate::error::{Error, ErrorKind, Result};
use crate::linear::{Map, gaussian};
use crate::operator::block::{
    BlockMap, Entry, Factor, Grid, Numbers, Obstacle, Splitting, Substitution, Table, Value,
    assemble,
};
use crate::space::{scratch, slice};
use std::sync::Arc;

enum Solver {
    Triangular(Substitution<f64>, Numbers),
    /// `(M + T)⁻¹` and `M − F`, for a linear splitting that is not triangular.
    Direct(Map, Map),
}

/// `(M + T)⁻¹ (M − F)`, known to be single-valued and defined everywhere.
pub(crate) struct System {
    splitting: Splitting<f64>,
    table: Table,
    form: Arc<Form>,
    names: Vec<String>,
    offsets: Vec<usize>,
    solver: Solver,
}

impl System {
    /// `form` is that of `splitting.m`, and `names` are those of the blocks.
    pub(crate) fn new(
        splitting: Splitting<f64>,
        table: Table,
        form: Arc<Form>,
        names: Vec<String>,
        epsilon: f64,
    ) -> Result<Self, Obstacle> {
        let (sizes, sum) = (form.sizes(), splitting.m.plus(&splitting.t));
        let substitution = Substitution::new(&splitting).or_else(|obstacle| match obstacle {
            Obstacle::Cycle(_) => Substitution::with_sum(
                &cancelled(&sum, &splitting.m, &table, sizes, epsilon),
                &splitting,
            ),
            _ => Err(obstacle),
        });
        let solver = match substitution {
            Ok(substitution) => {
                let numbers = Numbers::prepare(&substitution, table.clone(), sizes, epsilon)?;
                Solver::Triangular(substitution, numbers)
            }
            Err(Obstacle::Cycle(_))
                if table.values.iter().all(|value| value.linear().is_some()) =>
            {
                let whole =
                    |name, grid| Ok(BlockMap::new(name, grid, &table, [sizes, sizes])?.whole);
                let explicit = form.map().plus(&whole("F", &splitting.f)?.scaled(-1.0));
                Solver::Direct(whole("M + T", &sum)?.inverse().map_err(not_invertible)?, explicit)
            }
            Err(obstacle) => return Err(obstacle),
        };
        Ok(Self { offsets: slice::offsets(sizes), splitting, table, form, names, solver })
    }

    pub(crate) fn splitting(&self) -> &Splitting<f64> {
        &self.splitting
    }

    pub(crate) fn table(&self) -> &Table {
        &self.table
    }

    pub(crate) fn form(&self) -> &Arc<Form> {
        &self.form
    }

    /// `out ← (M + T)⁻¹ (M − F) u`.
    pub(crate) fn step(&self, u: &[f64], out: &mut [f64]) -> Result<()> {
        match &self.solver {
            Solver::Direct(inverse, explicit) => inverse.apply(&explicit.image(false, u), out),
            Solver::Triangular(substitution, numbers) => {
                let (old, mut next) =
                    (scratch::split(u, &self.offsets), scratch::split(u, &self.offsets));
                substitution
                    .step(&mut &*numbers, &old, &mut next)
                    .map_err(|why| self.explain(why))?;
                self.join(&next, out)?;
            }
        }
        self.require_finite(out)
    }

    /// `out ← (M + T)⁻¹ r`.
    pub(crate) fn solve(&self, r: &[f64], out: &mut [f64]) -> Result<()> {
        match &self.solver {
            Solver::Direct(inverse, _) => inverse.apply(r, out),
            Solver::Triangular(substitution, numbers) => {
                let mut blocks = scratch::split(r, &self.offsets);
                substitution.solve(&mut &*numbers, &mut blocks).map_err(|why| self.explain(why))?;
                self.join(&blocks, out)?;
            }
        }
        self.require_finite(out)
    }

    fn explain(&self, obstacle: Obstacle) -> Error {
        obstacle.explain(|i| self.names[i].clone())
    }

    fn block<'a>(&self, i: usize, u: &'a [f64]) -> &'a [f64] {
        &u[self.offsets[i]..self.offsets[i + 1]]
    }

    fn join(&self, blocks: &[scratch::Buffer], out: &mut [f64]) -> Result<()> {
        for (block, ends) in blocks.iter().zip(self.offsets.windows(2)) {
            crate::error::require::size("a block of the step", block.len(), ends[1] - ends[0])?;
            out[ends[0]..ends[1]].copy_from_slice(block);
        }
        Ok(())
    }

    /// Names the first block, in the order of evaluation, that has a NaN or an infinity.
    fn require_finite(&self, u: &[f64]) -> Result<()> {
        if u.iter().all(|entry| entry.is_finite()) {
            return Ok(());
        }
        let order = match &self.solver {
            Solver::Triangular(substitution, _) => substitution.order().to_vec(),
            Solver::Direct(..) => (0..self.names.len()).collect(),
        };
        let fault =
            |i: usize| Some((i, *self.block(i, u).iter().find(|entry| !entry.is_finite())?));
        let (i, value) = order.into_iter().find_map(fault).unwrap_or((0, f64::NAN));
        let cause = format!("the step gave {value} in block {}", self.names[i]);
        Err(Error::new(ErrorKind::NotFinite, cause)
            .with_remedy("check the operators and the data of that row"))
    }

    /// How far `u` is from a zero, from `δ = J u − u`. It is `‖δ‖_M` for a sound `M` without `F`.
    ///
    /// `−M δ ∈ T (J u)`, so `‖M δ‖ / √‖M‖` counts too, which an indefinite `M` cannot make vanish.
    /// With `F`, so does the change in each block that `F` reads, even in the kernel of `M`.
    /// So does the rounding of `δ`, since a huge part in the kernel would swallow the rest.
    pub(crate) fn residual(&self, delta: &[f64]) -> f64 {
        let blocks = 0..self.names.len();
        let norm: f64 = blocks.clone().map(|i| self.form.diagonal_norm(i)).sum();
        let inclusion = slice::norm(&self.form.map().image(false, delta)) / unit(norm);
        let read =
            blocks.filter(|&j| (0..self.names.len()).any(|i| !self.splitting.f[(i, j)].is_zero()));
        let forward =
            read.map(|j| unit(self.form.diagonal_norm(j)) * slice::norm(self.block(j, delta)));
        let rounding = 4.0 * f64::EPSILON * self.magnitude(delta);
        forward.chain([inclusion, rounding]).fold(self.form.seminorm(delta), slice::max)
    }

    /// The size of `u` in the units of the residual. Unlike `‖u‖_M` it does not cancel.
    pub(crate) fn magnitude(&self, u: &[f64]) -> f64 {
        let each = |i: usize| self.form.diagonal_norm(i).sqrt() * slice::norm(self.block(i, u));
        (0..self.names.len()).map(each).fold(0.0, slice::hypot)
    }

    /// How far the pair is from `v ∈ T u`, by the graphs of the operators on the diagonal.
    /// It is NaN if a nonlinear operator stands elsewhere.
    pub(crate) fn distance(&self, u: &[f64], v: &[f64]) -> f64 {
        let row = |i: usize| {
            let (mut rest, mut own) = (self.block(i, v).to_vec(), Entry::zero());
            for (_, j, entry) in self.splitting.t.nonzero().filter(|at| at.0 == i) {
                let (linear, nonlinear) =
                    if j == i { entry.split() } else { (entry.clone(), Entry::zero()) };
                let x = self.block(j, u);
                slice::add_scaled(
                    -1.0,
                    &assemble(&linear, &self.table, x.len()).ok()?.image(false, x),
                    &mut rest,
                );
                own = own.plus(&nonlinear);
            }
            self.entry_distance(&own, self.block(i, u), &rest)
        };
        (0..self.names.len()).map(|i| row(i).unwrap_or(f64::NAN)).fold(0.0, slice::hypot)
    }

    fn entry_distance(&self, entry: &Entry<f64>, u: &[f64], v: &[f64]) -> Option<f64> {
        let (linear, nonlinear) = entry.split();
        let mut v = v.to_vec();
        slice::add_scaled(
            -1.0,
            &assemble(&linear, &self.table, u.len()).ok()?.image(false, u),
            &mut v,
        );
        if nonlinear.is_zero() {
            return Some(slice::norm(&v));
        }
        let (c, factor) = nonlinear.as_multiple()?;
        slice::scale(1.0 / c, &mut v);
        let distance = match factor {
            Factor::Inverse(inner) => self.entry_distance(inner, &v, u)?,
            Factor::Symbol(symbol) => match &self.table.values[symbol.index] {
                Value::Operator(operator) => operator.distance(u, &v),
                Value::Map(_) => return None,
            },
            _ => return None,
        };
        Some(c.abs().min(1.0) * distance)
    }
}

fn unit(norm: f64) -> f64 {
    if norm > 0.0 { norm.sqrt() } else { 1.0 }
}

fn not_invertible(error: Error) -> Obstacle {
    Obstacle::Whole(match error.kind() {
        ErrorKind::Singular => Error::new(ErrorKind::NotAdmissible, "M + T is singular")
            .with_remedy("make M positive on the vectors that T sends to 0"),
        _ => error,
    })
}

/// `M + T` without the entries that vanish only in value, such as `K − L` for equal maps built
/// apart. One random vector decides, as a nonzero map sends it to 0 with probability 0.
fn cancelled(
    sum: &Grid<f64>,
    m: &Grid<f64>,
    table: &Table,
    sizes: &[usize],
    epsilon: f64,
) -> Grid<f64> {
    Grid::from_fn(sum.rows(), sum.rows(), |i, j| {
        let x = gaussian(sizes[j], 2);
        let size = |entry| {
            assemble(entry, table, x.len())
                .map_or(f64::NAN, |map| slice::norm(&map.image(false, &x)))
        };
        let vanishes =
            i != j && size(&sum[(i, j)]) <= 16.0 * x.len() as f64 * epsilon * size(&m[(i, j)]);
        if vanishes { Entry::zero() } else { sum[(i, j)].clone() }
    })
}
