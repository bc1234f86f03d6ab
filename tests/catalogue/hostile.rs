//! NaN, infinities, extreme sizes and empty vectors: no panic, no endless loop, and no NaN hidden.

use crate::ensure;
use crate::support::{Member, check_all, members, members_of, prox, prox_conjugate};
use fejer::function::Function;
use fejer::function::catalogue::entries;

fn with_entry(member: &Member, value: f64) -> Vec<f64> {
    let mut x = member.points(1, member.scale).swap_remove(0);
    x[member.seed as usize % member.n] = value;
    x
}

#[test]
fn nan_comes_through_or_is_an_error() {
    check_all(members(2), |member| {
        let (f, x, fine) = (&member.f, with_entry(member, f64::NAN), with_entry(member, 0.0));
        for result in [prox(f, 1.0, &x), prox_conjugate(f, 1.0, &x)] {
            match result {
                Ok(p) => {
                    ensure!(p.iter().any(|p| p.is_nan()), "a prox at {x:?} is {p:?}");
                }
                Err(error) => {
                    ensure!(error.to_string().contains("NaN"), "the error is: {error}");
                }
            }
        }
        let numbers = [
            f.value(&x),
            f.conjugate_value(&x).unwrap_or(f64::NAN),
            f.distance(&x, &fine),
            f.distance(&fine, &x),
        ];
        ensure!(numbers.iter().all(|number| number.is_nan()), "{numbers:?} at {x:?}");
        Ok(())
    });
}

#[test]
fn extreme_points_and_steps_end_without_a_panic() {
    let extremes = [f64::INFINITY, f64::NEG_INFINITY, f64::MAX, -1e300, 5e-324];
    for member in members(1).iter().filter(|member| !member.iterates()) {
        for (value, t) in extremes.into_iter().zip([1.0, 1e300, 1e-300, f64::MAX, 5e-324]) {
            for x in [with_entry(member, value), vec![value; member.n]] {
                let _ = (prox(&member.f, t, &x), prox_conjugate(&member.f, 1.0, &x));
                let _ =
                    (member.f.value(&x), member.f.conjugate_value(&x), member.f.distance(&x, &x));
            }
        }
    }
}

#[test]
fn a_dimension_that_is_accepted_works() {
    check_all(entries().flat_map(|entry| members_of(entry, 1, 0)), |member| {
        for n in (0..=5).filter(|&n| member.f.accepts(n).is_ok()) {
            let x = vec![member.scale; n];
            let p = prox(&member.f, 1.0, &x)?;
            ensure!(p.iter().all(|p| p.is_finite()), "the prox is {p:?} in dimension {n}");
            ensure!(
                !member.has_values || member.f.value(&p).is_finite(),
                "no value in dimension {n}"
            );
            ensure!(member.f.size().is_none_or(|size| size == n), "dimension {n} is not its size");
        }
        Ok(())
    });
}

#[test]
fn a_matrix_of_rank_zero_does_not_hide_nan() {
    let flat = crate::support::spelt("'quadratic', matrix = [[0]]").unwrap();
    assert!(prox_conjugate(&flat, 1.0, &[f64::NAN]).is_err());
    assert!(flat.distance(&[f64::NAN], &[0.0]).is_nan());
}
