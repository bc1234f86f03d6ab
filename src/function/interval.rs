//! The indicator of `lower ≤ x ≤ upper`.

use super::{DiagonalProx, Function};
use crate::error::{Error, Result, require};
use crate::operator::Set;
use crate::space::slice;

/// The indicator of `lower ≤ x ≤ upper`. Its subdifferential is the box's normal cone.
#[derive(Clone, Debug)]
pub struct BoxIndicator {
    lower: Vec<f64>,
    upper: Vec<f64>,
}

impl BoxIndicator {
    /// Each bound has one number for all coordinates, or one for each. They may be infinite.
    pub fn new(lower: impl Into<Vec<f64>>, upper: impl Into<Vec<f64>>) -> Result<Self> {
        let new = Self { lower: lower.into(), upper: upper.into() };
        let n = new.size().unwrap_or(1).max(1);
        for (name, bound) in [("`lower`", &new.lower), ("`upper`", &new.upper)] {
            require::size(name, bound.len(), if bound.len() == 1 { 1 } else { n })?;
        }
        let nonempty = |(lower, upper): &(f64, f64)| {
            lower <= upper && *lower < f64::INFINITY && *upper > f64::NEG_INFINITY
        };
        if let Some((lower, upper)) = new.bounds().take(n).find(|ends| !nonempty(ends)) {
            let cause = format!("the interval from {lower} to {upper} is empty");
            return Err(Error::invalid(cause).with_remedy("make `lower` at most `upper`"));
        }
        Ok(new)
    }

    fn bounds(&self) -> impl Iterator<Item = (f64, f64)> {
        self.lower.iter().copied().cycle().zip(self.upper.iter().copied().cycle())
    }
}

impl Function for BoxIndicator {
    fn value(&self, x: &[f64]) -> f64 {
        let each = |(&x, (lower, upper)): (&f64, (f64, f64))| match x < lower || x > upper {
            true => f64::INFINITY,
            false => 0.0 * x,
        };
        x.iter().zip(self.bounds()).map(each).sum::<f64>().abs()
    }

    fn prox(&self, _: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        for ((out, x), (lower, upper)) in out.iter_mut().zip(x).zip(self.bounds()) {
            *out = x.clamp(lower, upper);
        }
        Ok(())
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        let each = |((&x, &v), (lower, upper)): ((&f64, &f64), (f64, f64))| {
            let inside = slice::hypot(x - x.clamp(lower, upper), v);
            slice::min(inside, (x - if v > 0.0 { upper } else { lower }).abs())
        };
        x.iter().zip(v).zip(self.bounds()).map(each).fold(0.0, slice::hypot)
    }

    fn size(&self) -> Option<usize> {
        [self.lower.len(), self.upper.len()].into_iter().find(|&length| length != 1)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        let each = |(&y, (lower, upper)): (&f64, (f64, f64))| match y {
            0.0 => 0.0,
            _ => y * if y > 0.0 { upper } else { lower },
        };
        Some(y.iter().zip(self.bounds()).map(each).sum())
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        let open = |touches: bool| if touches { f64::INFINITY } else { 0.0 };
        let cone =
            x.iter().zip(self.bounds()).map(|(&x, ends)| (-open(x == ends.0), open(x == ends.1)));
        let (lower, upper) = cone.unzip();
        Some(if self.value(x) == 0.0 { Set::Box { lower, upper } } else { Set::Empty })
    }

    fn prox_diagonal(&self, _: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        Some(self.prox(1.0, x, out))
    }
}

impl DiagonalProx for BoxIndicator {}
