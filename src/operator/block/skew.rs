//! A block operator with a maximal monotone diagonal and skew couplings is maximal monotone.
//!
//! Types cannot tell `−K*` from another map, so only identities count as skew here.

use super::{Block, Identity, MinusIdentity, Zero};
use crate::operator::{MaximalMonotone, Monotone, Operator};

#[diagnostic::on_unimplemented(
    message = "the entries `{Self}` and `{Other}` face each other across the diagonal, and are not known to be skew",
    label = "T is not known to be monotone",
    note = "`Identity` must face `-Identity`, and `Zero` must face `Zero`"
)]
pub trait Faces<Other> {}

impl Faces<Zero> for Zero {}
impl Faces<MinusIdentity> for Identity {}
impl Faces<Identity> for MinusIdentity {}

#[diagnostic::on_unimplemented(
    message = "the diagonal entry `{Self}` is not known to be maximal monotone"
)]
pub trait OnDiagonal {}

impl OnDiagonal for Zero {}
impl OnDiagonal for Identity {}
impl<A: MaximalMonotone> OnDiagonal for A {}

/// A tuple's first member, and the others.
pub trait Split {
    type First;
    type Rest;
}

/// The first row faces the first column, and the rest is of the same form.
pub trait SkewCoupled {}

impl SkewCoupled for () {}

/// Each member faces the first entry of the matching row.
pub trait FacesColumn<Rows> {}

macro_rules! peel {
    () => {};
    ($A:ident $R:ident $(, $B:ident $S:ident)*) => {
        impl<$A $(, $B)*> Split for ($A, $($B,)*) {
            type First = $A;
            type Rest = ($($B,)*);
        }

        impl<$($S: Split, $B: Faces<$S::First>),*> FacesColumn<($($S,)*)> for ($($B,)*) {}

        impl<$R: Split $(, $S: Split)*> SkewCoupled for ($R, $($S,)*)
        where
            $R::First: OnDiagonal,
            $R::Rest: FacesColumn<($($S,)*)>,
            ($($S::Rest,)*): SkewCoupled,
        {
        }

        peel!($($B $S),*);
    };
}

peel!(A0 R0, A1 R1, A2 R2, A3 R3, A4 R4, A5 R5, A6 R6, A7 R7);

impl<Rows: Send + Sync> Operator for Block<Rows> {}
impl<Rows: SkewCoupled + Send + Sync> Monotone for Block<Rows> {}
impl<Rows: SkewCoupled + Send + Sync> MaximalMonotone for Block<Rows> {}
