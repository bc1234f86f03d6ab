//! The witness that a block operator is self-adjoint and positive semidefinite.

use super::form::{Form, ordinal};
use crate::error::{Error, ErrorKind, Result, require};
use crate::linear::LinearMap;
use crate::operator::block::{BlockMap, BlockOperator, Entry, Grid, Table, assemble};
use crate::space::sealed::Sealed;
use crate::space::{Hilbert, Product, Vector, scratch, slice};
use std::fmt;
use std::sync::Arc;

/// A self-adjoint, positive semidefinite block operator `M` on the product space `V`.
///
/// ```
/// use fejer::prelude::*;
///
/// let u = (Vector::new([3.0]), Vector::new([1.0]));
/// let m = Metric::new(block![[0.25, -1.0], [-1.0, 4.0]], &u)?;
/// assert_eq!(m.rank()?, 1);
/// assert!((m.seminorm(&u) - 0.5).abs() < 1e-15);
/// assert!(Metric::new(block![[0.25, -1.0], [-1.0, 3.9]], &u).is_err());
/// # Ok::<(), fejer::Error>(())
/// ```
pub struct Metric<V> {
    pub(super) form: Arc<Form>,
    pub(super) table: Table,
    pub(super) space: Arc<V>,
    /// The entries with their parameters still as symbols, for a typed scheme.
    pub(super) written: Option<Arc<Grid<f64>>>,
}

/// A [`Metric`], or a reference to one.
#[diagnostic::on_unimplemented(
    message = "this preconditioner is not known to be positive semidefinite on the space of `{V}`",
    label = "M must be self-adjoint with ⟨M u, u⟩ ≥ 0",
    note = "build it as C C* with `Metric::from_factor`, or have `Metric::new` check it"
)]
pub trait Preconditioner<V>: Sealed {
    /// The metric.
    fn metric(&self) -> &Metric<V>;
}

impl<V> Sealed for Metric<V> {}
impl<V> Sealed for &Metric<V> {}

impl<V> Preconditioner<V> for Metric<V> {
    fn metric(&self) -> &Metric<V> {
        self
    }
}

impl<V> Preconditioner<V> for &Metric<V> {
    fn metric(&self) -> &Metric<V> {
        self
    }
}

fn require_linear(grid: &Grid<f64>) -> Result<()> {
    let Some((i, j, _)) = grid.nonzero().find(|(_, _, entry)| !entry.is_linear()) else {
        return Ok(());
    };
    let cause = format!("entry ({}, {}) of a preconditioner is a monotone operator", i + 1, j + 1);
    Err(Error::invalid(cause).with_remedy("use scalars and linear maps"))
}

impl<V: Product> Metric<V> {
    /// Checks that `m` is self-adjoint and positive semidefinite on the space of `u`. The error
    /// has a vector on which the form is negative.
    ///
    /// Scalar entries are checked at any size, and so is a diagonal that outweighs the norms of
    /// the other entries. Any other `M` is assembled, up to dimension 4096.
    pub fn new(m: impl BlockOperator<V, V>, u: &V) -> Result<Self> {
        let metric = Self::assume_positive_semidefinite(m, u)?;
        metric.form.require_self_adjoint().map_err(|obstacle| obstacle.explain(ordinal))?;
        metric.form.require_positive_semidefinite()?;
        Ok(metric)
    }

    /// Skips the checks of [`new`](Self::new), to try a method past its known bounds.
    pub fn assume_positive_semidefinite(m: impl BlockOperator<V, V>, u: &V) -> Result<Self> {
        let mut table = Table::default();
        let grid = m.lower_grid(Some(u), u, &mut table)?.0;
        require_linear(&grid)?;
        let form = Form::new(&table.evaluated(&grid), &table, &u.block_sizes(), V::EPSILON);
        Ok(Self::from_form(form.map_err(|obstacle| obstacle.explain(ordinal))?, grid, table, u))
    }

