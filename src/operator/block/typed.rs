//! Block operators whose shapes and spaces the compiler checks.

use super::{Entry, Grid, Lowered, LoweredGrid, Table};
use crate::error::{Result, require};
use crate::linear::LinearMap;
use crate::operator::concrete::Explicit;
use crate::operator::{Evaluate, Operator, Resolvent};
use crate::space::{Hilbert, for_tuples, require_space};
use std::ops::Neg;

/// A block operator, row by row. Each entry is a [`BlockEntry`].
///
/// ```
/// use fejer::prelude::*;
///
/// let a = L1::new(1.0)?.subdifferential();
/// let b = SquaredL2::new(1.0)?.subdifferential();
/// let t = block![[a, Identity], [-Identity, b.inverse()]];
///
/// fn is_maximal_monotone(_: &impl MaximalMonotone) {}
/// is_maximal_monotone(&t);
/// # Ok::<(), fejer::Error>(())
/// ```
#[macro_export]
macro_rules! block {
    ($([$($entry:expr),+ $(,)?]),+ $(,)?) => {
        $crate::operator::block::Block::new(($(($($entry,)+),)+))
    };
}

/// A tuple of up to eight rows, each a tuple of entries. See [`block!`](crate::block).
///
/// It is maximal monotone by its type when its diagonal is, and each other entry is [`Zero`] or
/// an [`Identity`] that faces a [`MinusIdentity`].
#[derive(Clone, Debug)]
pub struct Block<Rows>(Rows);

impl<Rows> Block<Rows> {
    /// The block operator with these rows.
    pub fn new(rows: Rows) -> Self {
        Self(rows)
    }
}

/// The entry `I`.
#[derive(Clone, Copy, Debug)]
pub struct Identity;

/// The entry `−I`, written `-Identity`.
#[derive(Clone, Copy, Debug)]
pub struct MinusIdentity;

/// The entry 0, between any two spaces.
#[derive(Clone, Copy, Debug)]
pub struct Zero;

/// A single-valued operator as an entry that is applied explicitly: in `F`, or below the diagonal.
#[derive(Clone, Debug)]
pub struct Forward<A>(pub A);

/// The sum of two entries.
#[derive(Clone, Debug)]
pub struct Plus<A, B>(pub A, pub B);

impl Neg for Identity {
    type Output = MinusIdentity;

    fn neg(self) -> MinusIdentity {
        MinusIdentity
    }
}

/// What can stand in a block operator, in the column of the space `X` and the row of the space `Y`.
///
/// | entry | spaces |
/// | --- | --- |
/// | [`Zero`] | any |
/// | a [`LinearMap`], or a reference to one | its own |
/// | an `f64`, [`Identity`], `-Identity` | `X = Y` |
/// | an operator with a [`Resolvent`], or a [`Forward`] one | `X = Y` |
/// | [`Plus`] | those of both parts |
#[diagnostic::on_unimplemented(
    message = "the entry `{Self}` does not map the space of its column, `{X}`, to that of its row, `{Y}`",
    label = "a block stands between the wrong spaces",
    note = "scalars, the identity and monotone operators stay in one space; between two, use `Zero`, a `LinearMap` or its adjoint"
)]
pub trait BlockEntry<X, Y> {
    /// The entry as an expression. The domain is not known for a factor `C`.
    #[doc(hidden)]
    fn lower_entry(self, domain: Option<&X>, codomain: &Y, table: &mut Table) -> Result<Lowered>;
}

fn scalar<V: Hilbert>(c: f64, domain: Option<&V>, codomain: &V) -> Result<Lowered> {
    require::in_range("a scalar entry", c, c.is_finite(), "a finite number")?;
    if let Some(domain) = domain.filter(|_| c != 0.0) {
        require_space("the space of its column", domain, codomain)?;
    }
    Ok(Lowered(Entry::scalar(c)))
}

impl<V: Hilbert> BlockEntry<V, V> for f64 {
    fn lower_entry(self, domain: Option<&V>, codomain: &V, _: &mut Table) -> Result<Lowered> {
        scalar(self, domain, codomain)
    }
}

impl<V: Hilbert> BlockEntry<V, V> for Identity {
    fn lower_entry(self, domain: Option<&V>, codomain: &V, _: &mut Table) -> Result<Lowered> {
        scalar(1.0, domain, codomain)
    }
}

impl<V: Hilbert> BlockEntry<V, V> for MinusIdentity {
    fn lower_entry(self, domain: Option<&V>, codomain: &V, _: &mut Table) -> Result<Lowered> {
        scalar(-1.0, domain, codomain)
    }
}

