//! The indicator of `A x ≤ b`.

use super::active_set::Inequalities;
use super::affine::unit_rows;
use super::convex::{ConvexSet, Support, indicator};
use crate::error::Result;
use crate::linear::{LinearMap, Map};
use crate::space::{Hilbert, slice};

/// The indicator of `A x ≤ b`. Its projection is exact, by an active set method on a dense `A`.
///
/// Its support function is a linear program, so it has no
/// [`conjugate_value`](crate::function::Function::conjugate_value).
#[derive(Clone, Debug)]
pub struct Polyhedron(Inequalities);

impl Polyhedron {
    /// It is an error if the inequalities have no solution.
    pub fn new<X: Hilbert, Y: Hilbert>(a: &LinearMap<X, Y>, b: &Y) -> Result<Self> {
        Self::on_coordinates(a.map().clone(), b.coordinates())
    }

    pub(crate) fn on_coordinates(a: Map, b: Vec<f64>) -> Result<Self> {
        let (a, bounds) = unit_rows(&a, &b)?;
        let new = Inequalities { normals: a.transpose().to_owned(), bounds };
        new.project(&vec![0.0; a.ncols()], &mut vec![0.0; a.ncols()])?;
        Ok(Self(new))
    }

    /// `‖v − Σ λᵢ aᵢ‖` for some `λ ≥ 0` on these rows. However `λ` was found, a small value shows
    /// that `v` is near their cone.
    fn distance_to_cone(&self, rows: &[usize], v: &[f64]) -> f64 {
        let (cone, mut rest) = (self.0.cone_of(rows), v.to_vec());
        let Ok(multipliers) = cone.project(v, &mut vec![0.0; v.len()]) else { return f64::NAN };
        for (i, multiplier) in multipliers.iter().enumerate() {
            slice::add_scaled(-multiplier.max(0.0), cone.normal(i), &mut rest);
        }
        slice::norm(&rest)
    }
}

impl ConvexSet for Polyhedron {
    fn excess(&self, x: &[f64]) -> f64 {
        (0..self.0.bounds.len()).map(|i| self.0.violation(i, x)).fold(0.0, slice::max)
    }

    fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.0.project(x, out).map(drop)
    }

    fn support(&self, _: &[f64]) -> Option<Support> {
        None
    }

    // The least `δ` for which `v` is within `δ` of the cone of the rows that are within `δ` of tight.
    fn obliqueness(&self, x: &[f64], v: &[f64]) -> f64 {
        let slack = |i: usize| self.0.violation(i, x).abs();
        let mut rows: Vec<usize> = (0..self.0.bounds.len()).collect();
        let counts = rows.clone();
        rows.sort_by(|&i, &j| slack(i).total_cmp(&slack(j)));
        let miss = |count: usize| self.distance_to_cone(&rows[..count], v);
        let count = counts.partition_point(|&count| miss(count) > slack(rows[count]));
        slice::max(miss(count), rows[..count].last().map_or(0.0, |&i| slack(i)))
    }

    fn length(&self) -> Option<usize> {
        Some(self.0.normals.nrows())
    }
}

indicator!(Polyhedron);
