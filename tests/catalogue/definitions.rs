//! Each entry is the function that its name says. The laws tie the prox, the graph and the conjugate
//! to the value, and here one value of each is worked out from its formula.

use crate::support::spelt;
use fejer::function::catalogue::{Family, entries};
use std::f64::consts::{E, LN_2};

const X: &[f64] = &[3.0, -4.0];
const FAR: f64 = f64::INFINITY;

#[rustfmt::skip]
const VALUES: &[(&str, &[f64], f64)] = &[
    ("'zero'", X, 0.0),
    ("'l1', weight = 2", X, 14.0),
    ("'l2', weight = 2", X, 10.0),
    ("'linf', weight = 2", X, 8.0),
    ("'squared_l2', weight = 2", X, 25.0),
    ("'l21', group = 2", &[3.0, -4.0, 5.0, 12.0], 18.0),
    ("'total_variation_1d', weight = 2", &[1.0, 4.0, 2.0], 10.0),
    ("'elastic_net', l1 = 2, l2 = 4", X, 64.0),
    ("'sorted_l1', weights = [2, 1]", X, 11.0),
    ("'sum_largest', count = 2, weight = 3", &[1.0, -9.0, 4.0], 15.0),
    ("'maximum', weight = 2", X, 6.0),
    ("'nuclear_norm', rows = 2", &[3.0, 4.0, 0.0, 0.0, 0.0, -2.0], 7.0),
    ("'spectral_norm', rows = 2", &[3.0, 4.0, 0.0, 0.0, 0.0, -2.0], 5.0),
    ("'linear', slope = [2, 1]", X, 2.0),
    ("'quadratic', matrix = [[2, 1], [1, 2]], slope = 1", X, 12.0),
    ("'power', exponent = 3, weight = 2", X, 182.0),
    ("'piecewise_linear', corners = [[0, 0], [1, 2]], left = 1", X, 13.0),
    ("'least_squares', matrix = [[1, 2]], target = 1, weight = 3", X, 54.0),
    ("'huber', delta = 3.5, weight = 2", X, 24.75),
    ("'hinge', labels = [-1, -1], weight = 2", X, 8.0),
    ("'squared_hinge'", X, 25.0),
    ("'logistic', labels = [1, -1]", &[0.0, 800.0], 800.0 + LN_2),
    ("'quantile', level = 0.25", X, 3.75),
    ("'epsilon_insensitive', epsilon = 3.5", X, 0.5),
    ("'kullback_leibler', target = 2", &[1.0], 2.0 * LN_2 - 1.0),
    ("'negative_entropy', weight = 3", &[E, 1.0], 3.0 * E),
    ("'log_barrier', weight = 3", &[E, 1.0], -3.0),
    ("'negative_log_determinant'", &[3.0, 1.0, 1.0, 3.0], -3.0 * LN_2),
    ("'log_sum_exp'", &[900.0, 900.0], 900.0 + LN_2),
    ("'conjugate', of = { function = 'squared_l2', weight = 5 }", X, 2.5),
    ("'inverse', of = { function = 'l1' }", X, FAR),
    ("'scale', of = { function = 'l2' }, factor = 3", X, 15.0),
    ("'scale_epigraph', of = { function = 'squared_l2' }, factor = 5", X, 2.5),
    ("'tilt', of = { function = 'l2' }, slope = [1, 2], constant = 7", X, 7.0),
    ("'translate', of = { function = 'l1' }, by = [1, 2]", X, 8.0),
    ("'precompose_scalar', of = { function = 'maximum' }, factor = -2", X, 8.0),
    ("'precompose_diagonal', of = { function = 'l1' }, factors = [2, -3]", X, 18.0),
    ("'precompose_orthogonal', of = { function = 'l1' }, matrix = [[1, 1], [1, -1]]", X, 8.0),
    ("'separable_sum', of = [{ function = 'l1' }, { function = 'squared_l2' }], sizes = [1, 1]", X, 11.0),
    ("'groupwise', of = { function = 'maximum' }, group = 2", &[1.0, 2.0, 7.0, 3.0], 9.0),
    ("'add_quadratic', of = { function = 'l1' }, weight = 2", X, 32.0),
    ("'moreau_envelope', of = { function = 'l2' }, step = 2", X, 4.0),
    ("'yosida', of = { function = 'l2' }, step = 10", X, 1.25),
    ("'distance', of = { function = 'l2_ball' }, weight = 2", X, 8.0),
    ("'squared_distance', of = { function = 'orthant' }, weight = 3", X, 24.0),
    ("'support', of = { function = 'box', lower = -1, upper = 2 }", X, 10.0),
    ("'of_eigenvalues', of = { function = 'maximum' }", &[3.0, 1.0, 1.0, 3.0], 4.0),
    ("'of_singular_values', of = { function = 'power', exponent = 3 }, rows = 1", X, 125.0),
    ("'of_norm', of = { function = 'huber' }", X, 4.5),
    ("'of_group_norms', of = { function = 'linf' }, group = 2", &[3.0, -4.0, 5.0, 12.0], 13.0),
];

