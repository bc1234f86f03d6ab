//! Spingarn's partial inverse of an operator.

use super::{Concrete, Constants, Graph, MaximalMonotone, Monotone, Operator, Resolvent};
use crate::error::{Error, ErrorKind, Result, require};
use crate::linear::{LinearMap, Map, gaussian};
use crate::space::{Hilbert, on_coordinates, require_space, scratch, slice};

/// The stepsize may differ from 1 by this factor, which costs 1800 resolvents of `T` and two digits.
const WIDEST: f64 = 100.0;

/// The operator with `P v + Q u` at `P u + Q v` whenever `v ∈ T u`, where `P` projects on a
/// subspace and `Q = I − P`. Its zeros are the `u + v` with `u` in the subspace and `v ∈ T u`
/// orthogonal to it.
///
/// The resolvent with the stepsize 1 takes one resolvent of `T`. Any other `t` from 0.01 to 100
/// takes up to `18 max(t, 1/t)` of them, and one outside that range is an error.
#[derive(Clone, Debug)]
pub struct PartialInverse<A> {
    operator: A,
    projector: Map,
}

impl<A: MaximalMonotone> PartialInverse<A> {
    /// Tests on three random vectors that `projector` is an orthogonal projection, `P* P = P`.
    pub fn new<V: Hilbert>(operator: A, projector: &LinearMap<V>) -> Result<Self> {
        require_space("the codomain of a projector", projector.codomain(), projector.domain())?;
        let p = projector.map();
        let projects = |seed| {
            let x = gaussian(p.columns(), seed);
            let image = p.image(false, &x);
            let rounding = 16.0 * (1.0 + (x.len() as f64).sqrt()) * V::EPSILON * slice::norm(&x);
            slice::distance(&p.image(true, &image), &image) <= rounding
        };
        if !(0..3).all(projects) {
            let error = Error::invalid("the map is not an orthogonal projection");
            return Err(error.with_remedy("give a symmetric P with P P = P"));
        }
        Ok(Self::assumed(operator, p.clone()))
    }
}

impl<A> PartialInverse<A> {
    pub(crate) fn assumed(operator: A, projector: Map) -> Self {
        Self { operator, projector }
    }

    /// `out ← P inside + Q outside`.
    fn mix(&self, inside: &[f64], outside: &[f64], out: &mut [f64]) {
        slice::zip_into(inside, outside, out, |inside, outside| inside - outside);
        slice::zip_into(&self.projector.image(false, out), outside, out, |part, rest| part + rest);
    }

    /// The pair of the graph of `T` that belongs to a pair of this one.
    fn exchanged(&self, a: &[f64], b: &[f64]) -> [Vec<f64>; 2] {
        [(a, b), (b, a)].map(|(inside, outside)| {
            let mut out = vec![0.0; a.len()];
            self.mix(inside, outside, &mut out);
            out
        })
    }

    /// The resolvent, from `unit`, that of `T` with the stepsize 1.
    ///
    /// Each `z` gives a pair `(a, z − a)` of the graph. The one with `a + t (z − a) = x` is the fixed
    /// point of a map that contracts by `|t − 1| / (t + 1)`, so the number of steps is known.
    fn solve(
        &self,
        t: f64,
        x: &[f64],
        a: &mut [f64],
        mut unit: impl FnMut(&[f64], &mut [f64]) -> Result<()>,
    ) -> Result<()> {
        if !(1.0 / WIDEST..=WIDEST).contains(&t) {
            let cause = format!("a partial inverse is given the stepsize {t:e}");
            let remedy = "use one from 0.01 to 100, or 1 and scale the operator inside";
            return Err(Error::new(ErrorKind::Limit, cause).with_remedy(remedy));
        }
        let rate = (t - 1.0) / (t + 1.0);
        let (mut z, [mut u, mut v]) =
            (scratch::from_slice(x), [(); 2].map(|()| scratch::zeros(x.len())));
        for _ in 0..=(f64::EPSILON.ln() / rate.abs().ln()).ceil() as usize {
            unit(&z, &mut u)?;
            slice::zip_into(&z, &u, &mut v, |z, u| z - u);
            self.mix(&u, &v, a);
            u.copy_from_slice(&z);
            for (z, (x, a)) in z.iter_mut().zip(x.iter().zip(a.iter())) {
                *z = 2.0 * x / (1.0 + t) + rate * (2.0 * a - *z);
            }
            if slice::distance(&z, &u) <= f64::EPSILON * slice::norm(&z) {
                break;
            }
        }
        Ok(())
    }
}

impl<A: Operator> Operator for PartialInverse<A> {}
impl<A: Monotone> Monotone for PartialInverse<A> {}
impl<A: MaximalMonotone> MaximalMonotone for PartialInverse<A> {}

impl<V: Hilbert, A: Graph<V>> Graph<V> for PartialInverse<A> {
    fn distance(&self, a: &V, b: &V) -> f64 {
        let [u, v] = self.exchanged(&a.coordinates(), &b.coordinates());
        self.operator.distance(&a.with_coordinates(&u), &a.with_coordinates(&v))
    }

    fn accepts(&self, u: &V) -> Result<()> {
        require::size("the argument of a partial inverse", u.dimension(), self.projector.rows())?;
        self.operator.accepts(u)
    }
}

impl<V: Hilbert, A: Resolvent<V>> Resolvent<V> for PartialInverse<A> {
    fn resolve(&self, &t: &f64, x: &V, out: &mut V) -> Result<()> {
        let (mut argument, mut value) = (scratch::copy(x), scratch::copy(x));
        let unit = |z: &[f64], out: &mut [f64]| {
            argument.read_coordinates(z);
            self.operator
                .resolve(&1.0, &argument, &mut value)
                .map(|()| value.write_coordinates(out))
        };
        on_coordinates(x, out, |x, out| self.solve(t, x, out, unit))
    }
}

impl<A: Concrete> Concrete for PartialInverse<A> {
    fn constants(&self) -> Constants {
        Constants::UNKNOWN
    }

    fn size(&self) -> Option<usize> {
        Some(self.projector.rows())
    }

    fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        let [u, v] = self.exchanged(a, b);
        self.operator.distance(&u, &v)
    }

    fn resolve(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.solve(t, x, out, |z, out| self.operator.resolve(1.0, z, out))
    }
}
