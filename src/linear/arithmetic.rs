//! Adjoints, sums, products and blocks of maps. Scalars and diagonals stay what they are.

use super::{Map, Node};
use crate::space::slice;

impl Map {
    /// `c`, if this is `c I`.
    pub(crate) fn as_scalar(&self) -> Option<f64> {
        match self.node() {
            Node::Scalar(c) if self.rows() == self.columns() => Some(*c),
            _ => None,
        }
    }

    /// The diagonal, if the map is stored as a scalar or a diagonal.
    pub(crate) fn as_diagonal(&self) -> Option<Vec<f64>> {
        match self.node() {
            Node::Diagonal(entries) => Some(entries.clone()),
            _ => self.as_scalar().map(|c| vec![c; self.rows()]),
        }
    }

    fn is_stored_zero(&self) -> bool {
        matches!(self.node(), Node::Scalar(c) if *c == 0.0)
    }

    pub(crate) fn adjoint(&self) -> Self {
        match self.node() {
            Node::Scalar(c) => Self::new(self.columns(), self.rows(), Node::Scalar(*c)),
            Node::Diagonal(_) => self.clone(),
            Node::Adjoint(map) => map.clone(),
            _ => Self::new(self.columns(), self.rows(), Node::Adjoint(self.clone())),
        }
    }

    pub(crate) fn scaled(&self, c: f64) -> Self {
        let node = match self.node() {
            _ if c == 1.0 => return self.clone(),
            Node::Scalar(a) => Node::Scalar(c * a),
            Node::Diagonal(d) => Node::Diagonal(d.iter().map(|d| c * d).collect()),
            Node::Scaled(a, map) => return map.scaled(c * a),
            _ => Node::Scaled(c, self.clone()),
        };
        Self::new(self.rows(), self.columns(), node)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        match (self.is_stored_zero(), other.is_stored_zero()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => self.entrywise(other, |a, b| a + b).unwrap_or_else(|| {
                Self::new(self.rows(), self.columns(), Node::Sum(self.clone(), other.clone()))
            }),
        }
    }

    /// `self ∘ first`.
    pub(crate) fn after(&self, first: &Self) -> Self {
        match (self.as_scalar(), first.as_scalar()) {
            (Some(c), _) => first.scaled(c),
            (_, Some(c)) => self.scaled(c),
            _ => self.entrywise(first, |a, b| a * b).unwrap_or_else(|| {
                Self::new(self.rows(), first.columns(), Node::Product(self.clone(), first.clone()))
            }),
        }
    }

    fn entrywise(&self, other: &Self, combine: impl Fn(f64, f64) -> f64) -> Option<Self> {
        if let (Some(a), Some(b)) = (self.as_scalar(), other.as_scalar()) {
            return Some(Self::scalar(self.rows(), combine(a, b)));
        }
        let (a, b) = (self.as_diagonal()?, other.as_diagonal()?);
        let mut entries = vec![0.0; a.len()];
        slice::zip_into(&a, &b, &mut entries, combine);
        Some(Self::diagonal(entries))
    }

    /// The block matrix with these heights and widths, from its nonzero `(row, column, block)`.
    pub(crate) fn blocks(
        heights: &[usize],
        widths: &[usize],
        blocks: impl IntoIterator<Item = (usize, usize, Self)>,
    ) -> Self {
        let (tops, lefts) = (slice::offsets(heights), slice::offsets(widths));
        let placed = blocks.into_iter().map(|(i, j, map)| (tops[i], lefts[j], map)).collect();
        Self::new(tops[heights.len()], lefts[widths.len()], Node::Placed(placed))
    }
}
