//! The subjects of `docs/statements.md`. Each runs a law on a sound subject, as near to the boundary
//! as there is one, or on the same subject with a fault.

use crate::functions::Scaled;
use crate::subjects::*;
use fejer::Result;
use fejer::laws::{self, Report};
use fejer::operator::{Constants, InvertibleStep};
use fejer::prelude::*;

fn l1() -> impl Resolvent<Vector> + Clone {
    L1::new(1.0).unwrap().subdifferential()
}

fn cone(lower: f64, upper: f64) -> impl Resolvent<Vector> {
    BoxIndicator::new([lower], [upper]).unwrap().subdifferential()
}

/// `x ↦ weight · (x − center)`.
fn pull(weight: f64, center: &[f64]) -> impl Resolvent<Vector> + use<> {
    Translation::new(SquaredL2::new(weight).unwrap(), center).unwrap().subdifferential()
}

fn halving(k: usize) -> f64 {
    (-(k as f64)).exp2()
}

pub fn long_steps(fault: bool) -> Result<Report> {
    let k = matrix([[1.0, 2.0, 0.0], [-1.0, 0.5, 3.0]]);
    Ok(laws::admissible(&chambolle_pock(l1(), cone(-1.0, 1.0), &k, off(fault, 1e-3))).run())
}

pub fn wrong_row(fault: bool) -> Result<Report> {
    let a = Tampered { step: off(fault, 1e-3), ..honest(l1()) };
    Ok(laws::admissible(&douglas_rachford(a, cone(0.0, 1.0), 0.5, 2)?).run())
}

pub fn shifted_in_a_metric(fault: bool) -> Result<Report> {
    let x = Vector::zeros(3);
    let m = Metric::new(block![[LinearMap::diagonal([1.0, 4.0, 0.0])?]], &(x,))?;
    // `M S` is skew, though `S` itself is far from monotone.
    let s = matrix([[1.0 - off(fault, 1e-3), 4.0, 0.0], [-1.0, 0.0, 0.0], [7.0, 1.0, -5.0]]);
    Ok(laws::m_monotone(&m, |u| Ok((s.apply(&u.0)?,))).run())
}

pub fn shifted_turn(fault: bool) -> Result<Report> {
    let a = operator(turn(1.0 - off(fault, 1e-3)));
    Ok(laws::firmly_nonexpansive(&douglas_rachford(a, l1(), 2.0, 2)?).run())
}

fn singular_metric() -> Result<Metric<Pair>> {
    Metric::new(block![[0.25, -1.0], [-1.0, 4.0]], &(Vector::zeros(2), Vector::zeros(2)))
}

pub fn long_factor(fault: bool) -> Result<Report> {
    let m = singular_metric()?;
    Ok(laws::factorization(&m, &(off(fault, 1e-3) * m.factor()?)).run())
}

pub fn wide_factor(fault: bool) -> Result<Report> {
    let m = singular_metric()?;
    let wide = m.factor()?.after(&matrix([[0.6, 0.8, 0.0], [0.0, 0.0, 1.0]]))?;
    Ok(laws::factorization(&m, &if fault { wide } else { m.factor()? }).run())
}

pub fn large_decrement(fault: bool) -> Result<Report> {
    let mut alpha = 1.0;
    let term = |k: usize| {
        let (now, m) = (alpha, halving(k));
        alpha = (1.0 + m) * now - now / 8.0;
        [now, off(fault && k == 20, 1e-3) * now / 8.0, m]
    };
    Ok(laws::quasi_fejer(&(0..40).map(term).collect::<Vec<_>>()).run())
}

pub fn small_factor(fault: bool) -> Result<Report> {
    // For `T = 0` and `Mₖ = mₖ I`, the first step is an equality with `L = 1/m₀`.
    let j = |k| proximal(pull(0.0, &[0.0]), 4.0 - 2.0 * halving(k), 2);
    Ok(laws::fejer_monotone(j, 0.5 * off(fault, -1e-3), &(Vector::new([3.0, -1.0]),)).run())
}

