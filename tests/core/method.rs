use crate::support::*;
use fejer::ErrorKind;
use fejer::prelude::*;
use proptest::prelude::*;

type Pair = (Vector, Vector);

fn take(method: &mut impl Method, steps: usize) -> Vec<f64> {
    method.residuals().take(steps).map(Result::unwrap).collect()
}

fn metric(delta: &LinearMap, u: &Pair) -> fejer::Result<Metric<Pair>> {
    Metric::new(block![[delta.inverse()?, -1.0], [-1.0, delta]], u)
}

#[test]
fn the_two_readings_of_a_change_of_stepsize_differ() {
    // For `A = B = I`, `Δ₀ = 2`, `Δ₁ = 3` and `w⁰ = 1`, worked by hand.
    for (carry, w) in [(Carry::W, 5.0 / 9.0), (Carry::Pair, 2.0 / 3.0)] {
        let mut method =
            DouglasRachford::new(pull(1.0, 0.0), pull(1.0, 0.0), 2.0, v([1.0])).unwrap();
        assert_near(method.advance().unwrap(), 4.0 / 9.0 / 2f64.sqrt());
        method.set_delta(carry, 3.0).unwrap();
        assert_close(method.state(), &[w]);
        assert_close(method.point(), &[1.0 / 3.0]);
        assert_near(method.magnitude(), w / method.delta().sqrt());
        assert_refused(method.set_delta(carry, -1.0), ErrorKind::Invalid, "stepsize");
    }
}

#[test]
fn a_diagonal_step_that_keeps_w_is_the_scalar_method_in_each_coordinate() {
    let (w, steps) = (v([5.0, -3.0]), |k: usize| [1.0 + 1.0 / (1 + k) as f64, 0.5]);
    let step = move |k| DiagonalStep::new(steps(k), &v([0.0; 2]));
    let mut both = DouglasRachford::new(l1(1.0), pull(2.0, 1.0), step(0).unwrap(), w.clone())
        .unwrap()
        .varying(Carry::W, step);
    take(&mut both, 5);
    let alone = |i: usize| {
        (0..5).map(|k| steps(k)[i]).fold(w[i], |w, t| {
            let x = w - w.clamp(-t, t);
            w + (2.0 * x - w + 2.0 * t) / (1.0 + 2.0 * t) - x
        })
    };
    assert_close(both.state(), &[alone(0), alone(1)]);
}

#[test]
fn a_warm_start_goes_on_from_the_given_state() {
    let u = (v([1.0]),);
    let j = block![[pull(4.0, 0.0)]]
        .preconditioned_by(Metric::new(block![[4.0]], &u).unwrap())
        .unwrap();
    let (mut full, mut reduced) =
        (j.iterate(u.clone()).relaxed(1.5).unwrap(), j.iterate_reduced(u).unwrap());
    Method::set_state(&mut &mut full, &(v([8.0]),)).unwrap();
    assert_near(Method::seminorm(&&mut full, &(v([3.0]),)), 6.0);
    assert_near(full.advance().unwrap(), 8.0);
    assert_near(Method::magnitude(&&mut full), 8.0);
    assert_eq!((full.state().0[0], full.point().0[0]), (2.0, 4.0));
    reduced.set_state(&v([16.0])).unwrap();
    assert_near(reduced.advance().unwrap(), 8.0);
    assert_near(reduced.magnitude(), 8.0);
    assert_near(reduced.seminorm(&v([-3.0])), 3.0);

    assert_refused(full.set_state(&(v([1.0, 2.0]),)), ErrorKind::Shape, "new state");
    assert_refused(full.set_state(&(v([f64::NAN]),)), ErrorKind::NotFinite, "NaN");
    assert_refused(j.iterate((v([1.0, 2.0]),)).until(Steps(1)).run(), ErrorKind::Shape, "state");
    assert_refused(full.relaxed(0.0), ErrorKind::Invalid, "relaxation");
}

/// The identity, until its argument falls below 1.
struct Breaks;

impl Operator for Breaks {}
impl Monotone for Breaks {}
impl MaximalMonotone for Breaks {}

