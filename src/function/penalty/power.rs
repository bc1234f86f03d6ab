//! `f(x) = weight · Σ |xᵢ|ᵖ`.

use crate::error::{Result, require};
use crate::function::forward::of_moduli;
use crate::function::root::root;
use crate::function::separable::{Separable, separable};
use crate::function::{L1, Structure};

/// `weight · Σ |xᵢ|ᵖ`.
#[derive(Clone, Copy, Debug)]
pub struct Power {
    weight: f64,
    p: f64,
}

impl Power {
    /// For `weight ≥ 0` and `p = exponent ≥ 1`.
    pub fn new(weight: f64, exponent: f64) -> Result<Self> {
        let convex = exponent >= 1.0 && exponent.is_finite();
        let p =
            require::in_range("the exponent", exponent, convex, "a finite number of at least 1")?;
        Ok(Self { weight: require::nonnegative("the weight", weight)?, p })
    }

    /// The same function, where its conjugate is no power.
    fn as_l1(&self) -> Option<L1> {
        (self.p == 1.0 || self.weight == 0.0).then_some(L1 { weight: self.weight })
    }
}

/// The `u` with the sign of `x` for which `|u| + c (|u| / unit)^e = |x|`.
fn solve(x: f64, c: f64, unit: f64, e: f64) -> f64 {
    let size = x.abs();
    let above = size.min(unit * (size / c).powf(1.0 / e));
    let equation = |u: f64| {
        let pull = c * (u / unit).powf(e);
        (u + pull - size, 1.0 + e * pull / u)
    };
    root([0.0, size], above, equation).copysign(x)
}

impl Separable for Power {
    fn term(&self, i: usize, x: f64) -> f64 {
        self.as_l1().map_or_else(|| self.weight * x.abs().powf(self.p), |l1| l1.term(i, x))
    }

    fn step(&self, i: usize, t: f64, x: f64) -> f64 {
        let curved = || solve(x, t * self.weight * self.p, 1.0, self.p - 1.0);
        self.as_l1().map_or_else(curved, |l1| l1.step(i, t, x))
    }

    fn slopes(&self, i: usize, x: f64) -> [f64; 2] {
        let curved = || [(self.weight * self.p * x.abs().powf(self.p - 1.0)).copysign(x); 2];
        self.as_l1().map_or_else(curved, |l1| l1.slopes(i, x))
    }

    fn conjugate_term(&self, i: usize, y: f64) -> f64 {
        let Self { weight, p } = *self;
        let curved = || (p - 1.0) * weight * (y.abs() / (weight * p)).powf(p / (p - 1.0));
        self.as_l1().map_or_else(curved, |l1| l1.conjugate_term(i, y))
    }

    fn conjugate_step(&self, i: usize, t: f64, y: f64) -> f64 {
        let curved = || solve(y, t, self.weight * self.p, 1.0 / (self.p - 1.0));
        self.as_l1().map_or_else(curved, |l1| l1.conjugate_step(i, t, y))
    }

    fn curvature(&self) -> [f64; 2] {
        let constant = self.p == 2.0 || self.weight == 0.0;
        if constant { [2.0 * self.weight; 2] } else { [0.0, f64::INFINITY] }
    }

    fn claims(&self) -> Structure {
        Structure::ABSOLUTE
    }
}

separable!(Power);
of_moduli!(Power);
