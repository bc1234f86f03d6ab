//! The indicator of one point.

use crate::error::{Result, require};
use crate::function::forward::forward;
use crate::function::{BoxIndicator, DiagonalProx};

/// The indicator of one point.
#[derive(Clone, Debug)]
pub struct Point(BoxIndicator);

impl Point {
    /// `at` has one number for all coordinates, or one for each.
    pub fn new(at: impl Into<Vec<f64>>) -> Result<Self> {
        let at: Vec<f64> = at.into();
        require::finite("the point", &at)?;
        BoxIndicator::new(at.clone(), at).map(Self)
    }
}

forward!(Point);

impl DiagonalProx for Point {}
