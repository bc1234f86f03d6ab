//! The ways to make a [`LinearMap`]: dense, sparse, diagonal, scalar and matrix-free.

use super::{Action, LinearMap, Map, Matrix};
use crate::error::{Error, ErrorKind, Result, require};
use crate::space::{Array, Dual, Hilbert, Scalar, Vector, scratch};

/// Entry `(i, j)` of the real matrix `[[re, −im], [im, re]]` by which a number acts on coordinates.
fn real_entry<S: Scalar>(z: S, i: usize, j: usize) -> f64 {
    let [re, im] = z.parts();
    [[re, -im], [im, re]][i][j]
}

fn require_finite<S: Scalar>(i: usize, j: usize, z: S) -> Result<()> {
    if z.parts().iter().all(|part| part.is_finite()) {
        return Ok(());
    }
    let cause = format!("row {}, column {} of the matrix is {z:?}", i + 1, j + 1);
    Err(Error::new(ErrorKind::NotFinite, cause).with_remedy("give finite numbers"))
}

impl<S: Scalar> LinearMap<Vector<S>> {
    pub(crate) fn on_arrays(map: Map) -> Self {
        let origin = |n: usize| Vector::new(vec![S::from_parts([0.0; 2]); n / S::PARTS]);
        let (domain, codomain) = (origin(map.columns()), origin(map.rows()));
        Self::from_map(map, &domain, &codomain)
    }

    /// The dense matrix with these rows.
    pub fn dense<Row: AsRef<[S]>>(rows: impl AsRef<[Row]>) -> Result<Self> {
        let rows = rows.as_ref();
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        for (i, row) in rows.iter().enumerate() {
            require::size(&format!("row {} of the matrix", i + 1), row.as_ref().len(), columns)?;
        }
        Self::from_entries(rows.len(), columns, |i, j| rows[i].as_ref()[j])
    }

    /// The dense matrix whose entry in row `i` and column `j`, counted from 0, is `entry(i, j)`.
    pub fn from_entries(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> S,
    ) -> Result<Self> {
        let parts = S::PARTS;
        let mut matrix = Matrix::zeros(rows * parts, columns * parts);
        for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
            let z = entry(i, j);
            require_finite(i, j, z)?;
            for (a, b) in (0..parts * parts).map(|at| (at / parts, at % parts)) {
                matrix[(i * parts + a, j * parts + b)] = real_entry(z, a, b);
            }
        }
        Ok(Self::on_arrays(Map::dense(matrix)))
    }

    /// The sparse matrix with these `(row, column, entry)`, counted from 0. Repeated places add up.
    pub fn sparse(
        rows: usize,
        columns: usize,
        entries: impl IntoIterator<Item = (usize, usize, S)>,
    ) -> Result<Self> {
        let (parts, mut real) = (S::PARTS, Vec::new());
        for (i, j, z) in entries {
            if i >= rows || j >= columns {
                let cause = format!("entry ({i}, {j}) is outside a {rows} × {columns} matrix");
                let remedy = "count rows and columns from 0";
                return Err(Error::new(ErrorKind::Shape, cause).with_remedy(remedy));
            }
            require_finite(i, j, z)?;
            for (a, b) in (0..parts * parts).map(|at| (at / parts, at % parts)) {
                real.push((i * parts + a, j * parts + b, real_entry(z, a, b)));
            }
        }
        Ok(Self::on_arrays(Map::sparse(rows * parts, columns * parts, &real)?))
    }

    /// The diagonal matrix with these entries.
    pub fn diagonal(entries: impl AsRef<[S]>) -> Result<Self> {
        let entries = entries.as_ref();
        if entries.iter().any(|z| z.parts()[1] != 0.0) {
            let places = entries.iter().enumerate().map(|(i, &z)| (i, i, z));
            return Self::sparse(entries.len(), entries.len(), places);
        }
        entries.iter().enumerate().try_for_each(|(i, &z)| require_finite(i, i, z))?;
        let real = entries.iter().flat_map(|z| std::iter::repeat_n(z.parts()[0], S::PARTS));
        Ok(Self::on_arrays(Map::diagonal(real.collect())))
    }

    /// The same matrix, as a map from the primal space to the dual one.
    pub fn to_dual(&self) -> LinearMap<Vector<S>, Vector<S, Dual>> {
        LinearMap::from_map(self.map().clone(), self.domain(), &self.codomain().clone().tagged())
    }

    /// The same matrix, acting on the entries of vectors of the space of `x` to give those of the
    /// space of `y`. Between weighted spaces its adjoint is `W_X⁻¹ Kᴴ W_Y`.
    pub fn between<X, Y>(&self, x: &X, y: &Y) -> Result<LinearMap<X, Y>>
    where
        X: Array<Scalar = S>,
        Y: Array<Scalar = S>,
    {
        require::size("the domain", x.dimension() / S::PARTS, self.domain().len())?;
        require::size("the codomain", y.dimension() / S::PARTS, self.codomain().len())?;
        let power = |weights: &[f64], exponent: f64| {
            let each = |weight: &f64| std::iter::repeat_n(weight.powf(exponent), S::PARTS);
            Map::diagonal(weights.iter().flat_map(each).collect())
        };
        let mut map = self.map().clone();
        if let Some(weights) = x.weights() {
            map = map.after(&power(weights, -0.5));
        }
        if let Some(weights) = y.weights() {
            map = power(weights, 0.5).after(&map);
        }
        Ok(LinearMap::from_map(map, x, y))
    }
}

impl<X: Hilbert> LinearMap<X> {
    /// `c I` on the space of `x`.
    pub fn scalar(c: f64, x: &X) -> Self {
        Self::from_map(Map::scalar(x.dimension(), c), x, x)
    }
}

impl<X: Hilbert, Y: Hilbert> LinearMap<X, Y> {
    /// The map from the space of `x` to that of `y` for which `apply(x, out)` writes `K x` and
    /// `adjoint(y, out)` writes `K* y`, each into an `out` that starts as 0.
    ///
    /// The pair is taken on trust. The law kit tests the adjoint identity.
    pub fn matrix_free(
        x: &X,
        y: &Y,
        apply: impl Fn(&X, &mut Y) + Send + Sync + 'static,
        adjoint: impl Fn(&Y, &mut X) + Send + Sync + 'static,
    ) -> Self {
        let closures = Closures { x: x.origin(), y: y.origin(), apply, adjoint };
        Self::from_map(Map::free(y.dimension(), x.dimension(), closures), x, y)
    }
}

struct Closures<X, Y, F, G> {
    x: X,
    y: Y,
    apply: F,
    adjoint: G,
}

fn call<X: Hilbert, Y: Hilbert>(
    f: impl Fn(&X, &mut Y),
    spaces: (&X, &Y),
    x: &[f64],
    out: &mut [f64],
) {
    let (mut argument, mut image) = (scratch::copy(spaces.0), scratch::copy(spaces.1));
    argument.read_coordinates(x);
    f(&argument, &mut image);
    if image.dimension() == out.len() { image.write_coordinates(out) } else { out.fill(f64::NAN) }
}

impl<X: Hilbert, Y: Hilbert, F, G> Action for Closures<X, Y, F, G>
where
    F: Fn(&X, &mut Y) + Send + Sync + 'static,
    G: Fn(&Y, &mut X) + Send + Sync + 'static,
{
    fn act(&self, adjoint: bool, x: &[f64], out: &mut [f64]) {
        if adjoint {
            call(&self.adjoint, (&self.y, &self.x), x, out);
        } else {
            call(&self.apply, (&self.x, &self.y), x, out);
        }
    }
}
