//! Evaluates formulas from their printed text, knowing nothing of how they were made.

use crate::affine::Affine;
use std::collections::HashMap;

/// The value of each name, as it is printed.
#[derive(Clone, Default)]
pub struct Values(pub HashMap<String, Affine>);

/// A name of a scheme file as a derivation prints it.
pub fn printed(name: &str) -> String {
    let greek =
        "alpha α beta β gamma γ delta δ theta θ lambda λ mu μ rho ρ sigma σ tau τ Delta Δ Sigma Σ";
    let greek: Vec<_> = greek.split(' ').collect();
    let name = greek.chunks(2).fold(name.to_owned(), |name, pair| name.replace(pair[0], pair[1]));
    let lowered = |letter: char| char::from_u32('₀' as u32 + letter.to_digit(10)?);
    name.chars().map(|letter| lowered(letter).unwrap_or(letter)).collect()
}

impl Values {
    pub fn set(&mut self, name: impl Into<String>, value: Affine) {
        self.0.insert(name.into(), value);
    }

    pub fn of(&self, formula: &str) -> Affine {
        let mut reader = Reader { rest: formula, values: self };
        let value = reader.sum();
        assert_eq!(reader.rest, "", "in `{formula}`");
        value
    }

    /// An entry as a scheme file writes it.
    pub fn of_entry(&self, entry: &str) -> Affine {
        let spellings =
            [("^-1", "⁻¹"), ("^*", "†"), ("*", " "), ("†", "*"), ("-", "−"), ("sqrt", "√")];
        self.of(&spellings
            .iter()
            .fold(entry.to_owned(), |entry, (from, to)| entry.replace(from, to)))
    }

    /// Carries out `name = formula`, and returns the name.
    pub fn assign<'a>(&mut self, line: &'a str) -> &'a str {
        let (name, formula) = line.trim().split_once(" = ").expect("an assignment");
        self.set(name, self.of(formula));
        name
    }
}

struct Reader<'a> {
    rest: &'a str,
    values: &'a Values,
}

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Affine {
        let mut sum = if self.rest.trim_start().starts_with('−') {
            Affine::scalar(0.0)
        } else {
            self.product()
        };
        loop {
            if self.eat("+") {
                sum = sum.plus(&self.product());
            } else if self.eat("−") {
                sum = sum.minus(&self.product());
            } else {
                return sum;
            }
        }
    }

    fn product(&mut self) -> Affine {
        let mut product = self.power();
        loop {
            if self.eat("/") {
                product = Affine::scalar(1.0 / self.power().number()).after(&product);
            } else if self.rest.is_empty() || self.rest.starts_with(['+', '−', ')', '}', '|']) {
                return product;
            } else {
                self.eat("·");
                product = product.after(&self.power());
            }
        }
    }

    fn power(&mut self) -> Affine {
        let base = self.atom();
        if self.eat("⁻¹") {
            base.inverse()
        } else if self.eat("*") {
            base.star()
        } else if self.eat("^") {
            Affine::scalar(base.number().powf(self.atom().number()))
        } else {
            let exponent = ["²", "³", "⁴", "⁵", "⁶"].into_iter().position(|digit| self.eat(digit));
            exponent.map_or(base.clone(), |n| Affine::scalar(base.number().powi(n as i32 + 2)))
        }
    }

    fn until(&mut self, closing: &str) -> Affine {
        let value = self.sum();
        assert!(self.eat(closing), "`{closing}` is missing before `{}`", self.rest);
        value
    }

    fn atom(&mut self) -> Affine {
        if self.eat("(") {
            return self.until(")");
        } else if self.eat("J_{") || self.eat("prox_{") {
            return Affine::scalar(1.0).plus(&self.until("}")).inverse();
        } else if self.eat("∂") || self.eat("∇") {
            return self.atom();
        } else if self.eat("√") {
            return Affine::scalar(self.atom().number().sqrt());
        } else if self.eat("‖") {
            let (inside, rest) = self.rest.split_once('‖').unwrap();
            self.rest = rest;
            return Affine::scalar(self.values.of(inside).slope.singular_values().unwrap()[0]);
        } else if self.eat("I") {
            return Affine::scalar(1.0);
        }
        let digits = self.rest.len()
            - self.rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.').len();
        let known = self.values.0.iter().filter(|(name, _)| self.rest.starts_with(*name));
        let (length, value) = match known.max_by_key(|(name, _)| name.len()) {
            Some((name, value)) => (name.len(), value.clone()),
            None if digits > 0 => (digits, Affine::scalar(self.rest[..digits].parse().unwrap())),
            None => panic!("nothing known stands at `{}`", self.rest),
        };
        self.rest = &self.rest[length..];
        value
    }
}

#[test]
fn the_reader_computes_a_step_by_hand() {
    // Correction 1: `A = 1`, `B = 2`, `t = 1` and `(x, y) = (3, 1)` give `w⁺ = 1`.
    let mut values = Values::default();
    values.set("A", Affine::scalar(1.0));
    values.set("B", Affine::scalar(2.0));
    values.set("w", Affine::vector(&[2.0, 0.0]));
    let next = values.of("w + J_{B}(2J_{A} w − w) − J_{A} w");
    assert!(next.is_near(&Affine::vector(&[1.0, 0.0])));
}
