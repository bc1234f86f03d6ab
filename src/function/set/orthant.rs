//! The indicator of `x ≥ 0`.

use crate::function::Structure;
use crate::function::rounding::on_interval;
use crate::function::separable::{Separable, kink, separable};

/// The indicator of `x ≥ 0`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Orthant;

impl Separable for Orthant {
    fn term(&self, _: usize, x: f64) -> f64 {
        on_interval(x, [0.0, f64::INFINITY], |_| 0.0)
    }

    fn step(&self, _: usize, _: f64, x: f64) -> f64 {
        x.max(0.0)
    }

    fn slopes(&self, _: usize, x: f64) -> [f64; 2] {
        kink(x, 0.0, [f64::NEG_INFINITY, 0.0])
    }

    fn conjugate_term(&self, i: usize, y: f64) -> f64 {
        self.term(i, -y)
    }

    fn conjugate_step(&self, _: usize, _: f64, y: f64) -> f64 {
        y.min(0.0)
    }

    fn claims(&self) -> Structure {
        Structure::SYMMETRIC.with_indicator(true)
    }
}

separable!(Orthant);
