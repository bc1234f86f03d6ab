//! Methods in the forms that their authors print, and schemes whose derivation needs a word of care.

use fejer::ErrorKind;
use fejer::scheme::Scheme;
use fejer::symbolic::Derivation;

fn built_in(name: &str) -> Derivation {
    Scheme::built_in(name).unwrap().derive().unwrap()
}

/// A built-in scheme with some of its text replaced.
pub fn edited(name: &str, edits: &[(&str, &str)]) -> Scheme {
    let text =
        edits.iter().fold(Scheme::built_in(name).unwrap().text().to_owned(), |text, (from, to)| {
            assert!(text.contains(from), "{from}");
            text.replace(from, to)
        });
    Scheme::parse(&text).unwrap()
}

#[track_caller]
fn says(derivation: &Derivation, sentence: &str) {
    assert!(derivation.to_string().replace('\n', " ").contains(sentence), "{derivation}");
}

#[test]
fn douglas_rachford_is_its_three_lines() {
    let derivation = built_in("douglas-rachford");
    assert_eq!((derivation.rank(), derivation.definitions()), (1, vec!["w = x − t y".to_owned()]));
    assert_eq!(derivation.iteration(), ["x⁺ = J_{tA} w", "z = J_{tB}(2x⁺ − w)", "w⁺ = w + z − x⁺"]);
    assert_eq!(derivation.problem(), ["0 ∈ A x + B x"]);
    assert_eq!(derivation.conditions(), Some(vec![]));
    says(&derivation, "generalized Moreau decomposition");
}

#[test]
fn chambolle_pock_is_its_two_lines() {
    let derivation = built_in("chambolle-pock");
    assert_eq!(
        derivation.iteration(),
        ["x⁺ = prox_{τf}(x − τ K* y)", "y⁺ = prox_{σg*}(y + σ K(2x⁺ − x))"]
    );
    assert_eq!(derivation.problem(), ["0 ∈ ∂f(x) + K* ∂g(K x)"]);
    assert_eq!(derivation.conditions().unwrap(), ["τ σ ‖K‖² ≤ 1"]);
    let too_long = Scheme::built_in("chambolle-pock").unwrap().with_parameters([("tau", 0.51)]);
    says(&too_long.unwrap().derive().unwrap(), "The given values do not meet that.");
}

#[test]
fn every_three_operator_method_solves_the_same_problem() {
    for name in ["condat-vu", "pd3o"] {
        assert_eq!(built_in(name).problem(), ["0 ∈ ∂f(x) + K* ∂g(K x) + ∇h(x)"], "{name}");
    }
}

#[test]
fn a_ring_of_five_reads_the_same_in_any_order_of_its_variables() {
    let ring = Scheme::built_in("malitsky-tam").unwrap();
    let expected = ring.derive().unwrap().iteration();
    assert_eq!(expected[2], "x̃₃ = J_{tA₃}(w₃ + x̃₂ − w₂)");
    assert_eq!(expected[8], "w₄⁺ = w₄ + γ(x̃₅ − x̃₄)");
    for order in [[8, 7, 6, 5, 4, 3, 2, 1, 0], [5, 2, 7, 0, 4, 8, 1, 6, 3]] {
        let mut file: toml::Table = ring.text().parse().unwrap();
        let shuffle = |list: &mut toml::Value| {
            *list = order.map(|at: usize| list[at].clone()).to_vec().into()
        };
        shuffle(&mut file["variables"]);
        for name in ["T", "M"] {
            shuffle(&mut file["blocks"][name]);
            file["blocks"][name].as_array_mut().unwrap().iter_mut().for_each(shuffle);
        }
        let derivation = Scheme::parse(&file.to_string()).unwrap().derive().unwrap();
        assert_eq!((derivation.rank(), derivation.iteration()), (4, expected.clone()));
    }
}

