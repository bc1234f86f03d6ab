//! The laws of primal-dual Douglas–Rachford for `0 ∈ A x + K* B (K x)`: section 3.2.

use super::source::Source;
use super::{Case, Comparison, Law, allowance, rounding, unusable};
use crate::error::Result;
use crate::linear::LinearMap;
use crate::method::stepsize::{Constant, Observation, StepsizeRule};
use crate::method::{Carry, DouglasRachford, Method, PrimalDual};
use crate::operator::{
    BlockDiagonal, Graph, LinearOperator, MaximalMonotone, Monotone, Operator, Resolvent,
};
use crate::space::{Hilbert, LinearSpace};

/// Each case takes this many steps, each with stepsizes of its own.
const STEPS: usize = 4;

/// A start `w = (p, q)`, a second point, and the stepsizes in units of `1 / ‖K‖`.
fn draw(dimension: usize) -> impl Fn(&mut Source) -> Case {
    move |source| {
        let [w, other] = source.pair(dimension);
        let [t, s] = [(); 2].map(|()| [(); STEPS].map(|()| source.decades(-1.5, 1.5)));
        Case::default().with("w", w).with("other", other).with("t", t).with("s", s)
    }
}

/// The stepsizes of a case, as a rule.
#[derive(Clone, Copy)]
struct Listed([[f64; 2]; STEPS]);

impl Listed {
    fn of<X: Hilbert, Y: Hilbert>(case: &Case, k: &LinearMap<X, Y>) -> Result<Self> {
        let (t, s) = (case.list("t", STEPS)?, case.list("s", STEPS)?);
        if t.iter().chain(s).any(|step| !(0.01..=100.0).contains(step)) {
            return Err(unusable("a stepsize is not within a factor 100 of 1 / ‖K‖"));
        }
        let unit = if k.norm_bound() == 0.0 { 1.0 } else { 1.0 / k.norm_bound() };
        Ok(Self(std::array::from_fn(|i| [unit * t[i], unit * s[i]])))
    }

    fn at(&self, k: usize) -> [f64; 2] {
        self.0[k.min(STEPS - 1)]
    }

    /// The error that hidden centres and offsets of the size `data` can leave in a resolvent.
    fn hidden<V: Hilbert>(&self, data: f64) -> f64 {
        rounding(V::EPSILON) * data * self.0.as_flattened().iter().fold(1.0, |most, t| t.max(most))
    }
}

impl StepsizeRule for Listed {
    fn first(&self) -> [f64; 2] {
        self.at(0)
    }

    fn next(&mut self, seen: &Observation) -> [f64; 2] {
        self.at(seen.k() + 1)
    }
}

fn space<X: Hilbert, Y: Hilbert>(k: &LinearMap<X, Y>) -> (X, Y) {
    (k.domain().clone(), k.codomain().clone())
}

/// Two states are equal, but for rounding in a run whose largest state so far has the size `size`.
fn same<V: Hilbert>(
    statement: &'static str,
    [u, v]: [&V; 2],
    size: &mut f64,
    hidden: f64,
) -> Comparison {
    *size = size.max(u.norm());
    let tolerance = allowance(V::EPSILON) * *size + 100.0 * hidden;
    Comparison::equal(statement, u.minus(v).norm(), 0.0, tolerance)
}

fn worst(mut step: impl FnMut(usize) -> Result<Comparison>) -> Result<Comparison> {
    let first = step(0)?;
    (1..STEPS).try_fold(first, |worst, k| Ok(worst.and(step(k)?)))
}

/// The proof of Proposition 3.6: [`PrimalDual`] takes the steps of [`DouglasRachford`] for
/// `diag(A, B⁻¹)` and `[[0, K*], [−K, 0]]` with `Δₖ = diag(tₖ, sₖ)`, under either [`Carry`].
///
/// The general method factors the whole block system anew for each `Δₖ`, so keep `K` small.
///
/// ```
/// use fejer::{laws, prelude::*};
///
/// let (a, b) = (L1::new(1.0)?.subdifferential(), L2::new(2.0)?.subdifferential());
/// laws::primal_dual_steps(&a, &b, &LinearMap::differences(2, 3)?).assert();
/// # Ok::<(), fejer::Error>(())
/// ```
pub fn primal_dual_steps<'a, X: Hilbert, Y: Hilbert>(
    a: &'a impl Resolvent<X>,
    b: &'a impl Resolvent<Y>,
    k: &'a LinearMap<X, Y>,
) -> Law<'a> {
    let under = move |carry, case: &Case, data| {
        let (w, steps) = (case.point("w", &space(k))?, Listed::of(case, k)?);
        let mut own = PrimalDual::new(a, b, k)?.with_rule(steps)?.carrying(carry);
        own.set_state(&w)?;
        let (diagonal, mut size) = (BlockDiagonal::new((a, b.inverse())), w.norm());
        let mut general =
            DouglasRachford::new(diagonal, LinearOperator::coupling(k), steps.at(0), w)?;
        worst(|step| {
            own.advance().and(general.advance())?;
            general.set_delta(carry, steps.at(step + 1))?;
            let statement = "the distance between the two methods' states is 0";
            Ok(same(
                statement,
                [general.state(), own.state()],
                &mut size,
                steps.hidden::<(X, Y)>(data),
            ))
        })
    };
    let check = move |case: &Case, data| -> Result<_> {
        Ok(under(Carry::W, case, data)?.and(under(Carry::Pair, case, data)?))
    };
    let blame = "K* is not the adjoint of K, or the linear solve is wrong";
    Law::new("primal-dual-steps", blame, draw(space(k).dimension()), check)
}

