//! Where the cases of a law go, and what shrinking makes of them.

use crate::subjects::*;
use fejer::Result;
use fejer::laws;
use fejer::prelude::*;
use std::cell::RefCell;
use std::sync::Mutex;

/// The zero operator. It notes each step and point, and its resolvent is wrong where `faulty` says.
struct Spy {
    seen: Mutex<Vec<(f64, Vector)>>,
    faulty: fn(f64, &[f64]) -> bool,
}

impl Spy {
    fn new(faulty: fn(f64, &[f64]) -> bool) -> Self {
        Self { seen: Mutex::default(), faulty }
    }
}

impl Operator for Spy {}
impl Monotone for Spy {}
impl MaximalMonotone for Spy {}

impl Graph<Vector> for Spy {
    fn distance(&self, _: &Vector, v: &Vector) -> f64 {
        v.norm()
    }
}

impl Resolvent<Vector> for Spy {
    fn resolve(&self, &t: &f64, x: &Vector, out: &mut Vector) -> Result<()> {
        self.seen.lock().unwrap().push((t, x.clone()));
        *out = x.times(if (self.faulty)(t, x) { f64::NAN } else { 1.0 });
        Ok(())
    }
}

/// The share of the items that pass the test lies in this range.
#[track_caller]
fn assert_share<T>(items: &[T], range: std::ops::Range<f64>, test: impl Fn(&T) -> bool) {
    let share = items.iter().filter(|item| test(item)).count() as f64 / items.len() as f64;
    assert!(range.contains(&share), "{share}");
}

fn largest(x: &[f64]) -> f64 {
    x.iter().fold(0.0, |most, x| x.abs().max(most))
}

#[test]
fn steps_and_points_cover_twelve_decades_and_every_style() {
    let spy = Spy::new(|_, _| false);
    laws::resolvent_on_graph(&spy, &1.0, &Vector::zeros(12)).cases(4000).assert();
    let (steps, points): (Vec<f64>, Vec<Vector>) =
        spy.seen.into_inner().unwrap().into_iter().unzip();
    assert_eq!(steps[..15], [1.0, 1e3, 1e-3, 1e6, 1e-6].repeat(3));
    assert!(
        steps.iter().all(|t| (1e-6..=1e6).contains(t)) && points.iter().all(|x| largest(x) <= 2e6)
    );
    assert_share(&steps, 0.22..0.28, |&t| t == 1.0);
    for decade in -6..6 {
        let range = if matches!(decade, -1 | 0) { 0.14..0.19 } else { 0.03..0.055 };
        assert_share(&steps, range, |&t| t != 1.0 && t.log10().floor() == f64::from(decade));
    }
    assert_share(&points, 0.06..0.13, |x| largest(x) > 1e4);
    assert_share(&points, 0.06..0.13, |x| largest(x) < 1e-4);

    let nonzero = |x: &Vector| Vec::from_iter(x.iter().filter(|&&x| x != 0.0).map(|x| x.abs()));
    let level = |x: &Vector| nonzero(x).iter().all(|&size| size == largest(x));
    let (tenth, fifth) = (0.08..0.12, 0.17..0.23);
    assert_share(&points, tenth.clone(), |x| x.iter().all(|&entry| entry == x[0]));
    assert_share(&points, tenth.clone(), |x| nonzero(x).len() == 1);
    assert_share(&points, tenth.clone(), |x| {
        level(x) && x.contains(&largest(x)) && x.contains(&-largest(x))
    });
    assert_share(&points, tenth, |x| nonzero(x).iter().any(|&size| size < 3e-4 * largest(x)));
    assert_share(&points, fifth, |x| !level(x) && x.contains(&0.0));
    assert_share(&points, 0.35..0.45, |x| x[0] < 0.0);
    // A fifth are small numbers, a quarter of those unscaled, and 89% of these have a given one.
    for number in [1.0, -1.0, 2.0, -2.0, 0.5] {
        assert_share(&points, 0.03..0.06, |x| x.contains(&number));
    }
    let single = Vec::from_iter(points.iter().filter(|x| nonzero(x).len() == 1));
    assert!((0..12).all(|i| single.iter().any(|x| x[i] != 0.0)));
}

#[test]
fn pairs_are_unrelated_close_or_at_the_origin() {
    let spy = Spy::new(|_, _| false);
    laws::monotone(&spy, &Vector::zeros(513)).cases(1000).assert();
    let seen = spy.seen.into_inner().unwrap();
    assert_eq!(seen.len(), 2000, "past dimension 512 nothing is probed");
    let pairs = Vec::from_iter(seen.chunks(2).map(|pair| (&pair[0].1, &pair[1].1)));
    assert_share(&pairs, 0.16..0.24, |(_, v)| v.norm() == 0.0);
    let gaps = Vec::from_iter(pairs.iter().map(|(u, v)| largest(&u.minus(v)) / largest(u)));
    assert_share(&gaps, 0.22..0.32, |&gap| gap < 0.1);
    assert_share(&gaps, 0.03..0.1, |&gap| gap < 1e-4);
    assert_share(&gaps, 0.0..0.005, |&gap| gap < 1e-7);
}

