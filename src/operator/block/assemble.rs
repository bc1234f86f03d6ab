//! Entries and arrays whose symbols all have linear values, as linear maps.

use super::{Entry, Factor, Grid, Obstacle, Table};
use crate::error::{Error, ErrorKind, Result, require};
use crate::linear::{Map, Node};
use crate::space::slice;

/// The map that an entry stands for on vectors of size `n`. The zero entry is taken to be square.
pub(crate) fn assemble(entry: &Entry<f64>, table: &Table, n: usize) -> Result<Map> {
    Assembly { table, inverses: Vec::new() }.entry(entry, n)
}

struct Assembly<'a> {
    table: &'a Table,
    /// Each map that was inverted, with its inverse.
    inverses: Vec<(Map, Map)>,
}

impl Assembly<'_> {
    fn entry(&mut self, entry: &Entry<f64>, n: usize) -> Result<Map> {
        let mut sum: Option<Map> = None;
        for term in entry.terms() {
            require::finite("a list of coefficients", &[term.coefficient])?;
            let mut product = Map::scalar(n, term.coefficient);
            for factor in term.word.iter().rev() {
                let next = self.factor(factor, product.rows())?;
                require::size("the argument of a linear map", product.rows(), next.columns())?;
                product = next.after(&product);
            }
            if let Some(sum) = &sum {
                require::size("one term of a sum", product.rows(), sum.rows())?;
                product = sum.plus(&product);
            }
            sum = Some(product);
        }
        Ok(sum.unwrap_or_else(|| Map::zero(n, n)))
    }

    fn factor(&mut self, factor: &Factor<f64>, n: usize) -> Result<Map> {
        let linear = |index: usize| {
            self.table.values[index].linear().ok_or_else(|| {
                Error::new(
                    ErrorKind::Unsupported,
                    "an operator stands where a linear map is needed",
                )
                .with_remedy("use scalars and linear maps there")
            })
        };
        match factor {
            Factor::Symbol(symbol) => linear(symbol.index).cloned(),
            Factor::Adjoint(symbol) => linear(symbol.index).map(Map::adjoint),
            Factor::Group(entry) => self.entry(entry, n),
            Factor::Inverse(entry) => {
                let map = self.entry(entry, n)?;
                let inverse = map.inverse()?;
                self.inverses.push((map, inverse.clone()));
                Ok(inverse)
            }
        }
    }
}

/// An array of linear maps.
#[derive(Clone, Debug)]
pub(crate) struct BlockMap {
    /// The nonzero blocks, with their rows and columns.
    pub blocks: Vec<(usize, usize, Map)>,
    /// All of them as one map.
    pub whole: Map,
    inverses: Vec<(Map, Map)>,
}

impl BlockMap {
    /// The array called `name`, between blocks of these sizes.
    pub(crate) fn new(
        name: &'static str,
        grid: &Grid<f64>,
        table: &Table,
        [heights, widths]: [&[usize]; 2],
    ) -> Result<Self, Obstacle> {
        let mut assembly = Assembly { table, inverses: Vec::new() };
        let mut blocks = Vec::new();
        for (i, j, entry) in grid.nonzero() {
            let map = assembly
                .entry(entry, widths[j])
                .and_then(|map| require::size("its value", map.rows(), heights[i]).map(|()| map));
            blocks.push((i, j, map.map_err(|error| Obstacle::Entry(name, (i, j), error))?));
        }
        let whole = Map::blocks(heights, widths, blocks.iter().cloned());
        Ok(Self { blocks, whole, inverses: assembly.inverses })
    }

    /// By how much the inverses in it magnify rounding: their largest condition number.
    pub(crate) fn conditioning(&self) -> f64 {
        let factored =
            self.inverses.iter().filter(|(_, inverse)| matches!(inverse.node(), Node::Free(_)));
        factored.map(|(map, inverse)| map.norm_bound() * inverse.norm_bound()).fold(1.0, slice::max)
    }
}
