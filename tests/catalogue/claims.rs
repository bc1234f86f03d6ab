//! What entries claim besides the laws: symmetries, tight constants, diagonal steps, no allocation.

use crate::ensure;
use crate::support::{apart, check_all, combine, members, members_of, norm, prox, spelt};
use fejer::function::Function;
use fejer::function::catalogue::{Family, entries};

#[test]
fn the_catalogue_is_wide() {
    let count = |family| entries().filter(|entry| entry.family() == family).count();
    assert!(count(Family::Penalty) + count(Family::Loss) + count(Family::Set) >= 48);
    assert!(count(Family::Rule) >= 18);
    let names: std::collections::HashSet<_> = entries().map(|entry| entry.name()).collect();
    assert_eq!(names.len(), entries().count());
}

#[test]
fn declared_symmetries_commute_with_the_prox() {
    type Change = fn(&mut [f64]);
    check_all(members(3), |member| {
        let structure = member.f.structure();
        let changes: [(bool, Change); 2] = [
            (structure.is_symmetric(), |x| x.rotate_left(1)),
            (structure.is_even(), |x| x[0] = -x[0]),
        ];
        for (_, change) in changes.into_iter().filter(|(claimed, _)| *claimed) {
            for mut x in member.points(4, member.scale) {
                let mut p = prox(&member.f, 1.0, &x)?;
                change(&mut x);
                change(&mut p);
                let gap = apart(&prox(&member.f, 1.0, &x)?, &p);
                ensure!(
                    gap <= 1e-12 * (norm(&x) + member.data_size()),
                    "{structure:?} fails at {x:?}"
                );
            }
        }
        Ok(())
    });
}

#[test]
fn constants_are_the_best_ones() {
    const FAR: f64 = f64::INFINITY;
    for (text, strong, lipschitz) in [
        ("'zero'", 0.0, 0.0),
        ("'squared_l2', weight = 3", 3.0, 3.0),
        ("'huber', weight = 3, delta = 9", 0.0, 3.0),
        ("'logistic', weight = 2", 0.0, 0.5),
        ("'squared_hinge'", 0.0, 2.0),
        ("'log_sum_exp'", 0.0, 0.5),
        ("'elastic_net', l2 = 2", 2.0, FAR),
        ("'quadratic', matrix = [[2, 1], [1, 2]]", 1.0, 3.0),
        ("'least_squares', matrix = [[2, 0], [0, 3], [0, 0]], target = [1, 1, 1]", 4.0, 9.0),
        ("'piecewise_linear', corners = [[0, 0], [1, 5]], left = 2, right = 3", 2.0, 5.0),
        ("'moreau_envelope', of = { function = 'elastic_net' }, step = 3", 0.25, 1.0 / 3.0),
        ("'conjugate', of = { function = 'elastic_net', l2 = 4 }", 0.0, 0.25),
        ("'precompose_scalar', of = { function = 'squared_l2' }, factor = -3", 9.0, 9.0),
    ] {
        let found = spelt(text).unwrap().constants();
        for (found, best) in [(found.strong(), strong), (found.lipschitz(), lipschitz)] {
            assert!(
                found == best || (found - best).abs() <= 1e-14 * best,
                "{text}: {found} for {best}"
            );
        }
    }
}

/// On a rotation under these rules, every pair of the graph attains all three constants.
#[test]
fn constants_stay_exact_on_rotations() {
    let exact = ["inverse", "scale", "tilt", "translate", "add_quadratic", "yosida"];
    let rules = entries().filter(|entry| exact.contains(&entry.name()));
    let turning: Vec<_> = (rules.flat_map(|entry| members_of(entry, 60, 0)))
        .filter(|member| member.text.contains("rotation") && !member.text.contains("weight = 0.0"))
        .collect();
    assert!(turning.len() >= 6);
    check_all(turning, |member| {
        let points = member.points(2, member.scale);
        let du = combine(
            1.0,
            &prox(&member.f, 1.0, &points[0])?,
            -1.0,
            &prox(&member.f, 1.0, &points[2])?,
        );
        let dv = combine(1.0, &points[0], -1.0, &du);
        let product: f64 = du.iter().zip(&dv).map(|(u, v)| u * v).sum();
        let (u, v, c) = (norm(&du), norm(&dv), member.f.constants());
        let gaps =
            [c.strong() - product / u / u, c.lipschitz() - v / u, c.cocoercive() - product / v / v];
        ensure!(norm(&gaps) <= 1e-11, "{c:?} misses by {gaps:?}");
        Ok(())
    });
}

#[test]
fn separable_functions_and_some_others_take_diagonal_steps() {
    let names = "zero l1 squared_l2 elastic_net linear power piecewise_linear huber hinge squared_hinge \
        logistic quantile epsilon_insensitive kullback_leibler negative_entropy log_barrier point \
        orthant box linf_ball affine halfspace least_squares";
    for name in names.split_whitespace() {
        let entry = entries().find(|entry| entry.name() == name).unwrap();
        check_all(members_of(entry, 3, 0), |member| {
            let d: Vec<f64> = (0..member.n).map(|i| [1.0, 30.0, 0.02][i % 3]).collect();
            for x in member.points(4, member.scale) {
                let mut p = x.clone();
                member.f.prox_diagonal(&d, &x, &mut p).ok_or("it has no diagonal step")??;
                let v: Vec<f64> = (0..member.n).map(|i| (x[i] - p[i]) / d[i]).collect();
                // Rounding, times the spread of the steps.
                let allowed = 1e-11 * (norm(&x) + norm(&p) + member.data_size());
                ensure!(member.f.distance(&p, &v) <= allowed, "{x:?} gives {p:?}");
                ensure!(member.f.value(&p).is_finite(), "{p:?} is outside the domain");
            }
            Ok(())
        });
    }
}

#[test]
fn only_matrix_decompositions_allocate_after_the_first_call() {
    let decomposing =
        ["nuclear", "spectral", "determinant", "semidefinite", "eigenvalues", "singular"];
    let plain = |text: &str| !decomposing.iter().any(|name| text.contains(name));
    check_all(
        members(1).into_iter().filter(|member| plain(&member.text) && !member.iterates()),
        |member| {
            let (f, points) = (&member.f, member.points(4, member.scale));
            let (d, mut out) = (vec![0.5; member.n], vec![0.0; member.n]);
            for call in 0..4 {
                let mut all = || {
                    for x in &points {
                        match call {
                            0 => f.prox(0.5, x, &mut out).unwrap(),
                            1 => f.prox_conjugate(0.5, x, &mut out).unwrap(),
                            2 => f.prox_diagonal(&d, x, &mut out).unwrap_or(Ok(())).unwrap(),
                            _ if f.constants().lipschitz().is_finite() => {
                                f.gradient(x, &mut out).unwrap()
                            }
                            _ => {}
                        }
                    }
                };
                all();
                let count = allocation_counter::measure(all).count_total;
                ensure!(count == 0, "call {call} allocates {count} times");
            }
            Ok(())
        },
    );
}
