//! `g(x) = f(‖x_1‖, ‖x_2‖, …)` over consecutive groups.

use crate::error::Result;
use crate::function::entries::{require_count, require_dimension};
use crate::function::rounding::{conjugate_near, value_near};
use crate::function::{ComplexFunction, Function, Smooth, Structure};
use crate::operator::{Constants, Set};
use crate::space::scratch::{self, Buffer};
use crate::space::slice;

/// The size of a group that takes every coordinate.
const ALL: usize = usize::MAX;

/// `f` of the Euclidean norms of consecutive groups, for an `f` that ignores signs.
#[derive(Clone, Copy, Debug)]
pub struct OfNorms<F> {
    f: F,
    group: usize,
}

#[inline]
fn norm(x: &[f64]) -> f64 {
    match x.len() {
        ..=16 => slice::norm_from_square(x.iter().map(|x| x * x).sum(), || slice::norm(x)),
        _ => slice::norm(x),
    }
}

impl<F: Function> OfNorms<F> {
    /// For groups of `group ≥ 1` entries.
    pub fn new(f: F, group: usize) -> Result<Self> {
        Structure::require(f.structure().is_even(), "ignore signs", "`l1` or `huber`")?;
        Ok(Self { f, group: require_count("the size of a group", group)? })
    }

    /// `f(‖x‖₂)`, for an `f` of one variable.
    pub fn radial(f: F) -> Result<Self> {
        f.accepts(1)?;
        Self::new(f, ALL)
    }

    pub(in crate::function) fn assumed(f: F, group: usize) -> Self {
        Self { f, group }
    }

    fn each_group(&self, x: &[f64], summary: impl Fn(&[f64]) -> f64) -> Buffer {
        let mut out =
            scratch::zeros(if self.group == ALL { 1 } else { x.len().div_ceil(self.group) });
        out.iter_mut().zip(x.chunks(self.group)).for_each(|(out, x)| *out = summary(x));
        out
    }

    /// Gives each group of `x` the length that `map` makes of the lengths.
    fn stretch<R>(
        &self,
        x: &[f64],
        out: &mut [f64],
        map: impl FnOnce(&[f64], &mut [f64]) -> R,
    ) -> R {
        let norms = self.each_group(x, norm);
        let mut lengths = scratch::zeros(norms.len());
        let result = map(&norms, &mut lengths);
        let groups = x.chunks(self.group).zip(out.chunks_mut(self.group));
        for ((x, out), (&norm, &length)) in groups.zip(norms.iter().zip(lengths.iter())) {
            let factor = if norm == 0.0 { 0.0 } else { length / norm };
            out.iter_mut().zip(x).for_each(|(out, x)| *out = factor * x);
        }
        result
    }
}

impl<F: Smooth> Smooth for OfNorms<F> {}

impl<F: Function> ComplexFunction for OfNorms<F> {
    fn on_pairs(&self) -> impl Function {
        OfNorms { f: &self.f, group: self.group.saturating_mul(2) }
    }
}

impl<F: Function> Function for OfNorms<F> {
    fn value(&self, x: &[f64]) -> f64 {
        let spread = (self.group.min(x.len()) as f64).sqrt();
        value_near(&self.f, &self.each_group(x, norm), spread * slice::norm(x))
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.stretch(x, out, |norms, out| self.f.prox(t, norms, out))
    }

    // On the graph, each group of `x` and of `v` points along their sum.
    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        let (mut along_x, mut along_v, mut across) = (Vec::new(), Vec::new(), 0.0);
        for (x, v) in x.chunks(self.group).zip(v.chunks(self.group)) {
            let mut e: Vec<f64> = x.iter().zip(v).map(|(x, v)| x + v).collect();
            let length = slice::max(slice::norm(&e), f64::MIN_POSITIVE);
            e.iter_mut().for_each(|e| *e /= length);
            for (u, along) in [(x, &mut along_x), (v, &mut along_v)] {
                let s = slice::dot(u, &e);
                across = u.iter().zip(&e).map(|(u, e)| u - s * e).fold(across, slice::hypot);
                along.push(s);
            }
        }
        slice::hypot(across, self.f.distance(&along_x, &along_v))
    }

    fn size(&self) -> Option<usize> {
        self.f.size().filter(|_| self.group != ALL).map(|n| n.saturating_mul(self.group))
    }

    fn accepts(&self, n: usize) -> Result<()> {
        if self.group == ALL {
            return Ok(());
        }
        require_dimension(n, n.is_multiple_of(self.group), || {
            format!("a multiple of {}", self.group)
        })?;
        self.f.accepts(n / self.group)
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        let spread = (self.group.min(y.len()) as f64).sqrt();
        conjugate_near(&self.f, &self.each_group(y, norm), spread * slice::norm(y))
    }

    fn prox_conjugate(&self, t: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.stretch(y, out, |norms, out| self.f.prox_conjugate(t, norms, out))
    }

    fn subgradients(&self, x: &[f64]) -> Option<Set> {
        let norms = self.each_group(x, norm);
        let along = |lengths: &[f64]| {
            let mut out = vec![0.0; x.len()];
            self.stretch(x, &mut out, |_, out| out.copy_from_slice(lengths));
            out
        };
        match (self.f.subgradients(&norms)?, &norms[..]) {
            (Set::Empty, _) => Some(Set::Empty),
            (Set::Point(slopes), _) => Some(Set::Point(along(&slopes))),
            (Set::Box { upper, .. }, [0.0]) => {
                Some(Set::Ball { center: x.to_vec(), radius: upper[0] })
            }
            (Set::Box { lower, upper }, _) if upper == [f64::INFINITY] => {
                Some(Set::Ray { apex: along(&lower), direction: x.to_vec() })
            }
            _ => None,
        }
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.stretch(x, out, |norms, out| self.f.gradient(norms, out))
    }

    fn constants(&self) -> Constants {
        self.f.constants()
    }

    /// It answers for steps that are constant on each group, as those on complex vectors are.
    fn prox_diagonal(&self, d: &[f64], x: &[f64], out: &mut [f64]) -> Option<Result<()>> {
        if self.group == ALL || d.chunks(self.group).any(|d| d.iter().any(|step| *step != d[0])) {
            return None;
        }
        let d = self.each_group(d, |d| d[0]);
        self.stretch(x, out, |norms, out| self.f.prox_diagonal(&d, norms, out))
    }

    fn structure(&self) -> Structure {
        self.f.structure().with_symmetric(self.group == ALL)
    }
}
