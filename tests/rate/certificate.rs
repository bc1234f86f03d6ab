//! The certificate, read back from its text as a referee would.
//!
//! An identity between quadratic forms holds for vectors if it holds for numbers, so each name that
//! is not defined gets a random number.

use crate::{Random, built_in, contraction, residual};
use fejer::rate::Rate;
use std::collections::HashMap;

struct Reader {
    values: HashMap<String, f64>,
    random: Random,
}

impl Reader {
    fn named(&mut self, name: &str) -> f64 {
        *self.values.entry(name.to_owned()).or_insert_with(|| self.random.between(-1.0, 1.0))
    }

    fn combined(&mut self, terms: &[(String, f64)]) -> f64 {
        terms.iter().map(|(name, c)| c * self.named(name)).sum()
    }

    /// Reads a sum of multiples of names, inner products and squares from the front of the text.
    fn sum(&mut self, text: &mut &str) -> f64 {
        let (mut total, mut factor) = (0.0, 1.0);
        loop {
            *text = text.trim_start_matches([' ', '+']);
            let Some(first) =
                text.chars().next().filter(|c| !",⟩≥=".contains(*c) && !text.starts_with("‖²"))
            else {
                return total;
            };
            let word = &text[..text.find([' ', ',', '⟩', '‖']).unwrap_or(text.len())];
            *text =
                &text[if "−⟨‖".contains(first) { first.len_utf8() } else { word.len() }..];
            let mut until = |end: &str| {
                let value = self.sum(text);
                *text = text.strip_prefix(end).unwrap();
                value
            };
            let value = match (first, word.parse::<f64>()) {
                ('⟨', _) => until(",") * until("⟩"),
                ('‖', _) => until("‖²").powi(2),
                ('−', _) => {
                    factor = -factor;
                    continue;
                }
                (_, Ok(c)) if c != 0.0 => {
                    factor *= c;
                    continue;
                }
                (_, Ok(_)) => 0.0,
                _ => self.named(word),
            };
            (total, factor) = (total + factor * value, 1.0);
        }
    }
}

/// `start` and `end` are the two squares of the measure, written by hand in the certificate's names.
#[track_caller]
fn assert_identity(rate: &Rate, start: &str, end: &str) {
    let certificate = rate.certificate().unwrap();
    for seed in 0..20 {
        let mut reader = Reader { values: HashMap::new(), random: Random::new(seed) };
        for (name, terms) in certificate.definitions() {
            let value = reader.combined(terms);
            assert!(reader.values.insert(name.to_owned(), value).is_none());
        }
        let mut terms = vec![-rate.squared() * reader.sum(&mut &*start), reader.sum(&mut &*end)];
        for inequality in certificate.inequalities() {
            assert!(inequality.weight() > 0.0 || inequality.statement().ends_with("= 0"));
            terms.push(inequality.weight() * reader.sum(&mut inequality.statement()));
        }
        for (weight, inside) in certificate.squares() {
            assert!(weight > 0.0);
            terms.push(weight * reader.combined(inside).powi(2));
        }
        // The statements are printed to eight digits.
        let size: f64 = terms.iter().map(|term| term.abs()).sum();
        assert!(terms.iter().sum::<f64>().abs() < 1e-6 * size.max(1.0), "{terms:?}\n{certificate}");
    }
}

#[test]
fn monotone_classes_give_an_identity() {
    let scheme = built_in("strongly-monotone-douglas-rachford", &[("t", 2.0)]);
    assert_identity(&contraction(&scheme, 1), "0.5 ‖x[0] − 2 y[0]‖²", "0.5 ‖x[1] − 2 y[1]‖²");
    let apart = |k: usize| format!("0.5 ‖x[{k}] − 2 y[{k}] − ~x[{k}] + 2 ~y[{k}]‖²");
    assert_identity(&contraction(&scheme, 2), &apart(0), &apart(2));
}

#[test]
fn convex_functions_give_an_identity() {
    let scheme = built_in("davis-yin", &[]);
    assert_identity(&contraction(&scheme, 1), "‖x[0] − y[0] + v[0]‖²", "‖x[1] − y[1] + v[1]‖²");
    let end = "‖x[3] − y[3] + v[3] − x[2] + y[2] − v[2]‖²";
    assert_identity(&residual(&scheme, 3), "‖x[0] − y[0] + v[0]‖²", end);
}

#[test]
fn linear_maps_give_an_identity() {
    let square = |k: usize| {
        format!("2 ‖x[{k}]‖² − ⟨K.out[{k}], y[{k}]⟩ − ⟨x[{k}], K*.out[{k}]⟩ + 0.5 ‖y[{k}]‖²")
    };
    assert_identity(&contraction(&built_in("chambolle-pock", &[]), 1), &square(0), &square(1));
}

/// The proof in every textbook: `‖x⁰‖² − ‖x¹‖² = 2 t ⟨a, x¹⟩ + ‖x⁰ − x¹‖²`.
#[test]
fn one_proximal_step_needs_one_inequality() {
    let rate = contraction(&built_in("proximal-point", &[]), 1);
    let [only] = rate.certificate().unwrap().inequalities() else { panic!("{rate:?}") };
    assert_eq!((only.operator(), only.statement()), ("A", "⟨A.out[1], x[1]⟩ ≥ 0"));
    assert!((only.weight() - 2.0).abs() < 1e-4);
}
