use crate::support::*;
use fejer::ErrorKind;
use fejer::operator::{self, Constants, InvertibleStep, Set, Step};
use fejer::prelude::*;
use num_complex::Complex64;
use proptest::prelude::*;

const INFINITY: f64 = f64::INFINITY;

fn numbers(constants: Constants) -> [f64; 3] {
    [constants.strong(), constants.lipschitz(), constants.cocoercive()]
}

fn value<V: Hilbert>(a: &impl Evaluate<V>, u: &V) -> V {
    let mut out = u.clone();
    a.evaluate(u, &mut out).unwrap();
    out
}

/// `u = J_{ΣA} x` means `Σ⁻¹ (x − u) ∈ A u`, and a point beside it is off the graph.
#[track_caller]
fn assert_on_graph<V: Hilbert, S: Step<V>>(a: &impl Resolvent<V, S>, step: &S, x: &V) {
    let u = a.resolvent(step, x).unwrap();
    let mut slope = u.clone();
    step.inverse().apply_into(&x.minus(&u), &mut slope);
    assert_close(&v([a.distance(&u, &slope)]), &[0.0]);
    let shift = u.with_coordinates(&vec![5.0; u.dimension()]);
    assert!(a.distance(&u.plus(&shift), &slope.minus(&shift)) > 0.01);
}

#[test]
fn markers_come_through_the_algebra() {
    fn maximal(_: impl MaximalMonotone) {}
    fn monotone(_: impl Monotone) {}
    fn skew(_: impl operator::Skew) {}
    fn semidefinite(_: impl operator::PositiveSemidefinite) {}
    let k = matrix([[0.0, 1.0], [-1.0, 0.0]]);
    let (turn, gram) = (LinearOperator::skew(k.clone()).unwrap(), LinearOperator::gram(&k));
    let moved = l1(1.0).inverse().scaled(2.0).unwrap().translated(v([1.0, 0.0]), v([0.0, 1.0]));
    maximal(moved.unwrap().plus(&turn));
    monotone(l1(1.0).plus(l1(2.0)).congruence(k.clone()));
    skew((&turn).plus(&turn).scaled(3.0).unwrap().congruence(k.clone()));
    semidefinite(BlockDiagonal::new((&gram, (&gram).plus(&gram))));
    maximal(block![
        [l1(1.0), Zero, Identity],
        [Zero, turn, -Identity],
        [-Identity, Identity, Zero]
    ]);
    assert_eq!(*value(&gram, &v([1.0, 2.0])), [1.0, 2.0]);
}

#[test]
fn constructors_refuse_what_types_cannot_see() {
    let a = matrix([[1.0, 2.002], [0.0, 1.0]]);
    let error =
        assert_refused(LinearOperator::monotone(a.clone()), ErrorKind::NotMonotone, "not monotone");
    let u = Vector::new(error.witness().unwrap());
    assert!(a.apply(&u).unwrap().inner(&u) < 0.0);
    assert!(LinearOperator::assume_monotone(a.clone()).is_ok());
    assert!(LinearOperator::monotone(matrix([[1.0, 2.0], [0.0, 1.0]])).is_ok());
    let diagonal = |d| LinearOperator::monotone(LinearMap::diagonal([0.0, d]).unwrap());
    assert_eq!(diagonal(-1e-30).unwrap_err().witness().unwrap(), [0.0, 1.0]);
    assert!(diagonal(0.0).is_ok());

    assert_refused(LinearOperator::skew(a.clone()), ErrorKind::Invalid, "not skew");
    assert_refused(
        LinearOperator::positive_semidefinite(a.clone()),
        ErrorKind::NotSelfAdjoint,
        "(2, 1)",
    );
    assert_refused(
        LinearOperator::positive_semidefinite(matrix([[-1.0]])),
        ErrorKind::NotMonotone,
        "",
    );
    assert_refused(LinearOperator::monotone(matrix([[1.0, 2.0]])), ErrorKind::Shape, "");
    assert_refused(SpdStep::new(a), ErrorKind::NotSelfAdjoint, "");
    assert_refused(
        SpdStep::new(matrix([[2.0, 2.0], [2.0, 2.0]])),
        ErrorKind::NotPositive,
        "definite",
    );
    assert_refused(DiagonalStep::new([1.0, 0.0], &v([0.0; 2])), ErrorKind::Invalid, "is 0");
    assert_refused(l1(1.0).scaled(-1.0), ErrorKind::Invalid, "-1");
    assert_refused(l1(1.0).translated(v([1.0]), v([1.0, 2.0])), ErrorKind::Shape, "offset");
}

