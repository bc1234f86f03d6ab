//! Monotonicity and the constants that sharpen it, on two pairs of a graph.

use super::aim::{self, identity, inner, least_direction, sum};
use super::resolvent::OnGraph;
use super::source::Source;
use super::step::hidden_error;
use super::{Case, Comparison, Law, allowance, rounding};
use crate::error::Result;
use crate::linear::Matrix;
use crate::operator::{Constants, Evaluate, Resolvent};
use crate::space::{Hilbert, require_finite, require_space};

/// The three inequalities of [`Constants`] on two pairs. A constant that says nothing is left out.
fn compare<V: Hilbert>(constants: Constants, [first, second]: &[OnGraph<V>; 2]) -> Comparison {
    let (du, dv) = (first.point.minus(&second.point), first.value.minus(&second.value));
    let (u, v, product) = (du.norm(), dv.norm(), dv.inner(&du));
    let eu = first.point_error + second.point_error + allowance(V::EPSILON) * u;
    let ev = first.value_error + second.value_error + allowance(V::EPSILON) * v;
    let error = eu * v + ev * u + eu * ev;
    let mut worst = Comparison::at_most("0 ≤ ⟨δv, δu⟩", 0.0, product, error)
        .blaming("the operator is not monotone");
    // `c x² ≤ ⟨δv, δu⟩`, which for `c = ∞` says that `x = 0`.
    let mut coercive = |statement, c: f64, x: f64, ex: f64, blame| {
        let comparison = match c {
            0.0 => return,
            f64::INFINITY => Comparison::at_most(statement, x, 0.0, ex),
            _ => Comparison::at_most(
                statement,
                c * x * x,
                product,
                error + c.abs() * ex * (2.0 * x + ex),
            ),
        };
        worst = worst.clone().and(comparison.blaming(blame));
    };
    coercive("μ ‖δu‖² ≤ ⟨δv, δu⟩", constants.strong(), u, eu, "the declared μ is too large");
    coercive(
        "β ‖δv‖² ≤ ⟨δv, δu⟩",
        constants.cocoercive(),
        v,
        ev,
        "the declared β is too large, or the μ/L² that implies it",
    );
    match constants.lipschitz() {
        f64::INFINITY => worst,
        l => worst.and(
            Comparison::at_most("‖δv‖ ≤ L ‖δu‖", v, l * u, ev + l * eu)
                .blaming("the declared L is too small, or the 1/β that implies it"),
        ),
    }
}

/// The worst direction for one of the three inequalities, where `δu = p d` and `δv = q d`.
fn direction(constants: Constants, which: usize, p: &Matrix, q: &Matrix) -> Option<Vec<f64>> {
    let (pp, pq, qq) = (inner(p, p), inner(p, q), inner(q, q));
    let form = match which % 3 {
        0 => sum(&[(1.0, &pq), (-constants.strong(), &pp)]),
        1 => sum(&[(constants.lipschitz().powi(2), &pp), (-1.0, &qq)]),
        _ => sum(&[(1.0, &pq), (-constants.cocoercive(), &qq)]),
    };
    least_direction(&form, &[])
}

/// Two pairs of the graph come from the resolvent at `u` and `v`, with the step `t`.
fn through_resolvent<'a, V: Hilbert>(
    name: &'static str,
    a: impl Resolvent<V> + 'a,
    constants: Constants,
    space: &V,
) -> Law<'a> {
    let (accepted, n) = (a.accepts(space), space.dimension());
    let lipschitz = a.constants().lipschitz();
    let pair = std::rc::Rc::new(move |t: f64, x: &V, data: f64| {
        OnGraph::resolving(&t, [t, 1.0 / t], x, data, |out| a.resolve(&t, x, out))
            .map(|pair| pair.with_matrix_error(lipschitz, data))
    });
    let (probed, like, space) = (pair.clone(), space.origin(), space.origin());
    let draw = move |source: &mut Source| {
        let (t, which) = (source.step(), source.index / 5);
        let case = aim::pair(source, n, 15, |probe| {
            let p = probe.slope(&like, |x| Ok(probed(t, x, 0.0)?.point))?;
            direction(constants, which, &p, &sum(&[(1.0 / t, &identity(n)), (-1.0 / t, &p)]))
        });
        case.with("t", [t])
    };
    let check = move |case: &Case, data| {
        let at = |name| pair(case.number("t")?, &case.point(name, &space)?, data);
        Ok(compare(constants, &[at("u")?, at("v")?]))
    };
    Law::new(name, "", draw, check).requiring(accepted)
}

