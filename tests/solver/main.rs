//! Primal-dual Douglas–Rachford, the ready-made problems, and their commands.

mod command;
mod denoising;
mod method;
mod paper;
mod peer;
mod regression;

use fejer::problem::{Certified, Options};
use fejer::solve::Status;

const DIABETES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/data/diabetes.csv");
const CAMERA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/data/camera.png");

struct Random(rand_mt::Mt64);

impl Random {
    fn new(seed: u64) -> Self {
        Self(rand_mt::Mt64::new(seed))
    }

    fn below(&mut self, n: usize) -> usize {
        (self.0.next_u64() % n as u64) as usize
    }

    /// Uniform in `[−1, 1)`.
    fn number(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 52) as f64 - 1.0
    }

    fn numbers(&mut self, n: usize) -> Vec<f64> {
        (0..n).map(|_| self.number()).collect()
    }
}

fn to(tolerance: f64) -> Options {
    Options::default().tolerance(tolerance).unwrap()
}

#[track_caller]
fn close(found: f64, expected: f64, relative: f64) {
    assert!((found - expected).abs() <= relative * expected.abs(), "{found:e} is not {expected:e}");
}

/// The run converged, and its bounds enclose an optimum that is known to within `doubt`.
#[track_caller]
fn encloses(result: &Certified, optimum: f64, doubt: f64) {
    let bounds = result.bounds();
    assert_eq!(result.status(), Status::Converged, "{bounds:?}");
    let inside = bounds.lower_bound() <= optimum + doubt && optimum - doubt <= bounds.objective();
    assert!(inside, "{optimum} is outside {bounds:?}");
}
