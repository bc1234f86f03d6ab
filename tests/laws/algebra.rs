//! The operators that the algebra builds obey the laws, and have the graphs of their definitions.

use crate::subjects::*;
use approx::assert_relative_eq;
use fejer::operator::{Constants, PartialInverse, Rotation, Set, Yosida};
use fejer::prelude::*;
use fejer::{ErrorKind, Result, laws};

/// `a` has the graph of the matrix `expected`, whichever way it is asked.
#[track_caller]
fn assert_is(a: impl Resolvent<Vector> + Clone + 'static, expected: &LinearMap) -> Result<()> {
    let (u, t) = (Vector::new([3.0, -2.0]), 0.3);
    let v = expected.apply(&u)?;
    let near = |found: Vector| assert_relative_eq!(found, u, max_relative = 1e-12);
    near(a.resolvent(&t, &u.plus(&v.times(t)))?);
    near(u.plus(&a.clone().inverse().resolvent(&t, &v.plus(&u.times(t)))?).minus(&v));
    let j = proximal(a.clone(), 1.0 / t, 2)?;
    near(j.apply(&(u.plus(&v.times(t)),))?.0);
    let inverted = proximal(a.clone().inverse(), 1.0 / t, 2)?;
    near(u.plus(&inverted.apply(&(v.plus(&u.times(t)),))?.0).minus(&v));

    let away = v.plus(&Vector::new([1.0, 0.0]));
    let in_block = |v: &Vector| j.distance(&(u.clone(),), &(v.clone(),));
    assert!(a.distance(&u, &v) < 1e-12 && in_block(&v) < 1e-12);
    for distance in [a.distance(&u, &away), Graph::distance(&&a, &u, &away), in_block(&away)] {
        assert!((0.01..=1.0 + 1e-12).contains(&distance), "{distance}");
    }
    assert!(a.image(&u).is_none_or(|set| set.distance(&v) < 1e-12 && set.distance(&away) > 0.9));
    assert!(
        a.accepts(&Vector::zeros(3)).is_err() && Graph::accepts(&&a, &Vector::zeros(3)).is_err()
    );
    assert!(proximal(a.clone(), 1.0, 3).is_err());
    laws::declared_constants(&a, &u).cases(20).assert();
    Ok(())
}

#[test]
fn each_combinator_has_the_graph_of_its_definition() -> Result<()> {
    let map = matrix([[2.0, 1.0], [-3.0, 0.5]]);
    let (a, identity) = (|| operator(map.clone()), LinearMap::scalar(1.0, map.domain()));
    assert_is(a(), &map)?;
    assert_is(a().scaled(3.0)?, &(3.0 * &map))?;
    assert_is(a().inverse(), &map.inverse()?)?;
    assert_is(a().inverse().scaled(3.0)?, &(3.0 * map.inverse()?))?;
    assert_is(a().plus(operator(turn(1.0))), &map.plus(&turn(1.0))?)?;
    assert_is(Yosida::new(a(), 3.0)?, &map.inverse()?.plus(&(3.0 * &identity))?.inverse()?)?;
    assert_is(Rotation::new(f64::atan2(4.0, 3.0), 5.0)?, &matrix([[3.0, -4.0], [4.0, 3.0]]))?;
    // Exchanging the second entries of argument and value is a pivot on that entry.
    let partial = PartialInverse::new(a(), &LinearMap::diagonal([1.0, 0.0])?)?;
    assert_is(partial, &matrix([[8.0, 2.0], [6.0, 2.0]]))
}

#[test]
fn a_partial_inverse_needs_a_projection_and_a_moderate_step() -> Result<()> {
    let (a, u) = (|| L1::new(1.0).unwrap().subdifferential(), Vector::new([3.0, -2.0]));
    assert!(PartialInverse::new(a(), &LinearMap::diagonal([1.0 + 1e-12, 0.0])?).is_err());
    let partial = PartialInverse::new(a(), &matrix([[0.36, 0.48], [0.48, 0.64]]))?;
    for t in [0.01, 0.7, 1.0, 3.0, 100.0] {
        let p = partial.resolvent(&t, &u)?;
        assert!(partial.distance(&p, &u.minus(&p).times(1.0 / t)) < 1e-10);
    }
    for t in [0.0099, 101.0] {
        assert_eq!(partial.resolvent(&t, &u).unwrap_err().kind(), ErrorKind::Limit);
    }
    Ok(())
}

#[test]
fn an_operator_below_the_diagonal_is_applied_to_the_new_point() -> Result<()> {
    fn second_block(a: impl Resolvent<Vector> + 'static) -> Result<Vector> {
        let u = (Vector::new([3.0, -2.0]), Vector::zeros(2));
        let m = Metric::new(block![[1.0, 0.0], [0.0, 1.0]], &u)?;
        Ok(block![[Zero, Zero], [a, Zero]].preconditioned_by(m)?.apply(&u)?.1)
    }
    let expected = Vector::new([-17.0, -6.0]);
    assert_eq!(second_block(operator(matrix([[3.0, -4.0], [4.0, 3.0]])))?, expected);
    assert_relative_eq!(
        second_block(Rotation::new(f64::atan2(4.0, 3.0), 5.0)?)?,
        expected,
        max_relative = 1e-14
    );
    assert_eq!(second_block(SquaredL2::new(2.0)?.subdifferential())?, Vector::new([-6.0, 4.0]));
    Ok(())
}