pub fn shifted_about_a_zero(fault: bool) -> Result<Report> {
    let zero = Vector::new([3.0, -1.0]);
    let a = operator(turn(1.0 - off(fault, 1e-3))).translated(zero.clone(), zero.origin())?;
    let j = douglas_rachford(a, pull(0.0, &[0.0]), 1.0, 2)?;
    Ok(laws::fejer_monotone(|_| Ok(j.clone()), 0.0, &(zero.clone(), zero.origin())).run())
}

pub fn small_lipschitz_bound(fault: bool) -> Result<Report> {
    let j = douglas_rachford(pull(0.0, &[0.0]), cone(0.0, 0.0), 3.0, 2)?;
    Ok(laws::lipschitz_inverse(&j, douglas_rachford_lipschitz(3.0) * off(fault, -1e-3)).run())
}

pub fn alternating_steps(fault: bool) -> Result<Report> {
    let swing = |k: usize| if fault { 1.0 } else { (k as f64 + 1.0).powf(-1.1) };
    let t = |k: usize| 2.0 + [1.0, -1.0][k % 2] * swing(k);
    Ok(laws::summable_changes(|k| Ok(LinearMap::scalar(t(k), &Vector::zeros(1)))).run())
}

pub fn doubling_metric(fault: bool) -> Result<Report> {
    let zero = (Vector::new([3.0, -1.0]),);
    let j = proximal(pull(1.0, &zero.0), 1.0, 2)?;
    let metric = move |k| {
        let m = if fault { 1.0 / halving(k) } else { 2.0 - halving(k) };
        Metric::new(block![[m]], &(Vector::zeros(2),)).map(Some)
    };
    Ok(laws::converges(|u| Ok(j.iterate(u).varying(metric)), &zero, &zero).run())
}

pub fn wrong_resolvent(fault: bool) -> Result<Report> {
    // `|x| + (x − 3)²/2` is least at 2, where the gradient of its second term is −1.
    let a = Tampered { step: off(fault, 1e-3), ..honest(l1()) };
    let (j, zero) = (douglas_rachford(a, pull(1.0, &[3.0]), 1.0, 1)?, ([2.0], [-1.0]));
    let metric = |k| {
        let t = 1.0 + halving(k);
        Metric::new(block![[1.0 / t, -1.0], [-1.0, t]], &(Vector::zeros(1), Vector::zeros(1)))
            .map(Some)
    };
    let zero = (Vector::new(zero.0), Vector::new(zero.1));
    Ok(laws::converges(|u| Ok(j.iterate(u).varying(metric)), &zero, &zero).run())
}

pub fn wrong_inverse(fault: bool) -> Result<Report> {
    let a = Tampered { inverse_step: off(fault, 1e-3), ..honest(operator(turn(0.5))) };
    let step = InvertibleStep::new(matrix([[2.0, 1.0], [0.0, 1.0]]))?;
    Ok(laws::moreau(a, &step, &Vector::zeros(2)).run())
}

pub fn vanishing_preconditioners(fault: bool) -> Result<Report> {
    let (zero, y) = (Vector::new([3.0, -1.0]), Vector::new([0.5, 2.0]));
    let a = operator(turn(1.0)).translated(zero.clone(), -&y)?;
    let b = operator(matrix([[2.0, 0.0], [1.0, 1.0]])).translated(zero.clone(), y)?;
    let delta = move |k| {
        let delta = matrix([[1.0, 0.5 * halving(k)], [0.5 * halving(k), 2.0]]);
        SpdStep::new(if fault { halving(k) * delta } else { delta })
    };
    let method = |w| Ok(DouglasRachford::new(&a, &b, delta(0)?, w)?.varying(Carry::W, delta));
    Ok(laws::converges(method, &zero, &zero).run())
}

