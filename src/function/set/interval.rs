//! The indicator of `lower ≤ x ≤ upper`.

use crate::error::{Error, Result, require};
use crate::function::Structure;
use crate::function::entries::Entries;
use crate::function::rounding::{clamp, on_interval};
use crate::function::separable::{Separable, separable};

const FAR: f64 = f64::INFINITY;

/// The indicator of `lower ≤ x ≤ upper`. Its subdifferential is the box's normal cone.
#[derive(Clone, Debug)]
pub struct BoxIndicator {
    lower: Entries,
    upper: Entries,
}

impl BoxIndicator {
    /// Each bound has one number for all coordinates, or one for each. They may be infinite.
    pub fn new(lower: impl Into<Vec<f64>>, upper: impl Into<Vec<f64>>) -> Result<Self> {
        let lower = Entries::each("`lower`", lower, |end| end < FAR, "a number, or -inf")?;
        let upper = Entries::each("`upper`", upper, |end| end > -FAR, "a number, or inf")?;
        let new = Self { lower, upper };
        let n = new.length().unwrap_or(1);
        require::size("`upper`", new.upper.size().unwrap_or(n), n)?;
        if let Some([lower, upper]) = (0..n).map(|i| new.ends(i)).find(|ends| ends[0] > ends[1]) {
            let cause = format!("the interval from {lower} to {upper} is empty");
            return Err(Error::invalid(cause).with_remedy("make `lower` at most `upper`"));
        }
        Ok(new)
    }

    #[inline]
    fn ends(&self, i: usize) -> [f64; 2] {
        [self.lower.at(i), self.upper.at(i)]
    }

    fn all(&self, holds: impl Fn([f64; 2]) -> bool) -> bool {
        (0..self.length().unwrap_or(1)).all(|i| holds(self.ends(i)))
    }
}

impl Separable for BoxIndicator {
    fn term(&self, i: usize, x: f64) -> f64 {
        on_interval(x, self.ends(i), |_| 0.0)
    }

    #[inline]
    fn step(&self, i: usize, _: f64, x: f64) -> f64 {
        clamp(x, self.lower.at(i), self.upper.at(i))
    }

    fn slopes(&self, i: usize, x: f64) -> [f64; 2] {
        let [lower, upper] = self.ends(i);
        let side = |left: bool, right: bool| {
            if left {
                -FAR
            } else if right {
                FAR
            } else {
                0.0
            }
        };
        [side(x <= lower, x > upper), side(x < lower, x >= upper)]
    }

    fn conjugate_term(&self, i: usize, y: f64) -> f64 {
        if y == 0.0 { 0.0 } else { y * self.ends(i)[usize::from(y > 0.0)] }
    }

    #[inline]
    fn conjugate_step(&self, i: usize, t: f64, y: f64) -> f64 {
        y - clamp(y, t * self.lower.at(i), t * self.upper.at(i))
    }

    fn curvature(&self) -> [f64; 2] {
        let (point, everything) = (self.all(|[a, b]| a == b), self.all(|ends| ends == [-FAR, FAR]));
        [if point { FAR } else { 0.0 }, if everything { 0.0 } else { FAR }]
    }

    fn length(&self) -> Option<usize> {
        self.lower.size().or(self.upper.size())
    }

    fn claims(&self) -> Structure {
        let symmetric = self.lower.is_uniform() && self.upper.is_uniform();
        Structure::ABSOLUTE.keeping(symmetric, self.all(|[a, b]| a == -b)).with_indicator(true)
    }
}

separable!(BoxIndicator);