    /// `M = C C*` on the space of `u`, which needs no check. `c` has a row for each block of `u`,
    /// and a column for each vector that the reduced iteration carries.
    pub fn from_factor<D>(c: impl BlockOperator<D, V>, u: &V) -> Result<Self> {
        let (mut table, sizes) = (Table::default(), u.block_sizes());
        let c = c.lower_grid(None, u, &mut table)?.0;
        require_linear(&c)?;
        let adjoint = c.map(|entry| entry.adjoint().unwrap_or_else(Entry::zero));
        let mut widths = vec![0; c.columns()];
        for (i, j, entry) in adjoint.nonzero() {
            widths[j] = assemble(entry, &table, sizes[i])?.rows();
        }
        let m = Grid::from_fn(c.rows(), c.rows(), |i, j| {
            let products = (0..c.columns()).map(|l| c[(i, l)].after(&adjoint[(j, l)]));
            products.fold(Entry::zero(), |sum, product| sum.plus(&product))
        });
        let form =
            BlockMap::new("C", &table.evaluated(&c), &table, [&sizes, &widths]).and_then(|c| {
                Ok(Form::new(&table.evaluated(&m), &table, &sizes, V::EPSILON)?
                    .with_factor(c.whole))
            });
        Ok(Self::from_form(form.map_err(|obstacle| obstacle.explain(ordinal))?, m, table, u))
    }
}

impl<V: Hilbert> Metric<V> {
    fn from_form(form: Form, written: Grid<f64>, table: Table, u: &V) -> Self {
        Self {
            form: Arc::new(form),
            table,
            space: Arc::new(u.origin()),
            written: Some(Arc::new(written)),
        }
    }

    /// `M`, as a linear map.
    pub fn map(&self) -> LinearMap<V> {
        LinearMap::from_map(self.form.map().clone(), &*self.space, &*self.space)
    }

    /// `⟨u, v⟩_M = ⟨M u, v⟩`.
    pub fn inner(&self, u: &V, v: &V) -> f64 {
        slice::dot(
            &self.form.map().image(false, &scratch::coordinates(u)),
            &scratch::coordinates(v),
        )
    }

    /// `‖u‖_M = √⟨M u, u⟩`.
    pub fn seminorm(&self, u: &V) -> f64 {
        self.form.seminorm(&scratch::coordinates(u))
    }

    /// The dimension of the range of `M` over the reals, up to rounding.
    pub fn rank(&self) -> Result<usize> {
        self.form.rank()
    }

    /// An injective map whose range is the kernel of `M`.
    pub fn kernel(&self) -> Result<LinearMap<Vector, V>> {
        let map = self.form.kernel()?;
        Ok(LinearMap::from_map(map.clone(), &Vector::zeros(map.columns()), &*self.space))
    }

    /// A `C` with `M = C C*`: the one it was built from, or else an injective one (Proposition 2.3).
    pub fn factor(&self) -> Result<LinearMap<Vector, V>> {
        let map = self.form.factor()?;
        Ok(LinearMap::from_map(map.clone(), &Vector::zeros(map.columns()), &*self.space))
    }

    /// Checks that the linear `S` is `M`-monotone (Definition 2.1): `⟨S u, u⟩_M ≥ 0` for all `u`.
    /// The error has a `u` for which it fails. The law kit tests nonlinear operators.
    pub fn require_monotone(&self, s: &LinearMap<V>) -> Result<()> {
        require::size("the map", s.map().rows(), self.space.dimension())?;
        let product = crate::operator::MatrixOperator::new(self.form.map().after(s.map()))?;
        product.require_monotone(V::EPSILON).map_err(|error| match error.kind() {
            ErrorKind::NotMonotone => error.within("S is not M-monotone, since for A = M S"),
            _ => error,
        })
    }
}

impl<V> Clone for Metric<V> {
    fn clone(&self) -> Self {
        Self {
            form: self.form.clone(),
            table: self.table.clone(),
            space: self.space.clone(),
            written: self.written.clone(),
        }
    }
}

impl<V> fmt::Debug for Metric<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.form.map().fmt(f)
    }
}
