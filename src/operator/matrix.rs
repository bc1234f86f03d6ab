//! A square matrix as an operator on real coordinates, with its resolvent factored once.

use super::{Concrete, Constants};
use crate::error::{Error, ErrorKind, Result, require};
use crate::linear::{Map, QuadraticForm, decompose};
use crate::space::slice;
use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

type Keyed<T> = Option<(Arc<dyn Any + Send + Sync>, T)>;

/// What was computed for the two latest steps: an operator and its inverse take `Σ` and `Σ⁻¹` in turn.
pub(super) struct Latest<T>(Mutex<[Keyed<T>; 2]>);

impl<T: Clone> Latest<T> {
    fn lock(&self) -> MutexGuard<'_, [Keyed<T>; 2]> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn get<S>(&self, step: &S, compute: impl FnOnce() -> Result<T>) -> Result<T>
    where
        S: Any + Clone + PartialEq + Send + Sync,
    {
        if let Some((_, value)) =
            self.lock().iter().flatten().find(|(key, _)| key.downcast_ref() == Some(step))
        {
            return Ok(value.clone());
        }
        let value = compute()?;
        let mut latest = self.lock();
        latest[1] = latest[0].replace((Arc::new(step.clone()), value.clone()));
        Ok(value)
    }
}

impl<T> Default for Latest<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Clone> Clone for Latest<T> {
    fn clone(&self) -> Self {
        Self(Mutex::new(self.lock().clone()))
    }
}

impl<T> fmt::Debug for Latest<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// A square map in the role of an operator. It is not checked to be monotone.
#[derive(Clone, Debug)]
pub(crate) struct MatrixOperator {
    map: Map,
    resolvent: Latest<Map>,
    constants: OnceLock<Constants>,
}

impl MatrixOperator {
    pub(crate) fn new(map: Map) -> Result<Self> {
        if map.rows() != map.columns() {
            let cause =
                format!("a {} × {} matrix is used as an operator", map.rows(), map.columns());
            return Err(Error::new(ErrorKind::Shape, cause).with_remedy("give a square matrix"));
        }
        Ok(Self::square(map))
    }

    pub(super) fn square(map: Map) -> Self {
        Self { map, resolvent: Latest::default(), constants: OnceLock::new() }
    }

    /// `(I + Σ A)⁻¹`, where `sigma` builds the map of the step. It is kept until the step changes.
    pub(super) fn resolvent<S>(&self, step: &S, sigma: impl FnOnce() -> Map) -> Result<Map>
    where
        S: Any + Clone + PartialEq + Send + Sync,
    {
        let identity = || Map::scalar(self.map.rows(), 1.0);
        self.resolvent.get(step, || identity().plus(&sigma().after(&self.map)).inverse())
    }

    /// Refuses a map with `⟨A u, u⟩ < 0` for some `u`, beyond entries' relative errors of `epsilon`.
    pub(crate) fn require_monotone(&self, epsilon: f64) -> Result<()> {
        let negative = match self.map.as_diagonal() {
            Some(entries) => {
                require::finite("the diagonal", &entries)?;
                let basis = |at| (0..entries.len()).map(|i| f64::from(i == at)).collect();
                entries.iter().position(|&entry| entry < 0.0).map(basis)
            }
            None => {
                QuadraticForm::new(self.map.to_dense()?.as_ref(), epsilon)?.negative_direction()
            }
        };
        let Some(u) = negative else { return Ok(()) };
        let value = slice::dot(&self.map.image(false, &u), &u);
        let cause = format!("the map is not monotone: ⟨A u, u⟩ = {value:.3e} for some u");
        let remedy = "its symmetric part must be positive semidefinite";
        Err(Error::new(ErrorKind::NotMonotone, cause).with_remedy(remedy).with_witness(u))
    }
}

/// A lower bound on `⟨A u, u⟩` over unit vectors, tight up to rounding.
pub(super) fn least_curvature(map: &Map) -> Result<f64> {
    if let Some(entries) = map.as_diagonal() {
        return Ok(entries.into_iter().fold(f64::INFINITY, slice::min));
    }
    let matrix = map.to_dense()?;
    let rounding = 4.0 * map.rows() as f64 * f64::EPSILON * matrix.norm_l2();
    let least = decompose::symmetric_eigen(matrix.as_ref())?.values.first().copied();
    Ok(least.unwrap_or(f64::INFINITY) - rounding)
}

impl Concrete for MatrixOperator {
    fn constants(&self) -> Constants {
        *self.constants.get_or_init(|| {
            let strong = least_curvature(&self.map).map_or(0.0, |least| least.max(0.0));
            Constants::UNKNOWN.with_strong(strong).with_lipschitz(self.map.norm_bound())
        })
    }

    fn size(&self) -> Option<usize> {
        Some(self.map.rows())
    }

    // Dividing by `‖A‖` where that is large keeps a rounding of `u` from being magnified.
    fn distance(&self, u: &[f64], v: &[f64]) -> f64 {
        slice::distance(&self.map.image(false, u), v) / slice::hypot(1.0, self.map.norm_bound())
    }

    fn resolve(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.resolvent(&t, || Map::scalar(x.len(), t))?.apply(x, out);
        Ok(())
    }

    fn is_single_valued(&self) -> bool {
        true
    }

    fn evaluate(&self, u: &[f64], out: &mut [f64]) -> Result<()> {
        self.map.apply(u, out);
        Ok(())
    }

    fn linear(&self) -> Option<&Map> {
        Some(&self.map)
    }
}
