//! A user's name as mathematics: `tau1` is `τ₁`, and anything that is not letters and digits stays text.

use super::math::{Math, respell};

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi",
    "chi", "psi", "omega",
];

/// The capitals that LaTeX has no command for, each before the Latin letter that looks like it.
const LOOKALIKES: &str = "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΧX";

/// The name in plain letters and digits.
pub(crate) fn spelling(name: &str) -> String {
    let mut plain = String::new();
    for letter in name.trim_start_matches('\\').chars() {
        let after = |first: char| letter as usize - first as usize;
        match letter {
            'α'..='ω' => plain += GREEK[after('α')],
            'Α'..='Ω' => {
                let (first, rest) = GREEK[after('Α')].split_at(1);
                plain += &(first.to_uppercase() + rest);
            }
            // The micro sign and the increment, which keyboards give for the Greek letters.
            'µ' => plain += "mu",
            '∆' => plain += "Delta",
            '₀'..='₉' => plain += &after('₀').to_string(),
            _ => plain.push(letter),
        }
    }
    plain
}

/// The Greek letter that this spells, or is.
pub(super) fn greek(stem: &str) -> Option<Math> {
    let plain = spelling(stem);
    let letters = ('α'..='ω').chain('Α'..='Ω').filter(|letter| !['ς', '\u{3a2}'].contains(letter));
    let letter = { letters }.find(|letter| spelling(&letter.to_string()) == plain)?;
    let latex = match LOOKALIKES.chars().skip_while(|&capital| capital != letter).nth(1) {
        Some(latin) => format!(r"\mathrm{{{latin}}}"),
        None if letter == 'ο' => r"\mathrm{o}".to_owned(),
        None => format!(r"\{plain}"),
    };
    Some(Math::symbol(letter, latex))
}

/// Text inside a formula, with only the commands that both LaTeX and GitHub know.
fn verbatim(name: &str) -> Math {
    let letter = |letter: char| match letter {
        '_' | '%' | '$' | '&' | '#' | '{' | '}' => format!(r"\{letter}"),
        '\\' => r"{\backslash}".to_owned(),
        '^' => r"\hat{\ }".to_owned(),
        '~' => r"\tilde{\ }".to_owned(),
        '`' => r"\grave{\ }".to_owned(),
        ' ' => r"\ ".to_owned(),
        '-' | '"' | '\'' => format!(r"\text{{{letter}}}"),
        _ if letter.is_ascii_alphanumeric() => letter.to_string(),
        _ if letter.is_ascii() => format!("{{{letter}}}"),
        _ => greek(&letter.to_string())
            .map_or_else(|| format!(r"\text{{{letter}}}"), |greek| format!("{{{}}}", greek.latex)),
    };
    let latex = format!(r"\mathit{{{}}}", name.chars().map(letter).collect::<String>());
    let reads_as_formula = name.starts_with(|first: char| first.is_ascii_digit())
        || name.contains(|letter: char| letter.is_whitespace() || "+-−*/=(),⁺".contains(letter));
    Math::word(if reads_as_formula { format!("“{name}”") } else { name.to_owned() }, latex)
}

/// A stem, the digits after it, and primes.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    stem: Math,
    digits: String,
    primes: usize,
}

impl Name {
    pub(crate) fn new(name: &str) -> Self {
        let unprimed = name.trim_end_matches('\'');
        let stem = unprimed.trim_end_matches(|last| matches!(last, '0'..='9' | '₀'..='₉'));
        if stem.is_empty() || !stem.chars().all(|letter| letter.is_alphabetic() || letter == '∆')
        {
            return Self { stem: verbatim(name), digits: String::new(), primes: 0 };
        }
        Self {
            digits: spelling(&unprimed[stem.len()..]),
            primes: name.len() - unprimed.len(),
            stem: match greek(stem) {
                Some(letter) => letter,
                None if stem.len() == 1 => Math::plain(stem),
                None => verbatim(stem),
            },
        }
    }

    /// The name without its digits, by which two names are told apart at a glance.
    pub(super) fn family(&self) -> (String, usize) {
        (self.stem.text.clone(), self.primes)
    }

    pub(super) fn numbered(&self, number: usize) -> Self {
        Self { digits: number.to_string(), ..self.clone() }
    }

    /// With a further subscript, in each form.
    pub(super) fn indexed(&self, text: &str, latex: &str) -> Math {
        let comma = if self.digits.is_empty() || text.is_empty() { "" } else { "," };
        let primes = |prime: &str| prime.repeat(self.primes);
        let text = [&respell(&self.digits, "₀₁₂₃₄₅₆₇₈₉"), comma, text, &primes("′")].concat();
        let latex = match [&self.digits, comma, latex].concat() {
            index if index.is_empty() => primes("'"),
            index => format!("_{{{index}}}{}", primes("'")),
        };
        self.stem.around(["", &text], ["", &latex])
    }

    pub(crate) fn math(&self) -> Math {
        self.indexed("", "")
    }

    /// `x⁺`, its value after the step.
    pub(crate) fn next(&self) -> Math {
        self.math().around(["", "⁺"], ["", "^{+}"])
    }

    /// `x̃`, its value before relaxation.
    pub(crate) fn unrelaxed(&self) -> Math {
        let accent = if self.stem.width() == 1 { r"\tilde{" } else { r"\widetilde{" };
        Self { stem: self.stem.around(["", "\u{303}"], [accent, "}"]), ..self.clone() }.math()
    }
}
