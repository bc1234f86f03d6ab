//! The witness that a metric is admissible for an operator, and the map `(M + T)⁻¹ M`.

use super::form::ordinal;
use super::{Metric, Preconditioner, System};
use crate::error::Result;
use crate::operator::block::{Block, BlockArray, BlockOperator, Grid, Splitting, Table};
use crate::space::{Blocks, Hilbert, on_coordinates, require_finite, require_space};
use std::fmt;
use std::sync::Arc;

/// `J = (M + T)⁻¹ M`, for an `M` that is admissible for `T` (Definition 1.1).
///
/// `M + T` must be block triangular in some order, with a positive definite linear part beside each
/// operator on its diagonal. `J` is then one forward substitution. A linear `T` that is not
/// triangular is solved directly. Admissibility says nothing of monotonicity, which the laws test.
///
/// ```
/// use fejer::prelude::*;
///
/// let a = LinearOperator::monotone(LinearMap::dense([[1.0]])?)?;
/// let b = LinearOperator::monotone(LinearMap::dense([[2.0]])?)?;
/// let u = (Vector::new([3.0]), Vector::new([1.0]));
///
/// let m = Metric::from_factor(block![[1.0], [-1.0]], &u)?;
/// let j = block![[a, Identity], [-Identity, b.inverse()]].preconditioned_by(m)?;
/// assert_eq!(j.apply(&u)?, (Vector::new([1.0]), Vector::new([0.0])));
/// # Ok::<(), fejer::Error>(())
/// ```
pub struct Preconditioned<V> {
    system: Arc<System>,
    metric: Metric<V>,
    /// How many symbols of the system's table belong to `T` and `F`.
    own_symbols: usize,
    /// The entries with their parameters still as symbols, for a typed scheme.
    written: Option<Arc<Splitting<f64>>>,
}

impl<Rows> Block<Rows> {
    /// `(M + T)⁻¹ M` for this `T`, or the reason why `M` is not admissible.
    pub fn preconditioned_by<V: Hilbert>(
        self,
        m: impl Preconditioner<V>,
    ) -> Result<Preconditioned<V>>
    where
        Self: BlockOperator<V, V>,
    {
        Preconditioned::lowering(self, None::<Self>, m.metric())
    }
}

impl<V: Hilbert> BlockArray<V> {
    /// `(M + T)⁻¹ M` for this `T`, or the reason why `M` is not admissible.
    pub fn preconditioned_by(
        self,
        m: impl Preconditioner<Blocks<V>>,
    ) -> Result<Preconditioned<Blocks<V>>> {
        Preconditioned::lowering(self, None::<Self>, m.metric())
    }
}

impl<V: Hilbert> Preconditioned<V> {
    /// `(M + T)⁻¹ (M − F)`, the step `0 ∈ T u⁺ + F u + M (u⁺ − u)` with a single-valued `F`.
    pub fn with_forward(
        t: impl BlockOperator<V, V>,
        f: impl BlockOperator<V, V>,
        m: impl Preconditioner<V>,
    ) -> Result<Self> {
        Self::lowering(t, Some(f), m.metric())
    }

    fn lowering(
        t: impl BlockOperator<V, V>,
        f: Option<impl BlockOperator<V, V>>,
        m: &Metric<V>,
    ) -> Result<Self> {
        let (mut table, u) = (Table::default(), &*m.space);
        let t = t.lower_grid(Some(u), u, &mut table).map_err(|error| error.within("T"))?.0;
        let f = match f {
            Some(f) => f.lower_grid(Some(u), u, &mut table).map_err(|error| error.within("F"))?.0,
            None => Grid::zeros(t.rows(), t.rows()),
        };
        Self::joining(t, f, table, m)
    }

