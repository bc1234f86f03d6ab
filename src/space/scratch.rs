//! Temporaries that go back to a per-thread pool, so that a step allocates only the first time.

use super::{Hilbert, LinearSpace, slice};
use std::any::Any;
use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

/// The pool forgets its oldest member past this many. One step of the largest scheme needs fewer.
const CAPACITY: usize = 256;
/// And past this many numbers in all (512 MiB), so that finished work gives its memory back.
const NUMBERS: usize = 1 << 26;

struct Pool {
    members: Vec<(Box<dyn Any>, usize)>,
    numbers: usize,
}

impl Pool {
    fn forget_oldest(&mut self) -> Option<Box<dyn Any>> {
        let over = self.members.len() > CAPACITY || self.numbers > NUMBERS;
        let (value, size) = over.then(|| self.members.remove(0))?;
        self.numbers -= size;
        Some(value)
    }
}

thread_local! {
    static POOL: RefCell<Pool> =
        RefCell::new(Pool { members: Vec::with_capacity(CAPACITY + 1), numbers: 0 });
}

/// A value on loan from the pool.
#[derive(Debug)]
pub(crate) struct Scratch<T: 'static> {
    // `None` only while it is dropped.
    value: Option<Box<T>>,
    size: usize,
}

/// Real coordinates on loan from the pool.
pub(crate) type Buffer = Scratch<Vec<f64>>;

fn borrow<T>(size: usize, fits: impl Fn(&T) -> bool, make: impl FnOnce() -> T) -> Scratch<T> {
    let found = POOL.try_with(|pool| {
        let mut pool = pool.borrow_mut();
        let at = (pool.members.iter())
            .rposition(|(value, n)| *n == size && value.downcast_ref().is_some_and(&fits))?;
        pool.numbers -= size;
        pool.members.remove(at).0.downcast().ok()
    });
    Scratch { value: Some(found.ok().flatten().unwrap_or_else(|| Box::new(make()))), size }
}

/// `n` copies of `value`.
pub(crate) fn filled<T: Clone>(n: usize, value: T) -> Scratch<Vec<T>> {
    let mut buffer = borrow(n, |_| true, Vec::new);
    buffer.clear();
    buffer.resize(n, value);
    buffer
}

pub(crate) fn zeros(n: usize) -> Buffer {
    filled(n, 0.0)
}

pub(crate) fn from_slice(x: &[f64]) -> Buffer {
    let mut buffer = borrow(x.len(), |_| true, Vec::new);
    buffer.clear();
    buffer.extend_from_slice(x);
    buffer
}

/// The blocks of `x` between consecutive `offsets`.
pub(crate) fn split(x: &[f64], offsets: &[usize]) -> Scratch<Vec<Buffer>> {
    let mut blocks = borrow(offsets.len(), |_| true, Vec::new);
    blocks.clear();
    blocks.extend(offsets.windows(2).map(|ends| from_slice(&x[ends[0]..ends[1]])));
    blocks
}

pub(crate) fn coordinates(x: &impl Hilbert) -> Buffer {
    let mut buffer = zeros(x.dimension());
    x.write_coordinates(&mut buffer);
    buffer
}

pub(crate) fn copy<V: Hilbert>(x: &V) -> Scratch<V> {
    let mut copy = borrow(x.dimension(), |other| x.same_space(other), || x.clone());
    V::assign(&mut copy, x);
    copy
}

impl<T> Drop for Scratch<T> {
    fn drop(&mut self) {
        let Some(value) = self.value.take() else { return };
        // At the end of a thread the pool may be gone already, and the value is simply freed.
        let _ = POOL.try_with(|pool| {
            pool.borrow_mut().members.push((value, self.size));
            pool.borrow_mut().numbers += self.size;
            // A forgotten list gives back its own members, so it is dropped outside the borrow.
            let forget = || pool.borrow_mut().forget_oldest();
            std::iter::from_fn(forget).for_each(drop);
        });
    }
}

impl<T> Deref for Scratch<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.value.as_ref().expect("present until dropped")
    }
}

impl<T> DerefMut for Scratch<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.value.as_mut().expect("present until dropped")
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        from_slice(self)
    }
}

impl LinearSpace for Buffer {
    type Coefficient = f64;

    fn add_scaled(&mut self, a: f64, x: &Self) {
        slice::add_scaled(a, x, self);
    }

    fn scale(&mut self, a: f64) {
        slice::scale(a, self);
    }
}
