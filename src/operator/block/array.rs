//! Block operators whose size is known only at run time.

use super::typed::placed;
use super::{BlockEntry, BlockOperator, Grid, Lowered, LoweredGrid, Table};
use crate::error::{Result, require};
use crate::space::{Blocks, Hilbert, Vector};

type Lower<V> = Box<dyn FnOnce(Option<&V>, &V, &mut Table) -> Result<Lowered>>;

/// A block operator of any size on [`Blocks`]. Entries that are not given are zero.
///
/// ```
/// use fejer::prelude::*;
///
/// let u = Blocks::new(vec![Vector::zeros(2); 20]);
/// let mut c = BlockArray::zeros(20, 1);
/// for i in 0..20 {
///     c.add(i, 0, 1.0)?;
/// }
/// assert_eq!(Metric::from_factor(c, &u)?.rank()?, 2);
/// # Ok::<(), fejer::Error>(())
/// ```
pub struct BlockArray<V = Vector> {
    rows: usize,
    columns: usize,
    entries: Vec<(usize, usize, Lower<V>)>,
}

impl<V: Hilbert> BlockArray<V> {
    /// The zero operator with this many block rows and columns.
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self { rows, columns, entries: Vec::new() }
    }

    /// Adds `entry` to what stands in this row and column, counted from 0.
    pub fn add(
        &mut self,
        row: usize,
        column: usize,
        entry: impl BlockEntry<V, V> + 'static,
    ) -> Result<()> {
        for (name, at, count) in [("the row", row, self.rows), ("the column", column, self.columns)]
        {
            require::in_range(name, at as f64, at < count, &format!("an index below {count}"))?;
        }
        self.entries.push((row, column, Box::new(|x, y, table| entry.lower_entry(x, y, table))));
        Ok(())
    }
}

impl<V: Hilbert> BlockOperator<Blocks<V>, Blocks<V>> for BlockArray<V> {
    fn lower_grid(
        self,
        x: Option<&Blocks<V>>,
        y: &Blocks<V>,
        table: &mut Table,
    ) -> Result<LoweredGrid> {
        require::size("a column of the block operator", self.rows, y.len())?;
        require::size(
            "a row of the block operator",
            self.columns,
            x.map_or(self.columns, |x| x.len()),
        )?;
        let mut grid = Grid::zeros(self.rows, self.columns);
        for (i, j, lower) in self.entries {
            grid[(i, j)] =
                grid[(i, j)].plus(&placed((i, j), lower(x.map(|x| &x[j]), &y[i], table))?);
        }
        Ok(LoweredGrid(grid))
    }
}

impl<V> std::fmt::Debug for BlockArray<V> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "a {} × {} block operator", self.rows, self.columns)
    }
}
