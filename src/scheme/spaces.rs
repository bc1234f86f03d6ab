//! Which variables and operators of a scheme must share a space.

use super::Scheme;
use super::expression::{Expression, Node};
use crate::operator::block::Kind;

/// The spaces of a scheme, numbered from 0 in the order in which the variables meet them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spaces {
    pub count: usize,
    pub of_variable: Vec<usize>,
    /// The domain and the codomain of each operator.
    pub of_operator: Vec<(usize, usize)>,
}

/// A union–find forest. The variables come first, and then each operator's two ends.
struct Forest {
    parents: Vec<usize>,
    variables: usize,
}

impl Forest {
    fn root(&mut self, mut at: usize) -> usize {
        while self.parents[at] != at {
            self.parents[at] = self.parents[self.parents[at]];
            at = self.parents[at];
        }
        at
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a.max(b)] = a.min(b);
    }

    /// Records that the expression maps the space `from` to the space `to`.
    fn link(&mut self, expression: &Expression, from: usize, to: usize) {
        match &expression.node {
            Node::Number(number) if number.value == 0.0 => {}
            Node::Operator(symbol) => {
                let domain = self.variables + 2 * symbol.index;
                self.join(from, domain);
                self.join(to, domain + 1);
                if symbol.kind != Kind::Linear {
                    self.join(from, to);
                }
            }
            Node::Negative(one) => self.link(one, from, to),
            _ if expression.is_scalar() => self.join(from, to),
            Node::Sum(two) | Node::Difference(two) => {
                two.iter().for_each(|term| self.link(term, from, to))
            }
            Node::Product(two) | Node::Quotient(two) if two[1].is_scalar() => {
                self.link(&two[0], from, to)
            }
            Node::Product(two) if two[0].is_scalar() => self.link(&two[1], from, to),
            Node::Product(two) => {
                let middle = self.parents.len();
                self.parents.push(middle);
                self.link(&two[1], from, middle);
                self.link(&two[0], middle, to);
            }
            Node::Adjoint(one) => self.link(one, to, from),
            // Only a square matrix has an inverse.
            Node::Inverse(one) => {
                self.link(one, to, from);
                self.join(from, to);
            }
            _ => self.join(from, to),
        }
    }
}

impl Spaces {
    pub(super) fn infer(scheme: &Scheme) -> Self {
        let n = scheme.variables.len();
        let named = n + 2 * scheme.operators.len();
        let mut forest = Forest { parents: (0..named).collect(), variables: n };
        for array in [&scheme.t, &scheme.m, &scheme.f] {
            for (at, entry) in array.iter().enumerate() {
                forest.link(&entry.expression, at % n, at / n);
            }
        }
        let roots: Vec<usize> = (0..named).map(|at| forest.root(at)).collect();
        let distinct: Vec<usize> = (0..named).filter(|&at| roots[at] == at).collect();
        let space = |at: usize| distinct.partition_point(|&root| root < roots[at]);
        Self {
            count: distinct.len(),
            of_variable: (0..n).map(space).collect(),
            of_operator: (n..named).step_by(2).map(|at| (space(at), space(at + 1))).collect(),
        }
    }
}
