//! Keeps the tables of `docs/statements.md` true.

use crate::{planted, primal_dual};
use fejer::laws::{Report, Verdict};
use std::collections::BTreeSet;
use std::path::Path;

/// Runs a law on a sound subject, or with `true` on the same subject with its fault.
type Subject = fn(bool) -> fejer::Result<Report>;

macro_rules! subjects {
    ($($module:ident::$name:ident,)+) => {
        &[$((stringify!($name), $module::$name),)+]
    };
}

/// One for each row.
const SUBJECTS: &[(&str, Subject)] = subjects![
    planted::long_steps,
    planted::wrong_row,
    planted::shifted_in_a_metric,
    planted::shifted_turn,
    planted::long_factor,
    planted::wide_factor,
    planted::large_decrement,
    planted::small_factor,
    planted::shifted_about_a_zero,
    planted::small_lipschitz_bound,
    planted::alternating_steps,
    planted::doubling_metric,
    planted::wrong_resolvent,
    planted::wrong_inverse,
    planted::vanishing_preconditioners,
    planted::full_reflection,
    primal_dual::wrong_dual_step,
    primal_dual::shifted_inclusion,
    primal_dual::wrong_coupling,
    planted::expanding_turn,
    planted::contracting_turn,
    primal_dual::harmonic_changes,
    primal_dual::no_fallback,
    primal_dual::no_cap,
    planted::long_resolvent,
    planted::negative_shift,
    planted::large_modulus,
    planted::long_values,
    planted::large_kappa,
    planted::wrong_adjoint,
    planted::small_norm,
    planted::large_conjugate,
];

/// Every numbered statement of the paper.
const NUMBERED: [&str; 18] = [
    "Definition 1.1",
    "Definition 2.1",
    "Lemma 2.2",
    "Proposition 2.3",
    "Lemma 2.4",
    "Lemma 2.5",
    "Theorem 2.6",
    "Corollary 2.7",
    "Proposition 3.1",
    "Proposition 3.2",
    "Corollary 3.3",
    "Remark 3.4",
    "Remark 3.5",
    "Proposition 3.6",
    "Lemma 4.1",
    "Remark 4.2",
    "Remark 4.3",
    "Remark 4.4",
];

fn read(path: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

/// The cells of each row: statement, law, planted fault, subject and Coq names.
fn rows() -> Vec<[String; 5]> {
    let page = read("docs/statements.md");
    let lines = page.lines().filter(|line| line.starts_with('|'));
    let cells = lines.map(|line| {
        let cells = line.trim_matches('|').split('|').map(|cell| cell.trim().to_owned());
        <[String; 5]>::try_from(cells.collect::<Vec<_>>()).expect(line)
    });
    cells.filter(|row| row[1] != "Law" && row[1] != "---").collect()
}

/// The words in backticks.
fn names(cell: &str) -> Vec<&str> {
    cell.split('`').skip(1).step_by(2).collect()
}

#[test]
fn every_numbered_statement_has_a_row() {
    let rows = rows();
    for statement in NUMBERED {
        let listed = rows.iter().any(|row| row[0].starts_with(statement));
        assert!(listed, "{statement} has no row");
    }
}

#[test]
fn each_law_holds_on_its_sound_subject_and_catches_its_fault() {
    let exports = read("src/laws/mod.rs");
    let exports = exports.split(';').filter_map(|item| Some(item.split_once("pub use ")?.1));
    let public: BTreeSet<&str> =
        exports.flat_map(|item| item.split(|c: char| !c.is_alphanumeric() && c != '_')).collect();
    let mut unused: BTreeSet<&str> = SUBJECTS.iter().map(|(name, _)| *name).collect();
    for [statement, law, _, subject, _] in rows() {
        let (law, name) = (names(&law)[0], names(&subject)[0]);
        assert!(public.contains(law), "{statement}: there is no laws::{law}");
        let (_, subject) = SUBJECTS.iter().find(|(own, _)| *own == name).expect(name);
        for (fault, verdict) in [(false, Verdict::Holds), (true, Verdict::Refuted)] {
            let report = subject(fault).expect(name);
            assert!(report.law().ends_with(&law.replace('_', "-")), "{name} runs {report}");
            assert_eq!(report.verdict(), verdict, "{name}: {report}");
        }
        unused.remove(name);
    }
    assert!(unused.is_empty(), "no row names {unused:?}");
}

#[test]
fn each_coq_name_is_stated_and_each_theorem_proved() {
    let (statements, theorems) = (read("proofs/Statements.v"), read("proofs/Theorems.v"));
    for [statement, .., coq] in rows() {
        let numbered = NUMBERED.iter().any(|number| statement.starts_with(number));
        assert!(!numbered || !names(&coq).is_empty(), "{statement} has no Coq name");
        for name in names(&coq) {
            assert!(statements.contains(&format!("Definition {name} ")), "{name} is not stated");
            let proposition = statements.contains(&format!("Definition {name} : Prop"));
            let proved = theorems.contains(&format!("Theorem {name} : Statements.{name}."));
            assert!(proved || !proposition, "{name} is not proved");
        }
    }
}