    fn joining(t: Grid<f64>, f: Grid<f64>, mut table: Table, metric: &Metric<V>) -> Result<Self> {
        let (own_symbols, names) = (table.values.len(), (0..t.rows()).map(ordinal).collect());
        let m = table.adopt(metric.written.as_deref().unwrap_or(metric.form.grid()), &metric.table);
        let splitting =
            Splitting { t: table.evaluated(&t), f: table.evaluated(&f), m: table.evaluated(&m) };
        let written = Some(Arc::new(Splitting { t, f, m }));
        let system = System::new(splitting, table, metric.form.clone(), names, V::EPSILON);
        let system = Arc::new(system.map_err(|obstacle| obstacle.explain(ordinal))?);
        Ok(Self { system, metric: metric.clone(), own_symbols, written })
    }

    /// The system on the space of `u`.
    pub(crate) fn from_system(system: System, u: &V) -> Self {
        let (form, table) = (system.form().clone(), system.table().clone());
        let (own_symbols, space) = (table.values.len(), Arc::new(u.origin()));
        Self {
            system: Arc::new(system),
            metric: Metric { form, table, space, written: None },
            own_symbols,
            written: None,
        }
    }

    pub(crate) fn system(&self) -> &System {
        &self.system
    }

    pub(crate) fn written(&self) -> &Splitting<f64> {
        self.written.as_deref().unwrap_or(self.system.splitting())
    }

    /// The same `T` with another metric, or the reason why that one is not admissible.
    pub fn with_metric(&self, m: impl Preconditioner<V>) -> Result<Self> {
        require_space("the space of the new metric", &*m.metric().space, self.space())?;
        let Splitting { t, f, .. } = self.written().clone();
        let table = Table { values: self.system.table().values[..self.own_symbols].to_vec() };
        Self::joining(t, f, table, m.metric())
    }

    /// `M`.
    pub fn metric(&self) -> &Metric<V> {
        &self.metric
    }

    /// The origin of the space.
    pub fn space(&self) -> &V {
        &self.metric.space
    }

    /// Whether an operator is applied explicitly: in `F`, or off the diagonal of `T`.
    pub fn has_forward_steps(&self) -> bool {
        self.system.splitting().has_forward_steps()
    }

    /// `J u`.
    pub fn apply(&self, u: &V) -> Result<V> {
        let mut out = self.space().clone();
        self.apply_into(u, &mut out).map(|()| out)
    }

    /// `out ← J u`, without allocating. A NaN is an error that names its block.
    pub fn apply_into(&self, u: &V, out: &mut V) -> Result<()> {
        self.accepts("the argument of (M + T)⁻¹ M", u)?;
        require_space("the result of (M + T)⁻¹ M", out, self.space())?;
        on_coordinates(u, out, |u, out| self.system.step(u, out))
    }

    /// `(M + T)⁻¹ r`.
    pub fn solve(&self, r: &V) -> Result<V> {
        self.accepts("the argument of (M + T)⁻¹", r)?;
        let mut out = r.clone();
        on_coordinates(r, &mut out, |r, out| self.system.solve(r, out)).map(|()| out)
    }

    /// How far the pair is from `v ∈ T u`, by the operators' [graphs](crate::operator::Graph).
    /// It is NaN if a nonlinear operator stands off the diagonal.
    pub fn distance(&self, u: &V, v: &V) -> f64 {
        let fits = u.same_space(self.space()) && v.same_space(self.space());
        if fits { self.system.distance(&u.coordinates(), &v.coordinates()) } else { f64::NAN }
    }

    pub(crate) fn accepts(&self, name: &str, u: &V) -> Result<()> {
        require_space(name, u, self.space()).and_then(|()| require_finite(name, u))
    }
}

impl<V> Clone for Preconditioned<V> {
    fn clone(&self) -> Self {
        Self {
            system: self.system.clone(),
            metric: self.metric.clone(),
            own_symbols: self.own_symbols,
            written: self.written.clone(),
        }
    }
}

impl<V> fmt::Debug for Preconditioned<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "(M + T)⁻¹ M with M = {:?}", self.metric)
    }
}
