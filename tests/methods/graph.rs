use crate::line::{Line, assert_follows};
use fejer::scheme::Scheme;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

proptest! {
    #![proptest_config(Config { cases: 32, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    /// In `z = Z w` the method needs no factor: `z⁺ = z − θ L x` for the base graph's Laplacian `L`.
    #[test]
    fn any_pair_of_graphs_gives_the_published_iteration(
        n in 2..=6usize,
        parents in prop::collection::vec(0..60usize, 6),
        kinds in prop::collection::vec(0..4u8, 36),
        t in 0.2..3.0,
    ) {
        // A random tree, and each other edge in both graphs, in the state graph only, or in neither.
        let pairs = || (0..n).flat_map(|j| (0..j).map(move |i| (i, j)));
        let within = |kind: u8| pairs().filter(|&(i, j)| parents[j] % j == i || kinds[6 * i + j] <= kind).collect::<Vec<_>>();
        let (base, state) = (within(0), within(1));
        let scheme = Scheme::graph_douglas_rachford(n, &state, &base).unwrap().with_parameters([("t", t)]).unwrap();
        let lines: Vec<Line> = (0..n).map(|i| [Line::Kink, Line::Slope][i % 2](0.5 + i as f64, 3.0 - i as f64)).collect();
        let operators: Vec<_> = ["A1", "A2", "A3", "A4", "A5", "A6"].into_iter().zip(lines.iter().map(|a| a.spelling())).collect();

        let mut z = vec![0.0; n];
        assert_follows(&scheme, &operators, &vec![0.0; 2 * n - 1], |u| u[..n].to_vec(), |_| {
            let mut x = vec![0.0; n];
            for j in 0..n {
                let degree = state.iter().filter(|edge| edge.0 == j || edge.1 == j).count() as f64;
                let earlier: f64 = state.iter().filter(|edge| edge.1 == j).map(|edge| x[edge.0]).sum();
                x[j] = lines[j].prox(t / degree, (2.0 * earlier + z[j]) / degree);
            }
            for &(i, j) in &base {
                z[i] -= x[i] - x[j];
                z[j] -= x[j] - x[i];
            }
            x
        });
    }
}

#[test]
fn faulty_graphs_are_named() {
    let cause = |n, state: &[_], base: &[_]| {
        Scheme::graph_douglas_rachford(n, state, base).unwrap_err().to_string()
    };
    let triangle = [(0, 1), (1, 2), (2, 0)];
    assert!(cause(4, &triangle, &triangle).contains("does not connect"));
    assert!(cause(3, &triangle[..2], &triangle).contains("(0, 2) of the base graph"));
    assert!(cause(2, &triangle, &triangle).contains("(1, 2) is no edge"));
    assert!(cause(1, &[], &[]).contains("1 nodes"));
}
