//! The bounds on tables, against Clarabel, closed forms and published optima.

use crate::peer::Program;
use crate::{DIABETES, Random, close, encloses, to};
use fejer::method::stepsize::Constant;
use fejer::prelude::*;
use fejer::problem::{Options, Regression, Stepsize};
use std::ops::ControlFlow;

const TOLERANCE: f64 = 1e-8;

#[derive(Clone, Debug)]
struct Case {
    squared: bool,
    columns: Vec<Vec<f64>>,
    b: Vec<f64>,
    lambda: f64,
    intercept: bool,
    /// Whether a column was made as a combination of two others.
    combined: bool,
}

fn norm(x: &[f64]) -> f64 {
    x.iter().map(|x| x * x).sum::<f64>().sqrt()
}

impl Case {
    fn draw(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let (m, n) = (1 + random.below(40), 1 + random.below(14));
        let whole = random.below(3) == 0;
        let column = |random: &mut Random| -> Vec<f64> {
            random.numbers(m).iter().map(|&x| if whole { (2.0 * x).round() } else { x }).collect()
        };
        let (mut columns, awkward) = (Vec::<Vec<f64>>::new(), random.below(2) == 0);
        let mut combined = false;
        for j in 0..n {
            let (fresh, [i, k]) = (column(&mut random), [(); 2].map(|()| random.below(j.max(1))));
            let kind = if awkward && j > 0 { random.below(12) } else { 12 };
            combined |= kind == 3;
            columns.push(match kind {
                0 => vec![0.0; m],
                1 => vec![3.0; m],
                2 => columns[i].clone(),
                3 => columns[i].iter().zip(&columns[k]).map(|(a, b)| a - 2.0 * b).collect(),
                4 => columns[i].iter().zip(fresh).map(|(a, b)| a + b / 1024.0).collect(),
                5 => fresh.iter().map(|x| 1000.0 + x).collect(),
                _ => fresh,
            });
        }
        let (x, noise) = (random.numbers(n), [0.0, 1e-4, 1.0, 1.0][random.below(4)]);
        let fitted = |i: usize| (0..n).map(|j| (3.0 * x[j]).round() * columns[j][i]).sum::<f64>();
        let unit = [1.0, 1.0, 1e-6, 1e6][random.below(4)];
        let b =
            (0..m).zip(column(&mut random)).map(|(i, e)| unit * (fitted(i) + noise * e)).collect();
        let spread = [0.0, 0.0, 3.0, 6.0][random.below(4)];
        for column in &mut columns {
            let scale = 10f64.powf((spread * random.number()).round());
            column.iter_mut().for_each(|entry| *entry *= scale);
        }
        let squared = random.below(2) == 0;
        let lambda = [0.0, 0.0, 1e-14, 1e-6, 0.1, 1.0, 10.0, 1e12][random.below(8)];
        let lambda = if squared { unit * lambda } else { lambda };
        Self { squared, columns, b, lambda, intercept: random.below(3) == 0, combined }
    }

    fn problem(&self) -> Regression {
        let a =
            LinearMap::from_entries(self.b.len(), self.columns.len(), |i, j| self.columns[j][i]);
        let make = if self.squared { Regression::lasso } else { Regression::lad };
        let problem = make(&a.unwrap(), self.b.clone(), self.lambda).unwrap();
        if self.intercept { problem.with_intercept() } else { problem }
    }

    /// The objective by its definition, and the error of computing it so.
    fn objective(&self, x: &[f64], intercept: f64) -> (f64, f64) {
        let mut sum = self.lambda * x.iter().map(|x| x.abs()).sum::<f64>();
        let mut error = 0.0;
        for (i, b) in self.b.iter().enumerate() {
            let terms = || self.columns.iter().zip(x).map(|(a, x)| a[i] * x).chain([intercept, -b]);
            let (r, doubt) =
                (terms().sum::<f64>().abs(), 2e-15 * terms().map(f64::abs).sum::<f64>());
            sum += if self.squared { 0.5 * r * r } else { r };
            error += if self.squared { doubt * (r + doubt) } else { doubt };
        }
        (sum, error + 1e-14 * sum)
    }

    /// The objective at Clarabel's solution. It gets the problem in good units.
    fn peer(&self) -> (f64, f64) {
        let ones = self.intercept.then(|| vec![1.0; self.b.len()]);
        let size = |x: &[f64]| Some(norm(x)).filter(|&size| size > 0.0).unwrap_or(1.0);
        let unit = |x: &Vec<f64>| x.iter().map(|entry| entry / size(x)).collect::<Vec<_>>();
        let all: Vec<_> = self.columns.iter().cloned().chain(ones).collect();
        let lambda = if self.squared { self.lambda / size(&self.b) } else { self.lambda };
        let mut weights: Vec<_> =
            self.columns.iter().map(|a| (lambda / size(a)).min(100.0)).collect();
        weights.push(0.0);
        let scaled: Vec<_> = all.iter().map(unit).collect();
        let z = Program::regression(self.squared, &scaled, &unit(&self.b), &weights).solve(1e-11);
        let restored =
            |j: usize| if weights[j] == 100.0 { 0.0 } else { z[j] * size(&self.b) / size(&all[j]) };
        let (x, n): (Vec<_>, _) = ((0..all.len()).map(restored).collect(), self.columns.len());
        self.objective(&x[..n], x.get(n).copied().unwrap_or(0.0))
    }

