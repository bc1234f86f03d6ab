//! A linear map on real coordinates, as a shared expression over stored and matrix-free parts.

use super::decompose::{self, Svd};
use super::{DENSE_LIMIT, Matrix};
use crate::error::{Error, ErrorKind, Result};
use crate::space::{scratch, slice};
use faer::sparse::{SparseColMat, Triplet};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// A map known only by what it does.
pub(crate) trait Action: std::any::Any + Send + Sync {
    /// `out ← K x`, or `Kᵀ x`. The sizes are right. A failure is reported as NaN.
    fn act(&self, adjoint: bool, x: &[f64], out: &mut [f64]);

    /// An upper bound on the norm, where one is known in closed form.
    fn norm_bound(&self) -> Option<f64> {
        None
    }

    /// `c`, if the map is `c I` under a name. Blocks run with the number in its place.
    fn as_scalar(&self) -> Option<f64> {
        None
    }
}

pub(crate) enum Node {
    /// A multiple of the identity. Zero may be rectangular.
    Scalar(f64),
    Diagonal(Vec<f64>),
    Dense(Matrix),
    Sparse(SparseColMat<usize, f64>),
    Free(Box<dyn Action>),
    Adjoint(Map),
    Scaled(f64, Map),
    Sum(Map, Map),
    /// The first after the second.
    Product(Map, Map),
    /// Blocks, each with its first row and first column.
    Placed(Vec<(usize, usize, Map)>),
}

/// A linear map `ℝⁿ → ℝᵐ`. Clones share the entries, and whatever has been computed from them.
///
/// Callers see to it that sizes agree in sums and products. Where they don't, the result is NaN.
#[derive(Clone)]
pub(crate) struct Map(Arc<Shared>);

struct Shared {
    rows: usize,
    columns: usize,
    node: Node,
    norm_bound: OnceLock<f64>,
    svd: OnceLock<Result<Svd>>,
}

impl Map {
    pub(crate) fn new(rows: usize, columns: usize, node: Node) -> Self {
        let (norm_bound, svd) = (OnceLock::new(), OnceLock::new());
        Self(Arc::new(Shared { rows, columns, node, norm_bound, svd }))
    }

    pub(crate) fn zero(rows: usize, columns: usize) -> Self {
        Self::new(rows, columns, Node::Scalar(0.0))
    }

    pub(crate) fn scalar(n: usize, c: f64) -> Self {
        Self::new(n, n, Node::Scalar(c))
    }

    pub(crate) fn diagonal(entries: Vec<f64>) -> Self {
        Self::new(entries.len(), entries.len(), Node::Diagonal(entries))
    }

    pub(crate) fn dense(matrix: Matrix) -> Self {
        Self::new(matrix.nrows(), matrix.ncols(), Node::Dense(matrix))
    }

    /// From `(row, column, entry)`. Entries at the same place add up.
    pub(crate) fn sparse(rows: usize, columns: usize, at: &[(usize, usize, f64)]) -> Result<Self> {
        let triplets: Vec<_> = at.iter().map(|&(i, j, entry)| Triplet::new(i, j, entry)).collect();
        let matrix =
            SparseColMat::try_new_from_triplets(rows, columns, &triplets).map_err(|why| {
                Error::new(ErrorKind::Shape, format!("no sparse {rows} × {columns} matrix: {why}"))
                    .with_remedy("count rows and columns from 0")
            })?;
        Ok(Self::new(rows, columns, Node::Sparse(matrix)))
    }

    pub(crate) fn free(rows: usize, columns: usize, action: impl Action) -> Self {
        Self::new(rows, columns, Node::Free(Box::new(action)))
    }

    pub(crate) fn rows(&self) -> usize {
        self.0.rows
    }

    pub(crate) fn columns(&self) -> usize {
        self.0.columns
    }

    pub(crate) fn node(&self) -> &Node {
        &self.0.node
    }

    /// Whether the two are clones of one map.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// `out ← K x`.
    pub(crate) fn apply(&self, x: &[f64], out: &mut [f64]) {
        self.act(false, x, out);
    }

    /// `out ← Kᵀ y`.
    pub(crate) fn apply_adjoint(&self, y: &[f64], out: &mut [f64]) {
        self.act(true, y, out);
    }

    /// `K x` or `Kᵀ x`, in a temporary.
    pub(crate) fn image(&self, adjoint: bool, x: &[f64]) -> scratch::Buffer {
        let mut out = scratch::zeros(self.sizes(adjoint).0);
        self.act(adjoint, x, &mut out);
        out
    }

