//! Plain complex matrices and Gaussian elimination, which share no code with the crate.

use fejer::prelude::*;
use fejer::space::Scalar;
use num_complex::Complex64;
use proptest::test_runner::{Config, RngSeed};

pub type Rows = Vec<Vec<Complex64>>;

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Deals out a list of random numbers.
#[derive(Debug)]
pub struct Draw(pub std::vec::IntoIter<f64>);

impl Draw {
    pub fn entries<S: Scalar>(&mut self, n: usize) -> Vec<Complex64> {
        let mut next = || self.0.next().unwrap();
        (0..n).map(|_| Complex64::new(next(), if S::PARTS == 2 { next() } else { 0.0 })).collect()
    }

    pub fn matrix<S: Scalar>(&mut self, rows: usize, columns: usize) -> Rows {
        (0..rows).map(|_| self.entries::<S>(columns)).collect()
    }

    /// `G* G + H − H*`.
    pub fn monotone<S: Scalar>(&mut self, n: usize) -> Rows {
        let (g, h) = (self.matrix::<S>(n, n), self.matrix::<S>(n, n));
        combine(&combine(&product(&adjoint(&g), &g), 1.0, &h), -1.0, &adjoint(&h))
    }

    /// `G* G + I`.
    pub fn definite<S: Scalar>(&mut self, n: usize) -> Rows {
        let g = self.matrix::<S>(n, n);
        combine(&product(&adjoint(&g), &g), 1.0, &scalar(n, 1.0))
    }
}

pub fn scalar(n: usize, c: f64) -> Rows {
    (0..n).map(|i| (0..n).map(|j| (c * f64::from(i == j)).into()).collect()).collect()
}

pub fn adjoint(a: &Rows) -> Rows {
    (0..a[0].len()).map(|j| a.iter().map(|row| row[j].conj()).collect()).collect()
}

/// `a + c b`.
pub fn combine(a: &Rows, c: f64, b: &Rows) -> Rows {
    a.iter().zip(b).map(|(a, b)| a.iter().zip(b).map(|(a, b)| a + c * b).collect()).collect()
}

pub fn apply(a: &Rows, x: &[Complex64]) -> Vec<Complex64> {
    a.iter().map(|row| row.iter().zip(x).map(|(a, x)| a * x).sum()).collect()
}

pub fn product(a: &Rows, b: &Rows) -> Rows {
    let entry = |row: &[Complex64], j: usize| row.iter().zip(b).map(|(a, b)| a * b[j]).sum();
    a.iter().map(|row| (0..b[0].len()).map(|j| entry(row, j)).collect()).collect()
}

pub fn assemble(blocks: &[Vec<Rows>]) -> Rows {
    let line = |row: &[Rows], i: usize| row.iter().flat_map(|block| block[i].clone()).collect();
    blocks.iter().flat_map(|row| (0..row[0].len()).map(|i| line(row, i))).collect()
}

pub fn solve(a: &Rows, b: &[Complex64]) -> Vec<Complex64> {
    let mut rows: Rows = a.iter().zip(b).map(|(row, b)| [&row[..], &[*b]].concat()).collect();
    let n = b.len();
    for j in 0..n {
        let best = (j..n).max_by(|&p, &q| rows[p][j].norm().total_cmp(&rows[q][j].norm()));
        rows.swap(j, best.unwrap());
        let pivot: Vec<_> = rows[j].iter().map(|entry| entry / rows[j][j]).collect();
        for row in &mut rows {
            let factor = row[j];
            row.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
        rows[j] = pivot;
    }
    rows.iter().map(|row| row[n]).collect()
}

pub fn inverse(a: &Rows) -> Rows {
    adjoint(
        &scalar(a.len(), 1.0)
            .iter()
            .map(|e| solve(a, e).iter().map(Complex64::conj).collect())
            .collect(),
    )
}

pub fn vector<S: Scalar>(x: &[Complex64]) -> Vector<S> {
    x.iter().map(|z| S::from_parts([z.re, z.im])).collect()
}

pub fn map<S: Scalar>(a: &Rows) -> LinearMap<Vector<S>> {
    LinearMap::dense(a.iter().map(|row| vector::<S>(row).into_vec()).collect::<Vec<_>>()).unwrap()
}

pub fn monotone<S: Scalar>(a: &Rows) -> LinearOperator<Vector<S>> {
    LinearOperator::monotone(map(a)).unwrap()
}

pub fn v<const N: usize>(entries: [f64; N]) -> Vector {
    Vector::new(entries)
}

pub fn matrix<const M: usize, const N: usize>(rows: [[f64; N]; M]) -> LinearMap {
    LinearMap::dense(rows).unwrap()
}

pub fn l1(weight: f64) -> fejer::function::Subdifferential<L1> {
    L1::new(weight).unwrap().subdifferential()
}

/// `x ↦ weight · (x − center)`.
pub fn pull(weight: f64, center: f64) -> fejer::function::Subdifferential<Translation<SquaredL2>> {
    Translation::new(SquaredL2::new(weight).unwrap(), [center]).unwrap().subdifferential()
}

/// The data of these tests are of size 1 to 100 with condition numbers up to about 10³, which
/// leaves a relative error of at most 10⁴ roundings.
#[track_caller]
pub fn assert_close<V: Hilbert>(found: &V, expected: &[f64]) {
    let size = expected.iter().fold(1.0, |size: f64, x| size.max(x.abs()));
    let found = found.coordinates();
    let close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e4 * V::EPSILON * size);
    assert!(close && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64) {
    assert_close(&v([found]), &[expected]);
}

#[track_caller]
pub fn assert_refused<T>(
    result: fejer::Result<T>,
    kind: fejer::ErrorKind,
    words: &str,
) -> fejer::Error {
    let Err(error) = result else { panic!("accepted, where `{words}` was expected") };
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
    error
}
