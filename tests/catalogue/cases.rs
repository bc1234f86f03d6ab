//! Inputs that other libraries have got wrong, each with its kind of fault ruled out everywhere.
//!
//! Those on linear maps and on runs are in `tests/core`. NaN is in `hostile.rs`, and ties are among
//! the points of `accuracy.rs`.

use crate::ensure;
use crate::support::{
    apart, assert_near, check_all, combine, members, norm, prox, prox_conjugate, spelt,
};
use fejer::function::{Conjugate, Function, L1Cone, L2, L2Ball, Translation};

#[test]
fn a_point_inside_the_unit_ball_stays() {
    let ball = L2Ball::new(1.0).unwrap();
    assert_eq!(prox(&ball, 1.0, &[0.3, 0.4]).unwrap(), [0.3, 0.4]);
    assert_eq!(prox(&ball, 1.0, &[0.0, 0.0]).unwrap(), [0.0, 0.0]);
}

#[test]
fn no_set_moves_its_own_points() {
    let sets = members(3).into_iter().filter(|member| member.f.structure().is_indicator());
    check_all(sets, |member| {
        let project = |x: &Vec<f64>| prox(&member.f, 1.0, x);
        let corners: Vec<_> =
            member.points(4, member.scale).iter().map(project).collect::<Result<_, _>>()?;
        for pair in corners.windows(2) {
            for inside in [pair[0].clone(), combine(0.5, &pair[0], 0.5, &pair[1])] {
                let moved = apart(&project(&inside)?, &inside);
                // The points are in the set up to the rounding of a projection.
                ensure!(
                    moved <= 1e-13 * (norm(&inside) + member.scale),
                    "{inside:?} moves by {moved:e}"
                );
            }
        }
        Ok(())
    });
}

#[test]
fn a_projection_on_the_unit_ball_is_in_it() {
    let ball = L2Ball::new(1.0).unwrap();
    assert_eq!(ball.value(&prox(&ball, 1.0, &[19.0, 29.0]).unwrap()), 0.0);
    assert_eq!(ball.value(&[0.6, 0.8 + 1e-12]), f64::INFINITY);
}

/// Also from points 10¹² times larger than the data, whose rounding dwarfs a small set.
#[test]
fn every_prox_lands_in_its_domain() {
    check_all(members(3).into_iter().filter(|member| member.has_values), |member| {
        for (size, t) in [(1.0, 1.0), (1e-9, 1e-3), (1e4, 1e3), (1e12, 1.0)] {
            for x in member.points(4, size * member.scale) {
                let p = prox(&member.f, t, &x)?;
                let value = member.f.value(&p);
                let inside = if member.f.structure().is_indicator() {
                    value == 0.0
                } else {
                    value.is_finite()
                };
                // The exponential of a large number overflows.
                let overflows = member.text.contains("entropy") && norm(&p) > 1e2 * member.scale;
                ensure!(
                    inside || overflows,
                    "step {t} at {x:?} gives {p:?}, with the value {value}"
                );
            }
        }
        Ok(())
    });
}

#[test]
fn a_small_set_far_away_contains_its_projections() {
    for set in ["'l2_ball'", "'l1_ball'", "'simplex'", "'linf_ball'"] {
        let f = spelt(&format!("{set}, radius = 1e-6, center = [1e6, -3e5]")).unwrap();
        assert_eq!(f.value(&prox(&f, 1.0, &[19.0, 29.0]).unwrap()), 0.0, "{set}");
        assert_eq!(f.value(&[1e6 + 2e-6, -3e5]), f64::INFINITY, "{set}");
    }
}

#[test]
fn a_translation_reaches_the_value_and_the_prox() {
    let f = spelt("'l1', center = 2").unwrap();
    assert_eq!((f.value(&[5.0]), prox(&f, 1.0, &[5.0]).unwrap()), (3.0, vec![4.0]));
}

#[test]
fn every_entry_takes_a_center() {
    check_all(members(1).into_iter().filter(|member| member.has_values), |member| {
        let points = member.points(2, member.scale);
        let (x, center) = (&points[0], &points[1]);
        let keys = member.text.trim_start_matches("{ function = ").strip_suffix('}').unwrap();
        let moved = spelt(&format!("{keys}, center = {center:?}"))?;
        let (p, there) =
            (prox(&member.f, 1.0, x)?, prox(&moved, 1.0, &combine(1.0, x, 1.0, center))?);
        let size = norm(x) + norm(&p) + member.data_size();
        ensure!(
            apart(&combine(1.0, &p, 1.0, center), &there) <= 1e-12 * size,
            "the prox stays behind"
        );
        let back = Translation::new(&moved, combine(-1.0, center, 0.0, center))?;
        let (before, after) = (member.f.value(&p), back.value(&p));
        // A rounding of `p` changes the value by that times the slope `x − p`.
        ensure!(
            (before - after).abs() <= 1e-11 * (size * size + before.abs()),
            "{before} became {after}"
        );
        Ok(())
    });
}

