use crate::support::*;
use fejer::ErrorKind;
use fejer::prelude::*;
use fejer::space::Scalar;
use num_complex::{Complex32, Complex64};
use proptest::prelude::*;

/// `u⁺` from `(M + T) u⁺ = M u`, by Gaussian elimination.
fn dense_step<S: Scalar>(t: &[Vec<Rows>], m: &[Vec<Rows>], u: &[Complex64]) -> Vec<f64> {
    let (t, m) = (assemble(t), assemble(m));
    vector::<S>(&solve(&combine(&m, 1.0, &t), &apply(&m, u))).coordinates()
}

/// Blocks of unequal sizes, `M = C C* + I` and a `T` that cancels the upper triangle of a random order.
fn substitution_is_a_dense_solve<S: Scalar>(mut draw: Draw, sizes: &[usize], rank: &[usize]) {
    let n = sizes.len();
    let c: Vec<Rows> = sizes.iter().map(|&size| draw.matrix::<S>(size, 2)).collect();
    let (mut t, mut m) = (vec![Vec::new(); n], vec![Vec::new(); n]);
    let (mut t_blocks, mut m_blocks) = (BlockArray::zeros(n, n), BlockArray::zeros(n, n));
    for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
        let mut own = product(&c[i], &adjoint(&c[j]));
        let entry = if i == j {
            own = combine(&own, 1.0, &scalar(sizes[i], 1.0));
            let a = combine(&draw.monotone::<S>(sizes[i]), 1.0, &scalar(sizes[i], 0.5));
            // An operator that hides its matrix rules out the direct solve.
            if i == 0 {
                let origin = vector::<S>(&vec![Complex64::ZERO; sizes[0]]);
                let opaque = monotone::<S>(&a).translated(origin.clone(), origin).unwrap();
                t_blocks.add(i, i, opaque).map(|()| a)
            } else if i % 2 == 0 {
                t_blocks.add(i, i, monotone::<S>(&a)).map(|()| a)
            } else {
                t_blocks.add(i, i, monotone::<S>(&a).inverse()).map(|()| inverse(&a))
            }
        } else {
            let entry = combine(&own, if rank[i] < rank[j] { -2.0 } else { 0.0 }, &own);
            t_blocks.add(i, j, map::<S>(&entry)).map(|()| entry)
        };
        m_blocks.add(i, j, map::<S>(&own)).unwrap();
        t[i].push(entry.unwrap());
        m[i].push(own);
    }
    let blocks: Vec<_> = sizes.iter().map(|&size| draw.entries::<S>(size)).collect();
    let u: Blocks<Vector<S>> = blocks.iter().map(|block| vector(block)).collect();
    let j = t_blocks.preconditioned_by(Metric::new(m_blocks, &u).unwrap()).unwrap();
    assert_close(&j.apply(&u).unwrap(), &dense_step::<S>(&t, &m, &blocks.concat()));
}

/// Typed blocks with a matrix step, where the operators are known only by their scalar resolvents.
fn douglas_rachford_is_a_dense_solve<S: Scalar>(mut draw: Draw) {
    let [a, b] = [(); 2].map(|()| combine(&draw.monotone::<S>(2), 1.0, &scalar(2, 0.5)));
    let (delta, u) = (draw.definite::<S>(2), draw.entries::<S>(4));
    let (one, minus) = (scalar(2, 1.0), scalar(2, -1.0));
    let t = [vec![a.clone(), one], vec![minus.clone(), inverse(&b)]];
    let m = [vec![inverse(&delta), minus.clone()], vec![minus, delta.clone()]];
    let expected = dense_step::<S>(&t, &m, &u);

    let (u, delta) = ((vector::<S>(&u[..2]), vector::<S>(&u[2..])), map::<S>(&delta));
    let m = Metric::new(block![[delta.inverse().unwrap(), -1.0], [-1.0, delta]], &u).unwrap();
    let (a, b) = (monotone::<S>(&a), monotone::<S>(&b));
    let opaque =
        |a: &LinearOperator<Vector<S>>| a.clone().translated(u.0.origin(), u.0.origin()).unwrap();
    let j = block![[opaque(&a), Identity], [-Identity, opaque(&b).inverse()]].preconditioned_by(&m);
    assert_close(&j.unwrap().apply(&u).unwrap(), &expected);
    let j = block![[a, Identity], [-Identity, b.inverse()]].preconditioned_by(&m);
    assert_close(&j.unwrap().apply(&u).unwrap(), &expected);
}

