//! After the first, a step allocates nothing.

use crate::support::*;
use fejer::prelude::*;
use num_complex::Complex64;

fn allocations(mut method: impl Method) -> u64 {
    method.advance().unwrap();
    allocation_counter::measure(|| (0..20).for_each(|_| assert!(method.advance().unwrap() >= 0.0)))
        .count_total
}

fn dense(rows: usize, columns: usize) -> LinearMap {
    LinearMap::from_entries(rows, columns, |i, j| ((i * j + i) as f64).sin()).unwrap()
}

#[test]
fn the_counter_sees_an_allocation() {
    let u = (v([1.0]),);
    let m = Metric::new(block![[1.0]], &u).unwrap();
    let method = block![[l1(1.0)]].preconditioned_by(&m).unwrap().iterate(u);
    assert!(allocations(method.varying(move |_| Ok(Some(m.clone())))) > 0);
}

#[test]
fn the_block_step_allocates_nothing() {
    let (k, u) = (dense(90, 70), (v([1.0; 70]), v([2.0; 90])));
    let norm = k.norm_bound();
    let m = Metric::new(block![[norm, -k.adjoint()], [-&k, norm]], &u).unwrap();
    let f = LeastSquares::new(&k, &u.1, 1.0).unwrap().subdifferential();
    let g = l1(1.0).translated(u.1.clone(), u.1.clone()).unwrap();
    let j = block![[f, k.adjoint()], [-&k, g.inverse()]].preconditioned_by(m).unwrap();
    assert_eq!(allocations(j.iterate(u.clone()).relaxed(1.5).unwrap()), 0);
    assert_eq!(allocations(j.iterate_reduced(u).unwrap()), 0);
}

#[test]
fn matrix_steps_and_complex_vectors_allocate_nothing() {
    let (k, u) = (dense(70, 70), (v([1.0; 70]), v([2.0; 70])));
    let delta = k.adjoint().after(&k).unwrap().plus(&LinearMap::scalar(100.0, &u.0)).unwrap();
    let m = Metric::new(block![[delta.inverse().unwrap(), -1.0], [-1.0, &delta]], &u).unwrap();
    let b = LinearOperator::gram(&k);
    let j = block![[l1(0.001), Identity], [-Identity, b.clone().inverse()]].preconditioned_by(m);
    assert_eq!(allocations(j.unwrap().iterate(u.clone())), 0);
    let method = DouglasRachford::new(&b, (&b).inverse(), SpdStep::new(delta).unwrap(), u.0);
    assert_eq!(allocations(method.unwrap()), 0);

    let z = Vector::new([Complex64::new(3.0, 4.0); 9]);
    let method = DouglasRachford::new(l1(1.0), l1(2.0).inverse(), 1.0, z).unwrap();
    assert_eq!(allocations(method.varying(Carry::Pair, |k| Ok(1.0 + 1.0 / (1 + k * k) as f64))), 0);
}

#[cfg(feature = "scheme")]
#[test]
fn a_scheme_file_allocates_nothing() {
    use fejer::scheme::{Instance, Scheme};
    let instance = Instance::read("examples/instances/diabetes-lasso.toml").unwrap();
    assert_eq!(
        allocations(Scheme::built_in("douglas-rachford").unwrap().iterate(&instance).unwrap()),
        0
    );
}