#[test]
fn ties_in_the_l1_cone() {
    let p = prox(&L1Cone, 1.0, &[1.0, 1.0, 0.5, 0.0]).unwrap();
    // The threshold 2/3 leaves 1/3 + 1/3 = 0 + 2/3.
    assert_near(&p, &[1.0 / 3.0, 1.0 / 3.0, 0.0, 2.0 / 3.0]);
}

#[test]
fn a_symmetric_function_keeps_ties() {
    check_all(
        members(3).into_iter().filter(|member| member.f.structure().is_symmetric()),
        |member| {
            for x in member.points(8, member.scale) {
                let p = prox(&member.f, 1.0, &x)?;
                for (i, j) in (0..member.n).flat_map(|i| (0..i).map(move |j| (i, j))) {
                    let split = x[i] == x[j] && (p[i] - p[j]).abs() > 1e-14 * (norm(&x) + norm(&p));
                    ensure!(!split, "{x:?} gives {p:?}");
                }
            }
            Ok(())
        },
    );
}

#[test]
fn zero_times_log_zero_is_zero() {
    let f = spelt("'kullback_leibler', target = [0, 2]").unwrap();
    assert_eq!((f.value(&[0.0, 2.0]), f.value(&[3.0, 2.0])), (0.0, 3.0));
    assert_eq!(f.conjugate_value(&[1.0, 0.0]), Some(0.0));
    assert_near(&prox(&f, 1.0, &[0.5, 2.0]).unwrap(), &[0.0, 2.0]);
    assert_eq!(spelt("'negative_entropy'").unwrap().value(&[0.0, 1.0]), 0.0);
    assert_eq!(spelt("'logistic'").unwrap().conjugate_value(&[0.0, -1.0]), Some(0.0));
    assert_eq!(spelt("'log_sum_exp'").unwrap().conjugate_value(&[0.0, 1.0]), Some(0.0));
}

#[test]
fn no_value_at_a_finite_point_is_nan() {
    check_all(members(3).into_iter().filter(|member| member.has_values), |member| {
        for x in member.points(6, member.scale) {
            let values = [member.f.value(&x), member.f.conjugate_value(&x).unwrap_or(0.0)];
            ensure!(values.iter().all(|value| *value > f64::NEG_INFINITY), "{values:?} at {x:?}");
        }
        Ok(())
    });
}

#[test]
fn the_conjugate_of_a_norm_has_a_domain() {
    let norm = L2::new(1.0).unwrap();
    assert_eq!(norm.conjugate_value(&[3.0, 4.0]), Some(f64::INFINITY));
    assert_eq!(Conjugate::new(norm).value(&[0.6, 0.8]), 0.0);
}

/// `f*(y) ≥ f*(q) + ⟨y − q, (y − q)/t⟩` for `q = prox_{t f*} y`. Outside the domain `y − q` does not
/// shrink with `t`, so a finite value there fails for a short step. The same goes for `f`.
#[test]
fn no_function_or_conjugate_forgets_its_domain() {
    check_all(members(3).into_iter().filter(|member| member.has_values), |member| {
        let (f, t) = (&member.f, 1e-6);
        for y in member.points(6, member.scale) {
            let (p, q) = (prox(f, t, &y)?, prox_conjugate(f, t, &y)?);
            let conjugate = |y: &[f64]| Conjugate::new(f).value(y);
            let settled = prox(&Conjugate::new(f), t, &y)?;
            let mut sides = vec![(f.value(&y), f.value(&p), apart(&y, &p))];
            if f.conjugate_value(&y).is_some() {
                sides.push((conjugate(&y), conjugate(&settled), apart(&y, &q)));
            }
            for (own, near, moved) in sides {
                let rounding = 1e-9 * (near.abs() + member.data_size().powi(2));
                ensure!(
                    own >= near + 0.5 * moved * moved / t - rounding,
                    "{own} against {near} at {y:?}"
                );
            }
        }
        Ok(())
    });
}
