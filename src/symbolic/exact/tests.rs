use super::{Exact, Ldl};
use crate::ErrorKind;
use crate::operator::block::Coefficient;

fn n(n: i32) -> Exact {
    Exact::integer(n)
}

fn over(a: &Exact, b: &Exact) -> Exact {
    a.over(b).unwrap()
}

/// A random expression in `a`, `b` and `c`, with its value at 0.7, −1.3 and 2.9.
fn draw(random: &mut rand_mt::Mt, depth: u32) -> (Exact, f64) {
    if depth == 0 {
        return match random.next_u32() % 5 {
            0 => (Exact::positive("a"), 0.7),
            1 => (Exact::symbol("b"), -1.3),
            2 => (Exact::symbol("c"), 2.9),
            k => (n(k as i32 - 1), f64::from(k) - 1.0),
        };
    }
    let ((p, x), (q, y)) = (draw(random, depth - 1), draw(random, depth - 1));
    match random.next_u32() % 5 {
        0 => (p.minus(&q), x - y),
        1 => (p.times(&q), x * y),
        2 if y.abs() > 0.01 => (over(&p, &q), x / y),
        3 if x > 0.01 => (p.sqrt().unwrap(), x.sqrt()),
        _ => (p.plus(&q), x + y),
    }
}

#[test]
fn arithmetic_agrees_with_floating_point_and_cancels() {
    let mut random = rand_mt::Mt::new(1);
    let value = |name: &str| [0.7, -1.3, 2.9][usize::from(name.as_bytes()[0] - b'a')];
    for _ in 0..300 {
        let ((p, x), (q, _)) = (draw(&mut random, 3), draw(&mut random, 2));
        assert!((p.evaluate(&value) - x).abs() <= 1e-9 * (1.0 + x.abs()), "{p:?} is not {x}");
        assert!(p.plus(&q).minus(&q).minus(&p).is_zero());
        if let Some(sign) = p.sign().filter(|sign| sign.is_ne()) {
            assert_eq!(x.partial_cmp(&0.0), Some(sign));
        }
    }
}

#[test]
fn fractions_are_in_lowest_terms() {
    let (s, t) = (Exact::symbol("s"), Exact::symbol("t"));
    let (sum, difference, other) = (s.plus(&t), s.minus(&t), s.times(&t).minus(&n(2)));
    assert_eq!(over(&s.times(&s).minus(&t.times(&t)), &difference), sum);
    assert_eq!(over(&sum.times(&other), &other.times(&difference)), over(&sum, &difference));
    assert_eq!(over(&s, &sum).plus(&over(&t, &sum)), n(1));
}

#[test]
fn roots_square_to_their_radicand_and_respect_signs() {
    let (s, t) = (Exact::symbol("s"), Exact::positive("t"));
    let root = |x: &Exact| x.sqrt().unwrap();
    assert_eq!(root(&s).times(&root(&s)), s);
    assert_eq!(root(&over(&n(1), &t)).times(&root(&t)), n(1));
    assert_eq!(root(&n(8)).times(&root(&n(3))), root(&n(6)).times(&n(2)));
    assert_eq!(root(&t.times(&t)), t);
    assert_ne!(root(&s.times(&s)), s);
    assert!(n(-2).sqrt().is_err());
    assert_eq!(root(&s).substitute(&|_| Some(n(9))).unwrap(), n(3));
}

#[test]
fn huge_results_are_refused() {
    for base in [n(10), Exact::symbol("t"), Exact::symbol("t").plus(&n(1))] {
        assert_eq!(base.pow(&n(1_000_000_000)).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_eq!(n(-1).pow(&n(1_000_000_001)).unwrap(), n(-1));
    let overflow = Exact::overflow();
    for spread in [overflow.minus(&overflow), overflow.times(&n(0)), n(1).plus(&overflow)] {
        assert!(spread.has_overflowed() && !spread.is_zero());
    }
}

#[test]
fn singular_forms_are_sums_of_squares() {
    let t = Exact::positive("t");
    let q = vec![
        vec![n(0), n(0), n(0)],
        vec![n(0), over(&n(1), &t), n(-1)],
        vec![n(0), n(-1), t.clone()],
    ];
    let Ldl { squares, rest } = Ldl::new(q, |_| ()).unwrap();
    assert!(rest.is_empty() && squares.len() == 1 && squares[0].pivot == 1);
    assert_eq!(squares[0].weight, over(&n(1), &t));
    assert_eq!(squares[0].row, [n(0), n(1), t.negated()]);
    let hyperbolic = Ldl::new(vec![vec![n(0), t.clone()], vec![t.clone(), n(0)]], |_| ()).unwrap();
    assert_eq!(hyperbolic.rest, [(0, 1, t)]);
}
