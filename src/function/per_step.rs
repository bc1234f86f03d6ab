//! A factorisation that is kept until the diagonal step changes.

use crate::error::Result;
use std::sync::{Arc, Mutex, PoisonError};

type Keyed<T> = Option<(Vec<f64>, Arc<T>)>;

#[derive(Clone, Debug)]
pub(super) struct PerStep<T>(Arc<Mutex<Keyed<T>>>);

impl<T> PerStep<T> {
    pub(super) fn new() -> Self {
        Self(Arc::default())
    }

    pub(super) fn get(&self, d: &[f64], compute: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = kept.as_ref().filter(|(step, _)| step == d) {
            return Ok(value.clone());
        }
        Ok(kept.insert((d.to_vec(), Arc::new(compute()?))).1.clone())
    }
}
