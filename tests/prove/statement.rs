//! What the theorem says, and for which parameters.

use crate::{scheme, with, without_coq};
use fejer::prove::Verdict;

/// The statement, on one line and with single spaces.
fn statement(name: &str) -> String {
    let proof = without_coq(&scheme(name));
    let (_, rest) = proof.source().unwrap().split_once("Theorem converges :").unwrap();
    let words: Vec<_> = rest.split_once("\nProof.").unwrap().0.split_whitespace().collect();
    words.join(" ").replace("[ ", "[")
}

#[test]
fn the_blocks_are_shown_as_they_were_written() {
    assert_eq!(
        statement("chambolle-pock"),
        "forall tau sigma L, valid tau sigma L -> \
         forall (X Y : Hilbert) (f : epigraph X) (g : epigraph Y) (K : X ⊸ Y), \
         proper_convex_lsc f -> proper_convex_lsc g -> norm_at_most K L -> \
         let Space := X × Y in (* x, y *) \
         let T : block Space Space := ⟦ [∂f, K^*] ; [-K, (∂g)⁻¹] ⟧%block in \
         let M : block Space Space := ⟦ [1 / tau * I, -K^*] ; [-K, 1 / sigma * I] ⟧%block in \
         scheme_converges T M 1."
    );
}

#[test]
fn the_constants_and_decimals_of_the_file_are_in_the_statement() {
    assert!(statement("preconditioned-douglas-rachford").contains("spectrum_within 0.1 10 Delta"));
    let relaxed = statement("strongly-monotone-douglas-rachford");
    for part in ["strongly_monotone mu A", "lipschitz L B", "scheme_converges T M theta."] {
        assert!(relaxed.contains(part), "{relaxed}");
    }
    let proof = without_coq(&scheme("derived-stepsize"));
    assert!(proof.source().unwrap().contains("Example file_is_valid : valid 0.3 0.001."));
}

/// The expected conditions are the published ones.
#[test]
fn the_theorem_is_for_all_valid_parameters() {
    let cases: [(&str, &[&str]); 6] = [
        ("proximal-point", &["0 < t"]),
        ("douglas-rachford", &["0 < t"]),
        ("varying-douglas-rachford", &["stepsizes t"]),
        ("malitsky-tam", &["0 < t", "0 < gamma", "gamma < 1"]),
        ("chambolle-pock", &["0 < tau", "0 < sigma", "0 < L", "tau * sigma * L ^ 2 <= 1"]),
        (
            "strongly-monotone-douglas-rachford",
            &["0 < t", "0 < theta", "0 < mu", "0 < L", "theta < 2"],
        ),
    ];
    for (name, conditions) in cases {
        assert_eq!(without_coq(&scheme(name)).conditions(), conditions, "{name}");
    }
    let two = without_coq(&scheme("chambolle-pock-two-duals"));
    assert_eq!(
        two.conditions().last().unwrap(),
        "tau * sigma1 * L1 ^ 2 + tau * sigma2 * L2 ^ 2 <= 1"
    );
}

#[test]
fn a_parameter_that_must_keep_its_value_is_named() {
    let proof = without_coq(&scheme("coupled-parameters"));
    assert_eq!(proof.free_parameters(), ["t"]);
    assert_eq!(proof.fixed_parameters().collect::<Vec<_>>(), [("a", "1"), ("shift", "0")]);
}

#[test]
fn a_decimal_boundary_is_exact() {
    // In floating point, 0.1 · 0.1 · 10² exceeds 1.
    let boundary =
        with("chambolle-pock", "L", "10").with_parameters([("tau", "0.1"), ("sigma", "0.1")]);
    assert_eq!(without_coq(&boundary.unwrap()).verdict(), Verdict::Written);
}

/// The text outside comments, as Coq's lexer sees it. A quote would open a string even in a comment.
fn code(source: &str) -> String {
    assert!(!source.contains('"'));
    let (mut code, mut rest) = (String::new(), source);
    while let Some((before, inside)) = rest.split_once("(*") {
        let (comment, after) = inside.split_once("*)").unwrap();
        assert!(!comment.contains("(*"), "{comment}");
        (code, rest) = (code + before, after);
    }
    code + rest
}

#[test]
fn names_do_not_become_code() {
    let proof = without_coq(&scheme("hostile-names"));
    let code = code(proof.source().unwrap());
    let words: Vec<_> = code.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    let count = |word: &str| words.iter().filter(|other| **other == word).count();
    assert_eq!(["Axiom", "Admitted", "oracle", "match", "Qed"].map(count), [0, 0, 0, 0, 2]);
    assert!(code.contains("forall fun_ T_ t_ t, valid"), "{code}");
}
