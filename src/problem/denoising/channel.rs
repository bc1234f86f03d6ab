//! One channel's problem: its objective, its dual objective and its two proximal maps.

use crate::error::Result;
use crate::linear::kernels::{dots, vectorised};
use crate::linear::{Differences, for_each_band, map_bands};
use crate::method::Resolvents;
use crate::problem::Options;
use crate::problem::search::{Best, Value};
use crate::space::slice;

#[derive(Clone, Copy)]
pub(super) struct Channel<'a> {
    pub grid: Differences,
    pub b: &'a [f64],
    /// `λ`, cut to a value from which the solution is constant anyway. Dual points keep within it.
    pub radius: f64,
    lambda: f64,
    mean: f64,
    isotropic: bool,
}

fn length([a, b]: [f64; 2]) -> f64 {
    (a * a + b * b).sqrt()
}

impl<'a> Channel<'a> {
    pub(super) fn new(grid: Differences, b: &'a [f64], lambda: f64, isotropic: bool) -> Self {
        let mean = b[0] + slice::sum_of(b, b, |pixel, _| pixel - b[0]) / b.len() as f64;
        // No edge of a spanning tree needs to carry more than all of the excess over the mean.
        let radius = lambda.min(slice::sum_of(b, b, |pixel, _| (pixel - mean).abs()));
        Self { grid, b, radius, lambda, mean, isotropic }
    }

    /// The solutions for a huge `λ` and for a tiny one, which need no step.
    pub(super) fn first_guesses(&self, options: &Options) -> Best {
        let flat = vec![self.mean; self.b.len()];
        let value = self.value(&flat);
        let mut best = Best::new(flat, value, options);
        best.offer_point(self.b, self.value(self.b));
        best
    }

    /// The relative error of a sum that runs along the rows and then down them.
    fn summation_error(&self) -> f64 {
        (2 * self.grid.width + self.grid.height + 16) as f64 * f64::EPSILON
    }

    pub(super) fn value(&self, x: &[f64]) -> Value {
        let width = self.grid.width;
        let bands = map_bands(self.grid.height, width, |rows| {
            let (mut differences, mut sums) = (vec![[0.0; 2]; width], [0.0; 2]);
            for i in rows {
                self.grid.forward_row(i, x, &mut differences);
                let [x, b] = [x, self.b].map(|image| &image[i * width..][..width]);
                sums[0] += slice::sum_of(x, b, |x, b| (x - b) * (x - b));
                sums[1] += match self.isotropic {
                    true => slice::sum_of(&differences, &differences, |d, _| length(d)),
                    false => {
                        slice::sum_of(&differences, &differences, |d, _| d[0].abs() + d[1].abs())
                    }
                };
            }
            0.5 * sums[0] + self.lambda * sums[1]
        });
        Value {
            objective: bands.iter().sum::<f64>() * (1.0 + self.summation_error()),
            rounding: 0.0,
        }
    }

    /// `⟨D b, y⟩ − ½ ‖Dᵀ y‖²`, rounded down, after shrinking `y` until it is surely feasible.
    pub(super) fn lower_bound(&self, y: &[[f64; 2]]) -> f64 {
        let width = self.grid.width;
        let bands = map_bands(self.grid.height, width, |rows| {
            let (mut differences, mut image) = (vec![[0.0; 2]; width], vec![0.0; width]);
            let (mut sums, mut largest) = ([0.0; 4], 0.0f64);
            for i in rows {
                self.grid.forward_row(i, self.b, &mut differences);
                self.grid.adjoint_row(i, y, &mut image);
                let (row, d) = (&y[i * width..][..width], differences.as_flattened());
                let [gain, square] = dots([d, row.as_flattened()], row.as_flattened());
                let size = slice::sum_of(d, row.as_flattened(), |d, y| (d * y).abs());
                slice::add_scaled(1.0, &[gain, size, square, dots([&image], &image)[0]], &mut sums);
                // A NaN that `max` drops is in the sums.
                let square = |&[a, b]: &[f64; 2]| {
                    if self.isotropic { a * a + b * b } else { (a * a).max(b * b) }
                };
                largest = row.iter().map(square).fold(largest, |a, b| if b > a { b } else { a });
            }
            (sums, largest.sqrt())
        });
        let [gain, size, square, image] =
            [0, 1, 2, 3].map(|at| bands.iter().map(|band| band.0[at]).sum::<f64>());
        let largest = bands.iter().map(|band| band.1).fold(0.0, f64::max);
        let theta = (self.lambda / largest * (1.0 - 4.0 * f64::EPSILON)).min(1.0);
        // An entry of `Dᵀ y` is a sum of four entries of `y`, and may cancel.
        let image = (image.sqrt() + 8.0 * f64::EPSILON * square.sqrt()).powi(2);
        theta * (gain - 0.5 * theta * image - self.summation_error() * (size + image))
    }
}

impl Resolvents for Channel<'_> {
    fn primal(&self, t: f64, p: &[f64], x: &mut [f64]) -> Result<()> {
        let share = 1.0 / (1.0 + t);
        vectorised!(slice::zip_into(p, self.b, x, |p, b| b + share * (p - b)));
        Ok(())
    }

    fn dual(&self, _: f64, q: &[f64], y: &mut [f64]) -> Result<()> {
        let (radius, width) = (self.radius, self.grid.width);
        for_each_band(y.as_chunks_mut::<2>().0, width, |first, y| {
            let pairs = y.iter_mut().zip(&q.as_chunks::<2>().0[first * width..]);
            vectorised!(if self.isotropic {
                for (y, &q) in pairs {
                    let shrink = (radius / length(q)).min(1.0);
                    *y = [shrink * q[0], shrink * q[1]];
                }
            } else {
                for (y, &q) in pairs {
                    *y = [q[0].clamp(-radius, radius), q[1].clamp(-radius, radius)];
                }
            });
        });
        Ok(())
    }
}
