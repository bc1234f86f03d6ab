//! Operators on the real line with closed forms, and a scheme run on them.

use fejer::prelude::*;
use fejer::scheme::{Instance, Scheme};

/// The subdifferential of `kink · |x − center|` or of `slope/2 · (x − center)²`.
#[derive(Clone, Copy)]
pub enum Line {
    Kink(f64, f64),
    Slope(f64, f64),
}

impl Line {
    pub fn prox(self, t: f64, x: f64) -> f64 {
        match self {
            Self::Kink(weight, center) => x - (x - center).clamp(-t * weight, t * weight),
            Self::Slope(weight, center) => (x + t * weight * center) / (1.0 + t * weight),
        }
    }

    /// The prox of the conjugate, from its own closed form.
    pub fn dual(self, s: f64, y: f64) -> f64 {
        match self {
            Self::Kink(weight, center) => (y - s * center).clamp(-weight, weight),
            Self::Slope(weight, center) => (y - s * center) / (1.0 + s / weight),
        }
    }

    pub fn spelling(self) -> String {
        let (name, weight, center) = match self {
            Self::Kink(weight, center) => ("l1", weight, center),
            Self::Slope(weight, center) => ("squared_l2", weight, center),
        };
        format!("{{ function = \"{name}\", weight = {weight}, center = {center} }}")
    }
}

pub fn times(c: f64) -> String {
    format!("{{ matrix = [[{c}]] }}")
}

/// Checks that `view` of the scheme's state follows `step` for 12 steps, from `view` of `start`.
#[track_caller]
pub fn assert_follows(
    scheme: &Scheme,
    operators: &[(&str, String)],
    start: &[f64],
    view: impl Fn(&[f64]) -> Vec<f64>,
    mut step: impl FnMut(&[f64]) -> Vec<f64>,
) {
    let operators: String =
        operators.iter().map(|(name, value)| format!("{name} = {value}\n")).collect();
    let blocks: String =
        scheme.variables().iter().zip(start).map(|(name, x)| format!("{name} = [{x}]\n")).collect();
    let instance = Instance::parse(&format!("[operators]\n{operators}[start]\n{blocks}")).unwrap();
    let mut method = scheme.iterate(&instance).unwrap();
    let mut expected = view(&method.state().coordinates());
    for k in 0..12 {
        method.advance().unwrap();
        expected = step(&expected);
        let found = view(&method.state().coordinates());
        // The numbers are below 100, and each of the 12 nonexpansive steps rounds a few dozen times.
        let close = found.iter().zip(&expected).all(|(a, b)| (a - b).abs() <= 1e-11);
        assert!(
            close && found.len() == expected.len(),
            "{}, step {k}: {found:?} is not {expected:?}",
            scheme.name()
        );
    }
}
