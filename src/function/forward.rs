//! Functions that are another function under a new name.

/// `forward!([generics] Type, f => inner)` implements `Function` by that of `inner`.
macro_rules! forward {
    ([$($generics:tt)*] $type:ty, $this:ident => $inner:expr) => {
        impl<$($generics)*> $crate::function::Function for $type {
            $crate::function::forward::forward!(@methods $this => $inner;
                value(x: &[f64]) -> f64;
                prox(t: f64, x: &[f64], out: &mut [f64]) -> $crate::Result<()>;
                distance(x: &[f64], v: &[f64]) -> f64;
                size() -> Option<usize>;
                accepts(n: usize) -> $crate::Result<()>;
                conjugate_value(y: &[f64]) -> Option<f64>;
                prox_conjugate(t: f64, y: &[f64], out: &mut [f64]) -> $crate::Result<()>;
                subgradients(x: &[f64]) -> Option<$crate::operator::Set>;
                gradient(x: &[f64], out: &mut [f64]) -> $crate::Result<()>;
                constants() -> $crate::operator::Constants;
                prox_diagonal(d: &[f64], x: &[f64], out: &mut [f64]) -> Option<$crate::Result<()>>;
                structure() -> $crate::function::Structure;
            );
        }
    };
    (@methods $this:ident => $inner:expr;
        $($method:ident($($argument:ident: $kind:ty),*) -> $result:ty;)+) => {
        $(fn $method(&self, $($argument: $kind),*) -> $result {
            let $this = self;
            $crate::function::Function::$method(&$inner, $($argument),*)
        })+
    };
    ($type:ty) => {
        $crate::function::forward::forward!([] $type, f => f.0);
    };
}
pub(super) use forward;

/// Defines a function that ignores signs on complex vectors, as the same function of the moduli.
macro_rules! of_moduli {
    ($type:ty) => {
        impl $crate::function::ComplexFunction for $type {
            fn on_pairs(&self) -> impl $crate::function::Function {
                $crate::function::OfNorms::assumed(self, 2)
            }
        }
    };
}
pub(super) use of_moduli;
