//! A scheme's formulas in exact arithmetic.

use super::{Arithmetic, Decimal};
use crate::error::Result;
use crate::symbolic::exact::Exact;

impl Arithmetic for Exact {
    fn number(number: &Decimal) -> Self {
        number.exact.clone().into()
    }

    fn root(&self) -> Result<Self> {
        self.sqrt()
    }

    fn power(&self, exponent: &Self) -> Result<Self> {
        self.pow(exponent)
    }

    fn checked(self) -> Result<Self> {
        self.bounded()
    }
}
