//! The paper's experiments. The expected values were computed with NumPy and Clarabel.

use crate::{close, encloses, to};
use fejer::method::stepsize::{Adaptive, Constant};
use fejer::problem::Regression;
use fejer::problem::paper::{Experiment, LinearExperiment, Record};

/// The vertex of HiGHS's simplex method. Clarabel stops 2·10⁻¹⁰ above it, at 67.21333717487137.
const LAD_OPTIMUM: f64 = 67.2133371612413;

#[test]
fn section_5_1() {
    let experiment = Experiment::lad(1).unwrap();
    let check = |run: Vec<Record>, [t, s]: [f64; 2], error: f64| {
        let [found_t, found_s] = run[run.len() - 1].stepsizes();
        close(found_t, t, 1e-8);
        close(found_s, s, 1e-8);
        // The errors are known to three digits.
        close(run[999].objective() / LAD_OPTIMUM - 1.0, error, 5e-3);
    };
    check(experiment.run(Constant::new(1.1, 1.1).unwrap(), 1000).unwrap(), [1.1; 2], 1.44e-3);
    check(experiment.run(Adaptive::single(), 1000).unwrap(), [1.1027790267; 2], 1.39e-3);
    check(experiment.run(Adaptive::pair(), 1000).unwrap(), [0.2947770941, 1.0272640043], 4.68e-4);
    let slow = Adaptive::pair().half_lives(100.0, 100.0).unwrap();
    let slow = slow.safeguards([1e-3, 1e5], [1e-3, 1e5]).unwrap();
    check(experiment.run(slow, 3000).unwrap(), [0.1115703714, 1.7890693590], 1.19e-4);

    close(experiment.optimum().unwrap(), LAD_OPTIMUM, 1e-10);
    let problem = Regression::lad(experiment.map(), experiment.data(), 1.0).unwrap();
    encloses(&problem.solve(&to(1e-10)).unwrap(), LAD_OPTIMUM, 1e-11);
}

#[test]
fn section_5_2() {
    for (lambda, t, s, optimum) in [
        (0.01, 1.4515958496429766, 0.05855294541360826, 0.6434094308271703),
        (0.1, 1.3408993631353583, 0.6827660281894526, 4.248686761766544),
        (1.0, 1.3027620309099899, 6.277414319989032, 11.742094401024977),
        (10.0, 1.0774839798687017, 10000.0, 15.434244080664955),
    ] {
        let experiment = Experiment::denoising(lambda).unwrap();
        let [found_t, found_s] = experiment.run(Adaptive::pair(), 100).unwrap()[99].stepsizes();
        close(found_t, t, 1e-8);
        close(found_s, s, 1e-8);
        close(experiment.optimum().unwrap(), optimum, 1e-10);
    }
}

#[test]
fn figure_4_1() {
    let experiment = LinearExperiment::new().unwrap();
    for (found, [t, s], radius) in [
        (experiment.best_single(), [0.03351602650938841; 2], 0.9075889970340152),
        (experiment.best_pair(), [0.0036783797718286343, 0.12045035402587824], 0.6395611034462927),
    ] {
        let found = found.unwrap();
        close(found[0], t, 1e-12);
        close(found[1], s, 1e-12);
        close(experiment.iteration(found).unwrap().spectral_radius().unwrap(), radius, 1e-10);
    }
}