/// `y ↦ β⁻¹ B(β⁻¹ y)`, which is `∂g̃` for `g̃(y) = g(y / β)`. It uses only the resolvent of `B` itself.
struct Rescaled<'a, B>(&'a B, f64);

impl<B: Operator> Operator for Rescaled<'_, B> {}
impl<B: Monotone> Monotone for Rescaled<'_, B> {}
impl<B: MaximalMonotone> MaximalMonotone for Rescaled<'_, B> {}

impl<Y: Hilbert, B: Graph<Y>> Graph<Y> for Rescaled<'_, B> {
    fn distance(&self, u: &Y, v: &Y) -> f64 {
        self.0.distance(&u.times(1.0 / self.1), &v.times(self.1))
    }
}

impl<Y: Hilbert, B: Resolvent<Y>> Resolvent<Y> for Rescaled<'_, B> {
    fn resolve(&self, t: &f64, x: &Y, out: &mut Y) -> Result<()> {
        let Self(b, beta) = *self;
        b.resolve(&(t / (beta * beta)), &x.times(1.0 / beta), out).map(|()| out.scale(beta))
    }
}

/// Remark 3.4, with correction 5. Take the single stepsize `tₖ` for `βₖ K` and `g(· / βₖ)`, where
/// `βₖ = √(sₖ / tₖ)`. Then `(p, βₖ q)` follows the iteration with the two stepsizes `tₖ` and `sₖ`, if its
/// dual part is multiplied by `βₖ₊₁ / βₖ` after each step.
pub fn primal_dual_rescaling<'a, X: Hilbert, Y: Hilbert>(
    a: &'a impl Resolvent<X>,
    b: &'a impl Resolvent<Y>,
    k: &'a LinearMap<X, Y>,
) -> Law<'a> {
    let check = move |case: &Case, data| {
        let (mut w, steps) = (case.point("w", &space(k))?, Listed::of(case, k)?);
        let beta = |step| (steps.at(step)[1] / steps.at(step)[0]).sqrt();
        let (mut pair, mut size) = (PrimalDual::new(a, b, k)?.with_rule(steps)?, w.norm());
        pair.set_state(&(w.0.clone(), w.1.times(beta(0))))?;
        worst(|step| {
            let (t, now, next) = (steps.at(step)[0], beta(step), beta(step + 1));
            let single = PrimalDual::new(a, Rescaled(b, now), &(now * k))?;
            let mut single = single.with_rule(Constant::new(t, t)?)?;
            single.set_state(&w)?;
            single.advance().and(pair.advance())?;
            w.assign(single.state());
            let (p, q) = pair.state().clone();
            pair.set_state(&(p, q.times(next / now)))?;
            let statement = "the distance from (p, β q) to the state with two stepsizes is 0";
            let rescaled = (w.0.clone(), w.1.times(next));
            Ok(same(statement, [&rescaled, pair.state()], &mut size, steps.hidden::<(X, Y)>(data)))
        })
    };
    let blame = "the resolvents of B and of its inverse do not belong to one operator";
    Law::new("primal-dual-rescaling", blame, draw(space(k).dimension()), check)
}

/// The inequality behind Proposition 3.6 and Remark 3.5: with the norm of `Δₖ⁻¹`, each step obeys
/// `‖w⁺ − w*‖² + ‖w⁺ − w‖² ≤ ‖w − w*‖²`, where `w* = (x* − tₖ K* y*, y* + sₖ K x*)`.
///
/// Each case translates `A` and `B` so that a random pair `(x*, y*)` is a primal-dual solution.
pub fn primal_dual_fejer<'a, X: Hilbert, Y: Hilbert>(
    a: &'a impl Resolvent<X>,
    b: &'a impl Resolvent<Y>,
    k: &'a LinearMap<X, Y>,
) -> Law<'a> {
    let check = move |case: &Case, data| {
        let (origin, steps) = (space(k), Listed::of(case, k)?);
        let (w, other) = (case.point("w", &origin)?, case.point("other", &origin)?);
        // `other − J other` is a value of the operator at `J other`.
        let (x, z) = (a.resolvent(&1.0, &other.0)?, b.resolvent(&1.0, &other.1)?);
        let y = other.1.minus(&z);
        let (forward, back) = (k.apply(&x)?, k.adjoint().apply(&y)?);
        let a = a.translated(origin.0, x.minus(&other.0).minus(&back))?;
        let b = b.translated(forward.minus(&z), origin.1)?;
        let mut method = PrimalDual::new(a, b, k)?.with_rule(steps)?;
        method.set_state(&w)?;
        let hidden = steps.hidden::<(X, Y)>(data + other.norm() + x.norm() + z.norm());
        worst(|step| {
            let ([t, s], before) = (steps.at(step), method.state().clone());
            let norm = |(p, q): &(X, Y)| (p.norm() / t.sqrt()).hypot(q.norm() / s.sqrt());
            let fixed = (x.minus(&back.times(t)), y.plus(&forward.times(s)));
            method.advance()?;
            let after = method.state();
            let left = norm(&after.minus(&fixed)).hypot(norm(&after.minus(&before)));
            let tolerance = allowance(<(X, Y)>::EPSILON) * (norm(&before) + norm(&fixed))
                + hidden / t.min(s).sqrt();
            let statement = "√(‖w⁺ − w*‖² + ‖w⁺ − w‖²) ≤ ‖w − w*‖";
            Ok(Comparison::at_most(statement, left, norm(&before.minus(&fixed)), tolerance))
        })
    };
    let blame = "A or B is not monotone, or K* is not the adjoint of K";
    Law::new("primal-dual-fejer", blame, draw(space(k).dimension()), check)
        .assuming("the stepsizes have positive limits and summable changes")
}
