//! Random members of the classes that the theorems speak of.
//!
//! Each type here is `Arbitrary` for both proptest and quickcheck. A member is built from numbers
//! that any change keeps in its class, so nothing is filtered, and shrinking leads to low
//! dimensions and short numbers without leaving the class. Dimensions run from 1 to 6, and sizes
//! from 10⁻⁶ to 10⁶.
//!
//! ```
//! use fejer::laws::{self, Report, generate::Maximal};
//! use proptest::prelude::*;
//!
//! proptest!(ProptestConfig::with_cases(20), |(a in any::<Maximal>())| {
//!     laws::monotone(&a, &a.space()).cases(20).assert();
//! });
//!
//! fn monotone(a: Maximal) -> Report {
//!     laws::monotone(&a, &a.space()).cases(20).run()
//! }
//! quickcheck::QuickCheck::new().tests(20).quickcheck(monotone as fn(_) -> _);
//! ```

mod matrix;
mod maximal;
mod sequence;
mod specimen;

pub use matrix::{Definite, Matrix, Monotone, Rank, Rectangular, Semidefinite, Skew};
pub use maximal::{Inclusion, Maximal};
pub use sequence::Summable;
pub use specimen::Together;