#[test]
fn a_lost_sign_shows_in_the_problem() {
    let derivation =
        edited("douglas-rachford", &[(r#"["-I", "B^-1"]"#, r#"["I", "B^-1"]"#)]).derive().unwrap();
    assert_eq!(derivation.problem(), ["0 ∈ A x + B(−x)"]);
}

#[test]
fn a_variable_inside_an_operator_is_not_eliminated_by_an_inclusion() {
    let uninverted = edited("douglas-rachford", &[("B^-1", "B")]);
    assert_eq!(uninverted.derive().unwrap().problem(), ["0 ∈ y + A x", "0 ∈ B y − x"]);
}

#[test]
fn a_parameter_stays_a_symbol_unless_its_value_is_needed() {
    let extrapolated =
        [("L = 1.0", "L = 1.0\ntheta = 1"), (r#"["1/tau", "-K^*"]"#, r#"["1/tau", "-theta*K^*"]"#)];
    let derivation = edited("chambolle-pock", &extrapolated).derive().unwrap();
    says(&derivation, "Terms cancel only for θ = 1");
    assert_eq!(derivation.iteration(), built_in("chambolle-pock").iteration());

    let derivation =
        edited("chambolle-pock", &[("tau = 0.5", "tau = '0.99/(sigma*L^2)'")]).derive().unwrap();
    says(&derivation, "The scheme sets τ = 0.99/(σ L²).");
    assert_eq!(derivation.conditions().unwrap(), ["τ σ ‖K‖² ≤ 1"]);
}

#[test]
fn the_rank_falls_by_a_definition_and_not_by_a_coincidence() {
    let with = |s| {
        edited("douglas-rachford", &[("t = 1.0", s), (r#""-I", "t""#, r#""-I", "s""#)])
            .derive()
            .unwrap()
    };
    assert_eq!(with("t = 2\ns = 't'").rank(), 1);
    let coincidence = with("t = 2\ns = 2");
    assert_eq!(
        (coincidence.rank(), coincidence.conditions().unwrap()),
        (2, vec!["t ≤ s".to_owned()])
    );
    says(&coincidence, "with equality");
}

#[test]
fn roots_and_rounded_decimals_cancel() {
    let metric = r#"M = [["1/t", "-I"], ["-I", "t"]]"#;
    let roots = edited(
        "douglas-rachford",
        &[(metric, "M = [['1/t', '-sqrt(1/t)*sqrt(t)'], ['-1', 'sqrt(t)^2']]")],
    );
    assert_eq!(roots.derive().unwrap().iteration(), built_in("douglas-rachford").iteration());
    let rounded =
        edited("douglas-rachford", &[(metric, "M = [['0.3333333333333333', '-1'], ['-1', '3']]")])
            .derive()
            .unwrap();
    assert_eq!(rounded.rank(), 1);
    says(&rounded, "differ only by rounding");
}

#[test]
fn a_metric_without_conditions_says_why() {
    let lopsided = edited("chambolle-pock", &[(r#"["-K", "1/sigma"]"#, r#"["0", "1/sigma"]"#)]);
    let negative = edited("douglas-rachford", &[(r#""-I", "t""#, r#""-I", "t/2""#)]);
    let coupled =
        edited("chambolle-pock", &[("1/tau", "1/tau - K^* * K"), ("1/sigma", "1/sigma + K*K^*")]);
    for (scheme, sentence) in
        [(lopsided, "not self-adjoint"), (negative, "never positive"), (coupled, "No closed form")]
    {
        let derivation = scheme.derive().unwrap();
        assert_eq!(derivation.conditions(), None);
        says(&derivation, sentence);
    }
}

#[test]
fn what_cannot_be_derived_is_refused_with_its_place() {
    let huge =
        edited("proximal-point", &[("t = 1.0", "t = 1.0000001"), ("1/t", "(1/t)^1000000000")])
            .derive()
            .unwrap_err();
    assert_eq!((huge.kind(), huge.place().is_some()), (ErrorKind::Limit, true));
    let zero = edited("proximal-point", &[(r#"[["A"]]"#, "[['A - A']]"), ("1/t", "0")])
        .derive()
        .unwrap_err();
    assert_eq!((zero.kind(), zero.place().is_some()), (ErrorKind::NotAdmissible, true));
}
