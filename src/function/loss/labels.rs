//! The labels of a classification.

use crate::error::Result;
use crate::function::entries::Entries;

/// Labels that are each 1 or −1.
pub(super) fn signs(labels: impl Into<Vec<f64>>) -> Result<Entries> {
    Entries::each("the labels", labels, |label| label.abs() == 1.0, "1 or −1, and −1 in place of 0")
}

/// The slopes in `x`, from those in the margin `label · x`.
pub(super) fn turned(label: f64, [low, high]: [f64; 2]) -> [f64; 2] {
    if label > 0.0 { [low, high] } else { [-high, -low] }
}
