//! Each method passes `check` inside its published range, and is refuted 1% outside a tight one.

use fejer::laws::Verdict;
use fejer::scheme::Scheme;

/// A scheme, parameters that stay fixed, and the parameter that is moved, with the end of its range.
const TIGHT: &[(&str, &str, &str, f64)] = &[
    ("relaxed-douglas-rachford", "t=3", "theta", 2.0),
    ("linearised-admm", "rho=2 L=5", "tau", 0.02),
    ("chambolle-pock", "tau=0.1 L=2", "sigma", 2.5),
    ("chambolle-pock-two-duals", "sigma1=1 L1=2 sigma2=4 L2=0.5", "tau", 0.2),
    ("parallel-douglas-rachford", "t=0.3", "theta", 2.0),
    ("sequential-douglas-rachford", "t=2", "theta", 2.0),
    ("ryu", "t=0.5", "theta", 1.0),
    ("malitsky-tam", "t=4", "gamma", 1.0),
    ("forward-backward", "beta=3", "t", 6.0),
    ("davis-yin-cocoercive", "beta=2 t=1", "theta", 1.75),
    ("davis-yin-cocoercive", "beta=2 theta=1", "t", 4.0),
    ("condat-vu", "sigma=0.75 L=2 beta=2", "tau", 0.25),
    ("condat-vu", "tau=0.25 L=2 beta=2", "sigma", 0.75),
    ("loris-verhoeven", "beta=4 sigma=1 L=1", "tau", 0.5),
    ("loris-verhoeven", "beta=1 tau=0.5 L=2", "sigma", 0.5),
    ("pd3o", "beta=4 sigma=1 L=1", "tau", 0.5),
    ("pd3o", "beta=1 tau=0.5 L=2", "sigma", 0.5),
];

/// Other points inside the ranges, far from the defaults.
const INSIDE: &[(&str, &str)] = &[
    ("proximal-point", "t=1e4"),
    ("douglas-rachford", "t=1e-4"),
    ("varying-douglas-rachford", "t=3-1/(k+1)"),
    ("strongly-monotone-douglas-rachford", "t=0.1 theta=1.98"),
    ("peaceman-rachford", "t=5 mu=1 L=3"),
    ("spingarn", "t=100"),
    ("admm", "rho=0.01"),
    ("method-of-multipliers", "rho=20"),
    ("davis-yin", "t=1.9 theta=1.04"),
];

#[track_caller]
fn assert_verdict(name: &str, settings: &str, verdict: Verdict) {
    let values = settings.split_whitespace().filter_map(|setting| setting.split_once('='));
    let scheme = Scheme::built_in(name).unwrap().with_parameters(values).unwrap();
    let check = scheme.check().run().unwrap();
    assert_eq!(check.verdict(), verdict, "{name} with {settings}:\n{check}");
}

#[test]
fn every_method_holds_inside_its_range() {
    Scheme::built_in_names().for_each(|name| assert_verdict(name, "", Verdict::Holds));
    INSIDE.iter().for_each(|(name, settings)| assert_verdict(name, settings, Verdict::Holds));
}

#[test]
fn a_tight_range_is_found_to_a_percent() {
    for (name, fixed, moved, end) in TIGHT {
        assert_verdict(name, &format!("{fixed} {moved}={}", 0.99 * end), Verdict::Holds);
        assert_verdict(name, &format!("{fixed} {moved}={}", 1.01 * end), Verdict::Refuted);
    }
}

#[test]
fn the_manual_marks_the_same_ranges_as_tight() {
    let page = include_str!("../../docs/methods.md");
    for name in Scheme::built_in_names() {
        let row = page.lines().find(|line| line.starts_with(&format!("| `{name}` |"))).unwrap();
        assert_eq!(row.ends_with("| yes |"), TIGHT.iter().any(|range| range.0 == name), "{name}");
    }
}