#[test]
fn a_resolvent_checks_its_arguments() {
    let (a, x) = (monotone::<f64>(&scalar(2, 1.0)), v([1.0]));
    assert_refused(l1(1.0).resolvent(&0.0, &x), ErrorKind::Invalid, "stepsize");
    assert_refused(l1(1.0).resolvent(&1.0, &v([f64::NAN])), ErrorKind::NotFinite, "NaN");
    let step = DiagonalStep::new([1.0, 2.0], &v([0.0; 2])).unwrap();
    assert_refused(l1(1.0).resolvent(&step, &x), ErrorKind::Shape, "step");
    assert_refused((&a).inverse().scaled(2.0).unwrap().resolvent(&1.0, &x), ErrorKind::Shape, "");
    assert_refused(l1(1.0).plus(a.clone()).resolvent(&1.0, &x), ErrorKind::Shape, "");
    assert_refused((&a).congruence(matrix([[1.0]])).accepts(&x), ErrorKind::Shape, "");
    let moved = l1(1.0).translated(v([0.0; 2]), v([0.0; 2])).unwrap();
    assert_refused(moved.resolvent(&1.0, &x), ErrorKind::Shape, "");
    let (pair, both) = (BlockDiagonal::new((l1(1.0), a)), (x.clone(), x.clone()));
    assert_refused(pair.resolvent(&1.0, &both), ErrorKind::Shape, "");
    assert_refused(pair.resolvent(&[1.0, -1.0], &(x, v([0.0; 2]))), ErrorKind::Invalid, "-1");
}

#[test]
fn constants_follow_their_rules() {
    let a = Constants::UNKNOWN.with_strong(2.0).with_lipschitz(4.0);
    assert_eq!(numbers(a), [2.0, 4.0, 2.0 / 16.0]);
    assert_eq!(numbers(Constants::UNKNOWN.with_cocoercive(0.25)), [0.0, 4.0, 0.25]);
    assert_eq!(numbers(Constants::UNKNOWN.with_strong(3.0)), [3.0, INFINITY, 0.0]);
    assert_eq!(numbers(Constants::UNKNOWN.with_lipschitz(0.0)), [0.0, 0.0, 0.0]);
    // A multiple `c I` has `μ = L = 1/β = c`.
    let of = |c: f64| [c, c, 1.0 / c];
    assert_eq!(numbers(pull(4.0, 0.0).inverse().constants()), of(0.25));
    assert_eq!(numbers((&pull(4.0, 0.0)).scaled(8.0).unwrap().constants()), of(32.0));
    assert_close(&v(numbers(pull(3.0, 0.0).plus(pull(5.0, 1.0)).constants())), &of(8.0));
    assert_eq!(
        numbers(pull(4.0, 0.0).translated(v([1.0]), v([1.0])).unwrap().constants()),
        of(4.0)
    );
    assert_eq!(
        numbers(BlockDiagonal::new((pull(2.0, 0.0), pull(8.0, 0.0))).constants()),
        [2.0, 8.0, 0.125]
    );
    assert_close(
        &v(numbers(pull(2.0, 0.0).congruence(matrix([[3.0, 4.0]])).constants())),
        &[0.0, 50.0, 0.02],
    );
    let spiral = LinearOperator::monotone(matrix([[3.0, 4.0], [-4.0, 3.0]])).unwrap();
    assert_close(&v(numbers(spiral.constants())), &[3.0, 5.0, 3.0 / 25.0]);
    assert!(spiral.constants().strong() <= 3.0);
}

