//! The numbers that a vector can hold.

use super::sealed::Sealed;
use num_complex::Complex;

/// `f64`, `f32`, or a complex number made of them.
pub trait Scalar: Sealed + Copy + PartialEq + std::fmt::Debug + Send + Sync + 'static {
    /// The unit roundoff.
    const EPSILON: f64;
    /// How many real numbers one of these is: 1 or 2.
    const PARTS: usize;

    /// The real and imaginary parts.
    fn parts(self) -> [f64; 2];

    /// The number with these real and imaginary parts. A real type ignores the second.
    fn from_parts(parts: [f64; 2]) -> Self;
}

/// `f64` or `f32`.
#[diagnostic::on_unimplemented(
    message = "this needs real vectors, and `{Self}` is not a real number"
)]
pub trait Real: Scalar {}

macro_rules! real {
    ($real:ty) => {
        impl Sealed for $real {}
        impl Real for $real {}
        impl Scalar for $real {
            const EPSILON: f64 = <$real>::EPSILON as f64;
            const PARTS: usize = 1;

            #[inline]
            fn parts(self) -> [f64; 2] {
                [self as f64, 0.0]
            }

            #[inline]
            fn from_parts([re, _]: [f64; 2]) -> Self {
                re as $real
            }
        }
    };
}

real!(f64);
real!(f32);

impl<R: Real> Sealed for Complex<R> {}

impl<R: Real> Scalar for Complex<R> {
    const EPSILON: f64 = R::EPSILON;
    const PARTS: usize = 2;

    #[inline]
    fn parts(self) -> [f64; 2] {
        [self.re.parts()[0], self.im.parts()[0]]
    }

    #[inline]
    fn from_parts([re, im]: [f64; 2]) -> Self {
        Complex::new(R::from_parts([re, 0.0]), R::from_parts([im, 0.0]))
    }
}
