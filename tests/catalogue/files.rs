//! Mistakes in the description of a function are refused, with the cause and a remedy.

use crate::support::spelt;

#[rustfmt::skip]
const MISTAKES: &[(&str, &str)] = &[
    ("'hubber'", "did you mean `huber`?"),
    ("'huber', detla = 2", "did you mean `delta`?"),
    ("'l21', gruop = 2", "did you mean `group`?"),
    ("'l1', centre = 2", "did you mean `center`?"),
    ("'scale', factor = 2, of = { function = 'l1', wieght = 2 }", "did you mean `weight`?"),
    ("'l21'", "needs the key `group`"),
    ("'l21', group = 1.5", "give a whole number"),
    ("'l21', group = 0", "at least 1"),
    ("'l1', weight = [1, 2]", "give a number"),
    ("'l1', weight = -1", "at least 0"),
    ("'l1', weight = nan", "nan"),
    ("'l1', center = [1, inf]", "entry 2 of the center is inf"),
    ("'hinge', labels = [1, 0]", "−1 in place of 0"),
    ("'power', exponent = 0.5", "at least 1"),
    ("'sorted_l1', weights = [1, 2]", "not convex"),
    ("'quadratic', matrix = [[1, 2], [2, 1]]", "not convex"),
    ("'quadratic', matrix = [[1, 1], [0, 1]]", "not self-adjoint"),
    ("'box', lower = [0, 2], upper = 1", "from 2 to 1 is empty"),
    ("'box', lower = [0, 0], upper = [1, 1, 1]", "size 3"),
    ("'halfspace', normal = [0, 0]", "the normal is 0"),
    ("'affine', matrix = [[1, 1], [2, 2]], target = [1, 2.00001]", "no solution"),
    ("'polyhedron', matrix = [[-1], [1]], target = [-1e-5, 0]", "no solution"),
    ("'polyhedron', matrix = [[0, 0]], target = -1", "no solution"),
    ("'piecewise_linear', corners = [[0, 1], [1, 0]]", "corner 2"),
    ("'rotation', angle = 1.6", "π/2"),
    ("'rotation'", "not given as a function"),
    ("'conjugate', of = { function = 'rotation' }", "use `inverse`"),
    ("'moreau_envelope', of = { function = 'rotation' }", "use `yosida`"),
    ("'distance', of = { function = 'l1' }", "indicator of a set"),
    ("'of_eigenvalues', of = { function = 'isotonic_cone' }", "order"),
    ("'of_singular_values', rows = 2, of = { function = 'simplex' }", "signs"),
    ("'precompose_diagonal', factors = [1, 2], of = { function = 'l2' }", "only a scalar stepsize"),
    ("'precompose_orthogonal', matrix = [[1, 0], [0, 1.001]], of = { function = 'l1' }", "orthogonal rows"),
    ("'separable_sum', sizes = [2], of = [{ function = 'exponential_cone' }]", "part 1 of the sum"),
];

#[test]
fn mistakes_are_named() {
    for (text, expected) in MISTAKES {
        let error = spelt(text).expect_err(text);
        assert!(error.to_string().contains(expected), "{text}: {error}");
        assert!(error.remedy().is_some() && error.place().is_some(), "{text}: {error}");
    }
}

#[test]
fn a_polyhedron_of_one_point_is_not_empty() {
    let point = spelt("'polyhedron', matrix = [[-1], [1]], target = [0, 0]").unwrap();
    assert_eq!(crate::support::prox(&point, 1.0, &[7.0]).unwrap(), [0.0]);
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| {
        (0..depth)
            .fold("'l1'".to_owned(), |inner, _| format!("'inverse', of = {{ function = {inner} }}"))
    };
    assert_eq!(crate::support::prox(&spelt(&nested(16)).unwrap(), 1.0, &[3.0]).unwrap(), [2.0]);
    assert_eq!(spelt(&nested(17)).unwrap_err().kind(), fejer::ErrorKind::Limit);
}