fn numbers() -> impl Strategy<Value = Draw> {
    prop::collection::vec(-1.0..1.0, 400).prop_map(|numbers| Draw(numbers.into_iter()))
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn forward_substitution_is_a_dense_solve(
        (real, complex) in (numbers(), numbers()),
        sizes in prop::collection::vec(1..=3usize, 1..=6),
        rank in Just((0..6).collect::<Vec<usize>>()).prop_shuffle(),
    ) {
        substitution_is_a_dense_solve::<f64>(real, &sizes, &rank);
        substitution_is_a_dense_solve::<Complex64>(complex, &sizes, &rank);
    }

    #[test]
    fn matrix_steps_are_a_dense_solve(draws in [numbers(), numbers(), numbers()]) {
        let [real, complex, single] = draws;
        douglas_rachford_is_a_dense_solve::<f64>(real);
        douglas_rachford_is_a_dense_solve::<Complex64>(complex);
        douglas_rachford_is_a_dense_solve::<Complex32>(single);
    }

    #[test]
    fn a_linear_operator_that_is_not_triangular_is_solved_directly(mut draw in numbers()) {
        let (a, k, u) = (draw.monotone::<f64>(2), draw.matrix::<f64>(2, 2), draw.entries::<f64>(4));
        let t = [vec![a.clone(), adjoint(&k)], vec![combine(&k, -2.0, &k), scalar(2, 0.0)]];
        let m = [vec![scalar(2, 2.0), scalar(2, 0.0)], vec![scalar(2, 0.0), scalar(2, 3.0)]];
        let expected = dense_step::<f64>(&t, &m, &u);
        let (k, u) = (map::<f64>(&k), (vector::<f64>(&u[..2]), vector::<f64>(&u[2..])));
        let m = Metric::new(block![[2.0, Zero], [Zero, 3.0]], &u).unwrap();
        let j = block![[monotone::<f64>(&a), k.adjoint()], [-&k, Zero]].preconditioned_by(&m).unwrap();
        assert_close(&j.apply(&u).unwrap(), &expected);
        assert_close(&j.solve(&m.map().apply(&u).unwrap()).unwrap(), &expected);
    }
}

fn scalar_step(
    t: impl fejer::operator::block::BlockEntry<Vector, Vector>,
    m: f64,
    x: f64,
) -> fejer::Result<f64> {
    let u = (v([x]),);
    Ok(block![[t]].preconditioned_by(Metric::new(block![[m]], &u)?)?.apply(&u)?.0[0])
}

#[test]
fn each_form_of_diagonal_entry_is_solved() {
    // `2 (x − u) ∈ T u` at `x = 10`, solved by hand.
    let line = |slope| monotone::<f64>(&scalar(1, slope));
    assert_near(scalar_step(l1(1.0).scaled(4.0).unwrap(), 2.0, 10.0).unwrap(), 8.0);
    assert_near(scalar_step(l1(1.0).scaled(4.0).unwrap().inverse(), 2.0, 10.0).unwrap(), 4.0);
    assert_near(
        scalar_step(l1(3.0).inverse().scaled(4.0).unwrap().inverse(), 2.0, 10.0).unwrap(),
        8.5,
    );
    assert_near(scalar_step(l1(4.0).plus(line(6.0)), 2.0, 10.0).unwrap(), 2.0);
    assert_near(scalar_step(l1(4.0).plus(line(2.0)).inverse(), 2.0, 10.0).unwrap(), 8.8);
    assert_near(scalar_step(Plus(3.0 * matrix([[2.0]]), -2.0), 2.0, 10.0).unwrap(), 20.0 / 6.0);
    assert_near(scalar_step(matrix([[6.0]]), 2.0, 10.0).unwrap(), 2.5);
    assert_near(scalar_step(3.0, 2.0, 10.0).unwrap(), 4.0);
}

#[test]
fn strong_monotonicity_pays_for_a_missing_or_negative_diagonal() {
    assert_near(scalar_step(pull(4.0, 3.0), 0.0, 10.0).unwrap(), 3.0);
    // `2 (10 − u) = 4 (u − 3) − 3 u`, and `2 (10 − u) = (u/0.25 + 3) − 3 u`.
    assert_near(scalar_step(Plus(pull(4.0, 3.0), -3.0), 2.0, 10.0).unwrap(), 32.0 / 3.0);
    assert_near(scalar_step(Plus(pull(0.25, 3.0).inverse(), -3.0), 2.0, 10.0).unwrap(), 17.0 / 3.0);
    assert_near(scalar_step(pull(2.0, 3.0).inverse(), 0.0, 10.0).unwrap(), -6.0);
    assert_refused(scalar_step(Plus(pull(4.0, 3.0), -6.0), 2.0, 1.0), ErrorKind::NotAdmissible, "");
}

