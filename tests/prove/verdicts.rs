//! The verdicts that need no Coq, and that nothing else passes for Coq's acceptance.

use crate::{command, path, report, scheme, with, without_coq};
use fejer::prove::Verdict;
use fejer::scheme::Scheme;
use serde_json::{Value, json};

#[test]
fn without_coq_the_project_is_written_and_nothing_is_claimed() {
    let folder = tempfile::tempdir().unwrap();
    let run = || {
        let mut command = command(folder.path(), &["douglas-rachford"]);
        command.env("PATH", folder.path());
        command
    };
    let (status, json) = report(&mut run());
    assert_eq!((status, &json["verdict"]), (1, &json!("written")));
    let text = String::from_utf8(run().output().unwrap().stdout).unwrap();
    assert!(
        text.contains("written") && text.contains("install Coq") && !text.contains("proved"),
        "{text}"
    );

    let project = std::fs::read_to_string(folder.path().join("proof/_CoqProject")).unwrap();
    let mut earlier = Vec::new();
    for file in project.lines().skip(1) {
        let source = std::fs::read_to_string(folder.path().join("proof").join(file)).unwrap();
        for line in source.lines().filter(|line| line.starts_with("From Fejer")) {
            let mut modules = line.trim_end_matches('.').split(' ').skip(4);
            assert!(modules.all(|module| earlier.contains(&module)), "{file}: {line}");
        }
        earlier.push(file.trim_end_matches(".v"));
    }
    assert_eq!(earlier.last(), Some(&"Scheme"));
}

/// `⟨M u, u⟩` of Chambolle–Pock with `tau = 1/2`, at a counterexample on the real line.
fn form(counterexample: &Value, sigma: f64) -> f64 {
    let k = counterexample["operators"]["K"]["matrix"][0][0].as_f64().unwrap();
    let [x, y] = ["x", "y"].map(|name| counterexample["points"][0][name][0].as_f64().unwrap());
    assert!(k.abs() <= 1.0);
    2.0 * x * x - 2.0 * k * x * y + y * y / sigma
}

#[test]
fn chambolle_pock_is_refuted_however_near_its_boundary() {
    let folder = tempfile::tempdir().unwrap();
    for sigma in ["2.002", "2.0000000000001"] {
        let set = format!("sigma={sigma}");
        let (status, json) =
            report(&mut command(folder.path(), &["chambolle-pock", "--set", &set]));
        assert_eq!((status, &json["verdict"]), (1, &json!("refuted")));
        assert_eq!(json["law"], "m-positive-semidefinite");
        assert!(form(&json["counterexample"], sigma.parse().unwrap()) < 0.0, "{json}");
    }
    // No floating-point number tells this from the boundary.
    let past = with("chambolle-pock", "sigma", "2.00000000000000000000001");
    assert_eq!(without_coq(&past).verdict(), Verdict::Refuted);
    assert!(!folder.path().join("proof").exists());
}

#[test]
fn a_sign_slip_is_refuted() {
    let (folder, file) = (tempfile::tempdir().unwrap(), path("fixtures/schemes/faulty-sign.toml"));
    let (status, json) = report(&mut command(folder.path(), &[file.to_str().unwrap()]));
    assert_eq!(
        (status, &json["verdict"], &json["law"]),
        (1, &json!("refuted"), &json!("t-monotone"))
    );
    let example = &json["counterexample"];
    let gap = |list: &str, x: &str| {
        example[list][0][x][0].as_f64().unwrap() - example[list][1][x][0].as_f64().unwrap()
    };
    assert!(["x", "y"].iter().map(|x| gap("points", x) * gap("values", x)).sum::<f64>() < 0.0);
}

/// Each of these is a little past the boundary of a scheme that Coq accepts.
#[test]
fn no_theorem_is_written_past_a_boundary() {
    for (name, parameter, value) in [
        ("two-by-two-maps", "tau", "0.501"),
        ("strong-against-weak", "mu", "1.99"),
        ("smooth-conjugate", "L", "4.01"),
        ("irrational-boundary", "tau", "0.3536"),
        ("chambolle-pock-two-duals", "sigma2", "0.251"),
        ("malitsky-tam", "gamma", "1"),
        ("varying-douglas-rachford", "t", "1/(k + 1)"),
        ("varying-douglas-rachford", "t", "k + 1"),
        ("varying-douglas-rachford", "t", "2 + (-1)^k"),
        ("varying-douglas-rachford", "t", "1 - 2*0.5^k"),
    ] {
        let proof = without_coq(&with(name, parameter, value));
        assert!(
            matches!(proof.verdict(), Verdict::Refuted | Verdict::Undecided),
            "{name}, {value}"
        );
        assert!(proof.source().is_none());
    }
}

#[test]
fn what_is_not_covered_is_undecided_with_the_reason() {
    let relaxed = scheme("varying-douglas-rachford")
        .text()
        .replace("\nvariables", "\nrelaxation = 1.5\nvariables");
    for (scheme, reason) in [
        (scheme("davis-yin"), "forward steps"),
        (with("douglas-rachford", "t", "2^(1/3)"), "exponent"),
        (Scheme::parse(&relaxed).unwrap(), "relaxation together with a varying metric"),
    ] {
        let proof = without_coq(&scheme);
        assert_eq!(proof.verdict(), Verdict::Undecided);
        assert!(proof.reason().unwrap().contains(reason), "{:?}", proof.reason());
    }
}

#[cfg(unix)]
#[test]
fn only_a_clean_acceptance_is_a_proof() {
    let standard = "Axioms:\nclassic : forall P : Prop,\n  P \\/ ~ P";
    let answering = |text: &str| format!(": > \"$5\"o; echo '{text}'");
    for (script, verdict, reason) in [
        (answering(standard), "proved", ""),
        ("exit 0".to_owned(), "undecided", "did not accept"),
        (answering(standard) + "; exit 1", "undecided", "did not accept"),
        (answering(""), "undecided", "did not list the assumptions"),
        (answering(&format!("{standard}\noracle : False")), "undecided", "`oracle`"),
        (answering("Axioms:\nEntries.classic : False"), "undecided", "`Entries.classic`"),
        ("exec sleep 60".to_owned(), "undecided", "time limit"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        crate::coq::script(&folder.path().join("coqc"), &script);
        let limit = if reason == "time limit" { "1" } else { "60" };
        let arguments = ["proximal-point", "--coqc", "./coqc", "--time-limit", limit];
        let (status, json) = report(&mut command(folder.path(), &arguments));
        assert_eq!(
            (status == 0, &json["verdict"]),
            (verdict == "proved", &json!(verdict)),
            "{script}"
        );
        assert!(json["reason"].as_str().unwrap_or_default().contains(reason), "{json}");
    }
}