impl<X, Y> BlockEntry<X, Y> for Zero {
    fn lower_entry(self, _: Option<&X>, _: &Y, _: &mut Table) -> Result<Lowered> {
        Ok(Lowered(Entry::zero()))
    }
}

impl<X: Hilbert, Y: Hilbert> BlockEntry<X, Y> for &LinearMap<X, Y> {
    fn lower_entry(self, domain: Option<&X>, codomain: &Y, table: &mut Table) -> Result<Lowered> {
        require_space("the codomain of the map", self.codomain(), codomain)?;
        domain.map_or(Ok(()), |x| require_space("the domain of the map", self.domain(), x))?;
        Ok(Lowered(table.map(self.map())))
    }
}

impl<X: Hilbert, Y: Hilbert> BlockEntry<X, Y> for LinearMap<X, Y> {
    fn lower_entry(self, domain: Option<&X>, codomain: &Y, table: &mut Table) -> Result<Lowered> {
        (&self).lower_entry(domain, codomain, table)
    }
}

#[diagnostic::do_not_recommend]
impl<V: Hilbert, A: Operator + Resolvent<V> + 'static> BlockEntry<V, V> for A {
    fn lower_entry(self, domain: Option<&V>, codomain: &V, table: &mut Table) -> Result<Lowered> {
        scalar(1.0, domain, codomain).and(self.accepts(codomain))?;
        Ok(self.lower(codomain, table))
    }
}

impl<V: Hilbert, A: Evaluate<V> + 'static> BlockEntry<V, V> for Forward<A> {
    fn lower_entry(self, domain: Option<&V>, codomain: &V, table: &mut Table) -> Result<Lowered> {
        scalar(1.0, domain, codomain).and(self.0.accepts(codomain))?;
        Ok(table.operator(Explicit { operator: self.0, space: codomain.origin() }, false))
    }
}

impl<X, Y, A: BlockEntry<X, Y>, B: BlockEntry<X, Y>> BlockEntry<X, Y> for Plus<A, B> {
    fn lower_entry(self, domain: Option<&X>, codomain: &Y, table: &mut Table) -> Result<Lowered> {
        let first = self.0.lower_entry(domain, codomain, table)?.0;
        Ok(Lowered(first.plus(&self.1.lower_entry(domain, codomain, table)?.0)))
    }
}

/// A block operator from the product space `D` to the product space `V`.
#[diagnostic::on_unimplemented(
    message = "this block operator does not have one row for each space of `{V}`",
    label = "the shape of the block does not fit the space"
)]
pub trait BlockOperator<D, V> {
    /// The operator as an array of expressions.
    #[doc(hidden)]
    fn lower_grid(self, domain: Option<&D>, codomain: &V, table: &mut Table)
    -> Result<LoweredGrid>;
}

#[diagnostic::on_unimplemented(
    message = "the row `{Self}` does not have one entry for each space of `{D}`",
    label = "the shape of the block does not fit the space"
)]
pub trait Row<D, Y> {
    const LENGTH: usize;

    fn lower_row(self, domain: Option<&D>, codomain: &Y, table: &mut Table)
    -> Vec<Result<Lowered>>;
}

/// Says which entry an error is about.
pub(super) fn placed((i, j): (usize, usize), entry: Result<Lowered>) -> Result<Entry<f64>> {
    let place = format!("the entry in row {}, column {}", i + 1, j + 1);
    entry.map(|entry| entry.0).map_err(|error| error.within(place))
}

macro_rules! rows {
    ($n:literal: $($i:tt $E:ident $X:ident),+) => {
        impl<Y, $($X, $E: BlockEntry<$X, Y>),+> Row<($($X,)+), Y> for ($($E,)+) {
            const LENGTH: usize = $n;

            fn lower_row(self, x: Option<&($($X,)+)>, y: &Y, table: &mut Table) -> Vec<Result<Lowered>> {
                vec![$(self.$i.lower_entry(x.map(|x| &x.$i), y, table)),+]
            }
        }

        impl<D, $($X, $E: Row<D, $X>),+> BlockOperator<D, ($($X,)+)> for Block<($($E,)+)> {
            fn lower_grid(self, x: Option<&D>, y: &($($X,)+), table: &mut Table) -> Result<LoweredGrid> {
                let mut grid = Grid::zeros($n, [$($E::LENGTH),+][0]);
                $(for (j, entry) in self.0.$i.lower_row(x, &y.$i, table).into_iter().enumerate() {
                    grid[($i, j)] = placed(($i, j), entry)?;
                })+
                Ok(LoweredGrid(grid))
            }
        }
    };
}

for_tuples!(rows);
