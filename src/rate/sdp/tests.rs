//! The solver beside Clarabel. `tests/rate/peers/programs.py` wrote the programs and their values.

use super::{Form, solve};
use crate::space::slice;

#[derive(serde::Deserialize)]
struct Fixture {
    blocks: Vec<(usize, Vec<super::form::Product>)>,
    scalars: Vec<Vec<(usize, f64)>>,
    targets: Vec<f64>,
    value: f64,
}

fn programs() -> impl Iterator<Item = (Form, f64)> {
    let text = include_str!("../../../tests/rate/peers/programs.json");
    let fixtures: Vec<Fixture> = serde_json::from_str(text).unwrap();
    assert_eq!(fixtures.len(), 6);
    fixtures.into_iter().map(|one| (Form::new(one.blocks, one.scalars, one.targets), one.value))
}

#[test]
fn the_optimal_values_are_those_of_clarabel() {
    for (form, value) in programs() {
        let own = -slice::dot(&solve(&form, 1e3).multipliers, &form.targets);
        // Clarabel stops at a relative gap and infeasibility of 1e-8.
        assert!((own - value).abs() < 1e-6 * value.abs(), "{own} and {value}");
    }
}

#[test]
fn the_low_rank_inner_products_are_those_of_the_dense_constraints() {
    for (form, _) in programs() {
        let m = form.targets.len();
        let dense = |i| form.adjoint(&(0..m).map(|j| f64::from(i == j)).collect::<Vec<_>>(), 0.0);
        let (gram, columns) = (form.gram(), form.columns());
        for (i, j) in (0..m).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let expected = dense(i).inner(&dense(j));
            let by_columns = slice::dot(columns.col_as_slice(i), columns.col_as_slice(j));
            assert!((gram[(i, j)] - expected).abs() + (by_columns - expected).abs() < 1e-9);
        }
    }
}
