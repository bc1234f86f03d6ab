//! Each built-in scheme takes the steps of its usual formulas, which are written out here.

use crate::line::Line::{Kink, Slope};
use crate::line::{Line, assert_follows, times};
use fejer::scheme::Scheme;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::cell::RefCell;

const A: Line = Kink(1.5, 1.0);
const B: Line = Slope(0.8, -2.0);
const OTHERS: [Line; 5] = [A, B, Kink(0.4, 3.0), Slope(2.0, 0.5), Kink(0.7, -1.0)];
const H: Line = Slope(0.6, 4.0);
const K: f64 = -0.7;

fn gradient(x: f64) -> f64 {
    0.6 * (x - 4.0)
}

struct Trial {
    start: Vec<f64>,
    seen: RefCell<Vec<&'static str>>,
}

impl Trial {
    #[track_caller]
    fn run<const N: usize>(
        &self,
        (name, parameters): (&'static str, &[(&str, f64)]),
        operators: &[(&str, String)],
        view: impl Fn(&[f64]) -> [f64; N],
        mut step: impl FnMut([f64; N]) -> [f64; N],
    ) {
        self.seen.borrow_mut().push(name);
        let scheme =
            Scheme::built_in(name).unwrap().with_parameters(parameters.iter().copied()).unwrap();
        let step = |state: &[f64]| step(state.try_into().unwrap()).to_vec();
        assert_follows(&scheme, operators, &self.start, |u| view(u).to_vec(), step);
    }
}

fn all<const N: usize>(u: &[f64]) -> [f64; N] {
    u.try_into().unwrap()
}

fn douglas_rachford(a: Line, b: Line, t: f64, theta: f64) -> impl Fn([f64; 1]) -> [f64; 1] {
    move |[w]| [w + theta * (b.prox(t, 2.0 * a.prox(t, w) - w) - a.prox(t, w))]
}

fn two_operators(trial: &Trial, t: f64, theta: f64) {
    let (ab, w) = ([("A", A.spelling()), ("B", B.spelling())], |u: &[f64]| [u[0] - t * u[1]]);
    let (plain, relaxed) = (&[("t", t)][..], &[("t", t), ("theta", theta)][..]);
    trial.run(("proximal-point", plain), &ab[..1], all, |[x]| [A.prox(t, x)]);
    trial.run(("douglas-rachford", plain), &ab, w, douglas_rachford(A, B, t, 1.0));
    trial.run(("relaxed-douglas-rachford", relaxed), &ab, w, douglas_rachford(A, B, t, theta));
    let with_delta = [&ab[..], &[("Delta", times(t))]].concat();
    trial.run(
        ("preconditioned-douglas-rachford", &[]),
        &with_delta,
        w,
        douglas_rachford(A, B, t, 1.0),
    );
    let smooth = [("A", H.spelling()), ("B", B.spelling())];
    trial.run(
        ("strongly-monotone-douglas-rachford", relaxed),
        &smooth,
        w,
        douglas_rachford(H, B, t, theta),
    );
    let reflect = |a: Line, w: f64| 2.0 * a.prox(t, w) - w;
    trial.run(("peaceman-rachford", plain), &smooth, w, |[w]| [reflect(B, reflect(H, w))]);
    let mut stepsizes = (0..).map(|k| 1.0 + 4.0 / 2f64.powi(k));
    trial.run(("varying-douglas-rachford", &[]), &ab, all, |[x, y]| {
        let t = stepsizes.next().unwrap();
        let next = A.prox(t, x - t * y);
        [next, B.dual(1.0 / t, y + (2.0 * next - x) / t)]
    });
    // The subspaces of a line are the whole of it and the origin, with the projections 1 and 0.
    for (p, indicator) in
        [(1.0, r#"{ function = "zero" }"#), (0.0, r#"{ function = "box", lower = 0, upper = 0 }"#)]
    {
        let operators = [("A", A.spelling()), ("N", indicator.to_owned())];
        trial.run(
            ("spingarn", plain),
            &operators,
            |u| [p * w(u)[0], (1.0 - p) * w(u)[0] / t],
            |[x, v]| {
                let inside = A.prox(t, x + t * v);
                [p * inside, (1.0 - p) * (x + t * v - inside) / t]
            },
        );
    }
}

fn primal_dual(trial: &Trial, tau: f64) {
    let (sigma, fgk) = (0.9 / tau, [("f", B.spelling()), ("g", A.spelling()), ("K", times(K))]);
    trial.run(("admm", &[("rho", sigma)]), &fgk[..2], all, |[y, x]| {
        let z = A.prox(1.0 / sigma, x + y / sigma);
        let y = y + sigma * (x - z);
        [y, B.prox(1.0 / sigma, z - y / sigma)]
    });
    trial.run(("linearised-admm", &[("rho", sigma), ("tau", tau)]), &fgk, all, |[y, x]| {
        let z = A.prox(1.0 / sigma, K * x + y / sigma);
        let y = y + sigma * (K * x - z);
        [y, B.prox(tau, x - tau * K * (y + sigma * (K * x - z)))]
    });
    let steps = &[("tau", tau), ("sigma", sigma)][..];
    trial.run(("chambolle-pock", steps), &fgk, all, |[x, y]| {
        let next = B.prox(tau, x - tau * K * y);
        [next, A.dual(sigma, y + sigma * K * (2.0 * next - x))]
    });
    let (s1, s2) = (0.5 * sigma, 0.1 * sigma);
    let operators = [
        ("f", B.spelling()),
        ("g1", A.spelling()),
        ("g2", H.spelling()),
        ("K1", times(K)),
        ("K2", times(1.5)),
    ];
    trial.run(
        ("chambolle-pock-two-duals", &[("tau", tau), ("sigma1", s1), ("sigma2", s2)]),
        &operators,
        all,
        |[x, y1, y2]| {
            let next = B.prox(tau, x - tau * (K * y1 + 1.5 * y2));
            [
                next,
                A.dual(s1, y1 + s1 * K * (2.0 * next - x)),
                H.dual(s2, y2 + s2 * 1.5 * (2.0 * next - x)),
            ]
        },
    );
    trial.run(
        ("method-of-multipliers", &[("rho", sigma)]),
        &[fgk[0].clone(), fgk[2].clone()],
        all,
        |[_, y]| {
            // The minimiser of `f(x) + y K x + σ/2 (K x)²`.
            let x = B.prox(1.0 / (sigma * K * K), -y / (sigma * K));
            [x, y + sigma * K * x]
        },
    );

    let with_h = [&fgk[..], &[("h", H.spelling())]].concat();
    trial.run(("condat-vu", steps), &with_h, all, |[x, y]| {
        let next = B.prox(tau, x - tau * (gradient(x) + K * y));
        [next, A.dual(sigma, y + sigma * K * (2.0 * next - x))]
    });
    trial.run(("loris-verhoeven", steps), &with_h[1..], all, |[x, y]| {
        let y = A.dual(sigma, y + sigma * K * (x - tau * (gradient(x) + K * y)));
        [x - tau * (gradient(x) + K * y), y]
    });
    trial.run(("pd3o", steps), &with_h, all, |[_, y, z]| {
        let x = B.prox(tau, z);
        let y = A.dual(sigma, y + sigma * K * (2.0 * x - z - tau * (gradient(x) + K * y)));
        [x, y, x - tau * (gradient(x) + K * y)]
    });
}

fn many_operators(trial: &Trial, t: f64, theta: f64) {
    let five: Vec<_> =
        ["A1", "A2", "A3", "A4", "A5"].into_iter().zip(OTHERS.map(Line::spelling)).collect();
    let (j, half) = (|i: usize, x: f64| OTHERS[i].prox(t, x), 0.5 * theta);
    let relaxed = &[("t", t), ("theta", theta)][..];
    trial.run(
        ("parallel-douglas-rachford", relaxed),
        &five[..3],
        |u| [1, 2, 3].map(|i| u[0] - t * u[i]),
        |w| {
            let mean = w.iter().sum::<f64>() / 3.0;
            [0, 1, 2].map(|i| w[i] + theta * (j(i, 2.0 * mean - w[i]) - mean))
        },
    );
    trial.run(
        ("sequential-douglas-rachford", relaxed),
        &five[..3],
        |u| [0, 1].map(|i| u[i] - u[i + 1] + u[3 + i]),
        |[w1, w2]| {
            let x1 = j(0, w1);
            let x2 = OTHERS[1].prox(t / 2.0, x1 + (w2 - w1) / 2.0);
            [w1 + theta * (x2 - x1), w2 + theta * (j(2, 2.0 * x2 - w2) - x2)]
        },
    );
    trial.run(
        ("ryu", &[("t", t), ("theta", half)]),
        &five[..3],
        |u| [0, 1].map(|i| (u[i] - u[2] + u[3 + i]) / 2.0),
        |[z1, z2]| {
            let x1 = j(0, z1);
            let x2 = j(1, x1 + z2);
            let x3 = j(2, x1 - z1 + x2 - z2);
            [z1 + half * (x3 - x1), z2 + half * (x3 - x2)]
        },
    );
    let z = |u: &[f64]| [0, 1, 2, 3].map(|i| (u[i] - u[i + 1] + u[5 + i]) / 2.0);
    trial.run(("malitsky-tam", &[("t", t), ("gamma", half)]), &five, z, |z| {
        let mut x = [j(0, z[0]); 5];
        (1..4).for_each(|i| x[i] = j(i, z[i] - z[i - 1] + x[i - 1]));
        x[4] = j(4, x[0] + x[3] - z[3]);
        [0, 1, 2, 3].map(|i| z[i] + half * (x[i + 1] - x[i]))
    });
}

fn forward(trial: &Trial, t: f64, theta: f64) {
    let operators = [("A", A.spelling()), ("C", H.spelling())];
    trial.run(("forward-backward", &[("t", t)]), &operators, all, |[x]| {
        [A.prox(t, x - t * gradient(x))]
    });
    for (name, third) in [("davis-yin", "h"), ("davis-yin-cocoercive", "C")] {
        let operators = [("A", B.spelling()), ("B", A.spelling()), (third, H.spelling())];
        trial.run(
            (name, &[("t", t), ("theta", theta)]),
            &operators,
            |u| [u[0] - u[1] + u[2]],
            |[w]| {
                let x = B.prox(t, w);
                [w + theta * (A.prox(t, 2.0 * x - w - t * gradient(x)) - x)]
            },
        );
    }
}

proptest! {
    #![proptest_config(Config { cases: 16, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_built_in_scheme_follows_its_formulas(start in prop::collection::vec(-5.0..5.0, 9), t in 0.2..1.2, theta in 0.2..1.3) {
        let trial = Trial { start, seen: RefCell::default() };
        two_operators(&trial, t, theta);
        primal_dual(&trial, t);
        many_operators(&trial, t, theta);
        forward(&trial, t, theta);
        for name in Scheme::built_in_names() {
            prop_assert!(trial.seen.borrow().contains(&name), "{name} has no formulas here");
        }
    }
}

#[test]
fn every_built_in_scheme_states_its_conditions_and_its_source() {
    for name in Scheme::built_in_names() {
        let scheme = Scheme::built_in(name).unwrap();
        assert!(
            scheme.text().contains("# Conditions: ") && scheme.text().contains("# Source: "),
            "{name}"
        );
    }
}