#[test]
fn images_are_the_sets_of_the_definition() {
    let u = v([0.0, -3.0]);
    let kink =
        |low, high, fixed| Some(Set::Box { lower: vec![low, fixed], upper: vec![high, fixed] });
    assert_eq!((&l1(2.0)).scaled(3.0).unwrap().image(&u), kink(-6.0, 6.0, -6.0));
    assert_eq!(l1(1.0).plus(l1(2.0)).image(&u), kink(-3.0, 3.0, -3.0));
    assert_eq!(l1(1.0).plus(pull(2.0, 1.0)).image(&u), kink(-3.0, -1.0, -9.0));
    let moved = l1(1.0).translated(v([2.0, 0.0]), v([10.0, 20.0])).unwrap();
    assert_eq!(moved.image(&v([2.0, 5.0])), kink(9.0, 11.0, 21.0));
    let norm = |weight| L2::new(weight).unwrap().subdifferential();
    let balls = norm(1.0).plus(norm(2.0)).scaled(2.0).unwrap();
    assert_eq!(balls.image(&v([0.0])), Some(Set::Ball { center: vec![0.0], radius: 6.0 }));
    let cone = || BoxIndicator::new([0.0], [1.0]).unwrap().subdifferential();
    assert_eq!(l1(1.0).plus(cone()).image(&u), Some(Set::Empty));
    assert_eq!(cone().congruence(matrix([[1.0, 1.0]])).image(&u), Some(Set::Empty));
    assert_eq!(
        pull(2.0, 0.0).congruence(matrix([[3.0, 1.0]])).image(&u),
        Some(Set::Point(vec![-18.0, -6.0]))
    );
}

#[test]
fn sets_project() {
    let ball = Set::Ball { center: vec![1.0, 1.0], radius: 2.5 };
    assert_eq!(ball.project(&[4.0, 5.0]), Some(vec![2.5, 3.0]));
    assert_eq!(ball.distance(&[2.0, 2.0]), 0.0);
    let ray = Set::Ray { apex: vec![1.0, 1.0], direction: vec![0.0, 2.0] };
    assert_eq!(ray.project(&[4.0, 5.0]), Some(vec![1.0, 5.0]));
    assert_eq!(ray.distance(&[4.0, -3.0]), 5.0);
    assert_eq!(Set::Ray { apex: vec![1.0], direction: vec![0.0] }.distance(&[3.0]), 2.0);
    assert_eq!(Set::Empty.distance(&[0.0]), INFINITY);
}

#[test]
fn sums_and_congruences_know_their_graphs() {
    let origin = v([0.0, 0.0]);
    // The square [−1, 1]² plus the unit disc.
    let rounded = l1(1.0).plus(L2::new(1.0).unwrap().subdifferential());
    assert_near(rounded.distance(&origin, &v([4.0, 5.0])), 4.0);
    assert_near(rounded.distance(&origin, &v([1.5, 1.5])), 0.0);
    // What is left for the second summand is (0, 4), off its line `u = 2 v`.
    let line = monotone::<f64>(&scalar(1, 2.0));
    assert_near(
        pull(2.0, 1.0).plus((&line).inverse()).distance(&v([0.0]), &v([2.0])),
        8.0 / 5f64.sqrt(),
    );
    // `Kᵀ [−1, 1]` is the segment from −(3, 4) to (3, 4).
    let segment = l1(1.0).congruence(matrix([[3.0, 4.0]]));
    assert_near(segment.distance(&origin, &v([1.5, 2.0])), 0.0);
    assert_near(segment.distance(&origin, &v([4.0, -3.0])), 5.0);
    assert_near(segment.distance(&origin, &v([9.0, 12.0])), 10.0);
    assert!(l1(1.0).inverse().plus(l1(1.0)).distance(&origin, &origin).is_nan());
    // From (0, 10) to the line `v = 2 u`.
    assert_near(
        monotone::<f64>(&scalar(1, 2.0)).distance(&v([0.0]), &v([10.0])),
        10.0 / 5f64.sqrt(),
    );
    assert_near(line.scaled(0.5).unwrap().distance(&v([0.0]), &v([10.0])), 10.0 / 5f64.sqrt());
}

#[test]
fn single_valued_operators_evaluate() {
    let a = pull(2.0, 1.0).scaled(3.0).unwrap().translated(v([1.0]), v([10.0])).unwrap();
    assert_eq!(*value(&a, &v([4.0])), [22.0]);
    assert_eq!(
        *value(&(&a).plus(pull(1.0, 0.0)).congruence(matrix([[1.0, 2.0]])), &v([2.0, 1.0])),
        [26.0, 52.0]
    );
    assert_eq!(
        value(&BlockDiagonal::new((&a, pull(1.0, 0.0))), &(v([4.0]), v([5.0]))),
        (v([22.0]), v([5.0]))
    );
    let coupling = LinearOperator::coupling(&matrix([[2.0, 3.0]]));
    assert_eq!(value(&coupling, &(v([1.0, 1.0]), v([10.0]))), (v([20.0, 30.0]), v([-5.0])));
}