#[test]
fn a_metric_that_is_not_admissible_is_refused_with_the_reason() {
    assert_refused(
        scalar_step(l1(1.0), 0.0, 1.0),
        ErrorKind::NotAdmissible,
        "entry (1, 1) of M + T",
    );
    assert_refused(scalar_step(Zero, 0.0, 1.0), ErrorKind::NotAdmissible, "it is zero");
    assert_refused(scalar_step(matrix([[-2.0]]), 2.0, 1.0), ErrorKind::NotAdmissible, "singular");
    assert_refused(scalar_step(Plus(l1(1.0), l1(1.0)), 1.0, 1.0), ErrorKind::Unsupported, "sum");
    assert_refused(
        scalar_step(Forward(pull(1.0, 0.0)), 1.0, 1.0),
        ErrorKind::Unsupported,
        "Forward",
    );

    let u = (v([1.0]), v([1.0]), v([1.0]));
    let m = |c: f64| {
        Metric::new(block![[c, Zero, Zero], [Zero, c, Zero], [Zero, Zero, c]], &u).unwrap()
    };
    let cycle = block![[l1(1.0), Identity, Zero], [Zero, Zero, Identity], [Zero, -Identity, Zero]];
    let error =
        assert_refused(cycle.preconditioned_by(m(1.0)), ErrorKind::NotTriangular, "2 and 3 depend");
    assert!(error.cause().ends_with("entries (2, 3) and (3, 2)"), "{error}");
    let singular = block![[Zero, Identity, Zero], [-Identity, Zero, Zero], [Zero, Zero, Zero]];
    assert_refused(
        singular.preconditioned_by(m(0.0)),
        ErrorKind::NotAdmissible,
        "M + T is singular",
    );
    let explicit = block![[Zero, Zero, Zero], [l1(1.0), Zero, Zero], [Zero, Zero, Zero]];
    assert_refused(explicit.preconditioned_by(m(1.0)), ErrorKind::NotAdmissible, "set-valued");
}

#[test]
fn sizes_that_types_cannot_see_are_checked() {
    let u = (v([1.0]), v([1.0, 2.0]));
    let m = Metric::new(block![[1.0, 0.0], [0.0, 1.0]], &u).unwrap();
    assert_refused(
        block![[Zero, Identity], [Zero, Zero]].preconditioned_by(&m),
        ErrorKind::Shape,
        "row 1, column 2",
    );
    assert_refused(
        block![[Zero, Zero], [matrix([[1.0]]), Zero]].preconditioned_by(&m),
        ErrorKind::Shape,
        "codomain",
    );
    assert_refused(
        block![[Zero, matrix([[1.0]])], [Zero, Zero]].preconditioned_by(&m),
        ErrorKind::Shape,
        "domain",
    );
    assert_refused(
        block![[f64::NAN, Zero], [Zero, Zero]].preconditioned_by(&m),
        ErrorKind::NotFinite,
        "NaN",
    );
    let j = block![[Zero, Zero], [Zero, Zero]].preconditioned_by(&m).unwrap();
    assert_refused(j.apply(&(v([1.0, 2.0]), v([1.0]))), ErrorKind::Shape, "");
    assert_refused(BlockArray::<Vector>::zeros(2, 3).add(2, 0, 1.0), ErrorKind::Invalid, "below 2");
    assert_refused(
        Metric::new(BlockArray::zeros(2, 1), &Blocks::new([v([1.0]), v([1.0])])),
        ErrorKind::Shape,
        "",
    );
}

#[test]
fn equal_maps_built_apart_still_cancel() {
    let u = (v([4.0]), v([1.0]));
    let m = Metric::new(block![[1.0, matrix([[-0.5]])], [matrix([[-0.5]]), 1.0]], &u).unwrap();
    let t = |k| block![[l1(1.0), matrix([[k]])], [matrix([[-k]]), l1(9.0).inverse()]];
    // `x⁺ = soft(4 − 0.5)` and `y⁺ = 1 + 0.5 (2 x⁺ − 4)`.
    assert_close(&t(0.5).preconditioned_by(&m).unwrap().apply(&u).unwrap(), &[2.5, 1.5]);
    assert_refused(t(0.5 + 1e-12).preconditioned_by(&m), ErrorKind::NotTriangular, "");
}

