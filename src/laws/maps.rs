//! The laws of a linear map.

use super::aim::LARGEST;
use super::source::Source;
use super::{Case, Comparison, Law, allowance};
use crate::error::require;
use crate::linear::{LinearMap, Map, gaussian};
use crate::space::{Hilbert, slice};

/// `⟨K u, v⟩ = ⟨u, K* v⟩`, in the inner products of the two spaces. It also shows that `K` is linear.
///
/// ```
/// use fejer::{laws, prelude::*};
///
/// let x = Vector::zeros(2);
/// let shift = |x: &Vector, out: &mut Vector| out[0] = x[1];
/// let back = |y: &Vector, out: &mut Vector| out[1] = y[0];
/// laws::adjoint(&LinearMap::matrix_free(&x, &x, shift, back)).assert();
/// assert!(!laws::adjoint(&LinearMap::matrix_free(&x, &x, shift, shift)).run().holds());
/// ```
pub fn adjoint<'a, X: Hilbert, Y: Hilbert>(k: &LinearMap<X, Y>) -> Law<'a> {
    let (map, [rows, columns]) = (k.map().clone(), [k.map().rows(), k.map().columns()]);
    // On a Gaussian vector each image has about the Frobenius norm, which bounds the rounding of both.
    let size = slice::norm(&map.image(false, &gaussian(columns, 1)))
        + slice::norm(&map.image(true, &gaussian(rows, 2)));
    let draw = move |source: &mut Source| {
        Case::default().with("u", source.point(columns)).with("v", source.point(rows))
    };
    let check = move |case: &Case, _| {
        let (u, v) = (case.list("u", columns)?, case.list("v", rows)?);
        let sides = [slice::dot(&map.image(false, u), v), slice::dot(u, &map.image(true, v))];
        let tolerance =
            allowance(X::EPSILON.max(Y::EPSILON)) * size * slice::norm(u) * slice::norm(v);
        Ok(Comparison::equal("⟨K u, v⟩ = ⟨u, K* v⟩", sides[0], sides[1], tolerance))
    };
    Law::new("adjoint", "the two maps are not linear and adjoint to each other", draw, check)
}

/// `‖K u‖ ≤ bound · ‖u‖`. The first case is the top singular vector, or past dimension 512 what
/// 1000 power iterations make of it.
pub fn norm_at_most<'a, X: Hilbert, Y: Hilbert>(k: &LinearMap<X, Y>, bound: f64) -> Law<'a> {
    let (map, probed, n) = (k.map().clone(), k.map().clone(), k.map().columns());
    let draw = move |source: &mut Source| {
        let top = (source.index == 0).then(|| top_direction(&probed)).flatten();
        Case::default().with("u", top.unwrap_or_else(|| source.point(n)))
    };
    let check = move |case: &Case, _| {
        let u = case.list("u", n)?;
        let (left, right) = (slice::norm(&map.image(false, u)), bound * slice::norm(u));
        let tolerance = allowance(X::EPSILON.max(Y::EPSILON)) * right;
        Ok(Comparison::at_most("‖K u‖ ≤ bound · ‖u‖", left, right, tolerance))
    };
    Law::new("norm-at-most", "the bound on the norm is too small", draw, check)
        .requiring(require::nonnegative("the bound", bound))
}

fn top_direction(map: &Map) -> Option<Vec<f64>> {
    if map.rows().max(map.columns()) <= LARGEST {
        return Some(map.svd().ok()?.v.col_iter().next()?.iter().copied().collect());
    }
    let mut u = gaussian(map.columns(), 0);
    for _ in 0..1000 {
        let next = map.image(true, &map.image(false, &u));
        let norm = Some(slice::norm(&next)).filter(|norm| norm.is_normal())?;
        slice::map_into(&next, &mut u, |entry| entry / norm);
    }
    Some(u)
}