#[test]
fn a_rotation_has_the_constants_of_its_multiplier() -> Result<()> {
    let three = |c: Constants| Vector::new([c.strong(), c.lipschitz(), c.cocoercive()]);
    let a = Rotation::new(f64::atan2(4.0, 3.0), 5.0)?;
    assert_relative_eq!(three(a.constants()), Vector::new([3.0, 5.0, 0.12]), max_relative = 1e-14);
    assert_eq!(Rotation::new(1.0, 0.0)?.constants().cocoercive(), f64::INFINITY);
    laws::forward_values(a, &Vector::zeros(4)).assert();
    laws::forward_values(Yosida::new(a, 3.0)?, &Vector::zeros(4)).assert();
    let u = Vector::new([3.0, -2.0]);
    assert_relative_eq!(
        a.distance(&u, &u.origin()),
        5.0 * u.norm() / 26f64.sqrt(),
        max_relative = 1e-14
    );
    Ok(())
}

#[test]
fn images_are_scaled_and_moved() -> Result<()> {
    let (center, offset) = (Vector::new([1.0, 2.0]), Vector::new([-5.0, 7.0]));
    let ball =
        L2::new(3.0)?.subdifferential().translated(center.clone(), offset.clone())?.scaled(4.0)?;
    assert_eq!(ball.image(&center), Some(Set::Ball { center: vec![-20.0, 28.0], radius: 12.0 }));
    let twice =
        (&ball).plus(L2::new(5.0)?.subdifferential().translated(center.clone(), offset.clone())?);
    assert_eq!(twice.image(&center), Some(Set::Ball { center: vec![-25.0, 35.0], radius: 17.0 }));
    let cube = L1::new(3.0)?.subdifferential().translated(center.clone(), offset)?.scaled(4.0)?;
    let (lower, upper) = (vec![-32.0, 16.0], vec![-8.0, 40.0]);
    assert_eq!(cube.image(&center), Some(Set::Box { lower, upper }));
    assert_eq!(operator(turn(2.0)).image(&center), Some(Set::Point(vec![4.0, 3.0])));
    Ok(())
}

#[test]
fn every_way_to_solve_a_row_solves_it() -> Result<()> {
    let (u, l1) = ((Vector::zeros(2),), || L1::new(0.7).unwrap().subdifferential());
    for m in [LinearMap::diagonal([3.0, 0.2])?, matrix([[3.0, 1.0], [1.0, 2.0]])] {
        let m = Metric::new(block![[m]], &u)?;
        let all = [
            block![[l1()]].preconditioned_by(&m)?,
            block![[l1().inverse()]].preconditioned_by(&m)?,
            block![[l1().inverse().scaled(3.0)?]].preconditioned_by(&m)?,
            block![[Plus(l1(), turn(0.0))]].preconditioned_by(&m)?,
            block![[operator(turn(0.5)).inverse()]].preconditioned_by(&m)?,
        ];
        all.iter().for_each(|j| laws::admissible(j).cases(24).assert());
    }
    // Strong monotonicity 3 pays for a linear part that goes down to −2.
    let (p, r) = (matrix([[-2.0, 1.0], [-1.0, 4.0]]), Vector::new([3.0, -2.0]));
    let a =
        Tampered { constants: Constants::UNKNOWN.with_strong(3.0), ..honest(operator(turn(3.0))) };
    let j = block![[Plus(a, &p)]].preconditioned_by(Metric::new(block![[0.0]], &u)?)?;
    assert_relative_eq!(
        j.solve(&(r.clone(),))?.0,
        p.plus(&turn(3.0))?.inverse()?.apply(&r)?,
        max_relative = 1e-13
    );
    Ok(())
}

#[test]
fn only_rounding_cancels_an_entry() -> Result<()> {
    let (u, a) = ((Vector::zeros(2), Vector::zeros(2)), || L1::new(1.0).unwrap().subdifferential());
    for (scale, miss) in
        [1e-20, 1.0, 1e20].into_iter().flat_map(|scale| [(scale, 0.0), (scale, 1e-12)])
    {
        let m = Metric::new(block![[scale, -0.3 * scale], [-0.3 * scale, scale]], &u)?;
        let c = (0.1 + 0.2 + miss) * scale;
        let scalar = block![[a(), c], [-c, a()]].preconditioned_by(m);
        let k = |c: f64| matrix([[c, 0.0], [2.0 * c, -c]]);
        let (own, apart) = (k(0.3 * scale), k(c));
        let m = Metric::new(block![[scale, -own.adjoint()], [-&own, scale]], &u)?;
        let dense = block![[a(), apart.adjoint()], [-&apart, a()]].preconditioned_by(m);
        assert_eq!([scalar.is_ok(), dense.is_ok()], [miss == 0.0; 2], "at scale {scale}");
    }
    Ok(())
}
