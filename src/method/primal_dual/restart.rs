//! When Halpern's iteration takes a new anchor.

/// A restart follows when the residual has fallen to this share of its value at the anchor,
const SUFFICIENT: f64 = 0.2;
/// or to this share and has begun to rise,
const NECESSARY: f64 = 0.8;
/// or when this share of all steps was taken since the anchor was set.
const OVERDUE: f64 = 0.36;

pub(super) struct Restarts {
    pub anchor: Vec<f64>,
    /// The steps since the anchor was set.
    pub age: usize,
    first: f64,
    previous: f64,
}

impl Restarts {
    pub(super) fn new(anchor: &[f64]) -> Self {
        Self { anchor: anchor.to_vec(), age: 0, first: 0.0, previous: 0.0 }
    }

    pub(super) fn reset(&mut self, anchor: &[f64]) {
        self.anchor.copy_from_slice(anchor);
        self.age = 0;
    }

    /// Takes note of the residual of step `k`, and says whether to restart after it.
    pub(super) fn is_due(&mut self, k: usize, residual: f64) -> bool {
        let previous = std::mem::replace(&mut self.previous, residual);
        if self.age == 0 {
            self.first = residual;
            return false;
        }
        residual <= SUFFICIENT * self.first
            || (residual <= NECESSARY * self.first && residual > previous)
            || self.age as f64 >= OVERDUE * (k + 1) as f64
    }
}
