//! Each prox is right to rounding, at the scale of its own data and at ties and kinks.

use crate::ensure;
use crate::support::{
    Check, Member, check_all, combine, members, members_of, norm, prox, prox_conjugate,
};
use fejer::function::catalogue::{Family, entries};

/// 450 roundings: a decomposition costs tens, and a step of 4 or a weight of 4 multiplies them.
const ROUNDING: f64 = 1e-13;

fn lands_on_the_graph(member: &Member) -> Check {
    // Each rule may stretch errors by its factor, which is at most 4.
    let stretch = 4f64.powi(member.text.matches("function").count() as i32 - 1);
    for (x, t) in
        member.points(10, member.scale).iter().zip([1.0, 1.0, 0.25, 2.0, 4.0].iter().cycle())
    {
        let (p, q) = (prox(&member.f, *t, x)?, prox_conjugate(&member.f, *t, x)?);
        let size = norm(x) + norm(&p) + norm(&q) + member.data_size();
        let rest = |part: &[f64]| combine(1.0 / t, x, -1.0 / t, part);
        let misses = [member.f.distance(&p, &rest(&p)), member.f.distance(&rest(&q), &q)];
        let near = misses.iter().all(|miss| *miss <= ROUNDING * stretch * size);
        ensure!(near, "step {t} at {x:?} gives {p:?} and {q:?}, which miss by {misses:?}");
    }
    Ok(())
}

#[test]
fn every_prox_lands_on_its_graph() {
    check_all(members(4), lands_on_the_graph);
}

#[test]
fn long_vectors_are_as_accurate() {
    for entry in entries().filter(|entry| entry.family() != Family::Rule) {
        // These have a matrix of their own, or decompose their argument.
        let dense =
            ["quadratic", "graph", "saddle", "semidefinite_cone", "negative_log_determinant"];
        let n = match entry.name() {
            "exponential_cone" => continue,
            name if dense.contains(&name) => 64,
            _ => 2500,
        };
        let long = |member: Member| {
            let sample = entry.sample(member.seed, n, member.scale, 0);
            Some(Member { f: sample.function.ok()?, n, ..member })
        };
        check_all(members_of(entry, 1, 0).into_iter().step_by(2).filter_map(long), |member| {
            let x = &member.points(1, member.scale)[0];
            let p = prox(&member.f, 1.0, x)?;
            let miss = member.f.distance(&p, &combine(1.0, x, -1.0, &p));
            // The errors of a sum grow as √n.
            let allowed = ROUNDING * (n as f64).sqrt() * (norm(x) + norm(&p) + member.data_size());
            ensure!(miss <= allowed, "it misses by {miss:e}");
            ensure!(!member.has_values || member.f.value(&p).is_finite(), "it leaves the domain");
            Ok(())
        });
    }
}

/// `J` is firmly nonexpansive, so `(u, x − u)` is `‖u − J x‖` or more away from the graph.
#[test]
fn a_pair_off_the_graph_is_never_taken_for_one_on_it() {
    let plain = entries().flat_map(|entry| members_of(entry, 4, 0));
    check_all(plain, |member| {
        let points = member.points(6, member.scale);
        for (x, nudge) in points.iter().zip(points.iter().step_by(2).take(3).cycle().skip(1)) {
            let u = combine(1.0, &prox(&member.f, 1.0, x)?, 1e-2, nudge);
            let miss = member.f.distance(&u, &combine(1.0, x, -1.0, &u));
            // A test by `⟨v, x⟩ = σ(v)` sees only the square of the error, and a smooth function's
            // divides by its Lipschitz constant. This is still 10⁴ times what passes for rounding.
            ensure!(
                miss > 1e-9 * norm(nudge),
                "{u:?} for the prox at {x:?} misses by {miss:e} only"
            );
        }
        Ok(())
    });
}

#[test]
fn many_inequalities_meet_in_one_vertex() {
    // The tangents of a circular cone: all 40 are tight at the apex (0, 0, 1).
    let angle = |k: usize| std::f64::consts::TAU * k as f64 / 40.0;
    let rows: Vec<_> = (0..40).map(|k| [angle(k).cos(), angle(k).sin(), 1.0]).collect();
    let text = format!("'polyhedron', matrix = {rows:?}, target = {:?}", [1.0; 40]);
    let cone = crate::support::spelt(&text).unwrap();
    for x in [[0.0, 0.0, 5.0], [1.0, 2.0, 9.0], [-3.0, 0.1, 4.1]] {
        crate::support::assert_near(&prox(&cone, 1.0, &x).unwrap(), &[0.0, 0.0, 1.0]);
    }
}

#[test]
fn the_exponential_cone_is_accurate_however_unequal_the_coordinates_are() {
    use fejer::function::{ExponentialCone, Function};
    let sizes = [0.0, 1e-300, 1e-20, 1e-8, 1e-3, 0.03, 1.0, 2.5];
    let entries: Vec<f64> = sizes.iter().flat_map(|&size| [size, -size]).collect();
    for at in 0..entries.len().pow(3) {
        let x = [at % 16, at / 16 % 16, at / 256].map(|i| entries[i]);
        let p = prox(&ExponentialCone, 1.0, &x).unwrap();
        let miss = ExponentialCone.distance(&p, &combine(1.0, &x, -1.0, &p));
        assert!(miss <= 1e-14 * norm(&x) + 1e-305, "{x:?} gives {p:?}, which misses by {miss:e}");
    }
}

/// Moreau's decomposition alone would leave the rounding of the point in a result 10¹² times smaller.
#[test]
fn a_far_point_does_not_round_a_small_projection_away() {
    let far = [3e6, -1e6, 2e6];
    for (text, expected) in [
        ("'l1', weight = 1e-6", [1.0, -1.0, 1.0]),
        ("'linf', weight = 1e-6", [1.0, 0.0, 0.0]),
        ("'sorted_l1', weights = [4e-6, 2e-6, 1e-6]", [4.0, -1.0, 2.0]),
        ("'total_variation_1d', weight = 1e-6", [1.0, -2.0, 1.0]),
    ] {
        let q = prox_conjugate(&crate::support::spelt(text).unwrap(), 1.0, &far).unwrap();
        crate::support::assert_near(&combine(1e6, &q, 0.0, &q), &expected);
    }
}
