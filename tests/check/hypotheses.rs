//! Each law fails on a fault of its own, and classes without bounds are taken at their word.

use crate::{built_in, holds, refuted, scheme};
use fejer::ErrorKind;
use fejer::laws::Verdict;
use fejer::scheme::{Instance, Scheme};

const A: &str = "A = { class = \"monotone\" }";
const A_B: &str = "A = { class = \"monotone\" }\nB = { class = \"monotone\" }";

fn primal_dual(more: &str, m: &str) -> Scheme {
    let blocks = format!("T = [[\"A\", \"K^*\"], [\"-K\", \"B^-1\"]]\nM = {m}");
    scheme("", &format!("{A_B}\n{more}"), &blocks)
}

#[test]
fn a_metric_that_is_not_self_adjoint() {
    let map = "K = { class = \"linear\", norm = 1.0 }";
    let lopsided = primal_dual(map, r#"[["2", "-K^*"], ["-1.001*K", "2"]]"#);
    let check = refuted(&lopsided, 0, "m-self-adjoint");
    assert_eq!(check.report("averaged").unwrap().verdict(), Verdict::Skipped);
    // Every map is self-adjoint in dimension 1.
    let square = scheme("", &format!("{A}\n{map}"), "T = [[\"A\"]]\nM = [[\"2 + K\"]]");
    let _ = refuted(&square, 0, "m-self-adjoint");
}

#[test]
fn a_zero_metric_needs_an_invertible_operator() {
    let blocks = "T = [[\"A\"]]\nM = [[\"0\"]]";
    let _ = refuted(&scheme("", A, blocks), 0, "admissible");
    let _ = holds(&scheme("", "A = { class = \"monotone\", strong = 0.5 }", blocks), 0);
    let _ = refuted(&scheme("", A, "T = [[\"A^-1\"]]\nM = [[\"0\"]]"), 0, "admissible");
}

#[test]
fn a_diagonal_that_is_singular_but_for_rounding_is_not_admissible() {
    for norm in ["3", "0.7", "sqrt(2)", "1e6/7"] {
        let operators = format!("{A}\nK = {{ class = \"linear\", norm = \"{norm}\" }}");
        let at = |c| format!("T = [[\"A\"]]\nM = [[\"{c} - K^* * K / ({norm})^2\"]]");
        let _ = refuted(&scheme("", &operators, &at(1.0)), 0, "admissible");
        let _ = holds(&scheme("", &operators, &at(1.001)), 0);
    }
}

#[test]
fn a_map_without_a_norm_may_have_any() {
    let map = "K = { class = \"linear\" }";
    for p in ["1", "1e6", "1e-6"] {
        let m = format!(r#"[["{p}", "-K^*"], ["-K", "{p}"]]"#);
        let _ = refuted(&primal_dual(map, &m), 0, "m-positive-semidefinite");
    }
    let _ = holds(&primal_dual(map, r#"[["1", "-K^*"], ["-K", "1 + K*K^*"]]"#), 0);
}

#[test]
fn a_definite_map_without_a_spectrum_may_have_any() {
    let operators = format!("{A_B}\nD = {{ class = \"spd\" }}");
    let with =
        |m| scheme("", &operators, &format!("T = [[\"A\", \"I\"], [\"-I\", \"B^-1\"]]\nM = {m}"));
    let _ = holds(&with(r#"[["D^-1", "-I"], ["-I", "D"]]"#), 0);
    let _ = refuted(&with(r#"[["D^-1", "-I"], ["-I", "1e6"]]"#), 0, "m-positive-semidefinite");
    let _ = refuted(&with(r#"[["D", "-I"], ["-I", "1e6"]]"#), 0, "m-positive-semidefinite");
}

#[test]
fn a_fault_that_only_a_nonlinear_function_shows() {
    // For a symmetric matrix ⟨Ax, x⟩ + ⟨A⁻¹y, y⟩ ≥ 2 |⟨x, y⟩|. With a kink, the two can have
    // different slopes.
    let blocks = "T = [[\"f\", \"0\"], [\"1\", \"f^-1\"]]\nM = [[\"1\", \"0\"], [\"0\", \"1\"]]";
    for seed in 0..3 {
        let check = refuted(&scheme("", "f = { class = \"convex\" }", blocks), seed, "t-monotone");
        assert!(check.counterexample().unwrap().to_toml().contains("function"));
    }
}

#[test]
fn every_built_in_scheme_holds() {
    for name in Scheme::built_in_names() {
        let _ = holds(&Scheme::built_in(name).unwrap(), 0);
    }
}

#[test]
fn an_instance_is_tested_alone() {
    let instance = |norm: f64| {
        let functions = "f = { function = \"l1\" }\ng = { function = \"l2\", center = [1.0, 2.0] }";
        let map = format!("K = {{ matrix = [[{norm:?}], [0.0]] }}");
        Instance::parse(&format!("[operators]\n{functions}\n{map}")).unwrap()
    };
    let scheme = built_in("chambolle-pock", &[("sigma", 3.0)]);
    let check = scheme.check().instance(&instance(0.5)).run().unwrap();
    assert!(check.reports().all(|report| report.holds()), "{check}");
    assert!(!scheme.check().instance(&instance(1.0)).run().unwrap().holds());
    let error = scheme.check().instance(&instance(1.001)).run().unwrap_err();
    assert!(error.cause().contains("`norm`"), "{error}");
}

#[test]
fn saved_values_off_the_graph_refute_nothing() {
    let text = "[operators]\nA = { function = \"l1\" }\n[[points]]\nx = [1.0]\n[[points]]\nx = [0.0]\n\
                [[values]]\nx = [-5.0]\n[[values]]\nx = [0.0]";
    let (scheme, instance) =
        (Scheme::built_in("proximal-point").unwrap(), Instance::parse(text).unwrap());
    scheme.check().instance(&instance).run().unwrap().assert();
}

#[test]
fn no_cases_and_huge_instances_are_refused() {
    let scheme = Scheme::built_in("proximal-point").unwrap();
    assert_eq!(scheme.check().cases(0).run().unwrap_err().kind(), ErrorKind::Invalid);
    let text = format!("[operators]\nA = {{ diagonal = {:?} }}", vec![1.0; 1025]);
    let error = scheme.check().instance(&Instance::parse(&text).unwrap()).run().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
