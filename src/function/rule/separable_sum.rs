//! `g(x) = f₁(x_1) + f₂(x_2) + …` over consecutive blocks.

use crate::error::{Error, Result, require};
use crate::function::entries::{require_count, require_dimension};
use crate::function::{DiagonalProx, Function, Smooth, Structure};
use crate::operator::Constants;
use crate::space::slice;
use std::ops::Range;

/// The sum of functions of consecutive blocks of the coordinates.
///
/// ```
/// use fejer::function::{Function, L1, Orthant, SeparableSum};
/// use std::sync::Arc;
///
/// let parts: [(Arc<dyn Function>, usize); 2] = [(Arc::new(L1::new(1.0)?), 2), (Arc::new(Orthant), 1)];
/// let mut out = [0.0; 3];
/// SeparableSum::new(parts)?.prox(1.0, &[3.0, -3.0, -3.0], &mut out)?;
/// assert_eq!(out, [2.0, -2.0, 0.0]);
/// # Ok::<(), fejer::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SeparableSum<F> {
    parts: Vec<(F, usize)>,
    /// Whether its one part repeats over any number of blocks.
    repeats: bool,
}

impl<F: Function> SeparableSum<F> {
    /// From each function with the size of its block.
    pub fn new(parts: impl IntoIterator<Item = (F, usize)>) -> Result<Self> {
        let parts: Vec<_> = parts.into_iter().collect();
        if parts.is_empty() {
            return Err(Error::invalid("the sum has no parts").with_remedy("give at least one"));
        }
        for (at, (f, size)) in parts.iter().enumerate() {
            let fits = require_count("the size of a block", *size).and_then(|n| f.accepts(n));
            fits.map_err(|error| error.within(format!("part {} of the sum", at + 1)))?;
        }
        Ok(Self { parts, repeats: false })
    }

    /// The sum of `f` over consecutive groups of `group` entries, however many there are.
    pub fn groupwise(f: F, group: usize) -> Result<Self> {
        Ok(Self { repeats: true, ..Self::new([(f, group)])? })
    }

    /// The blocks that fit into `n` coordinates.
    fn blocks(&self, n: usize) -> impl Iterator<Item = (&F, Range<usize>)> {
        self.parts.iter().cycle().scan(0, move |start, (f, size)| {
            let block = *start..*start + size;
            *start = block.end;
            (block.end <= n).then_some((f, block))
        })
    }

    fn each(
        &self,
        out: &mut [f64],
        map: impl Fn(&F, Range<usize>, &mut [f64]) -> Result<()>,
    ) -> Result<()> {
        self.accepts(out.len())?;
        self.blocks(out.len()).try_for_each(|(f, block)| map(f, block.clone(), &mut out[block]))
    }
}

impl<F: DiagonalProx> DiagonalProx for SeparableSum<F> {}
impl<F: Smooth> Smooth for SeparableSum<F> {}

impl<F: Function> Function for SeparableSum<F> {
    fn value(&self, x: &[f64]) -> f64 {
        self.blocks(x.len()).map(|(f, block)| f.value(&x[block])).sum()
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.each(out, |f, block, out| f.prox(t, &x[block], out))
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        let misses =
            self.blocks(x.len()).map(|(f, block)| f.distance(&x[block.clone()], &v[block]));
        misses.fold(0.0, slice::hypot)
    }

    fn size(&self) -> Option<usize> {
        (!self.repeats).then(|| self.parts.iter().map(|(_, size)| size).sum())
    }

    fn accepts(&self, n: usize) -> Result<()> {
        let group = self.parts[0].1;
        match self.size() {
            Some(size) => require::size("the argument of a function", n, size),
            None => {
                require_dimension(n, n.is_multiple_of(group), || format!("a multiple of {group}"))
            }
        }
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        self.blocks(y.len()).map(|(f, block)| f.conjugate_value(&y[block])).sum()
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.each(out, |f, block, out| f.prox_conjugate(t, &y[block], out))
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.each(out, |f, block, out| f.gradient(&x[block], out))
    }

    fn constants(&self) -> Constants {
        let each = self.parts.iter().map(|(f, _)| f.constants());
        each.reduce(Constants::beside).unwrap_or(Constants::UNKNOWN)
    }

    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        let each = |(f, block): (&F, Range<usize>)| {
            f.prox_diagonal(&d[block.clone()], &x[block.clone()], &mut out[block])
        };
        self.blocks(x.len()).map(each).collect()
    }

    fn structure(&self) -> Structure {
        let all =
            |holds: fn(Structure) -> bool| self.parts.iter().all(|(f, _)| holds(f.structure()));
        let mut structure = Structure::NONE
            .with_indicator(all(|part| part.is_indicator()))
            .with_even(all(|part| part.is_even()));
        structure.valueless = !all(|part| !part.valueless);
        structure
    }
}
