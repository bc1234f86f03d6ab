//! Graph Douglas–Rachford: a splitting of any number of operators, from a pair of graphs.

use super::Scheme;
use crate::error::{Error, ErrorKind, Result};
use num_rational::BigRational;
use num_traits::Zero;
use std::collections::BTreeSet;

/// `2 n − 1` variables must fit in a scheme.
const MOST_OPERATORS: usize = 64;

type Edges = BTreeSet<(usize, usize)>;
type Rows = Vec<Vec<BigRational>>;

impl Scheme {
    /// The method of Bredies, Chenchene and Naldi (2024) for `0 ∈ A1 x + … + An x`.
    ///
    /// The nodes `0, …, n − 1` are the operators, in the order of evaluation. An edge of `state`
    /// passes the new `x` of its earlier node to its later one. `base` is a connected subgraph,
    /// whose Laplacian is `Z D Zᵀ` with a diagonal `D`; for a tree, `Z` is its incidence matrix and
    /// `D = I`. With `dᵢ` the degree in `state`, the step is
    ///
    /// ```text
    /// xᵢ = J_{t Aᵢ/dᵢ}((2 Σ_{h < i, h ~ i} xₕ + (Z w)ᵢ) / dᵢ),    w⁺ = w − θ D Zᵀ x
    /// ```
    ///
    /// It carries the `n − 1` vectors `w = D Zᵀ x + v`, and converges for `t > 0` and `0 < theta < 2`.
    ///
    /// ```
    /// use fejer::scheme::Scheme;
    ///
    /// let path = [(0, 1), (1, 2), (2, 3)];
    /// let ring = [(0, 1), (1, 2), (2, 3), (0, 3)];
    /// let scheme = Scheme::graph_douglas_rachford(4, &ring, &path)?;
    /// assert_eq!(scheme.variables().len(), 7);
    /// # Ok::<(), fejer::Error>(())
    /// ```
    pub fn graph_douglas_rachford(
        n: usize,
        state: &[(usize, usize)],
        base: &[(usize, usize)],
    ) -> Result<Self> {
        if !(2..=MOST_OPERATORS).contains(&n) {
            let kind = if n < 2 { ErrorKind::Invalid } else { ErrorKind::Limit };
            let error = Error::new(kind, format!("the graph has {n} nodes"));
            return Err(error.with_remedy(format!("give from 2 to {MOST_OPERATORS}")));
        }
        let (state, base) = (edges(n, state)?, edges(n, base)?);
        if let Some(edge) = base.difference(&state).next() {
            let cause = format!("the edge {edge:?} of the base graph is not in the state graph");
            return Err(Error::invalid(cause).with_remedy("add it there"));
        }
        let (t, m) = blocks(n, &state, &base)?;
        Self::parse(&text(n, &t, &m))
    }
}

fn edges(n: usize, list: &[(usize, usize)]) -> Result<Edges> {
    let ordered = |&(i, j): &(usize, usize)| match i != j && i.max(j) < n {
        true => Ok((i.min(j), i.max(j))),
        false => Err(Error::invalid(format!("({i}, {j}) is no edge"))
            .with_remedy(format!("join two nodes below {n}"))),
    };
    list.iter().map(ordered).collect()
}

fn whole(n: i32) -> BigRational {
    BigRational::from_integer(n.into())
}

fn laplacian(size: usize, edges: &Edges) -> Rows {
    let mut rows = vec![vec![whole(0); size]; size];
    for &(i, j) in edges {
        for (a, b) in [(i, j), (j, i)] {
            rows[a][a] += whole(1);
            rows[a][b] = whole(-1);
        }
    }
    rows
}

/// The `n − 1` columns of `Z`, each with its entry of `D`.
fn factor(n: usize, base: &Edges) -> Result<Vec<(Vec<BigRational>, BigRational)>> {
    let (mut rest, mut columns) = (laplacian(n, base), Vec::new());
    for k in 0..n - 1 {
        // Eliminating a node leaves a Laplacian, so a pivot vanishes only on a part that is cut off.
        let pivot = rest[k][k].clone();
        if pivot.is_zero() {
            let cause = format!("the base graph does not connect node {k} to node {}", n - 1);
            return Err(Error::invalid(cause).with_remedy("add edges until it is connected"));
        }
        let column: Vec<_> = rest[k].iter().map(|entry| entry / &pivot).collect();
        for row in &mut rest {
            let multiple = row[k].clone();
            row.iter_mut().zip(&column).for_each(|(entry, z)| *entry -= &multiple * z);
        }
        columns.push((column, pivot));
    }
    let incidence = |&(i, j): &(usize, usize)| {
        ((0..n).map(|at| whole(i32::from(at == i) - i32::from(at == j))).collect(), whole(1))
    };
    Ok(if base.len() == n - 1 { base.iter().map(incidence).collect() } else { columns })
}

/// The linear part of `T`, and `M = [[Z D Zᵀ, Z], [Zᵀ, D⁻¹]]`.
fn blocks(n: usize, state: &Edges, base: &Edges) -> Result<(Rows, Rows)> {
    let mut m = laplacian(2 * n - 1, base);
    let mut t = laplacian(2 * n - 1, &state.difference(base).copied().collect());
    for &(i, j) in state {
        // A skew part, which makes `M + T` zero above the diagonal.
        t[i][j] += whole(1);
        t[j][i] -= whole(1);
    }
    for (v, (column, weight)) in (n..).zip(factor(n, base)?) {
        m[v][v] = weight.recip();
        for (x, z) in column.into_iter().enumerate() {
            (m[x][v], m[v][x], t[x][v], t[v][x]) = (z.clone(), z.clone(), -&z, z);
        }
    }
    Ok((t, m))
}

fn text(n: usize, t: &Rows, m: &Rows) -> String {
    let list = |items: Vec<String>| format!("[\"{}\"]", items.join("\", \""));
    let array = |rows: &Rows, operators: usize| {
        let entry = |i: usize, j: usize| match &rows[i][j] {
            c if i != j || i >= operators => c.to_string(),
            c if c.is_zero() => format!("t*A{}", i + 1),
            c => format!("t*A{} + {c}", i + 1),
        };
        let row = |i| format!("  {},\n", list((0..rows.len()).map(|j| entry(i, j)).collect()));
        format!("[\n{}]", (0..rows.len()).map(row).collect::<String>())
    };
    let variables =
        list((1..=n).map(|i| format!("x{i}")).chain((1..n).map(|i| format!("v{i}"))).collect());
    let operators: String =
        (1..=n).map(|i| format!("A{i} = {{ class = \"monotone\" }}\n")).collect();
    format!(
        "name = \"Graph Douglas–Rachford on {n} operators\"\nvariables = {variables}\n\
         relaxation = \"theta\"\n\n[parameters]\nt = 1.0\ntheta = 1.0\n\n[operators]\n{operators}\n\
         [blocks]\nT = {}\nM = {}\n",
        array(t, n),
        array(m, 0),
    )
}