#[test]
fn diagonal_steps_use_the_formula_of_a_separable_function() {
    let (u, d) = ((v([5.0, 5.0]),), LinearMap::diagonal([0.5, 4.0]).unwrap());
    let m = Metric::new(block![[d]], &u).unwrap();
    assert_eq!(
        block![[l1(2.0)]].preconditioned_by(&m).unwrap().apply(&u).unwrap().0,
        v([1.0, 4.5])
    );
    // `d (5 − u) = u/2 + 1`.
    let j = block![[pull(2.0, 1.0).inverse()]].preconditioned_by(&m).unwrap();
    assert_close(&j.apply(&u).unwrap(), &[1.5, 19.0 / 4.5]);
}

#[test]
fn forward_steps_apply_their_operator_explicitly() {
    let u = (v([10.0]),);
    let m = Metric::new(block![[4.0]], &u).unwrap();
    let j = Preconditioned::with_forward(block![[l1(2.0)]], block![[Forward(pull(3.0, 2.0))]], &m)
        .unwrap();
    assert_close(&j.apply(&u).unwrap(), &[10.0 - 6.0 - 0.5]);
    assert!(j.has_forward_steps());
    assert_refused(j.iterate_reduced(u), ErrorKind::Unsupported, "no reduced form");

    let u = (v([10.0]), v([1.0]));
    let m = Metric::new(block![[1.0, Zero], [Zero, 2.0]], &u).unwrap();
    let j = block![[l1(2.0), Zero], [Forward(pull(3.0, 2.0)), Zero]].preconditioned_by(&m).unwrap();
    assert_close(&j.apply(&u).unwrap(), &[8.0, -8.0]);
    assert!(j.has_forward_steps() && j.distance(&u, &u).is_nan());
    // `(M + T) u⁺ = (M − F) u` with `M − F = diag(−2, 2)`.
    let f = block![[3.0, Zero], [Zero, Zero]];
    let j =
        Preconditioned::with_forward(block![[Zero, Identity], [-Identity, Zero]], f, &m).unwrap();
    assert_close(&j.apply(&u).unwrap(), &[-14.0, -6.0]);
}

#[test]
fn a_step_lies_on_the_graph_of_t() {
    let u = (v([4.0, 0.1]), v([1.0]).tagged::<Dual>());
    let k = matrix([[0.6, 0.8]]).to_dual();
    let m = Metric::new(block![[1.0, -k.adjoint()], [-&k, 1.0]], &u).unwrap();
    let a = Plus(monotone::<f64>(&scalar(2, 0.75)).scaled(0.5).unwrap(), 2.0);
    let j = block![[a, k.adjoint()], [-&k, l1(0.25).inverse()]].preconditioned_by(&m).unwrap();
    let next = j.apply(&u).unwrap();
    let slope = m.map().apply(&u.minus(&next)).unwrap();
    assert_near(j.distance(&next, &slope), 0.0);
    assert_near(j.distance(&next, &slope.plus(&u.with_coordinates(&[0.1, 0.0, 0.0]))), 0.1 / 1.25);
    assert!(!j.has_forward_steps());
}

#[test]
fn six_typed_blocks_on_mixed_spaces_take_a_step() {
    let (real, z) = (v([8.0]), Vector::new([Complex64::new(3.0, 4.0)]));
    let weighted = Weighted::new(v([8.0]), [4.0]).unwrap();
    let u = (real.clone(), z, Vector::new([8.0f32]), weighted, real.clone().tagged::<Dual>(), real);
    let o = Zero;
    let c = block![
        [1.0, o, o, o, o, o],
        [o, 1.0, o, o, o, o],
        [o, o, 1.0, o, o, o],
        [o, o, o, 1.0, o, o],
        [o, o, o, o, 1.0, o],
        [o, o, o, o, o, 1.0],
    ];
    let t = block![
        [l1(1.0), o, o, o, o, Identity],
        [o, l1(2.5), o, o, o, o],
        [o, o, l1(3.0), o, o, o],
        [o, o, o, l1(4.0), o, o],
        [o, o, o, o, l1(5.0).inverse(), o],
        [o, o, o, o, o, l1(6.0)],
    ];
    let next = t.preconditioned_by(Metric::from_factor(c, &u).unwrap()).unwrap().apply(&u).unwrap();
    assert_eq!(next.coordinates(), [5.0, 1.5, 2.0, 5.0, 2.0 * 7.0, 5.0, 2.0]);
}
