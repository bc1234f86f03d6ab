//! Products of spaces: tuples, and lists whose length is known only at run time.

use super::sealed::Sealed;
use super::{Hilbert, LinearSpace, Vector};
use std::ops::{Deref, DerefMut};

/// A product `H₁ × … × Hₙ` with `⟨u, v⟩ = Σ ⟨uᵢ, vᵢ⟩`: a tuple of up to eight vectors, or [`Blocks`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a point of a product of spaces",
    note = "a block operator acts on a tuple of vectors, such as `(x, y)` or `(x,)`, or on `Blocks`"
)]
pub trait Product: Hilbert + Sealed {
    /// The real dimension of each factor.
    fn block_sizes(&self) -> Vec<usize>;
}

/// Calls a macro once for each length of tuple, with an index and two type names for each member.
macro_rules! for_tuples {
    ($each:ident) => {
        $each!(1: 0 A0 B0);
        $each!(2: 0 A0 B0, 1 A1 B1);
        $each!(3: 0 A0 B0, 1 A1 B1, 2 A2 B2);
        $each!(4: 0 A0 B0, 1 A1 B1, 2 A2 B2, 3 A3 B3);
        $each!(5: 0 A0 B0, 1 A1 B1, 2 A2 B2, 3 A3 B3, 4 A4 B4);
        $each!(6: 0 A0 B0, 1 A1 B1, 2 A2 B2, 3 A3 B3, 4 A4 B4, 5 A5 B5);
        $each!(7: 0 A0 B0, 1 A1 B1, 2 A2 B2, 3 A3 B3, 4 A4 B4, 5 A5 B5, 6 A6 B6);
        $each!(8: 0 A0 B0, 1 A1 B1, 2 A2 B2, 3 A3 B3, 4 A4 B4, 5 A5 B5, 6 A6 B6, 7 A7 B7);
    };
}
pub(crate) use for_tuples;

fn write_block(block: &impl Hilbert, out: &mut &mut [f64]) {
    let length = block.dimension().min(out.len());
    let (head, tail) = std::mem::take(out).split_at_mut(length);
    block.write_coordinates(head);
    *out = tail;
}

fn read_block(block: &mut impl Hilbert, coordinates: &mut &[f64]) {
    let (head, tail) = coordinates.split_at(block.dimension().min(coordinates.len()));
    block.read_coordinates(head);
    *coordinates = tail;
}

macro_rules! tuple {
    ($n:literal: $($i:tt $V:ident $unused:ident),+) => {
        impl<$($V: Hilbert),+> Sealed for ($($V,)+) {}

        impl<$($V: Hilbert),+> LinearSpace for ($($V,)+) {
            type Coefficient = f64;

            fn add_scaled(&mut self, a: f64, x: &Self) {
                $(self.$i.add_scaled(a, &x.$i);)+
            }

            fn scale(&mut self, a: f64) {
                $(self.$i.scale(a);)+
            }

            fn assign(&mut self, x: &Self) {
                $(self.$i.assign(&x.$i);)+
            }
        }

        impl<$($V: Hilbert),+> Hilbert for ($($V,)+) {
            const EPSILON: f64 = 0f64$(.max($V::EPSILON))+;

            fn inner(&self, other: &Self) -> f64 {
                0.0 $(+ self.$i.inner(&other.$i))+
            }

            fn dimension(&self) -> usize {
                0 $(+ self.$i.dimension())+
            }

            fn write_coordinates(&self, mut out: &mut [f64]) {
                $(write_block(&self.$i, &mut out);)+
            }

            fn read_coordinates(&mut self, mut coordinates: &[f64]) {
                $(read_block(&mut self.$i, &mut coordinates);)+
            }

            fn same_space(&self, other: &Self) -> bool {
                $(self.$i.same_space(&other.$i))&&+
            }
        }

        impl<$($V: Hilbert),+> Product for ($($V,)+) {
            fn block_sizes(&self) -> Vec<usize> {
                vec![$(self.$i.dimension()),+]
            }
        }
    };
}

for_tuples!(tuple);

/// A point of a product of any number of spaces of one type.
#[derive(Clone, Debug, PartialEq)]
pub struct Blocks<V = Vector>(Vec<V>);

impl<V> Blocks<V> {
    /// The point with these blocks.
    pub fn new(blocks: impl Into<Vec<V>>) -> Self {
        Self(blocks.into())
    }
}

impl<V> FromIterator<V> for Blocks<V> {
    fn from_iter<I: IntoIterator<Item = V>>(blocks: I) -> Self {
        Self(Vec::from_iter(blocks))
    }
}

impl<V> Deref for Blocks<V> {
    type Target = [V];

    fn deref(&self) -> &[V] {
        &self.0
    }
}

impl<V> DerefMut for Blocks<V> {
    fn deref_mut(&mut self) -> &mut [V] {
        &mut self.0
    }
}

impl<V: Hilbert> LinearSpace for Blocks<V> {
    type Coefficient = f64;

    fn add_scaled(&mut self, a: f64, x: &Self) {
        if self.len() != x.len() {
            return self.scale(f64::NAN);
        }
        self.iter_mut().zip(x.iter()).for_each(|(block, x)| block.add_scaled(a, x));
    }

    fn scale(&mut self, a: f64) {
        self.iter_mut().for_each(|block| block.scale(a));
    }

    fn assign(&mut self, x: &Self) {
        if self.len() != x.len() {
            return self.clone_from(x);
        }
        self.iter_mut().zip(x.iter()).for_each(|(block, x)| block.assign(x));
    }
}

impl<V: Hilbert> Hilbert for Blocks<V> {
    const EPSILON: f64 = V::EPSILON;

    fn inner(&self, other: &Self) -> f64 {
        if self.len() != other.len() {
            return f64::NAN;
        }
        self.iter().zip(other.iter()).map(|(u, v)| u.inner(v)).sum()
    }

    fn dimension(&self) -> usize {
        self.iter().map(V::dimension).sum()
    }

    fn write_coordinates(&self, mut out: &mut [f64]) {
        self.iter().for_each(|block| write_block(block, &mut out));
    }

    fn read_coordinates(&mut self, mut coordinates: &[f64]) {
        self.iter_mut().for_each(|block| read_block(block, &mut coordinates));
    }

    fn same_space(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().zip(other.iter()).all(|(u, v)| u.same_space(v))
    }
}

impl<V> Sealed for Blocks<V> {}

impl<V: Hilbert> Product for Blocks<V> {
    fn block_sizes(&self) -> Vec<usize> {
        self.iter().map(V::dimension).collect()
    }
}
