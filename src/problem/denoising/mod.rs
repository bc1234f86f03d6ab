//! Total variation denoising.

mod channel;
mod grid;
mod line;
mod lines;
mod regions;

use super::search::{self, require_moderate};
use super::{Bounds, Certified, Options};
use crate::error::{Result, require};
use crate::linear::Differences;
use crate::space::slice;
use channel::Channel;
use grid::OnGrid;
use lines::RowsAndColumns;
use std::ops::ControlFlow;

/// `min ½ ‖x − b‖² + λ ‖D x‖₁`, with the [differences](crate::linear::LinearMap::differences) `D`.
///
/// ```
/// use fejer::problem::{Denoising, Options};
///
/// // Two pixels move towards each other by λ.
/// let result = Denoising::new(1, 2, [0.0, 1.0], 0.25)?.solve(&Options::default())?;
/// assert!((result.point()[0] - 0.25).abs() < 1e-9 && (result.point()[1] - 0.75).abs() < 1e-9);
/// # Ok::<(), fejer::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Denoising {
    grid: Differences,
    pixels: Vec<f64>,
    lambda: f64,
    isotropic: bool,
}

impl Denoising {
    /// For `λ ≥ 0`. `pixels` has one channel or more, one after the other and each row by row.
    /// Each channel is a problem of its own, and the objective is their sum.
    pub fn new(
        height: usize,
        width: usize,
        pixels: impl Into<Vec<f64>>,
        lambda: f64,
    ) -> Result<Self> {
        let (grid, pixels): (_, Vec<f64>) = (Differences::new(height, width)?, pixels.into());
        let whole = pixels.len().max(1).next_multiple_of(grid.pixels());
        require::size("the list of pixels", pixels.len(), whole)?;
        require::finite("the image", &pixels)?;
        require_moderate("the image", slice::max_abs(&pixels))?;
        let holds = lambda == 0.0 || (1e-100..=f64::MAX).contains(&lambda);
        require::in_range("λ", lambda, holds, "0, or a finite number of at least 1e-100")?;
        Ok(Self { grid, pixels, lambda, isotropic: false })
    }

    /// With the Euclidean length of each pixel's two differences in place of the sum of their sizes.
    #[must_use]
    pub fn isotropic(self) -> Self {
        Self { isotropic: true, ..self }
    }

    /// Runs until the gap or the limit on steps ends it.
    pub fn solve(&self, options: &Options) -> Result<Certified> {
        self.solve_observed(options, |_| ControlFlow::Continue(()))
    }

    /// Also shows the bounds to `observer` before each step and at the end. It may stop the run.
    pub fn solve_observed(
        &self,
        options: &Options,
        mut observer: impl FnMut(&Bounds) -> ControlFlow<()>,
    ) -> Result<Certified> {
        self.run(options, &mut observer)
    }

    fn run(
        &self,
        options: &Options,
        observer: &mut dyn FnMut(&Bounds) -> ControlFlow<()>,
    ) -> Result<Certified> {
        // On a single row or column the two kinds of variation are the same.
        let isotropic = self.isotropic && self.grid.height > 1 && self.grid.width > 1;
        let channels = self.pixels.chunks_exact(self.grid.pixels());
        let channels = channels.map(|b| Channel::new(self.grid, b, self.lambda, isotropic));
        if options.stepsize.is_auto() && !isotropic {
            let mut parts: Vec<_> =
                channels.map(|each| RowsAndColumns::new(each, options)).collect();
            return search::run(&mut parts, 1.0, options, observer);
        }
        let parts: Result<Vec<_>> = channels.map(|each| OnGrid::new(each, options)).collect();
        search::run(&mut parts?, 1.0, options, observer)
    }
}