/// A point of the boundary, and one just outside.
#[rustfmt::skip]
const SETS: &[(&str, &[f64], &[f64])] = &[
    ("'point', at = [3, -4]", X, &[3.0, -3.9]),
    ("'orthant'", &[0.0, 1.0], &[-0.1, 1.0]),
    ("'box', lower = [-inf, -4], upper = 3", X, &[3.0, -4.1]),
    ("'l1_ball', radius = 7", X, &[3.1, -4.0]),
    ("'l2_ball', radius = 5", X, &[3.1, -4.0]),
    ("'linf_ball', radius = 4", X, &[3.0, -4.1]),
    ("'simplex', radius = 2", &[0.0, 2.0], &[-0.1, 2.1]),
    ("'capped_simplex', radius = 3, cap = 2", &[1.0, 2.0], &[0.9, 2.1]),
    ("'hyperplane', normal = [2, 1], offset = 2", X, &[2.9, -4.0]),
    ("'halfspace', normal = [2, 1], offset = 2", X, &[3.1, -4.0]),
    ("'slab', normal = [2, 1], lower = 2, upper = 9", X, &[2.9, -4.0]),
    ("'affine', matrix = [[2, 1], [4, 2]], target = [2, 4]", X, &[2.9, -4.0]),
    ("'polyhedron', matrix = [[2, 1], [0, 1]], target = [2, 0]", X, &[3.1, -4.0]),
    ("'consensus', copies = 2", &[1.0, 2.0, 1.0, 2.0], &[1.0, 1.0, 2.0, 2.0]),
    ("'graph', matrix = [[2, 1]]", &[3.0, -4.0, 2.0], &[3.0, -4.0, 2.1]),
    ("'isotonic_cone'", &[1.0, 1.0, 2.0], &[1.1, 1.0, 2.0]),
    ("'second_order_cone'", &[3.0, -4.0, 5.0], &[3.0, -4.0, 4.9]),
    ("'rotated_cone'", &[4.0, 1.0, 8.0], &[4.1, 1.0, 8.0]),
    ("'l1_cone'", &[3.0, -4.0, 7.0], &[3.0, -4.0, 6.9]),
    ("'semidefinite_cone'", &[1.0, 2.0, 2.0, 4.0], &[1.0, 2.0, 1.9, 4.0]),
    ("'exponential_cone'", &[2.0, 2.0, 2.0 * E], &[2.1, 2.0, 2.0 * E]),
];

#[test]
fn values_are_those_of_the_formulas() {
    for &(text, x, expected) in VALUES {
        let found = spelt(text).unwrap().value(x);
        assert!(
            found == expected || (found / expected - 1.0).abs() < 1e-14,
            "{text} gives {found}"
        );
    }
}

#[test]
fn sets_end_where_their_formulas_say() {
    for &(text, inside, outside) in SETS {
        let set = spelt(text).unwrap();
        assert_eq!((set.value(inside), set.value(outside)), (0.0, FAR), "{text}");
    }
}

/// The operators without values are in `spaces.rs`.
#[test]
fn no_function_is_left_out() {
    let texts = || VALUES.iter().map(|row| row.0).chain(SETS.iter().map(|row| row.0));
    let functions = entries().filter(|entry| entry.family() != Family::Operator);
    for name in functions.map(|entry| entry.name()).filter(|&name| name != "partial_inverse") {
        assert!(
            texts().any(|text| text.starts_with(&format!("'{name}'"))),
            "{name} has no value here"
        );
    }
}
