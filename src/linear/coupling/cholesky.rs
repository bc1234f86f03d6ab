//! The sparse Cholesky factor of `I + c KᵀK`. Its ordering and pattern serve every `c`.

use crate::error::{Error, ErrorKind, Result};
use crate::linear::decompose::as_column;
use crate::linear::{Map, Node};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::{LltRef, SymbolicCholesky, factorize_symbolic_cholesky};
use faer::sparse::{SparseColMat, SparseColMatRef, Triplet};
use faer::{Conj, Par, Side};

/// Conjugate gradients take over when `KᵀK` or its factor has this many times the entries of `K`.
const FILL: usize = 40;

pub(super) struct Cholesky {
    /// The upper triangle of `KᵀK`, with the whole diagonal stored.
    gram: SparseColMat<usize, f64>,
    pattern: SymbolicCholesky<usize>,
    shifted: Vec<f64>,
    factor: Vec<f64>,
    c: f64,
    room: MemBuffer,
}

impl Cholesky {
    /// `None` unless `K` is a sparse matrix, or the adjoint of one, whose factor is sparse too.
    pub(super) fn analyse(k: &Map) -> Option<Self> {
        let (matrix, transposed) = match k.node() {
            Node::Adjoint(inner) => (inner.node(), true),
            node => (node, false),
        };
        let Node::Sparse(matrix) = matrix else { return None };
        let mut rows = vec![Vec::new(); k.rows()];
        for entry in matrix.triplet_iter() {
            let (i, j) = if transposed { (entry.col, entry.row) } else { (entry.row, entry.col) };
            rows[i].push((j, *entry.val));
        }
        let (n, limit) = (k.columns(), FILL * (matrix.val().len() + k.columns()));
        if rows.iter().map(|row| row.len() * row.len() / 2).sum::<usize>() > limit {
            return None;
        }
        let mut products: Vec<_> = (0..n).map(|j| Triplet::new(j, j, 0.0)).collect();
        for row in &rows {
            for &(j, right) in row {
                let above = row.iter().filter(|(i, _)| *i <= j);
                products.extend(above.map(|&(i, left)| Triplet::new(i, j, left * right)));
            }
        }
        let gram = SparseColMat::try_new_from_triplets(n, n, &products).ok()?;
        let (ordering, settings) = Default::default();
        let pattern = factorize_symbolic_cholesky(gram.symbolic(), Side::Upper, ordering, settings)
            .ok()
            .filter(|pattern| pattern.len_val() <= limit)?;
        let room = (pattern.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default()))
            .or(pattern.solve_in_place_scratch::<f64>(1, Par::Seq));
        let (shifted, factor) = (gram.val().to_vec(), vec![0.0; pattern.len_val()]);
        Some(Self { gram, pattern, shifted, factor, c: f64::NAN, room: MemBuffer::new(room) })
    }

    /// `x ← (I + c KᵀK)⁻¹ x`.
    pub(super) fn solve(&mut self, c: f64, x: &mut [f64]) -> Result<()> {
        let stack = MemStack::new(&mut self.room);
        if c != self.c {
            self.c = f64::NAN;
            for (shifted, entry) in self.shifted.iter_mut().zip(self.gram.triplet_iter()) {
                *shifted = f64::from(entry.row == entry.col) + c * entry.val;
            }
            let matrix = SparseColMatRef::new(self.gram.symbolic(), &self.shifted);
            let (unregularised, settings) = Default::default();
            let (factor, side) = (&mut self.factor, Side::Upper);
            (self.pattern)
                .factorize_numeric_llt(
                    factor,
                    matrix,
                    side,
                    unregularised,
                    Par::Seq,
                    stack,
                    settings,
                )
                .map_err(|_| {
                    Error::new(ErrorKind::Numerical, "I + t s KᵀK is singular to rounding")
                        .with_remedy("rescale the map, or take smaller stepsizes")
                })?;
            self.c = c;
        }
        let factor = LltRef::new(&self.pattern, &self.factor);
        factor.solve_in_place_with_conj(Conj::No, as_column(x), Par::Seq, stack);
        Ok(())
    }
}