#[test]
fn probes_start_far_out_and_then_go_elsewhere() -> Result<()> {
    // A probe calls the map `n + 1` times, and a check four times.
    for (n, later_probes) in [(2, 25), (10, 10), (64, 2), (65, 0)] {
        let (j, seen) = (proximal(Spy::new(|_, _| false), 1.0, n)?, RefCell::new(Vec::new()));
        let spy = |u: &(Vector,)| {
            seen.borrow_mut().push(u.0.clone());
            Ok(u.clone())
        };
        laws::m_monotone(j.metric(), spy).cases(100).assert();
        let seen = seen.into_inner();
        assert_eq!(seen.len(), 400 + (1 + later_probes) * (n + 1));
        assert_eq!([0, 1, n + 1].map(|call| largest(&seen[call])), [0.0, 1e6, 1e6]);
        let (base, next) = (&seen[n + 13], &seen[n + 14]);
        let length = (next[0] - base[0]) / largest(base).max(1e-6);
        assert!(later_probes == 0 || (0.01..=1.0).contains(&length), "{length}");
    }
    Ok(())
}

#[test]
fn shrinking_goes_to_the_plainest_case_that_still_fails() {
    let shrunk = |faulty: fn(f64, &[f64]) -> bool| {
        let spy = Spy::new(faulty);
        let law =
            |seed| laws::resolvent_on_graph(&spy, &1.0, &Vector::zeros(2)).cases(9999).seed(seed);
        let all = Vec::from_iter(
            (0..8).map(|seed| law(seed).run().counterexample().unwrap().to_string()),
        );
        std::collections::BTreeSet::from_iter(all).into_iter().collect::<Vec<_>>()
    };
    assert_eq!(shrunk(|_, _| true), ["t = [1.0]; u = [0.0, 0.0]"]);
    assert_eq!(shrunk(|_, u| u[1] < 0.0 && u[0] > 0.0), ["t = [1.0]; u = [1.0, -1.0]"]);
    assert_eq!(shrunk(|t, _| t > 50.0), ["t = [100.0]; u = [0.0, 0.0]"]);
    assert_eq!(shrunk(|t, _| t < 0.05), ["t = [0.01]; u = [0.0, 0.0]"]);
    assert_eq!(shrunk(|t, _| t > 1e4), ["t = [100000.0]; u = [0.0, 0.0]"]);
    assert_eq!(shrunk(|t, _| (2.5..3.5).contains(&t)), ["t = [3.0]; u = [0.0, 0.0]"]);
    assert_eq!(shrunk(|t, _| (2.65..2.75).contains(&t)), ["t = [2.7]; u = [0.0, 0.0]"]);
}

#[test]
fn every_drawn_stepsize_of_the_linear_case_is_definite() {
    let a = LinearMap::from_entries(4, 4, |i, j| 1.0 + i as f64 - j as f64).unwrap();
    let report = laws::eigenvalue_bound(&a, &a).cases(60).run();
    assert_eq!((report.holds(), report.discarded()), (true, 0));
    // The first two steps are `1/‖A‖` and `1/‖B‖`, where a fault of any size shows best.
    for scale in [1e-12, 1e12] {
        let (a, b) = (scale * turn(1.0), scale * turn(1e-3));
        assert_refuted(&laws::eigenvalue_equality(&a, &b).cases(1).run(), "not skew");
        assert_refuted(
            &laws::eigenvalue_equality(&turn(1.0), &(scale.min(1.0) * turn(1e-3))).cases(3).run(),
            "not skew",
        );
    }
}

#[test]
fn an_aimed_pair_goes_as_far_as_its_probe() -> Result<()> {
    // The form of `S` is least along `(−0.75, 1)`.
    let (s, seen) = (matrix([[1.64, 0.48], [0.48, 1.36]]), RefCell::new(Vec::new()));
    let j = proximal(Spy::new(|_, _| false), 1.0, 2)?;
    let spy = |u: &(Vector,)| {
        seen.borrow_mut().push(u.0.clone());
        Ok((s.apply(&u.0)?,))
    };
    laws::m_monotone(j.metric(), spy).cases(1).assert();
    approx::assert_relative_eq!(seen.borrow()[3], Vector::new([-0.75e6, 1e6]), max_relative = 1e-9);
    Ok(())
}