pub fn full_reflection(fault: bool) -> Result<Report> {
    let zero = Vector::new([3.0, -1.0]);
    let a = operator(turn(0.0)).translated(zero.clone(), zero.origin())?;
    let method = |w| {
        let method = DouglasRachford::new(&a, &a, 1.0, w)?.relaxed(off(fault, 1.0))?;
        Ok(method.varying(Carry::W, |k| Ok(0.5 + halving(k))))
    };
    Ok(laws::converges(method, &zero, &zero).run())
}

pub fn expanding_turn(fault: bool) -> Result<Report> {
    let a = matrix([[2.0, 1.0], [0.0, 0.5]]);
    Ok(laws::eigenvalue_bound(&a, &turn(1.0 - off(fault, 1e-3))).run())
}

pub fn contracting_turn(fault: bool) -> Result<Report> {
    let a = matrix([[2.0, 1.0], [0.0, 0.5]]);
    Ok(laws::eigenvalue_equality(&a, &turn(off(fault, 1e-3) - 1.0)).run())
}

pub fn long_resolvent(fault: bool) -> Result<Report> {
    let a = Tampered { step: off(fault, 1e-3), ..honest(l1()) };
    Ok(laws::resolvent_on_graph(a, &1.0, &Vector::zeros(3)).run())
}

pub fn negative_shift(fault: bool) -> Result<Report> {
    Ok(laws::monotone(operator(turn(1.0 - off(fault, 1e-3))), &Vector::zeros(2)).run())
}

pub fn large_modulus(fault: bool) -> Result<Report> {
    let constants = Constants::UNKNOWN.with_strong(2.0 * off(fault, 1e-3));
    let a = Tampered { constants, ..honest(operator(LinearMap::diagonal([5.0, 2.0, 9.0])?)) };
    Ok(laws::declared_constants(a, &Vector::zeros(3)).run())
}

pub fn long_values(fault: bool) -> Result<Report> {
    let a = Tampered { value: off(fault, 1e-3), ..honest(operator(turn(0.5))) };
    Ok(laws::forward_values(a, &Vector::zeros(2)).run())
}

pub fn large_kappa(fault: bool) -> Result<Report> {
    // A gradient step of length `1/L` is firmly nonexpansive, and no better.
    let u = (Vector::zeros(2),);
    let gradient = Forward(operator(LinearMap::diagonal([4.0, 1.0])?));
    let m = Metric::new(block![[4.0]], &u)?;
    let j = Preconditioned::with_forward(block![[Zero]], block![[gradient]], m)?;
    Ok(laws::averaged(&j, 1.5, off(fault, 1e-3) / 3.0).run())
}

pub fn wrong_adjoint(fault: bool) -> Result<Report> {
    let differences = |x: &Vector, y: &mut Vector| (0..99).for_each(|i| y[i] = x[i + 1] - x[i]);
    let transpose = move |y: &Vector, x: &mut Vector| {
        (0..99).for_each(|i| (x[i], x[i + 1]) = (x[i] - y[i], y[i] * off(fault && i == 98, 1e-3)));
    };
    let k = LinearMap::matrix_free(&Vector::zeros(100), &Vector::zeros(99), differences, transpose);
    Ok(laws::adjoint(&k).run())
}

pub fn small_norm(fault: bool) -> Result<Report> {
    // The differences of 40 numbers have the norm `2 cos(π/80)`.
    let k = LinearMap::sparse(39, 40, (0..39).flat_map(|i| [(i, i, -1.0), (i, i + 1, 1.0)]))?;
    let norm = 2.0 * (std::f64::consts::PI / 80.0).cos();
    Ok(laws::norm_at_most(&k, norm * off(fault, -1e-3)).run())
}

pub fn large_conjugate(fault: bool) -> Result<Report> {
    let f = Scaled { conjugate: off(fault, 1e-3), ..Scaled::honest(SquaredL2::new(2.0)?) };
    Ok(laws::fenchel_young(&f, 3).run())
}
