//! The size of a vector in the units of a metric, free of cancellation.

use crate::linear::{Map, Node};
use crate::space::slice;

/// A weight `wᵢ` for each coordinate, such that `|Mᵢⱼ| ≲ wᵢ wⱼ` for a semidefinite `M`.
///
/// `‖u‖_M` is no scale for a tolerance, since it vanishes on the kernel, and `‖M‖ ‖u‖²` would hide
/// the block `t` behind the block `1/t`.
pub(super) struct Units(Vec<f64>);

impl Units {
    pub(super) fn of(m: &Map) -> Self {
        Self(gross_diagonal(m).into_iter().map(f64::sqrt).collect())
    }

    pub(super) fn weights(&self) -> &[f64] {
        &self.0
    }

    /// `‖(wᵢ uᵢ)‖`.
    pub(super) fn size(&self, u: &[f64]) -> f64 {
        slice::sum_of(&self.0, u, |w, u| (w * u).powi(2)).sqrt()
    }
}

/// Bounds on the diagonal, with the terms of a sum such as `1/τ − σ K* K` each taken by its size.
fn gross_diagonal(map: &Map) -> Vec<f64> {
    let mut diagonal = vec![0.0; map.rows()];
    match map.node() {
        Node::Diagonal(entries) => slice::map_into(entries, &mut diagonal, f64::abs),
        Node::Scaled(c, inner) => slice::add_scaled(c.abs(), &gross_diagonal(inner), &mut diagonal),
        Node::Sum(a, b) => {
            slice::zip_into(&gross_diagonal(a), &gross_diagonal(b), &mut diagonal, |a, b| a + b);
        }
        Node::Placed(blocks) => {
            for (top, _, block) in blocks.iter().filter(|(top, left, _)| top == left) {
                slice::add_scaled(
                    1.0,
                    &gross_diagonal(block),
                    &mut diagonal[*top..][..block.rows()],
                );
            }
        }
        Node::Product(a, b) => diagonal.fill(a.norm_bound() * b.norm_bound()),
        _ => diagonal.fill(map.norm_bound()),
    }
    diagonal
}
