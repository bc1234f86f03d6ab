//! The model in which vectors are expressions, so that the step writes down its own derivation.

use super::combination::Combination;
use super::exact::Exact;
use super::maps::{self, Map};
use super::print::Math;
use super::setting::Setting;
use crate::error::{Error, ErrorKind, Result};
use crate::operator::block::{Model, Symbol};

/// A block with more terms than this gets a line of its own, so that later rows stay short.
const MOST_INLINED_TERMS: usize = 12;

/// What is done to the argument of a node.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Operation {
    /// Nothing: the node is one of the vectors that the step starts from.
    Given,
    /// Nothing: the node is a name for its argument.
    Sum,
    /// `A x`.
    Value(Symbol),
    /// `J_{S A} x`, or the same for `A⁻¹`.
    Resolvent { operator: Symbol, inverse: bool, step: Map },
    /// `E⁻¹ x`, for an `E` whose inverse is no resolvent with an evident step.
    Solution(Map),
}

/// A vector that a [`Combination`] refers to.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub operation: Operation,
    pub argument: Combination,
    pub name: Option<Math>,
}

/// Choices that change how the step reads, and not what it computes.
#[derive(Clone, Debug)]
pub(super) struct Style {
    /// For each operator, whether the generalized Moreau decomposition removes its inverse.
    pub moreau: Vec<bool>,
    /// For each row, whether later rows use its name even if it is only a sum.
    pub named: Vec<bool>,
}

pub(super) struct Expressions<'a> {
    pub setting: &'a Setting,
    pub style: &'a Style,
    /// What each block of the result is called.
    pub results: &'a [Math],
    pub nodes: Vec<Node>,
}

pub(super) fn too_large() -> Error {
    Error::new(ErrorKind::Limit, "its formula is too large to derive")
        .with_remedy("give a part of it a name of its own, as a parameter or a linear map")
}

impl Expressions<'_> {
    fn push(
        &mut self,
        operation: Operation,
        argument: Combination,
        name: Option<Math>,
    ) -> Combination {
        self.nodes.push(Node { operation, argument, name });
        Combination::of(self.nodes.len() - 1)
    }

    pub(super) fn given(&mut self, name: Math) -> Combination {
        self.push(Operation::Given, Combination::default(), Some(name))
    }

    /// The node for this operation and argument. One that is met twice is the same node.
    fn node(&mut self, operation: Operation, argument: Combination) -> Result<Combination> {
        let same = |node: &Node| node.operation == operation && node.argument == argument;
        match self.nodes.iter().position(same) {
            _ if !argument.fits() => Err(too_large()),
            Some(id) => Ok(Combination::of(id)),
            None => Ok(self.push(operation, argument, None)),
        }
    }

    /// `E⁻¹ r = (S E)⁻¹ S r`, with the `S` that turns a term of `E` into `I`.
    fn solution(&mut self, entry: &Map, r: &Combination) -> Result<Combination> {
        let mut terms: Vec<_> = entry.terms().iter().collect();
        terms.sort_by_key(|term| term.word.len());
        let scale = terms.into_iter().find_map(|term| self.setting.inverse(&maps::single(term)));
        let scale = scale.unwrap_or_else(maps::identity);
        let entry = Some(scale.after(entry)).filter(maps::fits).ok_or_else(too_large)?;
        self.node(Operation::Solution(entry), r.mapped(&scale))
    }

    fn resolvent(
        &mut self,
        a: Symbol,
        inverse: bool,
        p: &Map,
        r: &Combination,
    ) -> Result<Combination> {
        let Some(step) = self.setting.inverse(p) else {
            let a = if inverse { Map::symbol(a).inverse_relation() } else { Map::symbol(a) };
            return self.solution(&p.plus(&a), r);
        };
        let argument = r.mapped(&step);
        self.node(Operation::Resolvent { operator: a, inverse, step }, argument)
    }
}

impl Model<Exact> for Expressions<'_> {
    type Vector = Combination;

    fn apply(&mut self, symbol: Symbol, adjoint: bool, x: &Combination) -> Result<Combination> {
        match Map::symbol(symbol).adjoint() {
            Some(map) if adjoint => Ok(x.mapped(&map)),
            Some(_) => Ok(x.mapped(&Map::symbol(symbol))),
            None => self.node(Operation::Value(symbol), x.clone()),
        }
    }

    fn solve_linear(&mut self, p: &Map, r: &Combination) -> Result<Combination> {
        match self.setting.inverse(p) {
            Some(inverse) => Ok(r.mapped(&inverse)),
            None => self.solution(p, r),
        }
    }

    fn resolve(&mut self, a: Symbol, p: &Map, r: &Combination) -> Result<Combination> {
        self.resolvent(a, false, p, r)
    }

    fn resolve_inverse(
        &mut self,
        a: Symbol,
        p: &Map,
        r: &Combination,
    ) -> Option<Result<Combination>> {
        let decomposed = self.style.moreau[a.index] && self.setting.inverse(p).is_some();
        (!decomposed).then(|| self.resolvent(a, true, p, r))
    }

    fn solved(&mut self, row: usize, block: Combination) -> Result<Combination> {
        let name = Some(self.results[row].clone());
        match block.as_vector().filter(|&id| self.nodes[id].name.is_none()) {
            _ if !block.fits() => return Err(too_large()),
            Some(id) => self.nodes[id].name = name,
            None if self.style.named[row] || block.size() > MOST_INLINED_TERMS => {
                return Ok(self.push(Operation::Sum, block, name));
            }
            None => {}
        }
        Ok(block)
    }
}
