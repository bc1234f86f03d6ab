//! The comparisons of the `approx` crate, in the norm of the space.

use super::{Blocks, Hilbert, Scalar, Vector, Weighted};
use ::approx::{AbsDiffEq, RelativeEq};

macro_rules! in_norm {
    ([$($generics:tt)*] $vector:ty) => {
        /// `‖x − y‖ ≤ epsilon`. Vectors of different spaces, and NaN, are never close.
        impl<$($generics)*> AbsDiffEq for $vector {
            type Epsilon = f64;

            fn default_epsilon() -> f64 {
                Self::EPSILON
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: f64) -> bool {
                self.same_space(other) && self.minus(other).norm() <= epsilon
            }
        }

        /// `‖x − y‖ ≤ epsilon`, or `‖x − y‖ ≤ max_relative · max(‖x‖, ‖y‖)` with both norms finite.
        impl<$($generics)*> RelativeEq for $vector {
            fn default_relative_epsilon() -> f64 {
                f64::MIN_POSITIVE
            }

            fn default_max_relative() -> f64 {
                Self::EPSILON
            }

            fn relative_eq(&self, other: &Self, epsilon: f64, max_relative: f64) -> bool {
                let size = self.norm().max(other.norm());
                size.is_finite() && self.abs_diff_eq(other, epsilon.max(max_relative * size))
            }
        }
    };
}

in_norm!([S: Scalar, Tag: 'static] Vector<S, Tag>);
in_norm!([S: Scalar, Tag: 'static] Weighted<S, Tag>);
in_norm!([V: Hilbert + PartialEq] Blocks<V>);
