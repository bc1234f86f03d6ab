//! The names that an expression can use. `τ`, `\tau` and `tau` are one name, and so are `x₁` and `x1`.

use super::Node;
use crate::error::{Error, Result, suggestion};
use crate::operator::block::{Kind, Symbol};
use crate::scheme::Declaration;
use crate::symbolic::spelling;

pub(crate) fn same_name(a: &str, b: &str) -> bool {
    a == b || spelling(a) == spelling(b)
}

pub(super) fn starts_name(letter: char) -> bool {
    (letter.is_alphabetic() && !matches!(letter, 'ᵀ' | 'ᴴ')) || matches!(letter, '_' | '∆')
}

pub(super) fn continues_name(letter: char) -> bool {
    starts_name(letter) || matches!(letter, '0'..='9' | '₀'..='₉' | '\'')
}

/// Whether an expression can mention this.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

/// The parameters and operators of a scheme, each as it is declared and in plain spelling.
pub(crate) struct Names(Vec<(String, String, Node)>);

impl Names {
    pub(crate) fn new(parameters: Vec<String>, operators: &[Declaration]) -> Self {
        Self::of_kinds(
            parameters,
            operators.iter().map(|operator| (operator.name.clone(), operator.kind)),
        )
    }

    pub(crate) fn of_kinds(
        parameters: Vec<String>,
        operators: impl Iterator<Item = (String, Kind)>,
    ) -> Self {
        let parameters =
            parameters.into_iter().enumerate().map(|(i, name)| (name, Node::Parameter(i)));
        let operators = operators
            .enumerate()
            .map(|(index, (name, kind))| (name, Node::Operator(Symbol { index, kind })));
        let fixed = [("I".to_owned(), Node::Identity), ("k".to_owned(), Node::Step)];
        let all = parameters.chain(operators).chain(fixed);
        Self(all.map(|(name, node)| (spelling(&name), name, node)).collect())
    }

    pub(super) fn find(&self, name: &str) -> Result<Node> {
        let plain = spelling(name);
        let found = self.0.iter().find(|known| known.0 == plain).map(|known| known.2.clone());
        found.ok_or_else(|| {
            let remedy = suggestion(&plain, self.0.iter().map(|known| &known.1));
            Error::invalid(format!("`{name}` is neither a parameter nor an operator"))
                .with_remedy(remedy)
        })
    }
}
