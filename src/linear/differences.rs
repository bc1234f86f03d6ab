//! Forward differences between the neighbouring pixels of an image.

use super::kernels::vectorised;
use super::{Action, LinearMap, Map, Node};
use crate::error::{Error, Result};
use crate::space::Vector;

/// `D`, on an image that is stored row by row.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Differences {
    pub height: usize,
    pub width: usize,
}

impl Differences {
    pub(crate) fn new(height: usize, width: usize) -> Result<Self> {
        if height.checked_mul(width).is_some_and(|pixels| (1..=1 << 30).contains(&pixels)) {
            return Ok(Self { height, width });
        }
        Err(Error::invalid(format!("the image has {height} rows and {width} columns"))
            .with_remedy("give an image of 1 to 2³⁰ pixels"))
    }

    pub(crate) fn pixels(self) -> usize {
        self.height * self.width
    }

    pub(crate) fn map(self) -> Map {
        Map::free(2 * self.pixels(), self.pixels(), self)
    }

    /// The grid, if the map was made by [`map`](Self::map).
    pub(super) fn of(map: &Map) -> Option<Self> {
        let Node::Free(action) = map.node() else { return None };
        (&**action as &dyn std::any::Any).downcast_ref().copied()
    }

    /// Row `i` of `D x`.
    pub(crate) fn forward_row(self, i: usize, x: &[f64], out: &mut [[f64; 2]]) {
        let width = self.width;
        let row = &x[i * width..][..width];
        let below = if i + 1 < self.height { &x[(i + 1) * width..][..width] } else { row };
        vectorised!(for (((out, x), right), below) in
            out.iter_mut().zip(row).zip(&row[1..]).zip(below)
        {
            *out = [right - x, below - x];
        });
        out[width - 1] = [0.0, below[width - 1] - row[width - 1]];
    }

    /// Row `i` of `Dᵀ y`.
    pub(crate) fn adjoint_row(self, i: usize, y: &[[f64; 2]], out: &mut [f64]) {
        let width = self.width;
        let row = &y[i * width..][..width];
        vectorised!({
            out[0] = 0.0;
            out[1..].iter_mut().zip(row).for_each(|(out, left)| *out = left[0]);
            out[..width - 1].iter_mut().zip(row).for_each(|(out, y)| *out -= y[0]);
            if i > 0 {
                out.iter_mut().zip(&y[(i - 1) * width..]).for_each(|(out, above)| *out += above[1]);
            }
            if i + 1 < self.height {
                out.iter_mut().zip(row).for_each(|(out, y)| *out -= y[1]);
            }
        });
    }
}

/// The eigenvalue `4 sin²(π j / 2n)` of `DᵀD` on a line of `n` pixels.
pub(super) fn eigenvalue(j: usize, n: usize) -> f64 {
    4.0 * (std::f64::consts::FRAC_PI_2 * j as f64 / n as f64).sin().powi(2)
}

impl Action for Differences {
    fn act(&self, adjoint: bool, x: &[f64], out: &mut [f64]) {
        if adjoint {
            let rows = out.chunks_exact_mut(self.width).enumerate();
            rows.for_each(|(i, out)| self.adjoint_row(i, x.as_chunks().0, out));
        } else {
            let rows = out.as_chunks_mut().0.chunks_exact_mut(self.width).enumerate();
            rows.for_each(|(i, out)| self.forward_row(i, x, out));
        }
    }

    fn norm_bound(&self) -> Option<f64> {
        let largest = |n| eigenvalue(n - 1, n);
        Some((largest(self.height) + largest(self.width)).sqrt() * (1.0 + 8.0 * f64::EPSILON))
    }
}

impl LinearMap<Vector> {
    /// The forward differences of an image that is stored row by row.
    ///
    /// Each pixel gives two consecutive entries: its right neighbour minus itself, and its lower
    /// neighbour minus itself. An entry whose neighbour is outside the image is 0.
    ///
    /// ```
    /// use fejer::prelude::*;
    ///
    /// let d = LinearMap::differences(2, 2)?;
    /// let image = Vector::new([1.0, 2.0, 4.0, 8.0]);
    /// assert_eq!(*d.apply(&image)?, [1.0, 3.0, 0.0, 6.0, 4.0, 0.0, 0.0, 0.0]);
    /// # Ok::<(), fejer::Error>(())
    /// ```
    pub fn differences(height: usize, width: usize) -> Result<Self> {
        Ok(Self::on_arrays(Differences::new(height, width)?.map()))
    }
}
