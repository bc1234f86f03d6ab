//! A scheme's names as Coq identifiers, and its titles as comments. Neither can become Coq code.

use crate::scheme::Scheme;
use std::collections::HashSet;

/// Letters that mean something else in the theorem of a scheme.
const RESERVED: [&str; 7] = ["I", "M", "O", "R", "S", "T", "k"];
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     rho sigma tau phi chi psi omega";
const LONGEST: usize = 24;

/// Distinct identifiers for everything that the theorem binds.
///
/// Each is a letter, Latin or Greek, with an optional number, or else ends in `_`. No keyword and
/// no name that a proof refers to has either form.
#[derive(Clone, Debug)]
pub(super) struct Names {
    pub parameters: Vec<String>,
    pub operators: Vec<String>,
    pub variables: Vec<String>,
    pub spaces: Vec<String>,
    /// For a bound vector.
    pub vector: String,
}

fn is_greek(letter: char) -> bool {
    matches!(letter, 'α'..='ω' | 'Α'..='Ρ' | 'Σ'..='Ω')
}

fn is_plain(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let stem = stem.strip_suffix('_').filter(|_| stem != name).unwrap_or(stem);
    let is_letter = stem.chars().count() == 1 || GREEK.split(' ').any(|g| g == stem.to_lowercase());
    // Coq calls the hypotheses that it names itself H, H0, H1, …
    is_letter && stem != "H" && !RESERVED.contains(&name)
}

fn identifier(original: &str, taken: &mut HashSet<String>) -> String {
    let kept = original.chars().filter_map(|c| match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        _ => (c.is_ascii_alphanumeric() || c == '_' || is_greek(c)).then_some(c),
    });
    let mut name: String = kept.skip_while(|c| !c.is_alphabetic()).take(LONGEST).collect();
    // A name that lost a character is marked too, so that `t'` never passes for `t`.
    if name.is_empty() {
        name.push_str("w_");
    } else if !is_plain(&name) || name.chars().count() < original.chars().count() {
        name.push('_');
    }
    let numbered = (2..).map(|n| format!("{name}{n}_"));
    let mut candidates = std::iter::once(name.clone()).chain(numbered);
    candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default()
}

impl Names {
    pub(super) fn new(scheme: &Scheme) -> Self {
        let mut taken = HashSet::new();
        let mut name = |name: &str| identifier(name, &mut taken);
        let space = |i: usize| match scheme.spaces.count {
            ..=3 => ["X", "Y", "Z"][i].to_owned(),
            _ => format!("X{}", i + 1),
        };
        Self {
            parameters: scheme.parameters.iter().map(|parameter| name(&parameter.name)).collect(),
            operators: scheme.operators.iter().map(|operator| name(&operator.name)).collect(),
            variables: scheme.variables.iter().map(|variable| name(variable)).collect(),
            spaces: (0..scheme.spaces.count).map(|i| name(&space(i))).collect(),
            vector: name("u"),
        }
    }
}

/// Text that stays inside a comment: a star could end it, and a quote would open a string.
pub(super) fn comment(text: &str) -> String {
    text.replace('*', "∗").replace('"', "”")
}

/// `(a, (b, c))`, the shape of a point of `X × Y × Z`.
pub(super) fn nested(items: &[String]) -> String {
    let pair = |rest: String, item: String| format!("({item}, {rest})");
    items.iter().cloned().rev().reduce(pair).unwrap_or_default()
}

/// The pattern that takes a nested pair or conjunction apart.
pub(super) fn pattern(items: &[String]) -> String {
    match items {
        [one] => one.clone(),
        _ => format!("({})", items.join(" & ")),
    }
}
