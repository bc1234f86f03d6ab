//! A resolvent against the graph of its operator.

use super::source::{Source, along};
use super::step::hidden_error;
use super::{Case, Comparison, Law, allowance, rounding, unusable};
use crate::error::Result;
use crate::linear::gaussian;
use crate::operator::{Resolvent, Step};
use crate::space::{Hilbert, require_finite, require_space};

/// A computed pair `value ∈ T point`, with bounds on the errors of both.
pub(super) struct OnGraph<V> {
    pub point: V,
    pub value: V,
    pub point_error: f64,
    pub value_error: f64,
}

impl<V: Hilbert> OnGraph<V> {
    /// `(p, Σ⁻¹ (x − p))` for the `p` that `resolve` writes, where `norms` are `‖Σ‖` and `‖Σ⁻¹‖`.
    pub(super) fn resolving<S: Step<V>>(
        step: &S,
        [forward, backward]: [f64; 2],
        x: &V,
        data: f64,
        resolve: impl FnOnce(&mut V) -> Result<()>,
    ) -> Result<Self> {
        step.accepts(x).map_err(|error| unusable(error.cause()))?;
        // A resolvent that leaves an entry unwritten must not pass for the identity.
        let (mut point, mut value) = (x.times(f64::NAN), x.clone());
        resolve(&mut point)?;
        require_space("the value of the resolvent", &point, x)?;
        require_finite("the value of the resolvent", &point)?;
        step.inverse().apply_into(&x.minus(&point), &mut value);
        let seen = rounding(V::EPSILON) * (x.norm() + point.norm());
        let error = forward * backward * (seen + hidden_error::<V>(data) * (1.0 + forward));
        Ok(Self { point, value, point_error: error, value_error: backward * error })
    }

    /// A matrix `A` is known only up to `ε ‖A‖`, which moves `A u` by `ε ‖A‖ ‖u‖` even on its kernel.
    /// `‖A‖` is the declared Lipschitz constant, or else `data`, for the operator or for its inverse.
    pub(super) fn with_matrix_error(mut self, lipschitz: f64, data: f64) -> Self {
        let hidden = 4.0 * f64::EPSILON * data;
        let forward = if lipschitz.is_finite() { 4.0 * V::EPSILON * lipschitz } else { hidden };
        self.value_error += forward * self.point.norm();
        self.point_error += hidden * self.value.norm();
        self
    }

    /// Compares the pair's `distance` from the graph with 0.
    pub(super) fn lies_on(
        &self,
        statement: &'static str,
        distance: impl Fn(&V, &V) -> f64,
    ) -> Comparison {
        let Self { point, value, point_error, value_error } = self;
        let found = distance(point, value);
        // A distance such as `‖v − T u‖` magnifies the error of `u`, by a factor that a nudge shows.
        let nudged = along(&point.coordinates(), *point_error, &gaussian(point.dimension(), 3));
        let magnified = (distance(&point.with_coordinates(&nudged), value) - found).abs();
        let magnified = if magnified.is_finite() { magnified } else { 0.0 };
        let own = allowance(V::EPSILON) * (point.norm() + value.norm());
        Comparison::equal(statement, found, 0.0, own + point_error + value_error + 4.0 * magnified)
    }
}

/// Draws a point `u` and a factor `t` of the step, and gives `check` the step `t Σ` and its norms.
fn with_multiples<'a, V: Hilbert, S: Step<V>>(
    [name, blame]: [&'static str; 2],
    step: &S,
    space: &V,
    check: impl Fn(&S, [f64; 2], &V, f64) -> Result<Comparison> + 'a,
) -> Law<'a> {
    let (accepted, n) = (step.accepts(space), space.dimension());
    let norms = [step, &step.inverse()].map(|step| step.to_map(space).norm_bound());
    let (step, space) = (step.clone(), space.origin());
    let draw = move |source: &mut Source| {
        Case::default().with("t", [source.step()]).with("u", source.point(n))
    };
    let check = move |case: &Case, data| {
        let t = case.number("t")?;
        check(&step.times(t), [t * norms[0], norms[1] / t], &case.point("u", &space)?, data)
    };
    Law::new(name, blame, draw, check).requiring(accepted)
}