impl Graph<Vector> for Breaks {
    fn distance(&self, u: &Vector, v: &Vector) -> f64 {
        u.minus(v).norm()
    }
}

impl Resolvent<Vector> for Breaks {
    fn resolve(&self, t: &f64, x: &Vector, out: &mut Vector) -> fejer::Result<()> {
        out[0] = if x[0] < 1.0 { f64::NAN } else { x[0] / (1.0 + t) };
        Ok(())
    }
}

#[test]
fn nan_from_a_users_operator_ends_the_run_and_is_named() {
    let u = (v([1.0]), v([5.0]));
    let m = Metric::new(block![[1.0, Zero], [Zero, 1.0]], &u).unwrap();
    let mut method =
        block![[Zero, Identity], [Zero, Breaks]].preconditioned_by(m).unwrap().iterate(u);
    let words = "step 3: the step gave NaN in block 2";
    assert_refused((&mut method).until(Residual(1e-9)).run(), ErrorKind::NotFinite, words);
    assert_eq!(method.state().1[0], 0.625);
    let method = DouglasRachford::new(l1(0.0), Breaks, 1.0, v([5.0])).unwrap();
    assert_refused(
        method.until(Steps(9)).run(),
        ErrorKind::NotFinite,
        "step 3: entry 1 of the resolvent of B is NaN",
    );
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn keeping_the_pair_is_the_variable_metric_iteration(numbers in prop::collection::vec(-1.0..1.0, 70)) {
        let mut draw = Draw(numbers.into_iter());
        let [a, b] = [(); 2].map(|()| monotone::<f64>(&draw.monotone::<f64>(2)));
        let deltas = [(); 4].map(|()| map::<f64>(&draw.definite::<f64>(2)));
        let u = (vector::<f64>(&draw.entries::<f64>(2)), v([0.0; 2]));
        let (for_steps, for_metrics, space) = (deltas.clone(), deltas.clone(), u.clone());

        let step = move |k: usize| SpdStep::new(for_steps[k.min(3)].clone());
        let mut fused = DouglasRachford::new(&a, &b, step(0).unwrap(), u.0.clone()).unwrap().varying(Carry::Pair, step);
        let t = block![[a.clone(), Identity], [-Identity, b.clone().inverse()]];
        let j = t.preconditioned_by(metric(&deltas[3], &u).unwrap()).unwrap();
        let mut general = j.iterate(u).varying(move |k| for_metrics.get(k).map(|delta| metric(delta, &space)).transpose());

        assert_close(&Vector::new(take(&mut fused, 6)), &take(&mut general, 6));
        let (x, y) = general.state();
        assert_close(fused.point(), x);
        assert_close(fused.state(), &x.minus(&deltas[3].apply(y).unwrap()));
    }

    #[test]
    fn the_reduced_state_is_c_star_of_the_full_one(numbers in prop::collection::vec(-3.0..3.0, 4), t in 0.1..10.0f64, theta in 0.1..1.9) {
        let u = (v([numbers[0], numbers[1]]), v([numbers[2], numbers[3]]));
        let m = Metric::from_factor(block![[1.0 / t.sqrt()], [-t.sqrt()]], &u).unwrap();
        let j = block![[l1(1.0), Identity], [-Identity, pull(2.0, 1.0).inverse()]].preconditioned_by(m).unwrap();
        let w = |(x, y): &Pair| x.minus(&y.times(t));
        let mut fused = DouglasRachford::new(l1(1.0), pull(2.0, 1.0), t, w(&u)).unwrap().relaxed(theta).unwrap();
        let mut reduced = j.iterate_reduced(u.clone()).unwrap().relaxed(theta).unwrap();
        let mut full = j.iterate(u).relaxed(theta).unwrap();

        let residuals = take(&mut full, 5);
        assert_close(&Vector::new(take(&mut reduced, 5)), &residuals);
        assert_close(&Vector::new(take(&mut fused, 5)), &residuals);
        assert_close(fused.state(), &w(full.state()));
        assert_close(&reduced.state().times(t.sqrt()), &w(full.state()));
        assert_close(reduced.point(), &full.point().coordinates());
    }
}