/// `⟨δv, δu⟩ ≥ 0` for any two pairs of the graph, where `δu` and `δv` are their differences.
///
/// The pairs are `(J x, (x − J x)/t)` for `J = J_{tT}` at the case's points `u` and `v`. They reach
/// the whole graph, kinks and normal cones included. `space` is any vector of the operator's space.
pub fn monotone<'a, V: Hilbert>(a: impl Resolvent<V> + 'a, space: &V) -> Law<'a> {
    through_resolvent("monotone", a, Constants::UNKNOWN, space)
}

/// The operator's [`Constants`] are true: `μ ‖δu‖² ≤ ⟨δv, δu⟩`, `‖δv‖ ≤ L ‖δu‖` and
/// `β ‖δv‖² ≤ ⟨δv, δu⟩`, on pairs as in [`monotone`].
pub fn declared_constants<'a, V: Hilbert>(a: impl Resolvent<V> + 'a, space: &V) -> Law<'a> {
    let constants = a.constants();
    through_resolvent("declared-constants", a, constants, space)
}

/// For an operator that is applied explicitly: its values lie on its graph, are monotone, and obey
/// its [`Constants`].
pub fn forward_values<'a, V: Hilbert>(a: impl Evaluate<V> + 'a, space: &V) -> Law<'a> {
    let (accepted, constants, n) = (a.accepts(space), a.constants(), space.dimension());
    let a = std::rc::Rc::new(a);
    let (probed, like, space) = (a.clone(), space.origin(), space.origin());
    let draw = move |source: &mut Source| {
        let which = source.index;
        aim::pair(source, n, 3, |probe| {
            let q = probe.slope(&like, |u| value(&*probed, u))?;
            direction(constants, which, &identity(n), &q)
        })
    };
    let check = move |case: &Case, data| {
        let at = |name| evaluated(&*a, case.point(name, &space)?, data);
        let pairs = [at("u")?, at("v")?];
        let on_graph = pairs[0].lies_on("dist((u, T u), graph T) = 0", |u, v| a.distance(u, v));
        Ok(compare(constants, &pairs).and(on_graph))
    };
    let blame = "the values and the graph are not those of one operator";
    Law::new("forward-values", blame, draw, check).requiring(accepted)
}

fn value<V: Hilbert>(a: &impl Evaluate<V>, u: &V) -> Result<V> {
    let mut out = u.times(f64::NAN);
    a.evaluate(u, &mut out)?;
    require_space("the value of the operator", &out, u)?;
    require_finite("the value of the operator", &out).map(|()| out)
}

fn evaluated<V: Hilbert>(a: &impl Evaluate<V>, point: V, data: f64) -> Result<OnGraph<V>> {
    let (value, value_error) = with_error(|u| value(a, u), &point, data)?;
    Ok(OnGraph { point, value, point_error: 0.0, value_error })
}

/// `f(u)` and its error: its own rounding, and the change that a rounding of `u` makes in it.
pub(super) fn with_error<V: Hilbert>(
    f: impl Fn(&V) -> Result<V>,
    u: &V,
    data: f64,
) -> Result<(V, f64)> {
    let (value, hidden) = (f(u)?, hidden_error::<V>(data));
    let mut nudged = u.clone();
    let direction = u.with_coordinates(&crate::linear::gaussian(u.dimension(), 3));
    nudged.add_scaled(rounding(V::EPSILON) * u.norm() + hidden, &direction);
    let error =
        rounding(V::EPSILON) * value.norm() + hidden + 4.0 * f(&nudged)?.minus(&value).norm();
    Ok((value, error))
}