    /// The documented limit: a penalty that chooses among dependent columns, and that rounding
    /// in the largest column nearly hides. The bounds must still hold.
    fn may_stall(&self) -> bool {
        let largest = self.columns.iter().map(|column| norm(column)).fold(0.0, f64::max);
        let unit = if self.squared { norm(&self.b) } else { 1.0 };
        self.combined && 0.0 < self.lambda && self.lambda < 1e-10 * largest * unit
    }

    /// What is wrong with a run, if anything. Clarabel's point is only trusted to be a point.
    fn fault(&self, options: &Options, must_converge: bool) -> Option<String> {
        let result = self.problem().solve(options).unwrap();
        let (bounds, (peer, doubt)) = (result.bounds(), self.peer());
        let (own, rounding) = self.objective(result.point(), result.intercept());
        let floor = 1e-20 * self.objective(&[], 0.0).0;
        let fault = if bounds.lower_bound() > peer + doubt {
            "the lower bound is above a point"
        } else if (bounds.objective() - own).abs() > rounding + floor {
            "the objective is not that of the point"
        } else if result.status() != Status::Converged {
            (must_converge && !self.may_stall()).then_some("it did not converge")?
        } else if own * (1.0 - TOLERANCE) > peer + doubt + 32.0 * rounding + floor {
            "it converged above the peer"
        } else {
            return None;
        };
        let Self { squared, lambda, intercept, .. } = self;
        let shape = (self.b.len(), self.columns.len());
        Some(format!(
            "{fault}: {bounds:?}, peer {peer:e}, {shape:?} {squared} {lambda:e} {intercept}"
        ))
    }
}

fn assert_no_faults(seeds: std::ops::Range<u64>, fault: impl Fn(u64) -> Option<String>) {
    let faults: Vec<_> =
        seeds.filter_map(|seed| Some(format!("{seed}: {}", fault(seed)?))).collect();
    assert!(faults.is_empty(), "{} faults\n{}", faults.len(), faults.join("\n"));
}

#[test]
fn awkward_tables_converge_to_clarabels_optimum() {
    assert_no_faults(0..3000, |seed| Case::draw(seed).fault(&to(TOLERANCE).max_steps(2000), true));
}

#[test]
fn the_bounds_hold_however_early_a_run_ends() {
    let constant = Stepsize::Constant(Constant::new(1.0, 0.5).unwrap());
    assert_no_faults(3000..3600, |seed| {
        let rule = [Stepsize::Auto, Stepsize::Paper, Stepsize::Single, constant][seed as usize % 4];
        let steps = [0, 1, 5, 20, 300][seed as usize % 5];
        Case::draw(seed).fault(&to(TOLERANCE).max_steps(steps).stepsize(rule), false)
    });
}

fn diabetes(squared: bool, lambda: f64) -> Case {
    let table = fejer::data::Table::read(DIABETES).unwrap();
    let columns = (0..10).map(|j| table.column(j).unwrap()).collect();
    Case {
        squared,
        columns,
        b: table.column(10).unwrap(),
        lambda,
        intercept: false,
        combined: false,
    }
}

#[test]
fn the_real_table_has_its_published_optima() {
    for tolerance in [1e-6, 1e-8, 1e-12] {
        encloses(
            &diabetes(false, 1.0).problem().solve(&to(tolerance)).unwrap(),
            19562.6923376,
            5e-8,
        );
        encloses(
            &diabetes(true, 5000.0).problem().solve(&to(tolerance)).unwrap(),
            760575.278802,
            5e-7,
        );
    }
}

#[test]
fn columns_may_differ_in_scale_by_a_million() {
    assert_no_faults(0..24, |seed| {
        let mut case = diabetes(seed % 2 == 0, [0.0, 1.0, 5000.0][seed as usize % 3]);
        for (j, column) in case.columns.iter_mut().enumerate() {
            let scales = [[1.0, 1e6], [1e-6, 1.0], [1e-3, 1e3], [1e6, 1e-6]][seed as usize / 6];
            column.iter_mut().for_each(|entry| *entry *= scales[j % 2]);
        }
        case.fault(&to(TOLERANCE).max_steps(1000), true)
    });
}

