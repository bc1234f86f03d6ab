//! A lower bound from any `y`, by way of a dual point near it that is exactly feasible.
//!
//! The dual problem maximises `⟨b, y⟩` with `‖y‖∞ ≤ 1`, or `⟨b, y⟩ − ½ ‖y‖²`, subject to
//! `|⟨aⱼ, y⟩| ≤ wⱼ`. Shrinking `y` mends a constraint with `wⱼ > 0`. A *free* column, whose weight is 0
//! or next to it, needs `⟨aⱼ, y⟩ = 0`, which no floating-point `y` satisfies. So the dual point is
//! `θ (y − P y)`, with `P` the exact projector on the free columns. It is never computed: every
//! quantity is bounded through `‖P y‖`.

use super::model::{Loss, Model};
use crate::error::Result;
use crate::linear::decompose::{Svd, thin_svd};
use crate::linear::kernels::{accurate_dot, combine, dots};
use crate::linear::{Map, Matrix};
use crate::space::slice;

const EPSILON: f64 = f64::EPSILON;

/// The free columns, decomposed.
struct Span {
    columns: Vec<usize>,
    matrix: Map,
    /// `None` if they are too many to decompose, or their rank is in doubt.
    rank: Option<usize>,
}

/// How many singular values are clear of the backward error of the decomposition, by this factor.
fn rank(svd: &Svd, factor: f64) -> usize {
    let size = svd.u.nrows().max(svd.v.nrows()) as f64;
    let noise = |value: f64| value <= factor * size.sqrt() * EPSILON * svd.values[0];
    svd.values.iter().take_while(|&&value| !noise(value)).count()
}

impl Span {
    fn new(model: &Model, columns: Vec<usize>) -> Result<Self> {
        let rows = model.b.len();
        if !model.table.fits(columns.len()) {
            return Ok(Self { columns, matrix: Map::zero(0, 0), rank: None });
        }
        let matrix = if columns.len() == model.table.count() {
            model.table.map().clone()
        } else {
            let mut chosen = Matrix::zeros(rows, columns.len());
            for (place, &j) in columns.iter().enumerate() {
                chosen.col_as_slice_mut(place).copy_from_slice(&model.table.dense(j));
            }
            Map::dense(chosen)
        };
        let found = rank(matrix.svd()?, 8.0);
        let mut certain = true;
        if found < rows.min(columns.len()) {
            // A huge row can make independent columns look dependent. Then rows of one size tell.
            let mut even = matrix.to_dense()?;
            for mut row in even.row_iter_mut() {
                let size = row.as_ref().norm_max().max(f64::MIN_POSITIVE);
                row.as_mut().iter_mut().for_each(|entry| *entry /= size);
            }
            certain = rank(&thin_svd(even.as_ref())?, 512.0) <= found;
        }
        Ok(Self { columns, matrix, rank: certain.then_some(found) })
    }

    /// Takes the part along the free columns out of `y`, and bounds the `‖P y‖` that is left.
    ///
    /// `A V Σ⁻¹` spans them, and its singular values are above ½ since `Σ` is clear of the backward
    /// error. So `‖P y‖ ≤ 2 ‖Σ⁻¹ Vᵀ Aᵀ y‖`.
    fn project(&self, model: &Model, rank: usize, y: &mut [f64]) -> Result<f64> {
        let svd = self.matrix.svd()?;
        for j in (0..rank).chain(0..rank) {
            let u = svd.u.col_as_slice(j);
            combine([-dots([u], y)[0]], [u], y);
        }
        let products: Vec<_> =
            self.columns.iter().map(|&j| model.table.accurate_dot(j, y)).collect();
        let along = |j| accurate_dot(svd.v.col_as_slice(j), &products) / svd.values[j];
        let error = 2.0 * EPSILON * slice::norm(&products)
            + 4.0 * model.second_order() * (products.len() as f64).sqrt() * slice::norm(y);
        Ok(2.0
            * (slice::norm(&(0..rank).map(along).collect::<Vec<_>>())
                + error / svd.values[rank - 1]))
    }
}

/// Keeps the decomposition of the latest free columns.
#[derive(Default)]
pub(super) struct Certifier {
    span: Option<Span>,
    /// The most free columns that a bound took to be combinations of others.
    pub dependent_columns: usize,
}

/// Whether column `j` counts as free, where `|⟨aⱼ, y⟩|` is known to `margin · ‖aⱼ‖`.
pub(super) fn is_free(model: &Model, j: usize, margin: f64) -> bool {
    model.norms[j] > 0.0 && model.weights[j] <= 4.0 * margin * model.norms[j]
}

impl Certifier {
    /// A lower bound on the optimum. `x` is any point: a good one makes the sums cancel less.
    pub(super) fn bound(
        &mut self,
        model: &Model,
        x: &[f64],
        y: &[f64],
        margin: f64,
    ) -> Result<f64> {
        let mut y = y.to_vec();
        if !(slice::norm(&y) > 1e-140 && slice::norm(&y) < 1e140) {
            return Ok(0.0);
        }
        let free: Vec<usize> = (0..x.len()).filter(|&j| is_free(model, j, margin)).collect();
        let mut drift = 0.0;
        if !free.is_empty() {
            let span = match self.span.take() {
                Some(span) if span.columns == free => self.span.insert(span),
                _ => self.span.insert(Span::new(model, free.clone())?),
            };
            let Some(rank) = span.rank else { return Ok(0.0) };
            self.dependent_columns = self.dependent_columns.max(free.len() - rank);
            drift = span.project(model, rank, &mut y)?;
        }
        let (size, second_order) = (slice::norm(&y), model.second_order());
        let mut theta = match model.loss {
            Loss::Absolute => 1.0 / (slice::max_abs(&y) + drift),
            Loss::Squared => f64::INFINITY,
        };
        for j in (0..x.len()).filter(|&j| model.norms[j] > 0.0 && !is_free(model, j, margin)) {
            let doubt = 1.01 * model.norms[j] * (drift + second_order * size);
            theta = slice::min(
                theta,
                model.weights[j] / (model.table.accurate_dot(j, &y).abs() + doubt),
            );
        }
        theta *= 1.0 - 4.0 * EPSILON;
        // The dual point is orthogonal to the free columns, so they may be taken out of `b`.
        let c = model.table.residual(&model.b, free.iter().map(|&j| (j, x[j])));
        let projected_c = slice::min(slice::norm(&c), slice::distance(&c, &y) + drift);
        let rounding = 2.0 * EPSILON * slice::norm(&c) + 2.0 * second_order * model.mass(x);
        let gain = accurate_dot(&c, &y) - 1.01 * (projected_c * drift + rounding * size);
        let bound = match model.loss {
            Loss::Absolute => theta * gain,
            Loss::Squared => {
                let square = accurate_dot(&y, &y) * (1.0 + 4.0 * EPSILON);
                let theta = slice::min(theta, gain / square);
                theta * (gain - 0.5 * theta * square)
            }
        };
        Ok(if gain > 0.0 && size > 1e-140 { bound * (1.0 - 4.0 * EPSILON) } else { 0.0 })
    }
}
