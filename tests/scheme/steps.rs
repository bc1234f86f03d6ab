use crate::{DOUGLAS_RACHFORD, instance};
use fejer::prelude::*;
use fejer::scheme::Scheme;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn after(steps: usize, method: impl Method<Point: Hilbert>) -> Vec<f64> {
    method.until(Steps(steps)).run().unwrap().point().coordinates()
}

/// The entries of a ring of five operators in nine blocks, from the edges of the ring.
fn ring(i: usize, j: usize) -> (String, i32) {
    let incidence = |x: usize, v: usize| i32::from(x + 5 == v) - i32::from(x + 4 == v);
    match (i, j) {
        (0 | 4, _) if i == j => (format!("A{i} + 1"), 1),
        (1..=3, _) if i == j => (format!("A{i}"), 2),
        (4, 0) => ("-2".to_owned(), 0),
        (0..=4, 0..=4) if i.abs_diff(j) == 1 => ((j as i32 - i as i32).to_string(), -1),
        (0..=4, 5..) => ((-incidence(i, j)).to_string(), incidence(i, j)),
        (5.., 0..=4) => (incidence(j, i).to_string(), incidence(j, i)),
        _ => ("0".to_owned(), i32::from(i == j)),
    }
}

proptest! {
    #![proptest_config(Config { cases: 32, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_typed_file_and_reduced_forms_take_the_same_steps(
        [a, b, c, x0, x1, y0, y1] in prop::array::uniform7(-3.0..3.0f64),
        t in 0.1..10.0f64,
        theta in 0.1..1.9,
    ) {
        let rows = [[a * a, b], [-b, c * c]];
        let scheme = Scheme::parse(&format!("relaxation = {theta:?}\n{DOUGLAS_RACHFORD}")).unwrap();
        let given = format!(
            "operators.A = {{ function = 'l1' }}\noperators.B = {{ matrix = {rows:?} }}\nstart = {{ x = {:?}, y = {:?} }}",
            [x0, x1],
            [y0, y1],
        );
        let from_file = scheme.with_parameters([("t", t)]).unwrap().iterate(&instance(&given)).unwrap();
        let reduced_file = from_file.resolvent().iterate_reduced(from_file.state().clone()).unwrap();

        let u = (Vector::new([x0, x1]), Vector::new([y0, y1]));
        let b = LinearOperator::monotone(LinearMap::dense(rows).unwrap()).unwrap();
        let m = Metric::from_factor(block![[1.0 / t.sqrt()], [-t.sqrt()]], &u).unwrap();
        let j = block![[L1::new(1.0).unwrap().subdifferential(), Identity], [-Identity, b.inverse()]].preconditioned_by(m).unwrap();

        let expected = after(8, j.iterate(u.clone()).relaxed(theta).unwrap());
        for found in [
            after(8, from_file),
            after(8, reduced_file.relaxed(theta).unwrap()),
            after(8, j.iterate_reduced(u).unwrap().relaxed(theta).unwrap()),
        ] {
            // Eight nonexpansive steps on numbers below 100, with solves conditioned below 100.
            prop_assert!(found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-11), "{found:?} {expected:?}");
        }
    }

    #[test]
    fn a_ring_of_five_finds_the_median_in_any_order(order in Just((0..9).collect::<Vec<usize>>()).prop_shuffle()) {
        let array = |entry: &dyn Fn(usize, usize) -> String| -> Vec<Vec<String>> {
            order.iter().map(|&i| order.iter().map(|&j| entry(i, j)).collect()).collect()
        };
        let (t, m) = (array(&|i, j| ring(i, j).0), array(&|i, j| ring(i, j).1.to_string()));
        let names: Vec<String> = order.iter().map(|i| format!("u{i}")).collect();
        let classes: String = (0..5).map(|i| format!("A{i}.class = 'monotone'\n")).collect();
        let scheme = Scheme::parse(&format!("variables = {names:?}\n[operators]\n{classes}[blocks]\nT = {t:?}\nM = {m:?}")).unwrap();
        let centers = [7.0, -2.0, 30.0, 4.0, 1.0].iter().enumerate();
        let given: String = centers.map(|(i, c)| format!("A{i} = {{ function = 'l1', center = {c} }}\n")).collect();
        let given = instance(&format!("start.u0 = [0]\n[operators]\n{given}"));

        let solution = scheme.iterate(&given).unwrap().until(Residual(1e-12)).run().unwrap();
        prop_assert_eq!(solution.status(), Status::Converged);
        for (block, _) in solution.point().iter().zip(&order).filter(|(_, i)| **i < 5) {
            prop_assert!((block[0] - 4.0).abs() < 1e-10);
        }
    }
}

#[test]
fn functions_are_valued_where_the_scheme_applies_them() {
    // `min |x| + (2 x − 6)²/2` is at `x = 11/4`, with the values 11/4 and 1/8.
    let given = "[operators]\nf = { function = 'l1' }\ng = { function = 'squared_l2', center = 6 }\nK = { matrix = [[2]] }";
    let scheme = Scheme::built_in("chambolle-pock")
        .unwrap()
        .with_parameters([("L", 2.0), ("sigma", 0.5)])
        .unwrap();
    let solution = scheme.iterate(&instance(given)).unwrap().until(Residual(1e-13)).run().unwrap();
    let values = scheme.function_values(&instance(given), solution.point()).unwrap().unwrap();
    assert!(
        (values[0].1 - 2.75).abs() < 1e-11 && (values[1].1 - 0.125).abs() < 1e-11,
        "{values:?}"
    );
}
