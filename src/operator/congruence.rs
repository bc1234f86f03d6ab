//! An operator pulled back along a linear map.

use super::markers::keeps;
use super::{Constants, Evaluate, Graph, MaximalMonotone, Operator, Set, SingleValued};
use crate::error::Result;
use crate::linear::{LinearMap, Map};
use crate::space::{Hilbert, on_coordinates, require_space, scratch, slice};

/// `K* T K`, for `K: X → Y` and `T` on `Y`. See [`Operator::congruence`].
///
/// It keeps every property but maximality, which it keeps when `T` is single-valued on the whole
/// space. It has no resolvent: that is what primal-dual splittings are for.
#[derive(Clone, Debug)]
pub struct Congruence<A, X, Y> {
    operator: A,
    k: LinearMap<X, Y>,
}

impl<A, X, Y> Congruence<A, X, Y> {
    pub(super) fn new(operator: A, k: LinearMap<X, Y>) -> Self {
        Self { operator, k }
    }
}

keeps!([A] [X, Y] Congruence<A, X, Y>:
    Monotone, SingleValued, Linear, Skew, SelfAdjoint, PositiveSemidefinite);

#[diagnostic::do_not_recommend]
impl<A: MaximalMonotone + SingleValued, X: Hilbert, Y: Hilbert> MaximalMonotone
    for Congruence<A, X, Y>
{
}

impl<A: Operator, X: Hilbert, Y: Hilbert> Operator for Congruence<A, X, Y> {
    fn constants(&self) -> Constants {
        match self.k.norm_bound() {
            0.0 => Constants::UNKNOWN,
            norm => self.operator.constants().scaled(norm * norm).with_strong(0.0),
        }
    }
}

impl<A: Graph<Y>, X: Hilbert, Y: Hilbert> Graph<X> for Congruence<A, X, Y> {
    /// It needs the image of `T` in closed form. Otherwise it is NaN.
    fn distance(&self, u: &X, v: &X) -> f64 {
        let image = self.k.apply(u).ok().and_then(|y| self.operator.image(&y));
        image.map_or(f64::NAN, |set| distance_to_pullback(&v.coordinates(), self.k.map(), &set))
    }

    fn image(&self, u: &X) -> Option<Set> {
        match self.operator.image(&self.k.apply(u).ok()?)? {
            Set::Empty => Some(Set::Empty),
            Set::Point(y) => Some(Set::Point(self.k.map().image(true, &y).to_vec())),
            _ => None,
        }
    }

    fn accepts(&self, u: &X) -> Result<()> {
        require_space("the argument of K* T K", u, self.k.domain())?;
        self.operator.accepts(self.k.codomain())
    }
}

/// `min ‖v − Kᵀ y‖` over the set, by projected gradient steps until nothing is gained.
fn distance_to_pullback(v: &[f64], k: &Map, set: &Set) -> f64 {
    let step = (k.norm_bound().powi(-2)).min(f64::MAX);
    let (mut y, mut best) = (vec![0.0; k.rows()], f64::INFINITY);
    for _ in 0..100_000 {
        let Some(projected) = set.project(&y) else { break };
        let mut residual = k.image(true, &projected);
        slice::add_scaled(-1.0, v, &mut residual);
        let distance = slice::norm(&residual);
        if distance >= best {
            break;
        }
        (y, best) = (projected, distance);
        slice::add_scaled(-step, &k.image(false, &residual), &mut y);
    }
    best
}

impl<A: Evaluate<Y>, X: Hilbert, Y: Hilbert> Evaluate<X> for Congruence<A, X, Y> {
    fn evaluate(&self, u: &X, out: &mut X) -> Result<()> {
        let (mut y, mut value) =
            (scratch::copy(self.k.codomain()), scratch::copy(self.k.codomain()));
        self.k.apply_into(u, &mut y)?;
        self.operator.evaluate(&y, &mut value)?;
        on_coordinates(&*value, out, |y, out| self.k.map().apply_adjoint(y, out));
        Ok(())
    }
}
