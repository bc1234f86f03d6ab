//! For a large `K` with no more columns than rows: `I + t s KᵀK` by sparse Cholesky or by conjugate
//! gradients. Either only corrects the residual of the original system, which has no `KᵀK` in it
//! and whose inverse is nonexpansive, so that the residual bounds the error.

use super::cholesky::Cholesky;
use super::{Given, Wanted};
use crate::error::{Error, ErrorKind, Result};
use crate::linear::{Map, conjugate_gradients, gaussian};
use crate::space::{scratch, slice};

/// The relative residual to aim for.
const AIM: f64 = 1e-14;
/// The largest one to accept, where rounding in the products stops the corrections before that.
const ACCEPTED: f64 = 1e-9;

pub(super) struct Reduced {
    cholesky: Option<Cholesky>,
    /// The latest `u`, from which the next solve starts.
    latest: Vec<f64>,
}

impl Reduced {
    pub(super) fn new(k: &Map) -> Self {
        Self { cholesky: Cholesky::analyse(k), latest: vec![0.0; k.columns()] }
    }

    pub(super) fn solve(
        &mut self,
        k: &Map,
        [t, s]: [f64; 2],
        [a, b]: Given,
        [u, v]: Wanted,
    ) -> Result<()> {
        let size = slice::norm(a) + (t / s).sqrt() * slice::norm(b);
        // A start far larger than the solution would leave its rounding behind.
        let warm = self.cholesky.is_none() && slice::norm(&self.latest) <= 2.0 * size;
        let mut correction = scratch::zeros(a.len());
        u.fill(0.0);
        v.copy_from_slice(b);
        if warm {
            u.copy_from_slice(&self.latest);
            slice::add_scaled(s, &k.image(false, u), v);
        }
        let (mut previous, mut corrections) = (f64::INFINITY, 0);
        let left = loop {
            let mut residual = k.image(true, v);
            (residual.iter_mut().zip(a).zip(&*u)).for_each(|((r, a), u)| *r = (a - u) - t * *r);
            let left = slice::norm(&residual);
            if left <= AIM * size || !left.is_finite() || (corrections > 1 && left > previous / 2.0)
            {
                break left;
            }
            (previous, corrections) = (left, corrections + 1);
            if let Some(cholesky) = &mut self.cholesky {
                correction.copy_from_slice(&residual);
                cholesky.solve(t * s, &mut correction)?;
            } else {
                let normal = |x: &[f64], out: &mut [f64]| {
                    k.apply_adjoint(&k.image(false, x), out);
                    out.iter_mut().zip(x).for_each(|(out, x)| *out = x + t * s * *out);
                };
                correction.fill(0.0);
                conjugate_gradients(normal, &residual, &mut correction, 0.25 * AIM * size / left)?;
            }
            slice::add_scaled(1.0, &correction, u);
            slice::add_scaled(s, &k.image(false, &correction), v);
        };
        if left <= ACCEPTED * size {
            self.latest.copy_from_slice(u);
            return Ok(());
        }
        let kind = if left.is_finite() { ErrorKind::Numerical } else { ErrorKind::NotFinite };
        let cause = format!("the linear solve left a relative residual of {:.1e}", left / size);
        Err(Error::new(kind, cause).with_remedy("rescale the map, or take smaller stepsizes"))
    }
}

/// `‖K‖` from below, by a few steps of the power iteration.
pub(super) fn rough_norm(k: &Map) -> f64 {
    let (mut x, mut norm) = (gaussian(k.columns(), 0), 0.0);
    for step in 0..16 {
        let size = slice::norm(&x);
        if size == 0.0 {
            break;
        }
        slice::scale(1.0 / size, &mut x);
        x = k.image(step % 2 == 1, &x).to_vec();
        norm = slice::norm(&x);
    }
    norm
}
