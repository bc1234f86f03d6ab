//! Operators side by side on a product of spaces.

use super::markers::keeps;
use super::{Constants, Evaluate, Graph, Operator, Resolvent};
use crate::error::Result;
use crate::space::{Hilbert, for_tuples, slice};

/// `diag(A₁, …, Aₙ)` on a tuple of spaces. It has each property that all of its parts have.
///
/// Its resolvent takes one stepsize, or an array with one for each block.
#[derive(Clone, Debug)]
pub struct BlockDiagonal<Parts>(Parts);

impl<Parts> BlockDiagonal<Parts> {
    /// From a tuple of up to eight operators.
    pub fn new(parts: Parts) -> Self {
        Self(parts)
    }
}

macro_rules! diagonal {
    ($n:literal: $($i:tt $A:ident $V:ident),+) => {
        keeps!([$($A),+] [] BlockDiagonal<($($A,)+)>:
            Monotone, MaximalMonotone, SingleValued, Linear, Skew, SelfAdjoint, PositiveSemidefinite);

        impl<$($A: Operator),+> Operator for BlockDiagonal<($($A,)+)> {
            fn constants(&self) -> Constants {
                let parts = [$(self.0.$i.constants()),+];
                parts.into_iter().fold(parts[0], Constants::beside)
            }
        }

        impl<$($V: Hilbert, $A: Graph<$V>),+> Graph<($($V,)+)> for BlockDiagonal<($($A,)+)> {
            fn distance(&self, u: &($($V,)+), v: &($($V,)+)) -> f64 {
                slice::norm(&[$(self.0.$i.distance(&u.$i, &v.$i)),+])
            }

            fn accepts(&self, u: &($($V,)+)) -> Result<()> {
                $(self.0.$i.accepts(&u.$i)?;)+
                Ok(())
            }
        }

        impl<$($V: Hilbert, $A: Evaluate<$V>),+> Evaluate<($($V,)+)> for BlockDiagonal<($($A,)+)> {
            fn evaluate(&self, u: &($($V,)+), out: &mut ($($V,)+)) -> Result<()> {
                $(self.0.$i.evaluate(&u.$i, &mut out.$i)?;)+
                Ok(())
            }
        }

        impl<$($V: Hilbert, $A: Resolvent<$V>),+> Resolvent<($($V,)+), [f64; $n]>
            for BlockDiagonal<($($A,)+)>
        {
            fn resolve(&self, t: &[f64; $n], x: &($($V,)+), out: &mut ($($V,)+)) -> Result<()> {
                $(self.0.$i.resolve(&t[$i], &x.$i, &mut out.$i)?;)+
                Ok(())
            }

            fn resolve_inverse(&self, t: &[f64; $n], x: &($($V,)+), out: &mut ($($V,)+)) -> Result<()> {
                $(self.0.$i.resolve_inverse(&t[$i], &x.$i, &mut out.$i)?;)+
                Ok(())
            }
        }

        impl<$($V: Hilbert, $A: Resolvent<$V>),+> Resolvent<($($V,)+)> for BlockDiagonal<($($A,)+)> {
            fn resolve(&self, &t: &f64, x: &($($V,)+), out: &mut ($($V,)+)) -> Result<()> {
                self.resolve(&[t; $n], x, out)
            }

            fn resolve_inverse(&self, &t: &f64, x: &($($V,)+), out: &mut ($($V,)+)) -> Result<()> {
                self.resolve_inverse(&[t; $n], x, out)
            }
        }
    };
}

for_tuples!(diagonal);
