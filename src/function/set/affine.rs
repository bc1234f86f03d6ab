//! The indicator of `A x = b`.

use super::convex::{ConvexSet, Support, indicator};
use crate::error::{Error, Result, require};
use crate::function::per_step::PerStep;
use crate::function::{DiagonalProx, rounding};
use crate::linear::{LinearMap, Map, Matrix, decompose};
use crate::space::scratch::{self, Buffer};
use crate::space::{Hilbert, slice};

/// The indicator of `A x = b`. Equations may repeat each other, but not contradict each other.
#[derive(Clone, Debug)]
pub struct Affine {
    /// The set is `Q x = c`, for a `Q` with orthonormal rows.
    q: Map,
    c: Vec<f64>,
    /// `D Qᵀ (Q D Qᵀ)⁻¹`.
    oblique: PerStep<Map>,
}

/// The same constraints with rows of norm 1 or 0, so that their units don't matter.
pub(super) fn unit_rows(a: &Map, b: &[f64]) -> Result<(Matrix, Vec<f64>)> {
    require::size("the target", b.len(), a.rows())?;
    require::finite("the target", b)?;
    let mut columns = a.to_dense()?.transpose().to_owned();
    decompose::require_finite(columns.transpose())?;
    let mut b = b.to_vec();
    for (i, b) in b.iter_mut().enumerate() {
        let row = columns.col_as_slice_mut(i);
        let length = slice::norm(row);
        if length > 0.0 {
            row.iter_mut().chain([b]).for_each(|entry| *entry /= length);
        }
    }
    Ok((columns.transpose().to_owned(), b))
}

/// A map whose rows are an orthonormal basis of the span of the rows of `a`.
#[cfg(feature = "scheme")]
pub(in crate::function) fn row_space(a: Map) -> Result<Map> {
    let zeros = vec![0.0; a.rows()];
    Affine::on_coordinates(a, zeros).map(|kernel| kernel.q)
}

impl Affine {
    /// It is an error if the equations have no solution.
    pub fn new<X: Hilbert, Y: Hilbert>(a: &LinearMap<X, Y>, b: &Y) -> Result<Self> {
        Self::on_coordinates(a.map().clone(), b.coordinates())
    }

    pub(crate) fn on_coordinates(a: Map, b: Vec<f64>) -> Result<Self> {
        let (a, b) = unit_rows(&a, &b)?;
        let (svd, size) = (decompose::thin_svd(a.as_ref())?, a.nrows() * a.ncols());
        let largest = svd.values.first().copied().unwrap_or(0.0);
        let rank = svd.values.partition_point(|&value| value > rounding::slack(size, largest));
        let (mut c, mut reached) = (vec![0.0; rank], vec![0.0; b.len()]);
        decompose::multiply(svd.u.subcols(0, rank).transpose(), &b, &mut c);
        decompose::multiply(svd.u.subcols(0, rank), &c, &mut reached);
        c.iter_mut().zip(&svd.values).for_each(|(c, value)| *c /= value);
        let miss = slice::distance(&reached, &b);
        if miss > rounding::slack(size, slice::norm(&b) + largest * slice::norm(&c)) {
            let cause =
                format!("the equations have no solution: the best misses them by {miss:.1e}");
            return Err(Error::invalid(cause).with_remedy("correct them, or use `least_squares`"));
        }
        let q = Map::dense(svd.v.subcols(0, rank).transpose().to_owned());
        Ok(Self { q, c, oblique: PerStep::new() })
    }

    fn residual(&self, x: &[f64]) -> Buffer {
        let mut residual = self.q.image(false, x);
        slice::add_scaled(-1.0, &self.c, &mut residual);
        residual
    }

    // With `√D Qᵀ = U S Vᵀ` it is `√D U S⁻¹ Vᵀ`, which does not square the spread of `d`.
    fn oblique(&self, d: &[f64]) -> Result<Map> {
        require::size("a diagonal step", d.len(), self.q.columns())?;
        let q = self.q.to_dense()?;
        let (n, rank) = (q.ncols(), q.nrows());
        let svd = Matrix::from_fn(n, rank, |i, j| d[i].sqrt() * q[(j, i)]);
        let svd = decompose::thin_svd(svd.as_ref())?;
        let left = Matrix::from_fn(n, rank, |i, j| d[i].sqrt() * svd.u[(i, j)] / svd.values[j]);
        Ok(Map::dense(decompose::product(left.as_ref(), svd.v.transpose())))
    }
}

impl ConvexSet for Affine {
    fn excess(&self, x: &[f64]) -> f64 {
        slice::norm(&self.residual(x))
    }

    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        slice::zip_into(x, &self.q.image(true, &self.residual(x)), out, |x, normal| x - normal);
        Ok(())
    }

    fn support(&self, y: &[f64]) -> Option<Support> {
        let z = self.q.image(false, y);
        let excess = slice::distance(y, &self.q.image(true, &z));
        Some(Support { value: slice::dot(&z, &self.c), excess })
    }

    fn extent(&self, _: usize) -> f64 {
        slice::norm(&self.c)
    }

    fn length(&self) -> Option<usize> {
        Some(self.q.columns())
    }

    fn project_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        Some(self.oblique.get(d, || self.oblique(d)).map(|oblique| {
            // The second pass removes the error that the spread of `d` leaves in the first.
            let mut point = scratch::from_slice(x);
            for _ in 0..2 {
                slice::add_scaled(-1.0, &oblique.image(false, &self.residual(&point)), &mut point);
            }
            slice::map_into(&point, out, |entry| entry);
        }))
    }
}

indicator!(Affine);

impl DiagonalProx for Affine {}