    fn sizes(&self, adjoint: bool) -> (usize, usize) {
        if adjoint { (self.columns(), self.rows()) } else { (self.rows(), self.columns()) }
    }

    pub(crate) fn act(&self, adjoint: bool, x: &[f64], out: &mut [f64]) {
        if (out.len(), x.len()) != self.sizes(adjoint) {
            return out.fill(f64::NAN);
        }
        match self.node() {
            Node::Scalar(_) if x.len() != out.len() => out.fill(0.0),
            Node::Scalar(c) => slice::map_into(x, out, |x| c * x),
            Node::Diagonal(d) => slice::zip_into(d, x, out, |d, x| d * x),
            Node::Dense(a) if adjoint => decompose::multiply(a.transpose(), x, out),
            Node::Dense(a) => decompose::multiply(a.as_ref(), x, out),
            Node::Sparse(a) => {
                out.fill(0.0);
                for j in 0..a.ncols() {
                    let column = a.row_idx_of_col(j).zip(a.val_of_col(j));
                    if adjoint {
                        out[j] = column.map(|(i, entry)| entry * x[i]).sum();
                    } else {
                        column.for_each(|(i, entry)| out[i] += entry * x[j]);
                    }
                }
            }
            Node::Free(action) => action.act(adjoint, x, out),
            Node::Adjoint(map) => map.act(!adjoint, x, out),
            Node::Scaled(c, map) => {
                map.act(adjoint, x, out);
                slice::scale(*c, out);
            }
            Node::Sum(a, b) => {
                a.act(adjoint, x, out);
                slice::add_scaled(1.0, &b.image(adjoint, x), out);
            }
            Node::Product(a, b) => {
                let (last, first) = if adjoint { (b, a) } else { (a, b) };
                last.act(adjoint, &first.image(adjoint, x), out);
            }
            Node::Placed(blocks) => {
                out.fill(0.0);
                for (i, j, map) in blocks {
                    let (to, from) = if adjoint { (*j, *i) } else { (*i, *j) };
                    let (height, width) = map.sizes(adjoint);
                    let image = map.image(adjoint, &x[from..from + width]);
                    slice::add_scaled(1.0, &image, &mut out[to..to + height]);
                }
            }
        }
    }

    /// Whether [`to_dense`](Self::to_dense) will answer.
    pub(crate) fn fits_densely(&self) -> bool {
        matches!(self.node(), Node::Dense(_))
            || self.rows().saturating_mul(self.columns()) <= DENSE_LIMIT * DENSE_LIMIT
    }

    /// The matrix, from the images of the basis of the smaller side.
    pub(crate) fn to_dense(&self) -> Result<Matrix> {
        let (rows, columns) = self.sizes(false);
        if let Node::Dense(matrix) = self.node() {
            return Ok(matrix.clone());
        }
        if !self.fits_densely() {
            let cause = format!("a {rows} × {columns} map is too large to assemble as a matrix");
            let remedy = format!("the limit is {DENSE_LIMIT} × {DENSE_LIMIT} entries");
            return Err(Error::new(ErrorKind::Limit, cause).with_remedy(remedy));
        }
        let adjoint = rows < columns;
        let (height, width) = self.sizes(adjoint);
        let (mut matrix, mut basis) = (Matrix::zeros(height, width), vec![0.0; width]);
        for j in 0..width {
            basis[j] = 1.0;
            self.act(adjoint, &basis, matrix.col_as_slice_mut(j));
            basis[j] = 0.0;
        }
        Ok(if adjoint { matrix.transpose().to_owned() } else { matrix })
    }

    /// The thin singular value decomposition, computed once.
    pub(crate) fn svd(&self) -> Result<&Svd> {
        let compute = || decompose::thin_svd(self.to_dense()?.as_ref());
        self.0.svd.get_or_init(compute).as_ref().map_err(Error::clone)
    }

    /// An upper bound on `‖K‖`, computed once. It is NaN if the map gives NaN.
    pub(crate) fn norm_bound(&self) -> f64 {
        *self.0.norm_bound.get_or_init(|| super::norm::bound(self))
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, columns) = self.sizes(false);
        match (rows.max(columns) <= 12).then(|| self.to_dense()) {
            Some(Ok(matrix)) => {
                let row = |i| (0..columns).map(|j| matrix[(i, j)]).collect::<Vec<_>>();
                write!(f, "{:?}", (0..rows).map(row).collect::<Vec<_>>())
            }
            _ => write!(f, "a {rows} × {columns} map"),
        }
    }
}
