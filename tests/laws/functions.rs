//! The laws of a function, on sound ones and on each part of one made wrong in turn.

use crate::subjects::*;
use fejer::Result;
use fejer::laws::{self, Law, Verdict};
use fejer::operator::{Constants, Set};
use fejer::prelude::*;

/// A function with a factor in each of its answers.
#[derive(Debug)]
pub struct Scaled<F> {
    pub f: F,
    pub value: f64,
    /// With 0 it has no conjugate.
    pub conjugate: f64,
    pub conjugate_argument: f64,
    pub prox: f64,
    pub prox_conjugate: f64,
    pub diagonal: f64,
    pub gradient: f64,
    pub set: f64,
    pub strong: f64,
}

impl<F> Scaled<F> {
    pub fn honest(f: F) -> Self {
        let [value, conjugate, conjugate_argument, prox, prox_conjugate] = [1.0; 5];
        let [diagonal, gradient, set, strong] = [1.0; 4];
        Self {
            f,
            value,
            conjugate,
            conjugate_argument,
            prox,
            prox_conjugate,
            diagonal,
            gradient,
            set,
            strong,
        }
    }
}

fn times(c: f64, x: &[f64]) -> Vec<f64> {
    x.iter().map(|x| c * x).collect()
}

impl<F: Function> Function for Scaled<F> {
    fn value(&self, x: &[f64]) -> f64 {
        self.value * self.f.value(x)
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox(self.prox * t, x, out)
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.f.distance(x, v)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        (self.conjugate != 0.0)
            .then_some(self.conjugate * self.f.conjugate_value(&times(self.conjugate_argument, y))?)
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.prox_conjugate(self.prox_conjugate * t, y, out)
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        self.f.subgradients(&times(self.set, x))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.f.gradient(&times(self.gradient, x), out)
    }

    fn constants(&self) -> Constants {
        self.f.constants().with_strong(self.strong * self.f.constants().strong())
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        self.f.prox_diagonal(&times(self.diagonal, d), x, out)
    }
}

fn refuted(f: &impl Function) -> Vec<String> {
    let reports = laws::function(f, 3).iter().map(Law::run).collect::<Vec<_>>();
    let refuted = reports.iter().filter(|report| report.verdict() == Verdict::Refuted);
    refuted.map(|report| report.law().to_owned()).collect()
}

#[test]
fn sound_functions_obey_every_law_at_every_scale() -> Result<()> {
    fn obeys(f: impl Function) {
        for n in [1, 3].into_iter().filter(|&n| f.accepts(n).is_ok()) {
            laws::function(&f, n).into_iter().for_each(|law| {
                let report = law.seed(n as u64).run();
                assert!(report.holds(), "{f:?}: {report}");
            });
        }
    }
    for weight in [0.0, 1e-6, 0.7, 1e6] {
        obeys(L1::new(weight)?);
        obeys(L2::new(weight)?);
        obeys(SquaredL2::new(weight)?);
        obeys(BoxIndicator::new([-weight], [f64::INFINITY])?);
        obeys(Translation::new(L1::new(weight)?, [0.1, -700.0, 3.0])?);
        obeys(Translation::new(BoxIndicator::new([-0.1], [weight + 0.1])?, [0.7])?);
        let a = matrix([[1.0, 2.0, 0.0], [0.5, 0.0, -1.0]]);
        obeys(LeastSquares::new(&a, &Vector::new([1.0, -2.0]), weight)?);
    }
    Ok(())
}

#[test]
fn each_wrong_answer_is_caught_by_its_own_law() {
    let sound = || Scaled::honest(SquaredL2::new(2.0).unwrap());
    for c in [0.999, 1.001] {
        assert_eq!(refuted(&Scaled { value: c, ..sound() }), ["fenchel-young"]);
        assert_eq!(refuted(&Scaled { conjugate: c, ..sound() }), ["fenchel-young"]);
        assert_eq!(refuted(&Scaled { prox_conjugate: c, ..sound() }), ["moreau"]);
        assert_eq!(refuted(&Scaled { diagonal: c, ..sound() }), ["resolvent-on-graph"]);
        assert_eq!(refuted(&Scaled { gradient: c, ..sound() }), ["forward-values"]);
        assert_eq!(refuted(&Scaled { set: c, ..sound() }), ["subgradient-set"]);
        assert_eq!(refuted(&Scaled { prox: c, ..sound() })[..2], ["resolvent-on-graph", "moreau"]);
    }
    assert_eq!(
        refuted(&Scaled { strong: 1.001, ..sound() }),
        ["declared-constants", "forward-values"]
    );
}

#[test]
fn a_value_is_tied_to_the_prox_without_a_conjugate() -> Result<()> {
    let f = LeastSquares::new(&turn(1.0), &Vector::new([1.0, -2.0]), 1.0)?;
    for value in [0.999, 1.001] {
        let f = Scaled { value, conjugate: 0.0, ..Scaled::honest(f.clone()) };
        assert_refuted(&laws::fenchel_young(&f, 2).run(), "the prox is not that of f");
    }
    Ok(())
}

#[test]
fn a_conjugate_whose_domain_is_too_small_is_refuted() -> Result<()> {
    let f = Scaled { conjugate_argument: 1.001, ..Scaled::honest(L1::new(2.0)?) };
    assert_refuted(&laws::fenchel_young(&f, 3).run(), "f* is inf");
    Ok(())
}

#[test]
fn a_dimension_that_the_function_refuses_skips_its_laws() -> Result<()> {
    let f = Translation::new(L1::new(1.0)?, [1.0, 2.0])?;
    laws::function(&f, 3).iter().for_each(|law| assert_skipped(&law.run(), "size 3"));
    Ok(())
}
