use crate::support::*;
use fejer::ErrorKind;
use fejer::prelude::*;
use num_complex::Complex64;
use proptest::prelude::*;

/// `M = C C*` with an injective `C`, and the kernel is the rest of the space.
#[track_caller]
fn assert_factored<V: Hilbert>(m: &Metric<V>, u: &V, rank: usize) {
    let (c, kernel) = (m.factor().unwrap(), m.kernel().unwrap());
    assert_eq!(
        (m.rank().unwrap(), c.domain().len(), kernel.domain().len()),
        (rank, rank, u.dimension() - rank)
    );
    let w = c.adjoint().apply(u).unwrap();
    assert_close(&c.apply(&w).unwrap(), &m.map().apply(u).unwrap().coordinates());
    assert_near(m.seminorm(u), w.norm());
    let hidden = kernel.apply(&(1..=u.dimension() - rank).map(|i| i as f64).collect()).unwrap();
    assert_close(&m.map().apply(&hidden).unwrap(), &vec![0.0; u.dimension()]);
    assert!(kernel.adjoint().after(&kernel).unwrap().inverse().is_ok());
}

#[test]
fn scalar_blocks_of_two_sizes_are_factored() {
    let u = (v([3.0, 1.0]), v([2.0]), v([1.0, 5.0]));
    let m =
        Metric::new(block![[0.25, Zero, -1.0], [Zero, 9.0, Zero], [-1.0, Zero, 4.0]], &u).unwrap();
    assert_factored(&m, &u, 3);
    assert_near(m.inner(&u, &u), 0.25 + 9.5 * 9.5 + 36.0);
}

#[test]
fn the_seminorm_is_accurate_on_the_kernel_and_at_any_scale() {
    let u = (v([0.3e8]), v([1e8]));
    let m = Metric::new(block![[1.0 / 0.3, -1.0], [-1.0, 0.3]], &u).unwrap();
    assert!(m.seminorm(&u) < 1e-6);
    let m = Metric::new(block![[matrix([[4.0]])]], &(v([0.0]),)).unwrap();
    for x in [0.0, 3.0, 3e-200, 3e200] {
        assert!((m.seminorm(&(v([x]),)) - 2.0 * x).abs() <= 1e-15 * x);
    }
}

#[test]
fn a_factor_with_maps_in_it_gives_its_product() {
    let (u, k) = ((v([1.0, 2.0]), v([3.0])), matrix([[2.0], [5.0]]));
    let m = Metric::from_factor(block![[&k, 2.0], [-1.0, Zero]], &u).unwrap();
    // `C* u = (12 − 3, 2 x)`.
    assert_close(&m.factor().unwrap().adjoint().apply(&u).unwrap(), &[9.0, 2.0, 4.0]);
    assert_close(&m.map().apply(&u).unwrap(), &[22.0, 53.0, -9.0]);
    assert_refused(Metric::from_factor(block![[1.0], [1.0]], &u), ErrorKind::Shape, "of C");
    assert_refused(
        Metric::from_factor(block![[l1(1.0)]], &(v([1.0]),)),
        ErrorKind::Invalid,
        "entry (1, 1)",
    );
}

#[test]
fn the_boundary_passes_and_a_tenth_of_a_percent_past_it_does_not() {
    let (u, k) = ((v([0.0; 2]), v([0.0])), matrix([[3.0, 4.0]]));
    for tau in [1e-6, 1.0, 1e6] {
        let m = |excess: f64| block![[1.0 / tau, -k.adjoint()], [-&k, 25.0 * tau / excess]];
        assert_eq!(Metric::new(m(1.0), &u).unwrap().rank().unwrap(), 2);
        let error =
            assert_refused(Metric::new(m(1.001), &u), ErrorKind::NotPositive, "not positive");
        let (past, witness) =
            (Metric::assume_positive_semidefinite(m(1.001), &u).unwrap(), error.witness().unwrap());
        assert!(past.inner(&u.with_coordinates(witness), &u.with_coordinates(witness)) < 0.0);
        assert_refused(past.factor(), ErrorKind::NotPositive, "");
    }
    let error = Metric::new(block![[1.0, Zero], [Zero, -1e-30]], &u).unwrap_err();
    assert_eq!(error.witness().unwrap(), [0.0, 0.0, 1.0]);
}

#[test]
fn a_large_metric_is_checked_by_norms() {
    let n = 5000;
    let (u, k) = ((Vector::zeros(n), Vector::zeros(n)), LinearMap::diagonal(vec![2.0; n]).unwrap());
    let m = |sigma: f64| Metric::new(block![[1.0, -&k], [-&k, 1.0 / sigma]], &u);
    assert!(m(0.25).is_ok());
    assert_refused(m(0.2501), ErrorKind::Limit, "too large");
}

#[test]
fn a_metric_must_be_self_adjoint() {
    let (u, k) = ((v([0.0; 2]), v([0.0; 2])), matrix([[0.0, 1.0], [0.0, 0.0]]));
    assert_refused(
        Metric::new(block![[9.0, &k], [&k, 9.0]], &u),
        ErrorKind::NotSelfAdjoint,
        "entry (1, 2)",
    );
    assert_refused(
        Metric::new(block![[9.0, Zero], [1.0, 9.0]], &u),
        ErrorKind::NotSelfAdjoint,
        "entry (2, 1)",
    );
    assert_refused(
        Metric::new(block![[9.0, 1.0], [1.0 + 1e-12, 9.0]], &u),
        ErrorKind::NotSelfAdjoint,
        "",
    );
}

#[test]
fn m_monotonicity_is_not_monotonicity() {
    let u = (v([0.0, 0.0]),);
    let m = Metric::new(block![[LinearMap::diagonal([4.0, 1.0]).unwrap()]], &u).unwrap();
    let turn = |c: f64| {
        let (forward, backward) =
            (matrix([[0.0, c], [-1.0, 0.0]]), matrix([[0.0, -1.0], [c, 0.0]]));
        let by =
            |k: LinearMap| move |x: &(Vector,), out: &mut (Vector,)| out.0 = k.apply(&x.0).unwrap();
        LinearMap::matrix_free(&u, &u, by(forward), by(backward))
    };
    assert!(m.require_monotone(&turn(0.25)).is_ok());
    assert_refused(m.require_monotone(&turn(1.0)), ErrorKind::NotMonotone, "not M-monotone");
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn a_singular_matrix_is_factored(numbers in prop::collection::vec(-1.0..1.0, 40), rank in 1..=3usize) {
        let mut draw = Draw(numbers.into_iter());
        let (c, u) = (draw.matrix::<Complex64>(4, rank), (vector::<Complex64>(&draw.entries::<Complex64>(4)),));
        let m = Metric::new(block![[map::<Complex64>(&product(&c, &adjoint(&c)))]], &u).unwrap();
        assert_factored(&m, &u, 2 * rank);
    }
}
