//! Sentences with formulas in them.

use crate::symbolic::print::{Block, Math, prose};

/// `{}, {} and {}`, for this many formulas.
fn series(count: usize) -> String {
    match count {
        0 | 1 => "{}".repeat(count),
        _ => format!("{} and {{}}", vec!["{}"; count - 1].join(", ")),
    }
}

/// A sentence in which `{…}` stands for all the items, and `[is|are]` agrees with their number.
pub(super) fn about(template: &str, items: &[Math]) -> Sentences {
    let mut text = String::new();
    for (at, part) in template.split(['[', ']']).enumerate() {
        let agreeing = part.split_once('|').filter(|_| at % 2 == 1);
        text += agreeing.map_or(part, |(one, many)| if items.len() == 1 { one } else { many });
    }
    match items {
        [] => Sentences::default(),
        _ => Sentences(text.replace("{…}", &series(items.len())), items.to_vec()),
    }
}

#[derive(Default)]
pub(super) struct Sentences(pub String, pub Vec<Math>);

impl Sentences {
    pub(super) fn and(mut self, Self(text, formulas): Self) -> Self {
        self.0.extend([" ", &text]);
        self.1.extend(formulas);
        self
    }

    pub(super) fn block(self) -> Option<Block> {
        (!self.0.trim().is_empty()).then(|| prose(self.0, self.1))
    }
}

pub(super) fn say<const N: usize>(text: &str, formulas: [&Math; N]) -> Sentences {
    Sentences(text.to_owned(), formulas.map(Math::clone).to_vec())
}

/// `one vector, {}`, or `3 vectors, {}, {} and {}`.
pub(crate) fn vectors(count: usize) -> String {
    match count {
        0 => "no vector".to_owned(),
        1 => "one vector, {}".to_owned(),
        _ => format!("{count} vectors, {}", series(count)),
    }
}