/// `Σ⁻¹ (u − p) ∈ T p` for `p = J_{ΣT} u`, judged by the operator's own
/// [`distance`](crate::operator::Graph::distance).
///
/// `Σ` runs through the multiples `t · step` with `t` from 10⁻⁶ to 10⁶. Pass `&1.0` for scalar
/// steps, and a step of each other kind that the operator takes. `space` is any vector of its space.
///
/// ```
/// use fejer::{laws, prelude::*};
///
/// let (a, x) = (L1::new(2.0)?.subdifferential(), Vector::zeros(3));
/// laws::resolvent_on_graph(&a, &1.0, &x).assert();
/// laws::resolvent_on_graph(&a, &DiagonalStep::new([1.0, 5.0, 0.1], &x)?, &x).assert();
/// # Ok::<(), fejer::Error>(())
/// ```
pub fn resolvent_on_graph<'a, V: Hilbert, S: Step<V>>(
    a: impl Resolvent<V, S> + 'a,
    step: &S,
    space: &V,
) -> Law<'a> {
    let accepted = a.accepts(space);
    let names = ["resolvent-on-graph", "the resolvent and the graph are not those of one operator"];
    let law = with_multiples(names, step, space, move |step, norms, u, data| {
        let pair = OnGraph::resolving(step, norms, u, data, |out| a.resolve(step, u, out))?;
        Ok(pair.lies_on("dist((Ju, Σ⁻¹(u − Ju)), graph T) = 0", |p, v| a.distance(p, v)))
    });
    law.requiring(accepted)
}

/// Proposition 3.1: `J_{ΣT⁻¹} u = u − Σ J_{Σ⁻¹T}(Σ⁻¹ u)`, with `Σ` as in [`resolvent_on_graph`].
///
/// The left side is also held against the mirrored graph, so the law is not empty for an operator
/// that takes this formula as its [`resolve_inverse`](Resolvent::resolve_inverse).
pub fn moreau<'a, V: Hilbert, S: Step<V>>(
    a: impl Resolvent<V, S> + 'a,
    step: &S,
    space: &V,
) -> Law<'a> {
    let accepted = a.accepts(space);
    let names = ["moreau", "the resolvents of T and T⁻¹ do not belong together"];
    let law = with_multiples(names, step, space, move |step, [forward, backward], u, data| {
        let resolve = |out: &mut V| a.resolve_inverse(step, u, out);
        let dual = OnGraph::resolving(step, [forward, backward], u, data, resolve)?;
        let (inverse, mut scaled) = (step.inverse(), u.clone());
        inverse.apply_into(u, &mut scaled);
        let resolve = |out: &mut V| a.resolve(&inverse, &scaled, out);
        let primal = OnGraph::resolving(&inverse, [backward, forward], &scaled, data, resolve)?
            .with_matrix_error(a.constants().lipschitz(), data);
        let size = dual.point.norm() + primal.value.norm() + u.norm();
        let tolerance = allowance(V::EPSILON) * size + dual.point_error + primal.value_error;
        let statement = "‖J_{ΣT⁻¹} u − u + Σ J_{Σ⁻¹T}(Σ⁻¹u)‖ = 0";
        let gap =
            Comparison::equal(statement, dual.point.minus(&primal.value).norm(), 0.0, tolerance);
        // Mirrored, the pair is one of `T`, and it is then the argument of `T` that is nudged.
        let OnGraph { point, value, point_error, value_error } = dual;
        let mirrored = OnGraph {
            point: value,
            value: point,
            point_error: value_error,
            value_error: point_error,
        };
        let statement = "dist((Σ⁻¹(u − q), q), graph T) = 0 for q = J_{ΣT⁻¹} u";
        Ok(gap.and(mirrored.lies_on(statement, |p, v| a.distance(p, v))))
    });
    law.requiring(accepted)
}
