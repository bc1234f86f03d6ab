//! The values that the symbols of a block operator stand for.

use super::{Entry, Grid, Kind, Symbol};
use crate::linear::{Map, Node};
use crate::operator::Concrete;
use std::sync::Arc;

/// A symbol's value: a map for the linear kinds, and an operator for the others.
#[derive(Clone)]
pub(crate) enum Value {
    Map(Map),
    Operator(Arc<dyn Concrete>),
}

impl Value {
    /// The map, for a map or for an operator that is one.
    pub(crate) fn linear(&self) -> Option<&Map> {
        match self {
            Self::Map(map) => Some(map),
            Self::Operator(operator) => operator.linear(),
        }
    }
}

/// The value of each symbol, by its index. Only this crate can name the type.
#[derive(Clone, Default)]
pub struct Table {
    pub(crate) values: Vec<Value>,
}

/// An entry whose symbols are in a [`Table`].
pub struct Lowered(pub(crate) Entry<f64>);

/// An array whose symbols are in a [`Table`].
pub struct LoweredGrid(pub(crate) Grid<f64>);

impl Table {
    /// A new symbol for an operator, which is a subdifferential if `convex`.
    pub(crate) fn operator(&mut self, operator: impl Concrete + 'static, convex: bool) -> Lowered {
        self.values.push(Value::Operator(Arc::new(operator)));
        let kind = if convex { Kind::Convex } else { Kind::Monotone };
        Lowered(Entry::symbol(Symbol { index: self.values.len() - 1, kind }))
    }

    /// A map as an expression in its parts. Clones get one symbol, so that `K* − K*` cancels.
    pub(crate) fn map(&mut self, map: &Map) -> Entry<f64> {
        match map.node() {
            Node::Scalar(c) => Entry::scalar(*c),
            Node::Adjoint(inner) => self.map(inner).adjoint().unwrap_or_else(Entry::zero),
            Node::Scaled(c, inner) => self.map(inner).scaled(c),
            Node::Sum(a, b) => self.map(a).plus(&self.map(b)),
            Node::Product(a, b) => self.map(a).after(&self.map(b)),
            _ => Entry::symbol(Symbol {
                index: self.intern(&Value::Map(map.clone())),
                kind: Kind::Linear,
            }),
        }
    }

    /// A new symbol for a named multiple of the identity, which [`evaluated`](Self::evaluated) removes.
    pub(crate) fn parameter(&mut self, map: Map) -> Lowered {
        Lowered(Entry::symbol(Symbol { index: self.intern(&Value::Map(map)), kind: Kind::Spd }))
    }

    /// The array with each parameter replaced by its value.
    pub(crate) fn evaluated(&self, grid: &Grid<f64>) -> Grid<f64> {
        let value = |symbol: Symbol| match self.values[symbol.index].linear()?.node() {
            Node::Free(action) => action.as_scalar().map(Entry::scalar),
            _ => None,
        };
        grid.map(|entry| entry.rebuilt(&|&c| c, &|a| value(a).unwrap_or_else(|| Entry::symbol(a))))
    }

    fn intern(&mut self, value: &Value) -> usize {
        let same =
            |known: &Value| matches!((known, value), (Value::Map(a), Value::Map(b)) if a.is(b));
        self.values.iter().position(same).unwrap_or_else(|| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }

    /// An array over the table `other`, with its symbols moved into this one.
    pub(crate) fn adopt(&mut self, grid: &Grid<f64>, other: &Self) -> Grid<f64> {
        let indices: Vec<usize> = other.values.iter().map(|value| self.intern(value)).collect();
        let moved = |symbol: Symbol| Symbol { index: indices[symbol.index], ..symbol };
        grid.map(|entry| entry.translate(&|&c| c, &moved))
    }
}