#[test]
fn subdifferentials_act_on_every_kind_of_space() {
    let z = Vector::new([Complex64::new(3.0, 4.0), Complex64::new(0.3, 0.4)]);
    assert_close(&l1(1.0).resolvent(&2.5, &z).unwrap(), &[1.5, 2.0, 0.0, 0.0]);
    let step = DiagonalStep::new([1.0, 0.25], &z).unwrap();
    assert_close(&l1(1.0).resolvent(&step, &z).unwrap(), &[2.4, 3.2, 0.15, 0.2]);
    assert_eq!(*l1(1.0).resolvent(&1.0, &Vector::new([3.0f32])).unwrap(), [2.0]);
    // The minimiser of `|u| + w (u − x)²/2` is `x − 1/w`.
    let x = Weighted::new(v([3.0, 3.0]), [4.0, 0.5]).unwrap();
    assert_close(&Vector::new(l1(1.0).resolvent(&1.0, &x).unwrap().to_vec()), &[2.75, 1.0]);
    assert_on_graph(&l1(1.0).inverse(), &0.7, &x);
}

#[test]
fn a_factorisation_follows_the_step() {
    let (a, x) = (monotone::<f64>(&scalar(1, 1.0)), v([12.0]));
    let step = SpdStep::new(matrix([[2.0]])).unwrap();
    let found = [
        a.resolvent(&1.0, &x),
        a.resolvent(&3.0, &x),
        a.resolvent(&step, &x),
        a.resolvent(&step.times(2.5), &x),
        a.resolvent(&SpdStep::new(matrix([[11.0]])).unwrap().times(2.5).times(0.4), &x),
        a.resolvent(&step.times(2.0).inverse(), &x),
    ];
    assert_close(&v(found.map(|u| u.unwrap()[0])), &[6.0, 3.0, 4.0, 2.0, 1.0, 9.6]);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn resolvents_of_combinations_lie_on_their_graphs(numbers in prop::collection::vec(-2.0..2.0, 30), t in 0.1..10.0, c in 0.2..5.0) {
        let mut draw = Draw(numbers.into_iter());
        let [x, center, offset] = [(); 3].map(|()| vector::<f64>(&draw.entries::<f64>(3)));
        let a = l1(0.5).scaled(c).unwrap().translated(center, offset).unwrap();
        let diagonal = DiagonalStep::new([t, 1.0, c], &x).unwrap();
        assert_on_graph(&a, &t, &x);
        assert_on_graph(&a, &diagonal, &x);
        assert_on_graph(&(&a).inverse(), &t, &x);
        assert_on_graph(&(&a).inverse(), &diagonal, &x);
        assert_on_graph(&(&a).inverse().inverse(), &t, &x);
        assert_on_graph(&(&a).plus(monotone::<f64>(&draw.monotone::<f64>(3))), &t, &x);
        let (pair, both) = (BlockDiagonal::new((&a, l1(1.0))), (x.clone(), x.times(2.0)));
        assert_on_graph(&pair, &t, &both);
        assert_on_graph(&pair, &[t, c], &both);
        assert_on_graph(&(&pair).inverse(), &t, &both);
        assert_on_graph(&(&pair).scaled(c).unwrap().inverse(), &[t, c], &both);
        assert_on_graph(&LinearOperator::coupling(&LinearMap::scalar(c, &x)), &[t, c], &both);
    }

    #[test]
    fn moreau_gives_the_resolvent_of_the_inverse_for_a_nonsymmetric_step(numbers in prop::collection::vec(-1.0..1.0, 160)) {
        type C = Complex64;
        let mut draw = Draw(numbers.into_iter());
        let [a, sigma] = [(); 2].map(|()| combine(&draw.monotone::<C>(3), 1.0, &scalar(3, 0.5)));
        let x = draw.entries::<C>(3);
        let expected = solve(&combine(&scalar(3, 1.0), 1.0, &product(&sigma, &inverse(&a))), &x);
        let step = InvertibleStep::new(map::<C>(&sigma)).unwrap();
        let found = monotone::<C>(&a).inverse().resolvent(&step, &vector::<C>(&x)).unwrap();
        assert_close(&found, &vector::<C>(&expected).coordinates());
    }
}