/// The residuals `(−1)ⁱ C(10, i)` are orthogonal to all polynomials of degree 9 on 11 even steps.
#[test]
fn an_ill_conditioned_table_keeps_its_digits() {
    let binomials = [1.0, -10.0, 45.0, -120.0, 210.0, -252.0, 210.0, -120.0, 45.0, -10.0, 1.0];
    let powers = |i: usize, j: usize| (i as f64 + 5.0).powi(j as i32);
    let b: Vec<f64> =
        (0..11).map(|i| binomials[i] + (0..10).map(|j| powers(i, j)).sum::<f64>()).collect();
    let problem = Regression::lasso(&LinearMap::from_entries(11, 10, powers).unwrap(), b, 0.0);
    encloses(&problem.unwrap().solve(&to(1e-8)).unwrap(), 184756.0 / 2.0, 0.0);
}

#[test]
fn a_huge_row_does_not_pass_for_dependent_columns() {
    // `x = (1, −1)` fits exactly.
    let a = LinearMap::dense([[1e20, 1e20], [1.0, 0.0], [0.0, 1.0]]).unwrap();
    for make in [Regression::lad, Regression::lasso] {
        let result = make(&a, [0.0, 1.0, -1.0], 0.0).unwrap().solve(&to(1e-6).max_steps(100));
        assert_eq!(result.unwrap().bounds().lower_bound(), 0.0);
    }
}

#[test]
fn a_large_penalty_gives_zero_without_a_step() {
    for squared in [false, true] {
        let result = diabetes(squared, 1e300).problem().solve(&to(1e-12)).unwrap();
        assert_eq!((result.status(), result.bounds().steps()), (Status::Converged, 0));
        assert_eq!(result.point(), [0.0; 10]);
    }
}

#[test]
fn standardizing_is_the_fit_to_standardized_columns() {
    let raw = Case { intercept: true, ..diabetes(true, 500.0) };
    let (mut standard, mut deviations) = (raw.clone(), Vec::new());
    for column in &mut standard.columns {
        let mean = column.iter().sum::<f64>() / 442.0;
        column.iter_mut().for_each(|entry| *entry -= mean);
        deviations.push(norm(column) / 442f64.sqrt());
        column.iter_mut().for_each(|entry| *entry /= deviations[deviations.len() - 1]);
    }
    let found = raw.problem().standardized().solve(&to(1e-12)).unwrap();
    encloses(&found, standard.peer().0, 1e-3);
    let expected = standard.problem().solve(&to(1e-12)).unwrap();
    (0..10).for_each(|j| close(found.point()[j] * deviations[j], expected.point()[j], 1e-5));
}

#[test]
fn a_sparse_table_gives_what_its_dense_form_gives() {
    let mut random = Random::new(0);
    let entries: Vec<_> = (0..900).map(|at| (at / 3, random.below(80), random.number())).collect();
    let (sparse, b) = (LinearMap::sparse(300, 80, entries.clone()).unwrap(), random.numbers(300));
    let mut columns = vec![vec![0.0; 300]; 80];
    entries.iter().for_each(|&(i, j, entry)| columns[j][i] += entry);
    for squared in [false, true] {
        let case = Case {
            squared,
            columns: columns.clone(),
            b: b.clone(),
            lambda: 0.3,
            intercept: true,
            combined: false,
        };
        let make = if squared { Regression::lasso } else { Regression::lad };
        let result = make(&sparse, b.clone(), 0.3).unwrap().with_intercept().solve(&to(1e-8));
        encloses(&result.unwrap(), case.peer().0, 1e-8);
    }
}

#[test]
fn an_observer_can_stop_a_run_at_its_best_point() {
    let case = diabetes(false, 1.0);
    let stop = |steps| if steps < 7 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    let result = case.problem().solve_observed(&to(1e-9), |bounds| stop(bounds.steps())).unwrap();
    assert_eq!((result.status(), result.bounds().steps()), (Status::Stopped, 7));
    close(result.bounds().objective(), case.objective(result.point(), 0.0).0, 1e-12);
    assert!(result.bounds().objective() < case.objective(&[], 0.0).0);
}

#[test]
fn bad_input_is_refused() {
    let a = LinearMap::dense([[1.0], [2.0]]).unwrap();
    for (b, lambda) in [(vec![1.0], 1.0), (vec![1.0, f64::NAN], 1.0), (vec![1.0, 2.0], -1.0)] {
        assert!(Regression::lad(&a, b, lambda).is_err());
    }
    let huge = Regression::lasso(&a, [1e200, 1.0], 1.0).unwrap().solve(&to(1e-6));
    assert_eq!(huge.unwrap_err().kind(), fejer::ErrorKind::Limit);
    assert!([0.0, 1.0, f64::NAN].iter().all(|&bad| Options::default().tolerance(bad).is_err()));
}
