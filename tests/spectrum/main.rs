//! The linear case, against closed forms, the definitions of section 4, and the paper's figure.

mod closed_forms;
#[cfg(feature = "cli")]
mod command;
mod definitions;
mod refusals;

use fejer::linear::LinearMap;
use fejer::spectrum::{LinearCase, LinearIteration};

fn dense<const N: usize>(rows: [[f64; N]; N]) -> LinearMap {
    LinearMap::dense(rows).unwrap()
}

fn with_step(a: &LinearMap, b: &LinearMap, t: f64) -> LinearIteration {
    LinearCase::new(a, b).unwrap().iteration(&LinearMap::scalar(t, a.domain())).unwrap()
}

#[track_caller]
fn close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found:e} is not {expected:e}");
}

/// NumPy's legacy `uniform`, which fills a matrix row by row.
struct Uniform(rand_mt::Mt);

impl Uniform {
    fn matrix(&mut self, rows: usize, columns: usize, size: f64) -> faer::Mat<f64> {
        let mut draw = || {
            let (a, b) = (self.0.next_u32() >> 5, self.0.next_u32() >> 6);
            -size + 2.0 * size * ((f64::from(a) * 2f64.powi(26) + f64::from(b)) / 2f64.powi(53))
        };
        let entries: Vec<f64> = (0..rows * columns).map(|_| draw()).collect();
        faer::Mat::from_fn(rows, columns, |i, j| entries[i * columns + j])
    }
}

fn map(matrix: &faer::Mat<f64>) -> LinearMap {
    LinearMap::from_entries(matrix.nrows(), matrix.ncols(), |i, j| matrix[(i, j)]).unwrap()
}

/// The radii were computed with NumPy, from the same draws.
#[test]
fn the_spectral_radii_of_figure_4_1() {
    let mut random = Uniform(rand_mt::Mt::new(100));
    let [g1, g2, k] = [50, 25, 25].map(|rows| random.matrix(rows, 25, 10.0));
    let (mut a, mut b) = (faer::Mat::zeros(50, 50), faer::Mat::zeros(50, 50));
    a.get_mut(..25, ..25).copy_from(g1.transpose() * &g1);
    a.get_mut(25.., 25..).copy_from(g2.transpose() * &g2);
    b.get_mut(..25, 25..).copy_from(k.transpose());
    b.get_mut(25.., ..25).copy_from(-&k);
    let case = LinearCase::new(&map(&a), &map(&b)).unwrap();
    for (t, s, radius) in [
        (0.03351602650938841, 0.03351602650938841, 0.9075889970340152),
        (0.0036783797718286343, 0.12045035402587824, 0.6395611034462927),
    ] {
        let delta = LinearMap::diagonal([[t; 25], [s; 25]].concat()).unwrap();
        let iteration = case.iteration(&delta).unwrap();
        close(iteration.spectral_radius().unwrap(), radius, 1e-12);
        close(iteration.eigenvalues().unwrap()[0].value().norm(), radius, 1e-12);
    }
}
