//! The command, its three formats, and names that must stay text in them.

use crate::forms::edited;
use assert_cmd::cargo::cargo_bin_cmd;
use fejer::scheme::Scheme;
use fejer::symbolic::Format;
use serde_json::{Value, json};
use std::process::Command;

fn derive(arguments: &[&str]) -> String {
    let run = cargo_bin_cmd!("fejer").arg("derive").args(arguments).assert().success();
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

fn awkward_names() -> Scheme {
    let variables = r#"['x_1 50% \input{a} $', "y^~&#`<é中"]"#;
    let title = r"'100% of $5 & \bye {x_1} #^~ <b> Δ'";
    edited(
        "chambolle-pock",
        &[
            (r#"["x", "y"]"#, variables),
            (r#""Chambolle–Pock""#, title),
            ("tau", "step_size"),
            ("sigma", "Beta2"),
        ],
    )
}

#[test]
fn json_has_the_order_and_the_rank() {
    let report: Value = serde_json::from_str(&derive(&["loris-verhoeven", "--json"])).unwrap();
    assert_eq!((&report["order"], &report["rank"]), (&json!(["y", "x"]), &json!(2)));
}

#[test]
fn each_format_is_the_library_s() {
    let derivation = Scheme::built_in("chambolle-pock").unwrap().derive().unwrap();
    for (name, format) in
        [("text", Format::Text), ("markdown", Format::Markdown), ("latex", Format::Latex)]
    {
        assert_eq!(derive(&["chambolle-pock", "--format", name]), derivation.render(format));
        assert_eq!(
            derive(&["chambolle-pock", "--format", name, "--short"]),
            derivation.short_form(format)
        );
    }
    insta::assert_snapshot!("markdown", derivation.render(Format::Markdown));
    insta::assert_snapshot!("latex", derivation.render(Format::Latex));
    cargo_bin_cmd!("fejer").args(["derive", "chambolle-pock", "--standalone"]).assert().code(2);
}

#[test]
fn check_prints_the_short_form() {
    let run = cargo_bin_cmd!("fejer").args(["check", "douglas-rachford", "--cases", "1"]).assert();
    let report = String::from_utf8_lossy(&run.get_output().stdout);
    assert!(report.contains(&derive(&["douglas-rachford", "--short"])), "{report}");
}

#[test]
fn names_stay_text() {
    let derivation = awkward_names().derive().unwrap();
    let text = derivation.render(Format::Text);
    assert!(
        text.contains(r"“x_1 50% \input{a} $”⁺") && text.contains("step_size Β₂ ‖K‖² ≤ 1"),
        "{text}"
    );
    for format in [Format::Markdown, Format::Latex] {
        let out = derivation.render(format);
        assert!(out.contains(r"\mathit{x\_1\ 50\%\ {\backslash}input\{a\}\ \$}^{+}"), "{out}");
        assert!(out.contains(r"\mathit{step\_size}") && !out.contains(r"\input"), "{out}");
    }
    assert!(
        derivation.render(Format::Latex).contains(r"\subsection*{100\% of \$5 \& $\backslash$bye")
    );
    assert!(
        derivation
            .render(Format::Markdown)
            .starts_with(r"# 100% of <span>$</span>5 \& \\bye {x\_1}")
    );
}

#[test]
fn new_names_avoid_those_of_the_scheme() {
    let scheme = edited("douglas-rachford", &[(r#"["x", "y"]"#, "['w', 'z']"), ("A", "C")]);
    let derivation = scheme.derive().unwrap();
    assert_eq!(derivation.iteration(), ["w⁺ = J_{tC} s", "p = J_{tB}(2w⁺ − s)", "s⁺ = s + p − w⁺"]);
    assert!(derivation.to_string().contains("M = Z Z*"));
}

/// The log of pdfLaTeX, which must accept the derivations.
fn compiled(schemes: impl IntoIterator<Item = Scheme>) -> String {
    let folder = tempfile::tempdir().unwrap();
    let body: String =
        schemes.into_iter().map(|scheme| scheme.derive().unwrap().render(Format::Latex)).collect();
    let preamble = r"\documentclass{article}\usepackage{amsmath, amssymb}\begin{document}";
    std::fs::write(folder.path().join("all.tex"), format!("{preamble}\n{body}\\end{{document}}"))
        .unwrap();
    let run = Command::new("pdflatex")
        .args(["-halt-on-error", "all.tex"])
        .current_dir(&folder)
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&run.stdout).into_owned();
    assert!(run.status.success(), "{log}");
    log
}

#[test]
#[ignore = "needs pdflatex"]
fn all_latex_compiles_and_the_built_in_schemes_fit_the_page() {
    compiled([awkward_names()]);
    let log = compiled(Scheme::built_in_names().map(|name| Scheme::built_in(name).unwrap()));
    assert!(!log.contains("Overfull"), "{log}");
}
