//! Block operators, and the one forward substitution that computes `(M + T)⁻¹ M u`.
//!
//! [`block!`](crate::block) writes a block operator of up to 8 × 8 entries, whose spaces the
//! compiler checks. [`BlockArray`] has any size. Both, and scheme files, become one array of
//! expressions, and share the step.

mod action;
mod array;
mod assemble;
mod entry;
mod grid;
mod numbers;
mod skew;
mod substitution;
mod table;
mod typed;

pub(crate) use action::Model;
pub use array::BlockArray;
pub(crate) use assemble::{BlockMap, assemble};
pub(crate) use entry::{Coefficient, Entry, Factor, Kind, Symbol, Term};
pub(crate) use grid::{Grid, Splitting};
pub(crate) use numbers::Numbers;
pub(crate) use substitution::{Obstacle, Substitution, relax};
pub(crate) use table::{Lowered, LoweredGrid, Table, Value};
pub use typed::{Block, BlockEntry, BlockOperator, Forward, Identity, MinusIdentity, Plus, Zero};
