//! A primal point from a dual one.
//!
//! `b − Dᵀ y` is a solution when `y` is, but before that it ripples, and the variation of the ripples
//! is most of the gap. A solution is flat across each edge with `|y| < λ`, so the mean over each region
//! that such edges connect is a far better point.

use super::channel::Channel;
use crate::linear::{Differences, for_each_band};

pub(super) struct Regions {
    /// A forest on the pixels, in which a parent comes before its child.
    parents: Vec<u32>,
    sizes: Vec<u32>,
    plain: Vec<f64>,
    averaged: Vec<f64>,
}

fn root(parents: &mut [u32], mut pixel: usize) -> usize {
    while parents[pixel] as usize != pixel {
        parents[pixel] = parents[parents[pixel] as usize];
        pixel = parents[pixel] as usize;
    }
    pixel
}

impl Regions {
    pub(super) fn new(grid: Differences) -> Self {
        let n = grid.pixels();
        Self { parents: vec![0; n], sizes: vec![0; n], plain: vec![0.0; n], averaged: vec![0.0; n] }
    }

    /// An image's worth of room, which is free until the next call of [`points`](Self::points).
    pub(super) fn room(&mut self) -> &mut [f64] {
        &mut self.averaged
    }

    /// `b − Dᵀ y`, and its means over the regions.
    pub(super) fn points(&mut self, channel: &Channel, y: &[[f64; 2]]) -> [&[f64]; 2] {
        let Self { parents, sizes, plain, averaged } = self;
        let (width, inside) = (channel.grid.width, channel.radius * (1.0 - 1e-9));
        for_each_band(plain, width, |first, band| {
            for (i, row) in (first..).zip(band.chunks_exact_mut(width)) {
                channel.grid.adjoint_row(i, y, row);
                row.iter_mut().zip(&channel.b[i * width..]).for_each(|(x, b)| *x = b - *x);
            }
        });
        for row in (0..y.len()).step_by(width) {
            let mut own = row;
            for pixel in row..row + width {
                if pixel == row || y[pixel - 1][0].abs() >= inside {
                    own = pixel;
                }
                parents[pixel] = own as u32;
                if row > 0 && y[pixel - width][1].abs() < inside {
                    let above = root(parents, pixel - width);
                    parents[own.max(above)] = own.min(above) as u32;
                    own = own.min(above);
                }
            }
        }
        // The sums are of differences from the root, which are small.
        sizes.fill(0);
        averaged.fill(0.0);
        for pixel in 0..y.len() {
            parents[pixel] = parents[parents[pixel] as usize];
            let root = parents[pixel] as usize;
            averaged[root] += plain[pixel] - plain[root];
            sizes[root] += 1;
        }
        for (pixel, &root) in parents.iter().enumerate() {
            averaged[pixel] = match root as usize == pixel {
                true => plain[pixel] + averaged[pixel] / f64::from(sizes[pixel]),
                false => averaged[root as usize],
            };
        }
        [plain, averaged]
    }
}
